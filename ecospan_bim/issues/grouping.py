"""One cause, one issue."""

import uuid
from collections import defaultdict

from ..results import SEVERITY, Check, Issue, MemberResult
from ..rules import RULES
from ..survey.survey import Survey

_NAMESPACE = uuid.UUID("6f1d0c3e-52b1-4c0a-9a57-0ec05ba9b1a1")


def group(survey: Survey) -> list[Issue]:
    groups: dict[tuple[str, MemberResult], list[Check]] = defaultdict(list)
    for check in survey.subjects:
        groups[check.rule, check.members[min(1, len(check.members) - 1)]].append(check)
    issues = []
    for (name, cause), checks in groups.items():
        checks.sort(key=lambda check: (-SEVERITY[check.status], -(check.ratio or 0)))
        members = tuple(dict.fromkeys([cause, *(member for check in checks for member in check.members)]))
        first, rule = checks[0], RULES[name]
        issue = Issue(str(uuid.uuid5(_NAMESPACE, f"{name} {cause.guid}")), name, first.status, rule.title)
        issue.description, issue.fix, issue.storey = first.message, rule.advice, cause.storey
        issue.checks, issue.members, issue.location = tuple(checks), members, first.location
        issues.append(issue)
    return sorted(issues, key=lambda issue: (-SEVERITY[issue.status], issue.rule, issue.id))
