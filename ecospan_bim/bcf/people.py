"""Telling people's work in a topic from the check's own."""

import os
import re
import uuid
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from ..errors import InputError
from .description import parse
from .reader import read_bcf, read_limited
from .record import Stage, digest, letters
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
    """Some readers take nothing but an address."""
    if match := re.search(r"[\w.+'-]+@[\w.-]+\w", author):
        return match[0]
    return (".".join(re.findall(r"\w+", author.lower())) or "checker") + "@ecospan-bim.invalid"


def accepts(status: str) -> bool:
    return letters(status).lower() in _ACCEPTING


def closes(status: str) -> bool:
    return letters(status).lower() in _CLOSING


def said_by_people(topic: Topic) -> list[Comment]:
    """The comments that have words, oldest first."""
    theirs = (comment for comment in topic.comments if comment.text and not comment.text.startswith(SIGNATURE.strip()))
    return sorted(theirs, key=lambda comment: comment.date)


def drawn_by_check(viewpoint: Viewpoint) -> bool:
    """The check derives its GUIDs from a name, where other tools draw theirs at random."""
    return uuid.UUID(viewpoint.guid).version == 5


def _marks(topic: Topic) -> Iterator[str]:
    yield from (f"comment {letters(comment.text)}" for comment in said_by_people(topic))
    told = parse(topic.description)
    if not (record := told.record):
        yield "topic"
        return
    facts = {"Ecospan", record.rule, *told.facts.values()}
    yield from (f"label {label}" for label in topic.labels if not any(letters(label) == letters(f) for f in facts))
    yield from (f"viewpoint {viewpoint.guid}" for viewpoint in topic.viewpoints if not drawn_by_check(viewpoint))
    changed = {
        "acceptance": record.accepted,
        "status": topic.status != STATUSES[record.state],
        "priority": topic.priority != record.priority,
        "title": digest(letters(topic.title)) != record.title,
        "description": told.notes or told.rewritten,
        "assignee": topic.assigned_to,
        "due": topic.due,
        "stage": topic.stage,
        "documents": topic.documents or topic.urls or topic.snippet,
    }
    yield from (name for name, value in changed.items() if value)


def marks(project: Project) -> set[tuple[str, str]]:
    """Each trace of a person's work that a check with no history would lose, with its topic's GUID."""
    return {(topic.guid, mark) for topic in project.topics for mark in _marks(topic)}


def marks_in(path: Path) -> set[tuple[str, str]] | None:
    """None if the file is there, and cannot be read."""
    with suppress(InputError):
        return marks(read_bcf(path.name, read_limited(path))) if os.path.isfile(path) else set()  # noqa: PTH113
    return None
