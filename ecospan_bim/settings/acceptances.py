"""The `[[accept]]` tables: issues that an engineer has accepted, each with a reason."""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from ..errors import InputError, InvalidValueError
from ..units import parse
from .keys import Key, choice, named, plain, suggestion

SHORT_ID = 8
"""How many characters of an issue's id are printed, and are enough to name it."""


@dataclass(frozen=True)
class Acceptance:
    """One `[[accept]]` table. It names an `issue`, as `#7` or by the start of its id, or else a `rule` and `elements`.

    Stored runs hold a digest of its `repr`, to tell whether the table was edited. So neither its name nor its fields
    may change.
    """

    reason: str
    issue: str = ""
    rule: str = ""
    elements: tuple[str, ...] = ()
    by: str = ""
    up_to: float | None = None
    status: str = "fail"

    @property
    def number(self) -> int:
        """That of the issue that it names, or 0 if it names none by number."""
        return int(self.issue[1:]) if self.issue.startswith("#") else 0

    def names(self, guid: str, number: int) -> bool:
        return self.number == number if self.number else bool(self.issue) and guid.startswith(self.issue)


_text = named(str, lambda: "text in quotes")


def _ratio(label: str, value: Any) -> float:
    with suppress(InvalidValueError):
        if (ratio := parse(value, "")) > 0:
            return ratio
    raise InvalidValueError(f"{label} must be a ratio such as 1.05, not {value!r}")


def _id(label: str, value: Any) -> str:
    is_number = type(value) is int and len(str(value)) < SHORT_ID
    found = str(value) if is_number else _text(label, value).lower().strip("[]{}")
    if number := re.fullmatch(rf"#?([1-9][0-9]{{0,{SHORT_ID - 2}}})", found):
        return f"#{number[1]}"
    if not re.fullmatch(rf"[0-9a-f]{{{SHORT_ID}}}[0-9a-f-]*", found):
        wanted = f"an issue's number, its id, or its first {SHORT_ID} characters"
        raise InvalidValueError(f"{label} must be {wanted}, not {value!r}")
    return found


def _names(label: str, value: Any) -> tuple[str, ...]:
    return tuple(_text(label, name) for name in (value if isinstance(value, list | tuple) else [value]))


# fmt: off
ACCEPT_KEYS = (
    Key("issue", None, f"The issue's number, such as 7, or its id, or the first {SHORT_ID} characters of that.", _id,
        example="63a4bcfd"),
    Key("rule", None, "A rule's name. With elements, it takes the place of issue.",
        lambda label, value: _text(label, value).lower(), example="seat.bearing-length"),
    Key("elements", None, "GlobalIds or names, in which * stands for any text.", _names, example=["J-12", "J-14"]),
    Key("reason", None, "Why it may stand. Required.", _text, example="Seat is welded; see calculation S-12."),
    Key("by", None, "Who accepted it.", _text, example="A. Engineer"),
    Key("up_to", None, "The greatest ratio that is accepted. Default: its ratio when it was accepted.", _ratio,
        example=1.45),
    Key("status", None, "The worst status that is accepted. Default: its status when it was accepted.",
        choice("warning", "fail"), example="warning"),
)
# fmt: on
_BY_PLAIN_NAME = {plain(key.name): key for key in ACCEPT_KEYS}


def read_acceptances(tables: Any) -> tuple[Acceptance, ...]:
    tables = [tables] if isinstance(tables, Mapping) else tables
    if not isinstance(tables, list | tuple) or not all(isinstance(table, Mapping) for table in tables):
        raise InvalidValueError("accept must be tables, each headed [[accept]]")
    return tuple(_read(f"[[accept]] number {count}", table) for count, table in enumerate(tables, 1))


def _read(where: str, table: Mapping[str, Any]) -> Acceptance:
    fields = {}
    for name, value in table.items():
        if (key := _BY_PLAIN_NAME.get(plain(str(name)))) is None:
            hint = suggestion(str(name), (known.name for known in ACCEPT_KEYS))
            raise InputError(f"{where} has an unknown key {name!r}{hint}")
        fields[key.name] = key.read(f"{where}: {key.name}", value)
    if "reason" not in fields:
        raise InputError(f"{where} needs a reason")
    named_by = {name for name in ("issue", "rule", "elements") if fields.get(name)}
    if named_by not in ({"issue"}, {"rule", "elements"}):
        raise InputError(f"{where} needs either issue, or both rule and elements")
    return Acceptance(**fields)
