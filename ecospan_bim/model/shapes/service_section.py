"""The section of a duct or pipe, and fitting one to the points of a mesh."""

import math
from typing import NamedTuple

import numpy as np
import shapely

from ...calc.services.openings import Shape as Outline
from .solid import Floats

_CIRCLE_POINTS = 48
_TURNS = np.arange(_CIRCLE_POINTS) * math.pi / (_CIRCLE_POINTS / 2)
CIRCLE = np.stack([np.cos(_TURNS), np.sin(_TURNS)], axis=1)
SQUARE = np.array([(1.0, 1.0), (-1.0, 1.0), (-1.0, -1.0), (1.0, -1.0)])

_MIN_AREA = 1e-4
"""Square inches. Points that enclose less lie on a line."""
_CORNER_TOLERANCE = 0.003
"""Of a section's size. A point this near to a side is no corner."""
_MIN_ROUND_CORNERS = 6
"""A polygon of fewer corners never stands for a circle."""
_SCATTER = 0.02
"""Inches by which corners may stray outside a circle, where an exporter has rounded their coordinates."""
_MIN_RADIUS_SHARE = 0.975
"""Of the radius. No corner of a round section is nearer to its middle."""
_MIN_ROUND_AREA = 2.5
"""Times the radius squared. A hexagon has 2.6, and an arc of a circle has less."""
_OVAL_TOLERANCE = 0.1
"""Of the short side. A section is flat oval if the oval around it is longer than it by less than this."""
_MIN_FILL = {"oval": 0.7, "rectangular": 0.93}
"""The share of the rectangle around it that a section must fill."""


class ServiceSection(NamedTuple):
    """The outside of a service, square to its run. A faceted curve counts as the true one through its corners."""

    shape: Outline
    width: float
    height: float

    def grown(self, thickness: float) -> "ServiceSection":
        return ServiceSection(self.shape, self.width + 2 * thickness, self.height + 2 * thickness)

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
        steps = _CIRCLE_POINTS // 4
        quarters = [CIRCLE[np.arange(steps * i, steps * (i + 1) + 1) % _CIRCLE_POINTS] * radius for i in range(4)]
        return np.concatenate([arc + corner * (half - radius) for arc, corner in zip(quarters, SQUARE, strict=True)])


class FittedSection(NamedTuple):
    """The rows of `axes` lie along the section's width and its height."""

    section: ServiceSection
    middle: Floats
    axes: Floats


def fit_section(points: Floats) -> FittedSection | None:
    """The round, rectangular or flat oval section that holds some points of a plane, if one fits them."""
    hull = shapely.convex_hull(shapely.linestrings(points))
    area = hull.area
    if area < _MIN_AREA:
        return None
    ring = shapely.get_coordinates(shapely.simplify(hull, _CORNER_TOLERANCE * math.sqrt(area), preserve_topology=False))
    corners = ring[1:]
    if len(corners) < 4:
        return None
    return _fit_circle(corners, area) or _fit_oblong(points, _narrowest_axes(ring), area)


def _fit_circle(corners: Floats, area: float) -> FittedSection | None:
    """By least squares."""
    if len(corners) < _MIN_ROUND_CORNERS:
        return None
    local = corners - corners[0]
    terms = np.column_stack([2 * local, np.ones(len(local))])
    middle = corners[0] + np.linalg.solve(terms.T @ terms, terms.T @ (local**2).sum(axis=1))[:2]
    radii = np.hypot(*(corners - middle).T)
    radius = max(float(radii.mean()), float(radii.max()) - _SCATTER)
    if radii.min() > _MIN_RADIUS_SHARE * radius and area > _MIN_ROUND_AREA * radius**2:
        return FittedSection(ServiceSection("round", 2 * radius, 2 * radius), middle, np.eye(2))
    return None


def _narrowest_axes(ring: Floats) -> Floats:
    """The directions along and across that side of a closed convex ring from which the ring is narrowest."""
    sides = ring[1:] - ring[:-1]
    sides /= np.hypot(*sides.T)[:, None]
    across_each_side = ring[1:] @ (sides[:, ::-1] * (-1, 1)).T
    c, s = sides[np.ptp(across_each_side, axis=0).argmin()].tolist()
    return np.array([[c, s], [-s, c]])


def _fit_oblong(points: Floats, axes: Floats, area: float) -> FittedSection | None:
    """A rectangle or a flat oval, whose long side follows the first of the axes."""
    turned = points @ axes.T
    low, high = turned.min(axis=0), turned.max(axis=0)
    long, short = (high - low).tolist()
    along, out = np.abs(turned - (low + high) / 2).T
    oval_length = short + 2 * float((along - np.sqrt(np.maximum(short**2 / 4 - out**2, 0))).max())
    shape: Outline = "oval" if oval_length < long + _OVAL_TOLERANCE * short else "rectangular"
    if area < _MIN_FILL[shape] * long * short:
        return None
    if shape == "oval":
        long = max(oval_length, long)
    middle = (low + high) / 2 @ axes
    lies_flat = abs(axes[0, 0]) >= abs(axes[0, 1])
    if lies_flat:
        return FittedSection(ServiceSection(shape, long, short), middle, axes)
    return FittedSection(ServiceSection(shape, short, long), middle, axes[::-1])
