"""Section properties and stiffness of an LDM and its studs (LDM Guide 2.3.1 and Appendix D)."""

import math
from functools import lru_cache
from typing import NamedTuple

from ...case import Quantity
from ...concrete import elastic_modulus
from ...sections.cold_formed import E
from .beam import ES, bar_depths
from .cases import LdmBuild


class Section(NamedTuple):
    """The depth of the neutral axis from the compressed face, and the moment of inertia about it."""

    axis: float
    inertia: float


def concrete_modulus(ldm: LdmBuild) -> float:
    """Ec, in ksi."""
    return elastic_modulus(ldm.unit_weight, ldm.fc)


def _track(ldm: LdmBuild) -> list[tuple[float, float]]:
    """The track's area and the depth to its centroid, if it is known."""
    return [(ldm.track.area, ldm.height + ldm.track.xbar)] if ldm.track else []


def gross_section(ldm: LdmBuild, ratio: float) -> Section:
    """Uncracked and measured from the top, with the steel counted `ratio` times."""
    steel = [(ldm.bar_area, depth) for depth in bar_depths(ldm)] + _track(ldm)
    parts = [(ldm.width * ldm.height, ldm.height / 2), *((ratio * area, depth) for area, depth in steel)]
    axis = sum(area * depth for area, depth in parts) / sum(area for area, _ in parts)
    return Section(axis, ldm.width * ldm.height**3 / 12 + sum(area * (depth - axis) ** 2 for area, depth in parts))


def cracked_section(ldm: LdmBuild, ratio: float, *, positive: bool) -> Section:
    """With only the tension steel, counted `ratio` times: the track in positive bending, the bars in negative."""
    steel = _track(ldm) if positive else [(ldm.bar_area, max(ldm.height - depth, 0)) for depth in bar_depths(ldm)]
    area, first = ratio * sum(area for area, _ in steel), ratio * sum(area * depth for area, depth in steel)
    axis = (math.sqrt(area**2 + 2 * ldm.width * first) - area) / ldm.width
    return Section(axis, ldm.width * axis**3 / 3 + ratio * sum(area * (depth - axis) ** 2 for area, depth in steel))


def cracking_moment(ldm: LdmBuild) -> float:
    """In kip-in: the positive moment at which the transformed section reaches 7.5 sqrt(f'c)."""
    axis, inertia = gross_section(ldm, ES / concrete_modulus(ldm))
    return 0.0075 * math.sqrt(1000 * ldm.fc) * inertia / (ldm.height - axis)


@lru_cache(maxsize=1024)
def ldm_stiffness(ldm: LdmBuild) -> float:
    """EI in kip-in2: the mean of the cracked, transformed sections in the span and over the studs.

    Cracked is the safe side, since a softer LDM spreads less load. With no track known, only the bars count.
    """
    modulus = concrete_modulus(ldm)
    signs = (False, True) if ldm.track else (False,)
    return modulus * sum(cracked_section(ldm, ES / modulus, positive=sign).inertia for sign in signs) / len(signs)


def stud_stiffness(area: float, height: float) -> float:
    """EA / L of a stud, in kips per inch."""
    Quantity("", "in2", above=0).verify("area", area)
    Quantity("", "in", above=0).verify("height", height)
    return E * area / height
