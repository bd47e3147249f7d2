"""A flight of stairs, as a load on the floors and landings at its two ends."""

from collections.abc import Iterator, Sequence

import numpy as np
import shapely
import shapely.affinity

from ...model.members import Overlay, Slab
from ...model.shapes.outline import Area, footprint, levels_at
from ...model.shapes.solid import Body
from ..recognition.candidates import Candidate
from ..recognition.girders import framing_material

_BEARING = 24.0
"""Inches. A flight loads this much of the floor beyond each end. That reaches across a joint or a trimmer."""
_STEP = 16.0
"""Inches. A flight's end lies within this of its floor's top: a riser, or the depth of a stringer or a waist."""
_LEAST_BEARING = 72.0
"""Square inches. A flight only touches a floor that has less than this beyond its end."""
_LIGHT_FLIGHT = 50.0
"""Psf in plan. Stands for any steel or timber flight, up to one of steel pans that are filled with concrete."""
_CONCRETE = 150.0
"""Pcf."""
_ALONG, _ACROSS = 97, 5
"""The points at which a flight's thickness is measured. They are many, so as not to keep time with its treads."""
_PSF = 144_000
"""Psf in a kip per square inch."""


def is_flight(candidate: Candidate) -> bool:
    """A stair that is not divided into parts counts as one flight."""
    stair = candidate.entity.is_a() in ("IfcStairFlight", "IfcStair")
    return stair and not candidate.role and not candidate.parts


def flight_loads(candidate: Candidate, slabs: Sequence[Slab]) -> Iterator[Overlay]:
    """Each end takes half. Where only one end meets a slab, that takes it all."""
    body = candidate.readable_body
    if body is None or (area := footprint(body).area) < _LEAST_BEARING:
        return
    given = candidate.element.inputs.get("loads.weight")
    psf = given.value * _PSF / area if given else _weight(candidate, body)
    ends = list(_bearings(body, slabs))
    for patch, level in ends:
        share = area / len(ends) / patch.area
        yield Overlay(candidate.element, body, "stair", weight=psf * share, live=share, bearing=(patch, level))


def _weight(candidate: Candidate, body: Body) -> float:
    """In psf of its plan. A flight of no known material is taken as concrete."""
    if framing_material(candidate) not in ("concrete", "unknown"):
        return _LIGHT_FLIGHT
    shares = (np.indices((_ALONG, _ACROSS, 1)).reshape(3, -1).T + 0.5) / (_ALONG, _ACROSS, 1)
    low, high = levels_at(body, body.placed(shares * body.shape.size)[:, :2])
    depths = (high - low)[~np.isnan(high - low)]
    return max(float(depths.mean()) * _CONCRETE / 12 if len(depths) else 0.0, _LIGHT_FLIGHT)


def _bearings(body: Body, slabs: Sequence[Slab]) -> Iterator[tuple[Area, float]]:
    """The floor beyond the foot and beyond the head, each with its level."""
    plan, vertices = footprint(body), body.vertices
    middle = shapely.get_coordinates(plan.centroid)[0]
    for level in (body.bottom, body.top):
        end = shapely.multipoints(vertices[np.abs(vertices[:, 2] - level) <= _STEP / 2, :2]).convex_hull
        outward = shapely.get_coordinates(end.centroid)[0] - middle
        reach = outward * _BEARING / max(float(np.hypot(*outward)), 1.0)
        beyond = (end | shapely.affinity.translate(end, *reach)).convex_hull - plan
        floors = [slab.body for slab in slabs if abs(slab.body.top - level) <= _STEP]
        patch = beyond & shapely.union_all([footprint(floor) for floor in floors] or [shapely.Polygon()])
        if patch.area >= _LEAST_BEARING:
            yield patch, max(floor.top for floor in floors if footprint(floor).intersects(patch))
