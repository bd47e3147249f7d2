"""Each way in which a girder's loads can act: by bay, by stage, and by pattern of live load."""

import math
from collections.abc import Iterator
from functools import lru_cache
from itertools import combinations, pairwise
from typing import NamedTuple

from ..combinations import CONSTRUCTION, STRENGTH, Combination
from .diagrams import Diagrams
from .girder import GirderCase, GirderLoad, Stage
from .statics import Force, by_bay

SHORTEST_CANTILEVER = 14.0
"""Inches. A girder that runs less far past a support only covers that. Its live load is not patterned."""
_STEPS = 96
"""A bay is looked at in so many steps, and at its loads. That finds a peak within 0.02%."""
BESIDE = 1e-6
"""Inches. The shear jumps at a load, and is read this far to each side of it."""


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

    def corners(self, start: float, stop: float) -> list[float]:
        """The ends of a stretch, and both sides of each load and support in it. The shear peaks at one of them."""
        marks = (start, stop, self.left, self.right, *(load.x for load in self.loads if not load.length))
        return sorted({x for mark in marks for x in (mark - BESIDE, mark + BESIDE) if start < x < stop})

    def stations(self, start: float, stop: float) -> list[float]:
        """Those, and places at even steps between them."""
        count = 2 * math.ceil(_STEPS / 2 * (stop - start) / (self.stop - self.start))
        return [*(start + (stop - start) * i / count for i in range(1, count)), *self.corners(start, stop)]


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
