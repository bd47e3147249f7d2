"""A curved bearing wall that is framed in straight panels."""

import math
from itertools import pairwise

import pytest
from building import check, kips
from stud_building import END, HEIGHT, RULES, SPAN, in_three_encodings, wall

from ifc_samples import Building, Standard, stud_wall

pytestmark = pytest.mark.usefixtures("no_fixes")

PANEL, COUNT = 48.0, 7


def corners(turn):
    """Each panel turns by so many degrees from the one before, and the middle one runs along y."""
    points = [(0.0, 0.0)]
    for i in range(COUNT):
        (x, y), angle = points[-1], math.radians(turn * (i - COUNT // 2))
        points.append((x + PANEL * math.sin(angle), y + PANEL * math.cos(angle)))
    return points


def curved(turn, studs):
    """Each panel carries one joist at its middle."""
    building, points, top = Building(), corners(turn), HEIGHT + 4.5
    length, places = points[-1][1], []
    for i in range(COUNT):
        (x0, y0), (x1, y1) = points[i : i + 2]
        stud_wall(building, f"P{i}", (x0, y0, 0), (x1, y1, 0), HEIGHT, at=[END, *studs, PANEL - END])
        places.append((y0 + y1) / 2)
        building.joist(f"J{i}", ((x0 + x1) / 2, places[-1], top), (SPAN, places[-1], top), Standard(3))
    between = [(a + b) / 2 for a, b in pairwise(places)]
    wall(building, "B", 1, SPAN, (0, length), at=sorted([END, *places, *between, length - END]))
    building.slab("floor", [*points, (SPAN, length), (SPAN, 0)], top)
    return building


@in_three_encodings
@pytest.mark.parametrize("turn", [0.4, 0.8, 2])
def test_joists_over_the_studs_of_a_curved_wall_raise_nothing(turn, encoding):
    found = check(curved(turn, [24]), encoding=encoding)
    assert found.flagged(*RULES) == {}
    live = sum(member["live_kip"] for key, member in found.members.items() if key[0] == "P" and "/S" in key)
    spans = (SPAN - (a[0] + b[0]) / 2 for a, b in pairwise(corners(turn)))
    assert live == kips(220 * sum(spans) / 2 / 12_000)


def test_joists_between_its_studs_still_fail_the_track():
    found = check(curved(0.8, [12, 36]))
    assert {key for rule, key in found.flagged("track.construction-load")} == {f"J{i}" for i in range(COUNT)}
