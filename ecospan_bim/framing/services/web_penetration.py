"""The room that one piece of duct or pipe takes in one joist's web.

It is measured in the frame of the joist's envelope: x along the chords, y square to the web, and z up.
"""

import math
from collections.abc import Iterator
from functools import cached_property

import numpy as np
import shapely

from ...calc.case import LENGTH_SLACK
from ...calc.services.openings import WEB_THICKNESS
from ...model.members import Joist, Service
from ...model.shapes.joist_envelope import Envelope
from ...model.shapes.service_form import Straight, section_at, straight
from ...model.shapes.service_section import CIRCLE, SQUARE, ServiceSection
from ...model.shapes.solid import Floats, edges_of, slice_mesh

Bounds = tuple[float, float, float, float]
"""The least x and z, then the greatest."""

WEB = WEB_THICKNESS / 2
"""Inches from the web's plane to its face."""
_INSULATION_STATIONS = (0.0, 0.4, 0.7, 0.9, 1.0)
"""Where insulation on a bent piece is sampled, as shares of its thickness square to the web."""
_THROUGH_WEB, _ALONG_JOIST = (0.0, 1.0, 0.0), (1.0, 0.0, 0.0)
_PARALLEL_COSINE = 1 - 1e-6
"""Directions that agree this well, within 0.1 degrees, are parallel."""
_ROLLED_SINE = 1e-3
"""A section whose width rises more than this is rolled about its run."""
_SQUARE_END = 0.05
"""Inches. An end that spreads less than this in y is parallel to the web."""
_IN_WEB_PLANE = 0.05
"""Of a unit run. One with less of y, about 3 degrees, lies in the web's plane."""
_CROSSING, _RISING = 0.5, 0.5
"""Of a unit run. One with more of y crosses the web, and one with more of z rises, each at over 30 degrees."""
_SAME_PLACE = 0.01
"""Inches. Places or sizes that differ by less are the same."""
_CUT_OFFSET, _CUT_INSET = 0.0013, 0.3
"""Inches. A bent piece is cut this far off the web's plane, to miss vertices, and this far in from its own end."""
_SECTION_REACH, _SECTION_MARGIN = 0.6, 0.5
"""A bent piece's section is sought within this share of its cut's diagonal, plus this many inches."""
_LENGTHWISE_RATIO = 3
"""A bent piece runs along the joist if its cut is this many times longer than the piece is high or thick."""
_MAX_FACET_SHARE = 0.03
"""Of a round section's height: the most that is added for the flats of its mesh."""
_SHORT_LEVEL_BOX, _SHORT_RISING_BOX = 3, 1.5
"""Times its size through the web. A level or rising box that is shorter may really run through the web."""


def outline(points: Floats) -> shapely.Geometry:
    return shapely.convex_hull(shapely.linestrings(points))


def _clipped(edges: Floats, half: float) -> Floats:
    """Cuts edges back to within `half` of the web's plane, and returns their ends as (x, z)."""
    y = edges[:, :, 1]
    edges = edges[((y[:, 0] < half) | (y[:, 1] < half)) & ((y[:, 0] > -half) | (y[:, 1] > -half))]
    y, step = edges[:, :, 1], edges[:, 1] - edges[:, 0]
    back = (np.minimum(np.maximum(y, -half), half) - y) / np.where(step[:, 1:2] == 0, 1, step[:, 1:2])
    return (edges[:, :, ::2] + back[:, :, None] * step[:, None, ::2]).reshape(-1, 2)


class Passage:
    """One pass of a piece through a joist. Each view of it holds what is within `half` of the web's plane."""

    run: tuple[float, ...]
    section: ServiceSection | None
    """None where it cannot be told. It leaves out `insulation`, the thickness that is stated but not drawn."""
    sides: tuple[float, float]
    """The least and the greatest y."""
    facets = 0.0
    """How far the points of a view may lie inside the true curve."""

    def __init__(self, service: Service, insulation: float) -> None:
        self.service, self.insulation = service, insulation
        self._bounds: dict[float, Bounds | None] = {}

    def view(self, half: float) -> Floats:
        """Points (x, z) whose hull is its side view."""
        raise NotImplementedError

    def comes_within(self, half: float) -> bool:
        return self.sides[0] < half and self.sides[1] > -half

    def bounds(self, half: float) -> Bounds | None:
        if half not in self._bounds:
            points = self.view(half) if self.comes_within(half) else ()
            x, z = np.transpose(points).tolist() if len(points) else ((), ())
            self._bounds[half] = (min(x), min(z), max(x), max(z)) if x else None
        return self._bounds[half]

    def levels(self, half: float, start: float, stop: float) -> tuple[float, float] | None:
        """Its lowest and highest z between two places along the joist."""
        if (bounds := self.bounds(half)) is None:
            return None
        x0, z0, x1, z1 = bounds
        if x1 < start + LENGTH_SLACK or x0 > stop - LENGTH_SLACK:
            return None
        if x0 < start or x1 > stop:
            _, z0, _, z1 = (outline(self.view(half)) & shapely.box(start, z0 - 1, stop, z1 + 1)).bounds
        return z0 - self.facets, z1 + self.facets


class StraightPassage(Passage):
    """Measured on the true solid. `turn` and `shift` lead from its shape's frame to the envelope's."""

    def __init__(self, service: Service, insulation: float, form: Straight, turn: Floats, shift: Floats) -> None:
        super().__init__(service, insulation)
        self._form, self._turn, self._shift = form, turn, shift
        self._wide, self._high, run = (form.axes @ turn).tolist()
        self.section, self.run, self._grown = form.section, tuple(run), form.section.grown(insulation)
        self.rolled = form.section.shape != "round" and abs(self._wide[2]) > _ROLLED_SINE
        ends = (form.ends @ turn + shift).tolist()
        self._start = ends[0]
        near_end, far_end = sorted(map(self._end_in_y, ends, form.mitres.tolist()))
        self.sides = near_end[0], max(near_end[1], far_end[1])
        self._clear_of_ends = min(-near_end[1], far_end[0])
        """How far from the web's plane the nearer end begins."""
        square_ends = all(high - low < _SQUARE_END for low, high in (near_end, far_end))
        self._square = abs(run[1]) > _PARALLEL_COSINE and square_ends

    def _end_in_y(self, middle: list[float], mitre: list[float]) -> tuple[float, float]:
        """The least and the greatest y of one end."""
        reach = self._grown.reach(self._wide[1] + mitre[0] * self.run[1], self._high[1] + mitre[1] * self.run[1])
        return middle[1] - reach, middle[1] + reach

    @cached_property
    def _edges(self) -> Floats:
        return self._form.edges(self.insulation) @ self._turn + self._shift

    def view(self, half: float) -> Floats:
        return _clipped(self._edges, half)

    def bounds(self, half: float) -> Bounds | None:
        """By formula, unless a skew or mitred end lies within the view."""
        if half > self._clear_of_ends and not (self._square and self.comes_within(half)):
            return super().bounds(half)
        (x, wide, dx), (z, high, dz) = self._in_plane
        return x - wide - half * dx, z - high - half * dz, x + wide + half * dx, z + high + half * dz

    def holds(self, other: Passage) -> bool:
        """Whether another piece is on its axis and no larger, both being round or both rectangular."""
        if not isinstance(other, StraightPassage) or other.rolled or other._grown.shape != self._grown.shape:
            return False
        parallel = abs(sum(a * b for a, b in zip(self.run, other.run, strict=True))) > _PARALLEL_COSINE
        if not parallel or self._grown.shape == "oval" or abs(self.run[1]) < _IN_WEB_PLANE:
            return False
        pairs = zip(self._in_plane, other._in_plane, strict=True)
        return all(
            abs(ours[0] - theirs[0]) < _SAME_PLACE and theirs[1] < ours[1] + _SAME_PLACE for ours, theirs in pairs
        )

    @cached_property
    def _in_plane(self) -> list[tuple[float, float, float]]:
        """Along x and along z: its middle in the web's plane, half its size there, and its drift per unit of y."""
        wide, high, found = self._wide, self._high, []
        for i in (0, 2):
            drift = self.run[i] / self.run[1]
            reach = self._grown.reach(wide[i] - drift * wide[1], high[i] - drift * high[1])
            found.append((self._start[i] - drift * self._start[1], reach, abs(drift)))
        return found


class BentPassage(Passage):
    """Measured on the mesh. `part` holds those of its `triangles` that are at the joist."""

    def __init__(self, service: Service, insulation: float, triangles: Floats, part: Floats) -> None:
        super().__init__(service, insulation)
        self._edges = edges_of(part)
        near, far = float(part[:, :, 1].min()), float(part[:, :, 1].max())
        self.sides = near - insulation, far + insulation
        low, high = _bounds_at_web(part, near, far)
        width, _, height = (high - low).tolist()
        found = section_at(triangles, (low + high) / 2, _SECTION_REACH * math.hypot(width, height) + _SECTION_MARGIN)
        self.run, self.section = (tuple(found[0].tolist()), found[1]) if found else (_THROUGH_WEB, None)
        if self.section and abs(self.run[1]) > _CROSSING:
            if self.section.shape != "rectangular":
                true_height = self.section.height * math.hypot(1, self.run[2] / self.run[1])
                self.facets = min(max((true_height - height) / 2, 0), _MAX_FACET_SHARE * self.section.height)
        elif width > _LENGTHWISE_RATIO * max(float(np.ptp(triangles[:, :, 1])), height):
            self.run = _ALONG_JOIST

    def view(self, half: float) -> Floats:
        """Insulation is added all round the mesh, in layers parallel to the web."""
        grow = self.insulation
        if not grow:
            return _clipped(self._edges, half)
        around = CIRCLE[::2] if self.section and self.section.shape != "rectangular" else SQUARE
        layers = [np.empty((0, 2))]
        for share in _INSULATION_STATIONS:
            if len(points := _clipped(self._edges, half + share * grow)):
                corners = shapely.get_coordinates(outline(points))
                layers.append((corners[:, None] + around * grow * math.sqrt(1 - share**2)).reshape(-1, 2))
        return np.concatenate(layers)


def _bounds_at_web(part: Floats, near: float, far: float) -> tuple[Floats, Floats]:
    """The low and high corners of a cut through a bent piece, as near to the web's plane as the piece comes."""
    inset = min(_CUT_INSET, (far - near) / 2)
    cut = slice_mesh(part, part[:, :, 1] - min(max(_CUT_OFFSET, near + inset), far - inset))
    points = (cut if len(cut) else part).reshape(-1, 3)
    return points.min(axis=0), points.max(axis=0)


def _is_stub_through_web(found: StraightPassage, form: Straight) -> bool:
    """Nothing in a solid box tells its run. A short one that passes right through the web is taken to run that way."""
    if form.section.shape != "rectangular" or abs(found.run[1]) >= _IN_WEB_PLANE:
        return False
    near, far = found.sides
    ratio = _SHORT_LEVEL_BOX if abs(found.run[2]) < _RISING else _SHORT_RISING_BOX
    return form.length < ratio * (far - near - 2 * found.insulation) and min(-near, far) - found.insulation > WEB


def passages(service: Service, insulation: float, joist: Joist, envelope: Envelope) -> Iterator[Passage]:
    """A straight piece passes once at most. A bent one may come back."""
    body, (c, s), half = service.body, joist.body.direction, envelope.half_width
    u, v = c * body.direction[0] + s * body.direction[1], c * body.direction[1] - s * body.direction[0]
    turn = np.array([[u, v, 0], [-v, u, 0], [0, 0, 1]]) @ envelope.axes.T
    shift = envelope.axes @ (joist.body.to_local(*body.origin) - envelope.origin)
    if form := straight(body.shape):
        found = StraightPassage(service, insulation, form, turn, shift)
        if not found.comes_within(half):
            return
        if not _is_stub_through_web(found, form):
            yield found
            return
    triangles = (body.shape.vertices @ turn + shift)[body.shape.faces]
    for part in _parts(triangles, half + insulation):
        yield BentPassage(service, insulation, triangles, part)


def _parts(triangles: Floats, half: float) -> Iterator[Floats]:
    """The triangles near the web's plane, in one group for each place where the piece meets it."""
    y = triangles[:, :, 1]
    near = triangles[(y.min(axis=1) < half) & (y.max(axis=1) > -half)]
    if not len(near):
        return
    near = near[near[:, :, 0].min(axis=1).argsort()]
    starts, stops = near[:, :, 0].min(axis=1), np.maximum.accumulate(near[:, :, 0].max(axis=1))
    gaps = []
    for i in np.flatnonzero(starts[1:] > stops[:-1] + _SAME_PLACE).tolist():
        between = slice_mesh(triangles, triangles[:, :, 0] - (starts[i + 1] + stops[i]) / 2)[:, :, 1]
        if not len(between) or between.min() > 0 or between.max() < 0:  # Otherwise the gap is its bore.
            gaps.append(i + 1)
    yield from np.split(near, gaps)
