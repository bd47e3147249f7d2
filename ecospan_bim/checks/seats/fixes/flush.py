"""Fixes for flush seats, and for the girder under a joist."""

from dataclasses import replace
from functools import partial
from typing import Any

from ....calc.joists.loads import GirderMode, JoistCase
from ....calc.seats.flush import FlushCase
from ....calc.sections.rolled.shapes import RolledShape
from ....calc.sections.steel import WideFlange
from ....loads.joist_design import girder_mode
from ....model.members import Girder, Member
from ....model.rolled import rolled_of
from ....units import length
from ...girders.swaps import lightest, seat_on_shape, swapped
from ...proposals.request import FixRequest, Proposals
from ...proposals.steps import Proposal, set_property
from ...proposals.words import between, the
from .ends import FLUSH_GAP, lengthen, lengthen_seat, seats_of

_PLATES = (4.0, 5.0, 6.0)
"""Inches. The standard widths of a flush seat's plate."""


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


def _plain_girder(member: Member | None) -> tuple[Member, RolledShape] | None:
    """A straight, level wide flange, which another can replace."""
    if isinstance(member, Girder) and isinstance(member.section, WideFlange) and member.body.shape.prismatic:
        shape = rolled_of(member).shape
        return (member, shape) if shape and shape.form == "I" else None
    return None


def girder(request: FixRequest) -> Proposals:
    if not (found := _plain_girder(request.sites[0].members[1])):
        return
    member, now = found
    yield None
    for shape in lightest(request, member, now, lambda shape: bool(request.first_clearing([shape], seat_on_shape))):
        yield swapped(request, {member: (now, shape)})


def stiffer_girders(request: FixRequest) -> Proposals:
    """Replaces each girder that, vibrating together with its joists, fails the walking check."""
    lively: dict[tuple[Member, RolledShape], set[tuple[JoistCase, GirderMode]]] = {}
    for joist in request.joists:
        case, span = request.loads.graph.designs[joist.id].case, request.span(joist)
        for seat in span.seats:
            mode, found = girder_mode(request.framing, span, seat), _plain_girder(seat.support)
            if found and isinstance(mode, GirderMode) and not request.passes(replace(case, girder=mode)):
                lively.setdefault(found, set()).add((case, mode))

    def stiff_enough(modes: set[tuple[JoistCase, GirderMode]], shape: RolledShape) -> bool:
        sizes: dict[str, Any] = {"inertia": shape.ix, "weight": shape.weight, "depth": shape.depth}
        return all(request.passes(replace(case, girder=replace(mode, **sizes))) for case, mode in modes)

    choices = {}
    for (member, now), modes in lively.items():
        if not (shapes := lightest(request, member, now, partial(stiff_enough, modes))):
            yield None
            return
        choices[member] = now, shapes[0]
    if choices:
        yield swapped(request, choices)
