"""Flush seats that share a yield pattern, that stand near a flange's end, or that bear on a tube."""

import pytest
from building import ENCODINGS, FACE, TOP, bay, check, lay, near

from ifc_samples import Flush, Standard, sections

# A W18X50 has e = 2.9375 and Trf = 24.37. Its flange gives 0.9 Mp / e = 1.2443 kips for each inch of pattern, and its
# web Fy tw^2 / 4 = 1.5753 kip-in for each inch. A 25 ft joist designated 448/220/60 brings 7.82 kips factored.
E, TWIST, FLANGE, WEB, REACTION = 2.9375, 24.37, 1.2443, 1.5753, 7.82
GOOD = Flush(FACE)
SOME = pytest.mark.parametrize("encoding", ["plain", "revit-mirrored", "triangles-far"])


def result(found, rule, joist, girder="A"):
    (one,) = found.find(f"flush.{rule}-bending", joist, girder)
    return pytest.approx((one["demand"], one["capacity"]), rel=0.015)


def web(length, sides=2):
    return 0.9 * (WEB * length + sides * TWIST) / E


@SOME
def test_doubled_seats_fold_one_length_of_flange_and_web(encoding):
    found = check(lay(bay(), GOOD, at=(24, 72, 77, 120, 168)), encoding=ENCODINGS[encoding])
    for joist in ("J2", "J3"):
        assert result(found, "flange", joist) == (2 * REACTION, FLANGE * (9 + 5.66 * E))
        assert result(found, "web", joist) == (2 * REACTION, web(9 + 6 * E))
    assert result(found, "web", "J4") == (REACTION, web(4 + 6 * E))


@pytest.mark.parametrize(("apart", "seats"), [(20, 2), (21, 1)])
def test_seats_share_only_within_one_pattern(apart, seats):
    """g + 5.66 e is 20.6 in."""
    found = check(lay(bay(), GOOD, at=(24, 72, 72 + apart, 130, 168)))
    assert result(found, "web", "J2") == (seats * REACTION, web(4 + (seats - 1) * apart + 6 * E))


def test_a_third_seat_further_off_does_not_hide_a_close_pair():
    found = check(lay(bay(), GOOD, at=(24, 72, 77, 97, 140, 168)))
    assert result(found, "flange", "J2") == (2 * REACTION, FLANGE * (9 + 5.66 * E))
    assert result(found, "flange", "J4") == (3 * REACTION, FLANGE * (29 + 5.66 * E))


def test_doubled_seats_on_both_sides_balance_on_the_web():
    at = (24, 72, 77, 120, 168)
    building = lay(bay(), GOOD, at=at)
    building.beam("C", "W18X50", (600, 0, TOP), (600, 192, TOP))
    building.slab("right slab", sections.box(300, 0, 600, 192), TOP)
    found = check(lay(building, GOOD, at=at, x=(300, 600), prefix="R"))
    (balanced,) = found.find("flush.web-bending", "J2", "B")
    assert balanced["demand"] == near(0, 0.1)


def test_a_joist_exported_twice_shares_nothing_with_itself():
    found = check(lay(bay(), GOOD, at=(24, 72, 72, 120, 168)))
    assert {round(one["demand"], 1) for one in found.checks if one["rule"] == "flush.web-bending"} == {7.8}


@SOME
@pytest.mark.parametrize("room", [0, 4, 10])
def test_near_a_free_end_only_the_part_of_the_pattern_that_fits_counts(room, encoding):
    found = check(lay(bay(), GOOD, at=(2 + room, 48, 96, 144, 190 - room)), encoding=ENCODINGS[encoding])
    spread = min(room, 3 * E)
    for joist in ("J1", "J5"):
        assert result(found, "flange", joist) == (REACTION, FLANGE * (4 + 2.83 * E + min(room, 2.83 * E)))
        assert result(found, "web", joist) == (REACTION, web(4 + 3 * E + spread, 1 + spread / (3 * E)))


def test_a_seat_across_a_joint_folds_both_flanges():
    building = lay(bay(), GOOD)
    building.remove("A")
    building.beam("A1", "W18X50", (0, 0, TOP), (0, 72, TOP))
    building.beam("A2", "W18X50", (0, 72, TOP), (0, 192, TOP))
    capacities = [one["capacity"] for one in check(building).find("flush.web-bending", "J2")]
    assert capacities == pytest.approx([web(4 + 6 * E)] * 2, rel=0.015)


def on_tube(seat, corners, drop=0.0):
    """Girder B is an HSS12X6X1/2, whose corner takes 1 1/8 in."""
    square = sections.polygon(sections.box(-3, -6, 3, 6), [sections.box(-2.5, -5.5, 2.5, 5.5)], "HSS12X6X1/2")
    building = lay(bay(drop), Standard(FACE) if drop else GOOD, seat)
    building.remove("B")
    building.beam("B", square if corners == "square" else "HSS12X6X1/2", (300, 0, TOP - drop), (300, 192, TOP - drop))
    return check(building)


@pytest.mark.parametrize("corners", ["square", "round"])
@pytest.mark.parametrize(
    ("lap", "flat", "status"), [(2.5, 1.375, "fail"), (3.25, 2.125, "warning"), (4, 2.875, "pass"), (6, 3.75, "pass")]
)
def test_bearing_on_a_tube_counts_only_on_its_flat(corners, lap, flat, status):
    found = on_tube(Flush(3, bearing=lap), corners)
    (bearing,) = found.find("seat.bearing-length", "J2", "B")
    assert (bearing["status"], bearing["capacity"]) == (status, near(flat))
    assert found.statuses("flush.flange-width", "J2", "B") == {"pass"}


@pytest.mark.parametrize(("lap", "status"), [(3, "fail"), (4, "pass")])
def test_a_standard_seat_on_a_tube(lap, status):
    assert on_tube(Standard(3, bearing=lap), "square", 4.5).statuses("seat.bearing-length", "J2", "B") == {status}


def test_a_sloping_girder_is_measured_truly_under_part_of_a_seat():
    """Girder B rises 1 in 48, and starts 1 in short of the middle of J1, so that one side of the seat is off it."""
    building = lay(bay(), GOOD, at=(1, 96))
    building.remove("B")
    building.beam("B", "W18X50", (300, 0, TOP), (300, 192, TOP + 4))
    found = check(building)
    part, whole = (found.find("flush.support", joist, "B")[0] for joist in ("J1", "J2"))
    assert (part["status"], part["message"]) == ("fail", whole["message"])
