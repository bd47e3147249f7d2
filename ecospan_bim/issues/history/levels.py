"""How bad an issue is, which elements it covers, and how both have changed since an earlier run."""

import math
from collections.abc import Iterable, Sequence

from ...bcf.record import Extent, IssueLevel, LevelStatus, Record, RulePart, digest
from ...results import Check, Issue
from ...units import System, render, show, wording

ROUNDING_TOLERANCE = 0.01
"""The share by which a ratio may rise or fall and count as unchanged, since each export rounds the geometry anew."""
_MILDER_LAST: tuple[LevelStatus, ...] = ("fail", "warning", "unchecked")


def level_of(checks: Sequence[Check]) -> IssueLevel:
    """Of checks that were not made, only the kinds of reason count, and not the numbers in them."""
    statuses = {check.status for check in checks}
    status: LevelStatus = next((one for one in _MILDER_LAST if one in statuses), _MILDER_LAST[-1])
    worst = [check.finding for check in checks if check.status == status]
    if status == "unchecked":
        return IssueLevel(status, len(worst), faults=tuple(sorted({digest(wording(one.text)) for one in set(worst)})))
    ratios, misses, faults = [], [], set()
    for finding in dict.fromkeys(worst):
        if finding.demand is None or finding.capacity is None or not math.isfinite(finding.demand):
            faults.add(digest(render(finding.text)))
        elif finding.capacity > 0:
            ratios.append(round(finding.demand / finding.capacity, 4))
        else:
            misses.append(round(finding.demand - finding.capacity, 4))
    ratio, miss = max(ratios, default=None), max(misses, default=None)
    return IssueLevel(status, len(worst), ratio, miss, tuple(sorted(faults)))


def extent_of(checks: Iterable[Check]) -> Extent:
    members = [check.members for check in checks if check.members]
    subjects = dict.fromkeys(first.guid for first, *_ in members)
    others = dict.fromkeys(other.guid for _, *rest in members for other in rest if other.guid not in subjects)
    return Extent(tuple(subjects), tuple(others))


def part_of(checks: Sequence[Check]) -> RulePart:
    """Of checks that are all of one rule."""
    return RulePart(checks[0].rule, level_of(checks), extent_of(checks))


def parts_of(checks: Sequence[Check]) -> tuple[RulePart, ...]:
    by_rule: dict[str, list[Check]] = {}
    for check in checks:
        by_rule.setdefault(check.rule, []).append(check)
    return tuple(map(part_of, by_rule.values()))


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
    if then.status == "unchecked" != now.status:
        return f"it was unchecked, and now {'fails' if now.status == 'fail' else 'warns'}"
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
        return "it is now unchecked" if now.status == "unchecked" else "it failed, and is now a warning"
    if then.miss is not None and now.miss is not None and _exceeds(then.miss, now.miss):
        return f"its miss fell from {show(then.miss, unit, system)} to {show(now.miss, unit, system)}"
    if then.ratio is not None and now.ratio is not None and _exceeds(then.ratio, now.ratio):
        return f"its ratio fell from {then.ratio:.2f} to {now.ratio:.2f}"
    return ""


def growth(then: Extent, now: Extent) -> str:
    """A clause on the elements that an issue has gained, or nothing."""
    count = gained(then, now)
    return f"it gained {_elements(count)}" if count else ""


def difference(then: Record, now: Record, issue: Issue, system: System) -> str:
    """Sentences on what changed, or nothing. Each rule is compared with itself."""
    before, after = ({part.rule: part for part in record.by_rule} for record in (then, now))
    units = {check.rule: check.unit for check in reversed(issue.checks)}
    sentences = []
    for rule, part in after.items():
        if rule in before and (text := _change(before[rule], part, units[rule], system)):
            sentences.append(f"Under {rule}, {text}." if len(after) > 1 else f"{text[0].upper()}{text[1:]}.")
    if added := [rule for rule in after if rule not in before]:
        sentences.append(f"It now holds checks of {', '.join(added)}.")
    if dropped := [rule for rule in before if rule not in after]:
        sentences.append(f"It no longer holds checks of {', '.join(dropped)}.")
    return " ".join(sentences)


def _change(then: RulePart, now: RulePart, unit: str, system: System) -> str:
    old_level, level = then.level, now.level
    if not old_level or not level:
        return ""
    grew, lost = growth(then.extent, now.extent), gained(now.extent, then.extent)
    if grew:  # More elements mean more places, which need not be said as well.
        old_level = old_level._replace(places=level.places)
    clauses = [worsening(old_level, level, unit, system) or _easing(old_level, level, unit, system), grew]
    if lost:
        clauses.append(f"it lost {_elements(lost)}")
    return "; ".join(filter(None, clauses))
