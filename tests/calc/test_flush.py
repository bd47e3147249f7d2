"""The flush seat rules, against the Flush Seat Design Guide and hand calculations."""

import csv
from pathlib import Path
from typing import get_args

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ecospan_bim.calc.angles import Angle
from ecospan_bim.calc.disagreements import DISAGREEMENTS
from ecospan_bim.calc.flush import FlushCase, Support
from ecospan_bim.calc.steel import find_hss, find_wide_flange, measured_wide_flange, wide_flanges
from ecospan_bim.errors import InvalidValueError
from ecospan_bim.rules import flush as rules
from ecospan_bim.rules.registry import evaluate
from ecospan_bim.units import render

APPENDIX_A = list(
    csv.DictReader((Path(__file__).parents[1] / "published/flush_seat_appendix_a.csv").read_text().splitlines())
)
TUBE = find_hss("HSS6x6x5/8")


def seat(shape="W18X50", reaction=5.6, opposite=None, **changes):
    """A seat whose reactions divide as the residential loads do."""
    shares = {"noncomposite_dead": 42 / 112, "composite_dead": 15 / 112, "live": 55 / 112}
    fields = {"girder": find_wide_flange(shape), "gap": 0.5, "girder_stress": 0, "opposed": opposite is not None}
    fields |= {name: reaction * share for name, share in shares.items()}
    fields |= {f"opposite_{name}": (opposite or 0) * share for name, share in shares.items()}
    return FlushCase(**fields | changes)


@pytest.mark.parametrize("row", APPENDIX_A, ids=lambda row: row["shape"])
def test_appendix_a(row):
    shape = row["shape"]
    ours = {
        "Rnyl_fb0_kip": rules.flange_bending(seat(shape)).workings["Rnyl"],
        "Rnyl_fb06Fy_kip": rules.flange_bending(seat(shape, girder_stress=30)).workings["Rnyl"],
        "Rbt_kip": rules.web_bending(seat(shape)).workings["Rbt"],
    }
    for gap in (0.5, 1.0, 1.5):
        for sides, opposite in (("one_side", None), ("both_sides", 1)):
            ours[f"{sides}_gap_{gap}_kip"] = 1 / rules.deflection(seat(shape, 1, opposite, gap=gap - 0.25)).ratio
    printed = {key: float(value) for key, value in row.items() if key != "shape"}
    assert ours == (pytest.approx(printed, rel=0.01) if shape == "W8X15" else pytest.approx(printed, abs=0.01))


def test_appendix_a_is_whole():
    assert len(APPENDIX_A) == 48


@pytest.mark.parametrize(
    ("shapes", "width", "a", "gap"),
    [
        ("W8x10 W8x15 W10x12 W10x19 W12x14 W12x22", 4, 3, 0.75),
        ("W14x22 W14x26", 5, 3.5, 0.75),
        ("W8x18 W8x21", 5.25, 3.625, 0.75),
        ("W16x26 W16x31", 5.5, 3.75, 0.75),
        ("W10x22 W10x30", 5.75, 3.875, 0.75),
        ("W18x35 W18x46", 6, 4, 0.75),
        ("W8x24 W8x28 W12x26 W12x35", 6.5, 4.25, 0.75),
        ("W14x30 W14x38", 6.75, 4.375, 0.75),
        ("W16x36 W16x57 W24x55 W24x62", 7, 4.5, 0.75),
        ("W18x50 W18x71", 7.5, 4.75, 0.75),
        ("W8x31 W8x67 W10x33 W10x45 W12x40 W12x50 W14x43 W14x53", 8, 5, 0.75),
        ("W21x48 W21x93", 8.125, 5.125, 0.875),
        ("W24x68 W24x103", 9, 5.5, 0.75),
        ("W10x49 W10x68 W12x53 W12x58 W14x61 W14x82 W27x84 W27x129", 10, 6, 0.75),
        ("W10x77 W10x112 W16x67 W16x100", 10.25, 6.125, 0.75),
        ("W30x90", 10.375, 6.25, 0.875),
    ],
)
def test_table_2_1(shapes, width, a, gap):
    """A seat detailed to "A" passes, and has the tabulated gap once that is rounded up to 1/8 in."""
    unnamed = rules.gap(seat("", flange_width=width))
    for found in (unnamed, *(rules.gap(seat(shape, gap=a - width / 2 - 0.5)) for shape in shapes.split())):
        assert (found.status, found.reported["standard_a_in"]) == ("pass", a)
    assert gap - 0.125 < found.demand <= gap


@pytest.mark.parametrize(
    ("leg", "width", "a"), [(2.5, 6, 4.25), (3, 7, 4.75), (3.5, 8, 5.25), (4, 9, 5.75), (5, 11, 6.75), (6, 13, 7.75)]
)
def test_table_3_1(leg, width, a):
    found = rules.gap(seat(support="joist_girder", chord=Angle(leg, 0.25), gap=a - width / 2 - 0.5))
    assert (found.status, found.reported["standard_a_in"], found.demand) == ("pass", a, 0.75)


def test_appendix_c_tube():
    found = rules.gap(seat(support="hss", hss=TUBE))
    assert found.status == "warning"
    assert (found.demand, found.reported["joist_eccentricity_in"]) == pytest.approx((2.16, 5.91), abs=0.005)


@pytest.mark.parametrize(
    ("changes", "status"),
    [
        ({"gap": -0.01}, "pass"),
        ({"gap": 0.65}, "pass"),
        ({"gap": 0.67}, "warning"),
        ({"gap": 1.25}, "warning"),
        ({"gap": 1.3}, "fail"),
        ({"gap": 1.5, "support": "joist_girder"}, "warning"),
        ({"gap": 2, "support": "masonry"}, "fail"),
        ({"gap": -0.5}, "unchecked"),
        ({"gap": None}, "unchecked"),
        ({"support": "hss"}, "unchecked"),
        ({"support": "hss", "gap": 1}, "warning"),
    ],
)
def test_gap(changes, status):
    assert rules.gap(seat(**changes)).status == status


def test_reaction():
    cases = (seat(reaction=10), seat(reaction=10.01), seat(live=None))
    assert [rules.reaction(case).status for case in cases] == ["pass", "fail", "unchecked"]


@pytest.mark.parametrize(
    ("case", "status"),
    [
        (seat("W14X22", opposite=5), "pass"),
        (seat("W12X19", opposite=5), "fail"),
        (seat("W12X19"), "pass"),
        (seat(opposite=5, flange_width=4), "fail"),
        (seat("", opposite=5), "unchecked"),
        (seat(support="hss", hss=find_hss("HSS6x4x1/4"), opposite=5), "fail"),
        (seat(support="hss", hss=find_hss("HSS6x4x1/4"), opposite=5, flange_width=6), "pass"),
        (seat(support="joist_girder", chord=Angle(2, 0.25)), "warning"),
        (seat(support="joist_girder", flange_width=6), "pass"),
        (seat(support="joist_girder"), "unchecked"),
    ],
)
def test_flange_width(case, status):
    assert rules.flange_width(case).status == status


def test_strength_ratios():
    assert rules.flange_bending(seat()).ratio == pytest.approx(0.3047, abs=1e-4)
    assert rules.web_bending(seat()).ratio == pytest.approx(0.3083, abs=1e-4)
    assert rules.web_bending(seat("W12X26", 4.48)).ratio == pytest.approx(0.5543, abs=1e-4)
    assert rules.web_bending(seat("W12X26", 4.48, method="ASD")).ratio == pytest.approx(4.48 * 1.67 / 12.54, abs=1e-3)


@pytest.mark.parametrize(
    ("reaction", "stress", "status"),
    [
        *((8.4, 18, "pass"), (8.5, 0, "fail"), (5.1, 30, "fail"), (0.1, 60, "fail")),
        *((5.0, None, "pass"), (5.1, None, "unchecked"), (8.5, None, "fail")),
    ],
)
def test_flange_bending(reaction, stress, status):
    """Appendix A gives a W12X26 13.11 and 7.87 kips: 8.45 and 5.07 in service, at a load factor of 1.396."""
    assert rules.flange_bending(seat("W12X26", reaction, girder_stress=stress)).status == status


def test_a_joist_girder_chord_only_warns():
    """L3x1/4: 0.781 / 2.75 x (4 + 5.66 x 2.75) = 5.56 kips, and b/t = 12 makes Q = 0.961."""
    chord = {"support": "joist_girder", "chord": Angle(3, 0.25)}
    found = rules.flange_bending(seat(**chord))
    assert found.status == "warning"
    assert (found.workings["Pyl"], found.workings["Q"]) == pytest.approx((5.558, 0.961), abs=0.001)
    assert rules.flange_bending(seat(reaction=3, **chord)).status == "pass"
    assert rules.flange_bending(seat(support="joist_girder")).status == "unchecked"


def test_web_bending_takes_the_difference_from_either_side():
    assert rules.web_bending(seat("W10X12")).status == "fail"
    for own, other in ((5.6, 4.48), (4.48, 5.6)):
        found = rules.web_bending(seat("W10X12", own, other))
        assert (found.status, found.demand) == ("pass", pytest.approx(1.12 * 156.4 / 112))
    assert rules.web_bending(seat("W10X12", opposite=5.6, opposed=False)).status == "fail"


@pytest.mark.parametrize(("reaction", "status"), [(2.7, "pass"), (2.8, "warning"), (4.0, "warning"), (5.2, "fail")])
def test_deflection(reaction, status):
    """At L = 1 in Appendix A lets a W12X26 carry 5.12 kips. The printed arm cuts that by (3.495 / 3.995)^3 to 3.43,
    and the composite stage, 70/112 of the load, reaches 1/8 in at 2.74 kips."""
    assert rules.deflection(seat("W12X26", reaction, gap=0.75)).status == status


def test_deflection_between_one_side_and_two():
    alone = rules.deflection(seat()).demand
    assert rules.deflection(seat(opposite=2.8)).demand == pytest.approx(0.7 * alone)
    assert rules.deflection(seat(opposite=9)).demand == pytest.approx(0.4 * alone)
    assert rules.deflection(seat(gap=None)).status == rules.deflection(seat(gap=2)).status == "unchecked"


@pytest.mark.parametrize(
    ("changes", "status"),
    [
        ({}, "pass"),
        ({"plate_width": 6, "slope": 0.002}, "pass"),
        ({"plate_width": 3.5}, "warning"),
        ({"plate_width": 7}, "warning"),
        ({"slope": -1 / 96}, "fail"),
        ({"support": "track"}, "fail"),
        ({"support": "masonry", "plate_width": 5}, "warning"),
        ({"support": "concrete"}, "warning"),
        ({"support": "icf", "slope": 0.02}, "fail"),
    ],
)
def test_support(changes, status):
    assert rules.support(seat(**changes)).status == status


def test_attachment():
    assert "1 1/2 in fillet welds" in rules.support(seat()).reported["attachment"]
    assert set(rules.support(seat(support="icf")).reported) == {"attachment", "shoring"}


@pytest.mark.parametrize("changes", [{"girder": None}, {"live": None}, {"support": "hss"}, {"support": "steel"}])
def test_strength_is_unchecked_without_a_loaded_wide_flange(changes):
    for rule in (rules.flange_bending, rules.web_bending, rules.deflection):
        assert rule(seat(**changes)).status == "unchecked"


def test_girder_rules_are_silent_on_a_wall():
    assert set(evaluate(seat(support="masonry"))) == {"flush.gap", "flush.reaction", "flush.support"}


def test_other_series_are_unchecked():
    assert [found.status for found in evaluate(seat(ecospan=False)).values()] == ["unchecked"] * 7


def test_sheets_name_their_disagreements():
    assert rules.deflection(seat("W24X68")).workings.disagreements == ("k1", "flush-deflection")
    assert len(DISAGREEMENTS) == 9


@pytest.mark.parametrize("changes", [{"support": "timber"}, {"method": "LSD"}, {"live": -1}, {"plate_width": 0}])
def test_senseless_input_is_refused_by_name(changes):
    with pytest.raises(InvalidValueError, match=next(iter(changes))):
        seat(**changes)


@given(
    support=st.sampled_from(get_args(Support)),
    girder=st.sampled_from([None, measured_wide_flange(20, 16, 0.25, 0.25), *wide_flanges()[::20]]),
    hss=st.sampled_from([None, TUBE]),
    chord=st.sampled_from([None, Angle(4, 0.125)]),
    flange_width=st.none() | st.floats(0.1, 20),
    gap=st.none() | st.floats(-1, 6),
    reaction=st.floats(0, 30),
    opposite=st.none() | st.floats(0, 30),
    girder_stress=st.none() | st.floats(0, 100),
)
def test_every_finding_is_whole(**fields):
    for found in evaluate(seat(**fields)).values():
        assert render(found.text).endswith(".")
        assert found.workings.terms
        assert set(found.workings.disagreements) <= set(DISAGREEMENTS)
