"""Where a load goes that stands on a slab with no joists, such as a podium."""

import math
from collections.abc import Sequence

import numpy as np

from ....model.shapes.solid import Point
from .shares import DeckShare

WAYS = 2
"""A load is shared between at most this many carriers."""
_OVER_IT = 12.0
"""Inches. A load this near to a carrier bears straight on it."""
_OPPOSITE = -0.7
"""The cosine of 135 degrees. Two carriers that are further round from each other lie on opposite sides of a load."""


def by_lever_rule(point: Point, shares: Sequence[DeckShare]) -> list[tuple[DeckShare, float]]:
    """The nearest place where the slab bears, and the nearest on the other side, each with its part of a load."""
    if not shares:
        return []
    ways = np.array([_way_to(share, point) for share in shares])
    distances = np.hypot(*ways.T).round(1)
    near = int(distances.argmin())
    opposite = (ways @ ways[near] < _OPPOSITE * distances * distances[near]) & [bool(one.carrier) for one in shares]
    if distances[near] <= _OVER_IT or not opposite.any():
        return [(_nearest_place(shares[near], point), 1.0)]
    far = int(np.where(opposite, distances, math.inf).argmin())
    part = float(distances[far] / (distances[near] + distances[far]))
    return [(_nearest_place(shares[near], point), part), (_nearest_place(shares[far], point), 1 - part)]


def _way_to(share: DeckShare, point: Point) -> tuple[float, float]:
    x, y, _ = _nearest_place(share, point).point
    return x - point[0], y - point[1]


def _nearest_place(share: DeckShare, point: Point) -> DeckShare:
    """A share that is spread along a girder or a solid wall, moved to the place in that length opposite a point."""
    support = share.support
    if not share.length or support is None or share.carrier != support.id:
        return share
    x = min(max(support.body.to_local(*point)[0], share.x - share.length / 2), share.x + share.length / 2)
    (c, s), (east, north, level) = support.body.direction, share.point
    return share._replace(x=x, point=(east + c * (x - share.x), north + s * (x - share.x), level))
