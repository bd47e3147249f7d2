"""A change to a building, as data, and the building that it leads to."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, Literal, NamedTuple

import numpy as np

from ..settings import Sourced
from ..settings.keys import PROPERTIES, plain
from .building import Building
from .index import boxes_of
from .members import Joist, Member, MemberId, Stud, Track
from .remodel import REMODELS


class EditStep(NamedTuple):
    """One change to one member. docs/fixes.md says what each action, name and value means."""

    action: Literal["move", "input", "remodel"]
    member: Member
    name: str
    value: Any

    @property
    def what(self) -> tuple[Any, str, str]:
        """Equal for steps that do the same to different members."""
        return self.action, self.name, json.dumps(self.value)


Edit = Sequence[EditStep]
"""Steps that are made in order."""


def apply(building: Building, edit: Edit) -> Building:
    """A new building, which shares every member that the edit leaves alone. Copies come after the other members."""
    changed: dict[MemberId, Member | None] = {}
    copies: list[Member] = []
    for step in edit:
        if step.action == "input":
            for piece in _pieces(building, step.member):
                changed[piece.id] = _given(changed.get(piece.id) or piece, step.name, step.value)
            continue
        member = changed.get(step.member.id) or building[step.member.id]
        if step.name == "copy":
            number = _next_piece(building, copies, member)
            copies.append(replace(member, body=member.body.moved(*step.value), piece=number))
        else:
            changed[member.id] = _reshaped(member, step)
    return with_members(building, changed, copies)


def with_members(
    building: Building, changed: Mapping[MemberId, Member | None], added: Sequence[Member] = ()
) -> Building:
    """The building with some members replaced, those that are None taken out, and others added."""
    members, boxes, deleted = list(building.members), building.boxes.copy(), []
    for key, member in changed.items():
        row = building.rows[key]
        if member is None:
            deleted.append(row)
        else:
            members[row], boxes[row] = member, member.body.box
    for row in sorted(deleted, reverse=True):
        del members[row]
    boxes = np.concatenate([np.delete(boxes, deleted, axis=0), boxes_of(added)])
    return replace(building, members=(*members, *added), known_boxes=boxes)


def _pieces(building: Building, member: Member) -> list[Member]:
    """A property belongs to the element, and so to every member that is a piece of it."""
    pieces: list[Member] = []
    while (key := member.id._replace(piece=len(pieces))) in building.rows:
        pieces.append(building[key])
    return pieces if any(piece.id == member.id for piece in pieces) else [*pieces, building[member.id]]


def _next_piece(building: Building, copies: Sequence[Member], member: Member) -> int:
    taken, piece = {copy.id for copy in copies}, member.piece + 1
    while (key := member.id._replace(piece=piece)) in building.rows or key in taken:
        piece += 1
    return piece


def _reshaped(member: Member, step: EditStep) -> Member | None:
    if step.action == "move":
        return replace(member, body=member.body.moved(*step.value))
    return None if step.name == "delete" else REMODELS[step.name](member, step.value)


def _given(member: Member, name: str, value: str | float) -> Member:
    """The member with one more `Ecospan_Input` property, as the reader would have made it."""
    key = PROPERTIES[plain(name)]
    given = Sourced(key.read(name, value), f"property Ecospan_Input.{name}")
    element = replace(member.element, inputs={**member.element.inputs, key.name: given})
    if isinstance(member, Joist) and key.name == "joists.designation":
        return replace(member, element=element, designation=given)
    if isinstance(member, Stud | Track) and key.name == f"walls.{member.kind}":
        return replace(member, element=element, section=given.value, section_source=given.source)
    return replace(member, element=element)
