"""Fixes for a seat on a stud wall: its place, the track under it and the bar through it."""

import math
from bisect import bisect_left
from collections.abc import Iterable
from dataclasses import replace
from itertools import pairwise

from ....calc.sections.cold_formed import ColdFormed, standard_tracks
from ....calc.walls.ldm.cases import LdmLoadCase, joist_position
from ....calc.walls.track import LEAST_FLANGE, LEAST_MILS, TrackCase
from ....fixes.proof import is_worse
from ....fixes.request import FixRequest, Proposals
from ....fixes.steps import Proposal, given, move, numbers, remodel
from ....fixes.trial import NoDrawing
from ....fixes.words import between, the
from ....framing.walls.line import WallLine
from ....loads.stud_walls import Arrival, BearingWall
from ....model.members import Joist, Member
from ....results import Finding
from ....units import length
from ...catalogue import RULES
from ...site import Site
from ..sites.context import WallSite
from ..sites.seats import ldm_case, track_case

_FURTHEST = 14.0
"""A joist that must go further is in another layout."""
_ON_THE_TRACK = ("track.construction-load", "track.splice")
_IN_THE_LDM = ("ldm.joist-offset", "ldm.seat-pullout")


def along(line: WallLine, by: float) -> list[float]:
    return numbers((line.direction[0] * by, line.direction[1] * by, 0))


def framed(job: FixRequest) -> BearingWall | None:
    """The issue's wall, where the places of its studs and of its loads are known."""
    wall = job.subjects[0].wall
    known = all(subject.wall is wall and not subject.caveat.text for subject in job.subjects)
    return wall if known and wall and not wall.line.spacing else None


class _End:
    """A joist's seat on a stud wall, which can be tried at other places along it."""

    def __init__(self, job: FixRequest, wall: BearingWall, arrival: Arrival) -> None:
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


def _far_end(job: FixRequest, arrival: Arrival) -> _End | None:
    assert arrival.seat
    seat, survey = job.span(arrival.seat.joist).seats[1 - arrival.seat.end], job.survey
    line = seat.support and survey.frame.wall_at(seat.support, seat.point)
    if not line or line.spacing:
        return None
    wall = survey.path.takedown.walls[line]
    return next((_End(job, wall, a) for a in wall.arrivals if a.seat is seat and not line.header_at(a.x)), None)


def _ways(job: FixRequest, line: WallLine, arrival: Arrival) -> list[float]:
    """To the stud on each side: the nearer first, and of equals the one that evens the joists' spacing."""
    assert arrival.seat
    joist = arrival.seat.joist
    left, right = (side.distance or 0 for side in job.span(joist).strip.sides[2])
    wider = (left - right) * (joist.body.direction[0] * line.direction[1] - joist.body.direction[1] * line.direction[0])
    ways = [head.x - arrival.x for head in line.either_side(arrival.x) if head and abs(head.x - arrival.x) < _FURTHEST]
    return sorted(ways, key=lambda way: (round(abs(way), 1), -way * wider))


def _least_move(job: FixRequest, line: WallLine, near: _End, far: _End | None, way: float) -> float | None:
    """It clears the far end as well where one move can."""
    amounts = [math.copysign(size, way) for size in job.steps(abs(way) - 0.1, 2)] + [round(way, 4)]
    for both in (True, False) if far else (False,):

        def suits(by: float, both: bool = both) -> bool:
            vector = along(line, by)
            return near.suits(vector, cleared=True) and (not both or not far or far.suits(vector, cleared=True))

        if suits(amounts[-1]):
            by = amounts[bisect_left(amounts, True, hi=len(amounts) - 1, key=suits)]
            return by if both or not far or far.suits(along(line, by), cleared=False) else None
    return None


def move_joists(job: FixRequest) -> Proposals:
    arrivals: list[Arrival] = list(dict.fromkeys(subject.place for subject in job.subjects))
    if not (wall := framed(job)) or not all(arrival.seat for arrival in arrivals):
        return
    line, ends = wall.line, {}
    tied = any(len(ways := _ways(job, line, a)) > 1 and abs(sum(ways)) < 0.1 for a in arrivals)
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
            left, sizes = max(abs(whole[joist] - by) for joist, by in amounts.items()), amounts.values()
            text = f"Move {the(len(moves), 'joist')} {between(sizes)} {which_way(job, line, sizes)}, "
            text += f"to within {length(left)} of" if left else "onto"
            text += f" the centre of the {'next' if choice or tied else 'nearer'} stud."
            yield Proposal(text, [move(joist, along(line, by)) for joist, by in amounts.items()])


def which_way(job: FixRequest, line: WallLine, amounts: Iterable[float]) -> str:
    signs = {math.copysign(1, by) for by in amounts}
    return job.towards(job.subjects[0].location, along(line, *signs)) if len(signs) == 1 else "along the wall"


def _track_of(subject: Site) -> ColdFormed | None:
    case = subject.case
    return case.track if isinstance(case, TrackCase) else case.ldm.track if isinstance(case, LdmLoadCase) else None


def _with_track(case: TrackCase | LdmLoadCase, track: ColdFormed) -> TrackCase | LdmLoadCase:
    if isinstance(case, TrackCase):
        return replace(case, track=track)
    return replace(case, ldm=replace(case.ldm, track=track))


def heavier_track(job: FixRequest) -> Proposals:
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


def move_splices(job: FixRequest) -> Proposals:
    """A joint over a stud leaves the bays on both sides whole."""
    if not (wall := framed(job)):
        return
    line, joints = wall.line, {}
    for subject in job.subjects:
        studs = sorted(head.x for head in line.either_side(subject.place.x) if head)
        for one, two in pairwise(line.tracks):
            if one.stop < studs[-1] and two.start > studs[0]:
                joints[one, two] = min(studs, key=lambda x: abs(x - (one.stop + two.start) / 2))
    steps, moves = [], []
    for (one, two), x in joints.items():
        steps.append(remodel(one.member, "length", end=numbers(line.point(one.stop)), by=x - one.stop))
        steps.append(remodel(two.member, "length", end=numbers(line.point(two.start)), by=two.start - x))
        moves.append(x - (one.stop + two.start) / 2)
    if moves:
        text = f"Move {the(len(moves), 'splice')} {between(moves)} {which_way(job, line, moves)}"
        yield Proposal(f"{text}, onto the centre of a stud.", steps)


def seat_bar(job: FixRequest) -> Proposals:
    joists: list[Joist] = job.joists
    if job.first([True], lambda case, bar: replace(case, seat_bar=bar)) is None:
        yield None
        return
    text = f"Pass a #4 bar through the seats of {the(len(joists), 'joist')}, and show it on the drawings."
    yield Proposal(text, [given(joist, "SeatBar", True) for joist in joists])
