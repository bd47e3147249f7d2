"""A C section as the specification sees it: its sizes, its steel, its punchouts, and the limits of the clauses."""

from typing import NamedTuple

from ...sections.cold_formed import ColdFormed, E
from ...sections.lipped import lipped_properties
from ...workings import Work

AISI = "AISI S100-16"

G = 11_300.0
"""Ksi. The shear modulus of cold-formed steel."""
POISSON = 0.3
HOLE_LENGTH = 4.0
"""Inches. The length of the standard punchout, along the member."""
_HOLE_DEPTH, _SMALL_HOLE_DEPTH = 1.5, 0.75
"""Inches. The standard punchout across the web, and that of a shallow stud."""
_SHALLOWEST_FOR_HOLE = 3.5
"""Inches. A shallower stud has the small punchout."""
_MOST_SLENDER_FLANGE, _MOST_SLENDER_IN_COMPRESSION, _MOST_SLENDER_IN_BENDING = 60, 500, 200
"""Flat width over thickness of a lipped flange, and of a web, at which the effective width method ends (B4.1)."""
_LONGEST_LIP = 0.8
"""Of the flange's flat width. Appendix 1.3 gives no buckling coefficient for a longer lip."""


class Channel(NamedTuple):
    """A lipped C section in a grade of steel, with or without the standard punchouts."""

    section: ColdFormed
    fy: float
    punched: bool

    @property
    def hole(self) -> float:
        """The depth of the punchouts, which is 0 where there are none."""
        if not self.punched:
            return 0.0
        return _HOLE_DEPTH if self.section.depth >= _SHALLOWEST_FOR_HOLE else _SMALL_HOLE_DEPTH


def out_of_scope(section: ColdFormed, bending: bool) -> str:
    """Why the clauses do not cover a section in compression, or in bending and shear. Empty if they do."""
    if section.kind != "stud":
        return f"A {section.name} is a {section.kind}, and only lipped C sections are checked."
    flange, web = section.flat_flange / section.thickness, section.flat_web / section.thickness
    most = _MOST_SLENDER_IN_BENDING if bending else _MOST_SLENDER_IN_COMPRESSION
    if flange > _MOST_SLENDER_FLANGE:
        return f"The flange of a {section.name} has w/t = {flange:.0f}, and {AISI} covers {_MOST_SLENDER_FLANGE}."
    if web > most:
        return f"The web of a {section.name} has h/t = {web:.0f}, and {AISI} covers {most} without stiffeners."
    if section.lip > _LONGEST_LIP * section.flat_flange or min(section.flat_web, section.depth - 2 * section.lip) <= 1:
        return f"The proportions of a {section.name} are outside {AISI}, Appendix 1."
    return ""


def add_web(work: Work, channel: Channel) -> None:
    """The steel and the web, which is all that shear and crippling need."""
    section = channel.section
    work.given("ho", section.depth, "in", f"Depth of {section.name}", field="section")
    work.given("t", section.thickness, "in", "Design thickness", field="section")
    work.given("R", section.radius, "in", "Inside radius of a bend", field="section")
    work.given("Fy", channel.fy, "ksi", "Yield stress", field="fy")
    work.given("E", E, "ksi", "Modulus of elasticity", AISI)
    work.given("mu", POISSON, "", "Poisson's ratio", AISI)
    work.given("dh", channel.hole, "in", "Depth of the punchouts, if any", field="punched")
    work.step("h", "ho - 2 * (R + t)", "in", "Flat width of the web")


def add_section(work: Work, channel: Channel) -> None:
    """The whole section, with the gross properties that bending and compression share."""
    section = channel.section
    add_web(work, channel)
    work.given("bo", section.flange, "in", "Width of a flange", field="section")
    work.given("D", section.lip, "in", "Length of a lip", field="section")
    work.given("G", G, "ksi", "Shear modulus", AISI)
    work.given("A", section.area, "in2", "Gross area", field="section")
    work.given("Ix", lipped_properties(section).ix, "in4", "Gross moment of inertia, strong axis", field="section")
    work.step("w", "bo - 2 * (R + t)", "in", "Flat width of a flange")
    work.step("d", "max(D - (R + t), 0)", "in", "Flat width of a lip")


def add_braced_buckling(work: Work, section: ColdFormed, unbraced: float) -> None:
    """The elastic buckling stresses between braces, about the weak axis and by twist."""
    torsion, source = lipped_properties(section), f"{AISI} E2"
    work.given("Iy", section.inertia, "in4", "Gross moment of inertia, weak axis", field="section")
    work.given("J", torsion.j, "in4", "Torsion constant", field="section")
    work.given("Cw", torsion.cw, "in6", "Warping constant", field="section")
    work.given("xo", torsion.xo, "in", "From the centroid to the shear centre", field="section")
    work.given("Lb", unbraced, "in", "Length between braces against sway and twist", field="bracing")
    work.step("ro", "sqrt((Ix + Iy) / A + xo ** 2)", "in", "Polar radius of gyration about the shear centre", source)
    work.step("Fey", "pi ** 2 * E * Iy / (A * Lb ** 2)", "ksi", "Buckling stress about the weak axis", source)
    work.step("Ft", "(G * J + pi ** 2 * E * Cw / Lb ** 2) / (A * ro ** 2)", "ksi", "Torsional buckling stress", source)
