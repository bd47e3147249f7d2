"""Wall lines where no studs are modelled: a wall that is one solid, or a top track alone."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from ...model.index import Index, boxes_of, overlapping
from ...model.members import Member, MemberId, Wall
from ..seats.seat import Seat
from .line import WallLine, forward

SeatsOn = Mapping[MemberId, Sequence[Seat]]

USUAL_HEIGHT = 112.0
"""Inches. The wall under a lone track, in a storey of 10 ft."""
USUAL_SEAT, USUAL_LDM = 4.5, 8.0
"""Inches. The depth of the standard seat, and the height of the concrete over the wall that it gives."""
TALLEST_STOREY, _LOWEST_STOREY = 300.0, 60.0
"""Inches. The wall that a lone track's wall stands on has its top between these depths under the track."""
_SAME_LEVEL = 24.0
"""Inches. Joists that bear closer together in level are one floor."""
_STUD_DEPTHS = (2.5, 3.625, 4.0, 6.0, 8.0, 10.0, 12.0)
"""Inches. The standard depths, of which a solid wall has the deepest that fits its core."""
_FIT = 0.1
"""Inches. A stud fits a core that is thinner by this much."""
_THICKEST_CORE, _USUAL_DEPTH = 16.0, 6.0
"""Inches. A wall that seems thicker than the first is curved or bent, and is taken as straight with the second."""
_MOST_SLACK = 5.0
"""Inches. No finish puts the studs further from a solid wall's centreline."""
_SAME_WALL = 12.0
"""Inches. Walls that share less of their length only meet at a corner."""
_SHORTEST_LOADED, _SHORTEST_BARE = 4.0, 24.0
"""Inches. What is left of a solid beside its framing is a wall if it is this long, with joists on it or without."""
_CLEAR_OF_FACES = 2.0
"""Inches. Walls that overlap by less in plan stand side by side."""


def with_solids(framed: Sequence[WallLine], walls: Sequence[Wall], seats_on: SeatsOn) -> list[WallLine]:
    """The framed lines, each with the solids around it, and then the lines that are solids alone.

    An architect's wall around framing, or around another solid, is the same wall. The rest of it is a new line.
    """
    solids = [wall for wall in walls if wall.material in ("cold_formed", "unknown")]
    solids.sort(key=lambda wall: (wall.id not in seats_on, not wall.load_bearing, round(wall.body.shape.size[1], 1)))
    index, lines = Index(solids), list(framed)
    passing: dict[Wall, list[int]] = defaultdict(list)
    boxes = np.array([line.box(0, _mid_height(line), _mid_height(line)) for line in lines])
    for i, near in enumerate(index.near(boxes)):
        for wall in near:
            passing[wall].append(i)
    for wall, near in zip(solids, index.near(boxes_of(solids)), strict=True):
        inside = [i for i in passing[wall] if _shared(lines[i], wall) > _SAME_WALL]
        for i in inside:
            if _shared(lines[i], wall) > min(lines[i].length, wall.body.shape.size[0]) / 2:
                lines[i] = replace(lines[i], solids=(*lines[i].solids, wall))
        if wall.material != "cold_formed":
            continue
        for line in _storeys(wall, seats_on.get(wall.id, ()), [lines[i] for i in inside]):
            for other in near:
                if other.body.bottom < _mid_height(line) < other.body.top:
                    passing[other].append(len(lines))
            lines.append(line)
    return lines


def _mid_height(line: WallLine) -> float:
    return (line.foot + line.top) / 2


def _shared(line: WallLine, wall: Member) -> float:
    """The length over which a member runs in a line's plane."""
    ends = line.alongside(wall.body)
    return min(ends[1], line.length) - max(ends[0], 0) if ends else 0


def whole_line(wall: Wall) -> WallLine:
    """A line along a solid, with no levels yet."""
    body = wall.body
    length, thickness, _ = body.shape.size
    core = max(thickness - sum(wall.finishes), 1)
    core = core if core <= _THICKEST_CORE else _USUAL_DEPTH
    depth = max((size for size in _STUD_DEPTHS if size <= core + _FIT), default=round(core, 2))
    (c, s), (x, y, _) = forward(body.direction), body.centre
    origin, slack = (x - c * length / 2, y - s * length / 2), min((thickness - depth) / 2, _MOST_SLACK)
    return WallLine(origin, (c, s), length, depth, (0, 0), solids=(wall,), stud_position_slack=slack)


def _storey_tops(wall: Wall, floors: Sequence[float]) -> list[float]:
    """A storey ends at each floor. One more may lie above the last."""
    tops = [level for level, above in pairwise([*sorted(floors), math.inf]) if above - level > _SAME_LEVEL]
    return tops if tops and wall.body.top <= tops[-1] + 2 * _SAME_LEVEL else [*tops, wall.body.top]


def _storeys(wall: Wall, seats: Sequence[Seat], known: Sequence[WallLine]) -> Iterator[WallLine]:
    """The parts of a solid that the `known` lines leave over, storey by storey."""
    whole = whole_line(wall)
    bearing = [(whole.locate(seat.point)[0], _level(seat)) for seat in seats]
    tops = _storey_tops(wall, [*(level for _, level in bearing), *(line.top for line in known)])
    for below, level in pairwise([wall.body.bottom - USUAL_LDM, *tops]):
        here = [line for line in known if line.foot < (below + level) / 2 and line.top > level - _SAME_LEVEL]
        for start, stop in _gaps(whole, here):
            carried = [z for at, z in bearing if start <= at <= stop and below < z <= level]
            if not here or stop - start > (_SHORTEST_LOADED if carried else _SHORTEST_BARE):
                top, origin = max(carried, default=level), whole.point(start)[:2]
                yield replace(whole, origin=origin, length=stop - start, tops=(top, top), foot=below + USUAL_LDM)


def _gaps(whole: WallLine, lines: Sequence[WallLine]) -> Iterator[tuple[float, float]]:
    """Where each part of a line starts and stops that none of the others takes up."""
    taken = sorted(sorted(whole.locate(line.point(end))[0] for end in (0, line.length)) for line in lines)
    start = 0.0
    for stop, again in (*taken, (whole.length, whole.length)):
        yield start, stop
        start = max(start, again)


def _level(seat: Seat) -> float:
    """The top of the wall under a seat."""
    return seat.point[2] - (0 if seat.modelled else USUAL_SEAT)


def stood(tracks: Sequence[WallLine], lines: Sequence[WallLine]) -> list[WallLine]:
    """The wall under each lone track stands on the next wall down, or where the solid around it does."""
    below = [track.box(-_CLEAR_OF_FACES, track.top - TALLEST_STOREY, track.top - _LOWEST_STOREY) for track in tracks]
    tops = [line.box(-_CLEAR_OF_FACES, line.top, line.top) for line in lines]
    feet = [[solid.body.bottom for solid in track.solids] for track in tracks]
    for i, j in zip(*overlapping(np.array(below), np.array(tops)), strict=True):
        if lines[j].parallel(tracks[i].direction) and _shared(lines[j], tracks[i].member) > _SAME_WALL:
            feet[i].append(lines[j].top + USUAL_LDM)
    return [replace(track, foot=max(found, default=track.foot)) for track, found in zip(tracks, feet, strict=True)]
