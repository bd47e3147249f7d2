"""A joist's bending strength, deflection, screws and bridging (Design Manual 8, steps 2 to 11)."""

from ....calc.case import LENGTH_SLACK, ROUND_OFF
from ....calc.findings import Finding, Status
from ....calc.joists import design
from ....calc.joists.chords import LEAST_TOP_LEG, Chords
from ....calc.joists.loads import (
    JoistCase,
)
from ....calc.workings import Work
from ....units import amount, length, number
from ...registry import finding, requirement, rule, unchecked
from .inputs import joist_design

_CAMBER_STEP = 1 / 8
"""Inches. A message rounds the camber to this."""
_TESTED_DECK = "1.0C"
"""The one profile for which screw strengths are published."""


def _with_chords(chords: Chords, holds: bool) -> str:
    sizes = f"{chords.top.pair_name} over {chords.bottom.pair_name}"
    if not chords.estimated:
        return f"with chords {sizes}"
    return f"with estimated chords {sizes}" if holds else f"even with the best estimate, {sizes}"


def _moment_finding(work: Work, chords: Chords, stage: str, **reported: str) -> Finding:
    demand, capacity = work["Mu"], work["phiMn"]
    holds = demand <= capacity * (1 + ROUND_OFF)
    text = (
        f"{stage} the moment is {amount(demand, 'kip-in')}; the joist resists {amount(capacity, 'kip-in')} "
        f"{_with_chords(chords, holds)}."
    )
    return finding("pass" if holds else "fail", text, work, demand, capacity, "kip-in", **reported)


@rule(
    "joist.construction-flexure",
    title="Joist too weak for the wet concrete",
    clause="Design Manual 8, steps 2 to 5",
    trade="Joist supplier",
    advice="Use a deeper joist or heavier chords, or close up the joists.",
    loading=True,
)
def construction_flexure(case: JoistCase) -> Finding:
    """Until the concrete cures, the bare chords carry the slab and the crew. Fails where the moment under 1.2 D +
    1.4 L exceeds their strength, at 43 ksi in the top chord and 50 ksi in the bottom one. Where the chords are not
    given, the lightest adequate pair is estimated, and the rule fails only if there is none."""
    found = joist_design(case)
    if isinstance(found, Finding):
        return found
    design.construction_flexure(found.work, case, found.loads, found.chords)
    return _moment_finding(found.work, found.chords, "Before the concrete cures")


@rule(
    "joist.composite-flexure",
    title="Composite joist too weak in bending",
    clause="Design Manual 8, steps 6 and 7",
    trade="Joist supplier",
    advice="Use a deeper joist, a heavier bottom chord or a thicker slab, or close up the joists.",
    loading=True,
)
def composite_flexure(case: JoistCase) -> Finding:
    """In service the bottom chord yields against a block of concrete, which must fit above the deck. Fails where
    the moment under 1.2 D + 1.6 L exceeds that couple. Where the chords are not given, the lightest adequate pair is
    estimated, and the rule fails only if there is none."""
    found = joist_design(case)
    if isinstance(found, Finding):
        return found
    work, loads, chords = found
    design.composite_flexure(work, case, loads, chords)
    reported = {"chords_estimated": "yes" if chords.estimated else "no"}
    for name, angle in (("top_chord", chords.top), ("bottom_chord", chords.bottom)):
        if chords.adequate or getattr(case, name):
            reported[name] = angle.pair_name
    block, topping = work["a"], work["tc"]
    block_fits = block <= topping * (1 + ROUND_OFF)
    # Where the block does not fit, the moment is still what is reported if it is the worse fault.
    block_ratio = 1 if case.bottom_chord is None else block / topping
    if block_fits or work["Mu"] / work["phiMn"] > block_ratio:
        return _moment_finding(work, chords, "In service", **reported)
    text = (
        f"A bottom chord of {chords.bottom.pair_name} needs {length(block)} of concrete to yield against, "
        f"but there is {length(topping)} above the deck."
    )
    if case.bottom_chord is None:
        return unchecked(f"{text} The concrete is strong enough for the load; give the real chords.", work, **reported)
    return finding("fail", text, work, block, topping, "in", **reported)


@rule(
    "joist.deflection",
    title="Joist deflects too far under live load",
    clause="Design Manual 8, steps 8 and 9",
    trade="Joist supplier",
    advice="Use a deeper joist or heavier chords, or close up the joists.",
    loading=True,
)
def deflection(case: JoistCase) -> Finding:
    """Fails where the composite joist deflects more than L/360, or the limit that you set, under live load. Its
    stiffness is reduced for slip at the screws and for shear in the web. Reports the camber that levels the floor
    under the non-composite dead load."""
    found = joist_design(case)
    if isinstance(found, Finding):
        return found
    work, loads, chords = found
    design.deflection(work, case, loads, chords)
    sag, limit = work["delta"], work["limit"]
    holds = sag <= limit * (1 + ROUND_OFF)
    text = (
        f"Live load deflects the joist {amount(sag, 'in')} {_with_chords(chords, holds)}; "
        f"L/{number(case.deflection_limit)} is {amount(limit, 'in')}."
    )
    reported = {}
    if chords.adequate or not chords.estimated:
        reported["camber_in"] = work["camber"]
        text += f" Camber it {length(round(work['camber'] / _CAMBER_STEP) * _CAMBER_STEP)}."
    return finding("pass" if holds else "fail", text, work, sag, limit, "in", **reported)


@rule(
    "joist.shearflex",
    title="Too few flutes for the Shearflex screws",
    clause="Design Manual 3.5; 8, step 10",
    trade="Joist supplier",
    advice="Use a deeper joist, or a top chord whose thickness makes each screw stronger.",
    loading=True,
)
def shearflex(case: JoistCase) -> Finding:
    """The screws in each half of the span pass the bottom chord's force into the slab. Fails where they outnumber
    the deck's flutes, which take one each. Reports the count and the pattern. Screw strengths are published for 1.0C
    deck only, so on any other deck the count is a guide and the rule is unchecked. Warns where the top chord's legs
    are under 1 1/2 in, the least that a screw is driven into."""
    found = joist_design(case, needs_adequate_chords=True)
    if isinstance(found, Finding):
        return found
    work, loads, chords = found
    strength = design.screw_strength(chords.top.thickness)
    if strength is None:
        work.given("t", chords.top.thickness, "in", "Thickness of the top chord", field="top_chord")
        return unchecked(f"Screw strengths are not published for a top chord {amount(work['t'], 'in')} thick.", work)
    design.screws(work, case, loads, chords, strength)
    count, flutes, deck = int(work["N"]), int(work["flutes"]), case.slab.deck
    reported: dict[str, float | str] = {"screws": count}
    text = f"Joist needs {count} Shearflex screws"
    if count <= flutes:
        reported["screw_pattern"] = f"36/{work['np']:.0f}"
        text += f" in a {reported['screw_pattern']} pattern"
    if deck.profile != _TESTED_DECK:
        text += f" at the strengths for 1.0C deck; none are published for {deck.profile}."
        return unchecked(text, work, **reported)
    text += f"; there are {flutes} flutes, at an assumed pitch of {length(deck.pitch)}."
    if count <= flutes and chords.top.leg < LEAST_TOP_LEG - LENGTH_SLACK:
        least = work.given("bmin", LEAST_TOP_LEG, "in", "Least leg of a top chord", "Design Manual 7")
        text += f" They need legs of {length(least)} to land on, but the top chord is {chords.top.pair_name}."
        return finding("warning", text, work, count, flutes, "", **reported)
    return finding("pass" if count <= flutes else "fail", text, work, count, flutes, "", **reported)


@rule(
    "joist.bridging",
    title="Too few rows of bridging",
    clause="Design Manual 3.7.6; 8, step 11",
    trade="Joist supplier",
    advice="Add rows of bridging at equal spaces, and anchor each row at its ends.",
)
def bridging(case: JoistCase) -> Finding:
    """Bridging holds the top chord straight until the deck is screwed down. Reports the rows that keep its
    slenderness within 170, and the lightest angle with l/r within 300 (200 for diagonals). Warns where bridging is
    modelled and has fewer rows. Stability during erection is for the manufacturer to check."""
    found = joist_design(case, needs_adequate_chords=case.top_chord is None)
    if isinstance(found, Finding):
        return found
    work = found.work
    rows = design.bridging_rows(work, case, found.chords.top)
    work.note("Every row must be anchored at its ends. The manufacturer checks stability during erection.")
    reported: dict[str, float | str] = {"bridging_rows": rows}
    text = "Joist needs no construction bridging"
    if rows:
        horizontal, diagonal = design.bridging_angles(work, case)
        text = f"Joist needs {rows} anchored {'row' if rows == 1 else 'rows'} of bridging"
        if diagonal:
            reported["diagonal_bridging_angle"] = diagonal.name
        if horizontal:
            reported["bridging_angle"] = horizontal.name
            text += f", {horizontal.name} if horizontal"
    if case.bridging_rows is None:
        text += ". None is modelled to compare." if rows else "."
        return requirement(text, work, **reported)
    work.take(modelled="bridging_rows")
    status: Status = "warning" if case.bridging_rows < rows else "pass"
    text += f"; the model has {case.bridging_rows}."
    return finding(status, text, work, rows, case.bridging_rows, "", **reported)
