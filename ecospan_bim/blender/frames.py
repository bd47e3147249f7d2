"""Coordinate systems that differ by a turn in plan and a shift."""

import math
from collections.abc import Sequence

import numpy as np

from ..model.shapes.solid import Floats


def frame(origin: Sequence[float], axis: Sequence[float], scale: float = 1.0) -> Floats:
    """The matrix from local coordinates to the outer ones, given the local `origin` and x `axis` in the outer."""
    c, s = np.array(axis) / math.hypot(*axis)
    x, y, z = np.array(origin) * scale
    return np.array([[c, -s, 0, x], [s, c, 0, y], [0, 0, 1, z], [0, 0, 0, 1]])
