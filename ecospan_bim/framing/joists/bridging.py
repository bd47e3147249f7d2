"""Counting the rows of modelled bridging that reach each joist."""

from collections.abc import Sequence

import numpy as np

from ...model.index import Index, boxes_of
from ...model.members import Joist, Member

BRIDGED_FLOOR = 240.0
"""Inches. Where any bridging is modelled this near to a joist, all of the joist's is taken to be."""
_SHORT_OF_JOIST = 4.0
"""Inches. A piece that stops this near to a joist's centreline is fixed to its chord."""
_ONE_ROW = 12.0
"""Inches. Pieces that are closer along a joist are one row, and a piece this near to its end is none."""


def bridging_rows(joists: Sequence[Joist], bridging: Sequence[Member]) -> list[int | None]:
    """For each joist, or None where no bridging is modelled near it."""
    near = Index(bridging).near(boxes_of(joists, BRIDGED_FLOOR))
    modelled = (_rows(joist, pieces) if pieces else None for joist, pieces in zip(joists, near, strict=True))
    return [
        rows if one.bridging_rows is None else one.bridging_rows for one, rows in zip(joists, modelled, strict=True)
    ]


def _rows(joist: Joist, pieces: Sequence[Member]) -> int:
    places, centre = [], joist.form.y
    for piece in pieces:
        length, width, _ = piece.body.shape.size
        (xa, ya, _), (xb, yb, _) = (joist.body.to_local(*piece.body.to_world(x, width / 2, 0)) for x in (0, length))
        crosswise = abs(yb - ya) > abs(xb - xa)
        if crosswise and min(ya, yb) - _SHORT_OF_JOIST < centre < max(ya, yb) + _SHORT_OF_JOIST:
            places.append(xa + (xb - xa) * (centre - ya) / (yb - ya))
    inside = np.sort([x for x in places if _ONE_ROW < x < joist.form.length - _ONE_ROW])
    return 1 + int((np.diff(inside) > _ONE_ROW).sum()) if len(inside) else 0
