"""Saying a fix as a colleague would."""

import math
from collections import Counter
from collections.abc import Iterable, Sequence

from ...model.members import GridLine
from ...model.shapes.solid import Point
from ...units import length, render

_LISTED = 3


def the(count: int, noun: str) -> str:
    """`the joist` or `the 3 joists`."""
    return f"the {noun}" if count == 1 else f"the {count} {noun}s"


def some(count: int, noun: str) -> str:
    """`a stud` or `3 studs`."""
    return f"a {noun}" if count == 1 else f"{count} {noun}s"


def between(amounts: Iterable[float]) -> str:
    """`3 in`, or `1/2 in to 3 in`."""
    sizes = [abs(size) for size in amounts]
    least, most = length(min(sizes)), length(max(sizes))
    return most if render(least) == render(most) else f"{least} to {most}"


def listed(words: Sequence[str], last: str = "and") -> str:
    return f"{', '.join(words[:-1])} {last} {words[-1]}" if len(words) > 1 else "".join(words)


def tally(names: Iterable[str]) -> str:
    """`16E448/220/60`, or each name with its count. The names come with the greatest last."""
    counts = Counter(names)
    if len(counts) > _LISTED:
        return f"{next(iter(counts))} to {next(reversed(counts))}, each for its own width of floor"
    return listed([f"{name} ({count})" if len(counts) > 1 else name for name, count in counts.items()])


def towards(point: Point | None, vector: Sequence[float], grid: Sequence[GridLine]) -> str:
    """A direction in plan: by the next grid line that way, or else by the model's axes."""
    size = math.hypot(vector[0], vector[1])
    c, s = vector[0] / size, vector[1] / size
    ahead = []
    for line in grid if point else ():
        assert point
        dx, dy = line.stop[0] - line.start[0], line.stop[1] - line.start[1]
        if abs(cross := c * dy - s * dx) > 0.9 * math.hypot(dx, dy):
            ahead.append((((line.start[0] - point[0]) * dy - (line.start[1] - point[1]) * dx) / cross, line.tag))
    if beyond := [one for one in ahead if one[0] > size - 0.5]:
        return f"towards grid {min(beyond)[1]}"
    if behind := [one for one in ahead if one[0] < 0.5]:
        return f"away from grid {max(behind)[1]}"
    axes = [f"{'+' if part > 0 else '-'}{axis}" for part, axis in ((c, "X"), (s, "Y")) if abs(part) > 0.38]
    return f"towards the model's {' and '.join(axes)}"
