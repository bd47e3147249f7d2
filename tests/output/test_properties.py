import ifcopenshell
import numpy as np
import pytest
from building import bay as steel_bay
from building import lay
from ifcopenshell.util.unit import get_prefix_multiplier, get_project_unit
from output.made_results import bay, check

import ecospan_bim
from ecospan_bim.ifc.writeback.annotate import annotated
from ecospan_bim.output.psets import result_properties
from ifc_samples import Encoding, Standard, steel_floor, write


def values(results, step_id=0):
    return {name: (value, kind) for name, value, kind in result_properties(results, 0)[step_id]}


def test_the_set_tells_the_verdict_and_what_was_not_checked():
    results = bay()
    joist = results.members[0]
    check("joist.deflection", "pass", [joist], ratio=0.61234, loading=True)
    check("joist.shearflex", "unchecked", [joist], message="The deck is unknown")
    assert values(results) == {
        "Status": ("fail", "label"),
        "GoverningRule": ("seat.bearing-length", "label"),
        "Utilisation": (0.612, "ratio"),
        "Summary": (
            "Fails (seat.bearing-length): Seat bears 1 in. "
            "Not checked (joist.shearflex): The deck is unknown. Passed 1 of 3 checks.",
            "text",
        ),
        "Passed": (1, "integer"),
        "Failed": (1, "integer"),
        "Warnings": (0, "integer"),
        "Unchecked": (1, "integer"),
        "Issues": (results.issues[0].id, "text"),
        "Kind": ("joist", "label"),
        "Format": (1, "integer"),
    }
    assert result_properties(results, 1) == {}


def test_measurements():
    results = bay()
    ends = [{"seat": "flush", "bearing_in": 2.5, "gap_in": None}, {"reaction_kip": np.float64(10)}]
    results.members[0].measures = {"span_in": 240, "ends": ends, "bridging_rows": np.int64(2), "skewed": np.True_}
    results.members[0].measures |= {"status": "mine", "loads": {"a": 1}, "slope_deg": float("nan"), "factor": 2.0}
    found = values(results)
    assert found["Status"] == ("fail", "label")
    assert dict(list(found.items())[10:]) == {
        "Span": (240, "in"),
        "End1Seat": ("flush", "label"),
        "End1Bearing": (2.5, "in"),
        "End2Reaction": (10, "kip"),
        "BridgingRows": (2, "integer"),
        "Skewed": (True, "boolean"),
        "Factor": (2, "real"),
    }
    results.units = "SI"
    assert values(results)["End2Reaction"] == (pytest.approx(44.48, abs=0.01), "kN")


def test_members_of_one_element_share_a_set():
    results = bay()
    joist, _, _, other = results.members
    joist.measures, other.measures = {"span_in": 1}, {"span_in": 2}
    for n in range(8):
        check(f"joist.rule{n}", "fail", [other], ratio=2 - n / 10, loading=True)
    found = values(results)
    assert [found[name][0] for name in ("Failed", "Members", "Span", "Utilisation")] == [9, 2, 2, 2]
    assert "And 3 more: joist.rule6, joist.rule7, seat.bearing-length." in found["Summary"][0]


UNIT_TYPES = {"IfcLengthMeasure": "LENGTHUNIT", "IfcAreaMeasure": "AREAUNIT", "IfcForceMeasure": "FORCEUNIT"}
COUNTS = {"Passed", "Failed", "Warnings", "Unchecked", "Members", "Plies", "Format"}


def written_properties(building, folder, encoding=None, units="US"):
    """The checked model, and each result property in it."""
    results = ecospan_bim.check(write(building, folder / "model.ifc", encoding), {"units": units}, fixes=False)
    model = ifcopenshell.file.from_string(annotated(results.files[0], result_properties(results, 0)).decode())
    sets = [pset for pset in model.by_type("IfcPropertySet") if pset.Name == "Ecospan_Results"]
    return model, [one for pset in sets for one in pset.HasProperties]


def in_si(model, one):
    """A measure in metres, square metres or newtons, by the unit that it states or else by the project's."""
    wanted = UNIT_TYPES[one.NominalValue.is_a()]
    unit = one.Unit or get_project_unit(model, wanted)
    assert unit.UnitType == wanted
    size = one.NominalValue[0]
    while unit.is_a("IfcConversionBasedUnit"):
        size, unit = size * unit.ConversionFactor.ValueComponent[0], unit.ConversionFactor.UnitComponent
    return size * get_prefix_multiplier(unit.Prefix)


@pytest.mark.libraries
@pytest.mark.parametrize(
    ("schema", "length", "units", "area_unit"),
    [
        ("IFC2X3", "ft", "US", "square foot"),
        ("IFC2X3", "mm", "SI", "SQUARE_METRE"),
        ("IFC4", "in", "SI", "square foot"),
        ("IFC4", "mm", "US", "SQUARE_METRE"),
        ("IFC4X3", "ft", "US", "square foot"),
        ("IFC4X3", "m", "SI", "SQUARE_METRE"),
    ],
)
def test_measures_have_their_type_and_unit(tmp_path, schema, length, units, area_unit):
    """The slab is 300 by 192 in, or 7.62 by 4.8768 m."""
    building = lay(steel_bay(drop=4.5), Standard(face=3.75))
    model, properties = written_properties(building, tmp_path, Encoding(schema, length), units)
    named = {one.Name: one for one in properties}
    assert named["Area"].Unit.Name == area_unit
    assert in_si(model, named["Area"]) == pytest.approx(7.62 * 4.8768, rel=1e-5)
    assert (named["AreaIn2"].NominalValue.is_a(), named["AreaIn2"].NominalValue[0]) == ("IfcInteger", 57_600)
    assert in_si(model, named["Tributary"]) == pytest.approx(1.2192)
    reaction = named["End1Reaction"]
    assert in_si(model, reaction) == pytest.approx(reaction.NominalValue[0] * (4448.222 if units == "US" else 1000))
    assert [named[name].NominalValue.is_a() for name in ("Slope", "SlopeRatio")] == ["IfcReal", "IfcRatioMeasure"]


def test_only_counts_and_format_1_s_twins_are_bare_numbers(tmp_path):
    _, properties = written_properties(steel_floor.steel_floor(), tmp_path)
    bare = {one.Name for one in properties if one.NominalValue.is_a() in ("IfcReal", "IfcInteger")}
    assert bare - COUNTS == {"AreaIn2", "Slope"}
