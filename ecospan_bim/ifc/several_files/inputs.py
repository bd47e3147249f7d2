"""The models that a check is given, each once and under a name of its own."""

import os
from dataclasses import dataclass
from pathlib import Path, PurePath
from typing import Any

from ...errors import InputError


@dataclass(frozen=True)
class NamedPath:
    """A model's path, with the name that it has in the results."""

    path: Path
    name: str

    def __fspath__(self) -> str:
        return str(self.path)


def default_name(position: int) -> str:
    """For an open file that was given no name."""
    return f"model{position + 1 if position else ''}.ifc"


def distinct_inputs(given: Any) -> list[Any]:
    """A file that is given twice stands once. No two names differ in letter case alone, as Windows would merge them."""
    items = _once_each(given)
    paths = [Path(item) for item in items if isinstance(item, str | os.PathLike)]
    taken: set[str] = set()
    inputs: list[Any] = []
    for position, item in enumerate(items):
        if isinstance(item, str | os.PathLike):
            inputs.append(NamedPath(Path(item), _numbered(_with_folders(Path(item), paths), taken)))
        else:
            name, ifc = item if isinstance(item, tuple) else (default_name(position), item)
            inputs.append((_numbered(name, taken), ifc))
    return inputs


def _once_each(given: Any) -> list[Any]:
    named = isinstance(given, tuple) and len(given) == 2 and isinstance(given[0], str) and hasattr(given[1], "by_type")
    single = named or isinstance(given, str | os.PathLike) or hasattr(given, "by_type")
    items: dict[object, Any] = {}
    for item in [given] if single else given:
        items.setdefault(Path(item).resolve() if isinstance(item, str | os.PathLike) else id(item), item)
    if not items:
        raise InputError("no model was given")
    return list(items.values())


def _with_folders(path: Path, paths: list[Path]) -> str:
    """The file's name, after as many of its folders as tell it from the other paths."""

    def ending(one: Path, count: int) -> str:
        return PurePath(*(one.parent.resolve() / one.name).parts[-count:]).as_posix()

    for count in range(1, len(path.parent.resolve().parts) + 2):
        name = ending(path, count)
        if all(ending(other, count).casefold() != name.casefold() for other in paths if other != path):
            return name
    return path.name


def _numbered(name: str, taken: set[str]) -> str:
    """The name, or `model (2).ifc` if it is taken. It is added to those taken."""
    suffix, count, free = PurePath(name).suffix, 1, name
    while free.casefold() in taken:
        count += 1
        free = f"{name.removesuffix(suffix)} ({count}){suffix}"
    taken.add(free.casefold())
    return free
