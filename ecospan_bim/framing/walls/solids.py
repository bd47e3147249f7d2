"""Wall lines where no studs are modelled: a wall that is one solid, or a top track alone."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping
from itertools import pairwise

import numpy as np

from ...model.index import Index, boxes_of, overlapping
from ...model.members import Member, Wall
from ..seats.seat import Seat
from .line import WallLine, forward

USUAL_HEIGHT = 112.0
USUAL_SEAT = 4.5
_USUAL_LDM = 8.0
_SAME_LEVEL = 24.0
_STUD_DEPTHS = (2.5, 3.625, 4.0, 6.0, 8.0, 10.0, 12.0)


def solid_lines(framed: list[WallLine], walls: list[Wall], seats_on: Mapping[Member, list[Seat]]) -> list[WallLine]:
    """An architect's wall around framing, or around another solid, is the same wall. The rest of it is a new line."""
    solids = [wall for wall in walls if wall.material in ("cold_formed", "unknown")]
    solids.sort(key=lambda wall: (not seats_on.get(wall), not wall.load_bearing, round(wall.body.shape.size[1], 1)))
    index = Index(solids)
    within: dict[Wall, list[WallLine]] = defaultdict(list)
    boxes = np.array([line.box(0, (line.foot + line.top) / 2, (line.foot + line.top) / 2) for line in framed])
    for line, near in zip(framed, index.near(boxes), strict=True):
        for wall in near:
            within[wall].append(line)
    made: list[WallLine] = []
    for wall, near in zip(solids, index.near(boxes_of(solids)), strict=True):
        known = [line for line in within[wall] if _shared(line, wall) > 12]
        for line in known:
            if _shared(line, wall) > 0.5 * min(line.length, wall.body.shape.size[0]):
                line.solids.append(wall)
        if wall.material == "cold_formed":
            lines = list(_storeys(wall, seats_on.get(wall, []), known))
            made += lines
            for other in near:
                within[other] += [x for x in lines if other.body.bottom < (x.foot + x.top) / 2 < other.body.top]
    return made


def _shared(line: WallLine, wall: Member) -> float:
    """The length over which a member runs in a line's plane."""
    ends = line.alongside(wall.body)
    return min(ends[1], line.length) - max(ends[0], 0) if ends else 0


def _storeys(wall: Wall, seats: list[Seat], known: list[WallLine]) -> Iterator[WallLine]:
    """A storey ends where joists bear or a known line ends. One more may lie above the last."""
    body = wall.body
    length, thickness, _ = body.shape.size
    core = max(thickness - sum(wall.finishes), 1)
    core = core if core <= 16 else 6.0  # A curved or bent wall is taken as straight, with the usual studs.
    depth = max((size for size in _STUD_DEPTHS if size <= core + 0.1), default=round(core, 2))
    (c, s), (x, y, _) = forward(body.direction), body.centre
    whole = WallLine((x - c * length / 2, y - s * length / 2), (c, s), length, depth, (0, 0))
    bearing = [(whole.locate(seat.point)[0], _level(seat)) for seat in seats]
    levels = sorted([*(level for _, level in bearing), *(line.top for line in known)])
    levels = [a for a, b in pairwise([*levels, math.inf]) if b - a > _SAME_LEVEL]
    if not levels or body.top > levels[-1] + 2 * _SAME_LEVEL:
        levels.append(body.top)
    for below, level in pairwise([body.bottom - _USUAL_LDM, *levels]):
        here = [line for line in known if line.foot < (below + level) / 2 and line.top > level - _SAME_LEVEL]
        taken = sorted(sorted(whole.locate(line.point(end))[0] for end in (0, line.length)) for line in here)
        start = 0.0
        for stop, again in (*taken, (length, length)):
            carried = [z for at, z in bearing if start <= at <= stop and below < z <= level]
            if stop - start > (4 if carried else 24) or not here:
                top, origin = max(carried, default=level), whole.point(start)[:2]
                line = WallLine(origin, (c, s), stop - start, depth, (top, top), below + _USUAL_LDM, solids=[wall])
                line.stud_position_slack = min((thickness - depth) / 2, 5)
                yield line
            start = max(start, again)


def _level(seat: Seat) -> float:
    return seat.point[2] - (USUAL_SEAT if seat.form.seat == "unmodelled" else 0)


def stand_tracks(tracks: list[WallLine], lines: list[WallLine]) -> None:
    """The wall under a lone track stands on the next wall down, or where the solid around it does."""
    boxes = np.array([track.box(-2, track.top - 300, track.top - 60) for track in tracks])
    feet: dict[WallLine, list[float]] = {track: [solid.body.bottom for solid in track.solids] for track in tracks}
    for i, j in zip(*overlapping(boxes, np.array([line.box(-2, line.top, line.top) for line in lines])), strict=True):
        if lines[j].parallel(tracks[i].direction) and _shared(lines[j], tracks[i].member) > 12:
            feet[tracks[i]].append(lines[j].top + _USUAL_LDM)
    for track, found in feet.items():
        track.foot = max(found, default=track.foot)
