"""A boxed or back-to-back header (AISI S100-16, chapters F, G and H). Its C sections add, and its tracks do not."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from ...combinations import SERVICE
from ...workings import Work
from .header_forces import (
    STATICS,
    HeaderCase,
    SimpleSpan,
    add_factored_loads,
    add_moment,
    add_service_loads,
    strength_spans,
)
from .section import AISI, add_web
from .strength import PHI_BENDING, bending, stiffness
from .webs import PHI_SHEAR, SHORTEST_BEARING, Loading, crippling_strength, shear_strength

LIVE_LIMIT, TOTAL_LIMIT = 360, 240
"""The deflection may reach the span over these."""
_NEAR_BEARING = 1.5
"""Flat widths of the web. A load with less clear distance to a support presses both flanges with it (G5)."""
_WITH_BENDING = {"boxed": (0.91, 1.33), "back-to-back": (0.88, 1.46)}
"""The coefficient on the bearing load in Eq. H3-1 and H3-2, and the limit that their sum has."""
_PHI_WITH_BENDING = 0.90


def flexure(case: HeaderCase) -> Work:
    """`Mu`, and the design moments against local buckling, `Ma`, and against distortional buckling, `Mad`."""
    work, span = Work(case), max(strength_spans(case), key=lambda one: one.moment(one.peak))
    work.include(bending(case.channel))
    add_factored_loads(work, case, span.combination)
    add_moment(work, case, span.peak, "the greatest moment")
    work.step("Ma", f"{PHI_BENDING} * n * Mnl", "kip-in", "Design moment, local", f"{AISI} F3")
    work.step("Mad", f"{PHI_BENDING} * n * Mnd", "kip-in", "Design moment, distortional", f"{AISI} F4")
    work.note("The C sections are taken as fastened together and to their tracks, so that they cannot twist.")
    return work


def _local_moment(work: Work, case: HeaderCase) -> float:
    return work.given("Mnl", bending(case.channel)["Mnl"], "kip-in", "Nominal moment of one section", "header.flexure")


def shear(case: HeaderCase) -> Work:
    """`Vu` and `Va`. Where it has point loads, `U` is the greatest interaction with bending beside one."""
    work, span = Work(case), max(strength_spans(case), key=lambda one: one.end_shear)
    add_web(work, case.channel)
    shear_strength(work, case.channel)
    add_factored_loads(work, case, span.combination)
    left, right = ("".join(f" - P{i}" for i, load in enumerate(case.loads, 1) if load.x == x) for x in (0, case.span))
    work.step("Vu", f"max(Rl{left}, Rr{right})", "kip", "Factored shear", STATICS)
    strength = work.step("Va", f"{PHI_SHEAR} * n * qs * Vn", "kip", "Design shear strength", f"{AISI} G2")
    if not case.within_span:
        return work
    _local_moment(work, case)
    moment = work.step("Ma", f"{PHI_BENDING} * n * Mnl", "kip-in", "Design moment, local", f"{AISI} F3")
    sides = ((case.loads[i].x, passed) for i in case.within_span for passed in (i, i + 1))
    x, passed = max(sides, key=lambda side: math.hypot(span.moment(side[0]) / moment, span.shear(*side) / strength))
    add_moment(work, case, x, "where shear and bending are worst together")
    loads = "".join(f" - P{i}" for i in range(1, passed + 1))
    work.step("Vx", f"abs(Rl - wu * x{loads})", "kip", "Factored shear there", STATICS)
    work.step("U", "sqrt((Mu / Ma) ** 2 + (Vx / Va) ** 2)", "", "Interaction", f"{AISI} H2")
    return work


class Crippled(NamedTuple):
    """The webs at one bearing. Its work holds `Pu` and `Pa`, and `U` if there is bending there too."""

    work: Work
    at_end: bool

    @property
    def ratio(self) -> float:
        return max(self.work["Pu"] / self.work["Pa"], 0.0 if self.at_end else self.work["U"])


def _crippling(case: HeaderCase, span: SimpleSpan, force: str, length: float, loading: Loading) -> Work:
    work = Work(case)
    add_web(work, case.channel)
    add_factored_loads(work, case, span.combination)
    work.given("N", length, "in", "Bearing length", field="bearings")
    crippling_strength(work, case.arrangement, loading)
    work.step("Pu", force, "kip", "Factored force on this bearing", STATICS)
    work.step("Pa", "phi_w * n * Pn", "kip", "Design crippling strength", f"{AISI} G5")
    work.note("Punchouts are taken to lie clear of every bearing.")
    return work


def _under_load(case: HeaderCase, span: SimpleSpan, number: int, loading: Loading) -> Crippled:
    load, (on_bearing, limit) = case.loads[number], _WITH_BENDING[case.arrangement]
    work = _crippling(case, span, f"P{number + 1}", max(load.width, SHORTEST_BEARING), loading)
    add_moment(work, case, load.x, "this load")
    _local_moment(work, case)
    together = f"({on_bearing} * Pu / (n * Pn) + Mu / (n * Mnl)) / ({limit} * {_PHI_WITH_BENDING})"
    work.step("U", together, "", "Interaction with bending", f"{AISI} H3")
    return Crippled(work, at_end=False)


def _bearings(case: HeaderCase, span: SimpleSpan) -> Iterator[Crippled]:
    """Each end that rests on a stud, and each point load."""
    reach, near_an_end = _NEAR_BEARING * case.channel.section.flat_web, set()
    for force, x, length in zip(("Rl", "Rr"), (0.0, case.span), case.bearings, strict=True):
        near = {i for i, load in enumerate(case.loads) if abs(load.x - x) - (load.width + length) / 2 < reach}
        near_an_end |= near
        if length >= SHORTEST_BEARING:
            yield Crippled(_crippling(case, span, force, length, "ETF" if near else "EOF"), at_end=True)
    on_no_bearing = (i for i, load in enumerate(case.loads) if case.bearings[load.x > 0] < SHORTEST_BEARING)
    for number in sorted({*case.within_span, *on_no_bearing}):
        yield _under_load(case, span, number, "ETF" if number in near_an_end else "IOF")


def web_crippling(case: HeaderCase) -> Crippled | None:
    """The worst bearing. None where nothing bears on its flanges."""
    return max(
        (one for span in strength_spans(case) for one in _bearings(case, span)), key=lambda one: one.ratio, default=None
    )


def _sag(case: HeaderCase, uniform: str, point: str) -> str:
    """The deflection at `x`, as a formula. `point` holds {i} for a load's number."""
    terms, x = [f"{uniform} * x * (L ** 3 - 2 * L * x ** 2 + x ** 3) / 24"], SimpleSpan(case, SERVICE).lowest
    for i, load in enumerate(case.loads, 1):
        near, far = (f"a{i}", "(L - x)") if load.x < x else ("x", f"(L - a{i})")
        terms.append(f"{point.format(i=i)} * {near} * {far} * (L ** 2 - {near} ** 2 - {far} ** 2) / (6 * L)")
    return f"({' + '.join(terms)}) / (n * E * Ie)"


def deflection(case: HeaderCase) -> Work:
    """`dL` and `dT` under the live and the whole service load, and their limits `limL` and `limT`."""
    work = Work(case)
    work.include(stiffness(case.channel))
    add_service_loads(work, case)
    work.given("x", SimpleSpan(case, SERVICE).lowest, "in", "From the left bearing to the greatest deflection", STATICS)
    work.step("dL", _sag(case, "wL", "L{i}"), "in", "Deflection under live load", STATICS)
    work.step("dT", _sag(case, "(wD + wo + wL)", "(D{i} + L{i})"), "in", "Deflection under the whole load", STATICS)
    work.step("limL", f"L / {LIVE_LIMIT}", "in", "Limit under live load")
    work.step("limT", f"L / {TOTAL_LIMIT}", "in", "Limit under the whole load")
    return work
