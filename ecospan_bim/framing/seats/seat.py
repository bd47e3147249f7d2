"""One end of a joist, and what it rests on."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from ...model.doubt import Doubt
from ...model.members import Joist, Member, MemberId
from ...model.shapes.joist_form import EndForm
from ...model.shapes.solid import Point
from .contact import OVERHANG, PARALLEL, Contact

_FURTHEST_CENTRE = 24.0
"""Inches. A support whose middle lies further from the seat's is a broad thing, such as a slab, with no centreline."""


class SeatOverlap(NamedTuple):
    """The end of another joist that a seat runs into, and by how many inches."""

    joist: Joist
    end: int
    length: float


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
