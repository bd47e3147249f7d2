"""A girder's greatest shear, against the strength of its web."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from ..combinations import Combination
from ..sections.rolled.shear import shear_strength
from ..workings import Work
from .girder import GirderCase
from .loadings import Loading, loadings
from .sheets import at_place, new_sheet

_CONTINUITY = 1.25
"""Two equal spans under a uniform load have this many times the shear of a simple span, at the support between."""


class _Shear(NamedTuple):
    factored: float
    loading: Loading
    combination: Combination
    x: float
    service: tuple[float, float]


def _shears(loading: Loading) -> Iterator[_Shear]:
    for x in loading.bay.corners(loading.bay.start, loading.bay.stop):
        dead, live = loading.dead.shear(x), loading.live.shear(x)
        for combination in loading.combinations:
            sign = math.copysign(1, shear := combination.factored(dead, live))
            yield _Shear(round(abs(shear), 6), loading, combination, x, (sign * dead, sign * live))


def shear_sheet(case: GirderCase) -> tuple[Work, Loading]:
    """A sheet with Vu and phiVn, and the loading that governs."""
    assert case.shape
    worst = max((one for loading in loadings(case) for one in _shears(loading)), key=lambda one: one.factored)
    work = new_sheet(case, worst.loading)
    at_place(work, worst.loading, worst.x, "V", worst.service)
    formula, label = worst.combination.formula("VD", live="VL"), f"Factored shear {worst.loading.words}"
    if len(case.supports) > 2:
        formula, label = f"{_CONTINUITY} * ({formula})", f"{label}, raised for continuity"
    work.step("Vu", formula, "kip", label)
    work.take(Fy="fy")
    shear_strength(work, case.shape)
    return work, worst.loading
