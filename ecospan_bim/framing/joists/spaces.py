"""Loads that differ from room to room, and what they come to on a joist that lies under several."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
import shapely

from ...model.members import Member
from ...model.shapes.outline import footprint
from ...model.shapes.solid import Floats
from .tributary import STATIONS, SupportLine, Tributary

_FLOOR = (-12.0, 30.0)
"""How far under and over the deck the bottom of a space on that floor may lie."""
_ALONG = np.linspace(0, 1, 41)


class Patch(NamedTuple):
    """The `share` of a joist's floor that lies in one space, from `start` to `stop` as shares of its span."""

    space: Member
    share: float
    start: float
    stop: float


class Zones:
    """The spaces that have settings of their own. Where two overlap, the smaller one holds."""

    def __init__(self, spaces: Sequence[Member]) -> None:
        plans = sorted(((footprint(space.body), space) for space in spaces), key=lambda pair: round(pair[0].area))
        self._spaces = [space for _, space in plans]
        self._plans = np.array([plan for plan, _ in plans], dtype=object)
        self._floors = np.array([space.body.bottom for space in self._spaces])
        self._tree = shapely.STRtree(self._plans)

    def _meeting(self, area: Any, level: float) -> list[int]:
        near = np.sort(self._tree.query(area))
        near = near[(self._floors[near] > level + _FLOOR[0]) & (self._floors[near] < level + _FLOOR[1])]
        return near[shapely.intersects(self._plans[near], area)].tolist()

    def at(self, points: Floats) -> list[Member | None]:
        """The space over each point of a deck."""
        if not self._spaces:
            return [None] * len(points)
        asked, met = self._tree.query(shapely.points(points[:, :2]), predicate="intersects")
        floors, levels = self._floors[met], points[asked, 2]
        on_floor = (floors > levels + _FLOOR[0]) & (floors < levels + _FLOOR[1])
        smallest = np.full(len(points), len(self._spaces))
        np.minimum.at(smallest, asked[on_floor], met[on_floor])
        return [self._spaces[i] if i < len(self._spaces) else None for i in smallest.tolist()]

    def over(self, line: SupportLine, strip: Tributary) -> list[Patch]:
        if not self._spaces:
            return []
        start, run = np.array(line.start[:2]), np.subtract(line.stop[:2], line.start[:2])
        left = run[::-1] * (-1, 1) / max(np.hypot(*run), 1e-9)
        half = (strip.width or 48) / 2
        reach = [max(side.share or half, 0.5) for side in strip.sides[len(STATIONS) // 2]]
        rest = shapely.Polygon(
            [
                start + left * reach[0],
                start + run + left * reach[0],
                start + run - left * reach[1],
                start - left * reach[1],
            ]
        )
        whole, patches = rest.area, []
        for i in self._meeting(rest, (line.start[2] + line.stop[2]) / 2):
            for part in shapely.get_parts(rest & self._plans[i]):
                if part.area > 0.002 * whole:
                    along = (shapely.get_coordinates(part) - start) @ run / (run @ run)
                    shares = (round(float(value), 3) for value in (part.area / whole, along.min(), along.max()))
                    patches.append(Patch(self._spaces[i], *shares))
            rest -= self._plans[i]
        return patches


def equivalent(base: float, patches: Sequence[tuple[Patch, float]]) -> tuple[float, float, float]:
    """Three uniform loads: the least that gives no less moment or end shear, and those that give each reaction.

    Each patch comes with its own load, and `base` lies everywhere else.
    """
    near = far = base
    moments = base * _ALONG * (1 - _ALONG) / 2
    for patch, load in patches:
        extra, middle = (load - base) * patch.share, (patch.start + patch.stop) / 2
        near, far = near + 2 * extra * (1 - middle), far + 2 * extra * middle
        passed = np.clip(_ALONG, patch.start, patch.stop) - patch.start
        behind = passed / max(patch.stop - patch.start, 1e-6) * (_ALONG - patch.start - passed / 2)
        moments += extra * ((1 - middle) * _ALONG - behind)
    return max(8 * float(moments.max()), near, far), near, far
