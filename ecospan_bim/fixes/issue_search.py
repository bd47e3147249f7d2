"""The search for one issue's fix: the smallest simple change that is proven, or else several changes joined."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from itertools import chain, zip_longest
from typing import Any

from ..analysis import Analysis
from ..checks.proposals.catalogue import FOR_THE_CAUSE, LAST_RESORTS, MENDABLE_HARM, PROPOSERS, Proposer, follow_up
from ..checks.proposals.parts import Fault, parts
from ..checks.proposals.request import FixRequest, JudgedSites
from ..checks.proposals.steps import Proposal
from ..checks.proposals.words import listed
from ..errors import InvalidValueError
from ..model.edit import Edit
from ..model.members import Member
from .joining import one_after_another, side_by_side
from .proof import CheckKey, Outcome, Prover

_MOST_JOINED = 5
"""A fix of more changes than this, one after another, is a new design."""
_MOST_REMEDIES = 4
"""So many changes may be added to mend what a fix makes worse, such as a header, its webs and two walls' studs."""
_NO_CHANGE = Proposal("", ())


class IssueSearch:
    """Where no one change clears the whole issue, the next is sought on top of the best."""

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
        self._harmful: Proposal | None = None
        self._made, self._cleared = _NO_CHANGE, frozenset[CheckKey]()

    def fix(self) -> Proposal | None:
        for _ in range(_MOST_JOINED):
            if not self._add_a_change():
                return None
            if self._cleared == self._needed:
                return self._made
        return None

    def fix_with_remedies(self) -> Proposal | None:
        """The first change that cleared the issue but did harm, with more changes that mend the harm."""
        made = self._harmful
        for _ in range(_MOST_REMEDIES):
            if made and (made := self._less_harmful(made)) and not self._prover.outcome(made.steps).worse:
                return made
        return None

    def _less_harmful(self, made: Proposal) -> Proposal | None:
        worse = self._prover.outcome(made.steps).worse
        if any(one.rule not in MENDABLE_HARM or one.finding.status == "unchecked" for one in worse):
            return None
        flagged = _flagged(self._prover.edited(made.steps))
        faults = [fault for key in dict.fromkeys((one.rule, one.key) for one in worse) for fault in flagged[key]]
        best, least = None, len(worse)
        for joined in chain(*self._changes_after(made, faults)):
            proposal, outcome = self._proved(joined, frozenset())
            if outcome.cleared >= self._needed and len(outcome.worse) < least:
                best, least = proposal, len(outcome.worse)
                if not least:
                    break
        return best

    def _add_a_change(self) -> bool:
        """A change for the cause is taken if it helps at all. Those for single rules then mend what it leaves."""
        made = self._made
        for changes in self._changes_after(made, self._left()):
            self._take_the_best(changes)
            if self._made is not made:
                return True
        return False

    def _changes_after(self, made: Proposal, faults: Sequence[Fault]) -> tuple[Iterator[Proposal], Iterator[Proposal]]:
        """Those for the cause of some faults, and those for each rule's own sites. Each is joined to `made`."""
        analysis, building = self._prover.edited(made.steps), self._prover.baseline.building

        def trial(steps: Edit) -> JudgedSites:
            if not steps:
                return analysis.judged
            joined = one_after_another(made, Proposal("Trial.", steps), building)
            try:
                return self._prover.edited(joined.steps).judged if joined else {}
            except InvalidValueError:  # The steps lead to a case that makes no physical sense.
                return {}

        def request(some: Sequence[Fault]) -> FixRequest:
            rule, sites, shared = some[0].rule, [one.site for one in some], (self._offered, self._remembered)
            return FixRequest(analysis.loads, analysis.cases, analysis.judge, rule, sites, *shared, trial)

        def joined(proposers: Iterable[Proposer], *places: Sequence[Fault]) -> Iterator[Proposal]:
            changes = self._changes(proposers, [request(place) for place in places])
            return filter(None, (one_after_another(made, change, building) for change in changes))

        by_rule = (joined(PROPOSERS.get(places[0][0].rule, ()), *places) for places in parts(faults))
        return joined(FOR_THE_CAUSE, faults), chain(*by_rule, joined(LAST_RESORTS, faults))

    def _take_the_best(self, changes: Iterable[Proposal]) -> None:
        """The first change that clears the rest, or else the one that clears the most. It may harm nothing."""
        before = self._cleared
        for change in changes:
            proposal, outcome = self._proved(change, before)
            cleared = outcome.cleared & self._needed
            if outcome.worse:
                self._harmful = self._harmful or (proposal if cleared == self._needed else None)
            elif len(cleared) > len(self._cleared):
                self._made, self._cleared = proposal, cleared
                if cleared == self._needed:
                    return

    def _proved(self, proposal: Proposal, before: frozenset[CheckKey]) -> tuple[Proposal, Outcome]:
        """A proposal that helps, but harms something that has a plain remedy, is tried again with that too."""
        outcome = self._prover.outcome(proposal.steps)
        if outcome.worse and outcome.cleared & self._needed > before and (more := follow_up(outcome.worse)):
            proposal = proposal._replace(text=f"{proposal.text} {more.text}", steps=[*proposal.steps, *more.steps])
            outcome = self._prover.outcome(proposal.steps)
        return proposal, outcome

    def _left(self) -> list[Fault]:
        """The faults that are not cleared yet, at their sites in the building as it is changed so far."""
        flagged = _flagged(self._prover.edited(self._made.steps))
        standing = [fault for fault in self._faults if (fault.rule, fault.site.key) not in self._cleared]
        now = (one for fault in standing for one in flagged.get((fault.rule, fault.site.key), [fault]))
        return list({(one.rule, id(one.site)): one for one in now}.values())

    def _changes(self, proposers: Iterable[Proposer], requests: Sequence[FixRequest]) -> Iterator[Proposal]:
        """Where a rule's sites lie at several places, each place is given the same kind of change."""
        for what, propose in proposers:
            for choice in zip_longest(*map(propose, requests)):
                self._tried[what] = None
                pairs = zip(requests, choice, strict=True)
                if placed := [(request, one) for request, one in pairs if one and one.steps]:
                    yield side_by_side(placed)

    def what_was_tried(self) -> str:
        if not self._tried:
            assumed = any(fault.site.assumption.text for fault in self._faults)
            why = ", as the result rests on what is not modelled" if assumed else ""
            return f"No simple change can be proven{why}."
        text = f"No simple change works. Tried: {'; '.join(self._tried)}."
        if self._harmful:
            harmed = listed(sorted({one.rule for one in self._prover.outcome(self._harmful.steps).worse}))
            return f"{text} This clears it, but makes {harmed} worse: {self._harmful.text}"
        if self._cleared:
            left = listed(sorted({rule for rule, _ in self._needed - self._cleared}))
            share = f"{len(self._cleared)} of its {len(self._needed)} checks"
            return f"{text} This clears {share}, and leaves {left} to decide: {self._made.text}"
        return text


def _flagged(edited: Analysis) -> dict[CheckKey, list[Fault]]:
    """What fails or warns at the sites that an edit reached."""
    found: dict[CheckKey, list[Fault]] = defaultdict(list)
    for site, judgements in (one for owner in edited.renewed for one in edited.judged.get(owner, ())):
        for judgement in judgements:
            if judgement.flagged:
                found[judgement.rule.name, site.key].append(Fault(judgement.rule.name, site))
    return found
