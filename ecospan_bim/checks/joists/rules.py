"""The design of an Ecospan joist (Design Manual 2, 3 and 8)."""

from typing import NamedTuple

from ...calc.case import LENGTH_SLACK
from ...calc.findings import Finding, Status
from ...calc.joists import design
from ...calc.joists import vibration as modes
from ...calc.joists.chords import LEAST_TOP_LEG, Chords, choose_chords
from ...calc.joists.loads import (
    DEPTH_TOLERANCE,
    JoistCase,
    LineLoads,
    add_loads,
    designated_loads,
    floor_loads,
    line_loads,
)
from ...calc.joists.loads import required_designation as required
from ...calc.workings import Work
from ...units import amount, length, number
from ..registry import finding, rule, unchecked

_ROUNDING = 1 + 1e-9
_NO_TRIBUTARY = "The tributary width is not known, so neither is the load that the floor brings."


class _Design(NamedTuple):
    work: Work
    loads: LineLoads
    chords: Chords


def _not_checked(case: JoistCase, reason: str) -> Finding:
    work = Work(case)
    work.take(D="depth", L="span")
    return unchecked(reason, work)


def _other_series(case: JoistCase) -> Finding:
    name = f"{case.designation.text} is" if case.designation else "This is"
    return _not_checked(
        case, f"{name} not an Ecospan joist. The setting joists.convert_other_series checks it as a conversion."
    )


def _design(case: JoistCase, *, settled: bool = False) -> _Design | Finding:
    """The loads and chords, or why there are none. With `settled`, an estimate that falls short is no use."""
    if not case.ecospan:
        return _other_series(case)
    loads = line_loads(case)
    if loads is None or case.tributary is None:
        return _not_checked(case, _NO_TRIBUTARY)
    chords = choose_chords(case, loads)
    if chords is None:
        return _not_checked(case, f"A depth of {length(case.depth)} leaves no room for the two chords.")
    if settled and chords.estimated and not chords.adequate:
        return _not_checked(case, "This depends on the chords, and no estimate meets both flexure and deflection.")
    return _Design(Work(case), loads, chords)


def _with(chords: Chords, holds: bool) -> str:
    sizes = f"{chords.top.pair_name} over {chords.bottom.pair_name}"
    if not chords.estimated:
        return f"with chords {sizes}"
    return f"with estimated chords {sizes}" if holds else f"even with the best estimate, {sizes}"


def _compare_loads(work: Work, case: JoistCase, floor: LineLoads, named: LineLoads, needs: str) -> Finding:
    """Holds each load that the designation states against the floor's."""
    assert case.designation is not None
    stated = case.designation
    add_loads(work, case, floor, "nc", "cd", "ll")
    work.step("w", "wnc + wcd + wll", "plf", "Total load on the joist", "Design Manual 2.5")
    if stated.series == "CJ":
        work.note("The CJ series states factored loads; they are shown here at service level.")
    parts = [("w", "total load", named.total)]
    if stated.live is not None:
        parts.append(("wll", "live load", named.live))
    if stated.composite_dead is not None:
        parts.append(("wcd", "composite dead load", named.composite_dead))
        parts.append(("wnc", "non-composite dead load", named.noncomposite_dead))
    for symbol, label, value in parts:
        work.given(f"{symbol}_d", value, "plf", f"Designated {label}", field="designation")
    for symbol, label, value in parts:
        if value < 0.99 * work[symbol]:
            fails = symbol == "w" or (case.loads_set and symbol != "wnc")
            text = (
                f"{stated.text} allows for a {label} of {amount(value, 'plf')}, but {length(work['s'])} of floor "
                f"brings {amount(work[symbol], 'plf')}{'' if case.loads_set else ' at the default loads'}. "
                f"It needs {needs}."
            )
            status: Status = "fail" if fails else "warning"
            return finding(status, text, work, work[symbol], value, "plf", required_designation=needs)
    text = f"{stated.text} covers the {amount(floor.total, 'plf')} that {length(work['s'])} of floor brings."
    return finding("pass", text, work, floor.total, named.total, "plf", required_designation=needs)


@rule(
    "joist.designation",
    title="Joist designation does not suit the floor",
    clause="Design Manual 2.5",
    trade="Structural",
    advice="Specify the required designation, close up the joists, or make the model and the designation agree.",
)
def designation(case: JoistCase) -> Finding:
    """The manufacturer builds a joist for the loads in its designation, so these must cover what its tributary width
    brings, to within 1%. A short total fails. A short live or composite dead load fails against loads that you set,
    and warns against the defaults; a total that leaves too little for the slab itself warns. A modelled depth more
    than 1/2 in from the designated one fails."""
    if not case.ecospan:
        return _other_series(case)
    work, stated, needs = Work(case), case.designation, required(case)
    reported = {"required_designation": needs} if needs else {}
    work.take(D="depth")
    if stated:
        work.given("Dd", stated.depth, "in", f"Depth of {stated.text}", field="designation")
        miss = work.step("miss", "abs(D - Dd)", "in", "Difference in depth", "Design Manual 2.5")
        if miss > DEPTH_TOLERANCE + LENGTH_SLACK:
            text = f"Joist is modelled {length(case.depth)} deep, but {stated.text} is {length(stated.depth)} deep."
            return finding("fail", text, work, miss, DEPTH_TOLERANCE, "in", **reported)
    floor, named = floor_loads(case), designated_loads(case)
    if floor is None or needs is None:
        return unchecked(_NO_TRIBUTARY, work)
    if named:
        return _compare_loads(work, case, floor, named, needs)
    add_loads(work, case, floor, "nc", "cd", "ll")
    if stated and stated.total is not None:
        text = f"The total load of {stated.text} leaves nothing for the slab. It needs {needs}."
        return finding("fail", text, work, required_designation=needs)
    lack = f"{stated.text} states no loads" if stated else "The joist has no designation"
    return unchecked(f"{lack}, so there is nothing to compare. It needs {needs}.", work, **reported)


def _longest_span(work: Work, case: JoistCase) -> tuple[float, float]:
    """The span that is surely permitted, and the span beyond which none is. They differ where the load is unknown."""
    source = "Design Manual Table 2-3"
    slender = work.step("L30", "30 * Dn", "in", "Span at 30 times the depth", "Design Manual 2.6")
    columns, loads = design.tabulated_spans(work["Dn"]), line_loads(case)
    if columns is None:
        return slender, slender
    light = work.given("L1", columns[0], "in", "Longest span under the residential load", source)
    heavy = work.given("L2", columns[1], "in", "Longest span under the commercial load", source)
    if loads is None:
        return min(slender, heavy), min(slender, light)
    add_loads(work, case, loads, "nc", "cd", "ll")
    work.given("w1", 448, "plf", "Residential load", source)
    work.given("w2", 628, "plf", "Commercial load", source)
    work.step("k", "max(0, min(1, (wnc + wcd + wll - w1) / (w2 - w1)))", "", "Place between the two loads", source)
    longest = work.step("Lmax", "min(L30, L1 + k * (L2 - L1))", "in", "Longest span", source)
    return longest, longest


@rule(
    "joist.span",
    title="Joist span or depth outside the system's range",
    clause="Design Manual 2.6, Table 2-3",
    trade="Structural",
    advice="Use a deeper joist, shorten the span, or close up the joists to lighten each one.",
)
def span(case: JoistCase) -> Finding:
    """A span over 30 times the depth fails, as does one over the manufacturer's span table, read between its
    residential and commercial columns by the total load. A depth outside 10 to 24 in warns, since the table ends
    there, and so does a span over 40 ft on cold-formed walls."""
    if not case.ecospan:
        return _other_series(case)
    work = Work(case)
    work.take(D="depth", L="span")
    named = case.designation and case.designation.depth == case.nominal_depth
    depth = work.given("Dn", case.nominal_depth, "in", "Nominal depth", field="designation" if named else "depth")
    safe, longest = _longest_span(work, case)
    spans = f"Joist spans {length(case.span)}"
    if depth > 24:
        work.disagreement("joist-depth")
    if case.span > longest + LENGTH_SLACK:
        text = f"{spans}; at {length(depth)} deep it may span {length(longest)}."
        return finding("fail", text, work, case.span, longest, "in")
    if not 10 <= depth <= 24:
        text = f"Joist is {length(depth)} deep; the span table covers {length(10)} to {length(24)}."
        return finding("warning", text, work, case.span, longest, "in")
    if case.on_cold_formed and case.span > 480 + LENGTH_SLACK:
        work.given("Lcf", 480, "in", "Longest usual span on cold-formed walls", "LDM Guide 1.1")
        text = f"{spans} on a cold-formed wall, where {length(480)} is the usual limit."
        return finding("warning", text, work, case.span, 480, "in")
    if case.span > safe + LENGTH_SLACK:
        return unchecked(f"{spans}, which only a light load permits, and its load is not known.", work)
    return finding("pass", f"{spans} of the {length(safe)} permitted.", work, case.span, safe, "in")


@rule(
    "joist.spacing",
    title="Joists too far apart",
    clause="LDM Guide 1.1",
    trade="Structural",
    advice="Add a joist, or confirm the wider spacing with the manufacturer.",
)
def spacing(case: JoistCase) -> Finding:
    """Warns where the next joist is more than 72 in away, the widest spacing that the system is offered for."""
    if not case.ecospan:
        return _other_series(case)
    if case.spacing is None:
        return _not_checked(case, "The distance to a neighbouring joist is not known.")
    work = Work(case)
    work.take(S="spacing")
    limit = work.given("Smax", 72, "in", "Widest spacing", "LDM Guide 1.1")
    text = f"The next joist is {length(case.spacing)} away; the system goes to {length(limit)}."
    return finding("warning" if case.spacing > limit + LENGTH_SLACK else "pass", text, work, case.spacing, limit, "in")


def _moment(work: Work, chords: Chords, stage: str, **reported: str) -> Finding:
    demand, capacity = work["Mu"], work["phiMn"]
    holds = demand <= capacity * _ROUNDING
    text = (
        f"{stage} the moment is {amount(demand, 'kip-in')}; the joist resists {amount(capacity, 'kip-in')} "
        f"{_with(chords, holds)}."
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
    if isinstance(found := _design(case), Finding):
        return found
    design.construction_flexure(found.work, case, found.loads, found.chords)
    return _moment(found.work, found.chords, "Before the concrete cures")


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
    if isinstance(found := _design(case), Finding):
        return found
    work, loads, chords = found
    design.composite_flexure(work, case, loads, chords)
    reported = {"chords_estimated": "yes" if chords.estimated else "no"}
    for name, angle in (("top_chord", chords.top), ("bottom_chord", chords.bottom)):
        if chords.adequate or getattr(case, name):
            reported[name] = angle.pair_name
    block, topping = work["a"], work["tc"]
    overload = work["Mu"] / work["phiMn"]
    if block <= topping * _ROUNDING or overload > (1 if case.bottom_chord is None else block / topping):
        return _moment(work, chords, "In service", **reported)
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
    if isinstance(found := _design(case), Finding):
        return found
    work, loads, chords = found
    design.deflection(work, case, loads, chords)
    sag, limit = work["delta"], work["limit"]
    holds = sag <= limit * _ROUNDING
    text = (
        f"Live load deflects the joist {amount(sag, 'in')} {_with(chords, holds)}; "
        f"L/{number(case.deflection_limit)} is {amount(limit, 'in')}."
    )
    reported = {}
    if chords.adequate or not chords.estimated:
        reported["camber_in"] = work["camber"]
        text += f" Camber it {length(round(work['camber'] * 8) / 8)}."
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
    if isinstance(found := _design(case, settled=True), Finding):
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
    if deck.profile != "1.0C":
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
    if isinstance(found := _design(case, settled=case.top_chord is None), Finding):
        return found
    work = found.work
    rows = design.bridging_rows(work, case, found.chords.top)
    work.note("Every row must be anchored at its ends. The manufacturer checks stability during erection.")
    reported: dict[str, float | str] = {"bridging_rows": rows}
    text = "Joist needs no construction bridging"
    if rows:
        horizontal, diagonal = design.bridging_angles(work, case)
        text = f"Joist needs {rows} anchored row{'s' * (rows > 1)} of bridging"
        if diagonal:
            reported["diagonal_bridging_angle"] = diagonal.name
        if horizontal:
            reported["bridging_angle"] = horizontal.name
            text += f", {horizontal.name} if horizontal"
    if case.bridging_rows is None:
        text += ". None is modelled to compare." if rows else "."
        return finding("pass", text, work, None, None, "", **reported)
    work.take(modelled="bridging_rows")
    status: Status = "warning" if case.bridging_rows < rows else "pass"
    text += f"; the model has {case.bridging_rows}."
    return finding(status, text, work, rows, case.bridging_rows, "", **reported)


@rule(
    "joist.vibration",
    title="Floor may feel lively underfoot",
    clause="Design Manual 3.4; 8, step 12",
    trade="Structural",
    advice="Stiffen the joists or their girder, thicken the slab, or set the damping that the partitions give.",
)
def vibration(case: JoistCase) -> Finding:
    """Warns where walking gives a peak acceleration over 0.5% of gravity, by AISC Design Guide 11. On a steel girder
    the combined mode of joists and girder is checked as well; where the girder's stiffness is not known, the joists
    alone can warn but cannot pass. Nor can a floor under 3 Hz, where the method ends."""
    if isinstance(found := _design(case, settled=True), Finding):
        return found
    work = found.work
    worst = lowest = modes.joist_mode(work, case, found.chords)
    if case.girder:
        lowest = modes.combined_mode(work, case.girder)
        worst = max(worst, lowest, key=lambda response: response.acceleration)
    limit = work.given("ao", modes.ACCELERATION_LIMIT, "%", "Permitted acceleration, over g", f"{design.STEP} 12")
    text = (
        f"Walking shakes the {'joists and their girder' if case.girder and worst is lowest else 'joists'} at "
        f"{amount(worst.acceleration, '%')} of gravity and {amount(worst.frequency, 'Hz')}, with "
        f"{amount(100 * case.damping, '%')} damping; the limit is {amount(limit, '%')}."
    )
    lively = worst.acceleration > limit
    if lively and case.floor_width and case.floor_width < 1.5 * case.span:
        text += f" The floor is only {length(case.floor_width)} wide, which leaves little mass to move."
    if case.girder_unknown and not lively:
        text += " That leaves out the girder, whose stiffness is not known."
        return unchecked(text, work, frequency_hz=lowest.frequency)
    if lowest.frequency < modes.LEAST_FREQUENCY and not lively:
        text += f" The method is not meant for floors under {amount(modes.LEAST_FREQUENCY, 'Hz')}."
        return unchecked(text, work, frequency_hz=lowest.frequency)
    status: Status = "warning" if lively else "pass"
    return finding(status, text, work, worst.acceleration, limit, "%", frequency_hz=lowest.frequency)
