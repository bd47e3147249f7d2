"""Whether two solids take up the same room, and where."""

from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from .solid import Body, Floats, Ints, Shape, edges_of

_PLACE_DIGITS, _TURN_DIGITS = 3, 6
"""Pairs of shapes that lie alike to this many decimals, of an inch and of a unit direction, are compared once."""
_GLANCING = 1e-9
"""Cubic inches. An edge and a triangle that span a smaller volume are parallel."""
_RAY = np.array([0.013, 0.029, 1.0]) * 1e5
"""Longer than any member, and askew, so as to miss the edges of its faces."""


def prism(first: Floats, last: Floats) -> Floats:
    """The triangles of the solid between two convex rings, which have their corners in the same order."""
    sides = [(first, np.roll(first, 1, axis=0), last), (np.roll(first, 1, axis=0), np.roll(last, 1, axis=0), last)]
    ends = [(np.broadcast_to(ring[0], ring[2:].shape), ring[1:-1], ring[2:]) for ring in (first, last)]
    return np.concatenate([np.stack(corners, axis=1) for corners in sides + ends])


def loose_body(triangles: Floats) -> Body:
    """A body that lies where the triangles do. `Body.within` then places it with the member that it stands for."""
    corners = triangles.reshape(-1, 3)
    x, y, z = corners.min(axis=0).tolist()
    return Body(Shape(corners - (x, y, z), np.arange(len(corners)).reshape(-1, 3)), (x, y, z))


def close_pairs(ours: Sequence[Body], theirs: Sequence[Body], a: Ints, b: Ints) -> Iterator[tuple[int, int]]:
    """Of the pairs in `a` and `b`, those whose own boxes meet in plan. A turned member fills little of a world box."""
    if not len(a):
        return iter(())
    one, other = _plans(ours, a), _plans(theirs, b)
    close = _reaches(one, other) & _reaches(other, one)
    return zip(a[close].tolist(), b[close].tolist(), strict=True)


def _plans(bodies: Sequence[Body], rows: Ints) -> Floats:
    """Six rows, with a column for each body: its middle, its direction and half its size, all in plan."""
    used, order = np.unique(rows, return_inverse=True)
    each = (bodies[row] for row in used.tolist())
    return np.array([(*body.centre[:2], *body.direction, *body.shape.middle[:2]) for body in each])[order].T


def _reaches(one: Floats, other: Floats) -> NDArray[np.bool_]:
    """Whether the other box overlaps the first, both along the first and across it."""
    (x, y, c, s, length, width), (their_x, their_y, u, v, their_length, their_width) = one, other
    dx, dy, cos, sin = their_x - x, their_y - y, np.abs(c * u + s * v), np.abs(c * v - s * u)
    along = np.abs(c * dx + s * dy) < length + their_length * cos + their_width * sin
    return along & (np.abs(c * dy - s * dx) < width + their_length * sin + their_width * cos)


class Interference:
    """Remembers its answers, since floors and bays repeat."""

    def __init__(self) -> None:
        self._known: dict[tuple[object, ...], Floats] = {}

    def points(self, body: Body, other: Body) -> Floats:
        """Points in the building that outline the room which both take. There are none if they are clear."""
        (c, s), (u, v) = body.direction, other.direction
        x, y, z = (round(value, _PLACE_DIGITS) for value in body.to_local(*other.origin))
        turn = round(c * u + s * v, _TURN_DIGITS), round(c * v - s * u, _TURN_DIGITS)
        if (key := (body.shape, other.shape, x, y, z, turn)) not in self._known:
            theirs = Body(other.shape, (x, y, z), turn).vertices[other.shape.faces]
            self._known[key] = _common_points(body.shape.triangles, theirs)
        return body.placed(self._known[key])


def _common_points(ours: Floats, theirs: Floats) -> Floats:
    """Where their surfaces cross, or else the corners of the one that lies wholly in the other."""
    near_ours, near_theirs = _near(ours, theirs), _near(theirs, ours)
    if len(near_ours) and len(near_theirs):
        both = _piercings(edges_of(near_ours), near_theirs), _piercings(edges_of(near_theirs), near_ours)
        if len(points := np.concatenate(both)):
            return points
    for inner, near, outer in ((ours, near_ours, theirs), (theirs, near_theirs, ours)):
        if len(near) == len(inner) and _holds(outer, inner[0, 0]):
            return inner.reshape(-1, 3)
    return np.empty((0, 3))


def _near(triangles: Floats, others: Floats) -> Floats:
    """The triangles that reach the box around the others."""
    low, high = others.min(axis=(0, 1)), others.max(axis=(0, 1))
    return triangles[((triangles.min(axis=1) <= high) & (triangles.max(axis=1) >= low)).all(axis=1)]


def _holds(triangles: Floats, point: Floats) -> bool:
    """A ray from inside a solid crosses its surface an odd number of times."""
    return len(_piercings(np.array([(point, point + _RAY)]), triangles)) % 2 == 1


def _piercings(edges: Floats, triangles: Floats) -> Floats:
    """Where edges pass through triangles, by the method of Möller and Trumbore."""
    lows, highs = triangles.min(axis=1), triangles.max(axis=1)
    near = np.ones((len(edges), len(triangles)), dtype=bool)
    for axis in range(3):
        ends = edges[:, :, axis]
        near &= (ends.min(axis=1)[:, None] <= highs[:, axis]) & (ends.max(axis=1)[:, None] >= lows[:, axis])
    i, j = near.nonzero()
    start, run, corner = edges[i, 0], edges[i, 1] - edges[i, 0], triangles[j, 0]
    side, other_side, offset = triangles[j, 1] - corner, triangles[j, 2] - corner, start - corner
    p, q = np.cross(run, other_side), np.cross(offset, side)
    volume = (side * p).sum(axis=1)
    crosses = np.abs(volume) > _GLANCING
    u, v, share = np.array([offset * p, run * q, other_side * q]).sum(axis=2) / np.where(crosses, volume, 1)
    hit = crosses & (u >= 0) & (v >= 0) & (u + v <= 1) & (share >= 0) & (share <= 1)
    return start[hit] + share[hit, None] * run[hit]
