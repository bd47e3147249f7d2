"""The plans that each member is drawn on: that of the floor it carries, or of every floor that it reaches."""

from bisect import bisect_left, bisect_right

from ....model.shapes.solid import Body
from ....results import FloorLevel, MemberResult, Results

_SHORT = 36.0
"""Inches. A wall or a column whose foot is this far under a floor stands on it, and does not carry it."""
_UPRIGHT = 60.0
"""Inches. A member that is less tall lies within one floor."""
_PROUD = 18.0
"""Inches. A point this far over a floor's joists is still marked on that floor's plan."""
LYING = ("joist", "joist_girder", "girder", "header", "track", "slab")


class PlanFloors:
    """The results' floors by their numbers, from the bottom up."""

    def __init__(self, results: Results) -> None:
        self.floors = results.floors or [FloorLevel("", 0, 0)]
        self._levels = [floor.joist_level for floor in self.floors]
        self._numbers = {floor.name: number for number, floor in enumerate(self.floors)}

    def over(self, level: float) -> int:
        """The floor that is next above a point."""
        return min(bisect_left(self._levels, level - _PROUD), len(self.floors) - 1)

    def of(self, member: MemberResult, body: Body) -> tuple[int, int]:
        """The first and last floor that a member is drawn on."""
        own = self._numbers.get(member.floor, 0)
        if member.kind in LYING or body.shape.size[2] < _UPRIGHT:
            return own, own
        first = min(bisect_right(self._levels, body.bottom + _SHORT), own)
        return first, own
