"""For each issue, the smallest simple change that is proven to clear it, or else several changes joined."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from itertools import chain, zip_longest
from typing import Any

from ..analysis import Analysis, Progress
from ..checks.catalogue import RULES
from ..checks.proposals.catalogue import FOR_THE_CAUSE, LAST_RESORTS, PROPOSERS, Proposer, follow_up
from ..checks.proposals.parts import Fault, parts
from ..checks.proposals.request import FixRequest, JudgedSites
from ..checks.proposals.steps import Proposal
from ..checks.proposals.words import listed
from ..errors import InvalidValueError
from ..model.edit import Edit
from ..model.members import Member
from ..results import Issue
from ..summary.build import Summary
from ..units import render
from .joining import one_after_another, side_by_side
from .offer import Fix, offer
from .proof import CheckKey, Outcome, Prover
from .together import prove_together

_LEAST_WORK, _WORK_PER_CHECK = 200_000, 6
"""The sites that may be judged again for all fixes, so that a very faulty building is not checked many times over."""
_TOO_MANY = "No change was tried, as the model has too many issues. Mend the earlier ones and check again."
_MOST_JOINED = 5
"""A fix of more changes than this, one after another, is a new design."""
_NO_CHANGE = Proposal("", ())


def add_fixes(analysis: Analysis, summary: Summary, progress: Progress) -> None:
    """Sets each issue's `fix`, `changes` and `trade`. An issue that an earlier one's fix clears shares that fix."""
    results = summary.results
    placed = (issue for issue in results.issues if issue.members)  # No change to the model mends a setting.
    needs = {issue: frozenset((check.rule, summary.sites[check].key) for check in issue.checks) for issue in placed}
    prover, most = Prover(analysis), max(_LEAST_WORK, _WORK_PER_CHECK * len(results.checks))
    clearing: dict[CheckKey, list[Fix]] = defaultdict(list)
    fixes: dict[Issue, Fix] = {}
    offered: dict[tuple[Member, str], Any] = {}
    remembered: dict[Hashable, Any] = {}
    for count, (issue, needed) in enumerate(needs.items()):
        progress("Proving fixes", count / len(needs))
        if earlier := next((fix for fix in clearing[next(iter(needed))] if fix.cleared >= needed), None):
            fixes[issue] = earlier
            continue
        faults = [Fault(check.rule, summary.sites[check]) for check in issue.checks]
        search = _Search(prover, faults, offered, remembered)
        found = search.fix() if prover.work <= most else None
        if found is None:
            why = search.what_was_tried() if search.has_run else _TOO_MANY
            issue.fix = f"{render(why, results.units)} In general: {RULES[issue.rule].advice}"
            continue
        fixes[issue] = fix = Fix(issue, found, prover.outcome(found.steps).cleared)
        offered |= {(step.member, step.name): step.value for step in found.steps if step.action == "input"}
        for key in fix.cleared:
            clearing[key].append(fix)
    offer(fixes, needs, analysis.framing, summary)
    if fixes:
        results.fixes_together = prove_together(prover, fixes, needs, summary)


class _Search:
    """The search for one issue's fix. Where no one change clears it all, the next is sought on top of the best."""

    def __init__(
        self,
        prover: Prover,
        faults: Sequence[Fault],
        offered: Mapping[tuple[Member, str], Any],
        remembered: dict[Hashable, Any],
    ) -> None:
        self._prover, self._faults, self._offered, self._remembered = prover, faults, offered, remembered
        self._needed = frozenset((rule, site.key) for rule, site in faults)
        self._tried: dict[str, None] = {}
        self._harmful = ""
        self._made, self._cleared = _NO_CHANGE, frozenset[CheckKey]()
        self.has_run = False

    def fix(self) -> Proposal | None:
        self.has_run = True
        for _ in range(_MOST_JOINED):
            if not self._add_a_change():
                return None
            if self._cleared == self._needed:
                return self._made
        return None

    def _add_a_change(self) -> bool:
        """A change for the cause is taken if it helps at all. Those for single rules then mend what it leaves."""
        made, analysis = self._made, self._prover.edited(self._made.steps)
        faults = self._left(analysis, self._cleared)
        whole = self._request(analysis, faults)
        self._take_the_best(self._changes(FOR_THE_CAUSE, [whole]))
        if self._made is made:
            by_rule = ([self._request(analysis, part) for part in places] for places in parts(faults))
            changes = (self._changes(PROPOSERS.get(requests[0].rule, ()), requests) for requests in by_rule)
            self._take_the_best(chain(chain.from_iterable(changes), self._changes(LAST_RESORTS, [whole])))
        return self._made is not made

    def _take_the_best(self, changes: Iterable[Proposal]) -> None:
        """The first change that clears the rest, or else the one that clears the most. It may harm nothing."""
        made, cleared = self._made, self._cleared
        best = made, cleared
        for change in changes:
            if not (joined := one_after_another(made, change, self._prover.baseline.building)):
                continue
            proposal, outcome = self._proved(joined, cleared)
            now = outcome.cleared & self._needed
            if outcome.worse:
                if now == self._needed and not self._harmful:
                    harmed = listed(sorted({one.rule for one in outcome.worse}))
                    self._harmful = f" This clears it, but makes {harmed} worse: {proposal.text}"
            elif len(now) > len(best[1]):
                best = proposal, now
                if now == self._needed:
                    break
        self._made, self._cleared = best

    def _proved(self, proposal: Proposal, before: frozenset[CheckKey]) -> tuple[Proposal, Outcome]:
        """A proposal that helps, but harms something that has a plain remedy, is tried again with that too."""
        outcome = self._prover.outcome(proposal.steps)
        if outcome.worse and outcome.cleared & self._needed > before and (more := follow_up(outcome.worse)):
            proposal = proposal._replace(text=f"{proposal.text} {more.text}", steps=[*proposal.steps, *more.steps])
            outcome = self._prover.outcome(proposal.steps)
        return proposal, outcome

    def _left(self, analysis: Analysis, cleared: frozenset[CheckKey]) -> list[Fault]:
        """The faults that are not cleared, at their sites in an edited building."""
        renewed: dict[CheckKey, list[Fault]] = defaultdict(list)
        for site, judgements in (one for owner in analysis.renewed for one in analysis.judged.get(owner, ())):
            for judgement in judgements:
                if judgement.flagged:
                    renewed[judgement.rule.name, site.key].append(Fault(judgement.rule.name, site))
        standing = [fault for fault in self._faults if (fault.rule, fault.site.key) not in cleared]
        now = (one for fault in standing for one in renewed.get((fault.rule, fault.site.key), [fault]))
        return list({(one.rule, id(one.site)): one for one in now}.values())

    def _changes(self, proposers: Iterable[Proposer], requests: Sequence[FixRequest]) -> Iterator[Proposal]:
        """Where a rule's sites lie at several places, each place is given the same kind of change."""
        for what, propose in proposers:
            for choice in zip_longest(*map(propose, requests)):
                self._tried[what] = None
                pairs = zip(requests, choice, strict=True)
                if placed := [(request.floor, one) for request, one in pairs if one and one.steps]:
                    yield side_by_side(placed)

    def _request(self, analysis: Analysis, faults: Sequence[Fault]) -> FixRequest:
        def trial(steps: Edit) -> JudgedSites:
            if not steps:
                return analysis.judged
            joined = one_after_another(self._made, Proposal("Trial.", steps), self._prover.baseline.building)
            try:
                return self._prover.edited(joined.steps).judged if joined else {}
            except InvalidValueError:  # The steps lead to a case that makes no physical sense.
                return {}

        rule, sites = faults[0].rule, [fault.site for fault in faults]
        return FixRequest(
            analysis.loads, analysis.cases, analysis.judge, rule, sites, self._offered, self._remembered, trial
        )

    def what_was_tried(self) -> str:
        if not self._tried:
            assumed = any(fault.site.assumption.text for fault in self._faults)
            return (
                f"No simple change can be proven{', as the result rests on what is not modelled' if assumed else ''}."
            )
        text = f"No simple change works. Tried: {'; '.join(self._tried)}.{self._harmful}"
        if self._cleared and not self._harmful:
            left = listed(sorted({rule for rule, _ in self._needed - self._cleared}))
            share = f"{len(self._cleared)} of its {len(self._needed)} checks"
            text += f" This clears {share}, and leaves {left} to decide: {self._made.text}"
        return text
