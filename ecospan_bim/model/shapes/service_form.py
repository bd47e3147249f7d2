"""Reading the run and the section of a duct or pipe from its mesh."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from .service_section import ServiceSection, fit_section
from .solid import NEVER_ZERO, Floats, Ints, Shape, area_vectors, per_shape, slice_mesh

_UPRIGHT_RUN = 0.01
"""Of a unit run. One with less in plan is a riser."""
_OTHER_FACE_COSINE = 0.9
"""Faces whose normals agree less than this, by over 25 degrees, are different sides."""
_THIRD_FACE_COSINE = 0.2
"""A face whose normal has more than this along the edge between two sides cuts across that edge."""
_MIN_EDGE_SINE = 0.05
"""Faces at a smaller angle, about 3 degrees, meet in no reliable direction."""
_SIDE_COSINE = 0.02
"""A face whose normal has less than this along the run is a side. Any other is part of an end."""
_MIN_END_FACE = 1e-3
"""Square inches. A smaller triangle is ignored."""
_FLAT_END = 0.06
"""Inches by which an end may stray from one plane."""
_SAME_SIDE = 0.02
"""Inches. Sides that differ by less are equal."""
_THINNEST_DUCT, _FLATTEST_DUCT = 2.0, 4
"""No duct is thinner than this many inches, and few are more than this many times as wide as they are high."""
_MIN_SIDES_CUT, _MIN_SECTION_POINTS = 4, 6
"""The fewest triangles that show a run, and the fewest points that show a section."""
_MAX_RUN_SPREAD, _MIN_SIDE_SPREAD = 0.3, 0.02
"""Ratios of the normals' principal spreads. They must spread little along the run, and both ways across it."""


@dataclass(frozen=True, eq=False)
class Straight:
    """A straight piece. The rows of `axes` lie along its width, its height and its run."""

    section: ServiceSection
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
    in_plan = math.hypot(x, y)
    level = np.array([-y, x, 0]) / in_plan if in_plan > _UPRIGHT_RUN else np.array([1.0, 0, 0]) - x * run
    return np.array([level, _cross(run, level)])


def _likely_runs(shape: Shape) -> Iterator[Floats]:
    """The directions in which the largest faces meet. For a box, the longest comes first."""
    normals, areas = shape.normals, shape.areas
    first = normals[areas.argmax()]
    second = normals[(areas * (np.abs(normals @ first) < _OTHER_FACE_COSINE)).argmax()]
    meet = _cross(first, second)
    yield meet
    third = normals[(areas * (np.abs(normals @ meet) > _THIRD_FACE_COSINE)).argmax()]
    yield _cross(second, third)
    yield _cross(first, third)


@per_shape
def straight(shape: Shape) -> Straight | None:
    """None for a bend, a tee, a reducer, or any section that is not round, rectangular or flat oval."""
    for run in _likely_runs(shape):
        size = math.sqrt(run @ run)
        found = _straight_along(shape, run / size) if size > _MIN_EDGE_SINE else None
        if found:
            return _as_offcut(shape, found) or found
    return None


def _as_offcut(shape: Shape, box: Straight) -> Straight | None:
    """A box that is shorter than it is wide, such as the scrap of duct between two fittings, runs along its least side.

    It is told by being square the other way, or by being too thin for a duct.
    """
    kind, width, height = box.section
    thin, other = sorted((width, height))
    is_square = abs(box.length - other) < _SAME_SIDE < other - thin
    is_slice = thin < _THINNEST_DUCT and _FLATTEST_DUCT * thin < other and box.length < _FLATTEST_DUCT * other
    if kind != "rectangular" or not (is_square or is_slice):
        return None
    return _straight_along(shape, box.axes[int(height < width)])


def _straight_along(shape: Shape, run: Floats) -> Straight | None:
    """The piece as a straight one of this direction, if it has two flat ends and a regular section."""
    across = _across(run)
    along, projected = shape.vertices @ run, shape.vertices @ across.T
    start, stop = float(along.min()), float(along.max())
    end_faces = shape.faces[(np.abs(shape.normals @ run) > _SIDE_COSINE) & (shape.areas > _MIN_END_FACE)]
    far = along[end_faces].sum(axis=1) > 3 * (start + stop) / 2
    planes = []
    for faces, limit, outward in ((end_faces[~far], start, -1), (end_faces[far], stop, 1)):
        plane = _end_plane(along, projected, faces.ravel(), limit, outward)
        if plane is None:
            return None
        planes.append(plane)
    fitted = fit_section(projected)
    if fitted is None:
        return None
    slopes, offsets = np.array(planes)[:, :2], np.array(planes)[:, 2]
    ends = fitted.middle @ across + np.outer(slopes @ fitted.middle + offsets, run)
    return Straight(fitted.section, np.vstack([fitted.axes @ across, run]), ends, slopes @ fitted.axes.T)


def _end_plane(along: Floats, projected: Floats, corners: Ints, limit: float, outward: int) -> Floats | None:
    """(a, b, c) such that an end lies at a u + b v + c along the run. None unless it is cut square or mitred."""
    if not len(corners) or np.abs(along[corners] - limit).max() <= _FLAT_END:
        return np.array([0, 0, limit])
    terms = np.column_stack([projected[corners], np.ones(len(corners))])
    plane = np.linalg.lstsq(terms, along[corners], rcond=None)[0]
    if np.abs(terms @ plane - along[corners]).max() > _FLAT_END:
        return None
    on_plane = projected @ plane[:2] + plane[2]
    if (outward * (along - on_plane)).max() > _FLAT_END or (outward * (on_plane - limit)).max() > _FLAT_END:
        return None  # It is a sloping side, not a mitred end.
    return plane


def section_at(triangles: Floats, point: Floats, reach: float) -> tuple[Floats, ServiceSection] | None:
    """The run and the section of a bent or tapered piece, where a plane of constant y cuts it near a point."""
    triangles = triangles - point
    run = _run_at_origin(triangles, reach)
    if run is None:
        return None
    square_cut = slice_mesh(triangles, triangles @ run).reshape(-1, 3)
    square_cut = square_cut[np.linalg.norm(square_cut, axis=1) <= reach]
    fitted = fit_section(square_cut @ _across(run).T) if len(square_cut) >= _MIN_SECTION_POINTS else None
    return (run, fitted.section) if fitted else None


def _run_at_origin(triangles: Floats, reach: float) -> Floats | None:
    """The direction that is most nearly square to the normals of all the sides that y = 0 cuts."""
    corners_past = (triangles[:, :, 1] > 0).sum(axis=1)
    cut = slice_mesh(triangles, triangles[:, :, 1])
    near = np.linalg.norm(cut, axis=2).max(axis=1) <= reach
    if near.sum() < _MIN_SIDES_CUT:
        return None
    normals = area_vectors(triangles[(corners_past == 1) | (corners_past == 2)][near])
    normals /= np.maximum(np.linalg.norm(normals, axis=1), NEVER_ZERO)[:, None]
    cut_lengths = np.linalg.norm(cut[near, 0] - cut[near, 1], axis=1)
    (least, middle, most), directions = np.linalg.eigh((normals.T * cut_lengths) @ normals)
    if least > _MAX_RUN_SPREAD * middle or middle < _MIN_SIDE_SPREAD * most:
        return None
    return directions[:, 0]
