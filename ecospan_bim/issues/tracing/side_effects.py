"""A fault that breaks further rules at the same seat or member, which mending it would mend too."""

from collections.abc import Hashable

from ...framing.seats.seat import Seat
from ...loads.solver import Loads
from ..causes import Cause, Symptom, Traced, by_cause, sorted_into
from .joists import STRENGTH

_FLANGE = ("flush.flange-bending", "flush.web-bending", "flush.deflection")
_DECK = ("deck.unshored-span", "deck.load", "deck.corridor")
_EXPLAINS = {
    "joist.duplicate": ("seat.collision", "joist.clash"),
    "seat.elevation": ("seat.collision", "slab.level", "joist.clash"),
    "seat.bearing-length": ("seat.eccentricity",),
    "flush.gap": _FLANGE,
    "flush.reaction": _FLANGE,
    "flush.flange-bending": _FLANGE[1:],
    "flush.web-bending": _FLANGE[2:],
    "joist.spacing": (*_DECK, *STRENGTH),
    "joist.span": (*STRENGTH, "joist.vibration"),
    "joist.occupancy": STRENGTH,
    "deck.unshored-span": _DECK[1:],
    "deck.load": _DECK[2:],
}
"""The rules that follow from each rule's fault. The deeper faults come first, and lead where two could."""


def of_one_member(symptoms: list[Symptom], loads: Loads) -> Traced:
    """A cause gives way to another only if that accounts for all its checks. Otherwise it needs its own action."""
    by_rule, traced = sorted_into(symptoms, lambda one: one.check.rule), Traced()
    groups = by_cause(symptoms)
    for rule, effects in _EXPLAINS.items():
        leading: dict[Hashable, Cause] = {}
        for one in sorted(by_rule.get(rule, ()), key=lambda one: one.cause.seed, reverse=True):
            leading |= dict.fromkeys(_at_fault(one), traced.get(one.check, one.cause))
        for found in groups if leading else ():
            if found[0].check in traced or any(one.check.rule not in effects for one in found):
                continue
            causes = [next((leading[key] for key in _involved(one) if key in leading), None) for one in found]
            if all(causes):
                traced |= {one.check: cause for one, cause in zip(found, causes, strict=True) if cause}
    return traced


def _at_fault(one: Symptom) -> list[Hashable]:
    return [one.site.place.key if isinstance(one.site.place, Seat) else one.site.members[0]]


def _involved(one: Symptom) -> list[Hashable]:
    """Its members and its seat. A check of a whole joist involves both its seats."""
    members, place = one.site.members, one.site.place
    if isinstance(place, Seat):
        return [place.key, *members]
    return [*members, *((member.id, end) for member in members for end in (0, 1))]
