"""Shear strength along the web, by AISC 360-22 chapter G. No stiffeners and no tension field are counted on."""

from ...workings import Work
from .shapes import RolledShape


def shear_strength(work: Work, shape: RolledShape) -> float:
    """phiVn in kips, on a sheet that holds Fy."""
    if shape.is_open:
        return _open_web(work, shape)
    if shape.form == "tube":
        return _tube_webs(work, shape)
    shape.give(work, "D", "t", "Ag")
    label = "Critical stress, without the rise that a short shear span allows"
    work.step("Fcr", "min(0.78 * E / (D / t) ** 1.5, 0.6 * Fy)", "ksi", label, "AISC 360 G5-2b")
    return work.step("phiVn", "0.9 * Fcr * Ag / 2", "kip", "Design shear strength", "AISC 360 G5-1")


def _open_web(work: Work, shape: RolledShape) -> float:
    shape.give(work, "d", "tw", "h")
    slenderness = work.step("lam", "h / tw", "", "Slenderness of the web")
    if shape.form == "I" and not shape.is_welded:
        limit = work.step("lam_y", "2.24 * sqrt(E / Fy)", "", "Limit for a factor of 1.00", "AISC 360 G2.1(a)")
        if slenderness <= limit:
            return work.step("phiVn", "1.0 * 0.6 * Fy * d * tw", "kip", "Design shear strength", "AISC 360 G2-1")
    work.step("Cv1", "min(1.1 * sqrt(5.34 * E / Fy) / lam, 1)", "", "Web shear coefficient", "AISC 360 G2-3, G2-4")
    return work.step("phiVn", "0.9 * 0.6 * Fy * d * tw * Cv1", "kip", "Design shear strength", "AISC 360 G2-1")


def _tube_webs(work: Work, shape: RolledShape) -> float:
    shape.give(work, "h", "t")
    slenderness = work.step("lam", "h / t", "", "Slenderness of the webs")
    if slenderness <= work.step("lam_e", "1.37 * sqrt(5 * E / Fy)", "", "Limit of inelastic buckling", "AISC 360 G2.2"):
        formula = "min(1.1 * sqrt(5 * E / Fy) / lam, 1)"
    else:
        formula = "1.51 * 5 * E / (lam ** 2 * Fy)"
    work.step("Cv2", formula, "", "Web buckling coefficient", "AISC 360 G2.2")
    return work.step("phiVn", "0.9 * 0.6 * Fy * 2 * h * t * Cv2", "kip", "Design shear strength", "AISC 360 G4-1")
