"""How bad an issue is, how far it reaches, and how that differs from an earlier time."""

import math
from collections.abc import Iterable

from ...bcf.record import Extent, Level, digest
from ...results import Check, Issue
from ...units import System, render, show

SLACK = 0.01
"""The share by which a ratio may differ and be the same, since each export rounds the geometry anew."""


def level_of(issue: Issue) -> Level:
    worst = [check.finding for check in issue.checks if check.status == issue.status]
    ratios, misses, faults = [], [], set()
    for finding in dict.fromkeys(worst):
        if finding.demand is None or finding.capacity is None or not math.isfinite(finding.demand):
            faults.add(digest(render(finding.text)))
        elif finding.capacity > 0:
            ratios.append(round(finding.demand / finding.capacity, 4))
        else:
            misses.append(round(finding.demand - finding.capacity, 4))
    ratio, miss = max(ratios, default=None), max(misses, default=None)
    return Level("fail" if issue.status == "fail" else "warning", len(worst), ratio, miss, tuple(sorted(faults)))


def extent_of(checks: Iterable[Check]) -> Extent:
    members = [check.members for check in checks]
    subjects = dict.fromkeys(first.guid for first, *_ in members)
    others = dict.fromkeys(other.guid for _, *rest in members for other in rest if other.guid not in subjects)
    return Extent(tuple(subjects), tuple(others))


def _over(one: float, other: float) -> bool:
    return one > other + SLACK * max(abs(other), 1)


def _elements(count: int) -> str:
    return f"{count:,} element{'' if count == 1 else 's'}"


def gained(then: Extent, now: Extent) -> int:
    """A support that takes the place of another is no gain."""
    before, after = {*then.subjects, *then.others}, {*now.subjects, *now.others}
    return max(len(set(now.subjects) - set(then.subjects)), len(after) - len(before))


def worsening(then: Level, now: Level, unit: str, system: System) -> str:
    """A clause on how an issue has got worse, or nothing."""
    if now.status != then.status:
        return "it was a warning, and now fails" if now.status == "fail" else ""
    if now.miss is not None and (then.miss is None or _over(now.miss, then.miss)):
        earlier = "" if then.miss is None else f" from {show(then.miss, unit, system)}"
        return f"its miss rose{earlier} to {show(now.miss, unit, system)}"
    if now.ratio is not None and then.ratio is not None and _over(now.ratio, then.ratio):
        return f"its ratio rose from {then.ratio:.2f} to {now.ratio:.2f}"
    if now.places > then.places:
        return f"it is found at {now.places:,} places, where it was at {then.places:,}"
    if set(now.faults) - set(then.faults) or (now.ratio is not None and then.ratio is None and then.miss is None):
        return "its finding has changed, and has no number to compare"
    return ""


def _easing(then: Level, now: Level, unit: str, system: System) -> str:
    if now.status != then.status:
        return "it failed, and is now a warning"
    if then.miss is not None and now.miss is not None and _over(then.miss, now.miss):
        return f"its miss fell from {show(then.miss, unit, system)} to {show(now.miss, unit, system)}"
    if then.ratio is not None and now.ratio is not None and _over(then.ratio, now.ratio):
        return f"its ratio fell from {then.ratio:.2f} to {now.ratio:.2f}"
    return ""


def growth(then: Extent, now: Extent) -> str:
    return f"it gained {_elements(count)}" if (count := gained(then, now)) else ""


def difference(then: tuple[Level, Extent], now: tuple[Level, Extent], unit: str, system: System) -> str:
    """A sentence on what changed, or nothing."""
    (was, had), (level, extent) = then, now
    grew, lost = growth(had, extent), gained(extent, had)
    if grew:
        was = was._replace(places=level.places)
    clauses = [worsening(was, level, unit, system) or _easing(was, level, unit, system), grew]
    clauses.append(f"it lost {_elements(lost)}" if lost else "")
    return f"{text[0].upper()}{text[1:]}." if (text := "; ".join(filter(None, clauses))) else ""
