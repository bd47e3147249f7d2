"""A column's foot, and the member that a foot stands on."""

from collections.abc import Sequence

from ...model.members import Member
from ..bearings import Bearing

_SUNK = 2.0
"""Inches. A wall's foot may be drawn this far into what it stands on. A column may go deeper, as into a pier."""
_LOWER = 0.5
"""Inches. What a foot stands on reaches at least this far below it."""
_PAST_THE_FACE = 1.0
"""Inches. A foot whose centre lies this far outside a member still has part of it on that member."""


def column_foot(column: Member) -> Bearing:
    return Bearing(column.id, 0, column, (*column.body.centre[:2], column.body.bottom))


def member_under(foot: Bearing, members: Sequence[Member], drops: Sequence[float]) -> Member | None:
    """The highest of the members that lie under a foot, each by no more than its drop.

    A column stands on the column below it, and not on the girders that frame into that.
    """
    is_column = foot.member.kind == "column"

    def rank(member: Member) -> tuple[bool, int, bool, str]:
        column = member.kind == "column"
        return is_column and column, round(member.body.top), column, member.element.guid

    under = (member for member, drop in zip(members, drops, strict=True) if _lies_under(member, foot, drop))
    return max(under, key=rank, default=None)


def _lies_under(member: Member, foot: Bearing, drop: float) -> bool:
    (x, y, z), (length, width, height) = member.body.to_local(*foot.point), member.body.shape.size
    in_plan = -_PAST_THE_FACE <= x <= length + _PAST_THE_FACE and -_PAST_THE_FACE <= y <= width + _PAST_THE_FACE
    if not in_plan or member is foot.member or z - height > drop:
        return False
    if foot.member.kind == "column":
        return z > _LOWER
    return z - height >= -_SUNK and (z > _LOWER or not len(member.body.shape.faces) or height <= _SUNK)
