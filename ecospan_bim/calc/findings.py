"""What a rule concludes about one case."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Literal

from .workings import Workings

Status = Literal["pass", "unchecked", "warning", "fail"]

SEVERITY: dict[Status, int] = {"pass": 0, "unchecked": 1, "warning": 2, "fail": 3}
"""What could not be checked ranks above a pass, so that it never hides behind one."""


def worst(statuses: Iterable[Status]) -> Status:
    """The most severe status. With none at all, nothing was checked."""
    return max(statuses, key=SEVERITY.__getitem__, default="unchecked")


@dataclass(frozen=True, slots=True, eq=False)
class Finding:
    """A rule's answer for one case. Identical cases share one Finding.

    `text` may hold marked quantities, and `{other}` or `{last}` for the second or the last element's name.
    For a minimum, the demand is what is required and the capacity is what is provided.
    `reported` holds further results by name; a name ends in its unit, as `camber_in` does.
    One that is not `compared` only says what to provide. It raises nothing, and is listed apart from the checks.
    """

    status: Status
    text: str
    workings: Workings = field(default_factory=Workings)
    demand: float | None = None
    capacity: float | None = None
    unit: str = ""
    reported: Mapping[str, float | str] = field(default_factory=dict)
    compared: bool = True

    @property
    def ratio(self) -> float | None:
        return self.demand / self.capacity if self.demand is not None and self.capacity else None
