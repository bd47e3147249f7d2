"""Telling a roof truss from an open-web joist, whose chords are parallel."""

import re
from itertools import pairwise

from ...model import words
from ...model.shapes.solid import Body, Shape, per_shape, slice_mesh
from .candidates import Candidate

_TRUSS = re.compile(r"truss", re.IGNORECASE)
_ROOF_PITCH = 0.055
"""A top chord that rises by more than this against the bottom chord is a roof's. A joist's rises 1/2 in 12 at most."""
_TOP_STATIONS, _BOTTOM_STATIONS = (0.153, 0.497, 0.847), (0.403, 0.597)
"""Shares of the length at which each chord is looked at. A joist's bottom chord stops well short of its ends."""


def is_roof_truss(candidate: Candidate, body: Body) -> bool:
    """Whether a frame that is shaped like a joist is pitched, or is called a cold-formed truss."""
    cold_formed = words.material_of("\n".join(candidate.labels)) == "cold_formed"
    return (cold_formed and words.says(_TRUSS, candidate.names)) or _is_pitched(body.shape)


@per_shape
def _is_pitched(shape: Shape) -> bool:
    length, triangles = shape.size[0], shape.triangles
    cuts = {
        share: slice_mesh(triangles, triangles[:, :, 0] - share * length)[:, :, 2]
        for share in (*_TOP_STATIONS, *_BOTTOM_STATIONS)
    }
    if not all(cut.size for cut in cuts.values()):
        return False
    first, last = _BOTTOM_STATIONS
    bottom = (cuts[last].min() - cuts[first].min()) / ((last - first) * length)
    tops = ((cuts[b].max() - cuts[a].max()) / ((b - a) * length) for a, b in pairwise(_TOP_STATIONS))
    return any(abs(top - bottom) > _ROOF_PITCH for top in tops)
