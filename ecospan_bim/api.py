"""The one way in, for the command line, the add-on and other programs."""

import gc
import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from .analysis import analyse
from .fixes.search import add_fixes
from .ifc.inputs import distinct_inputs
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
        with naming_faults(inputs := distinct_inputs(paths_or_open_files)):
            building = read_building(inputs, chosen, tell)
        analysis = analyse(building, chosen, tell)
        summary = summarise(analysis)
        summary.results.issues = group(analysis.framing, summary)
        if fixes:
            add_fixes(analysis, summary, tell)
        follow(summary.results, earlier, chosen)
    return summary.results
