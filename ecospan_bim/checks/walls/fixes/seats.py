"""Fixes for a seat on a stud wall: its place, the track under it and the bar through it."""

import math
from bisect import bisect_left
from collections.abc import Iterable
from dataclasses import replace
from itertools import pairwise

from ....calc.findings import Finding
from ....calc.sections.cold_formed import ColdFormed, standard_tracks
from ....calc.walls.ldm.cases import LdmLoadCase, joist_position
from ....calc.walls.track import LEAST_FLANGE, LEAST_MILS, TrackCase
from ....framing.bearings import Bearing
from ....framing.ids import WallId
from ....framing.joists.tributary import MID_SPAN
from ....framing.walls.line import WallLine
from ....framing.walls.stud_wall import StudWall
from ....model.members import Joist, Member
from ....units import length
from ...catalogue import RULES
from ...proposals.request import FixRequest, Proposals, is_worse
from ...proposals.steps import Proposal, given, move, numbers, remodel
from ...proposals.words import between, the
from ...site import Site
from ..sites.context import WallContext
from ..sites.seats import ldm_case, track_case

_FURTHEST = 14.0
"""A joist that must go further is in another layout."""
_ON_THE_TRACK = ("track.construction-load", "track.splice")
_IN_THE_LDM = ("ldm.joist-offset", "ldm.seat-pullout")


def along(line: WallLine, by: float) -> list[float]:
    return numbers((line.direction[0] * by, line.direction[1] * by, 0))


def framed(request: FixRequest) -> StudWall | None:
    """The issue's wall, where the places of its studs and of its loads are known."""
    wall = request.sites[0].wall
    known = all(site.wall is wall and not site.assumption.text for site in request.sites)
    return wall if known and wall and not wall.line.spacing else None


class _SeatOnWall:
    """A joist's seat on a stud wall, which can be tried at other places along it."""

    def __init__(self, request: FixRequest, wall: StudWall, arrival: Bearing) -> None:
        self.wall, self.arrival, self._rule = wall, arrival, request.rule
        self._context = WallContext(request.loads, wall, request.known_cases, without=arrival)
        self._now = self._findings(arrival.x)

    def _findings(self, x: float) -> dict[str, Finding | None]:
        arrival = self.arrival._replace(x=x)
        cases: dict[str, object] = dict.fromkeys(_ON_THE_TRACK, track_case(self._context, arrival))
        cases |= dict.fromkeys(_IN_THE_LDM, ldm_case(self._context, arrival)) if self.wall.has_ldm else {}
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


def _far_end(request: FixRequest, arrival: Bearing) -> _SeatOnWall | None:
    assert arrival.seat
    far = request.framing.ends[arrival.seat.joist.id][1 - arrival.number]
    wall = request.framing.stud_walls[far.target] if isinstance(far.target, WallId) else None
    return (
        _SeatOnWall(request, wall, far) if wall and not wall.line.spacing and not wall.line.header_at(far.x) else None
    )


def _ways(request: FixRequest, line: WallLine, arrival: Bearing) -> list[float]:
    """To the stud on each side: the nearer first, and of equals the one that evens the joists' spacing."""
    assert arrival.seat
    joist = arrival.seat.joist
    left, right = (side.distance or 0 for side in request.span(joist).tributary.sides[MID_SPAN])
    wider = (left - right) * (joist.body.direction[0] * line.direction[1] - joist.body.direction[1] * line.direction[0])
    ways = [head.x - arrival.x for head in line.either_side(arrival.x) if head and abs(head.x - arrival.x) < _FURTHEST]
    return sorted(ways, key=lambda way: (round(abs(way), 1), -way * wider))


def _least_move(
    request: FixRequest, line: WallLine, near: _SeatOnWall, far: _SeatOnWall | None, way: float
) -> float | None:
    """It clears the far end as well where one move can."""
    amounts = [math.copysign(size, way) for size in request.steps(abs(way) - 0.1, 2)] + [round(way, 4)]
    for both in (True, False) if far else (False,):

        def suits(by: float, both: bool = both) -> bool:
            vector = along(line, by)
            return near.suits(vector, cleared=True) and (not both or not far or far.suits(vector, cleared=True))

        if suits(amounts[-1]):
            by = amounts[bisect_left(amounts, True, hi=len(amounts) - 1, key=suits)]
            return by if both or not far or far.suits(along(line, by), cleared=False) else None
    return None


def move_joists(request: FixRequest) -> Proposals:
    arrivals: list[Bearing] = list(dict.fromkeys(site.place for site in request.sites))
    if not (wall := framed(request)) or not all(arrival.seat for arrival in arrivals):
        return
    line, ends = wall.line, {}
    tied = any(len(ways := _ways(request, line, a)) > 1 and abs(sum(ways)) < 0.1 for a in arrivals)
    for choice in (0, 1):
        moves: dict[Member, tuple[float, float]] = {}
        for arrival in arrivals:
            ways = _ways(request, line, arrival)
            if arrival not in ends:
                ends[arrival] = _SeatOnWall(request, wall, arrival), _far_end(request, arrival)
            if choice >= len(ways) or (by := _least_move(request, line, *ends[arrival], ways[choice])) is None:
                break
            moves[arrival.member] = by, ways[choice]
        if len(moves) < len(arrivals):
            yield None
            continue
        least, whole = ({joist: pair[i] for joist, pair in moves.items()} for i in (0, 1))
        for amounts in (least, whole) if least != whole else (least,):
            left, sizes = max(abs(whole[joist] - by) for joist, by in amounts.items()), amounts.values()
            text = f"Move {the(len(moves), 'joist')} {between(sizes)} {which_way(request, line, sizes)}, "
            text += f"to within {length(left)} of" if left else "onto"
            text += f" the centre of the {'next' if choice or tied else 'nearer'} stud."
            yield Proposal(text, [move(joist, along(line, by)) for joist, by in amounts.items()])


def which_way(request: FixRequest, line: WallLine, amounts: Iterable[float]) -> str:
    signs = {math.copysign(1, by) for by in amounts}
    return request.towards(request.sites[0].location, along(line, *signs)) if len(signs) == 1 else "along the wall"


def _track_of(site: Site) -> ColdFormed | None:
    case = site.case
    return case.track if isinstance(case, TrackCase) else case.ldm.track if isinstance(case, LdmLoadCase) else None


def _with_track(case: TrackCase | LdmLoadCase, track: ColdFormed) -> TrackCase | LdmLoadCase:
    if isinstance(case, TrackCase):
        return replace(case, track=track)
    return replace(case, ldm=replace(case.ldm, track=track))


def heavier_track(request: FixRequest) -> Proposals:
    if not (now := _track_of(request.sites[0])):
        return
    tracks = [t for t in standard_tracks(now.depth) if t.flange >= LEAST_FLANGE and t.mils >= LEAST_MILS]
    if (track := request.first(tracks, _with_track)) is None:
        yield None
        return
    lines = [(site.wall.line, site.place.x) for site in request.sites if site.wall]
    pieces = list(dict.fromkeys(line.track_at(x) or line.member for line, x in lines))
    where = "the top track" if len(pieces) == 1 else f"{len(pieces)} pieces of top track"
    text = f"Make {where} a {track.name}, the lightest that works."
    yield Proposal(text, [given(piece, "Track", track.name) for piece in pieces])


def move_splices(request: FixRequest) -> Proposals:
    """A joint over a stud leaves the bays on both sides whole."""
    if not (wall := framed(request)):
        return
    line, joints = wall.line, {}
    for site in request.sites:
        studs = sorted(head.x for head in line.either_side(site.place.x) if head)
        for one, two in pairwise(line.tracks):
            if one.stop < studs[-1] and two.start > studs[0]:
                joints[one, two] = min(studs, key=lambda x: abs(x - (one.stop + two.start) / 2))
    steps, moves = [], []
    for (one, two), x in joints.items():
        steps.append(remodel(one.member, "length", end=numbers(line.point(one.stop)), by=x - one.stop))
        steps.append(remodel(two.member, "length", end=numbers(line.point(two.start)), by=two.start - x))
        moves.append(x - (one.stop + two.start) / 2)
    if moves:
        text = f"Move {the(len(moves), 'splice')} {between(moves)} {which_way(request, line, moves)}"
        yield Proposal(f"{text}, onto the centre of a stud.", steps)


def seat_bar(request: FixRequest) -> Proposals:
    joists: list[Joist] = request.joists
    if request.first([True], lambda case, bar: replace(case, seat_bar=bar)) is None:
        yield None
        return
    text = f"Pass a #4 bar through the seats of {the(len(joists), 'joist')}, and show it on the drawings."
    yield Proposal(text, [given(joist, "SeatBar", True) for joist in joists])
