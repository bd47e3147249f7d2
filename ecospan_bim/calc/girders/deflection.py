"""A girder's deflection in service, on the bare steel."""

from collections.abc import Iterator
from typing import NamedTuple

from ..sections.steel import E
from ..workings import Work
from .bending import give_slab
from .girder import GirderCase
from .loadings import Loading, loadings
from .sheets import is_uniform, new_sheet

TOTAL_LIMIT = 240
"""Dead and live load together may deflect a girder by its span over this (IBC Table 1604.3)."""


class Sag(NamedTuple):
    """The greatest downward deflection of a span or a cantilever, times EI. A cantilever's `reach` is doubled."""

    loading: Loading
    reach: float
    cantilever: bool
    times_ei: float

    @property
    def slope(self) -> float:
        return self.times_ei / self.reach


def _sags(case: GirderCase, *, with_dead: bool) -> Iterator[Sag]:
    for loading in (one for one in loadings(case) if one.stage == "service"):
        bay = loading.bay
        spans = [(bay.left, bay.right)] if bay.right > bay.left else []
        for start, stop in (*spans, *bay.cantilevers):
            sags = (loading.live.sag(x) + (loading.dead.sag(x) if with_dead else 0) for x in bay.stations(start, stop))
            cantilever = (start, stop) not in spans
            yield Sag(loading, (stop - start) * (2 if cantilever else 1), cantilever, max(0.0, *sags))


def deflection_sheet(case: GirderCase) -> tuple[Work, Sag, Sag]:
    """A sheet with the deflections dL and dT and their limits dLa and dTa, and where each is worst."""
    assert case.shape
    live, total = (max(_sags(case, with_dead=dead), key=lambda sag: sag.slope) for dead in (False, True))
    work = new_sheet(case, live.loading)
    case.shape.give(work, "Ix")
    work.take(n="deflection_limit")
    for symbol, sag, load, uniform, limit in (
        ("dL", live, "live", "wL", "n"),
        ("dT", total, "dead and live", "(wD + wL)", TOTAL_LIMIT),
    ):
        label = f"Deflection under {load} load"
        if is_uniform(sag.loading) and "wL" in work:
            work.step(symbol, f"5 * {uniform} * L ** 4 / (384 * E * Ix)", "in", label)
        else:
            work.given(symbol, sag.times_ei / (E * case.shape.ix), "in", label, "elastic analysis")
        reach = "L"
        if sag.reach != work["L"]:
            reach, what = f"L{symbol[1]}", "Twice the cantilever" if sag.cantilever else "Span that governs"
            work.given(reach, sag.reach, "in", what, field="supports")
        work.step(f"{symbol}a", f"{reach} / {limit}", "in", f"Limit under {load} load", "IBC Table 1604.3")
    return work, live, total


def composite_deflection(work: Work, case: GirderCase) -> float:
    """The least that the live load could deflect it: with full composite action, over the widest slab allowed."""
    assert case.shape
    case.shape.give(work, "Ag", "d")
    give_slab(work, case)
    work.step("Ec", "145 ** 1.5 * sqrt(fc)", "ksi", "Modulus of normal concrete", "AISC 360 I2.1b", empirical=True)
    work.step("Ac", "bs * tc * Ec / E", "in2", "The slab, as an area of steel")
    formula = "Ix + Ac * tc ** 2 / 12 + Ag * Ac / (Ag + Ac) * (d / 2 + ts - tc / 2) ** 2"
    work.step("Itr", formula, "in4", "Moment of inertia of the transformed section")
    return work.step("dLc", "dL * Ix / Itr", "in", "The least that full composite action could give")
