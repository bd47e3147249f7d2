"""Fixes for the end of a joist: its reach, its bearing and its collisions."""

import math
from dataclasses import replace

from ....calc.case import LENGTH_SLACK
from ....calc.seats.standard import SeatCase
from ....framing.patch import Reach
from ....framing.seats.finder import BEARING_KINDS, SeatFinder
from ....framing.seats.seat import Seat
from ....model.edit import EditStep
from ....model.members import Joist
from ....units import length
from ...proposals.request import FixRequest, Proposals
from ...proposals.steps import Proposal, move, numbers, remodel
from ...proposals.words import between, the

_REACHES = (4, 8, 12, 18, 24)
"""How far past a joist's end its support is looked for."""
_AROUND_THE_END = Reach(_REACHES[-1] + 14, 36, 4)
"""All that a joist so lengthened could rest on lies within this of its end."""
_FLUSH_GAP = 0.5
"""Inches. The clear gap that a fix leaves at a flush seat, which is the standard one."""


def lengthen(seat: Seat, by: float) -> EditStep:
    return remodel(seat.joist, "length", end=numbers(seat.point), by=float(by))


def lengthen_seat(seat: Seat, outward: float, inward: float = 0.0) -> EditStep:
    return remodel(seat.joist, "seat_length", end=numbers(seat.point), outward=float(outward), inward=float(inward))


def seats_of(request: FixRequest) -> list[Seat]:
    return [site.place for site in request.sites]


def _bearing_needed(request: FixRequest, case: SeatCase) -> float | None:
    """The least at which the rule neither fails nor warns."""
    rule = replace(request, rule="seat.bearing-length")
    return next((size for size in request.steps(12) if size >= 2 and rule.holds(replace(case, bearing=size))), None)


def extend_to_support(request: FixRequest) -> Proposals:
    found = [(seat, _shortfall(request, seat)) for seat in seats_of(request)]
    if not all(short for _, short in found):
        yield None
        return
    amounts = [short for _, short in found if short]
    way = f" {request.towards(found[0][0].point, [-part for part in found[0][0].inward])}" if len(found) == 1 else ""
    text = (
        f"Lengthen {the(len(request.joists), 'joist')} by {between(amounts)}{way}, to bear on the support just beyond."
    )
    yield Proposal(text, [lengthen(seat, short) for seat, short in found if short])


def _shortfall(request: FixRequest, seat: Seat) -> float | None:
    (c, s), form = seat.inward, seat.form
    near = request.near((*seat.point, *seat.point), _AROUND_THE_END, *BEARING_KINDS)
    others, framing = [member for member in near if member is not seat.joist], request.framing
    finder = SeatFinder(others, framing.prober, framing.settings["tolerance"])
    for reach in _REACHES if others else ():
        further = replace(seat.joist, body=seat.joist.body.moved(-c * reach, -s * reach, -form.slope * reach))
        there = finder.seats([further])[further.id][seat.end]
        if not (contact := there.contact) or not there.support:
            continue
        if form.seat == "unmodelled":
            return request.up(reach - contact.centre)
        if contact.gap is not None:
            return request.up(reach + contact.gap - _FLUSH_GAP)
        finish = max(getattr(there.support, "finishes", (0.0,)))
        case = SeatCase(support=there.support.material, seat_depth=form.depth, thin_finish=finish, thick_finish=finish)
        needed = _bearing_needed(request, case)
        return needed and request.up(reach + needed - (contact.face - form.u0))
    return None


def _past_the_end(request: FixRequest, seat: Seat) -> float:
    """How far a seat hangs sideways over the end of its girder."""
    assert seat.support and seat.contact
    body = seat.support.body
    x, half = body.to_local(*seat.point)[0], (seat.width or 0) / 2
    partly = seat.support.kind == "girder" and not all(seat.contact.lanes)
    return max(request.up(half - min(x, body.shape.size[0] - x)), 0) if partly else 0.0


def _longer(request: FixRequest) -> dict[Seat, tuple[float, float, float]] | None:
    """For each seat: how much longer outward and inward, and the bearing that it then has."""
    found = {}
    for site in request.sites:
        seat, contact = site.place, site.place.contact
        now = (seat.bearing or 0) * (
            len(contact.lanes) / sum(map(bool, contact.lanes)) if _past_the_end(request, seat) else 1
        )
        sizes = [now + more for more in (0, *request.steps(12))]
        if (size := request.least(sizes, site, lambda case, size: replace(case, bearing=round(size, 2)))) is None:
            return None
        inward = min(size - now, max(request.up(contact.face - seat.form.u1), 0))
        if size - now - inward > max(seat.form.u0 - contact.outer, 0) + LENGTH_SLACK:
            return None
        found[seat] = size - now - inward, inward, size
    return found


def longer_seat(request: FixRequest) -> Proposals:
    if (found := _longer(request)) is None:
        yield None
        return
    bearing, steps, parts = min(size for *_, size in found.values()), [], []
    if ends := {seat: by for seat in found if (by := _past_the_end(request, seat))}:
        steps += [remodel(s.support, "length", end=numbers(s.point), by=by) for s, by in ends.items() if s.support]
        parts.append(f"the girder by {between(ends.values())} where a seat hangs over its end")
    if longer := {seat: (outward, inward) for seat, (outward, inward, _) in found.items() if outward + inward > 1e-6}:
        steps += [lengthen_seat(seat, *amounts) for seat, amounts in longer.items()]
        way = "" if any(outward > 1e-6 for outward, _ in longer.values()) else " towards mid-span"
        parts.append(f"{the(len(longer), 'seat')} by {between(map(sum, longer.values()))}{way}")
    text = f"Lengthen {', and '.join(parts)}, to bear {length(request.nearest(bearing))}"
    if abs(bearing - 0.8 * (request.sites[0].place.form.depth or 0)) < request.step + LENGTH_SLACK:
        text += " and so reach under the reaction"
    yield Proposal(f"{text}.", steps)
    cuts: dict[Seat, float] = {}
    for seat, (outward, _) in longer.items():
        cuts |= {other: by for other, room in _facing(request, seat) if (by := request.up(outward - room)) > 0}
    if cuts := {other: by for other, by in cuts.items() if other not in found}:
        text += f", and shorten {the(len(cuts), 'seat')} opposite by {between(cuts.values())} to make room."
        yield Proposal(text, steps + [lengthen_seat(other, -by) for other, by in cuts.items()])


def _tip(seat: Seat) -> tuple[float, float]:
    form = seat.form
    return seat.joist.body.to_world(seat.joist.form.x_of(seat.end, form.u0), (form.y0 + form.y1) / 2, 0)[:2]


def _facing(request: FixRequest, seat: Seat) -> list[tuple[Seat, float]]:
    """The seats in line with one from the other side of its support, and the room between their tips."""
    (c, s), (x, y), found = seat.inward, _tip(seat), []
    for other in request.framing.seats_on.get(seat.support.id, ()) if seat.support else ():
        dx, dy = _tip(other)[0] - x, _tip(other)[1] - y
        beside = abs(c * dy - s * dx) >= ((seat.width or 0) + (other.width or 0)) / 2
        if other.width and other.inward[0] * c + other.inward[1] * s < 0 and not beside:
            found.append((other, -c * dx - s * dy))
    return found


def clear_the_end(request: FixRequest) -> Proposals:
    """Two seats that overlap give up what bearing they can spare, the longer first."""
    cuts: dict[Seat, float] = {}
    backs: dict[Seat, float] = {}
    cases = {site.place: site.case for site in request.sites if isinstance(site.case, SeatCase)}
    for seat, case in cases.items():
        if case.clash > 1 / 16:
            backs[seat] = request.up(case.clash + (_FLUSH_GAP if case.seat == "flush" else 0))
        if seat.overlap and seat not in cuts:
            other, overlap = request.span(seat.overlap.joist).seats[seat.overlap.end], request.up(seat.overlap.length)
            spare = [
                (one.bearing or 0) - (_bearing_needed(request, cases.get(one, case)) or 99) for one in (seat, other)
            ]
            if sum(max(one, 0) for one in spare) < overlap - LENGTH_SLACK:
                yield None
                return
            cuts[seat] = min(max(request.up((overlap + spare[0] - spare[1]) / 2), 0), overlap)
            cuts[other] = overlap - cuts[seat]
    cuts, steps, parts = {seat: by for seat, by in cuts.items() if by}, [], []
    if cuts:
        parts.append(f"Shorten {the(len(cuts), 'seat')} by {between(cuts.values())} at the tip.")
        steps += [lengthen_seat(seat, -by) for seat, by in cuts.items()]
    if backs:
        ends = "the joist" if len(backs) == 1 else f"{len(backs)} joist ends"
        parts.append(f"Set the steel below the seat of {ends} back by {between(backs.values())}, and keep the bearing.")
        steps += [step for seat, by in backs.items() for step in (lengthen(seat, -by), lengthen_seat(seat, by))]
    yield Proposal(" ".join(parts), steps)


def stagger(request: FixRequest) -> Proposals:
    """Moves the joists of one side along the support, until their seats pass those opposite."""
    seats = seats_of(request)
    facing = {seat: others for seat in seats if (others := [other for other, _ in _facing(request, seat)])}
    (c, s), bearings = seats[0].inward, _longer(request) if request.rule == "seat.bearing-length" else {}
    if len(facing) < len(seats) or bearings is None or not seats[0].support:
        return
    longer = [lengthen_seat(seat, outward, inward) for seat, (outward, inward, _) in bearings.items()]
    more = f", and lengthen the seat by {between(a + b for a, b, _ in bearings.values())}" if bearings else ""
    u, v = seats[0].support.body.direction
    across = max(abs(c * v - s * u), 0.25)
    mine = [seat for seat in seats if seat.inward[0] * c + seat.inward[1] * s > 0]
    options: list[tuple[dict[Joist, float], int]] = []
    for way in (1, -1):
        moves = {}
        for seat in mine:
            for other in facing[seat]:
                ahead = way * math.fsum(a * (p - q) for a, p, q in zip((u, v), other.point, seat.point, strict=False))
                moves[seat.joist] = request.up(ahead + ((seat.width or 0) + (other.width or 0)) / 2 / across)
        options.append((moves, way))
    for moves, way in sorted(options, key=lambda option: max(option[0].values())):
        vector = way * u, way * v
        text = f"Move {the(len(moves), 'joist')} on one side {between(moves.values())} along the support, "
        text += f"{request.towards(seats[0].point, vector)}, to stagger the seats{more}."
        yield Proposal(text, longer + [move(joist, (by * vector[0], by * vector[1], 0)) for joist, by in moves.items()])
