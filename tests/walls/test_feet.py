"""How walls and columns meet what they stand on."""

import pytest
from building import ENCODINGS, check
from stud_building import HEIGHT, LENGTH, LIVE, SPAN, floor, level, wall

from ifc_samples import Building, sections, spaced, stud_wall

FEW = [pytest.param(ENCODINGS[name], id=name) for name in ("plain", "revit-mirrored", "triangles-far")]


def upper_wall(building, kind, x=0.0, lift=0.0, stud="600S162-54"):
    ends = (x, 0, level(2) + lift), (x, LENGTH, level(2) + lift)
    if kind == "studs":
        track = f"{stud[:3]}T200-68"
        stud_wall(building, "A2", *ends, HEIGHT - lift, at=spaced(LENGTH), stud=stud, track=track)
    else:
        building.wall("A2", kind, *ends, HEIGHT - lift, 6)
    wall(building, "B2", 2, SPAN)
    floor(building, 2)
    return building


def on_wall(kind="studs", **upper):
    building = Building()
    wall(building, "A1", 1)
    wall(building, "B1", 1, SPAN)
    floor(building, 1)
    return upper_wall(building, kind, **upper)


def on_girder(kind="studs", size="W18X50", x=0.0, drop=0.0):
    building = Building()
    top = level(2) - drop
    building.beam("girder", size, (x, -6, top), (x, LENGTH + 6, top))
    for y in (-3, LENGTH + 3):
        building.column(f"column {y}", "HSS6X6X1/4", (x, y, 0), top - sections.WIDE_FLANGES[size][0])
    wall(building, "B1", 1, SPAN, height=level(2))
    return upper_wall(building, kind)


def told(found, rule="wall.support"):
    return [(c["status"], c["message"]) for c in found.checks if c["rule"] == rule and c["status"] != "pass"]


def assert_told(found, status, words, rule="wall.support"):
    ((worst, message),) = told(found, rule)
    assert worst == status
    assert words in message


@pytest.mark.parametrize("encoding", FEW)
@pytest.mark.parametrize("kind", ["studs", "masonry"])
def test_a_wall_that_floats_over_the_floor_fails_and_still_loads_the_wall_below(kind, encoding):
    found = check(on_wall(kind, lift=9), encoding=encoding)
    assert_told(found, "fail", "stops 9")
    below = [member["live_kip"] for key, member in found.members.items() if key.startswith("A1/S")]
    assert sum(below) == pytest.approx(8 * LIVE, rel=0.01)


@pytest.mark.parametrize("kind", ["studs", "masonry", "stud"])
def test_a_small_gap_warns_and_none_is_quiet(kind):
    assert_told(check(on_wall(kind, lift=1)), "warning", "above")
    assert told(check(on_wall(kind))) == []


@pytest.mark.parametrize("encoding", FEW)
@pytest.mark.parametrize("kind", ["studs", "concrete"])
def test_a_wall_that_overhangs_the_one_below_warns(kind, encoding):
    assert_told(check(on_wall(kind, x=-1.5), encoding=encoding), "warning", "by 1 1/2 in")
    assert told(check(on_wall(kind, x=0.2), encoding=encoding)) == []


def test_deeper_studs_overhang_even_when_centred():
    assert_told(check(on_wall(stud="800S162-54")), "warning", "by 1 in")


@pytest.mark.parametrize("kind", ["studs", "masonry"])
def test_a_wall_must_reach_its_girder_and_stand_over_the_flange(kind):
    assert_told(check(on_girder(kind, drop=6)), "fail", "stops 6")
    assert_told(check(on_girder(kind, x=2.75)), "warning", "by 2 in")  # 3 + 2.75, less half of a 7.5 in flange.
    assert told(check(on_girder(kind, size="W14X22"))) == []  # Its flange is 5 in wide.


@pytest.mark.parametrize("lift", [10, 40])
def test_a_wall_that_floats_over_the_lowest_slab_is_not_on_the_ground(lift):
    building = Building()
    building.slab("podium", sections.box(-12, -12, SPAN + 12, LENGTH + 12), level(2) - 12, 12)
    assert_told(check(upper_wall(building, "studs", lift=lift)), "fail", f"stops {lift}")


def test_a_bearing_wall_cannot_stand_on_drywall_studs():
    building = Building()
    wall(building, "A1", 1, height=level(2), stud="600S125-33", track="600T125-33")
    wall(building, "B1", 1, SPAN, height=level(2))
    assert_told(check(upper_wall(building, "studs")), "fail", "partition")


def column_on_pier(lift=0.0, aside=0.0, plate=False):
    building = on_girder()
    building.remove("column -3")
    building.column("pier", sections.rectangle(12, 12), (aside, -3, -48), 48, material="Concrete")
    building.column("column", "HSS6X6X1/4", (0, -3, lift), 102 - lift)
    if plate:
        building.beam("plate", sections.rectangle(10, 1.5), (0, -8, lift), (0, 2, lift))
    return check(building)


def test_a_column_must_reach_its_pier_and_stand_on_it():
    assert_told(column_on_pier(lift=8), "fail", "stops 8", "column.support")
    assert_told(column_on_pier(aside=5), "warning", "by 2 in", "column.support")
    assert told(column_on_pier(lift=2, aside=2), "column.support") == []


def test_a_base_plate_hands_its_column_to_the_pier():
    found = column_on_pier(lift=4, plate=True)
    assert not found.flagged("column.", "girder.")
    assert found["pier"]["live_kip"] == pytest.approx(2 * LIVE, rel=0.01)


@pytest.mark.parametrize(
    ("name", "psf"),
    [("2x6 wood stud wall", 10), ("CLT wall", 35 * 6 / 12), ("Generic", None), ("Wood stud, stucco", None)],
)
def test_a_timber_wall_is_weighed_and_one_of_no_known_material_is_not(name, psf):
    building = on_wall("stud")
    building["A2"].name, building["A2"].layers = name, []
    dead = check(building)["A2"]["dead_kip"]
    assert dead == (psf and pytest.approx(4 * 2.28 + psf * HEIGHT * LENGTH / 144e3, rel=0.01))
