"""Joists that run through other members, or that are not upright, each with its sound neighbour."""

import math

import pytest
from building import ENCODINGS, FACE, TOP, bay, check, lay

from ifc_samples import Flush, Standard, sections
from ifc_samples.framing import spaced, stud_wall
from ifc_samples.geometry import Frame

SEAT = Standard(FACE)
UNDERSIDE = TOP - 16
EVERY_JOIST = ("J1", "J2", "J3", "J4")
some_encodings = pytest.mark.parametrize("encoding", ["plain", "revit-2x3", "revit-mirrored", "triangles-far"])


def floor(seat=SEAT):
    """Joists at y = 24, 72, 120 and 168 that span from x = 0 to 300."""
    return lay(bay(4.5 if isinstance(seat, Standard) else 0), seat)


def clashes(building, encoding="plain"):
    found = check(building, encoding=ENCODINGS[encoding]).checks
    return {tuple(c["elements"]): c["status"] for c in found if c["rule"] == "joist.clash"}


def each_joist(other, status="fail"):
    return {(joist, other): status for joist in EVERY_JOIST}


@some_encodings
@pytest.mark.parametrize(("top", "hit"), [(TOP - 2, True), (UNDERSIDE + 1, True), (UNDERSIDE, False)])
def test_a_beam_across_the_span(encoding, top, hit):
    building = floor()
    building.beam("G", "W18X50", (110, 0, top), (150, 192, top))
    assert clashes(building, encoding) == (each_joist("G") if hit else {})


@pytest.mark.parametrize(("y", "hit"), [(72, True), (77, True), (79, False)])
def test_a_beam_along_a_joist(y, hit):
    """The flange reaches 3.75 in from the beam's centre, and the top chord 1.75 in from the joist's."""
    building = floor()
    building.beam("G", "W18X50", (0, y, TOP), (300, y, TOP))
    assert clashes(building) == ({("J2", "G"): "fail"} if hit else {})


def test_a_header_and_bridging_are_fixed_to_the_joists():
    building = floor()
    building.beam("header", "W12X26", (100, 72, TOP), (100, 120, TOP))
    for key, x, name in (("named", 150, "Bridging"), ("nameless", 200, "L1x1")):
        ends = (x, 0, UNDERSIDE + 2), (x, 192, UNDERSIDE + 2)
        building.beam(key, sections.angle(1, 1, 0.109), *ends, name=name, family=None)
    assert clashes(building) == {}


def test_joists_that_cross():
    building = floor()
    building.joist_girder("JG", (150, 0, TOP), (150, 192, TOP), SEAT)
    assert clashes(building) == each_joist("JG")


@some_encodings
@pytest.mark.parametrize(
    ("y", "foot", "height", "hit"),
    [(72, 0, 240, True), (77, 0, 240, True), (96, 0, 240, False), (72, TOP, 100, False), (72, 0, UNDERSIDE, False)],
)
def test_a_column(encoding, y, foot, height, hit):
    building = floor()
    building.column("C", "HSS8X8X3/8", (130, y, foot), height)
    assert clashes(building, encoding) == ({("J2", "C"): "fail"} if hit else {})


@pytest.mark.parametrize(
    ("kind", "name", "bearing", "status"),
    [
        ("masonry", "8in CMU", True, "fail"),
        ("concrete", "8in Concrete", None, "fail"),
        ("masonry", "8in CMU", False, "warning"),
        ("stud", "Bearing studs", True, "fail"),
        ("stud", "Interior partition", False, None),
    ],
)
def test_a_wall_up_to_the_deck(kind, name, bearing, status):
    building = floor()
    psets = {} if bearing is None else {"Pset_WallCommon": {"LoadBearing": bearing}}
    building.wall("W", kind, (150, 0, 0), (150, 192, 0), TOP, name=name, psets=psets)
    assert clashes(building) == (each_joist("W", status) if status else {})


def test_a_joist_may_pass_through_an_opening_in_a_wall():
    building = floor()
    wall = building.wall("W", "masonry", (150, 0, 0), (150, 192, 0), TOP)
    building.opening("hole", wall, sections.box(146, 60, 154, 84), 96, TOP)
    assert clashes(building, "revit-2x3").keys() == {("J1", "W"), ("J3", "W"), ("J4", "W")}


def test_a_joist_that_lies_wholly_in_a_side_wall():
    building = floor()
    building.wall("W", "concrete", (-20, 24, 0), (320, 24, 0), 200)
    assert clashes(building) == {("J1", "W"): "fail"}


def test_a_joist_that_runs_on_through_the_stud_wall_that_carries_its_neighbours():
    building = bay(4.5)
    stud_wall(building, "W", (150, 0, 0), (150, 192, 0), TOP - 4.5, at=spaced(192))
    lay(building, SEAT, Standard(3, 2.75), at=(24, 72, 168), x=(0, 150))
    building.joist("long", (0, 120, TOP), (300, 120, TOP), SEAT)
    assert [(joist, other[:2], status) for (joist, other), status in clashes(building).items()] == [
        ("long", "W/", "fail")
    ]


@pytest.mark.parametrize("seat", [Standard(FACE, extension=36), Standard(FACE, setback=0.5), Flush(FACE)])
def test_its_own_supports_are_no_clash(seat):
    assert clashes(floor(seat), "revit-2x3") == {}


@pytest.mark.parametrize(("draw", "status"), [("box_joist", "fail"), ("line_joist", "warning")])
def test_an_early_model_clashes_only_within_the_span(draw, status):
    building = bay(2.5)
    getattr(building, draw)("J", (0, 96, TOP), (300, 96, TOP))
    building.column("end", "HSS8X8X3/8", (0, 96, 0), 240)
    building.column("C", "HSS8X8X3/8", (150, 96, 0), 240)
    assert clashes(building) == {("J", "C"): status}


def roll(joist, degrees, rise=0.0):
    x, y, z = joist.frame.origin
    joist.frame = Frame((x, y, z + rise), z=(0, math.sin(math.radians(degrees)), math.cos(math.radians(degrees))))


@some_encodings
@pytest.mark.parametrize("degrees", [1, 4, -10, 25, 35, -60, 90, 170])
def test_a_rolled_joist(encoding, degrees):
    building = floor()
    roll(building["J2"], degrees)
    assert clashes(building, encoding) == ({("J2",): "fail"} if abs(degrees) > 2 else {})


@pytest.mark.parametrize("seat", [SEAT, Flush(FACE), Standard(FACE, setback=1)])
@pytest.mark.parametrize("encoding", ["plain", "nameless"])
def test_a_joist_upside_down(seat, encoding):
    building = floor(seat)
    roll(building["J2"], 180, rise=-16)
    assert clashes(building, encoding) == {("J2",): "fail"}


@pytest.mark.parametrize(("degrees", "expected"), [(0, {}), (4, {}), (9, {("J",): "warning"}), (-9, {("J",): "fail"})])
def test_a_joist_may_stand_square_to_sloping_girders(degrees, expected):
    building, rise = bay(), -96 * math.tan(math.radians(abs(degrees)))
    for key, x in (("A", 0), ("B", 300)):
        building.remove(key)
        building.beam(key, "W18X50", (x, 0, TOP - 4.5 - rise), (x, 192, TOP - 4.5 + rise))
    roll(building.joist("J", (0, 96, TOP), (300, 96, TOP), SEAT), degrees)
    assert clashes(building) == expected
