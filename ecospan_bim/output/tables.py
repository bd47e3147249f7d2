"""Groups the checks and members that are alike, so that each output formats one of each group and reuses it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import count
from operator import attrgetter
from typing import TYPE_CHECKING, Any, Generic, TypeVar

if TYPE_CHECKING:
    from ..results import Check, MemberResult, Results, Status

K = TypeVar("K", bound=Hashable)
T = TypeVar("T")

_OUTCOME = attrgetter("rule", "finding")


class Numbers(defaultdict[K, int]):
    """Numbers each distinct key, in the order that they are met."""

    def __init__(self) -> None:
        super().__init__(count().__next__)

    def of(self, keys: Iterable[K]) -> list[int]:
        return list(map(self.__getitem__, keys))


class Groups(Generic[T]):
    """Items with equal keys are one group. `numbers` has each item's group, and `examples` an item of each group."""

    def __init__(self, items: list[T], keys: Iterable[Hashable]) -> None:
        self.numbers = Numbers[Hashable]().of(keys)
        self.examples = list(dict(zip(self.numbers, items, strict=True)).values())

    def spread(self, values: list[Any]) -> list[Any]:
        """From a value for each group, one for each item."""
        return list(map(values.__getitem__, self.numbers))


@dataclass(frozen=True, slots=True, eq=False)
class Rating:
    """Shared by members with the same findings. `governing` is an index into a member's checks."""

    status: Status | None = None
    utilisation: float | None = None
    governing: int = 0


def _rating(member: MemberResult) -> Rating:
    check = member.governing
    return Rating(check.status, member.utilisation, member.checks.index(check)) if check else Rating()


def _measures_key(measures: dict[str, Any]) -> Hashable:
    """Equal for equal measures. Types count, as True equals 1, and measures that nest are never grouped."""
    types = tuple(map(type, measures.values()))
    return id(measures) if list in types or dict in types else (*measures, *measures.values(), types)


class Tables:
    """The groups of one `Results`, each found when it is first needed. They go stale if the results are changed."""

    def __init__(self, results: Results) -> None:
        self._members, self._checks = results.members, results.checks

    @cached_property
    def cases(self) -> Groups[Check]:
        """Checks that differ only in their members: a finding, its message and its inputs' origins."""
        return Groups(self._checks, ((c.rule, c.finding, c.message, id(c.origins)) for c in self._checks))

    @cached_property
    def findings(self) -> Groups[Check]:
        """The cases, grouped further by their rule and finding."""
        return Groups(self.cases.examples, map(_OUTCOME, self.cases.examples))

    @cached_property
    def places(self) -> Groups[Check]:
        """Checks on the same members, that count in the status of the same ones."""
        return Groups(self._checks, map(attrgetter("members", "also_of"), self._checks))

    @cached_property
    def ratings(self) -> list[Rating]:
        alike = Groups(self._members, (tuple(map(_OUTCOME, member.checks)) for member in self._members))
        return alike.spread(list(map(_rating, alike.examples)))

    @cached_property
    def measures(self) -> Groups[MemberResult]:
        """Members that measure the same."""
        return Groups(self._members, (_measures_key(member.measures) for member in self._members))
