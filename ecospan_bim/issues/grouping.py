"""One cause, one issue."""

import re
import uuid
from collections import defaultdict
from collections.abc import Hashable, Iterator

import numpy as np

from ..model.grid import grid_reference
from ..model.index import boxes_around, clusters, overlapping
from ..results import PRIORITIES, SEVERITY, Check, Issue, MemberResult
from ..rules import RULES
from ..survey.survey import Survey
from .causes import Cause, cause_of, storey_of

_NAMESPACE = uuid.UUID("6f1d0c3e-52b1-4c0a-9a57-0ec05ba9b1a1")
_NO_LOAD_PATH = ("seat.no-support", "wall.support", "slab.opening", "model.alignment")
_FAR_OVER = 1.25


def group(survey: Survey) -> list[Issue]:
    """The issues of a building, the most pressing first."""
    groups: dict[tuple[str, Hashable], list[tuple[Check, Cause]]] = defaultdict(list)
    for check, subject in survey.subjects.items():
        cause = cause_of(check, subject, storey_of(check, survey.building))
        groups[check.rule, cause.key].append((check, cause))
    by_seed: dict[str, list[Issue]] = defaultdict(list)
    for (rule, _), found in groups.items():
        for part in _near_each_other(found):
            by_seed[f"{rule} {min(cause.seed for _, cause in part)}"].append(_issue(survey, part))
    for seed, alike in by_seed.items():
        # Where one cause has several issues, each is told from the rest by its own first element.
        alike.sort(key=lambda issue: (_first(issue), issue.storey, issue.members[0].file, issue.location or ()))
        taken: set[str] = set()
        for count, issue in enumerate(alike):
            name = f"{seed} {_first(issue)}" if count else seed
            name += f" {count}" if name in taken else ""
            taken.add(name)
            issue.id = str(uuid.uuid5(_NAMESPACE, name))
    issues = [issue for alike in by_seed.values() for issue in alike]
    return sorted(issues, key=lambda i: (PRIORITIES.index(i.priority), i.rule, -round(i.checks[0].ratio or 0, 2), i.id))


def _first(issue: Issue) -> str:
    return min(check.members[0].guid for check in issue.checks)


def _near_each_other(found: list[tuple[Check, Cause]]) -> Iterator[list[tuple[Check, Cause]]]:
    apart = found[0][1].apart
    if apart is None:
        yield found
        return
    boxes = boxes_around(np.array([check.location for check, _ in found]), apart / 2, 12, 12)
    for cluster in clusters(len(found), *overlapping(boxes, boxes)):
        yield [found[i] for i in cluster]


def _issue(survey: Survey, found: list[tuple[Check, Cause]]) -> Issue:
    found.sort(key=lambda pair: (-SEVERITY[pair[0].status], -round(pair[0].ratio or 0, 3), pair[0].elements))
    (worst, cause), checks = found[0], tuple(check for check, _ in found)
    rule, culprit = RULES[worst.rule], survey.report(cause.member) if cause.member else None
    about = list(dict.fromkeys(check.members[0] for check in checks))
    members = tuple(dict.fromkeys([*filter(None, [culprit]), *(m for check in checks for m in check.members)]))
    storeys = {storey_of(check, survey.building) for check in checks}
    storey = storey_of(worst, survey.building)
    grid = grid_reference(worst.location, survey.building.grid) if worst.location else ""
    what = _plain(about[0]) if len(about) == 1 else _counted(about)
    if survey.subjects[worst].wall and not (culprit and culprit.kind in ("duct", "pipe")):
        on_it = [member for member in about if member.kind not in ("track", "wall")]
        walls = len({survey.subjects[check].wall for check in checks})
        what = "a stud wall" if walls == 1 else f"{walls} stud walls"
        what = f"{_plain(on_it[0]) if len(on_it) == 1 else _counted(on_it)} at {what}" if on_it else what
    elif culprit and worst.rule == "ldm.penetration":
        what = _plain(culprit)
    elif culprit and culprit not in about:
        what += f" {'at' if culprit.kind in ('duct', 'pipe', 'slab') else 'on'} {_plain(culprit)}"
    place = (
        f"{len(storeys)} storeys" if len(storeys) > 1 else ", ".join(filter(None, (storey, grid and f"grid {grid}")))
    )
    title = f"{rule.title}: {what}" + (f" ({place})" if place else "")
    more = f" This is the worst of {len(checks)}." if len(checks) > 1 else ""
    return Issue(
        "",
        rule.name,
        worst.status,
        " ".join(re.sub(r"[<>&]", " ", title).split()),  # Some BCF readers leave these undecoded.
        worst.message + more,
        rule.advice,
        priority=_priority(worst, assumed=bool(survey.subjects[worst].caveat.text)),
        storey=storey,
        grid=grid,
        trade=rule.trade,
        checks=checks,
        members=members,
        location=worst.location,
    )


def _counted(members: list[MemberResult]) -> str:
    kinds = {member.kind for member in members}
    return f"{len(members)} {kinds.pop().replace('_', ' ') if len(kinds) == 1 else 'member'}s"


def _plain(member: MemberResult) -> str:
    """Its kind and a short name. Of Revit's `Family:Type:id`, the type says most."""
    parts = member.name.split(":")
    name = parts[-2] if len(parts) > 2 and parts[-1].strip().isdigit() else member.name
    name, kind = name if len(name) <= 40 else f"{name[:39]}…", member.kind.replace("_", " ")
    return name if kind in name.lower() else f"{kind} {name}"


def _priority(worst: Check, *, assumed: bool) -> str:
    if worst.status != "fail":
        return "Minor" if assumed else "Normal"
    overloaded = worst.loading and (worst.ratio or 0) > _FAR_OVER
    return "Critical" if overloaded or worst.rule in _NO_LOAD_PATH else "Major"
