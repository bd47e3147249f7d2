"""A fix as data, and making it on the members for as long as it is tried."""

import json
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from copy import copy
from dataclasses import dataclass, field, replace
from typing import Any, Literal, NamedTuple

from ..model.members import Joist, Member, Slab, Stud, Track
from ..model.remodel import REMODELS
from ..settings import Sourced
from ..settings.keys import PROPERTIES, plain

Box = tuple[float, ...]


class Step(NamedTuple):
    """A `Change` to one member."""

    action: Literal["move", "input", "remodel"]
    member: Member
    name: str
    value: Any

    @property
    def what(self) -> tuple[Any, str, str]:
        """Equal for steps that do the same to different members."""
        return self.action, self.name, json.dumps(self.value)


class Proposal(NamedTuple):
    """`text` may hold marked quantities."""

    text: str
    steps: Sequence[Step]


def numbers(values: Iterable[float]) -> list[float]:
    return [round(float(value), 4) + 0.0 for value in values]


def move(member: Member, vector: Iterable[float]) -> Step:
    return Step("move", member, "", numbers(vector))


def given(member: Member, name: str, value: str | float) -> Step:
    return Step("input", member, name, value)


def remodel(member: Member, name: str, value: Any = None, **parts: Any) -> Step:
    rounded = {key: round(part, 4) + 0.0 if isinstance(part, float) else part for key, part in parts.items()}
    return Step("remodel", member, name, rounded or value)


@dataclass
class Edit:
    """What some steps did. `boxes` holds where each member that was moved, reshaped, added or deleted was and is."""

    steps: Sequence[Step]
    boxes: dict[Member, list[Box]] = field(default_factory=dict)
    given: dict[Member, None] = field(default_factory=dict)
    added: dict[Member, Member] = field(default_factory=dict)
    """Each new member, and the one that it copies."""
    deleted: set[Member] = field(default_factory=set)
    bridging: dict[Member, int] = field(default_factory=dict)

    @property
    def members(self) -> list[Member]:
        return [*(self.boxes | self.given)]

    def did(self, *names: str) -> list[Member]:
        """The members that took any of these steps, of which `move` is one."""
        return list(dict.fromkeys(step.member for step in self.steps if (step.name or step.action) in names))


@contextmanager
def made(steps: Sequence[Step]) -> Iterator[Edit]:
    """Changes the members themselves, so that all that refers to them still holds, and puts them back afterwards."""
    saved = {step.member: dict(vars(step.member)) for step in steps}
    try:
        edit = Edit(steps)
        for step in steps:
            _make(step, edit)
        yield edit
    finally:
        for member, state in saved.items():
            vars(member).update(state)


def _make(step: Step, edit: Edit) -> None:
    action, member, name, value = step
    if action == "input":
        _give(member, name, value)
        edit.given[member] = None
    elif name == "bridging_rows":
        edit.bridging[member], edit.given[member] = value, None
    elif name == "copy":
        edit.added[new := copy(member)] = member
        new.body = member.body.moved(*value)
        edit.boxes[new] = [new.body.box]
    elif name == "opening":
        assert isinstance(member, Slab)
        REMODELS[name](member, value)
        x, y = zip(*value["from"], *value["to"], strict=True)
        edit.boxes.setdefault(member, []).append((min(x), min(y), member.body.bottom, max(x), max(y), member.body.top))
    else:
        before = member.body.box
        if action == "move":
            member.body = member.body.moved(*value)
        elif name == "delete":
            edit.deleted.add(member)
        else:
            REMODELS[name](member, value)
        edit.boxes.setdefault(member, []).extend((before, member.body.box))


def _give(member: Member, name: str, value: str | float) -> None:
    key = PROPERTIES[plain(name)]
    found = Sourced(key.read(name, value), f"property Ecospan_Input.{name}")
    member.element = replace(member.element, inputs={**member.element.inputs, key.name: found})
    if isinstance(member, Joist) and key.name == "joists.designation":
        member.designation = found
    elif isinstance(member, Stud | Track) and key.name == f"walls.{member.kind}":
        member.section = found.value
