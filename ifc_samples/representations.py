"""Writes shapes in the encoding's kind of geometry."""

from . import faces
from .elements import Axes
from .geometry import Frame, Prism, Ring, Section, Shape, Y, Z
from .step import Step, listed, string

_KINDS = {"extrusion": "SweptSolid", "clipped": "Clipping", "brep": "Brep"}
_OVERRUN = 6.0  # What a clipped solid loses to its cut.


class Representations:
    def __init__(self, step: Step) -> None:
        self.step = step
        self.encoding = step.encoding
        self.context = step.add("IfcGeometricRepresentationContext", "$,'Model',3,1.E-05", step.axes(Frame()), "$")
        self._body_context, self._axis_context = (
            step.add("IfcGeometricRepresentationSubContext", name, "'Model',*,*,*,*", self.context, "$", view, "$")
            for name, view in (("'Body'", ".MODEL_VIEW."), ("'Axis'", ".GRAPH_VIEW."))
        )
        self._maps: dict[Shape, str] = {}
        self._profiles: dict[Section, str] = {}

    def product(self, shape: Shape | None) -> str:
        if shape is None:
            return "$"
        found = []
        if shape.axis and (self.encoding.naming == "revit" or not shape.prisms):
            found.append(self._axis(shape.axis))
        if shape.prisms:
            found.append(self._mapped(shape) if self.encoding.mapped or self.encoding.mirrored else self._body(shape))
        return self.step.add("IfcProductDefinitionShape", "$,$", listed(found))

    def grid(self, families: tuple[Axes, ...]) -> tuple[str, ...]:
        """A grid's footprint, then its lists of axes."""
        step, sign = self.step, -1 if self.encoding.mirrored else 1
        lines = [
            {tag: self._polyline(tuple((sign * x, y) for x, y in ends)) for tag, ends in f.items()} for f in families
        ]
        curves = step.add("IfcGeometricCurveSet", listed(line for family in lines for line in family.values()))
        footprint = step.add("IfcShapeRepresentation", self.context, "'FootPrint','GeometricCurveSet'", f"({curves})")
        axes = [listed(step.add("IfcGridAxis", string(tag), line, ".T.") for tag, line in f.items()) for f in lines]
        return step.add("IfcProductDefinitionShape", "$,$", f"({footprint})"), *axes

    def _axis(self, length: float) -> str:
        line = self._polyline(((0, 0), (-length if self.encoding.mirrored else length, 0)))
        return self.step.add("IfcShapeRepresentation", self._axis_context, "'Axis','Curve2D'", f"({line})")

    def _mapped(self, shape: Shape) -> str:
        step = self.step
        if shape not in self._maps:
            source = step.add("IfcRepresentationMap", step.axes(Frame()), self._body(shape))
            x, y, z = map(step.direction, ((-1, 0, 0), Y, Z)) if self.encoding.mirrored else "$$$"
            target = step.shared("IfcCartesianTransformationOperator3D", x, y, step.point((0, 0, 0)), "1.", z)
            self._maps[shape] = f"{source},{target}"
        item = step.add("IfcMappedItem", self._maps[shape])
        return step.add("IfcShapeRepresentation", self._body_context, "'Body','MappedRepresentation'", f"({item})")

    def _body(self, shape: Shape) -> str:
        solid = {
            "extrusion": self._extrusion,
            "clipped": self._clipped,
            "brep": self._brep,
            "triangulated": self._triangulated,
            "polygonal": self._polygonal,
        }[self.encoding.geometry]
        kind = string(_KINDS.get(self.encoding.geometry, "Tessellation"))
        items = listed(map(solid, shape.prisms))
        return self.step.add("IfcShapeRepresentation", self._body_context, "'Body'", kind, items)

    def _polyline(self, points: Ring) -> str:
        return self.step.shared("IfcPolyline", listed(map(self.step.point, points)))

    def _profile(self, section: Section) -> str:
        step, naming = self.step, self.encoding.naming
        name = string(section.name if naming in ("revit", "tekla") else None)
        if section.parametric and naming != "revit":
            entity, sizes = section.parametric
            position = step.shared("IfcAxis2Placement2D", step.point((0, 0)), "$")
            radii = ("$", *step.since_ifc4("$,$")) if entity == "IfcIShapeProfileDef" else ()
            return step.add(entity, ".AREA.", name, position, *map(step.length, sizes), *radii)
        outline, *holes = (self._polyline(ring + ring[:1]) for ring in (section.outline, *section.holes))
        if holes:
            return step.add("IfcArbitraryProfileDefWithVoids", ".AREA.", name, outline, listed(holes))
        return step.add("IfcArbitraryClosedProfileDef", ".AREA.", name, outline)

    def _extrusion(self, prism: Prism) -> str:
        step = self.step
        if prism.section not in self._profiles:
            self._profiles[prism.section] = self._profile(prism.section)
        profile = self._profiles[prism.section]
        return step.add(
            "IfcExtrudedAreaSolid", profile, step.axes(prism.frame), step.direction(Z), step.length(prism.length)
        )

    def _clipped(self, prism: Prism) -> str:
        step = self.step
        stock = self._extrusion(prism._replace(length=prism.length + _OVERRUN))
        plane = step.add("IfcPlane", step.axes(prism.frame._replace(origin=prism.frame.point(0, 0, prism.length))))
        return step.add("IfcBooleanClippingResult", ".DIFFERENCE.", stock, step.add("IfcHalfSpaceSolid", plane, ".F."))

    def _brep(self, prism: Prism) -> str:
        step = self.step
        points = [step.point(vertex) for vertex in faces.vertices(prism)]
        shell = []
        for face in faces.polygons(prism.section):
            outer, *inner = (step.add("IfcPolyLoop", listed(points[i] for i in loop)) for loop in face)
            bounds = [step.add("IfcFaceOuterBound", outer, ".T."), *(step.add("IfcFaceBound", i, ".T.") for i in inner)]
            shell.append(step.add("IfcFace", listed(bounds)))
        return step.add("IfcFacetedBrep", step.add("IfcClosedShell", listed(shell)))

    def _point_list(self, prism: Prism) -> str:
        points = listed(map(self.step.coordinates, faces.vertices(prism)))
        return self.step.add("IfcCartesianPointList3D", points, *(["$"] if self.encoding.schema == "IFC4X3" else []))

    def _triangulated(self, prism: Prism) -> str:
        triangles = listed(map(_indices, faces.triangles(prism.section)))
        return self.step.add("IfcTriangulatedFaceSet", self._point_list(prism), "$,.T.", triangles, "$")

    def _polygonal(self, prism: Prism) -> str:
        shell = []
        for face in faces.polygons(prism.section):
            outer, *inner = map(_indices, face)
            if inner:
                shell.append(self.step.add("IfcIndexedPolygonalFaceWithVoids", outer, listed(inner)))
            else:
                shell.append(self.step.add("IfcIndexedPolygonalFace", outer))
        return self.step.add("IfcPolygonalFaceSet", self._point_list(prism), ".T.", listed(shell), "$")


def _indices(loop: faces.Loop) -> str:
    return listed(i + 1 for i in loop)
