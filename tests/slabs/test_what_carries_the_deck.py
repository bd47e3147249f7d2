"""Walls that reach up to the deck, and slabs or parts of slabs that do not sit on their joists."""

import pytest
from building import FACE, TOP, bay, check, kips, lay
from joists.block_room import encodings, reactions, room

from ifc_samples import Standard, sections

pytestmark = pytest.mark.usefixtures("no_fixes")


@encodings
def test_a_wall_marked_as_not_bearing_does_not_stand_in_for_a_joist_on_girders(encoding):
    building = lay(bay(4.5, width=240), Standard(FACE), at=(24, 72, 168, 216))
    building.wall("W", "stud", (4, 120, 0), (296, 120, 0), TOP, 7.25, psets={"Pset_WallCommon": {"LoadBearing": False}})
    found = check(building, encoding=encoding)
    assert "fail" in found.statuses("deck.unshored-span", "slab")
    assert reactions(found, "J2") == reactions(found, "J3") == [kips(0.112 * 6 * 12.5)] * 2


@encodings
def test_a_wall_across_the_joists_does_not_turn_the_deck_past_the_last_one(encoding):
    building = room()
    building.wall("W", "stud", (120, 0, 0), (120, 480, 0), TOP, 6)
    assert check(building, encoding=encoding).flagged() == {}


@pytest.mark.parametrize("sunk", [4.5, 8])
def test_a_slab_that_lies_wholly_under_the_top_chords_fails(sunk):
    assert check(room(slab=TOP - sunk)).statuses("slab.level", "slab", "J5") == {"fail"}


@encodings
@pytest.mark.parametrize(("step", "statuses"), [(-2, {"fail"}), (3, {"fail"}), (0, set())])
def test_a_small_pour_off_level_is_not_hidden_by_the_rest_of_the_floor(encoding, step, statuses):
    shower = sections.box(100, 190, 140, 250)
    building = room(holes=[shower])
    building.slab("shower", shower, TOP + step)
    found = check(building, encoding=encoding)
    assert found.statuses("slab.level", "shower", "J5") == statuses
    assert found.statuses("slab.level", "slab") == set()


def test_pours_that_are_all_drawn_without_their_deck_lie_level():
    shower = sections.box(100, 190, 140, 250)
    building = room(slab=TOP + 1, thickness=2.5, holes=[shower], name="Concrete")
    building.slab("shower", shower, TOP + 1, 2.5, name="Concrete")
    assert check(building).flagged("slab.level") == {}


def test_a_slab_that_is_called_a_mezzanine_has_interior_edges():
    found = check(room(name="Mezzanine"))
    assert found.flagged() == {("joist.vibration", joist): "warning" for joist in ("J1", "J10")}
