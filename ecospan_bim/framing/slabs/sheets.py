"""Deck that is modelled apart from its concrete: the slab on it, how it bears, and how far it runs into an LDM."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import shapely

from ...model.index import boxes_around, boxes_of, overlapping
from ...model.members import Member
from ...model.shapes.outline import footprint
from ...model.shapes.solid import Floats, Ints, Point
from ...model.slab_words import DEEPEST_DECK
from ..joists.tributary import REACH, SQUARE_ENOUGH
from ..lines import SupportLine
from ..walls.line import WallLine
from .floors import Floor
from .plan import DeckPlan, dot, moved, rim

_UNDER_THE_SLAB = 0.5
"""Inches. A sheet that stops this far under a slab still carries it."""
_LEAST_SHARE = 0.25
"""A sheet and a slab belong together if they share this much of the smaller one's area."""
_INSIDE = 12.3
"""Inches in from a sheet's end at which it is looked at. A longer lap counts as the start of the next span."""
_END_PITCH = 96
"""Inches between the places along a sheet's end at which its bearing is measured."""
_BELOW_SHEET, _ABOVE_SHEET = 2, 0.5
"""Inches. A point of the deck may lie this far below or above a sheet that is drawn for it."""
_WALL_END, _BESIDE_WALL = 6, 6
"""Inches. This much of each end of a wall is left to the wall across it. Deck this near its face is beside it."""
_ON_THE_WALL = 0.1
"""Inches. A sheet whose top is further below a wall's top is not in its LDM."""
_LEAST_AREA = 0.01
"""Square inches. Less deck than this over a wall is round-off."""
_LEAST_COSINE = 0.1
"""Keeps a skew span's factor above nothing. Ends that are so skew are dropped in any case."""
_BEYOND_THE_END = 1
"""Inches past a sheet's end at which an opening in the slab is looked for."""
_FAR_SHORT = 6
"""Inches. With no slab to tell by, a sheet that stops this far short of a support is cut for an opening."""


class SheetEnd(NamedTuple):
    """`bearing` is negative where it stops short of the support's face. `drop` is down to the support's top."""

    sheet: Member
    floor: int
    support: SupportLine
    bearing: float
    drop: float
    point: Point


def _is_cut_for_an_opening(floor: Floor | None, beyond: Floats, short_by: float) -> bool:
    """For a sheet that stops short of its support. `beyond` is a point just past its end."""
    if floor is None:
        return short_by >= _FAR_SHORT
    return bool(shapely.intersects_xy(floor.outline.holes, *beyond[:2]).any())


class Sheets:
    """The deck sheets of a model, indexed in plan."""

    def __init__(self, members: Sequence[Member]) -> None:
        self.members = members
        self._boxes = boxes_of(members, below=_BELOW_SHEET)
        self._bottoms, self._tops = self._boxes[:, 2] + _BELOW_SHEET, self._boxes[:, 5]
        self._areas = np.array([footprint(member.body) for member in members], dtype=object)
        self._tree = shapely.STRtree(self._areas)

    def laid(self, floor: Floor) -> Floor:
        """A floor with the kind of sheet that carries most of it."""
        _, near = overlapping(boxes_of([floor.slab], below=_UNDER_THE_SLAB), self._boxes)
        gross, kinds = floor.outline.gross, dict[tuple[object, ...], Member]()
        areas: dict[Member, float] = {}
        for i in near.tolist():
            sheet, area = self.members[i], (gross & self._areas[i]).area
            if area > _LEAST_SHARE * min(self._areas[i].area, gross.area):
                like = kinds.setdefault((round(sheet.body.shape.size[2], 1), sheet.element.labels[1:]), sheet)
                areas[like] = areas.get(like, 0) + area
        if not areas:
            return floor
        sheet = max(areas, key=areas.__getitem__)
        lift = round(floor.slab.body.bottom - sheet.body.bottom, 2)
        return floor._replace(sheet=sheet, lift=lift if 0 < lift <= DEEPEST_DECK else 0.0)

    def at(self, points: Floats) -> Ints:
        """The index of the sheet at each point of a deck, or -1."""
        found = np.full(len(points), -1)
        a, b = overlapping(boxes_around(points, 0, _ABOVE_SHEET, 0), self._boxes)
        shapely.prepare(self._areas)
        inside = shapely.intersects_xy(self._areas[b], points[a, 0], points[a, 1])
        found[a[inside]] = b[inside]
        return found

    def reach(self, line: WallLine, height: float) -> float | None:
        """How far deck runs into the concrete over a wall, from either side. None where there is none beside it."""
        if not self.members:
            return None
        half, end = line.depth / 2, min(_WALL_END, line.length / 3)

        def strip(width: float) -> shapely.Geometry:
            corners = ((end, width), (end, -width), (line.length - end, -width), (line.length - end, width))
            return shapely.Polygon([line.point(x, y=y)[:2] for x, y in corners])

        near = self._tree.query(strip(half + _BESIDE_WALL), predicate="intersects")
        near = near[(self._tops[near] > min(line.tops) - _ON_THE_WALL) & (self._bottoms[near] < line.top + height)]
        reaches = [0.0] * len(near)
        for part in shapely.get_parts(shapely.intersection(self._areas[near], strip(half))):
            if part.area > _LEAST_AREA:
                across = [line.locate((x, y, 0))[1] for x, y in shapely.get_coordinates(part).tolist()]
                reaches.append(round(half + min(max(across), -min(across)), 2))
        return max(reaches, default=None)

    def ends(self, plan: DeckPlan) -> Iterator[SheetEnd]:
        """The edges at which sheets should bear. Their sides, and an edge that overhangs, do not."""
        if not self.members or not plan.lines:
            return
        sheets, places, inward, _ = rim(list(self._areas), _END_PITCH)
        points = moved(np.column_stack([places, self._bottoms[sheets]]), inward, _INSIDE)
        floors = plan.floor_at(points)
        spans = plan.spans_at(points, floors, plan.nearest(points, REACH / 2)[1])
        facing = dot(spans.ray, inward)
        rows, end = np.arange(len(points)), (facing > 0).astype(int)
        lines = spans.ends[rows, end]
        to_centre = spans.reach[rows, end] * np.abs(facing).round(3).clip(_LEAST_COSINE)
        bearing = _INSIDE - to_centre + plan.core[lines] / 2
        good = np.isfinite(spans.length) & (np.abs(facing) > SQUARE_ENOUGH)
        good &= shapely.intersects_xy(self._areas[sheets], points[:, 0], points[:, 1])
        beyond = moved(points, inward, -_INSIDE - _BEYOND_THE_END)
        for i in np.flatnonzero(good & (bearing < 0)).tolist():
            floor = plan.floors[floors[i]] if floors[i] >= 0 else None
            good[i] = not _is_cut_for_an_opening(floor, beyond[i], -bearing[i])
        drops, edges = points[:, 2] - plan.top(lines, points), moved(points, inward, -_INSIDE)
        for i in np.flatnonzero(good).tolist():
            bears, drop = round(float(min(bearing[i], plan.core[lines[i]])), 2), round(float(drops[i]), 2)
            x, y, z = edges[i].tolist()
            yield SheetEnd(self.members[sheets[i]], int(floors[i]), plan.lines[lines[i]], bears, drop, (x, y, z))
