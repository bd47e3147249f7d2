"""A prism as vertices and outward faces, for B-reps and face sets."""

import math
from collections.abc import Iterator
from functools import lru_cache

from .geometry import Point, Point2, Prism, Section

Loop = list[int]


def vertices(prism: Prism) -> list[Point]:
    """The section's points at the prism's start, then at its end."""
    points = _points(prism.section)
    return [prism.frame.point(u, v, w) for w in (0.0, prism.length) for u, v in points]


def polygons(section: Section) -> list[list[Loop]]:
    """Each face as its outer loop, then its holes."""
    count, loops = len(_points(section)), _loops(section)
    caps = [[loop[::-1] for loop in loops], [[i + count for i in loop] for loop in loops]]
    return caps + [[[a, b, b + count, a + count]] for loop in loops for a, b in _edges(loop)]


@lru_cache(maxsize=1024)
def triangles(section: Section) -> list[Loop]:
    points = _points(section)
    cap = list(_ears(points, _keyhole(points, _loops(section))))
    sides = [half for ((a, b, c, d),) in polygons(section)[2:] for half in ([a, b, c], [a, c, d])]
    return [t[::-1] for t in cap] + [[i + len(points) for i in t] for t in cap] + sides


def _points(section: Section) -> list[Point2]:
    return [point for ring in (section.outline, *section.holes) for point in ring]


def _loops(section: Section) -> list[Loop]:
    """The rings as indices, each with the material on its left."""
    start = len(section.outline)
    loops = [list(range(start))]
    for hole in section.holes:
        loops.append(list(range(start, start + len(hole)))[::-1])
        start += len(hole)
    return loops


def _edges(loop: Loop) -> Iterator[tuple[int, int]]:
    return zip(loop, loop[1:] + loop[:1], strict=True)


def _turn(a: Point2, b: Point2, c: Point2) -> float:
    """Positive to the left, and exactly zero in line."""
    return round((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]), 10)


def _cross(a: Point2, b: Point2, c: Point2, d: Point2) -> bool:
    return _turn(a, b, c) * _turn(a, b, d) < 0 and _turn(c, d, a) * _turn(c, d, b) < 0


def _keyhole(points: list[Point2], loops: list[Loop]) -> Loop:
    """One loop, made by joining each hole to the rest with the shortest slit that crosses nothing."""
    outer, *holes = loops
    while holes:
        edges = [(points[a], points[b]) for loop in (outer, *holes) for a, b in _edges(loop)]
        slits = sorted(
            (math.dist(points[a], points[b]), i, h, j)
            for i, a in enumerate(outer)
            for h, hole in enumerate(holes)
            for j, b in enumerate(hole)
        )
        for _, i, h, j in slits:
            before, here, after = (points[outer[k % len(outer)]] for k in (i - 1, i, i + 1))
            there = points[holes[h][j]]
            left = _turn(before, here, there) > 0, _turn(here, after, there) > 0
            inward = all(left) if _turn(before, here, after) > 0 else any(left)
            if inward and not any(_cross(here, there, *edge) for edge in edges):
                hole = holes.pop(h)
                outer = outer[: i + 1] + hole[j:] + hole[: j + 1] + outer[i:]
                break
        else:
            raise ValueError("a hole lies outside its section")
    return outer


def _ears(points: list[Point2], loop: Loop) -> Iterator[Loop]:
    while len(loop) > 2:
        for i in range(len(loop)):
            ear = [loop[i - 1], loop[i], loop[(i + 1) % len(loop)]]
            a, b, c = (points[k] for k in ear)
            others = (points[k] for k in loop if k not in ear)
            if _turn(a, b, c) > 0 and all(min(_turn(a, b, p), _turn(b, c, p), _turn(c, a, p)) < 0 for p in others):
                yield ear
                del loop[i]
                break
        else:
            raise ValueError("a section's outline crosses itself")
