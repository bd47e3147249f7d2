"""Cuts a slab's opening elements out of it, for drawing. Its mesh comes without them."""

import math
from collections.abc import Iterator
from itertools import pairwise

import numpy as np
import shapely

from ...model.shapes.outline import Area, footprint, levels_at, passing_through
from ...model.shapes.solid import Body, Floats, Point
from ...results import MemberResult
from ..snapshots.raster import clip

_MOST_HOLES = 40
"""How many are cut in one picture, the nearest first."""
_CONVEX_SHARE = 0.999
"""A hole that fills this much of its convex hull is cut out in one piece."""
_LEAST_NORMAL_RISE = 0.05
"""A face whose unit normal rises less is upright, and covers nothing in plan."""


def holes(slab: MemberResult) -> list[Body]:
    return passing_through(slab.body, slab.openings) if slab.body else []


def _convex_rings(hole: Body) -> Iterator[Floats]:
    """Closed, anticlockwise rings that together cover the hole in plan."""
    area = footprint(hole)
    if area.area > _CONVEX_SHARE * area.convex_hull.area:
        pieces = [area.convex_hull]
    else:
        lying = hole.shape.faces[np.abs(hole.shape.normals[:, 2]) > _LEAST_NORMAL_RISE]
        pieces = shapely.polygons(hole.vertices[lying, :2])
    for piece in pieces:
        if piece.area > 1e-4:
            yield shapely.get_coordinates(piece)[:: 1 if piece.exterior.is_ccw else -1]


def _outside(triangles: Floats, ring: Floats) -> Floats:
    """The parts of the triangles that lie outside a convex ring in plan."""
    plan = triangles[:, :, :2]
    near = ((plan.max(axis=1) > ring.min(axis=0)) & (plan.min(axis=1) < ring.max(axis=0))).all(axis=1)
    kept, rest = [triangles[~near]], triangles[near]
    for start, stop in pairwise(ring):
        beyond = (rest[:, :, :2] - start) @ (stop[1] - start[1], start[0] - stop[0])
        kept.append(clip(rest, beyond)[0])
        rest = clip(rest, -beyond)[0]
    return np.concatenate(kept)


def _sides(slab: Body, opened: Area) -> Floats:
    """The upright faces around the holes."""
    lines = shapely.get_parts(shapely.intersection(opened.boundary, footprint(slab).buffer(-0.01)))
    points, owners = shapely.get_coordinates(lines, return_index=True)
    low, high = (np.column_stack([points, level]) for level in levels_at(slab, points))
    at = np.flatnonzero(owners[:-1] == owners[1:])
    faces = np.stack([low[at], low[at + 1], high[at + 1], low[at], high[at + 1], high[at]], axis=1).reshape(-1, 3, 3)
    return faces[np.isfinite(faces).all(axis=(1, 2))]


def pierced(slab: MemberResult, triangles: Floats, spot: Point) -> Floats:
    """A member's triangles in the building, less the holes around a spot."""
    nearest = sorted(holes(slab), key=lambda hole: math.dist(hole.centre, spot))[:_MOST_HOLES]
    nearest = [hole for hole in nearest if footprint(hole).area]
    if not slab.body or not nearest:
        return triangles
    for hole in nearest:
        for ring in _convex_rings(hole):
            triangles = _outside(triangles, ring)
    return np.concatenate([triangles, _sides(slab.body, shapely.union_all(list(map(footprint, nearest))))])
