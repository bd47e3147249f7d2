"""Writing every output of a run to one folder."""

import copy
import os
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path, PurePath

from ..bcf.topics import Project
from ..ifc.writeback.annotate import annotated
from ..results import Results
from .files import Content, write_all
from .html.report import report_html
from .json.results_file import results_pieces
from .psets import result_properties
from .safekeeping.kept import keep, kept_files, kept_notice
from .safekeeping.lock import locked
from .safekeeping.ours import is_our_output, is_spent_bcf
from .safekeeping.recovery import BCF_NAME, JSON_NAME, REPORT_NAME, WORKBOOK_NAME, recover
from .snapshots.snapshot import Scene
from .tables import Tables
from .topics import bcf_bytes
from .workbook.sheets import workbook_bytes

_CHECKED = ".checked.ifc"


def checked_names(results: Results) -> list[str]:
    """`<stem>.checked.ifc` for each file, numbered where two share a stem."""
    names: list[str] = []
    for file in results.files:
        stem, count = PurePath(file.name).stem, 1
        name = f"{stem}{_CHECKED}"
        while name.lower() in (taken.lower() for taken in names):
            count += 1
            name = f"{stem}-{count}{_CHECKED}"
        names.append(name)
    return names


def stale_models(directory: Path, written: list[str]) -> list[str]:
    """A notice of the checked models in the folder that are not among the files `written`. They are never deleted."""
    stale, fresh = [], {name.casefold() for name in written}
    with suppress(OSError):
        for path in sorted(directory.iterdir()):
            if path.name.casefold().endswith(_CHECKED) and not _is_rewritten(path, written, fresh):
                stale.append(path.name)
    if not stale:
        return []
    which = "is from an earlier run, and is" if len(stale) == 1 else "are from earlier runs, and are"
    return [f"{', '.join(stale)} in the output folder {which} no part of these results."]


def _is_rewritten(path: Path, written: list[str], folded: set[str]) -> bool:
    """A name in another letter case is the same file only on a disk that ignores case."""
    return path.name in written or (path.name.casefold() in folded and path.with_name(path.name.swapcase()).exists())


@contextmanager
def holding(directory: Path, progress: Callable[[str, float], None]) -> Iterator[None]:
    """Has the folder to itself, with whatever a killed run left there put right."""
    with locked(directory, lambda: progress("Waiting for another run", 0)):
        recover(directory)
        yield


def _keep_if_needed(bcf: bytes, read: Collection[Project], replaced: Path, name: str) -> Path | None:
    spent = is_spent_bcf(replaced, bcf, read) if name == BCF_NAME else is_our_output(replaced)
    return None if spent else keep(replaced, name)


def write(
    results: Results,
    directory: str | os.PathLike[str],
    *,
    bcf_version: str = "2.1",
    progress: Callable[[str, float], None] | None = None,
) -> list[Path]:
    """Writes all the outputs, or on an error none of them, and returns their paths. Inputs are never touched.

    It waits for any other run in the folder. A file that holds someone's work, and would be replaced, is kept as
    `<name>.kept-*`, and its path comes last.
    """
    tell = progress or (lambda stage, share: None)
    scene, tables = Scene(results), Tables(results)
    for count, issue in enumerate(results.issues):
        tell("Drawing", count / len(results.issues))
        scene.view(issue)
    tell("Writing", 0)
    models: dict[str, Content] = {}
    for index, (file, name) in enumerate(zip(results.files, checked_names(results), strict=True)):
        if sets := result_properties(results, index, tables):
            models[name] = annotated(file, sets, results.created)
    bcf, folder = bcf_bytes(results, scene, bcf_version, results.map_coordinates), Path(directory)
    with holding(folder, tell):
        results = copy.copy(results)  # The notices belong to this folder, and the caller may write to another too.
        results.add_notices([*stale_models(folder, list(models)), *kept_notice(kept_files(folder))])
        contents: dict[str, Content] = {
            JSON_NAME: map(str.encode, results_pieces(results, tables)),
            BCF_NAME: bcf,
            REPORT_NAME: report_html(results, scene, tables).encode(),
            WORKBOOK_NAME: workbook_bytes(results, tables),
            **models,
        }
        inputs = [file.path for file in results.files if file.path]
        keeper = partial(_keep_if_needed, bcf, [results.earlier] if results.earlier else [])
        return write_all(folder, contents, inputs, lambda: tell("Writing", 1), keeper)
