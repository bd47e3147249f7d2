"""Fixes for the level of a seat: the joist's, the support's, or the depth of the seat between them."""

from dataclasses import replace
from statistics import linear_regression, median

from ....calc.case import LENGTH_SLACK
from ....framing.seats.seat import Seat
from ....model.edit import EditStep
from ....model.members import Member
from ....model.shapes.joist_form import joist_form
from ....units import length
from ...proposals.request import FixRequest, Proposals
from ...proposals.steps import Proposal, move, numbers, remodel
from ...proposals.words import between, the
from .ends import lengthen_seat, seats_of

_SHALLOWEST, _DEEPEST = 2.5, 10.0
_DEPTHS = (4.5, 5.0, 4.0, 5.5, 3.5, 6.0, 3.0, 6.5, 2.5, 7.0, 7.5, 8.0)
"""From the standard seat outward."""


def _deepen(seat: Seat, by: float) -> EditStep:
    return remodel(seat.joist, "seat_depth", end=numbers(seat.point), by=float(by))


def _up_or_down(by: float) -> str:
    return "Raise" if by > 0 else "Lower"


def level_joists(request: FixRequest) -> Proposals:
    """Where both ends miss alike. A joist that has its slab on top of it is at the right level already."""
    moves, tolerance = {}, request.framing.settings["tolerance"]
    for joist in request.joists:
        span = request.span(joist)
        fits = [
            seat.contact.height_over_support for seat in span.seats if seat.contact and not seat.contact.runs_past_seat
        ]
        if len(fits) < 2 or abs(fits[0] - fits[1]) > 2 * tolerance:
            return
        by = moves[joist] = -request.nearest(sum(fits) / 2)
        if cover := span.over[len(span.over) // 2]:
            gap = cover.underside - cover.floor.lift - joist.point(joist.form.length / 2)[2]
            if abs(gap - by) > max(abs(gap), tolerance):
                return
    ways = {_up_or_down(by) for by in moves.values()}
    text = f"{ways.pop() if len(ways) == 1 else 'Raise or lower'} {the(len(moves), 'joist')} by "
    yield Proposal(
        f"{text}{between(moves.values())}, so that both ends sit on their supports.",
        [move(joist, (0, 0, by)) for joist, by in moves.items()],
    )


def _all_on(request: FixRequest, support: Member) -> dict[Seat, float]:
    """The fit of every seat on a support, or on the whole of its wall."""
    framing = request.framing
    members = [member for line in framing.lines_of(support) for member in line.members] or [support]
    seats = (seat for member in dict.fromkeys(members) for seat in framing.seats_on.get(member.id, ()))
    return {
        s: s.contact.height_over_support for s in seats if s.contact and not s.contact.runs_past_seat and s.modelled
    }


def _shift_top(request: FixRequest, support: Member, by: float) -> tuple[str, list[EditStep]] | None:
    """A girder moves, and a wall changes its height. A stud wall with a header at its top does not."""
    lines, verb = request.framing.lines_of(support), _up_or_down(by)
    if support.kind in ("girder", "joist_girder") and not lines:
        return f"{verb} the {support.kind.replace('_', ' ')} by {length(abs(by))}", [move(support, (0, 0, by))]
    text = f"{verb} the top of the wall by {length(abs(by))}"
    if support.kind == "wall" and len(lines) < 2 and not any(line.tracks for line in lines):
        return text, [remodel(support, "top", round(by, 4))]
    if support.kind != "track" or len(lines) != 1 or any(map((line := lines[0]).at_top, lines[0].headers)):
        return None
    steps = [move(piece.member, (0, 0, by)) for piece in line.tracks]
    return text, steps + [remodel(head.stud, "top", round(by, 4)) for head in line.heads if head.stud]


def level_support(request: FixRequest) -> Proposals:
    support, tolerance = request.sites[0].members[1], request.framing.settings["tolerance"]
    fits = _all_on(request, support)
    if 2 * len(request.sites) <= len(fits):
        return
    low, high = min(fits.values()), max(fits.values())
    for by in map(request.nearest, (median(fits.values()), (low + high) / 2)):
        if max(high - by, by - low) <= tolerance and (found := _shift_top(request, support, by)):
            yield Proposal(f"{found[0]}, so that {the(len(fits), 'seat')} will sit on it.", found[1])
            return
    if support.kind == "girder" and len(fits) > 2 and support.id not in request.framing.walls_of:
        yield _sloped(request, support, fits, tolerance)
    if low < 0 and (found := _shift_top(request, support, by := request.nearest(low))):
        rest = {seat: request.nearest(fit - by) for seat, fit in fits.items() if fit - by > tolerance}
        if rest and all(seat.form.seat == "standard" for seat in rest):
            text = f"{found[0]}, and deepen {len(rest)} of its {len(fits)} seats by {between(rest.values())}."
            yield Proposal(text, found[1] + [_deepen(seat, more) for seat, more in rest.items()])


def _sloped(request: FixRequest, girder: Member, fits: dict[Seat, float], tolerance: float) -> Proposal | None:
    """Where the misfit grows steadily along a girder, it is the girder's slope that is wrong."""
    body, form = girder.body, joist_form(girder.body.shape)
    size = form.length
    places = [body.to_local(*seat.point)[0] for seat in fits]
    if max(places) - min(places) < size / 3:
        return None
    slope, start = linear_regression(places, list(fits.values()))
    if any(abs(start + slope * x - fit) > tolerance for x, fit in zip(places, fits.values(), strict=True)):
        return None
    ends, by = (
        [body.to_world(x, form.y, form.top_at(x)) for x in (0, size)],
        [request.nearest(start + slope * x) for x in (0, size)],
    )
    most = int(abs(by[1]) > abs(by[0]))
    way = request.towards(body.centre, [a - b for a, b in zip(ends[most], body.centre, strict=True)])
    other = (
        f"{_up_or_down(rest).lower()} the other by {length(abs(rest))}" if (rest := by[1 - most]) else "leave the other"
    )
    text = f"{_up_or_down(by[most])} the girder's end that points {way} by {length(abs(by[most]))} and {other}, "
    step = remodel(girder, "levels", at=[numbers(end) for end in ends], by=numbers(by))
    return Proposal(f"{text}so that it follows {the(len(fits), 'seat')}.", [step])


def _may_be(request: FixRequest, seat: Seat, depth: float) -> bool:
    """A shallower seat on a solid stud wall takes from its LDM by an amount that only a new model can show."""
    assert seat.support and seat.form.depth is not None
    solid = any(not line.tracks for line in request.framing.lines_of(seat.support))
    return (seat.form.depth if solid else min(_SHALLOWEST, seat.form.depth)) - 0.05 <= depth <= _DEEPEST


def seat_depth(request: FixRequest) -> Proposals:
    seats = {seat: request.nearest(seat.contact.height_over_support) for seat in seats_of(request) if seat.contact}
    if any(seat.form.seat != "standard" for seat in seats):
        return
    depths = {seat: (seat.form.depth or 0) + by for seat, by in seats.items()}
    if not all(_may_be(request, seat, depth) for seat, depth in depths.items()):
        yield None
        return
    was = between(seat.form.depth or 0 for seat in seats)
    text = f"Make {the(len(seats), 'seat')} {between(depths.values())} deep in place of {was}."
    yield Proposal(text, [_deepen(seat, by) for seat, by in seats.items()])


def deeper_seats_on_a_lower_wall(request: FixRequest) -> Proposals:
    """Centres the reactions, or gives the LDM its height, and leaves the floor where it is."""
    first = request.sites[0]
    support = first.wall.line.member if first.wall else first.members[1]
    seats = [seat for seat in _all_on(request, support) if seat.form.depth]
    depths = [seat.form.depth or 0 for seat in seats]
    if not seats or len(seats) < len(_all_on(request, support)) or max(depths) - min(depths) > LENGTH_SLACK:
        return
    if first.wall:
        new = next((d for d in _DEPTHS if d > depths[0] and first.wall.height.value + d - depths[0] > 7.99), None)
        if first.wall.height.value > 8 - LENGTH_SLACK:
            return
    else:
        new = request.first(
            _DEPTHS, lambda case, depth: replace(case, seat_depth=depth, bearing=max(case.bearing, depth))
        )
    if not new or not _may_be(request, seats[0], new) or not (found := _shift_top(request, support, depths[0] - new)):
        yield None
        return
    steps = [*found[1], *(_deepen(seat, new - depths[0]) for seat in seats)]
    text = f"{found[0]}, and make {the(len(seats), 'seat')} on it {length(new)} deep"
    short = {seat: request.up(0.8 * new - (seat.bearing or 0)) for seat in seats}
    if short := {seat: by for seat, by in short.items() if by > 0}:
        text += f", with {length(request.up(0.8 * new))} of bearing"
    yield Proposal(f"{text}.", steps + [lengthen_seat(seat, by) for seat, by in short.items()])
