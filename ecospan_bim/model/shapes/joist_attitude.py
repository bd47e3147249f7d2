"""Which way up a joist stands, from its mesh."""

import math
from typing import NamedTuple

import numpy as np

from .joist_form import joist_form
from .solid import Shape, per_shape

_MIN_FLATNESS = 2.0
"""A solid shows the plane of its web only if it is this many times as deep as it is wide."""
_END_PANEL = 6.0
"""Inches. A bottom chord stops at least this far short of the top chord's tip, unless it is extended."""


class WebPlane(NamedTuple):
    """`roll` is in degrees from plumb, and `depth` is measured in the plane."""

    roll: float
    depth: float


@per_shape
def web_plane(shape: Shape) -> WebPlane | None:
    """The plane about which its surface spreads least, at any roll. None for a line or a squat solid."""
    if not len(shape.faces):
        return None
    triangles, areas = shape.triangles, shape.areas
    # The middles of a triangle's sides give its second moments exactly.
    middles = ((triangles + triangles[:, [1, 2, 0]]) / 2).reshape(-1, 3)
    _, axes = np.linalg.eigh(np.cov(middles.T, aweights=areas.repeat(3)))
    width, depth, _ = np.ptp(shape.vertices @ axes, axis=0).tolist()
    roll = math.degrees(math.asin(min(abs(axes[2, 0]), 1.0)))
    return WebPlane(roll, depth) if depth >= _MIN_FLATNESS * width else None


@per_shape
def is_upside_down(shape: Shape) -> bool:
    """Whether it has its seats at the bottom or, with none drawn, its short chord on top."""
    form = joist_form(shape)
    if form.detail != "open" or all(end.seat != "unmodelled" for end in form.ends):
        return False
    turned = joist_form(Shape(shape.vertices * (1, 1, -1) + (0, 0, shape.size[2]), shape.faces))
    if all(end.seat != "unmodelled" for end in turned.ends):
        return True
    (start, stop), (top_start, top_stop) = form.bottom_extent, turned.bottom_extent
    level_top = top_stop - top_start > form.length / 2
    return level_top and min(top_start - start, stop - top_stop) > _END_PANEL
