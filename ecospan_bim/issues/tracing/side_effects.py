"""A fault that breaks further rules at the same seat or member, which mending it would mend too."""

from collections.abc import Hashable

from ...calc.joists.loads import JoistCase
from ...framing.seats.seat import Seat
from ...loads.solver import Loads
from ...model.members import Member
from ..causes import Cause, Symptom, Traced, by_cause, sorted_into
from .joists import STRENGTH

_FLANGE = ("flush.flange-bending", "flush.web-bending", "flush.deflection")
_DECK = ("deck.unshored-span", "deck.load", "deck.corridor")
_EXPLAINS = {
    "joist.duplicate": ("seat.collision", "joist.clash"),
    "seat.elevation": ("seat.collision", "slab.level", "joist.clash"),
    "seat.bearing-length": ("seat.eccentricity", "flush.gap"),
    "girder.flexure": _FLANGE[:1],
    "wall.stud": ("stud.axial", "stud.combined"),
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
_NEXT_JOIST = 1.0
"""Inches. A joist whose distance is this near to another's measured spacing is its neighbour."""
_ROUNDING = 1.01
"""A designation gives its loads in whole pounds, so one that just suits its floor may be over by this factor."""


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


def beside_a_joist_astray(symptoms: list[Symptom], loads: Loads) -> Traced:
    """A joist that is off its studs leaves a wider bay behind it, whose deck and next joist may then fail."""
    astray: dict[Member, tuple[Cause, float]] = {}
    for one in symptoms:
        if one.cause.off_studs and one.cause.member and one.cause.member.kind == "joist" and one.site.wall:
            _, by = astray.get(one.cause.member, (None, 0.0))  # One end may lie nearer a stud, such as a jamb.
            astray[one.cause.member] = one.cause, max(by, one.site.wall.offset(one.site.place) or 0.0)
    traced: Traced = {}
    for found in by_cause(one for one in symptoms if astray and one.check.rule in (*STRENGTH, *_DECK, "joist.spacing")):
        causes = [
            next((cause for joist, (cause, by) in astray.items() if _is_widened(one, joist, by)), None) for one in found
        ]
        if all(causes):
            traced |= {one.check: cause for one, cause in zip(found, causes, strict=True) if cause}
    return traced


def _is_widened(one: Symptom, joist: Member, by: float) -> bool:
    """Whether the check would pass if a joist were moved back `by` so many inches."""
    case, ratio = one.site.case, one.check.ratio or 0.0
    if not isinstance(case, JoistCase):
        return joist in one.site.members[1:]
    if not case.spacing or not case.tributary or not one.site.location:
        return False
    x, y, z = joist.body.to_local(*one.site.location)
    long, wide, high = joist.body.shape.size
    beside = 0 < x < long and -high < z < 2 * high and abs(abs(y) - case.spacing) < _NEXT_JOIST + wide / 2
    left = 1 - by / case.spacing if one.check.rule == "joist.spacing" else 1 - by / 2 / case.tributary
    itself = joist is one.site.members[0] and one.check.rule == "joist.spacing"
    return (beside or itself) and ratio * left <= _ROUNDING


def _at_fault(one: Symptom) -> list[Hashable]:
    """A flange that is too weak under one seat is the girder's fault, and not that seat's."""
    if not isinstance(seat := one.site.place, Seat):
        return [one.site.members[0]]
    return [seat.support if one.check.rule in _FLANGE else seat.key]


def _involved(one: Symptom) -> list[Hashable]:
    """Its members and its seat. A check of a whole joist involves both its seats."""
    members, place = one.site.members, one.site.place
    if isinstance(place, Seat):
        return [place.key, *members]
    return [*members, *((member.id, end) for member in members for end in (0, 1))]
