"""Fixes for a seat on a stud wall: its place, the track under it and the bar through it."""

import math
from bisect import bisect_left
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cache
from itertools import pairwise
from typing import NamedTuple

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
from ...proposals.steps import Proposal, move, numbers, remodel, set_property
from ...proposals.words import between, the
from ...site import Site
from ..sites.context import WallContext
from ..sites.seats import ldm_case, track_case

_LONGEST_MOVE = 14.0
"""Inches. Moving a joist further than this is a new layout, and not a simple change."""
_SAME_DISTANCE = 0.1
"""Inches. Moves that differ by less are as long as each other."""
_ONE_BAY = 2
"""Joists on no more than so many walls lie side by side in one bay, and not in a line."""
_END_TO_END = 4.0
"""Inches. Joists on one wall whose centres are this near are in line, or lapped side by side."""
_ON_THE_TRACK = ("track.construction-load", "track.splice")
_IN_THE_LDM = ("ldm.joist-offset", "ldm.seat-pullout")


def along(line: WallLine, by: float) -> list[float]:
    return numbers((line.direction[0] * by, line.direction[1] * by, 0))


def wall_with_studs(request: FixRequest) -> StudWall | None:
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
        """Whether moving the joist makes nothing worse. With `cleared`, it must also clear this seat's faults."""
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
    """The joist's other seat, where that too lies between the modelled studs of a wall."""
    assert arrival.seat
    far = request.framing.ends[arrival.seat.joist.id][1 - arrival.number]
    wall = request.framing.stud_walls[far.target] if isinstance(far.target, WallId) else None
    if not wall or wall.line.spacing or wall.line.header_at(far.x):
        return None
    return _SeatOnWall(request, wall, far)


def _ways_to_studs(request: FixRequest, line: WallLine, arrival: Bearing) -> list[float]:
    """The move to the stud on each side: the nearer first, and of equals the one that evens the joists' spacing."""
    assert arrival.seat
    joist = arrival.seat.joist
    left, right = (side.distance or 0 for side in request.span(joist).tributary.sides[MID_SPAN])
    wider = (left - right) * (joist.body.direction[0] * line.direction[1] - joist.body.direction[1] * line.direction[0])
    ways = [
        head.x - arrival.x for head in line.either_side(arrival.x) if head and abs(head.x - arrival.x) < _LONGEST_MOVE
    ]
    return sorted(ways, key=lambda way: (round(abs(way), 1), -way * wider))


def _least_move(
    request: FixRequest, line: WallLine, near: _SeatOnWall, far: _SeatOnWall | None, way: float
) -> float | None:
    """The shortest part of the `way` to a stud that clears the seat, and the far end too where one move can do both."""
    amounts = [math.copysign(size, way) for size in request.sizes_up_to(abs(way) - _SAME_DISTANCE, every=2)] + [
        round(way, 4)
    ]
    for both in (True, False) if far else (False,):

        def suits(by: float, both: bool = both) -> bool:
            vector = along(line, by)
            return near.suits(vector, cleared=True) and (not both or not far or far.suits(vector, cleared=True))

        if suits(amounts[-1]):
            by = amounts[bisect_left(amounts, True, hi=len(amounts) - 1, key=suits)]
            return by if both or not far or far.suits(along(line, by), cleared=False) else None
    return None


class _JoistMove(NamedTuple):
    """Along the wall: the `least` move that clears a seat, and the `whole` way to the centre of the stud."""

    least: float
    whole: float


def _moves_to_studs(request: FixRequest, wall: StudWall, arrivals: list[Bearing]) -> Iterator[dict[Member, _JoistMove]]:
    """Each joist's move to its nearer stud, and then to its further one. Each set stops at a joist that has none."""

    @cache
    def both_ends(arrival: Bearing) -> tuple[_SeatOnWall, _SeatOnWall | None]:
        return _SeatOnWall(request, wall, arrival), _far_end(request, arrival)

    for choice in (0, 1):
        moves: dict[Member, _JoistMove] = {}
        for arrival in arrivals:
            ways = _ways_to_studs(request, wall.line, arrival)
            least = _least_move(request, wall.line, *both_ends(arrival), ways[choice]) if choice < len(ways) else None
            if least is None:
                break
            moves[arrival.member] = _JoistMove(least, ways[choice])
        yield moves


def _is_midway(request: FixRequest, line: WallLine, arrival: Bearing) -> bool:
    ways = _ways_to_studs(request, line, arrival)
    return len(ways) > 1 and abs(sum(ways)) < _SAME_DISTANCE


def _moved_joists(request: FixRequest, line: WallLine, moves: dict[Member, _JoistMove], stud: str) -> Proposals:
    """The least moves first, and then the whole way."""
    least = {joist: one.least for joist, one in moves.items()}
    whole = {joist: one.whole for joist, one in moves.items()}
    for amounts in (least, whole) if least != whole else (least,):
        sizes = amounts.values()
        left = max(abs(whole[joist] - by) for joist, by in amounts.items())
        how_near = f"to within {length(left)} of" if left else "onto"
        text = f"Move {the(len(moves), 'joist')} {between(sizes)} {which_way(request, line, sizes)}, "
        text += f"{how_near} the centre of the {stud} stud."
        yield Proposal(text, [move(joist, along(line, by)) for joist, by in amounts.items()])


def move_joists(request: FixRequest) -> Proposals:
    """Towards the nearer stud, and then towards the one on the other side."""
    arrivals: list[Bearing] = list(dict.fromkeys(site.place for site in request.sites))
    if not (wall := wall_with_studs(request)) or not all(arrival.seat for arrival in arrivals):
        return
    midway = any(_is_midway(request, wall.line, arrival) for arrival in arrivals)
    for choice, moves in enumerate(_moves_to_studs(request, wall, arrivals)):
        if len(moves) < len(arrivals):
            yield None
        else:
            yield from _moved_joists(request, wall.line, moves, "next" if choice or midway else "nearer")


def _line_of_joists(request: FixRequest, joists: Iterable[Member]) -> dict[Bearing, StudWall]:
    """The seats on modelled studs of some joists, and of all those that carry on from them, end to end."""
    framing, reached = request.framing, list(joists)
    seats: dict[Bearing, StudWall] = {}
    for joist in reached:
        for end in framing.ends[joist.id]:
            wall = framing.stud_walls[end.target] if isinstance(end.target, WallId) else None
            if wall and not wall.line.spacing and not wall.line.header_at(end.x):
                opposite = [one for one in wall.arrivals if one.seat and abs(one.x - end.x) <= _END_TO_END]
                seats |= {one: wall for one in opposite if one.key == end.key}
                reached += [one.member for one in opposite if one.member not in reached]
    return seats


def move_joist_line(request: FixRequest) -> Proposals:
    """Joists that are off their studs from bay to bay, or from floor to floor, move as one and so stay in line."""
    off = [site.place for site in request.sites if site.wall and isinstance(site.place, Bearing) and site.place.seat]
    seats = _line_of_joists(request, dict.fromkeys(arrival.member for arrival in off))
    walls, keys = {wall.line.id for wall in seats.values()}, {arrival.key for arrival in off}
    if len(walls) <= _ONE_BAY or not keys <= {arrival.key for arrival in seats}:
        return
    yield None
    first, line = next((arrival, wall.line) for arrival, wall in seats.items() if arrival.key == off[0].key)
    joists = list(dict.fromkeys(arrival.member for arrival in seats))
    for way in _ways_to_studs(request, line, first):
        vector = along(line, way)
        if all(_SeatOnWall(request, wall, one).suits(vector, cleared=one.key in keys) for one, wall in seats.items()):
            text = f"Move the line of {len(joists)} joists {length(abs(way))} {which_way(request, line, [way])}"
            yield Proposal(f"{text}, onto the studs.", [move(joist, vector) for joist in joists])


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
    if (track := request.first_clearing(tracks, _with_track)) is None:
        yield None
        return
    lines = [(site.wall.line, site.place.x) for site in request.sites if site.wall]
    pieces = list(dict.fromkeys(line.track_at(x) or line.member for line, x in lines))
    where = "the top track" if len(pieces) == 1 else f"{len(pieces)} pieces of top track"
    text = f"Make {where} a {track.name}, the lightest that works."
    yield Proposal(text, [set_property(piece, "Track", track.name) for piece in pieces])


def move_splices(request: FixRequest) -> Proposals:
    """A joint over a stud leaves the bays on both sides whole."""
    if not (wall := wall_with_studs(request)):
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
    if request.first_clearing([True], lambda case, bar: replace(case, seat_bar=bar)) is None:
        yield None
        return
    text = f"Pass a #4 bar through the seats of {the(len(joists), 'joist')}, and show it on the drawings."
    yield Proposal(text, [set_property(joist, "SeatBar", True) for joist in joists])
