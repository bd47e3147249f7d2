"""Members that seem to hold something and do not, and load that just misses its support."""

import pytest
from building import TOP, check, kips
from loads.transfer import WIDTH, transfer_bay

from ifc_samples import sections

UNDERSIDE = TOP - 18
END_LIVE = 3 * 2.75  # Each column takes three joists' ends: 55 psf on 4 by 12.5 ft.
BLOCK = 8 / 12 * 10 * 135 / 12_000  # Kips per inch of 8 in wall, 10 ft high, at 135 pcf.
HEAVY = {"loads": {"masonry": 135}}


def added_dead(building, key):
    return check(building, settings=HEAVY)[key]["dead_kip"] - check(transfer_bay())[key]["dead_kip"]


def told(found, rule):
    return [(c["status"], c["message"]) for c in found.checks if c["rule"] == rule and c["status"] != "pass"]


@pytest.mark.parametrize(("section", "height"), [(sections.rectangle(2, 4.5), UNDERSIDE), ("HSS4X4X1/4", 30)])
def test_a_mullion_or_a_hanger_does_not_prop_a_girder(section, height):
    building = transfer_bay()
    building.column("prop", section, (0, 144, UNDERSIDE - height), height)
    assert check(building)["A0"]["live_kip"] == kips(END_LIVE)


def test_a_stub_on_a_pier_does():
    building = transfer_bay()
    building.column("stub", "HSS4X4X1/4", (0, 144, UNDERSIDE - 30), 30)
    building.column("pier", sections.rectangle(12, 12), (0, 144, 0), UNDERSIDE - 30, material="Concrete")
    assert check(building)["stub"]["live_kip"] == kips(END_LIVE)


@pytest.mark.parametrize(("gap", "bearing", "stop"), [(1, None, WIDTH - 5), (0, False, WIDTH - 5), (0, False, 150)])
def test_an_infill_wall_takes_no_load_from_a_framed_girder(gap, bearing, stop):
    building = transfer_bay()
    marked = {} if bearing is None else {"psets": {"Pset_WallCommon": {"LoadBearing": bearing}}}
    building.wall("infill", "masonry", (0, 5, 0), (0, stop, 0), UNDERSIDE - gap, **marked)
    assert check(building)["A0"]["live_kip"] == kips(END_LIVE)


def test_a_girder_that_floats_over_its_only_wall_is_told_once():
    building = transfer_bay()
    building.remove("A0"), building.remove("A1")
    building.wall("wall", "masonry", (0, 0, 0), (0, WIDTH, 0), UNDERSIDE - 1.5)
    ((status, message),) = told(check(building), "girder.support")
    assert status == "warning"
    assert "1 1/2 in above" in message


@pytest.mark.parametrize(("x", "foot"), [(0, TOP - 6), (-9, TOP)])
def test_a_wall_that_is_sunk_into_a_girder_or_just_off_it_still_loads_it(x, foot):
    building = transfer_bay()
    building.wall("wall", "masonry", (x, 24, foot), (x, WIDTH - 24, foot), 120)
    assert added_dead(building, "A") == kips(BLOCK * 240)
    assert [status for status, _ in told(check(building), "wall.support")] == (["warning"] if x else [])


@pytest.mark.parametrize(("kind", "status", "pcf"), [("masonry", "warning", 135), ("concrete", "unchecked", 150)])
def test_a_wall_that_spans_between_girders_loads_both(kind, status, pcf):
    building = transfer_bay()
    for key, x in (("far A", 0), ("far B", 200)):
        building.beam(key, "W18X50", (x, 500, TOP), (x, 700, TOP))
        for y in (500, 700):
            building.column(f"{key}{y}", "W8X31", (x, y, 0), UNDERSIDE)
    building.wall("wall", kind, (-3, 600, TOP), (203, 600, TOP), 120)
    found = check(building, settings=HEAVY)
    for key in ("far A", "far B"):
        assert found[key]["dead_kip"] == kips(BLOCK * pcf / 135 * 103 + 0.05 * 200 / 12)
    assert [one for one, _ in told(found, "wall.support")] == [status]


def test_a_wall_that_is_exported_twice_is_weighed_once():
    building = transfer_bay()
    for key in ("wall", "copy"):
        building.wall(key, "masonry", (0, 24, TOP), (0, WIDTH - 24, TOP), 120)
    assert added_dead(building, "A") == kips(BLOCK * 240)


def test_a_thick_wall_of_no_known_material_puts_the_load_in_doubt():
    building = transfer_bay()
    building.wall("wall", "masonry", (0, 24, TOP), (0, WIDTH - 24, TOP), 120, name="Generic", layers=[])
    assert check(building)["A"]["dead_kip"] is None


def test_a_column_on_a_flat_slab_loads_the_walls_on_both_sides():
    def podium(with_column):
        building = transfer_bay()
        for key, x in (("near", 600), ("far", 840)):
            building.wall(key, "concrete", (x, 0, 0), (x, 240, 0), 108)
        building.slab("podium", sections.box(596, 0, 844, 240), 108, 12, name="Podium")
        if with_column:
            building.column("post", sections.rectangle(24, 24), (660, 120, 120), 120, material="Concrete")
        return check(building)

    bare, loaded = podium(False), podium(True)
    added = [loaded[key]["dead_kip"] - bare[key]["dead_kip"] for key in ("near", "far")]
    assert added == pytest.approx([4.5, 1.5], abs=0.1)  # 6 kips, a quarter of the way across.


def test_piles_do_not_lower_the_ground():
    building = transfer_bay()
    building.column("pile", sections.circle(18), (0, 0, -360), 360, name="Bored pile", material="Concrete")
    assert not told(check(building), "column.support")


def test_an_end_that_a_cantilever_lifts_must_be_held_down():
    building = transfer_bay()
    building.remove("A1")
    building.column("A1", "W8X31", (0, 170, 0), UNDERSIDE)
    building.column("tip", sections.rectangle(24, 24), (0, 276, TOP), 360, material="Concrete")
    ((status, message),) = told(check(building), "girder.support")
    assert status == "warning"
    assert "held down" in message


def test_a_joist_that_is_set_too_high_is_not_blamed_on_its_slab():
    building = transfer_bay()
    frame = building["J2"].frame
    building["J2"].frame = frame._replace(origin=(*frame.origin[:2], frame.origin[2] + 1))
    assert set(check(building).flagged("seat.", "slab.")) == {("seat.elevation", "J2")}
