"""Headers, their jambs, and openings that have no header."""

import pytest
from building import check, kips
from stud_building import (
    END,
    HEIGHT,
    LIVE,
    NEAREST,
    RULES,
    SHEET,
    WET,
    at_foot,
    every,
    in_three_encodings,
    only,
    studs_at,
    tower,
    wall_of,
)

pytestmark = pytest.mark.usefixtures("no_fixes")

HEAD = 80.0
LEFT, RIGHT = 60.0, 140.0  # The jambs' centres. The joists at 72 and 120 in lie between, each over a cripple.
ON_LEFT = LIVE * ((RIGHT - 72) + (RIGHT - 120)) / (RIGHT - LEFT)
ON_RIGHT = 2 * LIVE - ON_LEFT


def doorway(head=HEAD, **framing):
    studs = studs_at(24, 48, 72, 96, 120, 155, 168)
    return tower(studs | {"doors": [(LEFT + END, RIGHT - END, head)]} | framing)


def move_jamb(building, by):
    building.remove("A1/J0b")
    building.stud("A1/J0b", "600S162-54", (0, RIGHT + by, SHEET), HEIGHT - 2 * SHEET, 90)
    return building


def on_a_jack(size="600S162-54", short=0.0, lift=0.0, turn=90):
    """A jack stud under the header's end takes the place of the right jamb."""
    building = doorway()
    building.remove("A1/J0b")
    building.stud("jack", size, (0, RIGHT - 2 * END, lift), HEAD - short - lift, turn)
    return building


def without_header(building):
    """The cripples are left standing in their flat track."""
    for piece in ("a", "b", "u"):
        building.remove(f"A1/H0{piece}")
    return building


@in_three_encodings
@pytest.mark.parametrize("head", [HEAD, HEIGHT - 8 - 2 * SHEET], ids=["under cripples", "under the track"])
def test_a_header_takes_its_load_to_its_jambs_by_the_lever_rule(head, encoding):
    found = check(doorway(head), encoding=encoding, settings=NEAREST)
    header = only(found, "wall.header")
    assert header["status"] == "pass"
    assert "spans 80 in" in header["message"]
    assert header["reported"]["live_kip"] == kips(2 * LIVE)
    assert (found["A1/J0a"]["live_kip"], found["A1/J0b"]["live_kip"]) == (kips(ON_LEFT), kips(ON_RIGHT))
    assert found.flagged(*RULES) == {}
    assert every(found, "wall.opening") == []


@in_three_encodings
def test_a_header_with_no_jamb_fails_and_its_load_still_comes_down(encoding):
    building = doorway()
    building.remove("A1/J0b")
    found = check(building, encoding=encoding)
    header = only(found, "wall.header")
    assert header["status"] == "fail"
    assert "stops 15 in from the next full stud" in header["message"]
    assert at_foot(wall_of(found, "A1/T0"))[1] == kips(4 * LIVE)


@pytest.mark.parametrize(("gap", "status"), [(0.75, "pass"), (1.5, "fail")])
def test_a_header_must_stop_within_an_inch_of_its_jamb(gap, status):
    assert only(check(move_jamb(doorway(), gap)), "wall.header")["status"] == status


def test_a_jamb_that_hangs_holds_no_header():
    building = doorway()
    building.remove("A1/J0b")
    building.stud("A1/J0b", "600S162-54", (0, RIGHT, 6), HEIGHT - SHEET - 6, 90)
    found = check(building)
    assert {only(found, rule)["status"] for rule in ("wall.stud", "wall.header")} == {"fail"}


def test_a_lone_jack_stud_is_a_jamb():
    found, span = check(on_a_jack(), settings=NEAREST), RIGHT - 2 * END - LEFT
    assert only(found, "wall.header")["status"] == "pass"
    assert found["jack"]["live_kip"] == kips(LIVE * ((72 - LEFT) + (120 - LEFT)) / span)


@pytest.mark.parametrize("fault", [{"short": 2}, {"lift": 4}, {"lift": 40}, {"size": "600S125-33"}], ids=str)
def test_a_jack_stud_that_cannot_carry_is_no_jamb(fault):
    assert only(check(on_a_jack(**fault)), "wall.header")["status"] == "fail"


def test_a_jack_stud_that_is_turned_may_be_a_crossing_walls_and_is_unchecked():
    assert only(check(on_a_jack(turn=0)), "wall.header")["status"] == "unchecked"


def test_a_jack_stud_may_stand_on_a_kerb():
    building = on_a_jack(lift=10)
    building.wall("kerb", "concrete", (0, RIGHT - 8, 0), (0, RIGHT + 4, 0), 10, 6)
    assert only(check(building), "wall.header")["status"] == "pass"


def test_an_end_on_a_crossing_block_wall_is_unchecked():
    building = doorway()
    building.remove("A1/J0b")
    building.wall("block", "masonry", (-30, RIGHT + 3, 0), (30, RIGHT + 3, 0), 90, 7.625)
    assert only(check(building), "wall.header")["status"] == "unchecked"


@in_three_encodings
def test_a_wide_opening_with_no_header_fails(encoding):
    found = check(without_header(doorway()), encoding=encoding)
    opening = only(found, "wall.opening")
    # The right jamb takes 0.9 of one wet joist's load, and stands 20 in from the joist at 120 in.
    assert (opening["status"], opening["demand"]) == ("fail", kips(0.9 * WET * 20))
    assert at_foot(wall_of(found, "A1/T0"))[1] == kips(4 * LIVE)


def test_an_opening_with_no_header_between_the_joists_is_unchecked():
    building = tower(studs_at(24, 48, 72, 96, 120, 144, 168) | {"doors": [(78, 114, HEAD)]})
    assert only(check(without_header(building)), "wall.opening")["status"] == "unchecked"


def test_a_strip_of_backing_across_an_opening_is_no_header():
    building = without_header(doorway())
    building.beam("strip", "600S162-33", (2.2, 0, 105), (2.2, 192, 105), material="Cold-formed steel")
    assert only(check(building), "wall.opening")["status"] == "fail"
