"""Frames, and solids as prisms. Inches, z up."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

Point = tuple[float, float, float]
Point2 = tuple[float, float]
Ring = tuple[Point2, ...]

X: Point = (1.0, 0.0, 0.0)
Y: Point = (0.0, 1.0, 0.0)
Z: Point = (0.0, 0.0, 1.0)


def cross(a: Point, b: Point) -> Point:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


def direction(start: Point, end: Point) -> Point:
    length = math.dist(start, end)
    return (end[0] - start[0]) / length, (end[1] - start[1]) / length, (end[2] - start[2]) / length


def heading(degrees: float) -> Point:
    return math.cos(math.radians(degrees)), math.sin(math.radians(degrees)), 0.0


class Frame(NamedTuple):
    """A right-handed placement."""

    origin: Point = (0.0, 0.0, 0.0)
    x: Point = X
    z: Point = Z

    @classmethod
    def along(cls, start: Point, end: Point) -> "Frame":
        """The frame of a beam: x from start to end, y level."""
        x = direction(start, end)
        return cls(start, x, cross(x, direction((0, 0, 0), cross(Z, x))))

    def point(self, u: float, v: float, w: float) -> Point:
        o, x, y, z = self.origin, self.x, cross(self.z, self.x), self.z
        a, b, c = (o[i] + u * x[i] + v * y[i] + w * z[i] for i in range(3))
        return a, b, c

    def of(self, inner: "Frame") -> "Frame":
        """A frame that is given within this one, as seen from outside."""
        turn = self._replace(origin=(0.0, 0.0, 0.0))
        return Frame(self.point(*inner.origin), turn.point(*inner.x), turn.point(*inner.z))

    def inverse(self) -> "Frame":
        x, y, z = self.x, cross(self.z, self.x), self.z
        turn = Frame((0.0, 0.0, 0.0), (x[0], y[0], z[0]), (x[2], y[2], z[2]))
        return turn._replace(origin=turn.point(*(-value for value in self.origin)))


def signed_area(ring: Ring) -> float:
    return sum(a[0] * b[1] - b[0] * a[1] for a, b in zip(ring, ring[1:] + ring[:1], strict=True)) / 2


def anticlockwise(points: Iterable[Point2]) -> Ring:
    ring = tuple(points)
    return ring if signed_area(ring) > 0 else ring[::-1]


@dataclass(frozen=True)
class Section:
    """A plane figure whose rings all run anticlockwise.

    `parametric` is the same figure as an IFC profile class and its leading dimensions, where there is one.
    """

    outline: Ring
    holes: tuple[Ring, ...] = ()
    name: str | None = None
    parametric: tuple[str, tuple[float, ...]] | None = None

    @property
    def width(self) -> float:
        return max(x for x, _ in self.outline) - min(x for x, _ in self.outline)

    @property
    def top(self) -> float:
        return max(y for _, y in self.outline)

    @property
    def area(self) -> float:
        return signed_area(self.outline) - sum(map(signed_area, self.holes))


class Prism(NamedTuple):
    """A section in a frame's xy plane, swept along the frame's z."""

    section: Section
    frame: Frame
    length: float


def bar(section: Section, start: Point, end: Point) -> Prism:
    """A prism between two points, with the section's y upward. It must not be vertical."""
    frame = Frame.along(start, end)
    return Prism(section, Frame(start, cross(frame.z, frame.x), frame.x), math.dist(start, end))


def upright(section: Section, bottom: float, top: float) -> Prism:
    return Prism(section, Frame((0, 0, bottom)), top - bottom)


@dataclass(frozen=True, eq=False)
class Shape:
    """Solids in an element's own frame. Elements that hold the same object share a mapped representation.

    `parts` are the named pieces that an assembly would list. `axis` is the length of a centreline along x.
    """

    prisms: tuple[Prism, ...] = ()
    axis: float | None = None
    parts: tuple[tuple[str, "Shape"], ...] = ()
