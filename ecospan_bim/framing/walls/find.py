"""Building wall lines from studs and tracks."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...model.index import Index, boxes_of, clusters, overlapping
from ...model.members import Member, MemberId, Stud, Track, Wall
from ..inputs import InputResolver
from ..lines import end_heights
from .headers import with_caps, with_headers
from .jambs import with_jambs
from .line import WallLine, WallSegment, forward
from .posts import REACHES_TRACK, with_assumed_posts, with_posts
from .solids import USUAL_HEIGHT, SeatsOn, stood, with_solids
from .stud_faults import stud_faults

WALL_KINDS = ("stud", "track", "wall", "column", "girder")
WIDEST_DOOR = 100.0
"""Inches. Studs with no track that stand further apart are in different walls."""
_WIDEST_SPLICE = 2.0
"""Inches. Tracks in line with more between them are in different walls."""
_WIDEST_POST = 12.0
"""Inches. A larger column does not stand inside a stud wall."""
_ONE_LEVEL, _ONE_PLANE, _ONE_DEPTH = 0.3, 1.1, 0.9
"""Inches. Pieces of one wall differ by less than these in level, across the wall, and in depth."""
_IN_LINE = 0.02
"""The sine of about a degree. Pieces that turn by more are in different walls."""
_STRAIGHT, _MOST_BOW = 0.001, 0.25
"""A sine, and inches. Tracks that turn by more than the first are separate walls, if the run bows by the second."""
_SAME_END = 0.1
"""Inches. A track that reaches no further than this past another is a copy of it."""
_PAST_WEB, _PAST_LEGS, _PAST_END = 0.8, 0.3, 0.9
"""Inches. A stud may be drawn this far up through its track's web, short of its legs, or past its end."""
_LONGEST_LEGS = 4.0
"""Inches. A track that seems deeper is sloping."""
_HALF_A_STUD = 3.0
"""Inches. Under a raked track, a stud's highest corner may be this far from its centre."""
_FULL_HEIGHT = 84.0
"""Inches. A shorter stud is a cripple, a jack stud or part of a parapet."""
_SILL_OFFSET, _SILL_OVERRUN = 1.5, 2.0
"""Inches. A sill lies within the first of its wall's plane, and within the second of its ends and its foot."""


class _Framed(NamedTuple):
    """A run of track, or of studs that have none, and the studs under it."""

    line: WallLine
    studs: list[Member]


def wall_lines(members: Sequence[Member], seats_on: SeatsOn, resolver: InputResolver) -> list[WallLine]:
    """Every stud wall among some members, bearing or not, from the top of the building down."""
    runs = _runs_and_studs(members)
    framed = [_Framed(replace(line, foot=_foot(line, studs)), studs) for line, studs in runs if studs]
    lines = [with_posts(*one) for one in _without_sills(framed, seats_on)]
    lines, bare = with_caps(lines, [line for line, studs in runs if not studs and _has_seats(line, seats_on)])
    lone = slice(len(lines), len(lines) + len(bare))
    lines += [replace(line, foot=line.top - USUAL_HEIGHT) for line in bare]
    lines = with_solids(lines, [member for member in members if isinstance(member, Wall)], seats_on)
    lines[lone] = stood(lines[lone], lines)
    lines = [line if line.posts else _assumed(line, seats_on, resolver) for line in lines]
    near = Index([member for member in members if member.kind in WALL_KINDS])
    lines = [with_jambs(_on_sound_studs(line, near), near) for line in with_headers(lines, members, seats_on)]
    return sorted(_numbered(lines), key=top_down)


def top_down(line: WallLine) -> tuple[object, ...]:
    return -round(line.top), line.member.element.guid, line.id


def _on_sound_studs(line: WallLine, members: Index[Member]) -> WallLine:
    """The line with its studs' faults, and with its posts made again from the studs that can carry."""
    idle, faults = stud_faults(line, members)
    if idle:
        studs = [stud for post in line.posts for stud in post.studs]
        sound, left_out = [stud for stud in studs if stud not in idle], [stud for stud in studs if stud in idle]
        line = replace(line, foot=_foot(line, sound), nonbearing_pieces=(*line.nonbearing_pieces, *left_out))
        line = with_posts(line, sound)
    return replace(line, stud_faults=faults) if faults else line


def _assumed(line: WallLine, seats_on: SeatsOn, resolver: InputResolver) -> WallLine:
    seats = [seat for member in line.members for seat in seats_on.get(member.id, ())]
    return with_assumed_posts(line, seats, resolver.of_wall(line.members))


def _numbered(lines: Sequence[WallLine]) -> Iterator[WallLine]:
    """Numbers the lines that one member stands for, so that each has an id of its own."""
    seen: Counter[MemberId] = Counter()
    for line in lines:
        yield replace(line, storey=seen[line.member.id]) if seen[line.member.id] else line
        seen[line.member.id] += 1


def _has_seats(line: WallLine, seats_on: SeatsOn) -> bool:
    return any(member.id in seats_on for member in line.members)


def _runs_and_studs(members: Sequence[Member]) -> list[_Framed]:
    studs = [member for member in members if member.kind == "stud"]
    studs += [member for member in members if member.kind == "column" and member.body.shape.size[0] <= _WIDEST_POST]
    tracks = [member for member in members if isinstance(member, Track) and member.legs != "up"]
    runs = [_run(part) for chain in _chains(tracks, _WIDEST_SPLICE) for part in _straight_parts(chain)]
    under = _studs_under(runs, studs)
    placed = {stud for found in under for stud in found}
    loose = [stud for stud in studs if stud not in placed and isinstance(stud, Stud)]
    return [*map(_Framed, runs, under), *(_Framed(_run(chain), chain) for chain in _chains(loose, WIDEST_DOOR))]


def _axis(piece: Member) -> tuple[tuple[float, float], float, float, tuple[float, float]]:
    """A piece's direction along its wall, its length and depth, and its top at each end."""
    body = piece.body
    if isinstance(piece, Stud):
        return piece.along, piece.flange, piece.depth, (body.top, body.top)
    (length, width, _), (first, last) = body.shape.size, end_heights(body)
    return body.direction, length, width, (body.bottom + first, body.bottom + last)


def _straight_parts(chain: list[Member]) -> list[list[Member]]:
    """Slight turns add up along a curved wall, and then each of its panels is a wall of its own."""
    c, s = chain[0].body.direction
    turns = [(c * v - s * u) * math.copysign(1, c * u + s * v) for u, v in (one.body.direction for one in chain)]
    bow = (max(turns) - min(turns)) * sum(one.body.shape.size[0] for one in chain) / 2
    return [chain] if bow <= _MOST_BOW else _chains(chain, _WIDEST_SPLICE, _STRAIGHT)


def _chains(pieces: Sequence[Member], gap: float, turn: float = _IN_LINE) -> list[list[Member]]:
    """Groups the pieces that lie in one line, at one level and of one depth, with no more than `gap` between them."""
    if not pieces:
        return []
    centres = np.array([piece.body.centre for piece in pieces])
    along, lengths, depths, tops = map(np.array, zip(*map(_axis, pieces), strict=True))
    boxes = boxes_of(pieces, gap / 2)
    boxes[:, 2], boxes[:, 5] = tops.min(axis=1) - _ONE_LEVEL, tops.max(axis=1) + _ONE_LEVEL
    a, b = overlapping(boxes, boxes)
    (c, s), (dx, dy) = along[a].T, (centres[b, :2] - centres[a, :2]).T
    joined = (a < b) & (np.abs(c * along[b, 1] - s * along[b, 0]) < turn) & (np.abs(c * dy - s * dx) < _ONE_PLANE)
    joined &= np.abs(c * dx + s * dy) - (lengths[a] + lengths[b]) / 2 <= gap
    joined &= np.abs(depths[a] - depths[b]) < _ONE_DEPTH
    return [[pieces[i] for i in chain] for chain in clusters(len(pieces), a[joined], b[joined])]


def _run(chain: Sequence[Member]) -> WallLine:
    """The line along a chain of tracks, or of studs that have none."""
    longest = max(chain, key=lambda piece: piece.body.shape.size[0])
    along, _, depth, _ = _axis(longest)
    axis = WallLine(longest.body.centre[:2], forward(along), 0, depth, (0, 0))
    ends = [(*_ends(axis, piece), piece) for piece in chain]
    (start, first), (stop, last) = min(end[0] for end in ends), max(end[1] for end in ends)
    tracks: list[WallSegment] = []
    copies = []
    for (a, _), (b, _), piece in sorted(ends, key=lambda end: (round(end[0][0], 1), -end[1][0])):
        if isinstance(piece, Track) and tracks and b - start <= tracks[-1].stop + _SAME_END:
            copies.append(piece)
        elif isinstance(piece, Track):
            tracks.append(WallSegment(a - start, b - start, piece))
    line = WallLine(axis.point(start)[:2], axis.direction, stop - start, depth, (first, last))
    return replace(line, tracks=tuple(tracks), nonbearing_pieces=tuple(copies))


def _ends(axis: WallLine, piece: Member) -> tuple[tuple[float, float], tuple[float, float]]:
    """The place along a line and the level of each end of a piece's top, the first end first."""
    ((u, v), length, _, tops), (c, s) = _axis(piece), axis.direction
    x, half = axis.locate(piece.body.centre)[0], math.copysign(length / 2, u * c + v * s)
    first, last = sorted([(x - half, tops[0]), (x + half, tops[1])])
    return first, last


def _studs_under(runs: Sequence[WallLine], studs: Sequence[Member]) -> list[list[Member]]:
    """The studs under each run. At a corner, a stud belongs to the run that it is turned to."""
    boxes = np.array([run.box(0, min(run.tops) - REACHES_TRACK, run.top + 1) for run in runs])
    tops = boxes_of(studs)
    tops[:, 2] = tops[:, 5]
    best: dict[Member, tuple[bool, float, int]] = {}
    for i, j in zip(*(side.tolist() for side in overlapping(tops, boxes)), strict=True):
        stud, run = studs[i], runs[j]
        x, y = run.locate(stud.body.centre)
        if abs(y) < run.depth / 2 and run.beyond(x) < _PAST_END and _in_track(run, stud, x):
            rank = isinstance(stud, Stud) and not run.parallel(stud.along), abs(y), j
            best[stud] = min(rank, best.get(stud, rank))
    under: list[list[Member]] = [[] for _ in runs]
    for stud, (_, _, j) in best.items():
        under[j].append(stud)
    return under


def _in_track(run: WallLine, stud: Member, x: float) -> bool:
    """A stud may be drawn to anywhere between the tips of the track's legs and a little past its web."""
    rake = _HALF_A_STUD * abs(run.tops[1] - run.tops[0]) / max(run.length, 1)
    legs = min(run.member.body.shape.size[2], _LONGEST_LEGS)
    return -_PAST_WEB - rake <= run.top_at(x) - stud.body.top <= legs + _PAST_LEGS + rake


def _foot(line: WallLine, studs: Sequence[Member]) -> float:
    """The level of the shorter end stud. Those between may be cripples, and any may run on down past the floor."""
    tall = [stud for stud in studs if isinstance(stud, Stud) and stud.body.shape.size[2] >= _FULL_HEIGHT]
    if not tall:
        return min(stud.body.bottom for stud in studs)
    tall.sort(key=lambda stud: line.locate(stud.body.centre)[0])
    return max(tall[0].body.bottom, tall[-1].body.bottom)


def _without_sills(framed: Sequence[_Framed], seats_on: SeatsOn) -> list[_Framed]:
    """Drops the lines of sills and jack studs that lie inside a taller wall, which takes over their pieces."""
    walls = sorted(framed, key=lambda one: -one.line.top)
    boxes = np.array([line.box(0, line.foot + 1, line.top - 1) for line, _ in walls])
    sills: set[int] = set()
    for i, j in zip(*(side.tolist() for side in overlapping(boxes, boxes)), strict=True):
        tall, short = walls[i], walls[j]
        if i < j and sills.isdisjoint((i, j)) and _lies_in(tall.line, short.line):
            if _has_seats(short.line, seats_on):
                continue
            sills.add(j)
            pieces = (*tall.line.nonbearing_pieces, *short.line.members)
            walls[i] = _Framed(replace(tall.line, nonbearing_pieces=pieces), tall.studs + short.studs)
    return [one for i, one in enumerate(walls) if i not in sills and (one.line.tracks or len(one.studs) > 1)]


def _lies_in(tall: WallLine, short: WallLine) -> bool:
    ends = [tall.locate(short.point(x)) for x in (0, short.length)]
    in_plan = all(abs(y) < _SILL_OFFSET and tall.beyond(x) < _SILL_OVERRUN for x, y in ends)
    return in_plan and tall.parallel(short.direction) and short.foot > tall.foot - _SILL_OVERRUN
