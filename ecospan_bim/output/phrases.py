"""Sentences that every output words alike."""

from collections import Counter

from ..bcf.record import STANDING
from ..results import Issue, MergedIssue, Results, Status
from ..results.outcomes import MEANINGS

WORST_FIRST: tuple[Status, ...] = ("fail", "warning", "unchecked", "pass")
_VERDICTS = {"fail": "FAIL", "warning": "WARNING", "unchecked": "INCOMPLETE", "pass": "PASS"}


def is_open(issue: Issue) -> bool:
    return issue.state in ("new", "active")


def plural(count: int, noun: str) -> str:
    return noun if count == 1 else f"{noun}s"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {plural(count, noun)}"


def recognised(results: Results) -> str:
    return ", ".join(counted(count, kind.replace("_", " ")) for kind, count in results.recognised.items())


def set_aside(results: Results) -> str:
    return ", ".join(f"{what} ({count})" for what, count in results.set_aside.items())


def to_provide(results: Results) -> list[tuple[str, int, str]]:
    """The requirements: each rule, how many it has, and the commonest."""
    by_rule: dict[str, Counter[str]] = {}
    for each in results.requirements:
        by_rule.setdefault(each.rule, Counter())[each.message] += 1
    return [
        (rule, found.total(), ("Most often: " if len(found) > 1 else "") + found.most_common(1)[0][0])
        for rule, found in sorted(by_rule.items())
    ]


def model_origins(results: Results) -> list[tuple[str, str]]:
    """Each model's name, and its path, date and hash."""
    origins = []
    for file in results.files:
        facts = [
            str(file.path or "Read from an open file"),
            f"saved {file.modified:%Y-%m-%d %H:%M} UTC" if file.modified else "",
            f"SHA-256 {file.sha256}" if file.sha256 else "",
        ]
        origins.append((file.name, ", ".join(filter(None, facts))))
    return origins


def settings_origin(results: Results) -> str:
    used = results.settings
    if not used.lines:
        return (
            f"{used.file} sets nothing, so the defaults apply." if used.file else "None given, so the defaults apply."
        )
    return f"From {used.file}" if used.file else "Given directly, not in a file"


def _tally(issues: list[Issue | MergedIssue]) -> str:
    counts = Counter(issue.outcome for issue in issues)
    return ", ".join(f"{counts[outcome]:,} {outcome}" for outcome in MEANINGS if counts[outcome])


def since_previous_run(results: Results) -> str:
    """What became of each issue that stood in the previous run, and then what else happened in this one."""
    every: list[Issue | MergedIssue] = [*results.issues, *(one for issue in results.issues for one in issue.merged)]
    stood = [one for one in every if one.was in STANDING]
    others = [one for one in every if one.was not in STANDING and not one.outcome.endswith("earlier")]
    account = f"of its {counted(len(stood), 'issue')}, {_tally(stood)}" if stood else "no issue stood then"
    return f"{account}; also {_tally(others)}" if others else account


def headline(results: Results) -> str:
    """The verdict in one line. What was not checked is always in it."""
    statuses = [issue.status for issue in results.issues if is_open(issue)]
    issues = [counted(statuses.count("fail"), "failing issue"), counted(statuses.count("warning"), "warning")]
    accepted = sum(issue.state == "accepted" for issue in results.issues)
    if accepted:
        issues.append(f"{accepted} accepted")
    unchecked = f"{results.totals['unchecked']:,} of {counted(len(results.checks), 'check')} unchecked"
    return f"{_VERDICTS[results.verdict]}: {', '.join(issues)}; {unchecked}."
