"""Rolled headers, load distribution members and posts in stud walls."""

import pytest
from building import check
from stud_building import DEAD, HEIGHT, LENGTH, LIVE, NEAREST, SHEET, shifted, studs_at, tower, wall

pytestmark = pytest.mark.usefixtures("no_fixes")
SEAT = 1.2 * DEAD + 1.6 * LIVE


@pytest.mark.parametrize("head", [84, HEIGHT - 7.89 - 2 * SHEET])
def test_a_rolled_header_takes_the_joist_over_its_door(head):
    """The joist at 120 in lands in the middle of a 5 ft door. Under cripples, the LDM spreads some of it."""
    found = check(tower({"doors": [(90, 150, head)], "header": "W8X10"}), settings=NEAREST)
    (bending,) = found.find("girder.flexure", "A1/H0")
    assert bending["status"] == "pass"
    assert bending["demand"] == pytest.approx(SEAT * found["A1/H0"]["span_in"] / 4, rel=0.1)
    assert found["A1/H0"]["span_in"] == pytest.approx(61.6, abs=2)


def test_a_steel_ldm_spans_from_stud_to_stud():
    building = tower(None)
    wall(building, "A1", 1, height=HEIGHT - 4, **shifted(12))
    building.beam("ldm", "HSS4X6X1/4", (0, 0, HEIGHT), (0, LENGTH, HEIGHT))
    (bending,) = check(building).find("girder.flexure", "ldm")
    assert (bending["status"], bending["demand"]) == ("pass", pytest.approx(SEAT * 24 / 4, rel=0.02))
    assert bending["capacity"] == pytest.approx(0.9 * 46 * 6.45)


def test_a_steel_ldm_on_a_track_fails_between_studs():
    """A joist lands midway between studs 48 in apart. The tube can take 0.9 x 46 x 0.584 = 24 kip-in."""
    building = tower(None)
    wall(building, "A1", 1, height=HEIGHT - 2, **studs_at(48, 96, 144))
    building.beam("ldm", "HSS2X2X1/8", (0, 0, HEIGHT), (0, LENGTH, HEIGHT))
    (bending,) = check(building).find("girder.flexure", "ldm")
    assert (bending["status"], bending["demand"]) == ("fail", pytest.approx(SEAT * 48 / 4, rel=0.03))


def test_a_post_in_a_wall_is_a_column_of_the_walls_height():
    """With r = 1.52 in, KL/r is 73.6 and Fn is 32.0 ksi, on 3.37 in2."""
    building = tower({})
    building.remove("A1/S5")
    building.column("post", "HSS4X4X1/4", (0, 120, SHEET), HEIGHT - 2 * SHEET)
    (found,) = check(building, settings=NEAREST).find("column.axial", "post")
    assert found["capacity"] == pytest.approx(0.9 * 32.0 * 3.37, rel=0.005)
    assert found["demand"] == pytest.approx(SEAT + 1.2 * 0.275, rel=0.02)
