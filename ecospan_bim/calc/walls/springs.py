"""How a beam on a row of supports shares out point loads. Each load is a row of figures, shared out alike."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]


def _bays(supports: Floats, places: Floats) -> tuple[Ints, Floats]:
    """Each load's bay, and how far along that bay it stands, as a share. An overhang counts as the end."""
    bay = supports[1:-1].searchsorted(places)
    start = supports[bay]
    return bay, np.minimum(np.maximum((places - start) / (supports[bay + 1] - start), 0), 1)


def _gathered(count: int, bay: Ints, near: Floats, far: Floats, loads: Floats) -> Floats:
    shares = np.zeros((count, loads.shape[1]))
    np.add.at(shares, bay, near[:, None] * loads)
    np.add.at(shares, bay + 1, far[:, None] * loads)
    return shares


def by_lever(supports: Floats, places: Floats, loads: Floats) -> Floats:
    """Each bay is a simple span."""
    if len(supports) == 1:
        return loads.sum(axis=0, keepdims=True)
    bay, share = _bays(supports, places)
    return _gathered(len(supports), bay, 1 - share, share, loads)


def to_nearest(supports: Floats, places: Floats, loads: Floats) -> Floats:
    """Each load goes whole to the nearest support, or half to each where it stands midway."""
    if len(supports) == 1:
        return loads.sum(axis=0, keepdims=True)
    bay, share = _bays(supports, places)
    far = np.where(np.abs(share - 0.5) < 0.01, 0.5, share.round())
    return _gathered(len(supports), bay, 1 - far, far, loads)


def on_springs(supports: Floats, springs: Sequence[float], rigidity: float, places: Floats, loads: Floats) -> Floats:
    """A continuous beam of one flexural rigidity on elastic supports (LDM Guide 2.3.1).

    The nodes are the supports. Cubic shape functions turn each load into nodal forces and moments, which is exact.
    """
    count = len(supports)
    if count == 1:
        return loads.sum(axis=0, keepdims=True)
    lengths = np.diff(supports)
    bay, t = _bays(supports, places)
    beyond = places - (supports[bay] + t * lengths[bay])
    far = t * t * (3 - 2 * t)
    forces = _gathered(count, bay, 1 - far, far, loads)
    turning = lengths[bay] * t * (1 - t)
    moments = _gathered(
        count, bay, turning * (1 - t) + np.minimum(beyond, 0), np.maximum(beyond, 0) - turning * t, loads
    )
    # The stiffness matrix is tridiagonal in 2 x 2 blocks, so it is solved in one sweep each way.
    steps = []
    a, b, d = springs[0], 0.0, 0.0
    for spring, length in zip(springs[1:], lengths.tolist(), strict=True):
        p, q, r = 12 * rigidity / length**3, 6 * rigidity / length**2, 2 * rigidity / length
        a, b, d = a + p, b + q, d + 2 * r
        det = a * d - b * b
        ia, ib, id_ = d / det, -b / det, a / det
        g = (-p * ia - q * ib, q * ia + r * ib, -p * ib - q * id_, q * ib + r * id_)
        steps.append((p, q, r, ia, ib, id_, g))
        a, b, d = spring + p + p * g[0] + q * g[2], -q + p * g[1] + q * g[3], 2 * r - q * g[1] - r * g[3]
    det = a * d - b * b
    sags = np.zeros_like(forces)
    for column in np.flatnonzero(loads.any(axis=0)).tolist():
        (f, m), *rest = zip(forces[:, column].tolist(), moments[:, column].tolist(), strict=True)
        swept = []
        for (p, q, r, ia, ib, id_, g), (force, moment) in zip(steps, rest, strict=True):
            u, v = ia * f + ib * m, ib * f + id_ * m
            swept.append((g, u, v))
            f, m = force + p * u + q * v, moment - q * u - r * v
        sag, turn = (d * f - b * m) / det, (a * m - b * f) / det
        found = [sag]
        for g, u, v in reversed(swept):
            sag, turn = u - g[0] * sag - g[1] * turn, v - g[2] * sag - g[3] * turn
            found.append(sag)
        sags[::-1, column] = found
    return sags * np.array(springs)[:, None]
