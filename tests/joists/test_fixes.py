"""Fixes for a joist's design, and for the deck and slab on it."""

import pytest
from building import FACE, TOP, bay, check, lay, near
from fixing import Fixed, issue
from slab_building import CHORD, SEAT, corridor, floor

from ifc_samples import Flush, Standard, sections

WIDE = {"joists": {"floor_width": 1200}}


def given(**properties):
    return {"psets": {"Ecospan_Input": properties}}


def test_the_required_designation():
    """4 ft of 112, 55 and 15 psf (Design Manual 2.5)."""
    fixed = Fixed(lay(bay(4.5), SEAT, name="16E336/165/45"), "joist.designation")
    assert fixed.text == "Designate the 4 joists 16E448/220/60."
    assert fixed.stays_with("Designation", "16E440/220/60")


def test_the_next_depth():
    """A 10 in joist spans 25 ft and a 12 in one 30 ft (Design Manual Table 2-3)."""
    fixed = Fixed(lay(bay(4.5, span=336), SEAT, x=(0, 336), depth=10), "joist.span")
    assert fixed.text.startswith("Make the 4 joists 12 in deep, as 12E448/220/60.")
    assert fixed.stays_with("depth", 10.25)


def test_no_joist_spans_beyond_the_table():
    found = issue(check(lay(bay(4.5, span=740), SEAT, x=(0, 740), depth=24)), "joist.span")
    assert (found["changes"], found["fix"].partition(". In general")[0]) == (
        [],
        "No simple change works. Tried: another joist depth",
    )


def test_the_chords_of_the_manuals_example():
    """Design Manual 8 chooses 2L1.5x.155 over 2L2x.137 for 30 ft at 16 in deep and 4 ft apart."""
    light = given(TopChord="2L1.5x.138", BottomChord="2L2x.137")
    building = lay(bay(4.5, span=360), SEAT, x=(0, 360), **light)
    fixed = Fixed(building, "joist.construction-flexure")
    assert "chords of 2L1.5x0.155 over 2L2x0.137, in place of 2L1.5x0.138 over 2L2x0.137" in fixed.text
    assert fixed.stays_with("TopChord", "2L1.5x0.138")


def test_a_designation_leaves_enough_for_the_slab():
    """25 3/4 in of 42 psf is 90.1 plf. With 430 and 33 for the rest, a total of 552 would leave it 89."""
    fixed = Fixed(floor(), "joist.designation", settings=WIDE | {"loads": {"live": 200}})
    assert fixed.values("Designation")["J1"] == "16E553/430/33"


def test_a_lively_floor_is_stiffened():
    """The limit is 0.5% of gravity (Design Manual 8, step 12)."""
    fixed = Fixed(floor(), "joist.vibration")
    assert max(c["demand"] for c in fixed.after.checks if c["rule"] == "joist.vibration") == near(0.48, 0.02)
    assert fixed.stays_with("BottomChord", "2L2x0.187")


def test_a_girder_too_lively_for_any_joist_is_stiffened(monkeypatch):
    monkeypatch.setitem(sections.WIDE_FLANGES, "W21X50", (20.8, 6.53, 0.38, 0.535))
    building = bay(4.5, span=200, size="W16X26", width=360)
    lay(building, Standard(2.75), at=range(36, 360, 48), x=(0, 200), depth=24, name="24E560/275/75")
    fixed = Fixed(building, "joist.vibration")
    assert set(fixed.values("section")) == {"A", "B"}
    assert fixed.stays_with("section", "W18X35")


def test_a_joist_is_added_in_each_wide_bay():
    """The system goes to 72 in, so a bay of 96 takes one more. The deck is the worst of what the wide bays overload."""
    fixed = Fixed(floor(96, count=3), "deck.load", settings=WIDE)
    assert fixed.after.statuses("joist.spacing", min(fixed.after.kind("joist"))) == {"pass"}
    assert fixed.text.startswith("Add 2 joists beside these, to bring the spacing to 48 in.")
    assert fixed.stays_without(0)


def test_joists_are_added_to_lighten_a_flush_seat():
    """6 ft by 16 ft of 112 psf is 10.75 kips, and half that with a joist between each two."""
    building = bay(span=384, size="W24X76", width=288)
    lay(building, Flush(8.99 / 2), at=(72, 144, 216), x=(0, 384), depth=24, name="24E672/330/90")
    for key, y in (("S", 0), ("N", 288)):
        building.beam(key, "W18X50", (5, y, TOP), (379, y, TOP))
    fixed = Fixed(building, "flush.reaction")
    assert fixed.text.startswith("Add 4 joists beside these, to bring the spacing to 36 in, and designate old and new")
    assert fixed.after.end("J2", "A")["reaction_kip"] == near(5.376)


def test_rows_of_bridging():
    """The joist of Design Manual 8 takes two."""
    building = lay(bay(4.5, span=360), SEAT, x=(0, 360))
    ends = (180, 12, TOP - 2), (180, 180, TOP - 2)
    building.beam("bridging", sections.angle(1, 1, 0.109), *ends, name="Bridging", family=None)
    fixed = Fixed(building, "joist.bridging")
    assert set(fixed.values("bridging_rows").values()) == {2}
    assert fixed.stays_with("bridging_rows", 1)


def test_a_duplicate_is_deleted():
    building = lay(lay(bay(4.5), SEAT), SEAT, at=[72], prefix="K")
    fixed = Fixed(building, "joist.duplicate")
    assert len(fixed.values("delete")) == 1
    assert len(fixed.after.kind("joist")) == 4


def test_the_lightest_deck(rule_by_rule):
    """On three spans under a 3 1/2 in slab, 1.0C24 spans 70 in clear and 1.0C22 82 (Design Manual 3.6.6)."""
    light = WIDE | {"loads": {"live": 10, "composite_dead": 0}}
    fixed = Fixed(floor(74.5, name="3.5in concrete on 1.0C26 deck"), "deck.unshored-span", settings=light)
    assert fixed.values("Deck") == {"slab": "1.0C22"}
    assert fixed.stays_with("Deck", "1.0C24")


def test_shoring_where_no_deck_spans():
    fixed = Fixed(corridor(132, name="5in concrete on 1.5VL16 deck"), "deck.unshored-span", settings=WIDE)
    assert fixed.text == "Shore the deck for the pour, with one row in the widest span."
    assert fixed.stays_with("Shored", False)


def test_mesh_lets_the_slab_carry_the_load():
    """Design Manual Table 3-4 allows 106 psf at 54 in clear, with W2.1 wire in a 3 1/2 in slab."""
    fixed = Fixed(floor(57.5), "deck.load", settings=WIDE | {"loads": {"live": 90}})
    assert fixed.values("Mesh")["slab"].startswith("6x6-W2.1xW2.1")
    assert fixed.stays_with("Mesh", "6x6-W1.4xW1.4")


def test_a_rated_floor_needs_two_and_a_half_inches_of_topping():
    fixed = Fixed(floor(thickness=3), "slab.fire", settings=WIDE | {"slab": {"fire_rating": 1}})
    assert fixed.values("SlabDepth") == {"slab": 3.5}
    assert fixed.stays_with("SlabDepth", 3.25)


def test_weak_concrete():
    fixed = Fixed(floor(**given(ConcreteStrength=2.5)), "slab.section", settings=WIDE)
    assert fixed.text == "Make the slab of 3 ksi concrete."
    assert fixed.stays_with("ConcreteStrength", 2.9)


def test_a_flooring_that_reaches_the_rating():
    fixed = Fixed(floor(**given(Flooring="bare")), "slab.sound", settings=WIDE | {"slab": {"iic": 50}})
    assert fixed.text == "Use ceramic tile on loose-laid cork, which tested at IIC 51."  # Design Manual Table 6-1
    assert fixed.stays_with("Flooring", "bare-clips")


def test_the_lightest_pour_stop():
    """8 in from the girder's top to the slab's, with no overhang (Design Manual Table 3-21)."""
    fixed = Fixed(floor(**given(PourStopGauge=26)), "slab.pour-stop", settings=WIDE)
    assert fixed.values("PourStopGauge") == {"slab": 14}
    assert fixed.stays_with("PourStopGauge", 16)


def test_the_lightest_z_closure():
    """6 1/2 in deep under 401 plf (Design Manual Table 3-22)."""
    building = corridor(drop=8, name="5in concrete on 1.5VL20 deck", **given(ClosureGauge=26))
    fixed = Fixed(building, "slab.z-closure", settings=WIDE)
    assert fixed.values("ClosureGauge") == {"corridor": 14}
    assert fixed.stays_with("ClosureGauge", 16)


def test_short_deck_is_extended():
    """It bears 1 in, and needs 1 1/2 (Design Manual 7.0)."""
    building = floor(60, outline=())
    deck = {"name": "1.0C22", "family": "Steel Deck", "material": "Steel"}
    building.slab("deck", sections.box(0, -1.75, 300, 239.25), TOP, 1, **deck)
    building.slab("slab", sections.box(-FACE, -1.75, 300 + FACE, 241.75), TOP + 1, 2.5, name="Concrete topping")
    fixed = Fixed(building, "deck.bearing", settings=WIDE)
    assert fixed.text == "Extend the deck 1/2 in at its support, to bear 1 1/2 in."
    assert fixed.stays_with("edge", by=0.375)


def test_a_balcony_is_cut_back_to_six_feet():
    building, face = floor(), 300 + FACE
    building.slab("balcony", sections.box(face, 22, face + 80, 122), TOP)
    for y in (24, 72, 120):
        building.beam(f"O{y}", sections.rectangle(3, 4.5), (220, y, TOP), (face + 77, y, TOP))
    fixed = Fixed(building, "slab.cantilever", settings=WIDE)
    assert fixed.values("edge")["balcony"]["by"] == -8
    assert fixed.stays_with("edge", by=-7.875)


def with_hole(start, stop, cut):
    """Beside or over the joist at y = 96."""
    hole = sections.box(100, start, 120, stop)
    building = floor(holes=[] if cut else [hole])
    if cut:
        building.opening("hole", building["slab"], hole, TOP - 1, TOP + 5)
    return building


def edges(value):
    return sorted({y for _, y in value["to"]})


@pytest.mark.parametrize("cut", [False, True])
@pytest.mark.parametrize(("start", "stop", "by"), [(100, 118, 3.75), (90, 98, -9.75)])
def test_an_opening_is_moved_six_inches_clear(cut, start, stop, by):
    fixed = Fixed(with_hole(start, stop, cut), "slab.opening", settings=WIDE)
    value = fixed.values("opening")["slab"]
    assert edges(value) == [near(start + by), near(stop + by)]
    assert min(abs(y - 96) for y in edges(value)) == near(6 + CHORD / 2)
    assert fixed.stays_with("opening", to=[[x, y - by / abs(by) / 8] for x, y in value["to"]])


def test_an_opening_with_no_room_to_move_is_narrowed():
    fixed = Fixed(with_hole(100, 136, cut=False), "slab.opening", settings=WIDE)
    assert fixed.text.startswith("Move the edge of the opening 3 3/4 in away from the top chord, which leaves a width")
    assert edges(fixed.values("opening")["slab"]) == [near(103.75), near(136)]
