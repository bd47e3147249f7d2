"""The one way in, for the command line, the add-on and other programs."""

import gc
import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from .analysis import analyse
from .errors import InputError
from .fixes.search import add_fixes
from .ifc.reader import Progress, read_building
from .ifc.validity import naming_faults
from .issues.grouping import group
from .issues.history.follow import follow
from .issues.history.previous import read_previous
from .results import Results
from .settings import Settings
from .summary.build import summarise

SettingsLike = Settings | Mapping[str, Any] | str | os.PathLike[str] | None


def as_settings(settings: SettingsLike) -> Settings:
    if isinstance(settings, Settings):
        return settings
    if settings is None or isinstance(settings, Mapping):
        return Settings.from_mapping(settings or {})
    return Settings.load(settings)


@contextmanager
def collector_paused() -> Iterator[None]:
    """A run makes very many small objects and frees few, so scanning them for cycles is wasted time."""
    running = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if running:
            gc.enable()


def check(
    paths_or_open_files: Any,
    settings: SettingsLike = None,
    *,
    previous: str | os.PathLike[str] | None = None,
    progress: Progress | None = None,
    fixes: bool = True,
) -> Results:
    """Checks one building, and writes nothing.

    Takes a path, an open ifcopenshell file, or a list of them. An open file may be given as `(name, file)`.
    `settings` is a Settings, the path of a TOML file, or that file's tables as dictionaries.
    `previous` is an earlier run to follow on from: its folder, its results.json, or its BCF file from any tool.
    `progress` is called with each stage and the share of it that is done; it may raise to cancel.
    Without `fixes`, no change is sought or proven, and each issue has only its rule's general advice.
    Raises InputError where a model, a setting or the earlier run cannot be used.
    """
    chosen, tell = as_settings(settings), progress or (lambda stage, share: None)
    with collector_paused():
        earlier = None if previous is None else read_previous(previous)
        with naming_faults(inputs := _inputs(paths_or_open_files)):
            building = read_building(inputs, chosen, tell)
        analysis = analyse(building, chosen, tell)
        summary = summarise(analysis)
        summary.results.issues = group(analysis.framing, summary)
        if fixes:
            add_fixes(analysis, summary, tell)
        follow(summary.results, earlier, chosen)
    return summary.results


def _inputs(given: Any) -> list[Any]:
    """A list in which a file named twice stands once."""
    named = isinstance(given, tuple) and len(given) == 2 and isinstance(given[0], str) and hasattr(given[1], "by_type")
    single = named or isinstance(given, str | os.PathLike) or hasattr(given, "by_type")
    inputs: dict[object, Any] = {}
    for item in [given] if single else given:
        inputs.setdefault(Path(item).resolve() if isinstance(item, str | os.PathLike) else id(item), item)
    if not inputs:
        raise InputError("no model was given")
    return list(inputs.values())
