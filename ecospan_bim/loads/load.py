"""Service loads, kept apart by the stage at which they act."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import NamedTuple

from ..framing.seats.seat import Seat
from ..model.members import Member
from ..model.shapes.solid import Point

PSF = 1 / 144_000
PLF = 1 / 12_000


class Load(NamedTuple):
    """In kips, or kips per inch along a line.

    `unknown` is not 0 where some of the load could not be found. `walls` is the part of the composite dead load that
    is the weight of stud walls.
    """

    noncomposite_dead: float = 0.0
    construction_live: float = 0.0
    composite_dead: float = 0.0
    live: float = 0.0
    unknown: float = 0.0
    walls: float = 0.0

    def times(self, factor: float) -> "Load":
        a, b, c, d, e, f = self
        return Load(a * factor, b * factor, c * factor, d * factor, e * abs(factor), f * factor)

    @property
    def dead(self) -> float:
        return self.noncomposite_dead + self.composite_dead

    @property
    def service(self) -> float:
        return self.dead + self.live

    @property
    def known(self) -> bool:
        return abs(self.unknown) < 1e-3


UNKNOWN = Load(unknown=1.0)


def total(loads: Iterable[Load]) -> Load:
    return Load(*map(sum, zip(*loads, strict=True)))


@dataclass(frozen=True, eq=False)
class Feed:
    """Something that rests on a member. Its load is worked out on demand, as it may carry others itself."""

    point: Point
    source: Member
    load: Callable[[], Load]
    seat: Seat | None = None
