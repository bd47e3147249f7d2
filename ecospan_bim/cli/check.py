"""`ecospan-bim check`."""

import argparse
import json
import os
from contextlib import suppress
from itertools import islice
from pathlib import Path, PureWindowsPath

from ..api import check, collector_paused
from ..bcf.people import marks_in
from ..errors import LateInterrupt
from ..issues.history.previous import BCF_NAME, JSON_NAME, UnaskedPrevious
from ..output.files import refuse_clashes, require_folder
from ..output.folder import checked_names, holding, stale_models, write
from ..output.safekeeping.kept import kept_files, kept_notice, why_kept
from ..output.safekeeping.ours import is_our_output
from ..output.safekeeping.recovery import NAMES
from ..results import Results
from . import exit_status
from .summary import nothing_to_check, summary
from .terminal import ProgressLine

_FAILING_VERDICTS = {"fail": ("fail",), "warning": ("fail", "warning"), "never": ()}
"""For each value of `--fail-on`."""
_SETTINGS_NAME = "ecospan.toml"
_HEAD_LINES = 10
"""The settings have a line among the first of results.json, which may be too large to read whole for their sake."""


def run(arguments: argparse.Namespace) -> int:
    folder, written = Path(arguments.output), []
    require_folder(folder)
    with collector_paused(), ProgressLine() as progress, holding(folder, progress):
        results, notes = _check(arguments, folder, progress)
        kept_before = kept_files(folder)
        if results.recognised["joist"]:
            written = write(results, folder, bcf_version=arguments.bcf_version, progress=progress)
    if not written:
        results.add_notices(kept_notice(kept_before))
        print(*nothing_to_check(results), sep="\n")
        return exit_status.NOTHING_TO_CHECK
    kept = [path for path in written if path.name not in (*NAMES, *checked_names(results))]
    written = [path for path in written if path not in kept]
    notes += stale_models(folder, [path.name for path in written])
    notes += [*map(why_kept, kept), *kept_notice([path for path in kept_before if path not in kept])]
    _print_summary(results, written, notes, details=arguments.details)
    return exit_status.FAILED if results.verdict in _FAILING_VERDICTS[arguments.fail_on] else exit_status.OK


def _check(arguments: argparse.Namespace, folder: Path, progress: ProgressLine) -> tuple[Results, list[str]]:
    """Returns the results, and the notes that are for the terminal alone."""
    models = [path for name in arguments.models for path in _expand_wildcards(name)]
    refuse_clashes(folder, NAMES, list(map(Path, models)))
    previous, earlier_bcf, notes = arguments.previous, folder / BCF_NAME, []
    marks = marks_in(earlier_bcf) if previous is None else None
    if marks:
        has_results = is_our_output(folder / JSON_NAME) and (folder / JSON_NAME).stat().st_size
        previous = UnaskedPrevious(arguments.output if has_results else str(earlier_bcf))
    elif marks is not None and os.path.isfile(earlier_bcf):  # noqa: PTH113
        previous = UnaskedPrevious(str(earlier_bcf), only_numbers=True)
    results = check(models, arguments.settings, previous=previous, progress=progress)
    if results.previous and arguments.previous is None:
        why = "holds people's comments or decisions" if marks else "gave the numbers that the settings accept"
        notes.append(f"{earlier_bcf} {why}, so it was taken as --previous.")
    if not results.previous and arguments.settings is None:  # A run that follows another compares their settings.
        results.add_notices(_settings_of_last_run(folder))
    results.add_notices(_unused_settings(models, arguments.settings))
    return results, notes


def _settings_of_last_run(folder: Path) -> list[str]:
    """A notice, if the results in the folder were found with settings."""
    with suppress(OSError, ValueError, KeyError, TypeError), (folder / JSON_NAME).open("rb") as file:
        for line in islice(file, _HEAD_LINES):
            if line.startswith(b'"settings":'):
                used = json.loads(b"{%b}" % line.rstrip(b",\r\n"))["settings"]
                source = f" from {PureWindowsPath(used['file']).name}" if used["file"] else ""
                notice = f"The last run in this folder had settings{source}, and this one has none."
                return [f"{notice} Give --settings on every run."] if used["tables"] else []
    return []


def _unused_settings(models: list[str], given: str | None) -> list[str]:
    """A notice for each ecospan.toml that lies in the working folder or beside a model, and was not given."""
    seen, notices = {os.path.realpath(given)} if given else set(), []
    for path in (Path(_SETTINGS_NAME), *(Path(model).parent / _SETTINGS_NAME for model in models)):
        if os.path.isfile(path) and (real := os.path.realpath(path)) not in seen:  # noqa: PTH113
            seen.add(real)
            notices.append(f"{path} was not used. Settings are read only from the file that --settings names.")
    return notices


def _expand_wildcards(name: str) -> list[str]:
    """The files that a name such as `*.ifc` stands for, since Windows leaves that to the program."""
    path = Path(name)
    if "**" in path.name or not any(mark in path.name for mark in "*?") or os.path.lexists(path):
        return [name]
    return sorted(map(str, path.parent.glob(path.name.replace("[", "[[]")))) or [name]


def _print_summary(results: Results, written: list[Path], notes: list[str], *, details: bool) -> None:
    """The results are written by now, and an error from here on must say so."""
    try:
        print(*summary(results, written, notes, details=details), sep="\n", flush=True)
    except KeyboardInterrupt:
        raise LateInterrupt from None
    except OSError as error:
        error.filename = "the results were written, but the summary cannot be printed"
        raise
