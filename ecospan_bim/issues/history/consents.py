"""What people have agreed to let stand: in a topic, or by a table in settings."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from ...bcf.people import accepts, closes, said_by_people
from ...bcf.record import STANDING, Accepted, Extent, Record, RulePart, digest
from ...bcf.topics import Topic
from ...results import Check, Issue, MemberResult, Results
from ...settings.acceptances import Acceptance
from ...settings.values import matches
from .coverage import within
from .levels import extent_of, parts_of
from .reasons import key_of, new_reason, standing_reason


class Forerunner(NamedTuple):
    """An earlier issue whose checks one of today's holds, in whole or in part."""

    topic: Topic
    record: Record
    number: int


class Consent(NamedTuple):
    """One reason, and what it was given for, rule by rule. It can cover only the `eligible` checks."""

    accepted: tuple[Accepted, ...]
    reason: str
    by: str
    eligible: Sequence[Check]
    table: Acceptance | None = None
    topic: Topic | None = None


def _snapshot(parts: Sequence[RulePart], key: str, *, in_settings: bool) -> tuple[Accepted, ...]:
    return tuple(Accepted(in_settings, key, part.level, part.extent, part.rule) for part in parts if part.level)


def is_withdrawn(topic: Topic, then: Record) -> bool:
    """Whether a person has opened a topic that the check left shut, and whose acceptance would otherwise stand."""
    return then.state in ("accepted", "missing") and not (accepts(topic.status) or closes(topic.status))


def consents_in_topic(earlier: Forerunner, checks: Sequence[Check]) -> tuple[list[Consent], str]:
    """A person's acceptances, and a clause on why one that they tried or gave does not count.

    A person accepts an issue by setting its status, and giving the reason in a new comment of their own. That holds
    until somebody opens the topic again, or that comment is deleted.
    """
    topic, then = earlier.topic, earlier.record
    standing = [one for one in then.accepted if not one.in_settings]
    if standing and is_withdrawn(topic, then):
        return [], f"its topic was set to {topic.status or 'no status'}"
    refusal = ""
    newly_set = accepts(topic.status) and then.state not in ("accepted", "resolved", "merged")
    if newly_set:
        given = _why_not_newly_accepted(topic, then) or new_reason(topic, said_by_people(topic)[then.spent_comments :])
        if not isinstance(given, str):
            comment, maker = given
            accepted = _snapshot(then.by_rule, key_of(comment), in_settings=False)
            return [Consent(accepted, comment.text, maker, checks, topic=topic)], ""
        refusal = given
    consents = []
    for key in dict.fromkeys(one.key for one in standing):
        reason = standing_reason(topic, key)
        if isinstance(reason, str):
            refusal = reason
        else:
            accepted = tuple(one for one in standing if one.key == key)
            consents.append(Consent(accepted, reason.text, reason.author, checks, topic=topic))
    return consents, refusal


def _why_not_newly_accepted(topic: Topic, then: Record) -> str:
    if not said_by_people(topic)[then.spent_comments :]:
        return f"it was set to {topic.status} with no {'new ' if then.spent_comments else ''}reason in a comment"
    if not all(part.level for part in then.by_rule):
        return "its description no longer says how bad it was, so accept it again"
    return ""


class AcceptTables:
    """Finds the `[[accept]]` tables that bear on an issue. What one accepts is fixed when it is first seen."""

    def __init__(self, results: Results, tables: Sequence[Acceptance]) -> None:
        self._results, self._tables = results, tables
        self._names_subjects: dict[tuple[str, str], bool] = {}

    def consents(self, issue: Issue, now: Record, forerunners: Sequence[Forerunner]) -> Iterator[Consent]:
        for table in self._tables:
            key = digest(repr([table]))
            stored = tuple(dict.fromkeys(one for each in forerunners for one in self._stored(table, key, each)))
            if table.issue:
                accepted = stored or _snapshot(_named_parts(table, issue, now, forerunners), key, in_settings=True)
                if table.names(issue.id, issue.number) or any(within(one, issue.checks) for one in accepted):
                    yield Consent(accepted, table.reason, table.by, issue.checks, table)
            elif parts := self._parts_named(table, now):
                eligible = self._eligible(table, issue.checks, stored)
                if not stored:
                    standing = [one.record for one in forerunners if one.record.state in STANDING]
                    seen = [part for then in standing for part in self._parts_named(table, then) if part.level]
                    stored = _snapshot(_clipped(seen or parts, eligible, issue), key, in_settings=True)
                yield Consent(stored, table.reason, table.by, eligible, table)

    def _stored(self, table: Acceptance, key: str, earlier: Forerunner) -> list[Accepted]:
        """The first release had one key for all the tables that named an issue."""
        stored = [one for one in earlier.record.accepted if one.in_settings]
        if not stored:
            return []
        naming = [
            one
            for one in self._tables
            if one.names(earlier.topic.guid, earlier.number) or self._parts_named(one, earlier.record)
        ]
        keys = (key, digest(repr(naming))) if table in naming else (key,)
        return [one._replace(key=key) for one in stored if one.key in keys]

    def _parts_named(self, table: Acceptance, record: Record) -> list[RulePart]:
        return [
            part
            for part in record.by_rule
            if part.rule == table.rule
            and all(
                not patterns or any(self._matches(patterns, guid) for guid in guids)
                for patterns, guids in zip(self._patterns(table), part.extent, strict=True)
            )
        ]

    def _eligible(self, table: Acceptance, checks: Sequence[Check], stored: Sequence[Accepted]) -> list[Check]:
        """The rule's checks on the members that the table names, and at the supports that it names or has covered."""
        subjects, others = self._patterns(table)
        covered = {check for one in stored for check in within(one, checks)}
        return [
            check
            for check in checks
            if check.rule == table.rule
            and (not subjects or any(self._matches(subjects, guid) for guid in check.elements[:1]))
            and (not others or check in covered or any(self._matches(others, guid) for guid in check.elements[1:]))
        ]

    def unnamed_subjects(self, table: Acceptance, part: RulePart) -> int:
        """How many of the members that a rule's checks are about are left out by a table that names some."""
        patterns = self._patterns(table)[0] if table.rule == part.rule else []
        return sum(not self._matches(patterns, guid) for guid in part.extent.subjects) if patterns else 0

    @cached_property
    def _members(self) -> dict[str, MemberResult]:
        return {member.guid: member for member in self._results.members}

    def _matches(self, patterns: Sequence[str], guid: str) -> bool:
        names = (guid, self._members[guid].name) if guid in self._members else (guid,)
        return any(matches(pattern, names) for pattern in patterns)

    def _patterns(self, table: Acceptance) -> tuple[list[str], list[str]]:
        """A table's patterns for what its rule is about, such as joists, and those for what else it involves."""
        subjects = [pattern for pattern in table.elements if self._is_for_subjects(pattern, table.rule)]
        return subjects, [pattern for pattern in table.elements if pattern not in subjects]

    def _is_for_subjects(self, pattern: str, rule: str) -> bool:
        """Whether the pattern names a member that the rule checks, or no member at all."""
        if (rule, pattern) not in self._names_subjects:
            named = [member for guid, member in self._members.items() if self._matches([pattern], guid)]
            checked = any(one.rule == rule and one.members[0] is member for member in named for one in member.checks)
            self._names_subjects[rule, pattern] = checked or not named
        return self._names_subjects[rule, pattern]


def _named_parts(table: Acceptance, issue: Issue, now: Record, forerunners: Sequence[Forerunner]) -> list[RulePart]:
    """The issue that a table names, as it was last reported. Where that is not known, it is taken as it is."""
    named = next((one.record for one in forerunners if table.names(one.topic.guid, one.number)), None)
    if named and any(part.level for part in named.by_rule):
        return list(named.by_rule)
    if not table.names(issue.id, issue.number):
        return [part for key, checks in issue.former_ids.items() if table.names(key, 0) for part in parts_of(checks)]
    rules = {part.rule for part in (named or now).by_rule}
    return [part for part in now.by_rule if part.rule in rules]


def _clipped(parts: list[RulePart], eligible: list[Check], issue: Issue) -> list[RulePart]:
    """Without the elements of checks that the table does not name."""
    if len(eligible) == sum(check.rule == parts[0].rule for check in issue.checks):
        return parts
    named = {guid for guids in extent_of(eligible) for guid in guids}
    return [
        part._replace(extent=Extent(*(tuple(guid for guid in guids if guid in named) for guids in part.extent)))
        for part in parts
    ]
