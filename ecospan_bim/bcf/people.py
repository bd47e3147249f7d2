"""Telling people's work in a topic from the check's own."""

import hashlib
import os
import re
import uuid
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from ..errors import InputError
from .description import Description, parse
from .reader import read_bcf, read_limited
from .record import Record, Stage, digest, letters
from .topics import Attachment, Comment, Link, Project, Topic, Viewpoint

SIGNATURE = "ecospan-bim: "
"""Begins each comment of the check's own, since tools change a comment's author and GUID."""
ACCEPTANCE_ENDED = "No longer accepted:"
"""In such a comment. It is all that is left of a person's withdrawal once a run has taken that in."""
_NAMED_TOPIC = re.compile(r"\b[0-9a-f]{8}\b")
"""The start of a GUID, by which the check's comments name each topic that it links to."""

STATUSES: dict[Stage, str] = {
    "new": "Open",
    "active": "Open",
    "accepted": "Accepted",
    "resolved": "Closed",
    "missing": "Missing",
    "merged": "Closed",
}
TOPIC_TYPES = {"fail": "Error", "warning": "Warning", "unchecked": "Unchecked", "pass": "Info"}
"""By the status of the issue."""
_ACCEPTING = (
    *("accepted", "approved", "waived", "wontfix", "willnotfix", "bydesign", "asdesigned", "notanissue"),
    *("ignored", "dismissed", "acceptedrisk", "riskaccepted", "approvedasnoted", "acceptedasnoted"),
)
_CLOSING = ("closed", "resolved", "solved", "fixed", "done", "complete", "completed", "finished", "archived", "missing")


def email(author: str) -> str:
    """The author as an email address, made up if need be, since some readers accept nothing else."""
    if match := re.search(r"[\w.+'-]+@[\w.-]+\w", author):
        return match[0]
    return (".".join(re.findall(r"\w+", author.lower())) or "checker") + "@ecospan-bim.invalid"


def accepts(status: str) -> bool:
    return letters(status).lower() in _ACCEPTING


def closes(status: str) -> bool:
    return letters(status).lower() in _CLOSING


def said_by_people(topic: Topic) -> list[Comment]:
    """People's comments that have any text, oldest first."""
    theirs = (comment for comment in topic.comments if comment.text and not comment.text.startswith(SIGNATURE.strip()))
    return sorted(theirs, key=lambda comment: comment.date)


def drawn_by_check(viewpoint: Viewpoint) -> bool:
    """The check derives its GUIDs from a name, where other tools draw theirs at random."""
    return uuid.UUID(viewpoint.guid).version == 5


def is_regraded(topic: Topic, record: Record) -> bool:
    """Whether a person has changed its type to another of the check's own, such as Error to Warning."""
    if not record.level or topic.type not in TOPIC_TYPES.values():
        return False
    return topic.type != TOPIC_TYPES[record.level.status] and topic.type != TOPIC_TYPES["unchecked"]


def _marks(topic: Topic) -> Iterator[str]:
    """A text for each thing that people added to a topic or changed in it. It gives the value too."""
    yield from _conversation(topic)
    description = parse(topic.description)
    record = description.record
    own_labels = set(map(letters, ("Ecospan", record.rule, *description.facts.values()))) if record else set()
    yield from (f"label {label}" for label in topic.labels if letters(label) not in own_labels)
    for one in topic.viewpoints:
        yield from _viewpoint_marks(one, is_ours=bool(record) and drawn_by_check(one))
    fields = {"assignee": topic.assigned_to, "due": topic.due and topic.due.timestamp(), "stage": topic.stage}
    fields |= _changed_fields(topic, description, record) if record else _own_fields(topic)
    yield from (f"{name} {_words(str(value))}" for name, value in fields.items() if value)
    yield from _references(topic)


def _conversation(topic: Topic) -> Iterator[str]:
    """Comments, ended acceptances and links to topics. They are counted, since two people may say the same."""
    own = " ".join(comment.text for comment in topic.comments if comment.text.startswith(SIGNATURE.strip()))
    said = Counter(f"comment {_words(comment.text)}" for comment in said_by_people(topic))
    said["ended acceptance"] = _words(own).count(_words(ACCEPTANCE_ENDED))
    yield from (f"{mark} {count}" for mark, times in said.items() for count in range(times))
    named = tuple(_NAMED_TOPIC.findall(own))
    yield from (f"related {guid}" for guid in topic.related if not guid.startswith(named))


def _viewpoint_marks(viewpoint: Viewpoint, *, is_ours: bool) -> Iterator[str]:
    """The check draws no lines, cuts or bitmaps, so those are a person's even in its own viewpoints."""
    if not is_ours:
        yield f"viewpoint {viewpoint.guid} {hashlib.sha256(viewpoint.snapshot).hexdigest()}"
    if view := viewpoint.view:
        yield from (f"line {one}" for one in view.lines)
        yield from (f"cut {one}" for one in view.clipping_planes)
        yield from (f"bitmap {_leads_to(one.image)}" for one in view.bitmaps)


def _words(text: str) -> str:
    """Tools change white space."""
    return "".join(text.split())


def _own_fields(topic: Topic) -> dict[str, str]:
    """Those of a topic that a person made."""
    named = {"title": topic.title, "description": topic.description, "type": topic.type, "priority": topic.priority}
    return named | {"topic": topic.guid, "status": topic.status}


def _changed_fields(topic: Topic, description: Description, record: Record) -> dict[str, str]:
    """Each is blank if it is as the check left it."""
    return {
        "acceptance": "given" if record.accepted else "",
        "status": (topic.status or "none") if topic.status != STATUSES[record.state] else "",
        "priority": (topic.priority or "none") if topic.priority != record.priority else "",
        "title": topic.title if digest(letters(topic.title)) != record.title else "",
        "type": topic.type if topic.type not in TOPIC_TYPES.values() or is_regraded(topic, record) else "",
        "notes": description.notes,
        "description": topic.description if description.rewritten else "",
    }


def _references(topic: Topic) -> Iterator[str]:
    yield from (f"document {_leads_to(one.link)}" for one in topic.documents)
    yield from (f"caption {_words(one.description)}" for one in topic.documents if one.description)
    yield from (f"dated {file.name} {file.date.timestamp()}" for file in topic.files if file.date)
    yield from (f"link {url}" for url in topic.urls)
    yield from (f"model {_leads_to(file.link)}" for file in topic.files if file.link.file or file.link.target)
    if topic.snippet:
        yield f"snippet {_leads_to(topic.snippet.link)}"


def _leads_to(link: Link) -> str:
    return _content(link.file) if link.file else link.target


def _content(file: Attachment) -> str:
    return hashlib.sha256(file.data).hexdigest()


def marks(project: Project) -> set[tuple[str, str]]:
    """Each trace of a person's work that a check with no history would lose, with its topic's GUID."""
    found = {(topic.guid, mark) for topic in project.topics for mark in _marks(topic)}
    return found | {("", f"file {_content(file)}") for file in project.attachments}


def marks_in(path: Path) -> set[tuple[str, str]] | None:
    """The marks in a BCF file: none if it does not exist, and None if it exists but cannot be read."""
    with suppress(InputError):
        return marks(read_bcf(path.name, read_limited(path))) if os.path.isfile(path) else set()  # noqa: PTH113
    return None
