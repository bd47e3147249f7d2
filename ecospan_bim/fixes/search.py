"""A proven fix for each issue, the most pressing first."""

from collections import defaultdict
from collections.abc import Hashable
from typing import Any

from ..analysis import Analysis, Progress
from ..checks.catalogue import RULES
from ..checks.proposals.parts import Fault
from ..checks.proposals.steps import Proposal
from ..model.members import Member
from ..results import Issue
from ..summary.build import Summary
from ..units import render
from .issue_search import IssueSearch
from .offer import Fix, Needs, offer
from .proof import CheckKey, Prover
from .together import all_at_once, prove_together

_LEAST_WORK, _WORK_PER_CHECK = 200_000, 6
"""The sites that may be judged again for all fixes, so that a very faulty building is not checked many times over."""
_TOO_MANY = "No change was tried, as the model has too many issues. Mend the earlier ones and check again."


def add_fixes(analysis: Analysis, summary: Summary, progress: Progress) -> None:
    """Sets each issue's `fix`, `changes` and `trade`, and what the fixes do together."""
    results = summary.results
    placed = (issue for issue in results.issues if issue.members)  # No change to the model mends a setting.
    needs = {issue: frozenset((check.rule, summary.sites[check].key) for check in issue.checks) for issue in placed}
    found = _Fixes(Prover(analysis), needs, summary)
    for count, issue in enumerate(needs):
        progress("Proving fixes", count / len(needs))
        found.seek(issue)
    found.seek_remedies()
    fixes = {issue: found.fixes[issue] for issue in needs if issue in found.fixes}
    for issue in (one for one in needs if one not in fixes):
        why = found.searches[issue].what_was_tried() if issue in found.searches else _TOO_MANY
        issue.fix = f"{render(why, results.units)} In general: {RULES[issue.rule].advice}"
    offer(fixes, needs, analysis.framing, summary)
    if fixes:
        results.fixes_together = prove_together(found.prover, fixes, needs, summary)


class _Fixes:
    """The fixes found so far. An issue that another's fix clears shares that fix."""

    def __init__(self, prover: Prover, needs: Needs, summary: Summary) -> None:
        self.prover, self._needs, self._summary = prover, needs, summary
        self.fixes: dict[Issue, Fix] = {}
        self.searches: dict[Issue, IssueSearch] = {}
        self._clearing: dict[CheckKey, list[Fix]] = defaultdict(list)
        self._offered: dict[tuple[Member, str], Any] = {}
        self._remembered: dict[Hashable, Any] = {}

    def seek(self, issue: Issue) -> None:
        if not self._shares_a_fix(issue) and self._may_go_on():
            faults = [Fault(check.rule, self._summary.sites[check]) for check in issue.checks]
            self.searches[issue] = IssueSearch(self.prover, faults, self._offered, self._remembered)
            self._keep(issue, self.searches[issue].fix())

    def seek_remedies(self) -> None:
        """A fix that must mend its own harm is long. None is sought for an issue that the others clear together."""
        unfixed = [issue for issue in self.searches if issue not in self.fixes and not self._shares_a_fix(issue)]
        cleared = self.prover.outcome(all_at_once(self.fixes.values())[0]).cleared if unfixed else frozenset()
        for issue in unfixed:
            if not self._shares_a_fix(issue) and not cleared >= self._needs[issue] and self._may_go_on():
                self._keep(issue, self.searches[issue].fix_with_remedies())

    def _may_go_on(self) -> bool:
        return self.prover.work <= max(_LEAST_WORK, _WORK_PER_CHECK * len(self._summary.results.checks))

    def _shares_a_fix(self, issue: Issue) -> bool:
        needed = self._needs[issue]
        if shared := next((fix for fix in self._clearing[next(iter(needed))] if fix.cleared >= needed), None):
            self.fixes[issue] = shared
        return shared is not None

    def _keep(self, issue: Issue, proposal: Proposal | None) -> None:
        if proposal:
            self.fixes[issue] = fix = Fix(issue, proposal, self.prover.outcome(proposal.steps).cleared)
            self._offered |= {(step.member, step.name): step.value for step in proposal.steps if step.action == "input"}
            for key in fix.cleared:
                self._clearing[key].append(fix)
