"""A smaller duct through a joist, and ducts, pipes and openings moved out of the concrete over a wall."""

import math

import numpy as np

from ...calc.services.openings import CrossingCase, largest_service
from ...framing.walls.line import WallLine
from ...framing.walls.penetrations import LdmPenetration
from ...model.edit import EditStep
from ...model.members import Service
from ...model.shapes.service_form import straight
from ...model.shapes.service_section import ServiceSection
from ...units import length
from ..proposals.request import FixRequest, Proposals
from ..proposals.steps import Proposal, move, remodel
from ..proposals.words import the
from ..slabs.fixes import hole_at, redrawn
from ..walls.sites.seats import seat_width
from .lowering import LONGEST_MOVE
from .moves import Move, is_free, off_the_chords, shortest_free, touching_pieces, whole_route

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
    for piece in touching_pieces(request):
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
    if len(cases) < len(request.sites):  # A smaller duct would still be in the girder or the stud.
        return
    if duct.kind != "duct" or not (largest := _largest_passing(cases)) or not (form := straight(duct.body.shape)):
        return
    if len({(case.shape, case.width, case.height) for case in cases}) > 1:  # One size would not suit them all.
        return
    (width, height), old, wrap = largest, form.section, 2 * cases[0].insulation
    new = old._replace(width=request.round_level(width - wrap), height=request.round_level(height - wrap))
    share = _area(new) / _area(old)
    if not least <= share < most:
        return
    steps = _resize_steps(request, old, new)
    text = f"Make the duct {_size_words(new)}{' inside its insulation' if wrap else ''}, the largest that passes"
    up, down = off_the_chords(request, cases, gain=(cases[0].height - height) / 2)
    if by := max(up, 0) or -max(down, 0):
        if abs(by) > (cases[0].height - height) / 2 and not is_free(request, whole_route(request), (0, 0, by)):
            return
        text += f", and {'raise' if by > 0 else 'lower'} it by {length(abs(by))}"
        steps += [move(piece, (0, 0, by)) for piece in whole_route(request)]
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
    pieces = [piece for piece in touching_pieces(request) if piece.body.bottom < high and piece.body.top > low]
    moves = _off_the_wall(request, line, np.concatenate([piece.body.vertices for piece in pieces]))
    moves += _off_the_seats(request, line, first.place)
    is_level_run = through.body.shape.size[2] < max(through.body.shape.size[:2])
    if is_level_run:
        track = line.track_at(first.place.middle)
        drop = max(piece.body.top for piece in pieces) - (track.body.bottom if track else line.top - _TRACK_FLANGE)
        moves.append(Move((0, 0, -request.round_up(drop)), "to pass under the top track and between the studs"))
    yield from shortest_free(request, moves)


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
        yield Proposal(text, steps) if most <= LONGEST_MOVE else None
