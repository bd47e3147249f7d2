"""The flush seat rules, against hand calculations. The guide's own figures are in tools/validation/flush_seat.py."""

from typing import get_args

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ecospan_bim.calc.disagreements import DISAGREEMENTS
from ecospan_bim.calc.seats.flush import FlushCase, Support
from ecospan_bim.calc.sections.angles import Angle
from ecospan_bim.calc.sections.steel import find_hss, find_wide_flange, measured_wide_flange, wide_flanges
from ecospan_bim.checks.registry import evaluate
from ecospan_bim.checks.seats.rules import flush as rules
from ecospan_bim.errors import InvalidValueError
from ecospan_bim.units import render

TUBE = find_hss("HSS6x6x5/8")


def seat(shape="W18X50", reaction=5.6, opposite=None, **changes):
    """A seat whose reactions divide as the residential loads do."""
    shares = {"noncomposite_dead": 42 / 112, "composite_dead": 15 / 112, "live": 55 / 112}
    fields = {"girder": find_wide_flange(shape), "gap": 0.5, "girder_stress": 0, "opposed": opposite is not None}
    fields |= {name: reaction * share for name, share in shares.items()}
    fields |= {f"opposite_{name}": (opposite or 0) * share for name, share in shares.items()}
    return FlushCase(**fields | changes)


def test_the_gap_reports_its_dimensions():
    """On the tube, L = 0.5 + 0.25 + 2.25 x 0.625, and the eccentricity is 3.75 in more."""
    assert rules.gap(seat()).reported == {"standard_a_in": 4.75, "design_gap_in": 0.75}
    on_tube = {"standard_a_in": 4, "design_gap_in": 2.15625, "joist_eccentricity_in": 5.90625}
    assert rules.gap(seat(support="hss", hss=TUBE)).reported == on_tube


@pytest.mark.parametrize(
    ("changes", "status"),
    [
        ({"support": "hss", "hss": TUBE}, "warning"),
        ({"support": "joist_girder", "gap": 0.75}, "pass"),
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
        (seat(support="hss", hss=find_hss("HSS6x4x1/4"), opposite=5, flange_width=6), "warning"),  # 4.875 in is flat
        (seat(support="hss", hss=find_hss("HSS6x4x3/16"), opposite=5, flange_width=6), "pass"),  # 5.156 in
        (seat(support="hss", hss=TUBE), "pass"),  # 3.19 in
        (seat(support="hss", hss=find_hss("HSS4x4x1/2")), "warning"),  # 1.75 in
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
