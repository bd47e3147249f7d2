"""A box around solids that only the kernel can mesh, found without meshing them."""

from collections.abc import Sequence

import numpy as np

from ...model.shapes.solid import NEVER_ZERO, Floats
from ..open_file import MAX_NESTING, Entity
from .placement import axis_matrix
from .polygons import NeedsKernelError
from .profiles import profile_rings

_CORNERS = np.array([(x, y, z) for x in (-1, 1) for y in (-1, 1) for z in (-1, 1)], dtype=float)
_FACET_ALLOWANCE = 1.05
"""A profile's reach is grown by this, as a true curve may lie outside the points that stand for it."""
_SWEPT = ("IfcRevolvedAreaSolid", "IfcSurfaceCurveSweptAreaSolid", "IfcFixedReferenceSweptAreaSolid")


def is_costly(item: Entity) -> bool:
    """Whether it is one of the curved solids in which ducts, pipes and their fittings are usually written."""
    if item.is_a() != "IfcExtrudedAreaSolid":
        return any(map(item.is_a, (*_SWEPT, "IfcSweptDiskSolid", "IfcAdvancedBrep", "IfcBooleanResult")))
    try:
        profile_rings(item[0])
    except NeedsKernelError:
        return True
    return False


def around(items: Sequence[Entity]) -> Floats | None:
    """Points whose hull holds the items, often with much to spare. None where that cannot be told."""
    try:
        return np.concatenate([_solid(item) for item in items])
    except NeedsKernelError:
        return None


def _grown(points: Floats, reach: float) -> Floats:
    low, high = points.min(axis=0), points.max(axis=0)
    return (low + high) / 2 + _CORNERS * ((high - low) / 2 + reach)


def _solid(item: Entity) -> Floats:
    for _ in range(MAX_NESTING):
        if not item.is_a("IfcBooleanResult") or item[0] == "UNION":
            break
        item = item[1]
    match item.is_a():
        case "IfcAdvancedBrep" | "IfcFacetedBrep":
            return _points(item[0])
        case "IfcSweptDiskSolid" | "IfcSweptDiskSolidPolygonal":
            return _grown(_points(item[0]), item[1])
        case "IfcExtrudedAreaSolid":
            direction = np.array(item[2][0])
            path = np.array([(0, 0, 0), direction * item[3] / np.linalg.norm(direction)])
        case "IfcRevolvedAreaSolid":
            centre = np.array([item[2][0][0]])
            path = _grown(centre, float(np.linalg.norm(centre)))
        case "IfcSurfaceCurveSweptAreaSolid" | "IfcFixedReferenceSweptAreaSolid":
            path = _points(item[2])
        case _:
            raise NeedsKernelError
    position = axis_matrix(item[1])
    return _grown(path, _profile_reach(item[0])) @ position[:3, :3].T + position[:3, 3]


def _profile_reach(profile: Entity) -> float:
    try:
        points = np.array(profile_rings(profile)[0])
    except NeedsKernelError:
        if not profile.is_a("IfcArbitraryClosedProfileDef"):
            raise
        points = _points(profile[2])
    return _FACET_ALLOWANCE * float(np.linalg.norm(points, axis=1).max())


def _points(root: Entity) -> Floats:
    """The box around the points that define a curve or a shell, grown by as much as its arcs may bulge."""
    points: list[Sequence[float]] = []
    bulge, waiting, seen = 0.0, [root], {root.id()}
    while waiting:
        entity = waiting.pop()
        match entity.is_a():
            case "IfcCartesianPoint":
                points.append(entity[0])
            case "IfcIndexedPolyCurve":
                points += entity[0][0]
                bulge = max(bulge, _arc_bulge(entity))
            case "IfcCircle" | "IfcEllipse":
                bulge = max(bulge, *_radii(entity))
                waiting.append(entity[0][0])
            case "IfcAdvancedFace":
                surface_bulge, surface_parts = _surface(entity[1])
                bulge = max(bulge, surface_bulge)
                waiting += [*surface_parts, *entity[0]]
            case "IfcTrimmedCurve" if entity[0].is_a() == "IfcLine":
                points += _line_ends(entity)
            case "IfcLine" | "IfcDirection":
                pass
            case _:
                fresh = {part.id(): part for part in _parts(tuple(entity)) if part.id() not in seen}
                seen.update(fresh)
                waiting += fresh.values()
    if not points:
        raise NeedsKernelError
    return _grown(np.array([(*point, 0.0)[:3] for point in points]), bulge)


def _radii(entity: Entity) -> list[float]:
    """Of a circle, an ellipse, a sphere or a torus: every attribute after its position."""
    return [entity[i] for i in range(1, len(entity))]


def _arc_bulge(curve: Entity) -> float:
    points = curve[0][0]
    arcs = (segment[0] for segment in curve[1] or () if segment.is_a() == "IfcArcIndex")
    return max((_diameter(*(np.array(points[i - 1]) for i in arc[:3])) for arc in arcs), default=0.0)


def _surface(surface: Entity) -> tuple[float, list[Entity]]:
    """How far a face on this surface may bulge past its edges, and the entities whose points also bound it."""
    if surface.is_a() in ("IfcSphericalSurface", "IfcToroidalSurface"):
        return sum(_radii(surface)), [surface[0][0]]
    return 0.0, [surface] if surface.is_a("IfcBSplineSurface") else []


def _line_ends(trimmed: Entity) -> list[Sequence[float]]:
    """Each trim is a point, or a distance along the line."""
    start, vector = np.array(trimmed[0][0][0]), trimmed[0][1]
    step = np.array(vector[0][0]) * vector[1] / np.linalg.norm(vector[0][0])
    return [trim[0] if trim.id() else start + step * trim[0] for trim in (*trimmed[1], *trimmed[2])]


def _parts(value: object) -> list[Entity]:
    if isinstance(value, tuple | list):
        return [part for inner in value for part in _parts(inner)]
    return [value] if hasattr(value, "is_a") and value.id() else []  # type: ignore[attr-defined]


def _diameter(a: Floats, b: Floats, c: Floats) -> float:
    """Of the circle through three points. An arc under a half circle keeps within its chord's length of them."""
    ba, bc, chord = a - b, c - b, float(np.linalg.norm(c - a))
    cosine = float(ba @ bc / (np.linalg.norm(ba) * np.linalg.norm(bc)))
    return chord if cosine <= 0 else chord / max(1 - cosine**2, NEVER_ZERO) ** 0.5
