"""One member resting on another: an edge of the load graph."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Literal, NamedTuple

from ..model.members import Member
from ..model.shapes.solid import Point
from .ids import CarrierId
from .seats.seat import Seat
from .walls.line import Post

Footing = Literal["wall", "member", "joist", "deck", "slab", "ground", "nothing"]
"""What lies under a bearing: a stud wall, another member that is made for load, a joist, the deck between joists, a
slab that has no joists, the ground, or nothing."""


class Bearing(NamedTuple):
    """Where load leaves the carrier `source` for the carrier `target`, at `x` along that.

    With no target the load goes into the ground or, if it is not `on` that, is stranded here. `member` is the piece
    that bears, such as one stud of a wall, and `support` the piece under it. `number` tells the source's bearings
    apart: it is a joist's end, a wall's post or a girder's support. A load that is spread out has a `length`.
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


def by_footing(feet: Iterable[Bearing]) -> dict[Footing, list[Bearing]]:
    groups: dict[Footing, list[Bearing]] = defaultdict(list)
    for foot in feet:
        groups[foot.on].append(foot)
    return groups
