"""Gathering things that are linked, directly or through others."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import TypeVar

import numpy as np

from ...model.index import boxes_around, clusters, overlapping
from ...model.shapes.solid import Point

T = TypeVar("T")


def linked(things: Sequence[T], keys: Callable[[T], Iterable[Hashable]]) -> list[list[T]]:
    """Things that share any key are together."""
    first: dict[Hashable, int] = {}
    pairs = [(first.setdefault(key, i), i) for i, thing in enumerate(things) for key in keys(thing)]
    a, b = np.array(pairs, dtype=int).reshape(-1, 2).T
    return [[things[i] for i in cluster] for cluster in clusters(len(things), a, b)]


def places_in_plan(points: Sequence[Point], apart: float) -> dict[Point, int]:
    """A number for each point. Those within `apart` inches in plan share one, whatever their levels."""
    plan = np.array(points, dtype=float).reshape(-1, 3) * (1, 1, 0)
    boxes = boxes_around(plan, apart / 2, 1, 1)
    a, b = overlapping(boxes, boxes)
    close = np.linalg.norm(plan[a] - plan[b], axis=1) < apart
    return {points[i]: n for n, cluster in enumerate(clusters(len(points), a[close], b[close])) for i in cluster}
