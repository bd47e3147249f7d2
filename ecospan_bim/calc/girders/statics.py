"""The statics of a beam on a row of supports. Each bay is a simple span, and the end bays may overhang."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple


class Force(NamedTuple):
    """A downward load in kips, centred at `x`, and spread evenly over `length` inches unless that is 0."""

    kips: float
    x: float
    length: float = 0.0

    def moment_about(self, x: float) -> float:
        """Of the part that lies before a place."""
        start = self.x - self.length / 2
        if x >= start + self.length:
            return self.kips * (x - self.x)
        return self.kips * (x - start) ** 2 / (2 * self.length) if x > start else 0.0


def bay_at(supports: Sequence[float], x: float) -> int:
    """The bay that a place lies in, or overhangs from."""
    return min(max(bisect_right(supports, x) - 1, 0), len(supports) - 2)


def by_bay(supports: Sequence[float], force: Force) -> Iterator[tuple[int, Force]]:
    """A load, cut where it passes over a support between two bays."""
    start, stop = force.x - force.length / 2, force.x + force.length / 2
    cuts = [x for x in supports[1:-1] if start < x < stop]
    if not cuts:
        yield bay_at(supports, force.x), force
        return
    for a, b in pairwise([start, *cuts, stop]):
        yield bay_at(supports, (a + b) / 2), Force(force.kips * (b - a) / force.length, (a + b) / 2, b - a)


def reactions(supports: Sequence[float], force: Force) -> Iterator[tuple[int, float]]:
    """The supports that take a load, each with its reaction. An overhang lifts the support behind it."""
    for bay, part in by_bay(supports, force):
        far = part.kips * (part.x - supports[bay]) / (supports[bay + 1] - supports[bay])
        yield bay, part.kips - far
        yield bay + 1, far


def simple_moment(left: float, right: float, forces: Sequence[Force], x: float) -> float:
    """The sagging moment in kip-in, at one place of a beam on two supports."""
    far = sum(force.kips * (force.x - left) for force in forces) / (right - left)
    near = sum(force.kips for force in forces) - far
    return near * max(x - left, 0) + far * max(x - right, 0) - sum(force.moment_about(x) for force in forces)


def design_moment(supports: Sequence[float], forces: Sequence[Force], x: float) -> float:
    """The size of the moment at a place, in kip-in.

    A beam over several bays may be continuous or not. It then takes the greatest simple-span moment in this bay and the
    next ones, which bounds the moment over a support too.
    """
    if len(supports) == 2:
        return abs(simple_moment(supports[0], supports[1], forces, x))
    parts, here = [part for force in forces for part in by_bay(supports, force)], bay_at(supports, x)
    moments = []
    for bay in range(max(here - 1, 0), min(here + 2, len(supports) - 1)):
        left, right, mine = supports[bay], supports[bay + 1], [part for i, part in parts if i == bay]
        places = (left, (left + right) / 2, right, *(part.x for part in mine))
        moments += [abs(simple_moment(left, right, mine, place)) for place in places]
    return max(moments)
