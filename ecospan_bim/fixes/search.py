"""For each issue, the smallest simple change that is proven to clear it."""

from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from ..analysis import Survey
from ..checks.catalogue import RULES
from ..checks.joists.fixes import designations
from ..model.members import Joist, Member
from ..results import Change, Check, Issue
from ..units import render
from .catalogue import PROPOSERS
from .proof import Outcome, Prover
from .request import FixRequest
from .steps import Proposal, Step, numbers, remodel
from .words import listed, some

_LEAST_WORK, _WORK_PER_CHECK = 40_000, 2
"""The cases that may be surveyed for all fixes, so that a very faulty building is not checked many times over."""


@dataclass(eq=False)
class _Fix:
    issue: Issue
    proposal: Proposal
    cleared: set[Check]


def add_fixes(survey: Survey, progress: Callable[[str, float], None]) -> None:
    """Sets each issue's `fix` and `changes`. An issue that an earlier one's fix clears shares that fix."""
    if not (issues := survey.results.issues):
        return
    prover, most = Prover(survey), max(_LEAST_WORK, _WORK_PER_CHECK * len(survey.results.checks))
    clearing: dict[Check, list[_Fix]] = defaultdict(list)
    fixes: dict[Issue, _Fix] = {}
    offered: dict[tuple[Member, str], object] = {}
    for count, issue in enumerate(issues):
        progress("Proving fixes", count / len(issues))
        advice = RULES[issue.rule].advice
        found: _Fix | str | None = next((f for f in clearing[issue.checks[0]] if f.cleared >= {*issue.checks}), None)
        if not found and prover.work > most:
            found = "No change was tried, as the model has too many issues. Mend the earlier ones and check again."
        if isinstance(found := found or _search(prover, issue, offered), str):
            issue.fix = f"{found} In general: {advice}"
            continue
        fixes[issue] = found
        if found.issue is issue:
            offered |= {(s.member, s.name): s.value for s in found.proposal.steps if s.action == "input"}
            for check in found.cleared:
                clearing[check].append(found)
    _write(survey, fixes)


def _search(prover: Prover, issue: Issue, offered: dict[tuple[Member, str], object]) -> _Fix | str:
    """A fix, or the sentence that says what was tried."""
    survey, tried, nearest = prover.survey, dict[str, None](), ""
    job = FixRequest(survey, prover.nearby, issue.rule, [survey.subjects[check] for check in issue.checks], offered)
    for what, propose in PROPOSERS.get(issue.rule, ()):
        for proposal in propose(job):
            tried[what] = None
            if not proposal or not proposal.steps:
                continue
            proposal, outcome = _proved(prover, issue, proposal)
            if outcome.cleared >= {*issue.checks}:
                if not outcome.worse:
                    return _Fix(issue, proposal, outcome.cleared)
                harmed = listed(sorted({rule for rule, _, _ in outcome.worse}))
                nearest = nearest or f" This clears it, but makes {harmed} worse: {proposal.text}"
    if tried:
        return render(f"No simple change works. Tried: {'; '.join(tried)}.{nearest}", survey.results.units)
    assumed = any(subject.caveat.text for subject in job.subjects)
    return f"No simple change can be proven{', as the result rests on what is not modelled' * assumed}."


def _proved(prover: Prover, issue: Issue, proposal: Proposal) -> tuple[Proposal, Outcome]:
    """Where all that is left is that some joists now carry more than they are designated for, designates them anew."""
    outcome = prover.outcome(proposal.steps)
    needs = {
        member: str(found.reported["required_designation"])
        for rule, member, found in outcome.worse
        if rule == "joist.designation" and member and found.unit == "plf"
    }
    if not needs or len(needs) < len(outcome.worse) or not outcome.cleared >= {*issue.checks}:
        return proposal, outcome
    steps, names = designations(needs)
    more = f"Then designate {some(len(needs), 'joist')} that will carry more floor load as {names}."
    proposal = Proposal(f"{proposal.text} {more}", [*proposal.steps, *steps])
    return proposal, prover.outcome(proposal.steps)


def _write(survey: Survey, fixes: dict[Issue, _Fix]) -> None:
    shared = Counter(fixes.values())
    setting: dict[object, dict[object, _Fix]] = defaultdict(dict)
    for fix in shared:
        for step in (step for step in fix.proposal.steps if step.name != "copy"):
            setting[_target(step)].setdefault(step.what, fix)
    for issue, fix in fixes.items():
        steps, text = fix.proposal.steps, render(fix.proposal.text, survey.results.units)
        joists = [survey.report(step.member) for step in steps if isinstance(steps[0].member, Joist)]
        if fix.issue is not issue and joists and {*joists}.isdisjoint(issue.members):
            text = f'Make the fix for "{fix.issue.title}": {text}'
        if shared[fix] > 1:
            text += f" This one fix clears {shared[fix]} issues."
        rivals = [other for s in steps for what, other in setting[_target(s)].items() if what != s.what]
        if both := next((other for other in rivals if other.cleared >= {*issue.checks}), None):
            text += f' The fix for "{both.issue.title}" clears this too, and takes its place.'
        elif rivals and not all(fix.cleared >= {*other.issue.checks} for other in rivals):
            text += f' The fix for "{rivals[0].issue.title}" changes the same thing: make one, and check again.'
        issue.fix, issue.changes = text, _changes(survey, steps)


def _changes(survey: Survey, steps: Sequence[Step]) -> tuple[Change, ...]:
    alike: dict[object, tuple[Step, list[Member]]] = {}
    for step in steps:
        lines = survey.frame.walls_of.get(member := step.member, ())
        fused = any(m.element is member.element and m is not member for line in lines for m in line.members)
        if fused and (name := step.name or step.action) in ("move", "copy"):  # The element is a whole wall.
            step = remodel(member, f"{name}_part", at=numbers(member.body.centre), by=step.value)
        alike.setdefault(step.what, (step, []))[1].append(member)
    return tuple(
        Change(step.action, tuple(map(survey.report, members)), step.name, step.value)
        for step, members in alike.values()
    )


def _target(step: Step) -> object:
    """What a step sets: one property or one part of a member."""
    value = step.value if isinstance(step.value, dict) else {}
    return step.member, step.action, step.name, str(value.get("end") or value.get("from") or value.get("at"))
