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
_RAY_START = 0.1
"""Metres. What lies closer than this to the spot does not count as blocking the view."""
_PAST_SURFACE = 1e-3
"""Metres. After a hit, the ray starts again this far beyond it, so as not to hit the same face."""
_MAX_HITS = 20
"""The ray passes through at most this many faces of the issue's own elements."""
_SHARE_OF_CLEARANCE = 0.9
"""The eye stops short of an obstacle, at this share of the distance to it."""


def select(context: Any, objects: Sequence[Any]) -> int:
    """Selects the objects, and makes the first active. Returns how many are hidden or cannot be selected."""
    for obj in context.selected_objects:
        obj.select_set(False)
    shown = [obj for obj in objects if obj.visible_get() and not obj.hide_select]
    for obj in shown:
        obj.select_set(True)
    context.view_layer.objects.active = shown[0] if shown else None
    return len(objects) - len(shown)


def _clear_distance(context: Any, spot: Any, back: Any, reach: float, own: Sequence[Any]) -> float:
    """How far one can step back from the spot before something other than the issue's elements is in the way."""
    travelled, graph = _RAY_START, context.evaluated_depsgraph_get()
    for _ in range(_MAX_HITS):
        hit, place, _, _, obj, _ = context.scene.ray_cast(
            graph, spot + back * travelled, back, distance=reach - travelled
        )
        if not hit:
            return reach
        travelled = min((place - spot).length + _PAST_SURFACE, reach)
        if obj not in own:
            break
    return _SHARE_OF_CLEARANCE * travelled


def _viewport(context: Any) -> Any:
    """The 3D view that the panel is in, or else the widest one."""
    if context.area and context.area.type == "VIEW_3D":
        return context.area
    areas = (area for window in context.window_manager.windows for area in window.screen.areas)
    return max((area for area in areas if area.type == "VIEW_3D"), key=lambda area: area.width, default=None)


def frame(context: Any, cameras: Sequence["Camera"], own: Sequence[Any]) -> None:
    """Takes the first camera with a clear view, or else the clearest."""
    area = _viewport(context)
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
