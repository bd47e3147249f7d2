"""The shear, the moment and the deflection along one span and its overhangs, by Macaulay's method."""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from .statics import Force

Values = NDArray[np.float64]


class Diagrams:
    """A beam on supports at `left` and `right`. Where those are one place, it is built in there.

    Sagging moments and downward deflections are positive. Each method takes an array of places.
    """

    def __init__(self, left: float, right: float, forces: Sequence[Force]) -> None:
        self._left, self._right = left, right
        whole, turning = sum(one.kips for one in forces), sum(one.kips * (one.x - left) for one in forces)
        far = turning / (right - left) if right > left else 0.0
        self._fixing = 0.0 if right > left else -turning
        self._kips, centres, self._lengths = np.array([*forces, (far - whole, left, 0.0), (-far, right, 0.0)]).T
        self._starts = centres - self._lengths / 2

    def _integral(self, x: Values, order: int) -> Values:
        """The shear for order 0, the moment for 1, and so on."""
        past = x[:, None] - self._starts
        started, stopped = np.maximum(past, 0), np.maximum(past - self._lengths, 0)
        spread = (started ** (order + 1) - stopped ** (order + 1)) / (order + 1) / np.maximum(self._lengths, 1e-9)
        loads = np.where(self._lengths > 0, spread, (past > 0) * started**order) @ self._kips
        found: Values = -loads / math.factorial(order)
        if order and self._fixing:
            found += self._fixing * (x > self._left) * (x - self._left) ** (order - 1) / math.factorial(order - 1)
        return found

    def shear(self, x: Values) -> Values:
        return self._integral(x, 0)

    def moment(self, x: Values) -> Values:
        return self._integral(x, 1)

    def sag(self, x: Values) -> Values:
        """The deflection times EI, in kip-in3."""
        ends = np.array([self._left, self._right])
        first, last = self._integral(ends, 3)
        span = self._right - self._left
        slope = (last - first) / span if span else self._integral(ends, 2)[0]
        sag: Values = first + slope * (x - self._left) - self._integral(x, 3)
        return sag
