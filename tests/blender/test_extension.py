"""The zip: what it holds, installing it, and what is left when it is disabled."""

import ast
import re
import subprocess
import sys
import tomllib
import zipfile
from importlib.util import find_spec
from pathlib import Path

import pytest
from blender.driver import EXTENSION
from blender.floors import bay

from addon_manifest.build import PACKAGE, build
from ecospan_bim import __version__
from ecospan_bim.blender.messages import error_message, wrap

FROM_BLENDER = {"bpy", "blf", "mathutils", "numpy"}
FROM_BONSAI = {"ifcopenshell", "shapely", "lxml", "PIL", "openpyxl", "pystache"}


def test_the_zip_holds_the_package_and_its_data_and_no_wheels(tmp_path):
    command = [sys.executable, PACKAGE.parent / "addon_manifest" / "build.py", tmp_path / "dist"]
    subprocess.run(command, check=True, cwd=tmp_path)
    (path,) = (tmp_path / "dist").iterdir()
    assert path.read_bytes() == build(tmp_path).read_bytes()
    with zipfile.ZipFile(path) as archive:
        names, manifest = set(archive.namelist()), tomllib.loads(archive.read("blender_manifest.toml").decode())
    assert (manifest["version"], manifest["blender_version_min"]) == (__version__, "4.2.0")
    assert manifest["license"] == ["SPDX:GPL-3.0-or-later"]
    assert "wheels" not in manifest
    sources = [file for file in PACKAGE.rglob("[!.]*") if file.is_file() and file.suffix not in (".pyc", ".md")]
    paths = {file.relative_to(PACKAGE.parent).as_posix() for file in sources}
    assert {".py", ".csv", ".css", ".js"} <= {file.suffix for file in sources}
    # A kind of file that is missing here is missing from the wheel too: add it to package-data in pyproject.toml.
    assert {path for path in paths - names if not path.startswith("ecospan_bim/cli/")} == {"ecospan_bim/__main__.py"}
    assert not [name for name in names if name.endswith((".whl", ".pyc", ".so", ".pyd"))]


def test_the_zip_imports_only_relatively_and_only_what_is_there(tmp_path):
    imported = set()
    with zipfile.ZipFile(build(tmp_path)) as archive:
        for name in (name for name in archive.namelist() if name.endswith(".py")):
            for node in ast.walk(ast.parse(archive.read(name))):
                if isinstance(node, ast.Import):
                    imported |= {alias.name for alias in node.names}
                elif isinstance(node, ast.ImportFrom) and not node.level:
                    imported.add(node.module)
    assert "bpy" in imported
    assert {name.partition(".")[0] for name in imported} - sys.stdlib_module_names <= FROM_BLENDER | FROM_BONSAI


def test_blenders_own_tool_validates_the_zip(with_bpy, tmp_path):
    (tool,) = Path(find_spec("bpy").origin).parent.glob("*/scripts/addons_core/bl_pkg/cli/blender_ext.py")
    done = subprocess.run([sys.executable, tool, "validate", build(tmp_path)], capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    assert "Success" in done.stdout


def test_every_operator_is_run_by_a_test():
    source = "".join(path.read_text("utf-8") for path in (PACKAGE / "blender").rglob("*.py"))
    tests = "".join(path.read_text("utf-8") for path in Path(__file__).parent.glob("*.py"))
    operators = set(re.findall(r'bl_idname = "ecospan\.(\w+)"', source))
    assert operators
    assert operators <= set(re.findall(r"\.ops\.(\w+)", tests))


def test_without_bonsai_or_a_project_the_panel_says_what_to_do(blender):
    assert not {*FROM_BONSAI, "ecospan_bim.api", f"{EXTENSION}.ecospan_bim.api"} & set(sys.modules)
    assert "Get Extensions" in blender.says("check")
    assert not any(getattr(blender.ops, name).poll() for name in dir(blender.ops))
    assert [blender.says(name) for name in ("models", "settings", "issues", "input", "output")] == [""] * 5
    blender.start_bonsai()
    assert "Open IFC Project" in blender.says("check")
    assert not blender.ops.check.poll()


def test_disabling_leaves_nothing(blender):
    bpy = blender.bpy
    blender.open(blender.model(bay(raised=1)))
    before = blender.entities(), {obj.name: obj.color[:] for obj in bpy.data.objects}, blender.space.shading.color_type
    blender.settings.tolerance = "1/8"
    blender.check()
    blender.ops.colour()
    blender.ops.check()
    process, tick = blender.session.running.process, blender.module("blender.session").tick
    assert bpy.app.timers.is_registered(tick)
    assert list(blender.temporary.glob("ecospan-*"))

    blender.disable()
    assert not process.running
    assert not bpy.app.timers.is_registered(tick)
    assert not list(blender.temporary.glob("ecospan-*"))
    assert not dir(bpy.ops.ecospan)
    assert not [name for name in dir(bpy.types) if "ECOSPAN" in name]
    handlers = [each for held in bpy.app.handlers if isinstance(held, list) for each in held]
    assert not [each for each in handlers if each.__module__.startswith(EXTENSION)]
    for owner in (*bpy.data.scenes, *bpy.data.window_managers, *bpy.data.objects):
        assert not [key for key in (*owner.keys(), *dir(owner)) if "ecospan" in key]
    colours = {obj.name: obj.color[:] for obj in bpy.data.objects}
    assert (blender.entities(), colours, blender.space.shading.color_type) == before

    bpy.ops.preferences.addon_enable(module=EXTENSION)
    assert blender.check().verdict == "fail"


@pytest.mark.parametrize(
    ("text", "lines"),
    [
        ("Seat bears 1 3/4 in.", ["Seat bears", "1 3/4 in."]),
        ("on Gauge:600T200-68:474172 too", ["on", "Gauge:600T", "200-68:474", "172 too"]),
        (" \n", []),
    ],
)
def test_text_is_wrapped_and_nothing_is_lost(text, lines):
    assert list(wrap(text, 10, len)) == lines


def test_a_traceback_from_another_operator_becomes_one_line():
    error = RuntimeError('Error: Python: Traceback:\n  File "x.py", line 1\nKeyError: 3\nLocation: ops.py:109\n')
    assert error_message(error) == "Unexpected RuntimeError: KeyError: 3"
