"""Finding wall lines among studs, tracks and headers."""

import pytest
from building import check, near
from stud_building import (
    DEAD,
    END,
    HEIGHT,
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

from ifc_samples import Building, Encoding, Standard, sections, spaced, stud_wall
from ifc_samples.building import LIGHT_GAUGE

PARTITION = {"stud": "362S125-33", "track": "362T125-33"}
SHEET = 0.0713  # Of a 68 mil track.


def places(found, key):
    return [stud["x_in"] for stud in wall_of(found, key)["studs"]]


def cross_wall(building, key, storey, y, x=(3.0, 99.0), height=HEIGHT, **framing):
    """A wall that runs along the joists, from wall A."""
    at = spaced(x[1] - x[0], stud=framing.get("stud", "600S162-54"))
    return stud_wall(building, key, (x[0], y, level(storey)), (x[1], y, level(storey)), height, at=at, **framing)


@pytest.mark.parametrize("start", [3.0, 0.0, -3.0], ids=["butting", "to-the-centre", "through"])
@pytest.mark.parametrize("framing", [{}, PARTITION], ids=["alike", "partition"])
def test_the_end_stud_of_a_wall_at_a_tee_does_not_hold_up_the_other_walls_track(start, framing):
    building = tower(shifted(12))
    cross_wall(building, "tee", 1, 72, (start, 99), **framing)
    found = check(building)
    assert found.end("J1.1", "A1/T0")["stud_offset_in"] == near(12)
    assert found.statuses("track.construction-load", "J1.1", "A1/T0") == {"fail"}
    assert at_foot(wall_of(found, "A1/T0")) == floors_and_walls(1)
    assert found["tee/T0"]["bearing"] is False


def test_a_light_backing_stud_is_no_support():
    building = tower(shifted(12))
    building.stud("backing", "362S125-33", (2.375, 72, SHEET), HEIGHT - 2 * SHEET)
    found = check(building)
    assert found.statuses("track.construction-load", "J1.1", "A1/T0") == {"fail"}
    assert found.statuses("ldm.wall", "A1/T0") == {"pass"}


def test_a_corner_of_three_studs_is_one_post_that_bears_on_no_more_than_their_outlines():
    building = tower({})
    building.stud("turned", "600S162-54", (2.1875, 1.625 + 3, SHEET), HEIGHT - 2 * SHEET)
    found = check(building)
    assert len(places(found, "A1/T0")) == 9
    (bearing,) = found.find("ldm.bearing", "A1/S0")
    assert bearing["capacity"] == pytest.approx(0.65 * 0.85 * 3 * 2 * 1.625 * 6, rel=0.001)


@pytest.mark.parametrize("height", [HEIGHT, HEIGHT + 4.5], ids=["level", "up-to-the-slab"])
def test_a_corner_that_laps_the_other_way_on_the_next_storey_stands_on_the_end_wall(height):
    deep = {"stud": "800S162-54", "track": "800T200-68"}
    building = tower({"y": (8, LENGTH), "at": [END, *range(16, 180, 24), 184 - END]}, {})
    cross_wall(building, "end1", 1, 4, (-END, 99), height, **deep)
    cross_wall(building, "end2", 2, 4, (3, 99), height, **deep)
    found = check(building)
    assert found.flagged(*RULES) == {}
    assert at_foot(wall_of(found, "A1/T0"))[1] + at_foot(wall_of(found, "end1/T0"))[1] >= 8 * LIVE - 0.02


@pytest.mark.parametrize(("splice", "flagged"), [(70, True), (94, False), (68, False)])
def test_a_splice_counts_only_in_the_bay_where_a_joist_bears(splice, flagged):
    found = check(tower(shifted(-4) | {"track": "600T300-97", "splices": [splice]}))
    assert wall_of(found, "A1/T0") is wall_of(found, "A1/T1")
    assert found.flagged(*RULES) == ({("track.splice", "J1.1"): "warning"} if flagged else {})


def test_panels_that_meet_are_one_wall():
    building = tower(None)
    wall(building, "P", 1, y=(0, 95.875))
    wall(building, "Q", 1, y=(96, LENGTH))
    found = check(building)
    assert wall_of(found, "P/T0") is wall_of(found, "Q/T0")
    assert len(places(found, "P/T0")) == 9
    assert found.flagged(*RULES) == {}


@pytest.mark.parametrize("pair", ["doubled", "back_to_back"])
def test_a_pair_of_studs_acts_as_one(pair):
    found = check(tower({pair: [3]}, {pair: [3]}), settings=NEAREST)
    assert places(found, "A1/T0")[3] == near(72)
    assert load(found, "A1/S3") == load(found, "A1/S3b") == about(DEAD + 24 * WEIGHT, LIVE)
    (bearing,) = found.find("ldm.bearing", "A1/S3") + found.find("ldm.bearing", "A1/S3b")
    assert bearing["capacity"] == pytest.approx(0.65 * 0.85 * 3 * 3.25 * 6, rel=0.001)
    assert found.flagged(*RULES) == {}
    assert not every(found, "ldm.shear")


def test_a_jack_stud_gives_its_king_no_more_bearing_on_the_ldm():
    building = tower({})
    building.stud("jack", "600S162-54", (0, 73.625, SHEET), 84, 90)
    (bearing,) = check(building).find("ldm.bearing", "A1/S3")
    assert bearing["capacity"] == pytest.approx(0.65 * 0.85 * 3 * 1.625 * 6, rel=0.001)


@pytest.mark.parametrize("doubled", ["stud", "wall"])
def test_framing_that_is_exported_twice_counts_once(doubled):
    building = tower({}, shifted(11))
    once = check(building)
    if doubled == "stud":
        building.stud("copy/S3", "600S162-54", (0, 72, SHEET), HEIGHT - 2 * SHEET, 90)
    else:
        wall(building, "copy", 1)
        wall(building, "copy2", 2, **shifted(11))
    twice = check(building)
    assert twice["copy/S3"]["bearing"] is True
    for key in ("A1/T0", "A2/T0"):
        loads = [[stud["dead_kip"] for stud in wall_of(found, key)["studs"]] for found in (once, twice)]
        assert loads[0] == loads[1]
    for rule in ("ldm.bearing", "ldm.strut", "track.construction-load"):
        ratios = [sorted(c.get("ratio") or 0 for c in every(found, rule)) for found in (once, twice)]
        assert ratios[0] == ratios[1]


OPENING = (48 + END, 96 - END)


@pytest.mark.parametrize("opening", [{"doors": [OPENING]}, {"windows": [(*OPENING, 30, 84)]}], ids=["door", "window"])
def test_a_cripple_loads_its_header_and_that_its_jambs(opening):
    found = check(tower(opening), settings=NEAREST)
    assert [stud.get("cripple", False) for stud in wall_of(found, "A1/T0")["studs"]] == [i == 3 for i in range(9)]
    assert load(found, "A1/S2") == load(found, "A1/S4") == about(DEAD / 2 + 36 * WEIGHT, LIVE / 2)
    assert at_foot(wall_of(found, "A1/T0")) == floors_and_walls(1)
    (header,) = every(found, "header.flexure")
    assert (header["status"], set(header["elements"])) == ("pass", {"A1/H0a", "A1/H0b"})
    assert load(found, "A1/H0a") == about(DEAD + 24 * WEIGHT, LIVE)
    assert found.flagged(*RULES) == {}


@pytest.mark.parametrize("gap", [0, 1.25, 3, 5])
def test_a_header_just_under_the_track_is_a_support(gap):
    found = check(tower({"doors": [(*OPENING, HEIGHT - 8 - 2 * SHEET - gap)]}))
    assert found.flagged(*RULES) == {}
    assert len(every(found, "header.flexure")) == 1
    assert at_foot(wall_of(found, "A1/T0")) == floors_and_walls(1)
    assert bool(found.find("track.construction-load", "J1.1", "A1/T0")) == (gap > 4)


def test_cripples_with_no_header_under_them_are_not_passed_over():
    building = tower({"doors": [OPENING]})
    for side in "ab":
        building.remove(f"A1/H0{side}")
    (opening,) = every(check(building), "wall.opening")
    assert opening["status"] == "fail" and "no header" in opening["message"]


def test_the_piers_between_wide_headers_are_still_checked():
    head = HEIGHT - 8 - 2 * SHEET
    found = check(tower({"at": [END, 108, 132, LENGTH - END], "doors": [(12, 100, head), (131, 180, head)]}, {}))
    assert found.find("ldm.joist-offset", "J1.2", "A1/T0")
    assert found.find("ldm.wall", "A1/T0")


@pytest.mark.parametrize(("framing", "demand"), [(studs_at(24, 48, 72, 104, 120, 144, 168), 32), (PARTITION, 6)])
def test_studs_too_far_apart_or_too_shallow_fail(framing, demand):
    (found,) = check(tower(framing)).find("ldm.wall", "A1/T0")
    assert (found["status"], found["demand"]) == ("fail", demand)


def test_one_shallow_stud_among_deep_ones_fails():
    building = tower({})
    building.remove("A1/S3")
    building.stud("thin", "362S162-54", (0, 72, SHEET), HEIGHT - 2 * SHEET, 90)
    assert check(building).statuses("ldm.wall", "A1/T0") == {"fail"}


def test_partitions_carry_nothing_and_are_not_checked():
    building = tower({}, {})
    for storey in (1, 2):
        wall(building, f"across{storey}", storey, 120, height=96, **PARTITION)
        cross_wall(building, f"along{storey}", storey, 96, (3, 237), HEIGHT + 4.5)
    found = check(building)
    assert len(found.data["walls"]) == 4
    assert not any(found[f"{key}/T0"]["bearing"] for key in ("across1", "across2", "along1", "along2"))
    assert found.flagged(*RULES) == {}
    assert at_foot(wall_of(found, "A1/T0")) == floors_and_walls(2)


def test_a_partition_in_line_with_a_bearing_wall_is_another_wall():
    building = tower({})
    wall(building, "partition", 1, y=(LENGTH, 3 * LENGTH), **PARTITION)
    found = check(building)
    assert wall_of(found, "A1/T0")["length_in"] == near(LENGTH)
    assert found.flagged(*RULES) == {}


@pytest.mark.parametrize("short", [0.75, 2 - SHEET, -0.5])
def test_studs_drawn_a_little_short_or_long_are_still_under_their_track(short):
    building = tower({})
    for i, y in enumerate(spaced(LENGTH)):
        building.remove(f"A1/S{i}")
        building.stud(f"S{i}", "600S162-54", (0, y, 0), HEIGHT - SHEET - short, 90)
    found = check(building)
    assert wall_of(found, "A1/T0")["assumed_spacing_in"] is None
    assert found.flagged(*RULES) == {}


def test_bracing_and_blocking_are_neither_studs_nor_headers():
    building = tower(shifted(12))
    building.beam("brace", "600S162-54", (0, 2, 8), (0, 190, HEIGHT - 1), **LIGHT_GAUGE)
    building.beam("strap", sections.rectangle(0.06, 4), (2.9, 190, 8), (2.9, 2, HEIGHT), name="Strap", **LIGHT_GAUGE)
    building.track("blocking", "600T200-68", (0, 13, 56), (0, 35, 56))
    found = check(building)
    assert [found.statuses("track.construction-load", f"J1.{i}", "A1/T0") for i in range(4)] == [{"fail"}] * 4
    assert not every(found, "ldm.scope")


@pytest.mark.parametrize("post", ["HSS4X4X1/4", "600S162-54"])
def test_a_post_two_storeys_high_does_not_hide_the_wall_below(post):
    building = tower({}, {})
    add = building.column if post.startswith("HSS") else building.stud
    add("post", post, (0, 84, 0), level(2) + HEIGHT - SHEET, 90)
    found = check(building)
    assert found.statuses("track.construction-load", "J1.1", "A1/T0") == {"pass"}
    assert wall_of(found, "A2/T0")["stands_on"] == "a stud wall and the bottom of the model"
    assert found.flagged(*RULES) == {}


def test_a_column_in_a_wall_bears_over_its_own_outline():
    building = tower({})
    building.remove("A1/S3")
    building.column("post", "HSS4X4X1/4", (0, 72, 0), HEIGHT - SHEET)
    found = check(building)
    (bearing,) = found.find("ldm.bearing", "post")
    assert bearing["capacity"] == pytest.approx(0.65 * 0.85 * 3 * 4 * 4, rel=0.001)
    assert found.flagged(*RULES) == {}


def steel_ldm(building, kind):
    """Wall A1, with its top made up to the seats by a steel member."""
    ends = (0, 0, HEIGHT), (0, LENGTH, HEIGHT)
    if kind == "angle":
        wall(building, "A1", 1, height=HEIGHT - 0.375, **shifted(12))
        building.beam("ldm", sections.angle(6.5, -4, 0.375, -3.25), *ends, name="L6X4X3/8")
    elif kind == "built-up":
        wall(building, "A1", 1, height=HEIGHT - 6 - SHEET, **shifted(12))
        building.track("ldm", "600T200-68", *ends)
        for x in (-2.1875, 2.1875):
            building.beam(f"web{x}", "600S162-54", (x, 0, HEIGHT - SHEET), (x, LENGTH, HEIGHT - SHEET), **LIGHT_GAUGE)
    else:
        building.beam("ldm", "HSS4X6X1/4", *ends)
        if kind in ("solid", "in-solid"):
            solid(building, "A1/T0", 1, height=HEIGHT - 4 if kind == "solid" else level(2))
        else:
            wall(building, "A1", 1, height=HEIGHT - 4, **shifted(12))


@pytest.mark.parametrize("naming", ["plain", "none"])
@pytest.mark.parametrize("kind", ["tube", "angle", "built-up", "solid", "in-solid"])
def test_a_steel_ldm_takes_the_place_of_track_and_concrete(kind, naming):
    building = tower(None, {})
    steel_ldm(building, kind)
    found = check(building, encoding=Encoding(naming=naming))
    lower = wall_of(found, "A1/T0")
    assert lower is wall_of(found, "ldm") and lower["ldm_height_in"] == 0
    assert at_foot(lower) == floors_and_walls(2)
    assert {load["mechanism"] for load in lower["loads"]} == {"header"}
    if kind == "built-up":  # Its two C sections span from stud to stud.
        assert [one["status"] for one in every(found, "header.flexure")] == ["pass"] * 9
        assert load(found, "web2.1875") == floors_and_walls(2, 1)
    else:
        (scope,) = every(found, "ldm.scope")
        assert scope["status"] == "unchecked" and "ldm" in scope["elements"]
        assert (scope["reported"]["dead_kip"], scope["reported"]["live_kip"]) == floors_and_walls(2, 1)
    assert not [c for c in found.checks if c["rule"].startswith("track") and {"ldm", "A1/T0"} & set(c["elements"])]
    assert found.flagged(*RULES) == {}


@pytest.mark.parametrize("size", ["W8X31", "W18X35"])
@pytest.mark.parametrize("infill", ["framed", "solid"])
def test_a_girder_on_columns_is_no_ldm_for_the_wall_that_fills_in_under_it(size, infill):
    building = tower({}, None)
    top = level(2) + HEIGHT
    building.beam("girder", size, (0, 0, top), (0, LENGTH, top))
    for y in (0, LENGTH):
        building.column(f"column{y}", "HSS6X6X1/4", (0, y, level(2)), HEIGHT)
    if infill == "framed":
        wall(building, "infill", 2, y=(3, LENGTH - 3), height=HEIGHT - sections.WIDE_FLANGES[size][0], **PARTITION)
    else:
        solid(building, "infill/T0", 2, y=(3, LENGTH - 3), height=HEIGHT + 4.5, thickness=3.625)
    assert check(building)["infill/T0"]["bearing"] is False


def test_a_raked_wall_follows_its_track():
    building = Building()
    for key, x in (("A", 0), ("B", SPAN)):
        building.track(f"{key}/T0", "600T200-68", (x, 0, 100), (x, LENGTH, 116))
        for i, y in enumerate(spaced(LENGTH)):
            building.stud(f"{key}/S{i}", "600S162-54", (x, y, 0), 100 + y / 12 - 0.15, 90)
    floor(building, 1, joists=(), slab=False)
    for y in (24, 72, 120, 168):
        building.box_joist(f"J{y}", (0, y, 104.5 + y / 12), (SPAN, y, 104.5 + y / 12))
    found = check(building)
    assert len(places(found, "A/T0")) == 9
    assert [load["offset_in"] for load in wall_of(found, "A/T0")["loads"]] == [near(0, 0.1)] * 4
    assert found.flagged(*RULES) == {}


def test_jack_studs_of_two_walls_in_line_are_not_a_third_wall_under_their_cripples():
    building = tower({"doors": [(120 + END, 168 - END)]})
    wall(building, "next", 1, y=(204, 396), doors=[(24 + END, 72 - END)])
    for y in (121.625, 166.375, 229.625, 274.375):
        building.stud(f"jack{y}", "600S162-54", (0, y, SHEET), 84 - SHEET, 90)
    found = check(building)
    assert len(found.data["walls"]) == 2
    assert at_foot(wall_of(found, "A1/T0")) == floors_and_walls(1)
    assert found.flagged(*RULES) == {}


def test_a_pour_stop_is_no_steel_ldm():
    building = tower(shifted(12))
    building.beam(
        "edge", sections.angle(2, 8, 0.25, -3), (0, 0, HEIGHT + 8), (0, LENGTH, HEIGHT + 8), name="Bent plate"
    )
    found = check(building)
    assert not every(found, "ldm.scope")
    assert found.statuses("track.construction-load", "J1.1", "A1/T0") == {"fail"}


def test_offsets_on_a_skewed_wall_run_along_it():
    building = tower(None)
    stud_wall(building, "A1", (-48, -8, 0), (96, 184, 0), HEIGHT, at=spaced(240, 24, 16))
    for i, y in enumerate((24, 72, 120, 168)):
        building.remove(f"J1.{i}")
        building.box_joist(f"J{y}", (0.75 * y - 42, y, 116.5), (SPAN, y, 116.5))
    loads = wall_of(check(building), "A1/T0")["loads"]
    assert [load["offset_in"] for load in loads] == near([0, 12, 0, 12], 0.1)


@pytest.mark.parametrize(("size", "status"), [("600", "pass"), ("800", "pass"), ("1000", "warning")])
def test_a_seat_loads_a_deep_wall_off_its_centre(size, status):
    """The reaction acts 3.6 in from the face, which is 0.6, 0.4 and 1.4 in from these walls' centres."""
    building = tower({"stud": f"{size}S162-54", "track": f"{size}T200-68"}, joists=())
    building.joist("J", (0, 72, 116.5), (SPAN, 72, 116.5), Standard(int(size) / 200), Standard(3))
    assert check(building).statuses("seat.eccentricity", "J", "A1/T0") == {status}
