"""Openings in slabs, and how far each stands from the joists beside it."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
import shapely

from ...model.index import boxes_of, overlapping
from ...model.shapes.solid import Floats, Point
from ..joists.span import Span
from ..seats.seat import Seat
from .floors import Floor
from .plan import chord_width, turned

_BESIDE = 24.0
"""A joist that is further from an opening has nothing to do with it."""
_SEAT = 6.0
"""The length of an end whose support is not known."""


class OpeningBesideJoist(NamedTuple):
    """`clearance` is sideways from the top chord. Where it is negative, it is how far the opening must move off it."""

    span: Span
    floor: Floor
    clearance: float
    point: Point


def openings(floors: Sequence[Floor], spans: Sequence[Span]) -> Iterator[OpeningBesideJoist]:
    """Each joist with each opening that lies beside its clear span, or over it."""
    carried = {cover.floor for span in spans for cover in span.over if cover}
    voids = list(_voids(floors, carried))
    if not voids:
        return
    areas = np.array([area for _, area, _ in voids], dtype=object)
    boxes = boxes_of([floor.slab for floor, _, _ in voids], below=4)
    boxes[:, [0, 1, 3, 4]] = shapely.bounds(areas)
    a, b = overlapping(boxes_of([span.joist for span in spans], _BESIDE), boxes)
    pairs = [(spans[i], j) for i, j in zip(a.tolist(), b.tolist(), strict=True) if _under(spans[i], *voids[j][::2])]
    if not pairs:
        return
    clear = {span: [span.joist.point(_face(seat)) for seat in span.seats] for span in {span for span, _ in pairs}}
    ends = np.array([clear[span] for span, _ in pairs])
    chords, areas = shapely.linestrings(ends[:, :, :2]), areas[[j for _, j in pairs]]
    pieces = shapely.intersection(areas, _band(ends, _BESIDE + 6))
    away = shapely.distance(pieces, chords)
    for k in np.flatnonzero((shapely.area(pieces) > 0.01) & (away <= _BESIDE + 2.1)).tolist():
        (span, j), distance = pairs[k], float(away[k])
        floor, _, notch = voids[j]
        if distance < 1e-6:
            distance = -_overlap(areas[k], ends[k], chords[k])
        # A slab may end on a joist's centreline, so a notch counts only where it goes past that.
        if not notch or distance < -0.5:
            near = (pieces[k] & chords[k]) if distance < 0 else shapely.shortest_line(chords[k], pieces[k])
            place = shapely.line_interpolate_point(chords[k], chords[k].project(near.centroid))
            point = span.joist.point(span.joist.body.to_local(place.x, place.y, 0)[0])
            yield OpeningBesideJoist(span, floor, round(distance - chord_width(span.joist) / 2, 2), point)


def _voids(floors: Sequence[Floor], carried: set[Floor]) -> Iterator[tuple[Floor, Any, bool]]:
    """The holes of each floor and then its notches, less what another slab fills."""
    boxes = boxes_of([floor.slab for floor in floors], 1, -0.1, -0.1)
    beside: dict[int, list[Floor]] = {}
    for i, j in zip(*(indices.tolist() for indices in overlapping(boxes, boxes)), strict=True):
        beside.setdefault(i, []).extend([floors[j]] if i != j else [])
    for i, floor in enumerate(floors):
        if floor not in carried:
            continue
        hull = floor.outline.gross.convex_hull
        notches = shapely.get_parts(hull - floor.outline.gross) if hull.area > floor.outline.gross.area + 1 else ()
        for notch, found in ((False, floor.outline.holes), (True, notches)):
            for area in found:
                for other in beside.get(i, ()):
                    if other.outline.gross.intersects(area) and (
                        notch or (other.outline.gross & floor.outline.area).area < other.outline.gross.area / 2
                    ):
                        area = area - other.outline.gross.buffer(1.1, join_style="mitre")
                if area.area > 0.5:
                    yield floor, area, notch


def _under(span: Span, floor: Floor, notch: bool) -> bool:
    """A joist that lies wholly in a hole has no slab over it, and so goes by its level."""
    if any(span.over) or notch:
        return any(cover and cover.floor is floor for cover in span.over)
    return abs(span.joist.body.top - floor.slab.body.bottom) <= 4


def _face(seat: Seat) -> float:
    """Just clear of the support, along the joist."""
    contact, form = seat.contact, seat.joist.form
    inward = contact.face if contact and contact.face < form.length / 2 else max(seat.form.u1, _SEAT)
    return form.x_of(seat.end, max(inward, 0) + 0.5)


def _left(ends: Floats) -> Floats:
    run = ends[:, 1, :2] - ends[:, 0, :2]
    return turned(run / np.maximum(np.linalg.norm(run, axis=1, keepdims=True), 1e-9))


def _band(ends: Floats, reach: float) -> Any:
    start, stop, side = ends[:, 0, :2], ends[:, 1, :2], reach * _left(ends)
    return shapely.polygons(np.stack([start - side, stop - side, stop + side, start + side], axis=1))


def _overlap(area: Any, ends: Floats, chord: Any) -> float:
    """How far an opening reaches past a joist's centreline, on the side where that is less."""
    parts = shapely.get_parts(area & _band(ends[None], area.length)[0])
    across = (shapely.get_coordinates(parts[shapely.dwithin(parts, chord, 1e-5)]) - ends[0, :2]) @ _left(ends[None])[0]
    return max(float(min(across.max(), -across.min())), 0)
