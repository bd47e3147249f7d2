"""Estimates the chords of a joist: the lightest pair that meets both flexure rules and deflection.

The search repeats the equations of `design` on bare numbers, since it tries up to 180 pairs for each joist.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from ..concrete import elastic_modulus
from ..sections.angles import Angle
from ..sections.steel import E
from .loads import JoistCase, LineLoads

_THICKNESSES_BY_LEG = {
    1.0: (0.109,),
    1.25: (0.109,),
    1.5: (0.109, 0.123, 0.138, 0.155),
    2.0: (0.137, 0.155, 0.187, 0.216, 0.25),
    2.5: (0.216, 0.25),
    3.0: (0.25, 0.313),
}
_ANGLES = [Angle(leg, thickness) for leg, thicknesses in _THICKNESSES_BY_LEG.items() for thickness in thicknesses]
SIZES = tuple(sorted(_ANGLES, key=lambda angle: angle.area))
"""The angles that an estimate may use, lightest first."""
LEAST_TOP_LEG = 1.5
"""Inches. A Shearflex screw needs this much leg to land on (Design Manual 7)."""
THICKEST_TOP = 0.25
"""Inches. Screw strengths are published for no thicker top chord (Design Manual Table 3-3)."""
TOP_SIZES = tuple(angle for angle in SIZES if angle.leg >= LEAST_TOP_LEG and angle.thickness <= THICKEST_TOP)

COMPRESSION_STRESS = 43
"""Ksi. The nominal stress of the bare top chord (Design Manual 8, step 4)."""
TENSION_STRESS = 50
"""Ksi. The nominal stress of the bottom chord (Design Manual 8, step 4)."""
_PHI = 0.9
"""The resistance factor in bending."""
_PLF_PER_KIP_PER_INCH = 12_000


@dataclass(frozen=True, slots=True)
class Chords:
    """`adequate` is False where no pair meets every limit; these are then the pair that comes nearest."""

    top: Angle
    bottom: Angle
    estimated: bool
    adequate: bool


class _Pair(NamedTuple):
    """A top and a bottom chord. `own_inertia` is about their own centroids, and `legs` is the depth they take."""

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
    """The three limits on one joist. Each ratio is a pair's demand over its capacity."""

    def __init__(self, case: JoistCase, loads: LineLoads, tributary: float) -> None:
        span, slab = case.span, case.slab
        width = min(tributary, span / 4)
        self.depth, self.slab_depth, self.topping = case.depth, slab.depth, slab.topping
        self.wet_moment = loads.factored_construction / _PLF_PER_KIP_PER_INCH * span**2 / 8
        self.moment = loads.factored / _PLF_PER_KIP_PER_INCH * span**2 / 8
        self.block_per_area = TENSION_STRESS / (0.85 * slab.fc * width)
        modulus = elastic_modulus(slab.unit_weight, slab.fc)
        self.slab_area = width * modulus / E * self.topping
        reduction = 0.95 / (0.92 + 79 / (span / case.depth) ** 2)
        self.inertia_needed = (
            5 * loads.live / _PLF_PER_KIP_PER_INCH * span**3 * case.deflection_limit / (384 * E * reduction)
        )

    def composite(self, pair: _Pair) -> float:
        block = pair.bottom_area * self.block_per_area
        arm = self.depth - pair.bottom_centroid + self.slab_depth - min(block, self.topping) / 2
        return max(self.moment / (_PHI * TENSION_STRESS * pair.bottom_area * arm), block / self.topping)

    def construction(self, pair: _Pair) -> float:
        arm = self.depth - pair.top_centroid - pair.bottom_centroid
        force = min(COMPRESSION_STRESS * pair.top_area, TENSION_STRESS * pair.bottom_area)
        return self.wet_moment / (_PHI * arm * force)

    def deflection(self, pair: _Pair) -> float:
        arm = self.depth - pair.top_centroid - pair.bottom_centroid
        area = pair.top_area + pair.bottom_area
        steel = pair.top_area * pair.bottom_area * arm**2 / area + pair.own_inertia
        offset = pair.top_centroid + pair.bottom_area * arm / area + self.slab_depth - self.topping / 2
        slab = self.slab_area * (self.topping**2 / 12 + area * offset**2 / (area + self.slab_area))
        return self.inertia_needed / (steel + slab)

    def met_by(self, pair: _Pair) -> bool:
        return self.composite(pair) <= 1 and self.construction(pair) <= 1 and self.deflection(pair) <= 1


def _nearest(pairs: list[_Pair], limits: _Limits) -> _Pair:
    """Where no pair meets every limit: the one that meets those that can be met, and misses the others by least.

    Only the rule for the limit at fault then fails.
    """
    unmet: list[Callable[[_Pair], float]] = []
    for ratio in (limits.composite, limits.construction, limits.deflection):
        meeting = [pair for pair in pairs if ratio(pair) <= 1]
        if meeting:
            pairs = meeting
        else:
            unmet.append(ratio)
    return min(pairs, key=lambda pair: [ratio(pair) for ratio in unmet])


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
        if limits.met_by(pair):
            return Chords(pair.top, pair.bottom, estimated, adequate=True)
    nearest = _nearest(pairs, limits)
    return Chords(nearest.top, nearest.bottom, estimated, adequate=False)
