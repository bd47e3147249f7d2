"""Where a building's loads come from, and whether they all arrive. Loads are at service level, in kips."""

from dataclasses import dataclass, field
from typing import NamedTuple

BALANCE_TOLERANCE = 0.001
"""The share of the applied load that may go missing, as outlines are rounded where they are cut."""


class SourceLoad(NamedTuple):
    """The part of a load that has one origin.

    `kind` reads as a noun, such as `floor`, `assumed roof`, `designated loads` or `stud walls`. `floor` names the floor
    that it lies on, and is empty for the weight of members.
    """

    kind: str
    floor: str
    dead: float
    live: float


class LoadTotals(NamedTuple):
    """`applied` comes from areas and weights. The others come from reactions, and `stranded` load stops in the air."""

    applied: float = 0.0
    grounded: float = 0.0
    stranded: float = 0.0

    @property
    def balances(self) -> bool:
        return abs(self.applied - self.grounded - self.stranded) <= BALANCE_TOLERANCE * abs(self.applied) + 0.001


@dataclass(frozen=True)
class Balance:
    """The `sources` add up to the applied load. `doubts` say which loads are not known, and so are not in it."""

    dead: LoadTotals = field(default_factory=LoadTotals)
    live: LoadTotals = field(default_factory=LoadTotals)
    sources: tuple[SourceLoad, ...] = ()
    doubts: tuple[str, ...] = ()
