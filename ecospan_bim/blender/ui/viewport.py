"""Selecting an issue's elements, and looking at its spot."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from mathutils import Vector

from .. import host

if TYPE_CHECKING:
    from ...output.snapshots.camera import Camera

_CLOSE_UP = 1.8
"""Metres. The panel covers part of the view, so a close-up steps back towards this where there is room."""


def select(context: Any, objects: Sequence[Any]) -> int:
    """The first becomes active. Returns how many are hidden or cannot be selected."""
    for obj in context.selected_objects:
        obj.select_set(False)
    shown = [obj for obj in objects if obj.visible_get() and not obj.hide_select]
    for obj in shown:
        obj.select_set(True)
    context.view_layer.objects.active = shown[0] if shown else None
    return len(objects) - len(shown)


def _clear_distance(context: Any, spot: Any, back: Any, reach: float, own: Sequence[Any]) -> float:
    """How far one can step back from the spot before something other than the issue's elements is in the way."""
    gone, graph = 0.1, context.evaluated_depsgraph_get()
    for _ in range(20):
        hit, place, _, _, obj, _ = context.scene.ray_cast(graph, spot + back * gone, back, distance=reach - gone)
        if not hit:
            return reach
        gone = min((place - spot).length + 1e-3, reach)
        if obj not in own:
            break
    return 0.9 * gone


def frame(context: Any, cameras: Sequence["Camera"], own: Sequence[Any]) -> None:
    """Takes the first camera with a clear view, or else the clearest."""
    area = context.area
    if not area or area.type != "VIEW_3D":
        areas = (area for window in context.window_manager.windows for area in window.screen.areas)
        area = max((each for each in areas if each.type == "VIEW_3D"), key=lambda each: each.width, default=None)
    if not area or not cameras:
        return
    to_scene = np.linalg.inv(host.false_origin())

    def placed(point: Sequence[float]) -> Any:
        return Vector((to_scene @ [*(np.array(point) * host.METRES_PER_INCH), 1])[:3])

    spot, views = placed(cameras[0].target), []
    for camera in cameras:
        back = placed(camera.position) - spot
        reach = max(back.length, min(2 * back.length, _CLOSE_UP))
        clear = _clear_distance(context, spot, back.normalized(), reach, own)
        views.append((round(clear / reach, 1), max(clear, back.length), back))
        if clear == reach:
            break
    _, distance, back = max(views, key=lambda view: view[0])
    view = area.spaces.active.region_3d
    view.view_perspective = "PERSP"
    view.view_location, view.view_distance, view.view_rotation = spot, distance, back.to_track_quat("Z", "Y")
    area.tag_redraw()
