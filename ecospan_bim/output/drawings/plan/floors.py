"""The floors that plans are drawn of, and which members belong on each.

A member is drawn on the floor that it carries. That goes by level, as exporters often file it under the storey below.
"""

from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Iterator, Sequence
from statistics import median
from typing import NamedTuple

from ....model.members import Storey
from ....model.shapes.solid import Body
from ....results import MemberResult, Results

_STEP = 30.0
"""Joists that differ by more in level, with none between them, are on different floors."""
_NEAR_STOREY, _ONE_FLOOR = 40.0, 60.0
_PROUD = 18.0
"""How far a member's top may stand over the floor that it carries."""
_SHORT = 36.0
"""How far under a floor a wall or column may stop, and still reach it."""
LYING = ("joist", "joist_girder", "girder", "track", "slab")


class Floor(NamedTuple):
    """Its joists' tops lie between `low` and `high`."""

    level: float
    name: str
    low: float
    high: float


def _level(member: MemberResult, body: Body) -> float:
    """The top of a member; for a sloping joist, at mid-span."""
    depth = member.measures.get("depth_in") if member.kind == "joist" else None
    return body.top - max(body.shape.size[2] - depth, 0) / 2 if depth else body.top


def _runs(results: Results, kind: str, step: float) -> Iterator[list[tuple[float, str]]]:
    """Levels and storeys of one kind of member, parted where the level jumps by more than `step`."""
    run: list[tuple[float, str]] = []
    for entry in sorted((_level(m, m.body), m.storey) for m in results.members if m.kind == kind and m.body):
        if run and entry[0] - run[-1][0] > step:
            yield run
            run = []
        run.append(entry)
    if run:
        yield run


def _unnamed(run: Sequence[tuple[float, str]]) -> Floor:
    name = Counter(storey for _, storey in run).most_common(1)[0][0]
    return Floor(run[len(run) // 2][0], name, run[0][0], run[-1][0])


def _joist_floors(run: Sequence[tuple[float, str]], storeys: Sequence[Storey]) -> list[Floor]:
    """Of storeys at about one level, as in several files, the nearest to the joists names the floor."""
    levels, filed = [level for level, _ in run], {storey for _, storey in run}
    near = [s for s in storeys if levels[0] - _NEAR_STOREY < s.elevation < levels[-1] + _NEAR_STOREY]
    middle, kept = median(levels), list[Storey]()
    for storey in sorted(near, key=lambda s: (round(abs(s.elevation - middle) / 2), s.file_index, s.name not in filed)):
        if all(abs(storey.elevation - other.elevation) > _ONE_FLOOR for other in kept):
            kept.append(storey)
    if len(kept) == 1:
        return [Floor(kept[0].elevation, kept[0].name, levels[0], levels[-1])]
    return [Floor(s.elevation, s.name, s.elevation, s.elevation) for s in kept] or [_unnamed(run)]


class Floors:
    """The floors from the bottom up: those with joists, the other storeys, and slabs that are on none of these."""

    def __init__(self, results: Results) -> None:
        floors = [floor for run in _runs(results, "joist", _STEP) for floor in _joist_floors(run, results.storeys)]
        others = [Floor(s.elevation, s.name, s.elevation, s.elevation) for s in results.storeys]
        for other in (*others, *map(_unnamed, _runs(results, "slab", _ONE_FLOOR))):
            if all(other.low > floor.high + _ONE_FLOOR or other.high < floor.low - _ONE_FLOOR for floor in floors):
                floors.append(other)
        self.floors = sorted(floors) or [Floor(0, "", 0, 0)]
        self._lows, self._highs = [floor.low for floor in self.floors], [floor.high for floor in self.floors]
        self._in_wall = {member: self.over(wall.start[2]) for wall in results.walls for member in wall.members}
        self._known: dict[tuple[object, ...], tuple[int, int]] = {}

    def over(self, level: float) -> int:
        """The floor that something with its top at this level carries, or hangs from."""
        return min(bisect_left(self._highs, level - _PROUD), len(self.floors) - 1)

    def of(self, member: MemberResult, body: Body) -> tuple[int, int]:
        """The first and last floor that a member is drawn on."""
        if member.kind in LYING or body.shape.size[2] < _ONE_FLOOR:
            floor = self._in_wall[member] if member in self._in_wall else self.over(_level(member, body))
            return floor, floor
        if (found := self._known.get(key := (body.origin[2], body.shape))) is None:
            first = min(bisect_right(self._highs, body.bottom + _SHORT), len(self.floors) - 1)
            found = self._known[key] = first, max(first, bisect_right(self._lows, body.top + _SHORT) - 1)
        return found
