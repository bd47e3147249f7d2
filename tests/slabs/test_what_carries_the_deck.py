"""Walls that reach up to the deck between or across the joists, and a slab that lies under its joists' tops."""

import pytest
from building import FACE, TOP, bay, check, kips, lay
from joists.block_room import encodings, reactions, room

from ifc_samples import Standard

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
