"""The joist rules, against hand calculations. The manual's own figures are in tools/validation/joists.py."""

import statistics

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ecospan_bim.calc.disagreements import DISAGREEMENTS
from ecospan_bim.calc.joists.chords import SIZES, TOP_SIZES, choose_chords
from ecospan_bim.calc.joists.designation import find_designation
from ecospan_bim.calc.joists.loads import GirderMode, JoistCase, LineLoads, line_loads
from ecospan_bim.calc.sections.angles import Angle
from ecospan_bim.calc.slabs.decks import SlabBuild, find_deck
from ecospan_bim.checks.joists import rules
from ecospan_bim.checks.registry import evaluate
from ecospan_bim.errors import InvalidValueError
from ecospan_bim.units import render
from tools.validation.row import published

TOP, BOTTOM = Angle(1.5, 0.155), Angle(2, 0.137)
SIZING = ("construction-flexure", "composite-flexure", "deflection")


def joist(named=None, **changes):
    """The joist of Design Manual 8."""
    fields = {
        "depth": 16,
        "span": 360,
        "tributary": 48,
        "spacing": 48,
        "designation": named and find_designation(named),
    }
    return JoistCase(**fields | changes)


def statuses(case):
    return {name.removeprefix("joist."): found.status for name, found in evaluate(case).items()}


def test_design_manual_8_example():
    found = evaluate(joist("16E448/220/60", floor_width=143 * 12))
    assert [f.status for f in found.values()] == ["pass"] * 9
    assert {key: value for f in found.values() for key, value in f.reported.items()} == {
        "required_designation": "16E448/220/60",
        "top_chord": "2L1.5x0.155",
        "bottom_chord": "2L2x0.137",
        "chords_estimated": "yes",
        "camber_in": pytest.approx(1.09, abs=0.005),
        "screws": 24,
        "screw_pattern": "36/4",
        "bridging_rows": 2,
        "bridging_angle": "L1x0.109",
        "diagonal_bridging_angle": "L1x0.109",
        "frequency_hz": pytest.approx(4.56, abs=0.01),
    }


def test_estimates_centre_on_the_designs_of_table_3_2():
    ratios = []
    for row in published("joist_vibration.csv"):
        workings = rules.vibration(joist(depth=int(row["depth_in"]), span=int(row["span_in"]))).workings
        ratios.append(workings["Ichords"] / float(row["Ichords_in4"]))
    assert max(ratios) <= 1.115
    assert statistics.median(ratios) == pytest.approx(1, abs=0.01)


@pytest.mark.parametrize(("span", "inertia"), [(280, 92), (300, 108)])
def test_table_3_2_holds_the_rod_web_reduction_to_nine_tenths(span, inertia):
    """The estimates match these two designs. The formula as printed would make them 8% and 13% stiffer."""
    assert rules.vibration(joist(depth=10, span=span)).workings["Ieff"] == pytest.approx(inertia, abs=0.5)


@pytest.mark.parametrize(("span", "ratio"), [(300, 0.9756), (240, 0.9391)])
def test_estimated_composite_ratio(span, ratio):
    assert rules.composite_flexure(joist(depth=14, span=span)).ratio == pytest.approx(ratio, abs=1e-4)


@pytest.mark.parametrize(
    "changes", [{}, {"live": 100}, {"deflection_limit": 1200}, {"slab": SlabBuild(depth=5, fc=4, unit_weight=110)}]
)
def test_the_estimate_is_the_lightest_pair_that_the_rules_pass(changes):
    sizing = (rules.construction_flexure, rules.composite_flexure, rules.deflection)
    passing = [
        top.area + bottom.area
        for top in TOP_SIZES
        for bottom in SIZES
        if all(rule(joist(top_chord=top, bottom_chord=bottom, **changes)).status == "pass" for rule in sizing)
    ]
    chords = choose_chords(joist(**changes), line_loads(joist(**changes)))
    assert chords.top.area + chords.bottom.area == min(passing)


@pytest.mark.parametrize(
    ("changes", "failing"),
    [
        ({"construction_live": 400}, "construction-flexure"),
        ({"composite_dead": 400}, "composite-flexure"),
        ({"deflection_limit": 5000}, "deflection"),
        ({"top_chord": Angle(1.5, 0.109)}, "construction-flexure"),
        ({"bottom_chord": Angle(1.5, 0.138)}, "composite-flexure"),
    ],
)
def test_only_the_limit_that_no_estimate_meets_fails(changes, failing):
    found = statuses(joist(**changes))
    assert {name: found[name] for name in SIZING} == {name: "fail" if name == failing else "pass" for name in SIZING}
    assert found["shearflex"] == found["vibration"] == "unchecked"
    assert "camber_in" not in rules.deflection(joist(**changes)).reported


def test_given_chords_are_checked_as_they_are():
    case = joist(top_chord=TOP, bottom_chord=BOTTOM, live=100)
    found = rules.composite_flexure(case)
    assert found.status == "fail"
    assert found.demand == pytest.approx((1.2 * 57 + 160) * 4 * 30**2 / 8 * 12 / 1000)
    assert found.reported["chords_estimated"] == "no"
    assert statuses(case)["vibration"] == "pass"


def test_the_compression_block_must_fit_in_the_topping():
    found = rules.composite_flexure(joist(tributary=8, bottom_chord=BOTTOM))
    assert (found.status, found.demand) == ("fail", pytest.approx(1.058 * 50 / (0.85 * 3 * 8), abs=0.002))
    assert rules.composite_flexure(joist(tributary=2)).status == "unchecked"


def test_angle_webs_have_their_own_reduction():
    assert rules.deflection(joist(web="angle")).workings["Cr"] == pytest.approx(0.8954, abs=1e-4)


@pytest.mark.parametrize(
    ("case", "loads"),
    [
        (joist(), LineLoads(168, 100, 60, 220)),
        (joist("16E448/220/60"), LineLoads(168, 100, 60, 220)),
        (joist("16E628/400/60"), LineLoads(168, 100, 60, 400, True)),
        (joist("16E468/160/140"), LineLoads(168, 100, 60, 220)),  # 625.6 plf factored, each way
        (joist("16E450/200/82"), LineLoads(168, 100, 60, 220)),  # more in service, less once factored
        (joist("16E628/400/60", loads_set=True), LineLoads(168, 100, 60, 220)),
        (joist("16E448/220/60", tributary=None), LineLoads(168, 100, 60, 220, True)),
        (joist("16E896"), LineLoads(336, 100, 120, 440, True)),
        (joist("30CJ1640/800/240"), LineLoads(500, 100, 200, 500, True)),
        (joist("16K3", tributary=None), None),
    ],
)
def test_line_loads(case, loads):
    assert line_loads(case) == loads


def test_default_loads_never_understate_the_slab():
    assert line_loads(joist(slab=SlabBuild(depth=5))).noncomposite_dead == pytest.approx(4 * 59.755)
    assert rules.deflection(joist(slab=SlabBuild(depth=5))).workings["wnc"] == pytest.approx(4 * 59.755)


@pytest.mark.parametrize(
    ("case", "status"),
    [
        (joist("16E448/220/60", tributary=48.4), "pass"),
        (joist("16E448/220/60", tributary=49), "fail"),
        (joist("16E468/160/140"), "warning"),
        (joist("16E468/160/140", loads_set=True), "fail"),
        (joist("16E448/240/40"), "warning"),
        (joist("16E448/300/60"), "warning"),
        (joist("16E448/440/60"), "fail"),
        (joist("16E448"), "pass"),
        (joist("16E448/220/60", depth=16.5), "pass"),
        (joist("16E448/220/60", depth=14), "fail"),
        (joist("14E448/220/60", tributary=None), "fail"),
        (joist("16E448/220/60", tributary=None), "unchecked"),
        (joist("16K3"), "unchecked"),
        (joist("16K 300/150"), "fail"),
        (joist(), "unchecked"),
    ],
)
def test_designation(case, status):
    assert rules.designation(case).status == status


def test_required_designation_rounds_up():
    assert rules.designation(joist("16K3", tributary=50)).reported["required_designation"] == "16E467/230/63"


def test_the_span_table_is_read_between_its_columns_but_not_beyond():
    """An 18 in joist may span 45 ft under 55 psf of live load, and 39 ft under 100."""
    for live, feet in ((20, 45), (77.5, 42), (150, 39)):
        assert rules.span(joist(depth=18, span=12 * feet, live=live)).status == "pass"
        assert rules.span(joist(depth=18, span=12 * feet + 0.1, live=live)).status == "fail"


@pytest.mark.parametrize(
    ("case", "status"),
    [
        (joist(depth=15.98, span=480), "pass"),
        (joist("16E448/220/60", depth=15.6, span=480), "pass"),
        (joist(depth=8, span=200), "warning"),
        (joist(depth=8, span=241), "fail"),
        (joist(depth=26), "warning"),
        (joist(depth=20, span=490, on_cold_formed=True), "warning"),
        (joist(tributary=None, span=432), "pass"),
        (joist(tributary=None, span=450), "unchecked"),
        (joist(tributary=None, span=481), "fail"),
    ],
)
def test_span(case, status):
    assert rules.span(case).status == status


@pytest.mark.parametrize(("spacing", "status"), [(72.03, "pass"), (72.1, "warning"), (None, "unchecked")])
def test_spacing(spacing, status):
    assert rules.spacing(joist(spacing=spacing)).status == status


def test_shearflex():
    # Mu = 4430 plf x 10 ft squared / 8 = 665 kip-in, so T = 35.7 kips: 10 screws a side in 26 flutes.
    short = {"span": 120, "top_chord": Angle(2, 0.137), "bottom_chord": BOTTOM}
    assert (found := rules.shearflex(joist(live=650, **short))).status == "pass"
    assert (found.demand, found.capacity) == (20, 26)
    assert rules.shearflex(joist(live=1000, **short)).status == "fail"
    assert rules.shearflex(joist(top_chord=Angle(2, 0.171))).workings["Qn"] == pytest.approx(4.8)
    assert rules.shearflex(joist(top_chord=Angle(3, 0.313))).status == "unchecked"
    assert rules.shearflex(joist(top_chord=Angle(1.25, 0.187))).status == "warning"
    other = rules.shearflex(joist(slab=SlabBuild(deck=find_deck("1.5VL22"), depth=4)))
    assert other.status == "unchecked"
    assert other.reported["screws"] > 0


@pytest.mark.parametrize(("rows", "status"), [(None, "pass"), (0, "warning"), (1, "warning"), (2, "pass")])
def test_bridging(rows, status):
    assert rules.bridging(joist(bridging_rows=rows)).status == status


def test_wider_spacing_needs_heavier_bridging():
    assert rules.bridging(joist(spacing=72)).reported["bridging_angle"] == "L1.25x0.109"


@pytest.mark.parametrize(
    ("changes", "status"),
    [
        ({"damping": 0.03}, "warning"),
        ({"floor_width": 300}, "warning"),
        ({"girder_unknown": True}, "unchecked"),
        ({"girder_unknown": True, "damping": 0.03}, "warning"),
        ({"depth": 10, "span": 500}, "unchecked"),
        ({"girder": GirderMode(360, 1830, 68, 720, flush=True)}, "pass"),
    ],
)
def test_vibration(changes, status):
    assert rules.vibration(joist(**changes)).status == status


def test_combined_mode_by_hand():
    """The manual's joists on both sides of a W24X68 that spans 30 ft, on 2 1/2 in seats.

    Slab 144 x 2.5 / 7.103 = 50.7 in2 at 16.6 in from the girder's 20 in2: Ic = 5807, Ig = 2824. At 1740 plf it sags
    0.387 in, so fn = 0.18 sqrt(386 / 0.988). Bg = 1.6 (58.3 / 94.1)^0.25 x 30 = 42.6 ft, Wg = 74.1 and W = 59.8 kips.
    """
    found = rules.vibration(joist(girder=GirderMode(360, 1830, 68, 720, False, depth=23.7, floor_length=1080)))
    figures = {"Ic": 5807, "Ig": 2824, "dg": 0.387, "fn": 3.558, "Wg": 74.1, "W": 59.8, "ac": 0.391}
    assert {key: found.workings[key] for key in figures} == pytest.approx(figures, rel=0.004)
    assert (found.demand, found.reported["frequency_hz"]) == (found.workings["ac"], found.workings["fn"])


def test_other_series_are_unchecked():
    for found in evaluate(joist("16K3", ecospan=False)).values():
        assert found.status == "unchecked"
        assert "joists.convert_other_series" in found.text


@pytest.mark.parametrize("changes", [{"tributary": None}, {"depth": 2}])
def test_design_rules_need_a_width_and_room_for_chords(changes):
    found = statuses(joist("16E448/220/60", **changes))
    assert {found[name] for name in (*SIZING, "shearflex", "bridging", "vibration")} == {"unchecked"}


@pytest.mark.parametrize("changes", [{"depth": 0}, {"span": float("nan")}, {"live": -1}, {"web": "tube"}])
def test_senseless_input_is_refused_by_name(changes):
    with pytest.raises(InvalidValueError, match=next(iter(changes))):
        joist(**changes)


@given(
    depth=st.floats(1, 60),
    span=st.floats(1, 2000),
    tributary=st.none() | st.floats(0.5, 400),
    live=st.floats(0, 500),
    named=st.sampled_from([None, "16E448/220/60", "16E900", "16K 300/150", "16K3", "16E100/200/60"]),
    top=st.none() | st.sampled_from(SIZES),
    bottom=st.none() | st.sampled_from(SIZES),
    girder=st.sampled_from([None, GirderMode(240, 204, 26, 100, True)]),
)
def test_every_finding_is_whole(depth, span, tributary, live, named, top, bottom, girder):
    chords = {"top_chord": top, "bottom_chord": bottom}
    case = joist(named, depth=depth, span=span, tributary=tributary, live=live, girder=girder, **chords)
    for name, found in evaluate(case).items():
        assert render(found.text).endswith(".")
        assert any(term.field for term in found.workings.terms)
        assert set(found.workings.disagreements) <= set(DISAGREEMENTS)
        if name.removeprefix("joist.") in SIZING and found.status != "unchecked":
            assert (found.ratio <= 1 + 1e-9) == (found.status == "pass")


def test_the_required_designation_leaves_the_slab_its_share():
    """At 25 3/4 in: 429.2 plf live and 32.2 composite dead round up to 463, and the slab weighs 90.1."""
    case = JoistCase(depth=16, span=240, tributary=25.75, live=200, loads_set=True)
    assert evaluate(case)["joist.designation"].reported["required_designation"] == "16E553/430/33"
