"""Fixes for the level of a seat: the joist's, the support's, or the depth of the seat between them."""

from dataclasses import replace
from statistics import linear_regression, median

from ....calc.case import LENGTH_SLACK
from ....calc.seats.standard import REACTION_PER_DEPTH
from ....framing.seats.seat import Seat
from ....model.edit import EditStep
from ....model.members import Member
from ....model.shapes.joist_form import joist_form
from ....units import length
from ...proposals.request import FixRequest, Proposals
from ...proposals.steps import Proposal, move, numbers, remodel
from ...proposals.words import between, the
from ...walls.rules.ldm.section import LEAST_HEIGHT
from .ends import lengthen_seat, seats_of

_SHALLOWEST_SEAT, _DEEPEST_SEAT = 2.5, 10.0
"""Inches. A seat is proposed no shallower than a K-series joist's, and no deeper than the shallowest joist."""
_DEPTHS = (4.5, 5.0, 4.0, 5.5, 3.5, 6.0, 3.0, 6.5, 2.5, 7.0, 7.5, 8.0)
"""Inches. The seat depths that are tried, those nearest to the standard 4 1/2 in first."""
_DEPTH_SLACK = 0.05
"""Inches. A seat that is shallower than its limit by less is off by rounding alone."""
_HEIGHT_SLACK = 0.01
"""Inches. An LDM's height is measured no more finely than this."""
_LEAST_SPREAD = 1 / 3
"""Of a girder's length. Seats that lie closer together than this do not tell its slope."""


def _deepen(seat: Seat, by: float) -> EditStep:
    return remodel(seat.joist, "seat_depth", end=numbers(seat.point), by=float(by))


def _up_or_down(by: float) -> str:
    return "Raise" if by > 0 else "Lower"


def level_joists(request: FixRequest) -> Proposals:
    """Moves joists whose two seats miss their supports by the same height, unless that parts them from their slab."""
    moves, tolerance = {}, request.framing.settings["tolerance"]
    for joist in request.joists:
        span = request.span(joist)
        gaps = [
            seat.contact.height_over_support for seat in span.seats if seat.contact and not seat.contact.runs_past_seat
        ]
        if len(gaps) < 2 or abs(gaps[0] - gaps[1]) > 2 * tolerance:
            return
        by = moves[joist] = -request.round_level(sum(gaps) / 2)
        if cover := span.over[len(span.over) // 2]:
            to_slab = cover.underside - cover.floor.lift - joist.point(joist.form.length / 2)[2]
            if abs(to_slab - by) > max(abs(to_slab), tolerance):
                return
    ways = {_up_or_down(by) for by in moves.values()}
    text = f"{ways.pop() if len(ways) == 1 else 'Raise or lower'} {the(len(moves), 'joist')} by "
    yield Proposal(
        f"{text}{between(moves.values())}, so that both ends sit on their supports.",
        [move(joist, (0, 0, by)) for joist, by in moves.items()],
    )


def _gaps_on(request: FixRequest, support: Member) -> dict[Seat, float]:
    """The gap under every seat on a support, or on the whole of its wall. A sunk seat's is negative."""
    framing = request.framing
    members = [member for line in framing.lines_of(support) for member in line.members] or [support]
    seats = (seat for member in dict.fromkeys(members) for seat in framing.seats_on.get(member.id, ()))
    return {
        s: s.contact.height_over_support for s in seats if s.contact and not s.contact.runs_past_seat and s.modelled
    }


def _shift_top(request: FixRequest, support: Member, by: float) -> Proposal | None:
    """Moves a girder up or down, or changes a wall's height. The caller finishes the sentence.

    None where no simple change does it, as for a stud wall with a header at its top.
    """
    lines, verb = request.framing.lines_of(support), _up_or_down(by)
    if support.kind in ("girder", "joist_girder") and not lines:
        text = f"{verb} the {support.kind.replace('_', ' ')} by {length(abs(by))}"
        return Proposal(text, [move(support, (0, 0, by))])
    text = f"{verb} the top of the wall by {length(abs(by))}"
    if support.kind == "wall" and len(lines) < 2 and not any(line.tracks for line in lines):
        return Proposal(text, [remodel(support, "top", round(by, 4))])
    if support.kind != "track" or len(lines) != 1:
        return None
    line = lines[0]
    if any(map(line.at_top, line.headers)):
        return None
    steps = [move(piece.member, (0, 0, by)) for piece in line.tracks]
    steps += [remodel(head.stud, "top", round(by, 4)) for head in line.heads if head.stud]
    return Proposal(text, steps)


def level_support(request: FixRequest) -> Proposals:
    """Where more than half of its seats miss a support, it is the support that is at the wrong level."""
    support, tolerance = request.sites[0].members[1], request.framing.settings["tolerance"]
    gaps = _gaps_on(request, support)
    if 2 * len(request.sites) <= len(gaps):
        return
    low, high = min(gaps.values()), max(gaps.values())
    for by in map(request.round_level, (median(gaps.values()), (low + high) / 2)):
        if max(high - by, by - low) <= tolerance and (shift := _shift_top(request, support, by)):
            yield Proposal(f"{shift.text}, so that {the(len(gaps), 'seat')} will sit on it.", shift.steps)
            return
    if support.kind == "girder" and len(gaps) > 2 and support.id not in request.framing.walls_of:
        yield _sloped(request, support, gaps, tolerance)
    if low < 0:
        yield from _lowered_to_the_lowest_seat(request, support, gaps, tolerance)


def _lowered_to_the_lowest_seat(
    request: FixRequest, support: Member, gaps: dict[Seat, float], tolerance: float
) -> Proposals:
    """The other seats are deepened to reach it."""
    by = request.round_level(min(gaps.values()))
    if not (shift := _shift_top(request, support, by)):
        return
    rest = {seat: request.round_level(gap - by) for seat, gap in gaps.items() if gap - by > tolerance}
    if rest and all(seat.form.seat == "standard" for seat in rest):
        text = f"{shift.text}, and deepen {len(rest)} of its {len(gaps)} seats by {between(rest.values())}."
        yield Proposal(text, [*shift.steps, *(_deepen(seat, more) for seat, more in rest.items())])


def _sloped(request: FixRequest, girder: Member, gaps: dict[Seat, float], tolerance: float) -> Proposal | None:
    """Where the gap under the seats grows steadily along a girder, it is the girder's slope that is wrong."""
    body, form = girder.body, joist_form(girder.body.shape)
    size = form.length
    places = [body.to_local(*seat.point)[0] for seat in gaps]
    if max(places) - min(places) < _LEAST_SPREAD * size:
        return None
    slope, start = linear_regression(places, list(gaps.values()))
    if any(abs(start + slope * x - gap) > tolerance for x, gap in zip(places, gaps.values(), strict=True)):
        return None
    ends = [body.to_world(x, form.y, form.top_at(x)) for x in (0, size)]
    by = [request.round_level(start + slope * x) for x in (0, size)]
    worse_end = int(abs(by[1]) > abs(by[0]))
    most, rest = by[worse_end], by[1 - worse_end]
    way = request.towards(body.centre, [a - b for a, b in zip(ends[worse_end], body.centre, strict=True)])
    other = f"{_up_or_down(rest).lower()} the other by {length(abs(rest))}" if rest else "leave the other"
    text = f"{_up_or_down(most)} the girder's end that points {way} by {length(abs(most))} and {other}, "
    step = remodel(girder, "levels", at=[numbers(end) for end in ends], by=numbers(by))
    return Proposal(f"{text}so that it follows {the(len(gaps), 'seat')}.", [step])


def _depth_allowed(request: FixRequest, seat: Seat, depth: float) -> bool:
    """On a stud wall drawn as one solid, no seat gets shallower: only a new model can show what the LDM loses."""
    assert seat.support and seat.form.depth is not None
    solid = any(not line.tracks for line in request.framing.lines_of(seat.support))
    shallowest = seat.form.depth if solid else min(_SHALLOWEST_SEAT, seat.form.depth)
    return shallowest - _DEPTH_SLACK <= depth <= _DEEPEST_SEAT


def seat_depth(request: FixRequest) -> Proposals:
    seats = {seat: request.round_level(seat.contact.height_over_support) for seat in seats_of(request) if seat.contact}
    if any(seat.form.seat != "standard" for seat in seats):
        return
    depths = {seat: (seat.form.depth or 0) + by for seat, by in seats.items()}
    if not all(_depth_allowed(request, seat, depth) for seat, depth in depths.items()):
        yield None
        return
    was = between(seat.form.depth or 0 for seat in seats)
    text = f"Make {the(len(seats), 'seat')} {between(depths.values())} deep in place of {was}."
    yield Proposal(text, [_deepen(seat, by) for seat, by in seats.items()])


def _seats_of_one_depth(request: FixRequest, support: Member) -> list[Seat]:
    """All the seats on a support, or none unless they are equally deep."""
    seats = list(_gaps_on(request, support))
    depths = [seat.form.depth or 0 for seat in seats]
    return seats if seats and all(depths) and max(depths) - min(depths) <= LENGTH_SLACK else []


def _depth_for_the_ldm(ldm_height: float, now: float) -> float | None:
    """The seat depth that gives the LDM its least height."""
    deeper = (depth for depth in _DEPTHS if depth > now)
    return next((depth for depth in deeper if ldm_height + depth - now > LEAST_HEIGHT - _HEIGHT_SLACK), None)


def _depth_to_centre_the_reaction(request: FixRequest) -> float | None:
    return request.first_clearing(
        _DEPTHS, lambda case, depth: replace(case, seat_depth=depth, bearing=max(case.bearing, depth))
    )


def _with_seat_depth(request: FixRequest, shift: Proposal, seats: list[Seat], now: float, new: float) -> Proposal:
    """Adds the seats' new depth to a shift of their support, and lengthens any that would not reach its reaction."""
    steps = [*shift.steps, *(_deepen(seat, new - now) for seat in seats)]
    text = f"{shift.text}, and make {the(len(seats), 'seat')} on it {length(new)} deep"
    bearing = REACTION_PER_DEPTH * new
    short = {seat: by for seat in seats if (by := request.round_up(bearing - (seat.bearing or 0))) > 0}
    if short:
        text += f", with {length(request.round_up(bearing))} of bearing"
    return Proposal(f"{text}.", steps + [lengthen_seat(seat, by) for seat, by in short.items()])


def deeper_seats_on_a_lower_wall(request: FixRequest) -> Proposals:
    """Centres the reactions, or gives the LDM its height, and leaves the floor where it is."""
    wall = request.sites[0].wall
    support = wall.line.member if wall else request.sites[0].members[1]
    seats = _seats_of_one_depth(request, support)
    if not seats or (wall and wall.height.value > LEAST_HEIGHT - LENGTH_SLACK):
        return
    now = seats[0].form.depth or 0
    new = _depth_for_the_ldm(wall.height.value, now) if wall else _depth_to_centre_the_reaction(request)
    if new and _depth_allowed(request, seats[0], new) and (shift := _shift_top(request, support, now - new)):
        yield _with_seat_depth(request, shift, seats, now, new)
    else:
        yield None
