"""A random building, and the places in it where a detail can go."""

import re
from itertools import count
from typing import NamedTuple

from building import TOP

SEAT, SLAB = 4.5, 3.5  # The depths of a standard seat and of the slab.


class Line(NamedTuple):
    """A girder or a wall that runs along y, under the ends of a bay's joists. `top` is the top of those joists."""

    key: str
    x: float
    start: float
    stop: float
    top: float

    @property
    def foot(self):
        return self.top // TOP * TOP - TOP


class Plot:
    """It reads the building by its keys: `J2.0.1` is a joist, `F2` a slab, and `2A` a support of the second storey."""

    def __init__(self, building, pick):
        self.building, self.pick, self.bays = building, pick, {}
        for key in self.keys(r"J\d\.\d\.\d"):
            joist = building[key]
            ends = joist.frame.origin, joist.frame.point(joist.shape.axis, 0, 0)
            self.bays.setdefault((int(key[1]), int(key[3])), {})[key] = ends
        self.floors = max(storey for storey, _ in self.bays)

    def keys(self, pattern):
        return [key for key in self.building.elements if re.fullmatch(pattern, key)]

    def some(self, pattern):
        """A list of one element whose key matches, or of none."""
        keys = self.keys(pattern)
        return [self.building[self.pick.choice(keys)]] if keys else []

    def new(self, name):
        """A key that is free, with all that would start with it."""
        return next(key for number in count() if not self.keys((key := f"{name} {number}") + "(/.*)?"))

    def bay(self, storey=None):
        """The two ends of each joist of one bay, by its key."""
        return self.pick.choice([joists for (level, _), joists in self.bays.items() if storey in (None, level)])

    def line(self, storey, number):
        """Support 0 is A."""
        bay = max(number - 1, 0)
        ends = [both[number - bay] for both in self.bays[storey, bay].values()]
        return Line(f"{storey}{'ABC'[number]}", ends[0][0], ends[0][1] - 24, ends[-1][1] + 24, ends[0][2])

    def any_line(self, storey=None):
        storey = storey or self.pick.randint(1, self.floors)
        return self.line(storey, self.pick.randint(0, max(bay for _, bay in self.bays) + 1))

    def pieces(self, line):
        """The keys of a girder and its columns, or of all of a wall."""
        return self.keys(rf"{line.key}([ab]|/.*)?")

    def spot(self):
        """A point on top of a floor: over a joist, between two, or over a support."""
        (a, y, z), (b, _, far) = self.pick.choice(list(self.bay().values()))
        along = self.pick.choice((0, 1, *(self.pick.uniform(0.15, 0.85) for _ in range(4))))
        return a + along * (b - a), y + self.pick.choice((0, 0, 17)), z + along * (far - z) + SLAB

    def wall_top(self):
        """A point on top of the highest wall or girder of one line."""
        line = self.any_line(self.floors)
        walled = self.keys(rf"{self.floors + 1}{line.key[1]}(/.*)?")
        return line.x, self.pick.uniform(line.start + 20, line.stop - 20), line.top + (TOP - SEAT if walled else SLAB)

    def move(self, keys, x=0.0, y=0.0, z=0.0):
        for element in map(self.building.__getitem__, keys):
            u, v, w = element.frame.origin
            element.frame = element.frame._replace(origin=(u + x, v + y, w + z))

    def remove(self, keys):
        for key in keys:
            self.building.elements.pop(key, None)
