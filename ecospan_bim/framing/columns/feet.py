"""A column's foot, and the member that a foot stands on."""

from collections.abc import Sequence

from ...model.members import Member, Stud
from ..bearings import Bearing

_SUNK = 2.0
"""Inches. A foot may be drawn this far into what it stands on. A column, or a wall in a girder, may go deeper."""
_IN_LINE = 0.1
"""The sine of about 6 degrees. A wall that is turned less runs along a girder."""
BESIDE_A_GIRDER = 12.0
"""Inches. A wall with nothing under it, and a girder this near, was meant to stand on that or on a shelf of it."""
_LOWER = 0.5
"""Inches. What a foot stands on reaches at least this far below it."""
_PAST_THE_FACE = 1.0
"""Inches. A foot whose centre lies this far outside a member still has part of it on that member."""


def column_foot(column: Member) -> Bearing:
    return Bearing(column.id, 0, column, (*column.body.centre[:2], column.body.bottom))


def member_under(foot: Bearing, members: Sequence[Member], drops: Sequence[float]) -> Member | None:
    """The highest of the members that lie under a foot, each by no more than its drop.

    A column stands on the column below it, and not on the girders that frame into that. A wall stands on the girder
    that runs along it, and not on the beams that frame into that.
    """
    is_column = foot.member.kind == "column"
    under = [member for member, drop in zip(members, drops, strict=True) if _lies_under(member, foot, drop)]
    highest = max((member.body.top for member in under), default=0.0)

    def rank(member: Member) -> tuple[bool, int, bool, bool, str]:
        column = member.kind == "column"
        along = not is_column and runs_along(foot.member, member)
        return is_column and column, round(member.body.top - highest), column, along, member.element.guid

    return max(under, key=rank, default=None)


def _lies_under(member: Member, foot: Bearing, drop: float) -> bool:
    (x, y, z), (length, width, height) = member.body.to_local(*foot.point), member.body.shape.size
    in_plan = -_PAST_THE_FACE <= x <= length + _PAST_THE_FACE and -_PAST_THE_FACE <= y <= width + _PAST_THE_FACE
    if not in_plan or member is foot.member or z - height > drop:
        return False
    if foot.member.kind == "column" or (runs_along(foot.member, member) and z > _LOWER):
        return z > _LOWER
    return z - height >= -_SUNK and (z > _LOWER or not len(member.body.shape.faces) or height <= _SUNK)


def runs_along(wall: Member, girder: Member) -> bool:
    """Whether a solid wall, or the wall of a stud, runs the same way as a girder."""
    (c, s), (u, v) = wall.along if isinstance(wall, Stud) else wall.body.direction, girder.body.direction
    return girder.kind in ("girder", "joist_girder") and abs(c * v - s * u) < _IN_LINE


def girder_beside(foot: Bearing, members: Sequence[Member]) -> tuple[float, Member] | None:
    """The nearest girder that a foot just misses, after the distance from its face to the foot's centre."""
    found = []
    for member in (member for member in members if runs_along(foot.member, member)):
        (x, y, z), (length, width, _) = member.body.to_local(*foot.point), member.body.shape.size
        if 0 <= x <= length and z > -_SUNK and 0 < (beside := max(-y, y - width)) <= BESIDE_A_GIRDER:
            found.append((round(beside, 2), member))
    return min(found, key=lambda one: (one[0], one[1].element.guid), default=None)
