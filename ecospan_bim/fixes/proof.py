"""Proving a fix: analysing the building with it, and holding each result against the one that it replaces."""

from collections import defaultdict
from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field
from itertools import zip_longest

from ..analysis import Analysis, JudgedSite, reanalyse
from ..calc.findings import SEVERITY, Finding
from ..checks.proposals.request import Worsening, excess, is_worse
from ..checks.site import Site
from ..errors import InvalidValueError
from ..model.edit import Edit

CheckKey = tuple[str, Hashable]
"""A rule's name, and the key of a site."""
_NotPassed = dict[CheckKey, list[tuple[Finding, Site]]]


@dataclass(frozen=True)
class Outcome:
    """`cleared` holds the failures and warnings that now pass, or no longer apply."""

    cleared: frozenset[CheckKey] = frozenset()
    worse: list[Worsening] = field(default_factory=list)
    analysed: bool = True


class Prover:
    """Tries each distinct edit once. `work` counts the sites that were judged again."""

    def __init__(self, baseline: Analysis) -> None:
        self.baseline, self.work = baseline, 0
        self._outcomes: dict[Hashable, Outcome] = {}
        self._latest: tuple[Hashable, Analysis] = (), baseline

    def edited(self, edit: Edit) -> Analysis:
        """Only the latest analysis is kept, as each holds much of the building."""
        if not edit:
            return self.baseline
        if (key := _key(edit)) != self._latest[0]:
            edited = reanalyse(self.baseline, edit)
            self.work += sum(len(edited.judged.get(owner, ())) for owner in edited.renewed)
            self._latest = key, edited
        return self._latest[1]

    def outcome(self, edit: Edit) -> Outcome:
        if (key := _key(edit)) not in self._outcomes:
            try:
                self._outcomes[key] = compare(self.baseline, self.edited(edit))
            except InvalidValueError:  # The change leads to a case that makes no physical sense.
                self._outcomes[key] = Outcome(analysed=False)
        return self._outcomes[key]


def _key(edit: Edit) -> Hashable:
    return tuple((step.member.id, step.what) for step in edit)


def compare(baseline: Analysis, edited: Analysis) -> Outcome:
    """Where several checks share a key, the worst is held against the worst, and so on down."""
    before, after = (
        _not_passed(one for owner in edited.renewed for one in analysis.judged.get(owner, ()))
        for analysis in (baseline, edited)
    )
    already = {(rule, site.members[0].id[:2]) for (rule, _), found in before.items() for _, site in found}
    worse = []
    for (rule, key), found in after.items():
        for (now, site), was in zip_longest(
            found, [finding for finding, _ in before.get((rule, key), ())][: len(found)]
        ):
            about = site.members[0]
            is_copy = about.id not in baseline.building.rows
            # A copy may be as unchecked as the member that it copies.
            if is_worse(now, was) and not (is_copy and now.status == "unchecked" and (rule, about.id[:2]) in already):
                worse.append(Worsening(rule, None if is_copy else baseline.building[about.id], now, key))
    cleared = (key for key, found in before.items() if _is_cleared(found, after.get(key, [])))
    return Outcome(frozenset(cleared), sorted(worse, key=lambda one: (one.rule, one.member.id if one.member else ())))


def _not_passed(judged: Iterable[JudgedSite]) -> _NotPassed:
    found: _NotPassed = defaultdict(list)
    for site, judgements in judged:
        for rule, finding, _ in judgements:
            if finding.status != "pass":
                found[rule.name, site.key].append((finding, site))
    for alike in found.values():
        alike.sort(key=lambda one: (-SEVERITY[one[0].status], -excess(one[0])))
    return found


def _is_cleared(before: list[tuple[Finding, Site]], after: list[tuple[Finding, Site]]) -> bool:
    """A failure that becomes unchecked is not cleared."""
    unchecked = sum(finding.status == "unchecked" for finding, _ in before)
    return unchecked < len(before) and len(after) <= unchecked and all(one.status == "unchecked" for one, _ in after)
