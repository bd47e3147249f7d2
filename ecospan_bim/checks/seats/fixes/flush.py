"""Fixes for flush seats, and for the girder on_shape a joist."""

import math
from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from itertools import islice
from typing import Any

from ....calc.joists.loads import GirderMode, JoistCase
from ....calc.seats.flush import FlushCase
from ....calc.sections.steel import WideFlange, wide_flanges
from ....framing.bearings import FIT
from ....framing.seats.seat import Seat
from ....loads.joist_design import girder_mode
from ....model.edit import EditStep
from ....model.members import Girder, Member
from ....units import length
from ...proposals.request import FixRequest, Proposals
from ...proposals.steps import Proposal, remodel, set_property
from ...proposals.words import between, listed, the
from .ends import FLUSH_GAP, LEAST_SKEW_SINE, lengthen, lengthen_seat, seats_of

_PLATES = (4.0, 5.0, 6.0)
"""Inches. The standard widths of a flush seat's plate."""
_SAME_DEPTH = 0.75
"""Inches. A girder that is deeper by no more than this counts as no deeper, as W shapes of one family vary so."""
_MOST_DEEPER = 6.5
"""Inches. A girder that is deeper by more would take too much headroom to be a simple change."""
_MOST_WEIGHT = 2.5
"""Times the present girder's weight. A heavier one is a new design."""
_ON_THE_CAP = 1.0
"""Inches. A column whose top is this near a girder's underside stands under it, with a cap plate between."""
_SHAPES_TRIED = 3
"""How many of the lightest shapes are proposed, since each proof takes time."""


def close_gap(request: FixRequest) -> Proposals:
    found, gaps = {}, []
    for site in request.sites:
        assert isinstance(site.case, FlushCase)
        gap = site.case.gap or 0
        least_gap = request.step if request.rule == "flush.gap" else FLUSH_GAP
        if not (amounts := request.sizes_up_to(gap - least_gap)):
            return
        if (by := request.least_passing(amounts, site, lambda case, less: replace(case, gap=case.gap - less))) is None:
            yield None
            return
        found[site.place] = by
        gaps.append(gap - by)
    text = f"Lengthen {the(len(request.joists), 'joist')} by {between(found.values())} at this support, "
    text += f"to close the gap to {length(max(gaps))}"
    steps = [lengthen(seat, by) for seat, by in found.items()]
    yield Proposal(f"{text}.", steps)
    shorter = [lengthen_seat(seat, -by) for seat, by in found.items()]
    yield Proposal(f"{text}, and shorten the seat plate by as much, so that its tip stays.", steps + shorter)


def plate(request: FixRequest) -> Proposals:
    now = request.cases(FlushCase)[0].plate_width
    if request.rule == "flush.support" and _PLATES[0] <= now <= _PLATES[-1]:
        return
    widths = [width for width in _PLATES if width > now] or ([_PLATES[-1]] if request.rule == "flush.support" else [])
    if (width := request.first_clearing(widths, lambda case, width: replace(case, plate_width=width))) is None:
        yield None
        return
    text = (
        f"Make the seat plates of {the(len(request.joists), 'joist')} {length(width)} wide in place of {length(now)}."
    )
    yield Proposal(text, [set_property(joist, "PlateWidth", width) for joist in request.joists])


def standard_seats(request: FixRequest) -> Proposals:
    if all(seat.form.seat == "unmodelled" for seat in seats_of(request)):
        text = f"Give {the(len(request.joists), 'joist')} standard seats in place of flush ones."
        yield Proposal(text, [set_property(joist, "SeatType", "standard") for joist in request.joists])


def _lightest(now: WideFlange, works: Callable[[WideFlange], bool]) -> list[WideFlange]:
    """W shapes that are as strong and as stiff, since no rule holds a girder's own bending. The deeper come last."""
    shapes = [
        shape
        for shape in wide_flanges()
        if shape.name.startswith("W") and shape != now and shape.weight <= _MOST_WEIGHT * now.weight
        if shape.modulus >= now.modulus and shape.inertia >= now.inertia and shape.depth <= now.depth + _MOST_DEEPER
    ]
    shapes.sort(key=lambda shape: (shape.depth > now.depth + _SAME_DEPTH, shape.weight))
    return list(islice(filter(works, shapes), _SHAPES_TRIED))


def _end_changes(request: FixRequest, girder: Girder, shape: WideFlange) -> dict[Seat, float]:
    """A wider flange would run into the joists, and a narrower one would leave them short, so their ends follow it."""
    wider = (shape.flange_width - girder.body.shape.size[1]) / 2
    changes = {}
    for seat in request.framing.seats_on.get(girder.id, ()):
        if seat.contact and seat.modelled:
            skew_sine = max(math.sin(math.radians(seat.contact.skew)), LEAST_SKEW_SINE)
            if by := request.round_level(-wider / skew_sine):
                changes[seat] = by
    return changes


def _columns_to_suit(request: FixRequest, girder: Girder, shape: WideFlange) -> list[EditStep]:
    """The girder's top stays, so the columns that it rests on must follow its underside."""
    rise, beam = request.round_level(girder.body.shape.size[2] - shape.depth), request.framing.beams.get(girder.id)
    columns = [one for one in (beam.holders if beam else ()) if one.kind == "column"]
    under = [one for one in columns if abs(one.body.top - girder.body.bottom) <= _ON_THE_CAP]
    return [remodel(column, "top", rise) for column in under if abs(rise) > FIT]


def _swap_words(choices: dict[Girder, WideFlange]) -> str:
    swaps = Counter(f"{girder.section and girder.section.name} to a {shape.name}" for girder, shape in choices.items())
    named = listed([f"{'each' if count > 1 else 'the'} {swap}" for swap, count in swaps.items()])
    depth = " and is no deeper" if _no_deeper(choices) else ""
    return f"Change {named}, the lightest that works{depth}."


def _swapped(request: FixRequest, choices: dict[Girder, WideFlange]) -> Proposal:
    """New sections for some girders, with the joists' ends changed to suit."""
    steps: list[EditStep] = []
    ends: list[float] = []
    columns: dict[Member, EditStep] = {}
    for girder, shape in choices.items():
        changes = _end_changes(request, girder, shape)
        columns |= {step.member: step for step in _columns_to_suit(request, girder, shape)}
        steps.append(remodel(girder, "section", shape.name))
        steps += [lengthen(seat, by) for seat, by in changes.items()]
        ends += changes.values()
    text = _swap_words(choices)
    if ends:
        verb = "Shorten" if max(ends) < 0 else "Lengthen" if min(ends) > 0 else "Adjust"
        text += f" {verb} {the(len(ends), 'joist end')} there by {between(ends)} to suit the flange."
    if columns:
        text += f" Bring {the(len(columns), 'column')} under it to the new underside."
    return Proposal(text, [*steps, *columns.values()])


def _no_deeper(choices: dict[Girder, WideFlange]) -> bool:
    return all(g.section and shape.depth <= g.section.depth + _SAME_DEPTH for g, shape in choices.items())


def _plain_girder(member: object) -> tuple[Girder, WideFlange] | None:
    """A straight, level wide flange, which another can replace."""
    if isinstance(member, Girder) and isinstance(member.section, WideFlange) and member.body.shape.prismatic:
        return member, member.section
    return None


def girder(request: FixRequest) -> Proposals:
    if not (found := _plain_girder(request.sites[0].members[1])):
        return
    member, now = found

    def on_shape(case: FlushCase, shape: WideFlange) -> FlushCase:
        stress = case.girder_stress and case.girder_stress * now.modulus / shape.modulus
        return replace(case, girder=shape, flange_width=shape.flange_width, girder_stress=stress)

    shapes = _lightest(now, lambda shape: request.first_clearing([shape], on_shape) is not None)
    if not shapes:
        yield None
    for shape in shapes:
        yield _swapped(request, {member: shape})


def stiffer_girders(request: FixRequest) -> Proposals:
    """Replaces each girder that, vibrating together with its joists, fails the walking check."""
    lively: dict[tuple[Girder, WideFlange], set[tuple[JoistCase, GirderMode]]] = {}
    for joist in request.joists:
        case, span = request.loads.graph.designs[joist.id].case, request.span(joist)
        for seat in span.seats:
            mode, found = girder_mode(request.framing, span, seat), _plain_girder(seat.support)
            if found and isinstance(mode, GirderMode) and not request.passes(replace(case, girder=mode)):
                lively.setdefault(found, set()).add((case, mode))

    def stiff_enough(modes: set[tuple[JoistCase, GirderMode]], shape: WideFlange) -> bool:
        sizes: dict[str, Any] = {"inertia": shape.inertia, "weight": shape.weight, "depth": shape.depth}
        return all(request.passes(replace(case, girder=replace(mode, **sizes))) for case, mode in modes)

    choices = {}
    for (member, now), modes in lively.items():
        if not (shapes := _lightest(now, partial(stiff_enough, modes))):
            yield None
            return
        choices[member] = shapes[0]
    if choices:
        yield _swapped(request, choices)
