"""The lines that can carry deck: the tops of joists, girders and walls."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..model.members import Joist, Member, Wall
from ..model.shapes.solid import Body, Floats, Point
from .ids import CarrierId, WallId
from .walls.line import WallLine

STATIONS = np.array([0.1, 0.3, 0.5, 0.7, 0.9])
"""The shares of a line's length at which the deck beside it is looked at: the middle of each fifth."""
MIN_BEARING_WALL_THICKNESS = 5.4
"""Inches. A thinner wall is a partition unless the model marks it load-bearing."""
SOLID_MATERIALS = ("masonry", "concrete", "icf")
"""A wall of these can bear, whatever the model says of it."""
CLOSURE_RISE = 12.5
"""Inches. Z-closures let deck bear from as much as 12 in above a support (Design Manual 3.7.3)."""
_JOIST_LEVEL = 6.0
"""Inches. Deck this far over or under a joist's top is that joist's."""
_DECK_SINK = 1.5
"""Inches. Deck may lie this far under a girder's or a track's top, which is the depth of its flutes."""
_SOLID_WALL_SINK = 14.0
"""Inches. A stud wall that is drawn as a solid may run on up through the floor by this much."""
_WALL_FOOT = 12.0
"""Inches. A slab this near to a wall's foot carries the wall, and is not carried by it."""
_SHORTEST_LINE = 36.0
"""Inches. A shorter member is a plate or a bracket."""
_WIDEST_LINE, _WIDEST_SHARE = 30.0, 0.1
"""Inches, and a share of its length. A member that is wider than both is bent or curved in plan."""


class SupportLine(NamedTuple):
    """The top of a member that can carry deck. The deck may lie from `below` under it to `above` over it."""

    member: Member
    start: Point
    stop: Point
    width: float
    below: float = _JOIST_LEVEL
    above: float = _JOIST_LEVEL
    may_be_partition: bool = False
    """Such a line bears only where no joist is near enough to do so."""
    wall: WallId | None = None

    @property
    def key(self) -> CarrierId:
        return self.wall or self.member.id

    @property
    def box(self) -> tuple[float, ...]:
        ends = self.start, self.stop
        (x0, y0, z0), (x1, y1, z1) = map(min, *ends), map(max, *ends)
        return x0, y0, z0 - self.below, x1, y1, z1


def stations(lines: Sequence[SupportLine]) -> Floats:
    """Points along each line, shaped (lines, stations, 3)."""
    ends = np.array([(line.start, line.stop) for line in lines], dtype=float).reshape(-1, 2, 3)
    return ends[:, :1] + STATIONS[:, None] * (ends[:, 1:] - ends[:, :1])


def joist_line(joist: Joist, start: float, stop: float) -> SupportLine:
    return SupportLine(joist, joist.point(start), joist.point(stop), joist.form.chord_width)


def end_heights(body: Body) -> tuple[float, float]:
    """The height of a member's top over its lowest point, at each end. They differ where it slopes."""
    shape = body.shape
    length, _, height = shape.size
    if shape.prismatic:
        return height, height
    x, z = shape.vertices[:, 0], shape.vertices[:, 2]
    return float(z[x <= length / 3].max()), float(z[x >= 2 * length / 3].max())


def is_bent(body: Body) -> bool:
    length, width, _ = body.shape.size
    return width > max(_WIDEST_LINE, _WIDEST_SHARE * length)


def member_line(member: Member) -> SupportLine | None:
    """The top of a girder or a solid wall."""
    body = member.body
    length, width, height = body.shape.size
    if length < _SHORTEST_LINE or is_bent(body):
        return None
    first, last = end_heights(body)
    start, stop = body.to_world(0, width / 2, first), body.to_world(length, width / 2, last)
    if not isinstance(member, Wall):
        return SupportLine(member, start, stop, width, _DECK_SINK, CLOSURE_RISE, member.material != "steel")
    if member.partition or (width < MIN_BEARING_WALL_THICKNESS and not member.load_bearing):
        return None
    bears = member.load_bearing or member.material in SOLID_MATERIALS
    return SupportLine(member, start, stop, width, height - _WALL_FOOT, CLOSURE_RISE, not bears)


def stud_wall_line(wall: WallLine) -> SupportLine | None:
    """Shallow studs and walls called partitions carry no deck, unless the model says that they bear."""
    slight = wall.depth < MIN_BEARING_WALL_THICKNESS or wall.called_partition
    if wall.length < _SHORTEST_LINE or (slight and not wall.called_bearing):
        return None
    below = _SOLID_WALL_SINK if wall.spacing else _DECK_SINK
    ends = wall.point(0), wall.point(wall.length)
    return SupportLine(wall.member, *ends, wall.depth, below, CLOSURE_RISE, not wall.called_bearing, wall.id)
