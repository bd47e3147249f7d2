"""A door or window in the solid wall under a seat, found by cutting the wall along its own length."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
import shapely

from ...model.shapes.solid import Floats, positions_at, slice_mesh

DEEPEST_OPENING = 96.0
"""Inches. With more wall than this between a seat and an opening, the wall is a storey deep and spans it."""
_OFF_VERTEX = 1e-4
"""Inches by which each cut is shifted, so as to miss the wall's vertices."""
_JOINT = 1.0
"""Inches. A lower void is a joint between two solids of one wall."""
_UNDER_THE_TOP = 0.05
"""Inches. The wall under a seat is the solid that lies this far below the bearing face."""
_UNDER_THE_HEAD = 0.5
"""Inches. An opening's width is measured this far below its head, so an arch counts only as wide as it is flat."""


class OpeningBelow(NamedTuple):
    """`depth` is that of the wall over it. Its sides lie at `start` and `stop` along the wall, from the seat."""

    depth: float
    start: float
    stop: float

    @property
    def width(self) -> float:
        return self.stop - self.start


def opening_below(triangles: Floats, u: float, turn: float, floor: float) -> OpeningBelow | None:
    """`triangles` are in the seat's frame. The wall passes through `u`, and moves by `turn` in u for each inch across.

    `floor` is the height of its bearing face.
    """
    elevation = _elevation(triangles, u, turn)
    head = _underside(_crossings(elevation[:, :, ::-1], _OFF_VERTEX), floor - _UNDER_THE_TOP)
    if head is None or floor - head > DEEPEST_OPENING:
        return None
    jambs = _crossings(elevation, head - _UNDER_THE_HEAD)
    if not len(jambs):  # Nothing of the wall lies lower, so this is its foot.
        return None
    return _between(jambs, elevation, floor - head)


def void_below(voids: Iterable[Floats], u: float, turn: float, floor: float) -> OpeningBelow | None:
    """As `opening_below`, from the solids of openings that are not cut out of their wall. Those that touch are one."""
    cuts = (shapely.multipoints(_elevation(void, u, turn).reshape(-1, 2)).convex_hull for void in voids)
    holes = shapely.get_parts(shapely.union_all([cut.buffer(_OFF_VERTEX, join_style="mitre") for cut in cuts]))
    found = []
    for hole in holes:
        ring = shapely.get_coordinates(hole.exterior)
        outline = np.stack([ring[:-1], ring[1:]], axis=1)
        head = float(_crossings(outline[:, :, ::-1], _OFF_VERTEX).max(initial=-np.inf))
        if _UNDER_THE_TOP < floor - head <= DEEPEST_OPENING:
            found.append(_between(_crossings(outline, head - _UNDER_THE_HEAD), outline, floor - head))
    return min(found, default=None)


def hole_around(service: Floats, u: float, turn: float, floor: float) -> OpeningBelow | None:
    """The rectangle that a duct or a pipe takes out of the wall, if that lies under the middle of the seat."""
    cut = _elevation(service, u, turn).reshape(-1, 2)
    if not len(cut):
        return None
    (start, bottom), (stop, top) = cut.min(axis=0).tolist(), cut.max(axis=0).tolist()
    return OpeningBelow(max(floor - top, 0.0), start, stop) if start < 0 < stop and bottom < floor else None


def _elevation(triangles: Floats, u: float, turn: float) -> Floats:
    """The cut in the wall's plane, as segments of (distance along the wall from the seat, height)."""
    plane = triangles[:, :, 0] - turn * triangles[:, :, 1] - (u + _OFF_VERTEX)
    return slice_mesh(triangles, plane)[:, :, 1:] * np.array([np.hypot(1, turn), 1])


def _between(jambs: Floats, elevation: Floats, depth: float) -> OpeningBelow:
    """From the nearest jamb on each side of the seat. With none, the opening runs to the end of the cut."""
    ends = elevation[:, :, 0]
    start, stop = jambs[jambs < 0].max(initial=ends.min()), jambs[jambs >= 0].min(initial=ends.max())
    return OpeningBelow(depth, float(start), float(stop))


def _crossings(segments: Floats, level: float) -> Floats:
    """The first coordinate, in rising order, wherever a segment's second one passes a level."""
    found = positions_at(segments, np.array([level]), np.nan)[0]
    return np.sort(found[np.isfinite(found)])


def _underside(faces: Floats, height: float) -> float | None:
    """Where the solid that holds a height ends below. `faces` are the heights of the wall's faces on a plumb line."""
    found = None
    for top, bottom in zip(faces[::-2].tolist(), faces[-2::-2].tolist(), strict=False):
        if (bottom < height <= top) if found is None else found - top < _JOINT:
            found = bottom
    return found
