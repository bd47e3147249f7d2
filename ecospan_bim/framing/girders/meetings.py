"""Where each girder meets members that could hold it."""

from collections.abc import Callable, Container, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...model.index import Index, boxes_of
from ...model.members import Girder, Member, MemberId, Track, Wall, is_partition
from ..bearings import FIT
from ..lines import MIN_BEARING_WALL_THICKNESS, SOLID_MATERIALS, end_heights
from ..patch import Reach
from ..seats.seat import Seat
from .duplicates import original_of
from .fit import TOUCHING, is_sliver, misfit
from .ledgers import FOOT_PITCH, fixings
from .piers import Pier, held_at, openings_under, piers

AT_END = 14.0
"""Inches. A support this near an end carries that end, as a column's half width and a connection lie between."""
GIRDER_REACH = Reach(AT_END, 3.1, -0.25)
"""A support comes within a thick cap plate of a girder's underside. What only touches its top stands on it."""
_ON_TOP = 0.5
"""Inches. A member that starts this near a girder's top stands on it."""
_STANDS_UNDER = 12.0
"""Inches. A column that reaches less far below a girder is a stiffener or a stub."""
_IN_LINE = 0.1
"""The sine of about 6 degrees. A member that is turned less runs along the girder."""
_CONNECTION = 2.0
"""Inches. Girders with no more between them may be joined by a plate that is not modelled."""
_PAST_WALL_END = 3.0
"""Inches. A girder whose centreline passes this far beyond a wall's end still has flange on it."""
_BEDDED = 0.9
"""A girder with this share of its length on a wall does not span."""
_WIDEST_FIXING = 2 * FOOT_PITCH
"""Inches. A ledger with a longer stretch between fixings spans there, like any beam."""
_RAFTER_PITCH = 1 / 12
"""A beam that rises by more is a rafter, which can lean on the one opposite."""


class GirderSupport(NamedTuple):
    """A place along a girder, and what holds it there. With no member, it is an end that nothing was found to hold."""

    x: float
    member: Member | None


class Misfit(NamedTuple):
    """In inches: the air under a girder, how far it stops short of a support, and how far it stands beside one."""

    gap: float = 0.0
    short: float = 0.0
    overhang: float = 0.0


class Meetings(NamedTuple):
    """It stands on its `likely` supports, or ends against them. `possible` ones hold it only if those do not."""

    girder: Member
    likely: tuple[GirderSupport, ...]
    possible: tuple[GirderSupport, ...] = ()
    bed: Member | None = None
    """A wall that it lies along, or whose face it is fixed to."""
    original: Member | None = None
    """The beam that it is a copy of."""
    leans: bool = False
    """Whether it is a rafter whose high end meets the rafter opposite."""
    misfits: tuple[tuple[Member, Misfit], ...] = ()
    """Those of its supports that it does not quite meet."""


def meetings(
    girders: Sequence[Member],
    members: Sequence[Member],
    in_walls: Container[MemberId],
    seats_on: Mapping[MemberId, Sequence[Seat]],
    is_prop: Callable[[Member], bool],
) -> dict[MemberId, Meetings]:
    """`in_walls` holds the headers and steel LDMs. Any other girder rests on a stud wall only at its ends."""
    kinds = ("column", "girder", "joist_girder", "wall", "track", "stud", "joist")
    index = Index([member for member in members if member.kind in kinds and not is_partition(member)])
    nearby = index.near(GIRDER_REACH.around(boxes_of(girders)))
    found = {}
    for girder, around in zip(girders, nearby, strict=True):
        seated: set[Member] = {seat.joist for seat in seats_on.get(girder.id, ())}
        near = [one for one in around if one is not girder and one.body.bottom <= girder.body.top - _ON_TOP]
        if girder.id in in_walls:
            found[girder.id] = _meetings(girder, [one for one in near if one.kind != "joist"], in_wall=True)
        else:
            original = original_of(girder, (one for one in around if one.id not in in_walls))
            found[girder.id] = _props_last(_outside_walls(girder, near, seated), is_prop)._replace(original=original)
    return found


def _props_last(met: Meetings, is_prop: Callable[[Member], bool]) -> Meetings:
    """A mullion or a hanger between a girder's supports holds it only if those do not."""
    places = [x for x, _ in met.likely]
    between = (one for one in met.likely if min(places) + AT_END < one.x < max(places) - AT_END)
    props = [one for one in between if one.member and one.member.kind == "column" and is_prop(one.member)]
    return met._replace(likely=tuple(one for one in met.likely if one not in props), possible=(*met.possible, *props))


def _without_infill(girder: Member, near: Sequence[Member]) -> Sequence[Member]:
    """A wall along a girder that is framed at both ends may only fill in under it."""
    infill = [one for one in near if _is_infill(girder, one) and _Meeting(girder, one, light=False).on_wall > 0]
    if not infill:
        return near
    frame = [one for one in near if one.kind in ("column", "girder", "joist_girder")]
    met = _meetings(girder, frame, in_wall=False)
    places = [x for x, _ in (*met.likely, *met.possible)]
    framed = places and min(places) < AT_END and max(places) > girder.body.shape.size[0] - AT_END
    return [one for one in near if one not in infill] if framed else near


def _is_infill(girder: Member, wall: Member) -> bool:
    """Whether a solid wall stops clear of a girder, is marked as not bearing, or is light and not marked at all."""
    if not isinstance(wall, Wall):
        return False
    bears = wall.material in SOLID_MATERIALS if wall.load_bearing is None else wall.load_bearing
    return not bears or girder.body.bottom - wall.body.top > FIT


def _outside_walls(girder: Member, near: Sequence[Member], seated: set[Member]) -> Meetings:
    """`seated` are the joists on it. Trim with nothing on it is no ledger, and puts no load on a joist."""
    structural = bool(seated) or (isinstance(girder, Girder) and girder.section is not None)
    near = [one for one in near if one.kind != "joist" or (structural and one not in seated)]
    met = _meetings(girder, _without_infill(girder, near), in_wall=False)
    holders = dict.fromkeys(member for _, member in (*met.likely, *met.possible) if member)
    sizes = ((member, Misfit(*misfit(girder, member, near))) for member in holders)
    met = met._replace(leans=_leans(girder, met.possible), misfits=tuple(one for one in sizes if any(one[1])))
    if met.bed:
        return met
    framed_into = any(member and member.kind == "girder" for x, member in met.possible if x > AT_END)
    return _as_ledger(met, near) if seated or framed_into else met


def _as_ledger(met: Meetings, near: Sequence[Member]) -> Meetings:
    """A beam on the face of a wall is held by that, unless it has a column at each end."""
    length = met.girder.body.shape.size[0]
    columns = [x for x, member in met.likely if member and member.kind == "column"]
    if columns and min(columns) < AT_END and max(columns) > length - AT_END:
        return met
    held: list[GirderSupport] = []
    for x, member in fixings(met.girder, near):
        if not held or x - held[-1].x > TOUCHING:
            held.append(GirderSupport(x, member))
    places = [x for x, _ in held]
    if len(held) < 2:
        return met
    if max(places[0], length - places[-1]) <= AT_END and all(b - a <= _WIDEST_FIXING for a, b in pairwise(places)):
        return Meetings(met.girder, tuple(held), bed=held[0].member)
    return met._replace(likely=(*met.likely, *held))


def _leans(girder: Member, touching: Sequence[GirderSupport]) -> bool:
    length = girder.body.shape.size[0]
    opposite = [x for x, other in touching if other and other.kind == "girder" and x in (0.0, length)]
    if not opposite:
        return False
    first, last = end_heights(girder.body)
    return abs(last - first) > _RAFTER_PITCH * length / 2 and (length if last > first else 0.0) in opposite


def _meetings(girder: Member, near: Sequence[Member], in_wall: bool) -> Meetings:
    length = girder.body.shape.size[0]
    likely: list[GirderSupport] = []
    possible: list[GirderSupport] = []
    for other in near:
        meeting = _Meeting(girder, other, light=other.material == "cold_formed" and not in_wall)
        openings = openings_under(girder, other) if meeting.lies_on_solid_wall and not in_wall else []
        if meeting.is_bed and not openings:
            places = np.linspace(0, max(length, 1), int(length // FOOT_PITCH) + 2).tolist()
            return Meetings(girder, tuple(GirderSupport(x, other) for x in places), bed=other)
        places = (not in_wall and meeting.on_piers(openings)) or meeting.places()
        if places := [x for x in places if -AT_END < x < length + AT_END]:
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
    def on_wall(self) -> float:
        """The length of the girder that lies along the top of a wall."""
        if self._other.kind not in ("wall", "track") or abs(self._across) >= _IN_LINE:
            return 0.0
        if abs(self._aside) >= self._wide / 2 + TOUCHING or self._other.body.bottom >= self._girder.body.bottom:
            return 0.0
        return min(self._x + self._long / 2, self._length) - max(self._x - self._long / 2, 0)

    @property
    def is_bed(self) -> bool:
        along_it = self.on_wall > _BEDDED * self._length
        return along_it and not self._light and not _over_opening(self._girder, self._other)

    @property
    def lies_on_solid_wall(self) -> bool:
        return isinstance(self._other, Wall) and not self._light and self.on_wall > 2 * AT_END

    def on_piers(self, openings: Sequence[Pier]) -> list[float]:
        """Where a solid wall holds a girder that lies along its top. What a wall puts on a beam in it is not known."""
        girder, wall = self._girder, self._other
        if not self.lies_on_solid_wall or _is_infill(girder, wall) or wall.body.top > girder.body.top:
            return []
        start, stop = max(self._x - self._long / 2, 0), min(self._x + self._long / 2, self._length)
        return [x for pier in piers(start, stop, openings) for x in held_at(pier)]

    def places(self) -> list[float]:
        """Where along the girder the other member holds it."""
        if self._other.kind == "joist":
            return []
        if self._other.kind in ("column", "stud"):
            return [self._x] if self._stands_under() else []
        if abs(self._across) >= _IN_LINE:
            return self._crossing()
        if self.on_wall <= 0 or (self._light and self.on_wall > 2 * AT_END):
            return []
        return [end for end in (self._x - self._long / 2, self._x + self._long / 2) if 0 < end < self._length]

    def touching(self) -> float | None:
        """Where it meets a member that holds it only if nothing likelier does."""
        if self._other.kind in ("wall", "track"):
            return self._over_wall()
        if self._other.kind == "joist":
            return self._at_joist()
        if self._other.kind not in ("girder", "joist_girder") or self._other.body.top < self._girder.body.bottom:
            return None
        return self._at_girder()

    def _crossing_place(self) -> tuple[float, float]:
        """Where the two centrelines cross: along the girder, and from the other member's middle."""
        from_its_middle = -self._aside / self._across
        return self._x + from_its_middle * self._along, from_its_middle

    def _over_wall(self) -> float | None:
        """Where it passes over a bearing wall on the way to a cantilever or an eave."""
        bottom_track = isinstance(self._other, Track) and self._other.legs == "up"
        if abs(self._across) < _IN_LINE or self._wide < MIN_BEARING_WALL_THICKNESS or bottom_track:
            return None
        x, from_its_middle = self._crossing_place()
        return x if 0 < x < self._length and abs(from_its_middle) < self._long / 2 and self._bears(x) else None

    def _at_joist(self) -> float | None:
        """Where a header ends against a joist, or a beam lies across the top of one."""
        if abs(self._across) < _IN_LINE:
            return None
        x, from_its_middle = self._crossing_place()
        past_end = max(-x, x - self._length)
        on_top = self._other.body.top < self._girder.body.bottom + TOUCHING
        reaches = past_end < self._wide / 2 + _CONNECTION and (on_top or past_end > -AT_END)
        return x if reaches and abs(from_its_middle) < self._long / 2 - AT_END else None

    def _bears(self, x: float) -> bool:
        """Whether a wall has more than a sliver under a place on the girder."""
        return not is_sliver(self._other, self._girder.body.to_world(x, self._width / 2, 0))

    def _at_girder(self) -> float | None:
        """Where another girder is framed into this one, or is spliced to its end."""
        if abs(self._across) < _IN_LINE:
            ends = (0.0, self._x + self._long / 2), (self._length, self._length - self._x + self._long / 2)
            in_line = abs(self._aside) < self._width / 2
            return next((end for end, lap in ends if in_line and -_CONNECTION <= lap <= AT_END), None)
        x, from_its_middle = self._crossing_place()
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
        x, from_its_middle = self._crossing_place()
        at_end = min(abs(x), abs(x - self._length)) < AT_END
        if self._other.kind in ("wall", "track"):
            holds = at_end and abs(from_its_middle) < self._long / 2 + _PAST_WALL_END and self._bears(x)
        elif self._other.body.top < self._girder.body.bottom + TOUCHING:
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
