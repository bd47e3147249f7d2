"""A proposed fix, and the steps that it is made of."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from ...calc.sections.cold_formed import find_cold_formed
from ...model.edit import EditStep
from ...model.members import Member
from ..registry import Trade

_DECIMALS = 4
"""Lengths in a step are kept to 0.0001 in, so that equal steps compare equal."""
_AMOUNTS = ("ConcreteStrength", "SlabDepth", "LdmBarArea", "flange")
_SECTIONS = ("Stud", "Track", "Header")
"""The names of the steps in which more does all that less does."""


class Proposal(NamedTuple):
    """`text` may hold marked quantities. `trade` makes the change; without one, the first step says who does."""

    text: str
    steps: Sequence[EditStep]
    trade: Trade | None = None


def numbers(values: Iterable[float]) -> list[float]:
    """Plain rounded floats. Adding 0.0 turns -0.0 into 0.0."""
    return [round(float(value), _DECIMALS) + 0.0 for value in values]


def move(member: Member, vector: Iterable[float]) -> EditStep:
    return EditStep("move", member, "", numbers(vector))


def set_property(member: Member, name: str, value: str | float) -> EditStep:
    """Sets one `Ecospan_Input` property."""
    return EditStep("input", member, name, value)


def remodel(member: Member, name: str, value: Any = None, **parts: Any) -> EditStep:
    """Redraws a member. The step takes one `value`, or else named `parts`."""
    rounded = {key: round(part, _DECIMALS) + 0.0 if isinstance(part, float) else part for key, part in parts.items()}
    return EditStep("remodel", member, name, rounded or value)


def serving_both(one: EditStep, other: EditStep) -> EditStep | None:
    """Of two steps that set the same thing, the one that does for both: the greater, or the thicker and wider."""
    if one.what == other.what:
        return one
    if one.name in _AMOUNTS:
        return max(one, other, key=lambda step: step.value)
    a, b = (find_cold_formed(step.value) if step.name in _SECTIONS else None for step in (one, other))
    if a and b and a.depth == b.depth and (a.mils - b.mils) * (a.flange - b.flange) >= 0:
        return one if (a.mils, a.flange) > (b.mils, b.flange) else other
    return None
