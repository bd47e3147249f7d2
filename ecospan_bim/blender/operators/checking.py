"""Checking, and looking at the results."""

from pathlib import Path
from typing import Any

import bpy
from bpy.props import BoolProperty, CollectionProperty, EnumProperty, IntProperty, StringProperty

from ...errors import InputError
from .. import host
from ..session import session
from ..ui import viewport
from .base import Action, no_results


class ECOSPAN_OT_check(Action, bpy.types.Operator):
    """Check the open project as it stands, with its links and the other chosen files"""

    bl_idname = "ecospan.check"
    bl_label = "Check"
    wait: BoolProperty(name="Wait", description="Return only when it has ended", options={"HIDDEN", "SKIP_SAVE"})

    def run(self, context: Any) -> None:
        session.start(context)
        if self.wait and session.running:
            session.running.process.wait()
            session.refresh()
            if session.message:
                raise InputError(session.message)


class ECOSPAN_OT_cancel(Action, bpy.types.Operator):
    """Stop the check"""

    bl_idname = "ecospan.cancel"
    bl_label = "Cancel"

    @classmethod
    def why_disabled(cls, context: Any) -> str:
        return "" if session.running else "No check is running."

    def run(self, context: Any) -> None:
        session.cancel()


class ECOSPAN_OT_add_files(Action, bpy.types.Operator):
    """Choose other IFC files to check together with the project"""

    bl_idname = "ecospan.add_files"
    bl_label = "Add IFC Files"
    directory: StringProperty(subtype="DIR_PATH")
    files: CollectionProperty(type=bpy.types.OperatorFileListElement, options={"HIDDEN", "SKIP_SAVE"})
    filter_glob: StringProperty(default="*.ifc;*.ifczip", options={"HIDDEN"})

    def invoke(self, context: Any, event: Any) -> set[str]:
        context.window_manager.fileselect_add(self)
        return {"RUNNING_MODAL"}

    def run(self, context: Any) -> None:
        chosen = context.scene.ecospan.files
        paths = [host.absolute(self.directory) / file.name for file in self.files]
        if not paths or not all(map(Path.is_file, paths)):
            raise InputError("Choose IFC files that exist.")
        for name in map(str, paths):
            if name not in chosen:
                chosen.add().name = name


class ECOSPAN_OT_remove_file(Action, bpy.types.Operator):
    """Leave this file out of the check"""

    bl_idname = "ecospan.remove_file"
    bl_label = "Remove File"
    index: IntProperty(options={"HIDDEN"})

    def run(self, context: Any) -> None:
        context.scene.ecospan.files.remove(self.index)


class ECOSPAN_OT_show_issue(Action, bpy.types.Operator):
    """Select the issue's elements, and go to the spot"""

    bl_idname = "ecospan.show_issue"
    bl_label = "Go To"

    @classmethod
    def why_disabled(cls, context: Any) -> str:
        if not session.issue():
            return "Pick an issue."
        return "" if context.mode == "OBJECT" else "Go to Object Mode."

    def run(self, context: Any) -> None:
        issue = session.issue()
        assert issue
        objects = host.objects(issue.elements)
        if hidden := viewport.select(context, objects):
            session.message = f"{hidden} of the issue's {len(objects)} objects could not be selected: hidden or locked."
        viewport.frame(context, issue.cameras, objects)


class ECOSPAN_OT_colour(Action, bpy.types.Operator):
    """Colour each member by its result. The colours are never saved"""

    bl_idname = "ecospan.colour"
    bl_label = "Colour"
    mode: EnumProperty(
        name="By",
        items=[
            ("STATUS", "Status", "Its worst check"),
            ("UTILISATION", "Utilisation", "For a member that passes, its greatest load over its limit"),
        ],
    )

    @classmethod
    def why_disabled(cls, context: Any) -> str:
        return no_results()

    def run(self, context: Any) -> None:
        session.colour(self.mode)


class ECOSPAN_OT_clear_colours(Action, bpy.types.Operator):
    """Give the objects their own colours back"""

    bl_idname = "ecospan.clear_colours"
    bl_label = "Clear"

    def run(self, context: Any) -> None:
        session.colour("")


CLASSES = (
    ECOSPAN_OT_check,
    ECOSPAN_OT_cancel,
    ECOSPAN_OT_add_files,
    ECOSPAN_OT_remove_file,
    ECOSPAN_OT_show_issue,
    ECOSPAN_OT_colour,
    ECOSPAN_OT_clear_colours,
)
