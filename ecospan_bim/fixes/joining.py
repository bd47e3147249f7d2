"""Joining several changes into one edit: side by side, or one after another."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Sequence

import numpy as np

from ..checks.proposals.request import FixRequest
from ..checks.proposals.steps import Proposal, numbers, serving_both
from ..checks.proposals.trades import trade_of
from ..model.building import Building
from ..model.edit import Edit, EditStep
from ..model.members import MemberId

_MOST_NAMED = 6
"""A change that is made at more places says only how many. Its steps name the members."""


def target(step: EditStep) -> Hashable:
    """What a step sets: one property or one part of a member. Copies are the same only if they stand in one place."""
    value = step.value if isinstance(step.value, dict) else {}
    part = step.value if step.name == "copy" else value.get("end") or value.get("from") or value.get("at")
    return step.member.id, step.action, step.name, str(part)


def _in_order(steps: Edit) -> list[EditStep]:
    """Copies come last, so that they are like their originals in whatever those are given."""
    return sorted(steps, key=lambda step: step.name == "copy")


class SideBySide:
    """Edits that were each made for the same building. What two of them share is done once, in the greater size."""

    def __init__(self) -> None:
        self._steps: dict[Hashable, tuple[EditStep, int]] = {}

    def rival(self, edit: Edit) -> int | None:
        """The number of an edit that sets something otherwise than this one does."""
        for step in edit:
            other, number = self._steps.get(target(step), (step, None))
            if serving_both(other, step) is None:
                return number
        return None

    def add(self, edit: Edit, number: int) -> None:
        for step in edit:
            other, _ = self._steps.setdefault(target(step), (step, number))
            if other is not step and serving_both(other, step) is step:
                self._steps[target(step)] = step, number

    @property
    def steps(self) -> list[EditStep]:
        return _in_order([step for step, _ in self._steps.values()])


def side_by_side(placed: Sequence[tuple[FixRequest, Proposal]]) -> Proposal:
    """One kind of change at several places. One that contradicts an earlier one is left out."""
    if len(placed) == 1:
        return placed[0][1]
    edits, asked = SideBySide(), defaultdict[str, list[FixRequest]](list)
    for number, (request, proposal) in enumerate(placed):
        before = edits.steps
        if edits.rival(proposal.steps) is None:
            edits.add(proposal.steps, number)
            if edits.steps != before:
                asked[proposal.text].append(request)
    everywhere = [request for requests in asked.values() for request in requests]
    sentences = (_at_places(text, requests, everywhere) for text, requests in asked.items())
    return Proposal(" ".join(sentences), edits.steps, trade_of(placed[0][1]))


def _at_places(text: str, requests: Sequence[FixRequest], everywhere: Sequence[FixRequest]) -> str:
    """Names the floor where the places lie on several, and the place in plan where a floor has several."""
    floors = Counter(request.floor for request in everywhere)
    names = [
        ", ".join(filter(None, (one.floor if len(floors) > 1 else "", one.place if floors[one.floor] > 1 else "")))
        for one in requests
    ]
    where = f"{len(names)} places" if len(names) > _MOST_NAMED else "; ".join(filter(None, names))
    return f"{text.removesuffix('.')} ({where})." if where else text


def one_after_another(first: Proposal, then: Proposal, building: Building) -> Proposal | None:
    """`then` was made for the `building` with `first` in it. None if it changes a member that only `first` adds."""
    if not first.steps:
        return then
    if any(step.member.id not in building.rows for step in then.steps if step.action != "input"):
        return None
    later = [step._replace(member=building[step.member.id]) for step in then.steps if step.member.id in building.rows]
    moves = {step.member.id: step.value for step in later if step.action == "move"}
    restated = {target(step) for step in later if step.action == "input"}
    earlier = [_staying(step, moves) for step in first.steps if target(step) not in restated]
    trade = trade_of(first)
    who = "Then " if trade_of(then) == trade else f"Then ({trade_of(then)}) "
    text = f"{first.text} {who}{then.text[0].lower()}{then.text[1:]}"
    return Proposal(text, _in_order(_moved_once([*earlier, *later])), trade)


def _staying(step: EditStep, moves: dict[MemberId, list[float]]) -> EditStep:
    """A copy stays where it is, though its original moves."""
    if step.name != "copy" or step.member.id not in moves:
        return step
    return step._replace(value=numbers(np.subtract(step.value, moves[step.member.id])))


def _moved_once(steps: Edit) -> list[EditStep]:
    """Two moves of a member become their sum."""
    found: list[EditStep] = []
    moved: dict[MemberId, int] = {}
    for step in steps:
        if step.action == "move" and (at := moved.setdefault(step.member.id, len(found))) < len(found):
            found[at] = step._replace(value=numbers(np.add(found[at].value, step.value)))
        else:
            found.append(step)
    return found
