"""A case at its place in the building."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, TypeVar

from ..calc.case import Case
from ..model.members import Member
from ..model.solid import Point

C = TypeVar("C", bound=Case)


@dataclass(slots=True, eq=False)
class Subject:
    """`members[0]` is what the checks are about. `doubt` says why none of its load checks may pass."""

    case: Case
    members: tuple[Member, ...]
    location: Point | None
    origins: Mapping[str, str]
    doubt: str = ""
    place: Any = None
    """The seat, span or other piece of framing that it was measured on."""


class Cases:
    """Makes each distinct case and each distinct set of origins once."""

    def __init__(self) -> None:
        self._known: dict[tuple[Any, ...], Any] = {}

    def make(self, kind: type[C], **fields: Any) -> C:
        if (case := self._known.get(key := (kind, *fields.items()))) is None:
            case = self._known[key] = kind(**fields)
        return case

    def origins(self, origins: dict[str, str]) -> dict[str, str]:
        return self._known.setdefault(tuple(origins.items()), origins)


def near(value: float | None, places: int = 2) -> float | None:
    """Rounds a measure, so that cases that are alike are equal."""
    return None if value is None else round(value, places) + 0.0
