"""Bringing several files into the first one's coordinates."""

import math
from collections.abc import Sequence
from contextlib import suppress

import numpy as np

from ..model.shapes.solid import Floats
from .geometry.bodies import GeometryError
from .recognition.candidates import SourceFile

_SAMPLE = 12


def align(sources: Sequence[SourceFile]) -> None:
    """Files meet on the map. One with no map conversion is either in another's own coordinates or in the map's, and
    the reading that brings it nearest to the rest is taken."""
    mapped = [source for source in sources if not np.allclose(source.model.file.to_map, np.eye(4))]
    if len(sources) < 2 or not mapped:
        return
    anchor = mapped[0]
    anchor_map = anchor.model.file.to_map
    to_map = []
    for source in sources:
        if source in mapped:
            to_map.append(source.model.file.to_map)
        else:
            target, middle = anchor_map @ _middle(anchor), _middle(source)
            options = [*(other.model.file.to_map for other in mapped), np.eye(4)]
            to_map.append(min(options, key=lambda matrix: round(math.dist(matrix @ middle, target) / 120)))
    to_first = np.linalg.inv(to_map[0])
    for source, matrix in zip(sources[1:], to_map[1:], strict=True):
        if not np.array_equal(matrix, to_map[0]):
            source.model.file.to_building = to_first @ matrix
            source.bodies.move(source.model.file.to_building)


def _middle(source: SourceFile) -> Floats:
    """Roughly where a file's elements are, as a homogeneous point."""
    candidates = [c for c in source.candidates.values() if c.group not in ("other", "assembly")]
    centres = []
    for candidate in candidates[:: max(len(candidates) // _SAMPLE, 1)]:
        with suppress(GeometryError):
            if body := source.bodies.rough(candidate.entity) or source.bodies.body(candidate.entity):
                centres.append(body.centre)
    return np.append(np.median(centres or [(0, 0, 0)], axis=0), 1)
