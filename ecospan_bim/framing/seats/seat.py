"""One end of a joist, and what it rests on."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ...calc.seats.standard import Weakness
from ...model.doubt import Doubt
from ...model.members import Joist, Member, MemberId
from ...model.shapes.joist_form import EndForm
from ...model.shapes.solid import Floats, Point
from .contact import OVERHANG, PARALLEL, Contact
from .pockets import PocketMisfit

_FURTHEST_CENTRE = 24.0
"""Inches. A support whose middle lies further from the seat's is a broad thing, such as a slab, with no centreline."""


class SeatOverlap(NamedTuple):
    """The end of another joist that a seat runs into, and by how many inches."""

    joist: Joist
    end: int
    length: float


class OpeningUnderSeat(NamedTuple):
    """An opening under a seat: the two `corners` of its head, the `depth` and `thickness` of the wall over it."""

    corners: tuple[Point, Point]
    depth: float
    thickness: float
    lintel: Member | None = None
    service: Member | None = None
    """The duct or pipe that needs it, where the opening itself is not modelled."""

    @property
    def width(self) -> float:
        return math.dist(*self.corners)


@dataclass(frozen=True)
class Seat:
    """`others` also lie under it, as at a splice or where a girder is modelled twice."""

    joist: Joist
    end: int
    support: Member | None = None
    contact: Contact | None = None
    bearing: float | None = None
    others: tuple[Member, ...] = ()
    clash_beneath: bool = False
    """Whether its clash is with the wall under its support."""
    doubt: Doubt | None = None
    """Why it cannot be told whether an end with no support has one."""
    overlap: SeatOverlap | None = None
    on_corners: float = 0.0
    """The part of `bearing` that lies over the corners of a tube, and so bears nothing."""
    flange_ends: tuple[float, float] | None = None
    """Along a girder from `edge_point` to each end of its top flange. The first is negative."""
    pocket: PocketMisfit | None = None
    """How far the end runs into the wall around it, if it does."""
    opening: OpeningUnderSeat | None = None
    weakness: Weakness | None = None
    """Why its support may be unable to carry it."""

    @property
    def key(self) -> tuple[MemberId, int]:
        return self.joist.id, self.end

    @property
    def form(self) -> EndForm:
        return self.joist.form.ends[self.end]

    @property
    def modelled(self) -> bool:
        return self.form.seat != "unmodelled"

    @cached_property
    def x(self) -> float:
        """Where the span ends, along the joist: on the support's centreline, or else mid-seat."""
        inward, contact = (self.form.u0 + self.form.u1) / 2, self.contact
        on_column = self.support is not None and self.support.kind == "column"
        if contact and (contact.skew >= PARALLEL or on_column):
            furthest = _FURTHEST_CENTRE if self.modelled else OVERHANG
            inward = contact.centre if abs(contact.centre - inward) < furthest else inward
        return self.joist.form.x_of(self.end, inward)

    @cached_property
    def point(self) -> Point:
        """Where the reaction lands."""
        form, inward = self.form, self.joist.form.x_of(self.end, self.x)
        return self.joist.body.to_world(self.x, (form.y0 + form.y1) / 2, form.z_at(inward))

    @cached_property
    def edge_point(self) -> Point:
        """Where the joist crosses the edge of its support, which is where a flush seat loads a flange."""
        if not self.contact or self.contact.skew < PARALLEL:
            return self.point
        return self.at(self.contact.face, 0.0, 0.0)

    @cached_property
    def bearing_point(self) -> Point:
        """The middle of the length that bears. It is on the support's centreline where the seat is not modelled."""
        lanes = self.contact.lanes if self.contact and self.modelled else ()
        if not (ends := [u for lane in lanes for stretch in lane for u in stretch]):
            return self.point
        return self.at((min(ends) + max(ends)) / 2, 0.0, 0.0)

    def at(self, u: float, across: float, height: float) -> Point:
        """A point in the seat's frame: in from the joist's tip, left of the seat's middle, and over its underside."""
        form = self.form
        y = (form.y0 + form.y1) / 2 + (-across if self.end else across)
        return self.joist.body.to_world(self.joist.form.x_of(self.end, u), y, form.z_at(u) + height)

    def in_frame(self, points: Floats) -> Floats:
        """Points of the building, in the frame that `at` takes."""
        (c, s), origin = self.inward, self.at(0.0, 0.0, 0.0)
        placed: Floats = (points - origin) @ np.array([[c, -s, 0], [s, c, 0], [0, 0, 1]])
        placed[..., 2] -= self.form.slope * placed[..., 0]
        return placed

    @property
    def inward(self) -> tuple[float, float]:
        """The direction in plan from this end towards the other."""
        c, s = self.joist.body.direction
        return (-c, -s) if self.end else (c, s)

    @property
    def width(self) -> float | None:
        return self.form.y1 - self.form.y0 if self.modelled else None

    def faces(self, other: "Seat") -> bool:
        """Whether another seat's joist runs away on the other side of the support."""
        (c, s), (u, v) = self.inward, other.inward
        return c * u + s * v < 0


Seats = tuple[Seat, Seat]
