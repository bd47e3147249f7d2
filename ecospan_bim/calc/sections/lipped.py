"""The strong-axis and torsional properties of a lipped C section, and the sizes in which such sections are rolled."""

import math
from functools import lru_cache
from typing import NamedTuple

from .cold_formed import GAUGES, ColdFormed, sized_section

_STUD_FLANGES = (1.375, 1.625, 2.0, 2.5, 3.0, 3.5)
"""Inches. The standard flanges of structural studs."""
_SHALLOWEST_FOR_FLANGE = {3.0: 3.625, 3.5: 6.0}
"""Inches. The widest flanges are rolled only on webs at least this deep."""
_LEAST_MILS_FOR_FLANGE = {2.5: 43, 3.0: 54, 3.5: 54}
"""A wide flange is not rolled in thinner steel, where it would be too slender."""
_LEAST_STRUCTURAL_MILS = 33
_THICKEST_MILS, _SHALLOWEST_FOR_THICKEST = 118, 6.0
"""The thickest steel is rolled only in sections at least this many inches deep."""


class LippedProperties(NamedTuple):
    """Of the gross section, in inches. x is the strong axis, and `xo` runs from the centroid to the shear centre."""

    ix: float
    j: float
    cw: float
    xo: float


@lru_cache(maxsize=1024)
def lipped_properties(section: ColdFormed) -> LippedProperties:
    """As in the industry's tables, the corners are round, but square for Cw and for the place of the shear centre."""
    t = section.thickness
    a, b, c = section.depth - t, section.flange - t, section.lip - t / 2
    divisor = a**3 + 6 * a**2 * b + 6 * a**2 * c - 12 * a * c**2 + 8 * c**3
    web_to_shear_centre = b * (3 * a**2 * b + 6 * a**2 * c - 8 * c**3) / divisor
    plain = 2 * a**3 * b + 3 * a**2 * b**2
    lips = 48 * c**4 + (112 * b + 8 * a) * c**3 + (48 * a * b + 12 * a**2) * c**2 + (12 * a**2 * b + 6 * a**3) * c
    cw = a**2 * b**2 * t / 12 * (plain + lips) / divisor
    xo = section.xbar - t / 2 + web_to_shear_centre
    return LippedProperties(_strong_inertia(section), section.area * t**2 / 3, cw, xo)


def _strong_inertia(section: ColdFormed) -> float:
    """Of lines and quarter circles along the middle of the steel."""
    t, web = section.thickness, section.flat_web
    r, bend = section.radius + t / 2, section.radius + t
    flange, lip = section.flat_flange, max(section.lip - bend, 0)
    corner = (math.pi / 4 - 2 / math.pi) * r**3 + math.pi * r / 2 * (web / 2 + 2 * r / math.pi) ** 2
    lips = 2 * (lip**3 / 12 + lip * (web / 2 - lip / 2) ** 2)
    return t * (web**3 / 12 + 2 * flange * (web / 2 + r) ** 2 + 4 * corner + lips)


def _is_rolled(depth: float, flange: float, mils: int) -> bool:
    shallowest = max(_SHALLOWEST_FOR_FLANGE.get(flange, flange), _SHALLOWEST_FOR_THICKEST * (mils == _THICKEST_MILS))
    return depth >= shallowest and mils >= _LEAST_MILS_FOR_FLANGE.get(flange, _LEAST_STRUCTURAL_MILS)


@lru_cache(maxsize=64)
def standard_studs(depth: float) -> tuple[ColdFormed, ...]:
    """The structural C sections of this depth, lightest first."""
    sizes = ((flange, mils) for flange in _STUD_FLANGES for mils in GAUGES if _is_rolled(depth, flange, mils))
    studs = (sized_section("S", depth, flange, mils) for flange, mils in sizes)
    return tuple(sorted((stud for stud in studs if stud), key=lambda stud: stud.area))
