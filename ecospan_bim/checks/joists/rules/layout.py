"""A joist's designation, span and spacing (Design Manual 2.5 and 2.6)."""

from ....calc.case import LENGTH_SLACK
from ....calc.findings import Finding, Status
from ....calc.joists import design
from ....calc.joists.designation import Designation
from ....calc.joists.loads import (
    DEPTH_TOLERANCE,
    LEAST_LOAD_SHARE,
    JoistCase,
    LineLoads,
    add_loads,
    designated_loads,
    floor_loads,
    line_loads,
    required_designation,
)
from ....calc.workings import Work
from ....units import amount, length
from ...registry import finding, rule, unchecked
from .inputs import NO_TRIBUTARY, not_checked, other_series

LONGEST_ON_COLD_FORMED = 480
"""Inches. The longest usual span on cold-formed walls (LDM Guide 1.1)."""
WIDEST_SPACING = 72
"""Inches. The widest spacing that the system is offered for (LDM Guide 1.1)."""


def _stated_loads(stated: Designation, named: LineLoads) -> list[tuple[str, str, float]]:
    """The symbol, label and value in plf of each load that a designation states or implies."""
    loads = [("w", "total load", named.total)]
    if stated.live is not None:
        loads.append(("wll", "live load", named.live))
    if stated.composite_dead is not None:
        loads.append(("wcd", "composite dead load", named.composite_dead))
        loads.append(("wnc", "non-composite dead load", named.noncomposite_dead))
    return loads


def _compare_loads(work: Work, case: JoistCase, floor: LineLoads, named: LineLoads, needs: str) -> Finding:
    """Compares each load that the designation states with the floor's."""
    assert case.designation is not None
    stated = case.designation
    add_loads(work, case, floor, "nc", "cd", "ll")
    work.step("w", "wnc + wcd + wll", "plf", "Total load on the joist", "Design Manual 2.5")
    if stated.series == "CJ":
        work.note("The CJ series states factored loads; they are shown here at service level.")
    parts = _stated_loads(stated, named)
    for symbol, label, value in parts:
        work.given(f"{symbol}_d", value, "plf", f"Designated {label}", field="designation")
    for symbol, label, value in parts:
        if value < LEAST_LOAD_SHARE * work[symbol]:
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
        return other_series(case)
    work, stated = Work(case), case.designation
    needs = required_designation(case)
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
        return unchecked(NO_TRIBUTARY, work)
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
    work.given("w1", design.RESIDENTIAL_LOAD, "plf", "Residential load", source)
    work.given("w2", design.COMMERCIAL_LOAD, "plf", "Commercial load", source)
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
        return other_series(case)
    work = Work(case)
    work.take(D="depth", L="span")
    named = case.designation and case.designation.depth == case.nominal_depth
    depth = work.given("Dn", case.nominal_depth, "in", "Nominal depth", field="designation" if named else "depth")
    safe, longest = _longest_span(work, case)
    spans = f"Joist spans {length(case.span)}"
    if depth > design.DEEPEST:
        work.disagreement("joist-depth")
    if case.span > longest + LENGTH_SLACK:
        text = f"{spans}; at {length(depth)} deep it may span {length(longest)}."
        return finding("fail", text, work, case.span, longest, "in")
    if not design.SHALLOWEST <= depth <= design.DEEPEST:
        covered = f"{length(design.SHALLOWEST)} to {length(design.DEEPEST)}"
        text = f"Joist is {length(depth)} deep; the span table covers {covered}."
        return finding("warning", text, work, case.span, longest, "in")
    if case.on_cold_formed and case.span > LONGEST_ON_COLD_FORMED + LENGTH_SLACK:
        work.given("Lcf", LONGEST_ON_COLD_FORMED, "in", "Longest usual span on cold-formed walls", "LDM Guide 1.1")
        text = f"{spans} on a cold-formed wall, where {length(LONGEST_ON_COLD_FORMED)} is the usual limit."
        return finding("warning", text, work, case.span, LONGEST_ON_COLD_FORMED, "in")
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
        return other_series(case)
    if case.spacing is None:
        return not_checked(case, "The distance to a neighbouring joist is not known.")
    work = Work(case)
    work.take(S="spacing")
    limit = work.given("Smax", WIDEST_SPACING, "in", "Widest spacing", "LDM Guide 1.1")
    text = f"The next joist is {length(case.spacing)} away; the system goes to {length(limit)}."
    return finding("warning" if case.spacing > limit + LENGTH_SLACK else "pass", text, work, case.spacing, limit, "in")
