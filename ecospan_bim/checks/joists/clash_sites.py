"""The case of each joist that runs through something, or is not upright. A sound joist has none."""

import math
from collections.abc import Iterator

from ...framing.file_alignment import is_in_file
from ...framing.joists.span import Span
from ...framing.record import Framing
from ...framing.seats.seat import Seat
from ...loads.solver import Loads
from ...model.doubt import ANY_RESULT, NO_DOUBTS, Doubt, Doubts
from ...model.members import Member, MemberId
from ...model.shapes.joist_attitude import is_upside_down, web_plane
from ..site import NO_ASSUMPTION, Assumption, Cases, Site, round_measure
from .clash_rules import MAX_ROLL, ClashCase

_MEASURED = dict.fromkeys(("distance", "roll", "depth"), "measured")
_ONLY_A_LINE = Assumption("The joist is drawn as a line, which is taken to be its top.")
_AS_DESIGNATED = 1.5
"""Inches. A plain solid shows which way its web lies only if it is within this of its designated depth."""


def clash_sites(loads: Loads, key: MemberId, cases: Cases) -> Iterator[Site]:
    span = loads.framing.spans[key]
    joist = span.joist
    if case := _turned(span, cases):
        yield Site(case, (joist,), span.middle, _MEASURED)
    assumption = _ONLY_A_LINE if joist.form.detail == "line" else NO_ASSUMPTION
    for clash in loads.framing.clashes.get(key, ()):
        distance = round_measure(min(abs(clash.x - seat.x) for seat in span.seats), 1)
        case, members = cases.make(ClashCase, obstacle=clash.obstacle, distance=distance), (joist, clash.other)
        doubts = _files_astray(loads.framing, joist, clash.other)
        yield Site(case, members, clash.point, _MEASURED, doubts, assumption, clash, label=(key, clash.other.id))


def _files_astray(framing: Framing, joist: Member, other: Member) -> Doubts:
    """Members of two files that do not line up meet by chance."""
    file = joist.element.file_index
    astray = (one.member for one in framing.misalignments if one.ends and one.member.element.file_index == file)
    reason = "The files do not line up, so it is not known what the joist runs through."
    doubts = (Doubt(reason, member.element, ("joist.clash",), ANY_RESULT) for member in astray)
    return NO_DOUBTS if is_in_file(other, file) else frozenset(doubts)


def _turned(span: Span, cases: Cases) -> ClashCase | None:
    joist = span.joist
    if is_upside_down(joist.body.shape):
        return cases.make(ClashCase, upside_down=True)
    plane = web_plane(joist.body.shape)
    if plane is None or plane.roll <= MAX_ROLL:
        return None
    if joist.form.detail != "open" and joist.named and abs(joist.named.depth - plane.depth) > _AS_DESIGNATED:
        return None
    canted = all(_is_square_to_support(seat, plane.roll) for seat in span.seats)
    return cases.make(ClashCase, roll=round(plane.roll, 1), depth=round(plane.depth, 1), canted=canted)


def _is_square_to_support(seat: Seat, roll: float) -> bool:
    """The support's slope is measured against the seat, and an end that has no seat counts as level."""
    if seat.contact is None:
        return False
    slope = math.degrees(math.atan(abs(seat.contact.cross_slope + seat.form.roll)))
    return abs(slope - roll) <= MAX_ROLL and slope > MAX_ROLL / 2
