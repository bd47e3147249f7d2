"""The least of Bonsai that the add-on calls on, with the same habits: a moved object leaves its placement stale, an
operator's IFC edits are one transaction that an error does not roll back, and a far model gets a false origin."""

import json
import sys
import uuid
from pathlib import Path
from types import ModuleType, SimpleNamespace

import bcf.bcfxml
import bpy
import ifcopenshell
import ifcopenshell.api.geometry
import ifcopenshell.geom
import numpy as np
from bpy.props import BoolProperty, CollectionProperty, IntProperty, PointerProperty, StringProperty
from ifcopenshell.util.geolocation import global2local, local2global
from ifcopenshell.util.placement import get_local_placement
from ifcopenshell.util.unit import calculate_unit_scale
from mathutils import Matrix

OFFSETS = ("offset_x", "offset_y", "offset_z", "x_axis_abscissa", "x_axis_ordinate")


class IfcStore:
    file, path, steps, busy, undoing = None, "", [], False, False

    @classmethod
    def execute_ifc_operator(cls, operator, context):
        if cls.busy:
            return operator._execute(context)
        props = context.scene.BIMProperties
        props.is_dirty, props.last_transaction, cls.busy = True, str(uuid.uuid4()), True
        cls.steps[len(cls.file.history) :] = [props.last_transaction]
        cls.file.begin_transaction()
        try:
            return operator._execute(context)
        finally:
            cls.file.end_transaction()
            cls.busy = False


BcfStore = SimpleNamespace(bcfxml=None)


@bpy.app.handlers.persistent
def lose_objects(*_):
    IfcStore.undoing = True


@bpy.app.handlers.persistent
def follow_undo(*_):
    IfcStore.undoing = False
    key = bpy.context.scene.BIMProperties.last_transaction
    done = IfcStore.steps.index(key) + 1 if key in IfcStore.steps else 0
    while len(IfcStore.file.history) > done:
        IfcStore.file.undo()
    while len(IfcStore.file.history) < done:
        IfcStore.file.redo()


def offset():
    props = bpy.context.scene.BIMGeoreferenceProperties
    *origin, abscissa, ordinate = (float(getattr(props, f"blender_{name}")) for name in OFFSETS)
    return *(np.array(origin) * calculate_unit_scale(IfcStore.file)), abscissa, ordinate


def get_entity(obj):
    step_id = obj.BIMObjectProperties.ifc_definition_id
    return IfcStore.file.by_id(step_id) if step_id else None


def get_object(element):
    return next((obj for obj in bpy.data.objects if get_entity(obj) == element and not IfcStore.undoing), None)


def position(obj):
    return repr(np.array(obj.matrix_world).round(4).tolist())


tool = {
    "Ifc": SimpleNamespace(
        get=lambda: IfcStore.file,
        get_path=lambda: IfcStore.path,
        get_entity=get_entity,
        get_object=get_object,
        is_moved=lambda obj: obj.BIMObjectProperties.location_checksum != position(obj),
        is_edited=lambda obj, ignore_scale=False: not ignore_scale and not np.allclose(obj.scale, 1, atol=1e-4),
    ),
    "Surveyor": SimpleNamespace(get_absolute_matrix=lambda obj: local2global(np.array(obj.matrix_world), *offset())),
}


def world(element):
    matrix = get_local_placement(element.ObjectPlacement)
    matrix[:3, 3] *= calculate_unit_scale(IfcStore.file)
    return matrix


def load_project(self, context):
    bpy.ops.wm.read_homefile(use_empty=True)
    IfcStore.file, IfcStore.path, IfcStore.steps = ifcopenshell.open(self.filepath), self.filepath, []
    site, props = IfcStore.file.by_type("IfcSite")[0], bpy.context.scene.BIMGeoreferenceProperties
    props.has_blender_offset = bool(np.abs(world(site)[:3, 3]).max() > 1000)
    placed = get_local_placement(site.ObjectPlacement) if props.has_blender_offset else np.eye(4)
    for name, value in zip(OFFSETS, [*placed[:3, 3], *placed[:2, 0]], strict=True):
        setattr(props, f"blender_{name}", str(value))
    for element in IfcStore.file.by_type("IfcElement"):
        mesh = None
        if element.Representation:
            shape = ifcopenshell.geom.create_shape(ifcopenshell.geom.settings(), element)
            mesh = bpy.data.meshes.new("")
            mesh.from_pydata(np.reshape(shape.geometry.verts, (-1, 3)), [], np.reshape(shape.geometry.faces, (-1, 3)))
        obj = bpy.data.objects.new(f"{element.is_a()}/{element.Name}", mesh)
        bpy.context.scene.collection.objects.link(obj)
        obj.matrix_world = Matrix(global2local(world(element), *offset()).tolist())
        obj.BIMObjectProperties.ifc_definition_id = element.id()
        bpy.context.view_layer.update()
        obj.BIMObjectProperties.location_checksum = position(obj)


def place(obj):
    matrix = tool["Surveyor"].get_absolute_matrix(obj)
    ifcopenshell.api.geometry.edit_object_placement(IfcStore.file, product=get_entity(obj), matrix=matrix)
    obj.BIMObjectProperties.location_checksum = position(obj)


def edit_object_placement(self, context):
    IfcStore.execute_ifc_operator(SimpleNamespace(_execute=lambda _: place(bpy.data.objects[self.obj])), context)


def update_representation(self, context):
    def write(_):
        obj, ifc = bpy.data.objects[self.obj], IfcStore.file
        obj.data = obj.data.copy()
        obj.data.transform(Matrix.Diagonal([*obj.scale, 1]))
        obj.scale = 1, 1, 1
        shapes = get_entity(obj).Representation
        points, faces = [each.co[:] for each in obj.data.vertices], [each.vertices[:] for each in obj.data.polygons]
        shapes.Representations = [
            ifcopenshell.api.geometry.add_mesh_representation(
                ifc, shapes.Representations[0].ContextOfItems, [points], faces=[faces]
            )
        ]

    IfcStore.execute_ifc_operator(SimpleNamespace(_execute=write), context)


def save_project(self, context):
    for obj in filter(get_entity, bpy.data.objects):
        if tool["Ifc"].is_moved(obj):
            place(obj)
    IfcStore.file.write(self.filepath)


def link_ifc(self, context):
    """For a link in the project's own coordinates and unit."""
    link, props = context.scene.BIMProjectProperties.links.add(), context.scene.BIMGeoreferenceProperties
    link.name, link.is_loaded, link.empty_handle = self.filepath, True, bpy.data.objects.new("Link", None)
    context.scene.collection.objects.link(link.empty_handle)
    noted = {name: getattr(props, name) for name in ("has_blender_offset", *(f"blender_{each}" for each in OFFSETS))}
    Path(f"{self.filepath}.cache.json").write_text(json.dumps(noted))


def load_bcf_project(self, context):
    BcfStore.bcfxml, context.scene.BCFProperties.bcf_file = bcf.bcfxml.load(self.filepath), self.filepath


def unload_bcf_project(self, context):
    BcfStore.bcfxml, context.scene.BCFProperties.bcf_file = None, ""


_HANDLERS = {"undo_pre": lose_objects, "redo_pre": lose_objects, "undo_post": follow_undo, "redo_post": follow_undo}
_registered = []


def _group(name, **properties):
    _registered.append(type(name, (bpy.types.PropertyGroup,), {"__annotations__": properties}))
    bpy.utils.register_class(_registered[-1])
    return _registered[-1]


def _operator(work):
    def execute(self, context):
        work(self, context)
        return {"FINISHED"}

    members = {"bl_idname": f"bim.{work.__name__}", "bl_label": work.__name__, "bl_options": {"UNDO"}}
    properties = {"filepath": StringProperty(), "obj": StringProperty()}
    members |= {"execute": execute, "__annotations__": properties}
    _registered.append(type(f"BIM_OT_{work.__name__}", (bpy.types.Operator,), members))
    bpy.utils.register_class(_registered[-1])


def register():
    modules = {"tool": tool, "bim.ifc": {"IfcStore": IfcStore}, "bim.module.bcf.bcfstore": {"BcfStore": BcfStore}}
    for name, members in modules.items():
        vars(sys.modules.setdefault(f"bonsai.{name}", ModuleType(name))).update(members)
    link = _group("Link", is_loaded=BoolProperty(), empty_handle=PointerProperty(type=bpy.types.Object))
    offsets = {f"blender_{name}": StringProperty() for name in OFFSETS}
    for group in (
        _group("BIMProperties", is_dirty=BoolProperty(), last_transaction=StringProperty()),
        _group("BIMProjectProperties", links=CollectionProperty(type=link)),
        _group("BIMGeometryProperties", representation_obj=PointerProperty(type=bpy.types.Object)),
        _group("BIMGeoreferenceProperties", has_blender_offset=BoolProperty(), **offsets),
        _group("BCFProperties", bcf_file=StringProperty()),
    ):
        setattr(bpy.types.Scene, group.__name__, PointerProperty(type=group))
    checksums = {"location_checksum": StringProperty(), "rotation_checksum": StringProperty()}
    own = _group("BIMObjectProperties", ifc_definition_id=IntProperty(), **checksums)
    bpy.types.Object.BIMObjectProperties = PointerProperty(type=own)
    for work in (load_project, save_project, link_ifc, edit_object_placement, update_representation):
        _operator(work)
    _operator(load_bcf_project)
    _operator(unload_bcf_project)
    for name, handler in _HANDLERS.items():
        getattr(bpy.app.handlers, name).append(handler)


def unregister():
    while _registered:
        bpy.utils.unregister_class(_registered.pop())
    for name, handler in _HANDLERS.items():
        getattr(bpy.app.handlers, name).remove(handler)
