"""Sorting joists into kinds that are built alike, and giving each kind its mark."""

import zlib
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import NamedTuple

from ..calc.joists.loads import required_designation
from ..checks.joists.sites import seat_type
from ..framing.inputs import LOADS
from ..framing.measure import Span
from ..framing.seats.seat import Seat
from ..loads.joist_design import Design
from ..loads.path import LoadPath
from ..model.members import Joist, Member
from ..results import Check, MemberResult
from ..results.takeoff import SeatDetail

_LETTERS = "ABDFMNPRTVWXYZ"
"""None that names a joist series, or that passes for a digit."""
_DETAIL = {"line": 0, "box": 1, "open": 2}
_BAD_INPUT = "An Ecospan_Input property that bears on it cannot be used."


class PointLoad(NamedTuple):
    """Service dead and live load, `x` from the first seat."""

    x: float
    dead: float | None
    live: float | None


class Build(NamedTuple):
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


class Placed(NamedTuple):
    """One joist to order. `copies` are all the members that the model has in its place."""

    span: Span
    design: Design
    build: Build
    required: str | None
    storey: str
    copies: tuple[MemberResult, ...]


@dataclass(eq=False)
class Kind:
    """`joists[0]` carries the most, and stands for them all."""

    mark: str
    build: Build
    joists: list[Placed]


@lru_cache(maxsize=4096, typed=True)
def to_nearest(value: float, step: float = 0.125) -> float:
    """A measure is rounded to 0.01 first, so that an exact half step falls the same way in any file."""
    return round(round(value, 2) / step) * step + 0.0


def beside(span: Span) -> list[tuple[float, str]]:
    """The distance to what lies on each side at mid-span, and its kind, the wider first. An open side is left out."""
    sides = [side for side in span.strip.sides[2] if side.distance is not None]
    return sorted(
        ((to_nearest(s.distance or 0), s.line.member.kind if s.line else "edge") for s in sides), reverse=True
    )


def _seat(span: Span, seat: Seat, member: MemberResult) -> SeatDetail:
    kind, depth, standard_a = seat_type(span, seat), seat.form.depth, None
    if kind == "flush":
        point = seat.point
        gaps = (check for check in member.checks if check.rule == "flush.gap" and check.location == point)
        standard_a = next((check.finding.reported.get("standard_a_in") for check in gaps), None)
    return SeatDetail(
        kind,
        seat.form.seat != "unmodelled",
        to_nearest(depth) if depth and kind == "standard" else None,
        seat.support.material if seat.support and seat.support.material != "unknown" else None,
        None if standard_a is None else round(float(standard_a), 4),
    )


def _carried(path: LoadPath, span: Span, end: int) -> tuple[PointLoad, ...]:
    loads = [
        PointLoad(
            to_nearest(abs(x - span.seats[end].x), 1),
            *((round(load.dead, 1), round(load.live, 1)) if load.known else (None, None)),
        )
        for x, load in (path.loads_on(span.joist) if path.feeds.get(span.joist) else ())
    ]
    return tuple(sorted(loads, key=lambda load: (load.x, load.dead or 0, load.live or 0)))


def _basis(design: Design) -> tuple[object, ...]:
    case = design.case
    if not case.ecospan:
        return ()
    slab = case.slab.deck.name, to_nearest(case.slab.depth), round(float(case.slab.fc), 2), round(case.slab.unit_weight)
    chords = (chord and chord.name for chord in (case.top_chord, case.bottom_chord))
    loads = (round(float(getattr(case, name)), 2) for name in LOADS)
    return *slab, *chords, *loads, case.web, round(case.deflection_limit)


def _mark(build: Build, taken: set[str]) -> str:
    """`J16-26-BD`: depth in inches, span in whole feet, and two letters drawn from all the rest.

    It rests on the joist alone, so a change elsewhere in the building does not rename it.
    """
    stem = f"J{round(build.depth) if build.depth else ''}-{int(build.span // 12)}-"
    start, base = zlib.crc32(repr(build).encode()), len(_LETTERS)
    places = 2
    while True:
        for code in range(start, start + base**places):
            if (mark := stem + "".join(_LETTERS[code // base**i % base] for i in range(places))) not in taken:
                taken.add(mark)
                return mark
        places += 1


def _check(member: MemberResult, rule: str) -> Check:
    return next(check for check in member.checks if check.rule == rule)


def _doubt(path: LoadPath, span: Span, member: MemberResult) -> str:
    """Why an Ecospan joist's inputs cannot be trusted. Its findings report sizes even so."""
    design, cover = path.designs[span.joist], span.cover
    if not design.case.ecospan or design.doubt:
        return design.doubt
    if span.joist.element.bad_inputs or (cover and cover.floor.slab.element.bad_inputs):
        return _BAD_INPUT
    flexure = _check(member, "joist.construction-flexure")
    return flexure.message if flexure.status == "unchecked" and not path.feeds.get(span.joist) else ""


def _placed(path: LoadPath, reported: Mapping[Member, MemberResult]) -> Iterable[Placed]:
    basis, required = cache(_basis), cache(lambda design: required_designation(design.case))
    first_way = cache(lambda ways: min(ways, key=repr))

    def place(span: Span, copies: tuple[MemberResult, ...]) -> Placed:
        joist, design, cover = span.joist, path.designs[span.joist], span.cover
        case, slab, member = design.case, cover and cover.floor.slab.element, reported[joist]
        doubt = _doubt(path, span, member) if case.tributary else design.doubt
        seats = tuple(_seat(span, seat, member) for seat in span.seats)
        slope = round(joist.form.slope, 3)
        ways = (seats, _carried(path, span, 0)), (seats[::-1], _carried(path, span, 1))
        seats, carried = ways[slope < 0] if slope else first_way(ways)
        needs = required(design) if case.ecospan and not doubt else None
        stated = case.designation and case.designation.series == "E"
        covered = stated and _check(member, "joist.designation").status == "pass"
        build = Build(
            to_nearest(case.nominal_depth) if joist.form.depth or case.designation else None,
            to_nearest(span.length),
            abs(slope),
            seats,
            carried,
            None if covered else needs,
            case.designation.text if case.designation else None,
            doubt,
            basis(design),
        )
        return Placed(span, design, build, needs, (slab and slab.storey) or joist.element.storey, copies)

    def merit(one: Placed) -> tuple[object, ...]:
        """Which copy comes first in a file is chance, so the one that says most is taken."""
        build = one.build
        return len(build.carried), _DETAIL[one.span.joist.form.detail], bool(build.modelled), repr(build), one.storey

    copies: dict[Joist, list[Span]] = defaultdict(list)
    for joist, span in path.frame.spans.items():
        copies[span.twin or joist].append(span)
    for spans in copies.values():
        members = tuple(reported[span.joist] for span in spans)
        yield place(spans[0], members) if len(spans) == 1 else max((place(s, members) for s in spans), key=merit)


def kinds(path: LoadPath, reported: Mapping[Member, MemberResult]) -> list[Kind]:
    """By depth, then span."""
    alike: dict[Build, list[Placed]] = defaultdict(list)
    for one in _placed(path, reported):
        alike[one.build].append(one)

    def burden(one: Placed) -> tuple[object, ...]:
        case = one.design.case
        return case.tributary or 0, case.span, beside(one.span), one.storey

    taken: set[str] = set()
    found = [
        Kind(_mark(build, taken), build, sorted(alike[build], key=burden, reverse=True))
        for build in sorted(alike, key=repr)
    ]
    return sorted(found, key=lambda kind: (kind.build.depth or 0, kind.build.span, kind.mark))
