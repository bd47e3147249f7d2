"""Following the loads that a change alters down to the ground. What it leaves alone brings the loads that it had."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from ..framing.walls.line import WallLine
from ..framing.walls.penetrations import find_breaks
from ..framing.walls.posts import assume_posts
from ..loads.load import Feed, Load
from ..loads.path import LoadPath, deck_loads
from ..loads.stud_walls import Arrival, BearingWall
from ..loads.takedown import Takedown
from ..model.building import Building
from ..model.members import Joist, Member, Service, Slab
from .nearby import Nearby
from .reframe import Reframed
from .steps import Edit


class Reloaded(LoadPath):
    """`loaded` are the members that carry something else than before. `walls` are the lines to be judged again."""

    def __init__(self, old: LoadPath, new: Reframed, nearby: Nearby, edit: Edit) -> None:
        vars(self).update(vars(old))
        self.frame, self.designs, self.feeds = new.frame, old.designs | new.designs, defaultdict(list, old.feeds)
        self._reactions, self._loads = {}, {}
        self._old, self._new, self._nearby, self._edit = old, new, nearby, edit
        self.loaded: dict[Member, None] = {}
        self.walls: dict[WallLine, None] = {}
        self._reached: set[WallLine] = set(new.walls)
        self._pierced: set[WallLine] = set(new.walls) if edit.did("top") else set()
        self._near_services_and_slabs()
        if new.level:
            self._spread(deck_loads(new.level))
        for joist in (*new.joists, *edit.deleted):
            self._hand_on(joist)
        for member in edit.members:
            if member in self.frame.beams:
                self._load(member)
        self.takedown = takedown = _Takedown(old.takedown, self)
        for line in self.frame.walls if self._reached else ():
            if line in self._reached:
                self._take_down(takedown, line)

    def _near_services_and_slabs(self) -> None:
        for member in self._edit.members:
            if isinstance(member, Service | Slab) or member.kind == "deck":
                near = self._nearby.supports.near(self._edit.boxes.get(member) or [member.body.box], 6, 24)
                lines = {line for piece in near for line in self.frame.walls_of.get(piece, ())}
                self._reached |= lines
                self._pierced |= lines if member in self._edit.boxes or self._edit.did("SlabDepth") else set()

    def _spread(self, deck: dict[object, list[Load]]) -> None:
        assert self._new.level
        self.deck = dict(self.deck)
        near = set(self._nearby.supports.near((joist.body.box for joist in self._new.designs), 240, 16))
        near |= set(self._nearby.supports.near((floor.slab.body.box for floor in self._new.floors), 12, 16))
        for line in self._new.level.lines:
            key = line.wall or line.member
            known = all(load.known for load in self.deck.get(key, ()))
            if known and line.member in near and _rounded(*deck.get(key, ())) != _rounded(*self.deck.get(key, ())):
                self.deck[key] = deck.get(key, [])
                if line.wall:
                    self._reached.add(line.wall)
                else:
                    self._load(line.member)

    def _hand_on(self, source: Member) -> None:
        """Puts a joist's or a girder's reactions on what carries it now."""
        was, now = (path.frame.spans.get(source) if isinstance(source, Joist) else None for path in (self._old, self))
        feeds: list[tuple[Member, Feed]] = []
        before: list[Member] = []
        if was or now:
            before = [seat.support for seat in was.seats if seat.support] if was else []
            for seat in now.seats if now and not now.twin else ():
                if seat.support:
                    feeds.append((seat.support, Feed(seat.point, source, partial(self.reaction, seat), seat)))
        elif (beam := self.frame.beams.get(source)) and not beam.bed and source not in self.frame.walls_of:
            for i, (x, carrier) in enumerate(beam.supports):
                point = source.body.to_world(x, source.body.shape.size[1] / 2, 0)
                feeds += [(carrier, Feed(point, source, partial(self._reaction_at, source, i)))] if carrier else []
        for carrier in dict.fromkeys([*before, *(carrier for carrier, _ in feeds)]):
            others = [feed for feed in self.feeds[carrier] if feed.source is not source]
            self.feeds[carrier] = others + [feed for on, feed in feeds if on is carrier]
            self._load(carrier)

    def _load(self, member: Member) -> None:
        if member not in self.loaded:
            self.loaded[member] = None
            self._reached.update(self.frame.walls_of.get(member, ()))
            self._hand_on(member)

    def _take_down(self, takedown: "_Takedown", line: WallLine) -> None:
        old, new_line = self._old.takedown.walls[line], self._new.walls.get(line, line)
        pierced = line in self._pierced and old.carries and old.has_ldm
        wall = takedown.rebuilt(line, replace(new_line, breaks=[]) if pierced else new_line)
        if pierced:
            box = line.box(0, line.top - 12, line.top + 24)
            moved = [member for member in self._edit.boxes if isinstance(member, Service)]
            services: list[Member] = [*dict.fromkeys([*self._nearby.services.near([box]), *moved])]
            find_breaks(Building((), tuple(services)), [wall], self.frame.floors)
        sheeted = line in self._pierced and bool(self.frame.sheets.members)
        if line not in self._new.walls and not sheeted and self._state(wall, self) == self._state(old, self._old):
            takedown.walls[line] = old
            return
        takedown.walls[line], self.walls[line] = wall, None
        if (wall.conditions, wall.height) != (old.conditions, old.height):  # The studs above press on its concrete.
            self.walls |= dict.fromkeys(arrival.above.line for arrival in old.arrivals if arrival.above)
        if _passed_on(wall) != _passed_on(old):
            for under in takedown.stand(old, wall):
                if isinstance(under, WallLine):
                    self._reached.add(under)
                else:
                    self._load(under)

    @staticmethod
    def _state(wall: BearingWall, path: LoadPath) -> object:
        def of(arrival: Arrival) -> tuple[object, ...]:
            seat, place = arrival.seat, (round(arrival.x, 2), _rounded(arrival.load()))
            bar = seat and path.frame.spans[seat.joist].conditions["ldm.seat_bar"]
            return *place, repr(seat and (round(seat.width or 0, 2), round(seat.form.depth or 0, 2), bar))

        spread = {name: _rounded(*loads) for name, loads in wall.spread.items()}
        return (
            wall.conditions,
            wall.height,
            wall.carries,
            wall.line.breaks,
            wall.line.heads,
            spread,
            sorted(map(of, wall.arrivals)),
        )


def _rounded(*loads: Load) -> list[float]:
    return [round(part, 5) for load in loads for part in load]


def _passed_on(wall: BearingWall) -> list[tuple[float, ...]]:
    """To the nearest pound."""
    loads = ((post, wall.passed_on(post)) for post in wall.line.posts)
    return [(wall.carries, post.x, post.flange, *(round(part, 3) for part in load)) for post, load in loads]


class _Takedown(Takedown):
    """The building's takedown, in which walls can be replaced. They keep their first lines as keys."""

    def __init__(self, old: Takedown, path: Reloaded) -> None:
        vars(self).update(vars(old))
        self._frame, self._path = path.frame, path
        self.walls, self.landings, self.over = dict(old.walls), dict(old.landings), dict(old.over)

    def rebuilt(self, key: WallLine, line: WallLine) -> BearingWall:
        old, frame, feeds = self.walls[key], self._frame, self._path.feeds
        fed = [
            feed for m in dict.fromkeys(key.members) for feed in feeds.get(m, ()) if frame.wall_at(m, feed.point) is key
        ]
        arrivals = [Arrival(line.locate(feed.point)[0], feed.source, feed.load, feed.seat) for feed in fed]
        if line.spacing:  # Assumed studs are set out from the first joist.
            assumed = replace(line, posts=[], heads=[])
            assume_posts(assumed, [feed.seat for feed in fed if feed.seat], frame.places)
            line = assumed if assumed.heads != line.heads else line
        self.over[line] = self.over[key]
        wall = self._wall(line, arrivals, self._path.deck.get(key))
        wall.arrivals += [arrival for arrival in old.arrivals if arrival.post or arrival.source.kind == "column"]
        wall.carries, wall.needs_ldm = wall.carries or old.carries, wall.needs_ldm or old.needs_ldm
        if old.spread.keys() - {"deck"}:  # It is taken to carry what is not modelled.
            wall.spread, wall.concrete = old.spread, old.concrete
        for post in line.posts if line.posts is not key.posts else ():
            like = min(key.posts, key=lambda other: (abs(other.foot - post.foot) > 2, abs(other.x - post.x)))
            post.cripple = like.cripple
            if landing := self.landings.get(like):
                self.landings[post] = landing._replace(point=line.point(post.x, post.foot))
        return wall

    def stand(self, old: BearingWall, wall: BearingWall) -> Iterator[WallLine | Member]:
        """Stands a wall in the place of its former self, and yields what is under it."""
        landings = [landing for post in old.line.posts if (landing := self.landings.get(post))]
        lines = dict.fromkeys(landing.wall for landing in landings if landing.wall)
        members = dict.fromkeys(landing.member for landing in landings if landing.member and not landing.wall)
        own, feeds = set(old.line.members), self._path.feeds
        for line in lines:
            lower = self.walls[line]
            self.walls[line] = replace(lower, arrivals=[one for one in lower.arrivals if one.above is not old])
        for member in members:
            feeds[member] = [feed for feed in feeds[member] if feed.source not in own]
        self._stand(wall, feeds)
        yield from lines
        yield from members
