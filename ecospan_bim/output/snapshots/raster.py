"""A z-buffer in numpy. Triangles are cut into one run of pixels per row, and compared only where a run starts or stops.

A pixel's place is its index in the flattened picture.
"""

from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...model.shapes.solid import Floats, Ints, area_vectors

Singles = NDArray[np.float32]

_ID_BITS = 22
"""A pixel holds its nearness above its triangle's number, so that one maximum finds both."""
_BATCH = 1 << 14
"""How many items are worked on at once, to stay in the processor's cache."""
_PRIORITY_STEP = 2e-5
"""Each step of priority brings a triangle nearer by this share of its distance."""
_LEAST_DEPTH_STEP = 1e-3
"""Neighbouring pixels whose distances differ by a greater share have a line between them."""
_CREASE_COSINE = 0.85
"""Faces that meet at more than about 32 degrees have a line between them."""


class Lens(NamedTuple):
    """The picture's size and focal length in pixels. Nothing closer than `near` is drawn."""

    width: int
    height: int
    focal: float
    near: float


def clip(triangles: Floats, heights: Floats) -> tuple[Floats, Ints]:
    """The parts on or over a plane, given each corner's height over it, and the triangle that each came from."""
    inside = heights >= 0
    count = inside.sum(axis=1)
    whole, cut = np.flatnonzero(count == 3), np.flatnonzero(count % 3)
    tip = count[cut] == 1
    odd = (inside[cut] == tip[:, None]).argmax(axis=1)
    a, b, c = (triangles[cut, (odd + turn) % 3] for turn in range(3))
    over_a, over_b, over_c = (heights[cut, (odd + turn) % 3, None] for turn in range(3))
    ab, ac = a + (b - a) * (over_a / (over_a - over_b)), a + (c - a) * (over_a / (over_a - over_c))
    parts = np.stack([a, ab, ac], 1)[tip], np.stack([ab, b, c], 1)[~tip], np.stack([ab, c, ac], 1)[~tip]
    return np.concatenate([triangles[whole], *parts]), np.concatenate([whole, cut[tip], cut[~tip], cut[~tip]])


def _ranges(firsts: Ints, counts: Ints) -> tuple[Ints, Ints]:
    """`first, first + 1, ...` for each range in turn, and the range that each number is from."""
    which = np.repeat(np.arange(len(counts)), counts)
    numbers = (firsts - np.cumsum(counts) + counts).take(which)
    numbers += np.arange(len(numbers))
    return numbers, which


def _batches(counts: Ints) -> list[slice]:
    """Parts of about equal total, small enough to stay in the processor's cache."""
    cuts = np.searchsorted(np.cumsum(counts), np.arange(_BATCH, counts.sum(), _BATCH)).tolist()
    return list(map(slice, [0, *cuts], [*cuts, None]))


class Raster:
    """Draws triangles given in the camera's frame: x right, y down, z ahead. They may wind either way.

    Where two lie in one plane, the one with the greater `priority` (a small whole number) wins.
    """

    def __init__(self, triangles: Floats, lens: Lens, priority: Ints | None = None) -> None:
        self.lens = lens
        clipped, source = clip(triangles, triangles[:, :, 2] - lens.near)
        nearness = lens.near / clipped[:, :, 2]
        x = clipped[:, :, 0] * nearness * (lens.focal / lens.near) + (lens.width - 1) / 2
        y = clipped[:, :, 1] * nearness * (lens.focal / lens.near) + (lens.height - 1) / 2
        if priority is not None:
            nearness = nearness * (1 + _PRIORITY_STEP * priority[source, None])
        corners = np.stack([x, y, nearness], axis=2)
        normals = area_vectors(corners)
        (x0, x1, x2), (y0, y1, y2) = x.T, y.T
        left, right = np.minimum(np.minimum(x0, x1), x2), np.maximum(np.maximum(x0, x1), x2)
        top, bottom = np.minimum(np.minimum(y0, y1), y2), np.maximum(np.maximum(y0, y1), y2)
        seen = np.ceil(left).clip(0, lens.width) < np.ceil(right).clip(0, lens.width)
        seen &= np.ceil(top).clip(0, lens.height) < np.ceil(bottom).clip(0, lens.height)
        kept = np.flatnonzero(seen & (np.abs(normals[:, 2]) > 1e-4))[: (1 << _ID_BITS) - 1]
        corners, normals = corners[kept], normals[kept]
        corners = np.take_along_axis(corners, corners[:, :, 1].argsort(axis=1)[:, :, None], axis=1)
        slopes = -normals[:, :2] / normals[:, 2:]
        offsets = corners[:, 0, 2] - (slopes * corners[:, 0, :2]).sum(axis=1)

        # Number 0 is the background.
        self.source: Ints = np.concatenate([[-1], source[kept]])
        """For each triangle's number, the index of the triangle as it was given, or -1."""
        self._corners = np.concatenate([np.zeros((1, 3, 3)), corners])
        self._planes = np.concatenate([np.zeros((1, 3)), np.column_stack([slopes, offsets])]).T.copy()
        self._drawn, self._starts, self._stops = self._runs()
        self.places, self.numbers, self._firsts, self._lasts = self._stretches()
        """Where each stretch of pixels starts, and its nearest triangle. The first and last stretch of each run."""
        self.lengths = np.diff(self.places, append=lens.width * lens.height)

    @property
    def pixels(self) -> NDArray[np.unsignedinteger]:
        """The number of the nearest triangle at each pixel, shaped (height, width)."""
        numbers = self.numbers.astype(np.min_scalar_type(len(self.source)))
        return np.repeat(numbers, self.lengths).reshape(self.lens.height, self.lens.width)

    def _runs(self) -> tuple[Ints, Ints, Ints]:
        """The triangle of each run, its first place, and the place after its last. Pixel centres are whole numbers."""
        x, y, _ = self._corners.transpose(2, 0, 1)
        width, lines = self.lens.width, []
        for start, stop in (([0, 0], [2, 2]), ([0, 1], [1, 2])):  # The two sides of each upper and each lower half.
            slope = (x[:, stop] - x[:, start]) / np.maximum(y[:, stop] - y[:, start], 1e-9)
            lines.append((slope.ravel(), (x[:, start] - y[:, start] * slope).ravel()))
        levels = np.ceil(y).clip(0, self.lens.height).astype(np.int64)
        firsts, counts, found = levels[:, :2].ravel(), np.diff(levels).ravel(), []
        for batch in _batches(counts):
            rows, halves = _ranges(firsts[batch], counts[batch])
            halves, down = halves + batch.start, rows.astype(np.float64)
            one, other = (np.ceil(a.take(halves) * down + b.take(halves)).clip(0, width) for a, b in lines)
            at = np.flatnonzero(one != other)
            one, other, rows = one.take(at).astype(np.int64), other.take(at).astype(np.int64), rows.take(at)
            rows *= width
            found.append((halves.take(at) >> 1, rows + np.minimum(one, other), rows + np.maximum(one, other)))
        numbers, starts, stops = map(np.concatenate, zip(*found, strict=True))
        return numbers, starts, stops

    def _stretches(self) -> tuple[Ints, Ints, Ints, Ints]:
        """Cuts the picture into stretches of pixels that each show one triangle.

        Between the ends of runs the same triangles cover every pixel, so one that is nearest at both ends is nearest
        all the way.
        """
        size = self.lens.width * self.lens.height
        ends = np.zeros(size + 1, bool)
        ends[[0, size]] = ends[self._starts] = ends[self._stops] = True
        places = np.flatnonzero(ends[:-1] | ends[1:])
        ranks = np.empty(size, np.int32)
        ranks[places] = np.arange(len(places))
        first, last = (ranks.take(at).astype(np.int64) for at in (self._starts, self._stops - 1))
        numbers = self._nearest(places, slice(None), first, last - first + 1)

        # Where two planes cut through each other, each pixel is tried.
        gaps = np.append(np.diff(places) - 1, 0)
        gaps[:-1] *= numbers[:-1] != numbers[1:]
        before, open_gaps = np.cumsum(gaps) - gaps, np.flatnonzero(gaps)
        low, high = before.take(first), before.take(last)
        over = np.flatnonzero(low != high)
        more, gap = _ranges(places[open_gaps] + 1, gaps[open_gaps])
        found, at = self._nearest(more, over, low[over], high[over] - low[over]), open_gaps[gap] + 1
        return np.insert(places, at, more), np.insert(numbers, at, found), first + low, last + high

    def _nearest(self, places: Ints, runs: Ints | slice, firsts: Ints, counts: Ints) -> Ints:
        """The nearest triangle at each place. Each of the runs lies over `count` of them, from the `first`."""
        scale, drawn, starts = float(1 << (61 - _ID_BITS)), self._drawn[runs], self._starts[runs]
        slopes = (self._planes[0].clip(-1, 1) * scale).astype(np.int64) << _ID_BITS
        buffer = np.zeros(len(places), np.int64)
        for batch in _batches(counts):
            numbers, rows = drawn[batch], starts[batch] // self.lens.width
            a, b, c = self._planes.take(numbers, axis=1)
            nearness = a * (starts[batch] - rows * self.lens.width) + b * rows + c
            # Along a run the key is linear in the place. Overflow cancels out.
            steps = slopes.take(numbers)
            bases = ((nearness.clip(0, 2) * scale).astype(np.int64) << _ID_BITS | numbers) - steps * starts[batch]
            ranks, which = _ranges(firsts[batch], counts[batch])
            np.maximum.at(buffer, ranks, steps.take(which) * places.take(ranks) + bases.take(which))
        return buffer & ((1 << _ID_BITS) - 1)

    def covered(self, chosen: NDArray[np.bool_]) -> NDArray[np.bool_]:
        """Whether any of the chosen triangles lies over each stretch, in sight or not."""
        runs, count = np.flatnonzero(chosen[self.source].take(self._drawn)), len(self.places)
        begun, ended = (np.bincount(at, minlength=count + 1) for at in (self._firsts[runs], self._lasts[runs] + 1))
        return np.cumsum(begun - ended)[:count] > 0

    def _reach(self, numbers: Ints, x: Singles, y: Singles, dx: int, dy: int) -> Singles:
        """How many steps of (dx, dy) lead from a point in each triangle to its outline."""
        (px, py), (sx, sy) = self._sides
        closing = sy * dx - sx * dy
        leaves = closing > 1e-9
        scale = leaves / np.where(leaves, closing, 1)
        lines = np.array([-sy * scale, sx * scale, np.where(leaves, (sy * px - sx * py) * scale, 2)], np.float32)
        a, b, c = lines.take(numbers, axis=2)
        reach: Singles = (a * x + b * y + c).min(axis=0)
        return reach

    @cached_property
    def _sides(self) -> tuple[Floats, Floats]:
        """Each side's start and its vector, all turning one way, shaped (x or y, side, triangle)."""
        corners = self._corners.T[:2].copy()
        sx, sy = sides = corners[:, [1, 2, 0]] - corners
        return corners, sides * np.sign(sx[0] * sy[1] - sy[0] * sx[1])

    def edges(self, owners: Ints, normals: Floats) -> tuple[Ints, Singles]:
        """Smooth lines at outlines, creases and steps: places, which may repeat, and their ink, 0 to 1.

        `owners` tells which solid each given triangle is part of, and `normals` are their unit normals.
        """
        width, flat = self.lens.width, self.pixels.ravel()
        normals = np.concatenate([normals, np.zeros((1, 3))])[self.source]
        facts = np.array([*self._planes, *normals.T, np.append(owners, -1)[self.source]], np.float32)
        places, inks = [], []
        for dx, dy in ((1, 0), (0, 1)):
            step = dx + dy * width
            differs = flat[:-step] != flat[step:]
            differs[width - 1 :: width] &= not dx
            at = np.flatnonzero(differs)
            p, q = flat.take(at).astype(np.int64), flat.take(at + step).astype(np.int64)
            rows = at // width
            x, y = (at - rows * width).astype(np.float32), rows.astype(np.float32)
            one, other = facts.take(p, axis=1), facts.take(q, axis=1)
            here, (a, b, c) = one[0] * x + one[1] * y + one[2], one[:3] - other[:3]
            lead = a * x + b * y + c
            lead_next = lead + (a if dx else b)
            apart = (lead * lead_next > 0) & (np.minimum(np.abs(lead), np.abs(lead_next)) > _LEAST_DEPTH_STEP * here)
            crease = np.abs(np.einsum("ij,ij->j", one[3:6], other[3:6])) < _CREASE_COSINE
            drawn = np.flatnonzero(apart | crease | (one[6] != other[6]))
            at, x, y, p, q = at[drawn], x[drawn], y[drawn], p[drawn], q[drawn]
            lead, lead_next = lead[drawn], lead_next[drawn]
            # The line lies where the nearer triangle ends, or else where the two cut through each other.
            ends, begins = self._reach(p, x, y, dx, dy), 1 - self._reach(q, x + dx, y + dy, -dx, -dy)
            meet = lead / np.where(lead == lead_next, 1, lead - lead_next)
            offset = np.where((ends <= 1) & ((lead > 0) | (begins < 0)), ends, np.where(begins >= 0, begins, meet))
            offset = offset.clip(0, 1)
            places += [at, at + step]
            inks += [1 - offset, offset]
        return np.concatenate(places), np.concatenate(inks)
