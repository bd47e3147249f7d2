"""Telling people's work in a topic from the check's own."""

import os
import re
import uuid
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from ..errors import InputError
from .description import Description, parse
from .reader import read_bcf, read_limited
from .record import Record, Stage, digest, letters
from .topics import Comment, Project, Topic, Viewpoint

SIGNATURE = "ecospan-bim: "
"""Begins each comment of the check's own, since tools change a comment's author and GUID."""

STATUSES: dict[Stage, str] = {
    "new": "Open",
    "active": "Open",
    "accepted": "Accepted",
    "resolved": "Closed",
    "missing": "Missing",
    "merged": "Closed",
}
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


def _marks(topic: Topic) -> Iterator[str]:
    """A short text for each thing that people added to a topic or changed in it."""
    yield from (f"comment {letters(comment.text)}" for comment in said_by_people(topic))
    description = parse(topic.description)
    record = description.record
    if not record:
        yield "topic"
        return
    own_labels = set(map(letters, ("Ecospan", record.rule, *description.facts.values())))
    yield from (f"label {label}" for label in topic.labels if letters(label) not in own_labels)
    yield from (f"viewpoint {viewpoint.guid}" for viewpoint in topic.viewpoints if not drawn_by_check(viewpoint))
    yield from _changed_fields(topic, description, record)


def _changed_fields(topic: Topic, description: Description, record: Record) -> list[str]:
    changed = {
        "acceptance": record.accepted,
        "status": topic.status != STATUSES[record.state],
        "priority": topic.priority != record.priority,
        "title": digest(letters(topic.title)) != record.title,
        "description": description.notes or description.rewritten,
        "assignee": topic.assigned_to,
        "due": topic.due,
        "stage": topic.stage,
        "documents": topic.documents or topic.urls or topic.snippet,
    }
    return [name for name, value in changed.items() if value]


def marks(project: Project) -> set[tuple[str, str]]:
    """Each trace of a person's work that a check with no history would lose, with its topic's GUID."""
    return {(topic.guid, mark) for topic in project.topics for mark in _marks(topic)}


def marks_in(path: Path) -> set[tuple[str, str]] | None:
    """The marks in a BCF file: none if it does not exist, and None if it exists but cannot be read."""
    with suppress(InputError):
        return marks(read_bcf(path.name, read_limited(path))) if os.path.isfile(path) else set()  # noqa: PTH113
    return None
