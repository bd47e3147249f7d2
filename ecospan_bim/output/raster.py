"""A z-buffer in numpy: triangles are cut into one run of pixels per row, so the cost follows their area."""

from typing import NamedTuple

import numpy as np

from ..model.solid import Floats, Ints, area_vectors

_ID_BITS = 22
"""A pixel holds its nearness above its triangle's number, so that one maximum finds both."""
_BATCH = 1 << 16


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


def _ranks(counts: Ints) -> Ints:
    """0, 1, ... within each group."""
    return np.arange(counts.sum()) - np.repeat(np.cumsum(counts) - counts, counts)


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
            nearness = nearness * (1 + 2e-5 * priority[source, None])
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
        """For each number in `pixels`, the index of the triangle as it was given, or -1."""
        self._corners = np.concatenate([np.zeros((1, 3, 3)), corners])
        self._planes = np.concatenate([np.zeros((1, 3)), np.column_stack([slopes, offsets])]).T.copy()
        self.pixels: Ints = self._fill(*self._runs())
        """The number of the nearest triangle at each pixel, shaped (height, width)."""

    def _runs(self) -> tuple[Ints, Ints, Ints, Ints]:
        """The triangle, row, first column and length of each run. Pixel centres are at whole numbers."""
        (xa, ya, _), (xb, yb, _), (xc, yc, _) = self._corners.transpose(1, 2, 0)
        long = (xc - xa) / np.maximum(yc - ya, 1e-9)
        halves = []
        for x0, y0, x1, y1 in ((xa, ya, xb, yb), (xb, yb, xc, yc)):
            first, last = (np.ceil(y).clip(0, self.lens.height).astype(np.int64) for y in (y0, y1))
            counts = last - first
            short = (x1 - x0) / np.maximum(y1 - y0, 1e-9)
            rows = np.repeat(first, counts) + _ranks(counts)
            one, other = (
                np.ceil(np.repeat(x, counts) + (rows - np.repeat(y, counts)) * np.repeat(slope, counts))
                .clip(0, self.lens.width)
                .astype(np.int64)
                for x, y, slope in ((xa, ya, long), (x0, y0, short))
            )
            at = np.flatnonzero(one != other)
            one, other = one[at], other[at]
            numbers = np.repeat(np.arange(len(counts)), counts)[at]
            halves.append((numbers, rows[at], np.minimum(one, other), np.abs(one - other)))
        numbers, rows, columns, lengths = (np.concatenate(pair) for pair in zip(*halves, strict=True))
        return numbers, rows, columns, lengths

    def _fill(self, numbers: Ints, rows: Ints, columns: Ints, lengths: Ints) -> Ints:
        width, height = self.lens.width, self.lens.height
        scale = float(1 << (61 - _ID_BITS))
        starts = (self._nearness(numbers, columns, rows).clip(0, 2) * scale).astype(np.int64) << _ID_BITS | numbers
        steps = (self._planes[0, numbers].clip(-1, 1) * scale).astype(np.int64) << _ID_BITS
        ends = np.cumsum(lengths)
        before = ends - lengths
        # Along a run both the key and the place are linear in the pixel's rank. Overflow cancels out.
        starts -= steps * before
        places = rows * width + columns - before
        buffer = np.zeros(width * height, np.int64)
        cuts = np.searchsorted(before, np.arange(0, lengths.sum(), _BATCH)).tolist()
        for low, high in zip(cuts, [*cuts[1:], len(lengths)], strict=False):  # Batches stay in the cache.
            if low < high:
                ranks, counts = np.arange(before[low], ends[high - 1]), lengths[low:high]
                keys = np.repeat(steps[low:high], counts)
                keys *= ranks
                keys += np.repeat(starts[low:high], counts)
                ranks += np.repeat(places[low:high], counts)
                np.maximum.at(buffer, ranks, keys)
        buffer &= (1 << _ID_BITS) - 1
        return buffer.reshape(height, width)

    def _nearness(self, numbers: Ints, x: Ints | Floats, y: Ints | Floats) -> Floats:
        a, b, c = self._planes
        return a[numbers] * x + b[numbers] * y + c[numbers]

    def _reach(self, numbers: Ints, x: Ints, y: Ints, dx: int, dy: int) -> Floats:
        """How many steps of (dx, dy) lead from a point in each triangle to its outline."""
        corners = self._corners[:, :, :2]
        sides = corners[:, [1, 2, 0]] - corners
        turn = np.sign(sides[:, 0, 0] * sides[:, 1, 1] - sides[:, 0, 1] * sides[:, 1, 0])
        reach = np.full(len(numbers), 2.0)
        for (px, py), (sx, sy) in zip(corners.transpose(1, 2, 0), sides.transpose(1, 2, 0) * turn, strict=True):
            closing = sy * dx - sx * dy
            leaves = closing > 1e-9
            scale = leaves / np.where(leaves, closing, 1)
            a, b, c = -sy * scale, sx * scale, np.where(leaves, (sy * px - sx * py) * scale, 2)
            np.minimum(reach, a[numbers] * x + b[numbers] * y + c[numbers], out=reach)
        return reach

    def edges(self, owners: Ints, normals: Floats) -> tuple[Ints, Floats]:
        """Smooth lines at outlines, creases and steps: flat pixel indices, which may repeat, and their ink, 0 to 1.

        `owners` tells which solid each given triangle is part of, and `normals` are their unit normals.
        """
        width, flat = self.lens.width, self.pixels.ravel()
        owners = np.append(owners, -1)[self.source]
        nx, ny, nz = np.concatenate([normals, np.zeros((1, 3))])[self.source].T.copy()
        places, inks = [], []
        for dx, dy in ((1, 0), (0, 1)):
            step = dx + dy * width
            at = np.flatnonzero(flat[:-step] != flat[step:])
            at = at[at % width < width - dx]
            y, x = np.divmod(at, width)
            p, q = flat[at], flat[at + step]
            here = self._nearness(p, x, y)
            lead = here - self._nearness(q, x, y)
            lead_next = self._nearness(p, x + dx, y + dy) - self._nearness(q, x + dx, y + dy)
            apart = (lead * lead_next > 0) & (np.minimum(np.abs(lead), np.abs(lead_next)) > 1e-3 * here)
            crease = np.abs(nx[p] * nx[q] + ny[p] * ny[q] + nz[p] * nz[q]) < 0.85
            drawn = np.flatnonzero(apart | crease | (owners[p] != owners[q]))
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
