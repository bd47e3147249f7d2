"""What a check of a building finds. Every output presents this one object."""

from __future__ import annotations

import json
from collections import Counter
from dataclasses import dataclass, field
from datetime import UTC, datetime
from functools import cached_property
from typing import TYPE_CHECKING, Any

from ..calc.findings import SEVERITY as SEVERITY
from ..calc.findings import Finding as Finding
from ..calc.findings import Status as Status
from ..calc.findings import worst as worst
from ..units import System, wording
from .fixes import FixesTogether as FixesTogether
from .inputs import SettingsUsed
from .issues import PRIORITIES as PRIORITIES
from .issues import Change as Change
from .issues import Issue as Issue
from .issues import MergedIssue as MergedIssue
from .issues import Remark as Remark
from .issues import State as State
from .loads import Balance
from .members import Check as Check
from .members import FloorLevel as FloorLevel
from .members import MemberResult as MemberResult
from .members import Reaction as Reaction
from .members import SeatSupport as SeatSupport

if TYPE_CHECKING:  # The calculators use this module, and start faster without numpy.
    from ..bcf.topics import Project, Topic
    from ..model.files import ModelFile
    from ..model.members import GridLine, Storey
    from .takeoff import BillItem, Checklist, Mark
    from .walls import WallResult


@dataclass(eq=False)
class Results:
    """Lengths are in inches, in the coordinates of the first file."""

    files: list[ModelFile]
    members: list[MemberResult] = field(default_factory=list)
    checks: list[Check] = field(default_factory=list)
    issues: list[Issue] = field(default_factory=list)
    walls: list[WallResult] = field(default_factory=list)
    storeys: list[Storey] = field(default_factory=list)
    grid: list[GridLine] = field(default_factory=list)
    schedule: list[Mark] = field(default_factory=list)
    checklist: list[Checklist] = field(default_factory=list)
    quantities: list[BillItem] = field(default_factory=list)
    assumptions: list[str] = field(default_factory=list)
    left_to_engineer: list[str] = field(default_factory=list)
    set_aside: dict[str, int] = field(default_factory=dict)
    """What looked like a member but was not, and how often."""
    found_instead: dict[str, int] = field(default_factory=dict)
    """The elements by IFC class, where there was no joist to check."""
    previous: str = ""
    """What this run was compared with, if anything."""
    earlier: Project | None = field(default=None, repr=False)
    """That run's topics, as they were read."""
    other_topics: list[Topic] = field(default_factory=list, repr=False)
    """People's own topics, and those that were merged into an issue."""
    notices: list[str] = field(default_factory=list)
    """What the user should know of this run, such as changed settings. These are among the assumptions too."""
    units: System = "US"
    author: str = "checker@ecospan-bim.invalid"
    map_coordinates: bool = False
    """Whether BCF cameras are written in map coordinates."""
    created: datetime = field(default_factory=lambda: datetime.now(UTC).replace(microsecond=0))
    floors: list[FloorLevel] = field(default_factory=list)
    """From the bottom up."""
    balance: Balance = field(default_factory=Balance)
    settings: SettingsUsed = field(default_factory=SettingsUsed)
    fixes_together: FixesTogether | None = None
    """What would remain after all the offered fixes. None where no fix is offered."""
    requirements: list[Check] = field(default_factory=list)
    """What must be provided, such as bridging that is not modelled. Nothing was compared, so these are not checks."""

    def add_notices(self, notices: list[str]) -> None:
        self.notices = [*self.notices, *notices]
        self.assumptions = [*self.assumptions, *notices]

    def to_json(self) -> dict[str, Any]:
        """The content of results.json."""
        from ..output.json.results_file import results_text

        return json.loads(results_text(self))

    @cached_property
    def counts(self) -> dict[str, Counter[Status]]:
        """The number of checks by rule and status."""
        counts: dict[str, Counter[Status]] = {}
        for (rule, status), count in Counter((c.rule, c.finding.status) for c in self.checks).items():
            counts.setdefault(rule, Counter())[status] = count
        return dict(sorted(counts.items()))

    @property
    def totals(self) -> Counter[Status]:
        return sum(self.counts.values(), Counter())

    @property
    def recognised(self) -> Counter[str]:
        return Counter(member.kind for member in self.members)

    @cached_property
    def gaps(self) -> list[tuple[str, int, str]]:
        """What went unchecked: the rule, how often, and why. Reasons that differ only in numbers and names are one."""
        alike: dict[tuple[str, str], list[Check]] = {}
        for check in self.checks:
            if check.finding.status == "unchecked":
                alike.setdefault((check.rule, wording(check.finding.text)), []).append(check)
        return sorted((rule, len(checks), checks[0].message) for (rule, _), checks in alike.items())

    @property
    def verdict(self) -> Status:
        """The worst open issue; without one, `unchecked` unless every check was made."""
        standing = [issue.status for issue in self.issues if issue.state in ("new", "active")]
        return worst([*standing, "unchecked" if self.totals["unchecked"] or not self.checks else "pass"])
