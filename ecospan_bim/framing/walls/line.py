"""One storey of one straight stud wall. Positions `x` run along it, and `y` across it from its centreline."""

from bisect import bisect_left
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from ...model.members import Member, Track, Wall
from ...model.shapes.solid import Body, Point

RAISED = 24.0
"""A stud whose foot is this far above its wall's stands on a header or a stem wall."""
_AT_TOP, _AT_SOLID_TOP = 4.0, 14.0
"""A header this near a wall's top takes the loads itself. A solid wall may be drawn on up to the top of the floor."""
_STEP = 48.0
"""A wall's tracks and headers are filed by steps of this length, so that a long wall is no slower to search."""


class Head(NamedTuple):
    """The top of one stud. `stud` is None where it is assumed."""

    x: float
    flange: float
    stud: Member | None


@dataclass(eq=False)
class Post:
    """Studs that touch, and so act as one. A cripple stands on a header, which takes its load to the jambs.

    `bearing` holds the areas of its studs' outlines at its top and at its foot, which differ where it has jack studs.
    """

    x: float
    flange: float
    depth: float
    foot: float
    area: float
    bearing: tuple[float, float]
    studs: tuple[Member, ...] = ()
    cripple: bool = False


class WallSegment(NamedTuple):
    """The part of a wall's length that a track, a header, a steel LDM or a penetration takes up."""

    start: float
    stop: float
    member: Member

    def holds(self, x: float, slack: float = 0.0) -> bool:
        return self.start - slack <= x <= self.stop + slack


class LdmPenetration(NamedTuple):
    """A pipe, duct or opening through the LDM. `member` is the service, or the slab or wall that has the opening.

    `clear` is its height over the track.
    """

    start: float
    stop: float
    size: float
    member: Member
    clear: float = 0.0

    @property
    def middle(self) -> float:
        return (self.start + self.stop) / 2

    @property
    def severs(self) -> bool:
        return self.size > 2 + 1 / 32


def _by_step(stretches: list[WallSegment]) -> dict[float, list[WallSegment]]:
    filed: dict[float, list[WallSegment]] = {}
    for stretch in stretches:
        for step in range(int(stretch.start // _STEP), int(stretch.stop // _STEP) + 1):
            filed.setdefault(step, []).append(stretch)
    return filed


def forward(direction: tuple[float, float]) -> tuple[float, float]:
    """Every wall runs eastward or northward."""
    c, s = direction
    return (c, s) if c + 0.37 * s > 0 else (-c, -s)


@dataclass(eq=False)
class WallLine:
    """`tops` are the levels at its two ends. `solids` are the walls drawn around it, or in place of its framing."""

    origin: tuple[float, float]
    direction: tuple[float, float]
    length: float
    depth: float
    tops: tuple[float, float]
    foot: float = 0.0
    posts: list[Post] = field(default_factory=list)
    heads: list[Head] = field(default_factory=list)
    tracks: list[WallSegment] = field(default_factory=list)
    headers: list[WallSegment] = field(default_factory=list)
    """Steel LDMs too."""
    solids: list[Member] = field(default_factory=list)
    nonbearing_pieces: list[Member] = field(default_factory=list)
    """The rest of its framing: sills, short studs, backing and copies."""
    breaks: list[LdmPenetration] = field(default_factory=list)
    spacing: float | None = None
    """The stud spacing that is assumed, where no studs are modelled."""
    stud_position_slack: float = 0.0
    """How far from the centreline the studs may be, in a solid that is drawn with its finishes."""

    @property
    def top(self) -> float:
        return max(self.tops)

    @property
    def member(self) -> Member:
        """What stands for the whole line."""
        return self.tracks[0].member if self.tracks else self.members[0]

    @property
    def members(self) -> list[Member]:
        tracks, studs = (piece.member for piece in self.tracks), (stud for post in self.posts for stud in post.studs)
        return [*self.solids, *tracks, *studs, *(header.member for header in self.headers), *self.nonbearing_pieces]

    @property
    def partition(self) -> bool:
        """Whether it is called one, or has the narrow flanges of drywall studs."""
        solids = [solid for solid in self.solids if isinstance(solid, Wall)]
        light = all(head.flange < 1.3 for head in self.heads)
        return not any(solid.load_bearing for solid in solids) and (light or any(solid.partition for solid in solids))

    def top_at(self, x: float) -> float:
        return self.tops[0] + (self.tops[1] - self.tops[0]) * x / max(self.length, 1)

    def beyond(self, x: float) -> float:
        return max(-x, x - self.length, 0)

    def locate(self, point: Point) -> tuple[float, float]:
        (c, s), dx, dy = self.direction, point[0] - self.origin[0], point[1] - self.origin[1]
        return c * dx + s * dy, c * dy - s * dx

    def point(self, x: float, z: float | None = None, y: float = 0.0) -> Point:
        (c, s), (ox, oy) = self.direction, self.origin
        return ox + c * x - s * y, oy + s * x + c * y, self.top_at(x) if z is None else z

    def box(self, reach: float, low: float, high: float) -> tuple[float, ...]:
        """World-aligned bounds between two levels, for searching."""
        (ax, ay, _), (bx, by, _), grow = self.point(0), self.point(self.length), self.depth / 2 + reach
        return min(ax, bx) - grow, min(ay, by) - grow, low, max(ax, bx) + grow, max(ay, by) + grow, high

    def parallel(self, direction: tuple[float, float]) -> bool:
        return abs(self.direction[0] * direction[1] - self.direction[1] * direction[0]) < 0.035

    def side(self, direction: tuple[float, float]) -> int:
        """1 for a direction that points to its left, and -1 for its right."""
        return 1 if self.direction[0] * direction[1] > self.direction[1] * direction[0] else -1

    def alongside(self, body: Body) -> tuple[float, float] | None:
        """Where a long body starts and stops, if it runs in this wall's plane."""
        x, y = self.locate(body.centre)
        long, wide, _ = body.shape.size
        if self.parallel(body.direction) and abs(y) < (self.depth + wide) / 2 - min(0.5, wide / 4):
            return x - long / 2, x + long / 2
        return None

    @cached_property
    def _places(self) -> list[float]:
        return [head.x for head in self.heads]

    @cached_property
    def _sides(self) -> dict[float, tuple[Head | None, Head | None]]:
        return {}

    @cached_property
    def _tracks_by_step(self) -> dict[float, list[WallSegment]]:
        return _by_step(self.tracks)

    @cached_property
    def _headers_by_step(self) -> dict[float, list[WallSegment]]:
        return _by_step(self.headers)

    def either_side(self, x: float, *, breaks: bool = False) -> tuple[Head | None, Head | None]:
        """The nearer stud, and the next on the other side. With `breaks`, none that a break in the LDM cuts off."""
        if (sides := self._sides.get(x)) is None:
            i = bisect_left(self._places, x)
            near, far, *_ = *self.heads[max(i - 1, 0) : i + 1], None, None
            swap = near and far and (round(abs(far.x - x), 2), far.flange) < (round(abs(near.x - x), 2), near.flange)
            sides = self._sides[x] = (far, near) if swap else (near, far)
        for cut in self.breaks if breaks else ():
            if cut.severs:
                kept = [head for head in sides if head and not min(x, head.x) < cut.middle < max(x, head.x)]
                near, far, *_ = *kept, None, None
                sides = near, far
        return sides

    def track_at(self, x: float) -> Track | None:
        """The track over a place, or else the nearest."""
        if len(pieces := self.tracks) > 1:
            pieces = [piece for piece in self._tracks_by_step.get(x // _STEP, ()) if piece.holds(x)] or pieces
        if len(pieces) > 1:
            pieces = [min(pieces, key=lambda piece: max(piece.start - x, x - piece.stop))]
        return pieces[0].member if pieces and isinstance(pieces[0].member, Track) else None

    def at_top(self, header: WallSegment) -> bool:
        """Whether a header takes the place of the track and the concrete, with no cripples over it."""
        level = self.top_at((header.start + header.stop) / 2)
        return header.member.body.top >= level - (_AT_SOLID_TOP if self.spacing else _AT_TOP)

    def header_at(self, x: float) -> Member | None:
        """The header or steel LDM that takes a load here."""
        for header in self._headers_by_step.get(x // _STEP, ()):
            if header.holds(x) and self.at_top(header):
                return header.member
        return None

    def spliced(self, a: Head, b: Head) -> bool:
        """Whether two tracks meet between two studs. A joint over a stud's flange leaves each bay whole."""
        first, last = sorted((a, b), key=lambda head: head.x)
        start, stop = first.x + first.flange / 2 + 0.1, last.x - last.flange / 2 - 0.1
        return any(one.stop < stop and two.start > start for one, two in pairwise(self.tracks))

    def widest_bay(self) -> tuple[float, float] | None:
        """The greatest distance between studs that no header spans, and where its middle lies."""
        bays = [(b.x - a.x, (a.x + b.x) / 2) for a, b in pairwise(self.heads)]
        return max((bay for bay in bays if not self.header_at(bay[1])), key=lambda b: round(b[0], 2), default=None)

    def edges(self) -> list[float]:
        """Where the length of wall that belongs to each post starts and stops."""
        places = [post.x for post in self.posts]
        return [min(0.0, places[0]), *((a + b) / 2 for a, b in pairwise(places)), max(self.length, places[-1])]
