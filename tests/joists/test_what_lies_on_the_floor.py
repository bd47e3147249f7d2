"""Toppings, finishes, pads, plant, roofs and public rooms. The weights are worked out by hand."""

import pytest
from building import check, kips
from joists.block_room import SLAB_TOP, encodings, reactions, room

from ifc_samples import sections

pytestmark = pytest.mark.usefixtures("no_fixes")

ALL_OVER = sections.box(0, 0, 300, 480)


def overlaid(name, thickness, outline=ALL_OVER, material=None, **details):
    building = room()
    building.slab("on", outline, SLAB_TOP, thickness, name=name, material=material, **details)
    return building


def reaction_under(psf):
    """With finishes of this weight, and 5 psf of ceiling and services."""
    return kips((42 + psf + 5 + 55) * 0.05)


@encodings
def test_a_topping_is_no_slab_and_loads_the_joists(encoding):
    found = check(overlaid("Concrete topping", 3), encoding=encoding)
    assert found.kind("slab") == {"slab"}
    assert reactions(found, "J5") == [reaction_under(37.5)] * 2
    assert found.statuses("joist.designation", "J5") == {"fail"}
    floors = [source["dead_kip"] for source in found.data["balance"]["sources"] if source["kind"] == "floor"]
    assert floors == [kips((42 + 37.5 + 5) * 25 * 40 / 1000)]


@pytest.mark.parametrize(("name", "thickness"), [("Carpet", 0.5), ("Gypsum underlayment", 1), ("Oak parquet", 0.75)])
def test_light_finishes_are_in_the_composite_dead_load(name, thickness):
    found = check(overlaid(name, thickness))
    assert (reactions(found, "J5"), found.flagged()) == ([kips(5.6)] * 2, {})


def test_finishes_that_lie_on_each_other_add_up():
    building = overlaid("Screed", 0.75)
    building.slab("tile", ALL_OVER, SLAB_TOP + 0.75, 0.5, name="Stone tile", material=None)
    assert reactions(check(building), "J5") == [reaction_under((135 * 0.75 + 165 * 0.5) / 12)] * 2


def test_finishes_among_the_slabs_layers():
    layers = [("Stone tile", 1), ("Cement screed", 2), ("Concrete", 2.5), ("1.0C24 Metal Deck", 1)]
    found = check(room(thickness=6.5, name="Floor", layers=layers))
    assert reactions(found, "J5") == [reaction_under((165 + 2 * 135) / 12)] * 2


def test_a_composite_dead_load_that_is_set_covers_the_finishes():
    found = check(overlaid("Concrete topping", 3), settings={"loads": {"composite_dead": 50}})
    assert reactions(found, "J5") == [kips((42 + 50 + 55) * 0.05)] * 2


def test_a_pad_loads_the_joists_under_it_by_the_lever():
    found = check(overlaid("Concrete pad", 6, sections.box(30, 192, 90, 240)))
    extra = (75 + 5 - 15) * 5 * 4 / 1000
    assert reactions(found, "J5") == [kips(5.6 + 0.2 * extra), kips(5.6 + 0.8 * extra)]
    assert reactions(found, "J2") == [kips(5.6)] * 2


def test_a_thick_layer_of_no_known_material_is_a_doubt():
    found = check(overlaid("Generic 3", 3, family="Floor"))
    assert found.statuses("joist.composite-flexure", "J5") == {"unchecked"}


def with_a_boiler(size=48, **details):
    building = room()
    plan = sections.box(126, 192, 126 + size, 192 + size)
    named = {"name": "Boiler", "family": "Equipment", "material": None, "predefined_type": None}
    building.slab("boiler", plan, SLAB_TOP, 60, ifc_class="IfcBuildingElementProxy", **named, **details)
    return check(building)


def test_plant_of_unknown_weight_is_named_as_a_doubt():
    found = with_a_boiler()
    (flexure,) = found.find("joist.composite-flexure", "J5")
    assert (flexure["status"], "Boiler" in flexure["message"]) == ("unchecked", True)
    assert found.statuses("joist.composite-flexure", "J1") == {"pass"}


def test_plant_with_a_weight_loads_the_joist():
    assert reactions(with_a_boiler(psets={"Ecospan_Input": {"Weight": "3 kip"}}), "J5") == [kips(5.6 + 1.5)] * 2


def test_a_small_boiler_is_in_the_live_load():
    assert with_a_boiler(24).statuses("joist.composite-flexure", "J5") == {"pass"}


@pytest.mark.parametrize(("name", "status"), [("Concrete roof", "pass"), ("Roof terrace", "fail"), ("Floor", "fail")])
def test_a_concrete_roof_takes_roof_loads_unless_people_use_it(name, status):
    found = check(room(name=name, joist={"name": "16E350/80/100"}))
    assert found.statuses("joist.designation", "J5") == {status}


def with_a_space(name, size=200, settings=None, **room_details):
    building = room(**room_details)
    building.space("room", sections.box(0, 0, size, size), SLAB_TOP, name=name)
    return check(building, settings=settings)


@pytest.mark.parametrize("name", ["Assembly Hall", "Fitness Center", "MAIN LOBBY", "Library", "Multi-Purpose"])
def test_a_public_room_at_the_residential_default_warns_once(name):
    found = with_a_space(name)
    assert found.flagged() == {("joist.occupancy", f"J{i}"): "warning" for i in range(1, 6)}
    assert [issue["status"] for issue in found.data["issues"]].count("warning") == 1


def test_no_warning_for_a_dwellings_rooms_or_where_the_load_is_known():
    assert with_a_space("Bedroom").flagged() == {}
    assert with_a_space("Lobby", 96).flagged() == {}
    assert with_a_space("Lobby", joist={"name": "16E628/400/60"}).flagged("joist.occupancy") == {}
    assert with_a_space("Lobby", settings={"spaces": {"Lobby": {"loads": {"live": 55}}}}).flagged() == {}


def test_a_wall_that_stands_on_a_topping_does_not_float():
    building = overlaid("Screed", 3)
    building.wall("upper", "masonry", (0, 0, SLAB_TOP + 3), (0, 480, SLAB_TOP + 3), 100)
    assert check(building).flagged("wall.support") == {}


@pytest.mark.parametrize("drawn_as", ["IfcFooting", "IfcPlate", "IfcBeam", "IfcRamp", "IfcCovering"])
def test_a_pad_weighs_the_same_whatever_it_is_drawn_as(drawn_as):
    details = {"ifc_class": drawn_as, "predefined_type": None, "family": None}
    found = check(overlaid("P1", 6, sections.box(120, 192, 180, 240), "Concrete", **details))
    assert reactions(found, "J5") == [kips(5.6 + (75 + 5 - 15) * 5 * 4 / 2000)] * 2


def test_a_kerb_that_is_drawn_as_a_beam_loads_the_joist_under_it():
    building = room()
    top = SLAB_TOP + 24
    building.beam("kerb", sections.rectangle(12, 24), (30, 216, top), (270, 216, top), material="Concrete")
    assert reactions(check(building), "J5") == [kips(5.6 + (300 + 5 - 15) * 20 / 2000)] * 2


def test_a_brick_chimney_on_the_floor_is_a_doubt():
    details = {"ifc_class": "IfcChimney", "predefined_type": None, "family": None}
    found = check(overlaid("Flue", 100, sections.box(120, 192, 180, 240), "Brick", **details))
    assert found.statuses("joist.composite-flexure", "J5") == {"unchecked"}


def test_a_terrace_on_a_slab_that_is_checked_as_a_roof_warns():
    building = room(predefined_type="ROOF", joist={"name": "16E350/80/100"})
    building.space("room", ALL_OVER, SLAB_TOP, name="Terrace")
    assert check(building).statuses("joist.occupancy", "J5") == {"warning"}
    assert with_a_space("Terrace").flagged() == {}
