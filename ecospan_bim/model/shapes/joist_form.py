"""Reading a joist's depth, slope and seats from its mesh, in its own frame."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from .solid import Floats, Shape, per_shape, slice_mesh

SeatType = Literal["standard", "flush", "unmodelled"]

_STATIONS = np.array([0.307, 0.359, 0.413, 0.457, 0.509, 0.553, 0.601, 0.659, 0.701])
"""Uneven, so that the cuts cannot all fall on panel points."""
_LONGEST_EXTENSION = 96.0
_DEEPEST_SEAT = 10.5


@dataclass(frozen=True, eq=False)
class EndForm:
    """One end of a joist. `u` runs inward from the joist's extremity at this end.

    The seat's underside spans `u0` to `u1` and `y0` to `y1`. Its level is `z` at `u0` on the
    seat's centreline, and it rises by `slope` along u and by `roll` along y.
    """

    seat: SeatType
    u0: float
    u1: float
    y0: float
    y1: float
    z: float
    slope: float
    roll: float
    depth: float | None
    edges: Floats
    """The side view of the steel near this end: (u, height above the seat's plane), shaped (n, 2, 2)."""
    corners: Floats
    """The plan of the steel just below the seat: (u, y from the seat's centreline), shaped (n, 2)."""
    bevels: tuple[float, float] = (0.0, 0.0)
    """How far its tip and its heel move in u for each inch of y, where they are cut to a skew."""

    def extent(self, offset: float) -> tuple[float, float]:
        """The seat's underside in u, at some distance in y from its centreline."""
        (tip, heel), half = self.bevels, (self.y1 - self.y0) / 2
        return self.u0 + abs(tip) * half + tip * offset, self.u1 - abs(heel) * half + heel * offset

    def z_at(self, u: float) -> float:
        return self.z + self.slope * (u - self.u0)

    def reach(self, drops: Floats) -> Floats:
        """The least u of any steel at each height below the seat; infinite where there is none."""
        (ua, za), (ub, zb) = self.edges[:, 0].T, self.edges[:, 1].T
        share = (drops[:, None] - za) / np.where(zb == za, 1e-12, zb - za)
        return np.where((share >= 0) & (share <= 1), ua + share * (ub - ua), np.inf).min(axis=1, initial=np.inf)

    @cached_property
    def outline(self) -> tuple[Floats, Floats]:
        """Heights below the seat, rising, and the steel's least u at each."""
        corners = np.unique(self.edges[:, :, 1].round(2))
        drops = np.unique(np.concatenate([corners - 0.011, corners + 0.011, [-0.06]]))
        drops = drops[drops <= -0.06]
        reach = self.reach(drops)
        return drops[np.isfinite(reach)], reach[np.isfinite(reach)]

    @cached_property
    def nearest_steel(self) -> float:
        """The least u of any steel below the seat."""
        return float(self.outline[1].min(initial=np.inf))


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
    flat = (np.abs(normals[:, 2]) > 0.7) & (np.abs(normals[:, 1]) < 0.2)
    if not flat.any():
        return 0.0, 0.0
    weights = shape.areas[flat] * np.ptp(shape.triangles[flat, :, 0], axis=1) ** 2
    rises = -normals[flat, :2] / normals[flat, 2:]
    return _weighted_median(rises[:, 0], weights), _weighted_median(rises[:, 1], weights)


def _bands(cut: Floats) -> list[list[float]]:
    """The heights that steel fills in one cross-section, from the bottom up."""
    bands: list[list[float]] = []
    for low, high in sorted(np.sort(cut[:, :, 2], axis=1).tolist()):
        if bands and low <= bands[-1][1] + 0.02:
            bands[-1][1] = max(bands[-1][1], high)
        else:
            bands.append([low, high])
    return bands


@per_shape
def joist_form(shape: Shape) -> JoistForm:
    """Measures any lying member as if it were a joist. Its `detail` is "open" only if it is shaped like one."""
    length, width, _ = shape.size
    if not len(shape.faces):
        (_, _, za), (_, _, zb) = shape.vertices[shape.vertices[:, 0].argsort()][[0, -1]].tolist()
        return _simple("line", length, width / 2, za, (zb - za) / max(length, 1e-9), None, 0)
    slope, roll = _tilt(shape)
    level = shape.triangles.copy()
    level[:, :, 2] -= slope * level[:, :, 0] + roll * (level[:, :, 1] - width / 2)
    cuts = [cut for x in _STATIONS * length if len(cut := slice_mesh(level, level[:, :, 0] - x))]
    if not cuts:
        return _simple("box", length, width / 2, shape.size[2], 0, shape.size[2], width)
    bands = [_bands(cut) for cut in cuts]
    top = sorted(band[-1][1] for band in bands)[len(bands) // 2]
    bottom = sorted(band[0][0] for band in bands)[len(bands) // 2]
    height = top - bottom
    chord = np.concatenate(cuts).reshape(-1, 3)
    chord = chord[np.abs(chord[:, 2] - top) <= np.abs(chord[:, 2] - top).min() + 0.3, 1]
    y, chord_width = float(chord.min() + chord.max()) / 2, float(np.ptp(chord))
    depth = height / math.hypot(1, slope, roll)
    hollow = [band for band in bands if len(band) > 1 and sum(b - a for a, b in band) < 0.8 * height]
    middle = np.abs(level[:, :, 2].mean(axis=1) - (top + bottom) / 2) < 0.3 * height
    if len(hollow) < 0.6 * len(_STATIONS) or not middle.any():
        if depth < 4:
            return _simple("line", length, y, top, slope, None, chord_width)
        return _simple("box", length, y, top, slope, depth, chord_width)
    top_chord = min(band[-1][1] - band[-1][0] for band in hollow)
    bottom_chord = min(band[0][1] - band[0][0] for band in hollow)
    lowest = level[level[:, :, 2].max(axis=1) < bottom + bottom_chord + 0.05][:, :, 0]
    extent = (float(lowest.min()), float(lowest.max())) if len(lowest) else (0.0, length)
    ends = tuple(_end(shape, level, end, top, bottom, top_chord, slope, y, chord_width) for end in (0, 1))
    return JoistForm(
        "open", length, y, top, slope, depth, chord_width, top_chord, bottom_chord, extent, (ends[0], ends[1]), roll
    )


def _unmodelled(y: float, width: float, z: float, slope: float) -> EndForm:
    return EndForm(
        "unmodelled", 0, 0, y - width / 2, y + width / 2, z, slope, 0, None, np.empty((0, 2, 2)), np.empty((0, 2))
    )


def _simple(
    detail: Literal["box", "line"], length: float, y: float, top: float, slope: float, depth: float | None, width: float
) -> JoistForm:
    ends = _unmodelled(y, width, top, slope), _unmodelled(y, width, top + slope * length, -slope)
    return JoistForm(detail, length, y, top, slope, depth, width, 0, 0, (0, length), ends)


def _edges(side: Floats) -> Floats:
    return np.stack([side, side[:, [1, 2, 0]]], axis=2).reshape(-1, 2, 2)


def _any_between(edges: Floats, u: float, low: float, high: float) -> bool:
    hit = edges[(edges[:, 0, 0] > u) != (edges[:, 1, 0] > u)]
    (ua, za), (ub, zb) = hit[:, 0].T, hit[:, 1].T
    heights = za + (u - ua) / (ub - ua) * (zb - za)
    return bool(((heights > low) & (heights < high)).any())


def _end(
    shape: Shape,
    level: Floats,
    end: int,
    top: float,
    bottom: float,
    chord: float,
    slope: float,
    y: float,
    chord_width: float,
) -> EndForm:
    """Finds the seat: a short flat face near the end, with no steel beneath it.

    A flush seat's plate lies at the top chord's top and reaches past the chord. A standard seat hangs below
    the chord, perhaps some way in from the end where the top chord is extended.
    """
    length = shape.size[0]
    sign, zone = (-1 if end else 1), min(0.4 * length, _LONGEST_EXTENSION)
    along = length - level[:, :, 0] if end else level[:, :, 0]
    near = along.min(axis=1) < zone
    along, level, true, normals = along[near], level[near], shape.triangles[near], shape.normals[near]
    side = _edges(np.stack([along, level[:, :, 2]], axis=2))

    rise = -normals[:, 0] / np.where(np.abs(normals[:, 2]) > 0.7, normals[:, 2], 1e-9)
    heights = level[:, :, 2].mean(axis=1)
    flat = (np.abs(normals[:, 2]) > 0.7) & (np.abs(normals[:, 1]) < 0.2) & (along.max(axis=1) < zone)
    flat &= (np.abs(rise - slope) < 0.04) | (np.abs(rise) < 0.04)
    flat &= (heights > max(bottom + 1.4, top - _DEEPEST_SEAT)) & (np.ptp(along, axis=1) > 0.4)
    faces = np.flatnonzero(flat)
    flush, standard = [], []
    while len(faces):
        first = faces[(heights[faces] + 1e-3 * along[faces].min(axis=1)).argmin()]
        normal = normals[first] / normals[first, 2]
        coplanar = np.abs((true[faces] - true[first, 0]) @ normal).max(axis=1) < 0.06
        coplanar[faces == first] = True
        group, faces = faces[coplanar], faces[~coplanar]
        u0, u1 = _first_run(along[group])
        if u1 > zone - 12 and u0 < 0.5 and top - heights[first] < min(0.8, chord - 0.1):
            # A flush plate lies in the plane of the chord's top, which may be drawn in panels.
            group = group[along[group].min(axis=1) < u0 + 0.1]
            u1 = float(along[group].max())
        group = group[along[group].min(axis=1) < u1]
        y0, y1 = float(true[group, :, 1].min()), float(true[group, :, 1].max())
        drop = top - float(level[group, :, 2].min() + level[group, :, 2].max()) / 2
        if u1 - u0 < 0.9 or y1 - y0 < 1.2 or u1 > zone - 12:
            continue
        height = float(level[group, :, 2].min())
        # At the very end, a bottom chord extension may run on far beneath the seat.
        if _any_between(side, u0 + 0.3, height - (2.5 if u0 < 6 else np.inf), height - 0.12):
            continue
        if u0 < 0.5 and drop < min(0.8, chord - 0.1):
            flush.append((first, group, u0, u1, y0, y1, 0.0))
        elif drop > chord - 0.1 and drop > 0.9:
            standard.append((first, group, u0, u1, y0, y1, drop))
    if not flush and not standard:
        return _unmodelled(y, chord_width, top + slope * (length if end else 0), sign * slope)

    first, group, u0, u1, y0, y1, drop = (flush or standard)[0]
    along_x, along_y = (-normals[first, :2] / normals[first, 2]).tolist()
    ax, ay, az = true[first, 0].tolist()
    z = az + along_x * ((length - u0 if end else u0) - ax) + along_y * ((y0 + y1) / 2 - ay)
    above = true[:, :, 2] - az - along_x * (true[:, :, 0] - ax) - along_y * (true[:, :, 1] - ay)
    edges = _edges(np.stack([along, above], axis=2))
    edges = edges[(edges[:, :, 1].min(axis=1) < 0) & (edges[:, :, 0].min(axis=1) < u1 + 30)]
    steel = np.stack([along, true[:, :, 1] - (y0 + y1) / 2, above], axis=2)
    corners = np.concatenate([steel[(above < -0.06) & (above > -4)], *slice_mesh(steel, above + 0.06)])[:, :2]
    seat: SeatType = "flush" if flush else "standard"
    bevels = _bevels(along[group], true[group, :, 1])
    return EndForm(seat, u0, u1, y0, y1, z, sign * along_x, along_y, drop, edges, corners, bevels)


def _bevels(along: Floats, across: Floats) -> tuple[float, float]:
    """From how far the faces reach along each of their two sides."""
    left, right = along[across < across.min() + 0.05], along[across > across.max() - 0.05]
    if min(np.ptp(left), np.ptp(right)) < 0.9:
        return 0.0, 0.0
    width = float(np.ptp(across))
    return round(float(right.min() - left.min()) / width, 3), round(float(right.max() - left.max()) / width, 3)


def _first_run(along: Floats) -> tuple[float, float]:
    """The outermost stretch that faces cover without a break."""
    spans = sorted(zip(along.min(axis=1).tolist(), along.max(axis=1).tolist(), strict=True))
    start, stop = spans[0]
    for low, high in spans:
        if low <= stop + 0.1:
            stop = max(stop, high)
    return start, stop
