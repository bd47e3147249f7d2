"""What the add-on asks of Bonsai. Bonsai may be enabled at any time, so it is imported only when it is needed."""

from collections.abc import Iterable, Iterator
from importlib import import_module
from pathlib import Path
from typing import Any

import bpy
import numpy as np

from ..errors import InputError
from ..model.shapes.solid import Floats
from .frames import frame

METRES_PER_INCH = 0.0254


def tool() -> Any:
    return import_module("bonsai.tool")


def present() -> bool:
    """Whether Bonsai is enabled. `hasattr` cannot tell, since it is true for any name in `bpy.ops`."""
    return "load_project" in dir(bpy.ops.bim)


def project() -> Any:
    """The open IFC file, or None."""
    return tool().Ifc.get() if present() else None


def obstacle() -> str:
    """What the user must do before anything can be checked, or nothing."""
    if not present():
        return "Bonsai is not enabled. Install it in Edit > Preferences > Get Extensions, then open an IFC project."
    return "No IFC project is open. Choose File > Open IFC Project." if project() is None else ""


def project_path() -> Path | None:
    """None until the project is saved."""
    path = Path(tool().Ifc.get_path() or "")
    return path if path.is_file() else None


def absolute(given: str) -> Path:
    """A path that begins with `//` is from the .blend file, and any other relative one from the IFC file."""
    saved, path = project_path(), Path(bpy.path.abspath(given.strip().strip('"'))).expanduser()
    return ((saved.parent / path) if saved else path).resolve()


def entity(obj: Any) -> Any:
    return tool().Ifc.get_entity(obj) if obj else None


def products() -> Iterator[tuple[Any, Any]]:
    """Each object that stands for a placed element, and that element."""
    get = tool().Ifc.get_entity
    for obj in bpy.data.objects:
        if not obj.library and (element := get(obj)) is not None and element.is_a("IfcProduct"):
            yield obj, element


def objects(step_ids: Iterable[int]) -> list[Any]:
    """The objects of elements and of their parts. One that was deleted, or is not loaded, has none."""
    from ..ifc.live import pieces

    ifc, found = project(), []
    for step_id in step_ids:
        try:
            element = ifc.by_id(step_id)
        except RuntimeError:
            continue
        found += [tool().Ifc.get_object(piece) for piece in pieces(element)]
    return list(dict.fromkeys(filter(None, found)))


def refuse_while_editing(context: Any) -> None:
    if context.mode != "OBJECT" or context.scene.BIMGeometryProperties.representation_obj:
        raise InputError("Finish editing the shape first: press Tab until you are in Object Mode.")


def write_shapes() -> list[str]:
    """Has Bonsai write scaled and reshaped objects to the IFC, as it does on saving. Returns those that it cannot."""
    edited = tool().Ifc.is_edited
    for name in [obj.name for obj, _ in products() if obj.data and edited(obj)]:
        bpy.ops.bim.update_representation("EXEC_DEFAULT", True, obj=name)
    return [obj.name for obj, _ in products() if obj.data and edited(obj)]


def moved() -> dict[int, Floats]:
    """The world matrices, by STEP id, of moved objects. Bonsai writes them to the IFC only on saving."""
    is_moved, placement = tool().Ifc.is_moved, tool().Surveyor.get_absolute_matrix
    return {element.id(): np.array(placement(obj), dtype=float) for obj, element in products() if is_moved(obj)}


def false_origin() -> Floats:
    """From the scene to the project's world coordinates, in metres."""
    from ..ifc.live import metres_per_unit

    props = bpy.context.scene.BIMGeoreferenceProperties
    if not props.has_blender_offset:
        return np.eye(4)
    origin = [float(getattr(props, f"blender_offset_{axis}")) for axis in "xyz"]
    axis = float(props.blender_x_axis_abscissa), float(props.blender_x_axis_ordinate)
    return frame(origin, axis, metres_per_unit(project()))


def transact(operator: Any, context: Any) -> None:
    """Runs the operator's `_execute` as one step of Bonsai's undo history."""
    import_module("bonsai.bim.ifc").IfcStore.execute_ifc_operator(operator, context)


def open_bcf() -> tuple[Path | None, Any]:
    """The file in Bonsai's BCF panel, and its content with any unsaved comments."""
    given = bpy.context.scene.BCFProperties.bcf_file
    store = import_module("bonsai.bim.module.bcf.bcfstore").BcfStore
    return Path(bpy.path.abspath(given)).resolve() if given else None, store.bcfxml
