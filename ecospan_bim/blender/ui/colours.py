"""Colouring objects, and giving them their own colours back.

While an object shows a result, its own colour is stored on it. So that colour survives undo, duplication and recovery.
"""

from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any

import bpy

from ...output.palette import Swatch
from .. import host

if TYPE_CHECKING:
    from ..worker.digest import ElementRow

MARK = "ecospan_colour"
_SEEN_THROUGH = {"slab": 0.15, "deck": 0.15, "wall": 0.4}
"""The opacity of what would hide the framing."""
_views: dict[int, str] = {}
"""How each viewport was coloured before."""


def _linear(swatch: Swatch) -> list[float]:
    """From sRGB to the linear values that Blender takes, by the formula of the sRGB standard."""
    return [value / 12.92 if value <= 0.04045 else ((value + 0.055) / 1.055) ** 2.4 for value in swatch.rgb]


def _spaces() -> Iterator[Any]:
    areas = (area for screen in bpy.data.screens for area in screen.areas)
    return (space for area in areas for space in area.spaces if space.type == "VIEW_3D")


def paint(elements: Mapping[int, "ElementRow"], mode: str) -> None:
    for step_id, element in elements.items():
        colour = [*_linear(element.swatch(mode)), _SEEN_THROUGH.get(element.kind, 1)]
        for obj in host.objects([step_id]):
            own = obj[MARK][:4] if MARK in obj else obj.color[:]
            obj.color = colour
            obj[MARK] = [*own, *obj.color]
    if not _views:
        for space in _spaces():
            _views[space.as_pointer()] = space.shading.color_type
            space.shading.color_type = "OBJECT"


def restore() -> None:
    """Gives objects their own colours back. A colour that the user has set in the meantime stays."""
    for obj in bpy.data.objects:
        if MARK in obj and not obj.library:
            if list(obj.color) == list(obj[MARK][4:]):
                obj.color = obj[MARK][:4]
            del obj[MARK]


def restore_views() -> None:
    """Gives viewports their shading back. One that was opened in the meantime gets what most of the others had."""
    known = list(_views.values())
    if not known:
        return
    for space in _spaces():
        if space.shading.color_type == "OBJECT":
            space.shading.color_type = _views.get(space.as_pointer()) or max(known, key=known.count)
    _views.clear()
