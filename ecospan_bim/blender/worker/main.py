"""The check itself. It runs in a process of its own, on a copy of the project, and never imports bpy."""

import pickle
import traceback
from pathlib import Path
from typing import Any

import numpy as np

from ...api import as_settings, check, collector_paused
from ...errors import InputError
from ...ifc import live
from ...ifc.open_file import open_model
from ...output.html.report import report_html
from ...output.snapshots.snapshot import Scene
from ...output.topics import bcf_bytes
from ..frames import frame
from ..messages import error_message
from .digest import digest
from .order import BCF, DIGEST, ERROR, ORDER, PROGRESS, PROJECT, REPORT, Order, Other


def _other(other: Other, notes: list[str]) -> Any:
    if not other.moved:
        return other.path
    model, name = open_model(other.path), other.path.name
    if model.complaints:
        raise InputError(f"{name} is damaged, so it can be checked only where it was modelled; move the link back")
    metres = live.metres_per_unit(model.ifc, name)
    matrix, origin, axis = other.moved
    live.relocate(model.ifc, matrix @ np.linalg.inv(frame(origin, axis, metres)), metres)
    notes.append(f"{name} is checked where its link was moved to. The command line would not move it.")
    return name, model.ifc


def _run(folder: Path) -> None:
    def report_progress(stage: str, share: float) -> None:
        with (folder / PROGRESS).open("a", encoding="utf-8") as stream:
            stream.write(f"{share:.3f} {stage}\n")

    order: Order = pickle.loads((folder / ORDER).read_bytes())
    settings, notes = as_settings(order.settings), list(order.notes)
    report_progress("Opening", 0)
    project = folder / PROJECT / order.name
    if order.moved:
        ifc = open_model(project).ifc
        live.place(ifc, order.moved)
        project.write_bytes(live.content(ifc))
    models = [project, *(_other(other, notes) for other in order.others)]
    results = check(models, settings, previous=order.previous, progress=report_progress)
    results.files[0].path = results.files[0].modified = None  # They are those of a passing copy.
    if results.previous:
        results.previous = Path(results.previous).name

    # The panel has the results while the pictures are still being drawn.
    found, staged = digest(results, notes), folder / "staged"
    staged.write_bytes(pickle.dumps(found))
    staged.replace(folder / DIGEST)
    if found.verdict:
        scene = Scene(results)
        for count, issue in enumerate(results.issues):
            report_progress("Drawing", count / len(results.issues))
            scene.view(issue)
        report_progress("Writing", 0)
        (folder / BCF).write_bytes(bcf_bytes(results, scene, map_coordinates=results.map_coordinates))
        (folder / REPORT).write_bytes(report_html(results, scene).encode())


def main(folder: str) -> int:
    try:
        with collector_paused():
            _run(Path(folder))
    except Exception as error:
        if not isinstance(error, InputError):
            traceback.print_exc()
        Path(folder, ERROR).write_text(error_message(error), encoding="utf-8", errors="replace")
        return 1
    return 0
