"""Each issue's lasting number. No number is given to a second issue."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from ...bcf.record import Neighbour, Record
from ...settings.acceptances import SHORT_ID
from .previous import EarlierTopic

_NEIGHBOURS = 3
"""Each record repeats the numbers of this many other issues, so that a deleted topic's number is still known."""


class Numbering:
    """Hands out numbers. Those that settings have `named` go to no new issue, as they were meant for another."""

    def __init__(self, entries: Sequence[EarlierTopic], named: Iterable[int]) -> None:
        records = [entry.record for entry in entries if entry.record]
        self._held = _held_numbers(entries)
        self._taken = set(self._held.values())
        neighbours = {one for record in records for one in record.neighbours if one.number not in self._taken}
        self._vacated = {one.key: one.number for one in sorted(neighbours)}
        self.last = max((0, *self._taken, *self._vacated.values(), *(record.last_number for record in records)))
        """The highest number that was ever given."""
        self._indexes = _trusted_indexes(entries)
        people_use = (entry.topic.index for entry in entries if not entry.record)
        self._avoided = {*named, *people_use}
        self.deleted = set(self._vacated.values())
        """The numbers of earlier issues whose topics are gone."""

    def of(self, entry: EarlierTopic | None, key: str = "") -> int:
        """The number of an earlier topic, or of an issue that has none. `key` is its id without a history."""
        if entry in self._held:
            return self._held[entry]
        number = self._vacated.pop(key[:SHORT_ID], 0) or (self._indexes.get(entry, 0) if entry else 0)
        if not number or number in self._taken:
            number = self.last + 1
            while number in self._avoided:
                number += 1
        self._taken.add(number)
        self.last = max(self.last, number)
        if entry:
            self._held[entry] = number
            self.deleted.discard(number)
        return number

    def stamped(self, records: Sequence[Record]) -> list[Record]:
        """The records, each with the highest number so far and the numbers of the issues that follow it."""
        ring = sorted(Neighbour(record.number, (record.key or record.id)[:SHORT_ID]) for record in records)
        place = {one.number: index for index, one in enumerate(ring)}
        steps = range(1, min(_NEIGHBOURS + 1, len(ring)))
        return [
            replace(
                record,
                last_number=self.last,
                neighbours=tuple(ring[(place[record.number] + step) % len(ring)] for step in steps),
            )
            for record in records
        ]


def _trusted_indexes(entries: Sequence[EarlierTopic]) -> dict[EarlierTopic, int]:
    """The topics' Index, unless a recorded number shows that some tool has numbered them anew."""
    indexes = {entry: index for entry in entries if (index := entry.topic.index or 0) > 0}
    renumbered = any(entry.record and entry.record.number not in (0, index) for entry, index in indexes.items())
    return {} if renumbered else indexes


def _held_numbers(entries: Sequence[EarlierTopic]) -> dict[EarlierTopic, int]:
    """Each earlier issue's recorded number. The first release recorded none, so its issues take their Index.

    That release left a merged topic's Index as it was, and gave it to another issue too, which keeps it.
    """
    records = {entry: entry.record for entry in entries if entry.record}
    claims = [(entry, record.number) for entry, record in records.items()]
    if not any(record.last_number for record in records.values()):
        indexes = _trusted_indexes(entries)
        merged_last = sorted(records, key=lambda entry: records[entry].state == "merged")
        claims += [(entry, indexes.get(entry, 0)) for entry in merged_last]
    held: dict[EarlierTopic, int] = {}
    taken = {0}
    for entry, number in claims:
        if entry not in held and number not in taken:
            held[entry] = number
            taken.add(number)
    return held
