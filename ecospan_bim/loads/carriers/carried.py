"""What every carrier takes and gives."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ...calc.girders.statics import Force, reactions
from ...framing.bearings import Bearing
from ...model.doubt import Doubt
from ...model.unreadable import UnreadableRegion
from ..load import Load, total


class PlacedLoad(NamedTuple):
    """A load centred at `x` along its carrier, and spread over a `length`. It comes from a member by a `bearing`."""

    load: Load
    x: float
    length: float = 0.0
    bearing: Bearing | None = None

    def within(self, length: float) -> "PlacedLoad | None":
        """The part that lies between 0 and a length, if any does."""
        start, stop = max(self.x - self.length / 2, 0), min(self.x + self.length / 2, length)
        if start > stop:
            return None
        share = (stop - start) / self.length if self.length else 1.0
        return PlacedLoad(self.load.times(share), (start + stop) / 2, stop - start, self.bearing)


@dataclass(frozen=True)
class Carried:
    """`reactions` go by the numbers of the carrier's bearings, and add up to the `loads` on it."""

    loads: tuple[PlacedLoad, ...]
    reactions: Mapping[int, Load]
    added: Load
    """The part that enters the load path here, such as its own weight."""

    @property
    def total(self) -> Load:
        return total(self.reactions.values())


def on_simple_spans(supports: Sequence[float], loads: Iterable[PlacedLoad]) -> list[Load]:
    """The reaction at each support of a beam."""
    shares: list[list[Load]] = [[] for _ in supports]
    for load, x, length, _ in loads:
        for support, share in reactions(supports, Force(1.0, x, length)):
            shares[support].append(load.times(share))
    return [total(share) for share in shares]


def carries_deck(loads: Iterable[PlacedLoad]) -> bool:
    """Whether deck spans onto a member. The strip of slab over its own width does not count."""
    return any(load.length for load in loads)


def doubts_of(region: UnreadableRegion | None) -> list[Doubt]:
    return [region.doubt] if region else []
