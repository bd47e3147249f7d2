"""Writing every output of a run to one folder."""

import copy
import os
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path, PurePath

from ..ifc.writeback.annotate import annotated
from ..results import Results
from .files import Content, write_all
from .html.report import report_html
from .json.results_file import results_pieces
from .psets import result_properties
from .snapshots.snapshot import Scene
from .tables import Tables
from .topics import bcf_bytes, safe_copy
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


def write(
    results: Results,
    directory: str | os.PathLike[str],
    *,
    bcf_version: str = "2.1",
    progress: Callable[[str, float], None] | None = None,
) -> list[Path]:
    """Writes all the outputs, or on an error none of them, and returns their paths. Inputs are never touched."""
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
    results = copy.copy(results)  # The notice belongs to this folder, and the caller may write to another too.
    results.add_notices(stale_models(Path(directory), list(models)))
    bcf = bcf_bytes(results, scene, bcf_version, results.map_coordinates)
    contents: dict[str, Content] = {
        "results.json": map(str.encode, results_pieces(results, tables)),
        "issues.bcf": bcf,
        "report.html": report_html(results, scene, tables).encode(),
        "report.xlsx": workbook_bytes(results, tables),
        **models,
    }
    contents |= safe_copy(Path(directory, "issues.bcf"), bcf, results)
    inputs = [file.path for file in results.files if file.path]
    return write_all(Path(directory), contents, inputs, before_swap=lambda: tell("Writing", 1))
