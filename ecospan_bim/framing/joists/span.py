"""A joist in its place."""

from dataclasses import dataclass
from functools import cached_property

from ...model.doubt import Doubts
from ...model.members import Joist, Member
from ...model.shapes.solid import Point
from ...model.unreadable import UnreadableRegion
from ..inputs import EndShares, MemberInputs
from ..seats.seat import Seat, Seats
from ..slabs.floors import Cover, thickest
from .slab_contact import SlabGap
from .tributary import Tributary

_SHORTEST_SPAN = 1.0
"""Inches. A joist with both ends on one support still gets a span, so that its rules can run."""
_LONGEST_SEAT = 12.0
"""Inches. A chord that runs further past its support's centreline is extended, and carries the floor over it."""


@dataclass(frozen=True)
class Span:
    """`over` is the slab at each station."""

    joist: Joist
    seats: Seats
    tributary: Tributary
    over: tuple[Cover | None, ...]
    inputs: MemberInputs
    duplicate_of: Joist | None = None
    bridging_rows: int | None = None
    end_shares: EndShares | None = None
    """Set where it lies under spaces with different loads."""
    unreadable: UnreadableRegion | None = None
    """Something that cannot be read, and that leaves its span or its load in doubt."""
    slab_gap: SlabGap | None = None
    interior_edge: bool = False
    public_room: Member | None = None
    """A space over it that is named as one, and has no live load set."""

    @cached_property
    def length(self) -> float:
        return max(round(self.seats[1].x - self.seats[0].x, 2), _SHORTEST_SPAN)

    @cached_property
    def extensions(self) -> tuple[float, float]:
        """How far the top chord runs on past each support, or 0 where it ends there."""
        first, last = self.seats[0].x, self.joist.form.length - self.seats[1].x
        return first if first > _LONGEST_SEAT else 0.0, last if last > _LONGEST_SEAT else 0.0

    def extension_at(self, x: float) -> int | None:
        """The end whose extended chord a place lies on."""
        beyond = x < self.seats[0].x, x > self.seats[1].x
        return next((end for end in (0, 1) if beyond[end] and self.extensions[end]), None)

    @cached_property
    def cover(self) -> Cover | None:
        return thickest(self.over)

    @property
    def middle(self) -> Point:
        return self.joist.point(self.joist.form.length / 2)

    @property
    def doubts(self) -> Doubts:
        """Why the loads that are taken for its floor may be wrong."""
        return self.inputs.slab_doubts(self.cover.floor.slab if self.cover else self.joist)

    @property
    def ecospan(self) -> bool:
        """Whether the Ecospan design rules hold for it."""
        named = self.joist.named or self.inputs["joists.designation"]
        return named is None or named.series == "E" or self.inputs["joists.convert_other_series"]

    def seat_type(self, seat: Seat) -> str:
        """As modelled, or for a seat that is not modelled as the user says."""
        return seat.form.seat if seat.modelled else self.inputs["joists.seat"] or "standard"
