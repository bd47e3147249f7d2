"""Which of an issue's checks an acceptance covers: each rule as it was then, and nothing that joined since."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...bcf.record import Accepted, IssueLevel, RulePart
from ...results import Check
from ...settings.acceptances import Acceptance
from ...units import System
from .levels import growth, part_of, worsening


class Coverage(NamedTuple):
    """`excess` is a clause on why other checks of the rule are not covered."""

    checks: frozenset[Check] = frozenset()
    excess: str = ""


def coverage(accepted: Accepted, table: Acceptance | None, checks: Sequence[Check], system: System) -> Coverage:
    """All of the rule's checks, if together they are no worse than what was accepted, or else its own among them."""
    excesses = []
    for tried in _candidates(accepted, [check for check in checks if check.rule == accepted.rule]):
        excesses.append(excess(accepted, table, part_of(tried), tried[0].unit, system))
        if not excesses[-1]:
            return Coverage(frozenset(tried), excesses[0])
    return Coverage(excess=excesses[-1] if excesses else "")


def _candidates(accepted: Accepted, checks: list[Check]) -> Iterator[list[Check]]:
    """All the checks, then those on the accepted members, then those that involve no other element either."""
    subjects = set(accepted.extent.subjects)
    on_subjects = [check for check in checks if check.members and check.members[0].guid in subjects]
    return filter(None, (checks, on_subjects, within(accepted, on_subjects)))


def within(accepted: Accepted, checks: Sequence[Check]) -> list[Check]:
    """The checks of the accepted rule that involve only accepted elements."""
    guids = {*accepted.extent.subjects, *accepted.extent.others}
    return [check for check in checks if check.rule == accepted.rule and guids.issuperset(check.elements)]


def excess(accepted: Accepted, table: Acceptance | None, now: RulePart, unit: str, system: System) -> str:
    """A clause on how one rule's checks are worse than what was accepted, or nothing."""
    if not now.level:
        return "how bad it is cannot be told"
    if table and (over := _over_limits(table, now.level)):
        return over
    level = accepted.level
    if table and table.up_to is not None:  # Then up_to limits the ratio, in place of the accepted one.
        level = level._replace(ratio=now.level.ratio)
    worse = growth(accepted.extent, now.extent) or worsening(level, now.level, unit, system)
    return f"since it was accepted, {worse}" if worse else ""


def _over_limits(table: Acceptance, level: IssueLevel) -> str:
    """A clause on how an issue is beyond a table's `status` or `up_to`, or nothing."""
    if level.status == "fail" and table.status == "warning":
        return "it fails, and only a warning was accepted"
    if table.up_to is None:
        return ""
    if level.ratio is None or level.miss is not None or level.faults:
        return "up_to is given, but it has a finding with no ratio"
    if level.ratio > table.up_to:
        return f"its ratio of {level.ratio:g} is over up_to = {table.up_to:g}"
    return ""
