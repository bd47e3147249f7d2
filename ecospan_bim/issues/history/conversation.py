"""What the check says in a topic, and what it keeps of what people said."""

from collections.abc import Iterator
from dataclasses import replace

from ...bcf.people import ACCEPTANCE_ENDED, SIGNATURE, accepts, closes, email, is_regraded, said_by_people
from ...bcf.record import Record, Stage, digest, letters
from ...bcf.topics import Comment, Topic
from ...bcf.values import derived
from ...checks.catalogue import RULES
from ...results import PRIORITIES, Issue, Remark, Results
from ...settings.acceptances import SHORT_ID
from .acceptance import Ruling
from .previous import EarlierTopic


class Scribe:
    """Writes the check's comments, with this run's date and author."""

    def __init__(self, results: Results) -> None:
        self._results = results

    def working_copy(self, entry: EarlierTopic, now: Record) -> Topic:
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
        if entry.record and is_regraded(old, then):
            self.comment(topic, f"The type follows the checks. It had been changed to {old.type}.")
        text = entry.description.rewritten
        if text and not any(letters(text) in letters(comment.text) for comment in old.comments):
            self.comment(topic, f"The description was written anew. It had been changed to: {text}")
        return topic

    def announce(self, issue: Issue, news: str) -> None:
        if news and issue.topic:
            issue.change = f"{issue.change} {news}".strip()
            self.comment(issue.topic, news)

    def comment(self, topic: Topic, text: str) -> None:
        date, author = self._results.created, email(self._results.author)
        guid = derived(f"{topic.guid} {len(topic.comments)} {date} {text}")
        topic.comments.append(Comment(guid, date, author, SIGNATURE + text))
        topic.modified, topic.modified_by = date, author


def issue_name(number: int, topic: Topic) -> str:
    """With the short id, since some BCF tools show numbers of their own."""
    return f"#{number} ({topic.guid[:SHORT_ID]})"


def is_shut(topic: Topic) -> bool:
    return accepts(topic.status) or closes(topic.status)


def acceptance_news(ruling: Ruling) -> str:
    where = " in settings" if ruling.in_settings else ""
    by = f" by {ruling.by}" if ruling.by else ""
    stop = "" if ruling.reason.endswith((".", "!", "?")) else "."
    return f"Accepted{where}{by}: {ruling.reason}{stop}"


def reopening_news(issue: Issue, topic: Topic, was: Stage, refusal: str) -> Iterator[str]:
    """Why an issue is open, where its earlier state or its topic's status says otherwise."""
    if was == "accepted":
        yield f"Reopened. {ACCEPTANCE_ENDED} {refusal or 'the settings no longer name it'}."
    elif refusal and (accepts(topic.status) or was == "missing"):
        yield f"Not accepted: {refusal}."
    elif is_shut(topic) and was in ("new", "active"):
        still = {"fail": "it still fails", "warning": "it still warns"}.get(issue.status, "it is unchecked")
        yield (
            f"Reopened: it was set to {topic.status}, but {still}. "
            "To let it stand, set it to Accepted and give the reason in a comment."
        )


def _reads_as_generated(title: str, rule: str) -> bool:
    return rule in RULES and title.startswith(RULES[rule].title)


def copy_comments(source: Topic, target: Topic) -> None:
    known = {(comment.author, comment.text) for comment in target.comments}
    for comment in said_by_people(source):
        if (comment.author, comment.text) not in known:
            target.comments.append(replace(comment, guid=derived(target.guid + comment.guid), viewpoint=""))


def copy_from_topic(issue: Issue) -> None:
    """Gives the issue what people set in its topic. A priority that the check does not use stays in the topic."""
    if topic := issue.topic:
        issue.title = topic.title or issue.title
        issue.priority = topic.priority.capitalize() if topic.priority.capitalize() in PRIORITIES else issue.priority
        issue.assignee, issue.due = topic.assigned_to, topic.due.date().isoformat() if topic.due else ""
        issue.comments = tuple(Remark(c.author, c.date, c.text) for c in topic.comments if c.text)
