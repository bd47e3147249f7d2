"""What the report's plans are drawn from. Lengths are in inches, about the building's middle, square to the page."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from ....model.shapes.solid import Body, Floats, Point, Shape
from ....results import Issue, MemberResult, Results
from ....units import MM, System, show_length
from ..slab_holes import holes
from .floors import LYING, Floors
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


def _marker(issue: Issue, floors: Floors, page: _Page) -> dict[str, Any] | None:
    """The issue's floor, and where its checks lie on each floor, the worst first."""
    spots = []
    for location, members in [(c.location, c.members) for c in issue.checks] or [(issue.location, issue.members)]:
        lead = next((member for member in members if member.body), None)
        if location := location or (lead.body.centre if lead and lead.body else None):
            lying = lead and lead.body and lead.kind in LYING and floors.of(lead, lead.body)
            spots.append((lying[0] if lying else floors.over(location[2]), location))
    return {"floors": [floor for floor, _ in spots], "at": page.flat([at for _, at in spots])} if spots else None


def _form(member: MemberResult, body: Body) -> tuple[Shape, str, tuple[Body, ...]]:
    """What a member's outline depends on."""
    if not member.openings:
        return body.shape, member.kind, ()
    back = body.to_local(0, 0, 0), (body.direction[0], -body.direction[1])
    return body.shape, member.kind, tuple(hole.within(*back) for hole in holes(member))


def plan_data(results: Results) -> dict[str, Any]:
    """`members` holds the indices of those that have a body, and the lists after it run alike."""
    floors, shapes = Floors(results), dict[tuple[Shape, str, tuple[Body, ...]], int]()
    placed = [(i, member, member.body) for i, member in enumerate(results.members) if member.body]
    origins = np.array([body.origin for _, _, body in placed]).reshape(-1, 3)
    directions = np.array([body.direction for _, _, body in placed]).reshape(-1, 2)
    turn = squaring_turn(directions[np.array([member.kind == "joist" for _, member, _ in placed], bool)])
    page = _Page(np.median(origins[:, :2], axis=0) if placed else np.zeros(2), turn)
    lines = {(line.tag, *page.flat([line.start, line.stop])): None for line in results.grid}
    return {
        "floors": [{"name": floor.name, "level": _level(floor.level, results.units)} for floor in floors.floors],
        "turn": turn,
        "grid": list(lines),
        "issues": [_marker(issue, floors, page) for issue in results.issues],
        "members": [i for i, _, _ in placed],
        "at": page.flat(origins),
        "microradians": np.rint(1e6 * (np.arctan2(directions[:, 1], directions[:, 0]) + turn)).astype(int).tolist(),
        "reach": [floors.of(member, body) for _, member, body in placed],
        "shape": [shapes.setdefault(_form(member, body), len(shapes)) for _, member, body in placed],
        "outlines": outlines(list(shapes)),
    }
