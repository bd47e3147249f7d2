"""The inputs of a calculator, and where each one's value comes from."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ..calc.case import quantities
from ..errors import InputError, InvalidValueError
from ..settings import KEYS, Question, Settings, Sourced
from ..settings.keys import Reader, suggestion
from ..settings.plausible import question
from ..units import System, parse


@dataclass(frozen=True)
class Option:
    """One flag. Left out, it takes its `setting` if it has one, and else its `default`."""

    name: str
    help: str
    unit: str = ""
    default: Any = None
    required: bool = False
    switch: bool = False
    setting: str = ""
    read: Reader | None = None
    implies_as: str = ""
    """The setting whose implications it has, if it does not fall back on that setting."""

    @property
    def flag(self) -> str:
        return f"--{self.name.replace('_', '-')}"

    def range_name(self, method: str) -> str:
        """Its name in the table of plausible ranges."""
        return self.setting or f"{method} {self.flag}"

    def value(self, given: Any) -> Any:
        """Reads what was given for this flag."""
        if self.switch:
            return bool(given)
        if self.read:
            return self.read(self.flag, given)
        if self.setting:
            return KEYS[self.setting].read(self.flag, given)
        try:
            return parse(given, self.unit)
        except InvalidValueError as error:
            raise InvalidValueError(f"{self.flag}: {error}") from None


def setting(name: str, key: str, help_text: str = "") -> Option:
    """A flag that stands for a setting. Without `help_text`, it is described as the setting is."""
    known = KEYS[key]
    switch = isinstance(known.default, bool)
    default = "" if switch or known.default is None else f" Default: {known.default}."
    return Option(name, help_text or known.doc + default, known.unit, switch=switch, setting=key)


class Inputs:
    """The values of one run. `origins` records where each field of a case came from."""

    def __init__(self, options: Sequence[Option], given: Mapping[str, Any], settings: Settings) -> None:
        self._options = {option.name: option for option in options}
        self.settings = settings
        self.origins: dict[str, str] = {}
        if unknown := sorted(given.keys() - self._options.keys()):
            raise InputError(f"unknown input {unknown[0]!r}{suggestion(unknown[0], self._options)}")
        self._written = {name: value for name, value in given.items() if value is not None}
        flags = {
            one.name: Sourced(one.value(given[one.name]), f"setting {one.flag}")
            for one in options
            if one.name in self._written
        }
        self._flags = {
            key: flags[one.name] for one in options if one.name in flags and (key := one.setting or one.implies_as)
        }
        self._found = {option.name: flags.get(option.name) or self._find(option) for option in options}

    def _find(self, option: Option) -> Sourced:
        """For a flag that was left out. The other flags are narrower than the settings, and may overrule them."""
        if option.required:
            raise InputError(f"{option.flag} is required")
        if option.setting:
            return self.settings.find(option.setting, [self._flags])
        return Sourced(option.default, "default")

    def imply(self, name: str, implied: Sourced) -> None:
        """Offers the value that other inputs imply for an option. It counts unless a narrower place sets another."""
        self._found[name] = self.settings.find(self._options[name].setting, [self._flags], implied)

    def prefer(self, name: str, key: str) -> None:
        """Where the flag is left out, the setting `key` comes before the option's own, as it does in a model."""
        if name not in self._written and (found := self.settings.find(key)).given:
            self._found[name] = found

    def questions(self, method: str, system: System) -> Iterator[Question]:
        """About each implausible value that the calculator `method` was given, by a flag or by a setting."""
        for name, option in self._options.items():
            found = self._found[name]
            if not found.given:
                continue
            label = found.source.removeprefix("setting ")
            written = self._written.get(name, self.settings.written.get(found.source))
            if text := question(option.range_name(method), label, found.value, option.unit, system, written):
                yield Question(label, text)

    def __getitem__(self, name: str) -> Any:
        return self._found[name].value

    def given(self, *names: str) -> bool:
        """Whether the user gave any of these options, by a flag or by a setting."""
        return any(self._found[name].given for name in names)

    def fields(self, kind: Any, *same: str, prefix: str = "", **renamed: str) -> dict[str, Any]:
        """Arguments for the case class `kind`, from the options whose values are known. A senseless one is refused.

        `same` lists the fields that are named as their options are, and `renamed` maps the other fields to theirs.
        `prefix` leads each field's name in `origins`, for a case that is itself a field of another.
        """
        values = {}
        for field, name in (renamed | {name: name for name in same}).items():
            value, source = self._found[name]
            if value is None:
                continue
            if meaning := quantities(kind).get(field):
                meaning.verify(self._options[name].flag, value)
            values[field] = value
            self.origins[prefix + field] = source.replace("setting --", "--")
        return values
