"""A case at its place in the building."""

from collections.abc import Hashable, Mapping
from functools import lru_cache
from typing import Any, NamedTuple, TypeVar

from ..calc.case import Case
from ..framing.walls.stud_wall import StudWall
from ..loads.load import Load
from ..model.doubt import NO_DOUBTS, Doubts
from ..model.members import Member
from ..model.shapes.solid import Point

C = TypeVar("C", bound=Case)


class Assumption(NamedTuple):
    """Marks a case that rests on an assumption. A bad result is then a warning that ends with `text`.

    The rules in `unsure` hold nothing but what was assumed, so they cannot pass.
    """

    text: str = ""
    unsure: tuple[str, ...] = ()


NO_ASSUMPTION = Assumption()
OVERRIDDEN = "the model, which the settings override"
"""The source of a modelled section that is checked beside the one that is set for all members."""


class Site(NamedTuple):
    """`members[0]` is what the checks are about. `origins` holds the source of each value in the case."""

    case: Case
    members: tuple[Member, ...]
    location: Point | None
    origins: Mapping[str, str]
    doubts: Doubts = NO_DOUBTS
    assumption: Assumption = NO_ASSUMPTION
    place: Any = None
    """The seat, span or other piece of framing that it was measured on."""
    wall: StudWall | None = None
    label: Hashable = None
    """Tells it from the other sites of its kind, where its first member does not. It outlasts an edit."""
    pieces: int = 1
    """How many of the leading members make up what is checked, as two C sections make up a header."""

    @property
    def key(self) -> tuple[type, Hashable]:
        """Equal for the same site before and after an edit. A slab's sites of one kind share a key."""
        return type(self.case), self.members[0].id if self.label is None else self.label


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
def round_measure(value: float | None, places: int = 2) -> float | None:
    """Rounds a measure, so that cases that are alike are equal."""
    return None if value is None else round(value, places) + 0.0


def carried(load: Load) -> dict[str, float | None]:
    """The fields of a case that only reports a load. One that is in doubt is not given as a number."""
    return {name: round_measure(max(getattr(load, name), 0)) if load.known else None for name in ("dead", "live")}
