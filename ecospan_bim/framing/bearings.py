"""One member resting on another: an edge of the load graph."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple

from ..model.members import Member
from ..model.shapes.solid import Point
from .ids import CarrierId
from .seats.seat import Seat
from .walls.line import Post

Footing = Literal["wall", "member", "joist", "deck", "slab", "ground", "nothing"]
"""What lies under a bearing: a stud wall, another member that is made for load, a joist, the deck between joists, a
slab that has no joists, the ground, or nothing."""

FIT = 0.25 + 1 / 32
"""Inches. A member may stand 1/4 in off its support, and a measured length may miss its limit by 1/32 in."""


class Bearing(NamedTuple):
    """Where load leaves the carrier `source` for the carrier `target`, at `x` along that.

    With no target the load goes into the ground or, if it is not `on` that, is stranded here. `member` is the piece
    that bears, such as one stud of a wall, and `support` the piece under it. `number` tells the source's bearings
    apart: it is a joist's end, a wall's post or a girder's support. A load that is spread out has a `length`.

    `gap` is the air under it, and `overhang` how far it stands off its support in plan. It may also stop `short`
    of it. The load reaches the support all the same, since that is where it will go once the model is mended.
    """

    source: CarrierId
    number: int
    member: Member
    point: Point
    on: Footing = "nothing"
    support: Member | None = None
    target: CarrierId | None = None
    x: float = 0.0
    length: float = 0.0
    seat: Seat | None = None
    post: Post | None = None
    gap: float = 0.0
    overhang: float = 0.0
    short: float = 0.0
    on_partition: bool = False
    span: float = 0.0
    """For the foot of a solid wall, the length beside it that has nothing under it."""
    share: float = 1.0
    """For a slab, the part of one load on it that leaves here. So too for a wall's foot between two joists."""
    opposite: "tuple[Member, CarrierId | None, float] | None" = None
    """For such a foot, the further joist, its carrier and the place along it."""

    @property
    def parts(self) -> "tuple[Bearing, ...]":
        """The edges that it makes. The one to a further joist has a negative number."""
        if not self.opposite:
            return (self,)
        support, target, x = self.opposite
        rest = self._replace(number=~self.number, share=1 - self.share, opposite=None)
        return self, rest._replace(support=support, target=target, x=x)

    @property
    def key(self) -> tuple[CarrierId, int]:
        return self.source, self.number

    @property
    def stranded(self) -> bool:
        return self.target is None and self.on != "ground"

    @property
    def is_sound(self) -> bool:
        """Whether what lies under it is made to take a wall or a column."""
        return self.on in ("wall", "member", "ground")

    @property
    def fits(self) -> bool:
        """Whether it meets its support, and that is no partition."""
        return max(self.gap, self.overhang, self.short, self.span) <= FIT and not self.on_partition


def misfit(bearings: Sequence[Bearing]) -> dict[str, float | bool]:
    """The worst of the ways in which some bearings do not fit, as the fields of a case."""
    gap, overhang = max(one.gap for one in bearings), max(one.overhang for one in bearings)
    return {
        "gap": gap if gap > FIT else 0.0,
        "overhang": overhang if overhang > FIT else 0.0,
        "on_partition": any(one.on_partition for one in bearings),
    }


def by_footing(feet: Iterable[Bearing]) -> dict[tuple[Footing, bool], list[Bearing]]:
    """By what they stand on, and whether they fit it."""
    groups: dict[tuple[Footing, bool], list[Bearing]] = defaultdict(list)
    for foot in feet:
        groups[foot.on, foot.fits].append(foot)
    return groups
