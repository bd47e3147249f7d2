"""Strength, stiffness, screws and bridging of a composite joist (Design Manual 2.6, 3.5, 3.7.6 and 8)."""

from collections.abc import Sequence
from itertools import pairwise

from ...units import length
from ..case import ROUND_OFF
from ..combinations import CONSTRUCTION, IN_SERVICE
from ..sections.angles import Angle
from ..sections.steel import E
from ..workings import Work
from .chords import COMPRESSION_STRESS, SIZES, TENSION_STRESS, Chords
from .loads import JoistCase, LineLoads, add_loads

STEP = "Design Manual 8, step"

RESIDENTIAL_LOAD = 448
"""Plf. The total load behind the longer spans of Table 2-3."""
COMMERCIAL_LOAD = 628
"""Plf. The total load behind its shorter spans."""

# Table 2-3: the longest span in feet by depth in inches, under each of those loads.
_RESIDENTIAL_SPANS = ((10, 25), (12, 30), (14, 35), (16, 40), (18, 45), (20, 49), (22, 52), (24, 54))
_COMMERCIAL_SPANS = ((10, 25), (12, 30), (14, 34), (16, 36), (18, 39), (20, 41), (22, 43), (24, 45))
# Table 3-3: the nominal strength of one screw in kips, by top chord thickness.
_SCREW_STRENGTHS = ((0.109, 4.0), (0.138, 4.0), (0.155, 4.3), (0.187, 5.3), (0.25, 3.8))

SHALLOWEST, DEEPEST = _RESIDENTIAL_SPANS[0][0], _RESIDENTIAL_SPANS[-1][0]
"""Inches. The depths at which Table 2-3 begins and ends."""


def _interpolate(table: Sequence[tuple[float, float]], x: float) -> float | None:
    """Reads a table of (x, y) linearly. None outside it."""
    for (x0, y0), (x1, y1) in pairwise(table):
        if x0 - ROUND_OFF <= x <= x1 + ROUND_OFF:
            return y0 + (y1 - y0) * (x - x0) / (x1 - x0)
    return None


def tabulated_spans(depth: float) -> tuple[float, float] | None:
    """The longest spans in inches under the two loads, or None for a depth outside Table 2-3."""
    light, heavy = _interpolate(_RESIDENTIAL_SPANS, depth), _interpolate(_COMMERCIAL_SPANS, depth)
    return None if light is None or heavy is None else (12 * light, 12 * heavy)


def screw_strength(thickness: float) -> float | None:
    """Qn on 1.0C deck, or None for a top chord outside Table 3-3."""
    return _interpolate(_SCREW_STRENGTHS, thickness)


def _chord_origin(case: JoistCase, side: str) -> tuple[str, str]:
    """The `source` and the `field` of a term that describes the `top` or `bottom` chord."""
    field = f"{side}_chord"
    return ("Estimate", "") if getattr(case, field) is None else ("", field)


def _add_chord(work: Work, case: JoistCase, chords: Chords, side: str, *, inertia: bool = False) -> None:
    """Records the `top` or `bottom` chord as Atc, ytc and Itc, or as Abc, ybc and Ibc."""
    angle: Angle = getattr(chords, side)
    source, field = _chord_origin(case, side)
    key = f"{side[0]}c"
    work.given(f"A{key}", 2 * angle.area, "in2", f"Area of the {side} chord, {angle.pair_name}", source, field)
    work.given(f"y{key}", angle.centroid, "in", f"Centroid of the {side} chord, from its outer face", source, field)
    if inertia:
        work.given(f"I{key}", 2 * angle.inertia, "in4", f"Moment of inertia of the {side} chord", source, field)
    if not field:
        work.note("Chords that are not given are estimated. The manufacturer designs the real ones.")


def _add_chords(work: Work, case: JoistCase, chords: Chords, *, inertia: bool = False) -> None:
    work.take(D="depth", L="span")
    _add_chord(work, case, chords, "top", inertia=inertia)
    _add_chord(work, case, chords, "bottom", inertia=inertia)
    work.step("de", "D - ytc - ybc", "in", "Distance between the chords' centroids", f"{STEP} 7")


def add_slab(work: Work, case: JoistCase) -> None:
    """The slab, and its topping tc."""
    slab = case.slab
    work.given("h", slab.depth, "in", "Total slab depth", field="slab.depth")
    work.given("hd", slab.deck.depth, "in", f"Depth of {slab.deck.name} deck", field="slab.deck")
    work.given("fc", slab.fc, "ksi", "Concrete strength", field="slab.fc")
    work.step("tc", "h - hd", "in", "Concrete above the deck", "Design Manual 2.3")


def construction_flexure(work: Work, case: JoistCase, loads: LineLoads, chords: Chords) -> None:
    """Mu and phiMn of the bare joist under wet concrete."""
    add_loads(work, case, loads, "nc", "cl")
    _add_chords(work, case, chords)
    work.given("Fc", COMPRESSION_STRESS, "ksi", "Nominal stress in compression", f"{STEP} 4")
    work.given("Fy", TENSION_STRESS, "ksi", "Nominal stress in tension", f"{STEP} 4")
    work.step("wu", CONSTRUCTION.formula("wnc", live="wcl"), "plf", "Factored load during construction", f"{STEP} 2")
    work.step("Mu", "wu * L**2 / 8", "kip-in", "Factored moment", f"{STEP} 3")
    work.step("phiMn", "0.9 * de * min(Fc * Atc, Fy * Abc)", "kip-in", "Design moment strength", f"{STEP} 4")


def composite_flexure(work: Work, case: JoistCase, loads: LineLoads, chords: Chords) -> None:
    """Mu and phiMn of the composite section. Where the block `a` is deeper than the topping, the topping limits it."""
    add_loads(work, case, loads, "nc", "cd", "ll")
    work.take(D="depth", L="span", s="tributary")
    _add_chord(work, case, chords, "bottom")
    add_slab(work, case)
    work.given("Fy", TENSION_STRESS, "ksi", "Nominal stress in tension", f"{STEP} 4")
    work.step("wu", IN_SERVICE.formula("wnc", "wcd", live="wll"), "plf", "Factored load in service", f"{STEP} 2")
    work.step("Mu", "wu * L**2 / 8", "kip-in", "Factored moment", f"{STEP} 3")
    work.step("be", "min(s, L / 4)", "in", "Effective width of the slab", f"{STEP} 7")
    block = work.step("a", "Abc * Fy / (0.85 * fc * be)", "in", "Depth of the compression block", f"{STEP} 7")
    depth, force = ("a", "Abc * Fy") if block <= work["tc"] else ("tc", "0.85 * fc * be * tc")
    work.step("dc", f"D - ybc + h - {depth} / 2", "in", "Lever arm of the composite section", f"{STEP} 7")
    work.step("phiMn", f"0.9 * {force} * dc", "kip-in", "Design moment strength", f"{STEP} 7")


def add_steel_section(work: Work, case: JoistCase, chords: Chords) -> None:
    """Ichords, its centroid yj, and Cr, the allowance for shear deformation of the web."""
    _add_chords(work, case, chords, inertia=True)
    work.given("E", E, "ksi", "Modulus of elasticity of steel", f"{STEP} 8")
    work.step("Ach", "Atc + Abc", "in2", "Area of both chords", f"{STEP} 12")
    work.step("Ichords", "Atc * Abc * de**2 / Ach + Itc + Ibc", "in4", "Moment of inertia of the chords", f"{STEP} 12")
    work.step("yj", "ytc + Abc * de / Ach", "in", "Centroid of the chords, from the joist's top", f"{STEP} 12")
    # The manual prints the rod formula without its ceiling of 0.9, but its Table 3-2 was worked with it.
    formula = "min(0.9, 0.721 + 0.00725 * L / D)" if case.web == "rod" else "0.9 * (1 - exp(-0.28 * L / D))**2.8"
    work.step("Cr", formula, "", f"Reduction for shear in {case.web} webs", f"{STEP} 12")


def add_composite_section(work: Work) -> None:
    """Icomp, from the width `be`, the modular ratio `n` and the topping alone."""
    work.step("Ac", "be * tc / n", "in2", "Transformed area of the topping", f"{STEP} 12")
    formula = "Ichords + Ac * tc**2 / 12 + Ach * Ac / (Ach + Ac) * (yj + hd + tc / 2)**2"
    work.step("Icomp", formula, "in4", "Moment of inertia of the composite section", f"{STEP} 12")


def deflection(work: Work, case: JoistCase, loads: LineLoads, chords: Chords) -> None:
    """The live load deflection `delta`, its `limit`, and the `camber`."""
    add_loads(work, case, loads, "nc", "ll")
    work.take(s="tributary", ratio="deflection_limit")
    add_steel_section(work, case, chords)
    add_slab(work, case)
    work.given("wc", case.slab.unit_weight, "pcf", "Unit weight of concrete", field="slab.unit_weight")
    work.step("camber", "5 * wnc * L**4 / (384 * E * Cr * Ichords)", "in", "Camber", f"{STEP} 8")
    work.step("Ec", "0.033 * wc**1.5 * sqrt(1000 * fc)", "ksi", "Modulus of concrete", "ACI 318", empirical=True)
    work.step("n", "E / Ec", "", "Modular ratio", f"{STEP} 9")
    work.step("be", "min(s, L / 4)", "in", "Effective width of the slab", f"{STEP} 7")
    add_composite_section(work)
    work.step("I", "0.95 * Icomp / (0.92 + 79 / (L / D)**2)", "in4", "Reduced for slip and web shear", f"{STEP} 9")
    work.step("delta", "5 * wll * L**4 / (384 * E * I)", "in", "Live load deflection", f"{STEP} 9")
    work.step("limit", "L / ratio", "in", "Permitted deflection", f"{STEP} 9")


def screws(work: Work, case: JoistCase, loads: LineLoads, chords: Chords, strength: float) -> None:
    """The screws needed `N`, the `flutes` that can take one, and `np` of the sparsest pattern 36/np that will do."""
    deck = case.slab.deck
    composite_flexure(work, case, loads, chords)
    source, field = _chord_origin(case, "top")
    work.given("t", chords.top.thickness, "in", f"Thickness of the top chord, {chords.top.pair_name}", source, field)
    work.given("Qn", strength, "kip", "Nominal strength of one screw", "Design Manual Table 3-3")
    work.given("pitch", deck.pitch, "in", f"Flute pitch of {deck.profile} deck", field="slab.deck")
    work.given("cover", 36, "in", "Width of a deck sheet", "Design Manual 3.5.2")
    work.step("T", "Mu / dc", "kip", "Force in the bottom chord", f"{STEP} 10")
    work.step("N", "2 * max(1, ceil(T / (0.9 * Qn)))", "", "Screws needed in the span", f"{STEP} 10")
    work.step("flutes", "floor(L / pitch)", "", "Flutes in the span, at one screw each", "Design Manual 3.5.3")
    work.step("np", "max(3, ceil(cover * (N - 1) / L) + 1)", "", "Screws across a sheet", f"{STEP} 10")
    work.note(f"The manual gives no flute pitch for {deck.profile} deck; {length(deck.pitch)} is assumed.")


def bridging_rows(work: Work, case: JoistCase, top: Angle) -> int:
    """The rows that keep the top chord's slenderness within 170."""
    source, field = _chord_origin(case, "top")
    work.take(L="span")
    work.given("A1", top.area, "in2", f"Area of one angle of the top chord, {top.pair_name}", source, field)
    work.given("I1", top.inertia, "in4", "Moment of inertia of that angle", source, field)
    work.given("x1", top.centroid, "in", "Its centroid, from its back", source, field)
    work.given("gap", 9 / 16, "in", "Gap between the angles", f"{STEP} 11")
    work.step("ryy", "sqrt(I1 / A1 + (x1 + gap / 2)**2)", "in", "Radius of gyration, sideways", f"{STEP} 11")
    work.step("Lbr", "170 * ryy", "in", "Greatest distance between rows", "Design Manual 3.7.6")
    return int(work.step("rows", "max(0, ceil(L / Lbr) - 1)", "", "Rows of bridging needed", f"{STEP} 11"))


def bridging_angles(work: Work, case: JoistCase) -> tuple[Angle | None, Angle | None]:
    """The lightest angles for horizontal bridging, and for diagonals that are joined where they cross."""
    source = "Design Manual 3.7.6"
    work.take(D="depth", S="tributary" if case.spacing is None else "spacing")
    if case.spacing is None:
        work.note("The joist spacing is not known, so the bridging is sized for the tributary width.")
    level = work.step("rh", "S / 300", "in", "Least radius of gyration of horizontal bridging", source)
    crossed = work.step("rd", "sqrt(S**2 + D**2) / 2 / 200", "in", "Least radius of crossed diagonals", source)
    horizontal = next((angle for angle in SIZES if angle.least_radius >= level), None)
    diagonal = next((angle for angle in SIZES if angle.least_radius >= crossed), None)
    for symbol, angle in (("rzh", horizontal), ("rzd", diagonal)):
        if angle:
            work.given(symbol, angle.least_radius, "in", f"Least radius of gyration of {angle.name}", "Estimate")
    return horizontal, diagonal
