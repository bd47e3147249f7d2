"""Each value on a sheet says where it came from, and each member has one floor."""

from collections import Counter
from pathlib import Path

import pytest
from building import FACE, TOP, bay, lay
from output.reports import results_of
from stud_building import shifted, tower

import ecospan_bim
from ifc_samples import Flush, sections

pytestmark = pytest.mark.usefixtures("no_fixes")


def sources(results, rule):
    return next(check for check in results.checks if check.rule == rule).sources


def test_a_slabs_measured_depth_and_stated_strength_are_not_called_defaults():
    building = lay(bay(), Flush(FACE))
    building.remove("slab")
    stated = {"Ecospan_Input": {"ConcreteStrength": 4}}
    building.slab("slab", sections.box(0, 0, 300, 192), TOP, 4.5, name="Floor", psets=stated)
    found = sources(results_of(building), "slab.section")
    assert (found["slab.depth"], found["slab.fc"]) == ("measured", "property Ecospan_Input.ConcreteStrength")


def test_an_ldms_height_and_strength_have_their_sources():
    building = tower({}, shifted(11), psets={"Ecospan_Input": {"ConcreteStrength": 4}})
    found = sources(results_of(building), "ldm.strut")
    assert found["fc"] == "property Ecospan_Input.ConcreteStrength"
    assert found["height"] == "the joists and their slab"


@pytest.mark.parametrize("sample", ["hotel", "steel_floor"])
def test_every_input_on_every_sheet_has_a_source(sample):
    results = ecospan_bim.check(Path(__file__).parents[2] / "ifc_samples" / f"{sample}.ifc")
    terms = ((check, term) for check in results.checks for term in check.workings.terms if term.field)
    assert {(check.rule, term.field) for check, term in terms if term.field not in check.origins} == set()


def test_joists_filed_under_the_storey_below_are_on_one_floor_in_every_output():
    building = tower({}, {})
    data = results_of(building).to_json()
    joists = Counter((one["storey"], one["floor"]) for one in data["members"] if one["kind"] == "joist")
    assert joists == {("Level 1", "Level 2"): 4, ("Level 2", "Above Level 2"): 4}
    assert {floor for mark in data["schedule"] for floor in mark["storeys"]} == {"Level 2", "Above Level 2"}
    assert {floor for item in data["quantities"] for floor in item["by_storey"]} == {"Level 2", "Above Level 2"}
    assert [floor["name"] for floor in data["floors"]] == ["Level 1", "Level 2", "Above Level 2"]


def test_the_clinics_lower_joists_carry_its_second_floor(shared):
    data = ecospan_bim.check(shared / "real" / "clinic_structural.ifc").to_json()
    joists = Counter((one["storey"], one["floor"]) for one in data["members"] if one["kind"] == "joist")
    assert joists["First Floor", "Second Floor"] == 266
    assert data["quantities"][0]["by_storey"]["Second Floor"] == 266
    assert len({floor["name"] for floor in data["floors"]}) == len(data["floors"])
