"""Fixes that put a stud under a load, by moving one or by adding one."""

import math
from bisect import bisect_left
from collections.abc import Iterator
from itertools import pairwise

from ....calc.case import LENGTH_SLACK
from ....calc.walls.ldm.cases import WIDEST_BAY
from ....framing.ids import WallId
from ....framing.walls.line import Post
from ....framing.walls.stud_wall import StudWall
from ....model.edit import EditStep
from ....model.members import Stud
from ....model.shapes.solid import Point
from ....units import length
from ...proposals.request import FixRequest, Proposals
from ...proposals.steps import Proposal, move, remodel
from ...proposals.words import between, some, the
from .seats import along, framed, which_way


def _is_open(wall: StudWall, x: float, slack: float = 0.0) -> bool:
    """Whether a stud here would stand in a door, a window or a pipe, or off the end of the wall."""
    line = wall.line
    at = bisect_left([post.x for post in line.posts], x)
    crippled = any(wall.is_cripple(post) for post in line.posts[max(at - 1, 0) : at + 1])
    pierced = any(cut.start - 1 < x < cut.stop + 1 for cut in wall.penetrations)
    return crippled or pierced or bool(line.beyond(x)) or any(header.holds(x, slack) for header in line.headers)


def _places(request: FixRequest) -> list[float]:
    """Of the loads, with those that one stud can carry taken together."""
    found: list[float] = []
    for x in sorted(site.place.x for site in request.sites):
        found += [x] if not found or x - found[-1] > 1.5 else []
    return found


def move_studs(request: FixRequest) -> Proposals:
    """Lines the nearest free stud up with each load. End studs, jambs and studs under other loads stay."""
    if not (wall := framed(request)):
        return
    line, moves = wall.line, dict[Post, float]()
    loads = [arrival.x for arrival in wall.arrivals if arrival.seat or wall.is_bearing_stud(arrival)]
    for x in _places(request):
        at = bisect_left([post.x for post in line.posts], x)
        free = [
            post
            for post in line.posts[max(at - 1, 1) : min(at + 1, len(line.posts) - 1)]
            if post not in moves
            and not wall.is_cripple(post)
            and not any(h.holds(post.x, post.flange) for h in line.headers)
            if all(abs(load - post.x) > post.flange / 2 + LENGTH_SLACK for load in loads)
        ]
        if not free or _is_open(wall, x):
            yield None
            return
        post = min(free, key=lambda post: abs(post.x - x))
        moves[post] = round(x - post.x, 4)
    places = sorted(post.x + moves.get(post, 0) for post in line.posts)
    bays = [b - a for a, b in pairwise(places) if not line.header_at((a + b) / 2)]
    if max(bays) > max(wall.bay, WIDEST_BAY) + max(post.flange for post in line.posts):
        yield None
        return
    steps = [move(stud, along(line, by)) for post, by in moves.items() for stud in post.studs]
    text = f"Move {some(len(steps), 'stud')} {between(moves.values())} {which_way(request, line, moves.values())}, "
    yield Proposal(f"{text}to stand right under {the(len(moves), 'load')}.", steps)


def _new_stud(wall: StudWall, x: float) -> EditStep | None:
    """A copy of the nearest full stud. It stands against one that is in its way."""
    line = wall.line
    studs = [(line.locate(s.body.centre)[0], s) for post in line.posts if not wall.is_cripple(post) for s in post.studs]
    full = [(at, s) for at, s in studs if isinstance(s, Stud) and s.body.top > line.top_at(at) - 5]
    if not full or abs(line.tops[0] - line.tops[1]) > 0.25:
        return None
    at, stud = min(full, key=lambda pair: abs(pair[0] - x))
    x = min(max(x, stud.flange / 2), line.length - stud.flange / 2) if line.beyond(x) <= 1 else x
    x = at + math.copysign(stud.flange, x - at) if abs(x - at) < stud.flange else x
    if _is_open(wall, x) or any(abs(x - other) < stud.flange - 0.01 for other, _ in studs):
        return None
    return remodel(stud, "copy", along(line, x - at))


def _studs_below(request: FixRequest, upper: StudWall, point: Point) -> Iterator[EditStep]:
    """A stud under a point on each storey below, down to the first that has one there already."""
    while upper.feet:
        foot = min(upper.feet, key=lambda foot: math.dist(foot.point[:2], point[:2]))
        if not isinstance(foot.target, WallId) or (lower := request.framing.stud_walls[foot.target]).line.spacing:
            return
        head, _ = lower.line.either_side(x := lower.line.locate(point)[0])
        if not head or abs(head.x - x) <= head.flange or not (stud := _new_stud(lower, x)):
            return
        yield stud
        upper = lower


def _added(request: FixRequest, wall: StudWall, choices: list[list[float]], text: str) -> Proposals:
    """Studs at one of each list of places. Where that overloads the LDM below, they are carried on down."""
    steps = [next(filter(None, (_new_stud(wall, x) for x in places)), None) for places in choices]
    if not all(steps) or not (new := [step for step in steps if step]):
        yield None
        return
    yield Proposal(f"{text}.", new)
    stacks = [list(_studs_below(request, wall, step.member.body.moved(*step.value).centre)) for step in new]
    if below := [step for stack in stacks for step in stack]:
        storeys = max(map(len, stacks))
        text += f", and {some(len(below), 'stud')} in line under that on {the(storeys, 'storey')} below."
        yield Proposal(text, new + below)


def add_studs(request: FixRequest) -> Proposals:
    if wall := framed(request):
        places = _places(request)
        text = f"Add a stud under {'the load' if len(places) == 1 else f'each of the {len(places)} loads'}"
        yield from _added(request, wall, [[x] for x in places], text)


def a_few_studs(request: FixRequest) -> Proposals:
    """Where many are needed, stronger concrete is tried first."""
    return add_studs(request) if framed(request) and len(_places(request)) <= 4 else iter(())


def many_studs(request: FixRequest) -> Proposals:
    return add_studs(request) if framed(request) and len(_places(request)) > 4 else iter(())


def double_studs(request: FixRequest) -> Proposals:
    if wall := framed(request):
        posts: list[Post] = [site.place for site in request.sites]
        choices = [[post.x + way * (post.flange / 2 + 0.01) for way in (1, -1)] for post in posts]
        text = f"Add a second stud against {'the stud' if len(posts) == 1 else f'each of the {len(posts)} studs'}"
        yield from _added(request, wall, choices, text)


def closer_studs(request: FixRequest) -> Proposals:
    if not (wall := framed(request)) or wall.line.depth < 6 - LENGTH_SLACK:
        return
    places = []
    for a, b in pairwise(head.x for head in wall.line.heads):
        parts = 1 if wall.line.header_at((a + b) / 2) else math.ceil((b - a - LENGTH_SLACK) / WIDEST_BAY)
        places += [[a + (b - a) * i / parts] for i in range(1, parts)]
    text = f"Add {some(len(places), 'stud')}, to divide each bay that is over {length(WIDEST_BAY)} evenly"
    yield from _added(request, wall, places, text)
