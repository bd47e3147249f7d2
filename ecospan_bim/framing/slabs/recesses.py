"""The places where a slab's top is cut down, but not through."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import shapely

from ...model.shapes.outline import Area, footprint, passing_through, shadow
from ...model.shapes.solid import Point
from .floors import Floor

_LEAST_DEPTH = 0.125
"""Inches. A shallower step is the thickness of a finish."""
_LEAST_AREA = 36.0
"""Square inches. A smaller cut is for a floor box or a fixing."""
_BESIDE = 2.0
"""Inches. The whole slab is measured this far outside a recess."""
_LEVEL = 0.9999
"""A face whose unit normal rises this much is level."""


class Recess(NamedTuple):
    """`depth` is by how much the slab is thinner there. `point` lies on the slab's underside."""

    area: Area
    depth: float
    point: Point


def recesses(floor: Floor) -> Iterator[Recess]:
    """Be they opening elements, or steps in the slab's own solid."""
    outline = floor.outline
    for area, level in (*_cuts(floor), *_steps(floor)):
        for part in (part for part in shapely.get_parts(area & outline.formed) if part.area >= _LEAST_AREA):
            x, y = shapely.get_coordinates(part.point_on_surface())[0].tolist()
            around = shapely.get_coordinates(part.buffer(_BESIDE, join_style="mitre"))
            low, high = outline.levels(np.array([(x, y), *around]))
            depth = float((high - low).max()) - (level - low[0])
            if low[0] + _LEAST_DEPTH < level < high[0] + _LEAST_DEPTH and depth > _LEAST_DEPTH:
                yield Recess(part, round(float(min(depth, high.max() - level)), 2), (x, y, float(low[0])))


def _cuts(floor: Floor) -> Iterator[tuple[Area, float]]:
    body, openings = floor.slab.body, floor.slab.openings
    through = passing_through(body, openings)
    for opening in (one for one in openings if one not in through):
        low, high = floor.outline.levels(np.array([opening.centre]))
        if low[0] < opening.bottom < high[0] - _LEAST_DEPTH <= opening.top:
            yield footprint(opening), opening.bottom


def _steps(floor: Floor) -> Iterator[tuple[Area, float]]:
    """The level faces that are the slab's top, yet lie under its highest point. Those between its layers are not."""
    body, shape = floor.slab.body, floor.slab.body.shape
    faces = body.vertices[shape.faces][np.abs(shape.normals[:, 2]) > _LEVEL]
    levels = faces[:, :, 2].mean(axis=1).round(2)
    for level in np.unique(levels[(levels > body.bottom + _LEAST_DEPTH) & (levels < body.top - _LEAST_DEPTH)]).tolist():
        for part in shapely.get_parts(shadow(faces[levels == level][:, :, :2])):
            _, top = floor.outline.levels(shapely.get_coordinates(part.point_on_surface()))
            if top[0] < level + _LEAST_DEPTH:
                yield part, level
