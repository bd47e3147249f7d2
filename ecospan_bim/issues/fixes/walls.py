"""Fixes that bring a load and a stud together, and fixes for the top track."""

import math
from bisect import bisect_left
from dataclasses import replace
from itertools import pairwise

from ...calc.case import LENGTH_SLACK
from ...calc.cold_formed import ColdFormed, standard_tracks
from ...calc.ldm_cases import WIDEST_BAY, LdmLoadCase, joist_position
from ...calc.track import LEAST_FLANGE, LEAST_MILS, TrackCase
from ...framing.bearing_walls import Arrival, BearingWall
from ...framing.wall_line import Post, WallLine
from ...model.members import Joist, Member, Stud
from ...results import Finding
from ...rules import RULES
from ...survey.subject import Subject
from ...survey.wall_seats import ldm_case, track_case
from ...survey.wall_site import WallSite
from ...units import length
from .job import Job, Proposals
from .proof import NoDrawing, is_worse
from .steps import Proposal, Step, given, move, numbers, remodel
from .words import between, some, the

_ON_THE_TRACK = ("track.construction-load", "track.splice")
_IN_THE_LDM = ("ldm.joist-offset", "ldm.seat-pullout")


def _along(line: WallLine, by: float) -> list[float]:
    return numbers((line.direction[0] * by, line.direction[1] * by, 0))


def framed(job: Job) -> BearingWall | None:
    """The issue's wall, where the places of its studs and of its loads are known."""
    wall = job.subjects[0].wall
    known = all(subject.wall is wall and not subject.caveat.text for subject in job.subjects)
    return wall if known and wall and not wall.line.spacing else None


class _End:
    """A joist's seat on a stud wall, which can be tried at other places along it."""

    def __init__(self, job: Job, wall: BearingWall, arrival: Arrival) -> None:
        self.wall, self.arrival, self._rule = wall, arrival, job.rule
        self._site = WallSite(job.survey.path, wall, job.survey.cases, NoDrawing())
        self._site.seats.remove(arrival)
        self._now = self._findings(arrival.x)

    def _findings(self, x: float) -> dict[str, Finding | None]:
        arrival = replace(self.arrival, x=x)
        cases: dict[str, object] = dict.fromkeys(_ON_THE_TRACK, track_case(self._site, arrival))
        cases |= dict.fromkeys(_IN_THE_LDM, ldm_case(self._site, arrival)) if self.wall.has_ldm else {}
        return {name: RULES[name].function(case) for name, case in cases.items()}

    def suits(self, vector: list[float], *, cleared: bool) -> bool:
        """Whether nothing gets worse there and, if asked, nothing is left that the joist's place could mend."""
        line = self.wall.line
        x = self.arrival.x + vector[0] * line.direction[0] + vector[1] * line.direction[1]
        head, _ = line.either_side(x)
        if not head or line.beyond(x):
            return False
        direct = joist_position(abs(head.x - x), head.flange) == "over the support"
        if cleared and self._rule not in (*_ON_THE_TRACK, *_IN_THE_LDM) and not direct:
            return False
        for name, found in self._findings(x).items():
            wanted = cleared and (name != "track.splice" or name == self._rule)
            if found and (is_worse(found, self._now[name]) or (wanted and found.status in ("fail", "warning"))):
                return False
        return True


def _far_end(job: Job, arrival: Arrival) -> _End | None:
    assert arrival.seat
    seat, survey = job.span(arrival.seat.joist).seats[1 - arrival.seat.end], job.survey
    line = seat.support and survey.frame.wall_at(seat.support, seat.point)
    if not line or line.spacing:
        return None
    wall = survey.path.takedown.walls[line]
    return next((_End(job, wall, a) for a in wall.arrivals if a.seat is seat and not line.header_at(a.x)), None)


def _ways(job: Job, line: WallLine, arrival: Arrival) -> list[float]:
    """To the stud on each side: the nearer first, and of equals the one that evens the joists' spacing."""
    assert arrival.seat
    joist = arrival.seat.joist
    left, right = (side.distance or 0 for side in job.span(joist).strip.sides[2])
    wider = (left - right) * (joist.body.direction[0] * line.direction[1] - joist.body.direction[1] * line.direction[0])
    ways = [head.x - arrival.x for head in line.either_side(arrival.x) if head]
    return sorted(ways, key=lambda way: (round(abs(way), 1), -way * wider))


def _least_move(job: Job, line: WallLine, near: _End, far: _End | None, way: float) -> float | None:
    """It clears the far end as well where one move can."""
    amounts = [math.copysign(size, way) for size in job.steps(abs(way) - 0.1, 2)] + [round(way, 4)]
    for both in (True, False) if far else (False,):

        def suits(by: float, both: bool = both) -> bool:
            vector = _along(line, by)
            return near.suits(vector, cleared=True) and (not both or not far or far.suits(vector, cleared=True))

        if suits(amounts[-1]):
            by = amounts[bisect_left(amounts, True, hi=len(amounts) - 1, key=suits)]
            return by if both or not far or far.suits(_along(line, by), cleared=False) else None
    return None


def move_joists(job: Job) -> Proposals:
    arrivals: list[Arrival] = list(dict.fromkeys(subject.place for subject in job.subjects))
    if not (wall := framed(job)) or not all(arrival.seat for arrival in arrivals):
        return
    line, ends = wall.line, {}
    for choice in (0, 1):
        moves: dict[Member, tuple[float, float]] = {}
        for arrival in arrivals:
            ways = _ways(job, line, arrival)
            if arrival not in ends:
                ends[arrival] = _End(job, wall, arrival), _far_end(job, arrival)
            if choice >= len(ways) or (by := _least_move(job, line, *ends[arrival], ways[choice])) is None:
                break
            moves[arrival.source] = by, ways[choice]
        if len(moves) < len(arrivals):
            yield None
            continue
        least, whole = ({joist: pair[i] for joist, pair in moves.items()} for i in (0, 1))
        for amounts in (least, whole) if least != whole else (least,):
            text = f"Move {the(len(moves), 'joist')} {between(amounts.values())} {_way(job, line, amounts.values())}"
            left = max(abs(whole[joist] - by) for joist, by in amounts.items())
            text += f", to within {length(left)} of a stud's centre." if left else ", onto the centre of a stud."
            yield Proposal(text, [move(joist, _along(line, by)) for joist, by in amounts.items()])


def _way(job: Job, line: WallLine, amounts: object) -> str:
    signs = {math.copysign(1, by) for by in amounts}  # type: ignore[attr-defined]
    if len(signs) > 1:
        return "along the wall, each the shorter way"
    return f"along the wall, {job.towards(job.subjects[0].location, _along(line, signs.pop()))}"


def _is_open(line: WallLine, x: float, slack: float = 0.0) -> bool:
    """Whether a stud here would stand in a door, a window or a pipe, or off the end of the wall."""
    at = bisect_left([post.x for post in line.posts], x)
    crippled = any(post.cripple for post in line.posts[max(at - 1, 0) : at + 1])
    pierced = any(cut.start - 1 < x < cut.stop + 1 for cut in line.breaks)
    return crippled or pierced or bool(line.beyond(x)) or any(header.holds(x, slack) for header in line.headers)


def _places(job: Job) -> list[float]:
    """Of the loads, with those that one stud can carry taken together."""
    found: list[float] = []
    for x in sorted(subject.place.x for subject in job.subjects):
        found += [x] if not found or x - found[-1] > 1.5 else []
    return found


def move_studs(job: Job) -> Proposals:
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
    steps = [move(stud, _along(line, by)) for post, by in moves.items() for stud in post.studs]
    text = f"Move {some(len(steps), 'stud')} {between(moves.values())} {_way(job, line, moves.values())}, "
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
    return remodel(stud, "copy", _along(line, x - at))


def _added(job: Job, line: WallLine, choices: list[list[float]], text: str) -> Proposals:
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


def add_studs(job: Job) -> Proposals:
    if wall := framed(job):
        places = _places(job)
        text = f"Add a stud under {'the load' if len(places) == 1 else f'each of the {len(places)} loads'}"
        yield from _added(job, wall.line, [[x] for x in places], text)


def a_few_studs(job: Job) -> Proposals:
    """Where many are needed, stronger concrete is tried first."""
    return add_studs(job) if framed(job) and len(_places(job)) <= 4 else iter(())


def many_studs(job: Job) -> Proposals:
    return add_studs(job) if framed(job) and len(_places(job)) > 4 else iter(())


def double_studs(job: Job) -> Proposals:
    if wall := framed(job):
        posts: list[Post] = [subject.place for subject in job.subjects]
        choices = [[post.x + way * (post.flange / 2 + 0.01) for way in (1, -1)] for post in posts]
        text = f"Add a second stud against {'the stud' if len(posts) == 1 else f'each of the {len(posts)} studs'}"
        yield from _added(job, wall.line, choices, text)


def closer_studs(job: Job) -> Proposals:
    if not (wall := framed(job)) or wall.line.depth < 6 - LENGTH_SLACK:
        return
    places = []
    for a, b in pairwise(head.x for head in wall.line.heads):
        parts = 1 if wall.line.header_at((a + b) / 2) else math.ceil((b - a - LENGTH_SLACK) / WIDEST_BAY)
        places += [[a + (b - a) * i / parts] for i in range(1, parts)]
    text = f"Add {some(len(places), 'stud')}, to divide each bay that is over {length(WIDEST_BAY)} evenly"
    yield from _added(job, wall.line, places, text)


def _track_of(subject: Subject) -> ColdFormed | None:
    case = subject.case
    return case.track if isinstance(case, TrackCase) else case.ldm.track if isinstance(case, LdmLoadCase) else None


def _with_track(case: TrackCase | LdmLoadCase, track: ColdFormed) -> TrackCase | LdmLoadCase:
    if isinstance(case, TrackCase):
        return replace(case, track=track)
    return replace(case, ldm=replace(case.ldm, track=track))


def heavier_track(job: Job) -> Proposals:
    if not (now := _track_of(job.subjects[0])):
        return
    tracks = [t for t in standard_tracks(now.depth) if t.flange >= LEAST_FLANGE and t.mils >= LEAST_MILS]
    if (track := job.first(tracks, _with_track)) is None:
        yield None
        return
    lines = [(subject.wall.line, subject.place.x) for subject in job.subjects if subject.wall]
    pieces = list(dict.fromkeys(line.track_at(x) or line.member for line, x in lines))
    where = "the top track" if len(pieces) == 1 else f"{len(pieces)} pieces of top track"
    text = f"Make {where} a {track.name}, the lightest that works."
    yield Proposal(text, [given(piece, "Track", track.name) for piece in pieces])


def move_splices(job: Job) -> Proposals:
    """A joint over a stud leaves the bays on both sides whole."""
    if not (wall := framed(job)):
        return
    line, joints = wall.line, {}
    for subject in job.subjects:
        studs = sorted(head.x for head in line.either_side(subject.place.x) if head)
        for one, two in pairwise(line.tracks):
            if one.stop < studs[-1] and two.start > studs[0]:
                joints[one, two] = min(studs, key=lambda x: abs(x - (one.stop + two.start) / 2))  # noqa: B023
    steps, moves = [], []
    for (one, two), x in joints.items():
        steps.append(remodel(one.member, "length", end=numbers(line.point(one.stop)), by=x - one.stop))
        steps.append(remodel(two.member, "length", end=numbers(line.point(two.start)), by=two.start - x))
        moves.append(x - (one.stop + two.start) / 2)
    if moves:
        text = f"Move {the(len(moves), 'splice')} {between(moves)} {_way(job, line, moves)}, onto the centre of a stud."
        yield Proposal(text, steps)


def seat_bar(job: Job) -> Proposals:
    joists: list[Joist] = job.joists
    if job.first([True], lambda case, bar: replace(case, seat_bar=bar)) is None:
        yield None
        return
    text = f"Pass a #4 bar through the seats of {the(len(joists), 'joist')}, and show it on the drawings."
    yield Proposal(text, [given(joist, "SeatBar", True) for joist in joists])
