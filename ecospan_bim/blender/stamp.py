"""A cheap fingerprint of the project and the settings, to tell whether results are out of date."""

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
            status = path.stat()
            return path, status.st_mtime_ns, status.st_size
    return path


def stamp() -> tuple[Any, ...]:
    """It is equal again once an edit is undone. It covers objects' names, as renaming is not in Bonsai's history."""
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
