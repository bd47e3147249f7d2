"""Fixes for seats. Each is made on the model, which is then written and checked again."""

from dataclasses import replace

import pytest
from building import ENCODINGS, FACE, TOP, bay, check, lay, near
from fixing import Fixed, issue, vector
from stud_building import HEIGHT, JOISTS, SPAN, wall

from ifc_samples import Building, Flush, Standard, sections

SEAT, FLUSH = Standard(FACE), Flush(FACE)


def one_odd(seat, end_seat=SEAT, usual=SEAT, building=None, **details):
    """J2 differs from the other three joists."""
    building = lay(building or bay(4.5 * (usual is SEAT)), usual)
    building.remove("J2")
    building.joist("J2", (0, 72, TOP), (300, 72, TOP), seat, end_seat, **details)
    return building


def test_a_short_seat_is_lengthened_to_under_its_reaction():
    """The reaction of a 4 1/2 in seat lies 3.6 in from the face (Design Manual Table 3-1)."""
    fixed = Fixed(one_odd(replace(SEAT, bearing=1.75)), "seat.bearing-length")
    assert fixed.text == "Lengthen the seat by 1 7/8 in, to bear 3 5/8 in and so reach under the reaction."
    assert fixed.values("seat_length") == {"J2": {"end": [0, 72, TOP - 4.5], "outward": 1.875, "inward": 0}}
    assert fixed.stays_with("seat_length", outward=1.75)


@pytest.mark.parametrize("name", ["revit-mirrored", "tekla-parts", "triangles-far"])
def test_the_fix_is_the_same_however_the_file_is_written(name):
    found = check(one_odd(replace(SEAT, bearing=1.75)), encoding=ENCODINGS[name])
    assert issue(found, "seat.bearing-length")["fix"].startswith("Lengthen the seat by 1 7/8 in,")


def test_metric_fixes_go_by_five_millimetres():
    """91.4 mm less the 44.5 that it has."""
    fixed = Fixed(one_odd(replace(SEAT, bearing=1.75)), "seat.bearing-length", settings={"units": "SI"})
    assert fixed.text.startswith("Lengthen the seat by 50 mm, to bear 94 mm")
    assert fixed.stays_with("seat_length", outward=45 / 25.4)


def test_a_seat_that_overshoots_is_lengthened_inward():
    fixed = Fixed(one_odd(Standard(FACE - 5.5, bearing=4, length=4, setback=24)), "seat.bearing-length")
    assert fixed.text.startswith("Lengthen the seat by 1 5/8 in towards mid-span")
    assert fixed.stays_with("seat_length", inward=1.5)


def test_no_seat_can_bear_more_than_its_support_is_wide():
    building = bay(4.5)
    building.remove("A")
    building.beam("A", "HSS8X2X1/4", (0, 0, TOP - 4.5), (0, 192, TOP - 4.5))
    found = issue(check(lay(building, Standard(1, 2), SEAT)), "seat.bearing-length")
    assert found["changes"] == []
    assert found["fix"] == (
        "No simple change works. Tried: a longer seat, within the support's width. "
        "In general: Lengthen the joist or its seat, or widen the support."
    )


def test_a_girder_is_lengthened_under_a_seat_that_hangs_over_its_end():
    """The girder ends at 192, and the seat's far side is at 192.5 + 1.75."""
    building = lay(bay(4.5), SEAT, at=(48, 96, 144, 192.5))
    building.remove("B")
    building.beam("B", "W18X50", (300, 0, TOP - 4.5), (300, 200, TOP - 4.5))
    fixed = Fixed(building, "seat.bearing-length")
    assert fixed.values("length")["A"]["by"] == 2.25
    assert fixed.stays_with("length", by=0.5)


def two_bays(left, right, size="W18X50", drop=4.5, at=(24, 72, 120, 168)):
    """Joists J and K meet on girder B."""
    building = Building()
    for key, x in (("A", 0), ("B", 300), ("C", 600)):
        building.beam(key, size if key == "B" else "W18X50", (x, 0, TOP - drop), (x, 192, TOP - drop))
    building.slab("slab", sections.box(0, 0, 600, 192), TOP, psets={"Ecospan_Input": {"FloorWidth": 1200}})
    outer = SEAT if drop else FLUSH
    return lay(lay(building, outer, left), right, outer, at=at, x=(300, 600), prefix="K")


def test_the_opposing_seat_makes_room():
    """They have 7 1/2 in between them: 3 5/8 for one leaves 3 7/8 for the other."""
    fixed = Fixed(two_bays(replace(SEAT, bearing=2), replace(SEAT, bearing=5.5)), "seat.bearing-length")
    assert {key[0]: value["outward"] for key, value in fixed.values("seat_length").items()} == {"J": 1.625, "K": -1.625}


def test_overlapping_seats_are_shortened():
    fixed = Fixed(two_bays(SEAT, SEAT), "seat.collision")
    assert fixed.text == "Shorten the 8 seats by 1/4 in at the tip."
    assert fixed.stays_with("seat_length", outward=-0.125)


def test_seats_with_no_bearing_to_spare_are_staggered():
    """Two bearings of 3.6 in do not fit on 6 in. The seats are 3 1/2 in wide."""
    fixed = Fixed(two_bays(Standard(3), Standard(3), "W18X35"), "seat.collision")
    assert {abs(y) for _, y, _ in fixed.values("move").values()} == {3.5}
    assert fixed.stays_with("move", [0, next(iter(fixed.values("move").values()))[1] * 3.375 / 3.5, 0])


def test_a_bottom_chord_is_set_back_from_the_girder():
    """The chord runs 1 in past the flange's tip, and lies level with the bottom flange of the W12X26."""
    building = lay(bay(4.5, size="W12X26"), Standard(3.245), depth=17)
    building.remove("J2")
    building.joist("J2", (0, 72, TOP), (300, 72, TOP), Standard(3.245, setback=-1), Standard(3.245), depth=17)
    fixed = Fixed(building, "seat.collision")
    assert (fixed.values("length")["J2"]["by"], fixed.values("seat_length")["J2"]["outward"]) == (-1, 1)
    assert fixed.stays_with("length", by=-0.875)


def test_a_joist_is_extended_to_the_support_that_it_nearly_reaches():
    """Its tip is 3 in short of the flange, and it must bear 3 5/8 in."""
    fixed = Fixed(one_odd(Standard(FACE + 7)), "seat.no-support")
    assert fixed.text == "Lengthen the joist by 6 5/8 in towards the model's -X, to bear on the support just beyond."
    assert fixed.after.end("J2", "A")["bearing_in"] == near(3.625)
    assert fixed.stays_with("length", by=3)


def test_a_joist_far_from_any_support_has_no_fix():
    found = issue(check(one_odd(Standard(FACE + 40))), "seat.no-support")
    assert (found["changes"], found["fix"].partition(".")[0]) == ([], "No simple change works")


def test_one_floating_seat_is_deepened():
    fixed = Fixed(one_odd(replace(SEAT, depth=2.5)), "seat.elevation")
    assert fixed.text == "Make the seat 4 1/2 in deep in place of 2 1/2 in."
    assert fixed.stays_with("seat_depth", by=1.625)


def test_a_joist_that_floats_at_both_ends_is_lowered():
    building = lay(bay(4.5), SEAT, at=(24, 120, 168))
    building.joist("high", (0, 72, TOP + 1), (300, 72, TOP + 1), SEAT)
    fixed = Fixed(building, "seat.elevation")
    assert fixed.values("move") == {"high": [0, 0, -1]}
    assert (fixed.issue["checks"], fixed.text) == (
        2,
        "Lower the joist by 1 in, so that both ends sit on their supports.",
    )
    assert fixed.stays_with("move", [0, 0, -0.625])


def girder_at(first, last):
    building = lay(bay(4.5), SEAT)
    building.remove("A")
    building.beam("A", "W18X50", (0, 0, TOP - 4.5 + first), (0, 192, TOP - 4.5 + last))
    return building


def test_a_girder_that_every_seat_sinks_into_is_lowered():
    fixed = Fixed(girder_at(2, 2), "seat.elevation")
    assert fixed.text == "Lower the girder by 2 in, so that the 4 seats will sit on it."
    assert fixed.stays_with("move", [0, 0, -1.625])


def test_a_girder_with_the_wrong_slope_is_levelled():
    fixed = Fixed(girder_at(0, 3), "seat.elevation")
    assert fixed.text.startswith("Lower the girder's end that points towards the model's +Y by 3 in and leave the")
    assert fixed.stays_with("levels", by=[0, -2.625])


def test_a_block_wall_is_built_up():
    building = lay(bay(4.5), Standard(4), SEAT)
    building.remove("A")
    building.wall("A", "masonry", (0, 0, 0), (0, 192, 0), TOP - 6)
    fixed = Fixed(building, "seat.elevation")
    assert fixed.values("top") == {"A": 1.5}
    assert fixed.stays_with("top", 1.125)


def test_a_shallow_seat_is_centred_on_a_lower_wall():
    """The standard seat of a 6 in wall is 4 1/2 in deep (LDM Guide 3.1)."""
    building = Building()
    for key, x in (("A", 0), ("B", SPAN)):
        wall(building, key, 1, x, height=HEIGHT + 2 * (key == "A"))
    for y in JOISTS:
        building.joist(f"J{y}", (0, y, HEIGHT + 4.5), (SPAN, y, HEIGHT + 4.5), Standard(3, 3, 2.5), Standard(3))
    building.slab("slab", sections.box(-3, 0, SPAN + 3, 192), HEIGHT + 4.5)
    fixed = Fixed(building, "seat.eccentricity")
    assert fixed.text.startswith("Lower the top of the wall by 2 in, and make the 4 seats on it 4 1/2 in deep")
    assert fixed.values("move") == {"A/T0": vector(0, 0, -2)}
    assert fixed.after.end("J24", "A/T0")["fit_in"] == near(0)


def test_a_gap_is_closed_to_the_widest_that_is_detailed():
    """7/8 in, less 1/4 in of tolerance (Flush Seat Design Guide Table 2.1)."""
    fixed = Fixed(one_odd(replace(FLUSH, gap=1.5), FLUSH, FLUSH), "flush.gap")
    assert fixed.text == "Lengthen the joist by 7/8 in at this support, to close the gap to 5/8 in."
    assert fixed.stays_with("length", by=0.75)


def test_a_plate_that_would_meet_the_opposing_one_keeps_its_tip():
    fixed = Fixed(two_bays(replace(FLUSH, gap=1.5, bearing=3.5), replace(FLUSH, bearing=3.5), drop=0), "flush.gap")
    assert {value["outward"] for value in fixed.values("seat_length").values()} == {-0.875}


def test_a_narrow_plate_is_widened_to_the_standard():
    fixed = Fixed(one_odd(replace(FLUSH, width=3.5), FLUSH, FLUSH), "flush.support")
    assert fixed.values("PlateWidth") == {"J2": 4}
    assert fixed.stays_with("PlateWidth", 3.875)


def test_unmodelled_flush_seats_on_a_track_become_standard():
    building = Building()
    for key, x in (("A", 0), ("B", SPAN)):
        wall(building, key, 1, x)
    for y in JOISTS:
        building.box_joist(f"J{y}", (0, y, HEIGHT + 4.5), (SPAN, y, HEIGHT + 4.5))
    fixed = Fixed(building, "flush.support", settings={"joists": {"seat": "flush"}})
    assert set(fixed.values("SeatType").values()) == {"standard"}


def test_the_lightest_girder_that_two_seats_can_share(monkeypatch):
    """Opposing seats need a 5 in flange. Of the shapes that have one and match a W12X14's 88.6 in4 and 14.9 in3, and
    that are no deeper, the W10X22 is the lightest (AISC Manual Table 1-1). Its flange is 5.75 in against 3.97."""
    monkeypatch.setitem(sections.WIDE_FLANGES, "W10X22", (10.2, 5.75, 0.24, 0.36))
    monkeypatch.setitem(sections.WIDE_FLANGES, "W12X22", (12.3, 4.03, 0.26, 0.425))
    seat = Flush(3.97 / 2, bearing=1.9)
    building = two_bays(seat, seat, "W12X14", drop=0)
    for y in range(0, 193, 48):
        building.column(f"C{y}", "HSS4X4X1/4", (300, y, 0), TOP - 12)
    light = {"loads": {"live": 20, "composite_dead": 5}}
    fixed = Fixed(building, "flush.flange-width", settings=light)
    assert fixed.values("section") == {"B": "W10X22"}
    assert fixed.text.startswith("Change the W12X14 to a W10X22, the lightest that works and is no deeper. Shorten")
    assert {value["by"] for value in fixed.values("length").values()} == {-0.875}
    assert set(fixed.values("top").values()) == {1.6875}  # The W10X22 is 1.7 in shallower.
    assert fixed.stays_with("section", "W12X22")


def test_a_wider_plate_before_a_heavier_girder():
    fixed = Fixed(lay(bay(size="W18X35"), Flush(3)), "flush.deflection")
    assert set(fixed.values("PlateWidth").values()) == {5}
    assert fixed.stays_with("PlateWidth", 4)


def test_the_lightest_girder_whose_flange_is_stiff_enough():
    """A narrow, thick flange does. The 16 ft girder takes 63 kip-ft, and a W10X19 is good for 81."""
    fixed = Fixed(lay(bay(size="W12X26"), Flush(3.245)), "flush.deflection")
    assert list(fixed.values("section").values()) == ["W10X19"]
    assert fixed.stays_with("section", "W10X17")


def test_lowering_a_girder_does_not_clear_a_collision_at_the_far_end():
    building = two_bays(SEAT, SEAT)
    building.remove("A")
    building.beam("A", "W18X50", (0, 0, TOP - 3), (0, 192, TOP - 3))
    assert "clears" not in Fixed(building, "seat.elevation").text


def test_a_change_that_does_harm_is_described_but_not_offered():
    """The joist's seat is 1 in too shallow for the girder that it would reach."""
    found = issue(check(one_odd(Standard(FACE + 7, depth=3.5))), "seat.no-support")
    assert found["changes"] == []
    assert "This clears it, but makes seat.elevation worse: Lengthen the joist by 5 7/8 in" in found["fix"]
