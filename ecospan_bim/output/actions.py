"""What to do, and who should do it: the list that the terminal, the report and the workbook all open with."""

import re
from typing import NamedTuple

from ..checks.catalogue import RULES
from ..results import Issue, Results
from ..units import render
from .phrases import is_open

_BRIEF_LENGTH = 140
"""Characters. A fix in brief has as many whole sentences as fit in this, and at least one."""
_PLACE_IN_TITLE = re.compile(r"(.+?) \(((?:[^()]|\([^()]*\))+)\)")
_FLOORS = re.compile(r"\d+ floors")
_SENTENCE_END = re.compile(r"(?<=\.) (?=[A-Z])")


class OpenAction(NamedTuple):
    """An open issue. `fix` is the proven change, the job if it is unchecked work, or else the rule's advice."""

    issue: Issue
    number: int
    fault: str
    """Its title, without the place."""
    place: str
    fix: str

    @property
    def is_unchecked(self) -> bool:
        return self.issue.status == "unchecked"

    @property
    def is_advice(self) -> bool:
        return not self.issue.changes and not self.is_unchecked

    @property
    def brief(self) -> str:
        """The fix for a line that has no room for the title. Advice is general, so the fault stands before it."""
        if self.is_advice and not self.issue.elements and self.issue.description:
            return self.issue.description  # That of a setting says what was probably meant.
        if self.is_advice:
            return f"{self.fault}. Not proven: {self.fix}"
        text, *rest = _SENTENCE_END.split(self.fix)
        while rest and len(text) + len(rest[0]) < _BRIEF_LENGTH:
            text += f" {rest.pop(0)}"
        return f"{text} [...]" if rest else text


def actions(results: Results) -> list[OpenAction]:
    """The most pressing first, and unchecked work last."""
    found = [
        OpenAction(issue, issue.number or position, *_fault_and_place(issue), render(_fix(issue), results.units))
        for position, issue in enumerate(results.issues, 1)
        if is_open(issue)
    ]
    return sorted(found, key=lambda action: action.is_unchecked)


def after_the_fixes(results: Results) -> str:
    """What would remain if every proven fix were made, or nothing."""
    return results.fixes_together.sentence if results.fixes_together else ""


def _fault_and_place(issue: Issue) -> tuple[str, str]:
    """A title ends with its place, in brackets, unless a person has rewritten it."""
    title = issue.title or issue.rule
    if not issue.elements:
        return title, "Settings"
    parts = _PLACE_IN_TITLE.fullmatch(title)
    if parts and (_FLOORS.match(parts[2]) or (issue.storey and issue.storey in parts[2])):
        return parts[1], parts[2]
    return title, ", ".join(filter(None, (issue.storey, issue.grid and f"grid {issue.grid}")))


def _fix(issue: Issue) -> str:
    if issue.changes or issue.rule not in RULES:
        return issue.fix
    if issue.status != "unchecked":
        return RULES[issue.rule].advice
    return issue.fix if issue.is_task else f"Not resolved, but no longer checked: {issue.title}."
