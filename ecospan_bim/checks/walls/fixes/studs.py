"""Fixes that put a stud under a load, by moving one or by adding one."""

import math
from bisect import bisect_left
from collections.abc import Iterator
from itertools import pairwise

from ....calc.case import LENGTH_SLACK
from ....calc.walls.aisi.stud import StudCase
from ....calc.walls.ldm.cases import WIDEST_BAY, LdmLoadCase, LdmSeatCase, StudBearingCase
from ....calc.walls.track import TrackCase
from ....framing.ids import WallId
from ....framing.walls.line import Post
from ....framing.walls.stud_wall import StudWall
from ....model.edit import EditStep
from ....model.members import Stud
from ....model.shapes.solid import Point
from ....units import length
from ...proposals.request import FixRequest, Proposals
from ...proposals.steps import Proposal, move, remodel, set_property
from ...proposals.words import between, some, the
from ...site import Site
from ..rules.ldm.section import LEAST_STUD_DEPTH
from .seats import along, wall_with_studs, which_way

_CLEAR_OF_PIPES = 1
"""Inches. A stud's centre stays this far from a duct or pipe, which is about half its flange."""
_ONE_STUD = 1.5
"""Inches. Loads that lie this near each other stand on the flange of one stud."""
_UNDER_THE_TOP = 5
"""Inches. A stud that ends further below the wall's top is not of full height, and is not copied."""
_LEVEL_TOP = 0.25
"""Inches. Where the wall's top slopes by more, a copy of a stud would be of the wrong length."""
_PAST_THE_END = 1
"""Inches. A stud for a load that lies no further off the wall's end is set flush with that end."""
_TOUCHING = 0.01
"""Inches. Studs that overlap or stand apart by no more than this stand against each other."""
_CLOSER_SPACINGS = (16.0, 12.0)
"""Inches. The usual spacings of studs below 24 in."""
FEW_STUDS = 4
"""Up to this many new studs are a smaller change than stronger concrete."""


def no_room_for_stud(wall: StudWall, x: float) -> bool:
    """Whether a stud here would stand in a door, a window or a pipe, or off the end of the wall."""
    line = wall.line
    at = bisect_left([post.x for post in line.posts], x)
    crippled = any(wall.is_cripple(post) for post in line.posts[max(at - 1, 0) : at + 1])
    pierced = any(cut.start - _CLEAR_OF_PIPES < x < cut.stop + _CLEAR_OF_PIPES for cut in wall.penetrations)
    return crippled or pierced or bool(line.beyond(x)) or any(header.holds(x, 0.0) for header in line.headers)


def is_full_height(wall: StudWall, post: Post, stud: Stud) -> bool:
    """Whether it runs from track to track of a level wall, so that it fits at any other place too."""
    line = wall.line
    level = abs(line.tops[0] - line.tops[1]) <= _LEVEL_TOP
    return level and not wall.is_cripple(post) and stud.body.top > line.top - _UNDER_THE_TOP


def _load_places(request: FixRequest) -> list[float]:
    """Where the loads lie along the wall. Those that one stud can carry count as one."""
    found: list[float] = []
    for x in sorted(site.place.x for site in request.sites):
        if not found or x - found[-1] > _ONE_STUD:
            found.append(x)
    return found


def _may_move(wall: StudWall, post: Post) -> bool:
    """Cripples, jambs and studs that stand under a load stay where they are."""
    if wall.is_cripple(post) or any(header.holds(post.x, post.flange) for header in wall.line.headers):
        return False
    loads = (arrival.x for arrival in wall.arrivals if arrival.seat or wall.is_bearing_stud(arrival))
    return all(abs(load - post.x) > post.flange / 2 + LENGTH_SLACK for load in loads)


def _stud_moves(wall: StudWall, places: list[float]) -> dict[Post, float] | None:
    """The move that brings the nearer free stud under each place. End studs stay. None if a place can have none."""
    posts = wall.line.posts
    moves: dict[Post, float] = {}
    for x in places:
        at = bisect_left([post.x for post in posts], x)
        either_side = posts[max(at - 1, 1) : min(at + 1, len(posts) - 1)]
        free = [post for post in either_side if post not in moves and _may_move(wall, post)]
        if not free or no_room_for_stud(wall, x):
            return None
        post = min(free, key=lambda post: abs(post.x - x))
        moves[post] = round(x - post.x, 4)
    return moves


def _leaves_too_wide_a_bay(wall: StudWall, moves: dict[Post, float]) -> bool:
    line = wall.line
    places = sorted(post.x + moves.get(post, 0) for post in line.posts)
    bays = [b - a for a, b in pairwise(places) if not line.header_at((a + b) / 2)]
    return max(bays) > max(wall.bay, WIDEST_BAY) + max(post.flange for post in line.posts)


def move_studs(request: FixRequest) -> Proposals:
    """Lines the nearest free stud up with each load."""
    if not (wall := wall_with_studs(request)):
        return
    line, moves = wall.line, _stud_moves(wall, _load_places(request))
    if moves is None or _leaves_too_wide_a_bay(wall, moves):
        yield None
        return
    steps = [move(stud, along(line, by)) for post, by in moves.items() for stud in post.studs]
    text = f"Move {some(len(steps), 'stud')} {between(moves.values())} {which_way(request, line, moves.values())}, "
    yield Proposal(f"{text}to stand right under {the(len(moves), 'load')}.", steps)


def new_stud(wall: StudWall, x: float) -> EditStep | None:
    """A copy of the nearest full-height stud, set at `x`, or against that stud if it is in the way."""
    line = wall.line
    standing = [(post, s) for post in line.posts if not wall.is_cripple(post) for s in post.studs]
    studs = [(line.locate(s.body.centre)[0], post, s) for post, s in standing]
    if not (full := [(at, s) for at, post, s in studs if isinstance(s, Stud) and is_full_height(wall, post, s)]):
        return None
    at, stud = min(full, key=lambda pair: abs(pair[0] - x))
    if line.beyond(x) <= _PAST_THE_END:
        x = min(max(x, stud.flange / 2), line.length - stud.flange / 2)
    if abs(x - at) < stud.flange:
        x = at + math.copysign(stud.flange, x - at)
    if no_room_for_stud(wall, x) or any(abs(x - other) < stud.flange - _TOUCHING for other, *_ in studs):
        return None
    return remodel(stud, "copy", along(line, x - at))


def _new_cripple(wall: StudWall, x: float) -> EditStep | None:
    """A copy of the nearest cripple on the header under `x`, set there, or against that cripple if it is in the way."""
    line = wall.line
    over = [post for post in line.posts if (header := line.header_under(post)) and header.holds(x, 0.0)]
    cripples = [(post.x, one) for post in over if wall.is_cripple(post) for one in post.studs if isinstance(one, Stud)]
    if not cripples or abs(line.tops[0] - line.tops[1]) > _LEVEL_TOP:
        return None
    _, stud = min(cripples, key=lambda pair: abs(pair[0] - x))
    at = line.locate(stud.body.centre)[0]
    if abs(x - at) < stud.flange:
        x = at + math.copysign(stud.flange, x - at)
    pierced = any(cut.start - _CLEAR_OF_PIPES < x < cut.stop + _CLEAR_OF_PIPES for cut in wall.penetrations)
    if pierced or any(abs(x - post.x) < (post.flange + stud.flange) / 2 - _TOUCHING for post in line.posts):
        return None
    return remodel(stud, "copy", along(line, x - at))


def _studs_below(request: FixRequest, upper: StudWall, point: Point) -> Iterator[EditStep]:
    """A stud under a point on each storey below, down to the first that has one there already."""
    while upper.feet:
        foot = min(upper.feet, key=lambda foot: math.dist(foot.point[:2], point[:2]))
        if not isinstance(foot.target, WallId) or (lower := request.framing.stud_walls[foot.target]).line.spacing:
            return
        head, _ = lower.line.either_side(x := lower.line.locate(point)[0])
        if not head or abs(head.x - x) <= head.flange or not (stud := new_stud(lower, x)):
            return
        yield stud
        upper = lower


def _added(request: FixRequest, wall: StudWall, choices: list[list[float]], text: str) -> Proposals:
    """Adds a stud for each list of places, at the first place that has room.

    A second proposal carries the studs on down, in case they overload the LDM below.
    """
    full = [next(filter(None, (new_stud(wall, x) for x in places)), None) for places in choices]
    steps = [
        step or next(filter(None, (_new_cripple(wall, x) for x in places)), None)
        for step, places in zip(full, choices, strict=True)
    ]
    if not all(steps) or not (new := [step for step in steps if step]):
        yield None
        return
    if not all(full):
        text += " (over an opening, a cripple)"
    yield Proposal(f"{text}.", new)
    stacks = [list(_studs_below(request, wall, step.member.body.moved(*step.value).centre)) for step in full if step]
    if below := [step for stack in stacks for step in stack]:
        storeys = max(map(len, stacks))
        text += f", and {some(len(below), 'stud')} in line under that on {the(storeys, 'storey')} below."
        yield Proposal(text, new + below)


def add_studs(request: FixRequest) -> Proposals:
    if wall := wall_with_studs(request):
        places = _load_places(request)
        text = f"Add a stud under {'the load' if len(places) == 1 else f'each of the {len(places)} loads'}"
        yield from _added(request, wall, [[x] for x in places], text)


def a_few_studs(request: FixRequest) -> Proposals:
    """Where many are needed, stronger concrete is tried first."""
    return add_studs(request) if wall_with_studs(request) and len(_load_places(request)) <= FEW_STUDS else iter(())


def many_studs(request: FixRequest) -> Proposals:
    return add_studs(request) if wall_with_studs(request) and len(_load_places(request)) > FEW_STUDS else iter(())


def double_studs(request: FixRequest) -> Proposals:
    if wall := wall_with_studs(request):
        posts: list[Post] = list(dict.fromkeys(site.place for site in request.sites))
        choices = [[post.x + way * (post.flange / 2 + _TOUCHING) for way in (1, -1)] for post in posts]
        text = f"Add a second stud against {'the stud' if len(posts) == 1 else f'each of the {len(posts)} studs'}"
        yield from _added(request, wall, choices, text)


def closer_studs(request: FixRequest) -> Proposals:
    if not (wall := wall_with_studs(request)) or wall.line.depth < LEAST_STUD_DEPTH - LENGTH_SLACK:
        return
    places = []
    for a, b in pairwise(head.x for head in wall.line.heads):
        parts = 1 if wall.line.header_at((a + b) / 2) else math.ceil((b - a - LENGTH_SLACK) / WIDEST_BAY)
        places += [[a + (b - a) * i / parts] for i in range(1, parts)]
    text = f"Add {some(len(places), 'stud')}, to divide each bay that is over {length(WIDEST_BAY)} evenly"
    yield from _added(request, wall, places, text)


def closer_spacing(request: FixRequest) -> Proposals:
    """Where no studs are modelled, none can be moved or added, but the walls can be given a closer spacing."""
    lines = {site.wall.line.id: site.wall.line for site in request.sites if site.wall and _turns_on_spacing(site)}
    for spacing in _CLOSER_SPACINGS:
        if wider := [line for line in lines.values() if (line.spacing or 0) > spacing + LENGTH_SLACK]:
            members = dict.fromkeys(one for line in wider for one in line.solids or (line.member,))
            steps = [set_property(member, "StudSpacing", spacing) for member in members]
            yield Proposal(f"Space the studs of {the(len(wider), 'wall')} at {length(spacing)}.", steps)


def _turns_on_spacing(site: Site) -> bool:
    return isinstance(site.case, TrackCase | LdmSeatCase | LdmLoadCase | StudBearingCase | StudCase)
