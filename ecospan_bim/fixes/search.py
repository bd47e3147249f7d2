"""For each issue, the smallest simple change that is proven to clear it."""

from collections import defaultdict
from typing import Any

from ..analysis import Analysis, Progress
from ..checks.catalogue import RULES
from ..checks.proposals.catalogue import PROPOSERS, follow_up
from ..checks.proposals.request import FixRequest
from ..checks.proposals.steps import Proposal
from ..checks.proposals.words import listed
from ..model.members import Member
from ..results import Issue
from ..summary.build import Summary
from ..units import render
from .offer import Fix, offer
from .proof import CheckKey, Outcome, Prover

_LEAST_WORK, _WORK_PER_CHECK = 200_000, 6
"""The sites that may be judged again for all fixes, so that a very faulty building is not checked many times over."""
_TOO_MANY = "No change was tried, as the model has too many issues. Mend the earlier ones and check again."


def add_fixes(analysis: Analysis, summary: Summary, progress: Progress) -> None:
    """Sets each issue's `fix` and `changes`. An issue that an earlier one's fix clears shares that fix."""
    results = summary.results
    placed = (issue for issue in results.issues if issue.members)  # No change to the model mends a setting.
    needs = {issue: frozenset((check.rule, summary.sites[check].key) for check in issue.checks) for issue in placed}
    prover, most = Prover(analysis), max(_LEAST_WORK, _WORK_PER_CHECK * len(results.checks))
    clearing: dict[CheckKey, list[Fix]] = defaultdict(list)
    fixes: dict[Issue, Fix] = {}
    offered: dict[tuple[Member, str], Any] = {}
    for count, (issue, needed) in enumerate(needs.items()):
        progress("Proving fixes", count / len(needs))
        if earlier := next((fix for fix in clearing[next(iter(needed))] if fix.cleared >= needed), None):
            fixes[issue] = earlier
            continue
        sites = [summary.sites[check] for check in issue.checks]
        request = FixRequest(analysis.loads, analysis.cases, analysis.judge, issue.rule, sites, offered)
        found = _search(prover, request, issue, needed) if prover.work <= most else _TOO_MANY
        if isinstance(found, str):
            issue.fix = f"{render(found, results.units)} In general: {RULES[issue.rule].advice}"
            continue
        fixes[issue] = found
        offered |= {(step.member, step.name): step.value for step in found.proposal.steps if step.action == "input"}
        for key in found.cleared:
            clearing[key].append(found)
    offer(fixes, needs, analysis.framing, summary)


def _search(prover: Prover, request: FixRequest, issue: Issue, needed: frozenset[CheckKey]) -> Fix | str:
    """A fix, or the sentence that says what was tried."""
    tried, nearest = dict[str, None](), ""
    for what, propose in PROPOSERS.get(issue.rule, ()):
        for proposal in propose(request):
            tried[what] = None
            if not proposal or not proposal.steps:
                continue
            proposal, outcome = _proved(prover, proposal, needed)
            if outcome.cleared >= needed and not outcome.worse:
                return Fix(issue, proposal, outcome.cleared)
            if outcome.cleared >= needed and not nearest:
                harmed = listed(sorted({one.rule for one in outcome.worse}))
                nearest = f" This clears it, but makes {harmed} worse: {proposal.text}"
    if tried:
        return f"No simple change works. Tried: {'; '.join(tried)}.{nearest}"
    if any(site.assumption.text for site in request.sites):
        return "No simple change can be proven, as the result rests on what is not modelled."
    return "No simple change can be proven."


def _proved(prover: Prover, proposal: Proposal, needed: frozenset[CheckKey]) -> tuple[Proposal, Outcome]:
    """A proposal that clears the issue, but harms something that has a plain remedy, is tried again with that too."""
    outcome = prover.outcome(proposal.steps)
    if outcome.worse and outcome.cleared >= needed and (more := follow_up(outcome.worse)):
        proposal = Proposal(f"{proposal.text} {more.text}", [*proposal.steps, *more.steps])
        outcome = prover.outcome(proposal.steps)
    return proposal, outcome
