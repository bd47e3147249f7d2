"""The shear, the moment and the deflection along one span and its overhangs, integrated exactly from load to load."""

from bisect import bisect_left
from collections.abc import Sequence
from typing import NamedTuple

from .statics import Force


class _State(NamedTuple):
    """Just past a place at which the load changes. `slope` and `rise` are times EI, from the first such place."""

    load: float = 0.0
    shear: float = 0.0
    moment: float = 0.0
    slope: float = 0.0
    rise: float = 0.0

    def further(self, u: float) -> "_State":
        w, v, m, slope, rise = self
        turned = slope + u * (m + u * (v / 2 - u * w / 6))
        risen = rise + u * (slope + u * (m / 2 + u * (v / 6 - u * w / 24)))
        return _State(w, v - w * u, m + u * (v - w * u / 2), turned, risen)


class Diagrams:
    """A beam on supports at `left` and `right`. Where those are one place, it is built in there.

    Sagging moments and downward deflections are positive.
    """

    def __init__(self, left: float, right: float, forces: Sequence[Force]) -> None:
        whole, turning = sum(one.kips for one in forces), sum(one.kips * (one.x - left) for one in forces)
        far = turning / (right - left) if right > left else 0.0
        # Each step is a place, with the jumps in the line load, the shear and the moment there.
        steps = [(left, 0.0, whole - far, 0.0 if right > left else -turning), (right, 0.0, far, 0.0)]
        for kips, x, length in forces:
            if length:
                steps += [(x - length / 2, kips / length, 0.0, 0.0), (x + length / 2, -kips / length, 0.0, 0.0)]
            else:
                steps.append((x, 0.0, -kips, 0.0))
        steps.sort()
        self._places, self._states = [steps[0][0]], [_State()]
        for x, load, shear, moment in steps:
            w, v, m, slope, rise = self._states[-1].further(x - self._places[-1])
            self._places.append(x)
            self._states.append(_State(w + load, v + shear, m + moment, slope, rise))
        first, last = self._at(left), self._at(right)
        self._left, self._rise = left, first.rise
        self._tilt = (last.rise - first.rise) / (right - left) if right > left else first.slope

    def _before(self, x: float) -> tuple[_State, float]:
        index = max(bisect_left(self._places, x) - 1, 0)
        return self._states[index], x - self._places[index]

    def _at(self, x: float) -> _State:
        state, u = self._before(x)
        return state.further(u)

    def shear(self, x: float) -> float:
        state, u = self._before(x)
        return state.shear - state.load * u

    def moment(self, x: float) -> float:
        state, u = self._before(x)
        return state.moment + u * (state.shear - state.load * u / 2)

    def sag(self, x: float) -> float:
        """The deflection times EI, in kip-in3."""
        return self._rise + self._tilt * (x - self._left) - self._at(x).rise
