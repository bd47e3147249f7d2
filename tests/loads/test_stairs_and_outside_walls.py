"""Loads that an apartment block has beside its floors. The weights are worked out by hand."""

import pytest
from building import TOP, check, kips
from joists.block_room import SLAB_TOP, encodings, reactions, room

from ifc_samples import sections

pytestmark = pytest.mark.usefixtures("no_fixes")

BARE = 5.6  # Kips at each end of a joist with only its floor on it.


def extra(found, part):
    """What the room carries beyond its own floor of 25 by 40 ft, at 57 psf dead and 55 psf live."""
    floors = [source for source in found.data["balance"]["sources"] if source["kind"] == "floor"]
    return sum(source[f"{part}_kip"] for source in floors) - {"dead": 57, "live": 55}[part]


def with_a_flight(**details):
    """It is 4 ft wide, and rises 6 ft in 8 ft from the middle of joist J5."""
    building = room()
    building.flight("flight", (162, 216, SLAB_TOP + 4), (258, 216, SLAB_TOP + 76), 48, 5, **details)
    return building


@encodings
def test_a_flight_with_no_landing_loads_the_floor_at_its_foot(encoding):
    found = check(with_a_flight(), encoding=encoding)
    assert extra(found, "dead") == pytest.approx(4 * 10 * 5 / 12 * 0.15, rel=0.03)
    assert extra(found, "live") == kips(4 * (8 + 0.25) * 0.055)
    assert sum(reactions(found, "J5")) == kips(2 * BARE + 2.5 + 1.815)
    assert reactions(found, "J3") == [kips(BARE)] * 2


def test_a_flight_gives_half_to_a_landing_at_its_head():
    building = with_a_flight()
    building.slab("landing", sections.box(258, 192, 304, 240), SLAB_TOP + 70, 6, name="Landing")
    building.wall("under the landing", "masonry", (300, 192, SLAB_TOP), (300, 240, SLAB_TOP), 70)
    assert sum(reactions(check(building), "J5")) == kips(2 * BARE + (2.5 + 1.815) / 2)


@pytest.mark.parametrize(
    ("details", "dead"), [({"material": "Steel"}, 33 * 0.05), ({"psets": {"Ecospan_Input": {"Weight": "1 kip"}}}, 1)]
)
def test_a_steel_flight_weighs_50_psf_unless_its_weight_is_given(details, dead):
    assert extra(check(with_a_flight(**details)), "dead") == kips(dead)


def test_pavers_over_three_slabs_lie_on_them():
    building = room()
    building.remove("slab")
    for south, north in ((0, 144), (144, 336), (336, 480)):
        building.slab(f"slab {south}", sections.box(0, south, 300, north), TOP)
    building.slab("pavers", sections.box(0, 0, 120, 480), SLAB_TOP, 2, name="Concrete pavers")
    found = check(building)
    assert "pavers" not in found.kind("slab")
    assert extra(found, "dead") == kips(10 * 40 * (25 + 5 - 15) / 1000)


def test_an_air_handler_with_a_weight_loads_the_joist():
    building = room()
    unit = {"ifc_class": "IfcUnitaryEquipment", "name": "Unit 1", "family": None, "predefined_type": None}
    weight = {"Ecospan_Input": {"Weight": "3 kip"}}
    building.slab("unit", sections.box(126, 192, 174, 240), SLAB_TOP, 60, material=None, psets=weight, **unit)
    assert reactions(check(building), "J5") == [kips(BARE + 1.5)] * 2


@pytest.mark.parametrize(("name", "added"), [("Exterior Metal Stud", 1.2), ("Metal Stud", 0)])
def test_an_outside_wall_loads_the_joist_under_it_and_a_partition_does_not(name, added):
    building = room()
    building.wall("wall", "stud", (6, 216, SLAB_TOP), (294, 216, SLAB_TOP), 120, 6, name=name)
    assert reactions(check(building), "J5") == [pytest.approx(BARE + added, abs=0.1)] * 2
