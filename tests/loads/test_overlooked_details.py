"""Details that look sound at a glance, each beside its sound neighbour. The loads are worked out by hand."""

import math
from itertools import pairwise

import pytest
from building import TOP, check, kips, lay
from joists.block_room import SEAT, SLAB_TOP, encodings, reactions, room
from stud_building import HEIGHT, LENGTH, SPAN, tower, wall
from walls.test_roofs import EAVES, two_storeys

from ifc_samples import Building, sections, spaced
from ifc_samples.elements import Element
from ifc_samples.geometry import Frame, Shape, bar

pytestmark = pytest.mark.usefixtures("no_fixes")

BARE = 5.6  # Kips at each end of a joist with only its floor on it.
VENEER = [("Brick, Common", 3.625), ("Air", 1), ("Metal Stud Layer", 6)]
NOT_BEARING = {"Pset_WallCommon": {"LoadBearing": False}}


def with_a_wall(kind="stud", y=216, thickness=6, **details):
    """It is 24 ft long and 8 ft high, and runs along the joists. J5 lies at y = 216, and J6 at 264."""
    building = room()
    building.wall("wall", kind, (6, y, SLAB_TOP), (294, y, SLAB_TOP), 96, thickness, **details)
    return building


def added(found, joist):
    return sum(reactions(found, joist)) - 2 * BARE


@encodings
def test_brick_veneer_loads_the_joist_under_it(encoding):
    found = check(with_a_wall(thickness=10.625, layers=VENEER, name="Type 7"), encoding=encoding)
    assert added(found, "J5") == kips(24 * 8 * (135 * 3.625 / 12 + 10) / 1000)


def test_a_cladding_that_is_only_named_is_a_doubt():
    found = check(with_a_wall(name="Brick on Metal Stud"))
    assert "pass" not in found.statuses("joist.composite-flexure", "J5")
    assert found.statuses("joist.composite-flexure", "J3") == {"pass"}


def test_veneer_on_a_block_wall_is_weighed_with_it():
    layers = [("Brick", 4), ("Air", 1), ("Concrete Masonry Units", 8)]
    plain, clad = check(with_a_wall("masonry", thickness=8)), check(with_a_wall("masonry", thickness=13, layers=layers))
    assert added(clad, "J5") - added(plain, "J5") == kips(24 * 8 * 45 / 1000)


def test_the_issue_is_titled_for_the_wall_that_the_joist_carries():
    titles = [issue["title"] for issue in check(with_a_wall(name="Exterior Metal Stud")).data["issues"]]
    assert sum(title.startswith("Wall stands on a joist (") for title in titles) == 1


@encodings
@pytest.mark.parametrize(("y", "share"), [(228, 0.25), (240, 0.5)])
def test_a_wall_between_two_joists_loads_both_by_the_lever_rule(encoding, y, share):
    found = check(with_a_wall(y=y, name="Exterior Metal Stud"), encoding=encoding)
    assert (added(found, "J5"), added(found, "J6")) == pytest.approx((1.92 * (1 - share), 1.92 * share), abs=0.03)
    assert found.statuses("joist.added-load", "J6") == {"warning"}


def test_a_block_wall_between_two_joists_loads_both():
    found, whole = check(with_a_wall("masonry", 228)), added(check(with_a_wall("masonry")), "J5")
    assert (added(found, "J5"), added(found, "J6")) == (kips(0.75 * whole), kips(0.25 * whole))


@pytest.mark.parametrize(
    ("kind", "details", "gap", "width"),
    [
        ("masonry", {"psets": NOT_BEARING}, 1, 48),
        ("masonry", {"psets": NOT_BEARING}, 0, 36),
        ("masonry", {"psets": NOT_BEARING}, 4.5, 36),
        ("masonry", {}, 1, 36),
    ],
)
def test_a_wall_that_is_kept_clear_of_the_deck_takes_none_of_it(kind, details, gap, width):
    building = room()
    building.wall("wall", kind, (4, 240, 0), (296, 240, 0), TOP - gap, 8, **details)
    assert check(building)["J5"]["tributary_in"] == pytest.approx(width, abs=0.1)


@pytest.mark.parametrize(("gap", "carries"), [(0, True), (1, False)])
def test_a_light_wall_with_a_deflection_gap_does_not_stand_in_for_joists(gap, carries):
    building = room()
    for key in ("J5", "J6"):
        building.remove(key)
    building.wall("wall", "stud", (4, 240, 0), (296, 240, 0), TOP - gap, 6)
    width = 24 + (36 if carries else 72)
    assert check(building)["J4"]["tributary_in"] == pytest.approx(width, abs=0.1)


def on_a_girder(start=-4.0, posts=None, roll=0.0):
    """Joists bear on a W18X50 at x = 300, which spans between two 8 in block walls or two posts."""
    building, top = Building(), TOP - 4.5
    building.wall("A", "masonry", (0, 0, 0), (0, 192, 0), top)
    girder = building.beam("G", "W18X50", (300, start, top), (300, 196, top))
    girder.frame = girder.frame._replace(z=(math.sin(math.radians(roll)), 0, math.cos(math.radians(roll))))
    for y in (0, 192):
        if posts:
            building.column(f"P{y}", sections.rectangle(7.5, 7.5), (300, y, 0), top - 18, material=posts)
        else:
            building.wall(f"P{y}", "masonry", (288, y, 0), (340, y, 0), top - 18)
    building.slab("slab", sections.box(0, 0, 300, 192), TOP)
    return lay(building, SEAT)


@encodings
@pytest.mark.parametrize(
    ("details", "status", "words"),
    [
        ({"start": 3}, "warning", "bears only 1 in"),
        ({"roll": 9}, "warning", "rolled 9 degrees"),
        ({"posts": "Softwood"}, "unchecked", "rests on timber"),
    ],
)
def test_a_girder_that_is_badly_seated_is_reported(encoding, details, status, words):
    found = check(on_a_girder(**details), encoding=encoding).find("girder.support", "G")
    assert {(one["status"], words in one["message"]) for one in found} == {(status, True)}


@pytest.mark.parametrize("details", [{}, {"start": 0}, {"posts": "Concrete"}, {"roll": 1}])
def test_a_girder_that_is_well_seated_is_not(details):
    assert not check(on_a_girder(**details)).find("girder.support", "G")


@pytest.mark.parametrize("under", ["masonry", "stud"])
@pytest.mark.parametrize("material", ["Wood", "Softwood", "SPF No. 2"])
def test_a_seat_on_a_timber_plate_does_not_pass(material, under):
    building = room(4)
    building.remove("A")
    building.wall("A", under, (0, 0, 0), (0, 192, 0), TOP - 6)
    ends = (0, 0, TOP - 4.5), (0, 192, TOP - 4.5)
    building.beam("plate", sections.rectangle(7.25, 1.5), *ends, name="Top plate", material=material)
    assert check(building).statuses("seat.support", "J2") == {"unchecked"}


@pytest.mark.parametrize("air", [50, 80])
def test_a_wall_high_over_the_lowest_slab_floats(air):
    building = tower({})
    building.slab("base", sections.box(-12, -12, SPAN + 12, LENGTH + 12), -8 - air, 8, name="Slab on grade")
    assert check(building).statuses("wall.support", "A1/T0") == {"fail"}


@pytest.mark.parametrize(("name", "fails"), [("Podium", True), ("Slab on grade", False)])
def test_a_wall_beside_a_podium_with_no_columns_is_not_on_the_ground(name, fails):
    building = tower({})
    building.slab("base", sections.box(36, -12, SPAN + 12, LENGTH + 12), -8, 8, name=name)
    found = check(building)
    assert found.statuses("wall.support", "A1/T0") == {"fail" if fails else "pass"}
    assert "fail" not in found.statuses("wall.support", "B1/T0")


@pytest.mark.parametrize(("raised", "faulty"), [([0], True), ([3, 4], True), ([7, 8], True), ([0, 1, 2, 3], False)])
def test_studs_that_hang_with_no_bottom_track_are_told_from_a_step(raised, faulty):
    building = tower({"bottom_track": False})
    for i in raised:
        building.remove(f"A1/S{i}")
        building.stud(f"A1/S{i}", "600S162-54", (0, spaced(LENGTH)[i], 3), HEIGHT - 3.0713, 90)
    assert check(building).flagged("wall.stud") == {("wall.stud", f"A1/S{i}"): "fail" for i in raised if faulty}


@pytest.mark.parametrize(
    ("section", "material", "x", "statuses"),
    [
        (sections.rectangle(1.5, 5.5), "Wood", 0, {"unchecked"}),
        ("HSS4X4X1/4", "Steel", 2.5, {"warning"}),
        ("HSS4X4X1/4", "Steel", 1, set()),
    ],
)
def test_an_odd_post_in_a_steel_wall_is_reported(section, material, x, statuses):
    building = tower({})
    building.remove("A1/S3")
    building.column("post", section, (x, 72, 0.0713), HEIGHT - 0.1426, 90, material=material)
    assert check(building).statuses("wall.stud", "A1/T0", "post") == statuses


@encodings
@pytest.mark.parametrize(
    ("y", "cover", "statuses"), [(72, 0.5, {"fail"}), (72, 4, {"warning"}), (72, 9, set()), (96, 0.5, set())]
)
def test_a_duct_through_the_wall_under_a_seat_is_an_opening(encoding, y, cover, statuses):
    building, z = room(4), TOP - 4.5 - cover - 4  # 16 in wide: a lintel is 1 in deep at least, and an arch 8 in.
    building.duct("duct", (-40, y, z), (5, y, z), 16, 8)
    assert check(building, encoding=encoding).statuses("seat.support", "J2") == statuses


@pytest.mark.parametrize(("y", "status"), [(72, "pass"), (84, "fail"), (None, "unchecked")])
def test_a_seat_that_misses_its_pocket_fails(y, status):
    building = room(4)
    building.remove("A")
    tall = building.wall("A", "masonry", (0, 0, 0), (0, 192, 0), TOP + 40)
    if y:
        building.opening("pocket", tall, sections.box(-2, y - 4, 5, y + 4), TOP - 4.5, TOP + 3.5)
    assert check(building).statuses("seat.elevation", "J2", "A") == {status}


def test_a_truss_pitched_at_1_in_12_is_no_joist():
    building = two_storeys()
    nodes = [(x, 0, 20 + min(x, SPAN - x) / 12 if i % 2 else 1) for i, x in enumerate(range(0, 241, 24))]
    bars = [*pairwise(nodes), (nodes[0], nodes[-1]), ((0, 0, 20), (120, 0, 30)), ((120, 0, 30), (240, 0, 20))]
    shape = Shape(tuple(bar(sections.rectangle(1.5, 2), *ends) for ends in bars))
    building.add(Element("truss", "IfcBeam", Frame((0, 96, EAVES)), shape, "T1", material="Steel"))
    assert "truss" not in check(building).kind("joist")


@pytest.mark.parametrize(("joint", "status"), [(72, "pass"), (72.5, "warning"), (71.3, "warning"), (73.1, "warning")])
def test_a_seat_that_bridges_a_panel_joint_off_centre_does_not_fail(joint, status):
    """Two thirds of 4 in is over the least 2 1/2 in, and under 0.8 of the seat's depth."""
    building = tower(None)
    wall(building, "P", 1, y=(0, joint - 0.75))
    wall(building, "Q", 1, y=(joint + 0.75, LENGTH))
    assert check(building).statuses("seat.bearing-length", "J1.1") == {"pass", status}


def test_clad_walls_that_are_stacked_on_a_joist_are_a_doubt():
    building = with_a_wall(thickness=10.625, layers=VENEER)
    ends = (6, 216, SLAB_TOP + 96), (294, 216, SLAB_TOP + 96)
    building.wall("upper", "stud", *ends, 96, 10.625, layers=VENEER)
    assert [end["reaction_kip"] for end in check(building)["J5"]["ends"]] == [None, None]


def test_a_wall_beside_girders_with_no_columns_is_not_on_the_ground():
    building = tower({})
    for x in (48, SPAN):
        building.beam(f"G{x}", "W18X50", (x, 0, 0), (x, LENGTH, 0))
    found = check(building)
    assert (found.statuses("wall.support", "A1/T0"), found.statuses("wall.support", "B1/T0")) == ({"fail"}, {"pass"})
