"""Finding the top of a support in one cut along a joist. Heights are above the seat's underside."""

from dataclasses import dataclass
from typing import NamedTuple

from ...model.shapes.solid import Floats

Interval = tuple[float, float]

_STEEPEST_TOP = 0.4
"""Rise over run. A steeper face is a side, on which nothing bears."""
_MIN_RUN = 1e-4
"""Inches. A segment that advances less in u is upright."""
_MIN_UNDER_SEAT = 0.02
"""Inches. A face that reaches less far under the seat is not under it."""
_MIN_RISE_PAST = 1.0
"""Inches above the seat. A wall or column runs past the seat only if it reaches this, and the joist's top."""
_AT_JOIST_TOP = 0.05
"""Inches. A face this near to the joist's top is level with it."""
_ABOVE_FOOT, _DEEPEST_POCKET = 0.1, 4.0
"""Inches. The floor of a pocket is at least this far above the wall's foot, and at most this far below the seat."""
_SHEET = 0.15
"""Inches. Faces this near to one level may be the two sides of a thin sheet, or the facets of a round corner."""
_MIN_COVER_LENGTH, _MIN_COVER_HEIGHT = 1e-3, 0.01
"""Inches. One face covers another if it overlaps it by this much, and lies this much higher."""
_SAME_PLANE, _SAME_SLOPE = 0.03, 0.03
"""Inches, and rise over run. Faces that agree within both are parts of one top."""
_WIDEST_GAP = 2.1
"""Inches. A top runs on over such a gap, as between the chord angles of a joist girder or the layers of a wall."""
_LARGEST_CORNER = 2.5
"""Inches. The support's side is sought this far out and down from the edge of its flat, past a round corner."""


@dataclass(frozen=True, slots=True)
class SupportTop:
    """Its flat runs in u from `outer` to `face`, and `side` is past any round corner."""

    under_seat: tuple[Interval, ...]
    outer: float
    face: float
    side: float
    seat_height: float
    """The seat's height over it: 0 where they touch or cross, and where the support `runs_past` the seat."""
    slope: float
    runs_past: bool


class _CutFace(NamedTuple):
    """A face of the support as the cut shows it, from its outer end to its inner end."""

    u0: float
    z0: float
    u1: float
    z1: float

    @property
    def run(self) -> float:
        return self.u1 - self.u0

    @property
    def slope(self) -> float:
        return (self.z1 - self.z0) / (self.u1 - self.u0)

    def height(self, u: float) -> float:
        u0, z0, u1, z1 = self
        return z0 + (z1 - z0) * (u - u0) / (u1 - u0)

    def covers(self, lower: "_CutFace") -> bool:
        start, stop = max(self.u0, lower.u0), min(self.u1, lower.u1)
        middle = (start + stop) / 2
        return stop - start > _MIN_COVER_LENGTH and self.height(middle) > lower.height(middle) + _MIN_COVER_HEIGHT

    def is_in_line_with(self, other: "_CutFace") -> bool:
        apart = max(abs(self.z0 - other.height(self.u0)), abs(self.z1 - other.height(self.u1)))
        return apart < _SAME_PLANE and abs(self.slope - other.slope) < _SAME_SLOPE


def find_top(cut: Floats, seat: Interval, joist_top: float | None, seat_slope: float) -> SupportTop | None:
    """The top that lies under or over the seat, or None if the support has none there.

    `joist_top` is given for a wall or column, which may run up past the joist.
    """
    faces = [_CutFace(a, b, c, d) if a < c else _CutFace(c, d, a, b) for a, b, c, d in cut.reshape(-1, 4).tolist()]
    lying = [face for face in faces if face.run > _MIN_RUN and abs(face.slope + seat_slope) < _STEEPEST_TOP]
    levels = _levels_at_seat(lying, seat)
    if not levels:
        return None
    level, runs_past = _bearing_level([z for z, _ in levels], joist_top)
    main = _main_face([face for z, face in levels if abs(z - level) < _SHEET])
    flat = [face for face in lying if face.is_in_line_with(main)]
    under_seat = _clipped(flat, seat)
    if not under_seat:
        return None
    outer, inner = _flat_extent(main, flat)
    seat_height = 0.0 if runs_past else _seat_height(main, under_seat)
    return SupportTop(under_seat, outer, inner, _side(faces, main, inner), seat_height, main.slope, runs_past)


def _levels_at_seat(faces: list[_CutFace], seat: Interval) -> list[tuple[float, _CutFace]]:
    """The faces that overlap the seat in plan, each with its height in the middle of the overlap."""
    levels = []
    for face in faces:
        start, stop = max(face.u0, seat[0]), min(face.u1, seat[1])
        if stop - start > _MIN_UNDER_SEAT:
            levels.append((face.height((start + stop) / 2), face))
    return levels


def _clipped(faces: list[_CutFace], seat: Interval) -> tuple[Interval, ...]:
    start, stop = seat
    return tuple((max(face.u0, start), min(face.u1, stop)) for face in faces if face.u0 < stop and face.u1 > start)


def _bearing_level(levels: list[float], joist_top: float | None) -> tuple[float, bool]:
    """The highest level, or the floor of a pocket in a taller support; and whether the support runs past with none."""
    highest = max(levels)
    if joist_top is None or highest <= (past := max(joist_top, _MIN_RISE_PAST) - _AT_JOIST_TOP):
        return highest, False
    lowest_pocket = max(min(levels) + _ABOVE_FOOT, -_DEEPEST_POCKET)
    pockets = [z for z in levels if lowest_pocket < z < past]
    return (min(pockets), False) if pockets else (highest, True)


def _main_face(faces: list[_CutFace]) -> _CutFace:
    """The longest face is the flat between round corners, unless it is the underside of a thin sheet."""
    uncovered = (face for face in faces if not any(other.covers(face) for other in faces))
    return max(uncovered, key=lambda face: face.run, default=faces[0])


def _flat_extent(main: _CutFace, flat: list[_CutFace]) -> Interval:
    """How far the top runs each way from its main face, over narrow gaps."""
    outer, inner = main.u0, main.u1
    for face in sorted(flat):
        if face.u0 <= inner + _WIDEST_GAP:
            inner = max(inner, face.u1)
    for face in sorted(flat, key=lambda face: -face.u1):
        if face.u1 >= outer - _WIDEST_GAP:
            outer = min(outer, face.u0)
    return outer, inner


def _seat_height(main: _CutFace, under_seat: tuple[Interval, ...]) -> float:
    """Taken where the seat is nearest to the top."""
    start, stop = min(low for low, _ in under_seat), max(high for _, high in under_seat)
    at_start, at_stop = main.height(start), main.height(stop)
    return 0.0 if at_start * at_stop <= 0 else -min(at_start, at_stop, key=abs)


def _side(faces: list[_CutFace], main: _CutFace, edge: float) -> float:
    corners = [corner for face in faces for corner in (face[:2], face[2:])]
    rounded = [u for u, z in corners if edge < u < edge + _LARGEST_CORNER and 0 < main.height(u) - z < _LARGEST_CORNER]
    return max(rounded, default=edge)
