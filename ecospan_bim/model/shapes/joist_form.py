"""Reading a joist's depth, slope and seats from its mesh, in its own frame."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from .end_form import EndForm, LevelledJoist, SeatType, lies_flat, seated_end, unmodelled_end
from .solid import NEVER_ZERO, Floats, Shape, per_shape, slice_mesh

__all__ = ["EndForm", "JoistForm", "SeatType", "joist_form"]

Bands = list[list[float]]
"""The bottom and top of each range of heights that steel fills in one cross-section, from the bottom up."""

_STATIONS = np.array([0.307, 0.359, 0.413, 0.457, 0.509, 0.553, 0.601, 0.659, 0.701])
"""Shares of the length at which the joist is cut. They are uneven, so that they cannot all fall on panel points."""
_TOUCHING = 0.02
"""Inches. Steel with a smaller break in it is one band."""
_TOP_FLANGE_ZONE = 0.3
"""Inches from the top. The steel in this zone gives the top chord's width and centreline."""
_MAX_FILLED_SHARE = 0.8
"""Of the depth. A cross-section in which steel fills less is open."""
_MIN_OPEN_SHARE = 0.6
"""Of the cross-sections. If fewer are open, the member has no open web."""
_WEB_ZONE = 0.3
"""Share of the depth either side of mid-depth. Two chords with no steel in this zone are no joist."""
_MIN_BOX_DEPTH = 4.0
"""Inches. A shallower solid says nothing of the joist's depth, and counts as a line."""
_BOTTOM_CHORD_TOLERANCE = 0.05
"""Inches that a face may rise above the bottom chord and still be part of it."""


@dataclass(frozen=True, eq=False)
class JoistForm:
    """`top` is the level of the top chord's top at x = 0, on the centreline `y`. `depth` is None for a line."""

    detail: Literal["open", "box", "line"]
    length: float
    y: float
    top: float
    slope: float
    depth: float | None
    chord_width: float
    top_chord: float
    """The top chord's height, or 0 where it is not modelled; likewise `bottom_chord`."""
    bottom_chord: float
    bottom_extent: tuple[float, float]
    ends: tuple[EndForm, EndForm]
    roll: float = 0.0
    """The rise of the chords along y."""

    def top_at(self, x: float) -> float:
        return self.top + self.slope * x

    def x_of(self, end: int, u: float) -> float:
        return self.length - u if end else u


def _weighted_median(values: Floats, weights: Floats) -> float:
    order = values.argsort()
    return float(values[order][np.searchsorted(weights[order].cumsum(), weights.sum() / 2)])


def _tilt(shape: Shape) -> tuple[float, float]:
    """The rise of the chords along x and along y, from the long faces that lie flat."""
    normals = shape.normals
    flat = lies_flat(normals)
    if not flat.any():
        return 0.0, 0.0
    weights = shape.areas[flat] * np.ptp(shape.triangles[flat, :, 0], axis=1) ** 2
    rises = -normals[flat, :2] / normals[flat, 2:]
    return _weighted_median(rises[:, 0], weights), _weighted_median(rises[:, 1], weights)


def _bands(cut: Floats) -> Bands:
    bands: Bands = []
    for low, high in sorted(np.sort(cut[:, :, 2], axis=1).tolist()):
        if bands and low <= bands[-1][1] + _TOUCHING:
            bands[-1][1] = max(bands[-1][1], high)
        else:
            bands.append([low, high])
    return bands


@per_shape
def joist_form(shape: Shape) -> JoistForm:
    """Measures any lying member as if it were a joist. Its `detail` is "open" only if it is shaped like one."""
    length, width, height = shape.size
    if not len(shape.faces):
        (_, _, za), (_, _, zb) = shape.vertices[shape.vertices[:, 0].argsort()][[0, -1]].tolist()
        return _without_chords(length, width / 2, za, (zb - za) / max(length, NEVER_ZERO), None, 0)
    slope, roll = _tilt(shape)
    levelled = shape.triangles.copy()
    levelled[:, :, 2] -= slope * levelled[:, :, 0] + roll * (levelled[:, :, 1] - width / 2)
    cuts = [cut for x in _STATIONS * length if len(cut := slice_mesh(levelled, levelled[:, :, 0] - x))]
    if not cuts:
        return _without_chords(length, width / 2, height, 0, height, width)

    sections = [_bands(cut) for cut in cuts]
    top, bottom = _outer_faces(sections)
    y, chord_width = _top_chord_in_plan(cuts, top)
    depth = (top - bottom) / math.hypot(1, slope, roll)
    chords = _chord_heights(sections, top - bottom)
    if chords is None or not _has_web(levelled, top, bottom):
        return _without_chords(length, y, top, slope, None if depth < _MIN_BOX_DEPTH else depth, chord_width)

    top_chord, bottom_chord = chords
    extent = _extent_below(levelled, bottom + bottom_chord + _BOTTOM_CHORD_TOLERANCE) or (0.0, length)
    joist = LevelledJoist(shape, levelled, slope, top, bottom, top_chord)
    bare_start, bare_stop = _unmodelled_ends(length, y, top, slope, chord_width)
    ends = seated_end(joist, 0) or bare_start, seated_end(joist, 1) or bare_stop
    return JoistForm("open", length, y, top, slope, depth, chord_width, top_chord, bottom_chord, extent, ends, roll)


def _outer_faces(sections: list[Bands]) -> tuple[float, float]:
    """The median level of the top of the steel, and of its underside."""
    middle = len(sections) // 2
    return sorted(bands[-1][1] for bands in sections)[middle], sorted(bands[0][0] for bands in sections)[middle]


def _top_chord_in_plan(cuts: list[Floats], top: float) -> tuple[float, float]:
    """Its centreline and its width."""
    points = np.concatenate(cuts).reshape(-1, 3)
    from_top = np.abs(points[:, 2] - top)
    y = points[from_top <= from_top.min() + _TOP_FLANGE_ZONE, 1]
    return float(y.min() + y.max()) / 2, float(np.ptp(y))


def _chord_heights(sections: list[Bands], height: float) -> tuple[float, float] | None:
    """Of the top and the bottom chord, or None if the web is not open. The least is taken, as a web may add to it."""
    opened = [
        bands
        for bands in sections
        if len(bands) > 1 and sum(high - low for low, high in bands) < _MAX_FILLED_SHARE * height
    ]
    if len(opened) < _MIN_OPEN_SHARE * len(_STATIONS):
        return None
    return min(bands[-1][1] - bands[-1][0] for bands in opened), min(bands[0][1] - bands[0][0] for bands in opened)


def _has_web(levelled: Floats, top: float, bottom: float) -> bool:
    from_mid_depth = np.abs(levelled[:, :, 2].mean(axis=1) - (top + bottom) / 2)
    return bool((from_mid_depth < _WEB_ZONE * (top - bottom)).any())


def _extent_below(levelled: Floats, level: float) -> tuple[float, float] | None:
    """The least and greatest x of the faces that lie wholly below a level."""
    x = levelled[levelled[:, :, 2].max(axis=1) < level][:, :, 0]
    return (float(x.min()), float(x.max())) if len(x) else None


def _unmodelled_ends(length: float, y: float, top: float, slope: float, width: float) -> tuple[EndForm, EndForm]:
    return unmodelled_end(y, width, top, slope), unmodelled_end(y, width, top + slope * length, -slope)


def _without_chords(length: float, y: float, top: float, slope: float, depth: float | None, width: float) -> JoistForm:
    """A box or, with no depth, a line."""
    ends = _unmodelled_ends(length, y, top, slope, width)
    return JoistForm("line" if depth is None else "box", length, y, top, slope, depth, width, 0, 0, (0, length), ends)
