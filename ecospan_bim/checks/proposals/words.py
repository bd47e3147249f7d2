"""Saying a fix as a colleague would."""

import math
from collections import Counter
from collections.abc import Iterable, Sequence

from ...model.members import GridLine
from ...model.shapes.solid import Point
from ...units import length, render

_LISTED = 3
"""The most names that a sentence lists. Any more are given as a range."""
_ACROSS_THE_MOVE = 0.9
"""The sine of 64 degrees. A grid line names a direction only if it lies at least that square to it."""
_ON_THE_GRID = 0.5
"""Inches. A point that is this near a grid line lies on it."""
_ALONG_AN_AXIS = 0.38
"""The sine of 22 1/2 degrees. An axis with a smaller part in a direction is not named."""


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


def _grid_lines_crossed(point: Point, c: float, s: float, grid: Sequence[GridLine]) -> list[tuple[float, str]]:
    """The distance from a point, in the direction (c, s), to each grid line across it, and that line's tag."""
    crossed = []
    for line in grid:
        dx, dy = line.stop[0] - line.start[0], line.stop[1] - line.start[1]
        cross = c * dy - s * dx
        if abs(cross) > _ACROSS_THE_MOVE * math.hypot(dx, dy):
            distance = ((line.start[0] - point[0]) * dy - (line.start[1] - point[1]) * dx) / cross
            crossed.append((distance, line.tag))
    return crossed


def towards(point: Point | None, vector: Sequence[float], grid: Sequence[GridLine]) -> str:
    """A direction in plan: by the next grid line that way, or else by the model's axes."""
    size = math.hypot(vector[0], vector[1])
    c, s = vector[0] / size, vector[1] / size
    crossed = _grid_lines_crossed(point, c, s, grid) if point else []
    if ahead := [(distance, tag) for distance, tag in crossed if distance > size - _ON_THE_GRID]:
        return f"towards grid {min(ahead)[1]}"
    if behind := [(distance, tag) for distance, tag in crossed if distance < _ON_THE_GRID]:
        return f"away from grid {max(behind)[1]}"
    axes = [f"{'+' if part > 0 else '-'}{axis}" for part, axis in ((c, "X"), (s, "Y")) if abs(part) > _ALONG_AN_AXIS]
    return f"towards the model's {' and '.join(axes)}"
