"""Seats of different joists that take up the same space."""

from collections.abc import Mapping, Sequence

import numpy as np
import shapely

from ...model.index import overlapping
from ...model.members import Joist, MemberId
from ...model.shapes.solid import Floats, Point
from .finder import TOUCH
from .seat import Seat, SeatOverlap

_PLATE_THICKNESS = 0.2
"""Inches. The height that a flush seat takes up."""
_LEAST_AREA = 1e-3
"""Square inches. Seats that share less only touch."""


def overlaps(seats: Sequence[Seat], duplicate_of: Mapping[MemberId, Joist]) -> dict[tuple[MemberId, int], SeatOverlap]:
    """By the seat's key. A joist that is exported twice does not collide with itself."""
    seats = [seat for seat in seats if seat.modelled]
    corners = np.array([_underside(seat) for seat in seats]).reshape(-1, 4, 3)
    boxes = np.concatenate([corners.min(axis=1), corners.max(axis=1)], axis=1)
    boxes[:, 5] += [max((seat.form.depth or 0) - TOUCH, _PLATE_THICKNESS) for seat in seats]
    originals = [duplicate_of.get(seat.joist.id, seat.joist) for seat in seats]
    found = {}
    a, b = overlapping(boxes, boxes)
    for i, j in zip(a[a < b].tolist(), b[a < b].tolist(), strict=True):
        first, second = seats[i], seats[j]
        if originals[i] is not originals[j] and (length := _shared_length(first, corners[i], corners[j])):
            found[first.key] = SeatOverlap(second.joist, second.end, length)
            found[second.key] = SeatOverlap(first.joist, first.end, length)
    return found


def _underside(seat: Seat) -> list[Point]:
    form, joist = seat.form, seat.joist
    half = (form.y1 - form.y0) / 2
    (right_tip, right_heel), (left_tip, left_heel) = form.extent(-half), form.extent(half)
    corners = (right_tip, form.y0), (right_heel, form.y0), (left_heel, form.y1), (left_tip, form.y1)
    return [joist.body.to_world(joist.form.x_of(seat.end, u), y, form.z) for u, y in corners]


def _shared_length(seat: Seat, ours: Floats, theirs: Floats) -> float:
    """Along the seat's joist, or 0 where they only touch."""
    origin = ours[0, :2]
    common = shapely.Polygon(ours[:, :2] - origin) & shapely.Polygon(theirs[:, :2] - origin)
    if common.area <= _LEAST_AREA:
        return 0.0
    c, s = seat.inward
    along, across = np.ptp(shapely.get_coordinates(common) @ np.array([[c, -s], [s, c]]), axis=0).tolist()
    return along if min(along, across) > TOUCH else 0.0
