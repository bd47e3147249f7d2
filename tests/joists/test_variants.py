"""Joists, seats and supports as other modellers draw them. Each expected value is read off the drawing."""

import math
from itertools import product

import pytest
from building import FACE, TOP, bay, check, lay, near
from joist_kit import CHORDS, SEATS, add_joist, block, truss

from ifc_samples import Building, Element, Standard, sections, spaced, stud_wall
from ifc_samples.geometry import Frame, Shape, upright

pytestmark = pytest.mark.usefixtures("no_fixes")
SEAT = TOP - 4.5


def to_support(seat, y=72):
    """Joist J, from girder A to whatever is then put at x = 300."""
    building = Building()
    building.beam("A", "W18X50", (0, 0, SEAT), (0, 192, SEAT))
    building.joist("J", (0, y, TOP), (300, y, TOP), Standard(FACE), seat)
    return building


def solid(building, key, ifc_class, outline, low, high, name):
    shape = Shape((upright(sections.polygon(outline), low, high),))
    building.add(Element(key, ifc_class, Frame(), shape, name))


def girders(drop, width):
    building = bay(drop, width=width)
    building.remove("slab")
    return building


def test_every_kind_of_chord_web_and_seat():
    building, webs = girders(4.5, 1100), ("rod", "angle", "flat")
    for i, (chords, seat) in enumerate(product(CHORDS, SEATS), 1):
        body = truss(300, chords, webs[i % 3], top=(30 * (i % 2), 0), panels=i % 4 == 1, posts=i % 4 == 2)
        seats = SEATS[seat](0, 5, 4.5) + SEATS[seat](294, 299.875, 4.5)
        add_joist(building, f"{chords} {seat}", (0, 48 * i, TOP), (300, 48 * i, TOP), body + seats)
    found = check(building)
    assert len(found.kind("joist")) == 20
    for key in found.kind("joist"):
        assert (found[key]["span_in"], found[key]["depth_in"]) == near((300, 16)), key
        for support, bearing in (("A", 3.75), ("B", 3.625)):
            end = found.end(key, support)
            assert (end["seat_depth_in"], end["bearing_in"], end["fit_in"]) == near((4.5, bearing, 0)), key
    assert found.flagged("seat") == {}


def test_a_flush_plate_on_a_chord_that_is_drawn_in_panels():
    building = girders(0, 240)
    plates = [block(x, x + 7, 4, 0, 0.375) for x in (1.25, 291.75)]
    plates += [block(x, x + 0.25, 4, -3, 0) for x in (4.25, 295.5)]
    for i, chords in enumerate(CHORDS, 1):
        body = truss(300, chords, top=(-4.5, -4.5), panels=True)
        add_joist(building, chords, (0, 48 * i, TOP), (300, 48 * i, TOP), body + plates)
    found = check(building)
    for end in (found.end(chords, girder) for chords in CHORDS for girder in "AB"):
        assert (end["seat"], end["bearing_in"], end["gap_in"]) == ("flush", near(2.5), near(0.5))


def skewed(degrees):
    """Girders at x = 0, 300 and 600 where y = 0, that lean off square. Also the lean, and the way to their faces."""
    lean, building = math.tan(math.radians(degrees)), Building()
    for key, x in zip("ABC", (0, 300, 600), strict=True):
        building.beam(key, "W18X50", (x - 24 * lean, -24, SEAT), (x + 168 * lean, 168, SEAT))
    return building, lean, FACE * math.hypot(1, lean)


@pytest.mark.parametrize(("bearing", "status"), [(2, "fail"), (5.25, "pass")])
def test_a_seat_that_is_cut_to_the_skew(bearing, status):
    """Its long corner adds no bearing, and does not run into the seat that it faces."""
    building, lean, face = skewed(45)
    tip = face - bearing
    seats = [
        upright(
            sections.polygon([(a - 2 * lean, -2), (b - 2 * lean, -2), (b + 2 * lean, 2), (a + 2 * lean, 2)]), -4.5, 0
        )
        for a, b in ((tip, tip + 6), (294 - tip, 300 - tip))
    ]
    for key, x in (("J", 0), ("K", 300)):
        add_joist(building, key, (x, 0, TOP), (x + 300, 0, TOP), truss(300, top=(-tip - 2, -tip - 2)) + seats)
    found = check(building)
    assert [end["bearing_in"] for key in "JK" for end in found[key]["ends"]] == near([bearing] * 4)
    assert found.statuses("seat.bearing-length", "J") == {status}
    assert found.flagged("seat.collision") == {}


@pytest.mark.parametrize("slab", [False, True])
@pytest.mark.parametrize("degrees", [40, 45, 60])
def test_a_skewed_support_neither_narrows_nor_widens_the_tributary_width(degrees, slab):
    building, lean, face = skewed(degrees)
    for i, y in enumerate((0, 48, 96, 144)):
        building.joist(f"J{i}", (y * lean, y, TOP), (300 + y * lean, y, TOP), Standard(face, 5, length=8))
    if slab:
        building.slab("slab", [(x + y * lean, y) for x, y in sections.box(-face, -24, 300 + face, 168)], TOP)
    found = check(building)
    assert [found[f"J{i}"]["tributary_in"] for i in range(4)] == near([48] * 4)


def test_double_joists_share_their_floor():
    found = check(lay(bay(4.5), Standard(FACE), at=(24, 70.25, 73.75, 120, 168)))
    assert [found[key]["tributary_in"] for key in ("J2", "J3")] == near([46.25 / 2 + 1.75] * 2)
    assert found.flagged("seat", "joist.duplicate") == {}


def test_a_base_plate_does_not_widen_a_columns_head():
    building = to_support(Standard(4, bearing=1))
    column = building.column("C", "W8X31", (300, 72, 0), SEAT)
    column.shape = Shape((*column.shape.prisms, block(-8, 8, 16, 0, 1)))
    assert check(building).end("J", "C")["bearing_in"] == near(1)


def test_a_seat_off_the_centre_of_a_round_column():
    building = to_support(Standard(6, bearing=4.5))
    building.column("C", sections.circle(12, 72), (300, 76, 0), SEAT, material="Concrete")
    # The circle's half chord averages 4.29 in over the seat's width, and the seat stops 1 1/2 in short of the centre.
    assert check(building).end("J", "C")["bearing_in"] == near(2.79, 0.06)


def test_a_seat_over_a_corbel():
    building = to_support(Standard(6, bearing=5, depth=3.5))
    column = building.column("C", sections.rectangle(12, 12), (306, 72, 0), 240, material="Concrete")
    column.shape = Shape((*column.shape.prisms, block(-12, -6, 12, SEAT - 8, SEAT)))
    end = check(building).end("J", "C")
    assert (end["bearing_in"], end["fit_in"]) == near((5, 1))


def test_a_seat_on_a_ledger_angle():
    building = to_support(Standard(4, bearing=3.75))
    building.wall("W", "concrete", (304, 0, 0), (304, 192, 0), 200)
    building.beam("L", sections.angle(4, -4, 0.375, -4), (296, 0, SEAT), (296, 192, SEAT), name="L4X4X3/8")
    found = check(building)
    assert (found["J"]["span_in"], found.end("J", "L")["bearing_in"]) == near((298, 3.75))
    assert found.flagged("seat") == {}


def on_a_wall(kind, setback):
    building = to_support(Standard(3, bearing=5, setback=setback))
    if kind == "track":
        stud_wall(building, "W", (300, 0, 0), (300, 192, 0), SEAT, at=spaced(192))
        return building, "W/T0"
    building.wall("W", "masonry", (300, 0, 0), (300, 192, 0), SEAT - 8 * (kind == "hss"), 6)
    if kind == "hss":
        building.beam("top", "HSS8X6X3/8", (300, 0, SEAT), (300, 192, SEAT))
    else:
        half = 5 if kind == "long plate" else 2.5
        solid(building, "top", "IfcPlate", sections.box(297, 72 - half, 303, 72 + half), SEAT - 0.375, SEAT, "Embed")
    return building, "top"


@pytest.mark.parametrize("kind", ["track", "hss", "long plate", "short plate"])
@pytest.mark.parametrize(("setback", "status"), [(0.5, "pass"), (-3, "fail")])
def test_a_bottom_chord_and_the_wall_under_the_support(kind, setback, status):
    building, support = on_a_wall(kind, setback)
    found = check(building)
    assert found["J"]["span_in"] == near(300, 0.06)
    (collision,) = found.find("seat.collision", "J", support)
    assert collision["status"] == status
    assert status == "pass" or (collision["demand"] == near(3) and "the wall under" in collision["message"])


def test_a_wall_that_turns_a_corner_in_one_solid():
    """Its longer leg runs with the joists."""
    building = to_support(Standard(4, bearing=5, depth=3.5))
    building.box_joist("box", (0, 120, TOP), (300, 120, TOP))
    outline = [(296, 0), (700, 0), (700, 8), (304, 8), (304, 192), (296, 192)]
    solid(building, "W", "IfcWall", outline, 0, SEAT, "8in CMU")
    found = check(building)
    assert found.supports("box") == {"A", "W"}
    assert (found["J"]["span_in"], found.end("J", "W")["fit_in"]) == near((300, 1))


def test_joists_without_seats_that_run_past_their_support():
    building = girders(4.5, 192)
    building.box_joist("box", (0, 24, TOP), (336, 24, TOP))
    building.line_joist("line", (-60, 72, TOP), (300, 72, TOP))
    add_joist(building, "open", (0, 120, TOP), (300, 120, TOP), truss(300, top=(0, 36)))
    found = check(building)
    for key in ("box", "line", "open"):
        assert (found.supports(key), found[key]["span_in"]) == ({"A", "B"}, near(300))
    assert found.flagged("seat") == {}


def test_a_partition_or_a_beam_below_does_not_stand_in_for_a_missing_support():
    building = girders(4.5, 192)
    building.remove("B")
    building.box_joist("box", (0, 24, TOP), (300, 24, TOP))
    building.wall("W", "stud", (260, 0, 0), (260, 192, 0), TOP, 4.875)
    building.beam("below", "W8X10", (240, 0, TOP - 16), (240, 192, TOP - 16))
    assert check(building).statuses("seat.no-support", "box") == {"pass", "fail"}


@pytest.mark.parametrize("below", [8, 16], ids=["middle", "bottom"])
def test_a_line_that_is_not_drawn_at_the_top_of_its_joist(below):
    building = girders(0, 192)
    building.line_joist("J", (0, 72, TOP - below), (300, 72, TOP - below))
    assert check(building).supports("J") == {"A", "B"}


def test_a_steep_box():
    building = girders(4.5, 192)
    building.remove("B")
    building.beam("B", "W18X50", (300, 0, SEAT + 125), (300, 192, SEAT + 125))
    building.box_joist("J", (0, 72, TOP), (300, 72, TOP + 125))
    found = check(building)
    assert (found.supports("J"), found["J"]["span_in"]) == ({"A", "B"}, near(300))
