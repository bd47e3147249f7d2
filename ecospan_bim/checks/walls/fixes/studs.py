"""Fixes that put a stud under a load, by moving one or by adding one."""

import math
from bisect import bisect_left
from itertools import pairwise

from ....calc.case import LENGTH_SLACK
from ....calc.walls.ldm.cases import WIDEST_BAY
from ....fixes.request import FixRequest, Proposals
from ....fixes.steps import Proposal, Step, move, remodel
from ....fixes.words import between, some, the
from ....framing.walls.line import Post, WallLine
from ....model.members import Stud
from ....units import length
from .seats import along, framed, which_way


def _is_open(line: WallLine, x: float, slack: float = 0.0) -> bool:
    """Whether a stud here would stand in a door, a window or a pipe, or off the end of the wall."""
    at = bisect_left([post.x for post in line.posts], x)
    crippled = any(post.cripple for post in line.posts[max(at - 1, 0) : at + 1])
    pierced = any(cut.start - 1 < x < cut.stop + 1 for cut in line.breaks)
    return crippled or pierced or bool(line.beyond(x)) or any(header.holds(x, slack) for header in line.headers)


def _places(job: FixRequest) -> list[float]:
    """Of the loads, with those that one stud can carry taken together."""
    found: list[float] = []
    for x in sorted(subject.place.x for subject in job.subjects):
        found += [x] if not found or x - found[-1] > 1.5 else []
    return found


def move_studs(job: FixRequest) -> Proposals:
    """Lines the nearest free stud up with each load. End studs, jambs and studs under other loads stay."""
    if not (wall := framed(job)):
        return
    line, moves = wall.line, dict[Post, float]()
    loads = [arrival.x for arrival in wall.arrivals if arrival.seat or arrival.bearing_stud]
    for x in _places(job):
        at = bisect_left([post.x for post in line.posts], x)
        free = [
            post
            for post in line.posts[max(at - 1, 1) : min(at + 1, len(line.posts) - 1)]
            if post not in moves and not post.cripple and not any(h.holds(post.x, post.flange) for h in line.headers)
            if all(abs(load - post.x) > post.flange / 2 + LENGTH_SLACK for load in loads)
        ]
        if not free or _is_open(line, x):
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
    text = f"Move {some(len(steps), 'stud')} {between(moves.values())} {which_way(job, line, moves.values())}, "
    yield Proposal(f"{text}to stand right under {the(len(moves), 'load')}.", steps)


def _new_stud(line: WallLine, x: float) -> Step | None:
    """A copy of the nearest full stud. It stands against one that is in its way."""
    studs = [(line.locate(s.body.centre)[0], s) for post in line.posts if not post.cripple for s in post.studs]
    full = [(at, s) for at, s in studs if isinstance(s, Stud) and s.body.top > line.top_at(at) - 5]
    if not full or abs(line.tops[0] - line.tops[1]) > 0.25:
        return None
    at, stud = min(full, key=lambda pair: abs(pair[0] - x))
    x = min(max(x, stud.flange / 2), line.length - stud.flange / 2) if line.beyond(x) <= 1 else x
    x = at + math.copysign(stud.flange, x - at) if abs(x - at) < stud.flange else x
    if _is_open(line, x) or any(abs(x - other) < stud.flange - 0.01 for other, _ in studs):
        return None
    return remodel(stud, "copy", along(line, x - at))


def _added(job: FixRequest, line: WallLine, choices: list[list[float]], text: str) -> Proposals:
    """Studs at one of each list of places. Where that overloads the LDM below, they are carried on down."""
    steps = [next(filter(None, (_new_stud(line, x) for x in places)), None) for places in choices]
    if not all(steps) or not (new := [step for step in steps if step]):
        yield None
        return
    yield Proposal(f"{text}.", new)
    landings, below, storeys = job.survey.path.takedown.landings, [], 0
    for step in new:
        upper, point, count = line, step.member.body.moved(*step.value).centre, 0
        while True:
            x = upper.locate(point)[0]
            landing = landings.get(min(upper.posts, key=lambda post: (post.cripple, abs(post.x - x))))
            if not landing or not (lower := landing.wall) or lower.spacing:
                break
            head, _ = lower.either_side(x := lower.locate(point)[0])
            if not head or abs(head.x - x) <= head.flange or not (more := _new_stud(lower, x)):
                break
            below.append(more)
            upper, count = lower, count + 1
        storeys = max(storeys, count)
    if below:
        text += f", and {some(len(below), 'stud')} in line under that on {the(storeys, 'storey')} below."
        yield Proposal(text, new + below)


def add_studs(job: FixRequest) -> Proposals:
    if wall := framed(job):
        places = _places(job)
        text = f"Add a stud under {'the load' if len(places) == 1 else f'each of the {len(places)} loads'}"
        yield from _added(job, wall.line, [[x] for x in places], text)


def a_few_studs(job: FixRequest) -> Proposals:
    """Where many are needed, stronger concrete is tried first."""
    return add_studs(job) if framed(job) and len(_places(job)) <= 4 else iter(())


def many_studs(job: FixRequest) -> Proposals:
    return add_studs(job) if framed(job) and len(_places(job)) > 4 else iter(())


def double_studs(job: FixRequest) -> Proposals:
    if wall := framed(job):
        posts: list[Post] = [subject.place for subject in job.subjects]
        choices = [[post.x + way * (post.flange / 2 + 0.01) for way in (1, -1)] for post in posts]
        text = f"Add a second stud against {'the stud' if len(posts) == 1 else f'each of the {len(posts)} studs'}"
        yield from _added(job, wall.line, choices, text)


def closer_studs(job: FixRequest) -> Proposals:
    if not (wall := framed(job)) or wall.line.depth < 6 - LENGTH_SLACK:
        return
    places = []
    for a, b in pairwise(head.x for head in wall.line.heads):
        parts = 1 if wall.line.header_at((a + b) / 2) else math.ceil((b - a - LENGTH_SLACK) / WIDEST_BAY)
        places += [[a + (b - a) * i / parts] for i in range(1, parts)]
    text = f"Add {some(len(places), 'stud')}, to divide each bay that is over {length(WIDEST_BAY)} evenly"
    yield from _added(job, wall.line, places, text)
