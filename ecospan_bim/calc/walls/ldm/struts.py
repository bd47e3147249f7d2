"""Struts, nodes and ties of a concrete LDM (LDM Guide 3.7, 3.8, 4.2 and Appendices A to C)."""

from typing import NamedTuple

from ...sections.cold_formed import ColdFormed
from ...workings import Work
from .bay import BayLoad, add_loads, total
from .cases import GUIDE, LdmBuild, LdmLoadCase, joist_position

BAR_YIELD = 60
"""Ksi. The yield stress of the LDM's bars."""
_TABULATED = LdmBuild()
"""The height, cover and screw height that the guide's tables are worked for."""
_SAME_SECTION = 0.1
"""Inches. An LDM whose three sizes differ from those by no more than this in all is the tabulated one."""


class Strut(NamedTuple):
    """The angle in degrees, the force with that of the struts that share its node, and the design strength."""

    angle: float
    force: float
    strength: float


def add_build(work: Work, ldm: LdmBuild) -> None:
    """The section, the rise z of a strut, and its effective strength fce."""
    ldm.put(work, h="height", b="width", dc="cover", Seff="screw_height", fc="fc")
    work.step("z", "h - dc - Seff / 2", "in", "Rise between the nodes", f"{GUIDE} 3.7.1")
    work.step("fce", "0.85 * 0.6 * fc", "ksi", "Effective strength of a bottle-shaped strut", f"{GUIDE} 3.7.2")
    sizes = ("height", "cover", "screw_height")
    if sum(abs(getattr(ldm, size) - getattr(_TABULATED, size)) for size in sizes) > _SAME_SECTION:
        work.note("The guide tabulates one height, cover and screw height. These differ, and rest on geometry alone.")


def midspan_angle(work: Work, name: str, offset: str) -> float:
    """theta of a strut in a span. Here and below, `name` ends the symbols and `offset` is a formula."""
    return work.step(f"theta{name}", f"atan(z / ({offset} - lb / 4))", "deg", "Angle of the strut", f"{GUIDE} 3.7.1")


def cantilever_angle(work: Work, name: str, offset: str) -> float:
    """theta of a strut from a load beyond the last stud."""
    return work.step(f"theta{name}", f"atan(z / ({offset} - lb / 2))", "deg", "Angle of the strut", f"{GUIDE} 3.7.1")


def strut_strength(work: Work, name: str) -> float:
    """phiFns of a strut of width Ws."""
    work.step(f"Acs{name}", f"b * Ws{name}", "in2", "Area of the strut", f"{GUIDE} 3.7.2")
    return work.step(f"phiFns{name}", f"0.75 * fce * Acs{name}", "kip", "Strength of the strut", f"{GUIDE} 3.7.2")


def midspan_strength(work: Work, name: str, offset: str) -> float:
    """phiFns of a strut in a span. Follows `midspan_angle`."""
    source = f"{GUIDE} Figure 3-17"
    work.step(f"psi{name}", f"atan((h - Seff) / {offset})", "deg", "Angle of the strut's edge", source)
    formula = "(lb / 2 * sin(psi#) + 2 * dc * cos(psi#)) / cos(theta# - psi#)".replace("#", name)
    work.step(f"Ws{name}", formula, "in", "Width of the strut", source)
    return strut_strength(work, name)


def cantilever_strength(work: Work) -> float:
    """phiFns of the strut in a cantilever. Follows `cantilever_angle`."""
    work.step("Ws", "lb * sin(theta) + 2 * dc * cos(theta)", "in", "Width of the strut", f"{GUIDE} Figure 3-18")
    return strut_strength(work, "")


def node_strength(work: Work, name: str, tied: bool) -> float:
    """phiFnn on the strut's own area. A node that anchors a tie is the weaker kind."""
    formula = f"0.75 * 0.85 * {0.8 if tied else 1.0} * fc * Acs{name}"
    label = f"Strength of the {'C-C-T' if tied else 'C-C-C'} node"
    return work.step(f"phiFnn{name}", formula, "kip", label, f"{GUIDE} 3.7.3")


def balance(work: Work, tag: str = "") -> None:
    """The forces FL and FR in the two struts under a load, which hold its node in equilibrium."""
    midspan_angle(work, f"L{tag}", f"a{tag}")
    midspan_angle(work, f"R{tag}", f"L - a{tag}")
    for side, far, word in (("L", "R", "left"), ("R", "L", "right")):
        formula = f"P# * cos(theta{far}#) / sin(thetaL# + thetaR#)".replace("#", tag)
        work.step(f"F{side}{tag}", formula, "kip", f"Force in its {word} strut", f"{GUIDE} 3.8, Appendix C")


def _carried_by_struts(case: LdmLoadCase, loads: list[BayLoad]) -> list[BayLoad]:
    """Leaves out the seats over a stud, which load it directly (LDM Guide 3.2)."""
    return [
        load
        for load in loads
        if not load.seat or joist_position(case.nearer(load.distance), case.flange) != "over the support"
    ]


def midspan_struts(work: Work, case: LdmLoadCase) -> tuple[Strut, Strut]:
    """The left and right struts. Another strut on the same node takes the width that it needs, so forces add."""
    loads = _carried_by_struts(case, add_loads(work, case))
    add_build(work, case.ldm)
    sharing: dict[str, list[BayLoad]] = {"L": [], "R": []}
    for load in loads:
        near = case.nearer(load.distance)
        if load.seat and joist_position(near, case.flange) == "adjacent to the support":
            sides = "L" if near == load.distance else "R"
            label = "Force in the joist's strut, at 45 degrees to the nearer stud"
            work.step(f"F{sides}{load.tag}", f"P{load.tag} / sin(pi / 4)", "kip", label, f"{GUIDE} 4.2.2")
        else:
            sides = "LR"
            balance(work, load.tag)
        for side in sides:
            sharing[side].append(load)
    struts = []
    for side, offset in (("L", "a"), ("R", "ar")):
        force = work[f"F{side}"]
        if len(sharing[side]) > 1:
            label = "Force in all the struts that share this node's width"
            force = work.step(f"Fu{side}", total(f"F{side}#", sharing[side]), "kip", label, f"{GUIDE} 4.2.2")
        strength = min(midspan_strength(work, side, offset), node_strength(work, side, case.at_end))
        struts.append(Strut(work[f"theta{side}"], force, strength))
    return struts[0], struts[1]


def _cantilever_loads(work: Work, case: LdmLoadCase) -> list[BayLoad]:
    loads = add_loads(work, case)
    add_build(work, case.ldm)
    for load in loads:
        cantilever_angle(work, load.tag, f"a{load.tag}")
    return loads


def cantilever_strut(work: Work, case: LdmLoadCase) -> Strut:
    """The one strut back to the last stud, whose node takes every load beyond that stud."""
    loads = _cantilever_loads(work, case)
    force = work.step("Fu", total("P# / sin(theta#)", loads), "kip", "Force in the strut", f"{GUIDE} 4.2.4")
    strength = min(cantilever_strength(work), node_strength(work, "", tied=True))
    return Strut(work["theta"], force, strength)


def thrust(work: Work, case: LdmLoadCase) -> float:
    """H: the horizontal force of all the struts in the bay, which a tie must hold."""
    if case.right is None:
        formula = total("P# / tan(theta#)", _cantilever_loads(work, case))
    else:
        loads = _carried_by_struts(case, add_loads(work, case))
        add_build(work, case.ldm)
        for load in loads:
            balance(work, load.tag)
        formula = total("FL# * cos(thetaL#)", loads)
    return work.step("H", formula, "kip", "Horizontal force of the struts", f"{GUIDE} 4.2.6")


def add_bars(work: Work, ldm: LdmBuild) -> None:
    ldm.put(work, Ab="bar_area")
    if "fy" not in work:
        work.given("fy", BAR_YIELD, "ksi", "Yield stress of the bars", f"{GUIDE} 3.7.4")


def add_track(work: Work, track: ColdFormed) -> None:
    if "At" not in work:
        work.given("At", track.area, "in2", f"Area of the track, {track.name}", field="track")
        work.given("Fy", track.fy, "ksi", "Yield stress of the track", field="track")


def bar_tie(work: Work, ldm: LdmBuild) -> float:
    """phiFnt of the top bar."""
    add_bars(work, ldm)
    work.step("Fnt", "Ab * fy", "kip", "Nominal strength of one bar", f"{GUIDE} 3.7.4")
    return work.step("phiFnt", "0.75 * Fnt", "kip", "Strength of the tie", f"{GUIDE} 3.7.4")


def track_tie(work: Work, track: ColdFormed) -> float:
    """phiPt of the top track."""
    add_track(work, track)
    return work.step("phiPt", "0.9 * Fy * At", "kip", "Strength of the track in tension", f"{GUIDE} 4.2.6")


def end_screws(work: Work, track: ColdFormed) -> int:
    """The screws that pass H into the track. They bear on it, so a thinner or weaker track takes less from each."""
    source = f"{GUIDE} 4.2.6"
    add_track(work, track)
    work.given("t", track.thickness, "in", "Thickness of the track", field="track")
    work.given("Q68", 2.95, "kip", "Strength of a screw in a 68 mil, 50 ksi track", source)
    formula = "Q68 * min(t / 0.0713, 1) * min(Fy / 50, 1)"
    work.step("Qe", formula, "kip", "Strength of a screw in this track", source, empirical=True)
    return round(work.step("Ne", "ceil(H / Qe)", "", "Shearflex screws beyond the last node", source))
