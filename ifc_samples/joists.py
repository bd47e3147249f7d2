"""The shape of an open-web joist.

A joist runs between two work points, which lie on its supports' centrelines at the top of its top chord.
Each seat is set out from `face`: the distance along the joist from the work point to the support's face.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

from . import sections
from .geometry import Point, Prism, Section, Shape, bar


@dataclass(frozen=True)
class Chords:
    """The double angles, as leg and thickness. The web's rods fill the gap between them."""

    top: tuple[float, float] = (1.5, 0.155)
    bottom: tuple[float, float] = (2.0, 0.137)
    gap: float = 0.5


@dataclass(frozen=True)
class Standard:
    """An underslung seat of two angles. Its underside is level, `depth` below the work point."""

    face: float
    bearing: float = 4.0  # How far the seat reaches past the face. Negative stops short of it.
    depth: float = 4.5
    width: float = 3.5
    length: float = 6.0
    extension: float = 0.0  # How far the top chord runs on past the seat.
    setback: float = 18.0  # From the face to the bottom chord. Negative runs into the support.


@dataclass(frozen=True)
class Flush:
    """A top plate that lies on the top chord and the support, over a vertical plate `gap` clear of the face."""

    face: float
    bearing: float = 2.5
    gap: float = 0.5
    width: float = 4.0
    thickness: float = 0.375
    setback: float = 18.0


Seat = Standard | Flush

_VERTICAL_PLATE = 0.25
_PLATE_DEPTH = 3.0
_PLATE_LAP = 4.0  # Of the top plate on the chord.
_PROJECTION = 0.25  # Between the vertical plate and the end of the chord.


@lru_cache(maxsize=4096)
def open_web(length: float, slope: float, depth: float, chords: Chords, start: Seat, end: Seat) -> Shape:
    """A joist along x, the top of its top chord at z = 0. `length` is along the slope, which is rise over run."""
    top = (_chord_end(start), 0.0, 0.0), (length - _chord_end(end), 0.0, 0.0)
    bottom = (start.face + start.setback, 0.0, -depth), (length - end.face - end.setback, 0.0, -depth)
    (top_leg, top_thickness), (bottom_leg, bottom_thickness) = chords.top, chords.bottom
    parts = [("Top chord", bar(a, *top)) for a in _pair(top_leg, -top_leg, top_thickness, chords.gap)]
    parts += [("Bottom chord", bar(a, *bottom)) for a in _pair(bottom_leg, bottom_leg, bottom_thickness, chords.gap)]
    parts += [("Web", rod) for rod in _web(length, depth, chords, start, end)]
    for seat, at, inward in ((start, 0.0, 1), (end, length, -1)):
        if isinstance(seat, Flush):
            parts += [("Seat plate", plate) for plate in _plates(seat, at, inward)]
        else:
            parts += [("Seat angle", angle) for angle in _angles(seat, at, inward, slope, chords)]
    return Shape(tuple(prism for _, prism in parts), length, tuple((name, Shape((prism,))) for name, prism in parts))


def _pair(across: float, up: float, thickness: float, gap: float) -> list[Section]:
    return [sections.angle(side * across, up, thickness, side * gap / 2) for side in (1, -1)]


def _chord_end(seat: Seat) -> float:
    if isinstance(seat, Flush):
        return seat.face + seat.gap + _VERTICAL_PLATE + _PROJECTION
    return seat.face - seat.bearing - seat.extension


def _web(length: float, depth: float, chords: Chords, start: Seat, end: Seat) -> Iterator[Prism]:
    """A Warren truss of rods, whose end diagonals start clear of the supports."""
    first, last = (max(_chord_end(seat), seat.face) + 1 for seat in (start, end))
    left, right = first + 18, length - last - 18
    steps = 2 * max(1, round((right - left) / max(19 if depth < 16 else 24, 1.5 * depth)))
    stations = [first, *(left + (right - left) * i / steps for i in range(steps + 1)), length - last]
    levels = -chords.top[0] / 2, chords.bottom[0] / 2 - depth
    nodes = [(x, 0.0, levels[i % 2]) for i, x in enumerate(stations)]
    rod = sections.circle(chords.gap, 6)
    return (bar(rod, a, b) for a, b in pairwise(nodes))


def _plates(seat: Flush, at: float, inward: int) -> Iterator[Prism]:
    outside = seat.face + seat.gap
    for near, far, z, height in (
        (seat.face - seat.bearing, _chord_end(seat) + _PLATE_LAP, seat.thickness / 2, seat.thickness),
        (outside, outside + _VERTICAL_PLATE, -_PLATE_DEPTH / 2, _PLATE_DEPTH),
    ):
        yield bar(sections.rectangle(seat.width, height), (at + inward * near, 0, z), (at + inward * far, 0, z))


def _angles(seat: Standard, at: float, inward: int, slope: float, chords: Chords) -> Iterator[Prism]:
    sin, cos = math.sin(math.atan(slope)), math.cos(math.atan(slope))

    def underside(distance: float) -> Point:
        run = inward * distance
        return at + run * cos - seat.depth * sin, 0.0, -run * sin - seat.depth * cos

    tip = seat.face - seat.bearing
    heel = tip + max(seat.length, seat.bearing)
    height = max(seat.depth - chords.top[0] + max(inward * slope * tip, inward * slope * heel), 0.5)
    for section in _pair((seat.width - chords.gap) / 2, height, 0.1875, chords.gap):
        yield bar(section, underside(tip), underside(heel))
