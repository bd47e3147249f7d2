"""The direct mesher against the kernel, profiles, grid placements and schema names."""

import math
import random

import ifcopenshell
import ifcopenshell.geom
import ifcopenshell.guid
import numpy as np
import pytest
from building import bay, lay

import ecospan_bim
from ecospan_bim.ifc.geometry.kernel import Kernel
from ecospan_bim.ifc.geometry.meshing import Mesher
from ecospan_bim.ifc.geometry.placement import Placements
from ecospan_bim.model.shapes.solid import area_vectors
from ifc_samples import Encoding, Standard, write


class Solids:
    """A file in metres."""

    def __init__(self):
        self.ifc = ifcopenshell.file(schema="IFC4")
        self.new = self.ifc.create_entity
        units = [self.new("IfcSIUnit", None, "LENGTHUNIT", None, "METRE")]
        self.new("IfcProject", ifcopenshell.guid.new(), UnitsInContext=self.new("IfcUnitAssignment", units))
        self.kernel = Kernel(self.ifc, 1.0)

    def point(self, *values):
        return self.new("IfcCartesianPoint", [float(value) for value in values])

    def direction(self, *values):
        return self.new("IfcDirection", [float(value) for value in values])

    def line(self, *points):
        return self.new("IfcPolyline", [self.point(*point) for point in points])

    def axes(self, origin=(0, 0, 0), z=(0, 0, 1), x=(1, 0, 0)):
        return self.new("IfcAxis2Placement3D", self.point(*origin), self.direction(*z), self.direction(*x))

    def prism(self, profile, depth=1.0, axes=None, along=(0, 0, 1)):
        return self.new("IfcExtrudedAreaSolid", profile, axes or self.axes(), self.direction(*along), depth)

    def mesh(self, item):
        return Mesher(self.kernel).items([item])


def measures(mesh):
    """Its bounds, its surface area and the centroid of its surface, none of which depends on how it is triangulated."""
    triangles = mesh[0][mesh[1]]
    areas = np.linalg.norm(area_vectors(triangles), axis=1)
    centroid = np.average(triangles.mean(axis=1), axis=0, weights=areas)
    return [*triangles.min(axis=(0, 1)), *triangles.max(axis=(0, 1)), areas.sum(), *centroid]


def random_profile(made, rng):
    wide, deep, thick = rng.uniform(0.2, 0.5), rng.uniform(0.2, 0.5), rng.uniform(0.01, 0.04)
    turn = rng.uniform(0, math.tau)
    place = made.new(
        "IfcAxis2Placement2D", made.point(wide / 9, deep / 7), made.direction(math.cos(turn), math.sin(turn))
    )
    sizes = {
        "IfcRectangleProfileDef": (wide, deep),
        "IfcRectangleHollowProfileDef": (wide, deep, thick),
        "IfcIShapeProfileDef": (wide, deep, thick, 1.5 * thick),
        "IfcUShapeProfileDef": (deep, wide, thick, 1.5 * thick),
        "IfcCShapeProfileDef": (deep, wide, thick, 2 * thick),
        "IfcLShapeProfileDef": (deep, wide, thick),
    }
    if (kind := rng.choice([*sizes, "star"])) in sizes:
        return made.new(kind, "AREA", None, place, *sizes[kind])
    radii = [rng.uniform(0.1, 0.4) for _ in range(9)]
    star = [(r * math.cos(i * math.tau / 9), r * math.sin(i * math.tau / 9)) for i, r in enumerate(radii)]
    return made.new("IfcArbitraryClosedProfileDef", "AREA", None, made.line(*star, star[0]))


@pytest.mark.parametrize("seed", range(40))
def test_the_direct_mesher_agrees_with_the_kernel(seed):
    made, rng = Solids(), random.Random(seed)

    def vector():
        return np.array([rng.uniform(-1, 1) for _ in range(3)])

    origin, z = vector(), vector()
    along = (rng.uniform(-0.2, 0.2), rng.uniform(-0.2, 0.2), 1)
    solid = made.prism(random_profile(made, rng), 3.0, made.axes(origin, z, np.cross(z, vector())), along)
    for distance, sense in [(2.5, 1), (0.4, -1)][: rng.randrange(3)]:
        axis, flag = z / np.linalg.norm(z), rng.random() < 0.5
        normal = (axis + 0.4 * vector()) * sense * (-1 if flag else 1)
        plane = made.new("IfcPlane", made.axes(origin + distance * axis, normal, np.cross(normal, vector())))
        solid = made.new("IfcBooleanClippingResult", "DIFFERENCE", solid, made.new("IfcHalfSpaceSolid", plane, flag))
    shape = ifcopenshell.geom.create_shape(ifcopenshell.geom.settings(), solid)
    theirs = np.reshape(shape.verts, (-1, 3)), np.reshape(shape.faces, (-1, 3))
    assert measures(Mesher(None).items([solid])) == pytest.approx(measures(theirs), abs=1e-4)


@pytest.mark.parametrize("by_kernel", [False, True])
@pytest.mark.parametrize("bounded", [False, True])
def test_an_intersection_keeps_what_is_in_the_half_space(bounded, by_kernel):
    made = Solids()
    cube = made.prism(made.new("IfcRectangleProfileDef", "AREA", None, None, 2.0, 2.0))
    half = [made.new("IfcPlane", made.axes((0, 0, 0.25))), True]
    if bounded:
        half += [made.axes(), made.line((0, -5), (5, -5), (5, 5), (0, 5), (0, -5))]
    half = made.new("IfcPolygonalBoundedHalfSpace" if bounded else "IfcHalfSpaceSolid", *half)
    solid = made.new("IfcBooleanResult", "INTERSECTION", cube, half)
    found = measures(made.kernel.item(solid) if by_kernel else made.mesh(solid))
    assert found[:7] == pytest.approx([0 if bounded else -1, -1, 0, 1, 1, 0.25, 5.5 if bounded else 10], abs=1e-4)


@pytest.mark.parametrize("bend", ["sharp", "sharp by kernel", "round"])
def test_a_centre_line_has_its_thickness(bend):
    made, curve = Solids(), None
    if bend == "round":
        corner = 0.1 - 0.1 / math.sqrt(2)
        points = made.new("IfcCartesianPointList2D", [(1.0, 0.0), (0.1, 0.0), (corner, corner), (0.0, 0.1), (0.0, 2.0)])
        segments = [("IfcLineIndex", (1, 2)), ("IfcArcIndex", (2, 3, 4)), ("IfcLineIndex", (4, 5))]
        curve = made.new("IfcIndexedPolyCurve", points, [made.new(*segment) for segment in segments])
    profile = made.new("IfcCenterLineProfileDef", "AREA", None, curve or made.line((1, 0), (0, 0), (0, 2)), 0.02)
    mesh = made.kernel.item if bend.endswith("kernel") else made.mesh
    length = 2.8 + 0.05 * math.pi if curve else 3
    area = 2 * (length + 0.02) + 2 * 0.02 * length
    assert measures(mesh(made.prism(profile)))[:7] == pytest.approx([-0.01, -0.01, 0, 1, 2, 1, area], abs=2e-3)


@pytest.mark.parametrize(
    "second, offsets, same_sense, origin, x_axis",
    [
        ("straight", (0.0, 0.0), True, (103, 0, 0), (1, 0)),
        ("straight", (1.0, 2.0, 5.0), True, (101, 1, 5), (1, 0)),  # Each offset is to the left of its axis.
        ("straight", (1.0, 0.0), False, (103, -1, 0), (-1, 0)),
        ("round", (3.0, 1.0), True, (104, 3, 0), (1, 0)),
    ],
)
def test_a_grid_placement(second, offsets, same_sense, origin, x_axis):
    made = Solids()
    circle = made.new("IfcCircle", made.new("IfcAxis2Placement2D", made.point(0, 0)), 6.0)
    u = made.new("IfcGridAxis", "A", made.line((0, 0), (9, 0)), same_sense)
    v = made.new("IfcGridAxis", "1", circle if second == "round" else made.line((3, 1), (3, 9)), True)
    place = made.new("IfcLocalPlacement", None, made.axes((100, 0, 0)))
    made.new("IfcGrid", ifcopenshell.guid.new(), ObjectPlacement=place, UAxes=[u], VAxes=[v])
    placement = made.new("IfcGridPlacement", made.new("IfcVirtualGridIntersection", [u, v], offsets))
    matrix = Placements("m.ifc").world(placement)
    assert [*matrix[:3, 3], *matrix[:2, 0]] == pytest.approx([*origin, *x_axis])


@pytest.mark.parametrize(
    "family, name",
    [
        *(("IFC4X3", name) for name in ("IFC4X3", "IFC4X3_ADD1", "IFC4X3_TC1", "IFC4X3_RC4")),
        *(("IFC4", name) for name in ("IFC4X1", "IFC4X2", "IFC4_ADD2_TC1")),
        ("IFC2X3", "IFC2X3_TC1"),
    ],
)
def test_every_edition_of_a_schema_is_read_and_kept(tmp_path, family, name):
    path = write(lay(bay(drop=4.5), Standard(3), at=(96,)), tmp_path / "m.ifc", Encoding(family))
    expected = ecospan_bim.check(path, fixes=False).to_json()["checks"]
    usual = ifcopenshell.open(path).schema_identifier
    data = path.read_bytes().replace(f"(('{usual}'))".encode(), f"(('{name}'))".encode())
    assert name.encode() in data
    path.write_bytes(data)
    results = ecospan_bim.check(path, fixes=False)
    assert results.to_json()["checks"] == expected
    ecospan_bim.write(results, tmp_path / "out")
    checked = (tmp_path / "out" / "m.checked.ifc").read_bytes()
    assert checked.startswith(data[: data.rindex(b"ENDSEC")]) and b"Ecospan_" in checked[len(data) :]
