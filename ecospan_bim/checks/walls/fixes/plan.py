"""One storey of a wall as it is to be framed: where its studs move, which are added, and the one size of them all."""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise

from ....calc.case import LENGTH_SLACK
from ....calc.sections.cold_formed import ColdFormed
from ....calc.walls.ldm.cases import WIDEST_BAY, joist_position
from ....framing.walls.line import Post
from ....framing.walls.stud_wall import StudWall
from ....model.edit import EditStep
from ....model.members import Stud
from ....model.shapes.solid import Point
from ...proposals.steps import move, remodel, set_property
from .seats import along
from .studs import is_full_height, no_room_for_stud

_LONGEST_MOVE = 14.0
"""Inches. A little over half of the widest stud spacing, so that any stud can reach one of another storey."""
_ROOM_BETWEEN = 4.0
"""Inches between centres. Studs that would stand nearer are set against each other, since the widest flanges meet."""
_SAME_FLANGE = 0.05
"""Inches. A flange that differs by less is not drawn again."""
_CLEAR = "clear of the support"


@dataclass(eq=False)
class WallPlan:
    """Places are along the wall. `doubled` holds the side, 1 or -1, on which the stud at a place gets a second."""

    wall: StudWall
    moves: dict[Post, float] = field(default_factory=dict)
    added: list[float] = field(default_factory=list)
    doubled: dict[float, int] = field(default_factory=dict)
    section: ColdFormed | None = None

    @cached_property
    def singles(self) -> dict[Post, Stud]:
        """The studs of full height that stand alone. Only these are moved, copied or drawn wider."""
        lone = ((post, post.studs[0]) for post in self.wall.line.posts if len(post.studs) == 1)
        return {post: stud for post, stud in lone if isinstance(stud, Stud) and is_full_height(self.wall, post, stud)}

    @cached_property
    def can_widen(self) -> bool:
        """The pieces of a wall that is one element cannot be drawn again one by one."""
        return len({id(stud.element) for stud in self.singles.values()}) == len(self.singles)

    @property
    def framing(self) -> Hashable:
        """Equal for walls whose studs, openings and pipes are alike and in the same places."""
        wall = self.wall
        posts = tuple((round(self.place(one), 2), round(one.area, 3), one in self.singles) for one in wall.line.posts)
        headers = tuple((round(one.start), round(one.stop)) for one in wall.line.headers)
        return posts, headers, tuple((round(one.start), round(one.stop)) for one in wall.penetrations)

    def place(self, post: Post) -> float:
        return post.x + self.moves.get(post, 0.0)

    @property
    def places(self) -> list[float]:
        return sorted([*map(self.place, self.wall.line.posts), *self.added])

    @property
    def feet(self) -> list[Point]:
        """Where its studs stand on the storey below."""
        standing = (self.place(post) for post in self.wall.line.posts if not self.wall.is_cripple(post))
        return [self.wall.line.point(x) for x in (*standing, *self.added)]

    def over(self, points: list[Point]) -> list[float]:
        """The places of those points that lie within its length."""
        places = (self.wall.line.locate(point)[0] for point in points)
        return [x for x in places if not self.wall.line.beyond(x)]

    def is_in_line(self, other: "WallPlan") -> bool:
        """Whether most of the other's studs, as they are modelled, are in line with one of its own."""
        places = self.over([other.wall.line.point(post.x) for post in other.singles])
        heads = ((x, self.wall.line.either_side(x)[0]) for x in places)
        return 2 * sum(bool(head and abs(head.x - x) <= head.flange) for x, head in heads) >= len(places)

    def line_up(self, other: "WallPlan") -> bool:
        """Moves each free stud to one of the other's. False if that leaves too wide a bay, or a joist off its stud."""
        line = self.wall.line
        free = [post for post in line.posts[1:-1] if post in self.singles and not self._is_jamb(post)]
        wanted = [x for x in self.over(other.feet) if not no_room_for_stud(self.wall, x)]
        pairs = sorted((round(abs(x - post.x), 2), post.x, x, i) for i, post in enumerate(free) for x in wanted)
        taken = [post.x for post in line.posts if post not in free]
        for distance, _, x, i in pairs:
            if distance > _LONGEST_MOVE:
                break
            if free[i] not in self.moves and all(abs(x - one) >= _ROOM_BETWEEN for one in taken):
                self.moves[free[i]] = round(x - free[i].x, 4)
                taken.append(x)
        self.moves = {post: by for post, by in self.moves.items() if abs(by) > LENGTH_SLACK}
        return self._is_buildable()

    def _is_jamb(self, post: Post) -> bool:
        return any(header.holds(post.x, post.flange) for header in self.wall.line.headers)

    def _is_buildable(self) -> bool:
        wall, places = self.wall, self.places
        bays = [b - a for a, b in pairwise(places) if not wall.line.header_at((a + b) / 2)]
        if not bays or min(bays) < wall.flange or max(bays) > max(wall.bay, WIDEST_BAY) + LENGTH_SLACK:
            return False
        seats = (one for one in wall.arrivals if one.seat and not wall.line.header_at(one.x))
        return not any(
            joist_position(min(abs(seat.x - x) for x in places), wall.flange) == _CLEAR
            and joist_position(wall.offset(seat) or 0.0, wall.flange) != _CLEAR
            for seat in seats
        )

    def stand_under(self, points: list[Point]) -> list[Point]:
        """Adds a stud under each point that has none, where there is room. Returns where the new ones stand."""
        new = []
        for x in self.over(points) if self.singles else ():
            nearest = min(self.places, key=lambda place: abs(place - x))
            if abs(nearest - x) <= self.wall.flange or no_room_for_stud(self.wall, x):
                continue
            if abs(nearest - x) >= _ROOM_BETWEEN:
                self.added.append(x)
            elif not self.double(nearest, 1 if x > nearest else -1):
                continue
            new.append(self.wall.line.point(x))
        return new

    def double(self, near: float, side: int | None = None) -> bool:
        """Sets a second stud against the single one near a place. False if it has one, or there is no room."""
        x = min(self.places, key=lambda place: abs(place - near))
        if x in self.doubled or not (x in self.added or any(self.place(post) == x for post in self.singles)):
            return False
        for way in (side,) if side else (1, -1):
            crowded = any(0 < way * (other - x) < 2 * _ROOM_BETWEEN for other in self.places)
            if not crowded and not no_room_for_stud(self.wall, x + way * self.wall.flange):
                self.doubled[x] = way
                return True
        return False

    @property
    def resized(self) -> list[Stud]:
        """A stud that is heavier and no narrower than the new size stays as it is."""
        if (new := self.section) is None:
            return []
        studs = (stud for post in self.wall.line.posts for stud in post.studs if isinstance(stud, Stud))
        return [
            one for one in studs if one.section and (one.section.mils < new.mils or one.section.flange < new.flange)
        ]

    def steps(self) -> Iterator[EditStep]:
        line, resized = self.wall.line, self.resized
        flanges = {post: stud.flange for post, stud in self.singles.items()}
        if new := self.section:
            yield from (set_property(stud, "Stud", new.name) for stud in resized)
            for post, stud in self.singles.items():
                if self.can_widen and stud in resized and new.flange > stud.flange + _SAME_FLANGE:
                    flanges[post] = new.flange
                    yield remodel(stud, "flange", new.flange)
        now = {post: self._within_the_ends(self.place(post), post.flange, flanges[post]) for post in self.singles}
        for post, stud in self.singles.items():
            if abs(now[post] - post.x) > LENGTH_SLACK:
                yield move(stud, along(line, now[post] - post.x))
        for x, way in (*((x, 0) for x in self.added), *self.doubled.items()):
            post = min(now, key=lambda post: round(abs(self.place(post) - x), 2))
            by = 0.0 if abs(x - self.place(post)) < LENGTH_SLACK else x - now[post]
            yield remodel(self.singles[post], "copy", along(line, by + way * flanges[post]))

    def _within_the_ends(self, x: float, old: float, new: float) -> float:
        """An end stud that is drawn wider keeps its outer face."""
        if x < new / 2:
            return x + (new - old) / 2
        return x - (new - old) / 2 if x > self.wall.line.length - new / 2 else x
