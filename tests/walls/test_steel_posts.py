"""A steel post that takes the place of a stud."""

import pytest
from building import check, kips
from stud_building import HEIGHT, LIVE, NEAREST, RULES, SHEET, in_three_encodings, tower

pytestmark = pytest.mark.usefixtures("no_fixes")


def with_post(size):
    """It stands under the joist at 120 in."""
    building = tower({})
    building.remove("A1/S5")
    building.column("post", size, (0, 120, SHEET), HEIGHT - 2 * SHEET, 90)
    return building


@in_three_encodings
@pytest.mark.parametrize("size", ["HSS6X3X1/4", "HSS5X5X3/8"])
def test_a_post_holds_up_the_track_and_takes_the_joist_over_it(size, encoding):
    found = check(with_post(size), encoding=encoding, settings=NEAREST)
    assert found.flagged(*RULES, "column.") == {}
    assert found["post"]["live_kip"] == kips(LIVE)


def test_a_post_draws_load_by_its_stiffness():
    found = check(with_post("HSS6X6X1/2"))
    studs = [member["live_kip"] for key, member in found.members.items() if key.startswith("A1/S")]
    # With 17 times a stud's area it is nearly rigid: it takes its own joist, and a part of each neighbour's.
    assert LIVE < found["post"]["live_kip"] < 2 * LIVE
    assert found["post"]["live_kip"] + sum(studs) == kips(4 * LIVE)
