"""`ecospan-bim check`."""

import argparse
import os
from pathlib import Path

from ..api import check, collector_paused
from ..bcf.people import marks_in
from ..errors import LateInterrupt
from ..issues.history.previous import BCF_NAME, UnaskedPrevious
from ..output.files import require_folder
from ..output.folder import stale_models, write
from ..output.topics import KEPT
from ..results import Results
from . import exit_status
from .summary import nothing_to_check, summary
from .terminal import ProgressLine

_FAILING_VERDICTS = {"fail": ("fail",), "warning": ("fail", "warning"), "never": ()}
"""For each value of `--fail-on`."""
_SETTINGS_NAME = "ecospan.toml"


def run(arguments: argparse.Namespace) -> int:
    previous, notes = arguments.previous, []
    require_folder(Path(arguments.output))
    with collector_paused(), ProgressLine() as progress:
        earlier_bcf = Path(arguments.output, BCF_NAME)
        marks = marks_in(earlier_bcf) if previous is None else None
        if marks:
            previous = UnaskedPrevious(arguments.output)
        elif marks is not None and os.path.isfile(earlier_bcf):  # noqa: PTH113
            previous = UnaskedPrevious(str(earlier_bcf), only_numbers=True)
        models = [path for name in arguments.models for path in _expand_wildcards(name)]
        results = check(models, arguments.settings, previous=previous, progress=progress)
        if results.previous and arguments.previous is None:
            why = "holds people's comments or decisions" if marks else "gave the numbers that the settings accept"
            notes.append(f"{earlier_bcf} {why}, so it was taken as --previous.")
        results.add_notices(_unused_settings(models, arguments.settings))
        written = []
        if results.recognised["joist"]:
            written = write(results, arguments.output, bcf_version=arguments.bcf_version, progress=progress)
    if not written:
        print(*nothing_to_check(results), sep="\n")
        return exit_status.NOTHING_TO_CHECK
    notes += stale_models(Path(arguments.output), [path.name for path in written])
    _print_summary(results, written, notes, details=arguments.details)
    return exit_status.FAILED if results.verdict in _FAILING_VERDICTS[arguments.fail_on] else exit_status.OK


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
    kept = [
        f"The earlier {BCF_NAME} held what this run did not read, and is kept as {path.name}."
        for path in written
        if path.name.startswith(KEPT)
    ]
    try:
        print(*summary(results, written, notes + kept, details=details), sep="\n", flush=True)
    except KeyboardInterrupt:
        raise LateInterrupt from None
    except OSError as error:
        error.filename = "the results were written, but the summary cannot be printed"
        raise
