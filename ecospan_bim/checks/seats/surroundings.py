"""The seats and the free ends that lie near a flush seat along its girder."""

import math

from ...calc.seats.patterns import WEB_SPREAD, Plate, Surroundings, sharing
from ...framing.record import Framing
from ...framing.seats.seat import Seat
from ...loads.solver import Loads
from ...model.doubt import Doubts

_YIELD_RULES = ("flush.flange-bending", "flush.web-bending")


def seats_on_its_support(framing: Framing, seat: Seat) -> list[Seat]:
    """The seats of other joists. A joist that is exported twice counts once."""
    assert seat.support
    own = framing.duplicate_of.get(seat.joist.id, seat.joist).id
    seats = (other for member in (seat.support, *seat.others) for other in framing.seats_on.get(member.id, ()))
    return [other for other in seats if other.joist.id != own and other.joist.id not in framing.duplicate_of]


def surroundings(loads: Loads, seat: Seat, width: float, eccentricity: float) -> tuple[Surroundings, Doubts]:
    """With the doubts about those seats' loads. What is too far off to matter is left out, so like seats are equal."""
    framing = loads.framing
    others = seats_on_its_support(framing, seat)
    flush = (one for one in others if not seat.faces(one) and framing.spans[one.joist.id].seat_type(one) == "flush")
    this_side = [(_plate(loads, seat, one, width), one) for one in flush]
    beside = sharing(width, (plate for plate, _ in this_side), eccentricity)
    row = [Plate(0.0, width), *beside]
    start, stop = min(plate.start for plate in row), max(plate.stop for plate in row)
    far_side = [(_plate(loads, seat, one, width), one) for one in others if beside and seat.faces(one)]
    across = [plate for plate, _ in far_side if plate.overlaps(start, stop)]
    counted = (one for plate, one in (*this_side, *far_side) if plate in beside or plate in across)
    doubts = (doubt for one in counted for doubt in loads.reaction(one).doubts)
    spread = WEB_SPREAD * eccentricity
    found = Surroundings(tuple(beside), tuple(sorted(across)), _free_ends(seat, width, start - spread, stop + spread))
    return found, frozenset(doubt._replace(rules=_YIELD_RULES) for doubt in doubts)


def _plate(loads: Loads, seat: Seat, other: Seat, usual_width: float) -> Plate:
    assert seat.support
    here, there = (seat.support.body.to_local(*one.edge_point) for one in (seat, other))
    # On one side of a curved girder, the way from seat to seat is longer than its part along the chord.
    apart = abs(there[0] - here[0]) if seat.faces(other) else math.dist(here[:2], there[:2])
    load = loads.reaction(other)
    dead, composite, live = (
        round(max(part, 0), 4) for part in (load.noncomposite_dead, load.composite_dead, load.live)
    )
    offset = round(math.copysign(apart, there[0] - here[0]), 2)
    return Plate(offset, round(other.width or usual_width, 2), (dead, composite, live))


def _free_ends(seat: Seat, width: float, start: float, stop: float) -> tuple[float, float]:
    """Those between `start` and `stop`. A joist with no seats that is drawn to a girder's end sits on the column."""
    first, last = seat.flange_ends or (-math.inf, math.inf)
    if not seat.modelled and min(-first, last) < width / 2:
        return -math.inf, math.inf
    return round(first, 2) if first > start else -math.inf, round(last, 2) if last < stop else math.inf
