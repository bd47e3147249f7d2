"""Joints, bends and curved solids at a 16 in joist, which takes 9 in round, 7 in square or 13 by 5 in."""

import math

import ifcopenshell
import numpy as np
import pytest
from building import FACE, TOP, bay, lay, near

import ecospan_bim
from ecospan_bim.analysis import analyse
from ecospan_bim.api import as_settings
from ecospan_bim.ifc.geometry.kernel import Kernel
from ecospan_bim.ifc.reader import read_building
from ifc_samples import Standard, guid
from ifc_samples.elements import Element
from ifc_samples.writer import to_step

RULE = "mep.joist-opening"
Z = TOP - 7.75


def floor():
    """Joist J1 at y = 72, and J2 at 120."""
    return lay(bay(drop=4.5), Standard(face=FACE, bearing=3.5), at=(72, 120))


def model(building=None, **solids):
    """The building as an open file, with a fitting for each function that makes a solid."""
    building = building or floor()
    for key in solids:
        building.add(Element(key, "IfcDuctFitting", name=key))
    ifc = ifcopenshell.file.from_string(to_step(building))
    context = ifc.by_type("IfcGeometricRepresentationContext")[0]
    for key, make in solids.items():
        item = make(ifc)
        kind = ("Axis", "Curve3D") if item.is_a("IfcCurve") else ("Body", "SolidModel")
        shape = ifc.createIfcShapeRepresentation(context, *kind, [item])
        ifc.by_guid(guid(key)).Representation = ifc.createIfcProductDefinitionShape(None, None, [shape])
    return ifc


def crossings(ifc, settings=None):
    return [check for check in ecospan_bim.check(ifc, settings).checks if check.rule == RULE]


def circle(diameter, sides=24):
    turns = np.arange(sides) * 2 * math.pi / sides
    return np.stack([np.cos(turns), np.sin(turns)], axis=1) * diameter / 2


def rectangle(width, height):
    return np.array([(1, 1), (-1, 1), (-1, -1), (1, -1)]) * (width / 2, height / 2)


def tube(*stations):
    """An open-ended mesh through stations of (x, y, heading from the y axis in degrees, section)."""
    rings = [
        [
            (x + u * math.cos(math.radians(turn)), y - u * math.sin(math.radians(turn)), Z + v)
            for u, v in section.tolist()
        ]
        for x, y, turn, section in stations
    ]
    count = len(rings[0])
    sides = [(i * count + j + 1, i * count + (j + 1) % count + 1) for i in range(len(rings) - 1) for j in range(count)]
    faces = [face for a, b in sides for face in ((a, b, b + count), (a, b + count, a + count))]
    points = [tuple(map(float, point)) for ring in rings for point in ring]
    return lambda ifc: ifc.createIfcTriangulatedFaceSet(ifc.createIfcCartesianPointList3D(points), None, None, faces)


def bend(section, radius=30, start=-45, stop=45, y=72):
    """Turns about a point at x = 150, and heads along y at x = 150 - radius."""
    turns = np.linspace(start, stop, 19).tolist()
    return tube(
        *((150 - radius * math.cos(a), y + radius * math.sin(a), t, section) for t in turns for a in [math.radians(t)])
    )


def point(ifc, *coordinates):
    return ifc.createIfcCartesianPoint([float(value) for value in coordinates])


def axis(x, z):
    return lambda ifc: ifc.createIfcPolyline([point(ifc, x, 50, z), point(ifc, x, 90, z)])


def along_y(ifc, x, z):
    y, across = ifc.createIfcDirection((0.0, 1.0, 0.0)), ifc.createIfcDirection((1.0, 0.0, 0.0))
    return ifc.createIfcAxis2Placement3D(point(ifc, x, 50, z), y, across)


def extruded(profile, x=150, z=Z):
    return lambda ifc: ifc.createIfcExtrudedAreaSolid(
        profile(ifc), along_y(ifc, x, z), ifc.createIfcDirection((0.0, 0.0, 1.0)), 40.0
    )


def swept_disk(x, z):
    return lambda ifc: ifc.createIfcSweptDiskSolid(axis(x, z)(ifc), 5.0)


def flat_oval(ifc):
    """12 by 6 in, with true arcs."""
    corners = [(-3.0, -3.0), (3.0, -3.0), (6.0, 0.0), (3.0, 3.0), (-3.0, 3.0), (-6.0, 0.0)]
    line, arc = ifc.createIfcLineIndex, ifc.createIfcArcIndex
    segments = [line((1, 2)), arc((2, 3, 4)), line((4, 5)), arc((5, 6, 1))]
    curve = ifc.createIfcIndexedPolyCurve(ifc.createIfcCartesianPointList2D(corners), segments)
    return ifc.createIfcArbitraryClosedProfileDef("AREA", None, curve)


def revolved(x, z):
    """A 10 in round elbow of 60 in radius, which starts along y."""

    def make(ifc):
        about = ifc.createIfcAxis1Placement(point(ifc, 60, 0, 0), ifc.createIfcDirection((0.0, 1.0, 0.0)))
        profile = ifc.createIfcCircleProfileDef("AREA", None, None, 5.0)
        return ifc.createIfcRevolvedAreaSolid(profile, along_y(ifc, x, z), about, 0.7)

    return make


@pytest.mark.parametrize(
    ("solid", "status", "words"),
    [
        (bend(circle(8)), "pass", "(8 in round"),
        (bend(circle(10)), "fail", "(10 in round"),
        (bend(rectangle(12, 4)), "pass", "(12 in wide by 4 in high"),
        (bend(rectangle(12, 6)), "fail", "1 in over"),
        (bend(circle(8), start=0, stop=90, y=50.8), "fail", "(8 in round, skewed 4"),  # It meets the joist at 45.
        (tube((150, 60, 0, circle(6)), (150, 84, 0, circle(10))), "pass", "(8 in round)"),
        (tube((150, 60, 0, circle(8)), (150, 84, 0, circle(12))), "fail", "(10 in round)"),
        (tube((150, 60, 0, rectangle(8, 4)), (150, 84, 0, rectangle(16, 4))), "pass", "(12 in wide by 4 in high)"),
        (tube((150, 60, 0, circle(9.3, 8)), (150, 84, 0, circle(9.3, 8))), "fail", "(9 5/16 in round)"),
        (tube((150, 60, 0, circle(9, 7)), (150, 84, 0, circle(9, 7))), "pass", "(9 in round)"),
        (tube((150, 60, 0, circle(8.8, 3)), (150, 84, 0, circle(8.8, 3))), "pass", "an irregular piece"),
        (tube((150, 60, 0, circle(10, 3)), (150, 84, 0, circle(10, 3))), "fail", "an irregular piece"),
        (extruded(lambda ifc: ifc.createIfcCircleHollowProfileDef("AREA", None, None, 4.6, 0.3)), "fail", "9 3/16 in"),
        (extruded(lambda f: f.createIfcRectangleHollowProfileDef("AREA", None, None, 13.0, 5.0, 0.1)), "pass", "13 in"),
        (extruded(flat_oval), "fail", "(12 in wide by 6 in high oval)"),
        (swept_disk(150, Z), "fail", "(10 in round)"),
        (revolved(150, Z), "fail", "in round, skewed 2"),  # asin(22 / 60) = 21.5 degrees.
    ],
)
def test_one_fitting(solid, status, words):
    (crossing,) = crossings(model(F=solid))
    assert (crossing.status, crossing.elements) == (status, [guid("J1"), guid("F")])
    assert words in crossing.message


def test_a_twisted_duct_takes_more_than_its_size():
    c, s = math.cos(math.radians(10)), math.sin(math.radians(10))
    section = rectangle(12, 4) @ [[c, s], [-s, c]]
    (crossing,) = crossings(model(F=tube((150, 50, 0, section), (150, 90, 0, section))))
    assert (crossing.status, crossing.demand) == ("fail", near(12 * s + 4 * c))
    assert "(12 in wide by 4 in high)" in crossing.message


@pytest.mark.parametrize(("thickness", "status"), [(1.4, "pass"), (1.6, "fail")])
def test_insulation_on_a_bend(thickness, status):
    (crossing,) = crossings(model(F=bend(circle(6))), {"mep": {"insulation": thickness}})
    assert (crossing.status, crossing.demand) == (status, near(6 + 2 * thickness, 0.1))


def test_a_piece_that_comes_back_crosses_twice():
    found = crossings(model(F=bend(circle(6), start=-30, stop=210)))
    assert [check.status for check in found] == ["pass", "pass"]
    assert sorted(check.location[0] for check in found) == near([120, 180], 0.2)


def test_a_joint_in_the_web_is_one_crossing_of_the_larger_piece():
    building = floor()
    building.duct("small", (150, 0, Z), (150, 72.2, Z), 8)
    building.duct("large", (150, 72.2, Z), (150, 100, Z), 10)
    (crossing,) = crossings(model(building))
    assert (crossing.elements[1], crossing.demand) == (guid("large"), near(10))


def test_a_joint_between_a_segment_and_a_bend_is_one_crossing():
    building = floor()
    building.duct("D", (120, 0, Z), (120, 72, Z), 8)
    (crossing,) = crossings(model(building, F=bend(circle(8), start=0, stop=90)))
    assert (crossing.status, crossing.demand) == ("pass", near(8, 0.06))


def test_a_sliver_of_duct_in_the_web_runs_with_its_neighbours():
    building = floor()
    for key, start, stop in (("D1", 0, 71), ("D2", 71, 73), ("D3", 73, 100)):
        building.duct(key, (150, start, Z), (150, stop, Z), 12, 5)
    (crossing,) = crossings(model(building))
    assert crossing.status == "pass"


def test_joined_pieces_share_a_run_and_neighbours_do_not():
    building = floor()
    building.duct("DA", (120, 60, Z), (120, 80, Z), 10)
    building.duct("DB", (150, 110, Z), (170, 110, Z), 10)
    building.duct("DC", (165, 115, Z), (165, 140, Z), 10)  # A tap on DB.
    building.duct("other", (110, 60, Z), (110, 80, Z), 10)  # It touches DA along its side.
    settings = as_settings(None)
    ifc = model(building, F=bend(circle(10), start=0, stop=90, y=80))
    crossings = analyse(read_building([ifc], settings, lambda *_: None), settings).framing.crossings
    places = {one.service.element.guid: one for found in crossings.values() for one in found}
    a, c, other = (places.pop(guid(key)) for key in ("DA", "DC", "other"))
    assert not places
    assert a.run == c.run != other.run
    assert (a.joist.element.guid, c.joist.element.guid) == (guid("J1"), guid("J2"))
    assert a.joist.point(a.x)[:2] == near((120, 72))


def test_assumed_chords_are_named_as_the_source():
    building = bay()
    building.box_joist("J", (0, 72, TOP), (300, 72, TOP))
    (crossing,) = crossings(model(building, F=bend(circle(8))))
    assert "assumed" in crossing.sources["above"] and "assumed" in crossing.sources["below"]


@pytest.mark.parametrize("solid", [swept_disk, revolved, lambda x, z: extruded(flat_oval, x, z)])
@pytest.mark.parametrize(("x", "z"), [(900, Z), (150, Z - 300)])
def test_curved_solids_far_from_the_joists_are_not_meshed(monkeypatch, solid, x, z):
    meshed, kernel = [], Kernel.item
    monkeypatch.setattr(Kernel, "item", lambda *args: meshed.append(args) or kernel(*args))
    assert len(crossings(model(near=solid(150, Z), far=solid(x, z)))) == len(meshed) == 1


def test_a_service_with_only_an_axis_is_unchecked_at_a_joist():
    results = ecospan_bim.check(model(near=axis(150, Z), far=axis(150, Z - 60)))
    about = [check for check in results.checks if {guid("near"), guid("far")} & set(check.elements)]
    assert [(check.status, check.elements) for check in about] == [("unchecked", [guid("near")])]
