"""Load goes on down through columns and solid walls, and so does any doubt about it. All figures are by hand."""

import pytest
from building import FACE, TOP, bay, check, kips, lay
from loads.transfer import W18X50_MODULUS, WIDTH, transfer_bay, under_a_column, under_block_walls
from stud_building import HEIGHT, wall, wall_of

from ifc_samples import Building, Flush, Standard, guid, sections

pytestmark = pytest.mark.usefixtures("no_fixes")

OWN_FLOOR = 5.6 * (3 * 120 - 96 - 48) + 0.05 / 12 * 120 * 168 / 2  # Kip-in at J3, which is 120 in along.


def flange_check(found):
    (only,) = found.find("flush.flange-bending", "J3", "A")
    return only


def stress(check):
    return float(check["message"].rpartition("stress of ")[2].split()[0])


def test_a_girder_with_only_its_floor():
    found = check(transfer_bay())
    assert (flange_check(found)["status"], stress(flange_check(found))) == ("pass", kips(OWN_FLOOR / W18X50_MODULUS))
    assert (found["A"]["dead_kip"], found["A"]["live_kip"]) == (kips(6 * 2.85 + 1.2), kips(6 * 2.75))
    assert (found["A0"]["dead_kip"], found["A0"]["live_kip"]) == (kips(3 * 2.85 + 0.6 + 0.031 * 8.5), kips(3 * 2.75))


def test_a_column_brings_five_floors_to_its_girder():
    found = check(under_a_column())
    column = 5 * (0.112 * 144 + 0.05 * 280 / 24) + 0.031 * 595.5 / 12
    assert found["transfer"]["dead_kip"] + found["transfer"]["live_kip"] == kips(column)
    assert found["transfer"]["live_kip"] == kips(5 * 0.055 * 144)
    assert flange_check(found)["status"] == "fail"
    sources = {(one["kind"], one["floor"]): one for one in found["A"]["load_sources"]}
    assert len([kind for kind, _ in sources if kind == "floor"]) == 6
    assert sources["columns", ""]["dead_kip"] == kips(0.031 * 595.5 / 12)


def test_a_column_under_two_floors_stresses_its_girder_as_statics_says():
    column = 2 * (0.112 * 144 + 0.05 * 280 / 24) + 0.031 * 235.5 / 12
    expected = (OWN_FLOOR + column / 2 * 120) / W18X50_MODULUS
    assert stress(flange_check(check(under_a_column(2)))) == kips(expected)


def test_three_storeys_of_block_wall_load_their_girder():
    found = check(under_block_walls())
    weight = 0.125 * 8 / 12 * 30 * (WIDTH - 12) / 12
    assert found["W0"]["dead_kip"] == kips(weight)
    assert found["A"]["dead_kip"] == kips(6 * 2.85 + 1.2 + weight)
    moment = weight / 2 * 120 - weight / (WIDTH - 12) * 114**2 / 2
    assert stress(flange_check(found)) == kips((OWN_FLOOR + moment) / W18X50_MODULUS)


def test_three_storeys_of_twelve_inch_block_fail_the_flange():
    weight = 0.125 * 30 * (WIDTH - 12) / 12
    moment = weight / 2 * 120 - weight / (WIDTH - 12) * 114**2 / 2
    found = flange_check(check(under_block_walls(thickness=12)))
    assert (found["status"], stress(found)) == ("fail", kips((OWN_FLOOR + moment) / W18X50_MODULUS))


def test_the_weight_of_masonry_is_a_setting_and_openings_weigh_nothing():
    building = under_block_walls(1)
    building.opening("window", building["W0"], sections.box(-9, 100, 9, 148), TOP + 36, TOP + 84)
    found = check(building, settings={"loads": {"masonry": 75}})
    assert found["W0"]["dead_kip"] == kips(0.075 * 8 / 12 * (23 * 10 - 16))


def under_an_unknown_load(length):
    """A joist with nothing beside it and no designation has no known load. It rests on a column on wall A."""
    building = Building()
    wall(building, "A", 1, y=(0, length))
    wall(building, "B", 1, 240, y=(0, length))
    for y in range(24, length, 48):
        building.joist(f"J{y}", (0, y, HEIGHT + 4.5), (240, y, HEIGHT + 4.5), Standard(3))
    building.slab("F", sections.box(0, 0, 240, length), HEIGHT + 4.5)
    building.column("post", "HSS4X4X1/4", (0, 96, 120), 112)
    building.column("far", "HSS4X4X1/4", (-240, 96, 0), 232)
    building.joist("lone", (-240, 96, 236.5), (0, 96, 236.5), Standard(2), name="Lone joist")
    return building


@pytest.mark.parametrize("feet", [40, 100, 400])
def test_an_unknown_load_stays_unknown_on_a_wall_of_any_length(feet):
    found = check(under_an_unknown_load(12 * feet))
    assert found["post"]["dead_kip"] is None
    assert wall_of(found, "A/T0")["dead_plf"] is None
    assert wall_of(found, "B/T0")["dead_plf"] is not None
    (bearing,) = found.find("ldm.bearing", "A/S4")
    assert bearing["status"] == "unchecked"
    assert "Lone joist" in bearing["message"]
    assert any("Lone joist" in doubt for doubt in found.data["balance"]["doubts"])


def with_misspelt_space(x):
    building = transfer_bay()
    building.space("store", sections.box(x, 0, x + 300, 96), TOP + 3.5, psets={"Ecospan_Input": {"LifeLoad": 125}})
    return check(building)


def doubted(found):
    return {(c["rule"], c["elements"][0]) for c in found.checks if "cannot be used" in c["message"]}


def test_a_misspelt_property_on_a_space_far_away_leaves_nothing_unchecked():
    found = with_misspelt_space(4800)
    assert found.statuses("model.input", "store") == {"warning"}
    assert doubted(found) == set()
    assert found.statuses("joist.composite-flexure", "J1") == {"pass"}


def test_a_misspelt_property_on_a_space_doubts_what_carries_that_space():
    found = with_misspelt_space(0)
    assert {joist for rule, joist in doubted(found) if rule == "joist.composite-flexure"} == {"J1", "J2"}
    assert found.statuses("flush.flange-bending", "J6") == {"unchecked"}  # Its girder carries the space too.
    assert found.statuses("flush.web-bending", "J6") == {"pass"}
    assert found["A0"]["live_kip"] is None


def test_a_girder_end_with_no_column_strands_its_load_and_says_where():
    building = transfer_bay()
    building.remove("A1")
    found = check(building)
    (loose,) = found.find("girder.support", "A")
    assert (loose["status"], loose["reported"]["live_kip"]) == ("fail", kips(3 * 2.75))
    assert found.data["balance"]["live"]["stranded_kip"] == kips(3 * 2.75)
    assert found.statuses("flush.flange-bending", "J3", "A") == {"unchecked"}


def test_with_no_columns_at_all_one_check_says_so():
    found = check(lay(bay(), Flush(FACE)))
    (only,) = (one for one in found.checks if one["rule"] == "girder.support")
    assert (only["status"], only["reported"]["live_kip"]) == ("unchecked", kips(0.055 * 25 * 16))
    assert found.data["balance"]["live"]["grounded_kip"] == 0


def test_a_column_in_the_air_fails():
    building = under_a_column(1)
    building.remove("C2")
    building.column("C2", "W8X31", (-288, 144, TOP), 115.5)
    assert check(building).statuses("column.support", "C2") == {"fail"}


def test_slab_that_nothing_carries_is_stranded():
    building = transfer_bay()
    building.slab("canopy", sections.box(2000, 0, 2120, 120), TOP)
    (stranded,) = check(building).find("load.stranded", "canopy")
    assert (stranded["status"], stranded["reported"]["live_kip"]) == ("unchecked", kips(5.5))


def test_girders_that_rest_on_each_other_in_a_ring_are_in_doubt():
    building = transfer_bay()
    ring = [((0, 0), (196, 0)), ((200, 100), (200, -96)), ((300, -100), (104, -100)), ((100, -200), (100, -4))]
    for i, ((ax, ay), (bx, by)) in enumerate(ring):
        building.beam(f"R{i}", "W18X50", (1000 + ax, ay, TOP), (1000 + bx, by, TOP))
        building.column(f"P{i}", "W8X31", (1000 + ax, ay, 0), TOP - 18)
    found = check(building)
    assert [one["status"] for one in found.checks if one["rule"] == "load.stranded"] == ["unchecked"]
    assert found["P0"]["dead_kip"] is None
    dead = found.data["balance"]["dead"]
    assert dead["applied_kip"] == pytest.approx(dead["grounded_kip"] + dead["stranded_kip"], rel=1e-3)


def test_a_fascia_hangs_on_the_tips_of_cantilevers():
    building = transfer_bay()
    for key, y in (("S", 0), ("N", 120)):
        building.beam(key, "W18X50", (1000, y, TOP), (1296, y, TOP))
        for x in (1000, 1240):
            building.column(f"{key}{x}", "W8X31", (x, y, 0), TOP - 18)
    building.beam("fascia", "W18X50", (1300, -36, TOP), (1300, 156, TOP))
    found = check(building)
    assert {one["support"] for one in found["fascia"]["reactions"]} == {guid("S"), guid("N")}
    assert found["S1240"]["dead_kip"] == kips((0.05 * 296 / 12 * 148 + 0.4 * 296) / 240 + 0.031 * 8.5)
