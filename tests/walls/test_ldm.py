"""The LDM rules against hand calculations. The standard LDM has a strut rise of 6 in and 6.885 kips per inch of Ws."""

from dataclasses import replace

import pytest
from pytest import approx

from ecospan_bim.calc.disagreements import DISAGREEMENTS
from ecospan_bim.calc.sections.cold_formed import find_cold_formed
from ecospan_bim.calc.walls import ldm
from ecospan_bim.calc.walls.ldm import LdmBuild, LdmLoadCase, LdmSeatCase, LdmWallCase, PenetrationCase, StudBearingCase
from ecospan_bim.checks.catalogue import evaluate
from ecospan_bim.errors import InvalidValueError
from ecospan_bim.units import render
from tools.validation.ldm import rows

BUILD = LdmBuild(track=find_cold_formed("600T200-68"))
LIGHT = replace(BUILD, unit_weight=110)
THIN = replace(BUILD, track=find_cold_formed("600T125-33"))  # 0.294 in2 at 33 ksi


def load(rule, kips, left, right, **fields):
    return evaluate(LdmLoadCase(**{"ldm": BUILD, **fields}, load=kips, left=left, right=right))[f"ldm.{rule}"]


def seat(rule, offset, live=2, **fields):
    return evaluate(LdmSeatCase(offset=offset, stud_flange=2, composite_dead=1, live=live, **fields))[f"ldm.{rule}"]


def wall(rule, **fields):
    usual = {"stud_depth": 6, "stud_spacing": 24, "greatest_offset": 0, "greatest_joist_offset": 0}
    return evaluate(LdmWallCase(**usual | fields))[f"ldm.{rule}"]


def figures(found):
    return found.status, approx(found.demand, rel=2e-3), approx(found.capacity, rel=2e-3)


def test_published_figures():
    assert [row for row in rows() if not row.agrees] == []


@pytest.mark.parametrize(
    ("left", "right", "mechanism", "rules"),
    [
        (0, 24, "bearing", ""),
        (1.65, 22.35, "bearing", ""),
        (23, 1, "bearing", ""),
        (1.6, None, "bearing", ""),
        (1.7, 22.3, "beam", "shear flexure"),
        (7.9, 16.1, "beam", "shear flexure"),
        (7.9, 8.1, "strut", "strut tie"),
        (2, 14, "strut", "strut tie"),
        (7.98, 16.02, "strut", "strut tie"),
        (16, 8, "strut", "strut tie"),
        (16, 16, "strut", "strut tie"),
        (10, 17, "beam", "shear flexure"),
        (1.7, None, "cantilever", "tie cantilever"),
    ],
)
def test_the_offset_picks_the_mechanism(left, right, mechanism, rules):
    assert ldm.mechanism(BUILD, left, right, 1.625) == mechanism
    assert list(evaluate(LdmLoadCase(load=1, left=left, right=right))) == [f"ldm.{rule}" for rule in rules.split()]


def test_strut_fails_at_the_load_of_appendix_c():
    assert figures(load("strut", 13.3, 11, 13)) == ("pass", 1.102 * 13.3, 14.77)
    assert figures(load("strut", 13.5, 11, 13)) == ("fail", 1.102 * 13.5, 14.77)
    assert figures(load("strut", 13.5, 13, 11)) == ("fail", 1.102 * 13.5, 14.77)
    assert load("strut", 8, 11, 13).reported == approx({"theta_left_deg": 29.53, "theta_right_deg": 25.47}, abs=0.005)


def test_a_flat_strut_is_noted():
    assert "23.8 deg" in render(*load("strut", 8, 10, 14).workings.notes)
    assert not load("strut", 8, 11, 13).workings.notes


def test_nodes_are_stronger_than_their_struts():
    # 0.75 x 0.85 x 3 x 12.87 = 24.61, and 0.8 of that where it anchors a tie.
    assert load("strut", 8, 11, 13).workings["phiFnnL"] == approx(24.61, abs=0.01)
    assert load("strut", 8, 11, 13, at_end=True).workings["phiFnnL"] == approx(19.69, abs=0.01)


@pytest.mark.parametrize(
    ("fields", "status", "force", "strength"),
    [
        ({"joists": ((4, 3),)}, "pass", 11.02, 14.77),  # Over the support: it takes no share.
        ({"joists": ((6, 3),)}, "fail", 11.02 + 3 * 1.414, 14.77),  # At 45 degrees to the left stud.
        ({"joists": ((18, 3),)}, "fail", 10.62 + 3 * 1.414, 14.85),
        ({"joists": ((12, 3),)}, "pass", 11.02 + 3 * 1.088, 14.77),  # Clear of both, so by Appendix C.
        ({"others": ((14, 5),)}, "fail", 11.02 + 5 * 1.025, 14.77),
        ({"others": ((24, 50), (-0.5, 50))}, "pass", 11.02, 14.77),  # Straight down.
    ],
)
def test_struts_share_a_node(fields, status, force, strength):
    assert figures(load("strut", 10, 11, 13, **fields)) == (status, force, strength)


def test_shear():
    # 0.75 x 0.2 x 3 x 6 x 7 = 18.9, under the bars' 0.75 x 0.4 x 60 x 2.4 x 0.7071 = 30.55.
    assert figures(load("shear", 24, 6, 18)) == ("pass", 18, 18.9)
    assert figures(load("shear", 24, 18, 6, others=((12, 1),), joists=((18, 1),))) == ("fail", 19.25, 18.9)
    # At 5 ksi ACI's 480 + 0.08 f'c = 880 psi governs: 0.75 x 0.88 x 42.
    assert load("shear", 1, 6, 18, ldm=LdmBuild(fc=5)).capacity == approx(27.72)
    assert load("shear", 1, 6, 18, ldm=LdmBuild(fc=8)).capacity == approx(30.55, abs=0.005)


@pytest.mark.parametrize(("kips", "status"), [(6.8, "pass"), (7, "unchecked"), (38, "fail")])
def test_a_long_span_passes_only_on_the_concrete_alone(kips, status):
    assert load("shear", kips, 18, 18).status == status  # 0.75 x 2 x 54.77 x 42 = 3451 lb


def test_flexure():
    # Side by side: 0.9 x 24 x (7 - 0.784) = 134.3. Stacked, the bars are 7 and 4.752 in up: 0.9 x 24 x 5.092 = 110.0.
    assert figures(load("flexure", 26, 6, 18)) == ("pass", 117, 134.3)
    assert figures(load("flexure", 26, 6, 18, ldm=replace(BUILD, stacked=True))) == ("fail", 117, 110.0)
    # Under the second load: 4 x 6 x 12 / 24 + 10 x 6 = 72.
    assert load("flexure", 4, 6, 18, others=((12, 10),)).demand == approx(72)
    # 2 x 117 / 8.42 / (0.9 x 4.3) = 7.2
    assert load("flexure", 26, 6, 18).reported == {"composite_screws": 8}


def test_a_thin_track_governs_flexure():
    # T = 9.70; the bars, in tension: 13.005 c = 9.70 + 34.8 (1 - c) / c + 0.21, so c = 0.938 and they take 2.29.
    # 0.9 x (9.70 x 8.2 + 2.50 x 1 - 12.2 x 0.399) = 69.5
    assert load("flexure", 1, 6, 18, ldm=THIN).capacity == approx(69.5, rel=0.01)


def test_an_unknown_track_never_passes():
    assert load("flexure", 1, 6, 18, ldm=LdmBuild()).status == "unchecked"
    assert load("flexure", 31, 6, 18, ldm=LdmBuild()).status == "fail"  # 139.5 over the negative 134.3
    assert load("tie", 1, 11, 13, ldm=LdmBuild()).status == "unchecked"
    assert load("end-restraint", 1, 11, 13, ldm=LdmBuild(), at_end=True).status == "unchecked"


def test_the_top_bar_ties_a_cantilever():
    # With a 2 in flange the strut at 7 in lies at 45 degrees, and one at 4 in rises 2 in 1.
    assert figures(load("tie", 8.9, 7, None, flange=2)) == ("pass", 8.9, 9)
    assert figures(load("tie", 8.9, 7, None, flange=2, others=((4, 1),))) == ("fail", 9.4, 9)


def test_the_track_ties_a_span():
    # The example of LDM Guide 3.8, which is adequate: 1.106 x 11.5 x cos 32.02 = 10.78.
    assert figures(load("tie", 11.5, 10, 14)) == ("pass", 10.78, 32.04)
    assert figures(load("tie", 11.5, 10, 14, ldm=THIN)) == ("fail", 10.78, 0.9 * 33 * 0.294)


@pytest.mark.parametrize(
    ("kips", "offset", "expected"),
    [
        (13.7, 7, ("pass", 13.7 * 1.4142, 19.47)),
        (13.9, 7, ("fail", 13.9 * 1.4142, 19.47)),
        (8.9, 12, ("warning", 8.9 * 18.68 / 8.95, 18.68)),
        (9, 12, ("fail", 9 * 18.68 / 8.95, 18.68)),
        (0.1, 12.1, ("fail", 12.1, 12)),
    ],
)
def test_cantilever(kips, offset, expected):
    assert figures(load("cantilever", kips, offset, None, flange=2)) == expected


def test_a_cantilever_is_too_long_whatever_its_concrete():
    assert [load("cantilever", 1, a, None, ldm=LIGHT).status for a in (6, 9, 13)] == ["unchecked", "warning", "fail"]


def test_end_restraint():
    found = load("end-restraint", 5.57, 11, 13, at_end=True)
    assert figures(found) == ("pass", 5.34, 32.04)
    assert found.reported == {"end_screws": 2, "composite_screws": 3}  # 2 x 33.19 / 8.42 / 3.87 = 2.04
    # A screw takes 2.95 x 0.0346 / 0.0713 x 33 / 50 = 0.945.
    found = load("end-restraint", 10, 7, None, flange=2, at_end=True, ldm=THIN)
    assert figures(found) == ("fail", 10, 8.73)
    assert found.reported == {"end_screws": 11}


@pytest.mark.parametrize("fields", [{"ldm": LIGHT}, {"load": None}, {"ldm": replace(BUILD, height=3.5)}])
@pytest.mark.parametrize(("left", "right"), [(5, 19), (11, 13), (5, None)])
def test_strengths_are_unchecked_without_their_basis(fields, left, right):
    found = evaluate(LdmLoadCase(**{"ldm": BUILD, "load": 1, **fields}, left=left, right=right, at_end=True))
    assert [one.status for one in found.values()] == ["unchecked"] * 3


def test_disagreements_are_named():
    keys = {
        *load("strut", 1, 8, 16, flange=3, service=True, source="joist").workings.disagreements,
        *load("flexure", 1, 6, 18).workings.disagreements,
        *load("cantilever", 1, 9, None).workings.disagreements,
    }
    assert keys == {key for key in DISAGREEMENTS if key.startswith("ldm-")}
    assert not load("strut", 1, 8, 16).workings.disagreements


def test_bearing():
    def bearing(**fields):
        return evaluate(StudBearingCase(flange=2, **fields))["ldm.bearing"]

    assert figures(bearing(load=19.8)) == ("pass", 19.8, 19.89)
    assert figures(bearing(load=20, depth=8)) == ("fail", 20, 19.89)  # Only 6 in of it is on concrete.
    assert bearing(load=None).status == bearing(load=1, ldm=LIGHT).status == "unchecked"
    assert bearing(load=1, service=True).workings.disagreements == ("ldm-service-loads",)


@pytest.mark.parametrize(
    ("offset", "status", "position"),
    [(5, "pass", "over"), (7, "pass", "adjacent"), (8, "warning", "adjacent"), (8.1, "warning", "clear")],
)
def test_joist_offset(offset, status, position):
    found = seat("joist-offset", offset, layout="B")
    assert (found.status, found.reported["position"].split()[0]) == (status, position)
    assert found.reported["layout_method"] == "B"
    assert ("shear bar" in found.text) == (position == "clear")


@pytest.mark.parametrize(
    ("live", "bar", "status", "capacity"),
    [
        (4, False, "pass", 7.75),
        (4.2, None, "warning", 7.75),
        (4.2, False, "fail", 7.75),
        (13.7, True, "pass", 23.16),
        (13.8, True, "fail", 23.16),
        (13.8, None, "fail", 7.75),
    ],
)
def test_seat_pullout(live, bar, status, capacity):
    assert figures(seat("seat-pullout", 6, live, seat_bar=bar)) == (status, 1.2 + 1.6 * live, capacity)


def test_seat_pullout_by_setting_and_by_depth():
    assert figures(seat("seat-pullout", 6, 6, service=True)) == ("pass", 7, 7.75)
    # 82.16 psi x 2 x 6 x 2.5 / cos 30 = 2.85, rounded down to 2.75.
    assert seat("seat-pullout", 6, ldm=LdmBuild(seat_depth=2.5, width=8)).capacity == approx(5.5)


def test_a_seat_with_something_unknown():
    assert seat("joist-offset", None).status == "unchecked"
    assert seat("seat-pullout", 5, None, ldm=LIGHT).status == "pass"  # Over the stud.
    assert seat("seat-pullout", 6, None).status == seat("seat-pullout", 6, ldm=LIGHT).status == "unchecked"
    assert [seat("seat-pullout", None, live).status for live in (4, 5)] == ["pass", "unchecked"]


@pytest.mark.parametrize(
    ("depth", "spacing", "status"),
    [
        (5.98, 24.02, "pass"),
        (4, 16, "fail"),
        (6, 25, "fail"),
        (4, None, "fail"),
        (6, None, "unchecked"),
        (None, 16, "unchecked"),
    ],
)
def test_wall(depth, spacing, status):
    assert wall("wall", stud_depth=depth, stud_spacing=spacing).status == status


@pytest.mark.parametrize(
    ("fields", "status", "layout"),
    [
        ({"greatest_offset": 4.8, "deck_reach": 0.5}, "pass", "A"),
        ({"greatest_offset": 12, "deck_reach": 0.75}, "warning", "B"),
        ({"greatest_joist_offset": 8, "deck_reach": 1.1}, "fail", "C"),
        ({"ldm": LdmBuild(height=6), "greatest_joist_offset": 4}, "pass", "A"),
        ({"ldm": LdmBuild(height=6), "greatest_joist_offset": 6}, "fail", "B"),
        ({"ldm": LdmBuild(width=4), "greatest_offset": 2}, "fail", "A"),
        ({"ldm": LdmBuild(height=6), "greatest_offset": None}, "unchecked", None),
    ],
)
def test_section(fields, status, layout):
    found = wall("section", **fields)
    assert (found.status, found.reported.get("bar_layout")) == (status, layout)


@pytest.mark.parametrize(
    ("size", "meets", "status"),
    [(2, False, "pass"), (2.1, False, "warning"), (1, True, "fail"), (None, True, "fail"), (None, False, "unchecked")],
)
def test_penetration(size, meets, status):
    found = evaluate(PenetrationCase(size=size, meets_seat=meets))["ldm.penetration"]
    assert (found.status, "{other}" in found.text) == (status, True)


def test_stiffness():
    # n = 9.189. Bars: kd = 2.379, I = 26.9 + 78.5. Track (1.015 in2 at 8.432): kd = 3.797, I = 109.5 + 200.4.
    assert ldm.ldm_stiffness(LdmBuild()) == approx(3156 * 105.4, rel=2e-3)
    assert ldm.ldm_stiffness(LdmBuild(track=find_cold_formed("600T200-97"))) == approx(3156 * 207.65, rel=2e-3)
    assert ldm.stud_stiffness(0.6, 118) == approx(150)


@pytest.mark.parametrize(
    ("make", "name"),
    [
        (lambda: LdmBuild(fc=3000), "fc"),
        (lambda: LdmLoadCase(load=-1, left=5, right=19), "load"),
        (lambda: LdmLoadCase(load=1, left=5, right=19, others=((30, 1),)), "distance in others"),
        (lambda: LdmLoadCase(load=1, left=5, right=19, joists=((3, float("nan")),)), "load in joists"),
        (lambda: LdmLoadCase(load=1, left=5, right=19, source="truss"), "source"),
        (lambda: LdmSeatCase(offset=1, layout="D"), "layout"),
        (lambda: ldm.design_stud_load(10, 1, 1.5), "factor"),
        (lambda: ldm.stud_stiffness(0.5, 0), "height"),
    ],
)
def test_senseless_values_are_refused_by_name(make, name):
    with pytest.raises(InvalidValueError, match=name):
        make()
