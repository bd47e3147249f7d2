"""Whether an issue is accepted: by a table in settings, or by a person in its topic."""

import math
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from ...bcf.people import accepts, closes, said_by_people
from ...bcf.record import STANDING, Accepted, IssueLevel, Record, digest, letters
from ...bcf.topics import Topic
from ...checks.catalogue import RULES
from ...results import Issue, MemberResult, Results
from ...settings.acceptances import SHORT_ID, Acceptance
from ...settings.keys import suggestion
from ...settings.values import matches
from .levels import growth, worsening
from .previous import EarlierTopic


class Ruling(NamedTuple):
    """An issue with a `reason` is accepted. A `refusal` is a clause on why an acceptance does not hold."""

    accepted: Accepted | None = None
    reason: str = ""
    by: str = ""
    refusal: str = ""


class Acceptances:
    """Rules on each issue in turn. `notices` then says which tables in the settings did not work as written.

    Throughout, `now` is an issue's record in this run, and `then` its record in the earlier one.
    """

    def __init__(self, results: Results, tables: Sequence[Acceptance]) -> None:
        self._results, self._tables = results, tables
        self._used: set[Acceptance] = set()
        self._names_subjects: dict[tuple[str, str], bool] = {}
        self._notices: list[str] = []

    def rule_on(self, issue: Issue, now: Record, earlier: EarlierTopic | None) -> Ruling:
        """Whether an issue is accepted. A person accepts it as the earlier run reported it, and no worse."""
        then = None
        if earlier:
            then = earlier.record or Record(issue.id, issue.rule)
        tables = [table for table in self._tables if self._applies(table, issue, now)]
        self._used.update(tables)
        rulings = [self._by_table(table, digest(repr(tables)), issue, now, then) for table in tables]
        if earlier and then:
            rulings.append(self._by_person(issue, now, then, earlier.topic))
        # An acceptance comes before a refusal, and a refusal before silence.
        ruling = min(rulings, key=lambda one: (not one.reason, not one.refusal), default=Ruling())
        if tables:
            self._note(issue, ruling, tables, now.level, compared=then is not None)
        return ruling

    def _note(
        self, issue: Issue, ruling: Ruling, tables: list[Acceptance], level: IssueLevel | None, *, compared: bool
    ) -> None:
        """Notes tables that do not accept their issue, or that would go on accepting it however bad it got."""
        name = f"Issue {issue.id[:SHORT_ID]}"
        if not ruling.reason:
            self._notices.append(f"{name} is not accepted, in spite of the settings: {ruling.refusal}.")
        elif not compared and level and level.ratio and all(table.up_to is None for table in tables):
            ceiling = math.ceil(level.ratio * 100) / 100
            self._notices.append(
                f"{name} is accepted with no earlier run to compare. Give up_to = {ceiling:g}, "
                "so that it comes back if it gets worse."
            )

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
        """A clause on how the issue is worse than what was accepted, or nothing."""
        if not now.level:
            return "how bad it is cannot be told"
        return growth(accepted.extent, now.extent) or worsening(
            accepted.level, now.level, issue.checks[0].unit if issue.checks else "", self._results.units
        )

    def _by_person(self, issue: Issue, now: Record, then: Record, topic: Topic) -> Ruling:
        if then.accepted and not then.accepted.in_settings:
            ruling = _standing_acceptance(then.accepted, then, topic)
        else:
            ruling = _new_acceptance(then, topic)
        if ruling.accepted and (worse := self._worse(ruling.accepted, issue, now)):
            return Ruling(refusal=f"since it was accepted, {worse}")
        return ruling

    def _by_table(self, table: Acceptance, key: str, issue: Issue, now: Record, then: Record | None) -> Ruling:
        """`key` is a digest of all the tables that name the issue."""
        accepted = _accepted_in_settings(key, now, then)
        refusal = (
            _over_limits(table, now.level)
            or self._unnamed_subjects(table, now)
            or self._worse_than_table(table, accepted, issue, now)
        )
        return Ruling(accepted, refusal=refusal) if refusal else Ruling(accepted, table.reason, table.by)

    def _worse_than_table(self, table: Acceptance, accepted: Accepted, issue: Issue, now: Record) -> str:
        if now.level and table.up_to is not None:  # Then up_to limits the ratio, in place of the accepted one.
            accepted = accepted._replace(level=accepted.level._replace(ratio=now.level.ratio))
        worse = self._worse(accepted, issue, now)
        return f"since it was accepted, {worse}" if worse else ""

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

    def _applies(self, table: Acceptance, issue: Issue, now: Record) -> bool:
        if table.issue:
            return table.names(issue.id, issue.number)
        return table.rule == issue.rule and all(
            not patterns or any(self._matches(patterns, guid) for guid in guids)
            for patterns, guids in zip(self._patterns(table), now.extent, strict=True)
        )

    def _unnamed_subjects(self, table: Acceptance, now: Record) -> str:
        """A table that names some of an issue's subjects must name them all. Returns a clause on those it lacks."""
        patterns, _ = self._patterns(table)
        count = sum(not self._matches(patterns, guid) for guid in now.extent.subjects)
        if not patterns or not count:
            return ""
        return f"{count} of its elements {'is' if count == 1 else 'are'} not named there"


def _standing_acceptance(accepted: Accepted, then: Record, topic: Topic) -> Ruling:
    """A person's earlier acceptance holds until they open the topic again, or delete their comments."""
    if then.state == "accepted" and not (accepts(topic.status) or closes(topic.status)):
        return Ruling(refusal=f"its topic was set to {topic.status or 'no status'}")
    comments = said_by_people(topic)
    reasons = [comment for comment in comments if digest(letters(comment.text)) == accepted.key] or comments
    if not reasons:
        return Ruling(refusal="the comment that gave the reason is gone")
    return Ruling(accepted, reasons[-1].text, reasons[-1].author)


def _new_acceptance(then: Record, topic: Topic) -> Ruling:
    """A person accepts an issue by setting its status, and giving the reason in a new comment."""
    if not accepts(topic.status) or then.state in ("accepted", "resolved", "merged"):
        return Ruling()
    comments = said_by_people(topic)[then.spent_comments :]
    if not comments:
        new = "new " if then.spent_comments else ""
        return Ruling(refusal=f"it was set to {topic.status} with no {new}reason in a comment")
    if not then.level:
        return Ruling(refusal="its description no longer says how bad it was, so accept it again")
    reason = comments[-1]
    return Ruling(Accepted(False, digest(letters(reason.text)), then.level, then.extent), reason.text, reason.author)


def _accepted_in_settings(key: str, now: Record, then: Record | None) -> Accepted:
    """The accepted level is fixed when the issue's tables are first seen. Editing one accepts the issue anew."""
    if then and then.accepted and then.accepted.key == key:
        return then.accepted
    seen = then if then and then.level and then.state in STANDING else now
    return Accepted(True, key, seen.level or IssueLevel("warning"), seen.extent)


def _over_limits(table: Acceptance, level: IssueLevel | None) -> str:
    """A clause on how an issue is beyond a table's `status` or `up_to`, or nothing."""
    if not level:
        return ""
    if level.status == "fail" and table.status == "warning":
        return "it fails, and only a warning was accepted"
    if table.up_to is None:
        return ""
    if level.ratio is None or level.miss is not None or level.faults:
        return "up_to is given, but it has a finding with no ratio"
    if level.ratio > table.up_to:
        return f"its ratio of {level.ratio:g} is over up_to = {table.up_to:g}"
    return ""
