"""What a check of a building finds. Every output presents this one object."""

from __future__ import annotations

import json
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import UTC, datetime
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from ..calc.findings import SEVERITY as SEVERITY
from ..calc.findings import Finding as Finding
from ..calc.findings import Status as Status
from ..calc.findings import worst as worst
from ..calc.workings import Workings
from ..units import System, wording
from .loads import Balance, SourceLoad

if TYPE_CHECKING:  # The calculators use this module, and start faster without numpy.
    from ..bcf.record import Record
    from ..bcf.topics import Project, Topic
    from ..model.files import ModelFile
    from ..model.members import GridLine, Storey
    from ..model.shapes.solid import Body, Point
    from .takeoff import BillItem, Checklist, Mark
    from .walls import WallResult

State = Literal["new", "active", "accepted", "resolved", "missing"]

PRIORITIES = ("Critical", "Major", "Normal", "Minor")


class Reaction(NamedTuple):
    """The service load, in kips, that a member puts on one support. It is None where some of it is not known."""

    goes_to: Literal["member", "ground", "stranded"]
    support: MemberResult | None
    dead: float | None
    live: float | None
    location: Point


class FloorLevel(NamedTuple):
    """A floor as a builder names it. No two in a building have one name."""

    name: str
    level: float


@dataclass(slots=True, eq=False)
class MemberResult:
    """A member as measured. Only `guid` and `file` together identify an element.

    `measures` is ready for JSON, and a key ends in its unit (`span_in`). `step_id` is the element's
    line number (#id) in `files[file_index]`. Several members share one element where a wall is
    modelled as many solids.
    """

    guid: str
    kind: str
    name: str
    storey: str = ""
    file: str = ""
    file_index: int = 0
    step_id: int = 0
    body: Body | None = None
    measures: dict[str, Any] = field(default_factory=dict)
    checks: list[Check] = field(default_factory=list, repr=False)
    """The checks that are about this member."""
    copies: tuple[tuple[int, int, str], ...] = ()
    """The file index, line number and GlobalId of the same member in other files."""
    openings: tuple[Body, ...] = ()
    """A slab's opening elements, which are not cut out of its body."""
    floor: str = ""
    """The floor that it carries, which is the name that people see. `storey` is where the model files it."""
    sources: tuple[SourceLoad, ...] = field(default=(), repr=False)
    """Where the load that it carries comes from."""
    reactions: tuple[Reaction, ...] = field(default=(), repr=False)
    """Where that load goes."""

    @property
    def status(self) -> Status | None:
        return worst(check.status for check in self.checks) if self.checks else None

    @property
    def utilisation(self) -> float | None:
        """The greatest ratio of a load effect to its limit. Detailing rules do not count."""
        return max((r for c in self.checks if c.loading and (r := c.ratio) is not None), default=None)

    @property
    def governing(self) -> Check | None:
        return max(self.checks, key=lambda c: (SEVERITY[c.status], c.loading, c.ratio or 0), default=None)


@dataclass(slots=True, eq=False)
class Check:
    """One rule applied at one place. `members[0]` is the member that it is about."""

    rule: str
    finding: Finding
    message: str
    clause: str
    loading: bool = False
    """Whether the ratio compares a load effect with its limit."""
    members: tuple[MemberResult, ...] = ()
    location: Point | None = None
    origins: Mapping[str, str] = field(default_factory=dict, repr=False)
    """Where each field of the case came from. Checks of one case share this mapping."""

    @property
    def status(self) -> Status:
        return self.finding.status

    @property
    def elements(self) -> list[str]:
        return list({member.guid: None for member in self.members})

    @property
    def demand(self) -> float | None:
        return self.finding.demand

    @property
    def capacity(self) -> float | None:
        return self.finding.capacity

    @property
    def unit(self) -> str:
        return self.finding.unit

    @property
    def ratio(self) -> float | None:
        return self.finding.ratio

    @property
    def workings(self) -> Workings:
        return self.finding.workings

    @property
    def sources(self) -> dict[str, str]:
        """Where each input came from: measured, a property, a name, a setting or a default."""
        return {term.field: self.origins.get(term.field, "default") for term in self.workings.terms if term.field}


@dataclass(frozen=True, slots=True)
class Change:
    """One step of a proven fix. To `move`, `value` is a vector in inches. For an `input`, `name` is an
    `Ecospan_Input` property. To `remodel`, `name` says what must be drawn differently, and `value` how."""

    action: Literal["move", "input", "remodel"]
    members: tuple[MemberResult, ...]
    name: str = ""
    value: Any = None


@dataclass(frozen=True, slots=True)
class Remark:
    """A comment on an issue, by a person or by an earlier run."""

    author: str
    date: datetime
    text: str


@dataclass(slots=True, eq=False)
class Issue:
    """One cause that somebody should act on. `checks[0]` is its worst check, and `members[0]` its cause.

    A resolved or missing issue has no checks, and only those of its members that are still in the model.
    """

    id: str
    rule: str
    status: Status
    title: str
    description: str = ""
    fix: str = ""
    state: State = "new"
    priority: str = "Normal"
    storey: str = ""
    grid: str = ""
    trade: str = ""
    assignee: str = ""
    due: str = ""
    checks: tuple[Check, ...] = ()
    members: tuple[MemberResult, ...] = ()
    location: Point | None = None
    changes: tuple[Change, ...] = ()
    """The fix as data. It is empty unless the rules were run again with it, and it cleared the issue."""
    reason: str = ""
    """Why it was accepted."""
    accepted_by: str = ""
    change: str = ""
    """A sentence on what changed since the previous run, if anything did."""
    comments: tuple[Remark, ...] = ()
    recorded: tuple[str, ...] = ()
    """The GlobalIds of an issue that is no longer found, whether they are in the model or not."""
    record: Record | None = field(default=None, repr=False)
    """What the next run must know of it."""
    topic: Topic | None = field(default=None, repr=False)
    """Its status, comments and viewpoints so far, and whatever else people gave it."""

    @property
    def elements(self) -> list[str]:
        return list(dict.fromkeys(self.recorded or (member.guid for member in self.members)))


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
    """What did not go as the acceptances in settings asked. These are among the assumptions too."""
    units: System = "US"
    author: str = "checker@ecospan-bim.invalid"
    map_coordinates: bool = False
    """Whether BCF cameras are written in map coordinates."""
    created: datetime = field(default_factory=lambda: datetime.now(UTC).replace(microsecond=0))
    floors: list[FloorLevel] = field(default_factory=list)
    """From the bottom up."""
    balance: Balance = field(default_factory=Balance)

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
