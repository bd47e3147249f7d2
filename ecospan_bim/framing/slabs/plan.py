"""The slabs and the bearing lines of a building as arrays, for looking across the deck from many points at once."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray

from ...model import words
from ...model.index import boxes_around, boxes_of, overlapping
from ...model.members import Joist, Wall
from ...model.shapes.solid import Floats, Ints, Point
from ..joists.tributary import REACH, SQUARE_ENOUGH
from ..lines import SupportLine
from .floors import EDGE, Floor
from .sharing.claims import ACCESSORY

Flags = NDArray[np.bool_]

TIE = 0.0013
"""Inches. Keeps the trade's round dimensions off the limits that they are compared with, where noise would decide."""
PITCH_SLACK = 0.07
"""Inches. Added to a pitch, so that a round length is not cut into one more piece because of noise."""
SLAB_OVER_JOIST = 4
"""Inches. A slab's underside may be drawn this far over the joists' tops, as where the deck is left out."""
WIDEST_JOINT = 1.1
"""Inches. Slabs that are nearer than this meet: the gap between them is neither a free edge nor an opening."""
_LIGHTEST_CHORD = 3.5
"""Inches. The width of a top chord of the lightest angles."""
_LAYER, _MOST_LAYERS = 64.0, 200
"""The search index is cut into layers this many inches high. A stray line enters no more layers than this."""
_PAST = 12.0
"""Inches. A girder or wall counts this far past its ends, where a column or another wall takes over."""
_PAST_JOIST, _PAST_JOIST_AT_EDGE = 1, 6
"""Inches. A joist counts this far past its ends, and further at a slab's edge, which oversails them."""
_LEAST_BELOW = 6
"""Inches. Deck that lies this far below a line's top still meets it, however shallow the line is drawn."""
_TOUCHING = 1
"""Inches. A line whose face is no further than this behind a point touches that point."""
_LEAST_AHEAD = 0.01
"""Inches. A line that is nearer than this along a ray is the one that the ray starts from."""
_SHORTEST_RUN, _SHORTEST_SIDE = 0.05, 0.25
"""Inches. Corners of an outline nearer than the first are one, and a side shorter than the second is no edge."""
_STRAIGHT_ON = 0.004
"""Radians, about 1/4 degree. An outline that turns by less runs straight on."""
_PROBE_STEP, _FIRST_PROBE = 20, 12
"""Inches. The slab is looked for at this spacing on the way to a line, starting this far short of its face."""
_EQUAL_SPANS = 0.5
"""Inches. Spans that differ by less are equal, and the deck is then taken to run square to the nearest line."""
_REACH_SLACK = 0.1
"""Inches. A span that is over the greatest reach by less is within it."""
_ALONG_THE_JOIST = 0.75
"""Of a joist's length. A span beside it that is this long runs between the joist's own supports."""


def chord_width(joist: Joist) -> float:
    """A line has no chord and a box may be far wider than one, so they take that of the lightest angles."""
    return joist.form.chord_width if joist.form.detail == "open" else _LIGHTEST_CHORD


def turned(rays: Floats) -> Floats:
    """A quarter turn to the left."""
    return rays[:, ::-1] * (-1, 1)


def moved(points: Floats, rays: Floats, distance: Floats | float) -> Floats:
    """Points moved in plan."""
    result = points.copy()
    result[:, :2] += rays * np.reshape(distance, (-1, 1))
    return result


def point_of(row: Floats) -> Point:
    x, y, z = row.tolist()
    return x, y, z


def dot(a: Floats, b: Floats) -> Floats:
    """In plan."""
    return a[:, 0] * b[:, 0] + a[:, 1] * b[:, 1]


def counted(counts: Ints) -> tuple[Ints, Ints]:
    """Repeats each index as often as its count, and numbers the repeats from 0."""
    owner = np.repeat(np.arange(len(counts)), counts)
    return owner, np.arange(len(owner)) - (counts.cumsum() - counts)[owner]


def groups(*keys: NDArray[Any]) -> list[Ints]:
    """The indices of the rows that are alike in every key."""
    order = np.lexsort(keys[::-1])
    differs = np.any([key[order][1:] != key[order][:-1] for key in keys], axis=0)
    return np.split(order, np.flatnonzero(differs) + 1) if len(order) else []


def _corners(ring: Floats) -> Floats:
    """A closed ring without the points that a mesh happens to leave along its straight sides."""
    runs = np.diff(ring, axis=0)
    points, runs = (column[np.hypot(runs[:, 0], runs[:, 1]) > _SHORTEST_RUN] for column in (ring[:-1], runs))
    headings = runs @ np.array([1, 1j])
    points = points[np.abs(np.angle(headings / np.roll(headings, 1))) > _STRAIGHT_ON]
    return np.concatenate([points, points[:1]]) if len(points) > 2 else ring


def rim(areas: Sequence[Any], pitch: float) -> tuple[Ints, Floats, Floats, Floats]:
    """Cuts outlines into pieces no longer than `pitch`. For each: its area, middle, inward direction and length."""
    parts, owners = shapely.get_parts(shapely.normalize(np.array(areas, dtype=object)), return_index=True)
    rings, part = shapely.get_rings(parts, return_index=True)
    loops = [_corners(shapely.get_coordinates(one)) for one in rings]
    corners, ring = np.concatenate([np.empty((0, 2)), *loops]), np.repeat(np.arange(len(loops)), list(map(len, loops)))
    runs = np.diff(corners, axis=0)
    lengths = np.hypot(runs[:, 0], runs[:, 1])
    is_side = (ring[1:] == ring[:-1]) & (lengths > _SHORTEST_SIDE)
    counts = np.where(is_side, np.ceil(lengths / (pitch + PITCH_SLACK)), 0).astype(int)
    side, number = counted(counts)
    middles = corners[side] + runs[side] * ((number + 0.5) / counts[side])[:, None]
    inward = -turned(runs[side] / lengths[side, None])
    return owners[part[ring[side]]], middles, inward, lengths[side] / counts[side]


class Spans(NamedTuple):
    """From each point along its ray, and against it: the next line, or -1, and the distance to its centre."""

    ray: Floats
    ends: Ints
    reach: Floats

    @property
    def length(self) -> Floats:
        return self.reach.sum(axis=1)


def _width(line: SupportLine) -> float:
    member = line.member
    return chord_width(member) if isinstance(member, Joist) and member.kind == "joist" else line.width


def _core_width(line: SupportLine) -> float:
    if isinstance(line.member, Wall) and not line.wall:
        return max(line.width - sum(line.member.finishes), 0)
    return _width(line)


def _bears_deck(line: SupportLine) -> bool:
    """A pour stop or an edge form that is modelled as a beam carries nothing."""
    return line.member.kind == "joist" or not words.says(ACCESSORY, line.member.element.labels)


class DeckPlan:
    """A level's floors and support lines, for casting rays in plan.

    Floors and lines go by their indices, and -1 is none. Points lie at the level of the deck's underside.
    """

    def __init__(self, floors: Sequence[Floor], lines: Sequence[SupportLine]) -> None:
        self.floors, self.lines = floors, lines
        self.slab_boxes = boxes_of([floor.slab for floor in floors], below=SLAB_OVER_JOIST)
        self._prepared = np.full(len(floors), None, dtype=object)
        self._floor_rank = _ranks([floor.rank for floor in floors])
        self.rank = _ranks([line.member.element.guid for line in lines])
        """Settles ties between lines, so that the file's order does not."""
        ends = np.array([(*line.start, *line.stop) for line in lines], dtype=float).reshape(-1, 6)
        self.start, stop = ends[:, :3], ends[:, 3:]
        self.run = stop - self.start
        self.length = np.maximum(np.hypot(self.run[:, 0], self.run[:, 1]), 1e-9)
        self.along = self.run[:, :2] / self.length[:, None]
        self.is_joist = np.array([line.member.kind == "joist" for line in lines], dtype=bool)
        self.width = np.array([_width(line) for line in lines], dtype=float)
        self.core = np.array([_core_width(line) for line in lines], dtype=float)
        """The width that bears, without a wall's finishes."""
        self.bears = np.array([_bears_deck(line) for line in lines], dtype=bool)
        self._below = np.array([max(line.below, _LEAST_BELOW) for line in lines], dtype=float)
        self._above = np.array([line.above for line in lines], dtype=float)
        self._index(self.start, stop)

    def _index(self, starts: Floats, stops: Floats) -> None:
        """Lays the levels out side by side, so that a search on one floor meets no other."""
        low, high = np.minimum(starts, stops), np.maximum(starts, stops)
        self._stride = float(high[:, 0].max() - low[:, 0].min()) + 4 * REACH if len(low) else 0.0
        first, last = (low[:, 2] - self._below) // _LAYER, (high[:, 2] + self._above) // _LAYER
        self._entries, number = counted(np.minimum(last - first + 1, _MOST_LAYERS).astype(int))
        i = self._entries
        shift, grow = (first[i] + number) * self._stride, self.width[i] / 2 + _PAST
        corners = low[i, 0] - grow + shift, low[i, 1] - grow, high[i, 0] + grow + shift, high[i, 1] + grow
        self._tree = shapely.STRtree(shapely.box(*corners))

    def _near(self, one: Floats, other: Floats) -> tuple[Ints, Ints]:
        """Pairs of a box between two corners, and a line that may meet it."""
        corners = np.stack([one[:, :2], other[:, :2]], axis=1)
        corners[:, :, 0] += (one[:, 2:] // _LAYER) * self._stride
        a, b = self._tree.query(shapely.linestrings(corners)).reshape(2, -1)
        return a, self._entries[b]

    def _at_level(self, lines: Ints, x: Floats, z: Floats) -> Flags:
        rise = z - self.start[lines, 2] - self.run[lines, 2] * x / self.length[lines]
        return (rise <= self._above[lines]) & (rise >= -self._below[lines]) & self.bears[lines]

    def place(self, lines: Ints, points: Floats) -> Floats:
        """How far along each line a point lies."""
        return dot(points - self.start[lines], self.along[lines])

    def top(self, lines: Ints, points: Floats) -> Floats:
        """The level of each line beside a point."""
        return self.start[lines, 2] + self.run[lines, 2] * self.place(lines, points) / self.length[lines]

    def cast(
        self, points: Floats, rays: Floats, reach: float = REACH, *, under: bool = False, without: Flags | None = None
    ) -> tuple[Floats, Ints]:
        """The distance along each ray to the centre of the next line within 45 degrees of square, and which.

        With `under`, a line that lies under the point or touches it counts too, though its centre is behind.
        """
        a, b = self._near(points, moved(points, rays, reach))
        across, offset = turned(rays[a]), self.start[b] - points[a]
        sine = dot(across, self.along[b])
        square = np.abs(sine) > SQUARE_ENOUGH
        x = -dot(across, offset) / np.where(square, sine, 1)
        hit = dot(offset, rays[a]) + x * dot(self.along[b], rays[a])
        past = np.where(self.is_joist[b], _PAST_JOIST_AT_EDGE if under else _PAST_JOIST, _PAST) + TIE
        nearest = -self.width[b] / 2 - _TOUCHING - TIE if under else _LEAST_AHEAD
        good = square & (hit <= reach + TIE) & (hit > nearest)
        good &= (x >= -past) & (x <= self.length[b] + past) & self._at_level(b, x, points[a, 2])
        if without is not None:
            good &= ~without[b]
        face, top = (hit - self.width[b] / 2 + TIE).round(2), (self.top(b[good], points[a[good]]) + TIE).round(2)
        return _first_ranked(len(points), a[good], b[good], hit[good], face[good], -top, self.rank[b[good]])

    def nearest(self, points: Floats, reach: float) -> tuple[Floats, Ints]:
        """The distance from each point to the face of the nearest line, and which."""
        a, b = self._near(points - (reach, reach, 0), points + (reach, reach, 0))
        x = np.clip(self.place(b, points[a]), 0, self.length[b])
        away = np.hypot(*(points[a] - moved(self.start[b], self.along[b], x))[:, :2].T) - self.width[b] / 2
        good = (away <= reach + TIE) & self._at_level(b, x, points[a, 2])
        return _first_ranked(len(points), a[good], b[good], away[good], (away[good] + TIE).round(2), self.rank[b[good]])

    def across(self, points: Floats, rays: Floats, floors: Ints) -> Spans:
        """What deck would span, if it ran this way. A line that the slab does not reach is infinitely far."""
        ways = np.stack([rays, -rays], axis=1).reshape(-1, 2)
        points, floors = np.repeat(points, 2, axis=0), np.repeat(floors, 2)
        reach, ends = self.cast(points, ways)
        lost = ~self.reaches(points, ways, reach, ends, floors)
        reach[lost], ends[lost] = np.inf, -1
        return Spans(rays, ends.reshape(-1, 2), reach.reshape(-1, 2))

    def reaches(self, points: Floats, rays: Floats, reach: Floats, ends: Ints, floors: Ints) -> Flags:
        """Whether there is slab all the way to each line. From a point on no floor there is taken to be."""
        found = ends >= 0
        mine = np.flatnonzero(found & (floors >= 0))
        clear = reach[mine] - self.width[ends[mine]] / 2
        owner, step = counted(np.maximum((clear + TIE) // _PROBE_STEP, 0).astype(int))
        i = mine[owner]
        on = self.floor_at(moved(points[i], rays[i], clear[owner] - _FIRST_PROBE - _PROBE_STEP * step), floors[i])
        found[i[on < 0]] = False
        return found

    def spans_at(self, points: Floats, floors: Ints, nearest: Ints) -> Spans:
        """The shorter span over each point, square to its nearest line or along it. It is infinite where none is."""
        along = self.along[nearest]
        one, two = self.across(points, turned(along), floors), self.across(points, along, floors)
        lengths = [np.where(self.could_span(a, b.ends), a.length, np.inf) for a, b in ((one, two), (two, one))]
        first = (lengths[0] <= lengths[1] + _EQUAL_SPANS)[:, None]
        ray, ends, reach = (np.where(first, a, b) for a, b in zip(one, two, strict=True))
        return Spans(ray, ends, np.where(np.isfinite(np.minimum(*lengths))[:, None], reach, np.inf))

    def could_span(self, spans: Spans, beside: Ints) -> Flags:
        """Deck does not run beside a joist from one of its supports to the other."""
        joists = np.where((beside >= 0) & self.is_joist[beside], self.length[beside], np.inf).min(axis=1)
        return (spans.length <= REACH + _REACH_SLACK) & (spans.length < _ALONG_THE_JOIST * joists - TIE)

    def floor_at(self, points: Floats, likely: Ints | None = None) -> Ints:
        """The floor that is formed over each point."""
        found = np.full(len(points), -1) if likely is None else likely.copy()
        tried = np.flatnonzero(found >= 0)
        found[tried[~self.holds(found[tried], points[tried])]] = -1
        rest = np.flatnonzero(found < 0)
        a, b = overlapping(boxes_around(points[rest], EDGE, TIE, TIE), self.slab_boxes)
        inside = self.holds(b, points[rest[a]])
        a, b = a[inside], b[inside]
        found[rest] = _first_ranked(len(rest), a, b, np.zeros(len(a)), self._floor_rank[b])[1]
        return found

    def holds(self, floors: Ints, points: Floats) -> Flags:
        for i in np.unique(floors[shapely.is_missing(self._prepared)[floors]]).tolist():
            self._prepared[i] = self.floors[i].outline.decked
        return shapely.intersects_xy(self._prepared[floors], points[:, 0], points[:, 1])

    def levels(self, places: Floats, floors: Ints) -> tuple[Floats, Floats]:
        """Places in plan as points under their floors, and the thickness of the slab at each."""
        z, thickness = np.empty(len(places)), np.empty(len(places))
        for mine in groups(floors):
            floor = self.floors[floors[mine[0]]]
            low, high = floor.outline.levels(places[mine])
            z[mine], thickness[mine] = low - floor.lift, high - low
        return np.column_stack([places[:, :2], z]), thickness.round(2)


def _ranks(keys: Sequence[Any]) -> Ints:
    return np.array(sorted(range(len(keys)), key=keys.__getitem__), dtype=np.int64).argsort()


def _first_ranked(count: int, a: Ints, b: Ints, values: Floats, *ranks: NDArray[Any]) -> tuple[Floats, Ints]:
    """For each of `count` points: of its pairs (point `a`, candidate `b`), the value and the `b` that rank first."""
    value, which = np.full(count, np.inf), np.full(count, -1)
    order = np.lexsort((b, *ranks[::-1]))[::-1]
    last = np.full(count, -1)
    np.maximum.at(last, a[order], np.arange(len(order)))
    chosen = order[last[last >= 0]]
    value[last >= 0], which[last >= 0] = values[chosen], b[chosen]
    return value, which
