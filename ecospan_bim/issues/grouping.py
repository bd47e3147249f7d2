"""One cause, one issue."""

import uuid
from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence

import numpy as np

from ..checks.catalogue import RULES
from ..checks.registry import lead_rule
from ..framing.record import Framing
from ..model.grid import grid_reference
from ..model.index import boxes_around, clusters, overlapping
from ..results import PRIORITIES, SEVERITY, Check, Issue
from ..summary.build import Summary
from .causes import Cause, cause_of, floor_of
from .titles import settings_title, title

_NAMESPACE = uuid.UUID("6f1d0c3e-52b1-4c0a-9a57-0ec05ba9b1a1")
_NO_LOAD_PATH = (
    "seat.no-support",
    "wall.support",
    "girder.support",
    "column.support",
    "wall.stud",
    "wall.header",
    "wall.opening",
    "seat.support",
    "slab.opening",
    "model.alignment",
)
_FAR_OVER = 1.25
"""A load that is this many times its limit has used up most of the margin of safety."""
_SAME_FLOOR = 12
"""Inches. Each check reaches this far up and down, so checks on different floors are never near each other."""
_BOX_MARGIN, _APART_SLACK = 1, 0.3
"""Inches. Keep checks that lie exactly the greatest distance apart together, in the search and in the measure."""


def group(framing: Framing, summary: Summary) -> list[Issue]:
    """The issues of a building, the most pressing first."""
    groups: dict[tuple[str, Hashable], list[tuple[Check, Cause]]] = defaultdict(list)
    for check, site in summary.sites.items():
        if check.status in ("fail", "warning"):
            cause = cause_of(check, site, floor_of(site, framing))
            groups[lead_rule(check.rule), cause.key].append((check, cause))
    by_seed: dict[str, list[Issue]] = defaultdict(list)
    for (rule, _), found in groups.items():
        for part in _near_each_other(found):
            by_seed[f"{rule} {min(cause.seed for _, cause in part)}"].append(_issue(framing, summary, part))
    for seed, alike in by_seed.items():
        _give_ids(seed, alike)
    of_settings = (check for check in summary.results.checks if check.status == "warning" and not check.members)
    issues = (*(issue for alike in by_seed.values() for issue in alike), *map(_settings_issue, of_settings))
    return sorted(issues, key=_urgency)


def _settings_issue(check: Check) -> Issue:
    """It has no member and no place. Another implausible value is another issue, which no acceptance covers."""
    rule, subject = RULES[check.rule], str(check.finding.reported["input"])
    seed = check.message if rule.name == "model.implausible" else subject
    identifier = str(uuid.uuid5(_NAMESPACE, f"{rule.name} {seed}"))
    heading = settings_title(rule.title, subject)
    return Issue(
        identifier,
        rule.name,
        check.status,
        heading,
        check.message,
        rule.advice,
        priority="Normal",
        trade=rule.trade,
        checks=(check,),
    )


def _give_ids(seed: str, alike: list[Issue]) -> None:
    """Where one cause has several issues, each after the first is told from the rest by its own first element."""
    alike.sort(key=lambda issue: (_first_guid(issue), issue.storey, issue.members[0].file, issue.location or ()))
    taken: set[str] = set()
    for count, issue in enumerate(alike):
        name = f"{seed} {_first_guid(issue)}" if count else seed
        if name in taken:
            name += f" {count}"
        taken.add(name)
        issue.id = str(uuid.uuid5(_NAMESPACE, name))


def _urgency(issue: Issue) -> tuple[int, str, float, str]:
    return PRIORITIES.index(issue.priority), issue.rule, -round(issue.checks[0].ratio or 0, 2), issue.id


def _first_guid(issue: Issue) -> str:
    return min(check.members[0].guid for check in issue.checks)


def _near_each_other(found: list[tuple[Check, Cause]]) -> Iterator[list[tuple[Check, Cause]]]:
    apart = found[0][1].apart
    if apart is None:
        yield found
        return
    points = np.array([check.location for check, _ in found])
    boxes = boxes_around(points, apart / 2 + _BOX_MARGIN, _SAME_FLOOR, _SAME_FLOOR)
    a, b = overlapping(boxes, boxes)
    close = np.hypot(*(points[a] - points[b])[:, :2].T) < apart + _APART_SLACK
    for cluster in clusters(len(found), a[close], b[close]):
        yield [found[i] for i in cluster]


def _place_words(floors: list[str], grid: str) -> str:
    """`Level 2, grid B-3`, or `3 floors`."""
    if len(set(floors)) > 1:
        return f"{len(set(floors))} floors"
    return ", ".join(filter(None, (floors[0], grid and f"grid {grid}")))


def _worst_first(check: Check) -> tuple[int, bool, float, Sequence[str]]:
    """Of checks that are as severe, those of the leading rule come first, since they name the plainest fault."""
    return -SEVERITY[check.status], check.rule != lead_rule(check.rule), -round(check.ratio or 0, 3), check.elements


def _issue(framing: Framing, summary: Summary, found: list[tuple[Check, Cause]]) -> Issue:
    found.sort(key=lambda pair: _worst_first(pair[0]))
    (worst, cause), checks = found[0], tuple(check for check, _ in found)
    rule, culprit = RULES[worst.rule], summary.members(cause.member) if cause.member else None
    members = tuple(dict.fromkeys([*filter(None, [culprit]), *(m for check in checks for m in check.members)]))
    floors = [floor_of(summary.sites[check], framing) for check in checks]
    grid = grid_reference(worst.location, framing.building.grid) if worst.location else ""
    walls = {wall.line.id for check in checks if (wall := summary.sites[check].wall)}
    places = len({id(summary.sites[check]) for check in checks})
    more = f" This is the worst of {places}." if places > 1 else ""
    return Issue(
        "",
        rule.name,
        worst.status,
        title(checks, culprit, len(walls), _place_words(floors, grid), summary.results.units),
        worst.message + more,
        rule.advice,
        priority=_priority(worst, assumed=bool(summary.sites[worst].assumption.text)),
        storey=floors[0],
        grid=grid,
        trade=rule.trade,
        checks=checks,
        members=members,
        location=worst.location,
    )


def _priority(worst: Check, *, assumed: bool) -> str:
    if worst.status != "fail":
        return "Minor" if assumed else "Normal"
    overloaded = worst.loading and (worst.ratio or 0) > _FAR_OVER
    return "Critical" if overloaded or worst.rule in _NO_LOAD_PATH else "Major"
