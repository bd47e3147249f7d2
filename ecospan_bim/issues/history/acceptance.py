"""Whether an issue is accepted: it is if each of its checks is covered by somebody's consent."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...bcf.record import Accepted, Record
from ...bcf.topics import Topic
from ...checks.catalogue import RULES
from ...results import Check, Issue, Results
from ...settings.acceptances import SHORT_ID, Acceptance
from ...settings.keys import suggestion
from .consents import AcceptTables, Consent, Forerunner, consents_in_topic
from .coverage import coverage, excess


class Ruling(NamedTuple):
    """An issue with a `reason` is accepted. A `refusal` is a clause on why an acceptance does not hold.

    `accepted` is what the next run must know, even if it covers only part of the issue. `topics` hold the comments
    that gave its reasons.
    """

    accepted: tuple[Accepted, ...] = ()
    reason: str = ""
    by: str = ""
    refusal: str = ""
    in_settings: bool = False
    topics: tuple[Topic, ...] = ()


class _Weighed(NamedTuple):
    """What a consent covers, and a clause on how the issue goes beyond it.

    It covers checks, or whole rules where the issue's checks could not be made in this run.
    """

    consent: Consent
    covered: frozenset[Check | str]
    excess: str


class Acceptances:
    """Rules on each issue in turn. `notices` then says which tables in the settings did not work as written.

    Throughout, `now` is an issue's record in this run. `forerunners` begin with the earlier issue that it continues.
    """

    def __init__(self, results: Results, tables: Sequence[Acceptance]) -> None:
        self._system, self._tables, self._finder = results.units, tables, AcceptTables(results, tables)
        self._results = results
        self._used: set[Acceptance] = set()
        self._notices: list[str] = []

    def rule_on(self, issue: Issue, now: Record, forerunners: Sequence[Forerunner]) -> Ruling:
        """People accept an issue as the earlier run reported it, and no worse."""
        consents, refusals = list(self._finder.consents(issue, now, forerunners)), []
        tables = [consent.table for consent in consents if consent.table]
        for earlier in forerunners:
            given, refusal = consents_in_topic(earlier, issue.checks)
            consents += given
            refusals.append(refusal)
        weighed = [self._weigh(consent, issue, now) for consent in consents]
        needed = frozenset[Check | str]([part.rule for part in now.by_rule] if issue.recorded else issue.checks)
        uncovered = needed.difference(*(one.covered for one in weighed))
        kept = [one.consent for one in weighed if one.covered or one.consent.table]
        ruling = Ruling(_to_remember(kept, forerunners), topics=tuple(one.topic for one in kept if one.topic))
        if weighed and not uncovered:
            ruling = _with_reasons(ruling, weighed)
        else:
            refusal = self._refusal(weighed, uncovered, now) or next(filter(None, refusals), "")
            ruling = ruling._replace(refusal=refusal)
        if tables:
            self._used.update(tables)
            self._note(issue, ruling, tables, now, compared=bool(forerunners))
        return ruling

    def _weigh(self, consent: Consent, issue: Issue, now: Record) -> _Weighed:
        if issue.recorded:
            return self._weigh_as_recorded(consent, now)
        found = [coverage(one, consent.table, consent.eligible, self._system) for one in consent.accepted]
        covered = frozenset[Check | str]().union(*(one.checks for one in found))
        several = len(now.by_rule) > 1
        clauses = [
            f"{one.excess} under {accepted.rule}" if several else one.excess
            for accepted, one in zip(consent.accepted, found, strict=True)
            if one.excess and not covered.issuperset(c for c in consent.eligible if c.rule == accepted.rule)
        ]
        return _Weighed(consent, covered, next(iter(clauses), ""))

    def _weigh_as_recorded(self, consent: Consent, now: Record) -> _Weighed:
        """Of an issue that was not measured in this run, what was accepted stays so."""
        rules, clause = set[Check | str](), ""
        for part in now.by_rule:
            for accepted in (one for one in consent.accepted if one.rule == part.rule):
                beyond = excess(accepted, consent.table, part, "", self._system)
                unnamed = consent.table and self._finder.unnamed_subjects(consent.table, part)
                if (now.state == "accepted" and accepted in now.accepted) or not (beyond or unnamed):
                    rules.add(part.rule)
                clause = clause or beyond
        return _Weighed(consent, frozenset(rules), clause)

    def _refusal(self, weighed: list[_Weighed], uncovered: frozenset[Check | str], now: Record) -> str:
        """Why the consents that there are do not cover the whole issue."""
        rules = sorted({one if isinstance(one, str) else one.rule for one in uncovered})
        for one in sorted(weighed, key=lambda one: bool(one.covered)):
            table = one.consent.table
            parts = [part for part in now.by_rule if part.rule in rules]
            if table and (count := sum(self._finder.unnamed_subjects(table, part) for part in parts)):
                return f"{count} of its elements {'is' if count == 1 else 'are'} not named there"
            if one.excess:
                return one.excess
        return f"it also holds checks of {', '.join(rules)} that nobody has accepted" if weighed else ""

    def _note(self, issue: Issue, ruling: Ruling, tables: list[Acceptance], now: Record, *, compared: bool) -> None:
        """Notes tables that do not accept their issue, or that would go on accepting it however bad it got."""
        name = f"Issue #{issue.number} ({issue.id[:SHORT_ID]})"
        if not ruling.reason:
            self._notices.append(f"{name} is not accepted, in spite of the settings: {ruling.refusal}.")
        if compared or not ruling.reason:
            return
        if len(now.by_rule) > 1 and any(table.issue for table in tables):
            rules = ", ".join(part.rule for part in now.by_rule)
            self._notices.append(f"{name} is accepted with no earlier run to compare, under all of {rules}.")
        ratio = max((part.level.ratio or 0 for part in now.by_rule if part.level), default=0)
        if ratio and all(table.up_to is None for table in tables):
            self._notices.append(
                f"{name} is accepted with no earlier run to compare. Give up_to = {math.ceil(ratio * 100) / 100:g}, "
                "so that it comes back if it gets worse."
            )

    def notices(self) -> Iterator[str]:
        yield from self._notices
        for count, table in enumerate(self._tables, 1):
            if table not in self._used:
                what = f"issue {table.issue}" if table.issue else f"{table.rule} at {', '.join(table.elements)}"
                why = _why_unused(table, self._results.issues)
                text = f"[[accept]] number {count} ({what}) matches nothing that fails or warns{why}"
                yield text if text.endswith("?") else f"{text}."


def _why_unused(table: Acceptance, issues: Sequence[Issue]) -> str:
    if any(one.state == "resolved" and table.names(one.id, one.number) for one in issues):
        return ". That issue is resolved, so the table can be deleted"
    if table.number:
        return ". A number holds only where the run follows the one that gave it; an id holds anywhere"
    unknown = table.rule and table.rule not in RULES
    return f": there is no such rule{suggestion(table.rule, RULES)}" if unknown else ""


def _to_remember(kept: list[Consent], forerunners: Sequence[Forerunner]) -> tuple[Accepted, ...]:
    """While no table names the issue, what tables accepted is kept, so that giving them again accepts no more."""
    accepted = [one for consent in kept for one in consent.accepted]
    if not any(consent.table for consent in kept):
        accepted += [one for earlier in forerunners for one in earlier.record.accepted if one.in_settings]
    return tuple(dict.fromkeys(accepted))


def _with_reasons(ruling: Ruling, weighed: list[_Weighed]) -> Ruling:
    """The reasons and the names of as few consents as cover the issue."""
    covered, used = set[Check | str](), []
    for one in sorted(weighed, key=lambda one: -len(one.covered)):
        if not covered.issuperset(one.covered):
            covered |= one.covered
            used.append(one.consent)
    return ruling._replace(
        reason="; ".join(dict.fromkeys(consent.reason for consent in used)),
        by=", ".join(dict.fromkeys(consent.by for consent in used if consent.by)),
        in_settings=all(consent.table for consent in used),
    )
