"""How a beam on a row of supports shares out point loads. Each load is a row of figures, shared out alike."""

from collections.abc import Sequence

import numpy as np

from ..model.solid import Floats, Ints


def _bays(supports: Floats, places: Floats) -> tuple[Ints, Floats]:
    """Each load's bay, and how far along that bay it stands, as a share. An overhang counts as the end."""
    bay = np.clip(np.searchsorted(supports, places) - 1, 0, len(supports) - 2)
    return bay, np.clip((places - supports[bay]) / np.diff(supports)[bay], 0, 1)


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
    rights = list(zip(forces.tolist(), moments.tolist(), strict=True))
    f, m = rights[0]
    for i, length in enumerate(lengths.tolist()):
        p, q, r = 12 * rigidity / length**3, 6 * rigidity / length**2, 2 * rigidity / length
        a, b, d = a + p, b + q, d + 2 * r
        det = a * d - b * b
        ia, ib, id_ = d / det, -b / det, a / det
        g = (-p * ia - q * ib, q * ia + r * ib, -p * ib - q * id_, q * ib + r * id_)
        u = [ia * x + ib * y for x, y in zip(f, m, strict=True)]
        v = [ib * x + id_ * y for x, y in zip(f, m, strict=True)]
        steps.append((g, u, v))
        a, b, d = springs[i + 1] + p + p * g[0] + q * g[2], -q + p * g[1] + q * g[3], 2 * r - q * g[1] - r * g[3]
        f = [own + p * x + q * y for own, x, y in zip(rights[i + 1][0], u, v, strict=True)]
        m = [own - q * x - r * y for own, x, y in zip(rights[i + 1][1], u, v, strict=True)]
    det = a * d - b * b
    sags = [[(d * x - b * y) / det for x, y in zip(f, m, strict=True)]]
    turns = [(a * y - b * x) / det for x, y in zip(f, m, strict=True)]
    for g, u, v in reversed(steps):
        after = list(zip(sags[-1], turns, strict=True))
        sags.append([own - g[0] * x - g[1] * y for own, (x, y) in zip(u, after, strict=True)])
        turns = [own - g[2] * x - g[3] * y for own, (x, y) in zip(v, after, strict=True)]
    return np.array(sags[::-1]) * np.array(springs)[:, None]
