"""Following issues from run to run: their ids, their states, and what people have said of them."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace

from ...bcf.people import ACCEPTANCE_ENDED, STATUSES, accepts, closes, said_by_people
from ...bcf.record import STANDING, IssueLevel, Record, digest, letters
from ...bcf.topics import Topic
from ...bcf.values import derived
from ...checks.catalogue import RULES
from ...results import PRIORITIES, Issue, Results
from ...settings import Settings
from .acceptance import Acceptances, Ruling
from .consents import Forerunner, is_withdrawn
from .conversation import Scribe, acceptance_news, copy_comments, copy_from_topic, is_shut, issue_name, reopening_news
from .earlier_settings import EarlierSettings
from .lacking_settings import LackingSettings, Recheck
from .levels import difference, extent_of, level_of, parts_of
from .matching import Fate, IssueMatcher
from .merging import Mergers
from .numbers import Numbering
from .previous import EarlierTopic, PreviousRun
from .same_project import is_of_another_project

_LISTING_ORDER = {"new": 0, "active": 0, "accepted": 1, "missing": 2, "resolved": 3}
_ENDINGS = {
    "resolved": "Resolved: its elements were checked, and are clean.",
    "missing": "Missing: its elements have left the model, so it is not known to be mended.",
    "unchecked": "Not resolved, as it can no longer be checked.",
    "held": "Not resolved, as this run lacks settings that it was found with.",
}
_HIDDEN = "It is milder in this run, which lacks settings that it fails with."


def follow(results: Results, previous: PreviousRun | None, settings: Settings, recheck: Recheck) -> None:
    """Gives each issue its state, its record and its topic, and adds the earlier issues that have gone."""
    numbered = None
    if previous and previous.only_numbers and not any(table.number for table in settings.acceptances):
        numbered, previous = None if is_of_another_project(previous, results) else previous, None
    if previous and results.members and is_of_another_project(previous, results):
        outcome = "so this run starts afresh" if previous.unasked else "but is followed, as it was asked for"
        results.add_notices([f"The earlier run in {previous.name} is of another project, {outcome}."])
        previous = None if previous.unasked else previous
    _History(results, previous, settings, recheck, numbered).run()
    if previous:
        results.previous, results.earlier = previous.name, previous.project


class _History:
    """Throughout, `now` is an issue's record in this run, `then` its earlier one, and `news` says what changed."""

    def __init__(
        self,
        results: Results,
        previous: PreviousRun | None,
        settings: Settings,
        recheck: Recheck,
        numbered: PreviousRun | None,
    ) -> None:
        """A `numbered` run is not followed, but its issues keep their numbers."""
        entries = previous.entries if previous else []
        self._numbers = Numbering(
            numbered.entries if numbered else entries, [one.number for one in settings.acceptances]
        )
        self._numbered_as = IssueMatcher(results, numbered.entries, False).pairs() if numbered else {}
        self._results, self._entries = results, entries
        self._previous_stamp = previous.settings if previous else None
        self._earlier = EarlierSettings(settings, results.settings, previous.stored_settings if previous else None)
        self._difference = self._earlier.difference(self._previous_stamp)
        self._lacking = LackingSettings(results, entries, self._earlier, self._previous_stamp, recheck)
        self._held: list[Issue] = []
        self._acceptances = Acceptances(results, settings.acceptances)
        self._scribe = Scribe(results)
        self._mergers = Mergers(results, self._numbers, self._scribe)
        self._matcher = IssueMatcher(results, entries, "ignore" in settings.roles.values())

    def run(self) -> None:
        results, pairs = self._results, self._matcher.pairs()
        self._follow_current_issues(pairs)
        matched = set(pairs.values())
        for entry in self._entries:
            if entry in matched:
                continue
            if entry.record:
                self._carry(entry, entry.record)
            else:
                results.other_topics.append(entry.topic)
        self._finish_records()
        results.issues.sort(key=lambda issue: (_LISTING_ORDER[issue.state], issue.status == "unchecked"))
        results.add_notices([*self._notices_on_settings(), *self._notice_on_deleted(), *self._acceptances.notices()])

    def _finish_records(self) -> None:
        """Gives each record this run's settings and numbers."""
        issues = self._results.issues
        records = [replace(issue.record, number=issue.number) for issue in issues if issue.record]
        stamped = iter(self._numbers.stamped([*records, *self._mergers.records]))
        for issue in issues:
            copy_from_topic(issue)
            issue.record = replace(next(stamped), settings=self._earlier.stamp)
        self._mergers.finish(stamped)

    def _notice_on_deleted(self) -> Iterator[str]:
        if self._entries and self._numbers.deleted:
            names = ", ".join(f"#{number}" for number in sorted(self._numbers.deleted))
            yield f"The earlier run's file has lost the topics of {names}. Any that still stand are listed as new."

    def _notices_on_settings(self) -> Iterator[str]:
        if self._difference:
            yield self._difference
        yield from self._lacking.notices(self._held)
        if not self._previous_stamp and any(one.state == "resolved" and one.change for one in self._results.issues):
            yield "The previous run's settings are not recorded, so an issue may be resolved only because they differ."

    def _follow_current_issues(self, pairs: dict[Issue, EarlierTopic]) -> None:
        """An issue takes the GUID of the topic that it continues. A new one takes none that an earlier topic has."""
        overlapping: dict[Issue, list[EarlierTopic]] = defaultdict(list)
        for entry in self._entries:
            for issue in self._matcher.overlaps(entry):
                overlapping[issue].append(entry)
        split_from = {issue: entry for entry in pairs.values() for issue in self._matcher.overlaps(entry)}
        taken = {entry.topic.guid for entry in self._entries}
        own_ids = {issue: issue.id for issue in self._results.issues}
        self._give_numbers(pairs)
        # Those on settings come first, as others are held open for as long as one of them is.
        for issue, own_id in sorted(own_ids.items(), key=lambda pair: pair[0].rule != "model.unmatched"):
            if issue in pairs:
                issue.id = pairs[issue].topic.guid
                self._continue(issue, _record(issue, own_id), pairs[issue], overlapping[issue])
            else:
                while issue.id in taken:
                    issue.id = derived(issue.id)
                self._begin(issue, _record(issue, own_id), split_from.get(issue), overlapping[issue])

    def _give_numbers(self, pairs: dict[Issue, EarlierTopic]) -> None:
        """New issues are numbered last, the most pressing first."""
        for issue in sorted(self._results.issues, key=lambda issue: issue not in pairs):
            issue.number = self._numbers.of(pairs.get(issue) or self._numbered_as.get(issue), issue.id)

    def _rule_on(self, issue: Issue, now: Record, entries: Iterable[EarlierTopic]) -> Ruling:
        """Acceptances come from all the earlier issues whose checks it holds, and their reasons come with them."""
        forerunners = [
            Forerunner(entry.topic, entry.record or Record(issue.id, issue.rule), self._numbers.of(entry))
            for entry in dict.fromkeys(entries)
        ]
        ruling = self._acceptances.rule_on(issue, now, forerunners)
        assert issue.topic
        for topic in ruling.topics:
            copy_comments(topic, issue.topic)
        return ruling

    def _begin(self, issue: Issue, now: Record, parent: EarlierTopic | None, overlapping: list[EarlierTopic]) -> None:
        """A new issue. If it split off a `parent`, it takes that one's assignee, due date, comments and acceptance."""
        topic = issue.topic = Topic(issue.id, "", "", STATUSES["new"], self._results.created, "")
        news = []
        if parent:
            topic.assigned_to, topic.due, topic.stage = parent.topic.assigned_to, parent.topic.due, parent.topic.stage
            topic.related.append(parent.topic.guid)
            copy_comments(parent.topic, topic)
            now = replace(now, spent_comments=parent.record.spent_comments if parent.record else 0)
            news.append(f"Split from issue {issue_name(self._numbers.of(parent), parent.topic)}.")
            now = replace(now, found_with=self._lacking.missing(parent.record))
        self._settle(issue, now, None, self._rule_on(issue, now, overlapping), news)

    def _continue(self, issue: Issue, now: Record, entry: EarlierTopic, overlapping: list[EarlierTopic]) -> None:
        issue.topic = self._scribe.working_copy(entry, now)
        then = entry.record or Record(issue.id, issue.rule)
        issue.was, news = then.state, []
        if then.state == "merged":
            news.append("Reopened: it was merged, and is an issue of its own again.")
        elif then.state not in STANDING:
            news.append(f"Reopened: it was {then.state}, and is back.")
        elif then.unchecked and not then.is_unchecked_work:
            news.append("It is checked again, and is still there.")
        elif then.level:
            news.append(difference(then, now, issue, self._results.units))
        now = replace(now, found_with=self._lacking.missing(then))
        ruling = self._rule_on(issue, now, [entry, *overlapping])
        if held := self._hold_open(issue, now, [entry, *overlapping], ruling):
            now, ruling = held
            news = [] if then.found_with or then.unchecked else [_HIDDEN]
        self._settle(issue, replace(now, spent_comments=then.spent_comments, view=then.view), then, ruling, news)

    def _hold_open(
        self, issue: Issue, now: Record, entries: list[EarlierTopic], ruling: Ruling
    ) -> tuple[Record, Ruling] | None:
        """Its record and ruling, where it would warn or be accepted only because lacking settings hide a failure.

        The failure may be its own, or that of an earlier issue that it takes in. Its record keeps what was found then.
        """
        if not now.level or issue.status == "unchecked" or (issue.status == "fail" and not ruling.reason):
            return None
        accepted = {one.rule for one in ruling.accepted if one.level.status == "fail"} if ruling.reason else set()
        hiding = [(one.record, self._lacking.hidden_failures(one) - accepted) for one in entries]
        then, rules = next(((then, rules) for then, rules in hiding if rules), (None, set()))
        if not then:
            return None
        issue.status = "fail"
        self._held.append(issue)
        parts = {part.rule: part for part in now.by_rule} | {one.rule: one for one in then.by_rule if one.rule in rules}
        now = replace(now, level=now.level._replace(status="fail"), parts=tuple(parts.values()) * (len(parts) > 1))
        now = replace(now, found_with=self._lacking.missing(then), unchecked=not self._lacking.missing(then))
        refusal = f"it fails {', '.join(sorted(rules))} with settings that this run lacks" if ruling.reason else ""
        return now, ruling._replace(reason="", by="", refusal=refusal or ruling.refusal)

    def _settle(self, issue: Issue, now: Record, then: Record | None, ruling: Ruling, news: list[str]) -> None:
        """Sets the state of an issue that still stands, and the status of its topic."""
        topic, was = issue.topic, then.state if then else "new"
        assert topic
        if ruling.reason:
            issue.state, issue.reason, issue.accepted_by = "accepted", ruling.reason, ruling.by
            if was != "accepted" or not is_shut(topic):
                news.append(acceptance_news(ruling))
                if not accepts(topic.status):
                    topic.status = STATUSES["accepted"]
        else:
            issue.state = "active" if then else "new"
            news += reopening_news(issue, topic, was, ruling.refusal)
            if was == "accepted" or accepts(topic.status) or (was == "missing" and ruling.refusal):
                now = replace(now, spent_comments=len(said_by_people(topic)))
            if is_shut(topic):
                topic.status = STATUSES["active"]
        issue.record = replace(now, state=issue.state, accepted=ruling.accepted)
        self._scribe.announce(issue, " ".join(filter(None, news)))

    def _carry(self, entry: EarlierTopic, then: Record) -> None:
        """Keeps an earlier issue that none of today's continues."""
        fate = self._lacking.fate(entry, then, self._matcher.fate(entry, then))
        if then.state == "merged" or fate.within:
            self._mergers.merge(entry, then, fate.within)
            return
        now = replace(then, id=entry.topic.guid, key=then.key or then.id, found_with=self._lacking.found_with(then))
        issue = self._issue_as_it_was(entry, now)
        self._results.issues.append(issue)
        news = f"{_ENDINGS[fate.state]} {fate.why}".strip()
        if fate.state == "resolved" and self._difference:
            news += f" {self._difference}"
        if fate.state in ("unchecked", "held"):
            if fate.state == "held":
                self._held.append(issue)
            else:
                issue.status, issue.checks = "unchecked", fate.checks
            ruling = self._rule_on(issue, now, [entry])
            self._settle(issue, replace(now, unchecked=True), then, ruling, [] if then.unchecked else [news])
        else:
            self._close(issue, now, fate, news)

    def _issue_as_it_was(self, entry: EarlierTopic, record: Record) -> Issue:
        facts, topic, rule = entry.description.facts, entry.topic, record.rule
        level = record.level or IssueLevel("warning" if topic.type == "Warning" else "fail")
        return Issue(
            topic.guid,
            rule,
            level.status,
            topic.title or rule,
            entry.description.message,
            facts.get("Fix", ""),
            priority=record.priority if record.priority in PRIORITIES else "Normal",
            storey=facts.get("Storey", ""),
            grid=facts.get("Grid", ""),
            trade=facts.get("Trade", RULES[rule].trade if rule in RULES else ""),
            members=tuple(member for guid in record.elements for member in self._matcher.members.get(guid, ())),
            location=record.location,
            topic=self._scribe.working_copy(entry, record),
            recorded=record.elements,
            number=self._numbers.of(entry, record.key),
            was=record.state,
        )

    def _close(self, issue: Issue, record: Record, fate: Fate, news: str) -> None:
        """Marks an issue resolved or missing. A person's acceptance ends once it is resolved, or they open it."""
        topic = issue.topic
        assert topic
        withdrawn = is_withdrawn(topic, record) and not all(one.in_settings for one in record.accepted)
        issue.state = "resolved" if fate.state == "resolved" else "missing"
        if record.state != issue.state:
            closed_by_person = closes(topic.status) and topic.status != STATUSES["missing"]
            if not closed_by_person:
                topic.status = STATUSES[issue.state]
            self._scribe.announce(issue, news)
        if withdrawn and issue.state == "missing":
            self._scribe.announce(issue, f"{ACCEPTANCE_ENDED} its topic was opened again.")
        if issue.state == "resolved" or withdrawn:
            in_settings = tuple(one for one in record.accepted if one.in_settings)
            record = replace(record, accepted=in_settings, spent_comments=len(said_by_people(topic)))
        issue.record = replace(record, state=issue.state, unchecked=False, found_with=None)


def _record(issue: Issue, key: str) -> Record:
    """`key` is the id that the issue would have without a history."""
    spot = issue.location
    reach = max((math.dist(check.location, spot) for check in issue.checks if check.location and spot), default=0)
    record = Record(issue.id, issue.rule, "new", level_of(issue.checks), extent_of(issue.checks), spot, reach, key=key)
    if len(parts := parts_of(issue.checks)) > 1:
        record = replace(record, parts=parts)
    return replace(record, priority=issue.priority, title=digest(letters(issue.title)), order=tuple(issue.elements))
