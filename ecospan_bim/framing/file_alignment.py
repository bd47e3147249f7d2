"""Telling files that do not line up from a building with many faults."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from statistics import median
from typing import NamedTuple

import numpy as np

from ..calc.case import LENGTH_SLACK
from ..model.building import Building
from ..model.members import Member, is_partition
from ..model.shapes.solid import Floats
from .seats.seat import Seat

_APART = 120.0
"""Inches. A file that comes no nearer to any file of joists has nothing to do with them."""
_FEWEST_ENDS = 6
"""Fewer ends that miss their supports are faults of their own, unless they are all that the file has."""
_SHARE_OF_JUDGED, _SHARE_OF_ALL = 0.45, 0.3
"""Of the ends that could rest on another file, and of all ends. One end of every joist is about half."""
_DEEP_CLASH = 1.0
"""Inches. A joist that runs this far into its support was not drawn to rest on it."""


class Misalignment(NamedTuple):
    """The file of `member` does not line up with that of `other`.

    `ends` counts the joist ends that miss their supports. `shift` runs from the middle of the other file to the middle
    of this one, and `rise` is how far the seats typically lie over their supports, where they meet them at all.
    """

    member: Member
    other: Member
    shift: float
    rise: float | None = None
    ends: int = 0


def is_in_file(member: Member | None, index: int) -> bool:
    return member is not None and any(element.file_index == index for element in (member.element, *member.copies))


def misalignments(building: Building, seats: Sequence[Seat], tolerance: float) -> tuple[Misalignment, ...]:
    """Each file whose joists miss their supports, then each other file that lies far from every joist."""
    if not seats:
        return ()
    files = _Files(building)
    by_file: dict[int, list[Seat]] = defaultdict(list)
    for seat in seats:
        by_file[seat.joist.element.file_index].append(seat)
    found = [one for index in sorted(by_file) if (one := _missing_supports(files, index, by_file[index], tolerance))]
    told = {member.element.file_index for one in found for member in (one.member, one.other)}
    for index in sorted(files.bounds.keys() - by_file.keys() - told):
        if all(files.apart(index, other) for other in by_file):
            found.append(Misalignment(files.first[index], seats[0].joist, files.shift(index, seats[0].joist)))
    return tuple(found)


class _Files:
    """Where each file lies, and what in it could carry a joist."""

    def __init__(self, building: Building) -> None:
        indices = np.array([member.element.file_index for member in building.members])
        self.bounds: dict[int, Floats] = {}
        self.first: dict[int, Member] = {}
        for index in np.unique(indices).tolist():
            boxes = building.boxes[indices == index]
            self.bounds[index] = np.array([boxes[:, :3].min(axis=0), boxes[:, 3:].max(axis=0)])
            self.first[index] = building.members[int((indices == index).argmax())]
        self.supports = [member for member in building.named("track", "girder", "wall") if not is_partition(member)]

    def shift(self, index: int, other: Member) -> float:
        return float(np.linalg.norm((self.bounds[index] - self.bounds[other.element.file_index]).sum(axis=0) / 2))

    def apart(self, index: int, other: int) -> bool:
        (low, high), (other_low, other_high) = self.bounds[index], self.bounds[other]
        return bool(((low > other_high + _APART) | (high < other_low - _APART)).any())


def _missing_supports(files: _Files, index: int, seats: Sequence[Seat], tolerance: float) -> Misalignment | None:
    judged = _on_other_files(seats, index)
    bad = [seat for seat in judged if not _rests(seat, tolerance)]
    least = max(min(_FEWEST_ENDS, len(seats)), _SHARE_OF_JUDGED * len(judged), _SHARE_OF_ALL * len(seats))
    if len(bad) < least or _one_support_at_fault(bad, judged):
        return None
    if not (others := [member for member in files.supports if not is_in_file(member, index)]):
        return None
    other = _usual_support(judged, others)
    return Misalignment(bad[0].joist, other, files.shift(index, other), _rise(bad, tolerance), len(bad))


def _on_other_files(seats: Sequence[Seat], index: int) -> list[Seat]:
    """The ends that their own file does not carry. Those with nothing at their level count only if all are so."""
    abroad = [seat for seat in seats if not is_in_file(seat.support, index)]
    judged = [seat for seat in abroad if not seat.doubt]
    return judged or (abroad if len(abroad) == len(seats) else [])


def _usual_support(seats: Sequence[Seat], others: Sequence[Member]) -> Member:
    """A member of the file that most of the seats meet, or else of the one with most supports."""
    met = Counter(seat.support.element.file_index for seat in seats if seat.support)
    usual = (met or Counter(member.element.file_index for member in others)).most_common(1)[0][0]
    return next((member for member in others if member.element.file_index == usual), others[0])


def _rise(bad: Sequence[Seat], tolerance: float) -> float | None:
    heights = [seat.contact.height_over_support for seat in bad if seat.contact and not seat.contact.runs_past_seat]
    return median(heights) if len(heights) > len(bad) / 2 and abs(median(heights)) > tolerance else None


def _rests(seat: Seat, tolerance: float) -> bool:
    contact = seat.contact
    if contact is None or not seat.modelled or contact.runs_past_seat:
        return contact is not None
    return abs(contact.height_over_support) <= tolerance + LENGTH_SLACK and contact.clash < _DEEP_CLASH


def _one_support_at_fault(bad: Sequence[Seat], judged: Sequence[Seat]) -> bool:
    """One support at the wrong level is that support's fault, so long as the rest are right."""
    return len(bad) < len(judged) and len({seat.support for seat in bad}) == 1 and bad[0].support is not None
