"""What one piece of a service takes of one joist, measured in the frame of the joist's envelope."""

import math
from collections.abc import Iterator
from functools import cached_property

import numpy as np
import shapely

from ...calc.case import LENGTH_SLACK
from ...calc.services.openings import WEB_THICKNESS
from ...model.members import Joist, Service
from ...model.shapes.joist_envelope import Envelope
from ...model.shapes.service_form import CIRCLE, SQUARE, Section, Straight, section_at, straight
from ...model.shapes.solid import Floats, slice_mesh

Bounds = tuple[float, float, float, float]
"""The least x and z, then the greatest."""

WEB = WEB_THICKNESS / 2
_BALL = (0.0, 0.4, 0.7, 0.9, 1.0)
"""Where insulation on a bent piece is sampled, as shares of its thickness square to the web."""
_SQUARELY = (0.0, 1.0, 0.0)


def outline(points: Floats) -> shapely.Geometry:
    return shapely.convex_hull(shapely.linestrings(points))


def _clipped(edges: Floats, half: float) -> Floats:
    """The ends (x, z) of what lies of some edges within `half` of the web's plane."""
    y = edges[:, :, 1]
    edges = edges[((y[:, 0] < half) | (y[:, 1] < half)) & ((y[:, 0] > -half) | (y[:, 1] > -half))]
    y, step = edges[:, :, 1], edges[:, 1] - edges[:, 0]
    back = (np.minimum(np.maximum(y, -half), half) - y) / np.where(step[:, 1:2] == 0, 1, step[:, 1:2])
    return (edges[:, :, ::2] + back[:, :, None] * step[:, None, ::2]).reshape(-1, 2)


class Passage:
    """One pass of a piece through a joist. Each view of it holds what is within `half` of the web's plane."""

    run: tuple[float, ...]
    section: Section | None
    """Without `insulation`, which is the thickness that is stated but not drawn. None where it cannot be told."""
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

    def bounds(self, half: float) -> Bounds | None:
        if half not in self._bounds:
            points = self.view(half) if self.sides[0] < half and self.sides[1] > -half else ()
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
        self.rolled = form.section.shape != "round" and abs(self._wide[2]) > 1e-3
        ends = (form.ends @ turn + shift).tolist()
        self._start = ends[0]
        (a, b), (c, d) = sorted(
            (y - reach, y + reach)
            for (_, y, _), (u, v) in zip(ends, form.mitres.tolist(), strict=True)
            for reach in [self._grown.reach(self._wide[1] + u * run[1], self._high[1] + v * run[1])]
        )
        self.sides, self._through = (a, max(b, d)), min(-b, c)
        self._square = abs(run[1]) > 1 - 1e-6 and b - a < 0.05 and d - c < 0.05

    @cached_property
    def _edges(self) -> Floats:
        return self._form.edges(self.insulation) @ self._turn + self._shift

    def view(self, half: float) -> Floats:
        return _clipped(self._edges, half)

    def bounds(self, half: float) -> Bounds | None:
        if half > self._through and not (self._square and self.sides[0] < half and self.sides[1] > -half):
            return super().bounds(half)
        (x, wide, dx), (z, high, dz) = self._in_plane
        return x - wide - half * dx, z - high - half * dz, x + wide + half * dx, z + high + half * dz

    def holds(self, other: Passage) -> bool:
        """Whether another piece is on its axis and no larger, both being round or both rectangular."""
        if not isinstance(other, StraightPassage) or other.rolled or other._grown.shape != self._grown.shape:
            return False
        parallel = abs(sum(a * b for a, b in zip(self.run, other.run, strict=True))) > 1 - 1e-6
        if not parallel or self._grown.shape == "oval" or abs(self.run[1]) < 0.05:
            return False
        pairs = zip(self._in_plane, other._in_plane, strict=True)
        return all(abs(ours[0] - theirs[0]) < 0.01 and theirs[1] < ours[1] + 0.01 for ours, theirs in pairs)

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
        self._edges = np.stack([part, part[:, [1, 2, 0]]], axis=2).reshape(-1, 2, 3)
        y = part[:, :, 1]
        near, far = float(y.min()), float(y.max())
        self.sides = near - insulation, far + insulation
        inset = min(0.3, (far - near) / 2)
        cut = slice_mesh(part, y - min(max(0.0013, near + inset), far - inset))
        cut = (cut if len(cut) else part).reshape(-1, 3)
        low, high = cut.min(axis=0), cut.max(axis=0)
        width, _, height = (high - low).tolist()
        found = section_at(triangles, (low + high) / 2, 0.6 * math.hypot(width, height) + 0.5)
        self.run, self.section = (tuple(found[0].tolist()), found[1]) if found else (_SQUARELY, None)
        if width > 3 * max(float(np.ptp(triangles[:, :, 1])), height) and not (found and abs(self.run[1]) > 0.5):
            self.run = 1.0, 0.0, 0.0
        elif self.section and self.section.shape != "rectangular" and abs(self.run[1]) > 0.5:
            true = self.section.height * math.hypot(1, self.run[2] / self.run[1])
            self.facets = min(max((true - height) / 2, 0), 0.03 * self.section.height)

    def view(self, half: float) -> Floats:
        if not (grow := self.insulation):
            return _clipped(self._edges, half)
        around = CIRCLE[::2] if self.section and self.section.shape != "rectangular" else SQUARE
        layers = [np.empty((0, 2))]
        for share in _BALL:
            if len(points := _clipped(self._edges, half + share * grow)):
                corners = shapely.get_coordinates(outline(points))
                layers.append((corners[:, None] + around * grow * math.sqrt(1 - share**2)).reshape(-1, 2))
        return np.concatenate(layers)


def passages(service: Service, insulation: float, joist: Joist, envelope: Envelope) -> Iterator[Passage]:
    """A straight piece passes once at most. A bent one may come back."""
    body, (c, s), half = service.body, joist.body.direction, envelope.half_width
    u, v = c * body.direction[0] + s * body.direction[1], c * body.direction[1] - s * body.direction[0]
    turn = np.array([[u, v, 0], [-v, u, 0], [0, 0, 1]]) @ envelope.axes.T
    shift = envelope.axes @ (joist.body.to_local(*body.origin) - envelope.origin)
    if form := straight(body.shape):
        found = StraightPassage(service, insulation, form, turn, shift)
        near, far = found.sides
        if near >= half or far <= -half:
            return
        # Nothing in a solid box tells its run. A short one that passes right through runs that way.
        short = form.length < (3 if abs(found.run[2]) < 0.5 else 1.5) * (far - near - 2 * insulation)
        stub = form.section.shape == "rectangular" and short and abs(found.run[1]) < 0.05
        if not (stub and min(-near, far) - insulation > WEB):
            yield found
            return
    triangles = (body.shape.vertices @ turn + shift)[body.shape.faces]
    for part in _parts(triangles, half + insulation):
        yield BentPassage(service, insulation, triangles, part)


def _parts(triangles: Floats, half: float) -> Iterator[Floats]:
    """The triangles near the web's plane, in one lot for each time that the piece comes there."""
    y = triangles[:, :, 1]
    near = triangles[(y.min(axis=1) < half) & (y.max(axis=1) > -half)]
    if not len(near):
        return
    near = near[near[:, :, 0].min(axis=1).argsort()]
    starts, stops = near[:, :, 0].min(axis=1), np.maximum.accumulate(near[:, :, 0].max(axis=1))
    gaps = []
    for i in np.flatnonzero(starts[1:] > stops[:-1] + 0.01).tolist():
        between = slice_mesh(triangles, triangles[:, :, 0] - (starts[i + 1] + stops[i]) / 2)[:, :, 1]
        if not len(between) or between.min() > 0 or between.max() < 0:  # Otherwise the gap is its bore.
            gaps.append(i + 1)
    yield from np.split(near, gaps)
