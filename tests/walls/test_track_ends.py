"""A seat on a track's overhang, and on the joint between two panels."""

import pytest
from building import check, kips
from stud_building import END, LENGTH, LIVE, SPAN, WET, floor, in_three_encodings, studs_at, tower, wall

from ifc_samples import Building

pytestmark = pytest.mark.usefixtures("no_fixes")


def on_overhang(past, track="600T200-68", encoding=None):
    """The check of the joist at 168 in, which lies so far past the last stud."""
    building = tower({"at": [END, 24, 48, 72, 96, 120, 144, 168 - past], "track": track})
    (found,) = check(building, encoding=encoding).find("track.construction-load", "J1.3", "A1/T0")
    return found


def panels(gap):
    """Two panels, each with its own end stud, that meet under the joist at 72 in."""
    building, first, second = Building(), 72 - gap / 2, 72 + gap / 2
    wall(building, "P", 1, y=(0, first), at=[END, 24, 48, first - END])
    wall(building, "Q", 1, y=(second, LENGTH), at=[END, *(y - second for y in (96, 120, 144, 168, LENGTH - END))])
    wall(building, "B1", 1, SPAN)
    floor(building, 1)
    return building


@in_three_encodings
@pytest.mark.parametrize("past", [4, 9])
def test_a_seat_on_an_overhang_fails_by_the_moment_at_the_studs_face(past, encoding):
    found = on_overhang(past, encoding=encoding)
    assert (found["status"], found["demand"]) == ("fail", kips(WET * (past - END)))


def test_a_short_overhang_of_a_heavy_track_cannot_pass():
    assert on_overhang(2, "600T300-118")["status"] == "unchecked"


def test_a_seat_over_the_last_stud_passes():
    assert on_overhang(0.5)["status"] == "pass"


@in_three_encodings
@pytest.mark.parametrize("gap", [0.25, 1])
def test_a_seat_on_a_panel_joint_bears_on_both_end_studs(gap, encoding):
    found = check(panels(gap), encoding=encoding)
    assert found.statuses("track.construction-load", "J1.1") == found.statuses("track.splice", "J1.1") == {"pass"}
    assert found.statuses("seat.bearing-length", "J1.1") == {"pass"}
    assert found["P/S3"]["dead_kip"] == pytest.approx(found["Q/S0"]["dead_kip"], abs=0.03)
    studs = [member for key, member in found.members.items() if key.startswith(("P/S", "Q/S"))]
    assert sum(stud["live_kip"] for stud in studs) == kips(4 * LIVE)


def test_a_seat_that_does_not_reach_the_studs_beside_a_splice_warns():
    found = check(tower(studs_at(24, 48, 68, 76, 96, 120, 144, 168) | {"splices": [72]}))
    assert found.statuses("track.splice", "J1.1") == {"pass", "warning"}  # Its other end is over a stud.
