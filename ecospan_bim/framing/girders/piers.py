"""The stretches in which a solid wall lies under a girder that runs along it, and where those hold the girder."""

from collections.abc import Iterator, Sequence

from ...model.members import Member, Wall

Pier = tuple[float, float]
"""Where it starts and stops, in inches along the girder."""

_LEAST_HEAD = 8.0
"""Inches, or one course of block. Less wall over an opening carries nothing, so the girder spans there."""
_NARROWEST_OPENING = 24.0
"""Inches. A narrower one is a pocket or a chase."""
_TO_BEARING_CENTRE = 4.0
"""Inches. A girder is held this far in from the end of a pier, which is half the usual bearing."""


def openings_under(girder: Member, wall: Member) -> list[Pier]:
    """Those that the girder must span, in order."""
    body, found = girder.body, []
    for opening in wall.openings if isinstance(wall, Wall) else ():
        along = body.localised(opening.vertices)[:, 0]
        start, stop = max(float(along.min()), 0.0), min(float(along.max()), body.shape.size[0])
        if stop - start > _NARROWEST_OPENING and opening.bottom < body.bottom < opening.top + _LEAST_HEAD:
            found.append((start, stop))
    return sorted(found)


def piers(start: float, stop: float, openings: Sequence[Pier]) -> Iterator[Pier]:
    """What some openings leave of a stretch of wall."""
    for first, last in (*openings, (stop, stop)):
        if min(first, stop) > start:
            yield start, min(first, stop)
        start = max(start, last)


def held_at(pier: Pier) -> tuple[float, float]:
    """Near each end, so that what lies on a long pier does not hang from its edge as a cantilever."""
    start, stop = pier
    inset = min(_TO_BEARING_CENTRE, (stop - start) / 2)
    return start + inset, stop - inset
