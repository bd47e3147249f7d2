"""Slabs in plan, and the slab over any point."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import shapely

from ...model.index import boxes_around, boxes_of, overlapping
from ...model.members import Member, Slab
from ...model.shapes.outline import GRID, Area, footprint, levels_at, passing_through
from ...model.shapes.solid import Body, Floats

EDGE = 0.03
"""Inches. A point this near a slab's edge is under the slab, as a joist is where the slab ends on its centreline."""
JOINT = 0.5
"""Inches. Slabs that come within twice this of each other meet."""
_SLEEVE = 25.0
"""Inches. Deck runs on under an opening that is narrower than this, and is cut afterwards."""
_LEAST_HOLE = 0.5
"""Square inches. A smaller hole is a flaw of the mesh."""
_SAME_LEVEL = 0.01
"""Inches. Levels that differ by less are one."""
_BURIED = 0.6
"""Inches. A slab whose top is further under a point does not cover it."""


@dataclass(frozen=True, eq=False)
class SlabOutline:
    """A slab's solid and its opening elements, seen from above."""

    body: Body
    openings: tuple[Body, ...]

    @cached_property
    def area(self) -> Area:
        """With holes in its outline, but without opening elements cut."""
        return footprint(self.body)

    @cached_property
    def gross(self) -> Area:
        """With its holes filled."""
        return shapely.union_all(shapely.polygons(shapely.get_exterior_ring(shapely.get_parts(self.area))))

    @cached_property
    def holes(self) -> Any:
        """An array of the openings that pass right through it, and the holes in its outline."""
        through = map(footprint, passing_through(self.body, self.openings))
        parts = shapely.get_parts(shapely.union_all([self.gross - self.area, *through], grid_size=GRID))
        return parts[shapely.area(parts) > _LEAST_HOLE]

    @cached_property
    def formed(self) -> Area:
        """What is decked and poured: all of it but its large openings."""
        large = self.holes[~shapely.is_empty(shapely.buffer(self.holes, -_SLEEVE / 2))]
        return self.gross - shapely.union_all(large) if len(large) else self.gross

    @cached_property
    def decked(self) -> Area:
        """`formed` and its very edge, prepared for many queries."""
        area = self.formed.buffer(EDGE, join_style="mitre")
        shapely.prepare(area)
        return area

    @property
    def net_area(self) -> float:
        """In square inches, less every opening."""
        return max(float(self.gross.area - shapely.area(shapely.intersection(self.holes, self.gross)).sum()), 0)

    @cached_property
    def _inside(self) -> Area:
        inside = self.area.buffer(-EDGE, join_style="mitre")
        return self.area if inside.is_empty else inside

    def levels(self, points: Floats) -> tuple[Floats, Floats]:
        """Its underside and top over points in plan. At an edge or in a hole, they are those of the nearest slab."""
        low, high = levels_at(self.body, points)
        missed = np.flatnonzero(~(high - low > _SAME_LEVEL))  # On the very edge, a point may meet only one face.
        if len(missed) and not self._inside.is_empty:
            ways = shapely.shortest_line(self._inside, shapely.points(points[missed, :2]))
            low[missed], high[missed] = levels_at(self.body, shapely.get_coordinates(ways)[::2])
        return np.where(np.isnan(low), self.body.bottom, low), np.where(np.isnan(high), self.body.top, high)


class Floor(NamedTuple):
    """A slab in its place."""

    slab: Slab
    outline: SlabOutline
    sheet: Member | None = None
    """The modelled deck that carries most of it."""
    lift: float = 0.0
    """How far its deck reaches below it, where it is the topping alone."""
    on_joists: bool = False
    ecospan: bool = False
    """Whether Ecospan joists carry it."""

    @property
    def roof(self) -> bool:
        """A roof on Ecospan joists is a concrete floor like any other."""
        return self.slab.roof and not self.ecospan

    @property
    def rank(self) -> tuple[float, str]:
        """Which of two slabs comes first where both lie over a point: the thicker."""
        return -round(self.slab.body.shape.size[2], 1), self.slab.element.guid


class Cover(NamedTuple):
    """The slab over a point."""

    floor: Floor
    underside: float
    thickness: float


def covers(
    points: Floats, floors: Sequence[Floor], below: float = 8.0, above: float = 4.0, buried: float = _BURIED
) -> list[Cover | None]:
    """For each point, the slab whose underside is nearest to it, within so many inches below and above.

    A large opening leaves no slab and a small one does not count, be it an element or a hole in the outline.
    On the joint between two slabs, the thicker holds. The slab's top may be `buried` so far under the point.
    """
    found: list[Cover | None] = [None] * len(points)
    a, b = overlapping(boxes_around(points, EDGE, max(buried, 1), above), boxes_of([floor.slab for floor in floors]))
    heights = points[:, 2].tolist() if len(points) else []
    for j in sorted(np.unique(b).tolist(), key=lambda j: floors[j].rank):
        mine, outline = a[b == j], floors[j].outline
        # A slab that is all opening stays over its joists, so that the opening is reported.
        area = outline.gross if outline.formed.is_empty else outline.decked
        mine = mine[shapely.intersects_xy(area, points[mine, 0], points[mine, 1])]
        low, high = outline.levels(points[mine])
        for i, underside, top in zip(mine.tolist(), low.tolist(), high.tolist(), strict=True):
            z, best = heights[i], found[i]
            nearer = best is None or abs(underside - z) < abs(best.underside - z) - _SAME_LEVEL
            if nearer and z - below <= underside <= z + above and top > z - buried:
                found[i] = Cover(floors[j], underside, top - underside)
    return found


def thickest(over: Iterable[Cover | None]) -> Cover | None:
    """The first of the thickest."""
    return max(filter(None, over), key=lambda cover: round(cover.thickness, 2), default=None)


def joined(areas: Sequence[Area]) -> Area:
    """Slabs that meet, as one."""
    if len(areas) == 1:
        return areas[0]
    return shapely.union_all(shapely.buffer(areas, JOINT, join_style="mitre")).buffer(-JOINT, join_style="mitre")
