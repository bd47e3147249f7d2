"""Telling files that do not line up from a building with many faults."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from statistics import median
from typing import NamedTuple

import numpy as np

from ..model.building import Building
from ..model.index import boxes_of
from ..model.members import Member, Wall
from ..model.shapes.solid import Floats
from .seats.seat import Seat

_APART = 120.0
_FEWEST_ENDS = 6


class Misfit(NamedTuple):
    """The file of `member` does not line up with that of `other`.

    `ends` counts the joist ends that miss their supports. `shift` runs from the middle of the other file to the middle
    of this one, and `rise` is how far the seats typically lie over their supports, where they meet them at all.
    """

    member: Member
    other: Member
    shift: float
    rise: float | None = None
    ends: int = 0


def misfits(building: Building, seats: Sequence[Seat], tolerance: float) -> list[Misfit]:
    """Takes the seats of a file that does not line up off their supports, so that they raise nothing more."""
    files: dict[int, list[Member]] = defaultdict(list)
    for member in building.members:
        files[member.element.file_index].append(member)
    if len(files) < 2:
        return []
    bounds = {index: _bounds(members) for index, members in files.items()}
    holding = [m for m in building.named("track", "girder", "wall") if not (isinstance(m, Wall) and m.partition)]

    def misfit(index: int, other: Member) -> Misfit:
        apart = (bounds[index] - bounds[other.element.file_index]).sum(axis=0) / 2
        return Misfit(files[index][0], other, float(np.linalg.norm(apart)))

    found, with_joists = [], {seat.joist.element.file_index for seat in seats}
    for index in sorted(with_joists):
        mine = [seat for seat in seats if seat.joist.element.file_index == index]
        abroad = [seat for seat in mine if not seat.support or not _is_in(seat.support, index)]
        others = [member for member in holding if not _is_in(member, index)]
        judged = [seat for seat in abroad if not seat.unknown] or (abroad if len(abroad) == len(mine) else [])
        bad = [seat for seat in judged if not _rests(seat, tolerance)]
        many = len(bad) >= max(min(_FEWEST_ENDS, len(mine)), 0.45 * len(judged), 0.3 * len(mine))
        if others and many and not _other_causes(bad, judged):
            supports = Counter(s.support.element.file_index for s in judged if s.support)
            usual = (supports or Counter(m.element.file_index for m in others)).most_common(1)[0][0]
            fits = [seat.contact.fit for seat in bad if seat.contact and not seat.contact.passes]
            rise = median(fits) if len(fits) > len(bad) / 2 and abs(median(fits)) > tolerance else None
            other = next(member for member in others if member.element.file_index == usual)
            found.append(misfit(index, other)._replace(member=bad[0].joist, rise=rise, ends=len(bad)))
            for seat in abroad:
                seat.support, seat.contact, seat.bearing, seat.others = None, None, None, ()
                seat.unknown = "the files do not line up"
    named = {member.element.file_index for one in found for member in (one.member, one.other)}
    for index in sorted(files.keys() - with_joists - named) if with_joists else ():
        low, high = bounds[index]
        if all(((low > bounds[i][1] + _APART) | (high < bounds[i][0] - _APART)).any() for i in with_joists):
            found.append(misfit(index, seats[0].joist))
    return found


def _bounds(members: Sequence[Member]) -> Floats:
    boxes = boxes_of(members)
    return np.array([boxes[:, :3].min(axis=0), boxes[:, 3:].max(axis=0)])


def _is_in(member: Member, index: int) -> bool:
    return any(element.file_index == index for element in (member.element, *member.copies))


def _rests(seat: Seat, tolerance: float) -> bool:
    if seat.contact is None or seat.form.seat == "unmodelled" or seat.contact.passes:
        return seat.contact is not None
    return abs(seat.contact.fit) <= tolerance + 1 / 32 and seat.contact.clash < 1


def _other_causes(bad: Sequence[Seat], judged: Sequence[Seat]) -> bool:
    """One support at the wrong level is that support's fault, so long as the rest are right."""
    return len(bad) < len(judged) and len({seat.support for seat in bad}) == 1 and bad[0].support is not None
