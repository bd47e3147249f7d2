"""The inputs of a calculator, and where each one's value comes from."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ..calc.case import quantities
from ..errors import InputError, InvalidValueError
from ..settings import KEYS, Settings, Sourced
from ..settings.keys import Reader, suggestion
from ..units import parse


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

    @property
    def flag(self) -> str:
        return f"--{self.name.replace('_', '-')}"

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
        self._found = {option.name: self._find(option, given.get(option.name)) for option in options}

    def _find(self, option: Option, given: Any) -> Sourced:
        if given is not None:
            return Sourced(option.value(given), f"setting {option.flag}")
        if option.required:
            raise InputError(f"{option.flag} is required")
        return self.settings.find(option.setting) if option.setting else Sourced(option.default, "default")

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
