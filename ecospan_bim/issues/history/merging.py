"""Earlier issues that others have taken in. Their topics are closed, and their ids and numbers lead on."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from ...bcf.description import rerecorded
from ...bcf.people import STATUSES, accepts, said_by_people
from ...bcf.record import STANDING, Record
from ...bcf.topics import Topic
from ...results import Issue, MergedIssue, Results
from .conversation import Scribe, copy_comments, issue_name
from .numbers import Numbering
from .previous import EarlierTopic


class Mergers:
    def __init__(self, results: Results, numbers: Numbering, scribe: Scribe) -> None:
        self._results, self._numbers, self._scribe = results, numbers, scribe
        self._merged: list[tuple[MergedIssue, Topic]] = []

    @property
    def records(self) -> list[Record]:
        return [one.record for one, _ in self._merged]

    def merge(self, entry: EarlierTopic, then: Record, within: Issue | None) -> None:
        """Closes and keeps the topic of an issue that is now `within` another, and copies its comments to that one."""
        topic = replace(entry.topic, comments=list(entry.topic.comments), related=list(entry.topic.related))
        self._results.other_topics.append(topic)
        number = self._numbers.of(entry, then.key or then.id)
        into = within.id if within else then.into or next(reversed(topic.related), "")
        record = replace(then, id=topic.guid, state="merged", accepted=(), number=number, into=into)
        self._merged.append((MergedIssue(topic.guid, number, topic.title, then.state, record), topic))
        if then.state == "merged" or not within or not within.topic:
            return
        other = within.topic
        topic.status = STATUSES["merged"]
        topic.related.append(other.guid)
        other.related.append(topic.guid)
        other.assigned_to, other.due = other.assigned_to or topic.assigned_to, other.due or topic.due
        copy_comments(topic, other)
        self._scribe.comment(topic, f"Merged into issue {issue_name(within.number, other)}, and not resolved.")
        had_gone = "" if then.state in STANDING else f", which was {then.state}, is back and"
        news = f"Issue {issue_name(number, topic)}{had_gone} was merged into it."
        was_accepted = then.state == "accepted" or accepts(entry.topic.status)
        if within.state != "accepted" and within.record:
            if was_accepted:
                news += " Its acceptance does not cover the whole issue."
            if was_accepted or then.spent_comments or within.record.spent_comments:  # No copy is a new reason.
                within.record = replace(within.record, spent_comments=len(said_by_people(other)))
        self._scribe.announce(within, news)

    def finish(self, records: Iterable[Record]) -> None:
        """Stores their final `records`, and lists each with the issue that holds it today."""
        issues = {issue.id: issue for issue in self._results.issues}
        into = {one.id: one.into for one in self.records}
        for (merged, topic), record in zip(self._merged, records, strict=True):
            host = next((issues[guid] for guid in _chain(merged.id, into) if guid in issues), None)
            merged.record = replace(record, into=host.id if host else "")
            topic.description, topic.index = rerecorded(topic.description, merged.record), merged.number
            if host:
                host.merged = (*host.merged, merged)


def _chain(guid: str, into: dict[str, str]) -> Iterator[str]:
    """The issue that one was merged into, the one that this was merged into, and so on."""
    for _ in into:
        guid = into.get(guid, "")
        yield guid
