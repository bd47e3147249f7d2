"""The floors of a building as a builder names them, and the floor that each member carries.

That goes by level, since exporters often file a joist under the storey below the floor that it carries.
"""

import math
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from statistics import median
from typing import NamedTuple

from ..model.building import Building
from ..model.members import Joist, Member, Storey

_JOIST_STEP = 30.0
"""Inches. Joists that differ by more in level, with none between them, are on different floors."""
_NEAR_STOREY = 40.0
"""Inches. A storey this near to a floor's joists names that floor."""
_ONE_FLOOR = 60.0
"""Inches. Nobody can stand between two levels that are closer, so they are one floor."""
_PROUD = 18.0
"""Inches. A member's top may stand this far over the floor that it carries, as an upstand does."""
_STOREY_HEIGHT = 84.0
"""Inches. Walls that rise this far over the highest floor carry a roof, and are no parapets."""

_Filed = tuple[float, str]
"""A member's level, and the storey that the model files it under."""


class FloorName(NamedTuple):
    """A floor whose joists have their tops between `low` and `high`."""

    level: float
    name: str
    low: float
    high: float


@dataclass(frozen=True)
class FloorNames:
    """From the bottom up. No two have one name."""

    floors: tuple[FloorName, ...] = (FloorName(0, "", 0, 0),)

    @cached_property
    def _highs(self) -> list[float]:
        return [floor.high for floor in self.floors]

    @property
    def names(self) -> list[str]:
        return [floor.name for floor in self.floors]

    def at(self, level: float) -> str:
        """The floor that something with its top at this level carries, or hangs from."""
        return self.floors[min(bisect_left(self._highs, level - _PROUD), len(self.floors) - 1)].name

    def of(self, member: Member) -> str:
        return self.at(_level(member))


def name_floors(building: Building) -> FloorNames:
    """The floors with joists, then the other storeys, slabs that are on none of these, and a roof."""
    joists, slabs = building.named("joist"), building.named("slab")
    theirs = {id(one) for home in {joist.element.building for joist in joists} for one in building.storeys_of(home)}
    storeys = [storey for storey in building.storeys if id(storey) in theirs]
    floors = [floor for run in _runs(joists, _JOIST_STEP) for floor in _joist_floors(run, storeys, slabs)]
    if len({joist.element.building for joist in joists}) > 1:
        floors = [_with_other_buildings(floor, building, joists) for floor in floors]
    for other in (*map(_of_storey, building.storeys), *map(_unnamed, _runs(slabs, _ONE_FLOOR))):
        if all(other.low > floor.high + _ONE_FLOOR or other.high < floor.low - _ONE_FLOOR for floor in floors):
            floors.append(other)
    if not floors:
        return FloorNames()
    top = max((member.body.top for member in building.named("wall", "track")), default=floors[0].high)
    if top > max(floor.high for floor in floors) + _STOREY_HEIGHT:
        floors.append(FloorName(top, "Roof", top, top))
    return FloorNames(tuple(_told_apart(sorted(floors), building.storeys)))


def _level(member: Member) -> float:
    """The top of a member; for a sloping joist, at mid-span."""
    if isinstance(member, Joist):
        return member.body.bottom + member.form.top_at(member.form.length / 2)
    return member.body.top


def _runs(members: Iterable[Member], step: float) -> list[list[_Filed]]:
    """The members from the bottom up, parted wherever the level jumps by more than `step`."""
    runs: list[list[_Filed]] = []
    for level, storey in sorted((_level(member), member.element.storey) for member in members):
        if not runs or level - runs[-1][-1][0] > step:
            runs.append([])
        runs[-1].append((level, storey))
    return runs


def _of_storey(storey: Storey) -> FloorName:
    return FloorName(storey.elevation, storey.name, storey.elevation, storey.elevation)


def _unnamed(run: Sequence[_Filed]) -> FloorName:
    """With no storey at its level, a floor goes by the one that most of its members are filed under."""
    name = Counter(storey for _, storey in run).most_common(1)[0][0]
    return FloorName(run[len(run) // 2][0], name, run[0][0], run[-1][0])


def _joist_floors(run: Sequence[_Filed], storeys: Sequence[Storey], slabs: Sequence[Member]) -> list[FloorName]:
    """Of storeys at about one level, as in several files, the nearest to the joists names the floor."""
    low, high, filed = run[0][0], run[-1][0], {storey for _, storey in run}
    middle = median(level for level, _ in run)

    def nearness(storey: Storey) -> tuple[int, int, bool]:
        return round(abs(storey.elevation - middle) / 2), storey.file_index, storey.name not in filed

    kept: list[Storey] = []
    for storey in sorted(storeys, key=nearness):
        near = low - _NEAR_STOREY < storey.elevation < high + _NEAR_STOREY
        if near and all(abs(storey.elevation - other.elevation) > _ONE_FLOOR for other in kept):
            kept.append(storey)
    if len(kept) == 1:
        return [FloorName(kept[0].elevation, kept[0].name, low, high)]
    return [_of_storey(storey) for storey in kept] or [_by_its_slabs(_unnamed(run), slabs)]


def _with_other_buildings(floor: FloorName, building: Building, joists: Sequence[Member]) -> FloorName:
    """Where the joists at one level stand in several buildings, it takes each one's name for that level."""
    homes = dict.fromkeys(one.element.building for one in joists if floor.low <= _level(one) <= floor.high)
    names = [floor.name]
    for home in homes if len({one.file_index for one in homes if one}) < len(homes) else ():
        own = min(building.storeys_of(home), key=lambda storey: abs(storey.elevation - floor.level), default=None)
        if own and floor.low - _NEAR_STOREY < own.elevation < floor.high + _NEAR_STOREY:
            names.append(own.name)
    return floor._replace(name=" / ".join(sorted(set(names))))


def _by_its_slabs(floor: FloorName, slabs: Sequence[Member]) -> FloorName:
    """Exporters file a slab under its own floor more often than they do a joist. The largest slab decides."""
    over = [slab for slab in slabs if slab.element.storey and floor.low < slab.body.top < floor.high + _PROUD]
    largest = max(over, key=lambda slab: (round(math.prod(slab.body.shape.size[:2])), slab.element.guid), default=None)
    return floor._replace(name=largest.element.storey) if largest else floor


def _told_apart(floors: Sequence[FloorName], storeys: Sequence[Storey]) -> Iterator[FloorName]:
    """Where floors share a name, the one at the storey's level or else the lowest keeps it, and names the others."""
    counts, taken = Counter(floor.name for floor in floors), set()
    levels = {floor.name: floor.level for floor in reversed(floors)}
    levels |= {storey.name: storey.elevation for storey in reversed(storeys)}
    for floor in floors:
        name = floor.name
        if counts[name] > 1 and not name:
            name = "Unnamed floor"
        elif counts[name] > 1 and abs(floor.level - levels[name]) > _NEAR_STOREY:
            name = f"{'Above' if floor.level > levels[name] else 'Below'} {name}"
        unique, count = name, 1
        while unique in taken:
            count += 1
            unique = f"{name} ({count})"
        taken.add(unique)
        yield floor._replace(name=unique)
