"""The outlines of the common profiles. Fillets inside a section are left out; round outer corners are not."""

import math

import shapely

from ..open_file import Entity
from .placement import axis_matrix
from .polygons import NeedsKernelError, curve_points

Ring = tuple[tuple[float, float], ...]

_CIRCLE_SIDES, _CORNER_SIDES = 16, 3
"""The straight sides that stand for a circle, and for a round corner."""


def _ring(curve: Entity) -> Ring:
    points = [(p[0], p[1]) for p in curve_points(curve)]
    return tuple(p for i, p in enumerate(points) if p != points[i - 1])


def _rectangle(x: float, y: float, radius: float = 0) -> Ring:
    if not radius:
        return (-x / 2, -y / 2), (x / 2, -y / 2), (x / 2, y / 2), (-x / 2, y / 2)
    corners = ((1, 1), (-1, 1), (-1, -1), (1, -1))
    return tuple(
        (sx * (x / 2 - radius) + radius * math.cos(turn), sy * (y / 2 - radius) + radius * math.sin(turn))
        for i, (sx, sy) in enumerate(corners)
        for turn in ((i + step / _CORNER_SIDES) * math.pi / 2 for step in range(_CORNER_SIDES + 1))
    )


def _circle(radius: float) -> Ring:
    turns = (i * math.tau / _CIRCLE_SIDES for i in range(_CIRCLE_SIDES))
    return tuple((radius * math.cos(turn), radius * math.sin(turn)) for turn in turns)


def _mirrored(half: list[tuple[float, float]]) -> Ring:
    return (*half, *((x, -y) for x, y in reversed(half)))


def _parametric(p: Entity) -> list[Ring]:
    """A profile's sizes follow its type, name and position. `x` and `y` are half its width and half its depth."""
    match p.is_a():
        case "IfcRectangleProfileDef":
            return [_rectangle(p[3], p[4])]
        case "IfcRectangleHollowProfileDef":
            width, depth, wall, inner_radius, outer_radius = p[3], p[4], p[5], p[6], p[7]
            return [
                _rectangle(width, depth, outer_radius),
                _rectangle(width - 2 * wall, depth - 2 * wall, inner_radius),
            ]
        case "IfcCircleProfileDef":
            return [_circle(p[3])]
        case "IfcCircleHollowProfileDef":
            radius, wall = p[3], p[4]
            return [_circle(radius), _circle(radius - wall)]
        case "IfcIShapeProfileDef":
            x, y, half_web, flange = p[3] / 2, p[4] / 2, p[5] / 2, p[6]
            inner = y - flange
            return [_mirrored([(half_web, inner), (x, inner), (x, y), (-x, y), (-x, inner), (-half_web, inner)])]
        case "IfcUShapeProfileDef":
            y, x, web, flange = p[3] / 2, p[4] / 2, p[5], p[6]
            return [_mirrored([(web - x, y - flange), (x, y - flange), (x, y), (-x, y)])]
        case "IfcCShapeProfileDef":
            y, x, t, lip = p[3] / 2, p[4] / 2, p[5], p[6]
            return [_mirrored([(t - x, y - t), (x - t, y - t), (x - t, y - lip), (x, y - lip), (x, y), (-x, y)])]
        case "IfcLShapeProfileDef":
            y, x, t = p[3] / 2, (p[4] or p[3]) / 2, p[5]
            return [((-x, -y), (x, -y), (x, t - y), (t - x, t - y), (t - x, y), (-x, y))]
    raise NeedsKernelError


def thickened(line: shapely.Geometry, thickness: float) -> tuple[Ring, ...]:
    """The outline and holes of a sheet that is given by its centre line."""
    sheet = line.buffer(thickness / 2, cap_style="flat", join_style="mitre")
    if not isinstance(sheet, shapely.Polygon) or sheet.is_empty:
        raise ValueError("a centre-line profile has no area")
    return tuple(tuple((x, y) for x, y in ring.coords[:-1]) for ring in (sheet.exterior, *sheet.interiors))


def profile_rings(profile: Entity) -> tuple[Ring, ...]:
    """The outline, then its holes."""
    kind = profile.is_a()
    if kind == "IfcArbitraryClosedProfileDef":
        return (_ring(profile[2]),)
    if kind == "IfcArbitraryProfileDefWithVoids":
        return _ring(profile[2]), *map(_ring, profile[3])
    if kind == "IfcCenterLineProfileDef":
        return thickened(shapely.LineString([point[:2] for point in curve_points(profile[2])]), profile[3])
    rings = _parametric(profile)
    (a, b, _, dx), (c, d, _, dy) = axis_matrix(profile[2])[:2].tolist()
    return tuple(tuple((a * x + b * y + dx, c * x + d * y + dy) for x, y in ring) for ring in rings)
