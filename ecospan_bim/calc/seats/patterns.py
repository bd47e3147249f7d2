"""The length of flange that folds under flush seats, where seats stand close together or the flange ends.

Appendix B of the Flush Seat Design Guide folds the flange under one plate, with a fan of yield lines to each side.
Close seats fold it as one wide plate would, and a free end leaves no room for the fan on its side.
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ..case import LENGTH_SLACK

FAN = 2.83
"""Times the eccentricity e: what the fan on one side adds to the plate's width. Eqn 1 has two, as 5.66 e."""
WEB_SPREAD = 3
"""Times e: how far the load spreads along the web to one side. Eqn 4 has two, as 6 e."""

Reactions = tuple[float, float, float]
"""Kips in service: non-composite dead, composite dead and live."""
_NO_LOAD: Reactions = (0.0, 0.0, 0.0)


class Plate(NamedTuple):
    """A seat on a girder. `offset` runs along the girder, from the middle of the seat that is being checked."""

    offset: float
    width: float
    reactions: Reactions = _NO_LOAD

    @property
    def start(self) -> float:
        return self.offset - self.width / 2

    @property
    def stop(self) -> float:
        return self.offset + self.width / 2

    def overlaps(self, start: float, stop: float) -> bool:
        return self.start < stop - LENGTH_SLACK and self.stop > start + LENGTH_SLACK


class Surroundings(NamedTuple):
    """What is near enough along the girder to matter: seats on this side, seats across from those, and free ends."""

    beside: tuple[Plate, ...] = ()
    across: tuple[Plate, ...] = ()
    ends: tuple[float, float] = (-math.inf, math.inf)


class Pattern(NamedTuple):
    """One way for the flange to fold: under so many `seats` in a row, over a `length` from first plate to last.

    `room` is the flange that is left beyond the plates, on each side where it ends. `beside` is the load of the other
    seats in the row, and `across` that of the seats which face the row.
    """

    seats: int
    length: float
    room: tuple[float, ...]
    beside: Reactions
    across: Reactions


def sharing(width: float, others: Iterable[Plate], eccentricity: float) -> list[Plate]:
    """The seats whose yield patterns run into that of a plate of this width, or into one another's from there."""
    rows: list[list[Plate]] = []
    own, reached = Plate(0.0, width), -math.inf
    for plate in sorted([own, *others]):
        if plate.start - reached >= 2 * FAN * eccentricity:
            rows.append([])
        rows[-1].append(plate)
        reached = max(reached, plate.stop)
    return next([plate for plate in row if plate is not own] for row in rows if any(plate is own for plate in row))


def patterns(width: float, around: Surroundings) -> Iterator[Pattern]:
    """One for each unbroken row of seats that includes this one, the seat alone first. The weakest governs."""
    before = sorted((plate for plate in around.beside if plate.offset < 0), reverse=True)
    after = sorted(plate for plate in around.beside if plate.offset >= 0)
    for i in range(len(before) + 1):
        for j in range(len(after) + 1):
            yield _pattern([Plate(0.0, width), *before[:i], *after[:j]], around)


def _pattern(row: Sequence[Plate], around: Surroundings) -> Pattern:
    first_end, last_end = around.ends
    start, stop = max(min(plate.start for plate in row), first_end), min(max(plate.stop for plate in row), last_end)
    room = tuple(left for left in (start - first_end, last_end - stop) if math.isfinite(left))
    facing = [plate for plate in around.across if plate.overlaps(start, stop)]
    return Pattern(len(row), max(stop - start, 0.0), room, _total(row), _total(facing))


def _total(plates: Sequence[Plate]) -> Reactions:
    noncomposite, composite, live = (sum((plate.reactions[i] for plate in plates), 0.0) for i in range(3))
    return noncomposite, composite, live
