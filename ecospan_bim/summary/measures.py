"""What was measured on each member, as results.json lists it."""

from typing import Any

from ..calc.case import LENGTH_SLACK
from ..checks.site import round_measure
from ..framing.joists.span import Span
from ..framing.record import Framing
from ..framing.seats.contact import Contact
from ..framing.seats.seat import Seat
from ..framing.services.crossings import Crossing
from ..loads.solver import Loads
from ..model.members import Girder, Member, Stud, Track
from ..results import SeatSupport
from .members import MemberResults


def add_measures(loads: Loads, members: MemberResults) -> None:
    framing = loads.framing
    bearing = {member for wall in framing.bearing_walls for member in wall.line.members}
    for member in framing.building.members:
        measures = _of_joist(loads, framing.spans[member.id]) if member.id in framing.spans else _section_of(member)
        if member.id in framing.walls_of:
            measures["bearing"] = member in bearing
        if measures:
            members(member).measures |= measures
    for span in framing.spans.values():
        members(span.joist).seat_supports = tuple(_seat_support(seat.contact) for seat in span.seats)
    for layout in (deck.layout for deck in framing.decks.values() if deck.layout):
        for floor, builds in layout.builds.items():
            main = max(builds, key=builds.__getitem__)
            area = round(floor.outline.net_area)
            members(floor.slab).measures |= {"deck": main.deck.name, "depth_in": main.depth, "area_in2": area}
    for crossing in (crossing for some in framing.crossings.values() for crossing in some):
        _add_service(members(crossing.service).measures, crossing)


def _seat_support(contact: Contact | None) -> SeatSupport | None:
    return SeatSupport(contact.outer, contact.face, contact.height_over_support, contact.skew) if contact else None


def _section_of(member: Member) -> dict[str, Any]:
    if isinstance(member, Girder) and member.section:
        return {"section": member.section.name, "material": member.material}
    if isinstance(member, Stud | Track):
        return {"section": member.section and member.section.name}
    return {"material": member.material} if member.kind in ("girder", "wall", "column") else {}


def _add_service(measures: dict[str, Any], crossing: Crossing) -> None:
    """The size is that at its first crossing, without the insulation."""
    if not measures and crossing.section:
        shape, width, height = crossing.section.grown(-crossing.insulation.value)
        square = shape == "rectangular" and abs(width - height) < LENGTH_SLACK
        measures["shape"] = "square" if square else shape
        measures |= {"width_in": round_measure(width), "height_in": round_measure(height)}
    measures.setdefault("shape", "irregular")
    if (insulation := round(crossing.insulation.value, 2)) > measures.get("insulation_in", 0):
        measures["insulation_in"] = insulation


def _of_joist(loads: Loads, span: Span) -> dict[str, Any]:
    joist, case = span.joist, loads.graph.designs[span.joist.id].case
    return {
        "designation": case.designation and case.designation.text,
        "modelled_as": joist.form.detail,
        "span_in": span.length,
        "depth_in": round_measure(joist.form.depth or (joist.named.depth if joist.named else None)),
        "slope": round_measure(abs(joist.form.slope), 4),
        "tributary_in": span.tributary.width,
        "ends": [_of_end(loads, seat) for seat in span.seats],
    }


def _of_end(loads: Loads, seat: Seat) -> dict[str, Any]:
    form, load, contact = seat.form, loads.reaction(seat), seat.contact if seat.modelled else None
    return {
        "support": seat.support and seat.support.element.guid,
        "seat": form.seat,
        "seat_depth_in": round_measure(form.depth),
        "bearing_in": round_measure(seat.bearing),
        "fit_in": round_measure(contact.height_over_support) if contact and not contact.runs_past_seat else None,
        "gap_in": round_measure(contact.gap) if contact and form.seat == "flush" else None,
        "stud_offset_in": _stud_offset(loads.framing, seat),
        "reaction_kip": round_measure(load.service, 3) if load.known else None,
    }


def _stud_offset(framing: Framing, seat: Seat) -> float | None:
    line = seat.support and framing.wall_at(seat.support, seat.point)
    if not line or line.spacing:
        return None
    x = line.locate(seat.point)[0]
    head, _ = line.either_side(x)
    return head and round_measure(abs(head.x - x))
