"""When two struts carry a stud from above (LDM Guide 2.3.7), on a load distribution member 8 in high."""

import math

import pytest
from building import check, kips
from stud_building import DEAD, LIVE, NEAREST, SPAN, WEIGHT, floor, in_three_encodings, studs_at, wall

from ifc_samples import Building

pytestmark = pytest.mark.usefixtures("no_fixes")

FLANGE = 1.625
FACTORED = 1.2 * (DEAD + 24 * WEIGHT) + 1.6 * LIVE  # One joist, and 24 in of wall.


def offset_stud(left, right, encoding=None):
    """The checks of an upper stud at 96 in, which has a joist on it and these distances to the studs below."""
    building = Building()
    wall(building, "A1", 1, **studs_at(24, 48, 72, 96 - left, 96 + right, 120, 144, 168))
    wall(building, "A2", 2)
    for storey in (1, 2):
        wall(building, f"B{storey}", storey, SPAN)
    floor(building, 1)
    floor(building, 2, joists=(48, 96, 144))
    found = check(building, encoding=encoding, settings=NEAREST)
    return {c["rule"]: c for c in found.checks if c["elements"][:1] == ["A2/S4"]}


def slope(offset):
    return math.atan(6 / (offset - FLANGE / 4))


def utilisation(offset, other):
    """Of one strut, by LDM Guide 3.7, in 3 ksi concrete that is 6 in wide."""
    theta, psi = slope(offset), math.atan(6 / offset)
    width = (FLANGE / 2 * math.sin(psi) + 2 * math.cos(psi)) / math.cos(theta - psi)
    force = FACTORED * math.cos(slope(other)) / math.sin(theta + slope(other))
    return force / (0.75 * 0.85 * 0.6 * 3 * 6 * width)


@in_three_encodings
@pytest.mark.parametrize(("left", "right"), [(4, 8), (10, 6), (5, 16)])
def test_struts_carry_a_stud_within_two_heights_of_both_studs_below(left, right, encoding):
    found = offset_stud(left, right, encoding)
    assert found["ldm.strut"]["ratio"] == kips(max(utilisation(left, right), utilisation(right, left)))
    assert found["ldm.tie"]["demand"] == kips(FACTORED / (math.tan(slope(left)) + math.tan(slope(right))))
    assert "ldm.shear" not in found


def test_a_beam_carries_one_that_is_further_from_either():
    found = offset_stud(5, 17)
    assert "ldm.strut" not in found
    assert found["ldm.shear"]["demand"] == kips(FACTORED * 17 / 22)
    assert found["ldm.flexure"]["demand"] == kips(FACTORED * 5 * 17 / 22)


def test_one_within_a_flange_of_a_stud_bears_straight_down():
    assert not {"ldm.strut", "ldm.tie", "ldm.shear", "ldm.flexure"} & offset_stud(1.5, 12).keys()
