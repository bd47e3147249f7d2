"""The one way in, for the command line, the add-on and other programs."""

import hashlib
import os
from collections.abc import Mapping
from typing import Any

from .analysis import analyse
from .fixes.search import add_fixes
from .fixes.together import allow_for_history
from .ifc.reader import Progress, read_building
from .ifc.several_files.inputs import distinct_inputs
from .ifc.validity import naming_faults
from .issues.grouping import group
from .issues.history.follow import follow
from .issues.history.previous import read_previous
from .issues.tasks import tasks
from .memory import collector_paused as collector_paused
from .results import Results
from .results.inputs import SettingsUsed, as_json
from .settings import Settings
from .summary.build import summarise

SettingsLike = Settings | Mapping[str, Any] | str | os.PathLike[str] | None


def as_settings(settings: SettingsLike) -> Settings:
    if isinstance(settings, Settings):
        return settings
    if settings is None or isinstance(settings, Mapping):
        return Settings.from_mapping(settings or {})
    return Settings.load(settings)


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
        inputs = distinct_inputs(paths_or_open_files)
        results = _find_issues(inputs, chosen, tell, fixes=fixes)
        _record_inputs(results, chosen)
        follow(results, earlier, chosen, lambda restored: _find_issues(inputs, restored, tell, fixes=False))
        allow_for_history(results)
    return results


def _find_issues(inputs: list[Any], settings: Settings, tell: Progress, *, fixes: bool) -> Results:
    with naming_faults(inputs):
        building = read_building(inputs, settings, tell)
    analysis = analyse(building, settings, tell)
    summary = summarise(analysis)
    summary.results.issues = group(analysis, summary)
    if fixes:
        add_fixes(analysis, summary, tell)
    summary.results.issues += tasks(analysis.framing, summary)
    return summary.results


def _record_inputs(results: Results, settings: Settings) -> None:
    results.settings = SettingsUsed(str(settings.path.absolute()) if settings.path else "", as_json(settings.tables))
    for file in results.files:
        file.sha256 = hashlib.sha256(file.content()).hexdigest()
        file.path = file.path and file.path.absolute()
