"""Service loads, kept apart by the stage at which they act."""

from collections.abc import Iterable
from typing import NamedTuple


class Load(NamedTuple):
    """In kips, or kips per inch along a line. `unknown` is over 0 where some part of the load could not be found."""

    noncomposite_dead: float = 0.0
    construction_live: float = 0.0
    composite_dead: float = 0.0
    live: float = 0.0
    unknown: float = 0.0

    def times(self, factor: float) -> "Load":
        a, b, c, d, e = self
        return Load(a * factor, b * factor, c * factor, d * factor, e * abs(factor))

    @property
    def dead(self) -> float:
        return self.noncomposite_dead + self.composite_dead

    @property
    def service(self) -> float:
        return self.dead + self.live

    @property
    def known(self) -> bool:
        return self.unknown < 1e-3


UNKNOWN = Load(unknown=1.0)


def total(loads: Iterable[Load]) -> Load:
    return Load(*map(sum, zip(*loads, strict=True)))
