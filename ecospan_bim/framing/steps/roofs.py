"""The roof that each top wall is taken to carry, where the model shows none of it or only its framing."""

from collections.abc import Container, Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np
import shapely

from ...model.members import Joist, Member, MemberId, Wall
from ..bearings import FIT, Bearing
from ..ground import STOREY_HEIGHT
from ..ids import CarrierId, WallId
from ..lines import MIN_BEARING_WALL_THICKNESS, SOLID_MATERIALS
from ..record import Framing
from ..walls.find import top_down
from ..walls.line import WallLine
from ..walls.solids import whole_line
from .seats import joists_in

_BESIDE, _BELOW, _ABOVE = 48.0, 2.0, 72.0
"""Inches around a wall's top, within which joists may belong to a floor over that wall."""
_PAST_THE_FLOOR = 24.0
"""Inches. A solid wall may be drawn this far up past the floor or the roof that it meets."""
_ASIDE, _AFLOAT = 12.0, 48.0
"""Inches. A top wall that is no further beside and above a bearing wall was meant to stand on it."""
_AT_THE_FACE = 2.0
"""Inches. A slab that stops this near to a solid wall's face meets that wall."""
_AT_THE_WALL = 12.0
"""Inches. A joist whose loose end lies this near to a wall was meant to bear on it."""
_FEWEST_RAFTERS, _WIDEST_RAFTER_BAY = 3, 50.0
"""So many beams on one side of a wall, at most so many inches apart on average, are rafters or trusses."""
_SHALLOWER = 1.0
"""Inches. A wall that is this much thinner than the bearing wall beside its foot is a lining or a partition."""
_IN_LINE = 0.035
"""The sine of 2 degrees. A wall that is turned less continues the one below."""


def assumed_widths(framing: Framing, carrying: Container[CarrierId]) -> dict[CarrierId, float]:
    """A wall that continues a bearing wall, with no floor modelled over it, carries as wide a roof or floor.

    Under rafters or trusses it carries half their span, if that is more. A modelled roof that they bring is taken off.
    """
    widths: dict[CarrierId, float] = {}
    for line in sorted(framing.wall_lines.values(), key=top_down, reverse=True):
        if _is_open(framing, line, carrying):
            whole = max(_width_below(framing, line.id, widths), rafter_width(framing, line))
            if (width := round(whole - _modelled_roof(framing, line.id) / max(line.length, 1), 2)) > 0:
                widths[line.id] = width
    for key, feet in framing.feet.items():
        wall = feet[0].member
        if isinstance(key, MemberId) and isinstance(wall, Wall) and _is_bare_solid(framing, wall):
            length = max(wall.body.shape.size[0], 1)
            area = _width_below(framing, key, {}) * (length - _length_under_walls(framing, key, carrying))
            width = round((area - _modelled_roof(framing, key)) / length, 2)
            if width > 0 and not _has_floor_over(framing, wall):
                widths[key] = width
    return widths


def has_storey_over(framing: Framing, key: CarrierId) -> bool:
    above = {foot.source for foot in framing.feet_on.get(key, ())}
    return any(isinstance(one, WallId) and _is_tall(framing.wall_lines[one]) for one in above)


def _is_tall(line: WallLine) -> bool:
    return line.top - line.foot >= STOREY_HEIGHT


def _is_open(framing: Framing, line: WallLine, carrying: Container[CarrierId]) -> bool:
    """Whether a stud wall a storey high has no floor on it. Beams that carry none are part of its roof."""
    key, top = line.id, framing.tops[line.id]
    if not _is_tall(line) or (key in framing.shares_on and top.concrete):
        return False
    if line.partition or _has_floor_on(framing, key):
        return False
    if any(not foot.post and _is_tall_wall(foot) and foot.source in carrying for foot in framing.feet_on.get(key, ())):
        return False
    return not top.joists_near or not (top.cover or has_storey_over(framing, key) or _under_joists(framing, line))


def _is_tall_wall(foot: Bearing) -> bool:
    return foot.member.kind != "column" and foot.member.body.shape.size[2] >= STOREY_HEIGHT


def _ends_over(framing: Framing, key: CarrierId) -> list[Bearing]:
    """The ends of joists and beams that rest on a wall, or on the posts and low walls that stand on it."""
    props = dict.fromkeys(
        foot.source for foot in framing.feet_on.get(key, ()) if not (foot.post or _is_tall_wall(foot))
    )
    return [end for carrier in (key, *props) for end in framing.ends_on.get(carrier, ())]


def _has_floor_on(framing: Framing, key: CarrierId) -> bool:
    return any(end.seat or _carries_floor(framing, end.member) for end in _ends_over(framing, key))


def _carries_floor(framing: Framing, girder: Member) -> bool:
    shares = framing.shares_on.get(girder.id, ())
    return girder.id in framing.seats_on or any(not share.inputs.roof for share in shares)


def _under_joists(framing: Framing, line: WallLine) -> bool:
    """Whether the joists near a wall's top are those of a floor over it, and not those of a taller wing beside it."""
    return any(_belongs_over(framing, joist, line) for joist in joists_in(near_top(framing, line)))


def near_top(framing: Framing, line: WallLine) -> list[Member]:
    return framing.building.meeting(np.array([line.box(_BESIDE, line.top - _BELOW, line.top + _ABOVE)]))


def _belongs_over(framing: Framing, joist: Joist, line: WallLine) -> bool:
    """It crosses the wall, has a loose end at it, or runs beside it with no slab to show where its floor ends."""
    span = framing.spans[joist.id]
    (x0, y0), (x1, y1) = ends = [line.locate(joist.point(seat.x)) for seat in span.seats]
    if line.parallel(joist.body.direction):
        return not span.cover and abs(y0) < _BESIDE and not line.beyond((x0 + x1) / 2)
    if y0 * y1 < 0 and not line.beyond(x0 + (x1 - x0) * y0 / (y0 - y1)):
        return True
    loose = (end for end, seat in zip(ends, span.seats, strict=True) if not seat.support)
    return any(abs(y) < _AT_THE_WALL and not line.beyond(x) for x, y in loose)


def _direction(framing: Framing, key: CarrierId) -> tuple[float, float]:
    return framing.wall_lines[key].direction if isinstance(key, WallId) else framing.building[key].body.direction


def walls_continued(framing: Framing, key: CarrierId) -> Iterator[CarrierId]:
    """For each foot that stands in line on a wall, that wall."""
    c, s = _direction(framing, key)
    for foot in framing.feet[key]:
        if foot.target and (isinstance(foot.target, WallId) or isinstance(foot.support, Wall)):
            u, v = _direction(framing, foot.target)
            if abs(c * v - s * u) < _IN_LINE:
                yield foot.target


def _walls_missed(framing: Framing, line: WallLine) -> Iterator[WallId]:
    """The walls that a misplaced one was meant to continue. One that has its own wall on it has no need of another."""
    near = framing.building.meeting(np.array([line.box(_ASIDE, line.foot - _AFLOAT, line.foot)]))
    for lower in framing.walls_among(near):
        x, y = lower.locate(line.point(line.length / 2))
        beside = lower.parallel(line.direction) and abs(y) <= _ASIDE and not lower.beyond(x)
        if beside and 0 <= line.foot - lower.top <= _AFLOAT and line.depth > lower.depth - _SHALLOWER:
            others = (foot for foot in framing.feet_on.get(lower.id, ()) if foot.source != line.id)
            if not any(abs(foot.x - x) < line.length / 2 - _ASIDE for foot in others):
                yield lower.id


def _width_below(framing: Framing, key: CarrierId, assumed: Mapping[CarrierId, float]) -> float:
    """The width of floor on the wall that this one continues. A wall that rises over a roof is a parapet."""
    lowers = list(walls_continued(framing, key))
    if len(lowers) < len(framing.feet[key]) / 2:
        lowers = list(_walls_missed(framing, framing.wall_lines[key])) if isinstance(key, WallId) else []
    if not lowers:
        return 0.0
    covered = isinstance(key, WallId) and framing.tops[key].cover
    if not covered and any(is_under_roof(framing, lower) for lower in set(lowers)):
        return 0.0
    return max(assumed.get(lower) or _width_passed_up(framing, lower, key) for lower in set(lowers))


def _width_passed_up(framing: Framing, lower: CarrierId, upper: CarrierId) -> float:
    """A solid wall with no floor on it hands its roof to the wall that stands on it."""
    if (width := _floor_width(framing, lower)) or isinstance(lower, WallId):
        return width
    wall = framing.building[lower]
    is_lower = wall.body.bottom < framing.feet[upper][0].point[2] - FIT
    if is_lower and isinstance(wall, Wall) and lower in framing.feet and _is_bare_solid(framing, wall):
        return 0.0 if _has_floor_over(framing, wall) else _width_below(framing, lower, {})
    return 0.0


def is_under_roof(framing: Framing, key: CarrierId) -> bool:
    if isinstance(key, WallId):
        covers = [framing.tops[key].cover]
    else:
        covers = [framing.spans[seat.joist.id].cover for seat in framing.seats_on.get(key, ())]
    return any(cover and cover.floor.slab.roof for cover in covers)


def _floor_width(framing: Framing, key: CarrierId) -> float:
    """Half the span of the joists on each side of a wall."""
    if isinstance(key, WallId):
        return framing.tops[key].floor_width
    (c, s), halves = _direction(framing, key), {True: 0.0, False: 0.0}
    for seat in framing.seats_on.get(key, ()):
        left = c * seat.inward[1] > s * seat.inward[0]
        halves[left] = max(halves[left], framing.spans[seat.joist.id].length / 2)
    return sum(halves.values())


def _share_of(framing: Framing, end: Bearing) -> float:
    """The share of a beam's length that lies nearer to one of its supports than to any other."""
    assert isinstance(end.source, MemberId)
    beam = framing.beams[end.source]
    if beam.fixed_to:
        return 1 / len(beam.supports)
    places, i = beam.places, end.number
    start = (places[i - 1] + places[i]) / 2 if i else 0.0
    stop = (places[i] + places[i + 1]) / 2 if i + 1 < len(places) else beam.length
    return (stop - start) / max(beam.length, 1)


def _modelled_roof(framing: Framing, key: CarrierId) -> float:
    """In square inches, the roof that the ends of beams bring to a wall."""
    ends = (end for end in _ends_over(framing, key) if end.source in framing.shares_on)
    return sum(_share_of(framing, end) * share.area for end in ends for share in framing.shares_on[end.source])


def rafter_width(framing: Framing, line: WallLine) -> float:
    """The width of roof that the rafters or trusses on a wall span, where they have none modelled on them."""
    sides: dict[int, dict[Member, float]] = {1: {}, -1: {}}
    for end in framing.ends_on.get(line.id, ()):
        body = end.member.body
        (c, s), (u, v) = line.direction, body.direction
        if end.source not in framing.shares_on and not line.parallel(body.direction):
            beams = sides[1 if line.locate(body.centre)[1] > -line.depth else -1]
            across = _share_of(framing, end) * body.shape.size[0] * abs(c * v - s * u)
            beams[end.member] = beams.get(end.member, 0.0) + across
    return sum(width_of_rafters(line, list(beams.values())) for beams in sides.values())


def width_of_rafters(line: WallLine, widths: Sequence[float]) -> float:
    """The mean of what some beams on one side of a wall bring, if they are close enough to be rafters."""
    fewest = max(_FEWEST_RAFTERS, line.length / _WIDEST_RAFTER_BAY)
    return sum(widths) / len(widths) if len(widths) >= fewest else 0.0


def _could_bear(wall: Wall) -> bool:
    thick = wall.body.shape.size[1] >= MIN_BEARING_WALL_THICKNESS
    return not wall.partition and (wall.material in SOLID_MATERIALS or bool(wall.load_bearing) or thick)


def _is_bare_solid(framing: Framing, wall: Wall) -> bool:
    """Whether a solid wall a storey high has no floor on it."""
    if not _could_bear(wall) or wall.body.shape.size[2] < STOREY_HEIGHT:
        return False
    beams = (end.member for end in framing.ends_on.get(wall.id, ()))
    if wall.id in framing.seats_on or wall.id in framing.shares_on or any(one.id in framing.shares_on for one in beams):
        return False
    return not _has_floor_on(framing, wall.id)


def _length_under_walls(framing: Framing, key: MemberId, carrying: Container[CarrierId]) -> float:
    """How much of a solid wall is continued by another storey of wall, which then has the roof."""
    uppers = {foot.source: foot.member for foot in framing.feet_on.get(key, ()) if _is_tall_wall(foot)}
    length = 0.0
    for upper, member in uppers.items():
        line = framing.wall_lines[upper] if isinstance(upper, WallId) else None
        if upper in carrying or (not line.partition if line else isinstance(member, Wall) and _could_bear(member)):
            share = list(walls_continued(framing, upper)).count(key) / len(framing.feet[upper])
            length += share * (line.length if line else member.body.shape.size[0])
    return length


def _has_floor_over(framing: Framing, wall: Wall) -> bool:
    """Whether the floor or roof at a solid wall's top is modelled. That of a taller wing beside it does not count."""
    level = wall.body.top - _PAST_THE_FLOOR
    line = replace(whole_line(wall), tops=(level, level))
    middle, reach = shapely.Point(wall.body.centre[:2]), wall.body.shape.size[1] / 2 + _AT_THE_FACE
    floors = framing.floors_among(near_top(framing, line))
    return any(floor.outline.gross.distance(middle) <= reach for floor in floors) or _under_joists(framing, line)
