"""The models that Bonsai shows beside the project."""

import json
import math
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import bpy
import numpy as np

from ..errors import InputError
from ..model.shapes.solid import Floats
from . import host
from .frames import frame
from .worker.order import Moved, Other

_UNMOVED = 1e-5
"""Metres, or radians. A link that is this close to where Bonsai put it has not been moved."""
_BLENDER_PRECISION = 2e-7
"""The relative rounding in Blender's matrices, which hold seven digits."""
_UNSCALED = 1e-4
"""How far a link's axes may be from unit length and from square, and still count as a plain rotation."""


def links() -> Iterator[tuple[Path, Any]]:
    """Each link's file, and the link. Later versions of Bonsai keep the path apart from the name."""
    for link in bpy.context.scene.BIMProjectProperties.links:
        name = link.name if Path(link.name).is_absolute() else f"//{link.name}"
        yield host.absolute(getattr(link, "filepath", "") or name), link


def handle(link: Any) -> Floats:
    """The matrix of the empty by which a link is moved."""
    empty = link.empty_handle
    if step_id := getattr(link, "ifc_definition_id", 0):
        empty = host.tool().Ifc.get_object(host.project().by_id(step_id)) or empty
    return np.array(empty.matrix_world, dtype=float) if empty else np.eye(4)


def _on_map(origin: str, north: str) -> Floats:
    """The matrix from a model's coordinates to the map's, from Bonsai's text for its origin and project north."""
    angle = -math.radians(float(north))
    return frame([float(value) for value in origin.split(",")], (math.cos(angle), math.sin(angle)))


def _moved(path: Path, link: Any) -> Moved | None:
    """None while the link lies where Bonsai put it by itself. Bonsai notes each link's false origin beside its file."""
    matrix, unmoved = handle(link), np.eye(4)
    placed_by_handle = hasattr(link, "has_transformation")
    if not placed_by_handle and np.allclose(matrix, unmoved, atol=_UNMOVED):
        return None
    try:
        cache = json.loads(path.with_suffix(".ifc.cache.json").read_bytes())
        origin = tuple(float(cache[f"blender_offset_{axis}"]) for axis in "xyz")
        axis = float(cache["blender_x_axis_abscissa"]), float(cache["blender_x_axis_ordinate"])
        if placed_by_handle:
            props = bpy.context.scene.BIMGeoreferenceProperties
            own = _on_map(props.model_origin_si, props.model_project_north)
            unmoved = np.linalg.inv(own) @ _on_map(cache["model_origin_si"], cache["model_project_north"])
    except (OSError, ValueError, KeyError):
        raise InputError(f"Cannot tell where the link {path.name} lies. Link it again without its cache.") from None
    if np.allclose(matrix, unmoved, rtol=_BLENDER_PRECISION, atol=_UNMOVED):
        return None
    rotation = matrix[:3, :3]
    if not np.allclose(rotation.T @ rotation, np.eye(3), atol=_UNSCALED) or np.linalg.det(rotation) < 0:
        raise InputError(f"The link {path.name} is scaled or mirrored, so it cannot be measured. Set its scale to 1.")
    if not cache.get("has_blender_offset"):
        origin, axis = (0.0, 0.0, 0.0), (1.0, 0.0)
    return Moved(host.false_origin() @ matrix, origin, axis)


def others(settings: Any, notes: list[str]) -> list[Other]:
    """The loaded links and the chosen files. A file that is both is taken as the link."""
    found = []
    for path, link in links() if settings.use_links else ():
        if not link.is_loaded:
            notes.append(f"The link {path.name} is not loaded, and was left out.")
        elif path.suffix.lower() == ".blend":
            notes.append(f"The link {path.name} is not an IFC file, and was left out.")
        else:
            found.append(Other(path, _moved(path, link)))
    taken = {other.path for other in found}
    found += [Other(path) for file in settings.files if (path := host.absolute(file.name)) not in taken]
    return [other for other in found if other.moved or other.path != host.project_path()]
