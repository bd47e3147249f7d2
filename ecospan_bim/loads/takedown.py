"""Linking each stud wall to what it carries and to what carries it, from the roof down."""

from collections.abc import Mapping
from functools import partial

import numpy as np

from ..framing.joists.tributary import STATIONS
from ..framing.measure import Framing, thickest
from ..framing.seats.seat import Seat
from ..framing.slabs.floors import Cover, covers
from ..framing.walls.landings import Landing, landings, wall_under
from ..framing.walls.line import Post, WallLine
from ..framing.walls.penetrations import find_breaks
from ..framing.walls.solids import USUAL_SEAT
from ..model.index import Index
from ..model.members import Member, Track
from ..settings import Sourced
from .load import PSF, UNKNOWN, Feed, Load
from .stud_walls import Arrival, BearingWall

ASSUMED_ROOF = "assumed roof"
_LOWEST_STOREY = 84.0
"""A lower wall is a parapet."""


class Takedown:
    """Adds to `feeds` each bearing stud that stands on something other than a stud wall. No load is worked out yet."""

    def __init__(self, frame: Framing, feeds: dict[Member, list[Feed]], deck: Mapping[object, list[Load]]) -> None:
        self._frame = frame
        lines = frame.walls
        points = np.array([line.point(share * line.length) for line in lines for share in STATIONS.tolist()])
        over, count = covers(points.reshape(-1, 3), frame.floors, below=4, above=20), len(STATIONS)
        self.over = {line: thickest(over[i * count : (i + 1) * count]) for i, line in enumerate(lines)}
        arrivals: dict[WallLine, list[Arrival]] = {line: [] for line in lines}
        for member, fed in feeds.items():
            for feed in fed if member in frame.walls_of else ():
                if line := frame.wall_at(member, feed.point):
                    arrivals[line].append(Arrival(line.locate(feed.point)[0], feed.source, feed.load, feed.seat))
        loaded = {line for line in lines if arrivals[line]}
        columns = [c for c in frame.building.named("column") if feeds.get(c) and c not in frame.walls_of]
        feet = [(*column.body.centre[:2], column.body.bottom) for column in columns]
        for column, foot, line in zip(columns, feet, wall_under(feet, [None] * len(feet), lines, loaded), strict=True):
            if line:
                arrivals[line].append(Arrival(line.locate(foot)[0], column, lambda: UNKNOWN))
        self.walls = {line: self._wall(line, arrivals[line], deck.get(line)) for line in lines}
        self.landings: dict[Post, Landing] = landings(frame, loaded) if lines else {}
        for post in (post for line in lines for post in line.posts):
            post.cripple = post not in self.landings
        self._load_open_tops()
        for wall in self.walls.values():
            self._stand(wall, feeds)
        find_breaks(frame.building, [wall for wall in self.bearing if wall.has_ldm], frame.floors)

    @property
    def bearing(self) -> list[BearingWall]:
        return [wall for wall in self.walls.values() if wall.carries]

    def _wall(self, line: WallLine, arrivals: list[Arrival], deck: list[Load] | None) -> BearingWall:
        seats = [arrival.seat for arrival in arrivals if arrival.seat]
        spans = [self._frame.spans[seat.joist] for seat in seats]
        cover: Cover | None = self.over[line] or thickest([span.cover for span in spans])
        conditions = self._frame.places.of_wall(line.members, cover, cover.underside if cover else line.top + 4.5)
        if spans:
            tops = (_rise(line, seat) + span.conditions.slab.depth for seat, span in zip(seats, spans, strict=True))
            over = Sourced(round(min(tops), 2), "the joists and their slab")
        elif cover:
            over = Sourced(round(cover.underside + cover.thickness - line.top, 2), "measured")
        else:
            over = Sourced(8.0, "default")
        if cover:
            concrete = not cover.floor.roof
        else:  # Bar joists with nothing over them are a roof.
            ecospan = (not s.joist.named or s.joist.named.series == "E" for s in spans)
            concrete = not spans or any(ecospan) or conditions["joists.convert_other_series"]
        wall = BearingWall(line, conditions, conditions.find("ldm.height", over), concrete, arrivals=arrivals)
        wall.carries, wall.needs_ldm = bool(arrivals or deck), bool(arrivals)
        if deck:
            wall.spread["deck"] = deck
        return wall

    def _load_open_tops(self) -> None:
        """A wall that continues a bearing wall, with no framing modelled over it, is taken to carry a roof or floor."""
        tall = [line for line in self.walls if line.top - line.foot >= _LOWEST_STOREY]
        below = {line: [on for p in line.posts if not p.cripple and (on := self.landings[p].wall)] for line in tall}
        under = {lower for lines in below.values() for lower in lines}
        bare = [line for line in tall if not self.walls[line].arrivals and not line.partition]
        boxes = np.array([line.box(48, line.top - 2, line.top + 72) for line in bare])
        widths: dict[WallLine, float] = {}
        for line, joists in reversed(list(zip(bare, Index(list(self._frame.spans)).near(boxes), strict=True))):
            wall, cover = self.walls[line], self.over[line]
            lower = [one for one in below[line] if one.parallel(line.direction)]
            width = max((widths.get(one) or self._floor_width(one) for one in set(lower)), default=0)
            parapet = not cover and any(over and over.floor.slab.roof for over in map(self.over.get, lower))
            decked = wall.carries and wall.concrete
            if joists or parapet or decked or not width or len(lower) < sum(not p.cripple for p in line.posts) / 2:
                continue
            widths[line], wall.carries, wall.needs_ldm, wall.concrete = width, True, True, line in under
            dead, live = (wall.conditions[f"loads.roof_{part}"] * PSF * width for part in ("dead", "live"))
            if line in under:
                wall.spread = {"floor that is not modelled": [UNKNOWN] * len(STATIONS)}
            else:
                wall.spread = {ASSUMED_ROOF: [Load(dead, live, 0, live)] * len(STATIONS)}

    def _floor_width(self, line: WallLine) -> float:
        """Half the span of the joists on each side."""
        sides: dict[int, float] = {}
        for arrival in self.walls[line].arrivals:
            if seat := arrival.seat:
                side = line.side(seat.inward)
                sides[side] = max(sides.get(side, 0), self._frame.spans[seat.joist].length / 2)
        return sum(sides.values())

    def _stand(self, wall: BearingWall, feeds: dict[Member, list[Feed]]) -> None:
        """A partition loads only a wall that it continues. Elsewhere the floor's live load allows for it."""
        line = wall.line
        for post in line.posts:
            if (landing := self.landings.get(post)) is None:
                continue
            source, load = post.studs[0] if post.studs else line.member, partial(wall.passed_on, post)
            if landing.wall:
                lower, x = self.walls[landing.wall], landing.wall.locate(landing.point)[0]
                continued = lower.line.parallel(line.direction)
                if wall.carries or (continued and lower.line.beyond(x) <= 1):
                    lower.arrivals.append(Arrival(x, source, load, None, wall, post))
                    lower.carries |= wall.carries
                    lower.needs_ldm |= wall.needs_ldm and continued
            elif wall.carries and landing.member and landing.on in ("member", "joist", "deck"):
                feeds[landing.member].append(Feed(landing.point, source, load))


def _rise(line: WallLine, seat: Seat) -> float:
    """From a wall's top to a joist's. A box or a line that is not drawn a seat's depth up takes a standard seat."""
    rise = seat.joist.point(seat.x)[2] - line.top_at(line.locate(seat.point)[0])
    return (
        USUAL_SEAT
        if seat.form.seat == "unmodelled" and isinstance(seat.support, Track) and not 2 <= rise <= 8
        else rise
    )
