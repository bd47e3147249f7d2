"""Naming a place by its nearest grid lines."""

import math
from collections.abc import Sequence

import numpy as np

from .index import boxes_around, overlapping
from .members import GridLine
from .shapes.solid import NEVER_ZERO, Point

_GRID_REACH = 600.0
"""Inches. A grid line that is further away does not name a place."""
_CROSSING_SINE = 0.3
"""Lines that meet at a smaller angle, about 17 degrees, are of one family and do not cross."""


def grid_reference(point: Point, grid: Sequence[GridLine]) -> str:
    """The nearest line, and the nearest that crosses it, with letters before numbers: `B/3`."""
    near = sorted(((_distance(point, line), line) for line in grid), key=lambda pair: (round(pair[0], 1), pair[1].tag))
    lines = [line for distance, line in near if distance < _GRID_REACH]
    crossing = [line for line in lines if abs(math.sin(_heading(line) - _heading(lines[0]))) > _CROSSING_SINE]
    return "/".join(sorted((line.tag for line in (*lines[:1], *crossing[:1])), key=lambda tag: tag[:1].isdigit()))


def grid_references(points: Sequence[Point], grid: Sequence[GridLine]) -> list[str]:
    """The reference of each of many points, found with a spatial index."""
    ends = np.array([(line.start, line.stop) for line in grid]).reshape(-1, 2, 3)
    boxes = np.concatenate([ends.min(axis=1), ends.max(axis=1)], axis=1)
    near: list[list[GridLine]] = [[] for _ in points]
    a, b = overlapping(boxes_around(np.array(points), _GRID_REACH, math.inf, math.inf), boxes)
    for i, j in zip(a.tolist(), b.tolist(), strict=True):
        near[i].append(grid[j])
    return list(map(grid_reference, points, near))


def _heading(line: GridLine) -> float:
    return math.atan2(line.stop[1] - line.start[1], line.stop[0] - line.start[0])


def _distance(point: Point, line: GridLine) -> float:
    (x, y, _), (ax, ay, _), (bx, by, _) = point, line.start, line.stop
    dx, dy = bx - ax, by - ay
    along = min(max(((x - ax) * dx + (y - ay) * dy) / max(dx * dx + dy * dy, NEVER_ZERO), 0), 1)
    return math.hypot(x - ax - along * dx, y - ay - along * dy)
