"""What the next run must know of an issue.

It is kept as one line at the end of the topic's description, because every BCF tool passes a description on:

    [ecospan: id: 929b249e-...; rule: seat.bearing-length; state: active; number: 7 12; level: fail 1 1.4286 -; ...]

Stored files hold such lines, so the names and the order of their words may not change.
"""

import hashlib
import html
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import groupby
from typing import Literal, NamedTuple, get_args
from urllib.parse import quote, unquote

from .settings_stamp import SettingsStamp
from .topics import Vector
from .values import as_index, as_number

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


def _level_and_extent(words: list[str], elements: tuple[str, ...]) -> tuple[IssueLevel | None, Extent]:
    """From a level's words, followed by those of `_referring`."""
    marked = []
    for word in words:
        if run := re.fullmatch(r"([*+])#([0-9]{1,9})(?:-([0-9]{1,9}))?", word):
            marked += [run[1] + guid for guid in elements[int(run[2]) : int(run[3] or run[2]) + 1]]
        elif word.startswith(("*", "+")):
            marked.append(word)
    return _level([word for word in words if not word.startswith(("*", "+"))]), _extent(list(dict.fromkeys(marked)))


def _extent(words: list[str]) -> Extent:
    return Extent(*(tuple(word[1:] for word in words if word.startswith(mark)) for mark in "*+"))


def _words(*values: object) -> str:
    """One word for each value: escaped as in a URL, or `-` if it is blank."""
    return " ".join("-" if value in (None, "") else quote(str(value), safe="$", errors="replace") for value in values)


def _level_words(level: IssueLevel | None) -> str:
    return _words(level.status, level.places, level.ratio, level.miss, *level.faults) if level else ""


def _level(words: list[str]) -> IssueLevel | None:
    status = next((status for status in get_args(LevelStatus) if status in words[:1]), None)
    if len(words) < 4 or not status:
        return None
    ratio, miss = (as_number(word) if word else None for word in words[2:4])
    return IssueLevel(status, int(as_number(words[1])), ratio, miss, tuple(words[4:]))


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
    extent, order = _extent(fields["elements"]), tuple(word[1:] for word in fields["elements"])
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
        accepted=(*_acceptance(fields, extent), *_acceptances(fields, order)),
        key=fields.first("key"),
        spent_comments=int(as_number(fields.first("heard"))),
        priority=priority,
        title=title,
        text=text,
        view=view,
        order=order,
        settings=SettingsStamp(*fields.padded("settings", 3)) if fields["settings"] else None,
        found_with=SettingsStamp(*fields.padded("found-with", 3)) if fields["found-with"] else None,
        number=number,
        last_number=last_number,
        neighbours=tuple(one for one in neighbours if one.number),
        into=fields.first("into"),
        parts=tuple(_parts(fields, extent, order)),
    )


def _count(word: str) -> int:
    return max(as_index(word) or 0, 0)


def _parts(fields: _RecordFields, whole: Extent, elements: tuple[str, ...]) -> Iterator[RulePart]:
    """A part that was cut off may be anywhere in the issue, and how bad it was is not known."""
    for count, rule in enumerate(fields["rules"], 1):
        level, extent = _level_and_extent(fields[f"part-{count}"], elements)
        yield RulePart(rule, level, extent if level else whole)


def _acceptance(fields: _RecordFields, extent: Extent) -> Iterator[Accepted]:
    """That of an issue with one rule, which is the only kind that the first release wrote."""
    if level := _level(fields["accepted-level"]):
        source, key, same = fields.padded("accepted", 3)
        covered = extent if same == "same" else _extent(fields["accepted-elements"])
        yield Accepted(source == "settings", key, level, covered, fields.first("rule"))


def _acceptances(fields: _RecordFields, elements: tuple[str, ...]) -> Iterator[Accepted]:
    count = 1
    while words := fields[f"accepted-{count}"]:
        level, extent = _level_and_extent(words[3:], elements)
        if level:
            yield Accepted(words[0] == "settings", words[1], level, extent, words[2])
        count += 1
