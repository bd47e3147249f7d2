"""Fixes for the end of a joist: its reach, its bearing and its collisions."""

from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from ....calc.case import LENGTH_SLACK
from ....calc.seats.standard import FLUSH_BEARING, REACTION_PER_DEPTH, SeatCase
from ....framing.patch import Reach
from ....framing.seats.finder import BEARING_KINDS, TOUCH, SeatFinder
from ....framing.seats.seat import Seat
from ....model.edit import EditStep
from ....model.members import Joist
from ....units import length
from ...proposals.request import FixRequest, Proposals
from ...proposals.steps import Proposal, move, numbers, remodel
from ...proposals.words import between, the

_REACHES = (4, 8, 12, 18, 24)
"""Inches past a joist's end at which its support is looked for. A joist that is shorter still is in the wrong place."""
_AROUND_THE_END = Reach(beside=_REACHES[-1] + 14, below=36, above=4)
"""Inches. All that a joist so lengthened could rest on lies within this of its end."""
FLUSH_GAP = 0.5
"""Inches. The clear gap that a fix leaves at a flush seat, which is the standard one."""
LEAST_SKEW_SINE = 0.25
"""The sine of about 15 degrees. A joist that meets its support at less is taken at this, to keep lengths finite."""
_MOST_BEARING = 12
"""Inches. No more bearing than this is tried, or added to a seat."""
_NEVER_ENOUGH = 99
"""Inches. Stands for the need of a seat that no bearing satisfies, so that it has none to spare."""
_NO_CHANGE = 1e-6
"""Inches. A smaller change of length is round-off."""


class _LongerSeat(NamedTuple):
    """How much a seat grows at its tip and towards mid-span, and the bearing that it then has."""

    outward: float
    inward: float
    bearing: float

    @property
    def growth(self) -> float:
        return self.outward + self.inward


def lengthen(seat: Seat, by: float) -> EditStep:
    return remodel(seat.joist, "length", end=numbers(seat.point), by=float(by))


def lengthen_seat(seat: Seat, outward: float, inward: float = 0.0) -> EditStep:
    return remodel(seat.joist, "seat_length", end=numbers(seat.point), outward=float(outward), inward=float(inward))


def seats_of(request: FixRequest) -> list[Seat]:
    return [site.place for site in request.sites]


def _bearing_needed(request: FixRequest, case: SeatCase) -> float | None:
    """The least bearing at which the rule neither fails nor warns."""
    bearing_rule = replace(request, rule="seat.bearing-length")
    sizes = (size for size in request.sizes_up_to(_MOST_BEARING) if size >= FLUSH_BEARING)
    return next((size for size in sizes if bearing_rule.passes(replace(case, bearing=size))), None)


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
    """How much longer a joist must be to bear on the nearest support beyond its end. None if there is none."""
    (c, s), form = seat.inward, seat.form
    near = request.members_near((*seat.point, *seat.point), _AROUND_THE_END, *BEARING_KINDS)
    others, framing = [member for member in near if member is not seat.joist], request.framing
    finder = SeatFinder(others, framing.prober, framing.settings["tolerance"])
    for reach in _REACHES if others else ():
        further = replace(seat.joist, body=seat.joist.body.moved(-c * reach, -s * reach, -form.slope * reach))
        there = finder.seats([further])[further.id][seat.end]
        if not (contact := there.contact) or not there.support:
            continue
        if form.seat == "unmodelled":
            return request.round_up(reach - contact.centre)
        if contact.gap is not None:
            return request.round_up(reach + contact.gap - FLUSH_GAP)
        finish = max(getattr(there.support, "finishes", (0.0,)))
        case = SeatCase(support=there.support.material, seat_depth=form.depth, thin_finish=finish, thick_finish=finish)
        needed = _bearing_needed(request, case)
        return needed and request.round_up(reach + needed - (contact.face - form.u0))
    return None


def _past_the_end(request: FixRequest, seat: Seat) -> float:
    """How far a seat hangs sideways over the end of its girder."""
    assert seat.support and seat.contact
    body = seat.support.body
    x, half = body.to_local(*seat.point)[0], (seat.width or 0) / 2
    partly = seat.support.kind == "girder" and not all(seat.contact.lanes)
    return max(request.round_up(half - min(x, body.shape.size[0] - x)), 0) if partly else 0.0


def _longer_seats(request: FixRequest) -> dict[Seat, _LongerSeat] | None:
    """Each seat grows towards mid-span as far as the support's face, and then outward. None if one has no room."""
    found = {}
    for site in request.sites:
        seat, contact = site.place, site.place.contact
        now = seat.bearing or 0
        if _past_the_end(request, seat):  # On a longer girder, the whole of the seat's width will bear.
            now *= len(contact.lanes) / sum(map(bool, contact.lanes))
        sizes = [now + more for more in (0, *request.sizes_up_to(_MOST_BEARING))]
        bearing = request.least_passing(sizes, site, lambda case, size: replace(case, bearing=round(size, 2)))
        if bearing is None:
            return None
        inward = min(bearing - now, max(request.round_up(contact.face - seat.form.u1), 0))
        outward = bearing - now - inward
        if outward > max(seat.form.u0 - contact.outer, 0) + LENGTH_SLACK:
            return None
        found[seat] = _LongerSeat(outward, inward, bearing)
    return found


def _longer_girders(request: FixRequest, seats: Iterable[Seat]) -> tuple[list[EditStep], list[str]]:
    """The steps and the words that bring a girder under each seat that hangs over its end."""
    ends = {seat: by for seat in seats if (by := _past_the_end(request, seat))}
    if not ends:
        return [], []
    steps = [remodel(s.support, "length", end=numbers(s.point), by=by) for s, by in ends.items() if s.support]
    return steps, [f"the girder by {between(ends.values())} where a seat hangs over its end"]


def _cuts_opposite(request: FixRequest, longer: dict[Seat, _LongerSeat]) -> dict[Seat, float]:
    """How much each seat opposite must be shortened, to make room for the longer ones."""
    cuts = {}
    for seat, change in longer.items():
        for other, room in _facing(request, seat):
            if (by := request.round_up(change.outward - room)) > 0:
                cuts[other] = by
    return cuts


def longer_seat(request: FixRequest) -> Proposals:
    """First as it is, and then with the seats opposite shortened."""
    if (found := _longer_seats(request)) is None:
        yield None
        return
    steps, parts = _longer_girders(request, found)
    longer = {seat: change for seat, change in found.items() if change.growth > _NO_CHANGE}
    if longer:
        steps += [lengthen_seat(seat, change.outward, change.inward) for seat, change in longer.items()]
        way = "" if any(change.outward > _NO_CHANGE for change in longer.values()) else " towards mid-span"
        parts.append(f"{the(len(longer), 'seat')} by {between(change.growth for change in longer.values())}{way}")
    bearing = min(change.bearing for change in found.values())
    text = f"Lengthen {', and '.join(parts)}, to bear {length(request.round_level(bearing))}"
    reaction = REACTION_PER_DEPTH * (request.sites[0].place.form.depth or 0)
    if abs(bearing - reaction) < request.step + LENGTH_SLACK:
        text += " and so reach under the reaction"
    yield Proposal(f"{text}.", steps)
    if cuts := {other: by for other, by in _cuts_opposite(request, longer).items() if other not in found}:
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


def _spare_bearing(request: FixRequest, seat: Seat, case: SeatCase) -> float:
    """The bearing that a seat has beyond what it needs."""
    return (seat.bearing or 0) - (_bearing_needed(request, case) or _NEVER_ENOUGH)


def _overlap_cuts(request: FixRequest, cases: dict[Seat, SeatCase]) -> dict[Seat, float] | None:
    """Two seats that overlap give up what bearing they can spare, the longer first. None if that is too little."""
    cuts: dict[Seat, float] = {}
    for seat, case in cases.items():
        if not seat.overlap or seat in cuts:
            continue
        other = request.span(seat.overlap.joist).seats[seat.overlap.end]
        overlap = request.round_up(seat.overlap.length)
        spare, other_spare = _spare_bearing(request, seat, case), _spare_bearing(request, other, cases.get(other, case))
        if max(spare, 0) + max(other_spare, 0) < overlap - LENGTH_SLACK:
            return None
        cuts[seat] = min(max(request.round_up((overlap + spare - other_spare) / 2), 0), overlap)
        cuts[other] = overlap - cuts[seat]
    return {seat: by for seat, by in cuts.items() if by}


def _setbacks(request: FixRequest, cases: dict[Seat, SeatCase]) -> dict[Seat, float]:
    """How far the steel below each seat must go back, where it runs into the support."""
    return {
        seat: request.round_up(case.clash + (FLUSH_GAP if case.seat == "flush" else 0))
        for seat, case in cases.items()
        if case.clash > TOUCH
    }


def clear_the_end(request: FixRequest) -> Proposals:
    """Shortens seats that overlap, and sets back joist ends that run into their support."""
    cases = {site.place: site.case for site in request.sites if isinstance(site.case, SeatCase)}
    if (cuts := _overlap_cuts(request, cases)) is None:
        yield None
        return
    steps, parts = [], []
    if cuts:
        parts.append(f"Shorten {the(len(cuts), 'seat')} by {between(cuts.values())} at the tip.")
        steps += [lengthen_seat(seat, -by) for seat, by in cuts.items()]
    if backs := _setbacks(request, cases):
        ends = "the joist" if len(backs) == 1 else f"{len(backs)} joist ends"
        parts.append(f"Set the steel below the seat of {ends} back by {between(backs.values())}, and keep the bearing.")
        steps += [step for seat, by in backs.items() for step in (lengthen(seat, -by), lengthen_seat(seat, by))]
    yield Proposal(" ".join(parts), steps)


def _moves_to_pass(request: FixRequest, facing: dict[Seat, list[Seat]], way: tuple[float, float]) -> dict[Joist, float]:
    """How far each joist on the first seat's side must move one way along the support, to pass the seat opposite."""
    (c, s), (u, v) = next(iter(facing)).inward, way
    skew_sine = max(abs(c * v - s * u), LEAST_SKEW_SINE)
    moves = {}
    for seat, others in facing.items():
        if seat.inward[0] * c + seat.inward[1] * s <= 0:
            continue
        for other in others:
            ahead = u * (other.point[0] - seat.point[0]) + v * (other.point[1] - seat.point[1])
            half_widths = ((seat.width or 0) + (other.width or 0)) / 2
            moves[seat.joist] = request.round_up(ahead + half_widths / skew_sine)
    return moves


def stagger(request: FixRequest) -> Proposals:
    """Moves the joists of one side along the support, until their seats pass those opposite. The shorter way first."""
    seats = seats_of(request)
    facing = {seat: others for seat in seats if (others := [other for other, _ in _facing(request, seat)])}
    longer = _longer_seats(request) if request.rule == "seat.bearing-length" else {}
    if len(facing) < len(seats) or longer is None or not seats[0].support:
        return
    steps = [lengthen_seat(seat, change.outward, change.inward) for seat, change in longer.items()]
    more = f", and lengthen the seat by {between(change.growth for change in longer.values())}" if longer else ""
    u, v = seats[0].support.body.direction
    options = [(_moves_to_pass(request, facing, way), way) for way in ((u, v), (-u, -v))]
    for moves, way in sorted(options, key=lambda option: max(option[0].values())):
        text = f"Move {the(len(moves), 'joist')} on one side {between(moves.values())} along the support, "
        text += f"{request.towards(seats[0].point, way)}, to stagger the seats{more}."
        yield Proposal(text, steps + [move(joist, (by * way[0], by * way[1], 0)) for joist, by in moves.items()])
