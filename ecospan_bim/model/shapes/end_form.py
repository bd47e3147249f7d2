"""Finding the seat at one end of an open-web joist, from the joist's mesh. Lengths are in inches."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .solid import Floats, Ints, Shape, edges_of, positions_at, slice_mesh

SeatType = Literal["standard", "flush", "unmodelled"]

BESIDE_CORNER = 0.011
"""Inches. An outline is sampled this far above and below each corner, as corners are rounded to 0.01 in."""
_LYING_NORMAL_Z, _LYING_NORMAL_Y = 0.7, 0.2
"""Of a unit normal. A face lies flat if it slopes under 45 degrees and is rolled under about 12."""
_SEAT_SLOPE_TOLERANCE = 0.04
"""Rise over run. A seat's underside is level, or parallel to the chords, within this."""
_SAME_PLANE = 0.06
"""Inches. Steel this near the plane of a seat's underside is in that plane, and not below it."""
_END_ZONE, _END_ZONE_SHARE = 96.0, 0.4
"""Inches from the tip, and share of the length, within which a seat is sought. A top chord may be extended past it."""
_END_ZONE_MARGIN = 12.0
"""Inches. A face that runs this near to the inner limit of the end zone is a chord's, and not a seat's."""
_DEEPEST_SEAT = 10.5
"""Inches below the top of the top chord. A lower face is no seat."""
_BOTTOM_CHORD_ZONE = 1.4
"""Inches above the joist's underside. A face in this zone is the bottom chord's."""
_MIN_FACE_LENGTH = 0.4
"""Inches along the joist. A shorter triangle is ignored."""
_MIN_SEAT_LENGTH, _MIN_SEAT_WIDTH, _MIN_SEAT_DEPTH = 0.9, 1.2, 0.9
"""Inches. A smaller face is no seat, and a shallower one is no standard seat."""
_AT_TIP = 0.5
"""Inches. A flush seat's plate starts within this of the joist's tip."""
_THICKEST_FLUSH_PLATE = 0.8
"""Inches from the top of the top chord to the plate's underside."""
_CHORD_TOLERANCE = 0.1
"""Inches. A face this near to the top chord's underside is level with it."""
_FACE_JOINT = 0.1
"""Inches. Faces with a smaller break between them are one."""
_PROBE_INSET, _PROBE_START = 0.3, 0.12
"""Inches in from a seat's outer edge, and down from its underside, at which steel beneath it is looked for."""
_NEAR_TIP, _CLEAR_AT_TIP = 6.0, 2.5
"""Inches. A seat this near the tip need be clear only this far down, as a bottom chord extension may run beneath it."""
_SIDE_VIEW_LENGTH = 30.0
"""Inches past the seat's heel for which the side view is kept."""
_PLAN_DEPTH = 4.0
"""Inches below the seat within which steel counts in the plan, from which a flush seat's gap is measured."""
_ON_SIDE = 0.05
"""Inches. A corner this near to a seat's side is on it."""
_OUTERMOST_FIRST = 1e-3
"""Height added per inch from the tip, so that the outermost of faces at one level is taken first."""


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
        return positions_at(self.edges, drops, np.inf).min(axis=1, initial=np.inf)

    @cached_property
    def outline(self) -> tuple[Floats, Floats]:
        """Heights below the seat, rising, and the steel's least u at each."""
        corners = np.unique(self.edges[:, :, 1].round(2))
        drops = np.unique(np.concatenate([corners - BESIDE_CORNER, corners + BESIDE_CORNER, [-_SAME_PLANE]]))
        drops = drops[drops <= -_SAME_PLANE]
        reach = self.reach(drops)
        return drops[np.isfinite(reach)], reach[np.isfinite(reach)]

    @cached_property
    def nearest_steel(self) -> float:
        """The least u of any steel below the seat."""
        return float(self.outline[1].min(initial=np.inf))


class LevelledJoist(NamedTuple):
    """A joist's `triangles` with its slope and roll taken out, and the levels of its two outer faces among them."""

    shape: Shape
    triangles: Floats
    slope: float
    top: float
    bottom: float
    top_chord: float
    """The top chord's height."""


class _Underside(NamedTuple):
    """Triangles in one plane that may be a seat's underside. `first` is the one that gives the plane."""

    first: int
    faces: Ints
    u0: float
    u1: float
    y0: float
    y1: float
    drop: float
    """How far it lies below the top of the top chord."""


def lies_flat(normals: Floats) -> NDArray[np.bool_]:
    return (np.abs(normals[:, 2]) > _LYING_NORMAL_Z) & (np.abs(normals[:, 1]) < _LYING_NORMAL_Y)


def unmodelled_end(y: float, width: float, z: float, slope: float) -> EndForm:
    no_edges, no_corners = np.empty((0, 2, 2)), np.empty((0, 2))
    return EndForm("unmodelled", 0, 0, y - width / 2, y + width / 2, z, slope, 0, None, no_edges, no_corners)


def seated_end(joist: LevelledJoist, end: int) -> EndForm | None:
    """Finds the seat: a short flat face near the end, with no steel beneath it. None if no seat is modelled.

    A flush seat's plate lies at the top chord's top and reaches past the chord. A standard seat hangs below
    the chord, perhaps some way in from the end where the top chord is extended.
    """
    zone = _EndZone(joist, end)
    standard = None
    for underside in zone.undersides():
        if not zone.could_bear(underside):
            continue
        if zone.is_flush(underside.u0, underside.drop):
            return zone.form("flush", underside._replace(drop=0.0))
        if standard is None and underside.drop > max(joist.top_chord - _CHORD_TOLERANCE, _MIN_SEAT_DEPTH):
            standard = underside
    return zone.form("standard", standard) if standard else None


class _EndZone:
    """The triangles near one end. Each has its corners' `_u`, their `_levelled` heights and their `_true` places."""

    def __init__(self, joist: LevelledJoist, end: int) -> None:
        self._joist, self._end, self._length = joist, end, joist.shape.size[0]
        self._limit = min(_END_ZONE_SHARE * self._length, _END_ZONE)
        x = joist.triangles[:, :, 0]
        u = self._length - x if end else x
        near = u.min(axis=1) < self._limit
        self._u, self._levelled = u[near], joist.triangles[near, :, 2]
        self._true, self._normals = joist.shape.triangles[near], joist.shape.normals[near]
        self._heights = self._levelled.mean(axis=1)
        self._side_view = edges_of(np.stack([self._u, self._levelled], axis=2))

    def is_flush(self, u0: float, drop: float) -> bool:
        return u0 < _AT_TIP and drop < min(_THICKEST_FLUSH_PLATE, self._joist.top_chord - _CHORD_TOLERANCE)

    def undersides(self) -> Iterator[_Underside]:
        """The outermost stretch of each plane of flat faces, from the lowest plane up."""
        faces = self._flat_faces()
        while len(faces):
            first = faces[(self._heights[faces] + _OUTERMOST_FIRST * self._u[faces].min(axis=1)).argmin()]
            normal = self._normals[first] / self._normals[first, 2]
            coplanar = np.abs((self._true[faces] - self._true[first, 0]) @ normal).max(axis=1) < _SAME_PLANE
            coplanar[faces == first] = True
            yield self._outermost(first, faces[coplanar])
            faces = faces[~coplanar]

    def _flat_faces(self) -> Ints:
        joist, normals = self._joist, self._normals
        faces = np.flatnonzero(lies_flat(normals) & (self._u.max(axis=1) < self._limit))
        rise = -normals[faces, 0] / normals[faces, 2]
        aligned = (np.abs(rise - joist.slope) < _SEAT_SLOPE_TOLERANCE) | (np.abs(rise) < _SEAT_SLOPE_TOLERANCE)
        high_enough = self._heights[faces] > max(joist.bottom + _BOTTOM_CHORD_ZONE, joist.top - _DEEPEST_SEAT)
        return faces[aligned & high_enough & (np.ptp(self._u[faces], axis=1) > _MIN_FACE_LENGTH)]

    def _outermost(self, first: int, faces: Ints) -> _Underside:
        u, top = self._u, self._joist.top
        u0, u1 = _first_run(u[faces])
        if u1 > self._limit - _END_ZONE_MARGIN and self.is_flush(u0, top - self._heights[first]):
            # A flush plate lies in the plane of the chord's top, which may be drawn in panels.
            faces = faces[u[faces].min(axis=1) < u0 + _FACE_JOINT]
            u1 = float(u[faces].max())
        faces = faces[u[faces].min(axis=1) < u1]
        y, z = self._true[faces, :, 1], self._levelled[faces]
        return _Underside(first, faces, u0, u1, float(y.min()), float(y.max()), top - float(z.min() + z.max()) / 2)

    def could_bear(self, underside: _Underside) -> bool:
        """Whether it is of a seat's size, with no steel of the joist beneath it."""
        _, faces, u0, u1, y0, y1, _ = underside
        if u1 - u0 < _MIN_SEAT_LENGTH or y1 - y0 < _MIN_SEAT_WIDTH or u1 > self._limit - _END_ZONE_MARGIN:
            return False
        height = float(self._levelled[faces].min())
        clear = _CLEAR_AT_TIP if u0 < _NEAR_TIP else np.inf
        return not _any_between(self._side_view, u0 + _PROBE_INSET, height - clear, height - _PROBE_START)

    def form(self, seat: SeatType, underside: _Underside) -> EndForm:
        first, faces, u0, u1, y0, y1, drop = underside
        true, centreline = self._true, (y0 + y1) / 2
        rise_x, rise_y = (-self._normals[first, :2] / self._normals[first, 2]).tolist()
        ax, ay, az = true[first, 0].tolist()
        x0 = self._length - u0 if self._end else u0
        z = az + rise_x * (x0 - ax) + rise_y * (centreline - ay)
        above_seat = true[:, :, 2] - az - rise_x * (true[:, :, 0] - ax) - rise_y * (true[:, :, 1] - ay)

        edges = edges_of(np.stack([self._u, above_seat], axis=2))
        edges = edges[(edges[:, :, 1].min(axis=1) < 0) & (edges[:, :, 0].min(axis=1) < u1 + _SIDE_VIEW_LENGTH)]
        steel = np.stack([self._u, true[:, :, 1] - centreline, above_seat], axis=2)
        just_below = steel[(above_seat < -_SAME_PLANE) & (above_seat > -_PLAN_DEPTH)]
        corners = np.concatenate([just_below, *slice_mesh(steel, above_seat + _SAME_PLANE)])[:, :2]
        bevels = _bevels(self._u[faces], true[faces, :, 1])
        return EndForm(seat, u0, u1, y0, y1, z, -rise_x if self._end else rise_x, rise_y, drop, edges, corners, bevels)


def _any_between(edges: Floats, u: float, low: float, high: float) -> bool:
    """Whether an edge of a side view crosses the upright line at `u` between two heights."""
    hit = edges[(edges[:, 0, 0] > u) != (edges[:, 1, 0] > u)]
    (ua, za), (ub, zb) = hit[:, 0].T, hit[:, 1].T
    heights = za + (u - ua) / (ub - ua) * (zb - za)
    return bool(((heights > low) & (heights < high)).any())


def _bevels(u: Floats, y: Floats) -> tuple[float, float]:
    """The skew of a seat's tip and heel, from how far its underside reaches along each of its two sides."""
    left, right = u[y < y.min() + _ON_SIDE], u[y > y.max() - _ON_SIDE]
    if min(np.ptp(left), np.ptp(right)) < _MIN_SEAT_LENGTH:
        return 0.0, 0.0
    width = float(np.ptp(y))
    return round(float(right.min() - left.min()) / width, 3), round(float(right.max() - left.max()) / width, 3)


def _first_run(u: Floats) -> tuple[float, float]:
    """The outermost stretch that faces cover without a break."""
    spans = sorted(zip(u.min(axis=1).tolist(), u.max(axis=1).tolist(), strict=True))
    start, stop = spans[0]
    for low, high in spans:
        if low <= stop + _FACE_JOINT:
            stop = max(stop, high)
    return start, stop
