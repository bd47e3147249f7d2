"""Checking what the kernel leaves of a solid. It hands back uncut, with no error, one that a cut removes whole."""

from collections.abc import Sequence

import numpy as np

from ...model.shapes.solid import NEVER_ZERO, Floats, area_vectors
from .polygons import Mesh

_PROBE = 0.002
"""Metres to each side of a face at which it is probed. The kernel's facets stray half as far from a true curve."""
_RAYS = np.array([(0.3711, 0.5233, 0.7671), (-0.6173, 0.7019, -0.3557)])
"""Skew directions, so that a ray meets no edge. From inside a solid, each crosses an odd number of faces."""
_MAX_PROBED = 400
"""Faces of one solid that are probed."""


def _inside(points: Floats, triangles: Floats) -> Floats:
    inside = ((points >= triangles.min(axis=(0, 1))) & (points <= triangles.max(axis=(0, 1)))).all(axis=1)
    first, second = triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0]
    for ray in _RAYS:
        frames = np.stack([first, second, np.broadcast_to(-ray, first.shape)], axis=2)
        sound = np.abs(np.linalg.det(frames)) > NEVER_ZERO
        offsets = points[inside, None] - triangles[sound, 0]
        u, v, distance = np.einsum("tij,ptj->ipt", np.linalg.inv(frames[sound]), offsets)
        inside[inside.copy()] = ((u >= 0) & (v >= 0) & (u + v <= 1) & (distance > 0)).sum(axis=1) % 2 == 1
    return inside


def confirmed(result: Mesh, cutters: Sequence[Mesh], metres_per_unit: float) -> Mesh:
    """The result of a cut, or nothing if it lies wholly in the cutters. Raises ValueError if part of it does."""
    triangles = result[0][result[1]]
    normals = area_vectors(triangles)
    areas = np.linalg.norm(normals, axis=1)
    probed = np.flatnonzero(areas > NEVER_ZERO)[:: len(areas) // _MAX_PROBED + 1]
    centres, step = triangles[probed].mean(axis=1), normals[probed] / areas[probed, None] * _PROBE / metres_per_unit
    touching, buried = np.zeros((2, len(probed)), dtype=bool)
    for vertices, faces in cutters:
        if len(faces):
            before, behind = (_inside(centres + side * step, vertices[faces]) for side in (1, -1))
            touching |= np.logical_or(before, behind)
            buried |= np.logical_and(before, behind)
    if touching.all() and (buried.any() or len(cutters) == 1):
        return np.empty((0, 3)), np.empty((0, 3), dtype=np.int64)
    if buried.any():
        raise ValueError("a cut in it could not be made")
    return result
