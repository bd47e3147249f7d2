"""Loads by storey, by space and by element."""

import pytest
from building import ENCODINGS, TOP, bay, check, kips, lay

from ifc_samples import Standard, sections

CORRIDOR = {"spaces": {"corridor*": {"loads": {"live": 100}}}}


def floor(*outlines, **details):
    """25 ft joists at 4 ft, under a corridor with each outline."""
    building = lay(bay(drop=4.5), Standard(face=3.75), name="16E")
    for i, outline in enumerate(outlines):
        building.space(f"Corridor {i}", sections.box(*outline), TOP + 3.5, **details)
    return building


def reactions(found, joist):
    return [found.end(joist, support)["reaction_kip"] for support in "AB"]


@pytest.mark.parametrize("encoding", ["plain", "revit-2x3", "revit-mirrored", "polygons"])
def test_a_joist_under_two_spaces_gets_both(encoding):
    """112 psf gives 5.6 kips. 45 psf more on the first 6 ft is 1.08 kips, 3 ft from A."""
    found = check(floor((0, 0, 72, 192)), settings=CORRIDOR, encoding=ENCODINGS[encoding])
    assert reactions(found, "J2") == [kips(5.6 + 1.08 * 22 / 25), kips(5.6 + 1.08 * 3 / 25)]


def test_a_space_along_a_joist_loads_its_share_of_the_width():
    """The corridor covers all of J1's 4 ft, 1 ft of J2's and none of J3's."""
    found = check(floor((0, 0, 300, 60)), settings=CORRIDOR)
    assert [reactions(found, joist)[0] for joist in ("J1", "J2", "J3")] == [kips(7.85), kips(6.1625), kips(5.6)]


def test_a_load_at_mid_span_counts_for_its_moment():
    """1.08 kips over the middle 6 ft adds 1.08 x (25/4 - 6/8) = 5.94 kip-ft, as 19 psf more all along would."""
    found = check(floor((114, 0, 186, 192)), settings=CORRIDOR)
    (flexure,) = found.find("joist.composite-flexure", "J2")
    assert flexure["demand"] == kips((1.2 * 57 + 1.6 * 74) * 4 * 25**2 / 8 * 12 / 1000)
    assert 'spaces."corridor*"' in flexure["sources"]["live"]


def test_a_space_on_another_floor_loads_nothing():
    building = floor()
    building.space("Corridor below", sections.box(0, 0, 300, 192), 0, height=TOP)
    found = check(building, settings=CORRIDOR)
    assert reactions(found, "J2") == [kips(5.6)] * 2


def test_overlapping_spaces_count_once():
    found = check(floor((0, 0, 300, 192), (0, 0, 150, 192)), settings=CORRIDOR)
    assert reactions(found, "J2") == [kips(7.85)] * 2


def test_a_space_may_carry_its_own_input():
    found = check(floor((0, 0, 300, 192), psets={"Ecospan_Input": {"LiveLoad": 80}}))
    assert reactions(found, "J2") == [kips(6.85)] * 2


def test_an_element_overrides_its_space_and_a_space_its_storey():
    building = floor((0, 0, 300, 96))
    building["J1"].psets = {"Ecospan_Input": {"LiveLoad": 40}}
    found = check(building, settings=CORRIDOR | {"storeys": {"Level 2": {"loads": {"live": 70}}}})
    assert [reactions(found, joist)[0] for joist in ("J1", "J2", "J3")] == [kips(4.85), kips(7.85), kips(6.35)]


def test_a_space_whose_input_is_faulty_lets_no_load_check_pass():
    found = check(floor((0, 0, 300, 192), psets={"Ecospan_Input": {"LiveLoad": "heavy"}}))
    assert found.statuses("joist.composite-flexure", "J2") == {"unchecked"}
    assert found.statuses("model.input", "Corridor 0") == {"warning"}


def test_settings_for_a_space_that_is_not_there_are_reported():
    found = check(floor(), settings=CORRIDOR)
    assert any('spaces."corridor*" matches no' in c["message"] for c in found.checks if c["status"] == "warning")
