"""Edits to an open file. These need no Blender, so they run under each version of ifcopenshell."""

import ifcopenshell
import ifcopenshell.validate
import numpy as np
import pytest
from blender.floors import JOISTS, bay
from ifcopenshell.util.element import get_pset

import ecospan_bim
from ecospan_bim.ifc import live
from ecospan_bim.ifc.writeback.live_sets import set_input, set_results, type_of
from ecospan_bim.output.psets import result_properties
from ifc_samples import Encoding, MapConversion, guid, to_step

SCHEMAS = pytest.mark.parametrize("schema", ["IFC2X3", "IFC4", "IFC4X3"])


def opened(building, **encoding):
    return ifcopenshell.file.from_string(to_step(building, Encoding(**encoding)))


def faults(ifc):
    logger = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(ifcopenshell.file.from_string(live.content(ifc).decode()), logger)
    return logger.statements


def given(ifc, key):
    return {k: v for k, v in (get_pset(ifc.by_guid(guid(key)), "Ecospan_Input") or {}).items() if k != "id"}


@SCHEMAS
def test_a_shared_input_set_is_split_and_leaves_no_litter(schema):
    ifc = opened(bay(psets={"Ecospan_Input": {"live load": 40.0, "SeatBar": True}}), schema=schema)
    first, second, third = (ifc.by_guid(guid(key)) for key in JOISTS)
    set_input(ifc, first, "LiveLoad", "60")
    set_input(ifc, first, "LiveLoad", "70")
    set_input(ifc, second, "SeatBar", False)
    assert [given(ifc, key) for key in JOISTS] == [
        {"LiveLoad": 70, "SeatBar": True},
        {"live load": 40, "SeatBar": False},
        {"live load": 40, "SeatBar": True},
    ]
    assert faults(ifc) == []
    for element in (first, second, third):
        for name in ("LiveLoad", "SeatBar"):
            set_input(ifc, element, name, None)
    bare = opened(bay(), schema=schema)
    for kind in ("IfcProperty", "IfcRoot", "IfcOwnerHistory", "IfcPerson"):
        assert len(ifc.by_type(kind)) == len(bare.by_type(kind))


def test_a_set_that_a_type_and_an_element_share_is_split():
    ifc = opened(bay(type_psets={"Ecospan_Input": {"LiveLoad": 40.0}}), naming="revit")
    kind, girder = type_of(ifc.by_guid(guid("J1"))), ifc.by_guid(guid("A"))
    ifc.createIfcRelDefinesByProperties(guid("shared"), None, None, None, [girder], kind.HasPropertySets[0])
    set_input(ifc, kind, "LiveLoad", "50")
    assert (given(ifc, "J3"), given(ifc, "A")) == ({"LiveLoad": 50}, {"LiveLoad": 40})
    assert faults(ifc) == []


@SCHEMAS
def test_results_replace_those_of_a_checked_file(schema, tmp_path):
    ecospan_bim.write(ecospan_bim.check(("bay.ifc", opened(bay(short=2), schema=schema, unit="ft"))), tmp_path)
    ifc = ifcopenshell.open(tmp_path / "bay.checked.ifc")
    joist, count = ifc.by_guid(guid("J2")), len(list(ifc))
    before = get_pset(joist, "Ecospan_Results")
    sets = result_properties(ecospan_bim.check(("bay.ifc", ifc)), 0)
    set_results(ifc, sets, 0)
    assert get_pset(joist, "Ecospan_Results") | {"id": 0} == before | {"id": 0}
    assert before["Span"] == pytest.approx(20)
    assert len(list(ifc)) <= count
    assert len(ifc.by_type("IfcApplication")) <= 2
    assert faults(ifc) == []

    pinned = ifc.by_id(get_pset(joist, "Ecospan_Results")["id"])
    reference = ifc.createIfcDocumentReference("review.pdf")
    ifc.createIfcRelAssociatesDocument(guid("pin"), pinned.OwnerHistory, None, None, [pinned], reference)
    set_results(ifc, sets, 0)
    assert (pinned.Name, [each.Name for each in pinned.HasProperties]) == ("Ecospan_Superseded", ["Note"])
    assert get_pset(joist, "Ecospan_Results", "Status") == "fail"


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4"])
def test_a_relocated_model_leaves_the_map(schema):
    ifc = opened(bay().only(JOISTS), schema=schema, unit="mm", map_conversion=MapConversion(500, 900, 0, 20))
    quarter_turn = np.array([[0, -1, 0, 2.54], [1, 0, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1.0]])
    live.relocate(ifc, quarter_turn, live.metres_per_unit(ifc))
    results = ecospan_bim.check(ifc)
    (joist,) = (member for member in results.members if member.guid == guid("J1"))
    assert joist.body.centre[:2] == pytest.approx((100 - 48, 120))
    assert np.array_equal(results.files[0].to_map, np.eye(4))
