"""Linking each stud wall to what it carries and to what carries it, from the roof down."""

from collections.abc import Mapping
from functools import partial

import numpy as np

from ..model.index import Index
from ..model.members import Member
from ..settings import Sourced
from .bearing_walls import Arrival, BearingWall
from .floors import Cover, covers
from .frame import Frame, thickest
from .landings import Landing, landings, wall_under
from .load import PSF, UNKNOWN, Feed, Load
from .penetrations import find_breaks
from .tributary import STATIONS
from .wall_line import Post, WallLine

ASSUMED_ROOF = "assumed roof"


class Takedown:
    """Adds to `feeds` each bearing stud that stands on something other than a stud wall. No load is worked out yet."""

    def __init__(self, frame: Frame, feeds: dict[Member, list[Feed]], deck: Mapping[object, list[Load]]) -> None:
        self._frame = frame
        lines = frame.walls
        points = np.array([line.point(share * line.length) for line in lines for share in STATIONS.tolist()])
        over, count = covers(points.reshape(-1, 3), frame.floors, below=4, above=20), len(STATIONS)
        self._over = {line: thickest(over[i * count : (i + 1) * count]) for i, line in enumerate(lines)}
        arrivals: dict[WallLine, list[Arrival]] = {line: [] for line in lines}
        for member, fed in feeds.items():
            for feed in fed if member in frame.walls_of else ():
                if line := frame.wall_at(member, feed.point):
                    arrivals[line].append(Arrival(line.locate(feed.point)[0], feed.source, feed.load, feed.seat))
        columns = [c for c in frame.building.named("column") if feeds.get(c) and c not in frame.walls_of]
        feet = [(*column.body.centre[:2], column.body.bottom) for column in columns]
        for column, foot, line in zip(columns, feet, wall_under(feet, lines, [None] * len(feet)), strict=True):
            if line:
                arrivals[line].append(Arrival(line.locate(foot)[0], column, lambda: UNKNOWN))
        self.walls = {line: self._wall(line, arrivals[line], deck.get(line)) for line in lines}
        self.landings: dict[Post, Landing] = landings(frame.building, lines, frame.floors) if lines else {}
        self._load_open_tops()
        for wall in self.walls.values():
            self._stand(wall, feeds)
        find_breaks(frame.building, {w.line: w.height.value for w in self.bearing if w.has_ldm}, frame.floors)

    @property
    def bearing(self) -> list[BearingWall]:
        return [wall for wall in self.walls.values() if wall.carries]

    def _wall(self, line: WallLine, arrivals: list[Arrival], deck: list[Load] | None) -> BearingWall:
        spans = [self._frame.spans[arrival.seat.joist] for arrival in arrivals if arrival.seat]
        cover: Cover | None = self._over[line] or thickest([span.cover for span in spans])
        conditions = self._frame.places.of_wall(line.members, cover, cover.underside if cover else line.top + 4.5)
        if spans:
            seats = [arrival.seat for arrival in arrivals if arrival.seat]
            tops = [seat.joist.point(seat.x)[2] - line.top_at(line.locate(seat.point)[0]) for seat in seats]
            over = Sourced(round(min(tops) + spans[0].conditions.slab.depth, 2), "the joists and their slab")
        elif cover:
            over = Sourced(round(cover.underside + cover.thickness - line.top, 2), "measured")
        else:
            over = None
        height = conditions.find("ldm.height", over or Sourced(8.0, "default"))
        wall = BearingWall(line, conditions, height, not (cover and cover.floor.roof), arrivals=arrivals)
        wall.carries = "members" if arrivals else "deck" if deck else ""
        if deck:
            wall.spread["deck"] = deck
        return wall

    def _load_open_tops(self) -> None:
        """A wall that continues a bearing wall, with no floor or roof modelled over it, is taken to carry one."""
        bare = [wall for wall in self.walls.values() if not wall.carries and not self._over[wall.line]]
        bare = [wall for wall in bare if wall.line.top - wall.line.foot >= 84]
        boxes = np.array([wall.line.box(48, wall.line.top - 2, wall.line.top + 30) for wall in bare])
        under = {landing.wall for landing in self.landings.values()}
        widths: dict[WallLine, float] = {}
        for wall, joists in reversed(list(zip(bare, Index(list(self._frame.spans)).near(boxes), strict=True))):
            line = wall.line
            lower = [below for post in line.posts if post in self.landings and (below := self.landings[post].wall)]
            lower = [below for below in lower if below.parallel(line.direction)]
            width = max((widths.get(below) or self._floor_width(below) for below in set(lower)), default=0)
            if joists or not width or len(lower) < len(line.posts) / 2:
                continue
            widths[line], wall.carries, wall.concrete = width, "members", line in under
            dead, live = (wall.conditions[f"loads.roof_{part}"] * PSF * width for part in ("dead", "live"))
            if line in under:
                wall.spread["floor that is not modelled"] = [UNKNOWN] * len(STATIONS)
            else:
                wall.spread[ASSUMED_ROOF] = [Load(dead, live, 0, live)] * len(STATIONS)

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
            if landing.wall and (wall.carries or landing.wall.parallel(line.direction)):
                lower = self.walls[landing.wall]
                lower.arrivals.append(Arrival(lower.line.locate(landing.point)[0], source, load, None, wall, post))
                lower.carries = max(lower.carries, wall.carries, key=("", "deck", "members").index)
            elif wall.carries and landing.member and landing.on in ("member", "joist", "deck"):
                feeds[landing.member].append(Feed(landing.point, source, load))
