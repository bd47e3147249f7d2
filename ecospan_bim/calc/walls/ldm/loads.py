"""Loads brought down a stud wall with a fixed distribution factor (LDM Guide 4.1)."""

from collections.abc import Iterable
from typing import NamedTuple

from ....units import UNITS
from ...case import Quantity

_FACTOR = Quantity("Distribution factor", "", above=0, most=1)


class Level(NamedTuple):
    """One row of LDM Guide Table 4-4, in kips."""

    load: float
    cumulative: float
    distributed: float
    self_weight: float
    cumulative_self_weight: float
    design: float


def joist_reaction(psf: float, spacing: float, span: float) -> float:
    """In kips, from a spacing and a span in inches."""
    return psf * UNITS["psf"].base * spacing * span / 2


def stud_self_weight(height: float, spacing: float, wall_psf: float = 10, ldm_plf: float = 37.5) -> float:
    """In kips, one storey of wall and LDM on a stud."""
    return (wall_psf * UNITS["psf"].base * height + ldm_plf * UNITS["plf"].base) * spacing


def design_stud_load(cumulative: float, self_weight: float, factor: float) -> float:
    """The factor applies once, to the floor and roof loads from all levels, and never to self-weight."""
    _FACTOR.verify("factor", factor)
    return factor * cumulative + self_weight


def cumulative_loads(levels: Iterable[tuple[float, float]], factor: float) -> list[Level]:
    """From each level's (load, self-weight), the roof's first. No LDM spreads the load at the roof itself."""
    _FACTOR.verify("factor", factor)
    rows: list[Level] = []
    loads = weights = 0.0
    for load, weight in levels:
        loads += load
        weights += weight
        share = factor if rows else 1.0
        rows.append(Level(load, loads, share * loads, weight, weights, design_stud_load(loads, weights, share)))
    return rows
