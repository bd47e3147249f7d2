"""What holds each girder. A girder holds another only once it is found to be held itself."""

from collections.abc import Container, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from ...calc.girders.statics import bay_at
from ...model.members import Member, MemberId
from ..bearings import FIT
from .meetings import AT_END, GirderSupport, Meetings, Misfit

_LONGEST_OVERHANG = 0.9
"""An end that runs on for more than this share of the span behind it would tip the girder, and is no cantilever."""
_LONGEST_STUB = 120.0
"""Inches. A girder up to this long that is held at one place is a cantilever on a moment connection."""


@dataclass(frozen=True)
class Beam:
    """A girder on two supports or more, in order. One that lies along a wall has that for a `bed`.

    Of beams in one place, one takes all the load. It lists its `copies`, and each of those has it for `duplicate_of`.
    """

    girder: Member
    supports: tuple[GirderSupport, ...]
    bed: Member | None = None
    leans: bool = False
    duplicate_of: Member | None = None
    copies: tuple[Member, ...] = ()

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
        """What takes its whole load: the one support of a short cantilever, or of a rafter that leans on another."""
        return self.holders[0] if len(self.holders) == 1 and (self.length <= _LONGEST_STUB or self.leans) else None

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
    on_loose = _on_loose_girders(meetings, found, waiting)
    found |= on_loose
    waiting.update(on_loose)
    found |= {key: _partly_held(meetings[key], waiting) for key in waiting if not found[key].is_held}
    for key in sorted(key for key, one in meetings.items() if one.original):
        original = meetings[key].girder
        while further := meetings[original.id].original:
            original = further
        found[key] = replace(found[key], duplicate_of=original)
        found[original.id] = replace(found[original.id], copies=(*found[original.id].copies, meetings[key].girder))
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
        if beam := next((beam for beam in _ways_to_hold(one, likely, waiting) if beam.is_held), None):
            held[key] = beam
    first = {key: beam for key, beam in held.items() if all(m and m.id not in held for _, m in meetings[key].likely)}
    return first or dict(list(held.items())[:1])


def _on_loose_girders(
    meetings: Mapping[MemberId, Meetings], found: Mapping[MemberId, Beam], loose: set[MemberId]
) -> dict[MemberId, Beam]:
    """A beam that frames into a girder with a loose end still loads that girder, unless it is what carries that."""
    carrying = {member.id for key in loose for _, member in meetings[key].likely if member}
    held = {}
    for key in meetings.keys() - carrying - loose:
        one, misfits = meetings[key], dict(meetings[key].misfits)
        gaps = [x for x, member in found[key].supports if member and max(misfits.get(member, Misfit())) > FIT]
        closer = [spare for spare in one.possible if any(abs(spare.x - x) <= AT_END for x in gaps)]
        if on_loose := [support for support in (*one.likely, *closer) if support.member and support.member.id in loose]:
            held[key] = _beam(one, [*(support for support in found[key].supports if support.member), *on_loose])
    return {key: beam for key, beam in held.items() if beam.is_held}


def _partly_held(meetings: Meetings, waiting: Container[MemberId]) -> Beam:
    """One loose end does not loosen the other, which may frame into a joint between two girders that are held."""
    _, with_girders, *_ = _ways_to_hold(meetings, list(meetings.likely), waiting)
    return with_girders


def _ways_to_hold(meetings: Meetings, likely: list[GirderSupport], waiting: Container[MemberId]) -> Iterator[Beam]:
    """From the likeliest on: by its likely supports, with the girders that touch it, with walls, and with joists."""
    yield _beam(meetings, likely)
    spares = [spare for spare in _firm(meetings.possible, waiting) if all(abs(spare.x - x) > AT_END for x, _ in likely)]
    for left_out in (("wall", "track", "joist"), ("joist",), ()):
        yield _beam(
            meetings, likely + [spare for spare in spares if spare.member and spare.member.kind not in left_out]
        )


def _beam(meetings: Meetings, supports: Sequence[GirderSupport]) -> Beam:
    if meetings.bed:
        return Beam(meetings.girder, meetings.likely, meetings.bed)
    length = meetings.girder.body.shape.size[0]
    in_order = sorted(supports, key=lambda support: support.x)
    chosen = list(_one_at_each_place(in_order, length, dict(meetings.misfits)))
    return Beam(meetings.girder, _with_loose_ends(chosen, length), leans=meetings.leans)


def _one_at_each_place(
    found: Sequence[GirderSupport], length: float, misfits: Mapping[Member, Misfit]
) -> Iterator[GirderSupport]:
    """Of supports that stand together one that it meets counts: a column, or else the one with the longest span."""

    def rank(support: GirderSupport) -> tuple[bool, bool, float, str]:
        member, span = support.member, round(abs(support.x - length / 2), 1)
        assert member
        return max(misfits.get(member, Misfit())) > FIT, member.kind != "column", -span, member.element.guid

    together: list[GirderSupport] = []
    for support in found:
        if together and (support.x - together[-1].x > AT_END or support.x - together[0].x > 2 * AT_END):
            yield min(together, key=rank)
            together = []
        together.append(support)
    if together:
        yield min(together, key=rank)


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
