"""Proving a fix: making it, surveying all that it can reach, and holding each result against the building's."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, fields

from ..analysis import Survey
from ..checks.site import Site
from ..errors import InvalidValueError
from ..framing.slabs.floors import Floor
from ..model.members import Member
from ..results import SEVERITY, Check, Finding
from .nearby import Nearby
from .steps import Edit, Step, made
from .trial import Trial

_GROWTH = 1.02
"""A check that is already over its limit may go this much further, as rounding a designation up can take it."""


@dataclass
class Outcome:
    """`cleared` holds the building's failures and warnings that now pass, or no longer apply."""

    cleared: set[Check] = field(default_factory=set)
    worse: list[tuple[str, Member | None, Finding]] = field(default_factory=list)
    """The rule, the member unless it is a new one, and the finding."""


def is_worse(now: Finding, was: Finding | None) -> bool:
    if was is None or now.status != was.status:
        return SEVERITY[now.status] > SEVERITY[was.status if was else "pass"]
    return now.status in ("fail", "warning") and now.unit == was.unit and _excess(now) > _GROWTH * _excess(was) + 1e-9


def _excess(finding: Finding) -> float:
    return finding.ratio or finding.demand or 0.0


class Prover:
    """`work` counts the cases that it has surveyed."""

    def __init__(self, survey: Survey) -> None:
        self.survey, self.nearby, self.work = survey, Nearby(survey.frame), 0
        self._outcomes: dict[object, Outcome] = {}
        self._flagged: dict[Member, list[Check]] = defaultdict(list)
        for check, subject in survey.subjects.items():
            for member in {*subject.members, *([subject.wall.line.member] if subject.wall else ())}:
                self._flagged[member].append(check)

    def outcome(self, steps: Sequence[Step]) -> Outcome:
        if any(map(self._strands_a_wall, steps)):
            return Outcome()
        if (key := tuple((step.member, step.what) for step in steps)) not in self._outcomes:
            with made(steps) as edit, _floors_redrawn(self.survey.frame.floors, edit):
                try:
                    self._outcomes[key] = self._compare(Trial(self.survey, self.nearby, edit), edit)
                except InvalidValueError:  # The change leads to a case that makes no physical sense.
                    self._outcomes[key] = Outcome()
        return self._outcomes[key]

    def _strands_a_wall(self, step: Step) -> bool:
        """What each stud stands on is not looked for again, so a member that carries one must stay."""
        feeds = self.survey.path.feeds.get(step.member, ())
        goes = step.action == "move" or step.name in ("delete", "levels")
        return goes and any(feed.source in self.survey.frame.walls_of for feed in feeds)

    def _compare(self, trial: Trial, edit: Edit) -> Outcome:
        survey, outcome, remaining = self.survey, Outcome(), set()
        for subject in trial.subjects():
            self.work += 1
            for rule, finding, _ in survey.judge(subject):
                if finding.status == "pass":
                    continue
                about = subject.members[0]
                was = self._before(rule.name, subject, edit)
                if about in edit.added:  # It may be as unchecked as the one that it copies, and no worse.
                    if finding.status != "unchecked" or not was or was.status == "pass":
                        outcome.worse.append((rule.name, None, finding))
                elif is_worse(finding, was.finding if was else None) or (
                    finding.status != "unchecked" and was in remaining
                ):
                    outcome.worse.append((rule.name, about, finding))
                if about not in edit.added:
                    remaining.add(was)
        flagged = {check for member in trial.members() for check in self._flagged.get(member, ())}
        outcome.cleared = {check for check in flagged - remaining if trial.covers(survey.subjects[check])}
        return outcome

    def _before(self, rule: str, subject: Site, edit: Edit) -> Check | None:
        """The building's check that this one takes the place of."""
        reported = self.survey.reported
        members = [reported.get(edit.added.get(member, member)) for member in subject.members[:2]]
        checks = [check for check in members[0].checks if check.rule == rule] if members[0] else []
        same = [check for check in checks if list(check.members[:2]) == members]
        if rule == "mep.joist-opening" or (same and subject.members[0].kind != "slab"):
            checks = same
        here = subject.location or (0, 0, 0)
        return min(checks, key=lambda check: math.dist(check.location or here, here), default=None)


@contextmanager
def _floors_redrawn(floors: list[Floor], edit: Edit) -> Iterator[None]:
    """Has the floors whose slabs were redrawn forget their outlines for a while."""
    saved = [(floor, dict(vars(floor))) for floor in floors if floor.slab in edit.boxes]
    try:
        for floor, state in saved:
            floor.__dict__ = {one.name: state[one.name] for one in fields(floor)}
        yield
    finally:
        for floor, state in saved:
            floor.__dict__ = state
