"""A girder's bending: each unbraced segment of each flange, under each loading, against its own strength."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from ...units import length
from ..combinations import Combination
from ..sections.rolled.flexure import PHI, strong_axis
from ..sections.rolled.shapes import RolledShape
from ..workings import Work
from .girder import GirderCase
from .loadings import Loading, loadings
from .sheets import at_place, new_sheet

_QUARTERS = (0.25, 0.5, 0.75)
_NO_MOMENT = 1e-6
"""Kip-in. Less is floating-point error."""
_CB = "12.5 * Mmax / (2.5 * Mmax + 3 * MA + 4 * MB + 3 * MC)"


class Segment(NamedTuple):
    """A stretch in which one flange is `unbraced` over some length. Without a `gradient`, Cb is 1."""

    start: float
    stop: float
    hogging: bool
    unbraced: float
    gradient: bool
    field: str = "braces"


class Bending(NamedTuple):
    """The greatest factored moment of one sign in a segment, at `x`. `diagram` holds the four moments that give Cb."""

    loading: Loading
    combination: Combination
    segment: Segment
    x: float
    moment: float
    diagram: tuple[float, ...]
    strength: float

    @property
    def ratio(self) -> float:
        return self.moment / self.strength


def _between(start: float, stop: float, *, hogging: bool, stated: float | None, gradient: bool = True) -> Segment:
    """A stated length does not say where the braces are, so it has no moment gradient."""
    if stated is not None and stated < stop - start:
        return Segment(start, stop, hogging, stated, False, "bottom_unbraced" if hogging else "unbraced")
    return Segment(start, stop, hogging, stop - start, gradient)


def _top_segments(case: GirderCase, loading: Loading) -> Iterator[Segment]:
    left, right = loading.bay.left, loading.bay.right
    if case.unbraced is not None:
        yield _between(left, right, hogging=False, stated=case.unbraced)
        return
    decked = case.decked if loading.stage == "service" else ()
    held = (*case.braces, *(x for stretch in decked for x in stretch))
    for start, stop in pairwise(sorted({left, right, *(x for x in held if left < x < right)})):
        under_slab = any(a <= start and stop <= b for a, b in decked)
        yield Segment(start, stop, False, 0.0 if under_slab else stop - start, not under_slab)


def segments(case: GirderCase, loading: Loading) -> Iterator[Segment]:
    """Supports hold both flanges. Nothing else holds the bottom one, unless a length is stated for it."""
    bay = loading.bay
    if bay.right > bay.left:
        yield from _top_segments(case, loading)
        yield _between(bay.left, bay.right, hogging=True, stated=case.bottom_unbraced)
    for start, stop in bay.cantilevers:
        yield _between(start, stop, hogging=True, stated=case.bottom_unbraced, gradient=False)


@lru_cache(maxsize=8192)
def _strength(shape: RolledShape, fy: float, unbraced: float, cb: float) -> float:
    work = Work()
    for symbol, value, unit in (("Fy", fy, "ksi"), ("Lb", unbraced, "in"), ("Cb", cb, "")):
        work.given(symbol, value, unit, "")
    return strong_axis(work, shape)


def _gradient_factor(greatest: float, a: float, b: float, c: float) -> float:
    return 12.5 * greatest / (2.5 * greatest + 3 * a + 4 * b + 3 * c)


def _in_segment(case: GirderCase, loading: Loading, segment: Segment) -> Iterator[Bending]:
    assert case.shape
    quarters = (segment.start + share * (segment.stop - segment.start) for share in _QUARTERS)
    places, sign = [*quarters, *loading.bay.stations(segment.start, segment.stop)], -1 if segment.hogging else 1
    service = [(sign * loading.dead.moment(x), sign * loading.live.moment(x)) for x in places]
    for combination in loading.combinations:
        moments = [combination.factored(dead, live) for dead, live in service]
        if (peak := max(moments)) > _NO_MOMENT:
            diagram = max(peak, -min(moments)), *map(abs, moments[:3])
            cb = case.cb or (_gradient_factor(*diagram) if segment.gradient else 1.0)
            strength = _strength(case.shape, case.fy, segment.unbraced, cb)
            yield Bending(loading, combination, segment, places[moments.index(peak)], peak, diagram, strength)


@lru_cache(maxsize=64)
def bendings(case: GirderCase) -> tuple[Bending, ...]:
    """The worst first. Of equals, that with the greater moment."""
    found = (one for each in loadings(case) for part in segments(case, each) for one in _in_segment(case, each, part))
    return tuple(sorted(found, key=lambda one: (-round(one.ratio, 6), -one.moment)))


def braced_strength(case: GirderCase) -> float:
    """phiMn in kip-in, if the flange in compression were held all along."""
    assert case.shape
    return _strength(case.shape, case.fy, 0.0, 1.0)


def bending_sheet(case: GirderCase, bending: Bending) -> Work:
    """A sheet with Mu and phiMn."""
    assert case.shape
    loading, segment = bending.loading, bending.segment
    work, sign = new_sheet(case, loading), -1 if segment.hogging else 1
    dead, live = (sign * part.moment(bending.x) for part in (loading.dead, loading.live))
    at_place(work, loading, bending.x, "M", (dead, live))
    work.step("Mu", bending.combination.formula("MD", live="ML"), "kip-in", f"Factored moment {loading.words}")
    work.take(Fy="fy")
    flange = "bottom" if segment.hogging else "top"
    label = f"Unbraced length of the {flange} flange, between {length(segment.start)} and {length(segment.stop)}"
    work.given("Lb", segment.unbraced, "in", label, field=segment.field)
    if case.cb:
        work.take(Cb="cb")
    elif segment.gradient:
        places = ("Mmax", "greatest"), ("MA", "at a quarter"), ("MB", "at the middle"), ("MC", "at three quarters")
        for (symbol, place), moment in zip(places, bending.diagram, strict=True):
            work.given(symbol, moment, "kip-in", f"Factored moment in the segment: {place}", "statics")
        work.step("Cb", _CB, "", "Moment gradient factor", "AISC 360 F1-1")
    else:
        work.given("Cb", 1.0, "", "Moment gradient factor", "AISC 360 F1")
    strong_axis(work, case.shape)
    return work


def composite_strength(work: Work, case: GirderCase) -> float:
    """A bound from above on phiMn with the slab: all the steel yields in tension, over the widest slab allowed."""
    assert case.shape and case.slab
    case.shape.give(work, "Ag", "d")
    give_slab(work, case)
    work.step("a", "min(Ag * Fy / (0.85 * fc * bs), tc)", "in", "Depth of the stress block", "AISC 360 I3.2a")
    label = "The most that full composite action could give"
    return work.step("phiMc", f"{PHI} * Ag * Fy * (d / 2 + ts - a / 2)", "kip-in", label, "AISC 360 I3.2a")


def give_slab(work: Work, case: GirderCase) -> None:
    assert case.slab
    work.given("ts", case.slab.depth, "in", "Depth of the slab", field="slab")
    work.given("tc", case.slab.topping, "in", "Concrete over the deck", field="slab")
    work.given("fc", case.slab.fc, "ksi", "Concrete strength", field="slab")
    work.step("bs", "L / 4", "in", "Greatest effective width of the slab", "AISC 360 I3.1a")
