"""Bringing several files into the first one's coordinates."""

import math
from collections.abc import Sequence
from contextlib import suppress

import numpy as np

from ...model.shapes.solid import Floats
from ..geometry.bodies import GeometryError
from ..recognition.candidates import SourceFile

_SAMPLE = 12
"""About how many elements are meshed to find where a file lies."""
_SAME_DISTANCE = 120.0
"""Inches. Distances are compared in steps of this, so that of two near-equal readings the first is taken."""


def align(sources: Sequence[SourceFile]) -> None:
    """Moves each file by its map conversion, and back by the first file's."""
    mapped = [source for source in sources if not np.allclose(source.model.file.to_map, np.eye(4))]
    if len(sources) < 2 or not mapped:
        return
    to_map = [source.model.file.to_map if source in mapped else _likeliest_map(source, mapped) for source in sources]
    to_first = np.linalg.inv(to_map[0])
    for source, matrix in zip(sources[1:], to_map[1:], strict=True):
        if not np.array_equal(matrix, to_map[0]):
            source.model.file.to_building = to_first @ matrix
            source.bodies.move(source.model.file.to_building)


def _likeliest_map(source: SourceFile, mapped: Sequence[SourceFile]) -> Floats:
    """A file with no map conversion is in another file's coordinates or in the map's: whichever brings it nearest."""
    target, middle = mapped[0].model.file.to_map @ _middle(mapped[0]), _middle(source)
    options = [*(other.model.file.to_map for other in mapped), np.eye(4)]
    return min(options, key=lambda matrix: round(math.dist(matrix @ middle, target) / _SAME_DISTANCE))


def _middle(source: SourceFile) -> Floats:
    """Roughly where a file's elements are, as a homogeneous point."""
    candidates = [c for c in source.candidates.values() if c.group not in ("other", "assembly")]
    centres = []
    for candidate in candidates[:: max(len(candidates) // _SAMPLE, 1)]:
        with suppress(GeometryError):
            if body := source.bodies.rough(candidate.entity) or source.bodies.body(candidate.entity):
                centres.append(body.centre)
    return np.append(np.median(centres or [(0, 0, 0)], axis=0), 1)
