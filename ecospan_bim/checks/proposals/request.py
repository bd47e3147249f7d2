"""One issue that wants a fix, and what every proposer needs to screen and word one."""

import math
from bisect import bisect_left
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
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
from ...model.edit import Edit
from ...model.grid import grid_reference
from ...model.members import Joist, Member
from ...model.shapes.solid import Point
from ...units import MM, length
from ..catalogue import RULES
from ..judge import Judge, Judgement
from ..site import Cases, Site
from .steps import Proposal
from .words import towards

T = TypeVar("T")
Proposals = Iterator[Proposal | None]
"""The smallest change first. None means that this kind of change was tried, and that no size of it works."""
JudgedSites = Mapping[Any, Sequence[tuple[Site, Sequence[Judgement]]]]
"""Each site with its results, by its topic and its owner's id."""

_GROWTH = 1.02
"""A ratio that is already over its limit may grow by this factor, as rounding a designation up can do that."""
_ROUNDING = 0.02
"""Inches. A measure that is over a whole step by less is not rounded up to the next."""
_SIZE_STEP_US, _SIZE_STEP_SI = 1 / 8, 5 / MM
"""Inches. Dimensions on drawings go by 1/8 in or by 5 mm."""
_LEVEL_STEP_US, _LEVEL_STEP_SI = 1 / 16, 1 / MM
"""Inches. Levels on drawings go by 1/16 in or by 1 mm."""


class Worsening(NamedTuple):
    """A result that a fix would make worse. `member` is None where the fix adds that member."""

    rule: str
    member: Member | None
    finding: Finding
    key: Hashable
    """That of its site."""


def excess(finding: Finding) -> float:
    """How bad a finding is: its ratio, or its demand where it has no ratio."""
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
    remembered: dict[Hashable, Any]
    """What proposers worked out for earlier issues, as a first guess for like ones."""
    trial: Callable[[Edit], JudgedSites]
    """Analyses the building with some steps made, for a proposer whose next step depends on the loads after them."""

    @property
    def framing(self) -> Framing:
        return self.loads.framing

    @property
    def floor(self) -> str:
        """The floor that the worst site's wall carries, or else that of its first member."""
        site, framing = self.sites[0], self.framing
        return framing.floor_names.at(site.wall.line.top) if site.wall else framing.floor_of(site.members[0])

    @property
    def place(self) -> str:
        """Where the worst site lies in plan: by the grid, or else by the model's axes."""
        if not (point := self.sites[0].location):
            return ""
        grid = grid_reference(point, self.framing.building.grid)
        return f"grid {grid}" if grid else f"x {length(round(point[0]))}, y {length(round(point[1]))}"

    @property
    def runs(self) -> Runs:
        assert self.framing.runs
        return self.framing.runs

    def members_near(self, box: Box, reach: Reach, *kinds: str) -> list[Member]:
        """The members of some kinds within reach of a box."""
        return [one for one in self.framing.building.meeting(reach.around(np.array(box))) if one.kind in kinds]

    @property
    def step(self) -> float:
        """Inches. The step by which a dimension changes."""
        return _SIZE_STEP_SI if self.framing.settings["units"] == "SI" else _SIZE_STEP_US

    def round_up(self, inches: float) -> float:
        """A dimension, rounded up to a whole step."""
        return math.ceil((inches - _ROUNDING) / self.step) * self.step

    def round_level(self, inches: float) -> float:
        """A level, rounded to the nearest of its own finer steps."""
        step = _LEVEL_STEP_SI if self.framing.settings["units"] == "SI" else _LEVEL_STEP_US
        return round(inches / step) * step

    def sizes_up_to(self, most: float, every: int = 1) -> list[float]:
        """The dimensions from the smallest up to `most` inches, `every` so many steps."""
        step = self.step * every
        return [step * i for i in range(1, int((most + _ROUNDING) / step) + 1)]

    @property
    def joists(self) -> list[Joist]:
        """The joists that the issue's checks are about."""
        return list(dict.fromkeys(s.members[0] for s in self.sites if isinstance(s.members[0], Joist)))

    def cases(self, kind: type[T]) -> list[T]:
        return [site.case for site in self.sites if isinstance(site.case, kind)]

    def span(self, joist: Joist) -> Span:
        return self.framing.spans[joist.id]

    def towards(self, point: Point | None, vector: Sequence[float]) -> str:
        return towards(point, vector, self.framing.building.grid)

    def passes(self, case: Case) -> bool:
        """Whether the issue's own rule passes, or no longer applies."""
        finding = RULES[self.rule].function(case)
        return finding is None or finding.status == "pass"

    def _clears(self, old: Case, changed: Callable[[Any, T], Case], option: T) -> bool:
        """Whether a change to a case passes the issue's rule, and makes none of the case's other rules worse."""
        try:
            case = changed(old, option)
        except InvalidValueError:
            return False
        if not self.passes(case):
            return False
        was = {rule.name: found for rule, found, _ in self.judge.case(old)}
        now = {rule.name: found for rule, found, _ in self.judge.case(case)}
        return not any(is_worse(found, was.get(name)) for name, found in now.items() if name != "joist.designation")

    def first_clearing(
        self, options: Iterable[T], changed: Callable[[Any, T], Case], sites: Sequence[Site] | None = None
    ) -> T | None:
        """The first option that clears every case."""
        distinct = {site.case: site for site in sites or self.sites}.values()
        for option in options:
            if all(self._clears(site.case, changed, option) for site in distinct):
                return option
        return None

    def least_passing(
        self, amounts: Sequence[float], site: Site, changed: Callable[[Any, float], Case]
    ) -> float | None:
        """The least of some rising amounts that passes the rule. It bisects, so more must never be worse."""
        at = bisect_left(amounts, True, key=lambda amount: self.passes(changed(site.case, amount)))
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
        """The joists with no slab over them, in the same file and storey as this one."""
        bare = (span.joist for span in self.framing.spans.values() if not span.cover)
        place = joist.element.file_index, joist.element.storey
        return [one for one in bare if (one.element.file_index, one.element.storey) == place]
