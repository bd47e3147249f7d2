"""Sorting joists into kinds that are built alike, and giving each kind its mark."""

import zlib
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from ..calc.joists.loads import JoistCase, required_designation
from ..framing.inputs import LOADS
from ..framing.joists.span import Span
from ..framing.joists.tributary import MID_SPAN
from ..framing.seats.seat import Seat
from ..loads.joist_design import DesignBasis
from ..loads.solver import Loads
from ..model.members import Joist, Member
from ..results import Check, MemberResult
from ..results.takeoff import SeatDetail

ResultOf = Callable[[Member], MemberResult]

_LETTERS = "ABDFMNPRTVWXYZ"
"""The letters of a mark. None of them names a joist series, or can be misread as a digit."""
_DETAIL = {"line": 0, "box": 1, "open": 2}
"""How much each way of drawing a joist tells about it."""
_SCHEDULE_STEP = 1 / 8
"""Inches. The schedule's dimensions go by this."""
_BAD_INPUT = "An Ecospan_Input property that bears on it cannot be used."


class PointLoad(NamedTuple):
    """Service dead and live load, `x` from the first seat."""

    x: float
    dead: float | None
    live: float | None


class JoistBuild(NamedTuple):
    """All that tells one kind of joist from another. `doubt` says why it cannot be designed.

    Joists whose modelled designation covers their floor are all built for it, so they have no `needs` to tell apart.
    """

    depth: float | None
    span: float
    slope: float
    seats: tuple[SeatDetail, ...]
    carried: tuple[PointLoad, ...]
    needs: str | None
    modelled: str | None
    doubt: str
    basis: tuple[object, ...]
    """The rest of what its design rests on."""


class OrderedJoist(NamedTuple):
    """One joist to order. `copies` are all the members that the model has in its place."""

    span: Span
    design: DesignBasis
    build: JoistBuild
    required: str | None
    floor: str
    copies: tuple[MemberResult, ...]


@dataclass(eq=False)
class JoistKind:
    """`joists[0]` carries the most, and stands for them all."""

    mark: str
    build: JoistBuild
    joists: list[OrderedJoist]


@lru_cache(maxsize=4096, typed=True)
def to_nearest(value: float, step: float = _SCHEDULE_STEP) -> float:
    """A measure is rounded to 0.01 first, so that an exact half step falls the same way in any file."""
    return round(round(value, 2) / step) * step + 0.0


def beside(span: Span) -> list[tuple[float, str]]:
    """The distance to what lies on each side at mid-span, and its kind, the wider first. An open side is left out."""
    sides = [side for side in span.tributary.sides[MID_SPAN] if side.distance is not None]
    return sorted(
        ((to_nearest(s.distance or 0), s.line.member.kind if s.line else "edge") for s in sides), reverse=True
    )


def _seat(span: Span, seat: Seat, member: MemberResult) -> SeatDetail:
    kind, depth, standard_a = span.seat_type(seat), seat.form.depth, None
    if kind == "flush":
        point = seat.point
        gaps = (check for check in member.checks if check.rule == "flush.gap" and check.location == point)
        standard_a = next((check.finding.reported.get("standard_a_in") for check in gaps), None)
    return SeatDetail(
        kind,
        seat.modelled,
        to_nearest(depth) if depth and kind == "standard" else None,
        seat.support.material if seat.support and seat.support.material != "unknown" else None,
        None if standard_a is None else round(float(standard_a), 4),
    )


def _carried(loads: Loads, span: Span, end: int) -> tuple[PointLoad, ...]:
    found = []
    for bearing in loads.graph.bearings_on.get(span.joist.id, ()):
        load, x = loads.on(bearing), to_nearest(abs(bearing.x - span.seats[end].x), 1)
        found.append(PointLoad(x, round(load.dead, 1), round(load.live, 1)) if load.known else PointLoad(x, None, None))
    return tuple(sorted(found, key=lambda load: (load.x, load.dead or 0, load.live or 0)))


@lru_cache(maxsize=1024)
def _basis(case: JoistCase) -> tuple[object, ...]:
    if not case.ecospan:
        return ()
    slab = case.slab.deck.name, to_nearest(case.slab.depth), round(float(case.slab.fc), 2), round(case.slab.unit_weight)
    chords = (chord and chord.name for chord in (case.top_chord, case.bottom_chord))
    loads = (round(float(getattr(case, name)), 2) for name in LOADS)
    return *slab, *chords, *loads, case.web, round(case.deflection_limit)


def _mark(build: JoistBuild, taken: set[str]) -> str:
    """`J16-26-BD`: depth in inches, span in whole feet, and two letters drawn from all the rest.

    It rests on the joist alone, so a change elsewhere in the building does not rename it.
    """
    stem = f"J{round(build.depth) if build.depth else ''}-{int(build.span // 12)}-"
    start, base = zlib.crc32(_spelling(build).encode()), len(_LETTERS)
    places = 2
    while True:
        for code in range(start, start + base**places):
            if (mark := stem + "".join(_LETTERS[code // base**i % base] for i in range(places))) not in taken:
                taken.add(mark)
                return mark
        places += 1


def _check(member: MemberResult, rule: str) -> Check:
    return next(check for check in member.checks if check.rule == rule)


def _doubt(loads: Loads, span: Span, member: MemberResult) -> str:
    """Why an Ecospan joist's inputs cannot be trusted. Its findings report sizes even so."""
    design = loads.graph.designs[span.joist.id]
    if own := sorted(doubt.reason for doubt in design.doubts if doubt.member and not doubt.member.bad_inputs):
        return own[0]
    if not design.case.ecospan or not design.case.tributary:
        return ""
    if design.doubts:
        return _BAD_INPUT
    flexure = _check(member, "joist.construction-flexure")
    return flexure.message if flexure.status == "unchecked" and span.joist.id not in loads.graph.bearings_on else ""


def _from_seat_one(
    loads: Loads, span: Span, member: MemberResult, slope: float
) -> tuple[tuple[SeatDetail, ...], tuple[PointLoad, ...]]:
    """A joist's seats and point loads, told from its seat 1.

    That is the low end of a sloping joist. Of a level one it is whichever end sorts first, so that a joist that is
    turned round is described in the same words.
    """
    seats = tuple(_seat(span, seat, member) for seat in span.seats)
    forward, backward = (seats, _carried(loads, span, 0)), (seats[::-1], _carried(loads, span, 1))
    if slope or forward == backward:
        return backward if slope < 0 else forward
    return min(forward, backward, key=repr)


def _ordered(loads: Loads, span: Span, member: MemberResult, copies: tuple[MemberResult, ...]) -> OrderedJoist:
    joist, design, doubt = span.joist, loads.graph.designs[span.joist.id], _doubt(loads, span, member)
    case, slope = design.case, round(joist.form.slope, 3)
    seats, carried = _from_seat_one(loads, span, member, slope)
    needs = required_designation(case) if case.ecospan and not doubt else None
    stated = case.designation and case.designation.series == "E"
    covered = stated and _check(member, "joist.designation").status == "pass"
    build = JoistBuild(
        depth=to_nearest(case.nominal_depth) if joist.form.depth or case.designation else None,
        span=to_nearest(span.length),
        slope=abs(slope),
        seats=seats,
        carried=carried,
        needs=None if covered else needs,
        modelled=case.designation.text if case.designation else None,
        doubt=doubt,
        basis=_basis(case),
    )
    return OrderedJoist(span, design, build, needs, member.floor, copies)


def _how_much_it_tells(one: OrderedJoist) -> tuple[object, ...]:
    """Ranks duplicates of a joist. Their order in the file is chance, so the one that tells most is ordered."""
    build = one.build
    return len(build.carried), _DETAIL[one.span.joist.form.detail], bool(build.modelled), repr(build), one.floor


def _joists_to_order(loads: Loads, result_of: ResultOf) -> Iterator[OrderedJoist]:
    copies: dict[Joist, list[Span]] = defaultdict(list)
    for span in loads.framing.spans.values():
        copies[span.duplicate_of or span.joist].append(span)
    for spans in copies.values():
        members = tuple(result_of(span.joist) for span in spans)
        each = [_ordered(loads, span, member, members) for span, member in zip(spans, members, strict=True)]
        yield each[0] if len(each) == 1 else max(each, key=_how_much_it_tells)


def _spelling(build: JoistBuild) -> str:
    """The text that a mark's letters are drawn from. Marks go on drawings, so it must stay as it is."""
    return repr(build).removeprefix("Joist")


def kinds(loads: Loads, result_of: ResultOf) -> list[JoistKind]:
    """By depth, then span."""
    alike: dict[JoistBuild, list[OrderedJoist]] = defaultdict(list)
    for one in _joists_to_order(loads, result_of):
        alike[one.build].append(one)

    def floor_carried(one: OrderedJoist) -> tuple[object, ...]:
        case = one.design.case
        return case.tributary or 0, case.span, beside(one.span), one.floor

    taken: set[str] = set()
    found = [
        JoistKind(_mark(build, taken), build, sorted(alike[build], key=floor_carried, reverse=True))
        for build in sorted(alike, key=repr)
    ]
    return sorted(found, key=lambda kind: (kind.build.depth or 0, kind.build.span, kind.mark))
