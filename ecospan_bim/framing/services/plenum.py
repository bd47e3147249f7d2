"""The room around ducts and pipes, from outlines in plan and levels. It screens a move, and errs towards a clash."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import shapely

from ...model.building import Building
from ...model.members import Member, Service
from ...model.shapes.service_form import straight
from ...model.shapes.solid import Floats, Point
from ..inputs import InputResolver
from .crossings import stated_insulation

TOUCH = 0.03
"""Inches. Things that overlap by no more than this only touch."""
DEEPEST_LOOK = 132.0
"""Inches under a piece: the longest move, and the headroom under that."""
_KINDS = ("duct", "pipe", "insulation", "joist", "joist_girder", "girder", "bridging", "column", "stud", "slab")


class _Hull(NamedTuple):
    """Convex outlines: in plan, and from the side as (its own x, the level)."""

    plan: shapely.Geometry
    side: shapely.Geometry


class PlenumNeighbour(NamedTuple):
    """A member over, under or in a piece. `ours` and `theirs` are the bottom and top of each, where they overlap."""

    member: Member
    ours: tuple[float, float]
    theirs: tuple[float, float]

    def meets(self, rise: float = 0.0) -> bool:
        return self.ours[1] + rise > self.theirs[0] + TOUCH and self.ours[0] + rise < self.theirs[1] - TOUCH


class Plenum:
    """Remembers its answers."""

    def __init__(self, building: Building, resolver: InputResolver) -> None:
        self._building, self._resolver = building, resolver
        self._hulls: dict[Member, _Hull] = {}
        self._neighbours: dict[tuple[Service, float, float], list[PlenumNeighbour]] = {}

    def _hull(self, member: Member) -> _Hull:
        """A service's is that of its true section, with its insulation."""
        if member not in self._hulls:
            points, wrap = member.body.shape.vertices, 0.0
            if isinstance(member, Service):
                wrap = stated_insulation(self._resolver, member).value
                if form := straight(member.body.shape):
                    points, wrap = form.edges(wrap).reshape(-1, 3), 0.0
            views = member.body.placed(points)[:, :2], points[:, ::2] + (0, member.body.bottom)
            hulls = (shapely.convex_hull(shapely.linestrings(view)) for view in views)
            self._hulls[member] = _Hull(*(hull.buffer(wrap, join_style="mitre") if wrap else hull for hull in hulls))
        return self._hulls[member]

    def corners(self, member: Member) -> Floats:
        """Of its outline in plan."""
        return shapely.get_coordinates(self._hull(member).plan)

    def _levels(self, member: Member, corners: Floats) -> tuple[float, float]:
        """Its bottom and its top, over a part of its plan."""
        side, along = self._hull(member).side, (corners - member.body.origin[:2]) @ member.body.direction
        _, low, _, high = side.bounds
        part = side & shapely.box(along.min() - TOUCH, low - 1, along.max() + TOUCH, high + 1)
        return (low, high) if part.is_empty else (part.bounds[1], part.bounds[3])

    def neighbours(self, piece: Service, dx: float = 0.0, dy: float = 0.0) -> list[PlenumNeighbour]:
        """What it overlaps in plan, once it is moved sideways."""
        if (key := (piece, dx, dy)) not in self._neighbours:
            self._neighbours[key] = list(self._find(piece, np.array([dx, dy])))
        return self._neighbours[key]

    def _find(self, piece: Service, shift: Floats) -> Iterator[PlenumNeighbour]:
        plan = shapely.transform(self._hull(piece).plan, lambda points: points + shift).buffer(-TOUCH)
        if plan.is_empty:
            return
        (x0, y0, x1, y1), (_, low, _, high) = plan.bounds, self._hull(piece).side.bounds
        box = np.array([[x0, y0, low - DEEPEST_LOOK, x1, y1, high + DEEPEST_LOOK / 2]])
        for other in self._building.meeting(box):
            if other is piece or other.kind not in _KINDS:
                continue
            if len(common := shapely.get_coordinates(plan & self._hull(other).plan)):
                yield PlenumNeighbour(other, self._levels(piece, common - shift), self._levels(other, common))

    def met(self, piece: Service, vector: Point = (0.0, 0.0, 0.0)) -> set[Member]:
        """What it runs into, once it is moved."""
        return {one.member for one in self.neighbours(piece, *vector[:2]) if one.meets(vector[2])}
