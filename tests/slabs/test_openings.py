"""Openings beside and over joists. Design Manual 2.9 keeps them 6 in from a top chord."""

import pytest
from building import FACE, TOP, check, near
from slab_building import CHORD, SEAT, encodings, floor

from ifc_samples import sections

RULE = "slab.opening"
EDGE = 96 + CHORD / 2  # Of the top chord of J3.


def opened(outline, as_element=True, bottom=TOP - 1):
    building = floor(holes=[] if as_element else [outline])
    if as_element:
        building.opening("opening", building["slab"], outline, bottom, TOP + 5)
    return building


@encodings
@pytest.mark.parametrize("as_element", [False, True])
@pytest.mark.parametrize(("clear", "status"), [(6, "pass"), (5, "warning"), (0, "warning"), (-1, "fail"), (-9, "fail")])
def test_clearance(encoding, as_element, clear, status):
    found = check(opened(sections.box(100, EDGE + clear, 124, EDGE + 30), as_element), encoding=encoding)
    (one,) = found.find(RULE, "J3")
    assert (one["status"], one["elements"]) == (status, ["J3", "slab"])
    assert one["capacity"] == near(clear) if clear >= 0 else f"cuts {-clear} in" in one["message"]
    assert set(found.flagged(RULE)) <= {(RULE, "J3")}


def test_a_round_opening():
    found = check(opened(sections.arc((150, EDGE + 10), 6, 0, 360, 24)[:-1]))
    assert found.find(RULE, "J3")[0]["capacity"] == near(4)


def test_an_opening_that_bends_round_a_joists_end_does_not_cut_it():
    outline = [(320, 70), (320, 122), (250, 122), (250, 110), (310, 110), (310, 82), (250, 82), (250, 70)]
    assert check(opened(outline)).flagged(RULE) == {}


def test_a_recess_is_no_opening():
    assert check(opened(sections.box(100, 80, 140, 120), bottom=TOP + 2.5)).find(RULE, "J3") == []


def test_a_hole_that_another_slab_fills_is_no_opening():
    hole = sections.box(100, 80, 160, 120)
    building = opened(hole, as_element=False)
    building.slab("infill", hole, TOP)
    assert check(building).flagged(RULE) == {}


@encodings
def test_a_notch_that_exposes_a_joist(encoding):
    outline = [(-4, -2), (304, -2), (304, 80), (240, 80), (240, 120), (304, 120), (304, 194), (-4, 194)]
    assert check(floor(outline=outline), encoding=encoding).flagged(RULE) == {(RULE, "J3"): "fail"}


def test_a_slab_may_end_on_a_joists_centreline():
    outline = [(-4, 0), (304, 0), (304, 144), (150, 144), (150, 192), (-4, 192)]
    building = floor(outline=outline)
    building.remove("J5")
    assert check(building).flagged(RULE) == {}


@encodings
@pytest.mark.parametrize("past", [0, FACE])
def test_a_joist_that_ends_on_a_header_is_not_cut(encoding, past):
    building = opened(sections.box(200 + past, 56, 290, 136))
    building.remove("J3")
    building.beam("header", "W18X50", (200, 50, TOP - 4.5), (200, 142, TOP - 4.5))
    building.joist("J3", (0, 96, TOP), (200, 96, TOP), SEAT)
    found = check(building, encoding=encoding)
    assert (found.find(RULE, "J3"), found.flagged(RULE)) == ([], {})


def test_a_joist_that_lies_wholly_in_a_hole():
    assert check(opened(sections.box(3, 60, 297, 130), as_element=False)).flagged(RULE) == {(RULE, "J3"): "fail"}


def test_an_opening_in_another_floor_is_not_this_joists():
    building = floor()
    building.slab("upper", sections.box(0, 0, 300, 192), TOP + 120, holes=[sections.box(100, 80, 140, 120)])
    assert check(building).flagged(RULE) == {}


def test_other_series_are_checked_too():
    building = opened(sections.box(100, 80, 140, 120))
    for i in range(1, 6):
        building[f"J{i}"].name, building[f"J{i}"].family = "16K4", "K-Series Bar Joist"
    assert check(building).flagged(RULE) == {(RULE, "J3"): "fail"}


@pytest.mark.parametrize("form", ["line_joist", "box_joist"])
def test_a_joist_with_no_chord_modelled_takes_the_lightest(form):
    building = opened(sections.box(100, EDGE + 5, 124, EDGE + 30))
    building.remove("J3")
    getattr(building, form)("J3", (0, 96, TOP), (300, 96, TOP))
    assert [(c["status"], c["capacity"]) for c in check(building).find(RULE, "J3")] == [("warning", near(5))]


def test_a_slab_that_is_all_opening():
    found = check(opened(sections.box(-50, -50, 400, 300)))
    assert (found["slab"]["area_in2"], found.statuses("deck.support", "slab")) == (0, {"unchecked"})
    assert len(found.flagged(RULE)) == 5
