"""How a beam on a row of supports shares point loads among them.

`supports` holds the supports' positions in rising order, and `places` the loads' positions, both in inches. `loads`
has a row for each place and a column for each load case. Each result has a row for each support, and those columns.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]

MIDWAY_TOLERANCE = 0.01
"""A share of the bay's length. A load this near the middle has no nearest support."""


def _bays(supports: Floats, places: Floats) -> tuple[Ints, Floats]:
    """Each load's bay, and how far along that bay it stands, from 0 to 1. A load on an overhang counts as at 0 or 1."""
    bay = supports[1:-1].searchsorted(places)
    start = supports[bay]
    return bay, np.minimum(np.maximum((places - start) / (supports[bay + 1] - start), 0), 1)


def _sum_at_supports(count: int, bay: Ints, to_start: Floats, to_end: Floats, loads: Floats) -> Floats:
    """Adds each load, times `to_start` and `to_end`, to the supports at the start and the end of its bay."""
    totals = np.zeros((count, loads.shape[1]))
    np.add.at(totals, bay, to_start[:, None] * loads)
    np.add.at(totals, bay + 1, to_end[:, None] * loads)
    return totals


def by_lever(supports: Floats, places: Floats, loads: Floats) -> Floats:
    """The reactions where each bay is a simple span."""
    if len(supports) == 1:
        return loads.sum(axis=0, keepdims=True)
    bay, along = _bays(supports, places)
    return _sum_at_supports(len(supports), bay, 1 - along, along, loads)


def to_nearest(supports: Floats, places: Floats, loads: Floats) -> Floats:
    """The reactions where each load goes whole to the nearest support, or half to each if it stands midway."""
    if len(supports) == 1:
        return loads.sum(axis=0, keepdims=True)
    bay, along = _bays(supports, places)
    to_end = np.where(np.abs(along - 0.5) < MIDWAY_TOLERANCE, 0.5, along.round())
    return _sum_at_supports(len(supports), bay, 1 - to_end, to_end, loads)


def _stiffness_matrix(supports: Floats, springs: Floats, rigidity: float) -> Floats:
    """Support i has two degrees of freedom: its deflection is number 2i, and its rotation 2i + 1."""
    span = np.diff(supports)
    if not (span > 0).all():  # The solver would answer with NaN, and raise nothing.
        raise ValueError("each support must lie beyond the one before it")
    shear, coupling, moment = 12 * rigidity / span**3, 6 * rigidity / span**2, 2 * rigidity / span
    elements = np.array(
        [
            [shear, coupling, -shear, coupling],
            [coupling, 2 * moment, -coupling, moment],
            [-shear, -coupling, shear, -coupling],
            [coupling, moment, -coupling, 2 * moment],
        ]
    )
    matrix = np.zeros((2 * len(supports), 2 * len(supports)))
    deflections = 2 * np.arange(len(supports))
    matrix[deflections, deflections] = springs
    freedoms = np.arange(4)[:, None] + deflections[:-1]
    np.add.at(matrix, (freedoms[:, None], freedoms[None, :]), elements)
    return matrix


def _nodal_loads(supports: Floats, places: Floats, loads: Floats) -> Floats:
    """The fixed-end forces and moments of the loads, numbered as in `_stiffness_matrix`."""
    count = len(supports)
    bay, along = _bays(supports, places)
    span = np.diff(supports)[bay]
    overhang = places - (supports[bay] + along * span)
    force_at_end = along**2 * (3 - 2 * along)
    simple_moment = span * along * (1 - along)
    moment_at_start = simple_moment * (1 - along) + np.minimum(overhang, 0)
    moment_at_end = np.maximum(overhang, 0) - simple_moment * along
    nodal = np.empty((2 * count, loads.shape[1]))
    nodal[0::2] = _sum_at_supports(count, bay, 1 - force_at_end, force_at_end, loads)
    nodal[1::2] = _sum_at_supports(count, bay, moment_at_start, moment_at_end, loads)
    return nodal


def on_springs(supports: Floats, springs: Sequence[float], rigidity: float, places: Floats, loads: Floats) -> Floats:
    """The reactions of a continuous beam on elastic supports (LDM Guide 2.3.1), by the stiffness method.

    `springs` are in kips per inch, and `rigidity` is the beam's EI in kip-in2.
    """
    if len(supports) == 1:
        return loads.sum(axis=0, keepdims=True)
    stiffnesses = np.array(springs, dtype=float)
    matrix = _stiffness_matrix(supports, stiffnesses, rigidity)
    displacements = np.linalg.solve(matrix, _nodal_loads(supports, places, loads))
    return displacements[0::2] * stiffnesses[:, None]
