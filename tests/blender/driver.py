"""Blender with the built zip installed, worked as a person would work it."""

import json
import os
import subprocess
import sys
import tempfile
from importlib import import_module
from pathlib import Path
from types import SimpleNamespace

from addon_manifest.build import build
from ifc_samples import Encoding, guid, write

EXTENSION = "bl_ext.user_default.ecospan_bim"
OF_THE_GIRDER_TOO = ("flush.flange-bending", "flush.web-bending", "flush.deflection")


class Layout:
    """Notes the words that a panel draws, and refuses an icon, a property or an operator that does not exist."""

    def __init__(self, bpy, context):
        self._bpy, self._context, self.words = bpy, context, []

    def _inner(self, **_):
        return self

    row = column = box = split = separator = _inner

    def label(self, text="", icon="NONE", **_):
        assert icon in self._bpy.types.UILayout.bl_rna.functions["label"].parameters["icon"].enum_items
        self.words.append(text)

    def progress(self, text, factor):
        assert 0 <= factor <= 1
        self.label(text)

    def prop(self, data, name, text=None, icon="NONE", **_):
        label = data.bl_rna.properties[name].name
        self.label(label if text is None else text, icon)

    def operator(self, name, text=None, icon="NONE", **_):
        label = getattr(self._bpy.ops.ecospan, name.removeprefix("ecospan.")).get_rna_type().name
        self.label(label if text is None else text, icon)
        return SimpleNamespace()

    def template_list(self, kind, _, view, name, owner, active, **__):
        rows, stand_in = getattr(self._bpy.types, kind), SimpleNamespace(bitflag_filter_item=1)
        flags, _ = rows.filter_items(stand_in, self._context, view, name)
        for index, (item, flag) in enumerate(zip(getattr(view, name), flags, strict=True)):
            if flag:
                rows.draw_item(stand_in, self._context, self, view, item, 0, owner, active, index)


class Blender:
    def __init__(self, folder):
        self.folder, self.temporary = folder, folder / "temporary"
        for name in ("temporary", "resources"):
            (folder / name).mkdir()
        tempfile.tempdir, os.environ["BLENDER_USER_RESOURCES"] = str(self.temporary), str(folder / "resources")
        import bpy

        self.bpy, self.ops, self.bonsai = bpy, bpy.ops.ecospan, None
        path = str(build(folder))
        bpy.ops.extensions.package_install_files(filepath=path, repo="user_default", enable_on_install=True)
        self.session = self.module("blender.session").session

    def module(self, name):
        return import_module(f"{EXTENSION}.ecospan_bim.{name}")

    def start_bonsai(self):
        self.bonsai = import_module("blender.stand_in")
        self.bonsai.register()

    def disable(self):
        if EXTENSION in self.bpy.context.preferences.addons:
            self.bpy.ops.preferences.addon_disable(module=EXTENSION)

    def close(self):
        self.disable()
        if self.bonsai:
            self.bonsai.unregister()

    def model(self, building, name="floor.ifc", encoding=None):
        write(building, self.folder / name, encoding or Encoding())
        return self.folder / name

    def open(self, path):
        if not self.bonsai:
            self.start_bonsai()
        self.bpy.ops.bim.load_project(filepath=str(path))
        self.bpy.ops.ed.undo_push(message="Opened")
        return path

    @property
    def tool(self):
        return import_module("bonsai.tool").Ifc

    @property
    def ifc(self):
        return self.tool.get()

    @property
    def settings(self):
        return self.bpy.context.scene.ecospan

    @property
    def view(self):
        return self.bpy.context.window_manager.ecospan

    @property
    def space(self):
        areas = self.bpy.context.window_manager.windows[0].screen.areas
        return next(area for area in areas if area.type == "VIEW_3D").spaces.active

    def element(self, key):
        return self.ifc.by_guid(guid(key))

    def obj(self, key):
        return self.tool.get_object(self.element(key))

    def select(self, *objects):
        for obj in self.bpy.context.view_layer.objects:
            obj.select_set(obj in objects)
        self.bpy.context.view_layer.objects.active = objects[0]

    def entities(self):
        return sorted(map(str, self.ifc))

    def places(self):
        self.bpy.context.view_layer.update()
        return {obj.name: [row[:] for row in obj.matrix_world] for obj in self.bpy.data.objects}

    def check(self):
        assert self.ops.check(wait=True) == {"FINISHED"}
        return self.session.digest

    def tick(self):
        """Timers do not fire without a window."""
        return self.module("blender.session").tick()

    def finish(self):
        self.session.running.process.wait()
        self.tick()
        return self.session.digest

    def press(self, operator, **given):
        """With the undo step that a button would make."""
        return operator("EXEC_DEFAULT", True, **given)

    def pick(self, rule):
        self.view.issue = [issue.rule for issue in self.session.digest.issues].index(rule)
        return self.session.issue()

    def lines(self, name, width=280):
        """What a panel says, or nothing if it is not shown."""
        panel, real = getattr(self.bpy.types, f"ECOSPAN_PT_{name}"), self.bpy.context
        context = SimpleNamespace(region=SimpleNamespace(width=width), space_data=self.space)
        for shared in ("scene", "window_manager", "preferences", "active_object"):
            setattr(context, shared, getattr(real, shared))
        layout = Layout(self.bpy, context)
        if not hasattr(panel, "poll") or panel.poll(context):
            panel.draw(SimpleNamespace(layout=layout), context)
        return layout.words

    def says(self, name):
        return " ".join(self.lines(name, 2000))

    def command_line(self, *arguments):
        """The content of results.json."""
        out = self.folder / "command-line"
        command = [sys.executable, "-m", "ecospan_bim", "check", *map(str, arguments), "-o", str(out)]
        done = subprocess.run(command, cwd=Path(__file__).parents[2], capture_output=True, text=True)
        assert done.returncode in (0, 1), done.stderr
        return json.loads((out / "results.json").read_text(encoding="utf-8"))

    def assert_same(self, expected):
        """Every issue, and every check of the project's own elements."""
        found = self.session.digest
        assert found.verdict == expected["verdict"]
        keys = ("id", "status", "state", "title", "description", "fix")
        issues = [(i.id, i.status, i.state, i.title, i.message, i.fix) for i in found.issues]
        assert issues == [tuple(issue[key] for key in keys) for issue in expected["issues"]]
        own = {element.GlobalId for element in self.ifc.by_type("IfcElement")}
        checks = [(e.guid, c.rule, c.status, c.message) for e in found.elements.values() for c in e.checks]
        wanted = [
            (guid, c["rule"], c["status"], c["message"])
            for c in expected["checks"]
            if "requirement" not in c
            for guid in c["elements"][: 2 if c["rule"] in OF_THE_GIRDER_TOO else 1]
        ]
        assert checks
        wanted = [check for check in wanted if check[0] in own]
        assert sorted(checks) == sorted(wanted)
