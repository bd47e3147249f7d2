"""Pipes and openings through the concrete over a wall."""

import pytest
from building import check, near
from stud_building import (
    DEAD,
    HEIGHT,
    LENGTH,
    LIVE,
    NEAREST,
    SOLID,
    SPAN,
    WEIGHT,
    at_foot,
    every,
    floors_and_walls,
    studs_at,
    tower,
    wall_of,
)

from ifc_samples import sections


def pierce(building, how, y, size=4):
    square = sections.box(-size / 2, y - size / 2, size / 2, y + size / 2)
    if how in ("riser", "sleeved"):
        building.pipe("pipe", (0, y, 60), (0, y, 180), size)
    if how == "across":
        building.pipe("pipe", (-30, y, HEIGHT + 3), (30, y, HEIGHT + 3), size)
    if how in ("opening", "sleeved"):
        building.opening("hole", building["F1"], square, HEIGHT, HEIGHT + 9)
    return building


def upper(y):
    return studs_at(24, 48, 72, y, 120, 144, 168)


@pytest.mark.parametrize("how", ["riser", "across", "opening", "sleeved"])
@pytest.mark.parametrize(("offset", "status"), [(6, "pass"), (10, "warning"), (13, "fail")])
def test_a_penetration_leaves_a_cantilever(how, offset, status):
    found = check(pierce(tower({}, upper(96 + offset)), how, 114))
    (penetration,) = every(found, "ldm.penetration")
    assert penetration["elements"] == ["A1/T0", "F1" if how == "opening" else "pipe"]
    assert (penetration["status"], penetration["demand"]) == ("warning", near(4))
    assert found.statuses("ldm.cantilever", "A2/S4") == {status}
    assert not every(found, "ldm.strut") + every(found, "ldm.shear")
    assert at_foot(wall_of(found, "A1/T0")) == floors_and_walls(2)


def test_the_cantilevers_strut_has_the_guides_strength():
    """LDM Guide 4.2.4: 17.42 kip at 12 in, which holds 8.23 kip."""
    found = check(pierce(tower({}, upper(108)), "riser", 114), settings=NEAREST)
    (cantilever,) = every(found, "ldm.cantilever")
    assert cantilever["capacity"] == pytest.approx(17.42, abs=0.01)
    assert cantilever["ratio"] == pytest.approx(1.2 * 24 * WEIGHT / 8.23, rel=0.02)


@pytest.mark.parametrize("settings", [None, NEAREST], ids=["elastic", "nearest"])
def test_no_load_crosses_a_break(settings):
    building = pierce(tower({}, upper(109)), "riser", 114)
    for storey in (1, 2):
        for i in (0, 1):
            building[f"J{storey}.{i}"].name = "16E896/440/120"
    found = check(building, settings=settings)
    above, below = (wall_of(found, key)["studs"] for key in ("A2/T0", "A1/T0"))
    for part, joists in (("live_kip", 4 * LIVE), ("dead_kip", 4 * DEAD + 108 * WEIGHT)):
        before = [sum(stud[part] for stud in studs if stud["x_in"] < 114) for studs in (above, below)]
        assert before[1] == near(before[0] + joists)


def test_a_small_pipe_breaks_nothing():
    found = check(pierce(tower({}, upper(106)), "riser", 114, 2))
    assert [c["status"] for c in every(found, "ldm.penetration")] == ["pass"]
    assert found.statuses("ldm.strut", "A2/S4") == {"pass"}


@pytest.mark.parametrize("size", [1, 4])
def test_a_pipe_at_a_seat_fails(size):
    (penetration,) = every(check(pierce(tower({}), "riser", 73, size)), "ldm.penetration")
    assert (penetration["status"], penetration["elements"]) == ("fail", ["A1/T0", "pipe", "J1.1"])


def test_an_insulated_pipe_is_named_and_is_as_wide_as_its_insulation():
    building = pierce(tower({}), "riser", 108, 1.5)
    building.insulation("wrap", building["pipe"], 1)
    (penetration,) = every(check(building), "ldm.penetration")
    assert (penetration["elements"], penetration["demand"]) == (["A1/T0", "pipe"], near(3.5, 0.1))


def test_a_stud_between_two_breaks_or_over_one_has_no_ldm_under_it():
    building = pierce(tower({}, upper(108)), "riser", 102)
    building.pipe("second", (0, 114, 60), (0, 114, 180), 4)
    building.opening("hole", building["F1"], sections.box(-2.5, 40, 6, 56), HEIGHT, HEIGHT + 9)
    found = check(building)
    assert found.statuses("ldm.scope", "A1/T0", "A2/S4") == {"unchecked"}
    assert found.statuses("ldm.scope", "A1/T0", "A2/S2") == {"unchecked"}
    assert at_foot(wall_of(found, "A1/T0")) == floors_and_walls(2)


def test_a_conduit_along_the_ldm_is_as_wide_as_it_is():
    building = tower({}, upper(106))
    building.pipe("conduit", (1, 60, HEIGHT + 6), (1, 112, HEIGHT + 6), 1)
    found = check(building)
    assert [(c["status"], c["demand"]) for c in every(found, "ldm.penetration")] == [("pass", near(1))]
    assert found.statuses("ldm.strut", "A2/S4") == {"pass"}


def test_what_only_comes_near_the_ldm_is_no_penetration():
    building = tower({}, {})
    building.pipe("beside", (5.5, 108, 60), (5.5, 108, 180), 4)
    building.duct("under", (-30, 84, 104), (30, 84, 104), 12, 8)
    building.pipe("upstairs", (0, 60, 121), (0, 60, 200), 4)
    building.opening("stair", building["F1"], sections.box(0, 124, 100, 164), HEIGHT, HEIGHT + 9)
    assert not every(check(building), "ldm.penetration")


def test_a_slab_cut_around_a_wall_is_no_penetration():
    building = tower({}, {}, slab=False)
    slot = sections.box(-3.625, 0, 3.625, LENGTH)
    building.slab("F1", sections.box(-12, -12, SPAN + 3, LENGTH + 12), HEIGHT + 4.5, holes=[slot])
    assert not every(check(building), "ldm.penetration")


def test_in_a_solid_wall_a_pocket_for_a_seat_is_no_penetration_but_another_opening_is():
    building = tower(None, SOLID)
    building.wall("A1", "stud", (0, 0, 0), (0, LENGTH, 0), 120, 6)
    building.opening("pocket", building["A1"], sections.box(-2, 69, 4, 75), HEIGHT, 120)
    building.opening("hole", building["A1"], sections.box(-4, 100, 4, 108), HEIGHT + 1, HEIGHT + 5)
    assert [(c["status"], c["demand"]) for c in every(check(building), "ldm.penetration")] == [("warning", near(8))]
