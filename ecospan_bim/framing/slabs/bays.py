"""The spans of the deck: between joists, across corridors, and where nothing carries it."""

from typing import NamedTuple

import numpy as np

from ...model.shapes.solid import Floats, Ints
from ..joists.tributary import REACH, USUAL_SPAN
from ..lines import STATIONS
from .deck_framing import DeckFraming
from .grid import PITCH, Bands, SlabGrid
from .plan import TIE, DeckPlan, Flags, dot, moved, turned
from .sheets import Sheets

_COUNT = len(STATIONS)
MOST_SPANS = 3
"""The deck tables tell one span, two, and this many or more."""
_STRAY = 12.0
"""Slab this near a line needs no span of its own."""


class Bays(NamedTuple):
    """Cuts across the deck, each standing for a `length` and an `area`. `ends` are the lines ahead and behind.

    `joist` indexes the spans, and is -1 in a corridor. `spans` is how many a sheet there could cross, up to 3.
    """

    middle: Floats
    ray: Floats
    span: Floats
    ends: Ints
    length: Floats
    area: Floats
    joist: Ints
    floor: Ints
    sheet: Ints
    spans: Ints

    def only(self, rows: Flags) -> "Bays":
        return Bays._make(column[rows] for column in self)


class Bare(NamedTuple):
    """Points of slab that lie in no span and no overhang, each standing for an `area`."""

    point: Floats
    floor: Ints
    area: Floats


class BayFinder:
    """Reads the joists' strips, and looks for itself only at the slab that those leave over."""

    def __init__(self, framing: DeckFraming, plan: DeckPlan, sheets: Sheets, over: Ints) -> None:
        """`over` holds the floor at each station of each span."""
        self._sheets, self._plan, self._floor, spans = sheets, plan, over, framing.spans
        lines = {line.key: i for i, line in enumerate(plan.lines)}
        self._own = np.array([lines[span.joist.id] for span in spans], dtype=int)
        self._joist = np.full(len(plan.lines), -1)
        self._joist[self._own] = np.arange(len(spans))
        # The sides are shaped (joists, stations, left and right).
        sides = [side for span in spans for pair in span.tributary.sides for side in pair]
        self._line = np.array([lines[s.line.key] if s.line else -1 for s in sides], dtype=int).reshape(-1, _COUNT, 2)
        self._far = np.array([s.distance if s.line else np.inf for s in sides], dtype=float).reshape(-1, _COUNT, 2)
        self._from = np.array([span.seats[0].x for span in spans])
        self._length = np.maximum(np.array([span.seats[1].x for span in spans]) - self._from, 1)
        self._flush = np.array([line.member.kind == "girder" and not framing.seats_along(line) for line in plan.lines])

    def find(self, floors: Flags, joists: Flags, overhangs: Bands) -> tuple[Bays, Bare]:
        """Under some floors, and beside some joists where those have no slab."""
        strips = self._between_joists()
        grid = SlabGrid(self._plan, floors, strips)
        grid.cover(strips)
        grid.cover(overhangs)
        others, bare = self._elsewhere(*grid.left())
        bays = Bays._make(map(np.concatenate, zip(self._beside_joists(floors, joists), others, strict=True)))
        bays = bays._replace(sheet=self._sheets.at(bays.middle))
        return bays._replace(spans=self._crossed(bays)), bare

    def _beside_joists(self, floors: Flags, joists: Flags) -> Bays:
        """Under a slab, a wide bay is left to `_elsewhere`, since the deck there may run the other way."""
        plan, over = self._plan, self._floor[:, :, None]
        wanted = np.where(over >= 0, self._far <= USUAL_SPAN, (self._line >= 0) & joists[:, None, None])
        joist, station, side = np.nonzero(wanted)
        own, other, span = self._own[joist], self._line[joist, station, side], self._far[joist, station, side]
        x = self._from[joist] + STATIONS[station] * self._length[joist]
        ray = turned(plan.along[own]) * (1 - 2 * side)[:, None]
        middle = moved(plan.start[own] + plan.run[own] * (x / plan.length[own])[:, None], ray, span / 2)
        floor = plan.floor_at(middle, self._floor[joist, station])
        # Joists that splay are furthest apart at their ends, half a step past the outer stations.
        inner = np.clip(station, 1, _COUNT - 2)
        splay = np.where(self._line[joist, inner, side] == other, span - self._far[joist, inner, side], 0)
        span = span + np.maximum(splay, 0) / 2
        length = self._length[joist] / _COUNT
        area = length * span / np.where(plan.is_joist[other], 2, 1)
        unknown = np.full(len(span), -1)
        bays = Bays(middle, ray, span, np.column_stack([other, own]), length, area, joist, floor, unknown, unknown)
        return bays.only(np.where(floor >= 0, np.append(floors, False)[floor], self._floor[joist, station] < 0))

    def _between_joists(self) -> Bands:
        """The slab that lies between each joist and its neighbours at every station."""
        plan, near = self._plan, self._far <= USUAL_SPAN
        left, right = np.where(near, self._far, 0).min(axis=1).T
        joist, station = np.nonzero(self._floor >= 0)
        floor = self._floor[joist, station]
        first = (station == 0) | (self._floor[joist, station - 1] != floor)
        joist, floor, own = joist[first], floor[first], self._own[joist[first]]
        start = moved(
            moved(plan.start[own], plan.along[own], self._from[joist]), turned(plan.along[own]), -right[joist]
        )
        return Bands(floor, start, plan.along[own], self._length[joist], (left + right)[joist])

    def _elsewhere(self, points: Floats, floor: Ints, area: Floats) -> tuple[Bays, Bare]:
        plan = self._plan
        away, nearest = plan.nearest(points, REACH / 2)
        rows = np.flatnonzero((nearest >= 0) & (away > 1.1 + TIE))
        spans = plan.spans_at(points[rows], floor[rows], nearest[rows])
        found = np.isfinite(spans.length)
        rows, ray, ends, reach = rows[found], spans.ray[found], spans.ends[found], spans.reach[found]
        middle = moved(points[rows], ray, (reach[:, 0] - reach[:, 1]) / 2)
        under = plan.floor_at(middle, floor[rows])
        first = np.where(plan.is_joist[ends], plan.rank[ends], len(plan.rank)).argmin(axis=1)
        joist = self._joist[ends[np.arange(len(ends)), first]]
        length, unknown = np.full(len(rows), PITCH), np.full(len(rows), -1)
        bays = Bays(middle, ray, reach.sum(axis=1), ends, length, area[rows], joist, floor[rows], unknown, unknown)
        bare = away > _STRAY + TIE
        bare[rows] = False
        return bays.only(under == floor[rows]), Bare(points[bare], floor[bare], area[bare])

    def _crossed(self, bays: Bays) -> Ints:
        """Follows each sheet both ways, over joists and over girders that are level with them."""
        plan, count = self._plan, np.ones(len(bays.span), dtype=int)
        for end, way in ((0, 1), (1, -1)):
            rows = np.flatnonzero(count < MOST_SPANS)
            lines, rays = bays.ends[rows, end], way * bays.ray[rows]
            points = moved(bays.middle[rows], rays, bays.span[rows] / 2)
            while len(rows):
                reach, beyond = self._next(lines, points, rays)
                goes = (beyond >= 0) & (reach <= np.maximum(2 * bays.span[rows], USUAL_SPAN) + 0.02)
                middle = moved(points, rays, np.where(goes, reach / 2, 0))
                floor = plan.floor_at(middle, bays.floor[rows])
                goes &= np.where(
                    plan.is_joist[lines], (floor >= 0) == (bays.floor[rows] >= 0), floor == bays.floor[rows]
                )
                goes &= self._sheets.at(middle) == bays.sheet[rows]
                count[rows[goes]] += 1
                goes &= count[rows] < MOST_SPANS
                rows, lines, rays = rows[goes], beyond[goes], rays[goes]
                points = moved(points[goes], rays, reach[goes])
        return count

    def _next(self, lines: Ints, points: Floats, rays: Floats) -> tuple[Floats, Ints]:
        """The span that follows each line, and the line that ends it."""
        plan = self._plan
        reach, beyond = np.full(len(lines), np.inf), np.full(len(lines), -1)
        rows = np.flatnonzero(self._joist[lines] >= 0)
        joist = self._joist[lines[rows]]
        share = (plan.place(lines[rows], points[rows]) - self._from[joist]) / self._length[joist]
        station = np.clip(share * _COUNT, 0, _COUNT - 1).astype(int)
        side = (dot(turned(plan.along[lines[rows]]), rays[rows]) < 0).astype(int)
        reach[rows], beyond[rows] = self._far[joist, station, side], self._line[joist, station, side]
        rows = np.flatnonzero(self._flush[lines] & (np.abs(plan.top(lines, points) - points[:, 2]) < 0.5))
        ahead, beyond[rows] = plan.cast(moved(points[rows], rays[rows], 3), rays[rows])
        reach[rows] = ahead + 3
        return reach, beyond
