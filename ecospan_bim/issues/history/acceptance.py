"""Whether an issue is accepted: by a table in settings, or by a person in its topic."""

import math
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from ...bcf.people import accepts, closes, said_by_people
from ...bcf.record import Accepted, Level, Record, digest, letters
from ...bcf.topics import Topic
from ...checks.catalogue import RULES
from ...results import Issue, MemberResult, Results
from ...settings.acceptances import SHORT_ID, Acceptance
from ...settings.keys import suggestion
from ...settings.values import matches
from .levels import growth, worsening
from .previous import Earlier


class Ruling(NamedTuple):
    """An issue with a `reason` is accepted. A `refusal` is a clause on why an acceptance does not hold."""

    accepted: Accepted | None = None
    reason: str = ""
    by: str = ""
    refusal: str = ""


class Acceptances:
    """`notices` gathers what the user should know of the tables in settings."""

    def __init__(self, results: Results, tables: Sequence[Acceptance]) -> None:
        self._results, self._tables = results, tables
        self._used: set[Acceptance] = set()
        self._subjects: dict[tuple[str, str], bool] = {}
        self._notices: list[str] = []

    def rule_on(self, issue: Issue, now: Record, earlier: Earlier | None) -> Ruling:
        """What the issue was at the earlier run is what a person saw and accepted."""
        then = (earlier.record or Record(issue.id, issue.rule)) if earlier else None
        tables = [table for table in self._tables if self._names(table, issue, now)]
        self._used.update(tables)
        rulings = [self._by_table(table, digest(repr(tables)), issue, now, then) for table in tables]
        if earlier and then:
            rulings.append(self._by_person(issue, now, then, earlier.topic))
        rulings.sort(key=lambda ruling: (not ruling.reason, not ruling.refusal))
        ruling = rulings[0] if rulings else Ruling()
        name = f"Issue {issue.id[:SHORT_ID]}"
        if tables and not ruling.reason:
            self._notices.append(f"{name} is not accepted, in spite of the settings: {ruling.refusal}.")
        elif tables and not then and now.level and now.level.ratio and all(t.up_to is None for t in tables):
            ceiling = math.ceil(now.level.ratio * 100) / 100
            self._notices.append(
                f"{name} is accepted with no earlier run to compare. Give up_to = {ceiling:g}, "
                "so that it comes back if it gets worse."
            )
        return ruling

    def notices(self) -> Iterator[str]:
        yield from self._notices
        for count, table in enumerate(self._tables, 1):
            if table not in self._used:
                what = f"issue {table.issue}" if table.issue else f"{table.rule} at {', '.join(table.elements)}"
                unknown = table.rule and table.rule not in RULES
                why = f": there is no such rule{suggestion(table.rule, RULES)}" if unknown else ""
                text = f"[[accept]] number {count} ({what}) matches nothing that fails or warns{why}"
                yield text if text.endswith("?") else f"{text}."

    def _worse(self, accepted: Accepted, issue: Issue, now: Record) -> str:
        if not now.level:
            return "how bad it is cannot be told"
        return growth(accepted.extent, now.extent) or worsening(
            accepted.level, now.level, issue.checks[0].unit if issue.checks else "", self._results.units
        )

    def _by_person(self, issue: Issue, now: Record, then: Record, topic: Topic) -> Ruling:
        said, accepted = said_by_people(topic), then.accepted
        if accepted and not accepted.in_settings:
            if then.state == "accepted" and not (accepts(topic.status) or closes(topic.status)):
                return Ruling(refusal=f"its topic was set to {topic.status or 'no status'}")
            said = [comment for comment in said if digest(letters(comment.text)) == accepted.key] or said
        elif not accepts(topic.status) or then.state in ("accepted", "resolved", "merged"):
            return Ruling()
        elif not (said := said[then.heard :]):
            fresh = "new " if then.heard else ""
            return Ruling(refusal=f"it was set to {topic.status} with no {fresh}reason in a comment")
        elif not then.level:
            return Ruling(refusal="its description no longer says how bad it was, so accept it again")
        else:
            accepted = Accepted(False, digest(letters(said[-1].text)), then.level, then.extent)
        if not said:
            return Ruling(refusal="the comment that gave the reason is gone")
        if worse := self._worse(accepted, issue, now):
            return Ruling(refusal=f"since it was accepted, {worse}")
        return Ruling(accepted, said[-1].text, said[-1].author)

    def _by_table(self, table: Acceptance, key: str, issue: Issue, now: Record, then: Record | None) -> Ruling:
        """The level is fixed when the issue's tables are first seen. Editing one accepts the issue anew."""
        if then and then.accepted and then.accepted.key == key:
            accepted = then.accepted
        else:
            seen = then if then and then.level and then.state in ("new", "active", "accepted") else now
            accepted = Accepted(True, key, seen.level or Level("warning"), seen.extent)
        level, held = now.level, accepted
        if level and table.up_to is not None:
            held = accepted._replace(level=accepted.level._replace(ratio=level.ratio))
        refusal = f"since it was accepted, {worse}" if (worse := self._worse(held, issue, now)) else ""
        if level and level.status == "fail" and table.status == "warning":
            refusal = "it fails, and only a warning was accepted"
        elif level and table.up_to is not None and (level.ratio is None or level.miss is not None or level.faults):
            refusal = "up_to is given, but it has a finding with no ratio"
        elif level and level.ratio and table.up_to is not None and level.ratio > table.up_to:
            refusal = f"its ratio of {level.ratio:g} is over up_to = {table.up_to:g}"
        elif strangers := self._strangers(table, now):
            refusal = f"{strangers} of its elements {'is' if strangers == 1 else 'are'} not named there"
        return Ruling(accepted, refusal=refusal) if refusal else Ruling(accepted, table.reason, table.by)

    @cached_property
    def _members(self) -> dict[str, MemberResult]:
        return {member.guid: member for member in self._results.members}

    def _fits(self, patterns: Sequence[str], guid: str) -> bool:
        names = (guid, self._members[guid].name) if guid in self._members else (guid,)
        return any(matches(pattern, names) for pattern in patterns)

    def _split(self, table: Acceptance) -> tuple[list[str], list[str]]:
        """The patterns for what the rule is about, such as joists, and those for what else it involves."""
        for pattern in table.elements:
            if (table.rule, pattern) not in self._subjects:
                named = [member for guid, member in self._members.items() if self._fits([pattern], guid)]
                about = any(check.rule == table.rule for member in named for check in member.checks)
                self._subjects[table.rule, pattern] = about or not named
        subjects = [pattern for pattern in table.elements if self._subjects[table.rule, pattern]]
        return subjects, [pattern for pattern in table.elements if pattern not in subjects]

    def _names(self, table: Acceptance, issue: Issue, now: Record) -> bool:
        if table.issue:
            return issue.id.startswith(table.issue)
        return table.rule == issue.rule and all(
            not patterns or any(self._fits(patterns, guid) for guid in guids)
            for patterns, guids in zip(self._split(table), now.extent, strict=True)
        )

    def _strangers(self, table: Acceptance, now: Record) -> int:
        patterns, _ = self._split(table)
        return sum(not self._fits(patterns, guid) for guid in now.extent.subjects) if patterns else 0
