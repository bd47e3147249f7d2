"""A top wall keeps its roof where it is misplaced, joined to a taller wing, or made of something other than studs."""

import pytest
from building import check, kips
from stud_building import HEIGHT, LENGTH, LIVE, SPAN, in_three_encodings, level, solid, tower, wall

from ifc_samples import Building, Standard, sections

pytestmark = pytest.mark.usefixtures("no_fixes")

ROOF = 20 * SPAN / 2 * LENGTH / 144e3  # Kips of live load: 20 psf over half of the bay.
WING = 96.0


def live(found, key):
    return sum(member["live_kip"] for name, member in found.members.items() if name.startswith(f"{key}/S"))


def assumed(found):
    """The live load that comes from no modelled floor. Every floor here is a whole number of joists' bays."""
    return found.data["balance"]["live"]["applied_kip"] - 2 * LIVE * len(found.kind("joist"))


def bays(building, storey, start, stop):
    top = level(storey) + HEIGHT + 4.5
    for y in range(int(start) + 24, int(stop), 48):
        building.joist(f"J{storey} {y}", (0, y, top), (SPAN, y, top), Standard(3))
    building.slab(f"F{storey} {start}", sections.box(0, start, SPAN, stop), top)


def one_wall_through_both_wings():
    building = Building()
    for storey in (1, 2):
        for key, x in (("A", 0), ("B", SPAN)):
            wall(building, f"{key}{storey}", storey, x, (0, LENGTH + WING))
        bays(building, storey, LENGTH, LENGTH + WING)
    return building


@in_three_encodings
def test_a_wall_with_a_floor_on_part_of_it_carries_a_roof_on_the_rest(encoding):
    building = one_wall_through_both_wings()
    bays(building, 1, 0, LENGTH)
    found = check(building, encoding=encoding)
    assert live(found, "A2") == kips(ROOF + 2 * LIVE)
    assert found["A2/S2"]["live_kip"] == pytest.approx(ROOF * 24 / LENGTH, abs=0.05)


def test_a_length_of_wall_with_no_floor_under_it_gets_no_roof():
    assert live(check(one_wall_through_both_wings()), "A2") == kips(2 * LIVE)


@pytest.mark.parametrize(("x", "status"), [(-5, "fail"), (7, "warning")])
def test_a_top_wall_that_misses_the_wall_below_still_has_its_roof_and_is_reported(x, status):
    building = tower({})
    wall(building, "A2", 2, x)
    found = check(building)
    assert live(found, "A2") == kips(ROOF)
    assert status in found.statuses("wall.support", "A2/T0")


def test_a_lining_beside_a_top_wall_carries_no_roof():
    building = tower({})
    wall(building, "A2", 2)
    wall(building, "lining", 2, 7)
    found = check(building)
    assert assumed(found) == kips(ROOF)
    assert not found.flagged("wall.")


@pytest.mark.parametrize(("name", "roof"), [("2x6 wood stud wall", ROOF), ("CLT wall", ROOF), ("Generic", None)])
def test_a_top_wall_of_timber_brings_its_roof_and_one_of_no_known_material_a_doubt(name, roof):
    building = tower({})
    top = solid(building, "A2", 2)
    top.name, top.layers = name, []
    found = check(building)
    if roof:
        assert live(found, "A1") == kips(4 * LIVE + roof)
    else:
        assert found["A1/S3"]["dead_kip"] is None


def test_a_block_wall_beside_a_taller_wing_keeps_its_roof():
    building, start = Building(), LENGTH + 6
    for storey in (1, 2):
        for key, x in (("A", 0), ("B", SPAN)):
            solid(building, f"{key}{storey}", storey, x, kind="masonry", thickness=8)
            wall(building, f"wing {key}{storey}", storey, x, (start, start + WING))
        bays(building, storey, start, start + WING)
    bays(building, 1, 0, LENGTH)
    assert check(building)["A1"]["live_kip"] == kips(4 * LIVE + ROOF)


def rafters(building, level):
    for y in range(0, int(LENGTH) + 1, 24):
        ends = (0, y, level + 8), (SPAN, y, level + 8)
        building.beam(f"rafter {y}", "800S200-68", *ends, material="Cold-formed steel")
    return building


@in_three_encodings
def test_a_knee_wall_under_rafters_is_no_parapet(encoding):
    building = tower({})
    for key, x in (("A2", 0), ("B2", SPAN)):
        wall(building, key, 2, x, height=48)
    assert live(check(rafters(building, level(2) + 48), encoding=encoding), "A1") == kips(4 * LIVE + ROOF)


@in_three_encodings
def test_rafters_that_stand_on_the_top_floor_load_the_walls_under_it(encoding):
    assert live(check(rafters(tower({}), level(2) + 1.5), encoding=encoding), "A1") == kips(4 * LIVE + ROOF)
