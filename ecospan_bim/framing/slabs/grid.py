"""Points all over some slabs, to find what part of them is not accounted for."""

from typing import NamedTuple

import numpy as np
import shapely

from ...model.shapes.outline import Area
from ...model.shapes.solid import Floats, Ints
from .plan import PITCH_SLACK, DeckPlan, Flags, counted, dot, moved, turned

PITCH = 24.0
"""Inches between the points at which a slab, or its edge, is looked at. It is half the usual joist spacing."""
_MOST_POINTS = 400_000
"""For one slab. A larger slab gets a coarser grid, to bound time and memory."""
_ON_THE_EDGE = 0.02
"""Inches. A point that lies this far outside a band is still covered by it."""
_NO_RECTANGLE = (0.0, 0.0, 1.0, 0.0, 0.0, 0.0)
"""At the origin, along x, and of no size."""


class Bands(NamedTuple):
    """Rectangles on floors. Each runs from its `start` for a `length`, and lies to the left of that."""

    floor: Ints
    start: Floats
    along: Floats
    length: Floats
    width: Floats


def _rectangle_around(area: Area, joists: Floats) -> tuple[float, ...]:
    """The corner, direction and size of a rectangle around an area. With no joists, it runs with the outline."""
    corners = shapely.get_coordinates(area)
    if not len(corners):
        return _NO_RECTANGLE
    sides = np.diff(shapely.get_coordinates(area.convex_hull), axis=0)
    # The mean direction, weighted by length squared. Angles are multiplied by four first, so that directions that are
    # square to each other count as one.
    runs = (joists if len(joists) else sides) @ np.array([1, 1j])
    angle = np.angle((np.abs(runs) ** 2 * np.exp(4j * np.angle(runs))).sum()) / 4
    c, s = np.cos(angle), np.sin(angle)
    turn = np.array([[c, -s], [s, c]])
    local = corners @ turn
    return *(turn @ local.min(axis=0)), c, s, *np.ptp(local, axis=0)


class SlabGrid:
    """Each slab's points are centred on it and run with its joists, however the model is turned or mirrored."""

    def __init__(self, plan: DeckPlan, wanted: Flags, joists: Bands) -> None:
        self._plan = plan
        rows = np.tile(_NO_RECTANGLE, (len(plan.floors), 1))
        for i in np.flatnonzero(wanted).tolist():
            mine = joists.floor == i
            rows[i] = _rectangle_around(plan.floors[i].outline.gross, joists.along[mine] * joists.length[mine, None])
        self._origin, self._axis, size = rows[:, :2], rows[:, 2:4], rows[:, 4:]
        pitch = np.maximum(PITCH + PITCH_SLACK, np.sqrt(size.prod(axis=1, keepdims=True) / _MOST_POINTS))
        self._counts = np.maximum(np.ceil(size / pitch), 1).astype(int)
        self._step = np.maximum(size / self._counts, 1e-6)
        self._counts[~wanted] = 0
        totals = self._counts.prod(axis=1)
        self._first = totals.cumsum() - totals
        self._uncovered = np.ones(totals.sum(), dtype=bool)

    def cover(self, bands: Bands) -> None:
        """Marks the points under some bands as covered. A band meets each row of points in one unbroken run."""
        floor, axis = bands.floor, self._axis[bands.floor]
        offset = bands.start[:, :2] - self._origin[floor]
        x, y = dot(offset, axis), dot(offset, turned(axis))
        c, s = dot(bands.along, axis), dot(bands.along, turned(axis))
        # The rows that each band reaches.
        rises = np.array([s * bands.length, c * bands.width])
        low, high = y + np.minimum(rises, 0).sum(axis=0), y + np.maximum(rises, 0).sum(axis=0)
        first, count = self._between(floor, 1, low, high)
        i, number = counted(count)
        row = first[i] + number
        # Where each of those rows lies between the band's two ends, and between its two sides.
        dy = (row + 0.5) * self._step[floor[i], 1] - y[i]
        low, high = np.full(len(i), -np.inf), np.full(len(i), np.inf)
        for slope, base, size in ((c[i], s[i] * dy, bands.length[i]), (-s[i], c[i] * dy, bands.width[i])):
            slope = np.where(np.abs(slope) < 1e-9, 1e-9, slope)
            a, b = (-_ON_THE_EDGE - base) / slope, (size + _ON_THE_EDGE - base) / slope
            low, high = np.maximum(low, np.minimum(a, b)), np.minimum(high, np.maximum(a, b))
        first, count = self._between(floor[i], 0, x[i] + low, x[i] + high)
        run, number = counted(count)
        self._uncovered[(self._first[floor[i]] + row * self._counts[floor[i], 0] + first)[run] + number] = False

    def _between(self, floor: Ints, axis: int, low: Floats, high: Floats) -> tuple[Ints, Ints]:
        """The first point from `low` on, and how many lie up to `high`."""
        step, count = self._step[floor, axis], self._counts[floor, axis]
        first = np.clip(np.ceil((low - _ON_THE_EDGE) / step - 0.5), 0, count).astype(int)
        last = np.clip(np.floor((high + _ON_THE_EDGE) / step - 0.5), -1, count - 1).astype(int)
        return first, np.maximum(last - first + 1, 0)

    def uncovered(self) -> tuple[Floats, Ints, Floats]:
        """The points that are not covered, their floors, and the area that each stands for."""
        cells = np.flatnonzero(self._uncovered)
        floor = np.searchsorted(self._first, cells, side="right") - 1
        row, column = np.divmod(cells - self._first[floor], self._counts[floor, 0])
        step, axis = self._step[floor], self._axis[floor]
        places = moved(
            moved(self._origin[floor], axis, (column + 0.5) * step[:, 0]), turned(axis), (row + 0.5) * step[:, 1]
        )
        on = self._plan.holds(floor, places)
        return self._plan.levels(places[on], floor[on])[0], floor[on], step[on].prod(axis=1)
