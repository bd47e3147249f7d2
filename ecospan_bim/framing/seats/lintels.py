"""The opening that lies under a seat, placed in the building, and the modelled lintel over it."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...model.index import Index, boxes_around
from ...model.members import Member, Wall
from ..patch import Reach
from .contact import PARALLEL, Contact
from .fitness import is_timber
from .openings import DEEPEST_OPENING, OpeningBelow, hole_around, void_below
from .seat import OpeningUnderSeat, Seat

_BELOW_HEAD = 2.0
"""Inches. A lintel that is drawn inside the opening has its top no further than this under the opening's head."""
_SHORT_OF_JAMB = 1.0
"""Inches. A lintel's end is held if it stops no further than this from the jamb."""
_ALONG_THE_WALL = 0.26
"""The sine of 15 degrees. A beam that is turned further crosses the wall."""
_BESIDE_SEAT = 24.0
"""Inches. Half of the thickest wall, within which a lintel is sought."""
_LOWEST_SERVICE = 48.0
"""Inches. A wall this deep arches over the widest duct."""
_WIDEST_SLEEVE = 2.5
"""Inches. A seat bridges a hole that is no wider."""
LINTEL_REACH = Reach(2 * _BESIDE_SEAT, DEEPEST_OPENING + 24.0)
"""A lintel that can carry a joist's end lies within this of the joist."""


def opening_under(seat: Seat, wall: Member, contact: Contact) -> OpeningUnderSeat | None:
    """The nearest one, whether it is cut out of the wall's solid or only given with it."""
    floor, found = -contact.height_over_support, [contact.opening]
    x, y, _ = seat.at(contact.centre, 0.0, 0.0)
    voids = wall.openings if isinstance(wall, Wall) and contact.skew >= PARALLEL else ()
    if any(x0 <= x <= x1 and y0 <= y <= y1 for x0, y0, _, x1, y1, _ in (void.box for void in voids)):
        meshes = (seat.in_frame(void.vertices)[void.shape.faces] for void in voids)
        found.append(void_below(meshes, contact.centre, contact.turn, floor))
    opening = min(filter(None, found), default=None)
    return _placed(seat, contact, opening) if opening else None


def _placed(seat: Seat, contact: Contact, opening: OpeningBelow) -> OpeningUnderSeat:
    square, head = 1 / math.hypot(1, contact.turn), -contact.height_over_support - opening.depth
    across = square * opening.start, square * opening.stop
    first, last = (seat.at(contact.centre + contact.turn * side, side, head) for side in across)
    return OpeningUnderSeat((first, last), opening.depth, (contact.face - contact.outer) * square)


def is_on_solid_wall(seat: Seat) -> bool:
    """A duct can pass between the studs of any other wall."""
    crosses = seat.contact is not None and seat.contact.skew >= PARALLEL
    return crosses and isinstance(seat.support, Wall) and seat.support.material != "cold_formed"


def with_service_holes(seats: Sequence[Seat], members: Sequence[Member]) -> list[Seat]:
    """A duct or pipe through the wall under a seat makes an opening, whether or not the model shows one."""
    services = [member for member in members if member.kind in ("duct", "pipe")]
    on_walls = [seat for seat in seats if is_on_solid_wall(seat)] if services else []
    boxes = boxes_around(np.array([seat.point for seat in on_walls]), 0.0, _LOWEST_SERVICE, 0.0)
    found = {}
    for seat, near in zip(on_walls, Index(services).near(boxes) if on_walls else (), strict=True):
        holes = filter(None, (_service_hole(seat, service) for service in near))
        hole = min(holes, key=lambda hole: hole.depth, default=None)
        if hole and (seat.opening is None or hole.depth < seat.opening.depth - _BELOW_HEAD):
            found[seat.key] = replace(seat, opening=hole)
    return [found.get(seat.key, seat) for seat in seats]


def _service_hole(seat: Seat, service: Member) -> OpeningUnderSeat | None:
    """The square hole around a service, unless the wall is deep enough to arch over it."""
    contact = seat.contact
    assert contact
    mesh = seat.in_frame(service.body.vertices)[service.body.shape.faces]
    hole = hole_around(mesh, contact.centre, contact.turn, -contact.height_over_support)
    if hole is None or hole.width <= _WIDEST_SLEEVE or hole.depth >= hole.width / 2:
        return None
    return _placed(seat, contact, hole)._replace(service=service)


def with_lintels(seats: Sequence[Seat], members: Sequence[Member]) -> list[Seat]:
    """The seats, each with the lintel over its opening if it has both."""
    over = [seat for seat in seats if seat.opening]
    if not over:
        return list(seats)
    beams = Index([member for member in members if member.kind == "girder" and not is_timber(member)])
    boxes = boxes_around(np.array([seat.point for seat in over]), _BESIDE_SEAT, LINTEL_REACH.below, 0.0)
    found = {}
    for seat, near in zip(over, beams.near(boxes), strict=True):
        assert seat.opening
        if lintel := next((beam for beam in near if _spans(beam, seat, seat.opening)), None):
            found[seat.key] = replace(seat, opening=seat.opening._replace(lintel=lintel))
    return [found.get(seat.key, seat) for seat in seats]


def _spans(beam: Member, seat: Seat, opening: OpeningUnderSeat) -> bool:
    """Whether a beam lies in the wall between the opening's head and the seat, and reaches both jambs."""
    length, width, _ = beam.body.shape.size
    (x0, y0, _), (x1, y1, _) = (beam.body.to_local(*corner) for corner in opening.corners)
    head = opening.corners[0][2]
    in_wall = abs((y0 + y1) / 2 - width / 2) < (width + opening.thickness) / 2
    along = abs(y1 - y0) < _ALONG_THE_WALL * opening.width
    between = beam.body.top > head - _BELOW_HEAD and beam.body.bottom < seat.point[2]
    return in_wall and along and between and min(x0, x1) > -_SHORT_OF_JAMB and max(x0, x1) < length + _SHORT_OF_JAMB
