"""What holds a girder: columns, the face of a wall, and joists. And two beams in one place."""

import pytest
from building import ENCODINGS, FACE, TOP, bay, check, kips, lay
from stud_building import HEIGHT, JOISTS, LENGTH, LIVE, SPAN, solid, wall

from ifc_samples import Building, Standard, sections

FEW = [pytest.param(ENCODINGS[name], id=name) for name in ("plain", "revit-mirrored", "triangles-far")]
UNDERSIDE = TOP - 4.5 - 18  # Of the girders under standard seats.
ANGLE = sections.polygon([(-2, 3), (-2, -3), (-1.625, -3), (-1.625, 2.625), (2, 2.625), (2, 3)])


def framed(x=0.0, y=0.0, height=UNDERSIDE):
    """A bay on four columns, of which the first is placed as given."""
    building = lay(bay(4.5), Standard(FACE))
    building.column("first", "HSS6X6X1/4", (x, y, 0), height)
    for at in ((0, 192), (300, 0), (300, 192)):
        building.column(f"column {at}", "HSS6X6X1/4", (*at, 0), UNDERSIDE)
    return building


@pytest.mark.parametrize("encoding", FEW)
@pytest.mark.parametrize(
    ("column", "status"),
    [
        ({}, None),
        ({"y": -3.75, "height": TOP}, None),
        ({"y": -6, "height": TOP}, "fail"),
        ({"height": UNDERSIDE - 1}, "warning"),
        ({"height": UNDERSIDE - 6}, "fail"),
        ({"x": 4.5}, "warning"),
    ],
)
def test_a_girder_must_reach_its_column(column, status, encoding):
    flagged = check(framed(**column), encoding=encoding).flagged("girder.")
    assert flagged == ({("girder.support", "A"): status} if status else {})


def test_a_cap_plate_closes_the_gap():
    building = framed(height=UNDERSIDE - 1)
    building.beam("cap", sections.rectangle(8, 1), (0, -5, UNDERSIDE), (0, 5, UNDERSIDE))
    assert not check(building).flagged("girder.")


@pytest.mark.parametrize(("head", "held"), [(60, True), (UNDERSIDE - 2, False)])
def test_a_sliver_of_wall_over_an_opening_holds_no_girder(head, held):
    building = framed()
    building.remove("first")
    host = building.wall("wall", "masonry", (-60, 2, 0), (60, 2, 0), UNDERSIDE)
    building.opening("door", host, sections.box(-24, -6, 24, 10), 0, head)
    assert check(building).flagged("girder.") == ({} if held else {("girder.support", "A"): "fail"})


def test_a_girder_may_cantilever_over_a_wall():
    building = framed()
    building.remove("first")
    building.wall("wall", "masonry", (-60, 48, 0), (60, 48, 0), UNDERSIDE)
    found = check(building)
    assert not found.flagged("girder.")
    assert found["wall"]["live_kip"] == kips(4 * 2.75 * 96 / 144)  # Four joists, centred 96 in from the far column.


def on_ledger(kind, off=0.0):
    building = Building()
    if kind == "studs":
        wall(building, "A", 1, height=2 * HEIGHT)
    else:
        solid(building, "A", 1, kind=kind, height=2 * HEIGHT)
    wall(building, "B", 1, SPAN)
    building.beam("ledger", ANGLE, (5 + off, 0, HEIGHT), (5 + off, LENGTH, HEIGHT), name="L6X4X3/8")
    for y in JOISTS:
        building.joist(
            f"J{y}", (6 + off, y, HEIGHT + 4.5), (SPAN, y, HEIGHT + 4.5), Standard(1, bearing=3), Standard(3)
        )
    building.slab("slab", sections.box(5 + off, 0, SPAN, LENGTH), HEIGHT + 4.5)
    return building


@pytest.mark.parametrize("encoding", FEW)
@pytest.mark.parametrize("kind", ["studs", "masonry"])
def test_a_ledger_is_held_all_along_its_wall(kind, encoding):
    found = check(on_ledger(kind), encoding=encoding)
    loads = [member["live_kip"] for key, member in found.members.items() if key == "A" or key.startswith("A/S")]
    assert not [c for c in found.checks if c["rule"] == "girder.support"]
    assert sum(loads) == pytest.approx(4 * LIVE, rel=0.04)
    assert kind != "studs" or max(loads) < 1.01 * LIVE


@pytest.mark.parametrize("kind", ["studs", "masonry"])
def test_a_ledger_that_is_off_its_wall_is_not_held(kind):
    assert check(on_ledger(kind, off=3)).statuses("girder.support", "ledger") & {"fail", "unchecked"}


@pytest.mark.parametrize("encoding", FEW)
def test_a_header_between_two_joists_hands_them_its_load(encoding):
    building = lay(bay(4.5), Standard(FACE), at=(24, 120, 168))
    building.beam("header", "W14X22", (100, 24.5, TOP - 4.5), (100, 119.5, TOP - 4.5))
    building.joist("tail", (100, 72, TOP), (300, 72, TOP), Standard(2.5), Standard(FACE))
    found = check(building, encoding=encoding)
    brought = found.end("tail", "header")["reaction_kip"]
    assert not found.find("girder.support", "header")
    assert found["header"]["dead_kip"] + found["header"]["live_kip"] > brought
    assert found.statuses("joist.added-load", "J1") & {"warning", "fail"}
    assert not found.statuses("joist.added-load", "J3") & {"warning", "fail"}


@pytest.mark.parametrize("encoding", FEW)
def test_two_beams_in_one_place_warn_and_count_as_one(encoding):
    single, doubled = framed(), framed()
    doubled.beam("copy", "W18X50", (0.5, 186, TOP - 4.5), (0.5, 6, TOP - 4.5))
    before, after = check(single, encoding=encoding), check(doubled, encoding=encoding)
    assert after.flagged("girder.") == {("girder.duplicate", "copy"): "warning"}
    assert after["A"]["dead_kip"] == kips(before["A"]["dead_kip"])
    assert after["A"]["live_kip"] == kips(4 * 2.75)
    assert after.data["balance"]["dead"]["grounded_kip"] == kips(before.data["balance"]["dead"]["grounded_kip"])


def test_beams_side_by_side_are_no_copies():
    building = framed()
    building.beam("twin", "W18X50", (-7.5, 0, TOP - 4.5), (-7.5, 192, TOP - 4.5))
    assert not check(building).flagged("girder.duplicate")


@pytest.mark.parametrize("encoding", FEW)
def test_a_short_girder_with_a_column_missing_is_not_passed_as_a_cantilever(encoding):
    building = lay(bay(4.5, width=96), Standard(FACE), at=(24, 72))
    for at in ((0, 0), (0, 96), (300, 0)):
        building.column(f"column {at}", "HSS6X6X1/4", (*at, 0), UNDERSIDE)
    found = check(building, encoding=encoding)
    assert found.flagged("girder") == {("girder.support", "B"): "warning"}
    assert "loaded 72 in from it" in found.find("girder.support", "B")[0]["message"]


@pytest.mark.parametrize(("stud", "statuses"), [("362S125-33", {"fail"}), ("600S200-97", set())])
def test_a_lone_drywall_stud_holds_no_girder(stud, statuses):
    building = framed()
    building.remove("first")
    building.stud("S", stud, (0, 1, 0), UNDERSIDE)
    assert check(building).statuses("girder.support", "A") == statuses


def test_a_girder_on_a_mullion_or_a_thin_wall_warns():
    on_mullion, on_wall = framed(), framed()
    on_mullion.remove("first")
    on_mullion.column("M", sections.rectangle(2, 4), (0, 2, 0), UNDERSIDE, name="M1", material="Aluminium")
    on_wall.remove("first")
    on_wall.wall("M", "stud", (-50, 2, 0), (50, 2, 0), UNDERSIDE, 4.5, name="Interior", layers=[])
    assert [check(one).statuses("girder.support", "A", "M") for one in (on_mullion, on_wall)] == [{"warning"}] * 2


@pytest.mark.parametrize(("width", "statuses"), [(160, {"fail"}), (40, set())])
def test_one_course_of_block_over_a_wide_opening_holds_no_girder(width, statuses):
    building = framed()
    building.remove("first")
    block = building.wall("W", "masonry", (-100, 2, 0), (100, 2, 0), UNDERSIDE)
    building.opening("door", block, sections.box(-width / 2, -10, width / 2, 10), 0, UNDERSIDE - 8)
    assert check(building).statuses("girder.support", "A") == statuses


def test_a_short_bracket_on_one_column_is_quiet():
    building = lay(bay(4.5, width=48), Standard(FACE), at=(30,))
    for x in (0, 300):
        building.column(f"column {x}", "HSS6X6X1/4", (x, 0, 0), TOP)
    assert check(building).flagged("girder") == {}
