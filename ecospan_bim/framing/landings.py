"""What each stud of each wall stands on."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

import numpy as np

from ..model.index import Index, boxes_around, overlapping
from ..model.members import Building, Joist, Member, Wall
from ..model.solid import Point
from .floors import Floor, covers
from .wall_line import Post, WallLine

Ground = Literal["wall", "member", "joist", "deck", "slab", "base", "nothing"]

_DROP = 30.0
"""The deepest floor or LDM that may lie between a wall's foot and what carries it."""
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
    points: Sequence[Point], lines: Sequence[WallLine], above: Sequence[WallLine | None]
) -> list[WallLine | None]:
    """The wall under each point. One that runs the same way as the wall `above` is preferred."""
    tops = np.array([line.box(_OVERSHOOT, min(line.tops) - 1, line.top + _DROP) for line in lines])
    best: list[tuple[tuple[float, ...], WallLine] | None] = [None] * len(points)
    for i, j in zip(
        *(side.tolist() for side in overlapping(boxes_around(np.array(points), 0, 0, 0), tops)), strict=True
    ):
        line, upper = lines[j], above[i]
        x, y = line.locate(points[i])
        if abs(y) > line.depth / 2 + 0.1 or line is upper:
            continue
        beyond, turned = max(-x, x - line.length, 0), upper is None or not line.parallel(upper.direction)
        if beyond <= (1 if turned else _OVERSHOOT):
            rank = beyond > 8, turned, round(beyond), -line.top
            if (known := best[i]) is None or rank < known[0]:
                best[i] = rank, line
    return [found and found[1] for found in best]


def landings(building: Building, lines: Sequence[WallLine], floors: Sequence[Floor]) -> dict[Post, Landing]:
    standing = [(line, post) for line in lines for post in line.posts if not post.cripple]
    points = [line.point(post.x, min(post.foot, line.foot + 24)) for line, post in standing]
    found, rest = {}, []
    for i, lower in enumerate(wall_under(points, lines, [line for line, _ in standing])):
        if lower:
            found[standing[i][1]] = Landing("wall", points[i], lower, lower.member)
        if not lower or not -1 <= lower.locate(points[i])[0] <= lower.length + 1:
            rest.append(i)
    if not rest:
        return found
    in_walls = {member for line in lines for member in line.members}
    solid = [m for m in building.named("girder", "joist_girder", "wall", "column") if m not in in_walls]
    solid = [m for m in solid if not (isinstance(m, Wall) and m.partition) and m.material != "cold_formed"]
    places = np.array([points[i] for i in rest])
    beneath = Index(solid).near(boxes_around(places, 1, _DROP, 0))
    joists = Index([j for j in building.of(Joist) if j.kind == "joist"]).near(boxes_around(places, _DECK_REACH, 14, -1))
    base = min([*(line.foot for line in lines), *(m.body.bottom for m in solid if m.body.shape.size[2] > 72)])
    slabs = covers(places - (0, 0, 2), floors, below=_DROP, above=2)
    for i, members, near, cover in zip(rest, beneath, joists, slabs, strict=True):
        (line, post), point = standing[i], points[i]
        if member := next((m for m in members if _under(m, point)), None):
            found[post] = Landing("member", point, member=member)
        elif post in found:
            continue
        elif landing := _on_joists(line, point, near):
            found[post] = landing
        else:
            on: Ground = "base" if point[2] < base + _DROP else "slab" if cover else "nothing"
            found[post] = Landing(on, point, member=cover.floor.slab if cover else None)
    return found


def _under(member: Member, point: Point) -> bool:
    (x, y, _), (length, width, _) = member.body.to_local(*point), member.body.shape.size
    level = -2 <= point[2] - member.body.top <= (_DROP if member.material != "steel" else 14)
    return level and -1 <= x <= length + 1 and -1 <= y <= width + 1


def _on_joists(line: WallLine, point: Point, joists: list[Joist]) -> Landing | None:
    """A wall across the joists stands on them. One along them does so only where it is right over one."""
    places = [(joist, *joist.body.to_local(*point)[:2]) for joist in joists]
    beside = [(abs(y - joist.form.y), joist) for joist, x, y in places if 0 <= x <= joist.form.length]
    if not beside:
        return None
    distance, joist = min(beside, key=lambda pair: round(pair[0], 2))
    between = line.parallel(joist.body.direction) and distance > line.depth / 2
    return Landing("deck" if between else "joist", point, member=joist)
