"""Where a seat lies on the top of a steel girder: along its flange, and past the corner of a tube."""

import math
from collections.abc import Sequence

from ...calc.seats.flush import TUBE_CORNER
from ...calc.sections.steel import Hss
from ...model.members import Girder, Member
from ...model.shapes.end_form import EndForm
from ...model.shapes.solid import Point, Shape, per_shape
from .contact import PARALLEL, Contact

_AT_THE_TOP = 0.05
"""Inches. A corner this near to a girder's highest one is on its top."""
_LEVEL_SHARE = 0.5
"""Of a girder's length. Where less of it is at the top level, it slopes or is cambered, and is not merely coped."""


def flange_ends(point: Point, support: Member, others: Sequence[Member]) -> tuple[float, float]:
    """Along the support from a point on it, to each end of its top flange. `others` carry it on past a joint."""
    ends = []
    for member in (support, *(other for other in others if other.kind == support.kind)):
        middle = member.body.shape.size[1] / 2
        ends += [support.body.to_local(*member.body.to_world(x, middle, 0))[0] for x in _top_extent(member.body.shape)]
    at = support.body.to_local(*point)[0]
    return min(ends) - at, max(ends) - at


@per_shape
def _top_extent(shape: Shape) -> tuple[float, float]:
    length, _, height = shape.size
    top = shape.vertices[shape.vertices[:, 2] > height - _AT_THE_TOP, 0]
    start, stop = float(top.min()), float(top.max())
    return (start, stop) if stop - start > _LEVEL_SHARE * length else (0.0, length)


def on_corners(form: EndForm, support: Member, contact: Contact) -> float:
    """The part of a seat's bearing that lies over the corners of a tube, where they are drawn sharper than they are."""
    if not isinstance(support, Girder) or not isinstance(support.section, Hss) or contact.skew < PARALLEL:
        return 0.0
    corner = TUBE_CORNER * support.section.wall / math.sin(math.radians(contact.skew))
    undrawn = max(corner - (contact.side - contact.face), 0)
    tip, heel = form.extent(0)
    drawn = min(heel, contact.face) - max(tip, contact.outer)
    flat = max(min(heel, contact.face - undrawn) - max(tip, contact.outer + undrawn), 0)
    return contact.bearing * (1 - flat / drawn) if drawn > 0 else 0.0
