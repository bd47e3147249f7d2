"""Fixes for ducts and pipes: through a joist, and through the concrete over a wall."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...calc.services.openings import CrossingCase, largest_service
from ...framing.patch import Reach
from ...framing.walls.line import WallLine
from ...framing.walls.penetrations import LdmPenetration
from ...model.members import Joist, Member, Service
from ...model.shapes.service_form import straight
from ...model.shapes.solid import Point
from ...units import length
from ..proposals.request import FixRequest, Proposals
from ..proposals.steps import Proposal, move, remodel
from ..proposals.words import the
from ..slabs.fixes import hole_at, redrawn
from ..walls.sites.seats import seat_width

_FURTHEST = 36.0
"""A longer move is a new route."""
_STEEP = 45.0
_TRIES = 4

Move = tuple[Point, str]
"""A vector, and what it achieves."""


def _pieces(request: FixRequest) -> list[Service]:
    """The whole run moves, so that it stays joined."""
    services = dict.fromkeys(s.members[1] for s in request.sites if isinstance(s.members[1], Service))
    return list(dict.fromkeys(piece for service in services for piece in request.runs.pieces(service)))


def _said(request: FixRequest, pieces: list[Service], vector: Point, aim: str) -> str:
    (x, y, z), kind = vector, request.sites[0].members[1].kind
    bare = sum(piece.kind != "insulation" for piece in pieces)
    what = f"the {kind}" if bare < 2 else f"the {kind} run ({bare} pieces)"
    sideways = f"{length(math.hypot(x, y))} {request.towards(request.sites[0].location, vector)}" if x or y else ""
    if not z:
        return f"Move {what} {sideways}, {aim}."
    return (
        f"{'Raise' if z > 0 else 'Lower'} {what} by {length(abs(z))}{sideways and f' and move it {sideways}'}, {aim}."
    )


def _meets(piece: Member, vector: Point, girder: Member) -> bool:
    body, (c, s) = girder.body, girder.body.direction
    local = (piece.body.vertices + vector - body.origin) @ np.array([[c, -s, 0], [s, c, 0], [0, 0, 1]])
    return bool((local.max(axis=0) > 0.1).all() and (local.min(axis=0) < np.array(body.shape.size) - 0.1).all())


def _offer(request: FixRequest, moves: list[Move]) -> Proposals:
    """The shortest first. No rule holds a service against a girder, so one that would newly meet any comes last."""
    pieces, later = _pieces(request), []
    moves = sorted({move[0]: move for move in moves if 0 < math.hypot(*move[0]) <= _FURTHEST}.values(), key=_size)
    for vector, aim in moves[:_TRIES]:
        steps, text = [move(piece, vector) for piece in pieces], _said(request, pieces, vector, aim)
        near = ((p, g) for p in pieces for g in request.near(p.body.moved(*vector).box, Reach(0), "girder"))
        if any(_meets(piece, vector, girder) and not _meets(piece, (0, 0, 0), girder) for piece, girder in near):
            later.append(Proposal(f"{text} It must then be led around a girder that it would meet.", steps))
        else:
            yield Proposal(text, steps)
    yield from later if moves else [None]


def _size(move: Move) -> float:
    return round(math.hypot(*move[0]), 2)


def _between_chords(request: FixRequest, cases: list[CrossingCase]) -> Iterator[Move]:
    def raised(case: CrossingCase, by: float) -> CrossingCase:
        above, below, drop = case.above, case.below, case.drop
        return (
            case
            if above is None or below is None
            else replace(case, above=above - by, below=below + by, drop=drop and drop + by)
        )

    up, down = (request.up(max(-(getattr(case, gap) or 0) for case in cases)) for gap in ("below", "above"))
    for by in (up, -down):
        if by * (up - down) > 0 and all(request.holds(raised(case, by)) for case in cases):
            yield (0, 0, by), "to pass between the chords"


def _beneath(request: FixRequest, cases: list[CrossingCase]) -> list[float]:
    """Under the joists that it cuts, and then under every joist that it passes."""
    if not cases or any(abs(case.slope) >= _STEEP or case.drop is None for case in cases):
        return []
    least, pieces = request.up(max(case.drop or 0 for case in cases)), _pieces(request)
    wrap = max(case.insulation for case in cases) * all(piece.kind != "insulation" for piece in pieces)
    passed = (
        (p, joist) for p in pieces for joist in request.near(p.body.box, Reach(0, least), "joist", "joist_girder")
    )
    drops = [piece.body.top + wrap - joist.body.bottom for piece, joist in passed]
    return [least, max(least, request.up(max(drops, default=0)))]


def _aside(request: FixRequest) -> Point | None:
    """Off the joists that it clips or runs along, where one way does that for all of them."""
    vectors = []
    for site in request.sites:
        joist, service = site.members
        if isinstance(site.case, CrossingCase) and site.case.aside and isinstance(joist, Joist):
            way = math.copysign(
                request.up(site.case.aside), joist.body.to_local(*service.body.centre)[1] - joist.form.y
            )
            vectors.append((-joist.body.direction[1] * way, joist.body.direction[0] * way, 0.0))
    longest = max(vectors, key=lambda vector: math.hypot(*vector), default=None)
    return longest if longest and all(np.dot(longest, vector) > 0 for vector in vectors) else None


def _inward(request: FixRequest, cases: list[CrossingCase]) -> Iterator[Move]:
    """From the end web to where the bottom chord runs under the whole of it."""
    vectors = []
    for site, case in zip(request.sites, cases, strict=True):
        joist, x = site.members[0], site.place.x
        if case.meets == "end" and isinstance(joist, Joist):
            (start, stop), half = joist.form.bottom_extent, (case.space_width or case.width) / 2
            by = request.up(start + half - x) if x < joist.form.length / 2 else -request.up(x + half - stop)
            vectors.append((joist.body.direction[0] * by, joist.body.direction[1] * by, 0.0))
    if vectors:
        yield max(vectors, key=lambda vector: math.hypot(*vector)), "clear of the joist's end web"


def move_run(request: FixRequest) -> Proposals:
    cases, joists = request.cases(CrossingCase), the(len(request.joists), "joist")
    moves = [*_between_chords(request, cases), *_inward(request, cases)]
    moves += [((0, 0, -drop), f"to pass beneath {joists}") for drop in _beneath(request, cases)]
    if aside := _aside(request):
        across = [case for case in cases if not case.aside]
        moves += [
            ((*aside[:2], -drop), f"clear of {joists}") for drop in (_beneath(request, across) if across else [0.0])
        ]
    return _offer(request, moves)


def _resized(request: FixRequest, least: float, most: float) -> Proposals:
    """The largest section that passes, where it keeps between these shares of the area."""
    cases, duct = request.cases(CrossingCase), request.sites[0].members[1]
    sizes, first = [largest_service(case) for case in dict.fromkeys(cases)], cases[0]
    if duct.kind != "duct" or not all(sizes) or not (form := straight(duct.body.shape)):
        return
    width, height = (min(size[i] for size in sizes if size) for i in (0, 1))
    if width >= first.width - 0.02 and height >= first.height - 0.02:
        return
    (shape, wide, high), wrap = form.section, 2 * first.insulation
    new = request.nearest(width - wrap), request.nearest(height - wrap)
    corners = 0 if shape == "rectangular" else 1 - math.pi / 4
    share = (new[0] * new[1] - corners * min(new) ** 2) / (wide * high - corners * min(wide, high) ** 2)
    if not least <= share < most:
        return
    steps, pieces, crossing = [], _pieces(request), {site.members[1] for site in request.sites}
    for piece in pieces:
        if request.runs.host(piece) in crossing and (own := straight(piece.body.shape)):
            more = (own.section.width - wide, own.section.height - high) if piece.kind == "insulation" else (0, 0)
            steps.append(remodel(piece, "size", width=new[0] + round(more[0], 2), height=new[1] + round(more[1], 2)))
    size = f"{length(new[0])} round" if shape == "round" else f"{length(new[0])} wide by {length(new[1])} high"
    text = f"Make the duct {size}{' inside its insulation' * bool(wrap)}, the largest that passes"
    gain = (first.height - height) / 2
    up, down = (request.up(max(-(getattr(case, gap) or 0) for case in cases) - gain) for gap in ("below", "above"))
    if by := max(up, 0) or -max(down, 0):
        text += f", and {'raise' if by > 0 else 'lower'} it by {length(abs(by))}"
        steps += [move(piece, (0, 0, by)) for piece in pieces]
    yield Proposal(f"{text}. That is {share:.0%} of its area, so check the airflow or add a second duct.", steps)


def smaller_duct(request: FixRequest) -> Proposals:
    return _resized(request, 0.5, math.inf)


def much_smaller_duct(request: FixRequest) -> Proposals:
    return _resized(request, 0, 0.5)


def _off_the_wall(request: FixRequest, line: WallLine, points: np.ndarray) -> list[Move]:
    (c, s), face = line.direction, line.depth / 2 + line.stud_position_slack + 1 / 8
    across = (points[:, :2] - line.origin) @ (-s, c)
    ways = request.up(face - across.min()), -request.up(face + across.max())
    return [((-s * by, c * by, 0.0), "clear of the wall") for by in ways]


def _off_the_seats(request: FixRequest, line: WallLine, cut: LdmPenetration) -> list[Move]:
    wall = request.sites[0].wall
    seats = (
        [(a.x, seat_width(a) / 2) for a in wall.arrivals if a.member in request.sites[0].members[2:]] if wall else []
    )
    if cut.severs or not seats:
        return []
    ways = (
        request.up(max(x + half for x, half in seats) - cut.start),
        -request.up(cut.stop - min(x - half for x, half in seats)),
    )
    return [((line.direction[0] * by, line.direction[1] * by, 0.0), "along the wall and off the seat") for by in ways]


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
    if through.body.shape.size[2] < max(through.body.shape.size[:2]):
        track = line.track_at(first.place.middle)
        drop = max(piece.body.top for piece in pieces) - (track.body.bottom if track else line.top - 2)
        moves.append(((0, 0, -request.up(drop)), "to pass under the top track and between the studs"))
    yield from _offer(request, moves)


def _holes_off_the_wall(request: FixRequest, line: WallLine) -> Proposals:
    holes = [
        (s.members[1], hole_at(request, s.members[1], s.location, 6))
        for s in request.sites
        if s.members[1].kind == "slab"
    ]
    found = [(slab, corners) for slab, corners in holes if corners is not None]
    if len(found) < len(request.sites):
        return
    options = [sorted(_off_the_wall(request, line, corners), key=_size) for _, corners in found]
    for moves in zip(*options, strict=True):
        steps = [
            redrawn(slab, corners, corners + move[0][:2]) for (slab, corners), move in zip(found, moves, strict=True)
        ]
        way = request.towards(request.sites[0].location, moves[0][0]) if len(moves) == 1 else "at most"
        most = max(map(_size, moves))
        text = f"Move {the(len(steps), 'opening')} {length(most)} {way}, clear of the wall."
        yield Proposal(text, steps) if most <= _FURTHEST else None
