"""What the report's plans are drawn from. Lengths are in inches, about the building's middle, square to the page."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from ....model.shapes.solid import Body, Floats, Point, Shape
from ....results import Issue, MemberResult, Results
from ....units import MM, System, show_length
from ...tables import Numbers
from ..slab_holes import holes
from .floors import LYING, PlanFloors
from .outlines import outlines


def squaring_turn(directions: Floats) -> float:
    """The least turn, in radians, that sets most of these directions along or across the page."""
    if not len(directions):
        return 0.0
    angles = (np.arctan2(directions[:, 1], directions[:, 0]) + math.pi / 4) % (math.pi / 2) - math.pi / 4
    degrees = np.rint(np.degrees(angles)).astype(int) + 45
    return -float(np.median(angles[degrees == np.bincount(degrees).argmax()]))


def _level(inches: float, system: System) -> str:
    size = f"{abs(inches) * MM / 1000:.2f} m" if system == "SI" else show_length(abs(round(inches)))
    return f"{'−' if inches < -0.5 else '+'}{size}"


class _Page:
    def __init__(self, middle: Floats, turn: float) -> None:
        self._middle = middle
        self._turn = np.array([[math.cos(turn), math.sin(turn)], [-math.sin(turn), math.cos(turn)]])

    def flat(self, points: Floats | Sequence[Point]) -> list[int]:
        """x, y, x, y... in tenths of an inch."""
        turned = (np.reshape(points, (-1, 3))[:, :2] - self._middle) @ self._turn
        return np.rint(10 * turned).astype(int).ravel().tolist()


def _spot(location: Point | None, members: Sequence[MemberResult], floors: PlanFloors) -> tuple[int, Point] | None:
    """The floor and the point at which a check or an issue is marked. Without a location, its first solid gives one."""
    for member in members:
        if member.body:
            point = location or member.body.centre
            floor = floors.of(member, member.body)[0] if member.kind in LYING else floors.over(point[2])
            return floor, point
    return (floors.over(location[2]), location) if location else None


def _marker(issue: Issue, floors: PlanFloors, page: _Page) -> dict[str, Any] | None:
    """The floor and the place of each of the issue's checks, the worst first."""
    places = [(check.location, check.members) for check in issue.checks] or [(issue.location, issue.members)]
    spots = list(filter(None, (_spot(location, members, floors) for location, members in places)))
    if not spots:
        return None
    return {"floors": [floor for floor, _ in spots], "at": page.flat([point for _, point in spots])}


def _outline_key(member: MemberResult, body: Body) -> tuple[Shape, str, tuple[Body, ...]]:
    """What a member's outline depends on: its shape, its kind, and its holes in its own frame."""
    if not member.openings:
        return body.shape, member.kind, ()
    to_own_frame = body.to_local(0, 0, 0), (body.direction[0], -body.direction[1])
    return body.shape, member.kind, tuple(hole.within(*to_own_frame) for hole in holes(member))


def _placements(placed: Sequence[tuple[MemberResult, Body]]) -> tuple[Floats, Floats, float]:
    """Each body's origin and direction, and the turn that sets the joists square to the page."""
    origins = np.array([body.origin for _, body in placed]).reshape(-1, 3)
    directions = np.array([body.direction for _, body in placed]).reshape(-1, 2)
    is_joist = np.array([member.kind == "joist" for member, _ in placed], bool)
    return origins, directions, squaring_turn(directions[is_joist])


def plan_data(results: Results) -> dict[str, Any]:
    """`members` holds the indices of those that have a body. The next four lists have an entry for each of them."""
    floors, shapes = PlanFloors(results), Numbers[tuple[Shape, str, tuple[Body, ...]]]()
    indices = [index for index, member in enumerate(results.members) if member.body]
    placed = [(member, member.body) for member in results.members if member.body]
    origins, directions, turn = _placements(placed)
    page = _Page(np.median(origins[:, :2], axis=0) if placed else np.zeros(2), turn)
    grid = dict.fromkeys((line.tag, *page.flat([line.start, line.stop])) for line in results.grid)
    return {
        "floors": [{"name": floor.name, "level": _level(floor.level, results.units)} for floor in floors.floors],
        "turn": turn,
        "grid": list(grid),
        "issues": [_marker(issue, floors, page) for issue in results.issues],
        "members": indices,
        "at": page.flat(origins),
        "microradians": np.rint(1e6 * (np.arctan2(directions[:, 1], directions[:, 0]) + turn)).astype(int).tolist(),
        "reach": [floors.of(member, body) for member, body in placed],
        "shape": shapes.of(_outline_key(member, body) for member, body in placed),
        "outlines": outlines(list(shapes)),
    }
