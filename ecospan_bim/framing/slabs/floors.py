"""Slabs in plan, and the slab over each joist."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import shapely

from ...model.index import boxes_around, boxes_of, overlapping
from ...model.members import Member, Slab
from ...model.shapes.outline import Area, footprint, levels_at, passing_through
from ...model.shapes.solid import Floats
from ...model.slab_words import holds_deck, named_deck

_SLEEVE = 25.0
"""Deck runs on under an opening that is narrower than this, and is cut afterwards."""
EDGE = 0.03
"""A point this near a slab's edge is under the slab, as a joist is where the slab ends on its centreline."""


@dataclass(eq=False)
class Floor:
    """A slab in plan."""

    slab: Slab
    ecospan: bool = False
    """Whether Ecospan joists carry it."""
    sheet: Member | None = None
    """The modelled deck that carries most of it."""
    lift: float = 0.0
    """How far its deck reaches below it, where it is the topping alone."""

    @property
    def roof(self) -> bool:
        """A roof on Ecospan joists is a concrete floor like any other."""
        return self.slab.roof and not self.ecospan

    @property
    def rank(self) -> tuple[float, str]:
        """Which of two slabs comes first where both lie over a point."""
        return -round(self.slab.body.shape.size[2], 1), self.slab.element.guid

    @cached_property
    def holes(self) -> Any:
        """An array of the openings that pass right through it, and the holes in its outline."""
        through = passing_through(self.slab.body, self.slab.openings)
        found = shapely.union_all([self.gross - self.area, *map(footprint, through)], grid_size=1e-4)
        parts = shapely.get_parts(found)
        return parts[shapely.area(parts) > 0.5]

    @cached_property
    def area(self) -> Area:
        """With holes in its outline, but without opening elements cut."""
        return footprint(self.slab.body)

    @cached_property
    def gross(self) -> Area:
        """With its holes filled."""
        return shapely.union_all(shapely.polygons(shapely.get_exterior_ring(shapely.get_parts(self.area))))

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

    @cached_property
    def _within(self) -> Area:
        inside = self.area.buffer(-EDGE, join_style="mitre")
        return self.area if inside.is_empty else inside

    def levels(self, points: Floats) -> tuple[Floats, Floats]:
        """Its underside and top over points in plan. At an edge or in a hole, they are those of the nearest slab."""
        body = self.slab.body
        low, high = levels_at(body, points)
        # On the very edge, a point may meet only one of the two faces.
        if len(off := np.flatnonzero(~(high - low > 0.01))) and not self._within.is_empty:
            ways = shapely.shortest_line(self._within, shapely.points(points[off, :2]))
            low[off], high[off] = levels_at(body, shapely.get_coordinates(ways)[::2])
        return np.where(np.isnan(low), body.bottom, low), np.where(np.isnan(high), body.top, high)

    @property
    def net_area(self) -> float:
        """In square inches, less every opening."""
        return max(float(self.gross.area - shapely.area(shapely.intersection(self.holes, self.gross)).sum()), 0)


@dataclass(frozen=True, slots=True)
class Cover:
    """The slab over a point."""

    floor: Floor
    underside: float
    thickness: float


def covers(points: Floats, floors: Sequence[Floor], below: float = 8.0, above: float = 4.0) -> list[Cover | None]:
    """For each point, the slab whose underside is nearest to it, within the given distances.

    A large opening leaves no slab and a small one does not count, be it an element or a hole in the outline.
    On the joint between two slabs, the thicker holds.
    """
    found: list[Cover | None] = [None] * len(points)
    a, b = overlapping(boxes_around(points, EDGE, 1, above), boxes_of([floor.slab for floor in floors]))
    heights = points[:, 2].tolist() if len(points) else []
    for j in sorted(np.unique(b).tolist(), key=lambda j: floors[j].rank):
        mine = a[b == j]
        # A slab that is all opening stays over its joists, so that the opening is reported.
        area = floors[j].gross if floors[j].formed.is_empty else floors[j].decked
        mine = mine[shapely.intersects_xy(area, points[mine, 0], points[mine, 1])]
        low, high = floors[j].levels(points[mine])
        for i, underside, top in zip(mine.tolist(), low.tolist(), high.tolist(), strict=True):
            z, best = heights[i], found[i]
            nearer = best is None or abs(underside - z) < abs(best.underside - z) - 0.01
            if nearer and z - below <= underside <= z + above and top > z - 0.6:
                found[i] = Cover(floors[j], underside, top - underside)
    return found


def lift_toppings(over: Sequence[Cover | None], points: Floats) -> None:
    """Finds the slabs that are the topping alone, by the gap between them and most of the points on their joists."""
    found: dict[Floor, list[tuple[float, float]]] = {}
    for cover, z in zip(over, points[:, 2].tolist(), strict=True):
        if cover and not cover.floor.sheet:
            found.setdefault(cover.floor, []).append((cover.underside - z, cover.thickness))
    for floor, gaps in found.items():
        gap, thickness = sorted(gaps)[len(gaps) // 2]
        deck = named_deck(floor.slab.element.labels, floor.slab.layers)
        if holds_deck(round(gap, 1), thickness, deck and deck.value):
            floor.lift = round(gap, 1)
