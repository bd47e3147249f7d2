"""An input that is given in an odd place is used, or else it is questioned.

150 psf on 48 in is 600 plf, and the joists are designated for 220."""

import pytest
from building import FACE, TOP, bay, check, lay
from exported_building import Export, floor

from ifc_samples import Building, Encoding, Standard, sections

pytestmark = pytest.mark.usefixtures("no_fixes")
HEAVY = 150.0
PAD = sections.box(120, 48, 180, 96)


def stating(**values):
    return {"psets": {"Ecospan_Input": values}}


def told(found):
    return " ".join(c["message"] for c in found.checks if c["rule"] in ("model.unmatched", "model.input"))


def designation(found):
    (status,) = found.statuses("joist.designation", "J2")
    return status


def with_plant(bottom=TOP + 3.5, **details):
    building = floor()
    building.space("unit", PAD, bottom, 48, **details).ifc_class = "IfcBuildingElementProxy"
    return building


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4"])
@pytest.mark.parametrize(("kind", "held"), [("IfcZone", "room"), ("IfcGroup", "J2"), ("IfcSystem", "slab")])
def test_a_group_passes_its_load_on(tmp_path, schema, kind, held):
    building = floor()
    building.space("room", sections.box(0, 0, 300, 192), TOP + 3.5)
    model = Export(building, Encoding(schema))
    group = model.add(kind, Name="Archive")
    model.add("IfcRelAssignsToGroup", RelatedObjects=[model[held]], RelatingGroup=group)
    model.give([group], model.single("LiveLoad", HEAVY))
    found = model.check(tmp_path)
    assert (designation(found), told(found)) == ("fail", "")


def test_an_assemblys_designation_serves_its_joists():
    building = lay(bay(4.5), Standard(FACE), name="Joist")
    building.assembly("system", ["J1", "J2"], name="System", **stating(Designation="16E200/80/30"))
    found = check(building)
    assert (designation(found), told(found)) == ("fail", "")


@pytest.mark.parametrize(
    ("name", "value"), [("Designation", "16E200/80/30"), ("Role", "ignore"), ("Role", "girder"), ("Weight", 9.0)]
)
def test_what_an_assembly_does_not_pass_on_is_questioned(name, value):
    building = floor()
    building.assembly("system", ["J1", "J2"], name="System", **stating(**{name: value}))
    found = check(building)
    assert f'Ecospan_Input.{name} of "System" was not used' in told(found)
    assert len(found.kind("joist")) == 4


def test_the_role_and_designation_of_a_joist_in_parts_are_used():
    building = lay(bay(4.5), Standard(FACE), name="Truss", **stating(Role="joist", Designation="16E200/80/30"))
    found = check(building, encoding=Encoding(assemblies=True))
    assert (designation(found), told(found)) == ("fail", "")


def test_a_weight_may_be_set_in_the_settings():
    by_property = check(with_plant(**stating(Weight=9.0)))
    by_setting = check(with_plant(), settings={"elements": {"unit": {"loads.weight": 9}}})
    bare = check(with_plant())
    reactions = [found.end("J2", "A")["reaction_kip"] for found in (by_setting, by_property, bare)]
    assert reactions[0] == reactions[1] > reactions[2] + 2
    assert told(by_setting) == told(by_property) == ""


@pytest.mark.parametrize(
    ("bottom", "values", "words"),
    [
        (TOP - 70, {"Weight": 9.0}, 'Weight of "unit" was not used'),
        (TOP + 3.5, {"Wieght": 9.0}, "did you mean Weight?"),
        (TOP - 70, {"Role": "ductwork"}, "Role must be one of"),
        (TOP + 3.5, {"LiveLoad": HEAVY}, 'LiveLoad of "unit" reaches no floor'),
    ],
)
def test_inputs_of_what_is_no_member(bottom, values, words):
    assert words in told(check(with_plant(bottom, **stating(**values))))


def test_a_load_on_a_girder_is_questioned_unless_the_floor_has_it_too():
    building = floor()
    building["A"].psets = stating(LiveLoad=HEAVY)["psets"]
    assert "reaches no floor" in told(check(building))
    building["slab"].psets = building["A"].psets
    assert told(check(building)) == ""


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"storeys": {"Level 1": {"loads.live": HEAVY}}}, 'The floors with joists are "Level 2"'),
        ({"storeys": {"Level 1": {"slab.depth": 8}}}, "applies to nothing"),
        ({"elements": {"W18X50": {"loads.occupancy": "commercial"}}}, "reaches no floor"),
        ({"storeys": {"Level 2": {"loads.weight": 9}}}, "Set it for its element"),
        ({"loads.weight": 9}, "Set it for its element"),
    ],
)
def test_a_table_that_names_something_and_reaches_nothing(settings, words):
    building = floor()
    building.storey("Level 1", 0)
    assert words in told(check(building, settings=settings))


def test_inputs_on_a_material_are_questioned(tmp_path):
    model = Export(floor())
    strength = model.single("ConcreteStrength", 2.5)
    model.ifc.createIfcMaterialProperties("Ecospan_Input", None, [strength], model["IfcMaterial"])
    assert "is not read from an IfcMaterialProperties" in told(model.check(tmp_path))


@pytest.mark.parametrize(("first", "status"), [({"Mesh": "6x6-W2.9xW2.9"}, "fail"), ({"LiveLoad": 40.0}, "unchecked")])
def test_the_inputs_of_a_slabs_copy_count(first, status):
    structure, architecture = floor(), Building()
    structure["slab"].psets = stating(**first)["psets"]
    architecture.storey("Level 2", TOP)
    architecture.slab("copy", sections.box(0, 0, 300, 192), TOP, **stating(LiveLoad=HEAVY))
    assert designation(check(structure, architecture)) == status


def test_a_load_given_as_a_mass(tmp_path):
    """55 psf is 268.5 kg/m2."""
    model = Export(floor())
    ifc = model.ifc
    gram, metre = (
        ifc.createIfcSIUnit(None, "MASSUNIT", "KILO", "GRAM"),
        ifc.createIfcSIUnit(None, "LENGTHUNIT", None, "METRE"),
    )
    parts = [ifc.createIfcDerivedUnitElement(gram, 1), ifc.createIfcDerivedUnitElement(metre, -2)]
    model["IfcUnitAssignment"].Units += (ifc.createIfcDerivedUnit(parts, "AREADENSITYUNIT"),)
    model.give([model["J2"]], model.single("LiveLoad", 268.5, "IfcAreaDensityMeasure"))
    # (42 + 15 + 55) psf x 4 ft x 25 ft / 2
    assert model.check(tmp_path).end("J2", "A")["reaction_kip"] == pytest.approx(5.6, rel=0.015)


@pytest.mark.parametrize(("phase", "joists"), [("No", 4), ("Not demolished", 4), ("Keine", 4), ("-1", 4), ("1", 3)])
def test_a_phase_that_is_none_demolishes_nothing(phase, joists):
    building = floor()
    building["J2"].psets = {"Phasing": {"Phase Demolished": phase}}
    assert len(check(building).kind("joist")) == joists


def test_a_level_of_two_buildings_has_both_their_names(tmp_path):
    building = floor()
    building.storey("Annex 1", TOP + 2)
    lay(building, Standard(FACE), x=(600, 900), prefix="K")
    model = Export(building)
    (annex,) = (one for one in model.ifc.by_type("IfcBuildingStorey") if one.Name == "Annex 1")
    relation = annex.Decomposes[0]
    relation.RelatedObjects = [one for one in relation.RelatedObjects if one != annex]
    model.aggregate(other := model.add("IfcBuilding", Name="Annex"), [annex])
    model.aggregate(model["IfcSite"], [other])
    found = model.check(tmp_path)
    assert {found[key]["floor"] for key in ("J1", "K1")} == {"Annex 1 / Level 2"}
