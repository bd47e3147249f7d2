"""Telling, cheaply, whether what would be checked now is what was checked."""

from contextlib import suppress
from pathlib import Path
from typing import Any

import bpy

from ..errors import InputError
from . import host
from .links import handle, links


def file_stamp(path: Path | None) -> object:
    with suppress(OSError):
        if path:
            return path, (status := path.stat()).st_mtime_ns, status.st_size
    return path


def stamp() -> tuple[Any, ...]:
    """Equal again once an edit is undone. Renaming an object renames its element, outside Bonsai's history."""
    from ..ifc.live import last_edit

    settings = bpy.context.scene.ecospan
    try:
        chosen = settings.chosen()
    except InputError:
        chosen = None
    edited = host.tool().Ifc.is_edited
    placed = frozenset(
        (obj.name, edited(obj, ignore_scale=True), *(value for row in obj.matrix_world for value in row))
        for obj, _ in host.products()
    )
    return (
        last_edit(host.project()),
        hash(placed),
        file_stamp(chosen) if isinstance(chosen, Path) else chosen,
        [file_stamp(host.absolute(file.name)) for file in settings.files],
        [(file_stamp(path), handle(link).tolist()) for path, link in links() if settings.use_links and link.is_loaded],
    )
