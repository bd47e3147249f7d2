"""The BCF file that checks follow, on disk and in Bonsai's panel. People's comments are never dropped from either."""

import tempfile
from pathlib import Path
from typing import NamedTuple

import bpy

from ..bcf.people import marks
from ..bcf.reader import read_bcf, read_limited
from ..bcf.topics import Project
from ..errors import InputError
from ..output.files import write_all
from ..output.topics import safe_copy
from ..results import Results
from . import host
from .stamp import file_stamp

_loaded_stamp: list[object] = []
"""The stamp of the file that was last given to Bonsai."""


class Followed(NamedTuple):
    """A BCF file that a check followed. `read` is its content, and `seen` people's work so far, saved or not."""

    path: Path
    read: Project
    seen: set[tuple[str, str]]


def _read(path: Path | None) -> Project:
    return read_bcf(path.name, read_limited(path)) if path and path.exists() else Project()


def _in_panel(copy: Path | None = None) -> Project:
    """The topics in Bonsai's BCF panel, with the comments that are not saved yet."""
    path, content = host.open_bcf()
    if content is None:
        return Project()
    with tempfile.TemporaryDirectory() as folder:
        copy = copy or Path(folder, path.name if path else "open.bcf")
        content.save(copy)
        return _read(copy)


def _contributions(*projects: Project) -> set[tuple[str, str]]:
    """All that people may have written or set in the topics. Two versions of a file are compared by this."""
    fields = {
        (topic.guid, f"{topic.status} {topic.priority} {topic.assigned_to} {topic.due} {topic.stage} {topic.title}")
        for project in projects
        for topic in project.topics
    }
    return fields.union(*map(marks, projects))


def follow(path: Path, folder: Path) -> tuple[Path | None, Followed]:
    """The file to give as the previous run. It is Bonsai's copy where that has been worked on since it was saved."""
    on_disk, copy = _read(path), folder / "open" / path.name
    copy.parent.mkdir()
    shown = _in_panel(copy) if host.open_bcf()[0] == path else Project()
    seen = _contributions(on_disk, shown)
    file_is_as_loaded = file_stamp(path) in _loaded_stamp
    edited_in_panel = file_is_as_loaded and _contributions(shown) - _contributions(on_disk)
    if edited_in_panel or marks(shown) - marks(on_disk):
        return copy, Followed(path, shown, seen)
    return path if path.exists() else None, Followed(path, on_disk, seen)


def _refuse_unsaved() -> None:
    shown = marks(_in_panel())
    if shown and shown - marks(_read(host.open_bcf()[0])):
        raise InputError("Bonsai's BCF panel holds comments that are not saved. Save or unload them there first.")


def save(data: bytes, path: Path, followed: Followed | None) -> tuple[Followed, list[str]]:
    """Returns what is now followed, and the name of any copy that keeps what the check did not read."""
    is_open, new = host.open_bcf()[0] == path, read_bcf(path.name, data)
    if not followed or followed.path != path:
        followed = Followed(path, Project(), set())
        if is_open:
            _refuse_unsaved()
    else:
        present = _contributions(_read(path), _in_panel() if is_open else Project())
        if present - followed.seen - _contributions(new):
            raise InputError(f"{path.name} has changed since this check. Check again to take in its comments.")
    kept = safe_copy(path, data, Results([], earlier=followed.read))
    if is_open:  # Windows does not replace a file that is open.
        if content := host.open_bcf()[1]:
            content.close()
        bpy.ops.bim.unload_bcf_project()
    try:
        write_all(path.parent, {path.name: data, **kept})
    finally:
        if is_open and path.exists():
            load(path)
    return followed, list(kept)


def load(path: Path) -> None:
    _refuse_unsaved()
    bpy.ops.bim.load_bcf_project(filepath=str(path))
    _loaded_stamp[:] = [file_stamp(path)]
