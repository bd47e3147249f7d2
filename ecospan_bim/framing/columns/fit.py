"""How well the foot of a wall or a column meets what it stands on: the air under it, and how far it overhangs."""

from collections.abc import Sequence

import numpy as np
import shapely

from ...model.index import boxes_around, boxes_of, overlapping
from ...model.members import Member, Wall
from ...model.shapes.solid import Body, Floats, Point
from ..bearings import FIT, Bearing
from ..lines import is_bent
from ..slabs.floors import Floor
from ..walls.line import WallLine

_THICKEST_PLATE = 3.1
"""Inches. A base plate, or two timber sill plates, are no thicker."""
_RESTING = 0.25
"""Inches. A slab whose underside is no higher over a foot still has that foot in it, and not under it."""
_OVER_THE_EDGE = 1.0
"""Inches. A foot whose centre lies this far outside a plate still has part of it on that plate."""
_IN_LINE = 0.1
"""The sine of about 6 degrees. A wall that is turned less runs along its support."""


def is_plate(member: Member) -> bool:
    """Whether it is flat packing under a foot or a beam, such as a base plate, a bearing plate or a sill plate."""
    _, width, height = member.body.shape.size
    return member.kind == "girder" and 0 < height <= min(_THICKEST_PLATE, width) and bool(len(member.body.shape.faces))


def packing(point: Point, surface: float, plates: Sequence[Member]) -> float:
    """The thickness of the plates, pads and toppings that lie between a foot and a surface under it."""
    levels = set()
    for body in (plate.body for plate in plates):
        (x, y, _), (length, width, _) = body.to_local(*point), body.shape.size
        if max(-x, x - length, -y, y - width) <= _OVER_THE_EDGE:
            levels.add((round(max(body.bottom, surface), 2), round(min(body.top, point[2]), 2)))
    return sum(max(top - bottom, 0.0) for bottom, top in levels)


def floor_levels(points: Floats, floors: Sequence[Floor], beside: float, below: float) -> list[float | None]:
    """For each point, the top of the highest slab that comes within so many inches beside and below it."""
    found = np.full(len(points), -np.inf)
    a, b = overlapping(boxes_around(points, beside, below, _RESTING), boxes_of([floor.slab for floor in floors]))
    for j in np.unique(b).tolist():
        mine, outline = a[b == j], floors[j].outline
        mine = mine[shapely.dwithin(outline.decked, shapely.points(points[mine, :2]), beside)]
        if len(mine):
            low, high = outline.levels(points[mine])
            z = points[mine, 2]
            found[mine] = np.maximum(found[mine], np.where((low <= z + _RESTING) & (high >= z - below), high, -np.inf))
    return [level if level > -np.inf else None for level in found.tolist()]


def _extent(body: Body, direction: tuple[float, float]) -> float:
    """A body's size in plan, along a direction."""
    (c, s), (u, v), (length, width, _) = body.direction, direction, body.shape.size
    return length * abs(c * u + s * v) + width * abs(c * v - s * u)


def _thickness(foot: Bearing, upper: WallLine | None, across: tuple[float, float]) -> tuple[float, float] | None:
    """A foot's size across its support, and how far its centre may be from where it is drawn.

    It is None for a wall that crosses its support, and so cannot be off it.
    """
    body = foot.member.body
    if not upper and not isinstance(foot.member, Wall):
        return _extent(body, across), 0.0
    c, s = upper.direction if upper else body.direction
    if abs(c * across[0] + s * across[1]) > _IN_LINE:
        return None
    if upper:
        return upper.depth, upper.stud_position_slack
    assert isinstance(foot.member, Wall)
    inner, outer = foot.member.finishes
    return None if is_bent(body) else (body.shape.size[1] - inner - outer, abs(inner - outer) / 2)


def _overhang(
    foot: Bearing, upper: WallLine | None, across: tuple[float, float], aside: float, width: float, on_wall: bool
) -> float:
    """How far a foot passes the face of a support of this `width`, whose centreline is `aside` from its own.

    Only a wall on a wall must fit on it. Anything else may be wider than its support, if it is centred.
    """
    if not (found := _thickness(foot, upper, across)):
        return 0.0
    thickness, slack = found
    aside = max(abs(aside) - slack, 0.0)
    past = aside + (thickness - width) / 2
    return max(past if on_wall and foot.member.kind != "column" else min(past, aside), 0.0)


def overhang_on_studs(foot: Bearing, upper: WallLine | None, lower: WallLine) -> float:
    c, s = lower.direction
    aside = max(abs(lower.locate(foot.point)[1]) - lower.stud_position_slack, 0.0)
    return _overhang(foot, upper, (-s, c), aside, lower.depth, on_wall=True)


def overhang_on_member(foot: Bearing, upper: WallLine | None, support: Member) -> float:
    """Concrete between a foot and a girder spreads the load at 45 degrees, and so widens the flange."""
    body = support.body
    if not len(body.shape.faces) or is_bent(body):
        return 0.0
    (x, y, z), (length, width, height), (c, s) = body.to_local(*foot.point), body.shape.size, body.direction
    if support.kind == "wall":
        return _overhang(foot, upper, (-s, c), y - width / 2, width, on_wall=True)
    if support.kind != "column":
        concrete = z - height if z - height > FIT else 0.0
        return _overhang(foot, upper, (-s, c), y - width / 2, width + 2 * concrete, on_wall=False)
    if foot.member.kind != "column":
        return 0.0
    ways = ((-s, c), y - width / 2, width), ((c, s), x - length / 2, length)
    return max(_overhang(foot, None, *way, on_wall=False) for way in ways)
