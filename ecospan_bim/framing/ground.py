"""Where the ground is. It is local, so that a lift pit or a stepped footing moves nobody else's."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from ..model import words
from ..model.building import Building
from ..model.index import overlapping
from ..model.members import Member, MemberId
from ..model.shapes.solid import Point
from .patch import Box, Reach

STOREY_HEIGHT = 84.0
"""Inches. A foot that is less far above the lowest foot under the same floor is on the ground, and not a storey up."""
_UPRIGHTS = ("stud", "wall", "column")
_UNDER_A_FLOOR = Reach(120.0, np.inf, 6.0)
"""A foot this near to a slab in plan, and no higher than its top, is under the same floor."""


@dataclass(frozen=True)
class Ground:
    """`floors` holds, for each slab that has any, the space under it and the level of the lowest foot there."""

    lowest: float = 0.0
    floors: Mapping[MemberId, tuple[Box, float]] = field(default_factory=dict)

    def under(self, slab: MemberId) -> float:
        return self.floors[slab][1] if slab in self.floors else self.lowest

    def level_at(self, point: Point) -> float:
        """The lowest foot under any floor that lies over a point."""
        x, y, z = point
        levels = (
            level
            for (x0, y0, _, x1, y1, top), level in self.floors.values()
            if x0 <= x <= x1 and y0 <= y <= y1 and z < top
        )
        return min(levels, default=self.lowest)

    def holds(self, point: Point) -> bool:
        """Whether a foot here, with nothing modelled under it, is on the ground."""
        return point[2] < self.lowest + STOREY_HEIGHT or point[2] < self.level_at(point) + STOREY_HEIGHT


def find_ground(building: Building) -> Ground:
    kinds = np.array([member.kind for member in building.members], dtype=str)
    uprights, slabs = np.isin(kinds, _UPRIGHTS), np.flatnonzero(kinds == "slab")
    uprights[[row for row in np.flatnonzero(uprights & (kinds != "stud")) if _is_buried(building.members[row])]] = False
    feet = building.boxes[uprights]
    if not len(feet):
        return Ground(float(building.boxes[:, 2].min(initial=np.inf)))
    spaces, levels = _UNDER_A_FLOOR.around(building.boxes[slabs]), np.full(len(slabs), np.inf)
    a, b = overlapping(spaces, feet)
    np.minimum.at(levels, a, feet[b, 2])
    rows = zip(slabs.tolist(), spaces.tolist(), levels.tolist(), strict=True)
    floors = {building.members[row].id: (tuple(box), level) for row, box, level in rows if level < np.inf}
    return Ground(float(feet[:, 2].min()), floors)


def _is_buried(member: Member) -> bool:
    """A pile, a pit or a retaining wall reaches down into the earth, and says nothing of where a storey starts."""
    return member.material in ("concrete", "unknown") and words.says(words.IN_THE_EARTH, member.element.labels)
