"""Where two grid axes cross, for elements that are placed on a grid. In the grid's frame and the file's unit."""

import math
from itertools import pairwise, product
from typing import NamedTuple

import numpy as np

from ...model.shapes.solid import Floats
from ..open_file import Entity
from .polygons import NeedsKernelError, curve_points

_PARALLEL_SINE = 1e-9
"""Lines that are closer to parallel do not cross."""


class _Straight(NamedTuple):
    """A straight piece of an axis. It is extended as far as a crossing needs."""

    start: Floats
    along: Floats
    length: float

    def tangent(self, point: Floats) -> Floats:
        return self.along

    def overrun(self, point: Floats) -> float:
        distance = float((point - self.start) @ self.along)
        return max(-distance, distance - self.length, 0.0)


class _Round(NamedTuple):
    """A curved axis. `sense` is 1 if it runs anticlockwise, and otherwise -1."""

    centre: Floats
    radius: float
    sense: int

    def tangent(self, point: Floats) -> Floats:
        return self.sense * _left(point - self.centre) / self.radius

    def overrun(self, point: Floats) -> float:
        return 0.0


def _left(vector: Floats) -> Floats:
    return np.array([-vector[1], vector[0]])


def _pieces(axis: Entity, offset: float) -> list[_Straight | _Round]:
    """An axis, moved to its left by the offset."""
    curve, sense = axis.AxisCurve, 1 if axis.SameSense else -1
    if curve.is_a("IfcTrimmedCurve"):
        curve, sense = curve.BasisCurve, sense if curve.SenseAgreement else -sense
    if curve.is_a("IfcCircle"):
        return [_Round(np.array(curve.Position.Location[0][:2]), curve.Radius - sense * offset, sense)]
    if curve.is_a("IfcLine"):
        origin = np.array(curve.Pnt[0][:2])
        corners = [origin, origin + curve.Dir.Orientation[0][:2]]
    else:
        try:
            corners = [np.array(point[:2]) for point in curve_points(curve)]
        except NeedsKernelError:
            raise ValueError(f"it is placed on a grid axis that is an {curve.is_a()}, which is not read") from None
    pieces: list[_Straight | _Round] = []
    for start, stop in pairwise(corners[::sense]):
        if length := math.dist(start, stop):
            along = (stop - start) / length
            pieces.append(_Straight(start + offset * _left(along), along, length))
    return pieces


def _meetings(first: _Straight | _Round, second: _Straight | _Round) -> list[Floats]:
    if isinstance(first, _Round):
        return [] if isinstance(second, _Round) else _meetings(second, first)
    if isinstance(second, _Round):
        nearest = first.start + first.along * ((second.centre - first.start) @ first.along)
        square = second.radius**2 - math.dist(nearest, second.centre) ** 2
        return [nearest + side * math.sqrt(square) * first.along for side in (1, -1)] if square >= 0 else []
    sine = float(first.along @ _left(second.along))
    if abs(sine) < _PARALLEL_SINE:
        return []
    return [first.start + first.along * ((second.start - first.start) @ _left(second.along)) / sine]


def crossing(intersection: Entity) -> tuple[Floats, Floats]:
    """The point of an IfcVirtualGridIntersection, and the direction in plan of its first axis there."""
    first, second = intersection.IntersectingAxes
    offsets = (*(intersection.OffsetDistances or ()), 0.0, 0.0, 0.0)
    pairs = product(_pieces(first, offsets[0]), _pieces(second, offsets[1]))
    found = [(a.overrun(point) + b.overrun(point), point, a) for a, b in pairs for point in _meetings(a, b)]
    if not found:
        raise ValueError("it is placed on grid axes that do not cross")
    _, point, piece = min(found, key=lambda one: one[0])
    return np.append(point, offsets[2]), piece.tangent(point)


def grid_of(intersection: Entity) -> Entity:
    axis = intersection.IntersectingAxes[0]
    grids = (*axis.PartOfU, *axis.PartOfV, *axis.PartOfW)
    if not grids:
        raise ValueError("it is placed on an axis that belongs to no grid")
    return grids[0]
