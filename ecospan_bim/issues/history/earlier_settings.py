"""The settings of earlier runs: how today's differ, and which have gone missing."""

import json
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import PurePath
from typing import Any

from ...bcf.record import digest
from ...bcf.settings_stamp import SettingsStamp, pack, unpack
from ...errors import InputError
from ...results.inputs import SettingsUsed
from ...settings import Settings
from ...settings.keys import plain

_MOST_NAMED = 6
"""How many settings a sentence names before it counts the rest."""


def _in_effect(tables: Mapping[str, Any]) -> dict[str, Any]:
    """Without `[[accept]]` tables, which each issue follows for itself, or empty ones, which `init` leaves."""
    return {name: value for name, value in tables.items() if plain(name) != "accept" and value != {}}


def _digest(tables: Mapping[str, Any]) -> str:
    return digest(json.dumps(tables)) if tables else ""


def stamp_of(used: SettingsUsed) -> SettingsStamp:
    tables = _in_effect(used.tables)
    return SettingsStamp(PurePath(used.file).name, _digest(tables), pack(tables))


def _values(settings: Settings) -> dict[str, Any]:
    """Each value as it was understood, by its full name. So `4 ksi` and `4000 psi` are the same."""
    layers = [settings.values, *(layer for tables in settings.scopes.values() for layer in tables.values())]
    values = {one.source.removeprefix("setting "): one.value for layer in layers for one in layer.values()}
    return values | {f'roles."{pattern}"': role for pattern, role in settings.roles.items()}


def _patterns(settings: Settings) -> dict[str, list[str]]:
    """In order, since a later pattern wins."""
    patterns = {scope: list(tables) for scope, tables in settings.scopes.items()}
    return patterns | {"roles": list(settings.roles)}


def _listed(names: list[str]) -> str:
    rest = len(names) - _MOST_NAMED
    return ", ".join(names[:_MOST_NAMED]) + (f" and {rest} more" if rest > 0 else "")


def _source(stamp: SettingsStamp) -> str:
    return stamp.file or ("settings from no file" if stamp.digest else "no settings")


class EarlierSettings:
    """Compares today's settings with those that a stamp stands for. `stored` are those in an earlier results.json."""

    def __init__(self, today: Settings, used: SettingsUsed, stored: SettingsUsed | None) -> None:
        self.stamp, self._today, self._values = stamp_of(used), today, _values(today)
        self._stored = _in_effect(stored.tables) if stored else {}
        self._read: dict[SettingsStamp, Settings | None] = {}

    def _settings(self, stamp: SettingsStamp) -> Settings | None:
        """None if no more than their digest has come down to us."""
        if stamp not in self._read:
            self._read[stamp] = None
            for tables in ({}, self._stored, unpack(stamp.packed)):
                if tables is not None and _digest(tables) == stamp.digest:
                    with suppress(InputError):
                        self._read[stamp] = Settings.from_mapping(tables)
        return self._read[stamp]

    def went_missing(self, stamp: SettingsStamp) -> bool:
        """Whether today's run lacks some of them. A line that was taken out of the same file is a decision."""
        edited = stamp.file == self.stamp.file and bool(stamp.file or self.stamp.digest)
        if not stamp.digest or stamp.digest == self.stamp.digest or edited:
            return False
        earlier = self._settings(stamp)
        return earlier is None or not _values(earlier).keys() <= self._values.keys()

    def restored(self, stamp: SettingsStamp) -> Settings | None:
        """Today's settings, with the missing ones put back."""
        earlier, today = self._settings(stamp), self._today
        if earlier is None:
            return None
        scopes = {scope: dict(tables) for scope, tables in earlier.scopes.items()}
        for scope, tables in today.scopes.items():
            merged = scopes.setdefault(scope, {})
            for pattern, layer in tables.items():
                merged[pattern] = {**merged.pop(pattern, {}), **layer}
        values, roles = {**earlier.values, **today.values}, {**earlier.roles, **today.roles}
        return replace(today, values=values, scopes=scopes, roles=roles, written={**earlier.written, **today.written})

    def difference(self, stamp: SettingsStamp | None) -> str:
        """A sentence on how today's settings differ from the previous run's, or nothing."""
        if stamp is None or stamp.digest == self.stamp.digest:
            return ""
        earlier = self._settings(stamp)
        clauses = list(self._clauses(earlier)) if earlier else []
        if earlier and not clauses:
            return ""
        files = "" if stamp.file == self.stamp.file else f" ({_source(stamp)} then, {_source(self.stamp)} now)"
        return f"The settings differ from the previous run's{files}{': ' if clauses else ''}{'; '.join(clauses)}."

    def _clauses(self, earlier: Settings) -> Iterator[str]:
        then, now = _values(earlier), self._values
        groups = {
            "no longer set": [name for name in then if name not in now],
            "changed": [name for name in then if name in now and then[name] != now[name]],
            "newly set": [name for name in now if name not in then],
        }
        yield from (f"{_listed(names)} {what}" for what, names in groups.items() if names)
        if then == now and _patterns(earlier) != _patterns(self._today):
            yield "their patterns are in another order"
