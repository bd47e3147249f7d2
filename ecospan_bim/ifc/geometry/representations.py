"""Which of an element's representations make up its body."""

from collections.abc import Sequence

import numpy as np

from ...model.shapes.solid import area_vectors
from ..open_file import Entity
from .polygons import Mesh

_NOT_BODIES = {"axis", "footprint", "box", "annotation", "clearance", "profile", "lighting", "cog", "surveypoints"}
_NOT_SOLIDS = {"curve", "curve2d", "curve3d", "geometriccurveset", "annotation2d", "boundingbox", "point"}
_SAME_BOUNDS, _ENVELOPE_BOUNDS = 0.05, 1.0
"""Inches by which a solid's bounds may differ from those of a second drawing of it, and of a block around it."""
_SAME_SURFACE = 0.1
"""Share by which the surface areas of two drawings of one solid may differ."""
_BLOCK_TRIANGLES = 12
"""A mesh of no more triangles is a plain block."""


def solid_representations(representations: Sequence[Entity]) -> list[Entity]:
    """Those that are called its body, or else the first that may be a solid. The model view counts before others."""
    solids = [
        one
        for one in representations
        if (one[1] or "").lower() not in _NOT_BODIES and (one[2] or "").lower() not in _NOT_SOLIDS
    ]
    bodies = [one for one in solids if (one[1] or "").lower() == "body"]
    if len(bodies) > 1:
        return [one for one in bodies if getattr(one[0], "TargetView", "MODEL_VIEW") == "MODEL_VIEW"] or bodies[:1]
    return bodies or solids[:1]


def distinct(meshes: Sequence[Mesh], inches_per_unit: float) -> list[int]:
    """Which meshes are pieces of the body. Of two that draw the same piece, the more detailed is kept."""
    kept: list[int] = []
    for i in sorted(range(len(meshes)), key=lambda i: -len(meshes[i][1])):
        if len(meshes[i][1]) and not any(_repeats(meshes[i], meshes[k], inches_per_unit) for k in kept):
            kept.append(i)
    return sorted(kept)


def _repeats(coarse: Mesh, fine: Mesh, inches_per_unit: float) -> bool:
    bounds = [np.array([vertices.min(axis=0), vertices.max(axis=0)]) for vertices, _ in (coarse, fine)]
    apart = float(np.abs(bounds[0] - bounds[1]).max()) * inches_per_unit
    if len(coarse[1]) <= _BLOCK_TRIANGLES < len(fine[1]):
        return apart < _ENVELOPE_BOUNDS
    first, second = (np.linalg.norm(area_vectors(points[faces]), axis=1).sum() for points, faces in (coarse, fine))
    return apart < _SAME_BOUNDS and bool(abs(first - second) <= _SAME_SURFACE * second)
