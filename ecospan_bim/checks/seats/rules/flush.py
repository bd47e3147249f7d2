"""Flush seats and the members under them (Flush Seat Design Guide)."""

from ....calc.case import LENGTH_SLACK
from ....calc.findings import Finding, Status
from ....calc.seats import flush as seat
from ....calc.seats.flush import GUIDE, FlushCase
from ....calc.sections.angles import Angle
from ....calc.sections.steel import WideFlange
from ....calc.workings import Work
from ....units import amount, length
from ...registry import finding, rule, unchecked

_WALLS = {"track": "a cold-formed wall", "masonry": "masonry", "concrete": "concrete", "icf": "ICF"}
_DETAILED_GAP = 7 / 8
_TESTED_GAP = 1.5
_LEVEL = 1 / 192
"""A slope up to 1/16 in per foot counts as level."""
_NO_GAP = "The gap between the seat's vertical plate and {other} is not known."
_NO_LOAD = "The joist's reaction is not known."


def _not_checked(case: FlushCase, reason: str) -> Finding:
    work = Work(case)
    work.take(g="plate_width")
    return unchecked(reason, work)


def _other_series(case: FlushCase) -> Finding:
    return _not_checked(
        case, "This is not an Ecospan joist. The setting joists.convert_other_series checks it as a conversion."
    )


def _girder(case: FlushCase) -> WideFlange | Finding | None:
    """The wide flange that the guide's equations need, or why they cannot be run, or None where they do not apply."""
    if case.support in _WALLS or case.support == "joist_girder":
        return None
    if not case.ecospan:
        return _other_series(case)
    if case.support == "hss":
        return _not_checked(case, "{other} is a tube, and the guide's equations cover wide flanges only.")
    if case.support == "steel":
        return _not_checked(case, "{other} is not known to be a wide flange, the only shape that the guide covers.")
    if case.girder is None:
        return _not_checked(case, "The size of {other} is not known.")
    return case.girder if case.loaded else _not_checked(case, _NO_LOAD)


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
        return _other_series(case)
    if case.gap is None:
        return _not_checked(case, _NO_GAP)
    work = Work(case)
    design = seat.design_gap(work, case)
    work.given("Ld", _DETAILED_GAP, "in", "Widest gap that is detailed", f"{GUIDE} Table 2.1")
    work.given("Lt", _TESTED_GAP, "in", "Widest gap that was tested", f"{GUIDE} Appendix C")
    reported: dict[str, float] = {}
    if (a := seat.standard_a(case)) is not None:
        label = 'Standard "A", from the centre of the support to the end of the top chord'
        reported["standard_a_in"] = work.given("A", a, "in", label, f"{GUIDE} Tables 2.1 and 3.1")
    if case.gap < -LENGTH_SLACK:
        return unchecked(f"There is no gap: the seat runs {length(-case.gap)} into {{other}}.", work, **reported)
    tube = case.support == "hss"
    if tube and case.hss is None:
        if design <= _DETAILED_GAP + LENGTH_SLACK:
            return unchecked("The wall of {other} is not known, and its corner radius adds to the gap.", work)
        work.note("The tube's wall is not known. Its corner radius widens the gap further.")
    elif tube:
        reported["joist_eccentricity_in"] = seat.joist_eccentricity(work)
    reported["design_gap_in"] = design
    text = f"Seat stands {length(case.gap)} clear of {{other}}, a design gap of {length(design)}"
    if design > _TESTED_GAP + LENGTH_SLACK:
        text += f"; none over {length(_TESTED_GAP)} has been tested."
        return finding("warning" if tube else "fail", text, work, design, _TESTED_GAP, "in", **reported)
    status: Status = "warning" if design > _DETAILED_GAP + LENGTH_SLACK else "pass"
    text += f"; the guide details up to {length(_DETAILED_GAP)}."
    return finding(status, text, work, design, _DETAILED_GAP, "in", **reported)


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
        return _other_series(case)
    if not case.loaded:
        return _not_checked(case, _NO_LOAD)
    work = Work(case)
    seat.add_reactions(work)
    load = work.step("P", "Pnc + Pcd + Pll", "kip", "Service reaction", f"{GUIDE} 1.3")
    limit = work.given("Pmax", 10, "kip", "Greatest reaction on a flush seat", f"{GUIDE} 1.3")
    text = f"Seat carries {amount(load, 'kip')} in service; a flush seat may carry {amount(limit, 'kip')}."
    return finding("fail" if load > limit + 1e-9 else "pass", text, work, load, limit, "kip")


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
    if case.support in _WALLS:
        return None
    if not case.ecospan:
        return _other_series(case)
    work = Work(case)
    width = _top_width(work, case)
    least = work.given("bmin", 5, "in", "Least width under opposing seats", f"{GUIDE} 2.2")
    if width is None and (case.opposed or case.support == "joist_girder"):
        return unchecked("The width of {other} is not known.", work)
    if width is not None and case.opposed and width < least - LENGTH_SLACK:
        text = f"Opposing seats share {length(width)} on {{other}}; they need {length(least)}."
        return finding("fail", text, work, least, width, "in")
    if case.support == "joist_girder":
        if "b" not in work:
            work.step("b", "(bm - 1) / 2", "in", "Leg of the chord", f"{GUIDE} Table 3.1", empirical=True)
        leg, needed = work["b"], work.given("legmin", 2.5, "in", "Least leg of a chord", f"{GUIDE} 3.2")
        text = f"The chord of {{other}} has legs of {length(leg)}; flush seats should have {length(needed)}."
        return finding("warning" if leg < needed - LENGTH_SLACK else "pass", text, work, needed, leg, "in")
    if case.support == "hss" and case.hss and width is not None:
        source = f"{GUIDE} Appendix C"
        work.given("t", case.hss.wall, "in", f"Wall of {case.hss.name}", field="hss")
        flat = work.step(
            "flat", f"max(0, {'bm' if 'bm' in work else 'bf'} - 4.5 * t)", "in", "Flat of the tube", source
        )
        needed = work.given("N", 2.5, "in", "Bearing of each seat on the flat", source) * (2 if case.opposed else 1)
        if flat < needed - LENGTH_SLACK:
            seats = "opposing seats" if case.opposed else "the seat"
            text = (
                f"Only {length(flat)} of {{other}} is flat between its corners; {seats} should have {length(needed)}."
            )
            return finding("warning", text, work, needed, flat, "in")
    if width is None or not case.opposed:
        return finding("pass", "No seat opposes this one on {other}, so it has the flange to itself.", work)
    text = f"Opposing seats share {length(width)} on {{other}}; they need {length(least)}."
    return finding("pass", text, work, least, width, "in")


def _loaded_flange(case: FlushCase) -> WideFlange | Angle | Finding | None:
    if case.support != "joist_girder":
        return _girder(case)
    if not case.ecospan:
        return _other_series(case)
    if case.chord is None:
        return _not_checked(case, "The chord of {other} is not known. Tell its manufacturer about the flush seats.")
    return case.chord if case.loaded else _not_checked(case, _NO_LOAD)


@rule(
    "flush.flange-bending",
    title="Girder flange too weak under a flush seat",
    clause=f"{GUIDE} 2.6, Eqns 1 and 2",
    trade="Structural",
    advice="Choose a girder with a thicker flange, or widen the seat plate.",
    loading=True,
)
def flange_bending(case: FlushCase) -> Finding | None:
    """A flush seat loads the tip of the flange, which folds along yield lines, and sooner where the girder's own
    bending already stresses it. Fails where the reaction exceeds that strength. With the girder's stress unknown, it
    passes only if it would at 0.6 Fy. On a joist girder's chord it warns, because the manufacturer designs that."""
    section = _loaded_flange(case)
    if section is None or isinstance(section, Finding):
        return section
    work = Work(case)
    demand = seat.required_strength(work, case)
    seat.yield_line(work, section)
    if case.girder_stress is None:
        work.step("fb", "0.6 * Fy", "ksi", "Bending stress assumed in the girder", f"{GUIDE} Appendix A")
    else:
        work.take(fb="girder_stress")
    seat.stressed_yield_line(work)
    capacity = seat.available_strength(work, case, "Rnyl")
    part = "chord" if isinstance(section, Angle) else "flange"
    loads = f"Seat puts {amount(demand, 'kip')} ({case.method}) on the {part} of {{other}}, which resists"
    when = f"at a bending stress of {amount(work['fb'], 'ksi')}"
    if demand <= capacity:
        return finding("pass", f"{loads} {amount(capacity, 'kip')} {when}.", work, demand, capacity, "kip")
    if case.girder_stress is None:
        work.note("The girder's bending stress is not known, so the strength with none is worked out too.")
        unstressed = seat.available_strength(work, case, "Pyl", "Rc0")
        if demand <= unstressed:
            text = f"{loads} {amount(unstressed, 'kip')} unstressed but {amount(capacity, 'kip')} {when}."
            return unchecked(f"{text} Its stress is not known.", work)
        capacity, when = unstressed, "even with no other stress"
    status: Status = "warning" if isinstance(section, Angle) else "fail"
    return finding(status, f"{loads} {amount(capacity, 'kip')} {when}.", work, demand, capacity, "kip")


@rule(
    "flush.web-bending",
    title="Girder web too weak under a flush seat",
    clause=f"{GUIDE} 2.7, Eqns 3 to 5",
    trade="Structural",
    advice="Choose a girder with a thicker web, stiffen the web, or line up the joists on its two sides.",
    loading=True,
)
def web_bending(case: FlushCase) -> Finding | None:
    """A seat with no equal opposite it twists the top flange and bends the web. Fails where the difference between
    the reactions on the two sides exceeds their combined strength."""
    girder = _girder(case)
    if not isinstance(girder, WideFlange):
        return girder
    work = Work(case)
    demand = seat.required_strength(work, case, net=True)
    seat.web_bending(work, girder)
    capacity = seat.available_strength(work, case, "Rbt")
    text = (
        f"{'Opposing seats differ by' if case.opposed else 'Seat loads one side with'} {amount(demand, 'kip')} "
        f"({case.method}); the web of {{other}} resists {amount(capacity, 'kip')}."
    )
    return finding("pass" if demand <= capacity else "fail", text, work, demand, capacity, "kip")


@rule(
    "flush.deflection",
    title="Flush seat drops too far",
    clause=f"{GUIDE} 2.8, Eqn 6",
    trade="Structural",
    advice="Choose a girder with a thicker or narrower flange, or widen the seat plate.",
    loading=True,
)
def deflection(case: FlushCase) -> Finding | None:
    """The flange dishes under the seat, which can crack the slab above it. The guide permits 1/4 in at service load,
    half before the concrete cures and half after. Its equation and its table disagree, so a seat fails only if it is
    over 1/4 in on the table's more lenient basis, and warns if the printed equation exceeds any of the limits."""
    girder = _girder(case)
    if not isinstance(girder, WideFlange):
        return girder
    if case.gap is None:
        return _not_checked(case, _NO_GAP)
    work = Work(case)
    design = seat.design_gap(work, case)
    drop = seat.seat_deflection(work, case, girder)
    limit = work.given("limit", 0.25, "in", "Permitted deflection, half in each stage", f"{GUIDE} 2.8")
    text = (
        f"Seat drops {amount(drop.tabulated, 'in')} on {{other}} by the guide's table and {amount(drop.total, 'in')} "
        f"by its equation; the limit is {length(limit)}."
    )
    stage, when = max((drop.noncomposite, "before"), (drop.composite, "after"))
    status: Status = "pass"
    if drop.tabulated > limit:
        status = "fail"
    elif drop.total > limit:
        status = "warning"
    elif stage > limit / 2:
        status = "warning"
        text += f" Of that, {amount(stage, 'in')} comes {when} the concrete cures, against {length(limit / 2)}."
    elif design > _TESTED_GAP + LENGTH_SLACK:
        return unchecked(f"A design gap of {length(design)} is wider than any that the equation was fitted to.", work)
    return finding(status, text, work, drop.tabulated, limit, "in", printed_deflection_in=drop.total)


def _attachment(case: FlushCase) -> dict[str, str]:
    """Design Manual 3.3 and Flush Seat Design Guide 2.4."""
    if case.support == "track":
        return {}
    if case.support not in _WALLS:
        bolts = ", or two 1/2 in A325 bolts" if case.support == "wide_flange" else ""
        return {"attachment": f"two 1/8 x 1 1/2 in fillet welds, 1/4 to 1/2 in from the support's edge{bolts}"}
    shoring = {"shoring": "under the seat until cured, if wall and slab are cast together"}
    return {"attachment": "two masonry screws", **(shoring if case.support == "icf" else {})}


@rule(
    "flush.support",
    title="Flush seat used outside its standard conditions",
    clause=f"{GUIDE} 1.2, 1.3, 4, 5",
    trade="Structural",
    advice="Use a standard seat, bear on a steel member, or agree a special detail with the manufacturer.",
)
def support(case: FlushCase) -> Finding:
    """A flush seat is made for a level joist on structural steel. It fails straight on a cold-formed track, or sloped
    against its support by more than 1/16 in per foot. It warns on masonry, concrete or ICF, where the manufacturer
    must design it specially with a plate at least 5 in wide, and where the plate is outside 4 to 6 in. Reports the
    attachment."""
    if not case.ecospan:
        return _other_series(case)
    work, reported = Work(case), _attachment(case)
    work.take(g="plate_width", slope="slope")
    plate = length(case.plate_width)
    status: Status = "warning"
    if case.support == "track":
        status = "fail"
        text = "Flush seat bears straight on {other}, a cold-formed wall. It needs a steel member to spread its load."
    elif abs(case.slope) > _LEVEL:
        status = "fail"
        text = f"Joist slopes {amount(100 * abs(case.slope), '%')} against {{other}}; a flush seat must lie flat."
    elif case.support in _WALLS:
        text = f"A flush seat on {_WALLS[case.support]} ({{other}}) needs a special design by the manufacturer."
        if case.plate_width < 5 - LENGTH_SLACK:
            text += f" Its plate must be at least {length(5)} wide, not {plate}."
    elif not 4 - LENGTH_SLACK <= case.plate_width <= 6 + LENGTH_SLACK:
        text = f"Seat plate is {plate} wide; the standard ones are {length(4)} to {length(6)}."
    else:
        status, text = "pass", f"Flush seat lies level on {{other}}, with a plate {plate} wide."
    return finding(status, text, work, None, None, "", **reported)
