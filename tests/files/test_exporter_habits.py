"""Each habit of an exporter, applied to one bay, leaves its results as they were."""

import re
from dataclasses import replace

import ifcopenshell
import pytest
from building import FACE, TOP, bay, lay
from command import answers

import ecospan_bim
from ifc_samples import Element, Encoding, Standard, guid, sections, to_step
from ifc_samples.geometry import Frame, Shape, bar, upright

JOISTS = ("J1", "J2", "J3", "J4")
REVIT, TEKLA = Encoding(naming="revit"), Encoding("IFC2X3", "mm", naming="tekla")


def floor():
    """J4 bears too little."""
    building = lay(bay(4.5), Standard(FACE), at=(24, 72, 120))
    building.joist("J4", (0, 168, TOP), (300, 168, TOP), Standard(FACE, bearing=1.75), Standard(FACE))
    return building


def results(folder, model, encoding=None):
    text = model if isinstance(model, str) else to_step(model, encoding) if hasattr(model, "elements") else None
    if text:
        (model := folder / "model.ifc").write_text(text, encoding="ascii")
    return ecospan_bim.check(model).to_json()


@pytest.fixture(scope="module")
def clean(tmp_path_factory):
    found = answers(results(tmp_path_factory.mktemp("clean"), floor()))
    assert [(rule, about) for rule, about, status, _ in found if status == "fail"] == [
        ("seat.bearing-length", [guid("J4")])
    ]
    return found


def changed(keys, encoding=None, **fields):
    building = floor()
    for key in keys:
        vars(building[key]).update(fields)
    return to_step(building, encoding)


def revit_metric_names_and_arbitrary_profiles():
    return changed("AB", REVIT, name="W460X74", family="M_W-Wide Flange")


def revit_axis_longer_than_the_body():
    building = floor()
    for key in ("A", "B", *JOISTS):
        building[key].shape = replace(building[key].shape, axis=building[key].shape.axis + 30)
    return to_step(building, REVIT)


def revit_joists_on_the_storey_below_with_a_nonsense_span():
    building = floor()
    building.storey("Level 1", 0)
    for key in JOISTS:
        vars(building[key]).update(storey="Level 1", psets={"Pset_BeamCommon": {"Span": 3.0}})
    return to_step(building, REVIT)


def load_bearing_false():
    return changed(("A", "B", *JOISTS), psets={"Pset_BeamCommon": {"LoadBearing": False}})


def tekla_members_in_assemblies():
    building = floor()
    for key in ("A", "B", *JOISTS):
        building.assembly(f"around {key}", [key], name="Steel Assembly")
    return to_step(building, TEKLA)


def tekla_piece_marks_that_look_like_designations():
    return changed("AB", TEKLA, psets={"Pset_BeamCommon": {"Reference": "16K4"}})


def tekla_plates_as_beams():
    building = floor()
    for y in (24, 72):
        building.beam(f"stiffener {y}", sections.rectangle(0.5, 16), (0.2, y, 114.9), (3.7, y, 114.9), name="PLATE")
    return to_step(building, TEKLA)


def tekla_foot_unit_in_a_millimetre_project():
    foot = (
        "#90001=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);#90002=IFCMEASUREWITHUNIT(IFCRATIOMEASURE(0.3048),#90001);"
        "#90003=IFCDIMENSIONALEXPONENTS(1,0,0,0,0,0,0);#90004=IFCCONVERSIONBASEDUNIT(#90003,.LENGTHUNIT.,'FOOT',#90002);"
    )
    return to_step(floor(), TEKLA).replace("DATA;", "DATA;" + foot)


def sds2_descriptions_in_inches_with_no_storeys():
    return changed("AB", Encoding("IFC2X3", geometry="brep", storeys=False), name="B_7", description="W18x50")


def sds2_shear_studs():
    building = floor()
    stud = upright(sections.circle(0.75), 0, 4)
    row = Shape(tuple(stud._replace(frame=Frame((0, y, 0))) for y in range(0, 190, 12)))
    for y in (24, 48, 72):
        building.add(Element(f"stud {y}", "IfcMember", Frame((0, y, TOP - 4.5)), Shape((stud,)), "Stud"))
    building.add(Element("row", "IfcBuildingElementProxy", Frame((300, 0, TOP - 4.5)), row, "Stud"))
    building.add(Element("layout", "IfcBuildingElementProxy", Frame((0, 6, TOP - 4.5)), row, "Shear stud layout"))
    return to_step(building)


def archicad_rolled_sections_as_members():
    return changed("AB", ifc_class="IfcMember")


def a_beam_system():
    building = floor()
    building.assembly("system", JOISTS, name="Structural Framing System:16E448/220/60", predefined_type="BEAM_GRID")
    return to_step(building, REVIT)


def joists_in_parts():
    return to_step(floor(), Encoding(assemblies=True))


def members_as_proxies():
    return to_step(floor(), Encoding(proxies=True))


def no_body_subcontext():
    text = re.sub(r"#[45]=IFCGEOMETRICREPRESENTATIONSUBCONTEXT.*", "", to_step(floor(), REVIT))
    return re.sub(
        r"IFCSHAPEREPRESENTATION\(#[45],('Body'|('Axis'))", lambda m: f"IFCSHAPEREPRESENTATION(#3,{m[2] or '$'}", text
    )


def profile_and_extrusion_swapped():
    """A girder's plates are drawn in elevation and pushed sideways, and the slab in section and pushed along."""
    building = floor()
    plates = ((7.5, 0.57, -0.285), (0.355, 16.86, -9), (7.5, 0.57, -17.715))
    prisms = tuple(bar(sections.rectangle(192, h), (96, -w / 2, z), (96, w / 2, z)) for w, h, z in plates)
    building["A"].shape = building["B"].shape = Shape(prisms)
    building["slab"].shape = Shape((bar(sections.rectangle(192, 3.5), (0, 96, 1.75), (300, 96, 1.75)),))
    return to_step(building)


def girders_exported_twice():
    building = floor()
    for key in "AB":
        building.add(replace(building[key], key=f"{key} again"))
    return to_step(building)


def mirrored_with_inverted_faces():
    text = to_step(floor(), Encoding(geometry="brep", mirrored=True))
    return re.sub(r"(?<=IFCPOLYLOOP\(\()[^)]*", lambda loop: ",".join(loop[0].split(",")[::-1]), text)


def a_layered_slab_as_parts():
    building = floor()
    slab = building["slab"]
    for name, low, high in (("Metal Deck", 0, 1), ("Concrete", 1, 3.5)):
        layer = Shape((upright(sections.polygon(sections.box(0, 0, 300, 192)), low, high),))
        slab.parts.append(Element(name, "IfcBuildingElementPart", slab.frame, layer, name, material=name))
    slab.shape = None
    return to_step(building)


def coordinates_near_6000_km():
    return to_step(floor(), Encoding(unit="mm", offset=(500_000, 6_000_000, 250), rotation=31))


@pytest.mark.parametrize(
    "habit",
    [
        revit_metric_names_and_arbitrary_profiles,
        revit_axis_longer_than_the_body,
        revit_joists_on_the_storey_below_with_a_nonsense_span,
        load_bearing_false,
        tekla_members_in_assemblies,
        tekla_piece_marks_that_look_like_designations,
        tekla_plates_as_beams,
        tekla_foot_unit_in_a_millimetre_project,
        sds2_descriptions_in_inches_with_no_storeys,
        sds2_shear_studs,
        archicad_rolled_sections_as_members,
        a_beam_system,
        joists_in_parts,
        members_as_proxies,
        no_body_subcontext,
        profile_and_extrusion_swapped,
        mirrored_with_inverted_faces,
        a_layered_slab_as_parts,
        coordinates_near_6000_km,
    ],
)
def test_a_habit_changes_no_result(tmp_path, clean, habit):
    found = results(tmp_path, habit())
    assert answers(found) == clean
    assert {member["kind"] for member in found["members"]} == {"joist", "girder", "slab"}
    assert not [member for member in found["members"] if "tud" in member["name"]]


def test_girders_exported_twice_are_mentioned_and_change_nothing_else(tmp_path, clean):
    found = answers(results(tmp_path, girders_exported_twice()))
    assert [status for rule, _, status, _ in found if rule == "girder.duplicate"] == ["warning", "warning"]
    original = {guid(f"{key} again"): guid(key) for key in "AB"}  # Either copy may stand for the girder.
    others = ((rule, [original.get(one, one) for one in about], *rest) for rule, about, *rest in found)
    assert sorted(one for one in others if one[0] != "girder.duplicate") == clean


def test_members_without_names_lose_only_their_designations(tmp_path, clean):
    found = answers(results(tmp_path, floor(), Encoding(naming="none", storeys=False)))
    assert {one[0] for one in found if one not in clean} == {"joist.designation"}


def test_a_joist_exported_twice_is_one_issue_more(tmp_path, clean):
    building = floor()
    building.add(replace(building["J2"], key="again"))
    found = results(tmp_path, building)
    faults = sorted(issue["rule"] for issue in found["issues"] if issue["status"] != "unchecked")
    assert faults == ["joist.duplicate", "seat.bearing-length"]
    others = [guid(key) for key in ("J1", "J3", "J4", "slab")]
    assert [one for one in answers(found) if one[1][0] in others] == [one for one in clean if one[1][0] in others]


def own_results(element):
    sets = [
        relation.RelatingPropertyDefinition
        for relation in element.IsDefinedBy
        if relation.is_a("IfcRelDefinesByProperties")
    ]
    return [{p.Name: p.NominalValue[0] for p in pset.HasProperties} for pset in sets if pset.Name == "Ecospan_Results"]


def test_repeated_global_ids_keep_their_own_results(tmp_path):
    building = floor()
    for key in JOISTS:
        building[key].description = key
    text = to_step(building)
    for key in ("J2", "J3", "J4", "B"):
        text = text.replace(guid(key), guid("J1"))
    (tmp_path / "model.ifc").write_text(text, encoding="ascii")
    ecospan_bim.write(ecospan_bim.check(tmp_path / "model.ifc"), tmp_path)
    checked = ifcopenshell.open(tmp_path / "model.checked.ifc")
    statuses = {
        e.Description: [r["Status"] for r in own_results(e)] for e in checked.by_type("IfcBeam") if e.Description
    }
    assert statuses == {"J1": ["pass"], "J2": ["pass"], "J3": ["pass"], "J4": ["fail"]}


def test_one_property_set_on_hundreds_of_elements(tmp_path):
    building = floor()
    for i in range(200):
        building.add(Element(f"bolt {i}", "IfcMechanicalFastener"))
    for key, element in building.elements.items():
        element.psets = element.psets if key == "slab" else {"Ecospan_Input": {"LiveLoad": 40.0}}
    (tmp_path / "model.ifc").write_text(to_step(building), encoding="ascii")
    found = ecospan_bim.check(tmp_path / "model.ifc")
    ends = [end for member in found.members for end in member.measures.get("ends", ())]
    assert [end["reaction_kip"] for end in ends] == [pytest.approx(4 * 12.5 * 0.097, rel=0.01)] * 8
    ecospan_bim.write(found, tmp_path)
    checked = ifcopenshell.open(tmp_path / "model.checked.ifc")
    assert [own_results(checked.by_guid(guid(key)))[0]["Status"] for key in ("J1", "J4")] == ["pass", "fail"]
    assert own_results(checked.by_guid(guid("bolt 0"))) == []
