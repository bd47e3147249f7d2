"""Triangle meshes, each stored once in its own frame and placed by a turn about z and a shift."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property, wraps
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Point = tuple[float, float, float]
T = TypeVar("T")
_NEXT = np.array([1, 2, 0])
"""The corner of a triangle that follows each."""
NEVER_ZERO = 1e-12
"""Stands in for a divisor of zero."""
_SLIVER = 1e-6
"""Square inches. A smaller triangle has no reliable normal."""
_AT_END = 0.01
"""Inches. Every vertex of a prism is this near to one of its ends."""
_SIDE_NORMAL_X, _END_NORMAL_X = 1e-5, 0.999
"""Of a unit normal. A prism's sides have less of x, and its ends have more."""
_UPRIGHT_NORMAL_Z = 0.5
"""Of a unit normal. A face with less of z is within 30 degrees of upright."""
_LONG_EDGE_SHARE, _LONG_EDGE_TURN = 0.8, 0.05
"""Edges of this share of the longest, and within this many radians of it, give a member's direction by their median."""
_SLIGHT_SHARE = 0.25
"""Upright faces under this share of a solid's length may mislead, and do if another way leaves it this much as wide."""
_SQUARE_IN_PLAN = 1e-6
"""Inches. A shape whose width exceeds its length by less is not turned."""
_GRID_PER_INCH = 997
"""Meshes that agree on this grid are one Shape. It is odd, to keep fractions of an inch off its rounding boundaries."""


@dataclass(frozen=True, eq=False)
class Shape:
    """A mesh with x along its length in plan, z up, and its bounding box from the origin to `size`.

    Faces may wind either way. A line has two vertices and no faces.
    """

    vertices: Floats
    faces: Ints
    derived: dict[Any, Any] = field(default_factory=dict, repr=False)

    @cached_property
    def size(self) -> Point:
        x, y, z = self.vertices.max(axis=0).tolist()
        return x, y, z

    @cached_property
    def middle(self) -> Point:
        x, y, z = self.size
        return x / 2, y / 2, z / 2

    @cached_property
    def triangles(self) -> Floats:
        return self.vertices[self.faces]

    @cached_property
    def _area_vectors(self) -> Floats:
        return area_vectors(self.triangles)

    @cached_property
    def areas(self) -> Floats:
        return np.linalg.norm(self._area_vectors, axis=1)

    @cached_property
    def normals(self) -> Floats:
        return self._area_vectors / np.maximum(self.areas, NEVER_ZERO)[:, None]

    @cached_property
    def prismatic(self) -> bool:
        """Whether the section is the same at every x."""
        x = self.vertices[:, 0]
        along = np.abs(self.normals[self.areas > _SLIVER, 0])
        at_ends = np.minimum(x, self.size[0] - x) < _AT_END
        return bool(at_ends.all() and ((along < _SIDE_NORMAL_X) | (along > _END_NORMAL_X)).all())


def per_shape_and_arguments(function: Callable[..., T]) -> Callable[..., T]:
    """As `per_shape`, for a function that takes hashable arguments after the shape."""

    @wraps(function)
    def cached(shape: Shape, *arguments: object) -> T:
        if (key := (function, arguments)) not in shape.derived:
            shape.derived[key] = function(shape, *arguments)
        return shape.derived[key]

    return cached


def per_shape(function: Callable[[Shape], T]) -> Callable[[Shape], T]:
    """Caches a function's result on the shape itself, so that both go away together."""

    @wraps(function)
    def cached(shape: Shape) -> T:
        if function not in shape.derived:
            shape.derived[function] = function(shape)
        return shape.derived[function]

    return cached


@dataclass(frozen=True, slots=True, eq=False)
class Body:
    """A shape in the building: its origin, and the direction of its x axis in plan."""

    shape: Shape
    origin: Point
    direction: tuple[float, float] = (1.0, 0.0)

    def to_world(self, x: float, y: float, z: float) -> Point:
        (ox, oy, oz), (c, s) = self.origin, self.direction
        return ox + c * x - s * y, oy + s * x + c * y, oz + z

    def to_local(self, x: float, y: float, z: float) -> Point:
        (ox, oy, oz), (c, s) = self.origin, self.direction
        return c * (x - ox) + s * (y - oy), c * (y - oy) - s * (x - ox), z - oz

    def placed(self, points: Floats) -> Floats:
        """Points of the shape's frame, in the building."""
        c, s = self.direction
        return points @ np.array([[c, s, 0], [-s, c, 0], [0, 0, 1]]) + self.origin

    def localised(self, points: Floats) -> Floats:
        """Points of the building, in the shape's frame."""
        c, s = self.direction
        return (points - self.origin) @ np.array([[c, -s, 0], [s, c, 0], [0, 0, 1]])

    @property
    def vertices(self) -> Floats:
        return self.placed(self.shape.vertices)

    @property
    def bottom(self) -> float:
        return self.origin[2]

    @property
    def top(self) -> float:
        return self.origin[2] + self.shape.size[2]

    @property
    def centre(self) -> Point:
        return self.to_world(*self.shape.middle)

    @property
    def box(self) -> tuple[float, float, float, float, float, float]:
        """World-aligned bounds, low corner then high, for searching and never for measuring."""
        (x, y, z), (ox, oy, oz), (c, s) = self.shape.middle, self.origin, self.direction
        cx, cy = ox + c * x - s * y, oy + s * x + c * y
        dx, dy = abs(c * x) + abs(s * y), abs(s * x) + abs(c * y)
        return cx - dx, cy - dy, oz, cx + dx, cy + dy, oz + 2 * z

    def within(self, origin: Point, direction: tuple[float, float]) -> "Body":
        """This body, taken as placed in a frame that has the given origin and direction."""
        (x, y, z), (u, v), (c, s) = self.origin, self.direction, direction
        place = origin[0] + c * x - s * y, origin[1] + s * x + c * y, origin[2] + z
        return Body(self.shape, place, (c * u - s * v, s * u + c * v))

    def moved(self, dx: float, dy: float, dz: float) -> "Body":
        x, y, z = self.origin
        return Body(self.shape, (x + dx, y + dy, z + dz), self.direction)


def area_vectors(triangles: Floats) -> Floats:
    """Each triangle's normal, with its area as length."""
    a, b = triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0]
    return (a[:, [1, 2, 0]] * b[:, [2, 0, 1]] - a[:, [2, 0, 1]] * b[:, [1, 2, 0]]) / 2


def _plan_angle(vertices: Floats, faces: Ints) -> float:
    """The direction of the longest edges of the upright faces, which run along any straight member."""
    if not len(faces):
        dx, dy, _ = vertices[-1] - vertices[0]
        return math.atan2(dy, dx)
    triangles = vertices[faces]
    normals = area_vectors(triangles)
    upright = normals[:, 2] ** 2 < _UPRIGHT_NORMAL_Z**2 * (normals**2).sum(axis=1)
    angle, longest = _longest_edges((triangles[upright] if upright.any() else triangles)[:, :, :2])
    if longest < _SLIGHT_SHARE * np.ptp(vertices[:, :2], axis=0).max():
        # A member that is rolled about its length has no long upright faces.
        rolled, _ = _longest_edges(triangles[:, :, :2])
        if _least_width(vertices, rolled) < _SLIGHT_SHARE * _least_width(vertices, angle):
            return rolled
    return angle


def _least_width(vertices: Floats, angle: float) -> float:
    c, s = math.cos(angle), math.sin(angle)
    return float(np.ptp(vertices[:, :2] @ np.array([[c, -s], [s, c]]), axis=0).min())


def _longest_edges(plan: Floats) -> tuple[float, float]:
    """The direction and the length of the longest edges of some triangles in plan."""
    edges = (plan - plan[:, [1, 2, 0]]).reshape(-1, 2)
    lengths = np.hypot(edges[:, 0], edges[:, 1])
    angles = np.arctan2(edges[:, 1], edges[:, 0])
    longest = angles[lengths.argmax()]
    turns = (angles[lengths >= _LONG_EDGE_SHARE * lengths.max()] - longest + math.pi / 2) % math.pi - math.pi / 2
    turns = np.sort(turns[np.abs(turns) < _LONG_EDGE_TURN])
    return float(longest + turns[len(turns) // 2]), float(lengths.max())


class Shapes:
    """Makes bodies from meshes, and hands out one Shape for meshes that are alike."""

    def __init__(self) -> None:
        self._known: dict[tuple[bytes, bytes], Shape] = {}

    def body(self, vertices: Floats, faces: Ints) -> Body:
        start = vertices[0]
        vertices = vertices - start
        angle = _plan_angle(vertices, faces)
        for turn in (angle, angle + math.pi / 2):
            c, s = math.cos(turn), math.sin(turn)
            local = vertices @ np.array([[c, -s, 0], [s, c, 0], [0, 0, 1]])
            low, high = local.min(axis=0), local.max(axis=0)
            if high[0] - low[0] >= high[1] - low[1] - _SQUARE_IN_PLAN:
                break
        key = np.rint((local - low) * _GRID_PER_INCH).astype(np.int64).tobytes(), faces.tobytes()
        if (shape := self._known.get(key)) is None:
            shape = self._known[key] = Shape(local - low, faces)
        x, y, z = start.tolist()
        return Body(shape, Body(shape, (x, y, z), (c, s)).to_world(*low.tolist()), (c, s))


def edges_of(triangles: Floats) -> Floats:
    """The three edges of each triangle, in two or three dimensions, shaped (n, 2, dimensions)."""
    return np.stack([triangles, triangles[:, _NEXT]], axis=2).reshape(-1, 2, triangles.shape[2])


def positions_at(segments: Floats, levels: Floats, missed: float) -> Floats:
    """The first coordinate of each 2D segment where its second is at each level, or `missed` where it never is.

    Shaped (levels, segments).
    """
    (ua, za), (ub, zb) = segments[:, 0].T, segments[:, 1].T
    share = (levels[:, None] - za) / np.where(zb == za, NEVER_ZERO, zb - za)
    return np.where((share >= 0) & (share <= 1), ua + share * (ub - ua), missed)


def slice_mesh(triangles: Floats, distances: Floats) -> Floats:
    """Cuts triangles where their corners' signed `distances` pass zero. Returns segments, shaped (n, 2, 3)."""
    above = distances > 0
    face, corner = (above != above.take(_NEXT, axis=1)).nonzero()
    following = _NEXT[corner]
    start, end = distances[face, corner], distances[face, following]
    first, second = triangles[face, corner], triangles[face, following]
    return (first + (second - first) * (start / (start - end))[:, None]).reshape(-1, 2, 3)
