"""A girder as its rules see it: its supports, its braces and its loads, and each way in which those can act."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations, pairwise
from typing import Literal, NamedTuple

import numpy as np

from ..case import Case, quantity
from ..combinations import CONSTRUCTION, STRENGTH, Combination
from ..sections.rolled.shapes import RolledShape
from .diagrams import Diagrams, Values
from .statics import Force, by_bay

Stage = Literal["construction", "service"]

SHORTEST_CANTILEVER = 14.0
"""Inches. A girder that runs less far past a support only covers that. Its live load is not patterned."""
_STATIONS = 97
"""Places along a span at which it is looked at, beside those of its loads. They find a peak within 0.02%."""
BESIDE = 1e-6
"""Inches. The shear jumps at a load, and is read this far to each side of it."""
_LONGEST = 12_000
"""Inches. A greater length is refused as senseless."""


class GirderLoad(NamedTuple):
    """Service loads in kips, centred at `x` and spread over a `length`. The first two act before the slab has cured."""

    x: float
    length: float
    noncomposite_dead: float
    construction_live: float
    composite_dead: float
    live: float

    def dead_and_live(self, stage: Stage) -> tuple[float, float]:
        if stage == "construction":
            return self.noncomposite_dead, self.construction_live
        return self.noncomposite_dead + self.composite_dead, self.live


class SlabOnFlange(NamedTuple):
    """The concrete that a girder could act with: its whole depth, that over the deck's ribs, and f'c in ksi."""

    depth: float
    topping: float
    fc: float


@dataclass(frozen=True, kw_only=True)
class GirderCase(Case):
    """Places are in inches from its first support. A girder with one support is built in there.

    With no `shape`, `unknown` says why. `braces` hold its top flange in both stages. `decked` are the stretches in
    which the slab lies on that flange. `composite` is None where the model does not say.
    """

    shape: RolledShape | None = None
    unknown: str = ""
    fy: float = quantity("Yield stress", "ksi", 50.0, above=0)
    supports: tuple[float, ...] = ()
    ends: tuple[float, float] = (0.0, 0.0)
    loads: tuple[GirderLoad, ...] = ()
    bedded: bool = False
    poured: bool = True
    """Whether it has a construction stage."""
    braces: tuple[float, ...] = ()
    decked: tuple[tuple[float, float], ...] = ()
    unbraced: float | None = quantity("Unbraced length of the top flange", "in", None, least=0, most=_LONGEST)
    bottom_unbraced: float | None = quantity("Unbraced length of the bottom flange", "in", None, least=0, most=_LONGEST)
    cb: float | None = quantity("Moment gradient factor", "", None, least=1, most=5)
    composite: bool | None = None
    slab: SlabOnFlange | None = None
    deflection_limit: float = quantity("Live load deflection may reach the span over this", "", 360.0, above=0)
    notes: tuple[str, ...] = ()

    @property
    def span(self) -> float:
        """The longest bay, or the length of a cantilever that is built in."""
        bays = (b - a for a, b in pairwise(self.supports))
        return max(bays, default=max(-self.ends[0], self.ends[1]))


class Bay(NamedTuple):
    """A span from `left` to `right`, with the overhangs that run on to `start` and `stop`, and the loads on them."""

    start: float
    left: float
    right: float
    stop: float
    loads: tuple[GirderLoad, ...]

    @property
    def cantilevers(self) -> list[tuple[float, float]]:
        least = SHORTEST_CANTILEVER if self.right > self.left else 0.0
        return [(a, b) for a, b in ((self.start, self.left), (self.right, self.stop)) if b - a > least]

    def stations(self, start: float, stop: float) -> Values:
        """Places from one to another, which take in both sides of each load and support."""
        marks = np.array([self.left, self.right, *(load.x for load in self.loads if not load.length)])
        every = np.concatenate([np.linspace(start + BESIDE, stop - BESIDE, _STATIONS), marks - BESIDE, marks + BESIDE])
        return every[(every > start) & (every < stop)]


class Loading(NamedTuple):
    """One stage of a bay, with the live load on some of its parts. `pattern` names those, unless it is on all."""

    bay: Bay
    stage: Stage
    pattern: str
    dead: Diagrams
    live: Diagrams

    @property
    def combinations(self) -> tuple[Combination, ...]:
        return (CONSTRUCTION,) if self.stage == "construction" else STRENGTH

    @property
    def words(self) -> str:
        stage = "during the pour" if self.stage == "construction" else "in service"
        return f"{stage}, with live load on {self.pattern} only" if self.pattern else stage


def _cut(loads: tuple[GirderLoad, ...], places: list[float]) -> list[tuple[GirderLoad, ...]]:
    """The loads between each place and the next. The outer stretches take what lies beyond them."""
    parts: list[list[GirderLoad]] = [[] for _ in places[1:]]
    for load in loads:
        for index, (share, x, length) in by_bay(places, Force(1.0, load.x, load.length)):
            parts[index].append(GirderLoad(x, length, *(share * kips for kips in load[2:])))
    return [tuple(part) for part in parts]


def _bays(supports: tuple[float, ...], ends: tuple[float, float], loads: tuple[GirderLoad, ...]) -> Iterator[Bay]:
    """A girder over several bays is taken as simple spans, as the load path takes it."""
    places = list(supports) if len(supports) > 1 else [supports[0]] * 2
    for (left, right), part in zip(pairwise(places), _cut(loads, places), strict=True):
        start = min(ends[0], left) if left == places[0] else left
        yield Bay(start, left, right, max(ends[1], right) if right == places[-1] else right, part)


def _patterns(bay: Bay) -> Iterator[tuple[str, tuple[GirderLoad, ...]]]:
    """Live load on the whole bay, and then on each choice of its span and its cantilevers."""
    yield "", bay.loads
    if bay.right == bay.left or not bay.cantilevers:
        return
    places = sorted({bay.start, bay.stop, *(x for stretch in bay.cantilevers for x in stretch)})
    both = len(bay.cantilevers) > 1
    before, after = ("the first cantilever", "the last cantilever") if both else ("the cantilever",) * 2
    names = [before if b <= bay.left else after if a >= bay.right else "the span" for a, b in pairwise(places)]
    parts = list(zip(names, _cut(bay.loads, places), strict=True))
    for count in range(1, len(parts)):
        for chosen in combinations(parts, count):
            yield " and ".join(name for name, _ in chosen), tuple(load for _, part in chosen for load in part)


def loadings(case: GirderCase) -> tuple[Loading, ...]:
    """Every bay, in each stage and under each pattern of live load."""
    return _loadings(case.supports, case.ends, case.loads, case.poured)


@lru_cache(maxsize=64)
def _loadings(
    supports: tuple[float, ...], ends: tuple[float, float], loads: tuple[GirderLoad, ...], poured: bool
) -> tuple[Loading, ...]:
    stages: tuple[Stage, ...] = ("service", "construction") if poured else ("service",)
    found = []
    for bay in _bays(supports, ends, loads):
        for stage in stages:
            dead = _diagrams(bay, bay.loads, stage, live=False)
            for pattern, part in _patterns(bay):
                found.append(Loading(bay, stage, pattern, dead, _diagrams(bay, part, stage, live=True)))
    return tuple(found)


def _diagrams(bay: Bay, loads: tuple[GirderLoad, ...], stage: Stage, *, live: bool) -> Diagrams:
    return Diagrams(bay.left, bay.right, [Force(one.dead_and_live(stage)[live], one.x, one.length) for one in loads])
