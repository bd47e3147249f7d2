"""Early models: stud walls that are solids, and joists that are boxes or lines."""

import pytest
from building import check, near
from stud_building import (
    DEAD,
    HEIGHT,
    JOISTS,
    LENGTH,
    LIVE,
    NEAREST,
    RULES,
    SOLID,
    SPAN,
    STOREY,
    WEIGHT,
    about,
    at_foot,
    every,
    floors_and_walls,
    level,
    shifted,
    solid,
    studs_at,
    tower,
    wall,
    wall_of,
    walls_of,
)

from ifc_samples import sections


def test_a_solid_wall_is_checked_for_the_worst_offset_and_only_warns():
    found = check(tower(*[SOLID] * 5), settings=NEAREST)
    flagged = [c for c in found.checks if c["rule"].startswith(RULES) and c["status"] in ("fail", "warning")]
    flagged = [c for c in flagged if not any(key.startswith("B") for key in c["elements"])]
    assert {c["status"] for c in flagged} == {"warning"}
    assert all("not modelled" in c["message"] for c in flagged)
    assert {"track.construction-load", "ldm.joist-offset", "ldm.strut"} <= {c["rule"] for c in flagged}
    (track,) = found.find("track.construction-load", "J1.1", "A1")
    assert track["demand"] == pytest.approx(2.68 * (24 / 4 - 3.5 / 8), rel=0.005)
    assert found.end("J1.1", "A1")["stud_offset_in"] is None
    assert found.statuses("ldm.wall", "A1") == found.statuses("track.minimum", "J1.1", "A1") == {"unchecked"}
    assert at_foot(wall_of(found, "A1")) == floors_and_walls(5)


def test_a_solid_walls_name_gives_its_studs_and_track():
    building = tower(None)
    solid(building, "A1", 1, name='600S200-68 @ 12" o.c. with 600T300-97')
    found = check(building)
    assert wall_of(found, "A1")["assumed_spacing_in"] == 12
    assert found.flagged(*RULES) == {}
    assert found.statuses("ldm.wall", "A1") == found.statuses("track.construction-load", "J1.1", "A1") == {"pass"}


def test_a_solid_walls_finishes_do_not_widen_its_ldm():
    building = tower(None)
    solid(building, "A1", 1, thickness=7.25, layers=(), name="Metal stud wall")
    assert "6 in wide" in check(building).find("ldm.section", "A1")[0]["message"]


@pytest.mark.parametrize("shape", ["to-the-seats", "floor-to-floor", "whole-height", "twice"])
def test_solid_walls_carry_the_same_load_however_they_are_cut(shape):
    building = tower(None, None, None)
    for storey in (1,) if shape == "whole-height" else (1, 2, 3):
        height = {"to-the-seats": HEIGHT, "whole-height": 3 * STOREY}.get(shape, STOREY)
        solid(building, f"A{storey}", storey, height=height)
        if shape == "twice":
            solid(building, f"copy{storey}", storey, height=HEIGHT)
    found = check(building)
    assert len(found.data["walls"]) == 6
    assert at_foot(walls_of(found, "A1")[0]) == floors_and_walls(3)
    assert "fail" not in found.flagged(*RULES).values()


@pytest.mark.parametrize("framed", [1, 2, 3])
@pytest.mark.parametrize("one_solid", [False, True])
def test_studs_modelled_on_one_storey_only(framed, one_solid):
    building = tower(*({} if storey == framed else None if one_solid else SOLID for storey in (1, 2, 3)))
    if one_solid:
        solid(building, "A", 1, height=3 * STOREY)
    found = check(building)
    walls = sorted((w for w in found.data["walls"] if w["start_in"][0] < 1), key=lambda wall: wall["start_in"][2])
    assert [wall["assumed_spacing_in"] for wall in walls] == [None if s == framed else 24 for s in (1, 2, 3)]
    assert [at_foot(wall) for wall in walls] == [floors_and_walls(n) for n in (3, 2, 1)]
    assert "fail" not in found.flagged(*RULES).values()
    assert found.statuses("track.construction-load", f"J{framed}.1") == {"pass"}


def test_studs_modelled_along_part_of_a_solid_wall():
    building = tower({"y": (0, 96), "at": [0.8125, 24, 48, 72, 95.1875]}, {})
    solid(building, "A", 1)
    found = check(building)
    walls = walls_of(found, "A")
    assert [wall["length_in"] for wall in walls] == [near(96)] * 2
    assert tuple(map(sum, zip(*map(at_foot, walls), strict=True))) == floors_and_walls(2)


def test_a_measured_fault_still_fails_under_a_solid_wall():
    found = check(tower(studs_at(24, 48, 72, 104, 120, 144, 168), SOLID))
    assert found.statuses("ldm.wall", "A1/T0") == {"fail"}


def test_the_worst_offset_of_a_solid_walls_studs_counts_the_joists_measured_below():
    def ratio(lower):
        found = check(tower(lower, SOLID), settings=NEAREST)
        return max(c["ratio"] for c in found.checks if c["elements"] == ["A1/T0", "A2"] and c["rule"].startswith("ldm"))

    assert ratio(shifted(12)) > 1.3 * ratio({})


def test_a_solid_wall_that_overhangs_the_one_below_warns():
    building = tower(None, SOLID)
    solid(building, "A1", 1, y=(0, LENGTH - 16))
    assert [c["status"] for c in every(check(building), "ldm.cantilever")] == ["warning"]


def test_a_door_in_a_solid_wall_loads_its_jambs():
    building = tower(SOLID)
    building.opening("door", building["A1"], sections.box(-6, 48.8125, 6, 143.1875), 0, 84)
    studs = [stud for stud in wall_of(check(building, settings=NEAREST), "A1")["studs"] if "cripple" not in stud]
    assert [stud["x_in"] for stud in studs[2:4]] == [near(48), near(144)]
    assert (studs[2]["dead_kip"], studs[2]["live_kip"]) == about(DEAD + 60 * WEIGHT, LIVE)


def test_a_wall_with_brick_outside_still_carries_the_studs_over_its_core():
    building = tower(None, {})
    layers = [("Brick", 3.625), ("Air", 3.375), ("Metal Stud Layer", 6)]
    solid(building, "A1", 1, -3.5, thickness=13, layers=layers, name="Brick on metal stud")
    assert wall_of(check(building), "A2/T0")["stands_on"] == "a stud wall"


def test_a_wall_exported_layer_by_layer_is_not_taken_for_framing():
    building = tower(None)
    piers = [(0, 12), (12, 180), (180, LENGTH)]
    parts = [
        solid(building, f"part{x}{y}", 1, x, y, thickness=thickness).key
        for y in piers
        for x, thickness in ((-3.625, 1.25), (0, 6), (3.625, 1.25))
    ]
    building.merged("A1", parts, name="Metal stud wall")
    found = check(building)
    assert found["A1"]["kind"] == "wall"
    assert wall_of(found, "A1")["assumed_spacing_in"] == 24


def test_tracks_alone_stand_for_their_walls():
    building = tower(None, None)
    building.track("T1", "600T200-68", (0, 0, HEIGHT), (0, LENGTH, HEIGHT))
    building.track("T2", "600T200-68", (0, 0, level(2) + HEIGHT), (0, LENGTH, level(2) + HEIGHT))
    building.track("T3", "600T200-68", (0, 0, 420), (0, LENGTH, 420))
    wall(building, "B3", 3, SPAN, height=180)
    for y in JOISTS:
        building.box_joist(f"U{y}", (0, y, 424.5), (SPAN, y, 424.5))
    found = check(building)
    assert wall_of(found, "T3")["stands_on"] == wall_of(found, "T2")["stands_on"] == "a stud wall"
    assert "fail" not in found.flagged(*RULES).values()


@pytest.mark.parametrize(
    ("form", "rise"), [("box_joist", 4.5), ("box_joist", 0), ("box_joist", 16), ("line_joist", 4.5), ("line_joist", 0)]
)
def test_box_and_line_joists_take_a_standard_seat(form, rise):
    building = tower(studs_at(24, 48, 60, 84, 96, 120, 144, 168), joists=(), slab=False)
    for y in JOISTS:
        getattr(building, form)(f"J{y}", (0, y, HEIGHT + rise), (SPAN, y, HEIGHT + rise))
    found = check(building)
    assert wall_of(found, "A1/T0")["ldm_height_in"] == 8
    assert [load["offset_in"] for load in wall_of(found, "A1/T0")["loads"]] == [0, 12, 0, 0]
    (track,) = found.find("track.construction-load", "J72", "A1/T0")
    assert track["demand"] == pytest.approx(2.68 * (24 / 4 - 3.5 / 8), rel=0.005)
    assert found.flagged(*RULES) == {("track.construction-load", "J72"): "fail", ("ldm.joist-offset", "J72"): "warning"}


@pytest.mark.parametrize("form", ["box_joist", "line_joist"])
def test_box_and_line_joists_on_solid_walls(form):
    found = check(tower(SOLID, SOLID, form=form))
    assert at_foot(wall_of(found, "A1")) == floors_and_walls(2)
    assert set(found.flagged(*RULES).values()) == {"warning"}
