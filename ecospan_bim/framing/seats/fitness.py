"""Telling a support that is not made to carry joists, or whose strength nothing here checks."""

from ...calc.seats.standard import Weakness
from ...model import words
from ...model.members import Member, Wall
from ...model.shapes.solid import Point
from ..lines import MIN_BEARING_WALL_THICKNESS, SOLID_MATERIALS

_LARGEST_POCKET = 24.0
"""Inches. A larger opening is a window."""
_IN_THE_POCKET, _FURTHEST_POCKET = 1.0, 24.0
"""Inches from a seat. A pocket that is further than half the usual spacing is another joist's."""


def weakness(support: Member) -> Weakness | None:
    if isinstance(support, Wall) and not support.load_bearing and (found := _as_partition(support)):
        return found
    if is_timber(support):
        return "timber"
    return "slab" if support.kind == "slab" else None


def is_timber(member: Member) -> bool:
    return member.material == "unknown" and words.says(words.TIMBER, member.element.labels)


def _as_partition(wall: Wall) -> Weakness | None:
    """Architects' models mark most walls as not bearing, so that mark alone proves nothing, nor does a thin wall."""
    if wall.material in SOLID_MATERIALS:
        return "called_partition" if wall.partition else None
    thin, marked = wall.body.shape.size[1] < MIN_BEARING_WALL_THICKNESS, wall.load_bearing is False
    if wall.partition or (thin and marked):
        return "partition"
    if thin:
        return "thin"
    if marked:
        return "marked"
    return "lining" if wall.material == "unknown" and words.says(words.LINING_BOARD, wall.element.labels) else None


def misses_its_pocket(wall: Member | None, point: Point) -> bool:
    """Whether a wall has a pocket near a seat's place, and none at it."""
    near = []
    for pocket in wall.openings if isinstance(wall, Wall) else ():
        (x, y, z), (length, width, height) = pocket.to_local(*point), pocket.shape.size
        away = max(-x, x - length, -y, y - width, -z, z - height)
        near += [away] if max(length, height) <= _LARGEST_POCKET or away <= _IN_THE_POCKET else []
    return _IN_THE_POCKET < min(near, default=0.0) <= _FURTHEST_POCKET
