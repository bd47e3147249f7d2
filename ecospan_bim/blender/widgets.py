"""What Blender's layouts lack: wrapped text, and swatches of colour."""

from typing import Any

import blf
import bpy
import bpy.utils.previews

from ..output.palette import LEGEND, Swatch
from ..results import Status
from .messages import wrap

ICONS: dict[Status, str] = {"fail": "CANCEL", "warning": "ERROR", "unchecked": "QUESTION", "pass": "CHECKMARK"}
_SIZE = 16
_previews: list[Any] = []


def make_swatches() -> None:
    _previews.append(bpy.utils.previews.new())
    for each in LEGEND:
        preview = _previews[0].new(each.key)
        preview.icon_size = _SIZE, _SIZE
        preview.icon_pixels_float = (*each.rgb, 1) * _SIZE**2


def remove_swatches() -> None:
    while _previews:
        bpy.utils.previews.remove(_previews.pop())


def swatch(which: Swatch) -> int:
    return _previews[0][which.key].icon_id


def paragraph(layout: Any, context: Any, text: str, icon: str = "NONE", *, boxed: bool = False) -> Any:
    """Blender cuts a long label short, so the text is measured in the panel's own font and broken into lines."""
    scale = context.preferences.system.ui_scale or 1
    blf.size(0, context.preferences.ui_styles[0].widget.points * scale)
    margins = 58 + 12 * boxed + 22 * (icon != "NONE")  # The tabs, the panel's edges, and the icon.
    column = layout.column(align=True)
    column.scale_y = 0.8
    for line in wrap(text, context.region.width - margins * scale, lambda words: blf.dimensions(0, words)[0]):
        column.label(text=line, icon=icon, translate=False)
        icon = icon if icon == "NONE" else "BLANK1"
    return column


def pair(layout: Any, label: str, value: str) -> None:
    row = layout.split(factor=0.5)
    left = row.row()
    left.active = False
    left.label(text=label, translate=False)
    row.label(text=value, translate=False)


def percent(ratio: float) -> str:
    """What is over its limit never reads 100%."""
    return f"{max(ratio, 1.01) if ratio > 1 else ratio:.0%}"


class Panel:
    bl_space_type = "VIEW_3D"
    bl_region_type = "UI"
    bl_category = "Ecospan"
