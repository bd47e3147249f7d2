"""The spaces and overlays on a deck, and what their loads come to on a joist that lies under several."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import shapely

from ...model.members import Member, Overlay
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
_LEAST_AREA = 1.0
"""Square inches. Outlines that share less only touch."""
_ALONG = np.linspace(0, 1, 41)
"""The shares of a span at which its moment is worked out."""


class Place(NamedTuple):
    """A part of a floor that has loads of its own: from the space that it is in, or from what lies on it."""

    space: Member | None
    overlays: tuple[Overlay, ...] = ()


class SpaceOver(NamedTuple):
    """The `share` of a joist's floor that lies in one place, from `start` to `stop` as shares of its span."""

    place: Place
    share: float
    start: float
    stop: float


def _covered(overlays: Sequence[Overlay]) -> list[tuple[Area, float, tuple[Overlay, ...]]]:
    """The overlays' outlines, cut where they lie on each other. Each piece has the level of the lowest."""
    pieces: list[tuple[Area, float, tuple[Overlay, ...]]] = []
    for overlay in sorted(overlays, key=lambda one: (round(one.level, 1), one.element.guid)):
        rest = overlay.outline
        for i, (area, level, under) in enumerate(pieces[:]):
            if overlay.level - level < _ABOVE_DECK and area.intersects(rest):
                pieces[i] = area - rest, level, under
                pieces.append((area & rest, level, (*under, overlay)))
                rest = rest - area
        pieces.append((rest, overlay.level, (overlay,)))
    return [piece for piece in pieces if piece[0].area > _LEAST_AREA]


def _places(spaces: Sequence[Member], overlays: Sequence[Overlay]) -> Iterator[tuple[Area, float, Place]]:
    """Each with its outline and its level. Where two overlap the first holds, so the smaller spaces come first."""
    rooms = sorted(((footprint(space.body), space) for space in spaces), key=lambda pair: round(pair[0].area))
    for area, level, lying in _covered(overlays):
        for plan, space in rooms:
            if abs(space.body.bottom - level) < _ABOVE_DECK and (common := area & plan).area > _LEAST_AREA:
                yield common, level, Place(space, lying)
        yield area, level, Place(None, lying)
    yield from ((plan, space.body.bottom, Place(space)) for plan, space in rooms)


class Spaces:
    """The places that have loads of their own."""

    def __init__(self, spaces: Sequence[Member], overlays: Sequence[Overlay]) -> None:
        places = list(_places(spaces, overlays))
        self.places = [place for _, _, place in places]
        self._plans = np.array([plan for plan, _, _ in places], dtype=object)
        self._bottoms = np.array([level for _, level, _ in places])
        self._tree = shapely.STRtree(self._plans)

    def parts_of(self, area: Area, low: float, high: float) -> tuple[list[tuple[Place, Area]], Area]:
        """The part of an area that lies in each space, and the rest. Its deck lies between two levels."""
        near = np.sort(self._tree.query(area))
        near = near[(self._bottoms[near] > low - _BELOW_DECK) & (self._bottoms[near] < high + _ABOVE_DECK)]
        parts = []
        for i in near[shapely.intersects(self._plans[near], area)].tolist():
            parts.append((self.places[i], area & self._plans[i]))
            area -= self._plans[i]
        return parts, area

    def at(self, points: Floats) -> list[Place | None]:
        """The place over each point of a deck."""
        if not self.places:
            return [None] * len(points)
        asked, met = self._tree.query(shapely.points(points[:, :2]), predicate="intersects")
        bottoms, levels = self._bottoms[met], points[asked, 2]
        on_deck = (bottoms > levels - _BELOW_DECK) & (bottoms < levels + _ABOVE_DECK)
        smallest = np.full(len(points), len(self.places))
        np.minimum.at(smallest, asked[on_deck], met[on_deck])
        return [self.places[i] if i < len(self.places) else None for i in smallest.tolist()]

    def over(self, line: SupportLine, tributary: Tributary) -> list[SpaceOver]:
        """The spaces over a joist's floor, which is taken to be as wide all along as it is at mid-span."""
        if not self.places:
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
