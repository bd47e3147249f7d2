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
from typing import Literal, NamedTuple, get_args
from urllib.parse import quote, unquote

from .settings_stamp import SettingsStamp
from .topics import Vector
from .values import as_index, as_number

Stage = Literal["new", "active", "accepted", "resolved", "missing", "merged"]
"""An issue's state. A topic that was merged into another is no longer an issue."""
STANDING = ("new", "active", "accepted")
"""The states of an issue that is still found in the model."""

OPENING = "[ecospan:"
RULE_NAME = re.compile(r"[\w.-]+")

_DIGEST_LENGTH = 6
"""Hexadecimal digits. That is enough to notice an edit, and keeps the line short."""
_MAX_COORDINATE = 1e12
"""Inches. A location further out is taken as damaged, and dropped."""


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

    status: Literal["fail", "warning"]
    places: int = 1
    ratio: float | None = None
    miss: float | None = None
    faults: tuple[str, ...] = ()


class Extent(NamedTuple):
    """GlobalIds: of the members that an issue's checks are about, and of the others that they involve."""

    subjects: tuple[str, ...] = ()
    others: tuple[str, ...] = ()


class Accepted(NamedTuple):
    """What an issue was when it was accepted. `key` is a digest of the table in settings, or of the comment."""

    in_settings: bool
    key: str
    level: IssueLevel
    extent: Extent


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
    accepted: Accepted | None = None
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
            "level": _level_words(self.level),
            "accepted": "",
            "accepted-level": "",
            "at": _words(*(f"{value:.1f}" for value in (*self.location, self.reach))) if self.location else "",
            "key": _words(self.key) if self.key not in ("", self.id) else "",
            "heard": _words(self.spent_comments) if self.spent_comments else "",
            "wrote": _words(self.priority, self.title, self.text, self.view),
            "elements": _marked(self.extent, self.elements),
        }
        if self.accepted:
            fields |= _acceptance_fields(self.accepted, self.extent)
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


def _extent(words: list[str]) -> Extent:
    return Extent(*(tuple(word[1:] for word in words if word.startswith(mark)) for mark in "*+"))


def _words(*values: object) -> str:
    """One word for each value: escaped as in a URL, or `-` if it is blank."""
    return " ".join("-" if value in (None, "") else quote(str(value), safe="$", errors="replace") for value in values)


def _level_words(level: IssueLevel | None) -> str:
    return _words(level.status, level.places, level.ratio, level.miss, *level.faults) if level else ""


def _level(words: list[str]) -> IssueLevel | None:
    if len(words) < 4 or words[0] not in ("fail", "warning"):
        return None
    ratio, miss = (as_number(word) if word else None for word in words[2:4])
    return IssueLevel(
        "fail" if words[0] == "fail" else "warning", int(as_number(words[1])), ratio, miss, tuple(words[4:])
    )


class _RecordFields:
    """The words of each field of a line. Of a line that was cut short, only the complete fields are read."""

    def __init__(self, line: str) -> None:
        body, closing, _ = line.removeprefix(OPENING).partition("]")
        parts = body.split(";")
        self._words: dict[str, list[str]] = {}
        for part in parts if closing else parts[:-1]:
            name, _, words = part.partition(":")
            self._words[name.strip()] = ["" if word == "-" else unquote(word) for word in words.split()]

    def __getitem__(self, name: str) -> list[str]:
        return self._words.get(name, [])

    def padded(self, name: str, count: int) -> list[str]:
        """Exactly `count` words. Missing ones are blank."""
        return (self[name] + [""] * count)[:count]

    def first(self, name: str) -> str:
        return self.padded(name, 1)[0]


def parse_record(line: str) -> Record | None:
    """None if the line names no rule."""
    fields = _RecordFields(line)
    if not RULE_NAME.fullmatch(fields.first("rule")):
        return None
    extent = _extent(fields["elements"])
    x, y, z, reach = map(as_number, fields.padded("at", 4))
    located = fields["at"] and max(map(abs, (x, y, z))) < _MAX_COORDINATE
    priority, title, text, view = fields.padded("wrote", 4)
    number, last_number = map(_count, fields.padded("number", 2))
    neighbours = map(Neighbour, map(_count, fields["next"][::2]), fields["next"][1::2])
    return Record(
        id=fields.first("id"),
        rule=fields.first("rule"),
        state=next((stage for stage in get_args(Stage) if stage in fields["state"]), "active"),
        level=_level(fields["level"]),
        extent=extent,
        location=(x, y, z) if located else None,
        reach=reach,
        unchecked="unchecked" in fields["state"],
        accepted=_acceptance(fields, extent),
        key=fields.first("key"),
        spent_comments=int(as_number(fields.first("heard"))),
        priority=priority,
        title=title,
        text=text,
        view=view,
        order=tuple(word[1:] for word in fields["elements"]),
        settings=SettingsStamp(*fields.padded("settings", 3)) if fields["settings"] else None,
        found_with=SettingsStamp(*fields.padded("found-with", 3)) if fields["found-with"] else None,
        number=number,
        last_number=last_number,
        neighbours=tuple(one for one in neighbours if one.number),
        into=fields.first("into"),
    )


def _count(word: str) -> int:
    return max(as_index(word) or 0, 0)


def _acceptance(fields: _RecordFields, extent: Extent) -> Accepted | None:
    level = _level(fields["accepted-level"])
    if not level:
        return None
    source, key, same = fields.padded("accepted", 3)
    return Accepted(
        source == "settings", key, level, extent if same == "same" else _extent(fields["accepted-elements"])
    )
