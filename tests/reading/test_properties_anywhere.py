"""An input counts wherever and however the model holds it, or else it is questioned.

150 psf on 48 in is 600 plf, and the joists are designated for 220."""

import pytest
from building import TOP
from exported_building import Export, floor

from ifc_samples import Encoding

HEAVY, LIGHT = 150.0, 40.0


def outcome(found):
    """The designation check of a joist, and what is said of the inputs."""
    told = " ".join(check["message"] for check in found.checks if check["rule"] == "model.input")
    (status,) = found.statuses("joist.designation", "J2")
    return status, told


@pytest.mark.parametrize("holder", ["J2", "slab", "IfcBuildingStorey", "IfcBuilding", "IfcSite", "IfcProject"])
def test_a_load_counts_on_any_holder(tmp_path, holder):
    model = Export(floor())
    model.give([model[holder]], model.single("LiveLoad", HEAVY))
    assert outcome(model.check(tmp_path)) == ("fail", "")


def test_a_storey_comes_before_its_building(tmp_path):
    model = Export(floor())
    model.give([model["IfcBuilding"]], model.single("LiveLoad", HEAVY))
    model.give([model["IfcBuildingStorey"]], model.single("LiveLoad", LIGHT))
    assert outcome(model.check(tmp_path)) == ("pass", "")


@pytest.mark.parametrize("holder", ["IfcBuildingStorey", "IfcProject"])
@pytest.mark.parametrize(("name", "value"), [("LiveLod", "150"), ("Designation", "16E448/220/60")])
def test_a_fault_on_a_place_is_told_once(tmp_path, holder, name, value):
    model = Export(floor())
    model.give([model[holder]], model.single(name, value, "IfcLabel"))
    status, told = outcome(model.check(tmp_path))
    assert (status, told.count(f"Ecospan_Input.{name}")) == ("unchecked", 1)


@pytest.mark.parametrize("title", ["Pset_Ecospan_Input", "Ecospan_Input (Type)", "ECOSPAN INPUTS", "Ecospan_Imput"])
def test_a_near_name_is_ours(tmp_path, title):
    model = Export(floor())
    model.give([model["J2"]], model.single("LiveLoad", HEAVY), title=title)
    assert outcome(model.check(tmp_path)) == ("fail", "")


@pytest.mark.parametrize(
    ("title", "status", "words"),
    [
        ("Ecospan_Input", "unchecked", "different values"),
        ("Ecospan_Loads", "unchecked", "is not read"),
        ("Ecospan_Input(Type)", "pass", ""),
        ("Ecospan_Output", "unchecked", "is not read"),
    ],
)
def test_a_second_set(tmp_path, title, status, words):
    model = Export(floor())
    model.give([model["J2"]], model.single("LiveLoad", LIGHT))
    model.give([model["J2"]], model.single("LiveLoad", HEAVY), title=title)
    found, told = outcome(model.check(tmp_path))
    assert (found, words in told, bool(told)) == (status, True, bool(words))


@pytest.mark.parametrize(("values", "status"), [([HEAVY], "fail"), ([LIGHT, HEAVY], "unchecked")])
def test_a_list(tmp_path, values, status):
    model = Export(floor())
    model.give([model["J2"]], model.several("LiveLoad", values))
    assert outcome(model.check(tmp_path))[0] == status


@pytest.mark.parametrize(
    ("unit", "status"), [(("PRESSUREUNIT", "KILO", "PASCAL"), "fail"), (("LENGTHUNIT", None, "METRE"), "unchecked")]
)
def test_a_plain_number_with_its_own_unit(tmp_path, unit, status):
    """7.182 kPa is 150 psf."""
    model = Export(floor())
    model.give([model["J2"]], model.single("LiveLoad", 7.182, unit=model.ifc.createIfcSIUnit(None, *unit)))
    assert outcome(model.check(tmp_path))[0] == status


@pytest.mark.parametrize(("loads", "status"), [([HEAVY], "fail"), ([LIGHT, HEAVY], "unchecked")])
def test_inputs_on_the_parts_of_a_joist(tmp_path, loads, status):
    model = Export(floor(), Encoding(assemblies=True))
    for part, load in zip(model.parts("J2"), loads, strict=False):
        model.give([part], model.single("LiveLoad", load))
    assert outcome(model.check(tmp_path))[0] == status


def test_inputs_on_a_beam_system(tmp_path):
    building = floor()
    building.assembly("system", ["J1", "J2"], name="System", psets={"Ecospan_Input": {"LiveLoad": HEAVY}})
    assert outcome(Export(building).check(tmp_path)) == ("fail", "")


@pytest.mark.parametrize(("metres", "status"), [(0.01, "pass"), (0.15, "fail")])
def test_insulation_in_its_own_unit(tmp_path, metres, status):
    """With 5.9 in all round, a 4 in duct is as deep as the joist."""
    building = floor()
    building.duct("duct", (150, 50, TOP - 8), (150, 90, TOP - 8), 4)
    model = Export(building)
    unit = model.ifc.createIfcSIUnit(None, "LENGTHUNIT", None, "METRE")
    model.give([model["duct"]], model.single("InsulationThickness", metres, "IfcLengthMeasure", unit), title="Lagging")
    assert {c["status"] for c in model.check(tmp_path).checks if c["rule"] == "mep.joist-opening"} == {status}


def test_another_buildings_storey_does_not_take_the_floor(tmp_path):
    building = floor()
    building.storeys["Level 2"] = TOP + 6
    building.storey("Annex", TOP + 3.5)
    model = Export(building)
    (annex,) = (one for one in model.ifc.by_type("IfcBuildingStorey") if one.Name == "Annex")
    relation = annex.Decomposes[0]
    relation.RelatedObjects = [one for one in relation.RelatedObjects if one != annex]
    model.aggregate(other := model.add("IfcBuilding", Name="Other"), [annex])
    model.aggregate(model["IfcSite"], [other])
    (settings := tmp_path / "ecospan.toml").write_text(f'[storeys."Level 2"]\nloads.live = {HEAVY}\n')
    assert outcome(model.check(tmp_path, settings))[0] == "fail"
