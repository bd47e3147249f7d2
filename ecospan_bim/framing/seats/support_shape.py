"""The solid that a seat is tried against, where that is not the support's own."""

import numpy as np
import shapely

from ...model.members import Member
from ...model.shapes.solid import Shape, per_shape

_LINE_HALF_WIDTH, _LINE_DEPTH = 1, 1
"""Inches. A beam that is drawn as a line is taken as a bar of this size under the line."""
_COLUMN_HEAD = 6.0
"""Inches. The top of a column, whose outline in plan is taken to be capped."""
_FILLS_BOX = 0.999
"""A head that covers this share of the column's box in plan is that box."""
_BOX_SIDES = np.array([(0, 1, 3, 2), (4, 5, 7, 6), (0, 1, 5, 4), (2, 3, 7, 6), (0, 2, 6, 4), (1, 3, 7, 5)])


def bearing_shape(support: Member) -> Shape:
    shape = support.body.shape
    if support.kind == "stud" or not len(shape.faces):
        return _as_block(shape)
    return _capped(shape) if support.kind == "column" else shape


@per_shape
def _as_block(shape: Shape) -> Shape:
    """A stud bears through a cap, and a line stands for a narrow beam under it."""
    if len(shape.faces):
        x, y, z = shape.size
        corners = np.array([(i * x, j * y, k * z) for i in (0, 1) for j in (0, 1) for k in (0, 1)], dtype=float)
    else:
        ends = shape.vertices[shape.vertices[:, 0].argsort()][[0, -1]]
        section = [(0, y, z) for y in (-_LINE_HALF_WIDTH, _LINE_HALF_WIDTH) for z in (-_LINE_DEPTH, 0)]
        corners = np.array([end + corner for end in ends for corner in section])
    return Shape(corners, np.concatenate([_BOX_SIDES[:, :3], _BOX_SIDES[:, [0, 2, 3]]]))


@per_shape
def _capped(shape: Shape) -> Shape:
    """A column bears on the outline of its head, whatever its base plate covers, and on any corbel."""
    x, y, z = shape.size
    head = shapely.multipoints(shape.vertices[shape.vertices[:, 2] > z - _COLUMN_HEAD, :2]).convex_hull
    if not 0 < head.area < _FILLS_BOX * x * y:
        return _as_block(shape)
    ring = shapely.get_coordinates(head)[:-1]
    n = len(ring)
    hub, i, j = np.zeros(n, dtype=np.int64), np.arange(n), (np.arange(n) + 1) % n
    bottom, top, sides = (hub, i, j), (hub + n, i + n, j + n), [(i, j, j + n), (i, j + n, i + n)]
    faces = np.hstack([bottom, top, *sides]).T
    prism = [np.column_stack([ring, np.full(n, level)]) for level in (0, z)]
    return Shape(np.concatenate([*prism, shape.vertices]), np.concatenate([faces, shape.faces + 2 * n]))
