"""Each joist as the design methods see it."""

from collections.abc import Mapping
from typing import Any, Literal, NamedTuple

from ..calc.joists.loads import DAMPING, GirderMode, JoistCase
from ..calc.sections.steel import WideFlange
from ..framing.joists.span import Span
from ..framing.record import Framing
from ..framing.seats.seat import Seat
from ..model import words
from ..model.doubt import Doubt, Doubts
from ..model.members import Girder
from ..settings import Sourced

_STIFF_HEADER = 96.0
"""Inches. A header this short, of unknown section, is taken as rigid for vibration."""
_SPAN_TO_DEPTH, _SHALLOWEST = 24, 10
"""A joist of unknown depth is given the usual one for its span, in inches, so that its other rules can run."""
_NO_DEPTH = "The joist is a line with no designation, so its depth is not known."


class DesignBasis(NamedTuple):
    """A joist's case, and the source of each value in it. With a doubt, none of its design checks may pass."""

    case: JoistCase
    origins: Mapping[str, str]
    doubts: Doubts


class Designer:
    """Builds the joists' cases. Joists that are alike share one."""

    def __init__(self, framing: Framing) -> None:
        self._framing = framing
        self._known: dict[tuple[object, ...], tuple[JoistCase, dict[str, str]]] = {}

    def basis(self, span: Span) -> DesignBasis:
        joist, measured = span.joist, _measures(self._framing, span)
        depth = joist.form.depth and round(joist.form.depth, 2)
        angle_web = words.says(words.ANGLE_WEB, joist.element.labels)
        key = span.inputs, joist.designation, depth, angle_web, span.tributary.mirrored, *measured.values()
        if key not in self._known:
            self._known[key] = _case(span, measured, depth, angle_web)
        case, origins = self._known[key]
        doubts = span.doubts | {Doubt(_NO_DEPTH, joist.element)} if origins["depth"] == "not known" else span.doubts
        return DesignBasis(case, origins, doubts)


def _measures(framing: Framing, span: Span) -> dict[str, Any]:
    modes = [girder_mode(framing, span, seat) for seat in span.seats]
    known = [mode for mode in modes if isinstance(mode, GirderMode)]
    extent = framing.extents.get((span.duplicate_of or span.joist).id)
    return {
        "span": span.length,
        "tributary": span.tributary.width,
        "spacing": span.tributary.spacing,
        "floor_width": extent.across if extent else None,
        "on_cold_formed": any(seat.support and seat.support.material == "cold_formed" for seat in span.seats),
        "bridging_rows": span.bridging_rows,
        "girder": max(known, key=_sag, default=None),
        "interior_edge": span.interior_edge,
        "girder_unknown": "unknown" in modes,
    }


def _sag(mode: GirderMode) -> float:
    """In proportion to a girder's deflection under its joists."""
    return mode.span**4 * mode.joist_span / mode.inertia


def girder_mode(framing: Framing, span: Span, seat: Seat) -> GirderMode | Literal["unknown"] | None:
    """How the support of one end takes part in the floor's vibration. None where it is rigid."""
    girder = seat.support
    if girder is None or girder.id not in framing.beams:
        return "unknown" if girder and girder.kind == "joist" else None
    beam, x = framing.beams[girder.id], girder.body.to_local(*seat.point)[0]
    section = girder.section if isinstance(girder, Girder) else None
    if beam.bed or not isinstance(section, WideFlange):
        return None if beam.bed or beam.span_at(x) <= _STIFF_HEADER else "unknown"
    opposite = (framing.spans[other.joist.id].length for other in framing.seats_on[girder.id] if seat.faces(other))
    extent = framing.extents.get((span.duplicate_of or span.joist).id)
    return GirderMode(
        span=round(beam.span_at(x)),
        inertia=section.inertia,
        weight=section.weight,
        joist_span=round(span.length + max(opposite, default=0)),
        flush=seat.form.seat == "flush",
        depth=section.depth,
        floor_length=extent.along if extent else None,
    )


def _depth(span: Span, measured: float | None, named: Sourced) -> Sourced:
    if measured:
        return Sourced(measured, "measured")
    if named.value:
        return Sourced(named.value.depth, named.source)
    return Sourced(max(_SHALLOWEST, round(span.length / _SPAN_TO_DEPTH)), "not known")


def _case(
    span: Span, measured: dict[str, Any], depth: float | None, angle_web: bool
) -> tuple[JoistCase, dict[str, str]]:
    inputs = span.inputs
    named, occupancy = span.joist.designation or inputs.find("joists.designation"), inputs.find("loads.occupancy")
    chosen = {name: Sourced(value, "measured") for name, value in measured.items()}
    chosen |= {
        "depth": _depth(span, depth, named),
        "top_chord": inputs.find("joists.top_chord"),
        "bottom_chord": inputs.find("joists.bottom_chord"),
        "web": inputs.find("joists.web", Sourced("angle", "name") if angle_web else Sourced("rod", "default")),
        "deflection_limit": inputs.find("joists.deflection_limit"),
        "damping": inputs.find("joists.damping", Sourced(DAMPING[occupancy.value], occupancy.source)),
        "designation": named,
        "floor_width": inputs.find("joists.floor_width", chosen["floor_width"]),
        **inputs.loads,
    }
    case = JoistCase(
        **{name: found.value for name, found in chosen.items()},
        slab=inputs.slab,
        loads_set=inputs.loads_set or (inputs.roof and not (named.value and named.value.total)),
        ecospan=span.ecospan,
    )
    origins = inputs.origins | {name: found.source for name, found in chosen.items()}
    if span.tributary.mirrored:
        origins["tributary"] = "measured on one side, and taken as the same on the other"
    return case, origins
