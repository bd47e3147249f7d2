"""Two joists in one place."""

from collections.abc import Sequence

import numpy as np

from ...model.index import boxes_around, boxes_of, overlapping
from ...model.members import Joist, MemberId

_BESIDE = 2.0
"""Inches. Only joists whose bounds come this near to another's middle are compared."""
_LINE_DEPTH = 4.0
"""Inches. The depth within which two joists that are drawn as lines are one."""
_TOUCHING, _LEAST_CLEAR = 0.25, 1.0
"""Inches. Chords that overlap by less than the first stand side by side, unless their centres are within the second."""


def duplicates(joists: Sequence[Joist]) -> dict[MemberId, Joist]:
    """Maps each joist that shares its place with an earlier one to that one."""
    middles = np.array([joist.point(joist.form.length / 2) for joist in joists])
    found: dict[MemberId, Joist] = {}
    a, b = overlapping(boxes_around(middles, _BESIDE, _LINE_DEPTH, _LINE_DEPTH), boxes_of(joists))
    for i, j in zip(a[a != b].tolist(), b[a != b].tolist(), strict=True):
        first, second = joists[min(i, j)], joists[max(i, j)]
        if second.id not in found and _same_place(joists[j], joists[i]):
            found[second.id] = found.get(first.id, first)
    return found


def _same_place(host: Joist, other: Joist) -> bool:
    """Whether the middle of `other` lies in the steel of `host`, and both run the same way."""
    clear = max((host.form.chord_width + other.form.chord_width) / 2 - _TOUCHING, _LEAST_CLEAR)
    depth = min(host.form.depth or _LINE_DEPTH, other.form.depth or _LINE_DEPTH)
    points = [host.body.to_local(*other.point(share * other.form.length)) for share in (0.25, 0.5, 0.75)]
    inside = 0 < points[1][0] < host.form.length
    return inside and all(abs(y - host.form.y) < clear and abs(z - host.form.top_at(x)) < depth for x, y, z in points)
