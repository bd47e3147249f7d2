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
        if self.switch:
            return bool(given)
        if read := self.read or (KEYS[self.setting].read if self.setting else None):
            return read(self.flag, given)
        try:
            return parse(given, self.unit)
        except InvalidValueError as error:
            raise InvalidValueError(f"{self.flag}: {error}") from None


def setting(name: str, key: str, told: str = "") -> Option:
    """A flag that stands for a setting."""
    known = KEYS[key]
    default = "" if known.default is None else f" Default: {known.default}."
    switch = isinstance(known.default, bool)
    return Option(name, told or known.doc + ("" if switch else default), known.unit, switch=switch, setting=key)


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
        return any(self._found[name].given for name in names)

    def fields(self, kind: Any, prefix: str = "", **names: str) -> dict[str, Any]:
        """The values of options by field name, without those that are not known. A senseless one is refused."""
        values = {}
        for field, name in names.items():
            value, source = self._found[name]
            if value is not None:
                if meaning := quantities(kind).get(field):
                    meaning.verify(self._options[name].flag, value)
                values[field] = value
                self.origins[prefix + field] = source.replace("setting --", "--")
        return values
