"""What holds each girder. A girder holds another only once it is found to be held itself."""

from collections.abc import Container, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

from ...calc.girders.statics import bay_at
from ...model.members import Member, MemberId
from .meetings import AT_END, GirderSupport, Meetings

_LONGEST_OVERHANG = 0.9
"""An end that runs on for more than this share of the span behind it would tip the girder, and is no cantilever."""
_LONGEST_STUB = 120.0
"""Inches. A girder up to this long that is held at one place is a cantilever on a moment connection."""


@dataclass(frozen=True)
class Beam:
    """A girder on two supports or more, in order. One that lies along a wall has that for a `bed`."""

    girder: Member
    supports: tuple[GirderSupport, ...]
    bed: Member | None = None

    @property
    def length(self) -> float:
        return self.girder.body.shape.size[0]

    @property
    def places(self) -> list[float]:
        return [support.x for support in self.supports]

    @property
    def holders(self) -> list[Member]:
        return [support.member for support in self.supports if support.member]

    @property
    def is_held(self) -> bool:
        """Whether it has no loose end."""
        return all(support.member for support in self.supports)

    @property
    def fixed_to(self) -> Member | None:
        """What a short girder cantilevers from, where it has no other support."""
        return self.holders[0] if len(self.holders) == 1 and self.length <= _LONGEST_STUB else None

    def span_at(self, x: float) -> float:
        bay = bay_at(self.places, x)
        return self.supports[bay + 1].x - self.supports[bay].x


def beams(meetings: Mapping[MemberId, Meetings]) -> dict[MemberId, Beam]:
    """Works up from the columns and walls. A girder that nothing settles keeps its likely supports."""
    waiting = set(meetings)
    found = {key: _beam(one, one.likely) for key, one in meetings.items()}
    while settled := _plainly_held(found, waiting) or _held_otherwise(meetings, waiting):
        found |= settled
        waiting.difference_update(settled)
    return found


def _firm(supports: Iterable[GirderSupport], waiting: Container[MemberId]) -> list[GirderSupport]:
    return [support for support in supports if support.member and support.member.id not in waiting]


def _plainly_held(found: Mapping[MemberId, Beam], waiting: set[MemberId]) -> dict[MemberId, Beam]:
    """Those whose likely supports are enough, and are all held themselves."""
    beams = ((key, found[key]) for key in waiting)
    return {key: beam for key, beam in beams if len(_firm(beam.supports, waiting)) == len(beam.supports)}


def _held_otherwise(meetings: Mapping[MemberId, Meetings], waiting: set[MemberId]) -> dict[MemberId, Beam]:
    """Cantilevers whose tips only seem to rest on a fascia, and girders that hang on such tips or at a corner.

    One that may yet rest on another of these waits for that one, unless they all wait for each other.
    """
    held = {}
    for key in sorted(waiting, key=lambda key: (meetings[key].girder.element.guid, key)):
        one = meetings[key]
        likely = _firm(one.likely, waiting)
        possible = [
            spare for spare in _firm(one.possible, waiting) if all(abs(spare.x - x) > AT_END for x, _ in likely)
        ]
        if beam := next((beam for beam in (_beam(one, likely), _beam(one, likely + possible)) if beam.is_held), None):
            held[key] = beam
    first = {key: beam for key, beam in held.items() if all(m and m.id not in held for _, m in meetings[key].likely)}
    return first or dict(list(held.items())[:1])


def _beam(meetings: Meetings, supports: Sequence[GirderSupport]) -> Beam:
    if meetings.bed:
        return Beam(meetings.girder, meetings.likely, meetings.bed)
    length = meetings.girder.body.shape.size[0]
    in_order = sorted(supports, key=lambda support: support.x)
    return Beam(meetings.girder, _with_loose_ends(list(_one_at_each_place(in_order, length)), length))


def _one_at_each_place(found: Sequence[GirderSupport], length: float) -> Iterator[GirderSupport]:
    """Of supports that stand together a column counts, or else the one that gives the longest span."""

    def rank(support: GirderSupport) -> tuple[bool, float, str]:
        assert support.member
        return support.member.kind != "column", -round(abs(support.x - length / 2), 1), support.member.element.guid

    gaps = [i for i, (a, b) in enumerate(pairwise(found), 1) if b.x - a.x > AT_END]
    for first, last in pairwise([0, *gaps, len(found)]):
        if first < last:
            yield min(found[first:last], key=rank)


def _with_loose_ends(supports: Sequence[GirderSupport], length: float) -> tuple[GirderSupport, ...]:
    """Adds each end that is neither held nor a cantilever."""
    if not supports:
        return GirderSupport(0.0, None), GirderSupport(max(length, AT_END + 1), None)
    first, last = supports[0].x, supports[-1].x
    longest = max(_LONGEST_OVERHANG * (last - first), AT_END)
    before = [GirderSupport(0.0, None)] if first >= longest else []
    loose = length - last >= longest or len(before) + len(supports) < 2
    after = [GirderSupport(max(length, last + 1), None)] if loose else []
    return (*before, *supports, *after)
