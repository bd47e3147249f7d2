"""Registering and unregistering the add-on.

Bonsai may not be installed yet, so nothing that is imported from here may need its libraries at import time.
"""

from typing import Any

import bpy
from bpy.app.handlers import persistent

from .operators import checking, editing, output
from .session import session
from .ui import colours, panels, props, result_panels, widgets

CLASSES = (
    *props.CLASSES,
    *checking.CLASSES,
    *editing.CLASSES,
    *output.CLASSES,
    result_panels.ECOSPAN_UL_issues,
    panels.ECOSPAN_PT_check,
    panels.ECOSPAN_PT_models,
    panels.ECOSPAN_PT_settings,
    result_panels.ECOSPAN_PT_scope,
    result_panels.ECOSPAN_PT_issues,
    result_panels.ECOSPAN_PT_colours,
    result_panels.ECOSPAN_PT_member,
    panels.ECOSPAN_PT_input,
    panels.ECOSPAN_PT_output,
)


@persistent
def _forget(*_: Any) -> None:
    session.forget()
    session.watch()


@persistent
def _uncolour(*_: Any) -> None:
    colours.restore()
    colours.restore_views()


@persistent
def _recolour(*_: Any) -> None:
    """Undo brings back the colours that objects had then, ours or their own."""
    session.colour(session.colouring if session.is_open() else "")
    session.watch()


@persistent
def _recolour_after_bonsai(*_: Any) -> None:
    """Bonsai finds its objects again in a handler of its own, and may have been enabled after this add-on."""
    for handlers in (bpy.app.handlers.undo_post, bpy.app.handlers.redo_post):
        handlers.remove(_recolour)
        handlers.append(_recolour)


_HANDLERS = {
    "load_pre": _forget,
    "load_post": _forget,  # A file that Blender saved by itself may hold our colours.
    "save_pre": _uncolour,
    "save_post": _recolour,
    "save_post_fail": _recolour,
    "undo_pre": _recolour_after_bonsai,
    "redo_pre": _recolour_after_bonsai,
    "undo_post": _recolour,
    "redo_post": _recolour,
}


def register() -> None:
    for each in CLASSES:
        bpy.utils.register_class(each)
    bpy.types.Scene.ecospan = bpy.props.PointerProperty(type=props.SceneSettings)
    bpy.types.WindowManager.ecospan = bpy.props.PointerProperty(type=props.PanelState)
    widgets.make_swatches()
    for name, handler in _HANDLERS.items():
        getattr(bpy.app.handlers, name).append(handler)


def unregister() -> None:
    for name, handler in _HANDLERS.items():
        getattr(bpy.app.handlers, name).remove(handler)
    _forget()
    widgets.remove_swatches()
    for owner in (*bpy.data.scenes, *bpy.data.window_managers):
        if not owner.library:
            owner.property_unset("ecospan")
    del bpy.types.Scene.ecospan, bpy.types.WindowManager.ecospan
    for each in reversed(CLASSES):
        bpy.utils.unregister_class(each)
