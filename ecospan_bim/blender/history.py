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
from ..output.safekeeping.kept import keep
from ..output.safekeeping.lock import locked
from ..output.safekeeping.ours import is_spent_bcf
from ..output.safekeeping.recovery import BCF_NAME, recover
from . import host

_loaded: dict[Path, set[tuple[str, str]]] = {}
"""The file that was last given to Bonsai, and what it held then."""


class Followed(NamedTuple):
    """A BCF file that a check followed. `read` are the versions taken in, and `seen` people's work, saved or not."""

    path: Path
    read: tuple[Project, ...]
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


def _has_unsaved(shown: Project, path: Path | None, on_disk: Project) -> bool:
    """Whether the panel has been worked on. It may also differ from the file because that was replaced."""
    if path in _loaded:
        return bool(_contributions(shown) - _contributions(on_disk) - _loaded[path])
    return bool(marks(shown) - marks(on_disk))


def follow(path: Path, folder: Path) -> tuple[Path | None, Followed]:
    """The file to give as the previous run. It is Bonsai's copy where that has been worked on since it was saved."""
    on_disk, copy = _read(path), folder / "open" / path.name
    copy.parent.mkdir()
    shown = _in_panel(copy) if host.open_bcf()[0] == path else Project()
    seen = _contributions(on_disk, shown)
    if _has_unsaved(shown, path, on_disk):
        file_is_as_loaded = _loaded.get(path) == _contributions(on_disk)
        return copy, Followed(path, (shown, on_disk) if file_is_as_loaded else (shown,), seen)
    return path if path.exists() else None, Followed(path, (on_disk,), seen)


def _refuse_unsaved() -> None:
    shown, path = _in_panel(), host.open_bcf()[0]
    if marks(shown) and _has_unsaved(shown, path, _read(path)):
        raise InputError("Bonsai's BCF panel holds comments that are not saved. Save or unload them there first.")


def save(data: bytes, path: Path, followed: Followed | None) -> tuple[Followed, list[str]]:
    """Returns what is now followed, and the name of any copy that keeps what the check did not read."""

    def refuse_to_wait() -> None:
        raise InputError(f"Another check is writing to {path.parent}. Save again when it has ended.")

    with locked(path.parent, refuse_to_wait):
        recovered = recover(path.parent)
        followed = _require_seen(data, path, followed)
        return followed, [one.name for one in (*_replace(data, path, followed), *recovered)]


def _require_seen(data: bytes, path: Path, followed: Followed | None) -> Followed:
    is_open = host.open_bcf()[0] == path
    if not followed or followed.path != path:
        if is_open:
            _refuse_unsaved()
        return Followed(path, (), set())
    present = _contributions(_read(path), _in_panel() if is_open else Project())
    if present - followed.seen - _contributions(read_bcf(path.name, data)):
        raise InputError(f"{path.name} has changed since this check. Check again to take in its comments.")
    return followed


def _replace(data: bytes, path: Path, followed: Followed) -> list[Path]:
    """Returns the earlier file, if it is kept."""

    def keep_if_needed(replaced: Path, name: str) -> Path | None:
        return None if is_spent_bcf(replaced, data, followed.read) else keep(replaced, BCF_NAME)

    if is_open := host.open_bcf()[0] == path:  # Windows does not replace a file that is open.
        if content := host.open_bcf()[1]:
            content.close()
        bpy.ops.bim.unload_bcf_project()
    try:
        return write_all(path.parent, {path.name: data}, keeper=keep_if_needed)[1:]
    finally:
        if is_open and path.exists():
            load(path)


def load(path: Path) -> None:
    _refuse_unsaved()
    bpy.ops.bim.load_bcf_project(filepath=str(path))
    _loaded.clear()
    _loaded[path] = _contributions(_read(path))
