"""One storey of one straight stud wall. Positions `x` run along it, and `y` across it from its centreline."""

from bisect import bisect_left
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Literal, NamedTuple

from ...model.members import Member, Track, Wall
from ...model.shapes.solid import Body, Point
from ..ids import WallId

RAISED = 24.0
"""Inches. A stud whose foot is this far above its wall's stands on a header or a stem wall."""
_AT_TOP, _AT_SOLID_TOP = 4.0, 14.0
"""Inches. A header this near a wall's top takes the loads itself. A solid wall may be drawn up to the floor's top."""
DRYWALL_FLANGE = 1.3
"""Inches. Drywall studs have 1 1/4 in flanges, and structural studs wider ones."""
_PARALLEL = 0.035
"""The sine of 2 degrees. What is turned less runs with the wall."""
_IN_PLANE = 0.5
"""Inches. A member that reaches less far into a wall's depth lies on its face."""
_OFF_THE_FLANGE = 0.1
"""Inches. A joint in the track that is this far past a stud's flange lies in the bay."""
_FORWARD = 0.37
"""Walls run towards a heading with this tangent. Few buildings are turned square to it, where a wall could flip."""
_STEP = 48.0
"""Inches. Tracks and headers are filed by steps of this length, so that a long wall is no slower to search."""


class Head(NamedTuple):
    """The top of one stud. `stud` is None where it is assumed."""

    x: float
    flange: float
    stud: Member | None


class Post(NamedTuple):
    """Studs that touch, and so act as one. `area` is that of their steel.

    `bearing` holds the areas of its studs' outlines at its top and at its foot, which differ where it has jack studs.
    """

    x: float
    flange: float
    depth: float
    foot: float
    area: float
    bearing: tuple[float, float]
    studs: tuple[Member, ...] = ()
    jack: bool = False
    """Whether it stops under a header, and takes load from that alone."""


class StudFault(NamedTuple):
    """Why a stud cannot carry, and by what `size` in inches. One whose `extent` is "one" is in no post."""

    stud: Member
    x: float
    kind: Literal["drywall", "turned", "out of plane", "short", "hanging", "timber", "eccentric"]
    size: float = 0.0
    extent: str = "one"
    """Or "most" or "all" of the wall's studs, or "some" that keep their load however few they are."""


class WallSegment(NamedTuple):
    """The part of a wall's length that a track, a header or a steel LDM takes up."""

    start: float
    stop: float
    member: Member

    @property
    def middle(self) -> float:
        return (self.start + self.stop) / 2

    def holds(self, x: float, slack: float = 0.0) -> bool:
        return self.start - slack <= x <= self.stop + slack


class Jamb(NamedTuple):
    """What holds one end of a header, at `x`. Its `members` are the jack studs, or else the full studs.

    It is the wall's `post` of that number, an `other` member, or nothing, with a `gap` to the next full stud.
    """

    x: float
    held_by: Literal["post", "other", "nothing", "unseen"]
    post: int | None = None
    members: tuple[Member, ...] = ()
    gap: float | None = None


class Header(NamedTuple):
    """A whole header or steel LDM, its highest piece first. `supports` are the numbers of the posts that hold it up."""

    start: float
    stop: float
    pieces: tuple[WallSegment, ...]
    supports: tuple[int, ...] = ()
    jambs: tuple[Jamb, Jamb] | None = None
    """None where it lies on the top track, and so is held throughout, or where the studs are assumed."""

    @property
    def members(self) -> tuple[Member, ...]:
        return tuple(piece.member for piece in self.pieces)

    @property
    def middle(self) -> float:
        return (self.start + self.stop) / 2

    @property
    def top(self) -> float:
        return self.pieces[0].member.body.top

    @property
    def bottom(self) -> float:
        return min(piece.member.body.bottom for piece in self.pieces)

    @property
    def span(self) -> float:
        """Between the centres of its jambs, or else its length."""
        return self.jambs[1].x - self.jambs[0].x if self.jambs else self.stop - self.start

    @property
    def on_own_jambs(self) -> bool:
        return self.jambs is not None and all(jamb.held_by == "post" for jamb in self.jambs)

    def holds(self, x: float, slack: float = 0.0) -> bool:
        return self.start - slack <= x <= self.stop + slack


def _by_step(segments: tuple[WallSegment, ...]) -> dict[float, list[WallSegment]]:
    filed: dict[float, list[WallSegment]] = {}
    for segment in segments:
        for step in range(int(segment.start // _STEP), int(segment.stop // _STEP) + 1):
            filed.setdefault(step, []).append(segment)
    return filed


def forward(direction: tuple[float, float]) -> tuple[float, float]:
    """Every wall runs eastward or northward."""
    c, s = direction
    return (c, s) if c + _FORWARD * s > 0 else (-c, -s)


@dataclass(frozen=True)
class WallLine:
    """`tops` are the levels at its two ends. `solids` are the walls drawn around it, or in place of its framing."""

    origin: tuple[float, float]
    direction: tuple[float, float]
    length: float
    depth: float
    tops: tuple[float, float]
    foot: float = 0.0
    posts: tuple[Post, ...] = ()
    heads: tuple[Head, ...] = ()
    tracks: tuple[WallSegment, ...] = ()
    headers: tuple[WallSegment, ...] = ()
    """Piece by piece, and steel LDMs too."""
    built_headers: tuple[Header, ...] = ()
    """The same pieces as whole headers, with their jambs."""
    short_headers: tuple[Header, ...] = ()
    """Those that span from stud to stud for the wet concrete only (LDM Guide 2.2.5)."""
    stud_faults: tuple[StudFault, ...] = ()
    solids: tuple[Wall, ...] = ()
    nonbearing_pieces: tuple[Member, ...] = ()
    """The rest of its framing: sills, short studs, backing and copies."""
    spacing: float | None = None
    """The stud spacing that is assumed, where no studs are modelled."""
    stud_position_slack: float = 0.0
    """How far from the centreline the studs may be, in a solid that is drawn with its finishes."""
    storey: int = 0
    """Which of its member's lines it is, where one solid runs through several storeys."""

    @cached_property
    def id(self) -> WallId:
        return WallId(*self.member.id, self.storey)

    @cached_property
    def top(self) -> float:
        return max(self.tops)

    @property
    def member(self) -> Member:
        """What stands for the whole line."""
        return self.tracks[0].member if self.tracks else self.members[0]

    @cached_property
    def members(self) -> tuple[Member, ...]:
        tracks, studs = (piece.member for piece in self.tracks), (stud for post in self.posts for stud in post.studs)
        return (*self.solids, *tracks, *studs, *(piece.member for piece in self.header_pieces), *self.nonbearing_pieces)

    @property
    def header_pieces(self) -> tuple[WallSegment, ...]:
        """Those of the short headers too."""
        return (*self.headers, *(piece for header in self.short_headers for piece in header.pieces))

    @property
    def called_bearing(self) -> bool:
        return any(solid.load_bearing for solid in self.solids)

    @property
    def called_partition(self) -> bool:
        return any(solid.partition for solid in self.solids)

    @cached_property
    def partition(self) -> bool:
        """Whether it is called one, or has the narrow flanges of drywall studs."""
        drywall = all(head.flange < DRYWALL_FLANGE for head in self.heads)
        return not self.called_bearing and (drywall or self.called_partition)

    @cached_property
    def bounds(self) -> tuple[float, ...]:
        return self.box(0, min(self.foot, *(post.foot for post in self.posts)), self.top)

    def top_at(self, x: float) -> float:
        return self.tops[0] + (self.tops[1] - self.tops[0]) * x / max(self.length, 1)

    def beyond(self, x: float) -> float:
        """How far a place lies past either end."""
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

    @property
    def clad(self) -> Wall | None:
        """The solid that shows a heavy cladding on it."""
        return next((solid for solid in self.solids if solid.cladding != 0), None)

    def parallel(self, direction: tuple[float, float]) -> bool:
        return abs(self.direction[0] * direction[1] - self.direction[1] * direction[0]) < _PARALLEL

    def side(self, direction: tuple[float, float]) -> int:
        """1 for a direction that points to its left, and -1 for its right."""
        return 1 if self.direction[0] * direction[1] > self.direction[1] * direction[0] else -1

    def alongside(self, body: Body) -> tuple[float, float] | None:
        """Where a long body starts and stops, if it runs in this wall's plane."""
        x, y = self.locate(body.centre)
        long, wide, _ = body.shape.size
        if self.parallel(body.direction) and abs(y) < (self.depth + wide) / 2 - min(_IN_PLANE, wide / 4):
            return x - long / 2, x + long / 2
        return None

    @cached_property
    def _head_places(self) -> list[float]:
        return [head.x for head in self.heads]

    @cached_property
    def _tracks_by_step(self) -> dict[float, list[WallSegment]]:
        return _by_step(self.tracks)

    @cached_property
    def _top_headers_by_step(self) -> dict[float, list[WallSegment]]:
        return _by_step(tuple(filter(self.at_top, self.headers)))

    def either_side(self, x: float) -> tuple[Head | None, Head | None]:
        """The nearer stud, and the next on the other side. Of two that are as near, the narrower comes first."""
        i = bisect_left(self._head_places, x)
        if not 0 < i < len(self.heads):
            return (self.heads[max(i - 1, 0)] if self.heads else None), None
        before, after = self.heads[i - 1], self.heads[i]
        if (round(after.x - x, 2), after.flange) < (round(x - before.x, 2), before.flange):
            return after, before
        return before, after

    def nearest_post(self, x: float) -> int:
        return min(max(bisect_left(self.edges, x) - 1, 0), len(self.posts) - 1)

    def track_at(self, x: float) -> Track | None:
        """The track over a place, or else the nearest."""
        pieces = list(self.tracks)
        if len(pieces) > 1:
            pieces = [piece for piece in self._tracks_by_step.get(x // _STEP, ()) if piece.holds(x)] or pieces
            pieces = [min(pieces, key=lambda piece: max(piece.start - x, x - piece.stop))]
        return pieces[0].member if pieces and isinstance(pieces[0].member, Track) else None

    def at_top(self, header: WallSegment) -> bool:
        """Whether a header takes the place of the track and the concrete, with no cripples over it."""
        return header.member.body.top >= self.top_at(header.middle) - (_AT_SOLID_TOP if self.spacing else _AT_TOP)

    def header_at(self, x: float) -> Member | None:
        """The header or steel LDM that takes a load here."""
        for header in self._top_headers_by_step.get(x // _STEP, ()):
            if header.holds(x):
                return header.member
        return None

    def header_under(self, post: Post) -> Header | None:
        """The header that a cripple stands on."""
        under = (header for header in self.built_headers if header.holds(post.x) and header.bottom <= post.foot)
        return max(under, key=lambda header: header.top, default=None)

    def on_short_header(self, x: float) -> bool:
        return any(header.holds(x) for header in self.short_headers)

    def spliced(self, a: Head, b: Head) -> bool:
        """Whether two tracks meet between two studs. A joint over a stud's flange leaves each bay whole."""
        first, last = sorted((a, b), key=lambda head: head.x)
        start, stop = first.x + first.flange / 2 + _OFF_THE_FLANGE, last.x - last.flange / 2 - _OFF_THE_FLANGE
        return any(one.stop < stop and two.start > start for one, two in pairwise(self.tracks))

    @cached_property
    def widest_bay(self) -> tuple[float, float] | None:
        """The greatest distance between studs that no header spans, and where its middle lies."""
        bays = [(b.x - a.x, (a.x + b.x) / 2) for a, b in pairwise(self.heads)]
        return max((bay for bay in bays if not self.header_at(bay[1])), key=lambda b: round(b[0], 2), default=None)

    @cached_property
    def edges(self) -> list[float]:
        """Where the length of wall that belongs to each post starts and stops."""
        places = [post.x for post in self.posts]
        return [min(0.0, places[0]), *((a + b) / 2 for a, b in pairwise(places)), max(self.length, places[-1])]
