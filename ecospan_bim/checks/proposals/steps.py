"""A proposed fix, and the steps that it is made of."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from ...model.edit import EditStep
from ...model.members import Member


class Proposal(NamedTuple):
    """`text` may hold marked quantities."""

    text: str
    steps: Sequence[EditStep]


def numbers(values: Iterable[float]) -> list[float]:
    return [round(float(value), 4) + 0.0 for value in values]


def move(member: Member, vector: Iterable[float]) -> EditStep:
    return EditStep("move", member, "", numbers(vector))


def given(member: Member, name: str, value: str | float) -> EditStep:
    return EditStep("input", member, name, value)


def remodel(member: Member, name: str, value: Any = None, **parts: Any) -> EditStep:
    rounded = {key: round(part, 4) + 0.0 if isinstance(part, float) else part for key, part in parts.items()}
    return EditStep("remodel", member, name, rounded or value)
