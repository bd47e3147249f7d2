"""Vibration under walking, by AISC Design Guide 11 as Design Manual 8, step 12 applies it."""

from dataclasses import dataclass

from ...units import length
from ..sections.steel import STEEL_PLF_PER_IN2
from ..workings import Work
from .chords import Chords
from .design import add_composite_section, add_slab, add_steel_section
from .loads import GirderMode, JoistCase

_STEP = "Design Manual 8, step 12"
_GUIDE = "AISC Design Guide 11"

ACCELERATION_LIMIT = 0.5
"""Per cent of gravity. The greatest peak acceleration that is comfortable (Design Manual 8, step 12)."""
LEAST_FREQUENCY = 3.0
"""Hz. A slower floor can resonate with the pace itself, and not only with its harmonics."""
WIDE_FLOOR = 1.5
"""A floor this many times as wide as a joist panel does not limit it, since the panel may take two thirds."""
_STANDARD_SEAT_DEPTH = 2.5
"""Inches. How far a standard seat lifts the deck above a girder."""
_ONE_SIDED_SPANS = 1.01
"""A girder has joists on one side only if their spans sum to less than this many times the joist's own."""


@dataclass(frozen=True, slots=True)
class Response:
    """A mode's frequency in Hz, and its peak acceleration in percent of gravity."""

    frequency: float
    acceleration: float


def add_concrete(work: Work, case: JoistCase) -> None:
    """The slab, with the dynamic modular ratio `n`."""
    add_slab(work, case)
    work.given("wc", case.slab.unit_weight, "pcf", "Unit weight of concrete", field="slab.unit_weight")
    work.step("Ec", "1.35 * wc**1.5 * sqrt(fc)", "ksi", "Dynamic modulus of concrete", _STEP, empirical=True)
    work.step("n", "E / Ec", "", "Dynamic modular ratio", _STEP)


def joist_mode(work: Work, case: JoistCase, chords: Chords) -> Response:
    """The joists and slab on rigid supports."""
    work.take(s="tributary")
    add_steel_section(work, case, chords)
    add_concrete(work, case)
    work.step("be", "min(s, 0.4 * L)", "in", "Effective width of the slab", _STEP)
    add_composite_section(work)
    work.step("Ieff", "1 / ((1 / Cr - 1) / Ichords + 1 / Icomp)", "in4", "Effective moment of inertia", _STEP)
    work.given("qs", case.slab.weight, "psf", "Weight of concrete and deck", field="slab.depth")
    work.given("qj", 3.1, "psf", "Weight of joists and bridging", _STEP)
    work.given("qa", 15, "psf", "Dead and live load that is there from day to day", _STEP)
    work.step("q", "qs + qj + qa", "psf", "Weight that vibrates", _STEP)
    return panel_response(work, case)


def panel_response(work: Work, case: JoistCase) -> Response:
    """The response of a joist panel, from its stiffness `Ieff` and its weight `q`."""
    work.take(L="span", s="tributary", beta="damping")
    work.given("g", 386, "in/s2", "Acceleration of gravity", _STEP)
    work.given("Po", 65, "lb", "Force of walking", _STEP)
    work.step("dj", "5 * q * s * L**4 / (384 * E * Ieff)", "in", "Deflection of the joist under that weight", _STEP)
    work.step("fj", "0.18 * sqrt(g / dj)", "Hz", "Frequency of the joist mode", _STEP)
    work.step("Ds", "(tc + hd / 2)**3 / (12 * n)", "in4/ft", "Stiffness of the slab across the joists", _STEP)
    work.step("Dj", "Ieff / s", "in4/ft", "Stiffness along the joists", _STEP)
    factor = 1 if case.interior_edge else 2
    if case.interior_edge:
        work.note("The joist lies beside an open edge inside the building, which halves the panel's width.")
    if case.floor_width is None:
        width = work.step("Bj", f"{factor} * (Ds / Dj)**0.25 * L", "in", "Width of the joist panel", _STEP)
        work.note(f"The floor's width is not known; it is taken to be at least {length(WIDE_FLOOR * width)}.")
    else:
        work.take(Fw="floor_width")
        work.step("Bj", f"min({factor} * (Ds / Dj)**0.25 * L, 2 * Fw / 3)", "in", "Width of the joist panel", _STEP)
    work.step("Wj", "q * Bj * L", "kip", "Weight of the joist panel", _STEP)
    work.step("aj", "Po * exp(-0.35 * fj) / (beta * Wj)", "%", "Peak acceleration of the joist mode, over g", _STEP)
    return Response(work["fj"], work["aj"])


def _add_girder_inertia(work: Work, girder: GirderMode) -> None:
    """Ig. Standard seats are flexible, so they develop only a quarter of what the slab would add."""
    work.given("Ix", girder.inertia, "in4", "Moment of inertia of the bare girder", field="girder")
    work.given("Ag", girder.weight / STEEL_PLF_PER_IN2, "in2", "Area of the girder, from its weight", field="girder")
    if girder.depth is None:
        work.step("dG", "2 * sqrt(Ix / Ag)", "in", "Least depth that such a girder can have")
    else:
        work.given("dG", girder.depth, "in", "Depth of the girder", field="girder")
    seat = 0.0 if girder.flush else _STANDARD_SEAT_DEPTH
    work.given("hs", seat, "in", "Height of the deck above the girder", "Flush Seat Design Guide 1.1")
    formula = "min(0.2 * Lg, L / 2) + min(0.2 * Lg, (Lt - L) / 2)"
    work.step("bg", formula, "in", "Effective width of the slab over the girder", _GUIDE)
    work.step("Acg", "bg * tc / n", "in2", "Transformed area of that topping", _GUIDE)
    formula = "Ix + Acg * tc**2 / 12 + Ag * Acg / (Ag + Acg) * (dG / 2 + hs + hd + tc / 2)**2"
    work.step("Ic", formula, "in4", "Moment of inertia of girder and slab", _GUIDE)
    work.step("Ig", "Ic" if girder.flush else "Ix + (Ic - Ix) / 4", "in4", "Effective for the girder", _GUIDE)


def combined_mode(work: Work, girder: GirderMode) -> Response:
    """The joists and their girder together. Follows `joist_mode`."""
    work.given("Lg", girder.span, "in", "Span of the girder", field="girder")
    work.given("wG", girder.weight, "plf", "Weight of the girder", field="girder")
    work.given("Lt", max(girder.joist_span, work["L"]), "in", "Sum of the joist spans on it", field="girder")
    _add_girder_inertia(work, girder)
    work.step("wg", "q * Lt / 2 + wG", "plf", "Weight along the girder", _GUIDE)
    work.step("dg", "5 * wg * Lg**4 / (384 * E * Ig)", "in", "Deflection of the girder under that weight", _GUIDE)
    work.step("Dg", "2 * Ig / Lt", "in4/ft", "Stiffness along the girder", _GUIDE)
    if girder.floor_length is None:
        work.step("Fl", "Lt", "in", "Floor length along the joists: the bays beside the girder", _GUIDE)
    else:
        work.given("Fl", girder.floor_length, "in", "Floor length along the joists", field="girder")
    one_sided = work["Lt"] < _ONE_SIDED_SPANS * work["L"]
    formula = f"min(1.6 * (Dj / Dg)**0.25 * Lg, 2 * {'min(Fl, L)' if one_sided else 'Fl'} / 3)"
    work.step("Bg", formula, "in", "Width of the girder panel", _GUIDE)
    work.step("Wg", "2 * wg / Lt * Bg * Lg", "kip", "Weight of the girder panel", _GUIDE)
    work.step("fn", "0.18 * sqrt(g / (dj + dg))", "Hz", "Frequency of the combined mode", _GUIDE)
    work.step("dr", "dg * max(0.5, min(1, Lg / Bj))", "in", "Reduced for a girder shorter than the panel", _GUIDE)
    work.step("W", "(dj * Wj + dr * Wg) / (dj + dr)", "kip", "Weight of the combined mode", _GUIDE)
    work.step("ac", "Po * exp(-0.35 * fn) / (beta * W)", "%", "Peak acceleration of the combined mode, over g", _GUIDE)
    work.note("The Ecospan manuals work no example of the combined mode.")
    return Response(work["fn"], work["ac"])
