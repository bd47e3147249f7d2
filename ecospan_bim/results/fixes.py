"""What all the offered fixes do, when they are made at once."""

from dataclasses import dataclass, field

from ..calc.findings import Status
from .issues import Issue
from .members import MemberResult


@dataclass(frozen=True, slots=True)
class SideEffect:
    """Checks of one rule that only the fixes together make worse. `members` leaves out those that a fix adds."""

    rule: str
    status: Status
    checks: int
    members: tuple[MemberResult, ...] = field(repr=False)


@dataclass(frozen=True, slots=True)
class FixesTogether:
    """The building was analysed once more, with so many `fixes` made. `sentence` says what would remain."""

    sentence: str
    fixes: int
    cleared: tuple[Issue, ...] = field(repr=False)
    left: tuple[Issue, ...] = field(repr=False)
    """The issues that would still be found, whether they have a fix or not."""
    conflicts: tuple[tuple[Issue, Issue], ...] = field(repr=False)
    """An issue whose fix was left out, and the more pressing one whose fix changes the same thing otherwise."""
    new: tuple[SideEffect, ...]
