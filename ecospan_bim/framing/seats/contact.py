"""How one seat meets one support, found by cutting the support along the joist."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ...model.members import Joist, Member
from ...model.shapes.end_form import BESIDE_CORNER, EndForm
from ...model.shapes.solid import Floats, Point, Shape, positions_at, slice_mesh
from .openings import OpeningBelow, opening_below
from .pockets import JoistEnd, PocketMisfit, joist_end, misfit
from .support_shape import bearing_shape
from .support_top import Interval, SupportTop, find_top

LANES = (-1 / 3, 0.0, 1 / 3)
"""Where across its width a seat is sampled. Their mean is the area of contact over the width."""
PARALLEL = 15.0
"""A support that lies within this many degrees of a joist runs along it."""
OVERHANG = 120.0
"""Inches that a joist which is drawn without seats may run on past its support."""
_OVERHANG_SHARE = 0.4
"""Of the joist's length: the most that may overhang."""
_OVERHANG_BELOW, _OVERHANG_ABOVE = 8.0, 0.5
"""Inches below and above an overhanging joist's top within which its support's top is sought."""
_BEYOND_TIP, _END_ZONE = 8.0, 14.0
"""Inches outward and inward from the tip of a joist with no seats, within which its support is sought."""
_UNDER_BOX, _MIN_BELOW_UNSEATED = 1.5, 10.0
"""Inches. With no seats, the search goes this far under the joist, and at least this far below its top."""
_ABOVE_BOX, _ABOVE_LINE = 6.0, 20.0
"""Inches that a support's top may be above a joist with no seats. A line may be drawn at its top, middle or bottom."""
_MIN_BELOW_SEAT, _MAX_BELOW_SEAT, _OVER_UNDERSIDE = 6.0, 12.0, 1.0
"""Inches. Between these limits below a seat, the search goes down to this far over the joist's underside."""
_ABOVE_JOIST = 12.0
"""Inches that a support's top may be above a seated joist's top, which is then sunk and not unsupported."""
_CARRIED_OVER_FLUSH, _CARRIED_TOLERANCE = 0.5, 0.1
"""Inches. A joist carries what starts this far over it or, if it has standard seats, this far under its top."""
_MIN_SEAT_WIDTH = 1.0
"""Inches. A narrower seat, or a line, is sampled as if it were this wide."""
_OFF_VERTEX = 1e-5
"""Inches by which each cut is shifted, so as to miss the support's vertices."""
_CUT_MARGIN = 60.0
"""Inches of a cut that are kept to each side of the seat."""
_MAX_BRACKET_LENGTH, _MAX_STRAIGHT_WIDTH = 24.0, 30.0
"""Inches. A support that is shorter is a plate or a bracket, and one that is wider is bent or curved in plan."""
_MAX_CROSSING_WIDTH = 48.0
"""Inches. A support whose top is longer than this under the joist runs along it."""
_CLASH_REACH = 12.0
"""Inches past the support's side within which its steel can clash with the joist's."""
_MIN_SINE = 1e-6
"""Stands in for the sine of the angle to a support that is parallel to the joist."""


@dataclass(frozen=True)
class Contact:
    """Positions are in u, inward from the joist's end."""

    lanes: tuple[tuple[Interval, ...], ...]
    """For each of `LANES`, the stretches of the seat that have the support under them."""
    height_over_support: float
    """The seat's height over the support's top: positive floats, negative is sunk."""
    runs_past_seat: bool
    """Whether the support is a wall or column that runs up past the seat, with no pocket or bracket modelled."""
    outer: float
    """The far edge of the support's top."""
    face: float
    """The edge of the support's top that faces the span."""
    side: float
    """The support's side that faces the span, which lies past `face` where its corner is drawn round."""
    gap: float | None
    """A flush seat's clear gap, from the support's side to the joist's steel."""
    clash: float
    """How far the joist's steel below its seat reaches into the support."""
    slope: float
    """The rise of the support's top against the seat, along the joist; `cross_slope` is that across it."""
    cross_slope: float
    skew: float
    """The angle in plan between the joist and the support's length, from 0 to 90 degrees."""
    turn: float
    """How far the support's side moves in u for each inch across the seat."""
    pocket: PocketMisfit | None = None
    """How far the steel above the seat's underside runs into a wall that rises around it."""
    opening: OpeningBelow | None = None

    @cached_property
    def centre(self) -> float:
        return (self.outer + self.face) / 2

    @cached_property
    def bearing(self) -> float:
        return covered([self])


def covered(contacts: list[Contact]) -> float:
    """The length of a seat that rests on any of its supports. It bridges a joint between two, as of wall panels."""
    lengths = []
    for lane in zip(*(contact.lanes for contact in contacts), strict=True):
        total, reached = 0.0, -math.inf
        for low, high in sorted(interval for intervals in lane for interval in intervals):
            total += max(0.0, high - max(low, reached))
            reached = max(reached, high)
        lengths.append(total)
    left, middle, right = lengths or (0.0, 0.0, 0.0)
    return (left + max(middle, min(left, right)) + right) / len(LANES)


class _SearchWindow(NamedTuple):
    """Where a support's top is looked for: from u to u, and how far below and above the seat."""

    start: float
    stop: float
    below: float
    above: float


class _Lane(NamedTuple):
    """One cut through the support, as segments of (u, height above the seat), `offset` from the seat's centreline."""

    offset: float
    cut: Floats
    top: SupportTop


class Prober:
    """Measures contacts, each distinct arrangement once."""

    def __init__(self) -> None:
        self._known: dict[tuple[object, ...], Contact | None] = {}

    def contact(self, joist: Joist, end: int, support: Member, *, overhang: bool = False) -> Contact | None:
        """With `overhang`, the support is sought well in from the end."""
        form, body, shape = joist.form.ends[end], support.body, bearing_shape(support)
        # The joist's tip, and the direction of u, in the support's frame.
        x, y, z = body.to_local(*joist.body.to_world(joist.form.x_of(end, 0), (form.y0 + form.y1) / 2, form.z_at(0)))
        (jc, js), (c, s), sign = joist.body.direction, body.direction, -1 if end else 1
        dx, dy = sign * (c * jc + s * js), sign * (c * js - s * jc)
        # Along a prism, one place is like another as long as the cuts stay clear of its ends.
        margin = (abs(y) + shape.size[1]) * abs(dx) / max(abs(dy), _MIN_SINE) + form.y1 - form.y0
        x = shape.size[0] / 2 if shape.prismatic and margin < x < shape.size[0] - margin else x
        # The contact is worked out from the rounded place, so that it does not matter which seat comes first.
        x, y, z, dx, dy = round(x, 3), round(y, 3), round(z, 3), round(dx, 6), round(dy, 6)
        may_run_past = support.kind in ("column", "stud", "wall")
        key = form, shape, support.kind, overhang, x, y, z, dx, dy
        if key not in self._known:
            window = _overhang_window(joist.form.length) if overhang else _window(form, joist.form.depth or 0)
            joist_top = joist.form.top_at(joist.form.x_of(end, 0)) - form.z_at(0)
            triangles = _in_seat_frame(shape, form, sign, (x, y, z), (dx, dy))
            lanes = _cut_lanes(triangles, form, sign, window, joist_top if may_run_past else None)
            contact = _contact(form, sign, lanes, shape, math.degrees(math.atan2(abs(dy), abs(dx))))
            if contact and support.kind == "wall":
                contact = _in_wall(contact, triangles, joist_end(form, joist_top, joist.form.chord_width))
            self._known[key] = contact
        return self._known[key]


def _window(form: EndForm, joist_depth: float) -> _SearchWindow:
    if form.seat == "unmodelled":
        below = max(joist_depth + _UNDER_BOX, _MIN_BELOW_UNSEATED)
        return _SearchWindow(-_BEYOND_TIP, _END_ZONE, below, _ABOVE_BOX if joist_depth else _ABOVE_LINE)
    seat_depth = form.depth or 0
    below = min(_MAX_BELOW_SEAT, max(_MIN_BELOW_SEAT, joist_depth - seat_depth - _OVER_UNDERSIDE))
    return _SearchWindow(form.u0, form.u1, below, seat_depth + _ABOVE_JOIST)


def _overhang_window(joist_length: float) -> _SearchWindow:
    return _SearchWindow(_END_ZONE, min(OVERHANG, _OVERHANG_SHARE * joist_length), _OVERHANG_BELOW, _OVERHANG_ABOVE)


def _in_seat_frame(shape: Shape, form: EndForm, sign: int, tip: Point, direction: tuple[float, float]) -> Floats:
    """The support's triangles as (u, distance across the seat, height above the plane of the seat's underside)."""
    dx, dy = direction
    points = (shape.vertices - tip) @ np.array([[dx, -dy, 0], [dy, dx, 0], [0, 0, 1]])
    points[:, 2] -= form.slope * points[:, 0] + sign * form.roll * points[:, 1]
    return points[shape.faces]


def _cut_lanes(
    triangles: Floats, form: EndForm, sign: int, window: _SearchWindow, joist_top: float | None
) -> list[_Lane | None]:
    """One for each of `LANES`, or None where the support has no top within the window."""
    start, stop, below, above = window
    width = max(form.y1 - form.y0, _MIN_SEAT_WIDTH)
    lanes: list[_Lane | None] = []
    for share in LANES:
        offset = share * width
        cut = slice_mesh(triangles, triangles[:, :, 1] - (offset + _OFF_VERTEX))[:, :, ::2]
        cut = cut[(cut[:, :, 0].max(axis=1) > start - _CUT_MARGIN) & (cut[:, :, 0].min(axis=1) < stop + _CUT_MARGIN)]
        seat = form.extent(sign * offset) if any(form.bevels) else (start, stop)
        top = find_top(cut, seat, joist_top, form.slope)
        lanes.append(_Lane(offset, cut, top) if top and -above <= top.seat_height <= below else None)
    return lanes


def _contact(form: EndForm, sign: int, lanes: list[_Lane | None], shape: Shape, angle: float) -> Contact | None:
    """`angle` is that in plan between the joist and the length of the support's shape, in degrees."""
    found = [lane for lane in lanes if lane]
    if not found or _is_carried(form, found):
        return None
    tops = [lane.top for lane in found]
    seat_height, turn = _mean([top.seat_height for top in tops]), _face_turn(found)
    gap = _clear_gap(form, sign, found[0], turn)
    clash = _clash(form, found[len(found) // 2], seat_height)
    return Contact(
        lanes=tuple(lane.top.under_seat if lane else () for lane in lanes),
        height_over_support=seat_height,
        runs_past_seat=all(top.runs_past for top in tops),
        outer=_mean([top.outer for top in tops]),
        face=_mean([top.face for top in tops]),
        side=_mean([top.side for top in tops]),
        gap=gap,
        clash=clash if gap is None else max(clash, -gap),
        slope=min((top.slope for top in tops), key=abs),
        cross_slope=_cross_slope(found),
        skew=_skew(shape, angle, tops, turn),
        turn=turn,
    )


def _in_wall(contact: Contact, triangles: Floats, end: JoistEnd) -> Contact:
    """Adds how the joist fits a pocket in a solid wall, and any opening under it."""
    floor = -contact.height_over_support
    seated = end.form.seat != "unmodelled" and not contact.runs_past_seat
    opening = opening_below(triangles, contact.centre, contact.turn, floor) if contact.skew >= PARALLEL else None
    return replace(contact, pocket=misfit(triangles, end, floor) if seated else None, opening=opening)


def _mean(values: list[float]) -> float:
    return sum(values) / len(values)


def _is_carried(form: EndForm, lanes: list[_Lane]) -> bool:
    """Whether the member starts above the joist and so rests on it, as the wall above or its bottom track does."""
    limit = (form.depth or 0) - _CARRIED_TOLERANCE if form.seat == "standard" else _CARRIED_OVER_FLUSH
    return any(lane.cut[:, :, 1].min() > limit for lane in lanes)


def _face_turn(lanes: list[_Lane]) -> float:
    """How far the support's side moves in u for each inch across the seat."""
    first, last = lanes[0], lanes[-1]
    return (last.top.side - first.top.side) / (last.offset - first.offset) if len(lanes) > 1 else 0


def _cross_slope(lanes: list[_Lane]) -> float:
    """Between the outermost lanes that have the support under them."""
    first, last = lanes[0], lanes[-1]
    return (last.top.seat_height - first.top.seat_height) / (last.offset - first.offset) if len(lanes) > 1 else 0.0


def _skew(shape: Shape, angle: float, tops: list[SupportTop], turn: float) -> float:
    """The overall direction of a curved support or a bracket says nothing of how it lies under the joist."""
    length, width, _ = shape.size
    if width > _MAX_STRAIGHT_WIDTH or (length <= _MAX_BRACKET_LENGTH and angle < PARALLEL):
        crosses = min(top.face - top.outer for top in tops) < _MAX_CROSSING_WIDTH
        return math.degrees(math.atan2(1, abs(turn))) if crosses else 0.0
    return angle


def _clear_gap(form: EndForm, sign: int, lane: _Lane, turn: float) -> float | None:
    """From the support's side to the nearest steel below a flush seat, square to that side in plan."""
    if form.seat != "flush" or not len(form.corners):
        return None
    side = lane.top.side + turn * (sign * form.corners[:, 1] - lane.offset)
    return float((form.corners[:, 0] - side).min()) / math.hypot(1, turn)


def _clash(form: EndForm, lane: _Lane, seat_height: float) -> float:
    """How far the joist's steel below its seat reaches into the support."""
    drops, steel = form.outline
    if not len(drops):
        return 0.0
    # A sunk seat is one fault, so the joist is tried against the support as it would sit once raised.
    drops = drops - min(seat_height, 0)
    cut = lane.cut[lane.cut[:, :, 0].min(axis=1) < lane.top.side + _CLASH_REACH]
    corners = cut[:, :, 1].ravel()
    levels = np.concatenate([drops, corners + BESIDE_CORNER, corners - BESIDE_CORNER])
    levels = levels[(levels >= drops[0]) & (levels <= drops[-1])]
    support = positions_at(cut, levels, -np.inf).max(axis=1, initial=-np.inf)
    return float((support - np.interp(levels, drops, steel)).max(initial=0))
