"""Reading settings, and finding the value that applies to an element."""

import fnmatch
import os
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from ..errors import InputError, InvalidValueError
from .acceptances import Acceptance, read_acceptances
from .implied import IMPLIED_BY, ONLY_RAISED
from .keys import KEYS, ROLE, plain, suggestion
from .plausible import Question, question
from .toml_file import read_toml

SCOPES = ("storeys", "spaces", "elements")
"""What a table of settings can be limited to. Where two tables apply, the scope that is later here wins."""

_GLOBAL_ID = re.compile(r"[0-3][\w$]{21}")
_MAX_TABLE_DEPTH = 3
"""A mistyped scope such as `storey.L2.loads.live` nests three tables. Deeper ones are not opened."""

_BY_PLAIN_NAME = {plain(name): key for name, key in KEYS.items()}


class Sourced(NamedTuple):
    """A value, and where it came from."""

    value: Any
    source: str

    @property
    def given(self) -> bool:
        """Whether the user set it."""
        return self.source.startswith(("setting", "property"))


Layer = Mapping[str, Sourced]
"""The values that one table or one property set gives, by the names of their keys."""


@lru_cache(maxsize=4096)
def _pattern(glob: str) -> re.Pattern[str]:
    return re.compile(fnmatch.translate(" ".join(glob.split()).replace("[", "[[]")), re.IGNORECASE)


def matches(glob: str, names: Sequence[str]) -> bool:
    """Whether any name fits a pattern, in which only * and ? are special. GlobalIds match in their own case."""
    if _GLOBAL_ID.fullmatch(glob):
        return glob in names
    return any(_pattern(glob).match(" ".join(name.split())) for name in names)


@dataclass(frozen=True, eq=False)
class Settings:
    """Make one with `Settings.load(path)` or `Settings.from_mapping({...})`. `Settings()` is all defaults."""

    values: Layer = field(default_factory=dict)
    scopes: Mapping[str, Mapping[str, Layer]] = field(default_factory=dict)
    """Values for the storeys, spaces or elements whose names fit a pattern."""
    roles: Mapping[str, str] = field(default_factory=dict)
    acceptances: tuple[Acceptance, ...] = ()
    tables: Mapping[str, Any] = field(default_factory=dict, kw_only=True)
    """What they were read from, as it was written. The results record it."""
    path: Path | None = field(default=None, kw_only=True)
    """Their file, if they came from one."""
    written: Mapping[str, Any] = field(default_factory=dict, kw_only=True, repr=False)
    """Each value as the user wrote it, by its source."""

    @classmethod
    def load(cls, path: str | os.PathLike[str]) -> "Settings":
        data = read_toml(Path(path))
        try:
            return replace(cls.from_mapping(data), path=Path(path))
        except InputError as error:
            raise InputError(f"{Path(path).name}: {error}") from None

    @classmethod
    def from_mapping(cls, data: Mapping[str, Any]) -> "Settings":
        """Takes the tables of a settings file as nested dictionaries."""
        rest: dict[str, Any] = {}
        scopes: dict[str, dict[str, Layer]] = {}
        roles: dict[str, str] = {}
        acceptances: tuple[Acceptance, ...] = ()
        written: dict[str, Any] = {}
        for name, value in data.items():
            if (table := plain(str(name))) in SCOPES:
                for glob, inner in _table(table, value).items():
                    where = f'{table}."{glob}"'
                    scopes.setdefault(table, {})[glob] = _layer(_table(where, inner), written, where)
            elif table == "roles":
                roles |= {glob: ROLE.read(f'roles."{glob}"', role) for glob, role in _table(table, value).items()}
            elif table == "accept":
                acceptances += read_acceptances(value)
            else:
                rest[name] = value
        return cls(_layer(rest, written), scopes, roles, acceptances, tables=data, written=written)

    def __getitem__(self, key: str) -> Any:
        """The project-wide value."""
        return self.find(key).value

    def find(self, key: str, layers: Sequence[Layer] = (), model: Sourced | None = None) -> Sourced:
        """The value from the first layer that has one, else the project's, else the model's, else the default.

        A layer that implies the value, as an occupancy does a live load, overrules the layers after it. `model` then
        holds what is implied.
        """
        overruled = False
        for layer in (*layers, self.values):
            if key in layer:
                if not overruled or (key in ONLY_RAISED and (model is None or layer[key].value >= model.value)):
                    return layer[key]
                break
            if key in IMPLIED_BY:
                overruled |= any(name in layer and test(*layer[name]) for name, test in IMPLIED_BY[key].items())
        return model or Sourced(KEYS[key].default, "default")

    def question(self, key: str, found: Sourced) -> Question | None:
        """What to ask about a setting's or a property's value, if it is implausible."""
        if key not in KEYS:
            return None
        label = found.source.partition(" ")[2]
        text = question(key, label, found.value, KEYS[key].unit, self["units"], self.written.get(found.source))
        return Question(label, text) if text else None

    def questions(self, *layers: Layer) -> list[Question]:
        """About the implausible values in some layers, or else in all the tables of these settings."""
        layers = layers or (self.values, *(layer for tables in self.scopes.values() for layer in tables.values()))
        return [asked for layer in layers for key, found in layer.items() if (asked := self.question(key, found))]

    def layers(self, scope: str, names: Sequence[str]) -> list[Layer]:
        """The tables of a scope that fit any of the names. A later table comes first, and so wins."""
        return [layer for glob, layer in self.scopes.get(scope, {}).items() if matches(glob, names)][::-1]

    def role(self, names: Sequence[str]) -> str | None:
        """The role that the last matching line of `[roles]` gives to any of the names."""
        return next((role for glob, role in reversed(list(self.roles.items())) if matches(glob, names)), None)


def _table(where: str, value: Any) -> Mapping[str, Any]:
    if not isinstance(value, Mapping):
        raise InvalidValueError(f"{where} must be a table, not {value!r}")
    return {str(name): inner for name, inner in value.items()}


def _flatten(data: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    """Each value of nested tables, with its dotted name."""
    for name, value in data.items():
        if isinstance(value, Mapping) and prefix.count(".") < _MAX_TABLE_DEPTH:
            yield from _flatten(value, f"{prefix}{name}.")
        else:
            yield f"{prefix}{name}", value


def _hint(name: str, value: Any) -> str:
    """Suggests what an unknown name was meant to be: `accept`, a scope, or a setting."""
    hint = ""
    if isinstance(value, list):
        hint = suggestion(name, ["accept"])
    elif name.count(".") > 1:
        hint = suggestion(name.partition(".")[0], (*SCOPES, "roles"))
    return hint or suggestion(name, KEYS)


def _layer(data: Mapping[str, Any], written: dict[str, Any], where: str = "") -> Layer:
    """Reads the project's settings, or those of the scoped table that `where` names. Adds each to `written`."""
    layer: dict[str, Sourced] = {}
    prefix = f"{where}." if where else ""
    for name, value in _flatten(data):
        label = prefix + name
        if (key := _BY_PLAIN_NAME.get(plain(name))) is None:
            raise InputError(f"unknown setting {label!r}{_hint(name, value)}")
        if where and not key.property:
            raise InputError(f"{key.name} holds for the whole project; move it out of [{where}]")
        if key.name in layer:
            raise InputError(f"{label} is set twice")
        layer[key.name] = Sourced(key.read(label, value), f"setting {prefix}{key.name}")
        written[layer[key.name].source] = value
    return layer
