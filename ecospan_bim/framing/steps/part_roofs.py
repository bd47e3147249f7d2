"""The roof on a wall that is no plain top wall: a knee wall, one under a floor, or one that runs into a taller wing."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np
import shapely

from ...model.members import Member
from ...model.shapes.solid import Point
from ..bearings import Bearing
from ..ground import STOREY_HEIGHT
from ..ids import CarrierId, WallId
from ..record import Framing
from ..slabs.sharing.shares import DeckShare
from ..walls.line import WallLine
from ..walls.stud_wall import RoofLength
from .roofs import is_under_roof, near_top, rafter_width, walls_continued, width_of_rafters
from .seats import joists_in

_SHORTEST_ROOF = 48.0
"""Inches. A shorter length of wall with nothing over it is only the edge of the floor beside it."""
_SLAB_BESIDE = 12.0
"""Inches. A slab that stops this near to a wall's centreline is the floor over that wall."""
_HALF_A_BAY = 24.0
"""Inches. A joist, a beam or a stud from above stands for this much wall on each side."""
_ON_THE_FLOOR = 4.0
"""Inches. A rafter or a truss that starts this near to a floor's top stands on it, with a sill between."""
_WIDEST_EAVES = 36.0
"""Inches. A wall that is no further in from the end of a rafter or a truss holds that end."""

Interval = tuple[float, float]


def roof_lengths(framing: Framing, line: WallLine, widths: Mapping[CarrierId, float]) -> tuple[RoofLength, ...]:
    """All of a loaded wall that has rafters over it, or else its lengths with a floor under them and nothing over.

    The walls in `widths` have their roof already, and so have those that beams bring a modelled one to.
    """
    if line.id in widths or line.id not in framing.ends_on:
        return ()
    if any(share.inputs.roof for end in framing.ends_on[line.id] for share in _shares_of_beam(framing, end)):
        return ()
    if width := _rafters_on_the_wall(framing, line) or _rafters_on_the_floor(framing, line):
        return (RoofLength(0.0, line.length, round(width, 2)),)
    if line.partition or line.top - line.foot < STOREY_HEIGHT:
        return ()
    lowers = {key for key in walls_continued(framing, line.id) if not is_under_roof(framing, key)}
    taken = [*_under_framing(framing, line), *_under_a_storey(framing, line)]
    if not lowers or not any(_gaps(line, taken)):
        return ()
    found = []
    for start, stop in _gaps(line, [*taken, *_under_a_floor(framing, line)]):
        if width := max(widths.get(key) or _width_between(framing, line, key, start, stop) for key in lowers):
            found.append(RoofLength(round(start, 2), round(stop, 2), round(width, 2)))
    return tuple(found)


def _shares_of_beam(framing: Framing, end: Bearing) -> Sequence[DeckShare]:
    return () if end.seat else framing.shares_on.get(end.source, ())


def _rafters_on_the_wall(framing: Framing, line: WallLine) -> float:
    """Beams that lie among joists, or under a floor or another storey, are no rafters."""
    top = framing.tops[line.id]
    return 0.0 if top.joists_near or top.cover or line.id in framing.feet_on else rafter_width(framing, line)


def _rafters_on_the_floor(framing: Framing, line: WallLine) -> float:
    """Half the length of the rafters or trusses that end on the floor over a wall, and have no other support."""
    level, halves = line.top + framing.tops[line.id].height.value, []
    for member in framing.building.meeting(np.array([line.box(0, level, level + _ON_THE_FLOOR)])):
        held = member.id in framing.shares_on or any(end.target for end in framing.ends.get(member.id, ()))
        if member.kind != "girder" or held or abs(member.body.bottom - level) > _ON_THE_FLOOR:
            continue
        (x, y), (_, far) = sorted(map(line.locate, _ends(member)), key=lambda place: abs(place[1]))
        if abs(y) <= _WIDEST_EAVES < abs(far) and not line.beyond(x) and y * np.sign(far) < line.depth / 2:
            halves.append(abs(far - y) / 2)
    return width_of_rafters(line, halves)


def _around(x: float) -> Interval:
    return x - _HALF_A_BAY, x + _HALF_A_BAY


def _under_framing(framing: Framing, line: WallLine) -> Iterator[Interval]:
    """Around the joists on a wall, and the beams that bring it joists or a slab."""
    for end in framing.ends_on[line.id]:
        if end.seat or end.source in framing.shares_on or end.member.id in framing.seats_on:
            yield _around(end.x)


def _under_a_storey(framing: Framing, line: WallLine) -> Iterator[Interval]:
    for foot in framing.feet_on.get(line.id, ()):
        upper = framing.wall_lines[foot.source] if isinstance(foot.source, WallId) else None
        if (upper.top - upper.foot if upper else foot.member.body.shape.size[2]) >= STOREY_HEIGHT:
            yield _around(foot.x)


def _under_a_floor(framing: Framing, line: WallLine) -> Iterator[Interval]:
    """Along each slab that lies over the wall, its openings included, and each joist near it that has no slab."""
    near = near_top(framing, line)
    strip = shapely.LineString([line.point(x)[:2] for x in (0, line.length)]).buffer(_SLAB_BESIDE, cap_style="flat")
    for floor in framing.floors_among(near):
        for part in shapely.get_parts(floor.outline.gross.intersection(strip)):
            if not part.is_empty:
                yield _extent(line, shapely.get_coordinates(part).tolist())
    for joist in joists_in(near):
        if not framing.spans[joist.id].cover:
            start, stop = _extent(line, _ends(joist))
            yield start - _HALF_A_BAY, stop + _HALF_A_BAY


def _ends(member: Member) -> list[Point]:
    length, width, _ = member.body.shape.size
    return [member.body.to_world(x, width / 2, 0) for x in (0, length)]


def _extent(line: WallLine, points: Sequence[Sequence[float]]) -> Interval:
    along = (np.array(points)[:, :2] - line.origin) @ line.direction
    return float(along.min()), float(along.max())


def _gaps(line: WallLine, taken: Sequence[Interval]) -> Iterator[Interval]:
    reached = 0.0
    for start, stop in sorted([*taken, (line.length, line.length)]):
        if min(start, line.length) - reached >= _SHORTEST_ROOF:
            yield reached, min(start, line.length)
        reached = max(reached, stop)


def _width_between(framing: Framing, line: WallLine, lower: CarrierId, start: float, stop: float) -> float:
    """Half the span of the joists on each side of the wall below, between two places along this one."""
    halves = {1: 0.0, -1: 0.0}
    for seat in (end.seat for end in framing.ends_on.get(lower, ()) if end.seat):
        if start <= line.locate(seat.point)[0] <= stop:
            side = line.side(seat.inward)
            halves[side] = max(halves[side], framing.spans[seat.joist.id].length / 2)
    return sum(halves.values())
