"""A solid as it is seen from above: its outline, and its levels over any point."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely

from .solid import Body, Floats, Shape, per_shape

Area = Any
"""A shapely geometry in plan."""

GRID = 1e-4
"""Inches. Outlines are united on this grid. Without one, GEOS can lose a triangle where two edges all but coincide."""
_UPRIGHT = 0.05
"""A face whose unit normal rises less than this stands upright, and casts no shadow in plan."""
_LEAST_FACE = 1e-4
"""Square inches. A smaller face is a sliver that the exporter left."""
_CRACK = 0.02
"""Inches. Cracks up to twice this wide between a mesh's faces are closed."""
_STRAIGHT = 0.005
"""Inches. A corner this near the line through its neighbours is dropped."""
_MOST_PAIRS = 500_000
"""Pairs of a point and a face that are tried at once, which bounds the memory used."""
_THROUGH_SHARE, _THROUGH_DEPTH = 0.7, 6.0
"""A cut that takes this share of a slab's thickness, or this many inches, leaves no deck under it."""


def _lying_triangles(shape: Shape) -> Floats:
    return shape.triangles[(np.abs(shape.normals[:, 2]) > _UPRIGHT) & (shape.areas > _LEAST_FACE)]


def shadow(triangles: Floats) -> Area:
    """The area that some flat triangles cover."""
    united = shapely.union_all(shapely.make_valid(shapely.polygons(triangles)), grid_size=GRID)
    return united.buffer(_CRACK, join_style="mitre").buffer(-_CRACK, join_style="mitre").simplify(_STRAIGHT)


@per_shape
def own_footprint(shape: Shape) -> Area:
    """A shape's shadow in plan, in its own frame."""
    return shadow(_lying_triangles(shape)[:, :, :2])


def footprint(body: Body) -> Area:
    """A body's shadow in plan."""
    c, s = body.direction
    turn = np.array([[c, s], [-s, c]])
    return shapely.transform(own_footprint(body.shape), lambda xy: xy @ turn + body.origin[:2])


@per_shape
def _lying_faces(shape: Shape) -> tuple[Floats, Floats, Floats]:
    """For each face that is not upright: its first corner, the inverse of its plan edges, and their rises."""
    triangles = _lying_triangles(shape)
    edges = triangles[:, 1:] - triangles[:, :1]
    return triangles[:, 0], np.linalg.inv(edges[:, :, :2]).astype(np.float64), edges[:, :, 2]


def levels_at(body: Body, points: Floats) -> tuple[Floats, Floats]:
    """The underside and the top of a body over points in plan; NaN where it is not there."""
    corner, inverse, rises = _lying_faces(body.shape)
    c, s = body.direction
    local = (points[:, :2] - body.origin[:2]) @ np.array([[c, -s], [s, c]])
    low, high = np.full(len(points), np.nan), np.full(len(points), np.nan)
    step = max(1, _MOST_PAIRS // max(len(corner), 1))
    for start in range(0, len(points) if len(corner) else 0, step):
        rows = slice(start, start + step)
        dx, dy = (local[rows, i, None] - corner[:, i] for i in (0, 1))
        a, b = dx * inverse[:, 0, 0] + dy * inverse[:, 1, 0], dx * inverse[:, 0, 1] + dy * inverse[:, 1, 1]
        inside = (a >= -1e-9) & (b >= -1e-9) & (a + b <= 1 + 1e-9)
        z = np.where(inside, corner[:, 2] + a * rises[:, 0] + b * rises[:, 1], np.nan)
        low[rows], high[rows] = np.fmin.reduce(z, axis=1), np.fmax.reduce(z, axis=1)
    return low + body.bottom, high + body.bottom


def passing_through(slab: Body, openings: Sequence[Body]) -> list[Body]:
    """The openings that cut right through a slab. A shallower cut is a recess, which leaves the deck whole."""
    deep = min(_THROUGH_SHARE * slab.shape.size[2], _THROUGH_DEPTH)
    return [one for one in openings if min(one.top, slab.top) - max(one.bottom, slab.bottom) > deep]
