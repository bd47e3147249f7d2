"""Reading settings, and finding the value that applies to an element."""

import codecs
import fnmatch
import os
import re
import tomllib
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from ..errors import InputError, InvalidValueError
from .acceptances import Acceptance, read_acceptances
from .keys import KEYS, ROLE, plain, suggestion

MAX_BYTES = 10_000_000
SCOPES = ("storeys", "spaces", "elements")
"""From the weakest to the strongest."""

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


@cache
def _pattern(glob: str) -> re.Pattern[str]:
    return re.compile(fnmatch.translate(" ".join(glob.split()).replace("[", "[[]")), re.IGNORECASE)


def matches(glob: str, names: Sequence[str]) -> bool:
    """Whether any name fits a pattern, in which only * and ? are special. GlobalIds match in their own case."""
    if len(glob) == 22 and re.fullmatch(r"[0-3][\w$]+", glob):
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

    @classmethod
    def load(cls, path: str | os.PathLike[str]) -> "Settings":
        data = read_toml(Path(path))
        try:
            return cls.from_mapping(data)
        except InputError as error:
            raise InputError(f"{Path(path).name}: {error}") from None

    @classmethod
    def from_mapping(cls, data: Mapping[str, Any]) -> "Settings":
        """Takes the tables of a settings file as nested dictionaries."""
        rest: dict[str, Any] = {}
        scopes: dict[str, dict[str, Layer]] = {}
        roles: dict[str, str] = {}
        acceptances: tuple[Acceptance, ...] = ()
        for name, value in data.items():
            if (table := plain(str(name))) in SCOPES:
                for glob, inner in _table(table, value).items():
                    where = f'{table}."{glob}"'
                    scopes.setdefault(table, {})[glob] = _layer(_table(where, inner), where)
            elif table == "roles":
                roles |= {glob: ROLE.read(f'roles."{glob}"', role) for glob, role in _table(table, value).items()}
            elif table == "accept":
                acceptances += read_acceptances(value)
            else:
                rest[name] = value
        return cls(_layer(rest), scopes, roles, acceptances)

    def __getitem__(self, key: str) -> Any:
        """The project-wide value."""
        return self.find(key).value

    def find(self, key: str, layers: Sequence[Layer] = (), model: Sourced | None = None) -> Sourced:
        """The value from the first layer that has one, else the project's, else the model's, else the default."""
        for layer in (*layers, self.values):
            if key in layer:
                return layer[key]
        return model or Sourced(KEYS[key].default, "default")

    def layers(self, scope: str, names: Sequence[str]) -> list[Layer]:
        """The tables of a scope that fit any of the names. A later table comes first, and so wins."""
        return [layer for glob, layer in self.scopes.get(scope, {}).items() if matches(glob, names)][::-1]

    def role(self, names: Sequence[str]) -> str | None:
        return next((role for glob, role in reversed(list(self.roles.items())) if matches(glob, names)), None)


def _table(where: str, value: Any) -> Mapping[str, Any]:
    if not isinstance(value, Mapping):
        raise InvalidValueError(f"{where} must be a table, not {value!r}")
    return {str(name): inner for name, inner in value.items()}


def _flatten(data: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for name, value in data.items():
        if isinstance(value, Mapping) and prefix.count(".") < 3:
            yield from _flatten(value, f"{prefix}{name}.")
        else:
            yield f"{prefix}{name}", value


def _layer(data: Mapping[str, Any], where: str = "") -> Layer:
    layer: dict[str, Sourced] = {}
    for name, value in _flatten(data):
        label = f"{where}.{name}" if where else name
        if (key := _BY_PLAIN_NAME.get(plain(name))) is None:
            hint = suggestion(name.partition(".")[0], (*SCOPES, "roles")) if name.count(".") > 1 else ""
            hint = suggestion(name, ["accept"]) if isinstance(value, list) else hint
            raise InputError(f"unknown setting {label!r}{hint or suggestion(name, KEYS)}")
        if where and not key.property:
            raise InputError(f"{key.name} holds for the whole project; move it out of [{where}]")
        if key.name in layer:
            raise InputError(f"{label} is set twice")
        layer[key.name] = Sourced(key.read(label, value), f"setting {where}{'.' if where else ''}{key.name}")
    return layer


def read_toml(path: Path) -> dict[str, Any]:
    """Reads a settings file as any editor saves it: UTF-8 or UTF-16, marked or not, or Windows-1252."""
    try:
        with path.open("rb") as stream:
            data = stream.read(MAX_BYTES + 1)
    except OSError as error:
        raise InputError(f"cannot read settings {path}: {error.strerror}") from None
    if len(data) > MAX_BYTES:
        raise InputError(f"{path.name} is over {MAX_BYTES // 10**6} MB, too large to be a settings file")
    try:
        if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
            text = data.decode("utf-16")
        elif b"\0" in data[:2]:
            text = data.decode("utf-16-le" if data[0] else "utf-16-be")
        else:
            text = data.decode("utf-8-sig")
    except UnicodeDecodeError:
        text = data.decode("cp1252", "replace")
    text = re.sub(r"\r\n?", "\n", text.rstrip("\0\x1a")).replace("\xa0", " ")
    text = re.sub(r"(?im)^([\w. \t-]+=[ \t]*)(true|false)\b", lambda m: m[1] + m[2].lower(), text)
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        place = re.search(r"line (\d+)", str(error))
        line = text.split("\n")[int(place[1]) - 1 if place else -1].strip()[:80]
        hint = "Put text and values with units in straight quotes, and write decimals with a point"
        raise InputError(f"{path.name} is not valid TOML: {error}: {line!r}. {hint}") from None
