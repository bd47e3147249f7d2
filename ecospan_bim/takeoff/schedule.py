"""The joist schedule: what to order for each mark."""

import math
from collections.abc import Iterator, Mapping

from ..calc.joists.loads import line_loads
from ..calc.sections.angles import parse_angle
from ..results import Finding, worst
from ..results.takeoff import Mark
from ..units import amount, length
from .marks import JoistKind, PointLoad, to_nearest

WEB_ROD = 9 / 16
"""Inches. The rod that fills the gap between a chord's angles (Design Manual 8, step 11)."""
_STEEL_DENSITY = 0.490 / 1728
"""Kips per cubic inch, from 490 pcf."""
_MOST_LOADS = 6
"""A note lists this many point loads and counts the rest, to stay readable."""


def schedule_line(kind: JoistKind, storeys: tuple[str, ...], findings: Mapping[str, Finding]) -> Mark:
    """`findings` are those of the joist that stands for the kind. Its notes hold marked quantities."""
    build, case = kind.build, kind.joists[0].design.case
    members = tuple(sorted((copy for one in kind.joists for copy in one.copies), key=lambda member: member.guid))
    status = worst(member.status or "unchecked" for member in members)
    mark = Mark(kind.mark, len(kind.joists), status, storeys, members, kind.joists[0].required, build.modelled)
    mark.depth, mark.span, mark.slope, mark.seats = build.depth, build.span, build.slope, build.seats
    mark.tributary = case.tributary
    if case.ecospan and not build.doubt:
        mark.deck, mark.slab_depth, mark.fc = case.slab.deck.name, round(case.slab.depth, 2), round(case.slab.fc, 2)
    if mark.required and not build.carried:
        _design(mark, kind, {name: value for found in findings.values() for name, value in found.reported.items()})
    mark.notes = list(_notes(mark, kind))
    return mark


def _design(mark: Mark, kind: JoistKind, reported: Mapping[str, float | str]) -> None:
    def text(name: str) -> str | None:
        return str(reported[name]) if name in reported else None

    def count(name: str) -> int | None:
        return int(reported[name]) if name in reported else None

    mark.top_chord, mark.bottom_chord = text("top_chord"), text("bottom_chord")
    mark.screws, mark.screw_pattern = count("screws"), text("screw_pattern")
    mark.bridging_rows, mark.bridging_angle = count("bridging_rows"), text("bridging_angle")
    if "camber_in" in reported:
        mark.camber = to_nearest(float(reported["camber_in"]))
    if mark.top_chord and mark.bottom_chord:
        mark.chords_estimated = reported["chords_estimated"] == "yes"
        chords = 2 * (parse_angle(mark.top_chord).area + parse_angle(mark.bottom_chord).area)
        web = math.pi / 4 * WEB_ROD**2 * math.sqrt(2)  # A rod at 45 degrees, per inch of span.
        mark.weight = round((chords + web) * kind.build.span * math.hypot(1, kind.build.slope) * _STEEL_DENSITY, 3)


def _point_load(load: PointLoad) -> str:
    if load.dead is None or load.live is None:
        return f"one that is not known at {length(load.x)}"
    return f"{amount(load.dead, 'kip')} dead and {amount(load.live, 'kip')} live at {length(load.x)}"


def _notes(mark: Mark, kind: JoistKind) -> Iterator[str]:
    yield from _design_notes(mark, kind)
    yield from _model_notes(mark, kind)


def _point_loads_note(carried: tuple[PointLoad, ...]) -> str:
    loads = [_point_load(load) for load in carried[:_MOST_LOADS]]
    if len(carried) > _MOST_LOADS:
        loads.append(f"{len(carried) - _MOST_LOADS} more")
    return (
        "The designation covers the floor alone. The manufacturer must add these service loads, "
        f"measured from seat 1: {'; '.join(loads)}."
    )


def _design_notes(mark: Mark, kind: JoistKind) -> Iterator[str]:
    """Why the joist is not designed, or else what qualifies its design."""
    build, case = kind.build, kind.joists[0].design.case
    if not case.ecospan:
        yield "Not an Ecospan joist, so it is listed but not designed."
    elif build.doubt:
        yield f"Not designed. {build.doubt}"
    elif not mark.required:
        yield "Not designed, as its tributary width is not known."
    elif build.carried:
        yield _point_loads_note(build.carried)
    elif not (mark.top_chord and mark.bottom_chord):
        yield "No chords of the estimating sizes carry it."
    else:
        if (used := line_loads(case)) and used.designated:
            yield "Chords, camber and screws are for the modelled designation, which is the heavier."
        if mark.screws and case.slab.deck.profile != "1.0C":
            yield f"The screws are a guide, as no strength is published for {case.slab.deck.profile} deck."
        if mark.screws and not mark.screw_pattern:
            yield "The screws outnumber the flutes."


def _model_notes(mark: Mark, kind: JoistKind) -> Iterator[str]:
    """Where the schedule departs from the model, or fills a gap in it."""
    build, case = kind.build, kind.joists[0].design.case
    if mark.required and any(one.span.end_shares for one in kind.joists):
        yield "It lies under spaces with different loads, and the designation is their uniform equivalent."
    if case.designation and case.designation.depth != build.depth:
        yield f"It is modelled at another depth than its designation's {length(case.designation.depth)}."
    if any(seat.support is None for one in kind.joists for seat in one.span.seats):
        yield "Where no support was found, the span ends at the middle of the seat."
    if not all(seat.modelled for seat in build.seats):
        yield "Seats that are not modelled are taken from settings, or else as standard."
    if extra := len(mark.members) - mark.count:
        yield f"{extra} duplicate{' is' if extra == 1 else 's are'} not counted."
