"""Loads that pass from one member to the next."""

import pytest
from building import FACE, TOP, bay, check, kips, lay
from stud_building import wall

import ecospan_bim
from ifc_samples import Flush, Standard, guid, write


def test_a_girders_stress_at_each_seat_comes_from_all_that_it_carries(tmp_path):
    results = ecospan_bim.check(write(lay(bay(), Flush(FACE)), tmp_path / "bay.ifc"))
    stress = {
        check.members[0].guid: check.workings["fb"] for check in results.checks if check.rule == "flush.flange-bending"
    }
    # Four loads of 5.6 kip on 192 in, and 50 plf. A W18X50 has Sx = 88.9 in3.
    assert stress[guid("J1")] == pytest.approx((11.2 * 24 + 50 / 12e3 * 24 * 168 / 2) / 88.9, abs=0.06)
    assert stress[guid("J2")] == pytest.approx((11.2 * 72 - 5.6 * 48 + 50 / 12e3 * 72 * 120 / 2) / 88.9, abs=0.06)


@pytest.mark.parametrize("stop", [189, 100])
def test_a_partition_under_a_girder_on_columns_does_not_prop_it(tmp_path, stop):
    building = lay(bay(), Flush(FACE))
    for y in (0, 192):
        building.column(f"column {y}", "HSS6X6X1/4", (0, y, 0), 102)
    wall(building, "partition", 1, y=(3, stop), height=102, stud="362S125-33", track="362T125-33")
    results = ecospan_bim.check(write(building, tmp_path / "bay.ifc"))
    about = [guid("J2"), guid("A")]
    (stress,) = (c.workings["fb"] for c in results.checks if c.rule == "flush.flange-bending" and c.elements == about)
    assert stress == pytest.approx((11.2 * 72 - 5.6 * 48 + 50 / 12e3 * 72 * 120 / 2) / 88.9, abs=0.06)
    assert results.walls == []


def test_a_joist_that_carries_another_takes_its_reaction_and_must_be_designed_for_it():
    building = lay(bay(4.5), Standard(FACE))
    high = TOP + 4.5
    building.joist("header", (100, 72, high), (100, 120, high), Standard(1.75, bearing=3, setback=6), depth=10)
    found = check(building)
    assert found.supports("header") == {"J2", "J3"}
    carried = found.end("header", "J2")["reaction_kip"]
    assert found.end("J2", "A")["reaction_kip"] == kips(5.6 + carried * 2 / 3)
    assert found.statuses("joist.added-load", "J2") == {"warning"}
    assert found.statuses("joist.added-load", "J1") == set()
