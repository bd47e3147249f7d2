"""Checking the live project gives what the command line gives for the saved one."""

import json
import math
import shutil
from dataclasses import replace
from pathlib import Path

import pytest
from blender.floors import FAR, JOISTS, bay

from ifc_samples import Encoding, MapConversion

SAMPLES = Path(__file__).parents[2] / "ifc_samples"


def rules(digest):
    return sorted({issue.rule for issue in digest.issues if issue.status == "fail"})


def test_the_sample_gives_the_command_lines_results_and_is_not_touched(blender):
    path = blender.open(shutil.copy(SAMPLES / "steel_floor.ifc", blender.folder))
    before, files = blender.entities(), set(blender.folder.iterdir())
    digest = blender.check()
    assert (blender.entities(), set(blender.folder.iterdir())) == (before, files)
    assert rules(digest) == ["flush.gap", "joist.designation", "seat.bearing-length", "seat.elevation"]
    blender.assert_same(blender.command_line(path))
    assert "FAIL: 4 failing issues" in blender.says("check")
    assert "Left to the engineer" in blender.says("scope")


def test_moved_objects_and_unsaved_edits_count_under_a_false_origin(blender):
    blender.open(blender.model(bay(), encoding=FAR))
    assert blender.bpy.context.scene.BIMGeoreferenceProperties.has_blender_offset
    assert rules(blender.check()) == []
    blender.obj("J1").location.x -= 2 * 0.0254  # Along the joist, which leaves 3 3/4 - 2 in of bearing.
    blender.element("J3").Name = "14E200/100/30"
    before = blender.entities()
    digest = blender.check()
    assert {"joist.designation", "seat.bearing-length"} <= set(rules(digest))
    assert "bears 1 3/4 in" in blender.pick("seat.bearing-length").message
    assert blender.entities() == before
    assert blender.tool.is_moved(blender.obj("J1"))
    blender.bpy.ops.bim.save_project(filepath=str(blender.folder / "floor.ifc"))
    blender.assert_same(blender.command_line(blender.folder / "floor.ifc"))


def test_a_scaled_object_is_checked_at_its_new_size(blender):
    blender.open(blender.model(bay(), encoding=Encoding(geometry="triangulated", mapped=False)))
    blender.obj("J2").scale.x = 238 / 240
    assert "seat.bearing-length" in rules(blender.check())
    assert "bears 1 3/4 in" in blender.pick("seat.bearing-length").message
    assert not blender.session.shown.stale
    blender.bpy.context.scene.BIMGeometryProperties.representation_obj = blender.obj("J1")
    with pytest.raises(RuntimeError, match="Finish editing"):
        blender.check()


def test_settings_from_the_panel_and_from_a_file(blender):
    path, settings, toml = blender.open(blender.model(bay(raised=0.5))), blender.settings, blender.folder / "job.toml"
    assert rules(blender.check()) == ["seat.elevation"]
    toml.write_text('units = "SI"\ntolerance = "15mm"\nloads.live = 80\n[slab]\ndeck = "1.0C22"\nfc = 4\n')
    expected = blender.command_line(path, "--settings", toml)
    settings.units, settings.tolerance, settings.loads_live = "SI", "15mm", "80"
    settings.slab_deck, settings.slab_fc = "1.0C22", "4"
    assert rules(blender.check()) == ["joist.designation"]
    blender.assert_same(expected)
    assert "Tolerance" in blender.says("settings")

    settings.source, settings.tolerance = "FILE", "0"
    with pytest.raises(RuntimeError, match="Pick a TOML file"):
        blender.check()
    settings.toml = toml.name
    assert "Tolerance" not in blender.says("settings")
    blender.check()
    blender.assert_same(expected)
    toml.write_text("tolerence = 1\n")
    blender.tick()
    assert blender.session.shown.stale
    with pytest.raises(RuntimeError, match="did you mean tolerance"):
        blender.check()
    assert "job.toml: unknown setting" in blender.says("check")
    blender.assert_same(expected)


def test_chosen_files_are_one_building_with_the_project(blender):
    whole, on_map = bay(short=2), MapConversion(1000, 2000, 0, 0)
    joists = blender.model(whole.only([*JOISTS, "Slab"]), encoding=Encoding(map_conversion=on_map))
    steel = blender.model(whole.only("AB"), "stål.ifc", Encoding("IFC2X3", "mm", offset=(1000, 2000, 0)))
    blender.open(joists)
    for _ in range(2):
        blender.ops.add_files(directory=str(blender.folder), files=[{"name": steel.name}])
    assert blender.lines("models").count("stål.ifc") == 1
    blender.check()
    blender.assert_same(blender.command_line(joists, steel))
    assert blender.pick("seat.bearing-length").elsewhere == "1 in stål.ifc"

    steel.write_bytes(steel.read_bytes()[:2000])
    with pytest.raises(RuntimeError, match=r"stål\.ifc is cut short"):
        blender.check()
    blender.ops.remove_file(index=0)
    assert "seat.bearing-length" not in rules(blender.check())


def lowered(blender, joists, encoding):
    """What the command line says with the girders modelled an inch too low."""
    (blender.folder / "low").mkdir()
    x, y, z = encoding.offset
    steel = blender.model(bay().only("AB"), "low/steel.ifc", replace(encoding, offset=(x, y, z - 0.0254)))
    results = blender.command_line(joists, steel)
    assert results["verdict"] == "fail"
    return results


def test_a_link_is_checked_where_it_is_shown(blender):
    whole = bay()
    joists = blender.model(whole.only([*JOISTS, "Slab"]), encoding=FAR)
    steel = blender.model(whole.only("AB"), "steel.ifc", FAR)
    blender.open(joists)
    blender.bpy.ops.bim.link_ifc(filepath=str(steel))
    (link,) = blender.bpy.context.scene.BIMProjectProperties.links
    assert rules(blender.check()) == []
    blender.assert_same(blender.command_line(joists, steel))

    link.empty_handle.location.z -= 0.0254
    blender.tick()
    assert blender.session.shown.stale
    blender.check()
    blender.assert_same(lowered(blender, joists, FAR))
    assert "steel.ifc is checked where its link was moved to" in blender.says("check")

    # Half a turn about the middle of the bay swaps the girders, and a further 2 in shortens one bearing.
    link.empty_handle.rotation_euler.z, link.empty_handle.location = math.pi, (242 * 0.0254, 192 * 0.0254, 0)
    blender.check()
    assert "bears 1 3/4 in" in blender.pick("seat.bearing-length").message

    link.empty_handle.scale.x = 2
    with pytest.raises(RuntimeError, match="scaled or mirrored"):
        blender.check()
    link.is_loaded = False
    assert blender.check().notes == ["The link steel.ifc is not loaded, and was left out."]


def test_later_bonsai_puts_a_link_in_place_by_its_handle(blender):
    """The link's own false origin is then where the handle rests, and only a departure from that is a move."""
    from types import SimpleNamespace

    from mathutils import Matrix

    whole = bay()
    joists = blender.open(blender.model(whole.only([*JOISTS, "Slab"])))
    steel = blender.model(whole.only("AB"), "steel.ifc", Encoding(unit="ft"))
    noted = {"has_blender_offset": True, "model_origin_si": "3.048,0,0", "model_project_north": "0"}
    noted |= {"blender_offset_x": "10", "blender_offset_y": "0", "blender_offset_z": "0"}
    noted |= {"blender_x_axis_abscissa": "1", "blender_x_axis_ordinate": "0"}
    Path(f"{steel}.cache.json").write_text(json.dumps(noted))
    props, links = type(blender.bpy.context.scene.BIMGeoreferenceProperties), blender.module("blender.links")
    props.model_origin_si, props.model_project_north = "0,0,0", "0"
    handle = SimpleNamespace(matrix_world=Matrix.Translation((3.048, 0, 0)))
    link = SimpleNamespace(is_loaded=True, has_transformation=False, empty_handle=handle)
    links.links = lambda: [(steel, link)]
    assert (rules(digest := blender.check()), digest.notes) == ([], [])
    handle.matrix_world = Matrix.Translation((3.048, 0, -0.0254))
    blender.check()
    blender.assert_same(lowered(blender, joists, Encoding(unit="ft")))


def test_a_check_runs_apart_shows_progress_and_can_be_cancelled(blender):
    session = blender.session
    blender.open(blender.model(bay(raised=1)))
    assert not blender.ops.cancel.poll()
    blender.ops.check()
    assert blender.lines("check") == ["Cancel", "Starting..."]
    process = session.running.process
    process.wait()
    assert process.progress() == ("Writing", 0)
    first = blender.finish()
    assert (first.verdict, session.running) == ("fail", None)

    blender.ops.check()
    process = session.running.process
    blender.ops.cancel()
    assert not process.running
    assert not process.folder.exists()
    blender.tick()
    assert (session.digest, session.message) == (first, "")
    assert blender.ops.open_report.poll()

    blender.ops.check()
    session.running.process.stop()  # As if the geometry kernel had crashed.
    assert blender.finish() is first
    assert "The check stopped with status" in blender.says("check")


def test_results_are_stale_after_an_edit_and_gone_with_their_project(blender):
    bpy = blender.bpy
    blender.open(blender.model(bay(raised=1)))
    blender.check()

    def stale():
        blender.tick()
        assert blender.ops.write_results.poll() != ("Check again" in blender.says("check"))
        return not blender.ops.write_results.poll()

    bpy.context.scene.collection.objects.link(bpy.data.objects.new("Note", None))
    bpy.ops.ed.undo_push(message="Not an element")
    assert not stale()
    blender.obj("J1").location.y += 0.01
    bpy.ops.ed.undo_push(message="Move")
    assert stale()
    bpy.ops.ed.undo()
    assert not stale()
    blender.select(blender.obj("J1"))
    blender.view.input_value = "16E448/220/60"
    blender.press(blender.ops.set_input)
    assert stale()
    bpy.ops.ed.undo()
    assert not stale()
    blender.settings.slab_fc = "5"
    assert stale()

    blender.check()
    blender.element("J1").Name = "By a script"
    with pytest.raises(RuntimeError, match="Check again"):
        blender.ops.write_results()
    assert stale()

    blender.ops.check()
    process = blender.session.running.process
    blender.open(blender.model(bay(), "other.ifc"))
    assert (process.running, blender.session.digest, blender.tick()) == (False, None, None)
    assert (blender.lines("check"), blender.lines("issues")) == (["Check"], [])
    assert not list(blender.temporary.glob("ecospan-*"))


def test_nothing_to_check_is_not_a_pass(blender):
    blender.open(blender.model(bay().only("AB")))
    assert blender.check().verdict is None
    assert "no open-web joists were found. Found instead: 2 IfcBeam" in blender.says("check")
    assert not blender.ops.save_bcf.poll()
    assert not blender.ops.colour.poll()
