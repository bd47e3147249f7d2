"""A load that the concrete LDM carries across to the studs below (LDM Guide 2.3, 3.7, 3.8 and 4.2)."""

from .....calc.case import LENGTH_SLACK, ROUND_OFF
from .....calc.findings import Finding, Status
from .....calc.walls.ldm import beam, struts
from .....calc.walls.ldm.bay import add_loads
from .....calc.walls.ldm.cases import GUIDE, WIDEST_BAY, LdmLoadCase
from .....calc.workings import Work
from .....units import amount, length
from ....registry import finding, rule, unchecked

FLATTEST_STRUT = 25
"""Degrees. The least angle between a strut and a tie that ACI 318 asks for."""
WIDEST_TABULATED_FLANGE = 2.5
"""Inches. Under a wider stud flange the guide scales its strut from a drawing, which its formulas do not match."""
USUAL_CANTILEVER = 7
"""Inches. The longest cantilever in the guide's design requirements (1.3)."""
LONGEST_CANTILEVER = 12
"""Inches. The longest cantilever that the guide works an example for (4.2.4)."""

LIGHTWEIGHT = "The concrete is lightweight, and the guide's strengths are for normal weight concrete."
_NO_TRACK = "The top track, which takes the tension, is not known."
_STRENGTH_ADVICE = "Line the load up with a stud below, add a stud under it, or use stronger concrete."


def _reason_unchecked(case: LdmLoadCase) -> str:
    """Why no strength can be worked out. Empty if it can."""
    if case.load is None:
        return f"The {case.source}'s load is not known."
    if case.ldm.shallow:
        return f"The LDM is only {length(case.ldm.height)} high, too shallow for the guide's methods."
    return LIGHTWEIGHT if case.ldm.lightweight else ""


def _not_checked(case: LdmLoadCase, reason: str) -> Finding:
    work = Work(case)
    work.take(a="left")
    case.ldm.put(work, h="height", wc="unit_weight")
    return unchecked(reason, work)


def _where_it_lands(case: LdmLoadCase) -> str:
    load = "" if case.load is None else f" with {amount(case.load, 'kip')}"
    if case.right is None:
        return f"{case.source.capitalize()}{load} lands {length(case.left)} beyond the last stud below."
    offset = length(min(case.left, case.right))
    return f"{case.source.capitalize()}{load} lands {offset} off a stud in a bay of {length(case.left + case.right)}."


def _compare(text: str, work: Work, demand: float, capacity: float, unit: str, **reported: float) -> Finding:
    return finding("pass" if demand <= capacity + ROUND_OFF else "fail", text, work, demand, capacity, unit, **reported)


def _wider_than_tested(case: LdmLoadCase) -> bool:
    return case.right is not None and case.left + case.right > WIDEST_BAY + LENGTH_SLACK


@rule(
    "ldm.strut",
    title="LDM strut overloaded",
    clause=f"{GUIDE} 3.7, 3.8, 4.2.2",
    trade="Structural",
    advice=_STRENGTH_ADVICE,
    loading=True,
)
def strut(case: LdmLoadCase) -> Finding | None:
    """A load within two LDM heights of the stud below on each side reaches them by two struts. Fails where either
    strut or its node is overloaded. The struts of other studs and of offset joists in the bay take their share of the
    node's width. Reports the angles, and notes one under 25 degrees."""
    if case.mechanism != "strut":
        return None
    if reason := _reason_unchecked(case):
        return _not_checked(case, reason)
    work = Work(case)
    left, right = struts.midspan_struts(work, case)
    flattest = min(left.angle, right.angle)
    if flattest < FLATTEST_STRUT:
        work.note(
            f"A strut lies at {amount(flattest, 'deg')}, under the {amount(FLATTEST_STRUT, 'deg')} that ACI 318 asks "
            "for. The guide accepts it within twice the LDM's height."
        )
    if _wider_than_tested(case):
        work.note(f"No bay over {length(WIDEST_BAY)} has been tested.")
    if case.flange > WIDEST_TABULATED_FLANGE + LENGTH_SLACK:
        work.disagreement("ldm-strut-width")
    worst = max(left, right, key=lambda each: each.force / each.strength)
    shared_force = "FuL" if worst is left else "FuR"
    shared = ", with those that share its node," if shared_force in work else ""
    text = (
        f"{_where_it_lands(case)} Its strut{shared} carries {amount(worst.force, 'kip')} "
        f"and resists {amount(worst.strength, 'kip')}."
    )
    angles = {"theta_left_deg": left.angle, "theta_right_deg": right.angle}
    return _compare(text, work, worst.force, worst.strength, "kip", **angles)


@rule(
    "ldm.shear",
    title="LDM overloaded in shear",
    clause=f"{GUIDE} 3.8.1, 3.8.2",
    trade="Structural",
    advice=_STRENGTH_ADVICE,
    loading=True,
)
def shear(case: LdmLoadCase) -> Finding | None:
    """A load more than two LDM heights from the farther stud is carried as on a beam, and not by struts. Fails where
    the shear from all loads in the bay exceeds the shear friction of the two bars, or its limit in the concrete. The
    guide shows that only for a load within one height of a stud, in a bay up to 24 in. Elsewhere the shear passes if
    the concrete alone resists it, and is unchecked between the two strengths."""
    if case.mechanism != "beam" or case.right is None:
        return None
    if reason := _reason_unchecked(case):
        return _not_checked(case, reason)
    work = Work(case)
    demand = beam.shear(work, add_loads(work, case))
    capacity = beam.shear_friction(work, case.ldm)
    text = f"{_where_it_lands(case)} The shear is {amount(demand, 'kip')}"
    if demand <= capacity and (
        _wider_than_tested(case) or min(case.left, case.right) >= case.ldm.height - LENGTH_SLACK
    ):
        plain = beam.concrete_shear(work)
        if demand > plain:
            text += f", over the {amount(plain, 'kip')} that the concrete alone resists."
            return unchecked(f"{text} The guide has no method for so long a span.", work)
        work.note("The span is too long for the guide's methods, but the concrete alone resists this shear.")
    return _compare(f"{text}; the LDM resists {amount(capacity, 'kip')}.", work, demand, capacity, "kip")


@rule(
    "ldm.flexure",
    title="LDM overloaded in bending",
    clause=f"{GUIDE} 3.8.2, Appendix D",
    trade="Structural",
    advice="Line the load up with a stud below, add a stud under it, or use larger bars and a heavier track.",
    loading=True,
)
def flexure(case: LdmLoadCase) -> Finding | None:
    """Goes with ldm.shear. Fails where the moment from all loads in the bay, as a simple span, exceeds the positive
    strength (the track in tension) or the negative strength (the bars in tension). Reports the screws that make the
    track act with the concrete."""
    if case.mechanism != "beam":
        return None
    if reason := _reason_unchecked(case):
        return _not_checked(case, reason)
    work, track = Work(case), case.ldm.track
    demand = beam.moment(work, add_loads(work, case))
    capacity = beam.negative_strength(work, case.ldm)
    text = f"{_where_it_lands(case)} The moment is {amount(demand / 12, 'kip-ft')}"
    reported = {}
    if track:
        capacity = min(capacity, beam.positive_strength(work, case.ldm, track))
        reported["composite_screws"] = beam.composite_screws(work, track)
    elif demand <= capacity:
        return unchecked(f"{text}. {_NO_TRACK}", work)
    text += f"; the LDM resists {amount(capacity / 12, 'kip-ft')}."
    return _compare(text, work, demand, capacity, "kip-in", **reported)


@rule(
    "ldm.tie",
    title="LDM tie overloaded",
    clause=f"{GUIDE} 2.3.2, 3.7.4",
    trade="Structural",
    advice="Add a stud under the load, or use a larger top bar at a cantilever and a heavier track between studs.",
    loading=True,
)
def tie(case: LdmLoadCase) -> Finding | None:
    """Struts push sideways, and a tie holds them. At a cantilever the tie is the top bar, good for 0.75 As fy (9 kips
    for a #4). Between two studs it is the top track, good for 0.9 Fy A. Fails where the horizontal force from all
    loads in the bay exceeds that."""
    if case.mechanism not in ("strut", "cantilever"):
        return None
    if reason := _reason_unchecked(case):
        return _not_checked(case, reason)
    work = Work(case)
    demand = struts.thrust(work, case)
    text = f"{_where_it_lands(case)} The tie carries {amount(demand, 'kip')}"
    if case.right is None:
        steel, capacity = "top bar", struts.bar_tie(work, case.ldm)
    elif case.ldm.track:
        steel, capacity = "top track", struts.track_tie(work, case.ldm.track)
    else:
        return unchecked(f"{text}. {_NO_TRACK}", work)
    return _compare(f"{text}; the {steel} resists {amount(capacity, 'kip')}.", work, demand, capacity, "kip")


@rule(
    "ldm.cantilever",
    title="LDM cantilever too long or overloaded",
    clause=f"{GUIDE} 1.3, 2.3.7, 4.2.4",
    trade="Cold-formed framing",
    advice="Add a stud under the load, at the end of the wall or beside the opening.",
    loading=True,
)
def cantilever(case: LdmLoadCase) -> Finding | None:
    """A load beyond the last stud, at a wall's end or an opening, goes back to it by one strut. Warns over 7 in. Fails
    over 12 in, or where the strut is overloaded. Both bars must be hooked or otherwise developed at the end."""
    if case.mechanism != "cantilever":
        return None
    work, reason, text = Work(case), _reason_unchecked(case), _where_it_lands(case)
    work.take(a="left")
    usual = work.given("au", USUAL_CANTILEVER, "in", "Longest usual cantilever", f"{GUIDE} 1.3")
    longest = work.given("amax", LONGEST_CANTILEVER, "in", "Longest cantilever", f"{GUIDE} 4.2.4")
    status: Status = "pass"
    if case.left > usual + LENGTH_SLACK:
        work.disagreement("ldm-cantilever")
        if case.left > longest + LENGTH_SLACK:
            text += f" The LDM may cantilever {length(longest)} at most."
            return finding("fail", text, work, case.left, longest, "in")
        status, text = "warning", f"{text} A cantilever should stop at {length(usual)}."
    if reason and status == "pass":
        return _not_checked(case, reason)
    if reason:
        return finding(status, f"{text} Its strength is not checked. {reason}", work)
    back = struts.cantilever_strut(work, case)
    work.note("Hook both bars, or develop them otherwise, within the node under the load.")
    text += f" Its strut carries {amount(back.force, 'kip')} and resists {amount(back.strength, 'kip')}."
    if back.force > back.strength + ROUND_OFF:
        status = "fail"
    return finding(status, text, work, back.force, back.strength, "kip", theta_left_deg=back.angle)


@rule(
    "ldm.end-restraint",
    title="Track too weak to restrain the end of the LDM",
    clause=f"{GUIDE} 3.5, 4.2.6, Appendix D",
    trade="Cold-formed framing",
    advice="Use a heavier top track, or add a stud under the load.",
    loading=True,
    strength_of=("track",),
)
def end_restraint(case: LdmLoadCase) -> Finding | None:
    """In the last bay before the LDM stops, no neighbouring strut pushes back, so screws pass the thrust into the top
    track. Fails where it exceeds 0.9 Fy A of the track. Reports the screws needed beyond the last node, and between
    two studs those for composite action."""
    if not case.at_end or case.mechanism == "bearing":
        return None
    if reason := _reason_unchecked(case):
        return _not_checked(case, reason)
    work, track = Work(case), case.ldm.track
    demand = struts.thrust(work, case)
    text = f"{_where_it_lands(case)} The thrust at the end of the LDM is {amount(demand, 'kip')}"
    if track is None:
        return unchecked(f"{text}. {_NO_TRACK}", work)
    capacity = struts.track_tie(work, track)
    screws = struts.end_screws(work, track)
    reported = {"end_screws": screws}
    if case.right is not None:
        beam.moment(work, add_loads(work, case))
        reported["composite_screws"] = beam.composite_screws(work, track)
    text += f"; the track resists {amount(capacity, 'kip')}. Shearflex screws needed at the end: {amount(screws, '')}."
    return _compare(text, work, demand, capacity, "kip", **reported)
