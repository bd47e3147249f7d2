"""The areas that weights are worked out from. They do not rely on which way a mesh's faces are turned."""

from collections.abc import Sequence

import numpy as np
import shapely

from .outline import GRID, Area, own_footprint
from .solid import Body, Floats, Shape, per_shape, slice_mesh

_STATIONS = (0.213, 0.487, 0.787)
"""Shares of the length at which a member is cut. They are uneven, so as to miss the joints between faces."""


def _cut_area(shape: Shape, axis: int, share: float) -> float:
    triangles, others = shape.triangles, [other for other in range(3) if other != axis]
    segments = slice_mesh(triangles, triangles[:, :, axis] - share * shape.size[axis])[:, :, others]
    return float(shapely.build_area(shapely.union_all(shapely.linestrings(segments), grid_size=GRID)).area)


@per_shape
def lying_area(shape: Shape) -> float:
    """The area of a beam's section, in square inches."""
    return max(_cut_area(shape, 0, share) for share in _STATIONS)


@per_shape
def standing_area(shape: Shape) -> float:
    """The area of a column's section, in square inches."""
    return max(_cut_area(shape, 2, share) for share in _STATIONS)


def _from_the_side(triangles: Floats) -> Area:
    faces = shapely.polygons(triangles[:, :, ::2])
    return shapely.union_all(faces[shapely.area(faces) > GRID], grid_size=GRID)


@per_shape
def _elevation(shape: Shape) -> Area:
    return _from_the_side(shape.triangles)


def wall_volume(body: Body, openings: Sequence[Body]) -> float:
    """In cubic inches: its elevation less its openings, times its mean thickness."""
    face, (c, s) = _elevation(body.shape), body.direction
    for opening in openings:
        corners = (opening.vertices - body.origin) @ np.array([[c, -s, 0], [s, c, 0], [0, 0, 1]])
        face = face - _from_the_side(corners[opening.shape.faces])
    return float(face.area * own_footprint(body.shape).area / max(body.shape.size[0], 1.0))
