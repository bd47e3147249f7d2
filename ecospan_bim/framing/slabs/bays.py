"""The spans of the deck: between joists, across corridors, and where nothing carries it."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from ...calc.slabs.deck_spans import MOST_SPANS
from ...model.shapes.solid import Floats, Ints
from ..joists.span import Span
from ..joists.tributary import REACH, USUAL_SPAN
from ..lines import STATIONS
from .deck_framing import DeckFraming
from .grid import PITCH, Bands, SlabGrid
from .plan import TIE, DeckPlan, Flags, dot, moved, turned
from .sheets import Sheets

_STATION_COUNT = len(STATIONS)
"""The stations along each joist at which the bays beside it are measured."""
_STRAY = 12.0
"""Inches. Slab this near a line needs no span of its own, as a pour stop carries that much."""
_ON_A_LINE = 1.1
"""Inches. A point this near a line's face lies on that line, and in no span."""
_SHORTEST_JOIST = 1
"""Inches. Keeps the length between a joist's seats above nothing, since it is divided by."""
_NEXT_SPAN_RATIO, _SPAN_SLACK = 2, 0.02
"""A sheet runs on over the next span if that is a usual one or at most this many times its own, within these inches."""
_LEVEL_WITH_DECK = 0.5
"""Inches. Deck runs on over a girder whose top is this near its underside."""
_PAST_THE_GIRDER = 3
"""Inches. The search for the next line starts this far beyond a girder's centre, so as not to find that girder."""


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


def _neighbours(spans: Sequence[Span], lines: Mapping[Any, int]) -> tuple[Ints, Floats]:
    """The next line beside each joist, or -1, and the distance to it. Both are shaped (joists, stations, 2 sides)."""
    sides = [side for span in spans for pair in span.tributary.sides for side in pair]
    line = np.array([lines[side.line.key] if side.line else -1 for side in sides], dtype=int)
    distance = np.array([side.distance if side.line else np.inf for side in sides], dtype=float)
    return line.reshape(-1, _STATION_COUNT, 2), distance.reshape(-1, _STATION_COUNT, 2)


class BayFinder:
    """Takes the bays beside joists from their tributary widths, and searches only the slab that those leave over."""

    def __init__(self, framing: DeckFraming, plan: DeckPlan, sheets: Sheets, over: Ints) -> None:
        """`over` holds the floor at each station of each span."""
        self._sheets, self._plan, self._floor, spans = sheets, plan, over, framing.spans
        lines = {line.key: i for i, line in enumerate(plan.lines)}
        self._line_of_joist = np.array([lines[span.joist.id] for span in spans], dtype=int)
        self._joist_of_line = np.full(len(plan.lines), -1)
        self._joist_of_line[self._line_of_joist] = np.arange(len(spans))
        self._neighbour, self._distance = _neighbours(spans, lines)
        self._first_seat = np.array([span.seats[0].x for span in spans])
        self._length = np.maximum(np.array([span.seats[1].x for span in spans]) - self._first_seat, _SHORTEST_JOIST)
        self._seatless_girder = np.array(
            [line.member.kind == "girder" and not framing.seats_along(line) for line in plan.lines]
        )

    def find(self, floors: Flags, joists: Flags, overhangs: Bands) -> tuple[Bays, Bare]:
        """The bays and the uncarried slab of the flagged `floors`, and the bays of flagged `joists` with no slab."""
        strips = self._between_joists()
        grid = SlabGrid(self._plan, floors, strips)
        grid.cover(strips)
        grid.cover(overhangs)
        others, bare = self._elsewhere(*grid.uncovered())
        bays = Bays._make(map(np.concatenate, zip(self._beside_joists(floors, joists), others, strict=True)))
        bays = bays._replace(sheet=self._sheets.at(bays.middle))
        return bays._replace(spans=self._spans_crossed(bays)), bare

    def _beside_joists(self, floors: Flags, joists: Flags) -> Bays:
        """Under a slab, a wide bay is left to `_elsewhere`, since the deck there may run the other way."""
        plan, over = self._plan, self._floor[:, :, None]
        wanted = np.where(over >= 0, self._distance <= USUAL_SPAN, (self._neighbour >= 0) & joists[:, None, None])
        joist, station, side = np.nonzero(wanted)
        own, other, span = (
            self._line_of_joist[joist],
            self._neighbour[joist, station, side],
            self._distance[joist, station, side],
        )
        x = self._first_seat[joist] + STATIONS[station] * self._length[joist]
        ray = turned(plan.along[own]) * (1 - 2 * side)[:, None]
        middle = moved(plan.start[own] + plan.run[own] * (x / plan.length[own])[:, None], ray, span / 2)
        floor = plan.floor_at(middle, self._floor[joist, station])
        # Joists that splay are furthest apart at their ends, half a step past the outer stations.
        inner = np.clip(station, 1, _STATION_COUNT - 2)
        splay = np.where(self._neighbour[joist, inner, side] == other, span - self._distance[joist, inner, side], 0)
        span = span + np.maximum(splay, 0) / 2
        length = self._length[joist] / _STATION_COUNT
        area = length * span / np.where(plan.is_joist[other], 2, 1)
        unknown = np.full(len(span), -1)
        bays = Bays(middle, ray, span, np.column_stack([other, own]), length, area, joist, floor, unknown, unknown)
        return bays.only(np.where(floor >= 0, np.append(floors, False)[floor], self._floor[joist, station] < 0))

    def _between_joists(self) -> Bands:
        """The slab that lies between each joist and its neighbours at every station."""
        plan, near = self._plan, self._distance <= USUAL_SPAN
        left, right = np.where(near, self._distance, 0).min(axis=1).T
        joist, station = np.nonzero(self._floor >= 0)
        floor = self._floor[joist, station]
        first = (station == 0) | (self._floor[joist, station - 1] != floor)
        joist, floor, own = joist[first], floor[first], self._line_of_joist[joist[first]]
        start = moved(
            moved(plan.start[own], plan.along[own], self._first_seat[joist]), turned(plan.along[own]), -right[joist]
        )
        return Bands(floor, start, plan.along[own], self._length[joist], (left + right)[joist])

    def _elsewhere(self, points: Floats, floor: Ints, area: Floats) -> tuple[Bays, Bare]:
        """The bays at points that lie between no joists, as in corridors, and the points that have no bay."""
        plan = self._plan
        away, nearest = plan.nearest(points, REACH / 2)
        rows = np.flatnonzero((nearest >= 0) & (away > _ON_A_LINE + TIE))
        spans = plan.spans_at(points[rows], floor[rows], nearest[rows])
        found = np.isfinite(spans.length)
        rows, ray, ends, reach = rows[found], spans.ray[found], spans.ends[found], spans.reach[found]
        middle = moved(points[rows], ray, (reach[:, 0] - reach[:, 1]) / 2)
        under = plan.floor_at(middle, floor[rows])
        first = np.where(plan.is_joist[ends], plan.rank[ends], len(plan.rank)).argmin(axis=1)
        joist = self._joist_of_line[ends[np.arange(len(ends)), first]]
        length, unknown = np.full(len(rows), PITCH), np.full(len(rows), -1)
        bays = Bays(middle, ray, reach.sum(axis=1), ends, length, area[rows], joist, floor[rows], unknown, unknown)
        bare = away > _STRAY + TIE
        bare[rows] = False
        return bays.only(under == floor[rows]), Bare(points[bare], floor[bare], area[bare])

    def _spans_crossed(self, bays: Bays) -> Ints:
        """How many spans a sheet could cross. It is followed both ways, over joists and girders level with them."""
        plan, count = self._plan, np.ones(len(bays.span), dtype=int)
        for end, way in ((0, 1), (1, -1)):
            rows = np.flatnonzero(count < MOST_SPANS)
            lines, rays = bays.ends[rows, end], way * bays.ray[rows]
            points = moved(bays.middle[rows], rays, bays.span[rows] / 2)
            while len(rows):
                reach, beyond = self._next_span(lines, points, rays)
                longest = np.maximum(_NEXT_SPAN_RATIO * bays.span[rows], USUAL_SPAN) + _SPAN_SLACK
                goes = (beyond >= 0) & (reach <= longest)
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

    def _next_span(self, lines: Ints, points: Floats, rays: Floats) -> tuple[Floats, Ints]:
        """The span that follows each line, and the line that ends it."""
        plan = self._plan
        reach, beyond = np.full(len(lines), np.inf), np.full(len(lines), -1)
        rows = np.flatnonzero(self._joist_of_line[lines] >= 0)
        joist = self._joist_of_line[lines[rows]]
        share = (plan.place(lines[rows], points[rows]) - self._first_seat[joist]) / self._length[joist]
        station = np.clip(share * _STATION_COUNT, 0, _STATION_COUNT - 1).astype(int)
        side = (dot(turned(plan.along[lines[rows]]), rays[rows]) < 0).astype(int)
        reach[rows], beyond[rows] = self._distance[joist, station, side], self._neighbour[joist, station, side]
        rows = np.flatnonzero(
            self._seatless_girder[lines] & (np.abs(plan.top(lines, points) - points[:, 2]) < _LEVEL_WITH_DECK)
        )
        ahead, beyond[rows] = plan.cast(moved(points[rows], rays[rows], _PAST_THE_GIRDER), rays[rows])
        reach[rows] = ahead + _PAST_THE_GIRDER
        return reach, beyond
