"""Where the top of a seat's support lies along the joist."""

from typing import NamedTuple

from ....framing.seats.contact import Prober
from ....model.element import Element
from ....model.members import Joist, Member
from ....model.shapes.joist_form import joist_form
from ....results import MemberResult


class SupportTop(NamedTuple):
    """`back` and `face` are its far and near edges, in inches inward from the joist's end.

    `seat_height` is the seat's height over it, in inches. `skew` is the angle in plan between the two, in degrees.
    """

    back: float
    face: float
    seat_height: float
    skew: float

    @property
    def centre(self) -> float:
        return (self.back + self.face) / 2


def support_top(joist: MemberResult, end: int, support: MemberResult) -> SupportTop | None:
    """Results do not hold these four figures, so they are measured again, by the code that the checks use."""
    if not joist.body or not support.body:
        return None
    element = Element("", "")
    above = Joist(element, joist.body, form=joist_form(joist.body.shape))
    contact = Prober().contact(above, end, Member(element, support.body, support.kind))
    return SupportTop(contact.outer, contact.face, contact.fit, contact.skew) if contact else None
