"""Backing, blocking and closures stand in for nothing, and a short header only for the track."""

from functools import cache

import pytest
from building import check, kips
from stud_building import END, HEIGHT, LIVE, SHEET, WET, every, in_three_encodings, studs_at, tower

from ifc_samples import sections
from ifc_samples.building import LIGHT_GAUGE

pytestmark = pytest.mark.usefixtures("no_fixes")

BAY = 62.0, 82.0  # The joist at 72 in, and the stud over it, land in the middle of this bay.
CLEAR = BAY[0] + END, BAY[1] - END
UNDER_THE_WEB = HEIGHT - SHEET
TIMBER, STEEL = {"family": "Lumber", "material": "Wood"}, {"family": "Angles", "material": "Steel"}


def two_storeys():
    return tower(studs_at(24, 48, *BAY, 96, 120, 144, 168), {})


def piece(building, key, section, x, y, top, **details):
    building.beam(key, section, (x, y[0], top), (x, y[1], top), **(LIGHT_GAUGE | details))


def back_to_back(building, y=CLEAR, top=UNDER_THE_WEB):
    piece(building, "left", "800S162-68", -END, y, top)
    piece(building, "right", "800S162-68", END, y[::-1], top)


PIECES = {
    "backing on the face": lambda b: piece(b, "strip", "600S162-33", 2.2, (0, 192), HEIGHT - 2.5),
    "backing tight to the track": lambda b: piece(b, "strip", "400S162-43", -2.1, (30, 150), UNDER_THE_WEB),
    "blocking on edge": lambda b: piece(b, "block", "362S162-43", 0, CLEAR, UNDER_THE_WEB),
    "flat blocking": lambda b: b.track("block", "600T125-43", (0, CLEAR[0], HEIGHT - 3), (0, CLEAR[1], HEIGHT - 3)),
    "timber blocking": lambda b: piece(b, "block", sections.rectangle(1.5, 5.5), 0, CLEAR, HEIGHT - 2, **TIMBER),
    "a timber nailer": lambda b: piece(
        b, "strip", sections.rectangle(1.5, 5.5), 2.2, (0, 192), UNDER_THE_WEB, **TIMBER
    ),
    "a steel angle": lambda b: piece(b, "clip", sections.angle(2, 2, 0.125), 2, CLEAR, HEIGHT - 2.5, **STEEL),
    "a closure": lambda b: piece(b, "closure", sections.angle(1.5, 4.5, 0.05), 2.2, (26, 118), HEIGHT + 4.5),
    "a header that hangs under the track": lambda b: back_to_back(b, top=HEIGHT - 2),
    "a header that reaches one stud": lambda b: back_to_back(b, (CLEAR[0], 76)),
    "a header that runs on from the next bay": lambda b: back_to_back(b, (48, 76)),
    "a header that reaches no stud": lambda b: back_to_back(b, (67, 77)),
}


def verdicts(found, *rules):
    return sorted((c["rule"], c["status"], round(c["ratio"] or 0, 2)) for rule in rules for c in every(found, rule))


@cache
def bare():
    return check(two_storeys())


def test_the_bare_track_fails_under_the_wet_floor():
    (track,) = bare().find("track.construction-load", "J1.1", "A1/T0")
    # P L / 4, less P N / 8 for a seat 3 1/2 in wide.
    assert (track["status"], track["demand"]) == ("fail", pytest.approx(WET * (20 / 4 - 3.5 / 8), rel=0.02))
    assert bare().statuses("ldm.strut", "A2/S3") == {"pass"}


@pytest.mark.parametrize("name", PIECES)
def test_the_track_and_the_concrete_are_checked_as_if_it_were_not_there(name):
    building, rules = two_storeys(), ("track.construction-load", "ldm.strut", "ldm.tie", "ldm.seat-pullout")
    PIECES[name](building)
    assert verdicts(check(building), *rules) == verdicts(bare(), *rules)


@in_three_encodings
def test_a_short_header_takes_the_wet_floor_and_leaves_the_rest_to_the_concrete(encoding):
    building = two_storeys()
    back_to_back(building)
    found = check(building, encoding=encoding)
    assert found.find("track.construction-load", "J1.1", "A1/T0") == []
    (header,) = every(found, "header.shear")
    assert (header["status"], found["left"]["live_kip"]) == ("pass", kips(LIVE))
    assert 0.5 < header["demand"] / (1.2 * 1.68 + 1.6 * 1.0) < 0.6  # The wet floor's seat is near mid-span.
    assert verdicts(found, "ldm.strut", "ldm.tie") == verdicts(bare(), "ldm.strut", "ldm.tie")
