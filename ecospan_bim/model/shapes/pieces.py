"""Taking apart a mesh that holds many solids, as a framed wall modelled as one element does."""

import numpy as np

from .solid import Body, Floats, Ints, Shapes

_MIN_SOLID_FACES = 4
"""Triangles in the simplest closed solid."""
_MIN_FRAME_FACES = 36
"""Triangles in three boxes, the fewest pieces that make a framed wall."""


def _labels(count: int, faces: Ints) -> Ints:
    """For each vertex, the lowest vertex that faces connect it to."""
    labels = np.arange(count)
    while True:
        lowest = labels.copy()
        np.minimum.at(lowest, labels[faces], labels[faces].min(axis=1, keepdims=True))
        while (lowest != (further := lowest[lowest])).any():
            lowest = further
        if (lowest == labels).all():
            return labels
        labels = lowest


def _split(vertices: Floats, faces: Ints) -> list[tuple[Floats, Ints]]:
    owner = _labels(len(vertices), faces)[faces[:, 0]]
    order = np.argsort(owner, kind="stable")
    groups = np.split(faces[order], np.flatnonzero(np.diff(owner[order])) + 1)
    unique = (np.unique(group, return_inverse=True) for group in groups)
    return [(vertices[used], local.reshape(-1, 3)) for used, local in unique]


def _solids(vertices: Floats, faces: Ints) -> list[tuple[Floats, Ints]]:
    """Where most faces share no vertices, they are first joined where their corners meet."""
    parts = _split(vertices, faces)
    if sum(len(own) < _MIN_SOLID_FACES for _, own in parts) > len(parts) / 2:
        _, first, same = np.unique(vertices.round(3), axis=0, return_index=True, return_inverse=True)
        parts = _split(vertices[first], same.reshape(-1)[faces])
    return [part for part in parts if len(part[1]) >= _MIN_SOLID_FACES]


def pieces(body: Body, shapes: Shapes) -> list[Body]:
    """The separate solids of a body."""
    shape = body.shape
    if len(shape.faces) < _MIN_FRAME_FACES:
        return [body]
    if pieces not in shape.derived:
        solids = _solids(shape.vertices, shape.faces)
        shape.derived[pieces] = [shapes.body(*solid) for solid in solids] if len(solids) > 1 else []
    return [piece.within(body.origin, body.direction) for piece in shape.derived[pieces]] or [body]
