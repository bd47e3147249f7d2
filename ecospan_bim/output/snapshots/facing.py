"""Which faces of a body look towards the eye. The others cannot be seen, and cost as much to draw."""

import numpy as np

from ...model.shapes.solid import Body, Floats, Ints, Point, Shape, per_shape


def _least_linked(one: Ints, other: Ints, count: int) -> Ints:
    """For each of `count` nodes, the least node that the links lead to."""
    least = np.arange(count)
    while (least[one] != least[other]).any():
        a, b = least[one], least[other]
        np.minimum.at(least, np.maximum(a, b), np.minimum(a, b))
        while (least[least] != least).any():
            least = least[least]
    return least


@per_shape
def _planes(shape: Shape) -> tuple[Floats, Floats]:
    """Each face's outward normal, and its level along that. Both are zero where it is not part of a closed shell."""
    count, start, stop = len(shape.faces), shape.faces.ravel(), shape.faces[:, [1, 2, 0]].ravel()
    edges = np.minimum(start, stop) * len(shape.vertices) + np.maximum(start, stop)
    order = edges.argsort()
    same = np.concatenate([[False], np.diff(edges[order]) == 0, [False]])
    twice = np.flatnonzero(same[1:-1] & ~same[:-2] & ~same[2:])
    one, other = order[twice], order[twice + 1]

    # Each face is two nodes, one for each side. Neighbours that wind alike run their edge in opposite ways.
    a, b = 2 * (one // 3), 2 * (other // 3) + (start[one] == start[other])
    front, back = _least_linked(np.append(a, a + 1), np.append(b, b ^ 1), 2 * count).reshape(-1, 2).T
    shell, wound = np.minimum(front, back), np.sign(back - front)
    levels = np.einsum("ij,ij->i", shape.normals, shape.triangles[:, 0])
    volumes = np.bincount(shell, wound * levels * shape.areas / 3)
    closed = 2 * np.bincount(shell[one // 3], minlength=len(volumes)) == 3 * np.bincount(shell)
    outward = wound * (np.sign(volumes) * (closed & (np.abs(volumes) > 1e-4)))[shell]
    return shape.normals * outward[:, None], levels * outward


def facing(body: Body, eye: Point) -> Floats:
    """The triangles that face the eye, placed in the building."""
    normals, levels = _planes(body.shape)
    return body.vertices.take(body.shape.faces[normals @ body.to_local(*eye) >= levels], axis=0)
