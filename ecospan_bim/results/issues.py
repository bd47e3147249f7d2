"""Issues, with their fixes and their history."""

from __future__ import annotations

from dataclasses import dataclass, field
from datetime import datetime
from typing import TYPE_CHECKING, Any, Literal

from ..calc.findings import Status
from .members import Check, MemberResult
from .outcomes import Outcome, outcome_of

if TYPE_CHECKING:  # The calculators use this module, and start faster without numpy.
    from ..bcf.record import Record, Stage
    from ..bcf.topics import Topic
    from ..model.shapes.solid import Point

State = Literal["new", "active", "accepted", "resolved", "missing"]

PRIORITIES = ("Critical", "Major", "Normal", "Minor")


@dataclass(frozen=True, slots=True)
class Change:
    """One step of a proven fix. To `move`, `value` is a vector in inches. For an `input`, `name` is an
    `Ecospan_Input` property. To `remodel`, `name` says what must be drawn differently, and `value` how."""

    action: Literal["move", "input", "remodel"]
    members: tuple[MemberResult, ...]
    name: str = ""
    value: Any = None


@dataclass(frozen=True, slots=True)
class Remark:
    """A comment on an issue, by a person or by an earlier run."""

    author: str
    date: datetime
    text: str


@dataclass(slots=True, eq=False)
class MergedIssue:
    """An earlier issue that another has taken in. Its id and its number lead to that one."""

    id: str
    number: int
    title: str
    was: Stage
    """Its state in the previous run."""
    record: Record = field(repr=False)

    @property
    def outcome(self) -> Outcome:
        return outcome_of("merged", self.was)


@dataclass(slots=True, eq=False)
class Issue:
    """One cause that somebody should act on. `checks[0]` is its worst check, and `members[0]` its cause.

    A resolved or missing issue has no checks, and only those of its members that are still in the model.
    """

    id: str
    rule: str
    status: Status
    title: str
    description: str = ""
    fix: str = ""
    state: State = "new"
    priority: str = "Normal"
    storey: str = ""
    grid: str = ""
    trade: str = ""
    assignee: str = ""
    due: str = ""
    checks: tuple[Check, ...] = ()
    members: tuple[MemberResult, ...] = ()
    location: Point | None = None
    changes: tuple[Change, ...] = ()
    """The fix as data. It is empty unless the rules were run again with it, and it cleared the issue."""
    reason: str = ""
    """Why it was accepted."""
    accepted_by: str = ""
    change: str = ""
    """A sentence on what changed since the previous run, if anything did."""
    comments: tuple[Remark, ...] = ()
    recorded: tuple[str, ...] = ()
    """The GlobalIds of an issue that is no longer found, whether they are in the model or not."""
    record: Record | None = field(default=None, repr=False)
    """What the next run must know of it."""
    topic: Topic | None = field(default=None, repr=False)
    """Its status, comments and viewpoints so far, and whatever else people gave it."""
    number: int = 0
    """It lasts from run to run, and no other issue of the project is ever given it."""
    was: Stage | None = None
    """Its state in the previous run, if it was in it."""
    merged: tuple[MergedIssue, ...] = ()
    """The earlier issues that it has taken in."""

    @property
    def outcome(self) -> Outcome:
        """The word for its state that people read, such as `still open`, `reopened` or `resolved earlier`."""
        return outcome_of(self.state, self.was)

    proven_together: bool = False
    """Whether its fix is among those that `Results.fixes_together` made at once, and still clears it then."""
    excess: float = 0.0
    """How far over it is: its greatest ratio, infinite where a load has no path, and 1 where nothing is measured."""
    former_ids: dict[str, tuple[Check, ...]] = field(default_factory=dict, repr=False)
    """Its checks, by the ids that they have when grouped by one rule alone, as they are in the first release."""

    @property
    def is_task(self) -> bool:
        """Whether it is unchecked work to assign, and not a fault that can no longer be checked."""
        return self.status == "unchecked" and not self.recorded

    floors: tuple[str, ...] = ()
    """Every floor that it has checks on, from the bottom up. `storey` is that of the worst."""

    @property
    def rules(self) -> list[str]:
        """Every rule that its cause breaks, the worst first."""
        return list(dict.fromkeys([self.rule, *(check.rule for check in self.checks)]))

    @property
    def elements(self) -> list[str]:
        return list(dict.fromkeys(self.recorded or (member.guid for member in self.members)))
