"""Each joist as the design methods see it."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely

from ..calc.joists.loads import DAMPING, GirderMode, JoistCase
from ..calc.sections.steel import WideFlange
from ..framing.measure import Framing, Span
from ..framing.seats.seat import Seat
from ..framing.slabs.floors import Floor
from ..model import words
from ..settings import Sourced

_STIFF_HEADER = 96.0
"""A header this short, of unknown section, is taken as rigid for vibration."""


@dataclass(frozen=True, eq=False)
class Design:
    """`doubt` says why none of the joist's design checks may pass."""

    case: JoistCase
    origins: dict[str, str]
    doubt: str = ""


class Designs:
    """Builds joist cases, sharing one Design among joists that are alike."""

    def __init__(self, frame: Framing) -> None:
        self._frame = frame
        self._known: dict[tuple[object, ...], Design] = {}
        self._widths: dict[tuple[object, ...], float] = {}

    def of(self, span: Span) -> Design:
        joist, cover = span.joist, span.cover
        modes = [self.girder_mode(span, seat) for seat in span.seats]
        known = [mode for mode in modes if isinstance(mode, GirderMode)]
        measured: dict[str, Any] = {
            "span": span.length,
            "tributary": span.strip.width,
            "spacing": span.strip.spacing,
            "floor_width": cover and self._floor_width(cover.floor, joist.body.direction),
            "on_cold_formed": any(seat.support and seat.support.material == "cold_formed" for seat in span.seats),
            "bridging_rows": span.bridging_rows,
            "girder": max(known, key=lambda mode: mode.span**4 * mode.joist_span / mode.inertia, default=None),
            "girder_unknown": "unknown" in modes,
        }
        depth = joist.form.depth and round(joist.form.depth, 2)
        angle_web = words.says(words.ANGLE_WEB, joist.element.labels)
        key = span.conditions, joist.designation, depth, angle_web, span.strip.mirrored, *measured.values()
        if key not in self._known:
            self._known[key] = _design(span, measured, depth, angle_web)
        return self._known[key]

    def _floor_width(self, floor: Floor, direction: tuple[float, float]) -> float:
        """Square to a direction, over all the slabs that join this one."""
        c, s = direction
        if (key := (floor, round(c, 3), round(s, 3))) not in self._widths:
            level = [f.gross for f in self._frame.floors if abs(f.slab.body.top - floor.slab.body.top) < 2]
            joined = shapely.get_parts(shapely.union_all(shapely.buffer(level, 0.5, join_style="mitre")))
            points = shapely.get_coordinates(joined[shapely.intersects(joined, floor.gross)])
            self._widths[key] = max(round(float(np.ptp(points @ (-s, c))) - 1), 12)
        return self._widths[key]

    def girder_mode(self, span: Span, seat: Seat) -> GirderMode | str | None:
        girder = seat.support
        beam = self._frame.beams.get(girder) if girder else None
        if girder is None or beam is None:
            return "unknown" if girder and girder.kind == "joist" else None
        x = girder.body.to_local(*seat.point)[0]
        section = getattr(girder, "section", None)
        if beam.bed or not isinstance(section, WideFlange):
            return None if beam.bed or beam.span_at(x) <= _STIFF_HEADER else "unknown"
        u, v = seat.inward
        across = [other for other in self._frame.seats_on[girder] if other.inward[0] * u + other.inward[1] * v < 0]
        behind = max((self._frame.spans[other.joist].length for other in across), default=0)
        flush = seat.form.seat == "flush"
        length = span.cover and self._floor_width(span.cover.floor, (-v, u))
        spans = round(beam.span_at(x)), round(span.length + behind)
        return GirderMode(spans[0], section.inertia, section.weight, spans[1], flush, section.depth, length or None)


def _design(span: Span, measured: dict[str, Any], depth: float | None, angle_web: bool) -> Design:
    conditions = span.conditions
    given = conditions.find("joists.designation")
    named = span.joist.designation or given
    occupancy = conditions.find("loads.occupancy")
    chosen = {
        "top_chord": conditions.find("joists.top_chord"),
        "bottom_chord": conditions.find("joists.bottom_chord"),
        "web": conditions.find("joists.web", Sourced("angle", "name") if angle_web else Sourced("rod", "default")),
        "deflection_limit": conditions.find("joists.deflection_limit"),
        "damping": conditions.find("joists.damping", Sourced(DAMPING[occupancy.value], occupancy.source)),
        "designation": named,
        "floor_width": conditions.find("joists.floor_width", Sourced(measured.pop("floor_width"), "measured")),
        **conditions.loads,
    }
    doubt = conditions.doubt
    if depth:
        chosen["depth"] = Sourced(depth, "measured")
    elif named.value:
        chosen["depth"] = Sourced(named.value.depth, named.source)
    else:
        chosen["depth"] = Sourced(max(10, round(span.length / 24)), "not known")
        doubt = "The joist is a line with no designation, so its depth is not known."
    ecospan = named.value is None or named.value.series == "E" or conditions["joists.convert_other_series"]
    case = JoistCase(
        **measured,
        **{name: found.value for name, found in chosen.items()},
        slab=conditions.slab,
        loads_set=conditions.loads_set or (conditions.roof and not (named.value and named.value.total)),
        ecospan=ecospan,
    )
    origins = dict.fromkeys(measured, "measured") | conditions.origins | {k: v.source for k, v in chosen.items()}
    if span.strip.mirrored:
        origins["tributary"] = "measured on one side, and taken as the same on the other"
    return Design(case, origins, doubt)
