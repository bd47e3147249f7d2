"""Pockets that are too small, and supports that cannot carry: partitions, timber, slabs and walls over openings."""

import math

import pytest
from building import ENCODINGS, FACE, TOP, bay, check, lay, near

from ecospan_bim.analysis import analyse, reanalyse
from ecospan_bim.checks.proposals.steps import remodel
from ecospan_bim.ifc.reader import read_building
from ecospan_bim.settings import Settings
from ifc_samples import Flush, Standard, sections, write

SEAT, JOISTS = TOP - 4.5, (24, 72, 120, 168)
SOME = pytest.mark.parametrize("encoding", ["plain", "revit-mirrored", "tekla-parts"])


def without_b(seat):
    building = lay(bay(4.5), Standard(FACE), seat)
    building.remove("B")
    return building


def on_wall(kind="masonry", thickness=8, height=SEAT, **details):
    building = without_b(Standard(thickness / 2, bearing=min(5, thickness)))
    building.wall("B", kind, (300, -48, 0), (300, 240, 0), height, thickness, **details)
    return building


def in_pockets(width=8, height=8, depth=6, shift=0, floor=0):
    """The seats are 3 1/2 in wide and 4 1/2 in deep, and reach 5 in into the wall."""
    building = on_wall(height=TOP + 48)
    for y in JOISTS:
        outline = sections.box(295, y + shift - width / 2, 296 + depth, y + shift + width / 2)
        building.opening(f"pocket {y}", building["B"], outline, SEAT + floor, SEAT + height)
    return building


@SOME
@pytest.mark.parametrize(
    ("pocket", "by", "part"),
    [
        ({"width": 2}, 0.75, "side"),
        ({"shift": 3}, 0.75, "side"),
        ({"height": 3}, 1.5, "head"),
        ({"depth": 4.5}, 0.5, "back"),
    ],
)
def test_a_joist_that_does_not_fit_its_pocket(pocket, by, part, encoding):
    (found,) = check(in_pockets(**pocket), encoding=ENCODINGS[encoding]).find("seat.collision", "J2", "B")
    assert (found["status"], found["demand"]) == ("fail", near(by))
    assert part in found["message"]


@SOME
@pytest.mark.parametrize("pocket", [{}, {"width": 3.5, "height": 4.5, "depth": 5}, {"depth": 9}])
def test_a_joist_that_fits_its_pocket(pocket, encoding):
    assert check(in_pockets(**pocket), encoding=ENCODINGS[encoding]).flagged("seat") == {}


@pytest.mark.parametrize(("height", "status"), [(3, "fail"), (8, "pass")])
def test_a_seat_on_a_plate_in_a_pocket(height, status):
    building = in_pockets(height=height, floor=-0.5)
    building.beam("plate", sections.rectangle(6, 0.5), (299, 68.5, SEAT), (299, 75.5, SEAT), name="Plate")
    assert check(building).statuses("seat.collision", "J2", "plate") == {status}


@pytest.mark.parametrize(("width", "flagged"), [(4, {("seat.collision", "J1"): "fail"}), (8, {})])
def test_a_flush_seat_in_a_pocket(width, flagged):
    building = lay(bay(), Flush(FACE), Flush(4, bearing=4, width=5), at=(96,))
    building.remove("B")
    wall = building.wall("B", "masonry", (300, 0, 0), (300, 192, 0), TOP + 48)
    building.opening("pocket", wall, sections.box(295, 96 - width / 2, 302, 96 + width / 2), TOP, TOP + 8)
    found = check(building)
    assert found.statuses("seat.elevation", "J1", "B") == {"pass"}
    assert found.flagged("seat") == flagged


def marked(bearing):
    return {"psets": {"Pset_WallCommon": {"LoadBearing": bearing}}}


@pytest.mark.parametrize(
    ("kind", "thickness", "details", "statuses"),
    [
        ("stud", 6, {"name": "Partition"}, {"fail"}),
        ("stud", 4.875, {"name": "Type 3", "layers": [("Gypsum Board", 4.875)], **marked(False)}, {"fail"}),
        ("stud", 4.875, {}, {"warning"}),
        ("stud", 6, marked(False), {"warning"}),
        ("masonry", 8, {"name": "Block partition"}, {"warning"}),
        ("stud", 6, {"name": "Partition", **marked(True)}, set()),
        ("stud", 6, {}, set()),
        ("masonry", 8, marked(False), set()),
        ("concrete", 5, marked(False), set()),
        ("stud", 5.5, {"name": "Type 4", "layers": [("Wood Stud", 5.5)], **marked(True)}, {"unchecked"}),
    ],
)
def test_whether_a_wall_can_carry(kind, thickness, details, statuses):
    found = check(on_wall(kind, thickness, **details))
    assert found.statuses("seat.support", "J2", "B") == statuses
    assert found.statuses("seat.support", "J2", "A") == set()


@SOME
def test_a_seat_on_a_timber_beam_is_unchecked(encoding):
    building = without_b(Standard(3.5, bearing=5))
    building.beam("B", sections.rectangle(7, 18), (300, 0, SEAT), (300, 192, SEAT), name="7x18", material="Glulam")
    assert check(building, encoding=ENCODINGS[encoding]).statuses("seat.support", "J2", "B") == {"unchecked"}


def test_a_seat_on_a_podium_is_supported_but_unchecked():
    building = without_b(Standard(4, bearing=5))
    building.slab("podium", sections.box(296, 0, 600, 192), SEAT - 12, 12, name="12in concrete")
    found = check(building)
    assert found.statuses("seat.no-support", "J2", "podium") == {"pass"}
    assert found.statuses("seat.support", "J2", "podium") == {"unchecked"}


def over_opening(depth, width, building=None, sill=-1):
    """The opening is centred under J2."""
    building = building or on_wall()
    building.opening("door", building["B"], sections.box(290, 72 - width / 2, 310, 72 + width / 2), sill, SEAT - depth)
    return building


@SOME
@pytest.mark.parametrize(
    ("depth", "width", "sill", "status"),
    [(2, 90, -1, "fail"), (4, 72, 36, "fail"), (16, 72, -1, "unchecked"), (24, 40, 30, "pass")],
)
def test_a_wall_over_an_opening(depth, width, sill, status, encoding):
    found = check(over_opening(depth, width, sill=sill), encoding=ENCODINGS[encoding])
    (result,) = found.find("seat.support", "J2", "B")
    assert result["status"] == status
    assert f"{depth} in of wall" in result["message"]
    assert found.find("seat.support", "J3") == []


def test_two_openings_that_touch_are_one():
    building = over_opening(24, 40)
    building.opening("sidelight", building["B"], sections.box(290, 92, 310, 112), 30, SEAT - 24)
    (result,) = check(building).find("seat.support", "J2", "B")
    assert result["status"] == "unchecked"
    assert "60 in wide" in result["message"] or "5'-0" in result["message"]


def test_an_opening_under_a_pocket():
    assert check(over_opening(5, 90, in_pockets())).statuses("seat.support", "J2", "B") == {"fail"}


def test_an_opening_is_measured_along_a_skewed_wall():
    """The wall is turned 30 degrees, so 60 in across the joists is 69.3 in of wall, and 1/16 of that is 4.33 in."""
    building, lean = bay(4.5), math.tan(math.radians(30))
    building.remove("B")
    building.joist("J", (0, 72, TOP), (300, 72, TOP), Standard(FACE), Standard(4.62, bearing=6))
    wall = building.wall("B", "masonry", (300 - 100 * lean, -28, 0), (300 + 100 * lean, 172, 0), SEAT)
    building.opening("door", wall, sections.box(250, 42, 350, 102), -1, SEAT - 4)
    (result,) = check(building).find("seat.support", "J", "B")
    assert (result["status"], result["demand"]) == ("fail", near(4.33))


@SOME
@pytest.mark.parametrize(
    ("x", "ends", "below", "status"),
    [
        (300, (19, 125), 2, "pass"),
        (300, (19, 100), 2, "fail"),
        (330, (19, 125), 2, "fail"),
        (300, (19, 125), 60, "fail"),
    ],
)
def test_a_lintel_carries_the_seat_if_it_spans_the_opening(x, ends, below, status, encoding):
    building = over_opening(2, 90)
    building.beam("lintel", "W8X31", *((x, y, SEAT - below) for y in ends))
    assert check(building, encoding=ENCODINGS[encoding]).statuses("seat.support", "J2", "B") == {status}


def test_taking_out_a_lintel_far_below_the_joist_is_noticed_on_reanalysis(tmp_path):
    building = over_opening(60, 180)
    building.beam("lintel", "W8X31", (300, -26, SEAT - 52), (300, 170, SEAT - 52))
    before = analyse(read_building([write(building, tmp_path / "model.ifc")], Settings(), lambda *_: None), Settings())
    (lintel,) = (member for member in before.building.members if member.element.guid == building["lintel"].guid)

    def statuses(analysis):
        return {one.finding.status for _, judged in analysis for one in judged if one.rule.name == "seat.support"}

    assert statuses(before) == {"pass"}
    assert statuses(reanalyse(before, [remodel(lintel, "delete")])) == {"unchecked"}


@pytest.mark.parametrize(("material", "statuses"), [("Gypsum Wall Board", {"warning"}), ("Default", set())])
def test_a_thick_wall_of_board_alone_warns(material, statuses):
    building = without_b(Standard(4))
    building.wall("B", "stud", (300, 0, 0), (300, 192, 0), SEAT, name="W1", layers=[(material, 8)])
    assert check(building).statuses("seat.support", "J2") == statuses
