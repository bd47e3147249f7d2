"""A slab that floats, is sunk or is recessed; an open edge; and a wall that only seems to carry the deck."""

import pytest
from building import TOP, check
from joists.block_room import encodings, room

from ifc_samples import sections

pytestmark = pytest.mark.usefixtures("no_fixes")


@pytest.mark.parametrize(
    ("shift", "status"), [(1.75, "fail"), (4, "fail"), (12, "fail"), (-0.75, "fail"), (-2.5, "fail")]
)
def test_a_slab_off_its_joists_is_one_issue(shift, status):
    found = check(room(slab=TOP + shift))
    assert found.statuses("slab.level", "slab") == {status}
    assert found.statuses("joist.composite-flexure", "J5") == {"unchecked"}
    assert [issue["rule"] for issue in found.data["issues"]].count("slab.level") == 1


def test_a_sunk_slab_that_leaves_enough_concrete_warns():
    assert check(room(slab=TOP - 1, thickness=4.5)).statuses("slab.level", "slab") == {"warning"}


@pytest.mark.parametrize(("shift", "thickness"), [(0.25, 3.5), (-0.25, 3.5), (1, 2.5)])
def test_a_slab_within_tolerance_or_drawn_as_its_topping_alone_is_right(shift, thickness):
    assert check(room(slab=TOP + shift, thickness=thickness, name="Concrete on 1.0C24 deck")).flagged("slab.") == {}


def recessed(depth, y, thickness=3.5):
    building = room(thickness=thickness)
    building.opening("recess", building["slab"], sections.box(130, y, 160, y + 30), TOP + thickness - depth, TOP + 9)
    return building


@encodings
def test_a_recess_that_leaves_too_little_concrete_fails(encoding):
    found = check(recessed(2, 200), encoding=encoding)
    (thin,) = (one for one in found.find("slab.section", "slab") if one["status"] == "fail")
    assert "1/2 in of concrete above the deck" in thin["message"]


def test_a_shallow_recess_warns_over_a_joist_and_passes_between_two():
    assert check(recessed(1, 200, 4.5)).flagged("slab.") == {("slab.section", "slab"): "warning"}
    assert check(recessed(1, 225, 4.5)).flagged("slab.") == {}


def acceleration(found, joist):
    return found.find("joist.vibration", joist)[0]["demand"]


@encodings
def test_beside_a_mezzanines_open_side_the_panel_is_half_as_wide(encoding):
    settings = {"joists": {"floor_width": 1200}}
    found = check(room(walls=720), encoding=encoding, settings=settings)
    assert acceleration(found, "J10") == pytest.approx(2 * acceleration(found, "J5"), rel=0.01)
    assert acceleration(found, "J1") == pytest.approx(acceleration(found, "J5"), rel=0.01)  # At the outside wall.


def missing_a_joist(bearing_marks, gap):
    building = room()
    building.remove("J5")
    for key in "AB":
        building[key].psets = {"Pset_WallCommon": {"LoadBearing": bearing_marks}}
    building.wall(
        "P", "stud", (4, 216, 0), (296, 216, 0), TOP - gap, 6, psets={"Pset_WallCommon": {"LoadBearing": False}}
    )
    return check(building)


def test_a_wall_that_is_marked_as_not_bearing_does_not_stand_in_for_a_joist():
    assert missing_a_joist(True, gap=0)["J4"]["tributary_in"] == 72
    # Where every wall is so marked, the mark says nothing, and only a gap under the deck tells.
    assert missing_a_joist(False, gap=0)["J4"]["tributary_in"] == 48
    assert missing_a_joist(False, gap=1)["J4"]["tributary_in"] == 72
