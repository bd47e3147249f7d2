"""Following issues from run to run: their ids, their states, and what people have said of them."""

import math
from dataclasses import replace

from ...bcf.description import rerecorded
from ...bcf.people import SIGNATURE, STATUSES, accepts, closes, email, said_by_people
from ...bcf.record import Level, Record, digest, letters
from ...bcf.topics import Comment, Topic
from ...bcf.values import derived
from ...checks.catalogue import RULES
from ...results import PRIORITIES, Issue, Remark, Results
from ...settings import Settings
from ...settings.acceptances import SHORT_ID
from .acceptance import Acceptances, Ruling
from .levels import difference, extent_of, level_of
from .places import Places
from .previous import Earlier, Previous

_ORDER = {"new": 0, "active": 0, "accepted": 1, "missing": 2, "resolved": 3}
_GONE = ("resolved", "missing", "merged")
_ENDINGS = {
    "resolved": "Its elements were checked, and are clean.",
    "missing": "Its elements have left the model, so it is not known to be mended.",
    "unchecked": "Not resolved, as it can no longer be checked.",
}


def follow(results: Results, previous: Previous | None, settings: Settings) -> None:
    """Gives each issue its state, its record and its topic, and adds the earlier issues that have gone."""
    _History(results, previous.entries if previous else [], settings).run()
    if previous:
        results.previous, results.earlier = previous.name, previous.project


class _History:
    def __init__(self, results: Results, entries: list[Earlier], settings: Settings) -> None:
        self._results, self._entries = results, entries
        self._acceptances = Acceptances(results, settings.acceptances)
        self._places = Places(results, entries, "ignore" in settings.roles.values())

    def run(self) -> None:
        results, pairs = self._results, self._places.pairs()
        parents = {issue: entry for entry in pairs.values() for issue in self._places.overlaps(entry)}
        taken = {entry.topic.guid for entry in self._entries}
        for issue in results.issues:
            key = issue.id
            while issue not in pairs and issue.id in taken:
                issue.id = derived(issue.id)
            if issue in pairs:
                issue.id = pairs[issue].topic.guid
                self._continue(issue, _record(issue, key), pairs[issue])
            else:
                self._begin(issue, _record(issue, key), parents.get(issue))
        matched = set(pairs.values())
        for entry in self._entries:
            if entry not in matched and entry.record:
                self._carry(entry, entry.record)
            elif entry not in matched:
                results.other_topics.append(entry.topic)
        for issue in results.issues:
            _copy_from_topic(issue)
        results.issues.sort(key=lambda issue: (_ORDER[issue.state], issue.status == "unchecked"))
        results.notices = list(self._acceptances.notices())
        results.assumptions += results.notices

    def _begin(self, issue: Issue, now: Record, parent: Earlier | None) -> None:
        """A part that has split off takes its assignee, its due date and its acceptance with it."""
        topic = issue.topic = Topic(issue.id, "", "", STATUSES["new"], self._results.created, "")
        ruling = self._acceptances.rule_on(issue, now, parent)
        news = []
        if parent:
            topic.assigned_to, topic.due, topic.stage = parent.topic.assigned_to, parent.topic.due, parent.topic.stage
            topic.related.append(parent.topic.guid)
            _copy_talk(parent.topic, topic)
            now = replace(now, heard=parent.record.heard if parent.record else 0)
            news.append(f"Split from issue {parent.topic.guid[:SHORT_ID]}.")
        self._settle(issue, now, None, ruling, news)

    def _continue(self, issue: Issue, now: Record, entry: Earlier) -> None:
        issue.topic = self._reopened(entry, now)
        then = entry.record or Record(issue.id, issue.rule)
        news = []
        if then.state in _GONE:
            news.append(f"It was {then.state}, and is back.")
        elif then.unchecked:
            news.append("It is checked again, and is still there.")
        elif then.level and now.level:
            levels = (then.level, then.extent), (now.level, now.extent)
            news.append(difference(*levels, issue.checks[0].unit, self._results.units))
        ruling = self._acceptances.rule_on(issue, now, entry)
        self._settle(issue, replace(now, heard=then.heard, view=then.view), then, ruling, news)

    def _reopened(self, entry: Earlier, now: Record) -> Topic:
        """A copy to work on. Its title, priority and description hold only what people gave them."""
        old, then = entry.topic, entry.record or now
        topic = replace(old, comments=list(old.comments), related=list(old.related), description=entry.told.notes)
        if digest(letters(old.title)) in (then.title, now.title) or (
            not then.title and _like_ours(old.title, now.rule)
        ):
            topic.title = ""
        if old.priority == (then.priority or now.priority):
            topic.priority = ""
        if (text := entry.told.rewritten) and not any(letters(text) in letters(c.text) for c in old.comments):
            self._say(topic, f"The description was written anew. It had been changed to: {text}")
        return topic

    def _settle(self, issue: Issue, now: Record, then: Record | None, ruling: Ruling, news: list[str]) -> None:
        """Sets the state of an issue that still stands, and the status of its topic."""
        topic, was = issue.topic, then.state if then else "new"
        assert topic
        shut = accepts(topic.status) or closes(topic.status)
        if ruling.reason:
            issue.state, issue.reason, issue.accepted_by = "accepted", ruling.reason, ruling.by
            if was != "accepted" or not shut:
                source = " in settings" if ruling.accepted and ruling.accepted.in_settings else ""
                news.append(f"Accepted{source}{f' by {ruling.by}' if ruling.by else ''}: {ruling.reason}")
                topic.status = topic.status if accepts(topic.status) else STATUSES["accepted"]
        else:
            issue.state = "active" if then else "new"
            if was == "accepted":
                news.append(f"No longer accepted: {ruling.refusal or 'the settings no longer name it'}.")
            elif ruling.refusal and (accepts(topic.status) or was == "missing"):
                news.append(f"Not accepted: {ruling.refusal}.")
            elif shut and was in ("new", "active"):
                still = {"fail": "it still fails", "warning": "it still warns"}.get(issue.status, "it is unchecked")
                news.append(
                    f"Reopened: it was set to {topic.status}, but {still}. "
                    "To let it stand, set it to Accepted and give the reason in a comment."
                )
            if was == "accepted" or accepts(topic.status):
                now = replace(now, heard=len(said_by_people(topic)))
            if shut and was in _GONE:
                news.append("The topic is reopened.")
            topic.status = STATUSES["active"] if shut else topic.status
        issue.record = replace(now, state=issue.state, accepted=ruling.accepted)
        self._tell(issue, " ".join(filter(None, news)))

    def _carry(self, entry: Earlier, then: Record) -> None:
        """An earlier issue that none of today's continues."""
        outcome = self._places.outcome(entry, then)
        if then.state == "merged" or outcome.within:
            self._merge(entry, then, outcome.within)
            return
        facts, old = entry.told.facts, entry.topic
        now = replace(then, id=old.guid, key=then.key or then.id)
        issue = Issue(
            old.guid,
            then.rule,
            (then.level or Level("warning" if old.type == "Warning" else "fail")).status,
            old.title or then.rule,
            entry.told.message,
            facts.get("Fix", ""),
            priority=then.priority if then.priority in PRIORITIES else "Normal",
            storey=facts.get("Storey", ""),
            grid=facts.get("Grid", ""),
            trade=facts.get("Trade", RULES[then.rule].trade if then.rule in RULES else ""),
            members=tuple(member for guid in then.elements for member in self._places.members.get(guid, ())),
            location=then.location,
            topic=self._reopened(entry, now),
            recorded=then.elements,
        )
        assert issue.topic
        self._results.issues.append(issue)
        state = outcome.state
        news = f"{_ENDINGS[state]} {outcome.why}".strip()
        if state == "unchecked":
            issue.status, issue.checks = "unchecked", outcome.checks
            ruling = self._acceptances.rule_on(issue, now, entry)
            self._settle(issue, replace(now, unchecked=True), then, ruling, [] if then.unchecked else [news])
            return
        issue.state = "resolved" if state == "resolved" else "missing"
        if then.state != issue.state:
            kept = closes(old.status) and old.status != STATUSES["missing"]
            issue.topic.status = old.status if kept else STATUSES[issue.state]
            self._tell(issue, news)
        accepted = then.accepted
        if issue.state == "resolved" and not (accepted and accepted.in_settings):
            now = replace(now, accepted=None, heard=len(said_by_people(old)))
        issue.record = replace(now, state=issue.state, unchecked=False)

    def _merge(self, entry: Earlier, then: Record, within: Issue | None) -> None:
        """Its topic is closed and kept, but is no longer an issue. What was said in it passes to the other."""
        topic = replace(entry.topic, comments=list(entry.topic.comments), related=list(entry.topic.related))
        self._results.other_topics.append(topic)
        if then.state == "merged" or not within or not (other := within.topic):
            return
        topic.status = STATUSES["merged"]
        topic.description = rerecorded(topic.description, replace(then, id=topic.guid, state="merged", accepted=None))
        topic.related.append(other.guid)
        other.related.append(topic.guid)
        other.assigned_to, other.due = other.assigned_to or topic.assigned_to, other.due or topic.due
        _copy_talk(topic, other)
        self._say(topic, f"Not resolved, but merged into issue {other.guid[:SHORT_ID]}.")
        self._tell(within, f"Issue {topic.guid[:SHORT_ID]} was merged into it.")

    def _tell(self, issue: Issue, news: str) -> None:
        if news and issue.topic:
            issue.change = f"{issue.change} {news}".strip()
            self._say(issue.topic, news)

    def _say(self, topic: Topic, text: str) -> None:
        date, author = self._results.created, email(self._results.author)
        guid = derived(f"{topic.guid} {len(topic.comments)} {date} {text}")
        topic.comments.append(Comment(guid, date, author, SIGNATURE + text))
        topic.modified, topic.modified_by = date, author


def _record(issue: Issue, key: str) -> Record:
    spot = issue.location
    reach = max((math.dist(check.location, spot) for check in issue.checks if check.location and spot), default=0)
    record = Record(issue.id, issue.rule, "new", level_of(issue), extent_of(issue.checks), spot, reach, key=key)
    return replace(record, priority=issue.priority, title=digest(letters(issue.title)), order=tuple(issue.elements))


def _like_ours(title: str, rule: str) -> bool:
    return rule in RULES and title.startswith(RULES[rule].title)


def _copy_talk(source: Topic, target: Topic) -> None:
    known = {(comment.author, comment.text) for comment in target.comments}
    for comment in said_by_people(source):
        if (comment.author, comment.text) not in known:
            target.comments.append(replace(comment, guid=derived(target.guid + comment.guid), viewpoint=""))


def _copy_from_topic(issue: Issue) -> None:
    """What people set wins. A priority that is not one of ours stays in the topic alone."""
    if topic := issue.topic:
        issue.title = topic.title or issue.title
        issue.priority = topic.priority.capitalize() if topic.priority.capitalize() in PRIORITIES else issue.priority
        issue.assignee, issue.due = topic.assigned_to, topic.due.date().isoformat() if topic.due else ""
        issue.comments = tuple(Remark(c.author, c.date, c.text) for c in topic.comments if c.text)
