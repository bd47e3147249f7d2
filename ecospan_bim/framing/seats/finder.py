"""Finding what carries each end of each joist."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...model.index import Index, boxes_around
from ...model.members import Joist, Member, MemberId, Track, Wall, is_partition
from ..lines import MIN_BEARING_WALL_THICKNESS, SOLID_MATERIALS
from ..patch import Reach
from .contact import OVERHANG, PARALLEL, Contact, Prober, covered
from .fitness import weakness
from .flanges import flange_ends, on_corners
from .lintels import opening_under
from .pockets import PocketMisfit
from .seat import Seat, Seats

USUAL_SUPPORTS = ("track", "girder", "joist_girder", "wall", "column")
UNUSUAL_SUPPORTS = ("joist", "stud", "slab")
BEARING_KINDS = USUAL_SUPPORTS + UNUSUAL_SUPPORTS
"""In the order preferred where several lie at one level under a seat."""
TOUCH = 1 / 16
"""Inches. Steel that overlaps by no more than this only touches."""
SEAT_REACH = Reach(OVERHANG / 2, 24.0, 12.0)
"""All that is searched for a joist's supports lies within this of it."""

_BESIDE_SEAT, _BESIDE_END = 3.0, 14.0
"""Inches. A support is sought this far beyond a seat, and this far around an end that is drawn without one."""
_BELOW_SEAT, _ABOVE_SEAT = 12.0, 4.0
"""Inches. A support is sought this far under a seat, which then floats, and this far over it."""
_ONE_LEVEL = 0.13
"""Inches. Supports whose tops differ by less share a seat."""
_CLEAR_OF_WALL = 6.0
"""Inches. A joist whose steel stays this far from a track's face cannot meet the wall under it."""
_PLATE = 24.0
"""Inches. A shorter support is a plate or a bracket, whichever way it lies."""
_CROSSWISE, _JOIST_END = 0.5, 3.0
"""A joist carries another only if they meet at 30 degrees or more (the sine), and this many inches in from its ends."""
_LIKELY_MISS = 3.0
"""Inches. A support whose top is this near to a seat is the one that was meant."""
_SLIGHT_BEARING = 0.5
"""Inches. A support with less under the seat is only grazed."""
_LEAST_EDGE = 0.25
"""Inches. A seat that reaches less far across a joint does not rest on the piece beyond."""
_USUAL_DROP = 2.5
"""Inches. The top of a joist that is drawn without seats lies about this far over its support."""
_PLAN_STEP, _LEVEL_STEP, _OVERHANG_STEP = 2.02, 4.04, 6.0
"""Inches. Supports of an end without a seat are compared in these steps, so that small differences decide nothing."""


class _Met(NamedTuple):
    member: Member
    contact: Contact


class SeatFinder:
    """Places joists on some of a building's members."""

    def __init__(self, members: Sequence[Member], prober: Prober, tolerance: float) -> None:
        self._index = Index([member for member in members if member.kind in BEARING_KINDS])
        self._prober, self._tolerance = prober, tolerance

    def seats(self, joists: Sequence[Joist]) -> dict[MemberId, Seats]:
        ends = [Seat(joist, end) for joist in joists for end in (0, 1)]
        reach, below = np.array([_search(end) for end in ends]).reshape(-1, 2).T
        boxes = boxes_around(np.array([end.point for end in ends]), reach, below, _ABOVE_SEAT)
        seats = [self._placed(end, near) for end, near in zip(ends, self._index.near(boxes), strict=True)]
        seats = [seat if seat.support or seat.modelled else self._overhanging(seat) for seat in seats]
        return {first.joist.id: (first, last) for first, last in zip(seats[::2], seats[1::2], strict=True)}

    def _rests(self, contact: Contact) -> bool:
        return abs(contact.height_over_support) <= self._tolerance and not contact.runs_past_seat

    def _placed(self, end: Seat, near: list[Member]) -> Seat:
        found = self._met(end, near, USUAL_SUPPORTS)
        if not any(self._rests(one.contact) for one in found):
            found += self._met(end, near, UNUSUAL_SUPPORTS)
        if any(one.member.kind == "track" for one in found):  # The solid around the framing is the same wall.
            found = [one for one in found if not _could_hold_studs(one.member)]
        if not found:
            return end
        best = found[0] if len(found) == 1 else min(found, key=lambda one: self._rank(end, one))
        beside = [one for one in found if one is not best and _shares_the_seat(one, best)]
        others = tuple(one.member for one in beside)
        if not end.modelled:
            return _examined(Seat(end.joist, end.end, best.member, best.contact, None, others), found)
        bearing = covered([one.contact for one in (best, *beside)]) if beside else best.contact.bearing
        if not beside and _bridges_a_joint(end, best, near):
            bearing *= 2  # The lane down its middle counts too, as the seat is held on both sides of that.
        clash = self._clash_beneath(end, best, near)
        contact = replace(best.contact, clash=clash) if clash else best.contact
        return _examined(Seat(end.joist, end.end, best.member, contact, bearing, others, bool(clash)), found)

    def _met(self, end: Seat, near: list[Member], kinds: Sequence[str]) -> list[_Met]:
        found = []
        for member in near:
            if member.kind in kinds and _may_carry(member, end):
                contact = self._prober.contact(end.joist, end.end, member)
                if contact and self._plausible(member, contact, end):
                    found.append(_Met(member, contact))
        return found

    def _plausible(self, member: Member, contact: Contact, end: Seat) -> bool:
        """A member that is not meant for bearing, or that runs along the joist, counts only if the seat is on it."""
        long = member.kind not in ("column", "stud") and member.body.shape.size[0] > _PLATE
        runs_along = long and contact.skew < PARALLEL
        if not end.modelled:
            return not runs_along and member.kind != "slab"
        unlikely = runs_along or member.kind in ("slab", "joist") or is_partition(member)
        return not unlikely or self._rests(contact)

    def _rank(self, end: Seat, met: _Met) -> tuple[object, ...]:
        """Prefer a support whose top is within 3 in of the seat, then a wall that runs up past the seat."""
        member, contact = met
        if not end.modelled:
            return _rank_without_seat(member, contact)
        miss = abs(contact.height_over_support) if abs(contact.height_over_support) > self._tolerance else 0
        likelihood = 1 if contact.runs_past_seat else 2 * (miss > _LIKELY_MISS)
        grazed, runs_along = contact.bearing < _SLIGHT_BEARING, contact.skew < PARALLEL
        kind, bearing = BEARING_KINDS.index(member.kind), round(contact.bearing, 2)
        return likelihood, grazed, round(miss * 4), runs_along, kind, -bearing, member.element.guid

    def _clash_beneath(self, end: Seat, met: _Met, near: list[Member]) -> float:
        """A track, a plate or a steel LDM is shallow, and the joist may run into the wall that it lies on."""
        contact = met.contact
        clear = end.form.nearest_steel - contact.face
        if contact.runs_past_seat or contact.clash > TOUCH or clear > _CLEAR_OF_WALL:
            return 0.0
        clashes = [0.0]
        for member in near:
            solid = member.kind == "wall" and _is_solid(member)
            if member is not met.member and (solid or (member.kind == "stud" and clear < 0)):
                under = self._prober.contact(end.joist, end.end, member)
                if (
                    under
                    and not under.runs_past_seat
                    and under.height_over_support > contact.height_over_support - _ONE_LEVEL
                ):
                    clashes.append(under.clash)
        return max(clashes) if max(clashes) > TOUCH else 0.0

    def _overhanging(self, end: Seat) -> Seat:
        """With no seat to mark it, the support of an extended top chord is the outermost that lies just under it."""
        joist, found = end.joist, []
        middle = joist.point(joist.form.x_of(end.end, OVERHANG / 2))
        for member in filter(_made_to_bear, self._index.near(boxes_around(np.array([middle]), *SEAT_REACH))[0]):
            contact = self._prober.contact(joist, end.end, member, overhang=True)
            if contact and not contact.runs_past_seat and contact.skew >= PARALLEL:
                found.append(_Met(member, contact))

        def outermost(one: _Met) -> tuple[int, int, str]:
            steps = round(one.contact.centre / _OVERHANG_STEP)
            return steps, BEARING_KINDS.index(one.member.kind), one.member.element.guid

        return _examined(Seat(joist, end.end, *min(found, key=outermost)), found) if found else end


def _examined(seat: Seat, found: Sequence[_Met]) -> Seat:
    """Adds what the kind of its support calls for. `found` is all that the end meets."""
    support, contact = seat.support, seat.contact
    assert support and contact
    on_plate = support.kind == "girder" and support.body.shape.size[0] <= _PLATE
    walls = [one for one in found if one.member.kind == "wall"]
    under = [one for one in walls if one.member is support or on_plate]
    on_girder = support.kind in ("girder", "joist_girder") and contact.skew >= PARALLEL
    share = seat.bearing / contact.bearing if seat.bearing and contact.bearing else 0.0
    return replace(
        seat,
        on_corners=share * on_corners(seat.form, support, contact),
        flange_ends=flange_ends(seat.edge_point, support, seat.others) if on_girder else None,
        pocket=_worst_pocket([one.contact for one in walls if one.member is support or _is_solid(one.member)]),
        opening=next(filter(None, (opening_under(seat, *wall) for wall in under)), None),
        weakness=weakness(support),
    )


def _is_solid(wall: Member) -> bool:
    return wall.material in SOLID_MATERIALS


def _worst_pocket(walls: Sequence[Contact]) -> PocketMisfit | None:
    """A seat on a plate or a beam may still lie in a wall's pocket."""
    return max((wall.pocket for wall in walls if wall.pocket and max(wall.pocket) > TOUCH), key=max, default=None)


def _search(end: Seat) -> tuple[float, float]:
    """How far around and below an end its support is sought. A box or a line may be drawn at any level of a joist."""
    if end.modelled:
        return (end.form.u1 - end.form.u0) / 2 + _BESIDE_SEAT, _BELOW_SEAT
    return _BESIDE_END, max(_BELOW_SEAT, (end.joist.form.depth or 0) + 2)


def _may_carry(member: Member, end: Seat) -> bool:
    if not isinstance(member, Joist):
        return True
    (c, s), (u, v) = member.body.direction, end.inward
    x = member.body.to_local(*end.point)[0]
    return abs(c * v - s * u) > _CROSSWISE and _JOIST_END < x < member.form.length - _JOIST_END


def _could_hold_studs(member: Member) -> bool:
    return member.kind == "wall" and member.material in ("cold_formed", "unknown")


def _shares_the_seat(other: _Met, best: _Met) -> bool:
    """A wall that is level with a plate or a girder is built around it, and adds no bearing."""
    level = (
        abs(other.contact.height_over_support - best.contact.height_over_support) < _ONE_LEVEL
        and other.contact.runs_past_seat == best.contact.runs_past_seat
    )
    return level and (other.member.kind != "wall" or best.member.kind in ("wall", "column"))


def _bridges_a_joint(end: Seat, met: _Met, near: Sequence[Member]) -> bool:
    """Whether a seat with one side on a support, and its middle over a joint, has its other edge on the next piece."""
    left, middle, right = met.contact.lanes
    if middle or bool(left) == bool(right) or met.contact.runs_past_seat:
        return False
    reach = (end.form.y1 - end.form.y0) / 2 - _LEAST_EDGE
    edges = [end.at(sum((left or right)[0]) / 2, side * reach, 0.0) for side in (-1, 1)]
    for other in (one for one in near if one is not met.member and one.kind == met.member.kind):
        length, width, _ = other.body.shape.size
        under = any(0 <= x <= length and 0 <= y <= width for x, y, _ in (other.body.to_local(*at) for at in edges))
        if under and abs(other.body.top - met.member.body.top) < _ONE_LEVEL:
            return True
    return False


def _made_to_bear(member: Member) -> bool:
    thick = member.body.shape.size[1] > MIN_BEARING_WALL_THICKNESS
    if isinstance(member, Wall):
        return not member.partition and bool(member.load_bearing or (thick and member.material != "cold_formed"))
    return member.kind in ("girder", "joist_girder") or (member.kind == "track" and thick)


def _rank_without_seat(member: Member, contact: Contact) -> tuple[object, ...]:
    """Prefer what is made to bear, then what lies right under the end, then what lies at the usual level."""
    unlikely = is_partition(member) or (isinstance(member, Track) and member.legs == "up")
    away = round(max(contact.outer, -contact.face, 0) / _PLAN_STEP)
    off_level = round(abs(contact.height_over_support - _USUAL_DROP) / _LEVEL_STEP)
    kind = BEARING_KINDS.index(member.kind)
    return unlikely, member.kind in UNUSUAL_SUPPORTS, away, contact.runs_past_seat, off_level, kind, member.element.guid
