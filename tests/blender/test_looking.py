"""Issues, colours and members in the viewport."""

from dataclasses import replace

import pytest
from blender.floors import FAR, SPAN, TOP, bay

import ecospan_bim
from ecospan_bim.blender.worker import digest as digests
from ifc_samples import Encoding, write
from ifc_samples.steel_floor import steel_floor


@pytest.mark.parametrize("encoding", [Encoding(), replace(FAR, assemblies=True)], ids=["near", "far assemblies"])
def test_picking_an_issue_selects_its_elements_and_frames_the_spot(blender, encoding):
    blender.open(blender.model(bay(short=2), encoding=encoding))
    blender.check()
    blender.select(blender.obj("Slab"))
    issue = blender.pick("seat.bearing-length")
    parts = [part for relation in blender.element("J2").IsDecomposedBy for part in relation.RelatedObjects]
    assert bool(parts) == encoding.assemblies
    selected = set(map(blender.tool.get_entity, blender.bpy.context.selected_objects))
    assert selected == {blender.element("J2"), blender.element("B"), *parts}
    view = blender.space.region_3d
    seat = [inches * 0.0254 for inches in (SPAN - 2, 96, TOP - 4.5)]
    assert view.view_location[:] == pytest.approx(seat, abs=0.06)
    assert 0.3 < view.view_distance < 2
    assert issue.message in blender.says("issues")
    assert f"Fix: {issue.fix}" in blender.says("issues")

    blender.select(blender.tool.get_object(parts[0]) if parts else blender.obj("J2"))
    assert "Bearing 1 3/4 in" in blender.says("member")
    blender.obj("B").hide_set(True)
    view.view_location = 0, 0, 0
    blender.ops.show_issue()
    assert view.view_location[:] == pytest.approx(seat, abs=0.06)
    assert "could not be selected" in blender.says("check")


def test_filters_and_a_narrow_panel(blender):
    import blf

    blender.open(blender.model(steel_floor()))
    digest, view = blender.check(), blender.view

    def listed():
        lines = blender.lines("issues", 4000)
        return sorted(issue.rule for issue in digest.issues if f"#{issue.numbers[0]} {issue.title}" in lines)

    assert len(listed()) == 4
    view.search = "SEAT. 14e448"
    assert listed() == ["seat.bearing-length", "seat.elevation"]
    assert "2 of 4 shown" in blender.lines("issues")
    view.search, view.floor, view.shown = "", "_Level 2", "FAIL"
    assert len(listed()) == 4
    for view.shown in ("WARNING", "CLOSED"):
        assert listed() == []

    view.shown = "ALL"
    issue = blender.pick("flush.gap")
    lines = blender.lines("issues", 200)
    assert issue.message.replace(" ", "") in "".join(lines).replace(" ", "")
    assert 100 < max(blf.dimensions(0, line)[0] for line in lines) < 150


def test_the_member_panel(blender):
    blender.open(blender.model(bay(short=2)))
    blender.check()
    assert blender.says("member") == "Select a member."
    blender.select(blender.obj("J2"))
    said = blender.says("member")
    for words in ("Joist Fails", "Span 20 ft", "Depth 14 in", "Tributary width 48 in", "seat.bearing-length, 143%"):
        assert words in said
    assert "joist.deflection" not in said
    blender.view.passes = True
    assert "joist.deflection" in blender.says("member")
    for key in ("A", "Slab"):
        blender.select(blender.obj(key))
        assert blender.element(key).Name in blender.says("member")


def test_colours_and_getting_the_old_ones_back(blender):
    bpy = blender.bpy

    def colours():
        return {obj.name: (obj.color[:], "ecospan_colour" in obj) for obj in bpy.data.objects}

    def shown(key):
        """In sRGB, as the legend has it."""
        return "".join(f"{round(255 * (1.055 * part ** (1 / 2.4) - 0.055)):02X}" for part in blender.obj(key).color[:3])

    blender.open(blender.model(bay(short=2)))
    blender.obj("J2").color, blender.space.shading.color_type = (0.1, 0.2, 0.3, 0.7), "RANDOM"
    bpy.ops.ed.undo_push(message="Own colour")
    own = colours()
    blender.check()
    blender.ops.colour(mode="STATUS")
    assert (shown("J1"), shown("J2"), blender.space.shading.color_type) == ("44AA99", "D7301F", "OBJECT")
    assert "Fails (1)" in blender.lines("colours")
    assert blender.obj("Slab").color[3] < 0.5
    blender.ops.colour(mode="UTILISATION")
    assert (shown("J1"), shown("J2")) == ("14479E", "D7301F")
    assert "Passes, over 80%" in blender.says("colours")
    painted = colours()

    bpy.ops.wm.save_as_mainfile(filepath=str(blender.folder / "saved.blend"), copy=True)
    assert colours() == painted
    bpy.ops.ed.undo_push(message="While coloured")
    bpy.ops.ed.undo()
    assert colours() == painted
    blender.ops.clear_colours()
    assert (colours(), blender.space.shading.color_type) == (own, "RANDOM")
    bpy.ops.ed.redo()
    assert colours() == own

    blender.ops.colour()
    blender.obj("J1").color = 0, 1, 0, 1
    blender.ops.clear_colours()
    assert blender.obj("J1").color[:] == (0, 1, 0, 1)

    blender.disable()
    bpy.ops.wm.open_mainfile(filepath=str(blender.folder / "saved.blend"))
    assert (colours(), blender.space.shading.color_type) == (own, "RANDOM")


def test_an_issue_is_listed_on_the_floor_that_its_joist_carries(tmp_path):
    results = ecospan_bim.check(write(bay(raised=1), tmp_path / "floor.ifc"))
    for member in results.members:
        member.floor = "Level 3"  # The model files them under Level 2.
    assert {issue.floor for issue in digests.digest(results, []).issues} == {"Level 3"}
