"""What lies near a change, found without a pass over the whole building for each."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any, Generic, TypeVar

import numpy as np

from ..framing.measure import Framing
from ..framing.services.runs import Runs
from ..model.index import Index
from ..model.members import Joist, Member, Service
from .steps import Box

M = TypeVar("M", bound=Member)


class Boxes(Generic[M]):
    """Members by where they stood before any change, in the building's order."""

    def __init__(self, members: Sequence[M], boxes: np.ndarray) -> None:
        self.members, self.boxes = members, boxes
        self._columns = np.ascontiguousarray(boxes.T)

    def near(self, boxes: Iterable[Box], reach: float = 0, below: float = 0, above: float = 0) -> list[M]:
        x0, y0, z0, x1, y1, z1 = self._columns
        found = np.zeros(len(self.members), dtype=bool)
        for a, b, c, d, e, f in set(boxes):
            level = (z0 <= f + above) & (z1 >= c - below)
            found |= level & (x0 <= d + reach) & (x1 >= a - reach) & (y0 <= e + reach) & (y1 >= b - reach)
        return [self.members[i] for i in np.flatnonzero(found).tolist()]


class Nearby:
    def __init__(self, frame: Framing) -> None:
        index = frame.finder.index
        self.supports: Boxes[Member] = Boxes(index.members, index.boxes)
        self.joists: Boxes[Joist] = self._only("joist", "joist_girder")
        self.girders: Boxes[Member] = self._only("girder")
        services = Index(list(frame.building.of(Service)))
        self.services = Boxes(services.members, services.boxes)

    def _only(self, *kinds: str) -> Boxes[Any]:
        rows = [i for i, member in enumerate(self.supports.members) if member.kind in kinds]
        return Boxes([self.supports.members[i] for i in rows], self.supports.boxes[rows])

    @cached_property
    def runs(self) -> Runs:
        return Runs(self.services.members, self.services.boxes)
