"""Running the rules on a site, and weighing its doubts and its assumption."""

from dataclasses import replace
from operator import attrgetter
from typing import NamedTuple

from ..calc.case import Case
from ..calc.findings import Finding
from ..model.doubt import ANY_RESULT, NO_DOUBTS, Doubt, Doubts
from .catalogue import RULES, Rule, evaluate
from .registry import unchecked
from .site import NO_ASSUMPTION, Assumption, Site

_ONLY_ASSUMED = "The model does not give what this rule holds. Model it, or state it in settings."


class Judgement(NamedTuple):
    """One rule's result. `doubt` is the one that left it unchecked, if any did."""

    rule: Rule
    finding: Finding
    doubt: Doubt | None = None

    @property
    def flagged(self) -> bool:
        return self.finding.status in ("fail", "warning")


class Judge:
    """Remembers its answers, so that like sites are calculated once."""

    def __init__(self) -> None:
        self._known: dict[tuple[Case, Doubts, Assumption], tuple[Judgement, ...]] = {}

    def __call__(self, site: Site) -> tuple[Judgement, ...]:
        return self.case(site.case, site.doubts, site.assumption)

    def case(
        self, case: Case, doubts: Doubts = NO_DOUBTS, assumption: Assumption = NO_ASSUMPTION
    ) -> tuple[Judgement, ...]:
        if (found := self._known.get(key := (case, doubts, assumption))) is None:
            if doubts or assumption != NO_ASSUMPTION:
                found = tuple(_weighed(plain, doubts, assumption) for plain in self.case(case))
            else:
                found = tuple(Judgement(RULES[name], finding) for name, finding in evaluate(case).items())
            self._known[key] = found
        return found


def _weighed(plain: Judgement, doubts: Doubts, assumption: Assumption) -> Judgement:
    rule, finding, _ = plain
    touching = (doubt for doubt in doubts if (rule.name in doubt.rules if doubt.rules else rule.loading))
    voiding = [doubt for doubt in touching if finding.status in doubt.voids]
    if doubt := min(voiding, key=attrgetter("rank"), default=None):
        withheld = unchecked(doubt.reason) if doubt.voids == ANY_RESULT else _unchecked(finding, doubt.reason)
        return Judgement(rule, withheld, doubt)
    if assumption.text and plain.flagged:
        return Judgement(rule, replace(finding, status="warning", text=f"{finding.text} {assumption.text}"))
    if rule.name in assumption.unsure and finding.status == "pass":
        return Judgement(rule, _unchecked(finding, _ONLY_ASSUMED))
    return plain


def _unchecked(finding: Finding, reason: str) -> Finding:
    """It keeps its workings, which show what is known."""
    return replace(finding, status="unchecked", text=reason, demand=None, capacity=None, compared=True)
