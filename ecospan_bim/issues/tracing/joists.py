"""Faults of the joist itself, which show at both its supports or under several rules."""

from ...framing.joists.span import Span
from ...framing.seats.seat import Seat
from ...loads.solver import Loads
from ...model.members import Member
from ...units import show_length
from ..causes import Cause, Symptom, Traced, by_cause, sorted_into
from .supports import whole_of

STRENGTH = (
    "joist.designation",
    "joist.construction-flexure",
    "joist.composite-flexure",
    "joist.deflection",
    "joist.shearflex",
)
"""The rules that a stronger or deeper joist answers."""
_OF_THE_JOIST = ("seat.no-support", "seat.bearing-length", "seat.collision", "seat.eccentricity", "flush.gap")
"""The rules that a joist of the wrong length breaks at both ends."""
_SAME_HEIGHT = 0.25
"""Inches. Two seats that are off their supports by amounts this near are off together."""


def off_level(symptoms: list[Symptom], loads: Loads) -> Traced:
    """A joist that is as far off its support at both ends is itself too high or too low. Like joists go together."""
    seats = (one for one in symptoms if one.check.rule == "seat.elevation" and one.site.place.contact)
    alike: dict[tuple[str, int, int], list[Symptom]] = {}
    for joist, ends in sorted_into(seats, lambda one: one.site.members[0]).items():
        heights = [_height(one) for one in ends]
        if len(ends) == 2 and abs(heights[0] - heights[1]) <= _SAME_HEIGHT:
            steps = round(round(sum(heights) / 2, 2) / _SAME_HEIGHT)
            alike.setdefault((ends[0].floor, joist.element.file_index, steps), []).extend(ends)
    traced: Traced = {}
    for key, ends in alike.items():
        joists, height = len(ends) // 2, max(map(_height, ends), key=abs)
        by = f"{show_length(abs(height), loads.framing.settings['units'])} too {'high' if height > 0 else 'low'}"
        headline = f"{'Joist is' if joists == 1 else f'{joists} joists are'} set {by}"
        seed = f"off level {key[0]} {height > 0}"
        traced |= {one.check: Cause(("off level", key), seed, one.site.members[0], headline=headline) for one in ends}
    return traced


def _height(one: Symptom) -> float:
    seat: Seat = one.site.place
    return seat.contact.height_over_support if seat.contact else 0.0


def wrong_at_both_ends(symptoms: list[Symptom], loads: Loads) -> Traced:
    """Where the very same joists break a rule at two supports, the joists are at fault and not the supports."""
    by_joists: dict[tuple[str, frozenset[Member]], list[list[Symptom]]] = {}
    for found in by_cause(one for one in symptoms if one.check.rule in _OF_THE_JOIST):
        joists = frozenset(one.site.members[0] for one in found)
        by_joists.setdefault((found[0].check.rule, joists), []).append(found)
    return {
        one.check: one.cause._replace(key=key, member=None)
        for key, groups in by_joists.items()
        if len(groups) > 1
        for found in groups
        for one in found
    }


def through_one_member(symptoms: list[Symptom], loads: Loads) -> Traced:
    """Several joists that run through one girder, wall or column have that as their cause."""
    clashes = (one for one in symptoms if one.check.rule == "joist.clash" and len(one.site.members) > 1)
    traced: Traced = {}
    for other, found in sorted_into(clashes, lambda one: whole_of(loads.framing, one.site.members[1])).items():
        if (joists := len({one.site.members[0] for one in found})) > 1:
            kind = "stud wall" if loads.framing.lines_of(other) else other.kind.replace("_", " ")
            headline = f"{joists} joists run through a {kind}"
            cause = Cause(("run through", other), f"run through {other.element.guid}", other, headline=headline)
            traced |= {one.check: cause for one in found}
    return traced


def _too_weak(symptoms: list[Symptom]) -> list[Symptom]:
    return [one for one in symptoms if one.check.rule in STRENGTH and isinstance(one.site.place, Span)]


def too_weak(symptoms: list[Symptom], loads: Loads) -> Traced:
    """Like joists on one floor that are too weak have one cause, whichever of the rules say so."""
    traced: Traced = {}
    for one in _too_weak(symptoms):
        seed = STRENGTH[0] + one.cause.seed.removeprefix(one.check.rule)
        traced[one.check] = Cause(_weak_key(seed, one), seed)
    return traced


def _weak_key(seed: str, one: Symptom) -> tuple[str, str, int]:
    return "too weak", seed, one.site.members[0].element.file_index


def on_every_floor(symptoms: list[Symptom], loads: Loads) -> Traced:
    """A designation that is too light, with no other fault to explain that, is one cause on all floors."""
    return {
        one.check: one.cause._replace(key=("too light", named.text, one.site.members[0].element.file_index))
        for one in _too_weak(symptoms)
        if (named := one.site.place.joist.named) and one.cause.key == _weak_key(one.cause.seed, one)
    }
