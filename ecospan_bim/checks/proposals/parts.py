"""Dividing an issue into the parts that one proposer can take: one rule, on one wall, support, run or kind of joist."""

from collections import defaultdict
from collections.abc import Hashable, Iterable
from typing import NamedTuple

from ...framing.joists.span import Span
from ...framing.seats.seat import Seat
from ..registry import lead_rule
from ..site import Site

_ONE_CHANGE_FOR_ALL = (
    *("track.minimum", "joist.duplicate", "joist.designation"),
    *("header.flexure", "header.shear", "header.deflection", "header.web-crippling"),
)
"""The proposers of these rules take sites anywhere in the building."""


class Fault(NamedTuple):
    """A check that fails or warns."""

    rule: str
    site: Site


def _subject(rule: str, site: Site) -> Hashable:
    place = site.place
    if rule in _ONE_CHANGE_FOR_ALL:
        return None
    if site.wall:
        line = site.wall.line
        if line.spacing and site.assumption.text:
            return "assumed studs", round(line.top)
        return line.id, site.members[1].id if rule == "ldm.penetration" else None
    if isinstance(place, Seat):
        return place.support.id if place.support else None
    if getattr(place, "run", None):
        return "run"  # An issue holds one run, which moves whole.
    if rule == "slab.opening":
        return site.members[1].id
    if isinstance(place, Span):
        return place.joist.named.text if place.joist.named else round(place.joist.form.depth or 0)
    return site.members[0].id


def parts(faults: Iterable[Fault]) -> list[list[list[Fault]]]:
    """For each rule, with the rules that join it, the faults of each subject. All keep the order that they came in."""
    found: dict[str, dict[Hashable, list[Fault]]] = defaultdict(lambda: defaultdict(list))
    for fault in faults:
        found[lead_rule(fault.rule)][_subject(*fault)].append(fault)
    return [list(by_subject.values()) for by_subject in found.values()]
