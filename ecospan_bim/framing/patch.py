"""The part of a building that must be measured again after an edit.

Each step of `measure` says how far it looks. It measures the members that can see a change from there, and keeps the
baseline's answers for the rest. An answer that comes out differently is a change too, which the later steps see. With
no baseline, every member is measured.
"""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from typing import Any, NamedTuple, TypeVar

import numpy as np

from ..model.building import Building
from ..model.index import boxes_of, overlapping
from ..model.members import Member, MemberId
from ..model.shapes.solid import Floats

K = TypeVar("K", bound=Hashable)
V = TypeVar("V")
Box = tuple[float, ...]
"""World-aligned bounds: the low corner, then the high one."""


class Reach(NamedTuple):
    """How far from a member, in inches, anything can lie that has a bearing on one of its measures."""

    beside: float
    below: float = 0.0
    above: float = 0.0

    def around(self, boxes: Floats) -> Floats:
        return boxes.reshape(-1, 6) + (-self.beside, -self.beside, -self.below, self.beside, self.beside, self.above)

    @property
    def reversed(self) -> "Reach":
        """From the thing that is seen, back to the members that see it."""
        return Reach(self.beside, self.above, self.below)


class Patch:
    """`edited` holds each changed member as it was and as it is. `renewed` gathers the keys of answers that changed."""

    def __init__(self, building: Building, baseline: Building | None) -> None:
        self._building, self.whole = building, baseline is None
        self.edited = set(building.members).symmetric_difference(baseline.members) if baseline else set()
        self.renewed: set[Any] = {member.id for member in self.edited}
        self.outgrown = False
        """Whether something changed that every member depends on, so that the whole building must be measured."""
        self._changes: set[Box] = {member.body.box for member in self.edited}

    def touches(self, *kinds: str) -> bool:
        """Whether a member of any of these kinds was edited."""
        return self.whole or any(member.kind in kinds for member in self.edited)

    def core(self, reach: Reach) -> Sequence[Member]:
        """The members that have a change within their reach."""
        if self.whole:
            return self._building.members
        return self._building.meeting(reach.reversed.around(np.array(list(self._changes))))

    def changed_in(self, boxes: Mapping[K, Box]) -> list[K]:
        """The keys of the boxes that have a change in them."""
        keys = list(boxes)
        if self.whole:
            return keys
        _, rows = overlapping(np.array(list(self._changes)), np.array(list(boxes.values())))
        return [keys[row] for row in np.unique(rows).tolist()]

    def around(self, members: Sequence[Member], reach: Reach) -> Sequence[Member]:
        """All that these members can see, themselves included, in the building's order."""
        return self._building.members if self.whole else self.within(reach.around(boxes_of(members)))

    def within(self, boxes: Floats) -> Sequence[Member]:
        return self._building.members if self.whole else self._building.meeting(boxes)

    def mark(self, boxes: Iterable[Box]) -> None:
        self._changes.update(boxes)

    def renew(
        self, baseline: Mapping[MemberId, V], measured: Iterable[Member], answers: Mapping[MemberId, V]
    ) -> Mapping[MemberId, V]:
        """A table by member, with new answers for the `measured` members. One without an answer drops out."""
        if self.whole:
            return answers

        def place(key: MemberId, _: V) -> Box | None:
            return self._building[key].body.box if key in self._building.rows else None

        deleted = (member.id for member in self.edited if member.id not in self._building.rows)
        return self.renew_keys(baseline, [*(member.id for member in measured), *deleted], answers, place)

    def renew_keys(
        self,
        baseline: Mapping[K, V],
        measured: Iterable[K],
        answers: Mapping[K, V],
        place: Callable[[K, V], Box | None] | None = None,
    ) -> Mapping[K, V]:
        """As `renew`, for a table with any keys. `place` says where an answer lies, if later steps must see it."""
        if self.whole:
            return answers
        changed = [key for key in {*measured, *answers} if baseline.get(key) != answers.get(key)]
        if not changed:
            return baseline
        table = dict(baseline)
        for key in changed:
            both = [one[key] for one in (baseline, answers) if key in one]
            self.mark(box for answer in both if place and (box := place(key, answer)))
            if key in answers:
                table[key] = answers[key]
            else:
                del table[key]
        self.renewed.update(changed)
        return table

    def changed_keys(self, baseline: Mapping[K, V], table: Mapping[K, V]) -> list[K]:
        """Where a table that was renewed differs from the baseline's."""
        if self.whole:
            return list(table)
        return [key for key in self.renewed if baseline.get(key) is not table.get(key)]

    def shared(self, baseline: V, answer: V) -> V:
        """An answer that every member depends on."""
        self.outgrown |= not self.whole and answer != baseline
        return answer


def regrouped(
    index: Mapping[K, tuple[V, ...]],
    before: Iterable[V],
    after: Iterable[V],
    under: Callable[[V], K | None],
    order: Callable[[V], tuple[object, ...]],
) -> Mapping[K, tuple[V, ...]]:
    """An index of what lies on each support, with the items `before` taken out and those `after` put in.

    `under` gives an item's support, and `order` a key that is its alone.
    """
    leaving = {order(item): under(item) for item in before}
    groups: dict[K, list[V]] = {key: [] for key in leaving.values() if key is not None}
    for item in after:
        if (key := under(item)) is not None:
            groups.setdefault(key, []).append(item)
    table = dict(index)
    for key, arriving in groups.items():
        staying = (item for item in table.pop(key, ()) if order(item) not in leaving)
        if items := sorted([*staying, *arriving], key=order):
            table[key] = tuple(items)
    return table
