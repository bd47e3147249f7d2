"""The room that a joist takes: its two chords, and the web between them."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely

from ...calc.case import LENGTH_SLACK
from ...calc.services.openings import WEB_THICKNESS
from .joist_form import JoistForm, joist_form
from .solid import Floats, Shape, edges_of, per_shape, positions_at

ASSUMED_CHORD = 1.5
"""Inches. The height of a chord that is neither modelled nor stated."""
_ASSUMED_WIDTH = 4.0
"""Inches. The width of the chords of a joist that is drawn as a line."""
_BESIDE_CORNER = 0.06
"""Inches. The underside is sampled this far to each side of a corner, as corners are rounded to 0.1 in."""
_BELOW_TOP = 0.01
"""Inches. A point of the underside must be this far below the top of the top chord."""
_CHORD_TOLERANCE = 0.1
"""Inches that a face may stray outside a chord's height and still be the chord's."""
_MIN_CHORD_FACE, _LONG_CHORD_FACE = 1.0, 12.0
"""Inches. A chord is measured only if it has a face of the first length, and on faces of the second if it has them."""
_STEM_SHARE = 0.4
"""Of a chord's height. Steel further than this from its outer face is its upright legs."""
_PAST_STEM = 0.05
"""Inches. Steel this far outside the upright legs is the flanges."""


class Chord(NamedTuple):
    """Flanges `width` across and `flange` thick at the joist's outer face, and upright legs `stem` across."""

    start: float
    stop: float
    height: float
    width: float
    stem: float
    flange: float


@dataclass(frozen=True, eq=False)
class Envelope:
    """In its own frame x follows the chords, y is square to the web, and z is 0 on top of the top chord.

    `origin` and the rows of `axes` give that frame in the joist's.
    """

    origin: Floats
    axes: Floats
    depth: float
    top: Chord
    bottom: Chord
    side: Floats | None = None
    """The side view of a modelled joist's triangles."""

    @cached_property
    def half_width(self) -> float:
        return max(self.top.width, self.bottom.width, WEB_THICKNESS) / 2

    @cached_property
    def room(self) -> tuple[shapely.Geometry, shapely.Geometry]:
        """The side view, shrunk by the tolerance of a measured length, and its lower edge beyond the bottom chord."""
        points = self._underside
        room = shapely.Polygon([(points[0, 0], 0), *points.tolist(), (points[-1, 0], 0)])
        ends = points[points[:, 0] <= self.bottom.start], points[points[:, 0] >= self.bottom.stop]
        webs = shapely.MultiLineString([end for end in ends if len(end) > 1])
        return room.buffer(-LENGTH_SLACK, join_style="mitre"), webs

    @property
    def _underside(self) -> Floats:
        """The lowest steel from one tip to the other, as (x, z): seat, end web, bottom chord, end web, seat."""
        start, stop = self.bottom.start, self.bottom.stop
        found = [(start, -self.depth), (stop, -self.depth)]
        if self.side is None:
            return np.array(found)
        edges = edges_of(self.side)
        edges = edges[((edges[:, :, 0] < start) | (edges[:, :, 0] > stop)).any(axis=1)]
        corners = np.unique(np.concatenate([edges[:, 0, 0], edges[:, 1, 0], [start, stop]]).round(1))
        xs = np.concatenate([corners - _BESIDE_CORNER, corners + _BESIDE_CORNER])
        xs = xs[(xs < start) | (xs > stop)]
        lowest = positions_at(edges[:, :, ::-1], xs, np.inf).min(axis=1, initial=np.inf)
        found += [(x, z) for x, z in zip(xs.tolist(), lowest.tolist(), strict=True) if z < -_BELOW_TOP]
        return np.array(sorted(found))


def _frame(form: JoistForm, width: float) -> tuple[Floats, Floats]:
    along = np.array([1, 0, form.slope]) / math.hypot(1, form.slope)
    up = np.array([-form.slope, -form.roll, 1]) / math.hypot(1, form.slope, form.roll)
    across = np.array([up[1] * along[2], up[2] * along[0] - up[0] * along[2], -up[1] * along[0]])
    return np.array([0, form.y, form.top + form.roll * (form.y - width / 2)]), np.array([along, across, up])


def _chord(triangles: Floats, inward: Floats, height: float, otherwise: Chord) -> Chord:
    """`inward` is each corner's distance from the chord's outer face. Only long faces count, which leaves out webs."""
    x = triangles[:, :, 0]
    in_chord = ((inward > -_CHORD_TOLERANCE) & (inward < height + _CHORD_TOLERANCE)).all(axis=1)
    lengths = np.where(in_chord, np.ptp(x, axis=1), 0)
    if lengths.max() < _MIN_CHORD_FACE:
        return otherwise
    long = lengths >= min(_LONG_CHORD_FACE, lengths.max() / 2)
    x, y, inward = x[long], np.abs(triangles[long, :, 1]), inward[long]
    stem = float(y[inward > _STEM_SHARE * height].max(initial=0)) or float(y.max())
    flange = float(inward[y > stem + _PAST_STEM].max(initial=0)) or height
    start, stop = min(float(x.min()), otherwise.start), max(float(x.max()), otherwise.stop)
    return Chord(start, stop, height, 2 * float(y.max()), 2 * stem, flange)


def _block(form: JoistForm, start: float, stop: float, z: float, height: float) -> Chord:
    """A solid chord between two values of the joist's x, at a level of the envelope."""
    width, stretch = form.chord_width or _ASSUMED_WIDTH, math.hypot(1, form.slope)
    return Chord(start * stretch + z * form.slope, stop * stretch + z * form.slope, height, width, width, height)


@per_shape
def modelled_envelope(shape: Shape) -> Envelope:
    """For a joist with an open web."""
    form = joist_form(shape)
    origin, axes = _frame(form, shape.size[1])
    depth, tilt = form.depth or 0.0, float(axes[2, 2])
    triangles = ((shape.vertices - origin) @ axes.T)[shape.faces]
    z = triangles[:, :, 2]
    top = _block(form, 0, form.length, 0, form.top_chord * tilt)
    bottom = _block(form, *form.bottom_extent, -depth, form.bottom_chord * tilt)
    top, bottom = _chord(triangles, -z, top.height, top), _chord(triangles, z + depth, bottom.height, bottom)
    return Envelope(origin, axes, depth, top, bottom, triangles[:, :, ::2])


def assumed_envelope(form: JoistForm, depth: float, top: float, bottom: float) -> Envelope:
    """For a box or a line, with chords of the given heights from end to end."""
    chords = _block(form, 0, form.length, 0, top), _block(form, 0, form.length, 0, bottom)
    return Envelope(*_frame(form, 0), depth, *chords)
