"""What one piece of a service takes of one joist, measured in the frame of the joist's envelope."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from ..calc.case import LENGTH_SLACK
from ..calc.services import WEB_THICKNESS
from ..model.joist_envelope import Envelope
from ..model.members import Joist, Service
from ..model.service_form import CIRCLE, SQUARE, Section, section_at, straight
from ..model.solid import Floats, slice_mesh

_BALL = (0.0, 0.4, 0.7, 0.9, 1.0)
"""Where insulation on a bent piece is sampled, as shares of its thickness square to the web."""


def clipped(edges: Floats, half: float) -> Floats:
    """The side view (x, z) of what lies of some edges within `half` of the web's plane, shaped (n, 2, 2)."""
    y = edges[:, :, 1]
    edges = edges[((y[:, 0] < half) | (y[:, 1] < half)) & ((y[:, 0] > -half) | (y[:, 1] > -half))]
    y, step = edges[:, :, 1], edges[:, 1] - edges[:, 0]
    back = (np.minimum(np.maximum(y, -half), half) - y) / np.where(step[:, 1:2] == 0, 1, step[:, 1:2])
    return edges[:, :, ::2] + back[:, :, None] * step[:, None, ::2]


@dataclass(eq=False)
class Passage:
    """One pass of a piece through a joist. `section` is None where it cannot be told, and leaves out `insulation`."""

    service: Service
    insulation: float
    edges: Floats
    run: Floats
    section: Section | None
    true: bool = False
    """Whether the edges are those of a straight piece's true solid, with its insulation."""
    rolled: bool = False
    facets: float = 0.0
    """How far a faceted mesh may lie inside the true curve."""

    def __post_init__(self) -> None:
        self._views: dict[float, Floats] = {}

    def within(self, width: float) -> Floats:
        """Points (x, z) whose hull is its side view, within a width about the web's plane."""
        if width not in self._views:
            half, grow = max(width / 2 - LENGTH_SLACK, 0.01) if width != WEB_THICKNESS else width / 2, self.insulation
            if self.true or not grow:
                self._views[width] = clipped(self.edges, half).reshape(-1, 2)
            else:
                around = CIRCLE[::3] if self.section and self.section.shape != "rectangular" else SQUARE
                layers = [
                    _hull(clipped(self.edges, half + share * grow))[:, None] + around * grow * math.sqrt(1 - share**2)
                    for share in _BALL
                ]
                self._views[width] = np.concatenate(layers).reshape(-1, 2)
        return self._views[width]

    @cached_property
    def web(self) -> Floats:
        return self.within(WEB_THICKNESS)

    @cached_property
    def sides(self) -> tuple[float, float]:
        """The least and the greatest y."""
        y, grow = self.edges[:, :, 1], 0 if self.true else self.insulation
        return float(y.min()) - grow, float(y.max()) + grow

    def levels(self, width: float, start: float, stop: float) -> tuple[float, float] | None:
        """Its lowest and highest z within a width, between two places along the joist."""
        points = self.within(width)
        if not len(points):
            return None
        (x0, z0), (x1, z1) = points.min(axis=0).tolist(), points.max(axis=0).tolist()
        if x1 < start + LENGTH_SLACK or x0 > stop - LENGTH_SLACK:
            return None
        if x0 < start or x1 > stop:
            _, z0, _, z1 = (outline(points) & shapely.box(start, z0 - 1, stop, z1 + 1)).bounds
        return z0 - self.facets, z1 + self.facets


def outline(points: Floats) -> shapely.Geometry:
    return shapely.convex_hull(shapely.linestrings(points))


def _hull(edges: Floats) -> Floats:
    return shapely.get_coordinates(outline(edges.reshape(-1, 2))) if len(edges) else np.empty((0, 2))


def passages(service: Service, insulation: float, joist: Joist, envelope: Envelope) -> Iterator[Passage]:
    """A straight piece passes once at most. A bent one may come back."""
    body, (c, s) = service.body, joist.body.direction
    u, v = c * body.direction[0] + s * body.direction[1], c * body.direction[1] - s * body.direction[0]
    turn = np.array([[u, v, 0], [-v, u, 0], [0, 0, 1]]) @ envelope.axes.T
    shift = envelope.axes @ (joist.body.to_local(*body.origin) - envelope.origin)
    half = max(envelope.top.width, envelope.bottom.width, WEB_THICKNESS) / 2
    if form := straight(body.shape):
        if (key := (passages, insulation)) not in body.shape.derived:
            body.shape.derived[key] = form.edges(insulation).reshape(-1, 3)
        edges, axes = (body.shape.derived[key] @ turn + shift).reshape(-1, 2, 3), form.axes @ turn
        rolled = form.section.shape != "round" and abs(axes[0, 2]) > 1e-3
        found = Passage(service, insulation, edges, axes[2], form.section, True, rolled)
        low, high = found.sides
        if low >= half or high <= -half:
            return
        # Nothing in a solid box tells its run. A short one that passes right through runs that way.
        stub = form.section.shape == "rectangular" and form.length < 3 * (high - low - 2 * insulation)
        if not (stub and abs(axes[2, 1]) < 0.5 and low + insulation < -half and high - insulation > half):
            yield found
            return
    triangles = (body.shape.vertices @ turn + shift)[body.shape.faces]
    for part in _parts(triangles, half + insulation):
        yield _bent(service, insulation, triangles, part)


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


def _bent(service: Service, insulation: float, triangles: Floats, part: Floats) -> Passage:
    edges = np.stack([part, part[:, [1, 2, 0]]], axis=2).reshape(-1, 2, 3)
    y = part[:, :, 1]
    inset = min(0.3, float(y.max() - y.min()) / 2)
    plane = min(max(0.0013, float(y.min()) + inset), float(y.max()) - inset)
    cut = slice_mesh(part, y - plane).reshape(-1, 3)
    if not len(cut):
        cut = part.reshape(-1, 3)
    low, high = cut.min(axis=0), cut.max(axis=0)
    across = np.array([0.0, 1.0, 0.0])
    found = section_at(triangles, across, (low + high) / 2, 0.6 * math.dist(low, high) + 0.5)
    if high[0] - low[0] > 3 * max(np.ptp(triangles[:, :, 1]), high[2] - low[2]):
        return Passage(service, insulation, edges, np.array([1.0, 0.0, 0.0]), found and found[1])
    run, section = found or (across, None)
    if section is None:
        return Passage(service, insulation, edges, across, None)
    curved = section.shape != "rectangular" and abs(run[1]) > 0.5
    facets = (section.height * math.hypot(1, run[2] / run[1]) - float(high[2] - low[2])) / 2 if curved else 0
    return Passage(service, insulation, edges, run, section, facets=min(max(facets, 0), 0.03 * section.height))
