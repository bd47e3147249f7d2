"""Openings in slabs, and how far each stands from the joists beside it."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
import shapely

from ...model.index import boxes_of, overlapping
from ...model.shapes.solid import Floats, Point
from ..joists.span import Span
from ..seats.seat import Seat
from .floors import Floor
from .plan import SLAB_OVER_JOIST, WIDEST_JOINT, chord_width, turned

_BESIDE = 24.0
"""Inches. A joist that is further from an opening has nothing to do with it."""
_HALF_CHORD = 2.1
"""Inches. Added to that distance, which is measured from the joist's centreline and not from its chord's edge."""
_BAND = _BESIDE + 6
"""Inches. Openings are cut down to a band this wide on each side of a joist, before they are measured."""
_SEAT = 6.0
"""Inches. The length of an end whose support is not known."""
_OFF_THE_SUPPORT = 0.5
"""Inches. The clear span starts this far from the support's face, so an opening that ends there is not beside it."""
_PAST_CENTRELINE = 0.5
"""Inches. A slab may end on a joist's centreline, so a notch counts only where it goes this far past that."""
_TOUCHING, _ON_THE_LINE = 1e-6, 1e-5
"""Inches. Round-off, in telling whether an opening, or a part that is cut from it, meets a joist's centreline."""
_LEAST_PIECE, _LEAST_VOID, _LEAST_NOTCHES = 0.01, 0.5, 1
"""Square inches. Less than this of an opening beside a joist, of a whole opening, or of a slab's notches is noise."""
_MEETING, _LEVEL_OVERLAP = 1, 0.1
"""Inches. Slabs are neighbours if they lie this near in plan, and share this much of their height."""


class OpeningBesideJoist(NamedTuple):
    """`clearance` is sideways from the top chord. Where it is negative, it is how far the opening must move off it."""

    span: Span
    floor: Floor
    clearance: float
    point: Point


class _Void(NamedTuple):
    """A hole in a floor, or a notch in its outline. `area` is a shapely geometry."""

    floor: Floor
    area: Any
    notch: bool


def openings(floors: Sequence[Floor], spans: Sequence[Span]) -> Iterator[OpeningBesideJoist]:
    """Each joist with each opening that lies beside its clear span, or over it."""
    carried = {cover.floor for span in spans for cover in span.over if cover}
    pairs = _near_each_other(spans, list(_voids(floors, carried)))
    if not pairs:
        return
    clear_spans = {span: _clear_span(span) for span, _ in pairs}
    ends = np.array([clear_spans[span] for span, _ in pairs])
    chords = shapely.linestrings(ends[:, :, :2])
    pieces = shapely.intersection(np.array([void.area for _, void in pairs], dtype=object), _band(ends, _BAND))
    away = shapely.distance(pieces, chords)
    for k in np.flatnonzero((shapely.area(pieces) > _LEAST_PIECE) & (away <= _BESIDE + _HALF_CHORD)).tolist():
        span, void = pairs[k]
        distance = -_overlap(void.area, ends[k], chords[k]) if away[k] < _TOUCHING else float(away[k])
        if not void.notch or distance < -_PAST_CENTRELINE:
            point = _point_on_joist(span, chords[k], pieces[k], crosses=distance < 0)
            yield OpeningBesideJoist(span, void.floor, round(distance - chord_width(span.joist) / 2, 2), point)


def _near_each_other(spans: Sequence[Span], voids: Sequence[_Void]) -> list[tuple[Span, _Void]]:
    """By their boxes, each joist with the voids that are near it in the slab that it carries."""
    if not voids:
        return []
    boxes = boxes_of([void.floor.slab for void in voids], below=SLAB_OVER_JOIST)
    boxes[:, [0, 1, 3, 4]] = shapely.bounds(np.array([void.area for void in voids], dtype=object))
    a, b = overlapping(boxes_of([span.joist for span in spans], _BESIDE), boxes)
    return [(spans[i], voids[j]) for i, j in zip(a.tolist(), b.tolist(), strict=True) if _under(spans[i], voids[j])]


def _clear_span(span: Span) -> list[Point]:
    return [span.joist.point(_face(seat)) for seat in span.seats]


def _point_on_joist(span: Span, chord: Any, opening: Any, *, crosses: bool) -> Point:
    """The middle of where an opening crosses a joist, or else the point of the joist that is nearest to it."""
    near = opening & chord if crosses else shapely.shortest_line(chord, opening)
    place = shapely.line_interpolate_point(chord, chord.project(near.centroid))
    return span.joist.point(span.joist.body.to_local(place.x, place.y, 0)[0])


def _voids(floors: Sequence[Floor], carried: set[Floor]) -> Iterator[_Void]:
    """The holes of each floor that joists carry, and then its notches, less what another slab fills."""
    boxes = boxes_of([floor.slab for floor in floors], _MEETING, -_LEVEL_OVERLAP, -_LEVEL_OVERLAP)
    a, b = overlapping(boxes, boxes)
    neighbours: dict[int, list[Floor]] = defaultdict(list)
    for i, j in zip(a.tolist(), b.tolist(), strict=True):
        if i != j:
            neighbours[i].append(floors[j])
    for i, floor in enumerate(floors):
        if floor in carried:
            unfilled = (_unfilled(void, neighbours[i]) for void in _holes_and_notches(floor))
            yield from (void for void in unfilled if void.area.area > _LEAST_VOID)


def _holes_and_notches(floor: Floor) -> Iterator[_Void]:
    yield from (_Void(floor, area, notch=False) for area in floor.outline.holes)
    gross = floor.outline.gross
    hull = gross.convex_hull
    if hull.area > gross.area + _LEAST_NOTCHES:
        yield from (_Void(floor, area, notch=True) for area in shapely.get_parts(hull - gross))


def _unfilled(void: _Void, neighbours: Sequence[Floor]) -> _Void:
    """A slab that lies mostly on this floor is a topping or a copy of it, and fills none of its holes."""
    area = void.area
    for other in neighbours:
        gross = other.outline.gross
        if gross.intersects(area) and (void.notch or (gross & void.floor.outline.area).area < gross.area / 2):
            area = area - gross.buffer(WIDEST_JOINT, join_style="mitre")
    return void._replace(area=area)


def _under(span: Span, void: _Void) -> bool:
    """Whether a joist carries the void's floor. One that lies wholly in a hole has no slab, so goes by its level."""
    if any(span.over) or void.notch:
        return any(cover and cover.floor is void.floor for cover in span.over)
    return abs(span.joist.body.top - void.floor.slab.body.bottom) <= SLAB_OVER_JOIST


def _face(seat: Seat) -> float:
    """Just clear of the support, along the joist."""
    contact, form = seat.contact, seat.joist.form
    inward = contact.face if contact and contact.face < form.length / 2 else max(seat.form.u1, _SEAT)
    return form.x_of(seat.end, max(inward, 0) + _OFF_THE_SUPPORT)


def _left(ends: Floats) -> Floats:
    run = ends[:, 1, :2] - ends[:, 0, :2]
    return turned(run / np.maximum(np.linalg.norm(run, axis=1, keepdims=True), 1e-9))


def _band(ends: Floats, reach: float) -> Any:
    start, stop, side = ends[:, 0, :2], ends[:, 1, :2], reach * _left(ends)
    return shapely.polygons(np.stack([start - side, stop - side, stop + side, start + side], axis=1))


def _overlap(area: Any, ends: Floats, chord: Any) -> float:
    """How far an opening reaches past a joist's centreline, on the side where that is less."""
    parts = shapely.get_parts(area & _band(ends[None], area.length)[0])
    across = (shapely.get_coordinates(parts[shapely.dwithin(parts, chord, _ON_THE_LINE)]) - ends[0, :2]) @ _left(
        ends[None]
    )[0]
    return max(float(min(across.max(), -across.min())), 0)
