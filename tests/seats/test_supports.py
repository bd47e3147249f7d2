"""Joists and supports that are not square, level, straight or wide flanges."""

import math

import pytest
from building import FACE, TOP, bay, check, kips, lay, near

from ifc_samples import Building, Flush, Standard, sections

GOOD = Standard(FACE)
SEAT = TOP - 4.5


def without_b():
    building = bay(4.5)
    building.remove("B")
    return building


def test_skewed_joists():
    cos, shift = math.cos(math.radians(30)), 300 * math.tan(math.radians(30))
    building = bay(4.5, width=400)
    for i, y in enumerate((24, 72, 120), 1):
        building.joist(f"J{i}", (0, y, TOP), (300, y + shift, TOP), Standard(FACE / cos, bearing=5))
    found = check(building)
    assert (found["J2"]["span_in"], found["J2"]["tributary_in"]) == near((346.41, 41.57))
    # The flange's edge crosses the seat at an angle: 5 in is the mean, and the length on the centreline.
    assert [found.end("J2", girder)["bearing_in"] for girder in "AB"] == near([5, 5], 0.1)
    assert found.flagged("seat") == {}


def test_a_skewed_flush_seat_has_its_gap_at_the_nearest_corner():
    angle = math.radians(10)
    building = bay()
    seat = Flush(FACE / math.cos(angle), bearing=3, gap=0.875)
    building.joist("J", (0, 48, TOP), (300, 48 + 300 * math.tan(angle), TOP), seat)
    end = check(building).end("J", "A")
    assert (end["seat"], end["gap_in"]) == ("flush", near(0.875 * math.cos(angle) - 2 * math.sin(angle)))


def sloping(seat, drop):
    """Joists that rise 1 in 24."""
    building = Building()
    building.beam("A", "W18X50", (0, 0, TOP - drop), (0, 192, TOP - drop))
    building.beam("B", "W18X50", (300, 0, TOP + 12.5 - drop), (300, 192, TOP + 12.5 - drop))
    for i, y in enumerate((24, 72, 120), 1):
        building.joist(f"J{i}", (0, y, TOP), (300, y, TOP + 12.5), seat)
    return check(building)


def test_sloping_joists_on_level_seats():
    found = sloping(GOOD, 4.5)
    joist = found["J2"]
    assert abs(joist["slope"]) == pytest.approx(1 / 24, abs=0.001)
    assert joist["span_in"] == near(300, 0.3)
    assert (joist["depth_in"], joist["tributary_in"]) == near((16, 48))
    for girder in "AB":
        assert (found.end("J2", girder)["fit_in"], found.end("J2", girder)["bearing_in"]) == near((0, 4))
    assert found.flagged("seat") == {}


def test_a_flush_seat_may_not_slope_against_its_support():
    assert "fail" in sloping(Flush(FACE), 0).statuses("flush.support", "J2")


def test_level_joists_on_a_sloping_girder():
    building = lay(without_b(), GOOD)
    building.beam("B", "W18X50", (300, 0, SEAT - 1.5), (300, 192, SEAT + 2.5))
    found = check(building)
    assert [found.end(f"J{i}", "B")["fit_in"] for i in (1, 2, 3, 4)] == near([1, 0, -1, -2], 0.06)
    assert found.flagged("seat") == {("seat.elevation", key): "fail" for key in ("J1", "J3", "J4")}


def test_a_girder_curved_in_plan():
    building = without_b()
    building.curved_beam("B", "W18X50", (-300, 96, SEAT), 600, -12, 12)
    spans = {}
    for i, y in enumerate((24, 72, 120, 168), 1):
        centre, face = (math.sqrt(radius**2 - (y - 96) ** 2) - 300 for radius in (600, 600 - FACE))
        building.joist(f"J{i}", (0, y, TOP), (centre, y, TOP), GOOD, Standard(centre - face))
        spans[f"J{i}"] = centre
    found = check(building)
    for key, span in spans.items():
        assert found[key]["span_in"] == near(span, 0.3)
        assert found.end(key, "B")["bearing_in"] == near(4, 0.06)
    assert found.flagged("seat") == {}


def test_a_girder_exported_twice_is_one_support():
    building = lay(bay(4.5), GOOD)
    building.beam("B again", "W18X50", (300, 192, SEAT), (300, 0, SEAT))
    found = check(building)
    assert found.supports("J2") in ({"A", "B"}, {"A", "B again"})
    for end in found["J2"]["ends"]:
        assert (end["bearing_in"], end["reaction_kip"]) == (near(4), kips(5.6))
    assert found.flagged("seat") == {}


def test_a_seat_across_the_joint_between_two_girders():
    building = lay(without_b(), GOOD)
    building.beam("B1", "W18X50", (300, 0, SEAT), (300, 72, SEAT))
    building.beam("B2", "W18X50", (300, 72, SEAT), (300, 192, SEAT))
    found = check(building)
    assert [end["bearing_in"] for end in found["J2"]["ends"]] == near([4, 4])
    assert found.flagged("seat") == {}


def test_a_joist_on_a_column_between_girders():
    building = lay(without_b(), GOOD, at=(24, 120, 168))
    building.beam("B1", "W18X50", (300, 0, SEAT), (300, 66, SEAT))
    building.beam("B2", "W18X50", (300, 78, SEAT), (300, 192, SEAT))
    building.column("column", sections.rectangle(12, 12), (300, 72, 0), SEAT, name="12x12", material="Concrete")
    building.joist("on column", (0, 72, TOP), (300, 72, TOP), GOOD, Standard(6, bearing=5))
    found = check(building)
    assert (found["on column"]["span_in"], found.end("on column", "column")["bearing_in"]) == near((300, 5))
    assert found.flagged("seat") == {}


def test_a_short_joist_on_a_header_between_its_neighbours():
    building = lay(bay(4.5), GOOD, at=(24, 120, 168))
    building.beam("header", "W8X31", (200, 27, SEAT), (200, 117, SEAT))
    building.joist("tail", (0, 72, TOP), (200, 72, TOP), GOOD, Standard(4))
    found = check(building)
    assert (found["tail"]["span_in"], found.end("tail", "header")["bearing_in"]) == near((200, 4))
    assert found.end("tail", "header")["reaction_kip"] == kips(0.448 * 200 / 24)
    assert found.supports("J1") == {"A", "B"}
    assert found.flagged("seat") == {}


def test_a_header_over_an_opening_in_a_wall():
    building = lay(without_b(), GOOD, Standard(4))
    wall = building.wall("wall", "masonry", (300, 0, 0), (300, 192, 0), SEAT)
    building.opening("door", wall, sections.box(290, 40, 310, 104), 0, SEAT + 1)
    building.beam("header", "W8X31", (300, 40, SEAT), (300, 104, SEAT))
    found = check(building)
    assert [found.supports(key) for key in ("J1", "J2")] == [{"A", "wall"}, {"A", "header"}]
    assert found.flagged("seat") == {}


def test_an_opening_that_takes_the_top_of_the_wall_leaves_no_support():
    building = lay(without_b(), GOOD, Standard(4))
    wall = building.wall("wall", "masonry", (300, 0, 0), (300, 192, 0), SEAT)
    building.opening("door", wall, sections.box(290, 40, 310, 104), -1, SEAT + 1)
    assert check(building).flagged("seat") == {("seat.no-support", "J2"): "fail"}


def test_joists_on_a_joist_girder():
    building = lay(without_b(), GOOD, Standard(4.5))
    building.joist_girder("G", (300, -24, SEAT), (300, 216, SEAT), Standard(6, bearing=6, depth=7.5, width=9))
    for y in (-24, 216):
        building.column(f"column {y}", sections.rectangle(12, 12), (300, y, 0), SEAT - 7.5)
    found = check(building)
    assert found.kind("joist_girder") == {"G"}
    assert found.kind("joist") == {"J1", "J2", "J3", "J4"}
    end = found.end("J2", "G")
    assert (found["J2"]["span_in"], end["bearing_in"], end["fit_in"]) == near((300, 4, 0))
    assert found.flagged("seat") == {}


def test_joists_on_an_hss():
    building = lay(without_b(), GOOD, Standard(3, bearing=5))
    building.beam("B", "HSS8X6X3/8", (300, 0, SEAT), (300, 192, SEAT))
    found = check(building)
    end = found.end("J2", "B")
    assert (found["J2"]["span_in"], end["fit_in"]) == near((300, 0))
    # The seat reaches 5 in past the face, of which 3/4 in is over the rounded corner.
    assert 4.22 <= end["bearing_in"] <= 5.03
    assert found.flagged("seat") == {}
