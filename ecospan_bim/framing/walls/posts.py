"""The posts of a wall line: its studs as they are modelled, or as they are assumed."""

import math
from collections.abc import Sequence
from dataclasses import replace
from statistics import median
from typing import NamedTuple

import numpy as np

from ...calc.sections.steel import Hss, find_rolled
from ...model import words
from ...model.members import Member, Stud
from ...model.shapes.areas import standing_area
from ...model.shapes.section import standing_section
from ..inputs import MemberInputs
from ..seats.seat import Seat
from .line import RAISED, Head, Post, WallLine

REACHES_TRACK = 5.0
"""Inches. A stud that stops further under the wall's top is a jack stud or a cripple under a sill."""
_TOUCHING = 0.5
"""Inches. Studs with less between them are built up into one post."""
_SAME_STUD = 0.1
"""Inches. Studs whose centres are nearer are one stud exported twice."""
_SHALLOWER = 1.0
"""Inches. A stud that is shallower than the rest by this much is backing for a finish, and carries nothing."""
_SAME_FOOT = 2.0
"""Inches. Studs of a post whose feet differ by less stand on the same track."""
_USUAL_FLANGE, _USUAL_AREA = 1.625, 0.556
"""Inches and square inches, of a 600S162-54, for a stud whose section is not known."""
_PLF_PER_SQUARE_INCH = 3.4
"""The weight of steel, which gives a rolled shape's area."""
_MODULAR_RATIO = 9.0
"""Steel is this much stiffer than concrete. It also stands for a solid outline, whose section is not known."""
_CLOSEST_ASSUMED = 3.2
"""Inches. An assumed stud is left out where one is already this near, which is two flanges."""
_NARROWEST_OPENING = 24.0
"""Inches. A narrower opening fits between two studs."""
_LEAST_OVER_SILL, _LEAST_OVER_HEAD = 12.0, 4.0
"""Inches. A cut that starts nearer to the wall's top is a pocket, and a door has this much wall over it."""


class _Upright(NamedTuple):
    """A stud or a column. `width` is what it takes up along the wall, which is its depth where it is turned."""

    x: float
    width: float
    flange: float
    depth: float
    member: Member


def with_posts(line: WallLine, studs: Sequence[Member]) -> WallLine:
    """The line with these studs and columns under it."""
    places = {stud: line.locate(stud.body.centre)[0] for stud in studs}
    tall = {stud for stud, x in places.items() if stud.body.top > line.top_at(x) - REACHES_TRACK}
    depths = [stud.depth for stud in studs if isinstance(stud, Stud) and stud in tall]
    line = replace(line, depth=median(depths)) if depths else line
    bearing = [stud for stud in studs if not isinstance(stud, Stud) or stud.depth > line.depth - _SHALLOWER]
    posts, heads = [], []
    for group in _touching([_upright(line, stud, round(places[stud], 3)) for stud in bearing]):
        if reaching := _distinct([one for one in group if one.member in tall]):
            posts.append(_built_up_post(group, reaching) if len(group) > 1 else _lone_post(group[0]))
            heads += [Head(one.x, one.flange, one.member) for one in reaching]
    acting = {stud for post in posts for stud in post.studs}
    idle = (*line.nonbearing_pieces, *(stud for stud in studs if stud not in acting))
    foot = max(line.foot, min((post.foot for post in posts), default=line.foot))
    return replace(line, posts=tuple(posts), heads=tuple(heads), nonbearing_pieces=idle, foot=foot)


def _upright(line: WallLine, member: Member, x: float) -> _Upright:
    if isinstance(member, Stud):
        width = member.flange if line.parallel(member.along) else member.depth
        return _Upright(x, width, member.flange, member.depth, member)
    long, short, _ = member.body.shape.size
    width, depth = (long, short) if line.parallel(member.body.direction) else (short, long)
    return _Upright(x, width, width, min(depth, line.depth), member)


def _touching(uprights: Sequence[_Upright]) -> list[list[_Upright]]:
    groups: list[list[_Upright]] = []
    reached = -math.inf
    for one in sorted(uprights, key=lambda one: one.x):
        if one.x - one.width / 2 > reached + _TOUCHING:
            groups.append([])
        groups[-1].append(one)
        reached = max(reached, one.x + one.width / 2)
    return groups


def _distinct(group: list[_Upright]) -> list[_Upright]:
    """A stud that is exported twice adds nothing."""
    return [one for i, one in enumerate(group) if not i or one.x - group[i - 1].x > _SAME_STUD]


def steel_area(stud: Member) -> float:
    """The area of steel that is as stiff as a stud or a column, and so draws as much load."""
    shape = stud.body.shape
    if isinstance(stud, Stud):
        return stud.section.area if stud.section else _USUAL_AREA
    if named := words.first(find_rolled, stud.element.labels):
        rolled = named[0]
        if isinstance(rolled, Hss):
            return 2 * rolled.wall * (rolled.depth + rolled.width - 2 * rolled.wall)
        return rolled.weight / _PLF_PER_SQUARE_INCH
    if not len(shape.faces):
        return _USUAL_AREA
    area, section = standing_area(shape), standing_section(shape)
    solid = section.web > section.width / 2
    return max(area / _MODULAR_RATIO if solid else area, _USUAL_AREA)


def _extent(uprights: Sequence[_Upright]) -> tuple[float, float]:
    return min(one.x - one.width / 2 for one in uprights), max(one.x + one.width / 2 for one in uprights)


def _lone_post(one: _Upright) -> Post:
    outline, stud = min(one.flange, one.width) * one.depth, one.member
    return Post(one.x, round(one.width, 3), one.depth, stud.body.bottom, steel_area(stud), (outline, outline), (stud,))


def jack_post(line: WallLine, stud: Member) -> Post:
    return _lone_post(_upright(line, stud, round(line.locate(stud.body.centre)[0], 3)))._replace(jack=True)


def _built_up_post(group: list[_Upright], reaching: list[_Upright]) -> Post:
    """`reaching` are those that reach the track. Jack studs that stand beside them act too."""
    foot = min(one.member.body.bottom for one in reaching)
    level = [one for one in group if abs(one.member.body.bottom - foot) < _SAME_FOOT]
    acting = _distinct(sorted(level, key=lambda one: (round(one.x, 1), one not in reaching)))
    depth = max(one.depth for one in acting)

    def outline(some: list[_Upright]) -> float:
        start, stop = _extent(some)
        return min(sum(one.flange * one.depth for one in some), (stop - start) * depth)

    (start, stop), studs = _extent(acting), tuple(one.member for one in acting)
    bearing = outline(reaching), outline(acting)
    return Post((start + stop) / 2, round(stop - start, 3), depth, foot, sum(map(steel_area, studs)), bearing, studs)


def with_assumed_posts(line: WallLine, seats: Sequence[Seat], inputs: MemberInputs) -> WallLine:
    """The line with studs at the usual spacing, one of them under a joist, which gives that stud its greatest load.

    Each end and each side of an opening has one too. Those over an opening are cripples.
    """
    spacing, section = inputs["walls.stud_spacing"], inputs["walls.stud"]
    flange, area = (section.flange, section.area) if section else (_USUAL_FLANGE, _USUAL_AREA)
    depth, openings = section.depth if section else line.depth, _openings(line)
    anchor = min(seats, key=lambda seat: seat.joist.element.guid, default=None)
    first = (line.locate(anchor.point)[0] if anchor else line.length / 2) % spacing
    jambs = [x for start, stop, _ in openings for x in (start - flange / 2, stop + flange / 2)]
    places = _set_out(line, flange, [*jambs, *np.arange(first, line.length, spacing).tolist()])
    posts = []
    for x in places:
        heads = [head for start, stop, head in openings if start < x < stop and places[0] < x < places[-1]]
        posts.append(Post(x, flange, depth, max(heads, default=line.foot), area, (flange * depth, flange * depth)))
    tops = tuple(Head(x, flange, None) for x in places)
    return replace(line, spacing=spacing, depth=depth, posts=tuple(posts), heads=tops)


def _set_out(line: WallLine, flange: float, wanted: Sequence[float]) -> list[float]:
    """A stud at each end, and then at each wanted place that has room for one."""
    places = sorted({min(flange, line.length) / 2, max(line.length - flange / 2, line.length / 2)})
    for x in wanted:
        if 0 < x < line.length and all(abs(x - other) > _CLOSEST_ASSUMED for other in places):
            places.append(x)
    return sorted(places)


def _openings(line: WallLine) -> list[tuple[float, float, float]]:
    """Where each door or window starts and stops, and the level of its head."""
    found = []
    for opening in (one for solid in line.solids for one in solid.openings):
        along = (opening.vertices[:, :2] - line.origin) @ line.direction
        in_storey = opening.top > line.foot + RAISED and opening.bottom < line.top - _LEAST_OVER_SILL
        if in_storey and np.ptp(along) > _NARROWEST_OPENING:
            found.append((float(along.min()), float(along.max()), min(opening.top, line.top - _LEAST_OVER_HEAD)))
    return found
