"""Distortional buckling, in which a flange and its lip turn about the web (AISI S100-16 E4, F4 and Appendix 2).

Sheathing is not counted on to restrain the flange, and nor is a moment gradient. Each function needs `add_section`.
"""

from ...workings import Work
from .section import AISI, HOLE_LENGTH, Channel

_COLUMN, _BEAM = f"{AISI} App. 2.3.1.3", f"{AISI} App. 2.3.3.3"
_STOCKY_COLUMN, _STOCKY_BEAM = 0.561, 0.673
"""Up to this slenderness a section yields before it distorts (E4.1 and F4.1)."""


def _flange(work: Work) -> None:
    """The flange with its lip, as square-cornered lines."""
    source = f"{AISI} Table 2.3.1.3-1"
    work.step("bf", "bo - t", "in", "Flange, between centrelines", source)
    work.step("df", "D - t / 2", "in", "Lip, from the flange's centreline", source)
    work.step("Af", "(bf + df) * t", "in2", "Area of the flange and its lip", source)
    ixf = "t * (t ** 2 * bf ** 2 + 4 * bf * df ** 3 + t ** 2 * bf * df + df ** 4) / (12 * (bf + df))"
    work.step("Ixf", ixf, "in4", "Their moment of inertia about x", source)
    work.step("Iyf", "t * (bf ** 4 + 4 * df * bf ** 3) / (12 * (bf + df))", "in4", "The same about y", source)
    work.step("Ixyf", "t * bf ** 2 * df ** 2 / (4 * (bf + df))", "in4", "Their product of inertia", source)
    work.step("hxf", "(bf ** 2 + 2 * df * bf) / (2 * (bf + df))", "in", "From their centroid to the web", source)
    work.step("yof", "df ** 2 / (2 * (bf + df))", "in", "From their centroid to the flange", source)
    work.step("Cf", "bf ** 2 * (Ixf - Ixyf ** 2 / Iyf)", "in6", "Their warping stiffness about the web", _COLUMN)


def _flange_stiffness(work: Work) -> None:
    elastic = "(pi / Lcrd) ** 4 * E * Cf + (pi / Lcrd) ** 2 * G * Af * t ** 2 / 3"
    geometric = "(pi / Lcrd) ** 2 * (Af * ((bf * Ixyf / Iyf + yof) ** 2 + hxf ** 2) + Ixf + Iyf)"
    work.step("kfe", elastic, "kip", "Elastic rotational stiffness of the flange", _COLUMN)
    work.step("kfg", geometric, "in2", "Geometric rotational stiffness of the flange", _COLUMN)


def _web_thickness(work: Work, channel: Channel) -> str:
    """The symbol of the thickness at which the web restrains the flange."""
    if not channel.punched:
        return "t"
    work.given("Lh", HOLE_LENGTH, "in", "Length of a punchout", field="punched")
    work.step(
        "tr", "t * max(1 - Lh / Lcrd, 0) ** (1 / 3)", "in", "Thickness of a like web with no holes", f"{AISI} App. 2"
    )
    return "tr"


def column_stress(work: Work, channel: Channel, restraint: float = 0.0) -> float:
    """The elastic buckling stress in compression. `restraint` is that of sheathing, in kip-in/rad per inch."""
    _flange(work)
    work.step("Lcrd", "(6 * pi ** 4 * ho * (1 - mu ** 2) * Cf / t ** 3) ** 0.25", "in", "Half-wavelength", _COLUMN)
    _flange_stiffness(work)
    t = _web_thickness(work, channel)
    work.step(
        "kwe", f"E * {t} ** 3 / (6 * ho * (1 - mu ** 2))", "kip", "Elastic rotational stiffness of the web", _COLUMN
    )
    work.step("kwg", f"(pi / Lcrd) ** 2 * {t} * ho ** 3 / 60", "in2", "Geometric stiffness of the web", _COLUMN)
    work.given("ks", restraint, "kip", "Rotational restraint by sheathing", "not counted on")
    return work.step("Fcrd", "(kfe + kwe + ks) / (kfg + kwg)", "ksi", "Distortional buckling stress", _COLUMN)


def beam_stress(work: Work, channel: Channel) -> float:
    """The elastic buckling stress in strong-axis bending, where the web's stress gradient is 2."""
    _flange(work)
    wavelength = "(4 * pi ** 4 * ho * (1 - mu ** 2) * Cf / t ** 3 + pi ** 4 * ho ** 4 / 720) ** 0.25"
    work.step("Lcrd", wavelength, "in", "Half-wavelength", _BEAM)
    _flange_stiffness(work)
    t = _web_thickness(work, channel)
    work.step("q", "(Lcrd / ho) ** 2", "", "Square of the half-wavelength over the depth")
    elastic = f"E * {t} ** 3 / (12 * (1 - mu ** 2) * ho) * (3 + 19 * pi ** 2 / (60 * q) + pi ** 4 / (240 * q ** 2))"
    shape = "(16800 * q + 448 * pi ** 2 + 50 * pi ** 4 / q) / (pi ** 4 + 28 * pi ** 2 * q + 420 * q ** 2)"
    work.step("kwe", elastic, "kip", "Elastic rotational stiffness of the web", _BEAM)
    work.step("kwg", f"ho * {t} * pi ** 2 / 13440 * {shape}", "in2", "Geometric stiffness of the web", _BEAM)
    return work.step("Fcrd", "(kfe + kwe) / (kfg + kwg)", "ksi", "Distortional buckling stress", _BEAM)


def column_strength(work: Work, channel: Channel) -> float:
    """Adds the nominal strength `Pnd`."""
    source = f"{AISI} E4.1"
    column_stress(work, channel)
    slenderness = work.step("lambda_d", "sqrt(Fy / Fcrd)", "", "Distortional slenderness", source)
    curve = "A * Fy" if slenderness <= _STOCKY_COLUMN else "(1 - 0.25 / lambda_d ** 1.2) / lambda_d ** 1.2 * A * Fy"
    return work.step("Pnd", curve, "kip", "Nominal strength, distortional", source)


def beam_strength(work: Work, channel: Channel) -> float:
    """Adds the nominal strength `Mnd`."""
    source = f"{AISI} F4.1"
    beam_stress(work, channel)
    work.step("My", "2 * Ix / ho * Fy", "kip-in", "Yield moment of the gross section", source)
    slenderness = work.step("lambda_d", "sqrt(Fy / Fcrd)", "", "Distortional slenderness", source)
    curve = "My" if slenderness <= _STOCKY_BEAM else "(1 - 0.22 / lambda_d) / lambda_d * My"
    return work.step("Mnd", curve, "kip-in", "Nominal moment, distortional", source)
