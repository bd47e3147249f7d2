"""The Clinic's ducts against its K-series joists. The figures are read from sections through ifcopenshell's meshes."""

import pytest
from building import near

import ecospan_bim

JOIST = "0NwXg6Ayr9z88KpqSjw"  # The start of their GlobalIds.


@pytest.fixture(scope="module")
def crossings(shared):
    results = ecospan_bim.check([shared / "real" / f"clinic_{name}.ifc" for name in ("structural", "ducts")])
    return {tuple(check.elements): check for check in results.checks if check.rule == "mep.joist-opening"}


def test_the_count_is_that_of_ifcclash_and_the_four_that_touch_no_steel(crossings):
    assert len(crossings) == pytest.approx(446 + 4, abs=1)  # One of the four is at the limit of the slack.


@pytest.mark.parametrize(
    ("joist", "duct", "status", "size", "measured", "words"),
    [
        ("_A0", "1LjmpuUJ9En9lEdvTLiQyD", "fail", (15.75, 13.78), {"drop": 2.48}, "from below"),
        ("_AY", "327Nxi0Ef7nOVNqV7vBRZG", "fail", (15.75, 15.75), {"above": -0.92, "below": -3.32}, "too tall"),
        ("_4T", "1o9xg7659EAwIy114fX_ow", "fail", (19.69, 13.78), {"above": 0.06, "below": -2.34}, "too tall"),
        ("_3V", "32K4MmAXfD$9t1_ByHsQ85", "pass", (5.91, 5.91), {"above": 3.22, "below": 2.36}, "round"),
        ("_4y", "0JI0reCsL3Cu2Zx6jg01Sa", "pass", (5.91, 5.91), {}, "round, sloping"),  # A flexible duct.
        ("_Bw", "28YHm_uEPF$w9_7O_8K25p", "fail", (11.81, 11.81), {}, "top and bottom chords"),  # A riser.
        ("_DA", "3KfLR2xmTAA97Sm$xS1ZPE", "fail", (11.81, 11.81), {}, "clips the edge of the bottom chord"),
        ("_BT", "0LQbRbb356ZPPjnWfNLEI0", "unchecked", (5.91, 5.91), {}, "runs within the plane"),
    ],
)
def test_confirmed_crossings(crossings, joist, duct, status, size, measured, words):
    check = crossings[JOIST + joist, duct]
    assert check.status == status
    assert words in check.message
    assert tuple(check.members[1].measures[key] for key in ("width_in", "height_in")) == near(size, 0.05)
    taken = {term.field: term.value for term in check.workings.terms}
    assert {name: taken[name] for name in measured} == near(measured, 0.05)
