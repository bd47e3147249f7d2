"""Naming a place as people do: by its storey and its nearest grid lines."""

import math

from ..model.members import Building, GridLine
from ..model.solid import Point
from ..results import Check

_NEAR_FLOOR = 40.0
_GRID_REACH = 600.0


def storey_of(check: Check, building: Building) -> str:
    """The floor at the check's level. Exporters often file a joist or a wall under the storey below it."""
    member = check.members[0]
    level = check.location[2] if check.location else math.inf
    near = [storey for storey in building.storeys if abs(storey.elevation - level) < _NEAR_FLOOR]
    best = min(
        near, key=lambda s: (round(abs(s.elevation - level) / 2), s.file_index, s.name != member.storey), default=None
    )
    return best.name if best else member.storey


def grid_reference(point: Point, grid: list[GridLine]) -> str:
    """The nearest line, and the nearest that crosses it, with letters before numbers: `B/3`."""
    near = sorted(((_distance(point, line), line) for line in grid), key=lambda pair: (round(pair[0], 1), pair[1].tag))
    lines = [line for distance, line in near if distance < _GRID_REACH]
    crossing = [line for line in lines if abs(math.sin(_heading(line) - _heading(lines[0]))) > 0.3]
    return "/".join(sorted((line.tag for line in (*lines[:1], *crossing[:1])), key=lambda tag: tag[:1].isdigit()))


def _heading(line: GridLine) -> float:
    return math.atan2(line.stop[1] - line.start[1], line.stop[0] - line.start[0])


def _distance(point: Point, line: GridLine) -> float:
    (x, y, _), (ax, ay, _), (bx, by, _) = point, line.start, line.stop
    dx, dy = bx - ax, by - ay
    along = min(max(((x - ax) * dx + (y - ay) * dy) / max(dx * dx + dy * dy, 1e-9), 0), 1)
    return math.hypot(x - ax - along * dx, y - ay - along * dy)
