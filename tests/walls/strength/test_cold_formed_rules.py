"""The stud and header rules on given numbers. Expected values are by hand, from the SFIA tables, or from PyNiteFEA."""

import math

import pytest
from Pynite import FEModel3D

from ecospan_bim import calculate
from ecospan_bim.calc.sections.cold_formed import find_cold_formed
from ecospan_bim.calc.walls.aisi.header_forces import HeaderCase, HeaderLoad
from ecospan_bim.calc.walls.aisi.stud import StudCase
from ecospan_bim.checks.catalogue import evaluate

# Two punched 800S200-68, from the SFIA's allowable figures.
MOMENT, SHEAR, WHOLE_SHEAR = 0.9 * 2 * 1.989 * 50, 0.95 * 2 * 3.367 * 1.6, 0.95 * 2 * 4.220 * 1.6


def stud(name="600S162-54", **given):
    return evaluate(StudCase(section=find_cold_formed(name), **{"height": 120} | given))


def header(name="800S200-68", loads=(), **given):
    points = tuple(HeaderLoad(*load, 1.625) for load in loads)
    return evaluate(HeaderCase(section=find_cold_formed(name), loads=points, **{"span": 72} | given))


@pytest.mark.parametrize(
    ("given", "strength"),
    [({}, 8.76), ({"unpunched": True}, 10.18), ({"fy": 33}, 7.12), ({"bracing": 60}, 6.85), ({"bracing": 999}, 2.17)],
)
def test_what_each_default_is_worth(given, strength):
    """The SFIA's 5.30 kips at 5 psf rests on the first. Unbraced, it is Euler's stress on the effective area."""
    axial, *_ = calculate("stud", stud="600S162-54", height="10ft", load=7, **given)
    assert (axial.demand, axial.capacity) == pytest.approx((7, strength), abs=0.005)
    assert axial.status == ("pass" if strength > 7 else "fail")


def test_a_result_names_the_defaults_that_it_used():
    axial, combined = calculate("stud", stud="600S162-54", height=120, load=7, bracing=40)
    assert {name: axial.sources[name] for name in ("bracing", "fy", "punched")} == {
        "bracing": "--bracing",
        "fy": "default",
        "punched": "default",
    }
    assert combined.sources["lateral"] == "default"
    assert "punched 600S162-54 at 50 ksi, 10 ft high and braced every 40 in" in axial.message


@pytest.mark.parametrize(("dead", "live", "factored"), [(3, 2, 6.8), (5, 0.5, 7.0)])
def test_the_worse_combination_is_taken(dead, live, factored):
    assert stud(dead=dead, live=live)["stud.axial"].demand == pytest.approx(factored)


def test_the_interaction_by_hand():
    """5 psf on 2 ft gives 1.5 kip-in. The SFIA's distortional moment is 23.02 x 1.67, and Ix is 2.861."""
    euler = math.pi**2 * 29_500 * 2.861 / 120**2
    by_hand = 6.8 / 8.76 + (1.6 * 1.5 + 1.2 * 2 + 1.6 * 1) / (0.9 * 23.02 * 1.67) / (1 - 6.8 / euler)
    found = stud(dead=3, live=2, dead_moment=-2, live_moment=-1)["stud.combined"]
    assert found.ratio == pytest.approx(by_hand, rel=0.005)


def test_a_load_past_the_buckling_load_fails_with_a_finite_ratio():
    found = stud(load=500)["stud.combined"]
    assert found.status == "fail" and 500 / 8.76 < found.ratio < 60


@pytest.mark.parametrize(
    ("name", "axial", "words"),
    [
        ("800S162-33", "pass", "h/t = 225"),
        ("600S300-33", "unchecked", "w/t = 80"),
        ("600T200-68", "unchecked", "lipped"),
    ],
)
def test_a_section_outside_the_clauses_is_unchecked(name, axial, words):
    found = stud(name, dead=0.5)
    assert (found["stud.axial"].status, found["stud.combined"].status) == (axial, "unchecked")
    assert words in found["stud.combined"].text
    assert {one.status for one in header(name, dead=100).values()} == {"unchecked"}


def test_the_header_calculator_by_hand():
    found = {one.rule: one for one in calculate("header", section="800S200-68", span="6ft", dead=600, live=550)}
    load = (1.2 * (600 + 2 * 3.09) + 1.6 * 550) / 12_000
    flexure, shear = found["header.flexure"], found["header.shear"]
    assert (flexure.demand, flexure.capacity) == pytest.approx((load * 72**2 / 8, MOMENT), rel=0.003)
    assert (shear.demand, shear.capacity) == pytest.approx((load * 36, SHEAR), rel=0.003)
    sag = 5 * 1156.2 / 12_000 * 72**4 / (384 * 29_500 * 2 * 8.143)
    assert (found["header.deflection"].demand, found["header.deflection"].capacity) == pytest.approx(
        (sag, 0.3), rel=0.01
    )


def test_forces_and_deflection_under_point_loads_against_pynite():
    loads = [(0.4, 1.1, 10), (1.5, 2.0, 31), (0.2, 0.9, 60)]
    found = header(loads=loads, dead=93.82, live=200)  # With its own weight, 100 plf.
    model = FEModel3D()
    model.add_material("steel", 29_500, 11_300, 0.3, 0)
    model.add_section("pair", 1, 1, 2 * 8.143, 1)
    for name, x in (("a", 0), ("b", 72)):
        model.def_support(model.add_node(name, x, 0, 0), True, True, True, True)
    model.add_member("m", "a", "b", "steel", "pair")
    for index, (case, plf) in enumerate((("D", 100), ("L", 200))):
        model.add_member_dist_load("m", "Fy", -plf / 12_000, -plf / 12_000, case=case)
        for load in loads:
            model.add_member_pt_load("m", "Fy", -load[index], load[2], case)
    model.add_load_combo("factored", {"D": 1.2, "L": 1.6})
    model.add_load_combo("live", {"L": 1})
    model.analyze_linear(check_stability=False)
    beam = model.members["m"]
    assert found["header.flexure"].demand == pytest.approx(-beam.min_moment("Mz", "factored"), rel=0.001)
    assert found["header.shear"].demand == pytest.approx(beam.max_shear("Fy", "factored"), rel=0.001)
    assert found["header.deflection"].workings["dL"] == pytest.approx(-beam.min_deflection("dy", "live"), rel=0.01)


@pytest.mark.parametrize(("moment", "status"), [(140, "pass"), (160, "warning"), (185, "fail")])
def test_distortional_buckling_alone_only_warns(moment, status):
    """It is 0.9 x 2 x 49.13 x 1.67 = 148 kip-in, and local buckling 179."""
    assert header(live=moment * 8 / 72**2 / 1.6 * 12_000)["header.flexure"].status == status


@pytest.mark.parametrize(("punched", "status"), [(None, "warning"), (True, "fail"), (False, "pass")])
def test_a_header_that_suffices_only_unpunched(punched, status):
    shear = (SHEAR + WHOLE_SHEAR) / 2
    assert header(span=24, live=shear / 12 / 1.6 * 12_000, punched=punched)["header.shear"].status == status


def test_shear_and_bending_that_each_pass_can_fail_together():
    found = header(span=36, loads=[(0, 10, 18)], punched=True)
    assert found["header.flexure"].status == "pass"
    assert found["header.shear"].ratio == pytest.approx(math.hypot(144 / MOMENT, 8 / SHEAR), rel=0.005)


def test_a_load_over_a_bearing_cripples_the_webs_but_does_not_shear_them():
    found = header(loads=[(0, 10, 0)])
    assert found["header.shear"].demand < 0.1
    assert found["header.web-crippling"].demand == pytest.approx(16, rel=0.01)


@pytest.mark.parametrize(("stiffeners", "status"), [(None, "warning"), ("no", "fail"), ("yes", "unchecked")])
def test_webs_that_need_stiffeners(stiffeners, status):
    given = {"section": "800S162-54", "span": 48, "dead": 500, "live": 800, "bearing": 3.5, "stiffeners": stiffeners}
    found = calculate("header", **given)[2]
    assert (found.rule, found.status) == ("header.web-crippling", status)
    assert found.workings["Pa"] == pytest.approx(0.85 * 2 * 0.872 * 1.75, rel=0.002)  # The SFIA allows 872 lb a web.


def test_crippling_with_bending_by_hand():
    """The SFIA allows 1,682 lb on a web of 800S162-54 under 3 1/2 in, with a safety factor of 1.65."""
    case = HeaderCase(
        section=find_cold_formed("800S162-54"), span=96, loads=(HeaderLoad(0, 2, 48, 3.5),), bearings=(0, 0)
    )
    found = evaluate(case)
    flexure = found["header.flexure"]
    by_hand = (0.91 * 3.2 / (2 * 1.682 * 1.65) + 0.9 * flexure.ratio) / (1.33 * 0.9)
    assert found["header.web-crippling"].ratio == pytest.approx(by_hand, rel=0.002)


def test_a_single_c_can_fail_but_cannot_pass():
    assert [header(plies=1, live=plf)["header.flexure"].status for plf in (100, 3000)] == ["unchecked", "fail"]
