"""The seat rules, on either side of each limit."""

import pytest
from building import FACE, TOP, bay, check, kips, lay, near

from ifc_samples import Building, Standard, sections

GOOD = Standard(FACE)


def with_seat(seat, drop=4.5):
    """Checks a bay in which only J2's seat on girder A is in question."""
    good = Standard(FACE, depth=drop)
    building = lay(bay(drop), good)
    building.remove("J2")
    building.joist("J2", (0, 72, TOP), (300, 72, TOP), seat, good)
    return check(building)


def only(rule, status, key="J2"):
    return {(rule, key): status} if status else {}


@pytest.mark.parametrize(
    ("depth", "bearing", "status"),
    [
        (2.5, 2.5, None),
        (2.5, 2.48, None),  # Within 1/32 in.
        (2.5, 2.44, "fail"),
        (2.5, 0.5, "fail"),
        (4.5, 3.6, None),  # 0.8 x 4.5.
        (4.5, 3.5, "warning"),
        (4.5, 2.25, "fail"),
    ],
)
def test_bearing_on_steel(depth, bearing, status):
    found = with_seat(Standard(FACE, bearing, depth), drop=depth)
    end = found.end("J2", "A")
    assert (end["bearing_in"], end["seat_depth_in"]) == near((bearing, depth), 0.01)
    assert found.flagged("seat") == only("seat.bearing-length", status)


@pytest.mark.parametrize("kind", ["masonry", "concrete", "icf"])
def test_bearing_on_a_wall_needs_four_inches(kind):
    building = Building()
    for key, x in (("A", 0), ("B", 300)):
        building.wall(key, kind, (x, 0, 0), (x, 192, 0), TOP - 4.5, thickness=12)
    building.slab("slab", sections.box(0, 0, 300, 192), TOP)
    # On ICF the long seat reaches 4 in past the 2 1/2 in of foam too.
    enough = Standard(6, bearing=6.5 if kind == "icf" else 4)
    lay(building, enough, at=(24, 72, 120))
    lay(building, Standard(6, bearing=3.75), enough, at=[168], prefix="short")
    found = check(building)
    assert found.supports("J1") == {"A", "B"}
    assert found["J1"]["span_in"] == near(300)
    assert found.flagged("seat") == {("seat.bearing-length", "short1"): "fail"}


def test_bearing_stops_at_the_far_edge_of_the_support():
    assert with_seat(Standard(FACE, bearing=10)).end("J2", "A")["bearing_in"] == near(7.5)


def test_bearing_stops_at_the_heel_of_the_seat():
    """A seat 3 in long, wholly on the flange."""
    assert with_seat(Standard(FACE - 2, bearing=3, length=3)).end("J2", "A")["bearing_in"] == near(3)


def test_a_top_chord_extension_adds_neither_span_nor_bearing():
    found = with_seat(Standard(FACE, extension=30))
    end = found.end("J2", "A")
    assert (found["J2"]["span_in"], end["bearing_in"], end["seat_depth_in"]) == near((300, 4, 4.5))
    assert found.flagged("seat") == {}


@pytest.mark.parametrize(("fit", "status"), [(0.25, None), (-0.25, None), (0.375, "fail"), (-0.375, "fail")])
def test_elevation_tolerance(fit, status):
    found = with_seat(Standard(FACE, depth=4.5 - fit))
    assert found.end("J2", "A")["fit_in"] == near(fit)
    assert found.flagged("seat") == only("seat.elevation", status)


@pytest.mark.parametrize("fit", [2, -2])
def test_a_seat_well_off_level_keeps_its_support_and_fails_once(fit):
    found = with_seat(Standard(FACE, bearing=5.5, depth=4.5 - fit))
    assert found.end("J2", "A")["fit_in"] == near(fit)
    assert found.flagged("seat") == only("seat.elevation", "fail")


def test_a_joist_that_stops_short_has_no_support():
    found = with_seat(Standard(FACE, bearing=-2))
    assert found.supports("J2") == {None, "B"}
    assert found.flagged("seat") == only("seat.no-support", "fail")
    assert "pass" not in found.statuses("seat.bearing-length", "J2", "A")


def test_a_joist_past_the_end_of_its_girder_has_no_support():
    building = lay(bay(4.5), GOOD)
    building.remove("A")
    building.beam("A", "W18X50", (0, 0, TOP - 4.5), (0, 150, TOP - 4.5))
    assert check(building).flagged("seat") == only("seat.no-support", "fail", "J4")


def test_the_floor_below_is_no_support():
    building = lay(bay(4.5), GOOD, at=(24, 72, 120))
    lay(building, Standard(FACE, bearing=-2), GOOD, at=[168], prefix="short")
    building.beam("below", "W18X50", (8, 0, 0), (8, 192, 0))
    assert check(building).supports("short1") == {None, "B"}


def test_joists_alone_are_unchecked_not_unsupported():
    found = check(lay(Building(), GOOD))
    assert found.kind("joist") == {"J1", "J2", "J3", "J4"}
    for key in found.kind("joist"):
        assert found.supports(key) == {None}
        assert found.statuses("seat.no-support", key) == {"unchecked"}
        assert "pass" not in found.statuses("seat.bearing-length", key) | found.statuses("seat.elevation", key)
    assert found.flagged("seat") == {}


def test_supports_may_be_in_another_file():
    found = check(lay(Building(), GOOD), bay(4.5))
    assert found.supports("J2") == {"A", "B"}
    assert found.flagged("seat") == {}


@pytest.mark.parametrize(("setback", "status"), [(0.5, None), (-FACE, "fail")])
def test_a_bottom_chord_that_runs_into_the_girder(setback, status):
    assert with_seat(Standard(FACE, setback=setback)).flagged("seat") == only("seat.collision", status)


@pytest.mark.parametrize(
    ("bearing", "shift", "collide"),
    [(3.625, 0, False), (3.75, 0, False), (4.5, 0, True), (4.5, 2, True), (4.5, 5, False)],
    ids=["apart", "butting", "overlapping", "half-lapped", "side-by-side"],
)
def test_opposing_seats(bearing, shift, collide):
    seat = Standard(FACE, bearing)
    building = lay(bay(4.5), GOOD, seat)
    building.beam("C", "W18X50", (600, 0, TOP - 4.5), (600, 192, TOP - 4.5))
    lay(building, seat, GOOD, at=[72 + shift], x=(300, 600), prefix="R")
    found = check(building)
    assert found.supports("R1") == {"B", "C"}
    hits = [c for c in found.checks if c["rule"] == "seat.collision" and c["status"] == "fail"]
    assert bool(hits) == collide
    assert all({"J2", "R1"} <= set(hit["elements"]) for hit in hits)
    assert found.flagged("joist.duplicate") == {}


@pytest.mark.parametrize("ends", [(0, 300), (300, 0)], ids=["copied", "reversed"])
def test_two_joists_in_one_place(ends):
    found = check(lay(lay(bay(4.5), GOOD), GOOD, at=[72], x=ends, prefix="copy"))
    hits = [c for c in found.checks if c["rule"] == "joist.duplicate" and c["status"] == "fail"]
    assert hits
    assert all({"J2", "copy1"} <= set(hit["elements"]) for hit in hits)
    assert found.flagged("seat") == {}  # One cause, one issue.
    # The copy is a slip of the mouse, and takes no load off the real joist.
    assert found["J2"]["tributary_in"] == near(48)
    assert found.end("J2", "A")["reaction_kip"] == kips(5.6)


def test_joists_side_by_side_or_a_storey_apart_are_not_duplicates():
    building = lay(lay(bay(4.5), GOOD), GOOD, at=[78], prefix="twin")
    building.joist("above", (0, 72, TOP + 120), (300, 72, TOP + 120), GOOD)
    assert check(building).flagged("joist.duplicate") == {}
