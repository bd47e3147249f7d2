"""The limits of the standard flush seat: its gap, its reaction and the width under it."""

from .....calc.case import LENGTH_SLACK, ROUND_OFF
from .....calc.findings import Finding, Status
from .....calc.seats import flush as seat
from .....calc.seats.flush import GUIDE, FlushCase
from .....calc.workings import Work
from .....units import amount, length
from ....registry import finding, rule, unchecked
from .inputs import NO_GAP, NO_LOAD, TESTED_GAP, WALLS, not_checked, other_series

DETAILED_GAP = 7 / 8
"""Inches. The widest design gap in the guide's standard details (Table 2.1)."""
GREATEST_REACTION = 10
"""Kips, in service. The most that the manufacturer recommends for a flush seat (1.3)."""
LEAST_SHARED_WIDTH = 5
"""Inches. The narrowest flange on which two opposing seats can both bear (2.2)."""
LEAST_CHORD_LEG = 2.5
"""Inches. The narrowest angle in a joist girder's chord that gives a seat its bearing (3.2)."""
_UNOPPOSED = "No seat opposes this one on {other}, so it has the flange to itself."


@rule(
    "flush.gap",
    title="Flush seat gap too wide",
    clause=f"{GUIDE} 2.3, 3.3, Appendix C",
    trade="Joist supplier",
    advice="Lengthen the joist, so that its vertical plate stands 1/2 in clear of the support.",
)
def gap(case: FlushCase) -> Finding:
    """The seat plate bends across the gap between the support and the vertical plate. The design gap adds 1/4 in of
    tolerance on rolled steel, and the corner radius on a tube. It warns over 7/8 in, the widest that the guide
    details, and fails over 1 1/2 in, the widest tested. On a tube it only warns, as the guide's own example is wider
    still. Reports the standard "A" dimension and, on a tube, the joist's eccentricity."""
    if not case.ecospan:
        return other_series(case)
    if case.gap is None:
        return not_checked(case, NO_GAP)
    work = Work(case)
    design = seat.design_gap(work, case)
    work.given("Ld", DETAILED_GAP, "in", "Widest gap that is detailed", f"{GUIDE} Table 2.1")
    work.given("Lt", TESTED_GAP, "in", "Widest gap that was tested", f"{GUIDE} Appendix C")
    reported: dict[str, float] = {}
    a = seat.standard_a(case)
    if a is not None:
        label = 'Standard "A", from the centre of the support to the end of the top chord'
        reported["standard_a_in"] = work.given("A", a, "in", label, f"{GUIDE} Tables 2.1 and 3.1")
    if case.gap < -LENGTH_SLACK:
        return unchecked(f"There is no gap: the seat runs {length(-case.gap)} into {{other}}.", work, **reported)
    tube = case.support == "hss"
    if tube and case.hss is None:
        if design <= DETAILED_GAP + LENGTH_SLACK:
            return unchecked("The wall of {other} is not known, and its corner radius adds to the gap.", work)
        work.note("The tube's wall is not known. Its corner radius widens the gap further.")
    elif tube:
        reported["joist_eccentricity_in"] = seat.joist_eccentricity(work)
    reported["design_gap_in"] = design
    text = f"Seat stands {length(case.gap)} clear of {{other}}, a design gap of {length(design)}"
    if design > TESTED_GAP + LENGTH_SLACK:
        text += f"; none over {length(TESTED_GAP)} has been tested."
        return finding("warning" if tube else "fail", text, work, design, TESTED_GAP, "in", **reported)
    status: Status = "warning" if design > DETAILED_GAP + LENGTH_SLACK else "pass"
    text += f"; the guide details up to {length(DETAILED_GAP)}."
    return finding(status, text, work, design, DETAILED_GAP, "in", **reported)


@rule(
    "flush.reaction",
    title="Reaction too great for a flush seat",
    clause=f"{GUIDE} 1.3",
    trade="Structural",
    advice="Use a standard seat, close up the joists, or ask the manufacturer for a special design.",
    loading=True,
)
def reaction(case: FlushCase) -> Finding:
    """Fails where the service reaction is over 10 kips, the most that the manufacturer recommends for a flush seat."""
    if not case.ecospan:
        return other_series(case)
    if not case.loaded:
        return not_checked(case, NO_LOAD)
    work = Work(case)
    seat.add_reactions(work)
    load = work.step("P", "Pnc + Pcd + Pll", "kip", "Service reaction", f"{GUIDE} 1.3")
    limit = work.given("Pmax", GREATEST_REACTION, "kip", "Greatest reaction on a flush seat", f"{GUIDE} 1.3")
    text = f"Seat carries {amount(load, 'kip')} in service; a flush seat may carry {amount(limit, 'kip')}."
    return finding("fail" if load > limit + ROUND_OFF else "pass", text, work, load, limit, "kip")


def _top_width(work: Work, case: FlushCase) -> float | None:
    """The narrower of the measured width and the named section's."""
    if case.flange_width is not None:
        work.take(bm="flange_width")
    if case.support == "wide_flange" and case.girder:
        work.given("bf", case.girder.flange_width, "in", f"Flange width of {case.girder.name}", field="girder")
    elif case.support == "hss" and case.hss and case.flange_width is None:  # Which way up it lies is not known.
        work.given("bf", min(case.hss.width, case.hss.depth), "in", f"Narrower side of {case.hss.name}", field="hss")
    elif case.support == "joist_girder" and case.chord:
        work.given("b", case.chord.leg, "in", f"Leg of the chord, {case.chord.pair_name}", field="chord")
        work.step("bf", "2 * b + 1", "in", "Width of the chord", f"{GUIDE} Table 3.1", empirical=True)
    return min((work[symbol] for symbol in ("bm", "bf") if symbol in work), default=None)


def _chord_leg(work: Work) -> Finding:
    """Whether the angles of a joist girder's chord are wide enough. Follows `_top_width`."""
    if "b" not in work:
        work.step("b", "(bm - 1) / 2", "in", "Leg of the chord", f"{GUIDE} Table 3.1", empirical=True)
    leg = work["b"]
    needed = work.given("legmin", LEAST_CHORD_LEG, "in", "Least leg of a chord", f"{GUIDE} 3.2")
    text = f"The chord of {{other}} has legs of {length(leg)}; flush seats should have {length(needed)}."
    return finding("warning" if leg < needed - LENGTH_SLACK else "pass", text, work, needed, leg, "in")


def _narrow_tube(work: Work, case: FlushCase) -> Finding | None:
    """The warning for a tube with too little flat between its corners. Follows `_top_width`."""
    if case.support != "hss" or case.hss is None:
        return None
    source = f"{GUIDE} Appendix C"
    width = "bm" if "bm" in work else "bf"
    work.given("t", case.hss.wall, "in", f"Wall of {case.hss.name}", field="hss")
    flat = work.step("flat", f"max(0, {width} - {2 * seat.TUBE_CORNER} * t)", "in", "Flat of the tube", source)
    bearing = work.given("N", seat.TUBE_BEARING, "in", "Bearing of each seat on the flat", source)
    seats, needed = ("opposing seats", 2 * bearing) if case.opposed else ("the seat", bearing)
    if flat >= needed - LENGTH_SLACK:
        return None
    text = f"Only {length(flat)} of {{other}} is flat between its corners; {seats} should have {length(needed)}."
    return finding("warning", text, work, needed, flat, "in")


@rule(
    "flush.flange-width",
    title="Support too narrow for flush seats",
    clause=f"{GUIDE} 2.2, 3.2, Appendix C",
    trade="Structural",
    advice="Choose a girder with a wider flange or chord, or stagger the joists on its two sides.",
)
def flange_width(case: FlushCase) -> Finding | None:
    """Two opposing seats need a flange at least 5 in wide to bear on; a narrower one fails. A joist girder whose chord
    angles have legs under 2 1/2 in warns, as does a tube with less than 2 1/2 in for each seat between its corners."""
    if case.support in WALLS:
        return None
    if not case.ecospan:
        return other_series(case)
    work = Work(case)
    width = _top_width(work, case)
    least = work.given("bmin", LEAST_SHARED_WIDTH, "in", "Least width under opposing seats", f"{GUIDE} 2.2")
    if width is None:
        if case.opposed or case.support == "joist_girder":
            return unchecked("The width of {other} is not known.", work)
        return finding("pass", _UNOPPOSED, work)
    shared = f"Opposing seats share {length(width)} on {{other}}; they need {length(least)}."
    if case.opposed and width < least - LENGTH_SLACK:
        return finding("fail", shared, work, least, width, "in")
    if case.support == "joist_girder":
        return _chord_leg(work)
    if warning := _narrow_tube(work, case):
        return warning
    return finding("pass", shared, work, least, width, "in") if case.opposed else finding("pass", _UNOPPOSED, work)
