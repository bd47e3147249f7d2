"""Axial strength of a rolled shape, by AISC 360-22 chapter E."""

from typing import NamedTuple

from ..sections.rolled.flexure import THINNEST_ROUND, plate_coefficient
from ..sections.rolled.shapes import RolledShape
from ..sections.steel import E
from ..workings import Work

PHI = 0.9
SHEAR_MODULUS = 11_200.0
"""Ksi."""
ADVISED_SLENDERNESS = 200
"""The greatest KL / r that the user note to E2 advises."""
_INELASTIC = 2.25
"""Fy / Fe. Up to this, a column yields in part before it buckles."""


class _Plate(NamedTuple):
    """A `number` of like plates, by their symbols, with their limit (Table B4.1a) and factors (Table E7.1)."""

    name: str
    number: int
    width: str
    thickness: str
    limit: str
    c1: float
    c2: float


def outside_chapter_e(shape: RolledShape, fy: float) -> str:
    """Why no clause covers a shape in compression, if none does."""
    thin = shape.form == "round" and shape.depth / shape.web >= THINNEST_ROUND * E / fy
    return f"The wall of {shape.name} is too thin for AISC 360 E7." if thin else ""


def axial_strength(work: Work, shape: RolledShape) -> float:
    """phiPn in kips, on a sheet that holds Fy and the effective lengths Lx, Ly and, for twist, Lz."""
    shape.give(work, "Ag", "rx", "ry")
    work.step("KLr", "max(Lx / rx, Ly / ry)", "", "Slenderness, with K = 1", "AISC 360 E2")
    work.step("Fe", "pi ** 2 * E / KLr ** 2", "ksi", "Flexural buckling stress", "AISC 360 E3-4")
    if shape.is_open:
        _with_twist(work, shape)
    if work["Fy"] / work["Fe"] <= _INELASTIC:
        work.step("Fn", "0.658 ** (Fy / Fe) * Fy", "ksi", "Nominal stress", "AISC 360 E3-2")
    else:
        work.step("Fn", "0.877 * Fe", "ksi", "Nominal stress", "AISC 360 E3-3")
    area = _round_area(work, shape) if shape.form == "round" else _plated_area(work, shape)
    clause = "E3-1" if area == "Ag" else "E7-1"
    return work.step("phiPn", f"{PHI} * Fn * {area}", "kip", "Design axial strength", f"AISC 360 {clause}")


def _with_twist(work: Work, shape: RolledShape) -> None:
    shape.give(work, "Cw", "J")
    work.given("G", SHEAR_MODULUS, "ksi", "Shear modulus", "AISC 360")
    twisting = "(pi ** 2 * E * Cw / Lz ** 2 + G * J)"
    if shape.form == "I":
        shape.give(work, "Ix", "Iy")
        work.step("Fet", f"{twisting} / (Ix + Iy)", "ksi", "Torsional buckling stress", "AISC 360 E4-2")
    else:
        shape.give(work, "ro", "H")
        work.step("Fex", "pi ** 2 * E / (Lx / rx) ** 2", "ksi", "Buckling stress about x", "AISC 360 E4-5")
        work.step("Fez", f"{twisting} / (Ag * ro ** 2)", "ksi", "Torsional buckling stress", "AISC 360 E4-7")
        formula = "(Fex + Fez) / (2 * H) * (1 - sqrt(1 - 4 * Fex * Fez * H / (Fex + Fez) ** 2))"
        work.step("Fet", formula, "ksi", "Flexural-torsional buckling stress", "AISC 360 E4-3")
    work.step("Fe", "min(Fe, Fet)", "ksi", "Least buckling stress")


def _plates(work: Work, shape: RolledShape) -> tuple[_Plate, _Plate]:
    if shape.form == "tube":
        wall = "t", "1.4 * sqrt(E / Fy)", 0.2, 1.38
        return _Plate("narrow walls", 2, "b", *wall), _Plate("wide walls", 2, "h", *wall)
    if shape.is_welded:
        plate_coefficient(work, shape)
    limit = "0.64 * sqrt(kc * E / Fy)" if shape.is_welded else "0.56 * sqrt(E / Fy)"
    flanges = _Plate("flanges", 4 if shape.form == "I" else 2, "b", "tf", limit, 0.22, 1.49)
    return flanges, _Plate("web", 1, "h", "tw", "1.49 * sqrt(E / Fy)", 0.18, 1.31)


def _plated_area(work: Work, shape: RolledShape) -> str:
    """The symbol of the area that counts: the effective one, if any plate buckles before the column does."""
    losses = []
    for name, number, width, thickness, limit, c1, c2 in _plates(work, shape):
        shape.give(work, width, thickness)
        slenderness = work.step("lam", f"{width} / {thickness}", "", f"Slenderness of the {name}")
        slender = work.step("lam_r", limit, "", "Slender limit", "AISC 360 Table B4.1a")
        if slenderness > slender * (work["Fy"] / work["Fn"]) ** 0.5:
            work.step("Fel", f"({c2} * lam_r / lam) ** 2 * Fy", "ksi", "Local buckling stress", "AISC 360 E7-5")
            formula = f"{width} * min((1 - {c1} * sqrt(Fel / Fn)) * sqrt(Fel / Fn), 1)"
            work.step(f"{width}e", formula, "in", f"Effective width of the {name}", "AISC 360 E7-3")
            losses.append(f"{number} * ({width} - {width}e) * {thickness}")
    if not losses:
        return "Ag"
    work.step("Ae", " - ".join(["Ag", *losses]), "in2", "Effective area", "AISC 360 E7.1")
    return "Ae"


def _round_area(work: Work, shape: RolledShape) -> str:
    shape.give(work, "D", "t")
    slenderness = work.step("lam", "D / t", "", "Slenderness of the wall")
    if slenderness <= work.step("lam_r", "0.11 * E / Fy", "", "Slender limit", "AISC 360 Table B4.1a"):
        return "Ag"
    work.step("Ae", "min(0.038 * E / (Fy * lam) + 2 / 3, 1) * Ag", "in2", "Effective area", "AISC 360 E7-7")
    return "Ae"
