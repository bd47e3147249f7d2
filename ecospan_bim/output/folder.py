"""Writing every output of a run to one folder."""

import os
from collections.abc import Callable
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


def checked_names(results: Results) -> list[str]:
    """`<stem>.checked.ifc` for each file, numbered where two share a stem."""
    names: list[str] = []
    for file in results.files:
        stem, count = PurePath(file.name).stem, 1
        name = f"{stem}.checked.ifc"
        while name.lower() in (taken.lower() for taken in names):
            count += 1
            name = f"{stem}-{count}.checked.ifc"
        names.append(name)
    return names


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
    bcf = bcf_bytes(results, scene, bcf_version, results.map_coordinates)
    contents: dict[str, Content] = {
        "results.json": map(str.encode, results_pieces(results, tables)),
        "issues.bcf": bcf,
        "report.html": report_html(results, scene, tables).encode(),
        "report.xlsx": workbook_bytes(results, tables),
    }
    for index, (file, name) in enumerate(zip(results.files, checked_names(results), strict=True)):
        if sets := result_properties(results, index, tables):
            contents[name] = annotated(file, sets, results.created)
    contents |= safe_copy(Path(directory, "issues.bcf"), bcf, results)
    return write_all(Path(directory), contents, [file.path for file in results.files if file.path])
