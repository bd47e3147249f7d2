"""Finding members near a place."""

from collections.abc import Sequence
from itertools import chain
from typing import Any, Generic, TypeVar

import numpy as np
import shapely
from numpy.typing import NDArray

from .members import Member
from .shapes.solid import Floats, Ints

M = TypeVar("M", bound=Member)
_FEW_PAIRS = 5000
"""So few are sooner all tried than put in a tree."""
_MANY_TIMES = 4
"""Where the boxes outnumber the queries by this much, it pays to drop those that are far from all of them first."""


def overlapping(queries: Floats, boxes: Floats) -> tuple[Ints, Ints]:
    """The pairs of boxes that meet, as indices into each array. A box is its low corner, then its high one."""
    if not len(queries) or not len(boxes):
        return np.empty(0, dtype=np.int64), np.empty(0, dtype=np.int64)
    if len(boxes) > _MANY_TIMES * len(queries):
        near = np.flatnonzero(_within_bounds(boxes, queries))
        a, b = _pairs(queries, boxes[near])
        return a, near[b]
    return _pairs(queries, boxes)


def _within_bounds(boxes: Floats, queries: Floats) -> NDArray[np.bool_]:
    """Which boxes meet the one box around all the queries."""
    low, high = queries[:, :3].min(axis=0).tolist(), queries[:, 3:].max(axis=0).tolist()
    within = np.ones(len(boxes), dtype=bool)
    for axis in range(3):
        within &= (boxes[:, axis] <= high[axis]) & (boxes[:, axis + 3] >= low[axis])
    return within


def _pairs(queries: Floats, boxes: Floats) -> tuple[Ints, Ints]:
    if len(queries) * len(boxes) <= _FEW_PAIRS:
        along = (queries[:, None, :3] <= boxes[:, 3:]) & (queries[:, None, 3:] >= boxes[:, :3])
        a, b = np.nonzero(along.all(axis=2))
        return a, b
    a, b = shapely.STRtree(_diagonals(boxes)).query(_diagonals(queries))
    meet = (queries[a, 2] <= boxes[b, 5]) & (queries[a, 5] >= boxes[b, 2])
    a, b = np.divmod(np.sort(a[meet] * len(boxes) + b[meet]), len(boxes))
    return a, b


def _diagonals(boxes: Floats) -> Any:
    """A tree looks only at bounds in plan, and a line is the cheapest thing that has them."""
    return shapely.linestrings(boxes.reshape(-1, 2, 3)[:, :, :2])


def clusters(count: int, a: Ints, b: Ints) -> list[list[int]]:
    """Groups the numbers below `count` that the pairs in `a` and `b` link."""
    groups = {i: [i] for i in range(count)}
    for i, j in zip(a.tolist(), b.tolist(), strict=True):
        if groups[i] is not groups[j]:
            small, large = sorted((groups[i], groups[j]), key=len)
            large += small
            groups.update(dict.fromkeys(small, large))
    return [sorted(group) for group in {id(group): group for group in groups.values()}.values()]


def boxes_of(members: Sequence[Member], reach: float = 0, below: float = 0, above: float = 0) -> Floats:
    """The members' world-aligned boxes, grown in plan by `reach`."""
    boxes = np.fromiter(chain.from_iterable([member.body.box for member in members]), float).reshape(-1, 6)
    return boxes + (-reach, -reach, -below, reach, reach, above)


def boxes_around(points: Floats, reach: float | Floats, below: float | Floats, above: float | Floats) -> Floats:
    x, y, z = points.reshape(-1, 3).T
    return np.stack([x - reach, y - reach, z - below, x + reach, y + reach, z + above], axis=1)


class Index(Generic[M]):
    """Members by their bounding boxes. Ask for many boxes at once."""

    def __init__(self, members: Sequence[M]) -> None:
        self.members = members
        self.boxes = boxes_of(members)

    def near(self, queries: Floats) -> list[list[M]]:
        """For each box, the members whose boxes it meets."""
        found: list[list[M]] = [[] for _ in range(len(queries))]
        a, b = overlapping(queries, self.boxes)
        for query, member in zip(a.tolist(), b.tolist(), strict=True):
            found[query].append(self.members[member])
        return found
