"""What Blender's layouts lack: wrapped text, and swatches of colour."""

from typing import Any

import blf
import bpy
import bpy.utils.previews

from ...output.palette import LEGEND, Swatch
from ...results import Status
from ..messages import wrap

ICONS: dict[Status, str] = {"fail": "CANCEL", "warning": "ERROR", "unchecked": "QUESTION", "pass": "CHECKMARK"}

# Widths in pixels, at an interface scale of 1. Blender does not say how much room a label has, so these are taken off.
_PANEL_EDGES = 58
"""The sidebar's tabs and the panel's two edges."""
_BOX_EDGES = 12
_LIST_EDGES = 50
_COLUMN_GAP = 8
_ICON = 22
_TAG_MARGIN, _TAG_CHARACTER = 20, 7

_SWATCH_SIZE = 16
"""Pixels along each side."""
_previews: list[Any] = []


def make_swatches() -> None:
    _previews.append(bpy.utils.previews.new())
    for each in LEGEND:
        preview = _previews[0].new(each.key)
        preview.icon_size = _SWATCH_SIZE, _SWATCH_SIZE
        preview.icon_pixels_float = (*each.rgb, 1) * _SWATCH_SIZE**2


def remove_swatches() -> None:
    while _previews:
        bpy.utils.previews.remove(_previews.pop())


def swatch(which: Swatch) -> int:
    return _previews[0][which.key].icon_id


def _lines(context: Any, text: str, margins: float, share: float = 1) -> list[str]:
    """Blender cuts the middle out of a long label, so the text is measured in the panel's own font."""
    scale = context.preferences.system.ui_scale or 1
    blf.size(0, context.preferences.ui_styles[0].widget.points * scale)
    room = (context.region.width - (_PANEL_EDGES + margins) * scale) * share
    return list(wrap(text, room, lambda words: blf.dimensions(0, words)[0]))


def paragraph(layout: Any, context: Any, text: str, icon: str = "NONE", *, boxed: bool = False) -> Any:
    column = layout.column(align=True)
    column.scale_y = 0.8
    margins = (_BOX_EDGES if boxed else 0) + (_ICON if icon != "NONE" else 0)
    for line in _lines(context, text, margins):
        column.label(text=line, icon=icon, translate=False)
        icon = icon if icon == "NONE" else "BLANK1"
    return column


def pair(layout: Any, context: Any, label: str, value: str) -> None:
    for line in _lines(context, value, _COLUMN_GAP, 0.5):
        row = layout.split(factor=0.5)
        row.label(text=label, translate=False)
        row.label(text=line, translate=False)
        label = ""


def entry(layout: Any, context: Any, text: str, icon: str, tag: str) -> None:
    """A row of a list: as much of the text as fits, and a short tag at its end."""
    tag_width = _TAG_MARGIN + _TAG_CHARACTER * len(tag) if tag else 0
    first, *rest = _lines(context, text, _LIST_EDGES + _ICON + tag_width) or [""]
    layout.label(text=f"{first}…" if rest else first, icon=icon, translate=False)
    if tag:
        end = layout.row()
        end.alignment = "RIGHT"
        end.label(text=tag, translate=False)


def percent(ratio: float) -> str:
    """A ratio just over 1 reads 101%, so that a failure never looks like a pass."""
    return f"{max(ratio, 1.01) if ratio > 1 else ratio:.0%}"


class SidebarPanel:
    bl_space_type = "VIEW_3D"
    bl_region_type = "UI"
    bl_category = "Ecospan"
