"""Studs that are drawn in a bearing wall, but cannot carry it."""

import pytest
from building import check, kips
from stud_building import (
    END,
    HEIGHT,
    LENGTH,
    LIVE,
    NEAREST,
    RULES,
    SHEET,
    at_foot,
    every,
    in_three_encodings,
    only,
    tower,
    wall_of,
)

from ifc_samples import spaced

pytestmark = pytest.mark.usefixtures("no_fixes")

FAULTS = {
    "stops 3/4 in short of the top track": {"short": 0.75},
    "stops 3 in short of what it should stand on": {"lift": 3},
    "stands 1 1/2 in off the middle": {"aside": 1.5},
    "turned flat": {"turn": 0},
    "drywall stud": {"size": "600S125-33"},
}


def redraw(building, key, y, size="600S162-54", short=0.0, lift=0.0, aside=0.0, turn=90):
    building.remove(key)
    building.stud(key, size, (aside, y, SHEET + lift), HEIGHT - 2 * SHEET - short - lift, turn)


def one_stud(spacing=24, **fault):
    """Returns the building and the key of the stud under the joist at 120 in."""
    building, key = tower({"at": spaced(LENGTH, spacing)}), f"A1/S{120 // spacing}"
    redraw(building, key, 120, **fault)
    return building, key


def all_studs(sound=0, **fault):
    building = tower({})
    for i, y in list(enumerate(spaced(LENGTH)))[sound:]:
        redraw(building, f"A1/S{i}", y, **fault)
    return building


@in_three_encodings
@pytest.mark.parametrize("words", FAULTS)
def test_a_faulty_stud_fails_and_the_wall_is_checked_without_it(words, encoding):
    building, key = one_stud(**FAULTS[words])
    found = check(building, encoding=encoding)
    fault = only(found, "wall.stud")
    assert (fault["status"], fault["elements"][0]) == ("fail", key)
    assert words in fault["message"]
    assert found.statuses("track.construction-load", "J1.2", "A1/T0") == {"fail"}
    assert [c["demand"] for c in found.find("ldm.wall", "A1/T0")] == [pytest.approx(48)]
    assert at_foot(wall_of(found, "A1/T0"))[1] == kips(4 * LIVE)


def test_the_studs_on_each_side_share_the_joist_over_a_faulty_stud():
    found = check(one_stud(12, short=0.5)[0])
    # The wet floor goes half to each, by the lever rule. The rest is alike too, in a wall that is alike on both sides.
    assert found["A1/S9"]["dead_kip"] == pytest.approx(found["A1/S11"]["dead_kip"], abs=0.03)
    assert found["A1/S9"]["dead_kip"] > 1.68 / 2
    assert only(found, "wall.stud")["status"] == "fail"


@pytest.mark.parametrize(
    ("fault", "within", "beyond"), [("short", 0.12, 0.19), ("lift", 0.12, 0.19), ("aside", 0.24, 0.4)]
)
def test_a_stud_seats_within_an_eighth_and_stands_within_a_quarter(fault, within, beyond):
    sound = check(one_stud(**{fault: within})[0], settings=NEAREST)
    assert sound.flagged(*RULES) == {}
    assert sound["A1/S5"]["live_kip"] == kips(LIVE)
    assert only(check(one_stud(**{fault: beyond})[0]), "wall.stud")["status"] == "fail"


def test_a_hanging_stud_is_told_from_its_neighbours_where_no_bottom_track_is_drawn():
    building = tower({"bottom_track": False})
    redraw(building, "A1/S3", 72, lift=5 - SHEET)
    assert "stops 5 in short" in only(check(building), "wall.stud")["message"]


@pytest.mark.parametrize("fault", [{"turn": 0}, {"size": "600S125-33"}])
def test_a_flat_or_light_stud_that_the_wall_does_not_need_is_backing_and_holds_up_no_joist(fault):
    found = check(one_stud(12, **fault)[0])
    assert every(found, "wall.stud") == []
    assert found.statuses("track.construction-load", "J1.2", "A1/T0") == {"fail"}


@pytest.mark.parametrize(
    ("sound", "fault", "status"),
    [
        (0, {"turn": 0}, "fail"),
        (0, {"size": "600S125-33"}, "fail"),
        (0, {"aside": 1}, "warning"),
        (2, {"short": 0.5}, "warning"),
        (0, {"short": 0.5}, "unchecked"),
    ],
)
def test_a_fault_that_most_studs_share_is_one_check_with_the_whole_load(sound, fault, status):
    found = only(check(all_studs(sound, **fault)), "wall.stud")
    assert found["status"] == status
    assert found["reported"]["live_kip"] == kips(4 * LIVE)


@pytest.mark.parametrize(("key", "y"), [("A1/S4", 96), ("A1/S8", LENGTH - END)])
def test_a_stud_that_hangs_lower_than_any_door_head_is_no_cripple(key, y):
    building = tower({})
    redraw(building, key, y, lift=36)
    fault = only(check(building), "wall.stud")
    assert (fault["status"], fault["elements"][0]) == ("fail", key)


@pytest.mark.parametrize(("lift", "short", "status"), [(10, 0, {"fail"}), (0, 2, {"fail"}), (2, 0.75, set())])
def test_a_steel_post_must_reach_its_tracks_but_for_its_plates(lift, short, status):
    building = tower({})
    building.remove("A1/S3")
    building.column("post", "HSS6X4X1/4", (0, 72, SHEET + lift), HEIGHT - 2 * SHEET - lift - short, 90)
    assert check(building).statuses("wall.stud", "post") == status
