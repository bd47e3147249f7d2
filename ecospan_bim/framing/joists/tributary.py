"""The width of floor that each joist, or each bearing line beside the joists, carries."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely

from ...model.index import overlapping
from ...model.shapes.outline import Area
from ...model.shapes.solid import Floats, Ints
from ..lines import STATIONS, SupportLine, stations
from ..slabs.floors import EDGE, Cover, Floor, joined

MID_SPAN = len(STATIONS) // 2
REACH = 240.0
"""Inches. Deck spans nothing like this far. A side with nothing within it is open."""
USUAL_SPAN = 75.0
"""Inches. Joists stand at most 72 in apart, so one that is no further away is a neighbour whatever lies between."""
SQUARE_ENOUGH = 0.7
"""The sine of 45 degrees. Deck spans only to a line that lies at least that square to it."""
_SAME_LINE = 3.0
"""Inches. A line that is nearer is the same one, or lies on it."""
_PAST_END = 6.0
"""Inches. A line counts this far past its ends, which stop at or short of their supports."""
_WITHIN_SUPPORT = 8.001
"""Inches. A slab that ends this near to a line's centre ends on that line, and has no free edge."""
_ONE_LEVEL = 2.0
"""Inches. Slabs that come this near to each other in level are one floor."""
_ON_SUPPORT = 6.1
"""Inches. A joist whose span ends this near to a line rests on it."""
_LEAST_SKEW, _MOST_SKEW = 0.05, 0.96
"""Sines. A support that is less skewed is square to its joist, and one that is more runs along it."""
_LEAST_WIDTH = 1.0
"""Inches. A joist carries at least the floor over its own chord."""
_HEADER_STRIP = 6.0
"""Inches to each side of a header. Deck that spans along it sheds about one flute onto it."""


class Side(NamedTuple):
    """What lies beside a line at one station: another line, a free slab edge, or, with no distance, nothing."""

    distance: float | None
    line: SupportLine | None = None

    @property
    def share(self) -> float | None:
        """Half the way to a line, and the whole way to a free edge."""
        return self.distance if self.line is None or self.distance is None else self.distance / 2


@dataclass(frozen=True)
class Tributary:
    """`sides` holds the left and the right side at each station.

    `halves` holds the width that is carried on the left at each station, then on the right. It is None where nothing
    bounds either side.
    """

    sides: tuple[tuple[Side, Side], ...]
    halves: tuple[tuple[float, ...], tuple[float, ...]] | None
    mirrored: bool = False
    """Whether an open side was taken to be as wide as the other."""

    @cached_property
    def widths(self) -> tuple[float, ...] | None:
        if self.halves is None:
            return None
        return tuple(max(left + right, _LEAST_WIDTH) for left, right in zip(*self.halves, strict=True))

    @cached_property
    def width(self) -> float | None:
        """The uniform width that gives no less load and no less mid-span moment than the real one."""
        if self.widths is None:
            return None
        a, b, c, d, e = self.widths
        same_load, same_moment = (a + b + c + d + e) / 5, (a + 3 * b + 5 * c + 3 * d + e) / 13
        return round(max(same_load, same_moment), 2)

    @property
    def spacing(self) -> float | None:
        """The wider distance to a neighbouring joist, at mid-span."""
        sides = self.sides[MID_SPAN]
        joists = [side.distance for side in sides if side.distance and side.line and side.line.member.kind == "joist"]
        return round(max(joists), 2) if joists else None


def tributaries(
    lines: Sequence[SupportLine], others: Sequence[SupportLine], over: Sequence[Cover | None], floors: Sequence[Floor]
) -> list[Tributary]:
    """Looks square to each line, both ways, from each station. `over` is the slab at each station."""
    if not lines:
        return []
    origins, rays = _sight_lines(lines)
    bearing = np.array([not other.may_be_partition for other in others])
    distance, which = _nearest(origins, rays, others, USUAL_SPAN, bearing)
    far = np.flatnonzero(which < 0)
    distance[far], which[far] = _nearest(origins[far], rays[far], others, REACH, np.ones(len(others), dtype=bool))
    edge = _free_edges(origins, rays, distance, [cover for cover in over for _ in (0, 1)], floors)
    at_edge = edge < np.minimum(distance - _WITHIN_SUPPORT, REACH)
    reaches = np.where(at_edge, edge, distance).round(3)
    sides = [
        Side(reach if reach < np.inf else None, others[i] if i >= 0 else None)
        for reach, i in zip(reaches.tolist(), np.where(at_edge, -1, which).tolist(), strict=True)
    ]
    pairs, count = list(zip(sides[::2], sides[1::2], strict=True)), len(STATIONS)
    skewed = _across_own_support(lines, others, rays, reaches.reshape(len(lines), count, 2))
    return [_tributary(tuple(pairs[i * count : (i + 1) * count]), skewed.get(i, ())) for i in range(len(lines))]


def as_header(seen: Tributary) -> Tributary:
    """A joist that runs the way the deck spans carries only the strip over it, and has no neighbours."""
    stations = len(seen.sides)
    return Tributary(((Side(_HEADER_STRIP), Side(_HEADER_STRIP)),) * stations, ((_HEADER_STRIP,) * stations,) * 2)


def _sight_lines(lines: Sequence[SupportLine]) -> tuple[Floats, Floats]:
    """Each station twice, with the direction to its left and then to its right."""
    points = stations(lines)
    along = points[:, -1, :2] - points[:, 0, :2]
    along /= np.maximum(np.linalg.norm(along, axis=1, keepdims=True), 1e-9)
    left = np.repeat(along[:, ::-1] * (-1, 1), len(STATIONS), axis=0)
    return np.repeat(points.reshape(-1, 3), 2, axis=0), np.stack([left, -left], axis=1).reshape(-1, 2)


def _ends_and_boxes(lines: Sequence[SupportLine]) -> tuple[Floats, Floats]:
    """The lines' ends, and a box around the deck that each could carry."""
    ends = np.array([(line.start, line.stop) for line in lines], dtype=float)
    boxes = np.concatenate([ends.min(axis=1) - _PAST_END, ends.max(axis=1) + _PAST_END], axis=1)
    boxes[:, 2] -= [line.below for line in lines]
    boxes[:, 5] += [line.above for line in lines]
    return ends, boxes


def _own_supports(joists: Sequence[SupportLine], supports: Sequence[SupportLine]) -> tuple[Ints, Floats, Floats]:
    """For each line that a joist ends on: the joist's index, a point of the line, and the direction square to it."""
    tips = np.array([(joist.start, joist.stop) for joist in joists]).reshape(-1, 3)
    ends, boxes = _ends_and_boxes(supports)
    a, b = overlapping(np.concatenate([tips, tips], axis=1), boxes)
    normal = (ends[b, 1] - ends[b, 0])[:, 1::-1] * (-1, 1)
    normal /= np.maximum(np.linalg.norm(normal, axis=1, keepdims=True), 1e-9)
    own = np.abs(((tips[a] - ends[b, 0])[:, :2] * normal).sum(axis=1)) < _ON_SUPPORT
    return a[own] // 2, ends[b[own], :1, :2], normal[own]


def _across_own_support(
    lines: Sequence[SupportLine], others: Sequence[SupportLine], rays: Floats, reach: Floats
) -> dict[int, list[tuple[int, int]]]:
    """For each joist, the stations and sides that look across its own skewed support, and so see no neighbour."""
    at_middle = reach[:, MID_SPAN : MID_SPAN + 1]
    uneven = np.flatnonzero((reach != at_middle).any(axis=(1, 2))).tolist()
    joists = [i for i in uneven if lines[i].member.kind == "joist"]
    supports = [line for line in others if line.member.kind != "joist"] if joists else []
    if not supports:
        return {}
    which, base, normal = _own_supports([lines[i] for i in joists], supports)
    rows = np.array(joists)[which]
    points = stations([lines[i] for i in rows.tolist()])[:, :, :2]
    towards = (rays.reshape(*reach.shape, 2)[rows] * normal[:, None, None]).sum(axis=3)
    skewed = (np.abs(towards) > _LEAST_SKEW) & (np.abs(towards) < _MOST_SKEW)
    hit = ((base - points) * normal[:, None]).sum(axis=2)[:, :, None] / np.where(skewed, towards, 1)
    meets_support_first = skewed & (hit > 0) & (hit < reach[rows] + 1)
    only_near_the_end = (hit < at_middle[rows] - 1) & (hit[:, MID_SPAN : MID_SPAN + 1] > at_middle[rows] + 1)
    across = meets_support_first & (only_near_the_end | np.isinf(at_middle[rows]))
    found: dict[int, list[tuple[int, int]]] = {}
    for pair, station, side in np.argwhere(across).tolist():
        found.setdefault(int(rows[pair]), []).append((station, side))
    return found


def _tributary(sides: tuple[tuple[Side, Side], ...], skewed: Sequence[tuple[int, int]]) -> Tributary:
    """The `skewed` stations and sides take their share from mid-span. An open station takes its side's widest."""
    both = [left.share for left, _ in sides], [right.share for _, right in sides]
    for station, side in skewed:
        both[side][station] = both[side][MID_SPAN]
    halves = []
    for shares in both:
        if known := [share for share in shares if share is not None]:
            halves.append(tuple(max(known) if share is None else share for share in shares))
    return Tributary(sides, (halves[0], halves[-1]), len(halves) == 1) if halves else Tributary(sides, None)


def _nearest(
    origins: Floats, rays: Floats, lines: Sequence[SupportLine], reach: float, allowed: np.ndarray
) -> tuple[Floats, Ints]:
    """The distance along each ray to the nearest line at its level and within 45 degrees of square, and which."""
    distance, which = np.full(len(origins), np.inf), np.full(len(origins), -1, dtype=np.int64)
    if not len(lines) or not len(origins):
        return distance, which
    ends, boxes = _ends_and_boxes(lines)
    below, above = np.array([(line.below, line.above) for line in lines]).T
    tips = origins + np.pad(rays, ((0, 0), (0, 1))) * reach
    a, b = overlapping(np.concatenate([np.minimum(origins, tips), np.maximum(origins, tips)], axis=1), boxes)
    run, offset, ray = ends[b, 1] - ends[b, 0], ends[b, 0] - origins[a], rays[a]
    length = np.maximum(np.hypot(run[:, 0], run[:, 1]), 1e-9)
    cross = ray[:, 0] * run[:, 1] - ray[:, 1] * run[:, 0]
    square = np.abs(cross) > SQUARE_ENOUGH * length
    cross = np.where(square, cross, 1)
    hit = (offset[:, 0] * run[:, 1] - offset[:, 1] * run[:, 0]) / cross
    share = (offset[:, 0] * ray[:, 1] - offset[:, 1] * ray[:, 0]) / cross
    rise = -(offset[:, 2] + share * run[:, 2])
    good = square & allowed[b] & (hit > _SAME_LINE) & (hit <= reach)
    good &= (np.abs(share - 0.5) <= 0.5 + _PAST_END / length) & (rise <= above[b]) & (rise >= -below[b])
    order = np.lexsort((hit[good].round(3), a[good]))
    found, first = np.unique(a[good][order], return_index=True)
    distance[found], which[found] = hit[good][order][first], b[good][order][first]
    return distance, which


def _free_edges(
    origins: Floats, rays: Floats, next_line: Floats, over: Sequence[Cover | None], floors: Sequence[Floor]
) -> Floats:
    """The distance along each ray to a free slab edge. An opening between two neighbouring joists relieves neither."""
    edge = np.full(len(origins), np.inf)
    by_floor: dict[Floor, list[int]] = {}
    for i, cover in enumerate(over):
        if cover:
            by_floor.setdefault(cover.floor, []).append(i)
    for floor, indices in by_floor.items():
        rows = np.array(indices)
        between = next_line[rows] <= USUAL_SPAN
        for mine, with_openings in ((rows[between], False), (rows[~between], not floor.outline.formed.is_empty)):
            if len(mine):
                slab = _whole_floor(floor, floors, with_openings)
                edge[mine] = _way_out(slab, origins[mine, :2], rays[mine] * np.minimum(next_line[mine], REACH)[:, None])
    return np.nan_to_num(np.maximum(edge, 0), nan=np.inf, posinf=np.inf)


def _whole_floor(floor: Floor, floors: Sequence[Floor], with_openings: bool) -> Area:
    """A slab and those beside it. A joint between two pours is no free edge."""
    body = floor.slab.body
    level = [
        other.outline.formed if with_openings else other.outline.gross
        for other in floors
        if other.slab.body.bottom < body.top + _ONE_LEVEL and other.slab.body.top > body.bottom - _ONE_LEVEL
    ]
    near = [area for area in level if shapely.dwithin(area, floor.outline.gross, REACH)]
    return joined(near).buffer(EDGE, join_style="mitre")


def _way_out(slab: Area, origins: Floats, runs: Floats) -> Floats:
    """How far each path goes before it leaves the slab."""
    paths, distance = shapely.linestrings(np.stack([origins, origins + runs], axis=1)), np.full(len(origins), np.inf)
    shapely.prepare(slab)
    leaving = ~shapely.covers(slab, paths)
    outside = shapely.difference(paths[leaving], slab)
    distance[leaving] = shapely.distance(shapely.points(origins[leaving]), outside) - EDGE
    return distance
