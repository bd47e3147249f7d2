"""Building wall lines from studs and tracks."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence

import numpy as np

from ...model.building import Building
from ...model.index import boxes_of, clusters, overlapping
from ...model.members import Member, Stud, Track, Wall
from ..inputs import InputResolver
from ..seats.seat import Seat
from .headers import add_headers, caps
from .line import WallLine, WallSegment, forward
from .posts import add_posts, assume_posts
from .solids import USUAL_HEIGHT, solid_lines, stand_tracks

_WIDEST_DOOR = 100.0


def wall_lines(building: Building, seats_on: Mapping[Member, list[Seat]], places: InputResolver) -> list[WallLine]:
    """Every stud wall, bearing or not, from the top of the building down."""
    studs = building.named("stud") + [c for c in building.named("column") if c.body.shape.size[0] <= 12]
    runs = [_run(chain) for chain in _chains([track for track in building.of(Track) if track.legs != "up"], 2.0)]
    seated = {run for run in runs if any(seats_on.get(member) for member in run.members)}
    under = _studs_under(runs, studs)
    placed = {stud for found in under.values() for stud in found}
    for chain in _chains([stud for stud in studs if stud not in placed and isinstance(stud, Stud)], _WIDEST_DOOR):
        under[_run(chain)] = chain
    for line, found in under.items():
        line.foot = _foot(line, found)
    lines = _without_sills(under, seated)
    for line in lines:
        add_posts(line, under[line])
    bare = [run for run in runs if run in seated and run not in under]
    capping = caps(lines, bare)
    bare = [run for run in bare if run not in capping]
    for line in bare:
        line.foot = line.top - USUAL_HEIGHT
    lines += bare
    lines += solid_lines(lines, list(building.of(Wall)), seats_on)
    stand_tracks(bare, lines)
    for line in lines:
        if not line.posts:
            assume_posts(line, [seat for member in line.members for seat in seats_on.get(member, ())], places)
    add_headers(lines, building, seats_on)
    return sorted(lines, key=lambda line: (-round(line.top), line.member.element.guid))


def _axis(piece: Member) -> tuple[tuple[float, float], float, float, tuple[float, float]]:
    """A piece's direction along its wall, its length and depth, and its top at each end."""
    body = piece.body
    if isinstance(piece, Stud):
        return piece.along, piece.flange, piece.depth, (body.top, body.top)
    length, width, _ = body.shape.size
    x, z = body.shape.vertices[:, 0], body.shape.vertices[:, 2] + body.bottom
    tops = (body.top, body.top) if body.shape.prismatic else (z[x < length / 3].max(), z[x > 2 * length / 3].max())
    return body.direction, length, width, (float(tops[0]), float(tops[1]))


def _chains(pieces: Sequence[Member], gap: float) -> list[list[Member]]:
    """Groups the pieces that lie in one line, at one level and of one depth, with no more than `gap` between them."""
    if not pieces:
        return []
    axes = [_axis(piece) for piece in pieces]
    centres = np.array([piece.body.centre for piece in pieces])
    along, lengths, depths, tops = map(np.array, zip(*axes, strict=True))
    boxes = boxes_of(pieces, gap / 2)
    boxes[:, 2], boxes[:, 5] = tops.min(axis=1) - 0.3, tops.max(axis=1) + 0.3
    a, b = overlapping(boxes, boxes)
    (c, s), (dx, dy) = along[a].T, (centres[b, :2] - centres[a, :2]).T
    joined = (a < b) & (np.abs(c * along[b, 1] - s * along[b, 0]) < 0.02) & (np.abs(c * dy - s * dx) < 1.1)
    joined &= np.abs(c * dx + s * dy) - (lengths[a] + lengths[b]) / 2 <= gap
    joined &= np.abs(depths[a] - depths[b]) < 0.9
    return [[pieces[i] for i in chain] for chain in clusters(len(pieces), a[joined], b[joined])]


def _run(chain: Sequence[Member]) -> WallLine:
    """The line along a chain of tracks, or of studs that have none."""
    longest = max(chain, key=lambda piece: piece.body.shape.size[0])
    along, _, depth, _ = _axis(longest)
    direction = forward(along)
    line = WallLine(longest.body.centre[:2], direction, 0, depth, (0, 0))
    ends: list[tuple[tuple[float, float], tuple[float, float], Member]] = []
    for piece in chain:
        (u, v), length, _, tops = _axis(piece)
        x, half = line.locate(piece.body.centre)[0], math.copysign(length / 2, u * direction[0] + v * direction[1])
        low, high = sorted([(x - half, tops[0]), (x + half, tops[1])])
        ends.append((low, high, piece))
    (start, first), (stop, last) = min(end[0] for end in ends), max(end[1] for end in ends)
    line.origin, line.length, line.tops = line.point(start)[:2], stop - start, (first, last)
    for (a, _), (b, _), piece in sorted(ends, key=lambda end: (round(end[0][0], 1), -end[1][0])):
        if isinstance(piece, Track):
            if line.tracks and b - start <= line.tracks[-1].stop + 0.1:
                line.nonbearing_pieces.append(piece)
            else:
                line.tracks.append(WallSegment(a - start, b - start, piece))
    return line


def _studs_under(runs: list[WallLine], studs: list[Member]) -> dict[WallLine, list[Member]]:
    """Gives each stud to the run that it stands under. At a corner that is the one that it is turned to.

    A stud may be drawn to anywhere between the tips of the track's legs and a little past its web.
    """
    boxes = np.array([run.box(0, min(run.tops) - 5, run.top + 1) for run in runs])
    tops = boxes_of(studs)
    tops[:, 2] = tops[:, 5]
    best: dict[Member, tuple[tuple[bool, float], WallLine]] = {}
    for i, j in zip(*(side.tolist() for side in overlapping(tops, boxes)), strict=True):
        stud, run = studs[i], runs[j]
        x, y = run.locate(stud.body.centre)
        slope = abs(run.tops[1] - run.tops[0]) / max(run.length, 1)
        legs = min(run.member.body.shape.size[2], 4)
        seated = -0.8 - 3 * slope <= run.top_at(x) - stud.body.top <= legs + 0.3 + 3 * slope
        if seated and abs(y) < run.depth / 2 and -0.9 < x < run.length + 0.9:
            rank = isinstance(stud, Stud) and not run.parallel(stud.along), abs(y)
            if stud not in best or rank < best[stud][0]:
                best[stud] = rank, run
    under = defaultdict(list)
    for stud, (_, run) in best.items():
        under[run].append(stud)
    return dict(under)


def _foot(line: WallLine, studs: list[Member]) -> float:
    """The level of the shorter end stud. Those between may be cripples, and any may run on down past the floor."""
    tall = [stud for stud in studs if isinstance(stud, Stud) and stud.body.shape.size[2] >= 84]
    if not tall:
        return min(stud.body.bottom for stud in studs)
    tall.sort(key=lambda stud: line.locate(stud.body.centre)[0])
    return max(tall[0].body.bottom, tall[-1].body.bottom)


def _without_sills(under: dict[WallLine, list[Member]], seated: set[WallLine]) -> list[WallLine]:
    """Drops the lines of sills and jack studs that lie inside a taller wall, which takes over their pieces."""
    lines = sorted(under, key=lambda line: -line.top)
    boxes = np.array([line.box(0, line.foot + 1, line.top - 1) for line in lines])
    inside: set[WallLine] = set()
    for i, j in zip(*(side.tolist() for side in overlapping(boxes, boxes)), strict=True):
        tall, short = lines[i], lines[j]
        if i < j and inside.isdisjoint((tall, short)) and short not in seated and tall.parallel(short.direction):
            ends = [tall.locate(short.point(x)) for x in (0, short.length)]
            if all(abs(y) < 1.5 and tall.beyond(x) < 2 for x, y in ends) and short.foot > tall.foot - 2:
                inside.add(short)
                under[tall] += under[short]
                tall.nonbearing_pieces += short.members
    return [line for line in lines if line not in inside and (line.tracks or len(under[line]) > 1)]
