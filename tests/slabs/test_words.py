"""A slab's build, from its names and layers."""

import pytest
from building import TOP, bay, check, kips, lay
from stud_building import tower

from ecospan_bim.model.slab_words import GAUGE_ASSUMED, UNLISTED, is_deck, named_deck
from ifc_samples import Standard, sections


@pytest.mark.parametrize(
    ("name", "deck", "ending"),
    [
        ("Floor:3.5in concrete on 1.0C22 deck:4711", "1.0C22", ""),
        ("Floor:64mm Concrete With 38mm Metal Deck:164823", "1.5VL22", GAUGE_ASSUMED),
        ('3" LW Concrete on 2" Metal Deck', "2VLI22", GAUGE_ASSUMED),
        ('3 1/2" NW on 1 1/2" 20 ga composite deck', "1.5VL20", ""),
        ('2-1/2" concrete over 1" form deck', "1.0C24", GAUGE_ASSUMED),
        ('Slab on 1-5/16" steel deck, gauge 22', "1.3C22", ""),
        ("Metal Deck - 75mm - 18GA", "3VLI18", ""),
        ("1.5VLR deck", "1.5VLR22", GAUGE_ASSUMED),
        ("2in deck, 19 gauge", "2VLI20", ""),
        ("0.6C26 form deck", "1.0C26", UNLISTED),
        ('9/16" metal deck', "1.0C26", UNLISTED),
        ("1.0C28 deck", "1.0C26", UNLISTED),
        ("Concrete on 1.5B20 deck", "1.5VL20", UNLISTED),
    ],
)
def test_a_deck_is_known_by_its_designation_or_its_depth(name, deck, ending):
    found = named_deck((name,))
    assert (found.value.name, found.source) == (deck, "name" + ending)


@pytest.mark.parametrize(
    "name", ["Generic 150mm", '5" composite deck', 'Metal deck, 3" concrete', "Level 2 deck", "1/0in deck", "Unit 2 B"]
)
def test_other_sizes_name_no_deck(name):
    assert named_deck((name,)) is None


@pytest.mark.parametrize(
    ("name", "height", "expected"),
    [
        ("1.0C24", 1, True),
        ("Metal Deck", 1.5, True),
        ("Floor on 1.0C24 deck", 3, False),
        ("Concrete on metal deck", 3, False),
        ("Pool deck", 2, False),
        ("Plywood floor deck", 1, False),
        ("Steel deck closure", 1, False),
    ],
)
def test_bare_deck_is_told_from_a_slab(name, height, expected):
    assert is_deck([name], (144, 36, height)) is expected


def floor(thickness=3.5, gap=0.0, settings=None, **details):
    building = lay(bay(4.5), Standard(3.75))
    building.remove("slab")
    building.slab("slab", sections.box(0, 0, 300, 192), TOP + gap, thickness, **({"name": "Floor"} | details))
    return check(building, settings={"loads": {"live": 55}} | (settings or {}))


def build(found):
    return found["slab"]["deck"], found["slab"]["depth_in"]


def dead_load(found):
    """A joist's end carries 4 by 12.5 ft, with 70 psf on top of the non-composite dead load."""
    return found.end("J2", "A")["reaction_kip"] / 0.05 - 70


def test_dead_load_follows_the_named_slab():
    """Design Manual 3.6.9: a 5 in slab on 1.5VL weighs 51 psf. Joists and bridging add 4.1."""
    found = floor(5, name='3 1/2" concrete on 1 1/2" metal deck')
    assert build(found) == ("1.5VL22", 5)
    assert dead_load(found) == kips(55.1)
    assert any("1.5VL22 deck (name, with the gauge assumed)" in line for line in found.data["assumptions"])


@pytest.mark.parametrize(("words", "pcf"), [("LW", 110), ("lightweight", 110), ("120 pcf LW", 120), ("NW", 145)])
def test_lightweight_concrete(words, pcf):
    """The standard slab holds 3 in of concrete."""
    assert dead_load(floor(name=f"{words} concrete on 1.0C24")) == pytest.approx(pcf / 4 + 1.28 + 4.1, abs=0.4)


def test_layers_give_the_deck_and_leave_out_the_finishes():
    layers = [("Carpet", 0.5), ("Lightweight screed", 1), ("Concrete", 1.75), ("Metal Deck", 1.5)]
    found = floor(4.75, layers=layers)
    assert build(found) == ("1.5VL22", 3.25)
    assert dead_load(found) == kips((3.25 - 0.968) * 145 / 12 + 1.78 + 4.1)
    assert found.statuses("slab.section", "slab") == {"fail"}


@pytest.mark.parametrize(
    ("thickness", "gap", "name", "expected"),
    [
        (2.5, 1, "Topping", ("1.0C24", 3.5)),
        (3.5, 1.5, "Slab on 1.5VL20", ("1.5VL20", 5)),
        (4, 1, "Floor", ("1.0C24", 4)),
    ],
)
def test_a_slab_may_be_the_topping_alone(thickness, gap, name, expected):
    found = floor(thickness, gap, name=name)
    assert build(found) == expected
    assert not any(check["rule"] == "slab.z-closure" for check in found.checks)


def test_a_property_outranks_a_setting_and_a_setting_a_name():
    settings = {"slab": {"deck": "1.0C22"}}
    assert build(floor(name="on 1.0C26", settings=settings)) == ("1.0C22", 3.5)
    given = {"Ecospan_Input": {"Deck": "1.0C20"}}
    assert build(floor(name="on 1.0C26", settings=settings, psets=given)) == ("1.0C20", 3.5)


@pytest.mark.parametrize(("words", "status"), [("2,500 psi", "fail"), ("17 MPa", "fail"), ("on 60 ksi deck", "pass")])
def test_named_strength(words, status):
    assert floor(name=f"Concrete {words}").statuses("slab.section", "slab") == {status}


def test_a_deck_outside_the_tables_never_passes():
    found = floor(name="Concrete on 0.6C26 deck")
    assert found.statuses("deck.unshored-span", "slab") == found.statuses("deck.load", "slab") == {"unchecked"}


def test_bare_roof_deck_casts_no_doubt_on_the_walls_under_it():
    building = tower({}, thickness=1.5, name="Roof on 1.5B22 deck", material="Steel", predefined_type="ROOF")
    for i in range(4):
        building[f"J1.{i}"].name, building[f"J1.{i}"].family = "16K4", "K-Series Bar Joist"
    assert check(building).statuses("track.construction-load", "J1.1") == {"pass"}
