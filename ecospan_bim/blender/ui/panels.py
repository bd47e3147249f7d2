"""The panels that set a check up, run it and hand it on."""

from pathlib import Path
from typing import TYPE_CHECKING, Any, ClassVar

import bpy

from ...settings.keys import KEYS, PROPERTIES, Key, plain
from ...units import number
from .. import host
from ..links import links
from ..session import STALE, session
from .props import FIELDS, attribute, explained
from .widgets import ICONS, SidebarPanel, paragraph

if TYPE_CHECKING:
    from ..worker.digest import Digest


class WithProject(SidebarPanel):
    bl_options: ClassVar[set[str]] = {"DEFAULT_CLOSED"}

    @classmethod
    def poll(cls, context: Any) -> bool:
        return not host.obstacle()


class ECOSPAN_PT_check(SidebarPanel, bpy.types.Panel):
    bl_label = "Ecospan"

    def draw(self, context: Any) -> None:
        layout = self.layout
        if obstacle := host.obstacle():
            paragraph(layout, context, obstacle, "INFO")
            return
        digest = session.digest if session.is_open() else None
        row = layout.row()
        row.scale_y = 1.3
        if session.running:
            stage, share = session.progress
            row.operator("ecospan.cancel", icon="X")
            layout.progress(text=f"{stage}...", factor=share)
        else:
            row.operator("ecospan.check", text="Check Again" if digest else "Check", icon="PLAY")
        if session.message:
            box = layout.box()
            box.alert = True
            paragraph(box, context, session.message, "ERROR", boxed=True)
        if digest:
            _verdict(layout, context, digest)


def _verdict(layout: Any, context: Any, digest: "Digest") -> None:
    stale = bool(session.shown and session.shown.stale)
    if stale and not session.running:
        paragraph(layout.box(), context, STALE, "FILE_REFRESH", boxed=True)
    paragraph(layout, context, digest.headline, ICONS[digest.verdict or "unchecked"]).active = not stale
    for note in digest.notes:
        paragraph(layout, context, note, "INFO")


def _placeholder(key: Key) -> str:
    """What a blank field shows: the default, and the unit."""
    if key.default is None:
        return f"auto, {key.unit}"
    return f"{number(key.default)} {key.unit}" if key.unit else ""


class ECOSPAN_PT_models(WithProject, bpy.types.Panel):
    bl_label = "Other Models"
    bl_parent_id = "ECOSPAN_PT_check"

    def draw(self, context: Any) -> None:
        layout, settings = self.layout, context.scene.ecospan
        layout.prop(settings, "use_links")
        for path, link in links():
            row = layout.row()
            row.active = settings.use_links and link.is_loaded
            row.label(text=path.name, icon="LINKED" if link.is_loaded else "UNLINKED", translate=False)
        for index, file in enumerate(settings.files):
            row = layout.row()
            row.label(text=Path(file.name).name, icon="FILE", translate=False)
            row.operator("ecospan.remove_file", text="", icon="X", emboss=False).index = index
        layout.operator("ecospan.add_files", icon="ADD")


class ECOSPAN_PT_settings(WithProject, bpy.types.Panel):
    bl_label = "Settings"
    bl_parent_id = "ECOSPAN_PT_check"

    def draw(self, context: Any) -> None:
        layout, settings = self.layout, context.scene.ecospan
        layout.prop(settings, "source", expand=True)
        if settings.source == "FILE":
            layout.prop(settings, "toml", text="", placeholder="ecospan.toml")
            return
        column = layout.column(align=True)
        for name, label in FIELDS.items():
            row = column.split(factor=0.55)
            row.label(text=label)
            row.prop(settings, attribute(name), text="", placeholder=_placeholder(KEYS[name]))


class ECOSPAN_PT_input(WithProject, bpy.types.Panel):
    bl_label = "Input"

    def draw(self, context: Any) -> None:
        from ...ifc.writeback.live_sets import inputs, type_of

        layout, view = self.layout, context.window_manager.ecospan
        key = PROPERTIES[plain(view.input_name)]
        example = key.default if key.example is None else key.example
        column = layout.column(align=True)
        column.prop(view, "input_name", text="")
        column.prop(view, "input_value", text="", placeholder="" if example is None else f"{example} {key.unit}")
        paragraph(layout, context, explained(key) + ".").active = False
        layout.prop(view, "on_types")
        row = layout.row(align=True)
        row.operator("ecospan.set_input", text="Set on Selected")
        row.operator("ecospan.remove_input", text="", icon="TRASH")

        element, _ = session.member(context.active_object)
        if element is None or not element.is_a("IfcObjectDefinition"):
            return
        own, element_type = inputs(element), type_of(element)
        inherited = {} if element_type is None else inputs(element_type)
        for name, value in (inherited | own).items():
            row = layout.row()
            row.label(text=f"{name}: {value}" + ("" if name in own else " (type)"), translate=False)
            if name in own or view.on_types:
                row.operator("ecospan.remove_input", text="", icon="X", emboss=False).name = name


class ECOSPAN_PT_output(WithProject, bpy.types.Panel):
    bl_label = "Output"

    def draw(self, context: Any) -> None:
        layout, settings = self.layout, context.scene.ecospan
        row = layout.row(align=True)
        row.operator("ecospan.open_report", icon="URL")
        row.operator("ecospan.save_report", text="", icon="FILE_TICK")
        column, path = layout.column(align=True), settings.bcf_path()
        column.prop(settings, "bcf", text="", placeholder=path.name if path else "BCF file")
        row = column.row(align=True)
        row.operator("ecospan.save_bcf")
        row.operator("ecospan.load_bcf")
        layout.operator("ecospan.write_results", text="Write Ecospan_Results", icon="PROPERTIES")
