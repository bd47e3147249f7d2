"""Loads that pass from one member to the next."""

import pytest
from building import ENCODINGS, FACE, TOP, bay, check, kips, lay
from stud_building import wall

import ecospan_bim
from ifc_samples import Flush, Standard, guid, sections, write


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


@pytest.mark.parametrize("encoding", ["plain", "triangles-far"])
@pytest.mark.parametrize(("width", "shares"), [(120, (0.25, 0.25)), (144, (0.5, 0))])
def test_a_slab_spans_the_shorter_way_and_a_square_one_both_ways(width, shares, encoding):
    building = lay(bay(4.5), Standard(FACE))
    x, corners = 1000, ((0, 0), (width, 0), (width, 120), (0, 120))
    for i, ((ax, ay), (bx, by)) in enumerate(zip(corners, corners[1:] + corners[:1], strict=True)):
        building.beam(f"edge {i}", "W12X26", (x + ax, ay, TOP), (x + bx, by, TOP))
        building.column(f"corner {i}", "HSS6X6X1/4", (x + ax, ay, 0), TOP - 12.2)
    building.slab("landing", sections.box(x, 0, x + width, 120), TOP)
    found, whole = check(building, encoding=ENCODINGS[encoding]), 0.055 * width * 120 / 144
    live = [found[f"edge {i}"]["live_kip"] for i in range(4)]
    assert live == pytest.approx([whole * share for share in shares] * 2, abs=0.05 * whole)
