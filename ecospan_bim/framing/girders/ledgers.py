"""Ledgers: angles, channels and timbers that are fixed along the face of a wall."""

from collections.abc import Iterator, Sequence

import numpy as np

from ...model.members import Girder, Member, Stud

FOOT_PITCH = 24.0
"""Inches. What bears all along its length passes its load down at points no further apart."""
_ON_THE_FACE = 1.0
"""Inches. A ledger lies no further from the face that it is fixed to."""
_IN_LINE = 0.035
"""The sine of 2 degrees. A ledger is turned less against its wall."""
_DRYWALL_FLANGE = 1.3
"""Inches. Drywall studs, whose flanges are 1 1/4 in wide, can hold no ledger."""
_FEWEST_STUDS = 3
"""A beam that passes fewer studs only crosses the end of a wall, or bears on its jambs."""
_LEAST_LAP = 24.0
"""Inches. A beam that laps a solid wall by less only ends beside it."""


def fixings(girder: Member, near: Sequence[Member]) -> list[tuple[float, Member]]:
    """The places along a beam where it lies on the face of a stud or a solid wall, in order.

    A wide flange or a concrete beam spans by itself, however near to a wall it runs.
    """
    if not isinstance(girder, Girder) or girder.profile == "I" or girder.material == "concrete":
        return []
    behind = [other for other in near if other.body.bottom < girder.body.bottom < other.body.top - _ON_THE_FACE]
    studs = [(x, stud) for stud in behind if isinstance(stud, Stud) for x in _on_stud(girder, stud)]
    walls = [(x, wall) for wall in behind if wall.kind == "wall" for x in _on_wall(girder, wall)]
    # An architect's wall around the studs is the same wall.
    found = studs if len(studs) >= _FEWEST_STUDS else walls
    return sorted(found, key=lambda one: (one[0], one[1].element.guid))


def _along_face(girder: Member, other: Member, direction: tuple[float, float], thickness: float) -> float | None:
    """Where the middle of a stud or a wall lies along a beam, if that runs on its face or is let into it."""
    (c, s), (u, v), width = girder.body.direction, direction, girder.body.shape.size[1]
    x, y, _ = girder.body.to_local(*other.body.centre)
    touches = abs(y - width / 2) <= (width + thickness) / 2 + _ON_THE_FACE
    return x if touches and abs(c * v - s * u) < _IN_LINE else None


def _on_stud(girder: Member, stud: Stud) -> Iterator[float]:
    x = _along_face(girder, stud, stud.along, stud.depth)
    if x is not None and stud.flange > _DRYWALL_FLANGE and abs(x - girder.body.shape.middle[0]) < _reach(girder, stud):
        yield x


def _reach(girder: Member, stud: Stud) -> float:
    return (girder.body.shape.size[0] + stud.flange) / 2


def _on_wall(girder: Member, wall: Member) -> list[float]:
    long, thickness, _ = wall.body.shape.size
    if (x := _along_face(girder, wall, wall.body.direction, thickness)) is None:
        return []
    start, stop = max(x - long / 2, 0.0), min(x + long / 2, girder.body.shape.size[0])
    if stop - start < _LEAST_LAP:
        return []
    return np.linspace(start, stop, int((stop - start) // FOOT_PITCH) + 2).tolist()
