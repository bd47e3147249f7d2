"""Each edit is one undo step, and one that fails leaves the project as it was."""

from dataclasses import replace

import pytest
from blender.floors import FAR, JOISTS, WIDE, bay
from stud_building import tower

from ifc_samples import Encoding


def psets(element, **options):
    from ifcopenshell.util.element import get_psets

    return {name: {k: v for k, v in pset.items() if k != "id"} for name, pset in get_psets(element, **options).items()}


def one_step(blender, operator, **given):
    blender.bpy.ops.ed.undo_push(message="Selected")
    before = blender.entities(), blender.places()
    assert blender.press(operator, **given) == {"FINISHED"}
    after = blender.entities(), blender.places()
    assert after != before
    blender.bpy.ops.ed.undo()
    assert (blender.entities(), blender.places()) == before
    blender.bpy.ops.ed.redo()
    assert (blender.entities(), blender.places()) == after


def test_input_on_the_selection_and_on_types(blender):
    given = {"psets": {"Ecospan_Input": {"LiveLoad": 40.0}}}
    blender.open(blender.model(bay(**given), encoding=Encoding(naming="revit")))
    view = blender.view

    def inputs():
        return [psets(blender.element(key)).get("Ecospan_Input") for key in JOISTS]

    assert not blender.ops.set_input.poll()
    blender.select(blender.obj("J1"), blender.obj("J2"))
    view.input_name, view.input_value = "LiveLoad", "lots"
    before = blender.entities()
    with pytest.raises(RuntimeError, match="LiveLoad: cannot read 'lots'"):
        blender.press(blender.ops.set_input)
    assert blender.entities() == before

    view.input_value = "4.8 kPa"
    one_step(blender, blender.ops.set_input)
    assert inputs() == [{"LiveLoad": "4.8 kPa"}, {"LiveLoad": "4.8 kPa"}, {"LiveLoad": 40}]
    assert "LiveLoad: 4.8 kPa" in blender.lines("input")
    failing = {e.guid for e in blender.check().elements.values() if e.status == "fail" and e.kind == "joist"}
    assert failing == {blender.element(key).GlobalId for key in ("J1", "J2")}

    view.on_types, view.input_value = True, "50"
    one_step(blender, blender.ops.set_input)
    assert inputs() == [{"LiveLoad": 50}, {"LiveLoad": 50}, {"LiveLoad": 40}]
    assert "LiveLoad: 50.0 (type)" in blender.lines("input")
    one_step(blender, blender.ops.remove_input)
    assert inputs() == [None, None, {"LiveLoad": 40}]


@pytest.mark.parametrize("encoding", [Encoding(schema="IFC2X3"), replace(FAR, assemblies=True)], ids=["2x3", "far"])
def test_a_fix_moves_the_joist_and_clears_its_issue(blender, encoding):
    blender.open(blender.model(tower({}, joists=(24, 72, 110, 168), psets=WIDE), encoding=encoding))
    blender.check()
    issue = blender.pick("track.construction-load")
    assert "Apply Fix" in blender.lines("issues")
    start = blender.obj("J1.2").matrix_world.translation.copy()
    one_step(blender, blender.ops.apply_fix)
    moved = (blender.obj("J1.2").matrix_world.translation - start) / 0.0254
    assert moved[:] == pytest.approx((0, 10, 0), abs=2.01)  # To the stud at 120, or near enough.
    assert moved.xz.length < 0.01
    assert not blender.tool.is_moved(blender.obj("J1.2"))
    assert issue.rule not in [each.rule for each in blender.finish().issues]
    assert not blender.session.shown.stale


def test_a_fix_may_be_an_input_and_is_never_applied_in_another_file(blender):
    whole = bay(name="14E200/100/30")
    blender.open(blender.model(whole))
    blender.check()
    blender.pick("joist.designation")
    one_step(blender, blender.ops.apply_fix)
    assert psets(blender.element("J2"))["Ecospan_Input"] == {"Designation": "14E448/220/60"}
    assert "joist.designation" not in [issue.rule for issue in blender.finish().issues]

    blender.open(blender.model(whole.only(["A", "B", "Slab"]), "steel.ifc"))
    blender.model(whole.only(JOISTS), "joists.ifc")
    blender.ops.add_files(directory=str(blender.folder), files=[{"name": "joists.ifc"}])
    blender.check()
    blender.pick("joist.designation")
    assert not blender.ops.apply_fix.poll()
    assert "which is in another file" in blender.says("issues")


def test_an_edit_that_fails_half_way_is_rolled_back(blender, monkeypatch):
    blender.open(blender.model(bay(raised=1), encoding=Encoding(assemblies=True)))
    blender.check()
    blender.pick("seat.elevation")
    held = blender.tool.get_object(blender.element("J2").IsDecomposedBy[0].RelatedObjects[-1])
    limit = held.constraints.new("LIMIT_LOCATION")
    limit.use_min_z, limit.min_z = True, held.location.z
    blender.bpy.context.scene.BIMProperties.is_dirty = False
    blender.bpy.ops.ed.undo_push(message="Constrained")
    before = blender.entities(), blender.places()
    with pytest.raises(RuntimeError, match="held by a constraint"):
        blender.press(blender.ops.apply_fix)
    assert (blender.entities(), blender.places()) == before
    assert not any(map(blender.tool.is_moved, blender.bpy.context.selected_objects))
    assert not blender.bpy.context.scene.BIMProperties.is_dirty

    one_step(blender, blender.ops.write_results)
    written = blender.entities()
    with monkeypatch.context() as patch:
        patch.setattr("ifcopenshell.guid.new", lambda: 1 / 0)
        with pytest.raises(RuntimeError, match="Unexpected ZeroDivisionError"):
            blender.press(blender.ops.write_results)
    assert blender.entities() == written
    for _ in range(2):  # The step that failed is empty.
        blender.bpy.ops.ed.undo()
    assert blender.entities() == before[0]


def test_results_in_the_project_are_those_of_the_checked_file(blender):
    import ifcopenshell

    blender.command_line(blender.open(blender.model(bay(short=2), encoding=Encoding(unit="mm"))))
    checked = ifcopenshell.open(blender.folder / "command-line" / "floor.checked.ifc")
    blender.check()
    one_step(blender, blender.ops.write_results)
    count = len(blender.entities())
    blender.tick()
    blender.press(blender.ops.write_results)
    assert len(blender.entities()) == count
    assert psets(blender.element("J2"))["Ecospan_Results"]["Status"] == "fail"
    for element in checked.by_type("IfcElement"):
        assert psets(blender.ifc.by_guid(element.GlobalId)) == psets(element)
