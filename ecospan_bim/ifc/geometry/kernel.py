"""Meshing with ifcopenshell's geometry kernel, in the file's unit.

The kernel works on copies in a file of our own, so the user's model is never changed. What it would misread is
respelled there: it leaves an intersection with a half space uncut, and gives a centre-line profile no thickness.
"""

from collections.abc import Sequence
from functools import cached_property
from typing import Any

import ifcopenshell
import ifcopenshell.guid
import numpy as np
import shapely

from ...model.shapes.solid import Floats
from ..open_file import Entity
from ..shared_log import LOG_LOCK
from ..validity import verify
from .polygons import Mesh, NeedsKernelError
from .profiles import Ring, profile_rings, thickened

Cutter = tuple[Floats, Sequence[Entity]]
"""The items of an opening, after the matrix that places them in its host's coordinates."""
_REDRAWN = (
    "IfcCenterLineProfileDef",
    "IfcIShapeProfileDef",
    "IfcUShapeProfileDef",
    "IfcCShapeProfileDef",
    "IfcLShapeProfileDef",
)
"""These get the outline that the direct reader gives, so that a member has one section whether it is cut or not."""
_JOINED_PLACES = 7
"""The pieces of a curve join where their ends agree to this many decimal places."""


class Kernel:
    """Meshes the items of one file."""

    def __init__(self, ifc: Any, metres_per_unit: float) -> None:
        self._ifc, self.metres_per_unit = ifc, metres_per_unit
        self._known: dict[int, Entity] = {}

    @cached_property
    def _copies(self) -> Any:
        return ifcopenshell.file(schema=self._ifc.schema_identifier)

    @cached_property
    def _context(self) -> Entity:
        """Making it also makes the project, from which the kernel takes its units."""
        origin = self._new("IfcAxis2Placement3D", self._new("IfcCartesianPoint", (0.0, 0.0, 0.0)))
        context = self._new("IfcGeometricRepresentationContext", None, "Model", 3, None, origin)
        given = self._ifc.by_type("IfcProject")[0].UnitsInContext.Units
        used = tuple(unit for unit in given if getattr(unit, "UnitType", "") in ("LENGTHUNIT", "PLANEANGLEUNIT"))
        units = self._new("IfcUnitAssignment", self._copied(used))
        self._new("IfcProject", ifcopenshell.guid.new(), RepresentationContexts=[context], UnitsInContext=units)
        return context

    def item(self, item: Entity) -> Mesh:
        return self._mesh(self._copy([item])[0])

    def cut(self, mapping: Floats, item: Entity, cutters: Sequence[Cutter]) -> Mesh:
        """A mapped item with the openings cut out."""
        host = self._product("IfcBuildingElementProxy", np.eye(4), [self._mapped(mapping, self._copy([item]))])
        for matrix, solids in cutters:
            opening = self._product("IfcOpeningElement", matrix, self._copy(solids))
            # By name, since ifcopenshell 0.8 refuses None for IFC2X3's owner history.
            related = {"RelatingBuildingElement": host, "RelatedOpeningElement": opening}
            self._new("IfcRelVoidsElement", ifcopenshell.guid.new(), **related)
        return self._mesh(host)

    def _new(self, kind: str, *values: Any, **named: Any) -> Entity:
        return self._copies.create_entity(kind, *values, **named)

    def _mapped(self, mapping: Floats, items: Sequence[Entity]) -> Entity:
        if np.array_equal(mapping, np.eye(4)):
            return items[0]
        scales = np.linalg.norm(mapping[:3, :3], axis=0)
        x, y, z = (self._new("IfcDirection", axis) for axis in (mapping[:3, :3] / scales).T.tolist())
        origin, (sx, sy, sz) = self._new("IfcCartesianPoint", mapping[:3, 3].tolist()), scales.tolist()
        target = self._new("IfcCartesianTransformationOperator3DnonUniform", x, y, origin, sx, z, sy, sz)
        body = self._new("IfcShapeRepresentation", self._context, "Body", "SolidModel", items)
        source = self._new("IfcRepresentationMap", self._context.WorldCoordinateSystem, body)
        return self._new("IfcMappedItem", source, target)

    def _product(self, kind: str, matrix: Floats, items: Sequence[Entity]) -> Entity:
        x_axis, _, z_axis, origin = matrix[:3].T.tolist()
        directions = self._new("IfcDirection", z_axis), self._new("IfcDirection", x_axis)
        axes = self._new("IfcAxis2Placement3D", self._new("IfcCartesianPoint", origin), *directions)
        body = self._new("IfcShapeRepresentation", self._context, "Body", "SolidModel", items)
        return self._new(
            kind,
            ifcopenshell.guid.new(),
            ObjectPlacement=self._new("IfcLocalPlacement", None, axes),
            Representation=self._new("IfcProductDefinitionShape", None, None, [body]),
        )

    def _shape(self, entity: Entity) -> tuple[Floats, Any, Any]:
        """Its vertices, and the indices of its faces and of its edges."""
        import ifcopenshell.geom  # Slow to load, and most models never need it.

        with LOG_LOCK:
            shape = ifcopenshell.geom.create_shape(ifcopenshell.geom.settings(), entity)
        geometry = getattr(shape, "geometry", shape)
        return (
            np.array(geometry.verts, dtype=float).reshape(-1, 3) / self.metres_per_unit,
            geometry.faces,
            geometry.edges,
        )

    def _mesh(self, entity: Entity) -> Mesh:
        vertices, faces, _ = self._shape(entity)
        return vertices, np.array(faces, dtype=np.int64).reshape(-1, 3)

    def _copy(self, items: Sequence[Entity]) -> list[Entity]:
        verify(*items)
        _ = self._context
        return [self._copied(item) for item in items]

    def _copied(self, value: Any) -> Any:
        if isinstance(value, tuple):
            nested = value and not isinstance(value[0], int | float)
            return [self._copied(part) for part in value] if nested else value
        if not hasattr(value, "is_a"):
            return value
        if not value.id():
            return self._new(value.is_a(), value[0])
        if value.id() not in self._known:
            self._known[value.id()] = self._respelled(value) or self._as_written(value)
        return self._known[value.id()]

    def _as_written(self, entity: Entity) -> Entity:
        copy = self._new(entity.is_a())
        for index in range(len(entity)):
            if (value := entity[index]) is not None and copy.attribute_type(index) != "DERIVED":
                copy[index] = self._copied(value)
        return copy

    def _respelled(self, entity: Entity) -> Entity | None:
        kind = entity.is_a()
        if entity.is_a("IfcRepresentationContext"):
            return self._context
        if kind in _REDRAWN:
            outline, *holes = map(self._polyline, self._rings(entity))
            if holes:
                return self._new("IfcArbitraryProfileDefWithVoids", "AREA", None, outline, holes)
            return self._new("IfcArbitraryClosedProfileDef", "AREA", None, outline)
        if entity.is_a("IfcBooleanResult") and entity[0] == "INTERSECTION":
            solid, other = (entity[2], entity[1]) if entity[1].is_a("IfcHalfSpaceSolid") else (entity[1], entity[2])
            if other.is_a("IfcHalfSpaceSolid"):
                return self._new("IfcBooleanResult", "DIFFERENCE", self._copied(solid), self._outside(solid, other))
        return None

    def _outside(self, solid: Entity, half_space: Entity) -> Entity:
        """What must be taken from a solid to leave its part in a half space."""
        if half_space.is_a("IfcPolygonalBoundedHalfSpace"):
            return self._new("IfcBooleanResult", "DIFFERENCE", self._copied(solid), self._copied(half_space))
        return self._new("IfcHalfSpaceSolid", self._copied(half_space[0]), not half_space[1])

    def _rings(self, profile: Entity) -> Sequence[Ring]:
        try:
            return profile_rings(profile)
        except NeedsKernelError:  # A centre line with round bends.
            vertices, _, edges = self._shape(self._copied(profile[2]))
            pieces = shapely.MultiLineString(
                vertices[np.array(edges).reshape(-1, 2), :2].round(_JOINED_PLACES).tolist()
            )
            return thickened(shapely.line_merge(pieces), profile[3])

    def _polyline(self, ring: Ring) -> Entity:
        points = [self._new("IfcCartesianPoint", (float(x), float(y))) for x, y in ring]
        return self._new("IfcPolyline", [*points, points[0]])
