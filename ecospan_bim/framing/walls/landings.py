"""What each stud of each wall stands on."""

from collections.abc import Collection, Iterator, Sequence
from typing import Literal, NamedTuple

import numpy as np

from ...model.index import Index, boxes_around, overlapping
from ...model.members import Joist, Member, Wall
from ...model.shapes.solid import Point
from ..measure import Framing
from ..slabs.floors import covers
from .line import RAISED, Post, WallLine

Ground = Literal["wall", "member", "joist", "deck", "slab", "base", "nothing"]

_FLOOR = 30.0
"""The deepest floor that may lie between a wall's foot and a support on which that floor's joists bear."""
_FILL = 13.0
"""The deepest concrete over any other support. A wall that stops lower down is under the joists."""
_OVERSHOOT = 24.0
"""A stud this far past the end of the wall below stands on that wall's cantilever."""
_DECK_REACH = 75.0


class Landing(NamedTuple):
    """Under a stud lies a stud `wall`, another `member` that is made for load, a `joist`, the `deck` between joists,
    a `slab` with no joists, the `base` of the model, or `nothing`."""

    on: Ground
    point: Point
    wall: WallLine | None = None
    member: Member | None = None


def wall_under(
    points: Sequence[Point], above: Sequence[WallLine | None], lines: Sequence[WallLine], loaded: Collection[WallLine]
) -> list[WallLine | None]:
    """The wall under each point of a wall `above`, or of a column. Joists or girders bear on the `loaded` walls."""
    tops = np.array([line.box(_OVERSHOOT, min(line.tops) - 6, line.top + _FLOOR) for line in lines])
    near: list[list[WallLine]] = [[] for _ in points]
    pairs = overlapping(boxes_around(np.array(points), 0, 0, 0), tops)
    for i, j in zip(*(side.tolist() for side in pairs), strict=True):
        near[i].append(lines[j])
    return [_best(*one, loaded) for one in zip(points, above, near, strict=True)]


def _best(point: Point, upper: WallLine | None, near: list[WallLine], loaded: Collection[WallLine]) -> WallLine | None:
    """A wall that runs the same way comes first, then at a corner the other wall's stud, then a short cantilever."""
    ranked: list[tuple[int, float, WallLine]] = []
    for line in near:
        x, y = line.locate(point)
        if line is upper or abs(y) > line.depth / 2 + 0.1 + line.stud_position_slack + (
            upper.stud_position_slack if upper else 0
        ):
            continue
        header, beyond = line.header_at(x), line.beyond(x)
        top = max(line.top_at(x), header.body.top) if header else line.top_at(x)
        if point[2] - top > (_FLOOR if line in loaded else _FILL) or (upper and line.top > upper.top - 1):
            continue
        if upper and line.parallel(upper.direction):
            if beyond <= _OVERSHOOT:
                ranked.append((0 if beyond <= 1 else 2 if beyond <= 8 else 4, round(beyond), line))
        elif beyond <= 1:
            head, _ = line.either_side(x)
            ranked.append((1 if head and abs(head.x - x) <= 2 * head.flange else 3, 0, line))
    # A wall that carries no floor is no support for one that crosses it, except at a corner.
    corner = upper is None or any(rank in (2, 4) for rank, *_ in ranked)
    ranked = [one for one in ranked if one[0] % 2 == 0 or one[2] in loaded or (corner and not one[2].partition)]
    return min(ranked, key=lambda one: (*one[:2], -one[2].top))[2] if ranked else None


def landings(frame: Framing, loaded: Collection[WallLine]) -> dict[Post, Landing]:
    """A raised stud on a header, or with no wall or girder under it, is left out: it is a cripple."""
    standing = [(line, post) for line in frame.walls for post in line.posts if not _on_header(line, post)]
    points = [line.point(post.x, post.foot) for line, post in standing]
    found, rest = {}, []
    for i, lower in enumerate(wall_under(points, [line for line, _ in standing], frame.walls, loaded)):
        if lower:
            found[standing[i][1]] = Landing("wall", points[i], lower, lower.member)
        if not lower or lower not in loaded or lower.beyond(lower.locate(points[i])[0]) > 1:
            rest.append(i)
    if not rest:
        return found
    solid = list(_supports(frame))
    places = np.array([points[i] for i in rest])
    beneath = Index(solid).near(boxes_around(places, 1, _FLOOR, 0))
    joists = Index(list(frame.spans)).near(boxes_around(places, _DECK_REACH, 14, -1))
    base = min([*(line.foot for line in frame.walls), *(m.body.bottom for m in solid if m.body.shape.size[2] > 72)])
    slabs = covers(places - (0, 0, 2), frame.floors, below=_FLOOR, above=2)
    for i, members, near, cover in zip(rest, beneath, joists, slabs, strict=True):
        (line, post), point = standing[i], points[i]
        lower = found[post].wall if post in found else None
        if lower and lower.beyond(lower.locate(point)[0]) <= 1:
            members = [member for member in members if member.body.top > lower.top + 1]
        members = [m for m in members if _under(m, point, _FLOOR if frame.seats_on.get(m) else _FILL + 1)]
        if members:
            found[post] = Landing("member", point, member=max(members, key=lambda member: round(member.body.top)))
        elif lower or post.foot > line.foot + RAISED:
            continue
        elif landing := _on_joists(line, point, near):
            found[post] = landing
        else:
            on: Ground = "base" if point[2] < base + _FLOOR else "slab" if cover else "nothing"
            found[post] = Landing(on, point, member=cover.floor.slab if cover else None)
    return found


def _on_header(line: WallLine, post: Post) -> bool:
    return post.foot > line.foot + RAISED and any(header.holds(post.x) for header in line.headers)


def _supports(frame: Framing) -> Iterator[Member]:
    """The members outside the stud walls that could carry one."""
    for member in frame.building.named("girder", "joist_girder", "wall", "column"):
        thin = member.body.shape.size[1] < 5.4 and member.material == "unknown" and not frame.seats_on.get(member)
        partition = isinstance(member, Wall) and not member.load_bearing and (member.partition or thin)
        if member not in frame.walls_of and member.material != "cold_formed" and not partition:
            yield member


def _under(member: Member, point: Point, drop: float) -> bool:
    (x, y, _), (length, width, _) = member.body.to_local(*point), member.body.shape.size
    return -2 <= point[2] - member.body.top <= drop and -1 <= x <= length + 1 and -1 <= y <= width + 1


def _on_joists(line: WallLine, point: Point, joists: list[Joist]) -> Landing | None:
    """A wall across the joists stands on them. One along them does so only where it is right over one."""
    places = [(joist, *joist.body.to_local(*point)[:2]) for joist in joists]
    beside = [(abs(y - joist.form.y), joist) for joist, x, y in places if 0 <= x <= joist.form.length]
    if not beside:
        return None
    distance, joist = min(beside, key=lambda pair: round(pair[0], 2))
    between = line.parallel(joist.body.direction) and distance > line.depth / 2
    return Landing("deck" if between else "joist", point, member=joist)
