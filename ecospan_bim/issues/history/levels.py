"""How bad an issue is, which elements it covers, and how both have changed since an earlier run."""

import math
from collections.abc import Iterable

from ...bcf.record import Extent, IssueLevel, digest
from ...results import Check, Issue
from ...units import System, render, show

ROUNDING_TOLERANCE = 0.01
"""The share by which a ratio may rise or fall and count as unchanged, since each export rounds the geometry anew."""


def level_of(issue: Issue) -> IssueLevel:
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
    return IssueLevel("fail" if issue.status == "fail" else "warning", len(worst), ratio, miss, tuple(sorted(faults)))


def extent_of(checks: Iterable[Check]) -> Extent:
    members = [check.members for check in checks if check.members]
    subjects = dict.fromkeys(first.guid for first, *_ in members)
    others = dict.fromkeys(other.guid for _, *rest in members for other in rest if other.guid not in subjects)
    return Extent(tuple(subjects), tuple(others))


def _exceeds(one: float, other: float) -> bool:
    """Whether the first is greater by more than rounding explains."""
    return one > other + ROUNDING_TOLERANCE * max(abs(other), 1)


def _elements(count: int) -> str:
    return f"{count:,} element{'' if count == 1 else 's'}"


def gained(then: Extent, now: Extent) -> int:
    """How many elements an issue has gained. A support that takes the place of another does not count."""
    before, after = {*then.subjects, *then.others}, {*now.subjects, *now.others}
    return max(len(set(now.subjects) - set(then.subjects)), len(after) - len(before))


def worsening(then: IssueLevel, now: IssueLevel, unit: str, system: System) -> str:
    """A clause on how an issue has got worse, or nothing."""
    if now.status != then.status:
        return "it was a warning, and now fails" if now.status == "fail" else ""
    if rise := _rise(then, now, unit, system):
        return rise
    if now.places > then.places:
        return f"it is found at {now.places:,} places, where it was at {then.places:,}"
    had_no_number = then.ratio is None and then.miss is None
    if set(now.faults) - set(then.faults) or (had_no_number and now.ratio is not None):
        return "its finding has changed, and has no number to compare"
    return ""


def _rise(then: IssueLevel, now: IssueLevel, unit: str, system: System) -> str:
    if now.miss is not None and (then.miss is None or _exceeds(now.miss, then.miss)):
        earlier = "" if then.miss is None else f" from {show(then.miss, unit, system)}"
        return f"its miss rose{earlier} to {show(now.miss, unit, system)}"
    if now.ratio is not None and then.ratio is not None and _exceeds(now.ratio, then.ratio):
        return f"its ratio rose from {then.ratio:.2f} to {now.ratio:.2f}"
    return ""


def _easing(then: IssueLevel, now: IssueLevel, unit: str, system: System) -> str:
    if now.status != then.status:
        return "it failed, and is now a warning"
    if then.miss is not None and now.miss is not None and _exceeds(then.miss, now.miss):
        return f"its miss fell from {show(then.miss, unit, system)} to {show(now.miss, unit, system)}"
    if then.ratio is not None and now.ratio is not None and _exceeds(then.ratio, now.ratio):
        return f"its ratio fell from {then.ratio:.2f} to {now.ratio:.2f}"
    return ""


def growth(then: Extent, now: Extent) -> str:
    """A clause on the elements that an issue has gained, or nothing."""
    count = gained(then, now)
    return f"it gained {_elements(count)}" if count else ""


def difference(then: tuple[IssueLevel, Extent], now: tuple[IssueLevel, Extent], unit: str, system: System) -> str:
    """A sentence on what changed, or nothing."""
    (old_level, old_extent), (level, extent) = then, now
    grew, lost = growth(old_extent, extent), gained(extent, old_extent)
    if grew:  # More elements mean more places, which need not be said as well.
        old_level = old_level._replace(places=level.places)
    clauses = [worsening(old_level, level, unit, system) or _easing(old_level, level, unit, system), grew]
    if lost:
        clauses.append(f"it lost {_elements(lost)}")
    text = "; ".join(filter(None, clauses))
    return f"{text[0].upper()}{text[1:]}." if text else ""
