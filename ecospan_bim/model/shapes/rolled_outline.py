"""Drawing a rolled shape as a prism."""

import math

import numpy as np

from ...calc.sections.rolled.shapes import RolledShape
from .solid import Floats, Ints

_SIDES = 24
"""A round tube is drawn with this many."""

Ring = list[tuple[float, float]]


def _banks(shape: RolledShape) -> tuple[Ring, Ring]:
    """The two faces of the steel, corner for corner, across the width and up the depth from the section's middle."""
    b, d, tf, tw = shape.width / 2, shape.depth / 2, shape.flange, shape.web
    if shape.form == "I":
        side = [(b, d), (b, d - tf), (tw / 2, d - tf), (tw / 2, tf - d), (b, tf - d), (b, -d)]
        return side, [(-y, z) for y, z in side]
    if shape.form == "channel":
        return [(b, d), (-b, d), (-b, -d), (b, -d)], [(b, d - tf), (tw - b, d - tf), (tw - b, tf - d), (b, tf - d)]
    if shape.form == "tube":
        ways = [(1.0, 1.0), (-1.0, 1.0), (-1.0, -1.0), (1.0, -1.0)]
    else:
        ways = [(math.cos(turn), math.sin(turn)) for turn in np.arange(_SIDES) * 2 * math.pi / _SIDES]
    wall = shape.nominal_wall
    return [(y * b, z * d) for y, z in ways], [(y * (b - wall), z * (d - wall)) for y, z in ways]


def rolled_prism(shape: RolledShape, length: float) -> tuple[Floats, Ints]:
    """Vertices and faces. It runs along x from 0, with its width along y and its depth along z, both about 0."""
    first, second = _banks(shape)
    n = len(first)
    vertices = np.array([(x, y, z) for x in (0.0, length) for y, z in (*first, *second)])
    steps = [(i, (i + 1) % n) for i in range(n - 1 if shape.is_open else n)]
    edges = [*steps, *((n + j, n + i) for i, j in steps), *([(n - 1, 2 * n - 1), (n, 0)] if shape.is_open else [])]
    sides = [(i, j, j + 2 * n, i + 2 * n) for i, j in edges]
    # The undersides of an I shape's flanges bound no steel of their own.
    bands = [(i, j) for i, j in steps if shape.form != "I" or i % 2 == 0]
    ends = [(n + i, n + j, j, i) for i, j in bands] + [(2 * n + i, 2 * n + j, 3 * n + j, 3 * n + i) for i, j in bands]
    return vertices, np.array([face for p, q, r, s in sides + ends for face in ((p, q, r), (p, r, s))])
