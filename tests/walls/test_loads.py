"""Taking loads down stud walls, to whatever they stand on."""

import random

import pytest
from building import check, near
from stud_building import (
    DEAD,
    END,
    HEIGHT,
    JOISTS,
    LENGTH,
    LIVE,
    NEAREST,
    RULES,
    SPAN,
    WEIGHT,
    about,
    at_foot,
    every,
    floor,
    floors_and_walls,
    level,
    load,
    shifted,
    solid,
    studs_at,
    tower,
    wall,
    wall_of,
)

from ifc_samples import Building, Standard, sections, spaced, stud_wall

PARTITION = {"stud": "362S125-33", "track": "362T125-33"}
ROOF = {"name": "Roof", "family": "Roof", "predefined_type": "ROOF"}


def stands(found, key):
    return {c["status"] for c in found.find("wall.support", key)}, wall_of(found, key)["stands_on"]


@pytest.mark.parametrize("spacing", [12, 16, 24])
def test_walls_that_line_up_raise_nothing(spacing):
    sizes = ("600S300-97", "600S250-68", "600S200-54", "600S162-54")
    building = Building()
    for storey, stud in enumerate(sizes, 1):
        for key, x in (("A", 0), ("B", SPAN)):
            wall(building, f"{key}{storey}", storey, x, at=spaced(LENGTH, spacing, 24, stud), stud=stud)
        floor(building, storey)
    found = check(building)
    mine = [c for c in found.checks if c["rule"].startswith((*RULES, "seat."))]
    assert {c["status"] for c in mine} == {"pass"}
    assert {load["mechanism"] for wall in found.data["walls"] for load in wall["loads"]} == {"bearing"}
    assert len(every(found, "ldm.bearing")) == sum(len(wall["studs"]) for wall in found.data["walls"])
    assert at_foot(wall_of(found, "A1/T0")) == floors_and_walls(4)


def test_the_elastic_share_of_each_stud_agrees_with_a_frame_analysis():
    pynite = pytest.importorskip("Pynite")
    at = [END, 20, 44, 60, 84, 100, 124, 140, 164, 180, LENGTH - END]
    found = check(tower({"at": at, "doubled": [4], "track": "600T200-97"}))
    # Cracked and transformed, n = 29000 / 3156, by hand. With the track (1.015 in2, 8.432 in down) in tension the axis
    # is 3.797 in down and I = 309.8 in4. With the bars (0.2 in2 at 7 and at 4.75 in) it is 2.140 in and 75.5 in4.
    model = pynite.FEModel3D()
    model.add_material("concrete", 3156, 1300, 0.2, 0)
    model.add_section("ldm", 48, 100, (309.8 + 75.5) / 2, 100)
    for i, x in enumerate(at):
        model.add_node(f"N{i}", x, 0, 0)
        model.def_support(f"N{i}", True, False, True, True, True, False)
        model.def_support_spring(f"N{i}", "DY", 29_500 * 0.556 * (2 if i == 4 else 1) / HEIGHT)
    model.add_member("M", "N0", f"N{len(at) - 1}", "concrete", "ldm")
    for y in JOISTS:
        model.add_member_pt_load("M", "Fy", -1, y - END)
    model.analyze_linear()
    shares = [model.nodes[f"N{i}"].RxnFY["Combo 1"] for i in range(len(at))]
    studs = wall_of(found, "A1/T0")["studs"]
    assert [stud["live_kip"] for stud in studs] == pytest.approx([LIVE * s for s in shares], rel=0.01, abs=0.002)
    # The track took the joist at 72 in to the studs at 60 and 84 before the concrete cured.
    assert studs[3]["dead_kip"] == pytest.approx(1.68 / 2 + 0.6 * shares[3] + 20 * WEIGHT, rel=0.01)


def random_wall(rng):
    at = [END]
    while at[-1] < LENGTH - 30:
        at.append(at[-1] + rng.uniform(6, 24))
    start = rng.uniform(20, 120)
    opening = rng.choice([{}, {"doors": [(start, start + 40, rng.choice([84, 103.8]))]}])
    stud = rng.choice(["600S162-33", "600S162-54", "600S162-97"])
    return {"at": [*at, LENGTH - END], "stud": stud, "doubled": [rng.randrange(1, len(at))]} | opening


@pytest.mark.parametrize("seed", range(8))
def test_what_lands_on_random_walls_reaches_their_feet(seed):
    rng = random.Random(seed)
    storeys = rng.randint(2, 4)
    building = tower(*(rng.choice([random_wall(rng)] * 4 + ["solid"]) for _ in range(storeys)))
    y = rng.uniform(10, 180)
    building.pipe("stack", (0, y, 0), (0, y, level(rng.randint(1, storeys)) + 130), 4)
    found = check(building)
    walls = sorted((w for w in found.data["walls"] if w["start_in"][0] < 1), key=lambda wall: -wall["start_in"][2])
    assert len(walls) == storeys
    for above, one in enumerate(walls, 1):
        assert at_foot(one) == floors_and_walls(above)
        assert (one["dead_plf"] * LENGTH / 12_000, one["live_plf"] * LENGTH / 12_000) == floors_and_walls(above)


def test_slab_past_a_walls_centreline_loads_the_wall_and_not_the_joists():
    building = tower({}, slab=False)
    building.slab("F1", sections.box(-9, 0, SPAN, LENGTH), HEIGHT + 4.5)
    found = check(building)
    dead, live = (psf * 0.75 * 16 / 1000 for psf in (57, 55))
    assert at_foot(wall_of(found, "A1/T0")) == about(4 * DEAD + dead + WEIGHT * LENGTH, 4 * LIVE + live)
    assert found.end("J1.1", "A1/T0")["reaction_kip"] == near(DEAD + LIVE)


def test_a_corridor_slab_that_stops_at_the_walls_faces_loads_both():
    building = tower({})
    wall(building, "C", 1, -72)
    building.slab("corridor", sections.box(-70, 0, -2, LENGTH), HEIGHT + 4.5)
    assert at_foot(wall_of(check(building), "C/T0"))[1] == near(0.055 * 34 / 12 * 16)


def test_deck_that_bears_on_a_wall_loads_it():
    building = tower({})
    wall(building, "C", 1, -72)
    building.slab("corridor", sections.box(-75, 0, 0, LENGTH), HEIGHT + 4.5)
    found = check(building)
    dead, live = (psf * 3 * 16 / 1000 for psf in (57, 55))
    assert at_foot(wall_of(found, "A1/T0")) == about(4 * DEAD + dead + WEIGHT * LENGTH, 4 * LIVE + live)
    assert wall_of(found, "C/T0")["spread_plf"]["deck"] == {"dead": near(57 * 3.25, 1), "live": near(55 * 3.25, 1)}
    assert found.flagged(*RULES) == {}


def test_joists_from_both_sides_add_in_one_bay_and_name_their_layout():
    building = tower(shifted(-4) | {"track": "600T300-97"})
    wall(building, "C", 1, -SPAN)
    for y in (24, 72, 144, 168):
        building.joist(f"K{y}", (-SPAN, y, 116.5), (0, y, 116.5), Standard(3, bearing=2.75))
    found = check(building)
    assert "that it shares" in found.find("track.construction-load", "J1.1", "A1/T0")[0]["message"]
    ends = ("J1.1", "A1/T0"), ("J1.2", "A1/T0"), ("J1.1", "B1/T0")
    assert [found.find("ldm.joist-offset", *end)[0]["reported"]["layout_method"] for end in ends] == ["B", "A", "C"]


@pytest.mark.parametrize(("short", "status"), [(6, "pass"), (10, "warning"), (16, "fail")])
def test_a_wall_longer_than_the_one_below_stands_on_its_cantilever(short, status):
    length = LENGTH - short
    found = check(tower({"y": (0, length), "at": spaced(length)}, {}))
    (cantilever,) = every(found, "ldm.cantilever")
    assert (cantilever["elements"], cantilever["status"]) == (["A2/S8", "A1/T0"], status)
    assert at_foot(wall_of(found, "A1/T0")) == about(8 * DEAD + WEIGHT * (LENGTH + length), 8 * LIVE)


def test_a_girder_that_continues_a_short_wall_takes_the_rest_and_hands_it_back():
    building = tower({"y": (0, 97), "at": [END, 24, 48, 72, 96]}, {})
    building.beam("girder", "W12X26", (0, 97, HEIGHT), (0, LENGTH, HEIGHT))
    building.column("column", "HSS4X4X1/4", (0, LENGTH, 0), HEIGHT)
    found = check(building, settings=NEAREST)
    assert stands(found, "A2/T0") == ({"pass"}, "a stud wall and a girder or solid wall")
    assert found.flagged(*RULES) == {}
    # Two joists and two studs under joists, 23 and 71 in along a span of 95 in.
    assert at_foot(wall_of(found, "A1/T0"))[1] == pytest.approx(4 * LIVE + 2 * LIVE * (72 + 24) / 95, rel=0.02)


@pytest.mark.parametrize("on", ["girder", "masonry"])
def test_a_wall_on_a_girder_or_masonry_reports_its_load_there(on):
    building = tower(None, {})
    if on == "girder":
        building.beam("under", "W12X26", (0, 0, HEIGHT), (0, LENGTH, HEIGHT))
    else:
        solid(building, "under", 1, kind="masonry", thickness=8)
    (support,) = check(building).find("wall.support", "A2/T0", "under")
    assert support["status"] == "pass"
    assert (support["reported"]["dead_kip"], support["reported"]["live_kip"]) == floors_and_walls(1)


def test_a_partition_under_the_girder_does_not_take_the_wall_from_it():
    building = tower(None, {})
    building.beam("under", "W8X31", (0, 0, HEIGHT + 4.5), (0, LENGTH, HEIGHT + 4.5))
    wall(building, "partition", 1, height=HEIGHT - 5.5)
    assert stands(check(building), "A2/T0") == ({"pass"}, "a girder or solid wall")


def set_back(x=80.0):
    """The upper storey's wall A stands across the joists."""
    building = tower({})
    wall(building, "A2", 2, x)
    wall(building, "B2", 2, SPAN)
    top = level(2) + HEIGHT + 4.5
    for y in JOISTS:
        building.joist(f"U{y}", (x, y, top), (SPAN, y, top), Standard(3))
    building.slab("F2", sections.box(x, 0, SPAN, LENGTH), top)
    return building


def test_a_wall_on_joists_warns_and_its_load_goes_on_through_them():
    found = check(set_back())
    assert stands(found, "A2/T0") == ({"warning"}, "joists")
    assert found.statuses("joist.added-load", "J1.1") == {"warning"}
    upper = 4 * LIVE * 160 / SPAN
    assert at_foot(wall_of(found, "A1/T0"))[1] == pytest.approx(4 * LIVE + upper * 2 / 3, rel=0.005)
    assert at_foot(wall_of(found, "B1/T0"))[1] == pytest.approx(4 * LIVE + upper * 4 / 3, rel=0.005)


@pytest.mark.parametrize("below", ["framed", "solid", "generic", "crossing"])
def test_a_partition_under_the_joists_does_not_hold_up_the_wall_over_them(below):
    building = set_back()
    if below == "framed":
        wall(building, "partition", 1, 80, height=96)
    elif below == "crossing":
        stud_wall(building, "partition", (3, 96, 0), (237, 96, 0), 116.5, at=spaced(234, 24, 5), **PARTITION)
    else:
        solid(
            building, "partition", 1, 80, height=96, **({"name": "Generic", "layers": ()} if below == "generic" else {})
        )
    found = check(building)
    assert stands(found, "A2/T0") == ({"warning"}, "joists")
    assert found.flagged(*RULES) == {("wall.support", "A2/T0"): "warning"}


def turned_storey(y):
    """The upper storey's joists run the other way, from a wall at `y`."""
    building = tower({})
    for key, at in (("S", y), ("N", 168)):
        stud_wall(building, key, (24, at, level(2)), (216, at, level(2)), HEIGHT, at=spaced(192))
    for x in (48, 96, 144, 192):
        building.joist(f"U{x}", (x, y, 236.5), (x, 168, 236.5), Standard(3))
    return building


def test_a_wall_along_the_joists_fails_on_bare_slab_and_warns_over_one():
    found = check(turned_storey(48))
    assert stands(found, "S/T0") == ({"fail"}, "bare slab")
    assert stands(found, "N/T0") == ({"warning"}, "joists")
    feet = [at_foot(wall_of(found, f"{key}/T0"))[1] for key in ("A1", "B1", "S", "N")]
    assert feet[0] + feet[1] == pytest.approx(8 * LIVE + feet[2] + feet[3], rel=0.005)


@pytest.mark.parametrize(("slab", "expected"), [(False, ({"fail"}, "nothing")), (True, ({"unchecked"}, "a slab"))])
def test_a_wall_on_nothing_fails_and_one_on_a_podium_is_unchecked(slab, expected):
    building = Building()
    wall(building, "A2", 2)
    for storey in (1, 2):
        wall(building, f"B{storey}", storey, SPAN)
    floor(building, 2)
    if slab:
        building.slab("podium", sections.box(-3, 0, SPAN + 3, LENGTH), level(2) - 8, 8)
    found = check(building)
    assert stands(found, "A2/T0") == expected
    assert stands(found, "B1/T0") == ({"pass"}, "the bottom of the model")


def test_part_of_a_wall_may_stand_higher_on_a_stem_wall():
    building = tower({"y": (0, 96), "at": [END, 24, 48, 72, 96 - END]})
    stud_wall(building, "high", (0, 96, 48), (0, LENGTH, 48), HEIGHT - 48, at=spaced(96))
    solid(building, "stem", 1, y=(96, LENGTH), height=48, kind="concrete")
    found = check(building)
    assert found.statuses("wall.support", "A1/T0", "stem") == {"pass"}
    assert found.flagged(*RULES) == {}


@pytest.mark.parametrize("pocket", [False, True])
def test_a_girder_that_ends_on_a_wall_loads_it(pocket):
    building = tower({})
    top = 100.0 if pocket else HEIGHT + 7.89
    building.beam("girder", "W8X10", (-120, 84, top), (2, 84, top))
    building.column("column", "HSS4X4X1/4", (-120, 84, 0), top)
    if pocket:
        building.stud("post", "600S162-54", (0, 84, 0), top - 7.89, 90)
    found = check(building)
    (scope,) = found.find("ldm.scope", "A1/T0", "girder")
    assert scope["status"] == "unchecked"
    assert at_foot(wall_of(found, "A1/T0"))[0] == pytest.approx(4 * DEAD + WEIGHT * LENGTH + 0.05, abs=0.01)


def with_top_storey(roof=None, **framing):
    building = tower({})
    wall(building, "A2", 2, **framing)
    wall(building, "B2", 2, SPAN)
    if roof is not None:
        building.slab("roof", sections.box(0, 0, SPAN, LENGTH), level(2) + HEIGHT + roof, **ROOF)
    return building


@pytest.mark.parametrize("roof", [None, 0, 16, 48], ids=["none", "on-the-walls", "on-rafters", "on-trusses"])
def test_a_roof_whose_framing_is_not_modelled_is_assumed(roof):
    """A modelled roof here is a 3.5 in slab on deck, so it weighs 42 psf under its 25 psf of roofing."""
    found = check(with_top_storey(roof))
    assert wall_of(found, "A2/T0")["spread_plf"]["deck" if roof in (0, 16) else "assumed roof"] == {
        "dead": 670 if roof in (0, 16) else 250,
        "live": 200,
    }
    assert wall_of(found, "A2/T0")["ldm_height_in"] == 0
    assert at_foot(wall_of(found, "A1/T0"))[1] == near(4 * LIVE + 0.2 * 16)
    assert any("no roof" in line for line in found.data["assumptions"]) == (roof in (None, 48))


def test_a_parapet_is_no_storey():
    building = with_top_storey()
    stud_wall(building, "parapet", (0, 0, level(3)), (0, LENGTH, level(3)), 42, at=spaced(LENGTH, 16))
    found = check(building)
    assert "assumed roof" in wall_of(found, "A2/T0")["spread_plf"]
    assert found["parapet/T0"]["bearing"] is False
    assert {c["status"] for c in every(found, "ldm.bearing")} == {"pass"}


@pytest.mark.parametrize("height", [42, 96])
def test_a_parapet_on_the_roof_brings_only_its_weight(height):
    building = tower({}, **ROOF)
    wall(building, "parapet", 2, y=(-20, LENGTH + 20), height=height, at=spaced(LENGTH + 40, 16))
    found = check(building)
    assert found["parapet/T0"]["bearing"] is False
    assert found.flagged(*RULES) == {}
    dead, live = at_foot(wall_of(found, "A1/T0"))
    assert live == near(4 * LIVE)
    assert dead - 4 * DEAD - WEIGHT * LENGTH == pytest.approx(10 * height / 12 * 16 / 1000, rel=0.1)


def test_a_partition_over_a_bearing_wall_needs_no_ldm_and_carries_no_roof():
    building = tower({}, psets={"Ecospan_Input": {"LdmHeight": 7.0}})
    wall(building, "partition", 2, y=(-20, LENGTH), height=96, **PARTITION)
    found = check(building)
    assert found["partition/T0"]["bearing"] is False
    assert found.flagged(*RULES) == {}


def test_a_storey_whose_floor_is_missing_leaves_the_loads_under_it_unknown():
    building = with_top_storey()
    for key, x in (("A3", 0), ("B3", SPAN)):
        wall(building, key, 3, x)
    floor(building, 3)
    found = check(building)
    assert load(found, "A1/S3") == (None, None)
    assert found.statuses("ldm.bearing", "A1/S3") == {"unchecked"}
    assert found.statuses("ldm.bearing", "A3/S3") == {"pass"}


@pytest.mark.parametrize("slab", [True, False])
def test_a_roof_on_bar_joists_has_no_ldm(slab):
    building = tower(None, joists=(), slab=False)
    wall(building, "A1", 1, track="600T300-118", **shifted(7))
    for y in JOISTS:
        building.joist(f"K{y}", (0, y, 114.5), (SPAN, y, 114.5), Standard(3, depth=2.5), name="16K3", family="Joist")
    if slab:
        building.slab("roof", sections.box(-3, 0, SPAN + 3, LENGTH), 114.5, 1.5, **ROOF)
    found = check(building)
    assert not [c for c in found.checks if c["rule"].startswith("ldm.")]
    assert found.find("track.construction-load", "K72", "A1/T0")


def test_an_ldm_too_low_fails_only_where_an_offset_load_needs_it():
    low = {"psets": {"Ecospan_Input": {"LdmHeight": 7.0}}}
    found = check(tower({}, studs_at(24, 48, 72, 107, 120, 144, 168), **low))
    assert found.statuses("ldm.section", "A1/T0") == {"fail"}
    assert found.statuses("ldm.section", "B1/T0") == {"pass"}


def test_in_lightweight_concrete_no_strength_passes():
    found = check(tower(shifted(11), {}), settings={"slab": {"unit_weight": 110}})
    for rule in ("ldm.strut", "ldm.tie", "ldm.bearing"):
        assert {c["status"] for c in every(found, rule)} == {"unchecked"}
    assert found.statuses("ldm.seat-pullout", "J1.1", "A1/T0") == {"unchecked"}
    assert at_foot(wall_of(found, "A1/T0"))[1] == near(8 * LIVE)
