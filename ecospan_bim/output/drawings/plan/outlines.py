"""The outline of each distinct shape in plan, in its own frame."""

from collections.abc import Sequence

import numpy as np
import shapely

from ....model.shapes.outline import footprint
from ....model.shapes.solid import Body, Shape

Rings = list[list[float]]
"""Each ring is x, y, x, y... One of two points is a line."""

_WIDEST_STRAIGHT = 20.0
"""Inches. A beam or wall whose box is wider may be bent or curved, so it is not drawn as that box."""
_TOLERANCE = 0.2
"""Inches. Outlines are simplified, and slivers closed, by this much."""
_LEAST_PLAN_AREA = 0.01
"""Square inches. A triangle that covers less in plan is left out."""


def _flat(ring: shapely.Geometry) -> list[float]:
    return shapely.get_coordinates(ring)[:-1].round(1).ravel().tolist()


def _box(shape: Shape) -> Rings:
    x, y = round(shape.size[0], 1), round(shape.size[1], 1)
    return [[0, 0, x, 0, x, y, 0, y]]


def _shadow(shape: Shape, holes: Sequence[Body]) -> Rings:
    """What a shape covers in plan, less its holes."""
    lying = shape.triangles[np.abs(shape.normals[:, 2]) * shape.areas > _LEAST_PLAN_AREA, :, :2].round(2)
    pieces = shapely.polygons(np.unique(lying, axis=0))
    united = shapely.union_all(pieces[shapely.is_valid(pieces)], grid_size=1e-4)
    shadow = united.buffer(_TOLERANCE, join_style="mitre").simplify(_TOLERANCE)
    if holes:
        shadow -= shapely.union_all(list(map(footprint, holes)), grid_size=1e-4)
    return [_flat(ring) for ring in shapely.get_rings(shapely.get_parts(shadow))] or _box(shape)


def _hulls(shapes: Sequence[Shape]) -> list[Rings]:
    """Services come in very many shapes, so all are outlined at once."""
    owners = np.repeat(np.arange(len(shapes)), [len(shape.vertices) for shape in shapes])
    lines = shapely.linestrings(np.concatenate([shape.vertices[:, :2] for shape in shapes]), indices=owners)
    points, owners = shapely.get_coordinates(
        shapely.simplify(shapely.convex_hull(lines), _TOLERANCE), return_index=True
    )
    flat, ends = points.round(1).ravel().tolist(), (2 * np.bincount(owners, minlength=len(shapes)).cumsum()).tolist()
    return [[flat[start:stop]] for start, stop in zip([0, *ends], ends, strict=False)]


def _outline(shape: Shape, kind: str, holes: Sequence[Body]) -> Rings:
    length, width, _ = shape.size
    if kind == "joist" or not len(shape.faces):
        return [[0, round(width / 2, 1), round(length, 1), round(width / 2, 1)]]
    return _shadow(shape, holes) if kind == "slab" or width > _WIDEST_STRAIGHT else _box(shape)


def outlines(shapes: Sequence[tuple[Shape, str, Sequence[Body]]]) -> list[Rings]:
    """For each shape, the kind of member that it is, and the holes in its own frame. A joist is its centreline."""
    services = [shape for shape, kind, _ in shapes if kind in ("duct", "pipe")]
    hulls = iter(_hulls(services) if services else ())
    return [next(hulls) if kind in ("duct", "pipe") else _outline(shape, kind, holes) for shape, kind, holes in shapes]
