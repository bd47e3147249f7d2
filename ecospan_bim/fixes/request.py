"""One issue that wants a fix, and what every proposer needs to screen and word one."""

import math
from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

from ..analysis import Survey
from ..calc.case import Case
from ..checks.catalogue import RULES
from ..checks.site import Site
from ..errors import InvalidValueError
from ..framing.measure import Span
from ..model.members import Joist, Member
from ..model.shapes.solid import Point
from ..units import MM
from .nearby import Nearby
from .proof import is_worse
from .steps import Proposal
from .words import towards

T = TypeVar("T")
Proposals = Iterator[Proposal | None]
"""The smallest first. None stands for a change that suits the fault, but of which no size clears it."""


@dataclass(eq=False)
class FixRequest:
    survey: Survey
    nearby: Nearby
    rule: str
    subjects: list[Site]
    """The worst first."""
    offered: Mapping[tuple[Member, str], Any]
    """The properties that the fixes of earlier issues set."""

    @property
    def step(self) -> float:
        """Dimensions go by 1/8 in or by 5 mm."""
        return 5 / MM if self.survey.results.units == "SI" else 1 / 8

    def up(self, inches: float) -> float:
        return math.ceil((inches - 0.02) / self.step) * self.step

    def nearest(self, inches: float) -> float:
        """For a level, which goes by 1/16 in or by 1 mm."""
        step = 1 / MM if self.survey.results.units == "SI" else 1 / 16
        return round(inches / step) * step

    def steps(self, most: float, times: int = 1) -> list[float]:
        step = self.step * times
        return [step * i for i in range(1, int((most + 0.02) / step) + 1)]

    @property
    def joists(self) -> list[Joist]:
        """Those that the checks are about."""
        return list(dict.fromkeys(s.members[0] for s in self.subjects if isinstance(s.members[0], Joist)))

    def cases(self, kind: type[T]) -> list[T]:
        return [subject.case for subject in self.subjects if isinstance(subject.case, kind)]

    def span(self, joist: Joist) -> Span:
        return self.survey.frame.spans[joist]

    def towards(self, point: Point | None, vector: Sequence[float]) -> str:
        return towards(point, vector, self.survey.building.grid)

    def holds(self, case: Case) -> bool:
        """Whether the issue's own rule passes, or no longer applies."""
        finding = RULES[self.rule].function(case)
        return finding is None or finding.status == "pass"

    def _clears(self, old: Case, changed: Callable[[Any, T], Case], option: T) -> bool:
        """Whether a change to a case passes the issue's rule, and makes none of the case's other rules worse."""
        try:
            case = changed(old, option)
        except InvalidValueError:
            return False
        if not self.holds(case):
            return False
        was, now = ({rule.name: found for rule, found, _ in self.survey.findings(c)} for c in (old, case))
        return not any(is_worse(found, was.get(name)) for name, found in now.items() if name != "joist.designation")

    def first(
        self, options: Iterable[T], changed: Callable[[Any, T], Case], subjects: Sequence[Site] | None = None
    ) -> T | None:
        """The first option that clears every case."""
        distinct = {subject.case: subject for subject in subjects or self.subjects}.values()
        for option in options:
            if all(self._clears(subject.case, changed, option) for subject in distinct):
                return option
        return None

    def least(self, amounts: Sequence[float], subject: Site, changed: Callable[[Any, float], Case]) -> float | None:
        """As `first`, where every amount that is greater than one which passes, passes too."""
        at = bisect_left(amounts, True, key=lambda amount: self.holds(changed(subject.case, amount)))
        return amounts[at] if at < len(amounts) else None

    def slabs(self, members: Iterable[Member]) -> list[Member]:
        """What takes a slab's property for these members: the slab, or where none is modelled the floor's joists."""
        spans, found = self.survey.frame.spans, []
        for member in members:
            if not isinstance(member, Joist):
                found.append(member)
            elif cover := spans[member].cover:
                found.append(cover.floor.slab)
            else:
                place = member.element.file_index, member.element.storey
                found += [
                    j for j, s in spans.items() if not s.cover and (j.element.file_index, j.element.storey) == place
                ]
        return list(dict.fromkeys(found))
