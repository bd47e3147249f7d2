"""The operators that change the project. Each is one undo step, and on an error changes nothing."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

import bpy
from bpy.props import StringProperty
from mathutils import Vector

from ...errors import InputError
from ...output.phrases import counted
from ...settings.keys import PROPERTIES, plain
from .. import host
from ..session import session
from ..stamp import stamp
from .base import ProjectEdit, no_results

if TYPE_CHECKING:
    from ..worker.digest import FixEdit

_MOVE_TOLERANCE = 1e-3
"""Metres. An object that ends up further than this from its target is held by a constraint."""


def _selected_elements(context: Any) -> dict[int, Any]:
    """By STEP id. A part of an assembly stands for the member that it belongs to."""
    selected = (session.member(obj)[0] for obj in context.selected_objects)
    return {each.id(): each for each in selected if each is not None and each.is_a("IfcObjectDefinition")}


def _edits_on_types(elements: dict[int, Any], value: str | bool | None) -> list[tuple[Any, str | bool | None]]:
    """Gives the value to the elements' types. An element's own value would hide its type's, so it is removed."""
    from ...ifc.writeback.live_sets import type_of

    types = {}
    for element in elements.values():
        element_type = type_of(element)
        if element_type is None:
            raise InputError(f"{element.Name or element.GlobalId} has no type. Untick On Their Types.")
        types[element_type.id()] = element_type
    removals = [(element, None) for step_id, element in elements.items() if step_id not in types]
    return [*removals, *((element_type, value) for element_type in types.values())]


class _InputEdit(ProjectEdit):
    @classmethod
    def why_disabled(cls, context: Any) -> str:
        return "" if any(map(host.entity, context.selected_objects)) else "Select IFC elements."

    def set_on_selected(self, context: Any, name: str, value: str | bool | None) -> None:
        """Sets an Ecospan_Input property on the selected elements or on their types. None removes it."""
        from ...ifc.writeback.live_sets import set_input

        elements = _selected_elements(context)
        if context.window_manager.ecospan.on_types:
            edits = _edits_on_types(elements, value)
        else:
            edits = [(element, value) for element in elements.values()]

        def edit() -> None:
            for holder, each in edits:
                set_input(host.project(), holder, name, each)

        self.transact(context, edit)
        self.report({"INFO"}, f"{'Removed' if value is None else 'Set'} {name} on {counted(len(elements), 'element')}")


class ECOSPAN_OT_set_input(_InputEdit, bpy.types.Operator):
    """Set this Ecospan_Input property on the selected elements"""

    bl_idname = "ecospan.set_input"
    bl_label = "Set Ecospan Input"

    def run(self, context: Any) -> None:
        view = context.window_manager.ecospan
        text = view.input_value.strip()
        read = PROPERTIES[plain(view.input_name)].read(view.input_name, text)
        self.set_on_selected(context, view.input_name, read if isinstance(read, bool) else text)


class ECOSPAN_OT_remove_input(_InputEdit, bpy.types.Operator):
    """Remove this Ecospan_Input property from the selected elements"""

    bl_idname = "ecospan.remove_input"
    bl_label = "Remove Ecospan Input"
    name: StringProperty(options={"HIDDEN", "SKIP_SAVE"})

    def run(self, context: Any) -> None:
        self.set_on_selected(context, self.name or context.window_manager.ecospan.input_name, None)


@contextmanager
def _restored_on_error(context: Any, objects: Sequence[Any]) -> Iterator[None]:
    """On an error, puts the objects back, with the checksums by which Bonsai knows that they have not moved."""
    props = [obj.BIMObjectProperties for obj in objects]
    places = [obj.location.copy() for obj in objects]
    checksums = [(each.location_checksum, each.rotation_checksum) for each in props]
    try:
        yield
    except BaseException:
        for obj, each, place, pair in zip(objects, props, places, checksums, strict=True):
            obj.location, (each.location_checksum, each.rotation_checksum) = place, pair
        context.view_layer.update()
        raise


def _moves(edits: Sequence["FixEdit"]) -> dict[Any, Any]:
    """Each object that is to move, and its vector in the scene."""
    from ...ifc.live import pieces

    to_scene, moves = host.false_origin()[:3, :3].T * host.METRES_PER_INCH, {}
    for edit in (edit for edit in edits if not edit.name):
        for piece in (piece for step_id in edit.elements for piece in pieces(host.project().by_id(step_id))):
            if obj := host.tool().Ifc.get_object(piece):
                moves[obj] = Vector(to_scene @ edit.value)
            elif piece.Representation:
                raise InputError(f"{piece.Name or piece.GlobalId} is not loaded in Blender, so it cannot be moved.")
    return moves


def _move(context: Any, moves: dict[Any, Any]) -> None:
    targets = {obj: obj.matrix_world.translation + vector for obj, vector in moves.items()}
    for obj in sorted(moves, key=lambda obj: -len(obj.children_recursive)):  # A child goes with its parent.
        basis = (obj.parent.matrix_world @ obj.matrix_parent_inverse).to_3x3() if obj.parent else None
        remaining = targets[obj] - obj.matrix_world.translation
        obj.location += basis.inverted() @ remaining if basis else remaining
        context.view_layer.update()
        if (targets[obj] - obj.matrix_world.translation).length > _MOVE_TOLERANCE:
            raise InputError(f"{obj.name} is held by a constraint, so it cannot be moved.")
        bpy.ops.bim.edit_object_placement(obj=obj.name)


class ECOSPAN_OT_apply_fix(ProjectEdit, bpy.types.Operator):
    """Make the fix, which was proven to clear this issue, and check again"""

    bl_idname = "ecospan.apply_fix"
    bl_label = "Apply Ecospan Fix"

    @classmethod
    def why_disabled(cls, context: Any) -> str:
        if not (issue := session.issue()):
            return "Pick an issue."
        if not issue.edits:
            return issue.by_hand or "This issue has no proven fix."
        return no_results(current=True)

    def run(self, context: Any) -> None:
        from ...ifc.writeback.live_sets import set_input

        host.refuse_while_editing(context)
        ifc, issue = session.require_current().ifc, session.issue()
        assert issue
        moves = _moves(issue.edits)

        def edit() -> None:
            with _restored_on_error(context, list(moves)):
                _move(context, moves)
                for elements, name, value in issue.edits:
                    for step_id in elements if name else ():
                        set_input(ifc, ifc.by_id(step_id), name, value)

        self.transact(context, edit)
        session.start(context)


class ECOSPAN_OT_write_results(ProjectEdit, bpy.types.Operator):
    """Write the Ecospan_Results property set to each checked element of the project, in place of any earlier one"""

    bl_idname = "ecospan.write_results"
    bl_label = "Write Ecospan Results"

    @classmethod
    def why_disabled(cls, context: Any) -> str:
        return no_results(current=True)

    def run(self, context: Any) -> None:
        from ...ifc import live
        from ...ifc.writeback.live_sets import set_results

        run, found = session.require_current(), session.results()
        assert found
        if not found.properties:
            raise InputError("All the checked elements are in other files, so there is nothing to write here.")
        self.transact(context, lambda: set_results(run.ifc, found.properties, found.timestamp))
        run.stamps.append(stamp())  # Writing the results does not make them out of date.
        run.checksums.add(live.checksum(live.content(run.ifc)))
        self.report({"INFO"}, f"Wrote Ecospan_Results to {counted(len(found.properties), 'element')}")


CLASSES = (ECOSPAN_OT_set_input, ECOSPAN_OT_remove_input, ECOSPAN_OT_apply_fix, ECOSPAN_OT_write_results)
