"""Writing proven fixes into their issues, in words and as data."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass

from ..checks.proposals.steps import Proposal, numbers, remodel, serving_both
from ..checks.proposals.trades import trade_of
from ..framing.record import Framing
from ..model.edit import Edit, EditStep
from ..model.members import Joist, Member
from ..results import Change, Issue
from ..summary.build import Summary
from ..units import render
from .joining import target
from .proof import CheckKey

Needs = Mapping[Issue, frozenset[CheckKey]]
"""The checks that must clear for each issue."""


@dataclass(frozen=True, eq=False)
class Fix:
    """A proposal that was proven for one `issue`. It may clear others too."""

    issue: Issue
    proposal: Proposal
    cleared: frozenset[CheckKey]


def offer(fixes: Mapping[Issue, Fix], needs: Needs, framing: Framing, summary: Summary) -> None:
    issues_cleared = Counter(fixes.values())
    setting: dict[Hashable, dict[Hashable, Fix]] = defaultdict(dict)
    for fix in issues_cleared:
        for step in (step for step in fix.proposal.steps if step.name != "copy"):
            setting[target(step)].setdefault(step.what, fix)
    for issue, fix in fixes.items():
        steps, text = fix.proposal.steps, render(fix.proposal.text, summary.results.units)
        moves_joists = isinstance(steps[0].member, Joist)
        if (
            fix.issue is not issue
            and moves_joists
            and {summary.members(s.member) for s in steps}.isdisjoint(issue.members)
        ):
            text = f'Make the fix for "{fix.issue.title}": {text}'
        if issues_cleared[fix] > 1:
            text += f" This one fix clears {issues_cleared[fix]} issues."
        rivals = [other for step in steps for what, other in setting[target(step)].items() if what != step.what]
        issue.fix, issue.changes = text + _about_rivals(issue, fix, rivals, needs), _changes(steps, framing, summary)
        issue.trade = trade_of(fix.proposal)


def _about_rivals(issue: Issue, fix: Fix, rivals: Sequence[Fix], needs: Needs) -> str:
    """A rival is the fix of another issue, which sets the same thing to another value."""
    if both := next((other for other in rivals if other.cleared >= needs[issue]), None):
        return f' The fix for "{both.issue.title}" clears this too, and takes its place.'
    if all(fix.cleared >= needs[other.issue] for other in rivals):
        return ""
    mine = {target(step): step for step in fix.proposal.steps}
    if all(serving_both(mine.get(target(step), step), step) for other in set(rivals) for step in other.proposal.steps):
        return f' Where the fix for "{rivals[0].issue.title}" gives another size, use the greater.'
    return f' The fix for "{rivals[0].issue.title}" changes the same thing: make one, and check again.'


def _changes(edit: Edit, framing: Framing, summary: Summary) -> tuple[Change, ...]:
    alike: dict[Hashable, tuple[EditStep, list[Member]]] = {}
    for step in edit:
        member, name = step.member, step.name or step.action
        pieces = (piece for line in framing.lines_of(member) for piece in line.members)
        if name in ("move", "copy") and any(one.element is member.element and one is not member for one in pieces):
            step = remodel(member, f"{name}_part", at=numbers(member.body.centre), by=step.value)  # Of a whole wall.
        alike.setdefault(step.what, (step, []))[1].append(member)
    return tuple(
        Change(step.action, tuple(map(summary.members, members)), step.name, step.value)
        for step, members in alike.values()
    )
