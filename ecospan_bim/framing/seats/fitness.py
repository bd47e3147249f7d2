"""Telling a support that is not made to carry joists, or whose strength nothing here checks."""

from ...calc.seats.standard import Weakness
from ...model import words
from ...model.members import Member, Wall
from ..lines import MIN_BEARING_WALL_THICKNESS, SOLID_MATERIALS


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
