"""Reading the line that holds an issue's record, after any tool has passed it on."""

import re
from collections.abc import Iterator
from typing import get_args
from urllib.parse import unquote

from .record import OPENING, RULE_NAME, Accepted, Extent, IssueLevel, LevelStatus, Neighbour, Record, RulePart, Stage
from .settings_stamp import SettingsStamp
from .values import as_index, as_number

_MAX_COORDINATE = 1e12
"""Inches. A location further out is taken as damaged, and dropped."""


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


def _count(word: str) -> int:
    return max(as_index(word) or 0, 0)


def _level(words: list[str]) -> IssueLevel | None:
    status = next((status for status in get_args(LevelStatus) if status in words[:1]), None)
    if len(words) < 4 or not status:
        return None
    ratio, miss = (as_number(word) if word else None for word in words[2:4])
    return IssueLevel(status, int(as_number(words[1])), ratio, miss, tuple(words[4:]))


def _extent(words: list[str]) -> Extent:
    return Extent(*(tuple(word[1:] for word in words if word.startswith(mark)) for mark in "*+"))


def _level_and_extent(words: list[str], elements: tuple[str, ...]) -> tuple[IssueLevel | None, Extent]:
    """From a level's words, followed by those for its elements, which may be places in the list of `elements`."""
    marked = []
    for word in words:
        if run := re.fullmatch(r"([*+])#([0-9]{1,9})(?:-([0-9]{1,9}))?", word):
            marked += [run[1] + guid for guid in elements[int(run[2]) : int(run[3] or run[2]) + 1]]
        elif word.startswith(("*", "+")):
            marked.append(word)
    return _level([word for word in words if not word.startswith(("*", "+"))]), _extent(list(dict.fromkeys(marked)))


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
