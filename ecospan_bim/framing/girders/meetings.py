"""Where each girder meets members that could hold it."""

from collections.abc import Container, Sequence
from typing import NamedTuple

import numpy as np

from ...model.index import Index, boxes_of
from ...model.members import Member, MemberId, Wall, is_partition
from ..patch import Reach

AT_END = 14.0
"""Inches. A support this near an end carries that end, as a column's half width and a connection lie between."""
GIRDER_REACH = Reach(AT_END, 2.0, -0.25)
"""A support comes within 2 in of a girder's underside. What only touches its top stands on it."""
FOOT_PITCH = 24.0
"""Inches. What bears all along its length passes its load down at points no further apart."""
_ON_TOP = 0.5
"""Inches. A member that starts this near a girder's top stands on it."""
_STANDS_UNDER = 12.0
"""Inches. A column that reaches less far below a girder is a stiffener or a stub."""
_IN_LINE = 0.1
"""The sine of about 6 degrees. A member that is turned less runs along the girder."""
_TOUCHING = 1.0
"""Inches. Members with less between them touch."""
_CONNECTION = 2.0
"""Inches. Girders with no more between them may be joined by a plate that is not modelled."""
_PAST_WALL_END = 3.0
"""Inches. A girder whose centreline passes this far beyond a wall's end still has flange on it."""
_BEDDED = 0.9
"""A girder with this share of its length on a wall does not span."""


class GirderSupport(NamedTuple):
    """A place along a girder, and what holds it there. With no member, it is an end that nothing was found to hold."""

    x: float
    member: Member | None


class Meetings(NamedTuple):
    """It stands on its `likely` supports, or ends against them. `possible` ones are other girders that touch it."""

    girder: Member
    likely: tuple[GirderSupport, ...]
    possible: tuple[GirderSupport, ...] = ()
    bed: Member | None = None
    """A wall that it lies along."""


def meetings(
    girders: Sequence[Member], members: Sequence[Member], in_walls: Container[MemberId]
) -> dict[MemberId, Meetings]:
    """`in_walls` holds the headers and steel LDMs. Any other girder rests on a stud wall only at its ends."""
    kinds = ("column", "girder", "joist_girder", "wall", "track", "stud")
    index = Index([member for member in members if member.kind in kinds and not is_partition(member)])
    nearby = index.near(GIRDER_REACH.around(boxes_of(girders)))
    return {one.id: _meetings(one, near, one.id in in_walls) for one, near in zip(girders, nearby, strict=True)}


def _meetings(girder: Member, near: Sequence[Member], in_wall: bool) -> Meetings:
    length = girder.body.shape.size[0]
    likely: list[GirderSupport] = []
    possible: list[GirderSupport] = []
    for other in near:
        if other is girder or other.body.bottom > girder.body.top - _ON_TOP:
            continue
        meeting = _Meeting(girder, other, light=other.material == "cold_formed" and not in_wall)
        if meeting.is_bed:
            places = np.linspace(0, max(length, 1), int(length // FOOT_PITCH) + 2).tolist()
            return Meetings(girder, tuple(GirderSupport(x, other) for x in places), bed=other)
        if places := [x for x in meeting.places() if -AT_END < x < length + AT_END]:
            likely += [GirderSupport(x, other) for x in places]
        elif (x := meeting.touching()) is not None:
            possible.append(GirderSupport(x, other))
    return Meetings(girder, tuple(likely if in_wall else _without_props(likely)), tuple(possible))


class _Meeting:
    """Another member in a girder's frame. It is `light` if it is cold-formed framing that the girder is no part of."""

    def __init__(self, girder: Member, other: Member, light: bool) -> None:
        self._girder, self._other, self._light = girder, other, light
        self._length, self._width, _ = girder.body.shape.size
        self._long, self._wide, _ = other.body.shape.size
        self._x, y, _ = girder.body.to_local(*other.body.centre)
        self._aside = y - self._width / 2
        (c, s), (u, v) = girder.body.direction, other.body.direction
        self._along, self._across = c * u + s * v, c * v - s * u

    @property
    def _on_wall(self) -> float:
        """The length of the girder that lies along the top of a wall."""
        if self._other.kind not in ("wall", "track") or abs(self._across) >= _IN_LINE:
            return 0.0
        if abs(self._aside) >= self._wide / 2 + _TOUCHING or self._other.body.bottom >= self._girder.body.bottom:
            return 0.0
        return min(self._x + self._long / 2, self._length) - max(self._x - self._long / 2, 0)

    @property
    def is_bed(self) -> bool:
        along_it = self._on_wall > _BEDDED * self._length
        return along_it and not self._light and not _over_opening(self._girder, self._other)

    def places(self) -> list[float]:
        """Where along the girder the other member holds it."""
        if self._other.kind in ("column", "stud"):
            return [self._x] if self._stands_under() else []
        if abs(self._across) >= _IN_LINE:
            return self._crossing()
        if self._on_wall <= 0 or (self._light and self._on_wall > 2 * AT_END):
            return []
        return [end for end in (self._x - self._long / 2, self._x + self._long / 2) if 0 < end < self._length]

    def touching(self) -> float | None:
        """Where another girder is framed into this one, or is spliced to its end."""
        if self._other.kind not in ("girder", "joist_girder") or self._other.body.top < self._girder.body.bottom:
            return None
        if abs(self._across) < _IN_LINE:
            ends = ((end, self._x + way * self._long / 2) for end, way in ((0.0, 1), (self._length, -1)))
            in_line = abs(self._aside) < self._width / 2
            return next((end for end, theirs in ends if in_line and abs(theirs - end) <= _CONNECTION), None)
        from_its_middle = -self._aside / self._across
        x = self._x + from_its_middle * self._along
        reaches = abs(from_its_middle) < self._long / 2 + self._width / 2 + _CONNECTION
        return (
            x if reaches and -self._wide / 2 - _CONNECTION < x < self._length + self._wide / 2 + _CONNECTION else None
        )

    def _stands_under(self) -> bool:
        """A stud holds a girder only at its end."""
        under = abs(self._aside) < (self._long + self._width) / 2
        under = under and self._other.body.bottom < self._girder.body.bottom - _STANDS_UNDER
        return under and not (self._light and AT_END < self._x < self._length - AT_END)

    def _crossing(self) -> list[float]:
        from_its_middle = -self._aside / self._across
        x = self._x + from_its_middle * self._along
        at_end = min(abs(x), abs(x - self._length)) < AT_END
        if self._other.kind in ("wall", "track"):
            holds = at_end and abs(from_its_middle) < self._long / 2 + _PAST_WALL_END
        elif self._other.body.top < self._girder.body.bottom + _TOUCHING:
            holds = abs(from_its_middle) < self._long / 2
        else:  # A girder that ends against this one is carried by it, not the other way round.
            holds = at_end and abs(from_its_middle) < self._long / 2 - AT_END
        return [x] if holds else []


def _over_opening(girder: Member, wall: Member) -> bool:
    """A header inside an architect's solid wall still spans its opening."""
    length = girder.body.shape.size[0]
    openings = wall.openings if isinstance(wall, Wall) else ()
    return any(0 < girder.body.to_local(*one.centre)[0] < length < 2 * one.shape.size[0] for one in openings)


def _without_props(found: Sequence[GirderSupport]) -> list[GirderSupport]:
    """A partition's stud beside a column takes none of the girder's load."""
    firm = [x for x, member in found if member and member.material != "cold_formed"]
    return [one for one in found if one.x in firm or all(abs(one.x - x) > 2 * AT_END for x in firm)]
