"""Members as they were measured, and their checks."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from ..calc.findings import SEVERITY, Finding, Status, worst
from ..calc.workings import Workings
from .loads import SourceLoad

if TYPE_CHECKING:  # The calculators use this module, and start faster without numpy.
    from ..model.shapes.solid import Body, Point


class Reaction(NamedTuple):
    """The service load, in kips, that a member puts on one support. It is None where some of it is not known."""

    goes_to: Literal["member", "ground", "stranded"]
    support: MemberResult | None
    dead: float | None
    live: float | None
    location: Point


class SeatSupport(NamedTuple):
    """The top of a seat's support. `back` and `face` are its far and near edges, in inches inward from the joist's end.

    `seat_height` is the seat's height over it, in inches. `skew` is the angle in plan between the two, in degrees.
    """

    back: float
    face: float
    seat_height: float
    skew: float

    @property
    def centre(self) -> float:
        return (self.back + self.face) / 2


class FloorLevel(NamedTuple):
    """A floor as a builder names it. No two in a building have one name."""

    name: str
    level: float
    joist_level: float
    """The top of its highest joist, or its own level if it has none."""


@dataclass(slots=True, eq=False)
class MemberResult:
    """A member as measured. Only `guid` and `file` together identify an element.

    `measures` is ready for JSON, and a key ends in its unit (`span_in`). `step_id` is the element's
    line number (#id) in `files[file_index]`. Several members share one element where a wall is
    modelled as many solids.
    """

    guid: str
    kind: str
    name: str
    storey: str = ""
    file: str = ""
    file_index: int = 0
    step_id: int = 0
    body: Body | None = None
    measures: dict[str, Any] = field(default_factory=dict)
    checks: list[Check] = field(default_factory=list, repr=False)
    """The checks that are about this member, and those of its own strength that list another member first."""
    copies: tuple[tuple[int, int, str], ...] = ()
    """The file index, line number and GlobalId of the same member in other files."""
    openings: tuple[Body, ...] = ()
    """A slab's opening elements, which are not cut out of its body."""
    floor: str = ""
    """The floor that it carries, which is the name that people see. `storey` is where the model files it."""
    sources: tuple[SourceLoad, ...] = field(default=(), repr=False)
    """Where the load that it carries comes from."""
    reactions: tuple[Reaction, ...] = field(default=(), repr=False)
    """Where that load goes."""
    seat_supports: tuple[SeatSupport | None, ...] = field(default=(), repr=False)
    """For each end of a joist."""
    requirements: tuple[Check, ...] = field(default=(), repr=False)
    """What must be provided for it. These do not count in its status."""

    @property
    def status(self) -> Status | None:
        return worst(check.status for check in self.checks) if self.checks else None

    @property
    def utilisation(self) -> float | None:
        """The greatest ratio of a load effect to its limit. Detailing rules do not count."""
        return max((r for c in self.checks if c.loading and (r := c.ratio) is not None), default=None)

    @property
    def governing(self) -> Check | None:
        return max(self.checks, key=lambda c: (SEVERITY[c.status], c.loading, c.ratio or 0), default=None)


@dataclass(slots=True, eq=False)
class Check:
    """One rule applied at one place. `members[0]` is the member that it is about."""

    rule: str
    finding: Finding
    message: str
    clause: str
    loading: bool = False
    """Whether the ratio compares a load effect with its limit."""
    members: tuple[MemberResult, ...] = ()
    location: Point | None = None
    origins: Mapping[str, str] = field(default_factory=dict, repr=False)
    """Where each field of the case came from. Checks of one case share this mapping."""
    also_of: tuple[MemberResult, ...] = field(default=(), repr=False)
    """Those of the other members whose own strength it holds. It counts in their status too."""

    @property
    def status(self) -> Status:
        return self.finding.status if self.finding.compared else "unchecked"

    @property
    def compared(self) -> bool:
        """False for a requirement, which only says what to provide, and so has neither passed nor failed."""
        return self.finding.compared

    @property
    def elements(self) -> list[str]:
        return list({member.guid: None for member in self.members})

    @property
    def demand(self) -> float | None:
        return self.finding.demand

    @property
    def capacity(self) -> float | None:
        return self.finding.capacity

    @property
    def unit(self) -> str:
        return self.finding.unit

    @property
    def ratio(self) -> float | None:
        return self.finding.ratio

    @property
    def workings(self) -> Workings:
        return self.finding.workings

    @property
    def sources(self) -> dict[str, str]:
        """Where each input came from: measured, a property, a name, a setting or a default."""
        return {term.field: self.origins.get(term.field, "default") for term in self.workings.terms if term.field}
