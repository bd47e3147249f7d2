"""Reading the run and the section of a duct or pipe from its mesh."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import shapely

from ...calc.services.openings import Shape as Outline
from .solid import Floats, Shape, area_vectors, per_shape, slice_mesh

_TURNS = np.arange(48) * math.pi / 24
CIRCLE = np.stack([np.cos(_TURNS), np.sin(_TURNS)], axis=1)
SQUARE = np.array([(1.0, 1.0), (-1.0, 1.0), (-1.0, -1.0), (1.0, -1.0)])
_PARALLEL = 0.02
_FLAT = 0.06
_SCATTER = 0.02


class Section(NamedTuple):
    """The outside of a service, square to its run. A faceted curve counts as the true one through its corners."""

    shape: Outline
    width: float
    height: float

    def grown(self, thickness: float) -> "Section":
        return Section(self.shape, self.width + 2 * thickness, self.height + 2 * thickness)

    def reach(self, u: float, v: float) -> float:
        """The greatest value of u x + v y on its outline."""
        radius = 0 if self.shape == "rectangular" else min(self.width, self.height) / 2
        return (self.width / 2 - radius) * abs(u) + (self.height / 2 - radius) * abs(v) + radius * math.hypot(u, v)

    @property
    def ring(self) -> Floats:
        half = np.array([self.width, self.height]) / 2
        if self.shape == "rectangular":
            return SQUARE * half
        radius = half.min()
        if self.shape == "round":
            return CIRCLE * radius
        quarters = [CIRCLE[np.arange(12 * i, 12 * i + 13) % 48] * radius for i in range(4)]
        return np.concatenate([arc + corner * (half - radius) for arc, corner in zip(quarters, SQUARE, strict=True)])


@dataclass(frozen=True, eq=False)
class Straight:
    """A straight piece. The rows of `axes` lie along its width, its height and its run."""

    section: Section
    axes: Floats
    ends: Floats
    """The middle of each end."""
    mitres: Floats
    """How far each end advances along the run, per unit of width and of height."""

    @property
    def length(self) -> float:
        return float((self.ends[1] - self.ends[0]) @ self.axes[2])

    def edges(self, insulation: float = 0.0) -> Floats:
        """The edges of its true solid, shaped (n, 2, 3)."""
        ring = self.section.grown(insulation).ring
        a, b = (
            end + ring @ (self.axes[:2] + np.outer(m, self.axes[2]))
            for end, m in zip(self.ends, self.mitres, strict=True)
        )
        before = np.arange(len(ring)) - 1
        return np.stack([np.concatenate([a, a, b]), np.concatenate([b, a[before], b[before]])], axis=1)


def _cross(a: Floats, b: Floats) -> Floats:
    (ax, ay, az), (bx, by, bz) = a.tolist(), b.tolist()
    return np.array([ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx])


def _across(run: Floats) -> Floats:
    """Two directions square to a run, the first of them level."""
    x, y, _ = run.tolist()
    level = np.array([-y, x, 0]) / plan if (plan := math.hypot(x, y)) > 0.01 else np.array([1.0, 0, 0]) - x * run
    return np.array([level, _cross(run, level)])


def _outline(points: Floats) -> tuple[Section, Floats, Floats] | None:
    """The section that holds some points of a plane, its middle, and the directions of its width and height."""
    hull = shapely.convex_hull(shapely.linestrings(points))
    area = hull.area
    if area < 1e-4:
        return None
    ring = shapely.get_coordinates(shapely.simplify(hull, 0.003 * math.sqrt(area), preserve_topology=False))
    corners, sides = ring[1:], ring[1:] - ring[:-1]
    if len(corners) < 4:
        return None
    if len(corners) > 5:
        local = corners - corners[0]
        terms = np.column_stack([2 * local, np.ones(len(local))])
        middle = corners[0] + np.linalg.solve(terms.T @ terms, terms.T @ (local**2).sum(axis=1))[:2]
        radii = np.hypot(*(corners - middle).T)
        # Corners scatter a little where an exporter has rounded its coordinates.
        radius = max(float(radii.mean()), float(radii.max()) - _SCATTER)
        if radii.min() > 0.975 * radius and area > 2.5 * radius**2:
            return Section("round", 2 * radius, 2 * radius), middle, np.eye(2)
    sides /= np.hypot(*sides.T)[:, None]
    spread = corners @ (sides[:, ::-1] * (-1, 1)).T
    c, s = sides[(spread.max(axis=0) - spread.min(axis=0)).argmin()].tolist()
    turn = np.array([[c, s], [-s, c]])
    turned = points @ turn.T
    low, high = turned.min(axis=0), turned.max(axis=0)
    long, short = (high - low).tolist()
    along, out = np.abs(turned - (low + high) / 2).T
    oval = short + 2 * float((along - np.sqrt(np.maximum(short**2 / 4 - out**2, 0))).max())
    shape: Outline = "oval" if oval < long + 0.1 * short else "rectangular"
    if area < (0.7 if shape == "oval" else 0.93) * long * short:
        return None
    long, middle = max(oval, long) if shape == "oval" else long, (low + high) / 2 @ turn
    if abs(c) >= abs(s):
        return Section(shape, long, short), middle, turn
    return Section(shape, short, long), middle, turn[::-1]


def _runs(shape: Shape) -> Iterator[Floats]:
    """The directions in which the largest faces meet. For a box, the longest comes first."""
    normals, areas = shape.normals, shape.areas
    first = normals[areas.argmax()]
    second = normals[(areas * (np.abs(normals @ first) < 0.9)).argmax()]
    meet = _cross(first, second)
    yield meet
    third = normals[(areas * (np.abs(normals @ meet) > 0.2)).argmax()]
    yield _cross(second, third)
    yield _cross(first, third)


@per_shape
def straight(shape: Shape) -> Straight | None:
    """None for a bend, a tee, a reducer, or any section that is not round, rectangular or flat oval."""
    for run in _runs(shape):
        if (size := math.sqrt(run @ run)) > 0.05 and (found := _along(shape, run / size)):
            return found
    return None


def _along(shape: Shape, run: Floats) -> Straight | None:
    across = _across(run)
    along, flat = shape.vertices @ run, shape.vertices @ across.T
    limits = float(along.min()), float(along.max())
    caps = shape.faces[(np.abs(shape.normals @ run) > _PARALLEL) & (shape.areas > 1e-3)]
    far = along[caps].sum(axis=1) > 1.5 * sum(limits)
    planes = []
    for corners, limit, side in zip((caps[~far].ravel(), caps[far].ravel()), limits, (-1, 1), strict=True):
        plane = np.array([0, 0, limit])
        if len(corners) and np.abs(along[corners] - limit).max() > _FLAT:
            terms = np.column_stack([flat[corners], np.ones(len(corners))])
            plane = np.linalg.lstsq(terms, along[corners], rcond=None)[0]
            if np.abs(terms @ plane - along[corners]).max() > _FLAT:
                return None
            ends = flat @ plane[:2] + plane[2]
            if (side * (along - ends)).max() > _FLAT or (side * (ends - limit)).max() > _FLAT:
                return None  # It is a sloping side, not a mitred end.
        planes.append(plane)
    if (found := _outline(flat)) is None:
        return None
    (section, middle, turn), fitted = found, np.array(planes)
    ends = middle @ across + np.outer(fitted[:, :2] @ middle + fitted[:, 2], run)
    return Straight(section, np.vstack([turn @ across, run]), ends, fitted[:, :2] @ turn.T)


def section_at(triangles: Floats, point: Floats, reach: float) -> tuple[Floats, Section] | None:
    """The run and the section of a bent or tapered piece, where a plane of constant y cuts it near a point."""
    triangles = triangles - point
    count = (triangles[:, :, 1] > 0).sum(axis=1)
    cut = slice_mesh(triangles, triangles[:, :, 1])
    near = np.linalg.norm(cut, axis=2).max(axis=1) <= reach
    if near.sum() < 4:
        return None
    normals = area_vectors(triangles[(count == 1) | (count == 2)][near])
    normals /= np.maximum(np.linalg.norm(normals, axis=1), 1e-12)[:, None]
    weights = np.linalg.norm(cut[near, 0] - cut[near, 1], axis=1)
    values, vectors = np.linalg.eigh((normals.T * weights) @ normals)
    if values[0] > 0.3 * values[1] or values[1] < 0.02 * values[2]:
        return None
    run = vectors[:, 0]
    square = slice_mesh(triangles, triangles @ run).reshape(-1, 3)
    square = square[np.linalg.norm(square, axis=1) <= reach]
    found = _outline(square @ _across(run).T) if len(square) > 5 else None
    return (run, found[0]) if found else None
