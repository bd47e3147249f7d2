"""What the next run must know of an issue.

It is kept as one line at the end of the topic's description, because every BCF tool passes a description on:

    [ecospan: id: 929b249e-...; rule: seat.bearing-length; state: active; number: 7 12; level: fail 1 1.4286 -; ...]

Stored files hold such lines, so the names and the order of their words may not change.
"""

import hashlib
import html
import re
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import groupby
from typing import Literal, NamedTuple
from urllib.parse import quote

from .settings_stamp import SettingsStamp
from .topics import Vector

Stage = Literal["new", "active", "accepted", "resolved", "missing", "merged"]
"""An issue's state. A topic that was merged into another is no longer an issue."""
STANDING = ("new", "active", "accepted")
"""The states of an issue that is still found in the model."""

LevelStatus = Literal["fail", "warning", "unchecked"]
"""An issue that is `unchecked` from the start is work that is left to somebody."""

OPENING = "[ecospan:"
RULE_NAME = re.compile(r"[\w.-]+")

_DIGEST_LENGTH = 6
"""Hexadecimal digits. That is enough to notice an edit, and keeps the line short."""


def letters(text: str) -> str:
    """Text without the spaces, marks and escapes that tools alter."""
    return "".join(filter(str.isalnum, html.unescape(text)))


def digest(text: str) -> str:
    """A short fingerprint, by which to tell later whether the text has changed."""
    return hashlib.sha256(ascii(text).encode()).hexdigest()[:_DIGEST_LENGTH]


class IssueLevel(NamedTuple):
    """How bad an issue is, going by those of its checks that have the worst status. `places` counts them.

    `ratio` is the greatest demand over capacity. Where the capacity is zero there is no ratio, and `miss` is the
    greatest excess of demand. `faults` are digests of the findings that have no number.
    """

    status: LevelStatus
    places: int = 1
    ratio: float | None = None
    miss: float | None = None
    faults: tuple[str, ...] = ()


class Extent(NamedTuple):
    """GlobalIds: of the members that an issue's checks are about, and of the others that they involve."""

    subjects: tuple[str, ...] = ()
    others: tuple[str, ...] = ()


class RulePart(NamedTuple):
    """An issue's checks of one rule."""

    rule: str
    level: IssueLevel | None
    extent: Extent


class Accepted(NamedTuple):
    """One rule's checks as they were accepted. `key` is a digest of the table in settings, or of the comment."""

    in_settings: bool
    key: str
    level: IssueLevel
    extent: Extent
    rule: str


class Neighbour(NamedTuple):
    """Another issue's number, and the start of the id that it would have without a history."""

    number: int
    key: str


@dataclass(frozen=True)
class Record:
    """`level`, `extent` and `location` are as last measured. No check lay further than `reach` inches from there."""

    id: str
    rule: str
    state: Stage = "active"
    level: IssueLevel | None = None
    extent: Extent = Extent()  # noqa: RUF009
    location: Vector | None = None
    reach: float = 0
    unchecked: bool = False
    """Whether its checks can no longer be made."""
    accepted: tuple[Accepted, ...] = ()
    key: str = ""
    """The id that it would have without a history."""
    spent_comments: int = 0
    """How many of people's comments came before its acceptance ended. A new acceptance needs a later one."""
    priority: str = ""
    """The priority that the check gave. Any other in the topic is a person's."""
    title: str = ""
    """A digest of the title that the check wrote."""
    text: str = ""
    """The number of letters in the description that the check wrote, and their digest."""
    view: str = ""
    """A digest of what the check's latest viewpoint shows."""
    order: tuple[str, ...] = ()
    """The issue's elements as it lists them, with the cause first."""
    settings: SettingsStamp | None = None
    """Those of the run that wrote it. The first release recorded none."""
    found_with: SettingsStamp | None = None
    """The settings that it was found with, if later runs lacked them or could not check it."""
    number: int = 0
    """The first release recorded none."""
    last_number: int = 0
    """The highest number that any issue of the project has had."""
    neighbours: tuple[Neighbour, ...] = ()
    into: str = ""
    """The id of the issue that a merged one is part of."""
    parts: tuple[RulePart, ...] = ()
    """Empty unless its checks are of several rules."""

    @property
    def by_rule(self) -> tuple[RulePart, ...]:
        return self.parts or (RulePart(self.rule, self.level, self.extent),)

    @property
    def is_unchecked_work(self) -> bool:
        return self.level is not None and self.level.status == "unchecked"

    @property
    def elements(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys((*self.order, *self.extent.subjects, *self.extent.others)))

    @property
    def line(self) -> str:
        """The record as text. The elements and the settings come last, as some tools cut a long description short."""
        fields = {
            "id": _words(self.id),
            "rule": _words(self.rule),
            "state": _words(self.state, "unchecked") if self.unchecked else _words(self.state),
            "number": _words(self.number, self.last_number) if self.number else "",
            "into": _words(self.into) if self.into else "",
            "rules": _words(*(part.rule for part in self.parts)),
            "level": _level_words(self.level),
            "accepted": "",
            "accepted-level": "",
            "at": _words(*(f"{value:.1f}" for value in (*self.location, self.reach))) if self.location else "",
            "key": _words(self.key) if self.key not in ("", self.id) else "",
            "heard": _words(self.spent_comments) if self.spent_comments else "",
            "wrote": _words(self.priority, self.title, self.text, self.view),
            "elements": _marked(self.extent, self.elements),
        }
        places = {guid: place for place, guid in enumerate(self.elements)}
        for count, part in enumerate(self.parts, 1):
            fields[f"part-{count}"] = f"{_level_words(part.level)} {_referring(part.extent, places)}".strip()
        if [one.rule for one in self.accepted] == [self.rule] and not self.parts:
            fields |= _acceptance_fields(self.accepted[0], self.extent)
        else:
            for count, one in enumerate(self.accepted, 1):
                source = _words("settings" if one.in_settings else "comment", one.key, one.rule)
                fields[f"accepted-{count}"] = f"{source} {_level_words(one.level)} {_referring(one.extent, places)}"
        fields["next"] = _words(*(word for one in self.neighbours for word in one))
        fields["found-with"] = _words(*self.found_with) if self.found_with else ""
        fields["settings"] = _words(*self.settings) if self.settings else ""
        return f"{OPENING} " + "; ".join(f"{name}: {words}" for name, words in fields.items() if words) + "]"


def _acceptance_fields(accepted: Accepted, extent: Extent) -> dict[str, str]:
    """The accepted elements are listed only if they differ from the issue's present ones."""
    source = "settings" if accepted.in_settings else "comment"
    same = accepted.extent == extent
    guids = (*accepted.extent.subjects, *accepted.extent.others)
    return {
        "accepted": _words(source, accepted.key, "same" if same else ""),
        "accepted-level": _level_words(accepted.level),
        "accepted-elements": "" if same else _marked(accepted.extent, guids),
    }


def _marked(extent: Extent, guids: Iterable[str]) -> str:
    """Each GlobalId after a mark: `*` for a subject, `+` for another element of the checks, `=` for any other."""
    marks = dict.fromkeys(extent.others, "+") | dict.fromkeys(extent.subjects, "*")
    return " ".join(marks.get(guid, "=") + _words(guid) for guid in guids)


def _referring(extent: Extent, places: dict[str, int]) -> str:
    """As `_marked`, but the issue's own elements go by their `places` in its list: `*#4` is one, and `*#0-3` a run."""
    words = []
    for mark, guids in zip("*+", extent, strict=True):
        own = sorted(places[guid] for guid in guids if guid in places)
        for _, steps in groupby(enumerate(own), lambda step: step[1] - step[0]):
            first, *rest = (place for _, place in steps)
            words.append(f"{mark}#{first}-{rest[-1]}" if rest else f"{mark}#{first}")
        words += [mark + _words(guid) for guid in guids if guid not in places]
    return " ".join(words)


def _words(*values: object) -> str:
    """One word for each value: escaped as in a URL, or `-` if it is blank."""
    return " ".join("-" if value in (None, "") else quote(str(value), safe="$", errors="replace") for value in values)


def _level_words(level: IssueLevel | None) -> str:
    return _words(level.status, level.places, level.ratio, level.miss, *level.faults) if level else ""
