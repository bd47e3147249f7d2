"""A joist's seat in the LDM: its offset from a stud, and its pull-out (LDM Guide 3.2, 3.3, 3.8.3 and 3.8.4)."""

from .....calc.case import LENGTH_SLACK
from .....calc.findings import Finding, Status
from .....calc.walls.ldm import bearing as ldm_bearing
from .....calc.walls.ldm.cases import (
    ADJACENT,
    GUIDE,
    OVER_SUPPORT,
    LdmSeatCase,
    joist_position,
)
from .....calc.workings import Work
from .....units import amount, length
from ....registry import finding, rule, unchecked
from .offset_loads import LIGHTWEIGHT

GREATEST_JOIST_OFFSET = 7
"""Inches, centre to centre. The engineer must review a joist that is farther from a stud (1.3)."""
_NO_STUDS = "The places of the studs under this seat are not known."


def _from_face(work: Work) -> float:
    """af, from the joist's centre to the face of the nearest stud."""
    work.take(a="offset", lb="stud_flange")
    work.given("a4", OVER_SUPPORT, "in", "Farthest from a stud's face to load it directly", f"{GUIDE} 3.2")
    return work.step("af", "max(a - lb / 2, 0)", "in", "From the joist's centre to the stud's face", f"{GUIDE} 3.2")


@rule(
    "ldm.joist-offset",
    title="Joist too far from a stud",
    clause=f"{GUIDE} 1.3, 3.2, 3.3",
    trade="Cold-formed framing",
    advice="Move the joist toward a stud, or add a stud under it.",
)
def joist_offset(case: LdmSeatCase) -> Finding:
    """A joist whose centre is within 4 in of a stud's face is over the support, and within 7 in adjacent to it. Beyond
    that it warns, as the seat needs a shear bar. It also warns over 7 in centre to centre, where the engineer must
    consider the track before the concrete cures. Reports the position, and the layout method A, B or C."""
    work = Work(case)
    reported: dict[str, str] = {"layout_method": case.layout} if case.layout else {}
    if case.offset is None:
        return unchecked(_NO_STUDS, work, **reported)
    clear = _from_face(work)
    work.given("a7", ADJACENT, "in", "Farthest from a stud's face to reach it by a strut", f"{GUIDE} 3.2")
    limit = work.given("amax", GREATEST_JOIST_OFFSET, "in", "Greatest offset, centre to centre", f"{GUIDE} 1.3")
    reported["position"] = position = joist_position(case.offset, case.stud_flange)
    if case.layout in ("B", "C"):
        work.note("In this layout, each stud without a joist needs a Shearflex screw through the track above it.")
    text = f"Joist is {length(case.offset)} from the nearest stud's centre and {length(clear)} from its face"
    text += f", {position}."
    status: Status = "pass"
    if case.offset > limit + LENGTH_SLACK:
        status, text = "warning", f"{text} An offset over {length(limit)} needs the engineer's review."
    if position == "clear of the support":
        text += " The seat has a shear bar." if case.seat_bar else " The seat needs a shear bar through it."
    return finding(status, text, work, case.offset, limit, "in", **reported)


def _with_shear_bar(work: Work, case: LdmSeatCase, text: str) -> Finding:
    """The finding for a seat that needs a bar through it, or has one. Follows `pullout_strength`."""
    demand, plain = work["Ru"], work["phiRn"]
    barred = ldm_bearing.pullout_with_bar(work)
    text += f", or {amount(barred, 'kip')} with a #4 bar through the seat."
    status: Status
    if case.seat_bar and demand <= barred:
        status, text = "pass", f"{text} It has that bar."
    elif case.offset is None:
        return unchecked(f"{text} {_NO_STUDS}", work)
    elif demand > barred:
        status = "fail"
    elif case.seat_bar is None:
        status, text = "warning", f"{text} Make sure that the bar is detailed."
    else:
        status, text = "fail", f"{text} It has no such bar."
    return finding(status, text, work, demand, barred if case.seat_bar else plain, "kip")


@rule(
    "ldm.seat-pullout",
    title="Joist seat pulls out of the LDM",
    clause=f"{GUIDE} 3.8.3, 3.8.4",
    trade="Structural",
    advice="Pass a #4 bar through the seat, or put a stud within 4 in of the joist.",
    loading=True,
)
def seat_pullout(case: LdmSeatCase) -> Finding:
    """A seat over 4 in from a stud's face hangs in the concrete by a prism and a screw's cone, 7.75 kips in the
    standard detail. A greater reaction warns, as it needs a #4 bar through the seat, which adds 15.4 kips. Fails over
    the sum, or where the bar is needed and declared absent."""
    work = Work(case)
    if case.offset is not None:
        clear = _from_face(work)
        if joist_position(case.offset, case.stud_flange) == "over the support":
            return finding("pass", f"Joist is {length(clear)} from a stud's face, and loads it directly.", work)
    if case.ldm.lightweight:
        case.ldm.put(work, wc="unit_weight")
        return unchecked(LIGHTWEIGHT, work)
    if case.composite_dead is None or case.live is None:
        return unchecked("The joist's reaction is not known.", work)
    demand = ldm_bearing.seat_load(work, case)
    plain = ldm_bearing.pullout_strength(work, case.ldm)
    text = f"Seat hangs {amount(demand, 'kip')} in the LDM, which holds {amount(plain, 'kip')}"
    if demand <= plain and not case.seat_bar:
        return finding("pass", f"{text}.", work, demand, plain, "kip")
    return _with_shear_bar(work, case, text)
