"""One issue that wants a fix, and what every proposer needs to screen and word one."""

import math
from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeVar

import numpy as np

from ...calc.case import ROUND_OFF, Case
from ...calc.findings import SEVERITY, Finding
from ...errors import InvalidValueError
from ...framing.joists.span import Span
from ...framing.patch import Box, Reach
from ...framing.record import Framing
from ...framing.services.runs import Runs
from ...loads.solver import Loads
from ...model.members import Joist, Member
from ...model.shapes.solid import Point
from ...units import MM
from ..catalogue import RULES
from ..judge import Judge
from ..site import Cases, Site
from .steps import Proposal
from .words import towards

T = TypeVar("T")
Proposals = Iterator[Proposal | None]
"""The smallest first. None stands for a change that suits the fault, but of which no size clears it."""


_GROWTH = 1.02
"""A check that is already over its limit may go this much further, as rounding a designation up can take it."""
_ROUNDING = 0.02
"""Inches. A measure that is over a whole step by less is not rounded up to the next."""


class Worsening(NamedTuple):
    """A result that a fix would make worse. `member` is None where the fix adds that member."""

    rule: str
    member: Member | None
    finding: Finding


def excess(finding: Finding) -> float:
    return finding.ratio or finding.demand or 0.0


def is_worse(now: Finding, was: Finding | None) -> bool:
    """`was` is None where the rule passed, or did not apply."""
    if was is None or now.status != was.status:
        return SEVERITY[now.status] > SEVERITY[was.status if was else "pass"]
    return (
        now.status in ("fail", "warning") and now.unit == was.unit and excess(now) > _GROWTH * excess(was) + ROUND_OFF
    )


@dataclass(frozen=True, eq=False)
class FixRequest:
    loads: Loads
    known_cases: Cases
    judge: Judge
    rule: str
    sites: list[Site]
    """The worst first."""
    offered: Mapping[tuple[Member, str], Any]
    """The properties that the fixes of earlier issues set."""

    @property
    def framing(self) -> Framing:
        return self.loads.framing

    @property
    def runs(self) -> Runs:
        assert self.framing.runs
        return self.framing.runs

    def near(self, box: Box, reach: Reach, *kinds: str) -> list[Member]:
        """The members of some kinds within reach of a box."""
        return [one for one in self.framing.building.meeting(reach.around(np.array(box))) if one.kind in kinds]

    @property
    def step(self) -> float:
        """Dimensions go by 1/8 in or by 5 mm."""
        return 5 / MM if self.framing.settings["units"] == "SI" else 1 / 8

    def up(self, inches: float) -> float:
        return math.ceil((inches - _ROUNDING) / self.step) * self.step

    def nearest(self, inches: float) -> float:
        """For a level, which goes by 1/16 in or by 1 mm."""
        step = 1 / MM if self.framing.settings["units"] == "SI" else 1 / 16
        return round(inches / step) * step

    def steps(self, most: float, times: int = 1) -> list[float]:
        step = self.step * times
        return [step * i for i in range(1, int((most + _ROUNDING) / step) + 1)]

    @property
    def joists(self) -> list[Joist]:
        """Those that the checks are about."""
        return list(dict.fromkeys(s.members[0] for s in self.sites if isinstance(s.members[0], Joist)))

    def cases(self, kind: type[T]) -> list[T]:
        return [site.case for site in self.sites if isinstance(site.case, kind)]

    def span(self, joist: Joist) -> Span:
        return self.framing.spans[joist.id]

    def towards(self, point: Point | None, vector: Sequence[float]) -> str:
        return towards(point, vector, self.framing.building.grid)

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
        was, now = ({rule.name: found for rule, found, _ in self.judge.case(c)} for c in (old, case))
        return not any(is_worse(found, was.get(name)) for name, found in now.items() if name != "joist.designation")

    def first(
        self, options: Iterable[T], changed: Callable[[Any, T], Case], sites: Sequence[Site] | None = None
    ) -> T | None:
        """The first option that clears every case."""
        distinct = {site.case: site for site in sites or self.sites}.values()
        for option in options:
            if all(self._clears(site.case, changed, option) for site in distinct):
                return option
        return None

    def least(self, amounts: Sequence[float], site: Site, changed: Callable[[Any, float], Case]) -> float | None:
        """As `first`, where every amount that is greater than one which passes, passes too."""
        at = bisect_left(amounts, True, key=lambda amount: self.holds(changed(site.case, amount)))
        return amounts[at] if at < len(amounts) else None

    def slabs(self, members: Iterable[Member]) -> list[Member]:
        """What takes a slab's property for these members: the slab, or where none is modelled the floor's joists."""
        found: list[Member] = []
        for member in members:
            if not isinstance(member, Joist):
                found.append(member)
            elif cover := self.span(member).cover:
                found.append(cover.floor.slab)
            else:
                found += self._bare_joists(member)
        return list(dict.fromkeys(found))

    def _bare_joists(self, joist: Joist) -> list[Joist]:
        """Those with no slab that are filed with one joist."""
        bare = (span.joist for span in self.framing.spans.values() if not span.cover)
        place = joist.element.file_index, joist.element.storey
        return [one for one in bare if (one.element.file_index, one.element.storey) == place]
