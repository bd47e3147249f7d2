"""The top track rules, against hand calculations and a frame analysis."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ecospan_bim.calc.sections.cold_formed import find_cold_formed, standard_tracks
from ecospan_bim.calc.walls.track import TrackCase, effective_section
from ecospan_bim.checks.registry import evaluate
from ecospan_bim.checks.walls.rules import track as rules
from ecospan_bim.errors import InvalidValueError
from ecospan_bim.units import render


def seat(name="600T250-97", **changes):
    """LDM Guide Table 2-2 lets this track carry 1.85 kips here."""
    return TrackCase(**{"track": find_cold_formed(name), "stud_spacing": 24, "offset": 12, "reaction": 1.5} | changes)


def load(*name, **changes):
    return rules.construction_load(seat(*name, **changes))


def test_a_stocky_web_is_fully_effective():
    track = find_cold_formed("362T200-97")
    assert effective_section(track, 50).modulus == pytest.approx(track.inertia / (2 - track.xbar))


def test_a_slender_web_loses_width():
    """600T200-54 has a flat web of 5.915 in. At 24 ksi, lam = 1.052 / 2 x 104.5 x sqrt(24 / 29500) = 1.568, and
    rho = (1 - 0.22 / 1.568) / 1.568 = 0.548: so Winter's formula must hold at whatever stress is found."""
    work = load("600T200-54").workings
    slenderness = 1.568 * (work["f"] / 24) ** 0.5
    assert work["be"] == pytest.approx(5.915 * (1 - 0.22 / slenderness) / slenderness, rel=1e-3)
    assert work["f"] == pytest.approx(50 * work["xe"] / (2 - work["xe"]))
    assert work["Se"] < work["Ig"] / (2 - work["xg"])


@pytest.mark.parametrize(
    ("changes", "moment"),
    [
        ({}, 8.344),  # 1.5 (24 / 4 - 3.5 / 8)
        ({"offset": 6}, 6.258),  # 1.5 x 6 x 18 / 24 x (1 - 3.5 / 48)
        ({"offset": 18}, 6.258),
        ({"offset": 1}, 1.440),  # 2.75 in of the seat is in the bay: R = 1.111, and M = R^2 / 2w
        ({"seat_width": 10}, 7.875),  # spread over 6 in only: 1.5 (6 - 6 / 8)
        ({"others": ((12, 3.5, 1.5),)}, 16.688),
        ({"offset": 8, "others": ((16, 3.5, 1.5),)}, 12.0),  # 1.5 x 8
        ({"others": ((23.5, 3.5, 9), (0.5, 3.5, 9), (40, 3.5, 9))}, 8.344),  # over the studs, and in the next bay
    ],
)
def test_moment(changes, moment):
    assert load(**changes).demand == pytest.approx(moment, abs=1e-3)


@pytest.mark.parametrize(
    "seats",
    [
        [(12, 3.5, 1.5)],
        [(5, 5.5, 2)],
        [(1.2, 3.5, 3)],
        [(4, 3.5, 1), (17, 5.5, 2)],
        [(9, 4, 1), (10, 3.5, 2), (22, 6, 1)],
    ],
)
def test_against_a_frame_analysis(seats):
    frame = pytest.importorskip("Pynite").FEModel3D()
    (offset, width, reaction), *others = seats
    work = load(offset=offset, seat_width=width, reaction=reaction, others=tuple(others)).workings
    frame.add_material("steel", 29_500, 11_300, 0.3, 0)
    frame.add_section("track", 1, work["Ie"], work["Ie"], 1)
    for node, x in (("A", 0), ("B", 24)):
        frame.add_node(node, x, 0, 0)
        frame.def_support(node, True, True, True, True, False, False)
    frame.add_member("track", "A", "B", "steel", "track")
    for a, n, p in seats:
        frame.add_member_dist_load("track", "Fy", -p / n, -p / n, max(0, a - n / 2), min(24, a + n / 2))
    frame.analyze_linear()
    member = frame.members["track"]
    assert work["M"] == pytest.approx(-member.min_moment("Mz"), rel=1e-4)
    assert work["delta"] == pytest.approx(-member.min_deflection("dy"), rel=1e-3)


@pytest.mark.parametrize(
    ("case", "status"),
    [
        (seat(reaction=1.85), "pass"),
        (seat(reaction=1.9), "fail"),
        (seat(reaction=0), "pass"),
        (seat(fy=33), "fail"),
        (seat("600T250-97 (33 ksi)"), "fail"),
        (seat("600T250-97 (33 ksi)", fy=50), "pass"),
        (seat(others=((10, 3.5, 1.5),)), "fail"),
        (seat("600T125-33", offset=0.8, reaction=9), "pass"),
        (seat("600T125-33", offset=0.9, reaction=9), "fail"),
        (seat("600T125-33", offset=0.9, reaction=9, stud_flange=2), "pass"),
        (seat("", offset=0, reaction=None, stud_spacing=None), "pass"),
        (seat(offset=3, stud_spacing=None), "unchecked"),
        (seat(offset=None), "unchecked"),
        (seat(reaction=None), "unchecked"),
        (seat(""), "unchecked"),
        (seat("600S250-97"), "unchecked"),
        (seat("1200T125-18"), "unchecked"),
        (seat(spliced=True), "unchecked"),
        (seat(spliced=True, reaction=3), "fail"),
    ],
)
def test_construction_load(case, status):
    assert rules.construction_load(case).status == status


def test_deflection_governs_a_long_bay():
    """Gross I = 0.3545, and the web is whole at this stress: nearly P L^3 / 48 E I = 0.1 x 180^3 / 501,972 = 1.16."""
    found = load("600T200-97", stud_spacing=180, offset=90, reaction=0.1)
    assert (found.status, found.unit, found.capacity) == ("pass", "in", 1.5)
    assert found.demand == pytest.approx(1.16, rel=0.01)
    assert load("600T200-97", stud_spacing=180, offset=90, reaction=0.14).status == "fail"


def test_a_failure_names_the_lightest_track_that_passes():
    """Table 2-2 gives 600T300-68 1.75 kips. The lighter 600T250-68 has 1.25."""
    assert load("600T150-68").reported["lightest_track"] == "600T300-68"
    assert load("600T300-68").status == "pass"
    assert "lightest_track" not in load(reaction=9).reported


@pytest.mark.parametrize(
    ("name", "status"),
    [
        ("600T200-54", "pass"),
        ("600T150-97", "warning"),
        ("600T300-43 (50 ksi)", "warning"),
        ("600T200-54 (33 ksi)", "warning"),
        ("", "unchecked"),
    ],
)
def test_minimum(name, status):
    assert rules.minimum(seat(name)).status == status


@pytest.mark.parametrize(
    ("spliced", "offset", "status"),
    [(False, 6, "pass"), (True, 6, "warning"), (None, 6, "unchecked"), (True, 0, "pass")],
)
def test_splice(spliced, offset, status):
    assert rules.splice(seat(spliced=spliced, offset=offset)).status == status


@pytest.mark.parametrize(
    "changes",
    [
        *({"offset": 25}, {"offset": -1}, {"stud_spacing": 0}, {"seat_width": 0}, {"reaction": -1}, {"fy": 50_000}),
        *({"others": (other,)} for other in ((float("nan"), 3.5, 1), (4, 0, 1), (4, 3.5, -1))),
    ],
)
def test_senseless_input_is_refused_by_name(changes):
    with pytest.raises(InvalidValueError, match=next(iter(changes))):
        seat(**changes)


@given(
    track=st.sampled_from([None, *standard_tracks(6)[::4], find_cold_formed("150U050-54")]),
    stud_spacing=st.none() | st.floats(12, 200),
    offset=st.none() | st.floats(0, 12),
    seat_width=st.floats(0.1, 30),
    reaction=st.none() | st.floats(0, 20),
    others=st.lists(st.tuples(st.floats(-5, 30), st.floats(1, 8), st.floats(0, 5)), max_size=3).map(tuple),
    spliced=st.none() | st.booleans(),
)
def test_every_finding_is_whole(**fields):
    for found in evaluate(TrackCase(**fields)).values():
        assert render(found.text).endswith(".")
        assert any(term.field for term in found.workings.terms)
        assert found.ratio is None or (found.ratio <= 1) == (found.status == "pass")
