"""Following issues from run to run: their ids, their states, and what people have said of them."""

import math
from collections.abc import Iterator
from dataclasses import replace

from ...bcf.description import rerecorded
from ...bcf.people import SIGNATURE, STATUSES, accepts, closes, email, said_by_people
from ...bcf.record import STANDING, IssueLevel, Record, Stage, digest, letters
from ...bcf.topics import Comment, Topic
from ...bcf.values import derived
from ...checks.catalogue import RULES
from ...results import PRIORITIES, Issue, Remark, Results
from ...settings import Settings
from ...settings.acceptances import SHORT_ID
from .acceptance import Acceptances, Ruling
from .levels import difference, extent_of, level_of
from .matching import Fate, IssueMatcher
from .previous import EarlierTopic, PreviousRun

_LISTING_ORDER = {"new": 0, "active": 0, "accepted": 1, "missing": 2, "resolved": 3}
_ENDINGS = {
    "resolved": "Its elements were checked, and are clean.",
    "missing": "Its elements have left the model, so it is not known to be mended.",
    "unchecked": "Not resolved, as it can no longer be checked.",
}


def follow(results: Results, previous: PreviousRun | None, settings: Settings) -> None:
    """Gives each issue its state, its record and its topic, and adds the earlier issues that have gone."""
    _History(results, previous.entries if previous else [], settings).run()
    if previous:
        results.previous, results.earlier = previous.name, previous.project


class _History:
    """Throughout, `now` is an issue's record in this run, `then` its earlier one, and `news` says what changed."""

    def __init__(self, results: Results, entries: list[EarlierTopic], settings: Settings) -> None:
        self._results, self._entries = results, entries
        self._acceptances = Acceptances(results, settings.acceptances)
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
        for issue in results.issues:
            _copy_from_topic(issue)
        results.issues.sort(key=lambda issue: (_LISTING_ORDER[issue.state], issue.status == "unchecked"))
        results.notices = list(self._acceptances.notices())
        results.assumptions += results.notices

    def _follow_current_issues(self, pairs: dict[Issue, EarlierTopic]) -> None:
        """An issue takes the GUID of the topic that it continues. A new one takes none that an earlier topic has."""
        split_from = {issue: entry for entry in pairs.values() for issue in self._matcher.overlaps(entry)}
        taken = {entry.topic.guid for entry in self._entries}
        for issue in self._results.issues:
            own_id = issue.id
            if issue in pairs:
                issue.id = pairs[issue].topic.guid
                self._continue(issue, _record(issue, own_id), pairs[issue])
            else:
                while issue.id in taken:
                    issue.id = derived(issue.id)
                self._begin(issue, _record(issue, own_id), split_from.get(issue))

    def _begin(self, issue: Issue, now: Record, parent: EarlierTopic | None) -> None:
        """A new issue. If it split off a `parent`, it takes that one's assignee, due date, comments and acceptance."""
        topic = issue.topic = Topic(issue.id, "", "", STATUSES["new"], self._results.created, "")
        ruling = self._acceptances.rule_on(issue, now, parent)
        news = []
        if parent:
            topic.assigned_to, topic.due, topic.stage = parent.topic.assigned_to, parent.topic.due, parent.topic.stage
            topic.related.append(parent.topic.guid)
            _copy_comments(parent.topic, topic)
            now = replace(now, spent_comments=parent.record.spent_comments if parent.record else 0)
            news.append(f"Split from issue {parent.topic.guid[:SHORT_ID]}.")
        self._settle(issue, now, None, ruling, news)

    def _continue(self, issue: Issue, now: Record, entry: EarlierTopic) -> None:
        issue.topic = self._working_copy(entry, now)
        then = entry.record or Record(issue.id, issue.rule)
        news = []
        if then.state not in STANDING:
            news.append(f"It was {then.state}, and is back.")
        elif then.unchecked:
            news.append("It is checked again, and is still there.")
        elif then.level and now.level:
            levels = (then.level, then.extent), (now.level, now.extent)
            news.append(difference(*levels, issue.checks[0].unit, self._results.units))
        ruling = self._acceptances.rule_on(issue, now, entry)
        self._settle(issue, replace(now, spent_comments=then.spent_comments, view=then.view), then, ruling, news)

    def _working_copy(self, entry: EarlierTopic, now: Record) -> Topic:
        """A copy of an earlier topic. Its title, priority and description hold only what people gave them."""
        old, then = entry.topic, entry.record or now
        topic = replace(
            old, comments=list(old.comments), related=list(old.related), description=entry.description.notes
        )
        title_is_unedited = digest(letters(old.title)) in (then.title, now.title)
        if title_is_unedited or (not then.title and _reads_as_generated(old.title, now.rule)):
            topic.title = ""
        if old.priority == (then.priority or now.priority):
            topic.priority = ""
        text = entry.description.rewritten
        if text and not any(letters(text) in letters(comment.text) for comment in old.comments):
            self._comment(topic, f"The description was written anew. It had been changed to: {text}")
        return topic

    def _settle(self, issue: Issue, now: Record, then: Record | None, ruling: Ruling, news: list[str]) -> None:
        """Sets the state of an issue that still stands, and the status of its topic."""
        topic, was = issue.topic, then.state if then else "new"
        assert topic
        if ruling.reason:
            issue.state, issue.reason, issue.accepted_by = "accepted", ruling.reason, ruling.by
            if was != "accepted" or not _is_shut(topic):
                news.append(_acceptance_news(ruling))
                if not accepts(topic.status):
                    topic.status = STATUSES["accepted"]
        else:
            issue.state = "active" if then else "new"
            news += _reopening_news(issue, topic, was, ruling.refusal)
            if was == "accepted" or accepts(topic.status):
                now = replace(now, spent_comments=len(said_by_people(topic)))
            if _is_shut(topic):
                topic.status = STATUSES["active"]
        issue.record = replace(now, state=issue.state, accepted=ruling.accepted)
        self._announce(issue, " ".join(filter(None, news)))

    def _carry(self, entry: EarlierTopic, then: Record) -> None:
        """Keeps an earlier issue that none of today's continues."""
        fate = self._matcher.fate(entry, then)
        if then.state == "merged" or fate.within:
            self._merge(entry, then, fate.within)
            return
        now = replace(then, id=entry.topic.guid, key=then.key or then.id)
        issue = self._issue_as_it_was(entry, now)
        self._results.issues.append(issue)
        news = f"{_ENDINGS[fate.state]} {fate.why}".strip()
        if fate.state == "unchecked":
            issue.status, issue.checks = "unchecked", fate.checks
            ruling = self._acceptances.rule_on(issue, now, entry)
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
            topic=self._working_copy(entry, record),
            recorded=record.elements,
        )

    def _close(self, issue: Issue, record: Record, fate: Fate, news: str) -> None:
        """Marks an issue resolved or missing. A person's acceptance ends once it is resolved."""
        topic = issue.topic
        assert topic
        issue.state = "resolved" if fate.state == "resolved" else "missing"
        if record.state != issue.state:
            closed_by_person = closes(topic.status) and topic.status != STATUSES["missing"]
            if not closed_by_person:
                topic.status = STATUSES[issue.state]
            self._announce(issue, news)
        if issue.state == "resolved" and not (record.accepted and record.accepted.in_settings):
            record = replace(record, accepted=None, spent_comments=len(said_by_people(topic)))
        issue.record = replace(record, state=issue.state, unchecked=False)

    def _merge(self, entry: EarlierTopic, then: Record, within: Issue | None) -> None:
        """Closes and keeps the topic of an issue that is now `within` another, and copies its comments to that one."""
        topic = replace(entry.topic, comments=list(entry.topic.comments), related=list(entry.topic.related))
        self._results.other_topics.append(topic)
        if then.state == "merged" or not within or not within.topic:
            return
        other = within.topic
        topic.status = STATUSES["merged"]
        topic.description = rerecorded(topic.description, replace(then, id=topic.guid, state="merged", accepted=None))
        topic.related.append(other.guid)
        other.related.append(topic.guid)
        other.assigned_to, other.due = other.assigned_to or topic.assigned_to, other.due or topic.due
        _copy_comments(topic, other)
        self._comment(topic, f"Not resolved, but merged into issue {other.guid[:SHORT_ID]}.")
        self._announce(within, f"Issue {topic.guid[:SHORT_ID]} was merged into it.")

    def _announce(self, issue: Issue, news: str) -> None:
        if news and issue.topic:
            issue.change = f"{issue.change} {news}".strip()
            self._comment(issue.topic, news)

    def _comment(self, topic: Topic, text: str) -> None:
        date, author = self._results.created, email(self._results.author)
        guid = derived(f"{topic.guid} {len(topic.comments)} {date} {text}")
        topic.comments.append(Comment(guid, date, author, SIGNATURE + text))
        topic.modified, topic.modified_by = date, author


def _is_shut(topic: Topic) -> bool:
    return accepts(topic.status) or closes(topic.status)


def _acceptance_news(ruling: Ruling) -> str:
    where = " in settings" if ruling.accepted and ruling.accepted.in_settings else ""
    by = f" by {ruling.by}" if ruling.by else ""
    return f"Accepted{where}{by}: {ruling.reason}"


def _reopening_news(issue: Issue, topic: Topic, was: Stage, refusal: str) -> Iterator[str]:
    """Why an issue is open, where its earlier state or its topic's status says otherwise."""
    if was == "accepted":
        yield f"No longer accepted: {refusal or 'the settings no longer name it'}."
    elif refusal and (accepts(topic.status) or was == "missing"):
        yield f"Not accepted: {refusal}."
    elif _is_shut(topic) and was in ("new", "active"):
        still = {"fail": "it still fails", "warning": "it still warns"}.get(issue.status, "it is unchecked")
        yield (
            f"Reopened: it was set to {topic.status}, but {still}. "
            "To let it stand, set it to Accepted and give the reason in a comment."
        )
    if _is_shut(topic) and was not in STANDING:
        yield "The topic is reopened."


def _record(issue: Issue, key: str) -> Record:
    """`key` is the id that the issue would have without a history."""
    spot = issue.location
    reach = max((math.dist(check.location, spot) for check in issue.checks if check.location and spot), default=0)
    record = Record(issue.id, issue.rule, "new", level_of(issue), extent_of(issue.checks), spot, reach, key=key)
    return replace(record, priority=issue.priority, title=digest(letters(issue.title)), order=tuple(issue.elements))


def _reads_as_generated(title: str, rule: str) -> bool:
    return rule in RULES and title.startswith(RULES[rule].title)


def _copy_comments(source: Topic, target: Topic) -> None:
    known = {(comment.author, comment.text) for comment in target.comments}
    for comment in said_by_people(source):
        if (comment.author, comment.text) not in known:
            target.comments.append(replace(comment, guid=derived(target.guid + comment.guid), viewpoint=""))


def _copy_from_topic(issue: Issue) -> None:
    """Gives the issue what people set in its topic. A priority that the check does not use stays in the topic."""
    if topic := issue.topic:
        issue.title = topic.title or issue.title
        issue.priority = topic.priority.capitalize() if topic.priority.capitalize() in PRIORITIES else issue.priority
        issue.assignee, issue.due = topic.assigned_to, topic.due.date().isoformat() if topic.due else ""
        issue.comments = tuple(Remark(c.author, c.date, c.text) for c in topic.comments if c.text)
