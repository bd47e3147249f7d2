"""Bending strength, by AISC 360-22 chapter F. Each function takes a sheet that holds Fy, and returns kip-in."""

import math

from ...workings import Work
from ..steel import E
from .shapes import RolledShape

PHI = 0.9
_COMPACT_WEB, _NONCOMPACT_TUBE_WEB = 3.76, 5.70
"""Times sqrt(E / Fy) (Table B4.1b, cases 15 and 19). A more slender web needs clauses that are not built."""
THINNEST_ROUND = 0.45
"""Times E / Fy. No clause covers a round tube with a greater D / t."""


def outside_chapter_f(shape: RolledShape, fy: float) -> str:
    """Why the clauses that are built do not cover a shape in bending, if they do not."""
    slenderness, root = shape.flat_web / shape.web, math.sqrt(E / fy)
    if shape.form == "round":
        thin = shape.depth / shape.web >= THINNEST_ROUND * E / fy
        return f"The wall of {shape.name} is too thin for AISC 360 F8." if thin else ""
    if slenderness > (_COMPACT_WEB if shape.is_open else _NONCOMPACT_TUBE_WEB) * root:
        return f"The web of {shape.name} is too slender for AISC 360 F2, F3 or F7. Check it as a plate girder."
    return ""


def strong_axis(work: Work, shape: RolledShape) -> float:
    """phiMn about x. The sheet also holds the unbraced length Lb and the factor Cb."""
    shape.give(work, "Zx", "Sx")
    clause = {"tube": "F7-1", "round": "F8-1"}.get(shape.form, "F2-1")
    work.step("Mp", "Fy * Zx", "kip-in", "Plastic moment", f"AISC 360 {clause}")
    if shape.is_open:
        limits = _open_lateral_buckling(work, shape) + _open_flange_buckling(work, shape)
    elif shape.form == "tube":
        limits = _tube_local_buckling(work, shape, "x") + _tube_lateral_buckling(work, shape)
    else:
        limits = _round_local_buckling(work, shape)
    return _design_strength(work, "phiMn", ["Mp", *limits])


def weak_axis(work: Work, shape: RolledShape) -> float:
    """phiMny about y, where no shape buckles sideways."""
    shape.give(work, "Zy", "Sy")
    if shape.is_open:
        work.step("Mp", "min(Fy * Zy, 1.6 * Fy * Sy)", "kip-in", "Plastic moment about y", "AISC 360 F6-1")
        limits = _flange_tip_buckling(work, shape)
    else:
        work.step("Mp", "Fy * Zy", "kip-in", "Plastic moment about y", "AISC 360 F7-1, F8-1")
        limits = _tube_local_buckling(work, shape, "y") if shape.form == "tube" else _round_local_buckling(work, shape)
    return _design_strength(work, "phiMny", ["Mp", *limits])


def _design_strength(work: Work, symbol: str, limits: list[str]) -> float:
    least = f"min({', '.join(limits)})" if len(limits) > 1 else limits[0]
    return work.step(symbol, f"{PHI} * {least}", "kip-in", "Design bending strength", "AISC 360 F1")


def _inelastic_buckling(work: Work, clause: str) -> None:
    formula = "Cb * (Mp - (Mp - 0.7 * Fy * Sx) * (Lb - Lp) / (Lr - Lp))"
    work.step("Mltb", formula, "kip-in", "Inelastic lateral-torsional buckling", f"AISC 360 {clause}")


def _open_lateral_buckling(work: Work, shape: RolledShape) -> list[str]:
    shape.give(work, "ry")
    if work["Lb"] <= work.step("Lp", "1.76 * ry * sqrt(E / Fy)", "in", "Longest Lb that yields", "AISC 360 F2-5"):
        return []
    shape.give(work, "J", "ho", "rts")
    c = ""
    if shape.form == "channel":
        shape.give(work, "Iy", "Cw")
        work.step("c", "ho / 2 * sqrt(Iy / Cw)", "", "Coefficient of a channel", "AISC 360 F2-8b")
        c = " * c"
    work.step("j", f"J{c} / (Sx * ho)", "", "Torsional stiffness ratio", "AISC 360 F2-6")
    formula = "1.95 * rts * E / (0.7 * Fy) * sqrt(j + sqrt(j ** 2 + 6.76 * (0.7 * Fy / E) ** 2))"
    if work["Lb"] <= work.step("Lr", formula, "in", "Longest Lb that buckles inelastically", "AISC 360 F2-6"):
        _inelastic_buckling(work, "F2-2")
    else:
        formula = "Cb * pi ** 2 * E / (Lb / rts) ** 2 * sqrt(1 + 0.078 * j * (Lb / rts) ** 2)"
        work.step("Fcr", formula, "ksi", "Elastic buckling stress", "AISC 360 F2-4")
        work.step("Mltb", "Fcr * Sx", "kip-in", "Elastic lateral-torsional buckling", "AISC 360 F2-3")
    return ["Mltb"]


def plate_coefficient(work: Work, shape: RolledShape) -> None:
    shape.give(work, "h", "tw")
    work.step("kc", "min(max(4 / sqrt(h / tw), 0.35), 0.76)", "", "Flange buckling coefficient", "AISC 360 Table B4.1")


def _is_compact_flange(work: Work, shape: RolledShape) -> bool:
    shape.give(work, "b", "tf")
    slenderness = work.step("lam", "b / tf", "", "Slenderness of the flange")
    return slenderness <= work.step("lam_p", "0.38 * sqrt(E / Fy)", "", "Compact limit", "AISC 360 Table B4.1b")


def _noncompact(work: Work, symbol: str, at_limit: str, part: str, clause: str) -> None:
    formula = f"Mp - (Mp - {at_limit}) * (lam - lam_p) / (lam_r - lam_p)"
    work.step(symbol, formula, "kip-in", f"Local buckling of a noncompact {part}", f"AISC 360 {clause}")


def _open_flange_buckling(work: Work, shape: RolledShape) -> list[str]:
    if _is_compact_flange(work, shape):
        return []
    plate_coefficient(work, shape)
    limit = "0.95 * sqrt(kc * E / (0.7 * Fy))" if shape.is_welded else "sqrt(E / Fy)"
    if work["lam"] <= work.step("lam_r", limit, "", "Noncompact limit", "AISC 360 Table B4.1b"):
        _noncompact(work, "Mflb", "0.7 * Fy * Sx", "flange", "F3-1")
    else:
        work.step("Mflb", "0.9 * E * kc * Sx / lam ** 2", "kip-in", "Buckling of a slender flange", "AISC 360 F3-2")
    return ["Mflb"]


def _flange_tip_buckling(work: Work, shape: RolledShape) -> list[str]:
    if _is_compact_flange(work, shape):
        return []
    if work["lam"] <= work.step("lam_r", "sqrt(E / Fy)", "", "Noncompact limit", "AISC 360 Table B4.1b"):
        _noncompact(work, "Mflb", "0.7 * Fy * Sy", "flange", "F6-2")
    else:
        work.step("Mflb", "0.7 * E / lam ** 2 * Sy", "kip-in", "Buckling of a slender flange", "AISC 360 F6-3, F6-4")
    return ["Mflb"]


def _is_compact_wall(work: Work, flat: str, part: str, compact: float, noncompact: float) -> bool:
    slenderness = work.step("lam", f"{flat} / t", "", f"Slenderness of the {part}")
    if slenderness <= work.step("lam_p", f"{compact} * sqrt(E / Fy)", "", "Compact limit", "AISC 360 Table B4.1b"):
        return True
    work.step("lam_r", f"{noncompact} * sqrt(E / Fy)", "", "Noncompact limit", "AISC 360 Table B4.1b")
    return False


def _tube_local_buckling(work: Work, shape: RolledShape, axis: str) -> list[str]:
    shape.give(work, "b", "h", "t")
    flange, web, depth = ("b", "h", "d") if axis == "x" else ("h", "b", "bf")
    limits = []
    if not _is_compact_wall(work, flange, "flange", 1.12, 1.40):
        if work["lam"] <= work["lam_r"]:
            _noncompact(work, "Mflb", f"Fy * S{axis}", "flange", "F7-2")
        else:
            shape.give(work, depth, "Ag", f"I{axis}")
            _slender_tube_flange(work, flange, depth, f"I{axis}")
        limits.append("Mflb")
    if not _is_compact_wall(work, web, "web", 2.42, _NONCOMPACT_TUBE_WEB):
        _noncompact(work, "Mwlb", f"Fy * S{axis}", "web", "F7-6")
        limits.append("Mwlb")
    return limits


def _slender_tube_flange(work: Work, flat: str, depth: str, inertia: str) -> None:
    formula = f"min(1.92 * t * sqrt(E / Fy) * (1 - 0.38 / lam * sqrt(E / Fy)), {flat})"
    work.step("be", formula, "in", "Effective width of the flange", "AISC 360 F7-4")
    work.step("Al", f"({flat} - be) * t", "in2", "Area that the flange loses")
    work.step("yn", f"Al * ({depth} - t) / (2 * (Ag - Al))", "in", "Shift of the neutral axis")
    formula = f"{inertia} - Al * (t ** 2 / 12 + ({depth} - t) ** 2 / 4) - (Ag - Al) * yn ** 2"
    work.step("Ie", formula, "in4", "Effective moment of inertia")
    work.step("Mflb", f"Fy * Ie / ({depth} / 2 + yn)", "kip-in", "Buckling of a slender flange", "AISC 360 F7-3")


def _tube_lateral_buckling(work: Work, shape: RolledShape) -> list[str]:
    if shape.depth <= shape.width:
        return []
    shape.give(work, "ry", "J", "Ag")
    if work["Lb"] <= work.step(
        "Lp", "0.13 * E * ry * sqrt(J * Ag) / Mp", "in", "Longest Lb that yields", "AISC 360 F7.4"
    ):
        return []
    formula = "2 * E * ry * sqrt(J * Ag) / (0.7 * Fy * Sx)"
    if work["Lb"] <= work.step("Lr", formula, "in", "Longest Lb that buckles inelastically", "AISC 360 F7.4"):
        _inelastic_buckling(work, "F7.4")
    else:
        formula = "2 * E * Cb * sqrt(J * Ag) / (Lb / ry)"
        work.step("Mltb", formula, "kip-in", "Elastic lateral-torsional buckling", "AISC 360 F7.4")
    return ["Mltb"]


def _round_local_buckling(work: Work, shape: RolledShape) -> list[str]:
    shape.give(work, "D", "t", "Sx")
    slenderness = work.step("lam", "D / t", "", "Slenderness of the wall")
    if slenderness <= work.step("lam_p", "0.07 * E / Fy", "", "Compact limit", "AISC 360 Table B4.1b"):
        return []
    if slenderness <= work.step("lam_r", "0.31 * E / Fy", "", "Noncompact limit", "AISC 360 Table B4.1b"):
        work.step("Mlb", "(0.021 * E / lam + Fy) * Sx", "kip-in", "Buckling of a noncompact wall", "AISC 360 F8-2")
    else:
        work.step("Mlb", "0.33 * E / lam * Sx", "kip-in", "Buckling of a slender wall", "AISC 360 F8-3, F8-4")
    return ["Mlb"]
