"""The feet of walls, and the stud wall under each."""

import math
from collections.abc import Container, Iterator, Sequence
from enum import IntEnum

import numpy as np
import shapely

from ...model.index import boxes_around, overlapping
from ...model.members import Wall
from ...model.shapes.outline import own_footprint
from ..bearings import Bearing
from ..girders.ledgers import FOOT_PITCH
from ..ids import CarrierId
from ..lines import is_bent
from .line import RAISED, WallLine

DEEPEST_FLOOR = 30.0
"""Inches. The deepest floor that may lie between a wall's foot and a support on which that floor's joists bear."""
DEEPEST_FILL = 13.0
"""Inches. The deepest concrete over any other support. A wall that stops lower down is under the joists."""
_LONGEST_CANTILEVER, _SHORT_CANTILEVER, _AT_THE_END = 24.0, 8.0, 1.0
"""Inches past the end of the wall below. A stud beyond the last stands on that wall's cantilever."""
_SUNK = 6.0
"""Inches. A foot may be drawn this far below the top of the wall that it stands on."""
_AT_THE_FACE = 0.1
"""Inches. A foot whose centre lies this far outside a wall's face is still over it."""
_MOST_FEET = 50
"""A longer solid wall has its feet further apart."""
_DOOR_SILL = 6.0
"""Inches. An opening that starts this near to a wall's foot leaves no wall under it."""


class _Fit(IntEnum):
    """How a foot meets a wall below, from the best way to the worst."""

    IN_LINE = 0
    ON_A_CROSSING_STUD = 1
    SHORT_CANTILEVER = 2
    ON_A_CROSSING_WALL = 3
    LONG_CANTILEVER = 4


_CROSSING = (_Fit.ON_A_CROSSING_STUD, _Fit.ON_A_CROSSING_WALL)


def stud_feet(line: WallLine) -> Iterator[Bearing]:
    """One for each post that does not stand on a header."""
    for number, post in enumerate(line.posts):
        if post.foot <= line.foot + RAISED or not any(header.holds(post.x) for header in line.headers):
            member = post.studs[0] if post.studs else line.member
            yield Bearing(line.id, number, member, line.point(post.x, post.foot), post=post)


def solid_feet(wall: Wall) -> list[Bearing]:
    """A solid wall bears in equal lengths, but for those in a doorway."""
    body = wall.body
    length, width, _ = body.shape.size
    count = min(max(math.ceil(round(length / FOOT_PITCH, 2)), 1), _MOST_FEET)
    step = length / count
    places = [((i + 0.5) * step, width / 2) for i in range(count)]
    if is_bent(body):
        slices = shapely.box(np.arange(count) * step, 0, np.arange(1, count + 1) * step, width)
        points = shapely.point_on_surface(shapely.intersection(slices, own_footprint(body.shape)))
        places = [(x, y) for x, y in shapely.get_coordinates(points).tolist()] or places
    doors = [
        [body.to_local(*corner)[0] for corner in opening.vertices.tolist()]
        for opening in wall.openings
        if opening.bottom < body.bottom + _DOOR_SILL
    ]
    standing = [(x, y) for x, y in places if not any(min(door) < x < max(door) for door in doors)] or places
    return [Bearing(wall.id, i, wall, body.to_world(x, y, 0), length=step) for i, (x, y) in enumerate(standing)]


def walls_under(
    feet: Sequence[Bearing], uppers: Sequence[WallLine | None], lines: Sequence[WallLine], loaded: Container[CarrierId]
) -> list[WallLine | None]:
    """The stud wall under each foot. `uppers` are the feet's own walls, and framing bears on the `loaded` ones."""
    tops = np.array([line.box(_LONGEST_CANTILEVER, min(line.tops) - _SUNK, line.top + DEEPEST_FLOOR) for line in lines])
    near: list[list[WallLine]] = [[] for _ in feet]
    a, b = overlapping(boxes_around(np.array([foot.point for foot in feet]), 0, 0, 0), tops)
    for i, j in zip(a.tolist(), b.tolist(), strict=True):
        near[i].append(lines[j])
    return [_best(*one, loaded) for one in zip(feet, uppers, near, strict=True)]


def _best(foot: Bearing, upper: WallLine | None, near: list[WallLine], loaded: Container[CarrierId]) -> WallLine | None:
    """A wall that carries no floor is no support for one that crosses it, except at a corner."""
    fits = [(*fit, line) for line in near if (fit := _fit(foot, upper, line, line.id in loaded))]
    if len(fits) == 1 and fits[0][0] == _Fit.IN_LINE:
        return fits[0][2]
    at_corner = upper is None or any(fit in (_Fit.SHORT_CANTILEVER, _Fit.LONG_CANTILEVER) for fit, _, _ in fits)
    ranked = [
        ((fit, beyond, -line.top), line)
        for fit, beyond, line in fits
        if fit not in _CROSSING or line.id in loaded or (at_corner and not line.partition)
    ]
    return min(ranked, key=lambda one: one[0])[1] if ranked else None


def _fit(foot: Bearing, upper: WallLine | None, line: WallLine, loaded: bool) -> tuple[_Fit, int] | None:
    """How a foot meets a wall, and by how many inches it lies past that wall's end."""
    x, y = line.locate(foot.point)
    slack = line.stud_position_slack + (upper.stud_position_slack if upper else 0)
    if abs(y) > line.depth / 2 + _AT_THE_FACE + slack or (upper and line.top > upper.top - 1):
        return None
    header, beyond = line.header_at(x), line.beyond(x)
    top = max(line.top_at(x), header.body.top) if header else line.top_at(x)
    if foot.point[2] - top > (DEEPEST_FLOOR if loaded else DEEPEST_FILL):
        return None
    if upper and line.parallel(upper.direction):
        return _in_line(beyond)
    head, _ = line.either_side(x)
    on_stud = head is not None and abs(head.x - x) <= 2 * head.flange
    return (_Fit.ON_A_CROSSING_STUD if on_stud else _Fit.ON_A_CROSSING_WALL, 0) if beyond <= _AT_THE_END else None


def _in_line(beyond: float) -> tuple[_Fit, int] | None:
    limits = (_AT_THE_END, _Fit.IN_LINE), (_SHORT_CANTILEVER, _Fit.SHORT_CANTILEVER)
    for limit, fit in (*limits, (_LONGEST_CANTILEVER, _Fit.LONG_CANTILEVER)):
        if beyond <= limit:
            return fit, round(beyond)
    return None
