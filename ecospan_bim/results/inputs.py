"""The settings that a check was given."""

import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any


@dataclass(frozen=True)
class SettingsUsed:
    """`tables` are as they were written, in JSON's types. `file` is blank if they came from none."""

    file: str = ""
    tables: dict[str, Any] = field(default_factory=dict)

    @property
    def lines(self) -> list[str]:
        """Each setting, such as `loads.live = 100`."""
        return list(_lines(self.tables))


def as_json(value: Any) -> Any:
    """A copy in JSON's types. A program may give settings any mapping, sequence or kind of number."""
    if isinstance(value, Mapping):
        return {str(name): as_json(inner) for name, inner in value.items()}
    if isinstance(value, list | tuple):
        return [as_json(inner) for inner in value]
    return value if value is None or isinstance(value, str | int | float) else str(value)


def _lines(tables: dict[str, Any], prefix: str = "") -> Iterator[str]:
    for name, value in tables.items():
        label = prefix + (name if name.isidentifier() else json.dumps(name, ensure_ascii=False))
        if isinstance(value, dict):
            yield from _lines(value, f"{label}.")
        else:
            for one in value if isinstance(value, list) else [value]:
                yield f"{label} = {json.dumps(one, ensure_ascii=False)}"
