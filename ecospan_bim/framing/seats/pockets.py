"""Whether the end of a joist fits the pocket that a wall has for it.

Triangles are in the seat's frame: u inward from the joist's tip, v across it, and height above the seat's underside.
"""

from typing import NamedTuple

import numpy as np
import shapely

from ...model.shapes.end_form import EndForm
from ...model.shapes.solid import NEVER_ZERO, Floats, area_vectors, slice_mesh

_INSIDE = 0.1
"""Inches. The wall is cut this far over the pocket's floor and under the joist's top, so as to miss both."""
_THINNEST_PLATE = 0.25
"""Inches. The least height of a flush seat's plate (Flush Seat Design Guide 1.2)."""
_UPRIGHT, _LYING = 0.3, 0.7
"""Of a unit normal. The sides and the back of a pocket have less of z, and its head has more."""


class PocketMisfit(NamedTuple):
    """How far the joist's end runs into the sides, the head and the back of its pocket, in inches."""

    side: float = 0.0
    head: float = 0.0
    back: float = 0.0


class JoistEnd(NamedTuple):
    """A seat, and the top chord over it. `top` is the chord's height over the seat's underside."""

    form: EndForm
    top: float
    chord_width: float


def joist_end(form: EndForm, top: float, chord_width: float) -> JoistEnd:
    """Of a flush seat, only the plate reaches into the wall."""
    return JoistEnd(form, max(top, _THINNEST_PLATE), 0.0) if form.seat == "flush" else JoistEnd(form, top, chord_width)


def misfit(triangles: Floats, end: JoistEnd, floor: float) -> PocketMisfit:
    """`floor` is the height of the wall's bearing face. A sunk seat is another fault, so only steel above it counts."""
    form, low = end.form, max(floor, 0) + _INSIDE
    triangles = triangles[triangles[:, :, 2].max(axis=1) > low]
    if not len(triangles):
        return PocketMisfit()
    normals = area_vectors(triangles)
    along, across, up = np.abs(normals).T / np.maximum(np.linalg.norm(normals, axis=1), NEVER_ZERO)
    sides, backs = triangles[(up < _UPRIGHT) & (across > along)], triangles[(up < _UPRIGHT) & (across <= along)]
    half, high = (form.y1 - form.y0) / 2, max(end.top - _INSIDE, low)
    side = max(_into_side(sides, low, form.u0, form.u1, half), _into_side(sides, high, 0, form.u1, end.chord_width / 2))
    heads = _along_centreline(triangles[up > _LYING], (form.u0, low, form.u1, end.top))
    back = _along_centreline(backs, (form.u0, low, form.u1, low + _INSIDE))[:, 0]
    head = float((end.top - heads[:, 1]).max(initial=0))
    # A joist that is too wide or too tall meets the wall's face as well, which is not the pocket's back.
    return PocketMisfit(side, head, 0.0 if side or head else float((back - form.u0).max(initial=0)))


def _into_side(sides: Floats, level: float, start: float, stop: float, half_width: float) -> float:
    """How far the wall's sides stand within a strip of steel, at one level."""
    plan = slice_mesh(sides, sides[:, :, 2] - level)[:, :, :2]
    inside = _clipped(plan, (start, -half_width, stop, half_width))
    return float((half_width - np.abs(inside[:, 1])).max(initial=0))


def _along_centreline(faces: Floats, box: tuple[float, float, float, float]) -> Floats:
    """The points, as (u, height), where faces cross the joist's own plane within a box."""
    return _clipped(slice_mesh(faces, faces[:, :, 1])[:, :, ::2], box)


def _clipped(segments: Floats, box: tuple[float, float, float, float]) -> Floats:
    """The ends of the parts of segments that lie within a box, which is its low corner and then its high one."""
    if not len(segments) or box[0] >= box[2] or box[1] >= box[3]:
        return np.empty((0, 2))
    points: Floats = shapely.get_coordinates(shapely.clip_by_rect(shapely.linestrings(segments), *box))
    return points
