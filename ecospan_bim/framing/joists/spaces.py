"""The spaces that stand on a deck, and what their loads come to on a joist that lies under several."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely

from ...model.members import Member
from ...model.shapes.outline import Area, footprint
from ...model.shapes.solid import Floats
from ..lines import SupportLine
from .tributary import MID_SPAN, Tributary

_BELOW_DECK, _ABOVE_DECK = 12.0, 30.0
"""Inches. The bottom of a space may lie this far under or over the deck that it stands on."""
_USUAL_SPACING = 48.0
"""Inches. The width that is looked at where a joist's own is not known."""
_LEAST_SIDE = 0.5
"""Inches. A joist at the slab's very edge is still looked at on that side."""
_SLIVER = 0.002
"""A space that takes less than this share of a joist's floor only touches it."""
_ALONG = np.linspace(0, 1, 41)
"""The shares of a span at which its moment is worked out."""


class SpaceOver(NamedTuple):
    """The `share` of a joist's floor that lies in one space, from `start` to `stop` as shares of its span."""

    space: Member
    share: float
    start: float
    stop: float


class Spaces:
    """The spaces that have settings of their own. Where two overlap, the smaller one holds."""

    def __init__(self, spaces: Sequence[Member]) -> None:
        plans = sorted(((footprint(space.body), space) for space in spaces), key=lambda pair: round(pair[0].area))
        self.members = [space for _, space in plans]
        self._plans = np.array([plan for plan, _ in plans], dtype=object)
        self._bottoms = np.array([space.body.bottom for space in self.members])
        self._tree = shapely.STRtree(self._plans)

    def parts_of(self, area: Area, low: float, high: float) -> tuple[list[tuple[Member, Area]], Area]:
        """The part of an area that lies in each space, and the rest. Its deck lies between two levels."""
        near = np.sort(self._tree.query(area))
        near = near[(self._bottoms[near] > low - _BELOW_DECK) & (self._bottoms[near] < high + _ABOVE_DECK)]
        parts = []
        for i in near[shapely.intersects(self._plans[near], area)].tolist():
            parts.append((self.members[i], area & self._plans[i]))
            area -= self._plans[i]
        return parts, area

    def at(self, points: Floats) -> list[Member | None]:
        """The space over each point of a deck."""
        if not self.members:
            return [None] * len(points)
        asked, met = self._tree.query(shapely.points(points[:, :2]), predicate="intersects")
        bottoms, levels = self._bottoms[met], points[asked, 2]
        on_deck = (bottoms > levels - _BELOW_DECK) & (bottoms < levels + _ABOVE_DECK)
        smallest = np.full(len(points), len(self.members))
        np.minimum.at(smallest, asked[on_deck], met[on_deck])
        return [self.members[i] if i < len(self.members) else None for i in smallest.tolist()]

    def over(self, line: SupportLine, tributary: Tributary) -> list[SpaceOver]:
        """The spaces over a joist's floor, which is taken to be as wide all along as it is at mid-span."""
        if not self.members:
            return []
        start, stop = np.array(line.start[:2]), np.array(line.stop[:2])
        run, half = stop - start, (tributary.width or _USUAL_SPACING) / 2
        square = run[::-1] * (-1, 1) / max(np.hypot(*run), 1e-9)
        left, right = (square * max(side.share or half, _LEAST_SIDE) for side in tributary.sides[MID_SPAN])
        floor = shapely.Polygon([start + left, stop + left, stop - right, start - right])
        level, found = (line.start[2] + line.stop[2]) / 2, []
        for space, area in self.parts_of(floor, level, level)[0]:
            for part in shapely.get_parts(area):
                if part.area > _SLIVER * floor.area:
                    along = (shapely.get_coordinates(part) - start) @ run / (run @ run)
                    shares = part.area / floor.area, along.min(), along.max()
                    found.append(SpaceOver(space, *(round(float(share), 3) for share in shares)))
        return found


def equivalent(base: float, spaces: Sequence[tuple[SpaceOver, float]]) -> tuple[float, float, float]:
    """Three uniform loads: the least that gives no less moment or end shear, and those that give each reaction.

    Each space comes with its own load, and `base` lies everywhere else.
    """
    near = far = base
    moments = base * _ALONG * (1 - _ALONG) / 2
    for over, load in spaces:
        extra, middle = (load - base) * over.share, (over.start + over.stop) / 2
        near, far = near + 2 * extra * (1 - middle), far + 2 * extra * middle
        passed = np.clip(_ALONG, over.start, over.stop) - over.start
        behind = passed / max(over.stop - over.start, 1e-6) * (_ALONG - over.start - passed / 2)
        moments += extra * ((1 - middle) * _ALONG - behind)
    return max(8 * float(moments.max()), near, far), near, far
