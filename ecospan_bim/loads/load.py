"""Service loads, kept apart by the stage at which they act and by where they come from."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from ..model.doubt import NO_DOUBTS, Doubt, Doubts

PSF = 1 / 144_000
"""Kips per square inch in one pound per square foot."""
PLF = 1 / 12_000
"""Kips per inch in one pound per foot."""
PCF = 1 / 1_728_000
"""Kips per cubic inch in one pound per cubic foot."""

Stages = tuple[float, float, float, float]
"""In kips: the non-composite dead, the construction live, the composite dead and the live load."""


class Source(NamedTuple):
    """Where a load comes from. `floor` names the floor that it lies on, and is empty for the weight of members."""

    kind: str
    floor: str = ""


STUD_WALLS = Source("stud walls")


class Load(NamedTuple):
    """The known part of a load, in kips, and the doubts about the rest. The `parts` add up to the four totals."""

    noncomposite_dead: float
    construction_live: float
    composite_dead: float
    live: float
    parts: Mapping[Source, Stages]
    doubts: Doubts

    @property
    def stages(self) -> Stages:
        return self[:4]

    @property
    def dead(self) -> float:
        return self.noncomposite_dead + self.composite_dead

    @property
    def service(self) -> float:
        return self.dead + self.live

    @property
    def known(self) -> bool:
        return not self.doubts

    def times(self, factor: float) -> Load:
        """A share of the load has all of its doubts."""
        parts = {key: (a * factor, b * factor, c * factor, d * factor) for key, (a, b, c, d) in self.parts.items()}
        return from_parts(parts, self.doubts)

    def doubted(self, doubts: Iterable[Doubt]) -> Load:
        united = self.doubts.union(doubts)
        return self if united == self.doubts else self._replace(doubts=united)

    def cured(self) -> Load:
        """As the floor below feels it. That has cured by then, and the construction load has left."""
        parts = {key: (0.0, 0.0, wet + added, live) for key, (wet, _, added, live) in self.parts.items()}
        return Load(0.0, 0.0, self.dead, self.live, parts, self.doubts)


NO_LOAD = Load(0.0, 0.0, 0.0, 0.0, {}, NO_DOUBTS)


def from_source(source: Source, stages: Stages, doubts: Doubts = NO_DOUBTS) -> Load:
    return Load(*stages, {source: stages}, doubts)


def from_parts(parts: Mapping[Source, Stages], doubts: Doubts = NO_DOUBTS) -> Load:
    wet = working = added = live = 0.0
    for a, b, c, d in parts.values():
        wet, working, added, live = wet + a, working + b, added + c, live + d
    return Load(wet, working, added, live, parts, doubts)


def total(loads: Iterable[Load]) -> Load:
    parts: dict[Source, Stages] = {}
    doubts = NO_DOUBTS
    for load in loads:
        doubts = doubts | load.doubts if load.doubts else doubts
        for source, new in load.parts.items():
            old = parts.get(source)
            parts[source] = (old[0] + new[0], old[1] + new[1], old[2] + new[2], old[3] + new[3]) if old else new
    return from_parts(parts, doubts)
