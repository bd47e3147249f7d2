"""The posts of a wall line: its studs as they are modelled, or as they are assumed."""

import math
from statistics import median
from typing import NamedTuple

import numpy as np

from ...model.members import Member, Stud, Wall
from ..inputs import InputResolver
from ..seats.seat import Seat
from .line import RAISED, Head, Post, WallLine

_TOUCHING = 0.5
_USUAL_FLANGE, _USUAL_AREA = 1.625, 0.556
"""Of a 600S162-54, for a stud whose section is not known."""


class _Upright(NamedTuple):
    """A stud or a column. `width` is what it takes up along the wall, which is its depth where it is turned."""

    x: float
    width: float
    flange: float
    depth: float
    member: Member


def _upright(line: WallLine, member: Member, x: float) -> _Upright:
    if isinstance(member, Stud):
        return _Upright(
            x, member.flange if line.parallel(member.along) else member.depth, member.flange, member.depth, member
        )
    long, short, _ = member.body.shape.size
    width, depth = (long, short) if line.parallel(member.body.direction) else (short, long)
    return _Upright(x, width, width, min(depth, line.depth), member)


def add_posts(line: WallLine, studs: list[Member]) -> None:
    """A stud that is shallower than the rest is backing for a finish, and carries nothing."""
    places = {stud: line.locate(stud.body.centre)[0] for stud in studs}
    tall = {stud for stud, x in places.items() if stud.body.top > line.top_at(x) - 5}
    depths = [stud.depth for stud in studs if isinstance(stud, Stud) and stud in tall]
    line.depth = median(depths) if depths else line.depth
    bearing = [stud for stud in studs if not isinstance(stud, Stud) or stud.depth > line.depth - 1]
    groups: list[list[_Upright]] = []
    reached = -math.inf
    for one in sorted([_upright(line, stud, round(places[stud], 3)) for stud in bearing], key=lambda one: one.x):
        if one.x - one.width / 2 > reached + _TOUCHING:
            groups.append([])
        groups[-1].append(one)
        reached = max(reached, one.x + one.width / 2)
    for group in groups:
        if reaching := _distinct([one for one in group if one.member in tall]):
            line.posts.append(_post(group, reaching) if len(group) > 1 else _lone_post(group[0]))
            line.heads += [Head(one.x, one.flange, one.member) for one in reaching]
    acting = {stud for post in line.posts for stud in post.studs}
    line.nonbearing_pieces += [stud for stud in studs if stud not in acting]
    line.foot = max(line.foot, min((post.foot for post in line.posts), default=line.foot))


def _distinct(group: list[_Upright]) -> list[_Upright]:
    """A stud that is exported twice adds nothing."""
    return [one for i, one in enumerate(group) if not i or one.x - group[i - 1].x > 0.1]


def _area(stud: Member) -> float:
    return stud.section.area if isinstance(stud, Stud) and stud.section else _USUAL_AREA


def _lone_post(one: _Upright) -> Post:
    start, stop, stud = one.x - one.width / 2, one.x + one.width / 2, one.member
    outline, width = min(one.flange, stop - start) * one.depth, round(stop - start, 3)
    return Post((start + stop) / 2, width, one.depth, stud.body.bottom, _area(stud), (outline, outline), (stud,))


def _post(group: list[_Upright], reaching: list[_Upright]) -> Post:
    foot = min(one.member.body.bottom for one in reaching)
    level = [one for one in group if abs(one.member.body.bottom - foot) < 2]
    acting = _distinct(sorted(level, key=lambda one: (round(one.x, 1), one not in reaching)))
    depth = max(one.depth for one in acting)

    def extent(some: list[_Upright]) -> tuple[float, float]:
        return min(one.x - one.width / 2 for one in some), max(one.x + one.width / 2 for one in some)

    def outline(some: list[_Upright]) -> float:
        start, stop = extent(some)
        return min(sum(one.flange * one.depth for one in some), (stop - start) * depth)

    (start, stop), studs = extent(acting), tuple(one.member for one in acting)
    area = sum(map(_area, studs))
    bearing = outline(reaching), outline(acting)
    return Post((start + stop) / 2, round(stop - start, 3), depth, foot, area, bearing, studs)


def assume_posts(line: WallLine, seats: list[Seat], places: InputResolver) -> None:
    """Studs at the usual spacing, one of them under a joist, which gives that stud its greatest load.

    Each end and each side of an opening has one too.
    """
    conditions = places.of_wall(line.members)
    line.spacing, section = conditions["walls.stud_spacing"], conditions["walls.stud"]
    assert line.spacing
    flange, area = (section.flange, section.area) if section else (_USUAL_FLANGE, _USUAL_AREA)
    line.depth = section.depth if section else line.depth
    openings = _openings(line)
    jambs = [x for start, stop, _ in openings for x in (start - flange / 2, stop + flange / 2)]
    anchor = min(seats, key=lambda seat: seat.joist.element.guid, default=None)
    first = (line.locate(anchor.point)[0] if anchor else line.length / 2) % line.spacing
    centres = sorted({min(flange, line.length) / 2, max(line.length - flange / 2, line.length / 2)})
    for x in (*jambs, *np.arange(first, line.length, line.spacing).tolist()):
        if 0 < x < line.length and all(abs(x - other) > 3.2 for other in centres):
            centres.append(x)
    for i, x in enumerate(sorted(centres)):
        heads = [head for start, stop, head in openings if start < x < stop and 0 < i < len(centres) - 1]
        line.posts.append(Post(x, flange, line.depth, max(heads, default=line.foot), area, (flange * line.depth,) * 2))
        line.heads.append(Head(x, flange, None))


def _openings(line: WallLine) -> list[tuple[float, float, float]]:
    """Where each door or window starts and stops, and the level of its head."""
    found = []
    for opening in (one for solid in line.solids if isinstance(solid, Wall) for one in solid.openings):
        along = (opening.vertices[:, :2] - line.origin) @ line.direction
        if np.ptp(along) > 24 and opening.top > line.foot + RAISED and opening.bottom < line.top - 12:
            found.append((float(along.min()), float(along.max()), min(opening.top, line.top - 4)))
    return found
