"""What all the offered fixes do, when they are made at once."""

from dataclasses import dataclass

from ..calc.findings import Status
from .issues import Issue
from .members import MemberResult


@dataclass(frozen=True, slots=True)
class SideEffect:
    """Checks of one rule that only the fixes together make worse. `members` leaves out those that a fix adds."""

    rule: str
    status: Status
    checks: int
    members: tuple[MemberResult, ...]


@dataclass(frozen=True, slots=True)
class FixesTogether:
    """The building was analysed once more, with so many `fixes` made. `sentence` says what would remain."""

    sentence: str
    fixes: int
    cleared: tuple[Issue, ...]
    left: tuple[Issue, ...]
    """The issues that would still be found, whether they have a fix or not."""
    conflicts: tuple[tuple[Issue, Issue], ...]
    """An issue whose fix was left out, and the more pressing one whose fix changes the same thing otherwise."""
    new: tuple[SideEffect, ...]
