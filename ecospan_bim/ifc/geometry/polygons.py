"""Turning flat outlines into triangles, and cutting meshes with planes."""

import math
from collections.abc import Sequence

import numpy as np
import shapely

from ...model.shapes.solid import Floats, Ints, slice_mesh
from ..open_file import Entity

Mesh = tuple[Floats, Ints]
Ring = Sequence[Sequence[float]]
Triangle = tuple[int, int, int]

_MAX_EAR_CORNERS = 32
"""An outline with more corners goes to shapely, as clipping ears slows with the square of their number."""
_ON_PLANE = 1e-7
"""Share of a mesh's size. A vertex that is this near to a cutting plane is on it."""
_RIM_SNAP, _RIM_STRAIGHT = 10, 20
"""Times that tolerance: the grid on which the rim of a cut is closed, and the kink that is taken out of it."""


class NeedsKernelError(Exception):
    """The solid is beyond the direct readers, and goes to ifcopenshell's geometry kernel."""


def curve_points(curve: Entity) -> list[tuple[float, ...]]:
    """The corners of a curve made of straight pieces."""
    kind = curve.is_a()
    if kind == "IfcPolyline":
        return [point[0] for point in curve[0]]
    if kind == "IfcIndexedPolyCurve":
        points, segments = curve[0][0], curve[1]
        if not segments:
            return list(points)
        if all(segment.is_a() == "IfcLineIndex" for segment in segments):
            return [points[i - 1] for segment in segments for i in segment[0]]
    if kind == "IfcCompositeCurve":
        return [p for part in curve[0] for p in curve_points(part.ParentCurve)[:: 1 if part.SameSense else -1]]
    raise NeedsKernelError


def merged(meshes: Sequence[Mesh]) -> Mesh:
    if len(meshes) == 1:
        return meshes[0]
    starts = np.cumsum([0] + [len(vertices) for vertices, _ in meshes])
    faces = [mesh[1] + start for mesh, start in zip(meshes, starts, strict=False)]
    return np.concatenate([vertices for vertices, _ in meshes]), np.concatenate(faces)


def transformed(mesh: Mesh, matrix: Floats) -> Mesh:
    return mesh[0] @ matrix[:3, :3].T + matrix[:3, 3], mesh[1]


def _turn(a: Sequence[float], b: Sequence[float], c: Sequence[float]) -> float:
    """Positive where the path a, b, c turns left."""
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])


def _clip_ears(ring: Ring) -> list[Triangle] | None:
    """Triangulates a small outline without holes, which is nearly every face and profile."""
    left = list(range(len(ring)))
    if sum(_turn(ring[0], ring[i - 1], ring[i]) for i in left) < 0:
        left.reverse()
    triangles: list[Triangle] = []
    while len(left) > 2:
        turns = [_turn(ring[left[i - 2]], ring[left[i - 1]], ring[left[i]]) for i in range(len(left))]
        reflex = [ring[left[i - 1]] for i, turn in enumerate(turns) if turn < 0]
        if not reflex:
            return triangles + [(left[0], left[i - 1], left[i]) for i in range(2, len(left))]
        i = _first_ear(ring, left, turns, reflex)
        if i is None:
            return None
        if turns[i]:
            triangles.append((left[i - 2], left[i - 1], left[i]))
        del left[i - 1]
    return triangles


def _first_ear(ring: Ring, left: list[int], turns: list[float], reflex: Ring) -> int | None:
    """The first i whose corner, `left[i - 1]`, can be cut off: it is straight, or convex with no corner inside it."""
    for i, turn in enumerate(turns):
        a, b, c = ring[left[i - 2]], ring[left[i - 1]], ring[left[i]]
        if turn == 0 or (turn > 0 and not any(_inside(point, a, b, c) for point in reflex)):
            return i
    return None


def _inside(point: Sequence[float], a: Sequence[float], b: Sequence[float], c: Sequence[float]) -> bool:
    return point not in (a, c) and _turn(a, b, point) >= 0 and _turn(b, c, point) >= 0 and _turn(c, a, point) >= 0


def _triangle_corners(area: shapely.Geometry) -> Floats:
    """The corners of the triangles that fill an area, shaped (n, 3, 2)."""
    if not hasattr(shapely, "constrained_delaunay_triangles") or shapely.geos_version < (3, 10, 0):
        raise NeedsKernelError
    try:
        return shapely.get_coordinates(shapely.constrained_delaunay_triangles(area)).reshape(-1, 4, 2)[:, :3]
    except shapely.errors.ShapelyError:
        raise NeedsKernelError from None


def triangulate(rings: Sequence[Ring]) -> list[Triangle]:
    """Triangles of a 2D outline and its holes, as indices into the rings laid end to end."""
    if len(rings) == 1 and len(rings[0]) <= _MAX_EAR_CORNERS and (triangles := _clip_ears(rings[0])) is not None:
        return triangles
    index = {(p[0], p[1]): i for i, p in enumerate(p for ring in rings for p in ring)}
    area = shapely.Polygon(rings[0], rings[1:])
    if not area.is_valid:
        raise NeedsKernelError
    return [(index[tuple(a)], index[tuple(b)], index[tuple(c)]) for a, b, c in _triangle_corners(area).tolist()]


def face_triangles(points: Ring, loops: Sequence[Sequence[int]]) -> list[Triangle]:
    """Triangles of a flat face in space. The first loop of indices is its outline, the others its holes."""
    outer = loops[0]
    if len(outer) < 4 and len(loops) == 1:
        return [(outer[0], outer[1], outer[2])] if len(outer) == 3 else []
    if len(outer) == 4 and len(loops) == 1:
        a, b, c, d = outer  # A concave one must be split along the diagonal that lies inside it.
        first, second = _normal(points[a], points[b], points[c]), _normal(points[a], points[c], points[d])
        if first[0] * second[0] + first[1] * second[1] + first[2] * second[2] >= 0:
            return [(a, b, c), (a, c, d)]
        return [(b, c, d), (b, d, a)]
    u, v = _widest_view(points, outer)
    flat = [i for loop in loops for i in loop]
    triangles = triangulate([[(points[i][u], points[i][v]) for i in loop] for loop in loops])
    return [(flat[a], flat[b], flat[c]) for a, b, c in triangles]


def _widest_view(points: Ring, outline: Sequence[int]) -> tuple[int, int]:
    """The two axes of the coordinate plane in which a face shows largest."""
    fan = [_normal(points[outline[0]], points[outline[i - 1]], points[outline[i]]) for i in range(2, len(outline))]
    normal = [abs(math.fsum(part)) for part in zip(*fan, strict=True)]
    return ((1, 2), (0, 2), (0, 1))[normal.index(max(normal))]


def _normal(a: Sequence[float], b: Sequence[float], c: Sequence[float]) -> tuple[float, float, float]:
    ux, uy, uz, vx, vy, vz = b[0] - a[0], b[1] - a[1], b[2] - a[2], c[0] - a[0], c[1] - a[1], c[2] - a[2]
    return uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx


def extruded(rings: Sequence[Ring], along: Sequence[float]) -> Mesh:
    cap = triangulate(rings)
    base = np.array([(p[0], p[1], 0.0) for ring in rings for p in ring])
    count, start = len(base), 0
    faces = cap + [(a + count, b + count, c + count) for a, b, c in cap]
    for ring in rings:
        for i in range(len(ring)):
            a, b = start + i, start + (i + 1) % len(ring)
            faces += [(a, b, b + count), (a, b + count, a + count)]
        start += len(ring)
    return np.concatenate([base, base + along]), np.array(faces, dtype=np.int64)


def _part_above(corners: Floats, levels: Floats) -> list[Floats]:
    """The outline of the part of a triangle whose level is above zero."""
    outline = []
    for i in range(3):
        if (levels[i - 1] > 0) != (levels[i] > 0):
            outline.append(corners[i] + (corners[i - 1] - corners[i]) * levels[i] / (levels[i] - levels[i - 1]))
        if levels[i] > 0:
            outline.append(corners[i])
    return outline


def clipped(mesh: Mesh, plane: Floats, keep_above: bool) -> Mesh:
    """The part of a closed mesh on one side of the xy plane of a placement, closed again."""
    vertices = (mesh[0] - plane[:3, 3]) @ plane[:3, :3]
    heights = vertices[:, 2] * (1 if keep_above else -1)
    tolerance = _ON_PLANE * float(np.ptp(vertices, axis=0).max())
    if heights.min() > -tolerance:
        return mesh
    heights = np.where(np.abs(heights) < tolerance, 0, heights)[mesh[1]]
    triangles = vertices[mesh[1]]
    kept = triangles[(heights > 0).all(axis=1)].tolist()
    cut = (heights > 0).any(axis=1) & (heights <= 0).any(axis=1)
    for corners, levels in zip(triangles[cut], heights[cut], strict=True):
        outline = _part_above(corners, levels)
        kept += [[outline[0], outline[i - 1], outline[i]] for i in range(2, len(outline))]
    if not kept:
        return np.empty((0, 3)), np.empty((0, 3), dtype=np.int64)
    rim = shapely.union_all(
        shapely.linestrings(slice_mesh(triangles, heights)[:, :, :2]), grid_size=_RIM_SNAP * tolerance
    )
    cap = _triangle_corners(shapely.simplify(shapely.build_area(rim), _RIM_STRAIGHT * tolerance))
    if not len(cap):
        raise NeedsKernelError
    points = np.concatenate([np.array(kept), np.pad(cap, ((0, 0), (0, 0), (0, 1)))]).reshape(-1, 3)
    return transformed((points, np.arange(len(points), dtype=np.int64).reshape(-1, 3)), plane)
