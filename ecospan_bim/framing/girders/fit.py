"""How well a girder meets a member that holds it."""

import math
from collections.abc import Iterable

import numpy as np
import shapely

from ...model.members import Member, Wall
from ...model.shapes.solid import Body, Point, Shape, per_shape
from ..lines import is_bent

TOUCHING = 1.0
"""Inches. Members with less between them in plan touch, as a connection takes up that much."""
_LONGEST_FITTING = 36.0
"""Inches. A plate, a clip or a bracket that joins a girder to its support is shorter."""
_RESTING = 0.25
"""Inches. A member with no more air under it rests on what lies there."""
_LEAST_LINTEL = 7.5
"""Inches. Less wall than one course of block over an opening can carry nothing."""
_SLENDEREST_LINTEL = 16
"""Span over depth. Nor can a more slender strip of wall, as under a joist's seat."""
_ALIGNED = 0.7
"""A section whose faces agree less well on one pair of axes is round, and has no roll."""


def _plan(body: Body) -> shapely.Geometry:
    length, width, _ = body.shape.size
    return shapely.Polygon([body.to_world(x, y, 0)[:2] for x, y in ((0, 0), (length, 0), (length, width), (0, width))])


def _apart(upper: Member, lower: Member) -> tuple[float, float]:
    """The air under one member down to another, and the clear distance between them in plan."""
    return max(upper.body.bottom - lower.body.top, 0.0), float(_plan(upper.body).distance(_plan(lower.body)))


def _meet(upper: Member, lower: Member) -> bool:
    gap, clear = _apart(upper, lower)
    return gap <= _RESTING and clear <= TOUCHING


def misfit(girder: Member, support: Member, near: Iterable[Member]) -> tuple[float, float, float]:
    """The air under a girder, how far it stops short of its support, and how far its web stands beside a column's top.

    A plate or a bracket between the two closes any gap. A line has no size, and so always fits.
    """
    if not len(girder.body.shape.faces) or not len(support.body.shape.faces):
        return 0.0, 0.0, 0.0
    gap, clear = _apart(girder, support)
    if gap > _RESTING or clear > TOUCHING:
        fittings = (one for one in near if one.kind == "girder" and one.body.shape.size[0] < _LONGEST_FITTING)
        if any(one not in (girder, support) and _meet(girder, one) and _meet(one, support) for one in fittings):
            return 0.0, 0.0, 0.0
    return round(gap, 2), round(clear, 2) if clear > TOUCHING else 0.0, round(_beside_cap(girder, support), 2)


def _beside_cap(girder: Member, support: Member) -> float:
    if support.kind != "column" or support.body.top > girder.body.bottom + _RESTING or is_bent(girder.body):
        return 0.0
    middle = girder.body.shape.size[1] / 2
    sides = [
        girder.body.to_local(x, y, 0)[1] - middle for x, y in shapely.get_coordinates(_plan(support.body)).tolist()
    ]
    return max(min(sides), -max(sides), 0.0)


def is_sliver(wall: Member, point: Point) -> bool:
    """Whether a solid wall has an opening at a point, or so little wall over one that it can take no load there."""
    x, _, z = wall.body.to_local(*point)
    for opening in wall.openings if isinstance(wall, Wall) else ():
        places = [wall.body.to_local(*corner)[0] for corner in opening.vertices.tolist()]
        level = min(z, wall.body.shape.size[2]) + wall.body.bottom
        least = max(_LEAST_LINTEL, (max(places) - min(places)) / _SLENDEREST_LINTEL)
        if min(places) < x < max(places) and opening.bottom + _LEAST_LINTEL < level < opening.top + least:
            return True
    return False


def bearing_on_wall(girder: Member, wall: Member) -> float | None:
    """The length of a girder that lies on a wall's top. None if it is built in, or framed into the wall's face."""
    if wall.kind not in ("wall", "track") or not len(girder.body.shape.faces) or is_bent(girder.body):
        return None
    if abs(girder.body.bottom - wall.body.top) > _RESTING:
        return None
    shared = _plan(girder.body) & _plan(wall.body)
    places = [girder.body.to_local(x, y, 0)[0] for x, y in shapely.get_coordinates(shared).tolist()]
    return max(places, default=0.0) - min(places, default=0.0)


@per_shape
def roll(shape: Shape) -> float:
    """In degrees, up to 45: how far a straight beam's faces are turned from plumb and level, about its length."""
    if not len(shape.faces):
        return 0.0
    across = shape.normals[:, 1] + 1j * shape.normals[:, 2]
    weights = shape.areas * np.abs(across)
    mean = complex((weights * np.exp(4j * np.angle(across))).sum() / max(weights.sum(), 1e-9))
    return abs(math.degrees(math.atan2(mean.imag, mean.real))) / 4 if abs(mean) > _ALIGNED else 0.0
