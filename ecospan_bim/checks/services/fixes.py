"""Fixes for ducts and pipes: through a joist, and through the concrete over a wall."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...calc.services.openings import CrossingCase, largest_service
from ...framing.patch import Reach
from ...framing.walls.line import WallLine
from ...framing.walls.penetrations import LdmPenetration
from ...model.edit import EditStep
from ...model.members import Joist, Member, Service
from ...model.shapes.service_form import straight
from ...model.shapes.service_section import ServiceSection
from ...model.shapes.solid import Point
from ...units import length
from ..proposals.request import FixRequest, Proposals
from ..proposals.steps import Proposal, move, remodel
from ..proposals.words import the
from ..slabs.fixes import hole_at, redrawn
from ..walls.sites.seats import seat_width

_LONGEST_MOVE = 36.0
"""Inches. A longer move is a new route, and not a simple change."""
_STEEP = 45.0
"""Degrees. A run that rises this steeply is a riser, and cannot pass beneath a joist."""
_MOVES_TRIED = 4
"""How many of the shortest moves are proposed, since each proof takes time."""
_TOUCHING = 0.1
"""Inches. A run that reaches less far into a girder's box only touches it."""
_SAME_SIZE = 0.02
"""Inches. A duct that is smaller by less is the same duct."""
_MUCH_SMALLER = 0.5
"""Of a duct's area. A duct that would keep less is proposed only after moving it has been tried."""
_WALL_CLEARANCE = 1 / 8
"""Inches. The room that is left between a run or an opening and the face of the studs."""
_TRACK_FLANGE = 2
"""Inches. How far a top track that is not modelled is taken to reach down: the least flange that it may have."""
_HOLE_REACH = 6
"""Inches. The opening that cuts an LDM is looked for within this of the cut."""


class Move(NamedTuple):
    """A vector in inches, and the words for what it achieves."""

    vector: Point
    aim: str

    @property
    def size(self) -> float:
        return round(math.hypot(*self.vector), 2)


def _pieces(request: FixRequest) -> list[Service]:
    """Every piece of the runs at fault. A run moves whole, so that it stays joined."""
    services = dict.fromkeys(s.members[1] for s in request.sites if isinstance(s.members[1], Service))
    return list(dict.fromkeys(piece for service in services for piece in request.runs.pieces(service)))


def _move_words(request: FixRequest, pieces: list[Service], vector: Point, aim: str) -> str:
    (x, y, z), kind = vector, request.sites[0].members[1].kind
    bare = sum(piece.kind != "insulation" for piece in pieces)
    what = f"the {kind}" if bare < 2 else f"the {kind} run ({bare} pieces)"
    sideways = f"{length(math.hypot(x, y))} {request.towards(request.sites[0].location, vector)}" if x or y else ""
    if not z:
        return f"Move {what} {sideways}, {aim}."
    also = f" and move it {sideways}" if sideways else ""
    return f"{'Raise' if z > 0 else 'Lower'} {what} by {length(abs(z))}{also}, {aim}."


def _meets(piece: Member, vector: Point, girder: Member) -> bool:
    """Whether a piece, once moved, reaches into the box around a girder."""
    local = girder.body.localised(piece.body.vertices + vector)
    size = np.array(girder.body.shape.size)
    return bool((local.max(axis=0) > _TOUCHING).all() and (local.min(axis=0) < size - _TOUCHING).all())


def _newly_meets_a_girder(request: FixRequest, pieces: list[Service], vector: Point) -> bool:
    return any(
        _meets(piece, vector, girder) and not _meets(piece, (0, 0, 0), girder)
        for piece in pieces
        for girder in request.members_near(piece.body.moved(*vector).box, Reach(0), "girder")
    )


def _propose_moves(request: FixRequest, moves: list[Move]) -> Proposals:
    """The shortest first. No rule holds a service against a girder, so one that would newly meet any comes last."""
    distinct = {one.vector: one for one in moves if 0 < math.hypot(*one.vector) <= _LONGEST_MOVE}
    if not distinct:
        yield None
        return
    pieces, later = _pieces(request), []
    for vector, aim in sorted(distinct.values(), key=lambda one: one.size)[:_MOVES_TRIED]:
        steps, text = [move(piece, vector) for piece in pieces], _move_words(request, pieces, vector, aim)
        if _newly_meets_a_girder(request, pieces, vector):
            later.append(Proposal(f"{text} It must then be led around a girder that it would meet.", steps))
        else:
            yield Proposal(text, steps)
    yield from later


def _off_the_chords(request: FixRequest, cases: list[CrossingCase], gain: float = 0.0) -> tuple[float, float]:
    """How far a run must rise to clear every bottom chord, and how far it must drop to clear every top chord.

    `gain` is the room that it wins at each chord by being made smaller.
    """
    into_bottom = max(-(case.below or 0) for case in cases)
    into_top = max(-(case.above or 0) for case in cases)
    return request.round_up(into_bottom - gain), request.round_up(into_top - gain)


def _raised(case: CrossingCase, by: float) -> CrossingCase:
    if case.above is None or case.below is None:
        return case
    return replace(case, above=case.above - by, below=case.below + by, drop=case.drop and case.drop + by)


def _between_chords(request: FixRequest, cases: list[CrossingCase]) -> Iterator[Move]:
    """Up or down, away from the chord that it cuts more deeply."""
    up, down = _off_the_chords(request, cases)
    for by in (up, -down):
        if by * (up - down) > 0 and all(request.passes(_raised(case, by)) for case in cases):
            yield Move((0, 0, by), "to pass between the chords")


def _beneath(request: FixRequest, cases: list[CrossingCase]) -> list[float]:
    """The drop that takes a run under the joists that it cuts, and then the one for every joist that it passes."""
    if not cases or any(abs(case.slope) >= _STEEP or case.drop is None for case in cases):
        return []
    least, pieces = request.round_up(max(case.drop or 0 for case in cases)), _pieces(request)
    wrap_is_drawn = any(piece.kind == "insulation" for piece in pieces)
    wrap = 0.0 if wrap_is_drawn else max(case.insulation for case in cases)
    passed = (
        (p, joist)
        for p in pieces
        for joist in request.members_near(p.body.box, Reach(0, least), "joist", "joist_girder")
    )
    drops = [piece.body.top + wrap - joist.body.bottom for piece, joist in passed]
    return [least, max(least, request.round_up(max(drops, default=0)))]


def _aside(request: FixRequest) -> Point | None:
    """The move off the joists that a run clips or runs along, where one way does that for all of them."""
    vectors = []
    for site in request.sites:
        joist, service = site.members
        if isinstance(site.case, CrossingCase) and site.case.aside and isinstance(joist, Joist):
            way = math.copysign(
                request.round_up(site.case.aside), joist.body.to_local(*service.body.centre)[1] - joist.form.y
            )
            vectors.append((-joist.body.direction[1] * way, joist.body.direction[0] * way, 0.0))
    longest = max(vectors, key=lambda vector: math.hypot(*vector), default=None)
    return longest if longest and all(np.dot(longest, vector) > 0 for vector in vectors) else None


def _inward(request: FixRequest, cases: list[CrossingCase]) -> Iterator[Move]:
    """Along the joist, from its end web to where the bottom chord runs under the whole of the duct."""
    vectors = []
    for site, case in zip(request.sites, cases, strict=True):
        joist, x = site.members[0], site.place.x
        if case.meets == "end" and isinstance(joist, Joist):
            (start, stop), half = joist.form.bottom_extent, (case.space_width or case.width) / 2
            by = request.round_up(start + half - x) if x < joist.form.length / 2 else -request.round_up(x + half - stop)
            vectors.append((joist.body.direction[0] * by, joist.body.direction[1] * by, 0.0))
    if vectors:
        yield Move(max(vectors, key=lambda vector: math.hypot(*vector)), "clear of the joist's end web")


def move_run(request: FixRequest) -> Proposals:
    cases, joists = request.cases(CrossingCase), the(len(request.joists), "joist")
    moves = [*_between_chords(request, cases), *_inward(request, cases)]
    moves += [Move((0, 0, -drop), f"to pass beneath {joists}") for drop in _beneath(request, cases)]
    if aside := _aside(request):
        across = [case for case in cases if not case.aside]
        drops = _beneath(request, across) if across else [0.0]
        moves += [Move((aside[0], aside[1], -drop), f"clear of {joists}") for drop in drops]
    return _propose_moves(request, moves)


def _largest_passing(cases: list[CrossingCase]) -> tuple[float, float] | None:
    """The width and height, over the insulation, that pass at every joist. None unless that is a smaller duct."""
    sizes = [largest_service(case) for case in dict.fromkeys(cases)]
    if not all(sizes):
        return None
    width, height = min(size[0] for size in sizes if size), min(size[1] for size in sizes if size)
    is_smaller = width < cases[0].width - _SAME_SIZE or height < cases[0].height - _SAME_SIZE
    return (width, height) if is_smaller else None


def _area(section: ServiceSection) -> float:
    """A round or oval duct lacks the corners of its rectangle."""
    corners = 0 if section.shape == "rectangular" else 1 - math.pi / 4
    return section.width * section.height - corners * min(section.width, section.height) ** 2


def _resize_steps(request: FixRequest, old: ServiceSection, new: ServiceSection) -> list[EditStep]:
    """For the straight pieces that cross the joists. Drawn insulation keeps its thickness."""
    steps, crossing = [], {site.members[1] for site in request.sites}
    for piece in _pieces(request):
        if request.runs.host(piece) in crossing and (own := straight(piece.body.shape)):
            width, height = new.width, new.height
            if piece.kind == "insulation":
                width += round(own.section.width - old.width, 2)
                height += round(own.section.height - old.height, 2)
            steps.append(remodel(piece, "size", width=width, height=height))
    return steps


def _size_words(section: ServiceSection) -> str:
    if section.shape == "round":
        return f"{length(section.width)} round"
    return f"{length(section.width)} wide by {length(section.height)} high"


def _resized(request: FixRequest, least: float, most: float) -> Proposals:
    """The largest section that passes, where it keeps between these shares of the area."""
    cases, duct = request.cases(CrossingCase), request.sites[0].members[1]
    if duct.kind != "duct" or not (largest := _largest_passing(cases)) or not (form := straight(duct.body.shape)):
        return
    (width, height), old, wrap = largest, form.section, 2 * cases[0].insulation
    new = old._replace(width=request.round_level(width - wrap), height=request.round_level(height - wrap))
    share = _area(new) / _area(old)
    if not least <= share < most:
        return
    steps = _resize_steps(request, old, new)
    text = f"Make the duct {_size_words(new)}{' inside its insulation' if wrap else ''}, the largest that passes"
    up, down = _off_the_chords(request, cases, gain=(cases[0].height - height) / 2)
    if by := max(up, 0) or -max(down, 0):
        text += f", and {'raise' if by > 0 else 'lower'} it by {length(abs(by))}"
        steps += [move(piece, (0, 0, by)) for piece in _pieces(request)]
    yield Proposal(f"{text}. That is {share:.0%} of its area, so check the airflow or add a second duct.", steps)


def smaller_duct(request: FixRequest) -> Proposals:
    return _resized(request, _MUCH_SMALLER, math.inf)


def much_smaller_duct(request: FixRequest) -> Proposals:
    return _resized(request, 0, _MUCH_SMALLER)


def _off_the_wall(request: FixRequest, line: WallLine, points: np.ndarray) -> list[Move]:
    (c, s), face = line.direction, line.depth / 2 + line.stud_position_slack + _WALL_CLEARANCE
    across = (points[:, :2] - line.origin) @ (-s, c)
    ways = request.round_up(face - across.min()), -request.round_up(face + across.max())
    return [Move((-s * by, c * by, 0.0), "clear of the wall") for by in ways]


def _off_the_seats(request: FixRequest, line: WallLine, cut: LdmPenetration) -> list[Move]:
    wall = request.sites[0].wall
    seats = (
        [(a.x, seat_width(a) / 2) for a in wall.arrivals if a.member in request.sites[0].members[2:]] if wall else []
    )
    if cut.severs or not seats:
        return []
    ways = (
        request.round_up(max(x + half for x, half in seats) - cut.start),
        -request.round_up(cut.stop - min(x - half for x, half in seats)),
    )
    return [
        Move((line.direction[0] * by, line.direction[1] * by, 0.0), "along the wall and off the seat") for by in ways
    ]


def clear_of_the_wall(request: FixRequest) -> Proposals:
    first = request.sites[0]
    assert first.wall
    line, through = first.wall.line, first.members[1]
    if not isinstance(through, Service):
        yield from _holes_off_the_wall(request, line)
        return
    low, high = line.top, line.top + first.wall.height.value
    pieces = [piece for piece in _pieces(request) if piece.body.bottom < high and piece.body.top > low]
    moves = _off_the_wall(request, line, np.concatenate([piece.body.vertices for piece in pieces]))
    moves += _off_the_seats(request, line, first.place)
    is_level_run = through.body.shape.size[2] < max(through.body.shape.size[:2])
    if is_level_run:
        track = line.track_at(first.place.middle)
        drop = max(piece.body.top for piece in pieces) - (track.body.bottom if track else line.top - _TRACK_FLANGE)
        moves.append(Move((0, 0, -request.round_up(drop)), "to pass under the top track and between the studs"))
    yield from _propose_moves(request, moves)


def _holes_off_the_wall(request: FixRequest, line: WallLine) -> Proposals:
    holes = [
        (s.members[1], hole_at(request, s.members[1], s.location, _HOLE_REACH))
        for s in request.sites
        if s.members[1].kind == "slab"
    ]
    found = [(slab, corners) for slab, corners in holes if corners is not None]
    if len(found) < len(request.sites):
        return
    options = [sorted(_off_the_wall(request, line, corners), key=lambda one: one.size) for _, corners in found]
    for moves in zip(*options, strict=True):
        steps = [
            redrawn(slab, corners, corners + one.vector[:2]) for (slab, corners), one in zip(found, moves, strict=True)
        ]
        way = request.towards(request.sites[0].location, moves[0].vector) if len(moves) == 1 else "at most"
        most = max(one.size for one in moves)
        text = f"Move {the(len(steps), 'opening')} {length(most)} {way}, clear of the wall."
        yield Proposal(text, steps) if most <= _LONGEST_MOVE else None
