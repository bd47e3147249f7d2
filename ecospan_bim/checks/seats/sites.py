"""The cases of a joist's two ends."""

import math
from collections.abc import Iterator
from typing import Any

from ...calc.case import LENGTH_SLACK, quantities
from ...calc.girders.statics import Force, design_moment
from ...calc.seats.flush import FlushCase, eccentricity
from ...calc.seats.patterns import Surroundings
from ...calc.seats.standard import SeatCase
from ...calc.sections.angles import Angle
from ...calc.sections.steel import Hss, WideFlange
from ...framing.inputs import MemberInputs
from ...framing.joists.span import Span
from ...framing.record import Framing
from ...framing.seats.contact import Contact
from ...framing.seats.finder import TOUCH
from ...framing.seats.fitness import misses_its_pocket
from ...framing.seats.seat import Seat
from ...framing.steps.ends import counted_as
from ...loads.load import Load, total
from ...loads.solver import Loads
from ...model.doubt import DOUBTED, NO_DOUBTS, Doubt, Doubts
from ...model.members import Girder, Joist, Member, MemberId, Wall
from ...settings import Sourced
from ..site import Cases, Site, round_measure
from .surroundings import seats_on_its_support, surroundings

_SEAT_ORIGINS = dict.fromkeys(quantities(SeatCase), "measured") | {"thin_finish": "layers", "thick_finish": "layers"}
_STAGES = ("noncomposite_dead", "composite_dead", "live")
_USUAL_PLATE = Sourced(4.0, "default")
"""Inches. The width of the standard flush seat."""
_FLATTEST_SKEW = 0.25
"""The sine of about 15 degrees. A support that is turned less runs along the joist, and has no width across it."""
_NOT_HELD = f"The girder {DOUBTED} has an end that nothing is found to hold, so its bending stress is not known."


def seat_sites(loads: Loads, key: MemberId, cases: Cases) -> Iterator[Site]:
    span = loads.framing.spans[key]
    for seat in span.seats:
        yield _seat_site(loads.framing, seat, cases)
        if seat.support and span.seat_type(seat) == "flush":
            yield _flush_site(loads, span, seat, cases)


def _seat_site(framing: Framing, seat: Seat, cases: Cases) -> Site:
    support, tolerance = seat.support, framing.settings.find("tolerance")
    fields: dict[str, Any] = {"seat": seat.form.seat, "support": support and support.material}
    fields["unknown"] = seat.doubt.reason if seat.doubt else ""
    if seat.contact and seat.modelled:
        fields |= _contact_measures(seat, seat.contact)
    if seat.weakness or seat.opening:
        fields |= _support_measures(seat)
    members = (seat.joist, support) if support else (seat.joist,)
    if seat.overlap:
        fields["overlap"] = round_measure(seat.overlap.length)
    others = (seat.overlap.joist,) if seat.overlap else ()
    origins = cases.origins(_SEAT_ORIGINS | {"tolerance": tolerance.source})
    case = cases.make(SeatCase, tolerance=tolerance.value, **fields)
    return Site(case, (*members, *others), seat.point, origins, place=seat, label=seat.key)


def _contact_measures(seat: Seat, contact: Contact) -> dict[str, Any]:
    finishes = seat.support.finishes if isinstance(seat.support, Wall) else (0.0, 0.0)
    across = max(math.sin(math.radians(contact.skew)), _FLATTEST_SKEW)
    return {
        "passes": contact.runs_past_seat,
        "misses_pocket": contact.runs_past_seat and misses_its_pocket(seat.support, seat.point),
        "beneath": seat.clash_beneath,
        "seat_depth": round_measure(seat.form.depth),
        "seat_length": round_measure(seat.form.u1 - seat.form.u0),
        "bearing": round_measure(seat.bearing),
        "on_corners": round_measure(seat.on_corners),
        **{f"into_{part}": round_measure(by) for part, by in (seat.pocket._asdict() if seat.pocket else {}).items()},
        "fit": round_measure(contact.height_over_support),
        "clash": round_measure(max(contact.clash, 0)),
        "support_width": round_measure(max(contact.face - contact.outer - sum(finishes) / across, 0)),
        "skew": round_measure(contact.skew, 1),
        "thin_finish": round_measure(min(finishes) / across),
        "thick_finish": round_measure(max(finishes) / across),
    }


def _support_measures(seat: Seat) -> dict[str, Any]:
    fields: dict[str, Any] = {"weakness": seat.weakness}
    if opening := seat.opening:
        fields |= {"opening_width": round_measure(opening.width), "wall_over_opening": round_measure(opening.depth)}
        fields["lintel"] = opening.lintel is not None
        fields["over_service"] = opening.service is not None
    return fields


def _opposing(framing: Framing, seat: Seat, support: Member, width: float) -> list[Seat]:
    """The seats on the other side of the girder whose plates overlap this one's along it."""

    def overlaps(other: Seat) -> bool:
        apart = abs(support.body.to_local(*other.point)[0] - support.body.to_local(*seat.point)[0])
        return apart < (width + (other.width or width)) / 2 - LENGTH_SLACK

    return [one for one in seats_on_its_support(framing, seat) if seat.faces(one) and overlaps(one)]


def _by_stage(load: Load, prefix: str = "") -> dict[str, float | None]:
    return {prefix + stage: round_measure(max(getattr(load, stage), 0), 4) for stage in _STAGES}


def _girder_fy(inputs: MemberInputs, girder: Member) -> Sourced:
    """What is set for the girder's own strength holds for its flange too, as does a low grade of its material."""
    own = inputs.find("girders.fy")
    return own if own.given else inputs.find("flush.fy", Sourced(girder.grade, "material") if girder.grade else None)


def _flush_site(loads: Loads, span: Span, seat: Seat, cases: Cases) -> Site:
    framing, support, contact = loads.framing, seat.support, seat.contact
    assert support and contact
    design, on_support = loads.graph.designs[span.joist.id], framing.resolver.of(support)
    plate = span.inputs.find(
        "flush.plate_width", Sourced(round(seat.width, 2), "measured") if seat.width else _USUAL_PLATE
    )
    chord = on_support.find("joists.top_chord") if isinstance(support, Joist) else Sourced(None, "default")
    fy, method = _girder_fy(on_support, support), framing.settings.find("flush.method")
    others = _opposing(framing, seat, support, plate.value)
    load, opposite = loads.reaction(seat), total(map(loads.reaction, others))
    section = support.section if isinstance(support, Girder) else None
    stress, stress_doubts = _girder_stress(loads, seat, support)
    around, around_doubts = _around(loads, seat, plate.value, section or chord.value)
    case = cases.make(
        FlushCase,
        support=_flush_support(support),
        girder=section if isinstance(section, WideFlange) else None,
        hss=section if isinstance(section, Hss) else None,
        chord=chord.value if isinstance(chord.value, Angle) else None,
        flange_width=_flange_width(support, contact),
        gap=None if contact.gap is None or contact.gap < -TOUCH else round_measure(contact.gap),
        plate_width=plate.value,
        **(_by_stage(load) if load.parts else dict.fromkeys(_STAGES)),
        opposed=bool(others),
        **_by_stage(opposite, "opposite_"),
        around=around,
        girder_stress=stress,
        fy=fy.value,
        method=method.value,
        slope=_slope(seat, contact),
        ecospan=design.case.ecospan,
    )
    origins = _flush_origins(support, plate_width=plate.source, fy=fy.source, chord=chord.source, method=method.source)
    doubts = design.doubts | load.doubts | opposite.doubts | stress_doubts | around_doubts
    return Site(case, (seat.joist, support), seat.point, cases.origins(origins), doubts, place=seat, label=seat.key)


def _around(loads: Loads, seat: Seat, width: float, section: object) -> tuple[Surroundings, Doubts]:
    if isinstance(section, WideFlange | Angle):
        return surroundings(loads, seat, width, eccentricity(section))
    return Surroundings(), NO_DOUBTS


def _flush_origins(support: Member, **given: str) -> dict[str, str]:
    named = support.section_source if isinstance(support, Girder) else "measured"
    origins = dict.fromkeys(quantities(FlushCase), "measured") | {"girder": named, "hss": named, "around": "measured"}
    for stage in _STAGES:
        origins[stage], origins[f"opposite_{stage}"] = "the joist's reaction", "the opposing joist's reaction"
    return origins | {"girder_stress": "from the girder's loads"} | given


def _flange_width(support: Member, contact: Contact) -> float | None:
    if not len(support.body.shape.faces):
        return None
    across = math.sin(math.radians(contact.skew)) if support.kind != "column" else 1.0
    tube = isinstance(support, Girder) and isinstance(support.section, Hss)
    corners = 2 * (contact.side - contact.face) if tube else 0.0
    return round_measure((contact.face - contact.outer + corners) * across) or None


def _slope(seat: Seat, contact: Contact) -> float:
    """Of the joist against its support's top, along the joist or across it."""
    along = contact.slope + seat.form.slope - seat.joist.form.slope * (-1 if seat.end else 1)
    return round(max(abs(along), abs(contact.cross_slope)), 4)


def _flush_support(support: Member) -> str:
    if isinstance(support, Joist):
        return "joist_girder"
    if isinstance(support, Girder) and support.material == "steel":
        if isinstance(support.section, Hss):
            return "hss"
        return "wide_flange" if support.section or support.profile == "I" else "steel"
    return {"cold_formed": "track", "unknown": "steel"}.get(support.material, support.material)


def _girder_stress(loads: Loads, seat: Seat, girder: Member) -> tuple[float | None, Doubts]:
    """A wide flange's service bending stress at a seat, in ksi, and the doubts about it."""
    if not isinstance(girder, Girder) or not isinstance(girder.section, WideFlange):
        return None, NO_DOUBTS
    beam = loads.framing.beams[counted_as(loads.framing, girder).id]
    if beam.bed:
        return 0.0, NO_DOUBTS
    placed = loads.along_girder(beam)
    forces = [Force(one.load.service, one.x, one.length) for one in placed]
    moment = design_moment(beam.places, forces, beam.girder.body.to_local(*seat.point)[0])
    doubts = [doubt for one in placed for doubt in one.load.doubts]
    if not beam.is_held and not loads.framing.columns_missing:
        doubts.append(Doubt(_NOT_HELD, girder.element))
    only_bending = frozenset(doubt._replace(rules=("flush.flange-bending",)) for doubt in doubts)
    return round(moment / girder.section.modulus, 1), only_bending
