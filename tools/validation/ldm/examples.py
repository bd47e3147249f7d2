"""The worked examples of the LDM Guide. Each figure is (item, published, ours, unit, tolerance[, why, by hand])."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from ecospan_bim.calc.sections.cold_formed import ColdFormed, find_cold_formed
from ecospan_bim.calc.walls.ldm import LdmBuild, LdmLoadCase, StudBearingCase, joist_reaction
from ecospan_bim.calc.walls.ldm import beam as ldm_beam
from ecospan_bim.calc.walls.ldm import bearing as ldm_bearing
from ecospan_bim.calc.walls.ldm import struts as ldm_struts
from ecospan_bim.calc.walls.ldm.bay import add_loads
from ecospan_bim.calc.walls.ldm.stiffness import concrete_modulus, cracked_section, cracking_moment, gross_section
from ecospan_bim.calc.workings import Work

from ..row import Row
from .tables import HALF_DIGIT, levels, one_strut, two_struts

Figures = Iterator[tuple[Any, ...]]


def _track(name: str) -> ColdFormed:
    track = find_cold_formed(name)
    assert track
    return track


def _sample_struts() -> Figures:
    work, wide = two_struts(11.5, 10, 14, 1.625), two_struts(1, 10, 14, 2.5)
    yield "strut at 9 in: width", 2.115, one_strut(1.625, 9)["Ws"], "in", 0.0005
    yield "strut at 9 in: area", 12.69, one_strut(1.625, 9)["Acs"], "in2", HALF_DIGIT
    ldm_struts.bar_tie(work, LdmBuild())
    yield "nominal strength of a #4 tie", 12, work["Fnt"], "kip", HALF_DIGIT
    # The guide multiplies by the ratios of Appendix C rounded again (1.025 to 1.03), which the tolerances allow for.
    for side, offset, ratio, force, wide_ratio, load in (
        ("L", 10, 1.11, 12.77, 1.09, 14.9),
        ("R", 14, 1.03, 11.85, 1.01, 15.9),
    ):
        yield f"1 5/8 in flange, {offset} in: force per kip", ratio, work[f"F{side}"] / 11.5, "", 0.0055
        yield f"1 5/8 in flange, {offset} in: force", force, work[f"F{side}"], "kip", 0.07
        yield f"2 1/2 in flange, {offset} in: force per kip", wide_ratio, wide[f"F{side}"], "", HALF_DIGIT
        yield (
            f"2 1/2 in flange, {offset} in: greatest load",
            load,
            wide[f"phiFns{side}"] / wide[f"F{side}"],
            "kip",
            0.05,
        )


def _beam(load: float, offset: float) -> Work:
    case = LdmLoadCase(load=load, left=offset, right=24 - offset)
    work = Work(case)
    loads = add_loads(work, case)
    ldm_beam.shear(work, loads)
    ldm_beam.moment(work, loads)
    return work


def _near_a_stud() -> Figures:
    yield "shear per kip at 3 in", 0.875, _beam(1, 3)["Vu"], "", 0.0005
    yield "shear per kip at 8 in", 0.67, _beam(1, 8)["Vu"], "", HALF_DIGIT
    yield "moment per kip at 3 in", 2.625, _beam(1, 3)["Mu"], "in", 0.0005
    why = "The guide rounds 2/3 to 0.67 first; 8 x 16 / 24 = 5.333."
    yield "moment per kip at 8 in", 5.36, _beam(1, 8)["Mu"], "in", 0.001, why, 5.333
    yield "shear, 7 kips at 7 in", 4.95, _beam(7, 7)["Vu"], "kip", 0.01
    yield "moment, 7 kips at 7 in", 2.9, _beam(7, 7)["Mu"] / 12, "kip-ft", 0.05
    # n = 9.19: the axis is 4.497 in down and I = 457.2 in4, so 0.4108 ksi x 457.2 / 3.503 = 53.62 kip-in.
    cracking = cracking_moment(LdmBuild(track=_track("600T200-97"))) / 12
    why = "The guide gives only a lower bound. Ours is the transformed section of Appendix D."
    yield "cracking moment", 3, cracking, "kip-ft", HALF_DIGIT, why, 4.468
    work = Work()
    ldm_beam.negative_strength(work, LdmBuild())
    why = "14 takes the whole 7 in as the lever arm. Appendix D deducts half the stress block: 24 x 6.216 / 12."
    yield "nominal negative strength", 14, work["Mnn"] / 12, "kip-ft", HALF_DIGIT, why, 12.43


def _pullout() -> Figures:
    work = Work()
    plain = ldm_bearing.pullout_strength(work, LdmBuild())
    ldm_bearing.pullout_with_bar(work)
    yield "prism, given to the nearest kip", 5, work["phiVc"], "kip", 0.15
    yield "prism and cone (the cone's 2.75 is the guide's own figure)", 7.75, plain, "kip", HALF_DIGIT
    yield "#4 bar through the seat", 15.4, work["phiVf"], "kip", 0.05


def _joist_a() -> Figures:
    _, fifth, _, _, second = levels(240, 0.8)
    upper, lower = two_struts(fifth.design, 11, 13, 1.625), two_struts(second.design, 11, 13, 2.5)
    why = "The example keeps the ratios of a 1 5/8 in flange. Appendix C has 1.087 and 1.045 for 2 1/2 in."
    for side, offset, ratio, force, strength, heavy, by_hand, wide_strength in (
        ("L", 11, 1.10, 6.14, 14.77, 18.93, 1.087 * 17.21, 16.21),
        ("R", 13, 1.06, 5.92, 14.85, 18.24, 1.045 * 17.21, 16.11),
    ):
        yield f"level 5, {offset} in: force per kip", ratio, upper[f"F{side}"] / fifth.design, "", HALF_DIGIT
        yield f"level 5, {offset} in: force", force, upper[f"F{side}"], "kip", 0.01
        yield f"level 5, {offset} in: strength", strength, upper[f"phiFns{side}"], "kip", HALF_DIGIT
        yield f"level 2, {offset} in: force", heavy, lower[f"F{side}"], "kip", 0.01, why, by_hand
        yield f"level 2, {offset} in: strength", wide_strength, lower[f"phiFns{side}"], "kip", HALF_DIGIT


def _shared(joist: float) -> Work:
    case = LdmLoadCase(load=levels(240, 0.8)[1].design, left=11, right=13, joists=((6, joist),), service=True)
    work = Work(case)
    ldm_struts.midspan_struts(work, case)
    return work


def _offset_joist() -> Figures:
    cured = joist_reaction(112, 48, 240) - joist_reaction(42, 48, 240)
    why = "The construction live load is not deducted: 4.48 - 1.68."
    yield "joist's load on the cured LDM", 1.80, cured, "kip", HALF_DIGIT, why, 2.80
    yield "joist's strut under 1.80 kips", 2.55, _shared(1.80)["FLj1"], "kip", HALF_DIGIT
    work = _shared(cured)
    for name, width, printed in (("joist", 1.01, 6.99), ("stud", 1.07, 7.39)):
        work.given("Ws", width, "in", "Width scaled from Figure 4-3")
        yield (
            f"strength of the {name}'s strut, {width} in wide",
            printed,
            ldm_struts.strut_strength(work, ""),
            "kip",
            0.04,
        )
    why = "The guide scales Figure 4-3. Ours keeps the angles of Appendix C, whose ratios are 1.102 and 1.062."
    yield "stud's left strut: force per kip", 1.03, work["FL"] / work["P"], "", 0.001, why, 1.102
    yield "stud's right strut: force per kip", 1.00, work["FR"] / work["P"], "", 0.001, why, 1.062
    yield "stud's left strut: force", 5.73, work["FL"], "kip", 0.01, why, 1.102 * 5.574


def _joist_b() -> Figures:
    _, fifth, _, _, second = levels(360, 0.6)
    upper, lower = two_struts(fifth.design, 8, 16, 2), two_struts(second.design, 8, 16, 3, fc=3.5)
    why = "The example takes the ratios of a 2 1/2 in flange. Appendix C has 1.079 and 0.903 for 2 in."
    for side, offset, ratio, force, tabulated, strength in (
        ("L", 8, 1.07, 6.63, 1.079, 15.15),
        ("R", 16, 0.89, 5.39, 0.903, 15.31),
    ):
        item, ours = f"level 5, {offset} in", upper[f"F{side}"]
        yield f"{item}: force per kip", ratio, ours / fifth.design, "", 0.001, why, tabulated
        yield f"{item}: force", force, ours, "kip", 0.01, why, tabulated * 6.202
        yield f"{item}: strength", strength, upper[f"phiFns{side}"], "kip", HALF_DIGIT
    # By hand: theta = atan(6 / 7.25) = 39.61 and atan(6 / 15.25) = 21.48 deg; psi = 36.87 and 20.56 deg.
    why = "The guide scales Figure 4-5. Ours follows the formulas behind its appendices."
    for side, offset, printed, (ratio, width) in (
        ("L", 8, (1.02, 19.62, 2.49, 19.98), (1.063, 2.503)),
        ("R", 16, (0.81, 15.48, 2.38, 19.09), (0.880, 2.400)),
    ):
        item, ours = f"level 2, {offset} in", lower[f"F{side}"]
        yield f"{item}: force per kip", printed[0], ours / second.design, "", 0.001, why, ratio
        yield f"{item}: force", printed[1], ours, "kip", 0.01, why, ratio * 19.183
        yield f"{item}: width", printed[2], lower[f"Ws{side}"], "in", 0.001, why, width
        yield f"{item}: strength", printed[3], lower[f"phiFns{side}"], "kip", 0.01, why, 0.75 * 1.785 * 6 * width


def _ends() -> Figures:
    work = one_strut(1.625, 12, cantilever=True)
    yield "12 in cantilever: strength", 17.42, work["phiFns"], "kip", HALF_DIGIT
    yield (
        "12 in cantilever: greatest load",
        8.23,
        work["phiFns"] * math.sin(math.radians(work["theta"])),
        "kip",
        HALF_DIGIT,
    )
    stud = StudBearingCase(load=None, flange=2, depth=6)
    work = Work(stud)
    yield "2 x 6 in stud: bearing strength", 19.89, ldm_bearing.bearing_strength(work, stud), "kip", HALF_DIGIT
    yield "2 x 6 in stud: bearing area", 12, work["A1"], "in2", HALF_DIGIT
    case, track = LdmLoadCase(load=5.57, left=11, right=13, at_end=True), _track("600T200-68")
    work = Work(case)
    yield "thrust at the end", 5.34, ldm_struts.thrust(work, case), "kip", HALF_DIGIT
    yield "angle of the last strut", 29.53, work["thetaL"], "deg", HALF_DIGIT
    yield "600T200-68: area", 0.71, track.area, "in2", HALF_DIGIT
    yield "600T200-68: strength in tension", 32.04, ldm_struts.track_tie(work, track), "kip", 0.025
    yield "screws at the end", 2, ldm_struts.end_screws(work, track), "", 0


def _flexure() -> Figures:
    track = _track("600T200-97")
    ldm, work = LdmBuild(track=track, beta1=0.8), Work()
    ldm_beam.positive_strength(work, ldm, track)
    ldm_beam.negative_strength(work, ldm)
    yield "modulus of concrete", 3156, concrete_modulus(ldm), "ksi", 0.5
    yield "area of the track", 1.015, work["At"], "in2", 0.0005
    yield "centroid of the track", 0.432, work["xbar"], "in", 0.0005
    yield "depth to the track", 8.432, work["dt"], "in", 0.0005
    # The appendix rounds the track's area to 1.015, which the tolerances in positive bending allow for.
    yield "positive: neutral axis", 2.516, work["cp"], "in", 0.002
    yield "positive: stress block", 2.013, work["abp"], "in", 0.002
    yield "positive: strain in the bars", 0.00181, work["fs1p"] / work["Es"], "", 0.000005
    yield "positive: stress in the bars", 52.4, work["fs1p"], "ksi", 0.05
    bars = 2 * work["Ab"] * work["fs1p"]
    yield "positive: force in the bars", 20.97, bars, "kip", 0.02
    yield "positive: force in the concrete", 29.78, work["Ccp"] + work["Cs1p"] + work["Cs2p"] - bars, "kip", 0.02
    yield "positive: force in the track", 50.75, work["Tp"], "kip", 0.025
    yield "negative: neutral axis", 1.961, work["cn"], "in", 0.0005
    yield "negative: stress block", 1.569, work["abn"], "in", 0.0005
    yield "negative: strain in the bars", 0.00771, work["etn"], "", 0.000005
    yield "negative: that strain times Es", 223.6, work["etn"] * work["Es"], "ksi", 0.05
    yield "negative: force in the concrete", 24, work["Ccn"], "kip", HALF_DIGIT
    yield "negative: force in the bars", 24, -work["Cs1n"] - work["Cs2n"], "kip", HALF_DIGIT
    for word, depth, nominal, design in (("positive", 0.298, 31.4, 28.3), ("negative", 0.233, 12.4, 11.2)):
        yield f"{word}: neutral axis over the track's depth", depth, work[f"c{word[0]}"] / work["dt"], "", 0.0005
        yield f"{word}: nominal strength", nominal, work[f"Mn{word[0]}"] / 12, "kip-ft", 0.05
        yield f"{word}: resistance factor", 0.9, work[f"phi{word[0]}"], "", 0
        yield f"{word}: design strength", design, work[f"phiMn{word[0]}"] / 12, "kip-ft", 0.05
    work.given("Mu", 12 * 0.3 * 12, "kip-in", "12 kips at 0.3 kip-ft per kip")
    yield "screws between studs", 3, ldm_beam.composite_screws(work, track), "", 0
    yield "screws before rounding", 2.65, work["nc"], "", HALF_DIGIT
    yield "tension in the track under 3.6 kip-ft", 5.12, work["Tu"], "kip", HALF_DIGIT


def _inertia() -> Figures:
    ldm = LdmBuild(track=_track("600T200-97"))
    gross, bare = gross_section(ldm, 1), gross_section(replace(ldm, track=None), 1)
    sagging, hogging = cracked_section(ldm, 1, positive=True), cracked_section(ldm, 1, positive=False)
    yield "positive: centroid from the top", 4.067, gross.axis, "in", 0.0005
    yield "positive: centroid from the bottom", 3.933, ldm.height - gross.axis, "in", 0.0005
    why = "The appendix leaves out the bars' 0.4 x 3.067^2 = 3.76 in4."
    yield "positive: gross inertia", 275.6, gross.inertia, "in4", 0.05, why, 279.32
    yield "positive: cracked axis", 1.528, sagging.axis, "in", 0.001
    yield "positive: cracked inertia", 55.5, sagging.inertia, "in4", 0.05
    yield "negative: centroid from the compressed face", 4.025, ldm.height - bare.axis, "in", 0.0005
    yield "negative: centroid from the other face", 3.975, bare.axis, "in", 0.0005
    why = "The appendix finds the axis with the bars, then sums the inertia with the track. With the bars it is"
    yield "negative: gross inertia", 276.2, bare.inertia, "in4", 0.01, f"{why} 256 + 0.03 + 3.54.", 259.57
    yield "negative: cracked axis", 0.902, hogging.axis, "in", 0.0005
    yield "negative: cracked inertia", 59.0, hogging.inertia, "in4", 0.01, f"{why} 1.47 + 0.4 x 6.098^2.", 16.34


def example_rows() -> Iterator[Row]:
    for group, figures in (
        ("3.7 and 3.8: sample struts", _sample_struts),
        ("3.8.2: a load near a stud", _near_a_stud),
        ("3.8.4: seat pull-out", _pullout),
        ("4.2.1: joist A, aligned", _joist_a),
        ("4.2.2: joist A, offset", _offset_joist),
        ("4.2.3: joist B", _joist_b),
        ("4.2.4 to 4.2.6: cantilever, bearing and end restraint", _ends),
        ("Appendix D: flexure and screws", _flexure),
        ("Appendix D: inertia, with no modular ratio", _inertia),
    ):
        yield from (Row(group, *figure) for figure in figures())
