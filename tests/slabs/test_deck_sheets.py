"""Deck that is modelled apart from its topping."""

import pytest
from building import FACE, TOP, check, near
from slab_building import CHORD, RULES, encodings, floor, worst
from stud_building import HEIGHT, LENGTH, SPAN, tower

from ifc_samples import sections

DECK = {"name": "1.0C22", "family": "Steel Deck", "material": "Steel"}


def decked(*sheets, topping=True, spacing=60, **details):
    """Sheets D1... between pairs of y, over joists at y = 0, 60... 240."""
    building = floor(spacing, outline=())
    for i, (start, stop) in enumerate(sheets, 1):
        building.slab(f"D{i}", sections.box(0, start, 300, stop), TOP, 1, **(DECK | details))
    if topping:
        outline = sections.box(-FACE, -CHORD / 2, 300 + FACE, 4 * spacing + CHORD / 2)
        building.slab("slab", outline, TOP + 1, 2.5, name="Concrete topping")
    return building


@encodings
def test_the_deck_and_its_topping_make_one_slab(encoding):
    found = check(decked((-1.75, 241.75)), encoding=encoding)
    assert (found["D1"]["kind"], found["slab"]["deck"], found["slab"]["depth_in"]) == ("deck", "1.0C22", near(3.5))
    assert worst(found, "deck.unshored-span") == ("pass", near(56.5), 82)
    assert worst(found, "deck.bearing", "D1") == ("pass", 1.5, near(3.5))
    assert found.find("deck.bearing", "slab") == []
    assert found.flagged(*RULES) == {}


@encodings
@pytest.mark.parametrize(("end", "bearing"), [(239.25, 1), (236, 0), (200, 0)])
def test_a_short_sheet(encoding, end, bearing):
    found = check(decked((-1.75, end)), encoding=encoding)
    (short,) = (c for c in found.find("deck.bearing", "D1") if c["status"] == "fail")
    assert (short["elements"], short["capacity"]) == (["D1", "J5"], near(bearing))


@pytest.mark.parametrize(("joint", "limit"), [(120, 82), (180, 63)])
def test_a_sheet_crosses_only_its_own_spans(joint, limit):
    found = check(decked((-1.75, joint), (joint, 241.75)))
    assert found.kind("deck") == {"D1", "D2"}
    assert worst(found, "deck.unshored-span")[2] == limit
    assert {(c["status"], c["capacity"]) for c in found.checks if c["rule"] == "deck.bearing"} == {("pass", 1.75)}


def test_each_sheet_has_its_own_gauge():
    building = decked((-1.75, 180), (180, 241.75))
    building["D2"].name = "1.0C26"
    assert worst(check(building), "deck.unshored-span") == ("fail", near(56.5), 40)


def test_deck_with_no_concrete_modelled():
    found = check(decked((-1.75, 239.25), topping=False))
    assert found.flagged(*RULES) == {("deck.bearing", "D1"): "fail"}
    assert [c["capacity"] for c in found.checks if c["rule"] == "deck.unshored-span"] == [82]


def test_a_role_makes_a_deck_of_any_plate():
    building = decked((-1.75, 241.75), name="P1", family=None, ifc_class="IfcPlate", predefined_type=None)
    found = check(building, settings={"roles": {"P1": "deck"}})
    assert (found["slab"]["deck"], found.statuses("deck.bearing", "D1")) == ("1.0C24", {"pass"})


@pytest.mark.parametrize(("end", "status"), [(236.5, "pass"), (235, "warning")])
def test_a_closure_is_taken_to_carry_deck_over_a_low_wall(end, status):
    building = decked((-1.75, end))
    building.remove("J5")
    building.wall("W", "masonry", (4, 240, 0), (296, 240, 0), TOP - 4.5)
    assert status in check(building).statuses("deck.bearing", "D1", "W")


@encodings
@pytest.mark.parametrize(("reach", "status"), [(0.5, "pass"), (0.75, "warning"), (2, "fail")])
def test_deck_that_reaches_into_the_ldm(encoding, reach, status):
    building, top = tower({}, slab=False), HEIGHT + 4.5
    building.slab("D", sections.box(3 - reach, 0, SPAN - 3, LENGTH), top, 1, **DECK)
    building.slab("F", sections.box(-3, 0, SPAN + 3, LENGTH), top + 1, 2.5, name="Concrete topping")
    found = check(building, encoding=encoding)
    assert (found.statuses("ldm.section", "A1/T0"), found.statuses("ldm.section", "B1/T0")) == ({status}, {"pass"})
