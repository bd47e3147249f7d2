"""One run, one issue, one move. The joists are 16 in deep and run along x, at y = 24, 72, 120 and 168."""

import pytest
from building import TOP, bay, check, lay, near
from fixing import Fixed, applied, vector
from slab_building import SEAT

from ifc_samples import sections

JOIST = "mep.joist-opening"


def floor():
    return lay(bay(4.5), SEAT)


def titles(building, **options):
    issues = check(building, **options).data["issues"]
    return sorted(one["title"].split(" (")[0] for one in issues if one["rule"].startswith("mep."))


def around_a_corner(gap):
    """A 10 in duct with its top 12 in down crosses two joists, turns, and runs through girder B, 22 1/2 in deep."""
    building, z = floor(), TOP - 17
    building.duct("main", (150, 0, z), (150, 96 - gap, z), 10)
    building.duct("branch", (150 + gap, 96, z), (340, 96, z), 10)
    return building


@pytest.mark.parametrize("gap", [0, 10])
def test_a_run_is_one_issue_and_moves_whole_with_or_without_its_elbow(gap):
    building = around_a_corner(gap)
    assert titles(building) == ["10 in round duct run hits 2 joists and a girder"]
    (rule,) = (one["rule"] for one in check(building).data["issues"] if one["rule"].startswith("mep."))
    fixed = Fixed(building, rule)
    assert fixed.values("move") == {"main": vector(0, 0, -10.5), "branch": vector(0, 0, -10.5)}
    assert fixed.text == "Lower the duct run (2 pieces) by 10 1/2 in, to pass beneath the 2 joists and the girder."
    less = applied(building, {"changes": [fixed.changes[0] | {"value": [0, 0, -10.25]}]})
    assert (titles(applied(building, fixed.issue)), titles(less)) == ([], ["10 in round duct hits a girder"])


def test_ducts_too_far_apart_for_an_elbow_are_two_issues():
    assert titles(around_a_corner(20)) == ["10 in round duct hits 2 joists", "10 in round duct hits a girder"]


def test_ducts_side_by_side_are_two_issues():
    building = floor()
    for key, x in (("one", 150), ("other", 162)):
        building.duct(key, (x, 0, TOP - 17), (x, 96, TOP - 17), 10)
    assert len(titles(building)) == 2


def test_a_tap_joins_a_branch_to_its_main():
    building = floor()
    building.duct("main", (150, 0, TOP - 19), (150, 192, TOP - 19), 20, 14)
    building.duct("branch", (164, 96, TOP - 19), (260, 96, TOP - 19), 6)
    assert Fixed(building, JOIST).values("move") == {"main": vector(0, 0, -4), "branch": vector(0, 0, -4)}


def low_duct():
    """Its top is 4 in above the joists' undersides, and it is too tall to pass between their chords."""
    building = floor()
    building.duct("run", (150, 0, TOP - 19), (150, 96, TOP - 19), 14)
    return building


def test_the_duct_beneath_is_lowered_as_far_as_it_must_be():
    building = low_duct()
    building.duct("under", (100, 48, TOP - 30), (200, 48, TOP - 30), 6)  # With 1 in between them.
    building.duct("far under", (100, 80, TOP - 40), (200, 80, TOP - 40), 6)
    fixed = Fixed(building, JOIST)
    assert fixed.values("move") == {"run": vector(0, 0, -4), "under": vector(0, 0, -3)}
    assert fixed.text.endswith("To make room, lower the run under it by 3 in.")


def test_a_duct_that_is_lowered_passes_under_a_girder_that_it_would_meet():
    building = low_duct()
    building.beam("G", "W12X26", (0, 90, TOP - 27), (300, 90, TOP - 27))  # 12.2 in deep, and 1 in under the duct.
    assert Fixed(building, JOIST).values("move") == {"run": vector(0, 0, -27.25)}


@pytest.mark.parametrize(("length", "lower_end"), [(30, 0), (3, -2)])
def test_a_drop_takes_up_the_move_until_an_inch_is_left(length, lower_end):
    building = low_duct()
    building.duct("drop", (150, 48, TOP - 26), (150, 48, TOP - 26 - length), 6)
    fixed = Fixed(building, JOIST)
    assert fixed.values("move") == {"run": vector(0, 0, -4)}
    assert fixed.values("ends")["drop"]["by"] == near([-4, lower_end])


def test_a_duct_does_not_rise_into_a_pipe():
    """Rising 5 in would clear the 22 in joist's neighbours sooner than dropping 9 in under it."""
    building = floor()
    building.remove("J3")
    building.joist("J3", (0, 120, TOP), (300, 120, TOP), SEAT, depth=22)
    building.duct("run", (150, 0, TOP - 16), (150, 192, TOP - 16), 6)
    building.pipe("pipe", (100, 48, TOP - 9), (200, 48, TOP - 9), 2)
    assert Fixed(building, JOIST).values("move") == {"run": vector(0, 0, -9)}


@pytest.mark.parametrize(("clear", "offered"), [(85, True), (83, False)])
def test_headroom_is_kept(clear, offered):
    building = low_duct()
    building.slab("below", sections.box(0, 0, 300, 192), TOP - 30 - clear, 4)
    (issue,) = (one for one in check(building).data["issues"] if one["rule"] == JOIST)
    assert ("That leaves 81 in of headroom." in issue["fix"]) == offered
    assert ([0, 0, -4] in [change["value"] for change in issue["changes"]]) == offered


def test_a_duct_goes_around_a_column_on_the_side_that_is_free():
    building = floor()
    building.column("column", "HSS8X8X3/8", (150, 96, 0), 80)
    building.duct("run", (100, 98, 60), (200, 98, 60), 6)
    assert Fixed(building, "mep.girder").values("move") == {"run": vector(0, 5, 0)}
    building.duct("other", (100, 109, 60), (200, 109, 60), 12)
    assert Fixed(building, "mep.girder").values("move") == {"run": vector(0, -9, 0)}


def test_a_riser_through_the_floor_is_not_joined_to_the_run_that_it_feeds():
    building = low_duct()
    building.duct("riser", (150, 117, TOP - 5 - 14), (150, 117, TOP + 60), 14)
    assert titles(building) == ["14 in round duct hits 2 joists", "14 in round duct riser hits a joist"]


@pytest.mark.parametrize(("units", "size"), [("US", "20 x 14 in"), ("SI", "500 x 350 mm")])
def test_a_title_gives_the_nominal_size(units, size):
    building = floor()
    building.duct("run", (150, 0, TOP - 19), (150, 48, TOP - 19), 500 / 25.4, 350 / 25.4)
    assert titles(building, settings={"units": units}) == [f"{size} duct hits a joist"]


@pytest.mark.parametrize(("width", "length"), [(12, 0.4), (16, 0.4), (12, 9)])
def test_an_offcut_has_its_ducts_size(width, length):
    building = floor()
    building.duct("scrap", (150, 72 - length / 2, TOP - 20), (150, 72 + length / 2, TOP - 20), width, 12)
    (found,) = (one for one in check(building).checks if one["rule"] == JOIST)
    assert f"({width} in wide by 12 in high)" in found["message"]


def test_a_duplicate_girder_is_deleted():
    building = floor()
    building.beam("copy", "W18X50", (300, 10, TOP - 4.5), (300, 180, TOP - 4.5))
    assert Fixed(building, "girder.duplicate").values("delete") == {"copy": None}
