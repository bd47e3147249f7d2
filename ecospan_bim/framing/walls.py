"""Building wall lines from studs and tracks, and from stud walls that are modelled as solids."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import pairwise
from statistics import median

import numpy as np

from ..model.index import Index, boxes_of, overlapping
from ..model.members import Building, Member, Stud, Track, Wall
from .conditions import Places
from .seats import Seat
from .wall_line import Head, Post, Stretch, WallLine

_SEATED = 1.1
"""How far short of its track's web a stud may stop."""
_TOUCHING = 0.5
_WIDEST_DOOR = 100.0
_USUAL_AREA = 0.556
"""Of a 600S162-54, for a stud whose section is not known."""
_USUAL_HEIGHT = 112.0


def wall_lines(building: Building, seats_on: Mapping[Member, list[Seat]], places: Places) -> list[WallLine]:
    """Every stud wall, bearing or not, from the top of the building down."""
    studs = building.named("stud") + [c for c in building.named("column") if c.body.shape.size[0] <= 12]
    tracks = [track for track in building.of(Track) if track.legs != "up"]
    runs = [_run(chain) for chain in _chains(tracks, 2.0)]
    under = _studs_under(runs, studs)
    placed = {stud for found in under.values() for stud in found}
    loose = [stud for stud in studs if stud not in placed and isinstance(stud, Stud)]
    for chain in _chains(loose, _WIDEST_DOOR):
        under[_run(chain)] = chain
    for line, found in under.items():
        line.foot = min(stud.body.bottom for stud in found)
    lines = _without_sills(under)
    for line in lines:
        _add_posts(line, under[line])
    bare = [run for run in runs if run not in under and any(seats_on.get(piece.member) for piece in run.tracks)]
    for line in bare:
        line.foot = line.top - _USUAL_HEIGHT
    lines += bare
    solids = [wall for wall in building.of(Wall) if wall.material in ("cold_formed", "unknown")]
    _add_solids(lines, solids)
    framed = {wall: [line for line in lines if wall in line.solids] for wall in {w for x in lines for w in x.solids}}
    for wall in solids:
        if wall.material == "cold_formed":
            lines += _storeys_of(wall, seats_on.get(wall, []), framed.get(wall, []))
    for line in lines:
        if not line.posts:
            _assume_posts(line, [seat for member in line.members for seat in seats_on.get(member, ())], places)
    _add_headers(lines, building.named("girder"))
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
    """Groups the pieces that lie in one line at one level, with no more than `gap` between them."""
    if not pieces:
        return []
    axes = [_axis(piece) for piece in pieces]
    centres = np.array([piece.body.centre for piece in pieces])
    along, lengths, tops = (np.array([axis[i] for axis in axes]) for i in (0, 1, 3))
    boxes = boxes_of(pieces, gap / 2)
    boxes[:, 2], boxes[:, 5] = tops.min(axis=1) - 0.3, tops.max(axis=1) + 0.3
    a, b = overlapping(boxes, boxes)
    (c, s), (dx, dy) = along[a].T, (centres[b, :2] - centres[a, :2]).T
    joined = (a < b) & (np.abs(c * along[b, 1] - s * along[b, 0]) < 0.02) & (np.abs(c * dy - s * dx) < 1.1)
    joined &= np.abs(c * dx + s * dy) - (lengths[a] + lengths[b]) / 2 <= gap
    chains = {i: [i] for i in range(len(pieces))}
    for i, j in zip(a[joined].tolist(), b[joined].tolist(), strict=True):
        if (small := min(chains[i], chains[j], key=len)) is not (large := max(chains[j], chains[i], key=len)):
            large += small
            chains.update(dict.fromkeys(small, large))
    return [[pieces[i] for i in sorted(chain)] for chain in {id(chain): chain for chain in chains.values()}.values()]


def _run(chain: Sequence[Member]) -> WallLine:
    """The line along a chain of tracks, or of studs that have none. It runs eastward or northward."""
    longest = max(chain, key=lambda piece: piece.body.shape.size[0])
    (c, s), _, depth, _ = _axis(longest)
    direction = (c, s) if c + 0.37 * s > 0 else (-c, -s)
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
            copy = line.tracks and b - start <= line.tracks[-1].stop + 0.1
            line.tracks += [] if copy else [Stretch(a - start, b - start, piece)]
            line.solids += [piece] if copy else []
    return line


def _studs_under(runs: list[WallLine], studs: list[Member]) -> dict[WallLine, list[Member]]:
    """Gives each stud to the run that it stands under. At a corner that is the one that it is turned to."""
    boxes = np.array([run.box(0, min(run.tops) - 4, run.top + 1) for run in runs])
    tops = boxes_of(studs)
    tops[:, 2] = tops[:, 5]
    best: dict[Member, tuple[tuple[bool, float], WallLine]] = {}
    for i, j in zip(*(side.tolist() for side in overlapping(tops, boxes)), strict=True):
        stud, run = studs[i], runs[j]
        x, y = run.locate(stud.body.centre)
        slope = abs(run.tops[1] - run.tops[0]) / max(run.length, 1)
        boxed = run.tracks[0].member.body.shape.size[2] if getattr(run.member, "legs", "") == "" else 0
        seated = -0.3 - 3 * slope <= run.top_at(x) - stud.body.top <= _SEATED + boxed + 3 * slope
        if seated and abs(y) < run.depth / 2 and -0.9 < x < run.length + 0.9:
            rank = isinstance(stud, Stud) and not run.parallel(stud.along), abs(y)
            if stud not in best or rank < best[stud][0]:
                best[stud] = rank, run
    under = defaultdict(list)
    for stud, (_, run) in best.items():
        under[run].append(stud)
    return dict(under)


def _without_sills(under: dict[WallLine, list[Member]]) -> list[WallLine]:
    """Drops the lines of sills and jack studs that lie inside a taller wall, which takes over their studs."""
    lines = sorted(under, key=lambda line: -line.top)
    boxes = np.array([line.box(0, line.foot + 1, line.top - 1) for line in lines])
    inside = set()
    for i, j in zip(*(side.tolist() for side in overlapping(boxes, boxes)), strict=True):
        tall, short = lines[i], lines[j]
        if i < j and tall not in inside and short not in inside and tall.parallel(short.direction):
            ends = [tall.locate(short.point(x)) for x in (0, short.length)]
            if all(abs(y) < 1.5 and -2 < x < tall.length + 2 for x, y in ends) and short.foot > tall.foot - 2:
                inside.add(short)
                under[tall] += under[short]
    return [line for line in lines if line not in inside and (line.tracks or len(under[line]) > 1)]


def _add_posts(line: WallLine, studs: list[Member]) -> None:
    heads = []
    for stud in studs:
        flange = stud.flange if isinstance(stud, Stud) else stud.body.shape.size[1]
        heads.append(Head(round(line.locate(stud.body.centre)[0], 3), flange, stud))
    groups: list[list[Head]] = []
    for head in sorted(heads, key=lambda head: head.x):
        if groups and head.x - groups[-1][-1].x <= (head.flange + groups[-1][-1].flange) / 2 + _TOUCHING:
            groups[-1].append(head)
        else:
            groups.append([head])
    for group in groups:
        members = [head.stud for head in group if head.stud]
        reaching = [head for head in group if head.stud and head.stud.body.top > line.top_at(head.x) - 5]
        if not reaching:
            continue
        foot = min(head.stud.body.bottom for head in reaching if head.stud)
        acting = [h for h in group if h.stud and abs(h.stud.body.bottom - foot) < 2]
        acting = [h for i, h in enumerate(acting) if not i or h.x - acting[i - 1].x > 0.1]  # A copy adds nothing.
        start, stop = acting[0].x - acting[0].flange / 2, max(head.x + head.flange / 2 for head in acting)
        sections = [getattr(head.stud, "section", None) for head in acting]
        area = sum(section.area if section else _USUAL_AREA for section in sections)
        depth = min(stud.depth if isinstance(stud, Stud) else line.depth for stud in members)
        own = tuple(head.stud for head in acting if head.stud)
        line.posts.append(Post((start + stop) / 2, round(stop - start, 3), depth, foot, area, own))
        line.heads += reaching
    if line.posts:
        line.depth = median(post.depth for post in line.posts)
    full = [post.x for post in line.posts if post.foot < line.foot + 24]
    for post in line.posts:
        post.cripple = bool(full) and full[0] < post.x < full[-1] and post.foot > line.foot + 24


def _add_solids(lines: list[WallLine], solids: list[Wall]) -> None:
    """An architect's wall around the framing is the same wall."""
    boxes = np.array([line.box(0, (line.foot + line.top) / 2, (line.foot + line.top) / 2) for line in lines])
    for line, near in zip(lines, Index(solids).near(boxes), strict=True):
        for wall in near:
            ends = line.alongside(wall.body)
            if ends and min(ends[1], line.length) - max(ends[0], 0) > 0.5 * min(ends[1] - ends[0], line.length):
                line.solids.append(wall)
                line.foot = line.foot if line.posts else max(wall.body.bottom, line.top - 2 * _USUAL_HEIGHT)


def _storeys_of(wall: Wall, seats: list[Seat], framed: list[WallLine]) -> list[WallLine]:
    """A line for each level at which joists bear on a solid wall that has no framing there, and one above the last."""
    body = wall.body
    levels = sorted(seat.point[2] - (0 if seat.form.seat != "unmodelled" else 4.5) for seat in seats)
    levels = [a for a, b in pairwise([*levels, math.inf]) if b - a > 24]
    if not framed and body.top > max(levels, default=body.bottom) + 48:
        levels.append(body.top)
    lines = []
    for below, level in pairwise([body.bottom - 8, *levels]):
        line = _run([wall])
        line.depth = round(max(body.shape.size[1] - sum(wall.finishes), 1), 2)
        if not any(abs(other.top - level) < 24 and other.length > 0.9 * line.length for other in framed):
            line.tops, line.foot, line.solids = (level, level), below + 8, [wall]
            lines.append(line)
    return lines


def _assume_posts(line: WallLine, seats: list[Seat], places: Places) -> None:
    """Studs at the usual spacing, one of them under the first joist, which gives that stud its greatest load."""
    conditions = places.of_wall(line.members)
    line.spacing, section = conditions["walls.stud_spacing"], conditions["walls.stud"]
    assert line.spacing
    first = min((line.locate(seat.point)[0] for seat in seats), default=0) % line.spacing
    flange, area = (section.flange, section.area) if section else (1.625, _USUAL_AREA)
    line.depth = section.depth if section else line.depth
    inner = [x for x in np.arange(first, line.length, line.spacing).tolist() if 4 < x < line.length - 4]
    for x in sorted({min(flange, line.length) / 2, *inner, max(line.length - flange / 2, line.length / 2)}):
        line.posts.append(Post(x, flange, line.depth, line.foot, area))
        line.heads.append(Head(x, flange, None))


def _add_headers(lines: list[WallLine], girders: list[Member]) -> None:
    """Headers lie within a wall's height, and a steel LDM on its top. A girder that merely touches it is neither."""
    boxes = np.array([line.box(0, line.foot + 36, line.top + 1) for line in lines])
    for line, near in zip(lines, Index(girders).near(boxes), strict=True):
        for girder in near:
            ends = line.alongside(girder.body)
            if ends and min(ends[1], line.length) - max(ends[0], 0) > min(0.5 * (ends[1] - ends[0]), 0.9 * line.length):
                rolled = girder.material != "cold_formed" and girder.body.shape.size[2] > 9
                if not (rolled and girder.body.bottom > line.top - 1 and not _lies_on(girder, line, ends)):
                    line.headers.append(Stretch(*ends, girder))


def _lies_on(girder: Member, line: WallLine, ends: tuple[float, float]) -> bool:
    """Tells a deep beam bedded on a wall from one that spans over a partition."""
    return girder.body.bottom < line.top + 0.25 and ends[0] > -12 and ends[1] < line.length + 12
