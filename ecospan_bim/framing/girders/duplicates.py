"""Two beams in one place."""

from collections.abc import Iterable

from ...model.members import Member
from ..lines import end_heights, is_bent

_SHORTEST_BEAM = 24.0
"""Inches. Shorter pieces are plates and clips, which overlap in many a connection."""
_MOSTLY = 0.5
"""Beams that share more than this of their length, width and depth are one. Built-up pieces only touch."""
_LINE_SIZE = 2.0
"""Inches. A beam that is drawn as a line is taken as this wide and deep."""
_IN_LINE = 0.035
"""The sine of 2 degrees. Beams that are turned more against each other, in plan or in slope, only cross."""


def original_of(girder: Member, near: Iterable[Member]) -> Member | None:
    """The beam that this one is a copy of. Of those in one place the longest counts, as it reaches all the supports."""
    first = min((girder, *(other for other in near if other is not girder and _same_place(girder, other))), key=_rank)
    return None if first is girder else first


def _rank(girder: Member) -> tuple[float, str, tuple[int, ...]]:
    return -round(girder.body.shape.size[0], 1), girder.element.guid, girder.id


def _same_place(one: Member, other: Member) -> bool:
    """A steel beam in its concrete casing is no copy, nor is a cold-formed stud that is nested in a track."""
    if (one.kind, one.material) != (other.kind, other.material) or one.material == "cold_formed":
        return False
    (c, s), (u, v) = one.body.direction, other.body.direction
    (length, width, depth), (long, wide, deep) = _size(one), _size(other)
    if abs(c * v - s * u) > _IN_LINE or min(length, long) < _SHORTEST_BEAM or is_bent(one.body) != is_bent(other.body):
        return False
    x, y, z = (a - b for a, b in zip(one.body.to_local(*other.body.centre), one.body.shape.middle, strict=True))
    return (
        _shared(x, length, long) > _MOSTLY * min(length, long)
        and _shared(y, width, wide) > _MOSTLY * max(width, wide)
        and _shared(z, depth, deep) > _MOSTLY * max(depth, deep)
        and abs(_slope(one) - _slope(other) * (c * u + s * v)) < _IN_LINE
    )


def _size(girder: Member) -> tuple[float, float, float]:
    length, width, depth = girder.body.shape.size
    return length, max(width, _LINE_SIZE), max(depth, _LINE_SIZE)


def _shared(apart: float, first: float, second: float) -> float:
    """The overlap of two lengths whose middles lie so far apart."""
    return min(first, second, (first + second) / 2 - abs(apart))


def _slope(girder: Member) -> float:
    first, last = end_heights(girder.body)
    return (last - first) / girder.body.shape.size[0]
