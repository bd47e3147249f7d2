"""What one check must know of an issue from the last. It is kept as a line of text, which any tool passes on."""

import hashlib
import html
import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple, get_args
from urllib.parse import quote, unquote

from .topics import Vector
from .values import as_number

Stage = Literal["new", "active", "accepted", "resolved", "missing", "merged"]
"""An issue's state. A topic that was merged into another is no longer an issue."""

OPENING = "[ecospan:"


def letters(text: str) -> str:
    """Text without the spaces, marks and escapes that tools alter."""
    return "".join(filter(str.isalnum, html.unescape(text)))


def digest(text: str) -> str:
    return hashlib.sha256(ascii(text).encode()).hexdigest()[:6]


class Level(NamedTuple):
    """How bad an issue is, going by its checks that have the worst status, at so many `places`.

    `miss` is the greatest demand where the limit is nil. `faults` are digests of the findings that have no number.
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
    level: Level
    extent: Extent


@dataclass(frozen=True)
class Record:
    """`level`, `extent` and `location` are as last measured. No check lay further than `reach` inches from there."""

    id: str
    rule: str
    state: Stage = "active"
    level: Level | None = None
    extent: Extent = Extent()  # noqa: RUF009
    location: Vector | None = None
    reach: float = 0
    unchecked: bool = False
    accepted: Accepted | None = None
    key: str = ""
    """The id that it would have without a history."""
    heard: int = 0
    """How many of people's comments came before its acceptance ended. A new acceptance needs a later one."""
    priority: str = ""
    """As the check gave it. With the digests below, it tells the check's own work from a person's."""
    title: str = ""
    text: str = ""
    view: str = ""
    order: tuple[str, ...] = ()
    """The issue's elements as it lists them, with the cause first."""

    @property
    def elements(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys((*self.order, *self.extent.subjects, *self.extent.others)))

    @property
    def line(self) -> str:
        """The lists come last, as some tools cut a long description short."""
        accepted, same = self.accepted, bool(self.accepted and self.accepted.extent == self.extent)
        fields: dict[str, Iterable[object]] = {
            "id": [self.id],
            "rule": [self.rule],
            "state": [self.state, *["unchecked"] * self.unchecked],
            "level": _level_words(self.level),
            "accepted": ["settings" if accepted.in_settings else "comment", accepted.key, "same" * same]
            if accepted
            else [],
            "accepted-level": _level_words(accepted.level) if accepted else [],
            "at": [f"{value:.1f}" for value in (*self.location, self.reach)] if self.location else [],
            "key": [self.key] if self.key not in ("", self.id) else [],
            "heard": [self.heard] if self.heard else [],
            "wrote": [self.priority, self.title, self.text, self.view],
        }
        spelt = {name: " ".join(map(_word, words)) for name, words in fields.items()}
        spelt["elements"] = _marked(self.extent, self.elements)
        if accepted and not same:
            spelt["accepted-elements"] = _marked(accepted.extent, (*accepted.extent.subjects, *accepted.extent.others))
        return f"{OPENING} " + "; ".join(f"{name}: {words}" for name, words in spelt.items() if words) + "]"


def _marked(extent: Extent, guids: Iterable[str]) -> str:
    """A subject follows `*`, and another element of the checks `+`."""
    marks = dict.fromkeys(extent.others, "+") | dict.fromkeys(extent.subjects, "*")
    return " ".join(marks.get(guid, "=") + _word(guid) for guid in guids)


def _extent(words: list[str]) -> Extent:
    return Extent(*(tuple(word[1:] for word in words if word.startswith(mark)) for mark in "*+"))


def _word(value: object) -> str:
    return "-" if value in (None, "") else quote(str(value), safe="$", errors="replace")


def _level_words(level: Level | None) -> list[object]:
    return [level.status, level.places, level.ratio, level.miss, *level.faults] if level else []


def _level(words: list[str]) -> Level | None:
    if len(words) < 4 or words[0] not in ("fail", "warning"):
        return None
    ratio, miss = (as_number(word) if word else None for word in words[2:4])
    return Level("fail" if words[0] == "fail" else "warning", int(as_number(words[1])), ratio, miss, tuple(words[4:]))


def parse_record(line: str) -> Record | None:
    """Of a line that was cut short, the whole fields are used."""
    body, whole, _ = line.removeprefix(OPENING).partition("]")
    fields: dict[str, list[str]] = {}
    for part in body.split(";")[: None if whole else -1]:
        name, _, words = part.partition(":")
        fields[name.strip()] = ["" if word == "-" else unquote(word) for word in words.split()]

    def get(name: str, count: int = 0) -> list[str]:
        words = fields.get(name, [])
        return [*words, *[""] * count][:count] if count else words

    if not re.fullmatch(r"[\w.-]+", get("rule", 1)[0]):
        return None
    extent = _extent(get("elements"))
    x, y, z, reach = map(as_number, get("at", 4))
    priority, title, text, view = get("wrote", 4)
    record = Record(
        get("id", 1)[0],
        get("rule", 1)[0],
        next((stage for stage in get_args(Stage) if stage in get("state")), "active"),
        _level(get("level")),
        extent,
        (x, y, z) if get("at") and max(map(abs, (x, y, z))) < 1e12 else None,
        reach,
        "unchecked" in get("state"),
        None,
        get("key", 1)[0],
        int(as_number(get("heard", 1)[0])),
        priority,
        title,
        text,
        view,
        tuple(word[1:] for word in get("elements")),
    )
    if not (level := _level(get("accepted-level"))):
        return record
    source, key, same = get("accepted", 3)
    extent = extent if same == "same" else _extent(get("accepted-elements"))
    return replace(record, accepted=Accepted(source == "settings", key, level, extent))
