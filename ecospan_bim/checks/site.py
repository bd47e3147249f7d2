"""A case at its place in the building."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, NamedTuple, TypeVar

from ..calc.case import Case
from ..loads.stud_walls import BearingWall
from ..model.members import Member
from ..model.shapes.solid import Point
from ..results import Check

C = TypeVar("C", bound=Case)


class Assumption(NamedTuple):
    """Marks a case that rests on an assumption. A bad result is then a warning that ends with `text`.

    The rules in `unsure` hold nothing but what was assumed, so they cannot pass.
    """

    text: str = ""
    unsure: tuple[str, ...] = ()


NO_ASSUMPTION = Assumption()


@dataclass(slots=True, eq=False)
class Site:
    """`members[0]` is what the checks are about. `doubt` says why none of its load checks may pass."""

    case: Case
    members: tuple[Member, ...]
    location: Point | None
    origins: Mapping[str, str]
    doubt: str = ""
    place: Any = None
    """The seat, span or other piece of framing that it was measured on."""
    wall: BearingWall | None = None
    caveat: Assumption = NO_ASSUMPTION
    shown_in: list[Check] | None = None
    """A list, in a drawing's data, that its checks are added to."""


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


@lru_cache(maxsize=4096, typed=True)
def near(value: float | None, places: int = 2) -> float | None:
    """Rounds a measure, so that cases that are alike are equal."""
    return None if value is None else round(value, places) + 0.0
