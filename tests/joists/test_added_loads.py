"""Walls, columns, headers and balconies on joists."""

import pytest
from building import TOP, check, kips
from joists.block_room import SEAT, SLAB_TOP, encodings, reactions, room

from ecospan_bim.calc.girders.statics import Force
from ecospan_bim.calc.joists.added import equivalent_uniform
from ifc_samples import Flush, Standard, sections

pytestmark = pytest.mark.usefixtures("no_fixes")


def test_the_uniform_load_that_stands_for_a_point_load():
    assert equivalent_uniform(300, [Force(3, 150)]) == pytest.approx(2 * 3 / 300)  # By moment: PL/4 = wL^2/8.
    assert equivalent_uniform(300, [Force(3, 30)]) == pytest.approx(2 * 2.7 / 300)  # By end shear.
    assert equivalent_uniform(300, [Force(3, 320)]) == 0


def under_a_block_wall(height, joist=None):
    building = room(joist=joist)
    building.wall("W", "masonry", (0, 216, SLAB_TOP), (300, 216, SLAB_TOP), height)
    return building


@encodings
def test_a_block_wall_along_a_joist_warns_and_its_weight_reaches_the_supports(encoding):
    found = check(under_a_block_wall(36), encoding=encoding)
    assert found.flagged() == {("joist.added-load", "J5"): "warning"}
    assert reactions(found, "J5") == [kips(5.6 + 0.125 * 8 / 12 * 3 * 12.5)] * 2


def test_it_fails_where_the_joists_own_chords_are_too_weak():
    chords = {"psets": {"Ecospan_Input": {"TopChord": "2L1.5x.155", "BottomChord": "2L2x.137"}}}
    found = check(under_a_block_wall(108, chords))
    (flexure,) = found.find("joist.composite-flexure", "J5")
    factored = 1.2 * (228 + 750) + 1.6 * 220
    assert (flexure["status"], flexure["demand"]) == ("fail", kips(factored / 12_000 * 300**2 / 8))
    assert found.statuses("joist.added-load", "J5", "W") == {"fail"}
    assert found.statuses("joist.composite-flexure", "J4") == {"pass"}


@encodings
def test_an_extended_top_chord_brings_its_balcony_to_the_support_with_leverage(encoding):
    found = check(room(to=360, end_seat=Standard(4, extension=60)), encoding=encoding)
    assert reactions(found, "J5") == [kips(5.6), kips(5.6 + 0.448 * 5 * 27.5 / 25)]
    assert found.statuses("joist.added-load", "J5") == {"warning"}
    assert found.data["balance"]["live"]["stranded_kip"] == 0


def test_slab_past_the_support_with_no_extended_chord_loads_the_wall():
    found = check(room(to=310))
    assert reactions(found, "J5") == [kips(5.6)] * 2
    assert found["B"]["live_kip"] == kips(0.055 * 40 * 160 / 12)


def test_a_header_joist_takes_the_short_joist_and_next_to_no_deck():
    building = room()
    building.remove("J5")
    building.joist("header", (204, 168, TOP), (204, 264, TOP), Flush(1.75, 2), depth=12, name="12E")
    building.joist("short", (0, 216, TOP), (204, 216, TOP), SEAT, Flush(1.75, 2))
    building.opening("stair", building["slab"], sections.box(213, 176, 296, 256), TOP - 1, TOP + 5)
    found = check(building)
    short, strip = 0.448 * 17 / 2, 0.112 * 8 / 2
    assert reactions(found, "short") == [kips(short)] * 2
    assert reactions(found, "header") == pytest.approx(
        [short / 2 + strip] * 2, rel=0.03
    )  # The edge of the opening adds a little.
    assert {joist for rule, joist in found.flagged("joist.added-load")} == {"header", "J4", "J6"}


def test_a_block_wall_on_the_slab_past_the_joists_ends_is_reported():
    building = room(to=324)
    building.wall("W", "masonry", (318, 96, SLAB_TOP), (318, 216, SLAB_TOP), 96)
    (foot,) = check(building).find("wall.support", "W", "slab")
    assert (foot["status"], foot["reported"]["dead_kip"]) == ("unchecked", kips(0.125 * 8 / 12 * 8 * 10))
