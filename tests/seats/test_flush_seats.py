"""Flush seats, from the solids to the guide's equations."""

import pytest
from building import FACE, TOP, bay, check, lay, near

from ifc_samples import Encoding, Flush, Standard, sections

GOOD = Flush(FACE)

# A W18X50 under a 4 in plate has e = 2.9375, Mpw = 34.07 and Trf = 24.37, so 0.9 Rbt = 25.37 kips.
# 156.4 psf factored, 4 ft wide, brings 7.82 kips from a 25 ft joist and 6.256 from a 20 ft one.
WEB = 25.37


def web_ratio(found, joist, girder):
    (result,) = found.find("flush.web-bending", joist, girder)
    return pytest.approx(result["ratio"], rel=0.015)


def two_bays(middle, shift):
    """A 25 ft bay and a 20 ft bay whose joists meet on girder B, `shift` apart along it."""
    on_b = Flush(sections.named(middle).width / 2)
    building = lay(bay(), GOOD, on_b)
    building.remove("B")
    building.beam("B", middle, (300, 0, TOP), (300, 192, TOP))
    building.beam("C", "W18X50", (540, 0, TOP), (540, 192, TOP))
    building.slab("right slab", sections.box(300, 0, 540, 192), TOP)
    return check(lay(building, on_b, GOOD, at=[y + shift for y in (24, 72, 120, 168)], x=(300, 540), prefix="R"))


@pytest.mark.parametrize(("gap", "status"), [(0.625, "pass"), (0.75, "warning"), (1.25, "warning"), (1.375, "fail")])
def test_the_design_gap_is_a_quarter_inch_more_than_the_clear_gap(gap, status):
    found = check(lay(bay(), Flush(FACE, gap=gap)))
    assert found.end("J2", "A")["gap_in"] == near(gap)
    assert found.statuses("flush.gap", "J2") == {status}


@pytest.mark.parametrize(("bearing", "status"), [(2.5, "pass"), (2.25, "warning"), (2, "warning"), (1.875, "fail")])
def test_bearing(bearing, status):
    found = check(lay(bay(), Flush(FACE, bearing)))
    assert found.end("J2", "A")["bearing_in"] == near(bearing)
    assert found.statuses("seat.bearing-length", "J2") == {status}


def test_a_vertical_plate_inside_the_flange_is_a_collision():
    assert "fail" in check(lay(bay(), Flush(FACE, bearing=3.5, gap=-1), GOOD)).statuses("seat.collision", "J2")


@pytest.mark.parametrize(("width", "status"), [(3, "warning"), (4, "pass"), (6, "pass"), (7, "warning")])
def test_plate_width(width, status):
    assert check(lay(bay(), Flush(FACE, width=width))).statuses("flush.support", "J2") == {status}


@pytest.mark.parametrize("shift", [0, 3])
def test_opposing_seats_bend_the_web_by_their_difference(shift):
    found = two_bays("W18X50", shift)
    assert web_ratio(found, "J2", "A") == 7.82 / WEB
    assert web_ratio(found, "J2", "B") == (7.82 - 6.256) / WEB
    assert found.flagged("seat", "flush") == {}


def test_staggered_seats_each_bend_the_web_alone():
    found = two_bays("W18X50", shift=5)
    assert web_ratio(found, "J2", "B") == 7.82 / WEB
    assert web_ratio(found, "R2", "B") == 6.256 / WEB


@pytest.mark.parametrize(
    ("middle", "shift", "fails"), [("W12X14", 0, True), ("W12X14", 12, False), ("W14X22", 0, False)]
)
def test_opposing_seats_need_a_five_inch_flange(middle, shift, fails):
    assert ("fail" in two_bays(middle, shift).statuses("flush.flange-width", "J2")) == fails


@pytest.mark.parametrize(("name", "naming"), [("W460X74", "revit"), ("w18 x 50", "plain"), (None, "none")])
def test_a_wide_flange_by_its_metric_name_or_by_its_section(name, naming):
    building = lay(bay(), GOOD)
    building["A"].name = name
    found = check(building, encoding=Encoding(unit="mm", geometry="brep", naming=naming))
    assert web_ratio(found, "J2", "A") == 7.82 / WEB


def test_a_joist_girder_adds_no_tolerance_to_the_gap():
    building = lay(bay(), Flush(FACE, gap=0.75), Flush(4.5, gap=0.75))
    building.remove("B")
    building.joist_girder("G", (300, -24, TOP), (300, 216, TOP), Standard(6, depth=7.5))
    found = check(building)
    assert found.end("J2", "G")["gap_in"] == near(0.75)
    assert found.statuses("flush.gap", "J2", "G") == {"pass"}
    assert found.statuses("flush.gap", "J2", "A") == {"warning"}


def test_the_corner_of_an_hss_widens_the_gap_but_only_warns():
    """L = 0.5 + 0.25 + 2.25 x 0.5, which would fail on a wide flange."""
    building = lay(bay(), GOOD, Flush(3, bearing=4))
    building.remove("B")
    building.beam("B", "HSS8X6X1/2", (300, 0, TOP), (300, 192, TOP))
    found = check(building)
    assert found.end("J2", "B")["gap_in"] == near(0.5)
    assert found.statuses("flush.gap", "J2", "B") == {"warning"}


def test_a_flush_seat_on_masonry_is_a_special_design():
    building = lay(bay(), GOOD, Flush(4, bearing=4, width=5))
    building.remove("B")
    building.wall("B", "masonry", (300, 0, 0), (300, 192, 0), TOP)
    found = check(building)
    assert found.statuses("flush.support", "J2", "B") == {"warning"}
    assert found.flagged("seat") == {}
