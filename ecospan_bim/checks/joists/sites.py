"""The cases of each joist and its two ends."""

import math
from collections.abc import Iterator
from typing import Any

from ...calc.case import quantities
from ...calc.seats.flush import FlushCase
from ...calc.seats.standard import SeatCase
from ...calc.sections.angles import Angle
from ...calc.sections.steel import Hss, WideFlange
from ...framing.measure import Span
from ...framing.seats.seat import Seat
from ...loads.load import Load, total
from ...loads.path import LoadPath
from ...model.members import Girder, Joist, Wall
from ...settings import Sourced
from ..model.rules import TwinCase
from ..site import Cases, Site, near

_SEAT_ORIGINS = dict.fromkeys(quantities(SeatCase), "measured") | {"thin_finish": "layers", "thick_finish": "layers"}
_STAGES = ("noncomposite_dead", "composite_dead", "live")
_CARRIES = "It also carries {}, and the manufacturer must design it for that concentrated load."


def seat_type(span: Span, seat: Seat) -> str:
    """As modelled, or for an unmodelled seat as the user says."""
    return seat.form.seat if seat.form.seat != "unmodelled" else span.conditions["joists.seat"] or "standard"


def joist_subjects(path: LoadPath, span: Span, cases: Cases) -> Iterator[Site]:
    joist, design = span.joist, path.designs[span.joist]
    middle = joist.point(joist.form.length / 2)
    feeds = path.feeds.get(joist)
    doubt = design.doubt or (_CARRIES.format(f"a {feeds[0].source.kind.replace('_', ' ')}") if feeds else "")
    yield Site(design.case, (joist,), middle, design.origins, doubt, span)
    twins = (joist, span.twin) if span.twin else (joist,)
    yield Site(cases.make(TwinCase, twin=bool(span.twin)), twins, middle, _SEAT_ORIGINS, place=span)
    for seat in span.seats:
        yield seat_subject(path, seat, cases)
        if seat.support and seat_type(span, seat) == "flush":
            yield flush_subject(path, span, seat, cases)


def seat_subject(path: LoadPath, seat: Seat, cases: Cases) -> Site:
    form, contact, support = seat.form, seat.contact, seat.support
    tolerance = path.frame.settings.find("tolerance")
    fields: dict[str, Any] = {"seat": form.seat, "support": support and support.material, "unknown": seat.unknown}
    if contact and form.seat != "unmodelled":
        finishes = support.finishes if isinstance(support, Wall) else (0.0, 0.0)
        across = max(math.sin(math.radians(contact.skew)), 0.25)
        fields |= {
            "passes": contact.passes,
            "beneath": seat.beneath,
            "seat_depth": near(form.depth),
            "seat_length": near(form.u1 - form.u0),
            "bearing": near(seat.bearing),
            "fit": near(contact.fit),
            "clash": near(max(contact.clash, 0)),
            "support_width": near(max(contact.face - contact.outer - sum(finishes) / across, 0)),
            "skew": near(contact.skew, 1),
            "thin_finish": near(min(finishes) / across),
            "thick_finish": near(max(finishes) / across),
        }
    members = (seat.joist, *([support] if support else []))
    if seat.overlap:
        fields["overlap"] = near(seat.overlap[1])
        members += (seat.overlap[0].joist,)
    origins = cases.origins(_SEAT_ORIGINS | {"tolerance": tolerance.source}) if tolerance.given else _SEAT_ORIGINS
    return Site(cases.make(SeatCase, tolerance=tolerance.value, **fields), members, seat.point, origins, place=seat)


def opposing(path: LoadPath, seat: Seat, width: float) -> list[Seat]:
    """The seats on the other side of the girder whose plates overlap this one's along it."""
    assert seat.support
    body, (u, v) = seat.support.body, seat.inward
    x = body.to_local(*seat.point)[0]
    return [
        other
        for member in (seat.support, *seat.others)
        for feed in path.feeds.get(member, ())
        if (other := feed.seat)
        and other.inward[0] * u + other.inward[1] * v < 0
        and abs(body.to_local(*feed.point)[0] - x) < (width + (other.width or width)) / 2 - 1 / 32
    ]


def flush_subject(path: LoadPath, span: Span, seat: Seat, cases: Cases) -> Site:
    support, contact = seat.support, seat.contact
    assert support and contact
    design, on_support = path.designs[span.joist], path.frame.places.of(support)
    modelled = Sourced(round(seat.width, 2), "measured") if seat.width else Sourced(4.0, "default")
    plate, fy = span.conditions.find("flush.plate_width", modelled), on_support.find("flush.fy")
    others = opposing(path, seat, plate.value)
    load, opposite = path.reaction(seat), total(path.reaction(other) for other in others)
    section = support.section if isinstance(support, Girder) else None
    chord = on_support.find("joists.top_chord") if isinstance(support, Joist) else Sourced(None, "default")
    across = math.sin(math.radians(contact.skew)) if support.kind != "column" else 1.0
    case = cases.make(
        FlushCase,
        support=_flush_support(seat),
        girder=section if isinstance(section, WideFlange) else None,
        hss=section if isinstance(section, Hss) else None,
        chord=chord.value if isinstance(chord.value, Angle) else None,
        flange_width=near((contact.face - contact.outer) * across) or None if len(support.body.shape.faces) else None,
        gap=None if contact.gap is None or contact.gap < -1 / 16 else near(contact.gap),
        plate_width=plate.value,
        **{stage: near(getattr(load, stage), 4) if load.known else None for stage in _STAGES},
        opposed=bool(others),
        **{f"opposite_{stage}": near(getattr(opposite, stage), 4) for stage in _STAGES},
        girder_stress=_girder_stress(path, seat, section),
        fy=fy.value,
        method=path.frame.settings["flush.method"],
        slope=_slope(seat),
        ecospan=design.case.ecospan,
    )
    named = support.section_source if isinstance(support, Girder) else "measured"
    origins = dict.fromkeys(quantities(FlushCase), "measured") | {"girder": named, "hss": named, "chord": chord.source}
    origins |= {"plate_width": plate.source, "fy": fy.source, "girder_stress": "from the girder's loads"}
    origins["method"] = path.frame.settings.find("flush.method").source
    for stage in _STAGES:
        origins[stage], origins[f"opposite_{stage}"] = "the joist's reaction", "the opposing joist's reaction"
    doubt = design.doubt if opposite.known else "The opposing joist's reaction is not known."
    return Site(case, (seat.joist, support), seat.point, cases.origins(origins), doubt, seat)


def _slope(seat: Seat) -> float:
    """Of the joist against its support's top, along the joist or across it."""
    assert seat.contact
    along = seat.contact.slope + seat.form.slope - seat.joist.form.slope * (-1 if seat.end else 1)
    return round(max(abs(along), abs(seat.contact.cross_slope)), 4)


def _flush_support(seat: Seat) -> str:
    support = seat.support
    assert support
    if isinstance(support, Joist):
        return "joist_girder"
    if isinstance(support, Girder) and support.material == "steel":
        if isinstance(support.section, Hss):
            return "hss"
        return "wide_flange" if support.section or support.profile == "I" else "steel"
    return {"cold_formed": "track", "unknown": "steel"}.get(support.material, support.material)


def _girder_stress(path: LoadPath, seat: Seat, section: WideFlange | Hss | None) -> float | None:
    beam = path.frame.beams.get(seat.support) if seat.support else None
    if beam is None or not isinstance(section, WideFlange):
        return None
    # A girder modelled twice is one girder, whichever copy each joist was found on.
    twins = [other for other in seat.others if isinstance(other, Girder) and other.section == section]
    body = beam.girder.body
    loads: list[tuple[float, Load]] = list(path.loads_on(beam.girder))
    for feed in (feed for twin in twins for feed in path.feeds.get(twin, ())):
        if 0 <= (x := body.to_local(*feed.point)[0]) <= body.shape.size[0]:
            loads.append((x, feed.load()))
    if not all(load.known for _, load in loads):
        return None
    return round(beam.moment(loads, body.to_local(*seat.point)[0]) / section.modulus, 1)


def joist_measures(path: LoadPath, span: Span) -> dict[str, Any]:
    joist, case = span.joist, path.designs[span.joist].case
    depth = joist.form.depth or (joist.named.depth if joist.named else None)
    return {
        "designation": case.designation and case.designation.text,
        "modelled_as": joist.form.detail,
        "span_in": span.length,
        "depth_in": near(depth),
        "slope": near(abs(joist.form.slope), 4),
        "tributary_in": span.strip.width,
        "ends": [_end_measures(path, seat) for seat in span.seats],
    }


def _stud_offset(path: LoadPath, seat: Seat) -> float | None:
    line = seat.support and path.frame.wall_at(seat.support, seat.point)
    if not line or line.spacing:
        return None
    x = line.locate(seat.point)[0]
    head, _ = line.either_side(x)
    return head and near(abs(head.x - x))


def _end_measures(path: LoadPath, seat: Seat) -> dict[str, Any]:
    form, contact, load = seat.form, seat.contact, path.reaction(seat)
    modelled = contact if form.seat != "unmodelled" else None
    return {
        "support": seat.support and seat.support.element.guid,
        "seat": form.seat,
        "seat_depth_in": near(form.depth),
        "bearing_in": near(seat.bearing),
        "fit_in": near(modelled.fit) if modelled and not modelled.passes else None,
        "gap_in": near(modelled.gap) if modelled and form.seat == "flush" else None,
        "stud_offset_in": _stud_offset(path, seat),
        "reaction_kip": near(load.service, 3) if load.known else None,
    }
