"""The LDM's section, the wall under it, and the studs and pipes that meet it (LDM Guide 1.3, 3.5, 3.6, 4.2.5)."""

from collections.abc import Mapping

from .....calc.case import LENGTH_SLACK, ROUND_OFF
from .....calc.findings import Finding
from .....calc.walls.ldm import bearing as ldm_bearing
from .....calc.walls.ldm.cases import (
    GUIDE,
    WIDEST_BAY,
    LdmWallCase,
    PenetrationCase,
    StudBearingCase,
    bar_layout,
    joist_position,
)
from .....calc.workings import Work
from .....units import amount, length
from ....registry import finding, rule, unchecked
from .offset_loads import LIGHTWEIGHT

LEAST_STUD_DEPTH = 6
"""Inches. The LDM was tested on no shallower studs (1.3)."""
LEAST_WIDTH, LEAST_HEIGHT = 6, 8
"""Inches. The smallest LDM that may carry an offset load (1.3)."""
DECK_REACH_WITH_CELL_CLOSURES = 0.5
"""Inches. How far deck with cell closures may reach into the LDM (3.6)."""
GREATEST_DECK_REACH = 1
"""Inches. How far deck with extended Z-closures may reach into the LDM (3.6)."""
LARGEST_UNSLEEVED = 2
"""Inches. A larger penetration needs a cast-in sleeve, and ends the LDM on each side (3.5)."""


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
    least = work.given("dmin", LEAST_STUD_DEPTH, "in", "Least depth of stud", f"{GUIDE} 1.3")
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
    """Whether any load needs the LDM to reach a stud. None where that is not known."""
    stud, joist = case.greatest_offset, case.greatest_joist_offset
    if stud is not None and stud > case.stud_flange + LENGTH_SLACK:
        return True
    if joist is not None and joist_position(joist, case.stud_flange) != "over the support":
        return True
    return None if stud is None or joist is None else False


def _deck_reach_fault(work: Work, case: LdmWallCase, reported: Mapping[str, str]) -> Finding | None:
    """The finding for deck that reaches too far into the LDM, if it does."""
    reach, usual, limit = case.deck_reach, DECK_REACH_WITH_CELL_CLOSURES, GREATEST_DECK_REACH
    if reach is None:
        work.note(f"No deck is modelled here. It should reach at most {length(usual)} into the LDM.")
        return None
    work.take(e="deck_reach")
    text = f"Deck reaches {length(reach)} into the LDM"
    if reach > limit + LENGTH_SLACK:
        return finding("fail", f"{text}; the limit is {length(limit)}.", work, reach, limit, "in", **reported)
    if reach > usual + LENGTH_SLACK:
        text += f". Beyond {length(usual)} it needs extended Z-closures in place of cell closures."
        return finding("warning", text, work, reach, usual, "in", **reported)
    return None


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
    width = work.given("bmin", LEAST_WIDTH, "in", "Least width", f"{GUIDE} 1.3")
    height = work.given("hmin", LEAST_HEIGHT, "in", "Least height", f"{GUIDE} 1.3")
    if case.greatest_offset is not None and case.greatest_joist_offset is not None:
        work.take(a="greatest_offset", aj="greatest_joist_offset", lb="stud_flange")
        reported["bar_layout"] = bar_layout(case.greatest_offset, case.greatest_joist_offset, case.stud_flange)
    text = f"The LDM is {length(ldm.width)} wide and {length(ldm.height)} high"
    needed, provided = max((width, ldm.width), (height, ldm.height), key=lambda pair: pair[0] / pair[1])
    small = ldm.width < width - LENGTH_SLACK or ldm.height < height - LENGTH_SLACK
    relied, full = _relied_on(case), f"{length(width)} by {length(height)}"
    if small and relied:
        return finding("fail", f"{text}; its offset loads need {full}.", work, needed, provided, "in", **reported)
    if fault := _deck_reach_fault(work, case, reported):
        return fault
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
    return finding("pass" if case.load <= capacity + ROUND_OFF else "fail", text, work, case.load, capacity, "kip")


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
    limit = work.given("Dmax", LARGEST_UNSLEEVED, "in", "Largest penetration without a sleeve", f"{GUIDE} 3.5")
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
