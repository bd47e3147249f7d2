"""The cases of each slab: its deck, its section, its edges and its openings."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from ..calc.decks import SlabBuild
from ..framing.load_path import LoadPath
from ..model.members import Member
from ..results import MemberResult
from .subject import Cases, Subject


class Panel(NamedTuple):
    """Deck and concrete of one build. `area` is in square inches, less openings."""

    storey: str
    slab: SlabBuild
    area: float


class Run(NamedTuple):
    """A length of one accessory, named as in `calc.quantities.ACCESSORY_SPACING`. `gauge` is None beyond the tables."""

    storey: str
    accessory: str
    gauge: int | None
    depth: float
    length: float


class SlabSurvey:
    """`panels` and `runs` are complete once the subjects have been read."""

    def __init__(self, path: LoadPath, cases: Cases, report: Callable[[Member], MemberResult]) -> None:
        self.panels: list[Panel] = []
        self.runs: list[Run] = []

    def subjects(self) -> Iterator[Subject]:
        yield from ()
