"""Estimates the chords of a joist: the lightest pair that meets both flexure rules and deflection.

The search repeats the equations of `joist_design` on bare numbers, since it tries up to 180 pairs for each joist.
"""

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from ..sections.angles import Angle
from ..sections.steel import E
from .loads import JoistCase, LineLoads

_THICKNESSES = {
    1.0: (0.109,),
    1.25: (0.109,),
    1.5: (0.109, 0.123, 0.138, 0.155),
    2.0: (0.137, 0.155, 0.187, 0.216, 0.25),
    2.5: (0.216, 0.25),
    3.0: (0.25, 0.313),
}
SIZES = tuple(sorted((Angle(leg, t) for leg, ts in _THICKNESSES.items() for t in ts), key=lambda angle: angle.area))
LEAST_TOP_LEG = 1.5
TOP_SIZES = tuple(angle for angle in SIZES if angle.leg >= LEAST_TOP_LEG and angle.thickness <= 0.25)
"""A Shearflex screw needs this much leg to land on, and is tested in steel no thicker."""


@dataclass(frozen=True, slots=True)
class Chords:
    """`adequate` is False where no pair meets every limit; these are then the pair that comes nearest."""

    top: Angle
    bottom: Angle
    estimated: bool
    adequate: bool


class _Pair(NamedTuple):
    top: Angle
    bottom: Angle
    top_area: float
    bottom_area: float
    top_centroid: float
    bottom_centroid: float
    own_inertia: float
    legs: float


@lru_cache(maxsize=256)
def _pairs(top: Angle | None, bottom: Angle | None) -> tuple[_Pair, ...]:
    """The candidates, lightest first."""
    pairs = (
        _Pair(t, b, 2 * t.area, 2 * b.area, t.centroid, b.centroid, 2 * (t.inertia + b.inertia), t.leg + b.leg)
        for t in ((top,) if top else TOP_SIZES)
        for b in ((bottom,) if bottom else SIZES)
    )
    return tuple(sorted(pairs, key=lambda pair: pair.top_area + pair.bottom_area))


class _Limits:
    """Each method gives a pair's ratio of demand to capacity."""

    def __init__(self, case: JoistCase, loads: LineLoads, tributary: float) -> None:
        span, slab = case.span, case.slab
        width = min(tributary, span / 4)
        self.depth, self.slab_depth, self.topping = case.depth, slab.depth, slab.topping
        self.wet_moment = loads.factored_construction / 12_000 * span**2 / 8
        self.moment = loads.factored / 12_000 * span**2 / 8
        self.block_per_area = 50 / (0.85 * slab.fc * width)
        modulus = 0.033 * slab.unit_weight**1.5 * math.sqrt(1000 * slab.fc)
        self.slab_area = width * modulus / E * self.topping
        reduction = 0.95 / (0.92 + 79 / (span / case.depth) ** 2)
        self.inertia_needed = 5 * loads.live / 12_000 * span**3 * case.deflection_limit / (384 * E * reduction)

    def composite(self, pair: _Pair) -> float:
        block = pair.bottom_area * self.block_per_area
        arm = self.depth - pair.bottom_centroid + self.slab_depth - min(block, self.topping) / 2
        return max(self.moment / (45 * pair.bottom_area * arm), block / self.topping)

    def construction(self, pair: _Pair) -> float:
        arm = self.depth - pair.top_centroid - pair.bottom_centroid
        return self.wet_moment / (0.9 * arm * min(43 * pair.top_area, 50 * pair.bottom_area))

    def deflection(self, pair: _Pair) -> float:
        arm = self.depth - pair.top_centroid - pair.bottom_centroid
        area = pair.top_area + pair.bottom_area
        steel = pair.top_area * pair.bottom_area * arm**2 / area + pair.own_inertia
        offset = pair.top_centroid + pair.bottom_area * arm / area + self.slab_depth - self.topping / 2
        slab = self.slab_area * (self.topping**2 / 12 + area * offset**2 / (area + self.slab_area))
        return self.inertia_needed / (steel + slab)


@lru_cache(maxsize=1 << 14)
def choose_chords(case: JoistCase, loads: LineLoads) -> Chords | None:
    """The given chords, with any that is missing estimated. None where no pair fits in the joist's depth."""
    assert case.tributary is not None
    pairs = [pair for pair in _pairs(case.top_chord, case.bottom_chord) if pair.legs <= case.depth]
    if not pairs:
        return None
    estimated = not (case.top_chord and case.bottom_chord)
    limits = _Limits(case, loads, case.tributary)
    for pair in pairs:
        if limits.composite(pair) <= 1 and limits.construction(pair) <= 1 and limits.deflection(pair) <= 1:
            return Chords(pair.top, pair.bottom, estimated, adequate=True)
    # Keep to the pairs that meet what can be met, so that only the limit at fault fails.
    unmet = []
    for ratio in (limits.composite, limits.construction, limits.deflection):
        if meeting := [pair for pair in pairs if ratio(pair) <= 1]:
            pairs = meeting
        else:
            unmet.append(ratio)
    nearest = min(pairs, key=lambda pair: [ratio(pair) for ratio in unmet])
    return Chords(nearest.top, nearest.bottom, estimated, adequate=False)
