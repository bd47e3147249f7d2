"""The wall under a concrete LDM, its section, and the studs, seats and pipes that meet it."""

from ....calc.case import LENGTH_SLACK
from ....calc.findings import Finding, Status
from ....calc.walls.ldm import bearing as ldm_bearing
from ....calc.walls.ldm.cases import (
    ADJACENT,
    GUIDE,
    OVER_SUPPORT,
    WIDEST_BAY,
    LdmSeatCase,
    LdmWallCase,
    PenetrationCase,
    StudBearingCase,
    bar_layout,
    joist_position,
)
from ....calc.workings import Work
from ....units import amount, length
from ...registry import finding, rule, unchecked
from .ldm import LIGHTWEIGHT

_NO_STUDS = "The places of the studs under this seat are not known."


@rule(
    "ldm.wall",
    title="Wall unsuited to a concrete LDM",
    clause=f"{GUIDE} 1.3",
    trade="Cold-formed framing",
    advice="Use studs at least 6 in deep and at most 24 in apart, or carry the floor on a steel member.",
)
def wall(case: LdmWallCase) -> Finding:
    """The LDM was tested on studs 6 in deep and up to 24 in apart. Fails on shallower studs or a wider spacing. A
    header over an opening counts as a support."""
    work, faults = Work(case), []
    least = work.given("dmin", 6, "in", "Least depth of stud", f"{GUIDE} 1.3")
    widest = work.given("smax", WIDEST_BAY, "in", "Widest spacing of studs", f"{GUIDE} 1.3")
    depth, spacing = case.stud_depth, case.stud_spacing
    if depth is not None:
        work.take(d="stud_depth")
        if depth < least - LENGTH_SLACK:
            faults.append((f"Studs are {length(depth)} deep; an LDM needs {length(least)}.", least, depth))
    if spacing is not None:
        work.take(s="stud_spacing")
        if spacing > widest + LENGTH_SLACK:
            faults.append((f"Studs are up to {length(spacing)} apart; an LDM spans {length(widest)}.", spacing, widest))
    if faults:
        _, demand, capacity = max(faults, key=lambda fault: fault[1] / fault[2])
        return finding("fail", " ".join(fault[0] for fault in faults), work, demand, capacity, "in")
    if depth is None or spacing is None:
        return unchecked(f"The {'depth' if depth is None else 'spacing'} of the studs is not known.", work)
    text = f"Studs are {length(depth)} deep and at most {length(spacing)} apart."
    return finding("pass", text, work, spacing, widest, "in")


def _relied_on(case: LdmWallCase) -> bool | None:
    """Whether any load needs the LDM to reach a stud."""
    stud, joist = case.greatest_offset, case.greatest_joist_offset
    if stud is not None and stud > case.stud_flange + LENGTH_SLACK:
        return True
    if joist is not None and joist_position(joist, case.stud_flange) != "over the support":
        return True
    return None if stud is None or joist is None else False


@rule(
    "ldm.section",
    title="LDM section too small",
    clause=f"{GUIDE} 1.1.2, 1.3, 3.6",
    trade="Structural",
    advice="Keep a full 6 by 8 in of concrete over the track, and stop the deck within 1/2 in of its side.",
)
def section(case: LdmWallCase) -> Finding:
    """Fails where an offset stud or joist relies on an LDM under 6 in wide or 8 in high, or where modelled deck reaches
    over 1 in into it. Warns over 1/2 in, the limit for deck with cell closures. Reports the bar layout of Figure 1-7:
    A side by side, B stacked, C stacked with a bar through the seats."""
    work, ldm, reported = Work(case), case.ldm, {}
    ldm.put(work, b="width", h="height")
    width = work.given("bmin", 6, "in", "Least width", f"{GUIDE} 1.3")
    height = work.given("hmin", 8, "in", "Least height", f"{GUIDE} 1.3")
    if case.greatest_offset is not None and case.greatest_joist_offset is not None:
        work.take(a="greatest_offset", aj="greatest_joist_offset", lb="stud_flange")
        reported["bar_layout"] = bar_layout(case.greatest_offset, case.greatest_joist_offset, case.stud_flange)
    text = f"The LDM is {length(ldm.width)} wide and {length(ldm.height)} high"
    needed, provided = max((width, ldm.width), (height, ldm.height), key=lambda pair: pair[0] / pair[1])
    small = ldm.width < width - LENGTH_SLACK or ldm.height < height - LENGTH_SLACK
    relied, full = _relied_on(case), f"{length(width)} by {length(height)}"
    if small and relied:
        return finding("fail", f"{text}; its offset loads need {full}.", work, needed, provided, "in", **reported)
    if case.deck_reach is None:
        work.note(f"No deck is modelled here. It should reach at most {length(0.5)} into the LDM.")
    else:
        work.take(e="deck_reach")
        reach = f"Deck reaches {length(case.deck_reach)} into the LDM"
        if case.deck_reach > 1 + LENGTH_SLACK:
            return finding("fail", f"{reach}; the limit is {length(1)}.", work, case.deck_reach, 1, "in", **reported)
        if case.deck_reach > 0.5 + LENGTH_SLACK:
            text = f"{reach}. Beyond {length(0.5)} it needs extended Z-closures in place of cell closures."
            return finding("warning", text, work, case.deck_reach, 0.5, "in", **reported)
    if not small:
        return finding("pass", f"{text}.", work, needed, provided, "in", **reported)
    if relied is None:
        return unchecked(f"{text}, under {full}. Whether an offset load relies on it is not known.", work)
    return finding("pass", f"{text}, under {full}, but every load is over a stud.", work, None, None, "", **reported)


@rule(
    "ldm.bearing",
    title="Stud crushes the LDM",
    clause=f"{GUIDE} 4.2.5",
    trade="Structural",
    advice="Use a stud with a wider flange, double the stud, or use stronger concrete.",
    loading=True,
)
def bearing(case: StudBearingCase) -> Finding:
    """A stud bears on the concrete over its own outline only. Fails where its load exceeds 0.65 x 0.85 f'c on that
    area."""
    work = Work(case)
    if case.ldm.lightweight:
        case.ldm.put(work, wc="unit_weight")
        return unchecked(LIGHTWEIGHT, work)
    capacity = ldm_bearing.bearing_strength(work, case)
    if case.load is None:
        return unchecked("The stud's load is not known.", work)
    work.take(P="load")
    if case.service:
        work.disagreement("ldm-service-loads")
    text = f"Stud bears on the LDM with {amount(case.load, 'kip')}; the concrete resists {amount(capacity, 'kip')}."
    return finding("pass" if case.load <= capacity + 1e-9 else "fail", text, work, case.load, capacity, "kip")


def _from_face(work: Work) -> float:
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
    limit = work.given("amax", 7, "in", "Greatest offset, centre to centre", f"{GUIDE} 1.3")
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
    "ldm.penetration",
    title="Pipe or opening through the LDM",
    clause=f"{GUIDE} 3.5",
    trade="MEP",
    advice="Route it clear of the wall. Otherwise cast in a sleeve away from the seats, and hook the bars each side.",
)
def penetration(case: PenetrationCase) -> Finding:
    """Warns where a pipe or opening over 2 in passes through the LDM: it must be sleeved, not cored, and the LDM ends
    on each side of it. Fails where one of any size meets a joist's seat."""
    work = Work(case)
    limit = work.given("Dmax", 2, "in", "Largest penetration without a sleeve", f"{GUIDE} 3.5")
    if case.size is not None:
        work.take(D="size")
    if case.meets_seat:
        return finding("fail", "{other} passes through the LDM at a joist's seat. Move one of them.", work)
    if case.size is None:
        return unchecked("{other} passes through the LDM, and its size is not known.", work)
    text = f"{{other}} passes through the LDM and is {length(case.size)} across"
    if case.size > limit + LENGTH_SLACK:
        text += f". Over {length(limit)} it needs a cast-in sleeve, and the LDM ends on each side."
        return finding("warning", text, work, case.size, limit, "in")
    return finding("pass", f"{text}; up to {length(limit)} needs no sleeve.", work, case.size, limit, "in")
