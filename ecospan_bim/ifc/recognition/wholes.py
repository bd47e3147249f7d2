"""Members that are exported in pieces: a joist with parts or loose seats, a duct in parts, a slab in layers."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np

from ...calc.sections.cold_formed import find_cold_formed
from ...model import words
from ...model.index import boxes_around, overlapping
from ...model.members import Joist
from ...model.shapes.joist_form import joist_form
from ...model.shapes.solid import Body
from ..draft import Draft
from ..geometry.bodies import GeometryError
from .candidates import Candidate
from .girders import framing_material
from .services import service_kind

_STEELWORK = ("beam", "member", "proxy", "plate")
_SEAT = re.compile(r"(?<![a-z])(seat|shoe)s?(?![a-z])", re.IGNORECASE)
_SAME_POINT = 0.02
"""Inches. A part whose corners all lie this near to those of its whole is drawn in both."""
_PART_REACH = 18.0
"""Inches. A joist's parts reach no further than this beyond its own solid."""
_SEAT_LENGTH, _SEAT_DEPTH, _SEAT_HALF_WIDTH = 24.0, 8.0, 5.0
"""Inches. A seat lies this near to the joist's end, to the top of its top chord, and to its centreline."""
_WELDED = 0.25
"""Inches. A seat comes this near to the top chord."""


def further_parts(candidate: Candidate, own: Body) -> list[Body]:
    """The solids of a joist's parts that lie along its own solid, and are not already drawn in it."""
    bodies = [body for part in candidate.parts if is_steelwork(part) and (body := part.body)]
    return [body for body in bodies if _lies_along(own, body) and not _drawn_in(own, body)]


def is_steelwork(part: Candidate) -> bool:
    """Whether it may be a piece of a joist, unlike the bridging or the duct that a joist may hold."""
    foreign = part.role == "ignore" or words.says(words.BRIDGING, part.names) or service_kind(part)
    return part.group in _STEELWORK and not foreign


def _lies_along(own: Body, part: Body) -> bool:
    points, (length, width, _) = own.localised(part.vertices), own.shape.size
    lengthwise = np.abs(points[:, 0] - length / 2).max() < length / 2 + _PART_REACH
    return bool(lengthwise and np.abs(points[:, 1] - width / 2).max() < width / 2 + _SEAT_HALF_WIDTH)


def _drawn_in(own: Body, part: Body) -> bool:
    points, corners = own.localised(part.vertices), own.shape.vertices
    inside = (corners > points.min(axis=0) - _SAME_POINT) & (corners < points.max(axis=0) + _SAME_POINT)
    near = corners[inside.all(axis=1)]
    return all((np.abs(near - point).max(axis=1) < _SAME_POINT).any() for point in points)


def join_service_parts(candidates: Sequence[Candidate]) -> None:
    """Gives a duct or pipe the solids of those of its parts that are not services in their own right."""
    for whole in candidates:
        if whole.taken or not whole.parts or (whole.role or service_kind(whole)) not in ("duct", "pipe", "insulation"):
            continue
        try:
            own = whole.body
            parts = [part for part in whole.parts if _is_casing(part, has_body=own is not None)]
            bodies = [body for body in (own, *(part.body for part in parts)) if body]
        except GeometryError:
            for part in whole.parts:  # Each is then read, or reported, as the service that it is part of.
                if _is_casing(part, has_body=False):
                    part.role = whole.role or service_kind(whole)
            continue
        if parts and bodies:
            whole.body = whole.source.bodies.joined(bodies)
            whole.absorb(parts)


def _is_casing(part: Candidate, *, has_body: bool) -> bool:
    """Beside a solid of the service's own, only a layer is: anything else may be a hanger."""
    if part.taken or part.role:
        return False
    return part.is_layer or (not has_body and part.group in _STEELWORK and not service_kind(part))


def join_loose_seats(building: Draft, candidates: Sequence[Candidate]) -> None:
    """Gives each joist the seats that are exported as elements of their own, as a nested family may be."""
    rows = [i for i, one in enumerate(building.members) if isinstance(one, Joist) and one.form.detail == "open"]
    joists = [joist for i in rows if isinstance(joist := building.members[i], Joist)]
    ends = [(i, joist, end) for i, joist in zip(rows, joists, strict=True) for end in (0, 1)]
    any_bare = any(_is_bare(joist, end) for _, joist, end in ends)
    loose = [(one, body) for one in candidates if (any_bare or _named_seat(one)) and (body := _small_steel(one))]
    if not ends or not loose:
        return
    points = np.array([joist.point(joist.form.x_of(end, 0)) for _, joist, end in ends])
    at, met = overlapping(boxes_around(points, _SEAT_LENGTH, _SEAT_DEPTH, 0), np.array([b.box for _, b in loose]))
    fits = []
    for (row, joist, end), (one, body) in ((ends[a], loose[b]) for a, b in zip(at.tolist(), met.tolist(), strict=True)):
        if (_named_seat(one) or _is_bare(joist, end)) and _is_seat_of(joist, end, body):
            fits.append((_beyond(joist, body), row, one))
    seats: dict[int, list[Candidate]] = {}
    for _, row, one in sorted(fits, key=lambda fit: fit[0]):  # Where joists meet end to end, the nearer has it.
        if not one.taken and one.readable_body:
            one.taken = True
            seats.setdefault(row, []).append(one)
    for row, joist in zip(rows, joists, strict=True):
        if own := seats.get(row):
            body = own[0].source.bodies.joined([joist.body, *(one.body for one in own if one.body)])
            building.members[row] = replace(joist, body=body, form=joist_form(body.shape))


def _is_bare(joist: Joist, end: int) -> bool:
    return joist.form.ends[end].seat == "unmodelled"


def _named_seat(candidate: Candidate) -> bool:
    return candidate.group in _STEELWORK and words.says(_SEAT, candidate.names)


def _small_steel(candidate: Candidate) -> Body | None:
    if candidate.taken or candidate.role or candidate.rolled or not is_steelwork(candidate):
        return None
    with suppress(GeometryError):
        body = candidate.rough or candidate.body
        if body and body.shape.size[0] <= _SEAT_LENGTH and body.shape.size[2] <= _SEAT_DEPTH:
            other = words.says(words.TIMBER, candidate.labels) or words.first(find_cold_formed, candidate.labels)
            return None if other or framing_material(candidate) in ("concrete", "masonry") else body
    return None


def _is_seat_of(joist: Joist, end: int, body: Body) -> bool:
    """Whether a piece lies at this end, in line with the top chord, and reaches up to it."""
    form = joist.form
    x, y, z = joist.body.localised(body.vertices).T
    below = form.top + form.slope * x - z
    from_end = form.length - x if end else x
    in_line = np.abs(y - form.y).max() <= max(_SEAT_HALF_WIDTH, form.chord_width / 2 + _WELDED)
    at_end = from_end.min() <= _SEAT_LENGTH / 2 and from_end.max() >= -_WELDED
    return bool(in_line and at_end and -_WELDED <= below.min() <= form.top_chord + _WELDED)


def _beyond(joist: Joist, body: Body) -> float:
    """How far a piece's centre lies past the joist's end, and off its centreline."""
    x, y, _ = joist.body.to_local(*body.centre)
    return max(-x, x - joist.form.length, 0) + abs(y - joist.form.y)
