"""Straight ducts and pipes through joists, against Design Manual Table 2-4 and hand calculations.

The joists are 16 in deep, and so take 9 in round, 7 in square or 13 by 5 in. Their chords are 1.5 and 2 in high, which
leaves the web from 1.5 to 14 in below the top. The bottom chord starts at x = 21.75.
"""

import math

import pytest
from building import ENCODINGS, FACE, TOP, bay, check, lay, near

from ifc_samples import Standard

RULE = "mep.joist-opening"
SEAT = Standard(face=FACE, bearing=3.5)
MIDDLE = TOP - 7.75


def floor(**details):
    """Joist J1 at y = 72, and J2 at 120."""
    return lay(bay(drop=4.5), SEAT, at=(72, 120), **details)


def through(x=150, z=MIDDLE, skew=0, slope=0, reach=20):
    """The ends of a run through a point of J1."""
    skew, slope = math.radians(skew), math.radians(slope)
    run = math.sin(skew) * math.cos(slope), math.cos(skew) * math.cos(slope), math.sin(slope)
    return [tuple(a + side * reach * b for a, b in zip((x, 72, z), run, strict=True)) for side in (-1, 1)]


def crossings(found):
    return [c for c in found.checks if c["rule"] == RULE]


def only(building, **options):
    (crossing,) = crossings(check(building, **options))
    return crossing


def ducted(*size, building=None, oval=False, psets=None, **where):
    building = building or floor()
    building.duct("D", *through(**where), *size, oval=oval, psets=psets or {})
    return building


@pytest.mark.parametrize("encoding", ENCODINGS.values(), ids=ENCODINGS)
def test_every_shape_in_every_encoding(encoding):
    building = floor()
    expected = {
        "round": ((9,), "round", "pass", 9, 9),
        "big round": ((10,), "round", "fail", 10, 9),
        "square": ((7, 7), "square", "pass", 7, 7),
        "flat": ((12, 5), "rectangular", "pass", 5, 5),
        "wide": ((14, 4), "rectangular", "fail", 14, 13),
        "upright": ((5, 12), "rectangular", "fail", 13, 9),  # By its diagonal.
        "oval": ((9, 6), "oval", "pass", 9, 9),
        "big oval": ((12, 6), "oval", "fail", 6, 5),
    }
    for i, (key, (size, shape, *_)) in enumerate(expected.items()):
        building.duct(key, (40 + 24 * i, 0, MIDDLE), (40 + 24 * i, 192, MIDDLE), *size, oval=shape == "oval")
    building.insulation("wrap", building.pipe("pipe", *through(232), 4.5), 1.5)
    building.duct("skewed", *through(258, skew=30), 8)
    building.duct("beneath", (100, 0, TOP - 22), (100, 192, TOP - 22), 20, 12)
    building.duct("between", (10, 96, MIDDLE), (290, 96, MIDDLE), 24, 12)
    found = check(building, encoding=encoding)
    for key, (size, shape, status, demand, capacity) in expected.items():
        assert (found[key]["shape"], found[key]["width_in"], found[key]["height_in"]) == (shape, size[0], size[-1])
        for joist in ("J1", "J2"):
            (crossing,) = found.find(RULE, joist, key)
            assert (crossing["status"], crossing["demand"], crossing["capacity"]) == (status, near(demand), capacity)
    assert (found["pipe"]["kind"], found["pipe"]["width_in"], found["pipe"]["insulation_in"]) == (
        "pipe",
        4.5,
        near(1.5),
    )
    assert found.find(RULE, "J1", "pipe")[0]["demand"] == near(7.5, 0.04)
    assert found.find(RULE, "J1", "skewed")[0]["demand"] == near(9.81)  # 8 / cos 30 + tan 30.
    assert len(crossings(found)) == 2 * len(expected) + 2


@pytest.mark.parametrize(
    ("depth", "diameter", "side", "rectangle"),
    [(10, 6, 5, (6, 3)), (14, 8, 6, (9, 5)), (18, 10, 8, (13, 6)), (22, 12, 9.5, (12, 8)), (24, 13, 10, (13, 8))],
)
def test_the_table_passes_and_a_size_up_does_not(depth, diameter, side, rectangle):
    building, z = floor(depth=depth), TOP - depth / 2 + 0.25
    for i, size in enumerate([(diameter,), (side, side), rectangle]):
        building.duct(f"fits{i}", *through(50 + 70 * i, z), *size)
        building.duct(f"over{i}", *through(85 + 70 * i, z), *(value + 0.25 for value in size))
    statuses = {c["elements"][1]: c["status"] for c in crossings(check(building))}
    assert statuses == {f"fits{i}": "pass" for i in range(3)} | {f"over{i}": "fail" for i in range(3)}


@pytest.mark.parametrize(
    ("size", "where", "status", "words"),
    [
        ((10,), {}, "fail", "1 in over the opening of 9 in round listed for joists 16 in deep. The largest that"),
        ((7,), {"skew": 30}, "pass", "(7 in round, skewed 30 deg)"),
        ((8, 5), {"skew": -45}, "pass", "8 in wide by 5 in high, skewed 45 deg"),  # 8 x 1.414 + 1 = 12.3.
        ((9, 5), {"skew": 45}, "fail", "13 3/4 in wide"),
        ((13, 5), {"slope": 10}, "fail", "5 1/4 in high"),  # 5 / cos 10 + tan 10.
        ((6,), {"skew": 20, "slope": -15}, "pass", "6 in round, skewed 20 deg, sloping 15 deg"),
        ((12, 5), {"reach": 3}, "pass", "(12 in wide by 5 in high)"),  # Shorter than it is wide.
        ((6,), {"z": TOP - 4.5}, "pass", ""),
        ((6,), {"z": TOP - 4}, "fail", "1/2 in into the top chord. Lower it by 1/2 in"),
        ((6,), {"z": TOP - 11}, "pass", ""),
        ((6,), {"z": TOP - 12}, "fail", "1 in into the bottom chord. Raise it by 1 in"),
        ((20, 12), {"z": TOP - 21}, "fail", "from below. Lower it by 1 in to pass beneath"),
        ((4,), {"slope": 90}, "fail", "cuts the top and bottom chords. Move it 4 1/4 in away"),  # 2 + 2.25.
        ((4,), {"skew": 90}, "fail", "runs within the plane"),
        ((4,), {"x": 12, "z": TOP - 7}, "fail", "end web"),
        ((2,), {"x": 22, "z": TOP - 5}, "pass", ""),
    ],
)
def test_one_duct(size, where, status, words):
    crossing = only(ducted(*size, **where))
    assert (crossing["status"], crossing["elements"]) == (status, ["J1", "D"])
    assert words in crossing["message"]


@pytest.mark.parametrize(
    ("start", "end", "size"),
    [
        ((150, 0, TOP - 20), (150, 192, TOP - 20), 8),  # Touching the underside.
        ((150, 0, TOP + 1), (150, 192, TOP + 1), 2),  # In the slab.
        ((8, 0, TOP - 12), (8, 192, TOP - 12), 4),  # Under the end web.
        ((-6, 0, MIDDLE), (-6, 192, MIDDLE), 4),  # Beyond the tip.
        ((150, 80, MIDDLE), (150, 112, MIDDLE), 12),
        ((150, 76.25, 60), (150, 76.25, 140), 4),  # A riser that touches the bottom chord's toe.
        ((40, 74.5, MIDDLE), (260, 74.5, MIDDLE), 3),  # Between the chords' flanges, clear of the web.
        ((150, 52, TOP - 40), (150, 112, TOP - 10), 4),  # Rising past the joist.
    ],
)
def test_a_service_that_runs_clear_makes_no_check(start, end, size):
    building = floor()
    building.pipe("P", start, end, size)
    assert crossings(check(building)) == []


def test_a_riser_that_only_clips_a_chord():
    building = floor()
    building.pipe("P", (150, 76, 60), (150, 76, 140), 4)  # The top chord's toe is at 73.75, the bottom one's at 74.25.
    crossing = only(building)
    assert crossing["status"] == "fail"
    assert "clips the edge of the bottom chord. Move it 1/4 in away" in crossing["message"]


def test_a_sloping_pipe_is_measured_at_the_chords_edges():
    # At 45 degrees its underside is 1.41 below its centre in the web, and 2.22 lower still at the chord's toe.
    assert only(ducted(2, slope=45, z=TOP - 12))["status"] == "pass"
    assert "bottom chord" in only(ducted(2, slope=45, z=TOP - 12.3))["message"]


INPUT = {"Ecospan_Input": {"InsulationThickness": 1.0}}
PROPERTY = {"Pset_Duct": {"InsulationThickness": 1.0}}


@pytest.mark.parametrize(
    ("wrap", "psets", "setting", "across"),
    [
        (0, None, None, 6.5),
        (1, None, None, 8.5),
        (0, PROPERTY, None, 8.5),
        (0, INPUT, 2, 8.5),
        (0, None, 1, 8.5),
        (1, PROPERTY, 1, 8.5),
        (0, PROPERTY, 2, 10.5),
        (1, None, 2, 10.5),
        (1.5, None, 0.5, 9.5),
    ],
)
def test_insulation_counts_once(wrap, psets, setting, across):
    building = ducted(6.5, psets=psets)
    if wrap:
        building.insulation("wrap", building["D"], wrap)
    found = check(building, settings=setting and {"mep": {"insulation": setting}})
    (crossing,) = crossings(found)
    assert (crossing["elements"], crossing["demand"]) == (["J1", "D"], near(across, 0.04))
    assert crossing["status"] == ("pass" if across < 9 else "fail")
    assert (found["D"]["width_in"], found["D"].get("insulation_in", 0)) == near((6.5, (across - 6.5) / 2))


@pytest.mark.parametrize("drawn", [False, True])
def test_insulation_alone_may_reach_the_joist(drawn):
    building = ducted(20, 10, z=TOP - 21.5)
    assert crossings(check(building)) == []
    if drawn:
        building.insulation("wrap", building["D"], 2)
    crossing = only(building, settings=None if drawn else {"elements": {"*Duct": {"mep": {"insulation": 2}}}})
    assert crossing["elements"] == ["J1", "D"]
    assert "24 in wide by 14 in high with its 2 in of insulation" in crossing["message"]
    assert "Lower it by 1 1/2 in" in crossing["message"]


def test_ducts_in_a_file_of_their_own():
    building = ducted(10)
    found = check(building.only(set(building.elements) - {"D"}), building.only(["D"]))
    assert found.statuses(RULE, "J1", "D") == {"fail"}


@pytest.mark.parametrize(("x", "status"), [(60, None), (150, "pass"), (190, "fail"), (280, None)])
def test_the_envelope_follows_a_sloping_joist(x, status):
    building = bay()
    building.joist("J1", (0, 72, TOP + 15), (300, 72, TOP - 15), SEAT)
    building.pipe("P", *through(x, TOP - 10 if x == 60 else TOP - 6), 4)
    assert [c["status"] for c in crossings(check(building))] == ([status] if status else [])


def test_a_level_duct_is_askew_in_a_sloping_joist():
    building = bay()
    building.joist("J1", (0, 72, TOP + 15), (300, 72, TOP - 15), SEAT)
    crossing = only(ducted(12, 4.5, building=building))
    assert (crossing["status"], crossing["demand"]) == ("fail", near(5.67))  # 4.5 cos a + 12 sin a, with tan a = 0.1.


@pytest.mark.parametrize("kind", ["box_joist", "line_joist"])
def test_early_joists_get_assumed_chords(kind):
    building = bay()
    getattr(building, kind)("J1", (0, 72, TOP), (300, 72, TOP))
    for x, (z, size) in enumerate([(11.5, 6), (12, 6), (4, 6), (8, 10), (19, 6)], 1):
        building.duct(f"D{x}", *through(40 * x, TOP - z), size)
    found = {c["elements"][1]: c["status"] for c in crossings(check(building))}
    assert found == {"D1": "pass", "D2": "fail", "D3": "fail", "D4": "fail"}


def test_a_line_of_unknown_depth_cannot_pass():
    building = bay()
    building.line_joist("J1", (0, 72, TOP), (300, 72, TOP), name="Bar Joist")
    crossing = only(ducted(4, building=building))
    assert crossing["status"] == "unchecked"
    assert "depth is not known" in crossing["message"]


def test_other_series_fail_only_on_the_chords():
    """At 12 in high in 16, the diagonals of even a 48 in panel are only 12 in apart."""
    assert only(ducted(11, 12, building=floor(name="16K3")))["status"] == "pass"
    assert only(ducted(20, 12, building=floor(name="16K3")))["status"] == "unchecked"
    assert only(ducted(20, 13, building=floor(name="16K3")))["status"] == "fail"
    assert only(ducted(4, building=floor(name="16K3"), x=12, z=TOP - 7))["status"] == "unchecked"
    converted = {"joists": {"convert_other_series": True}}
    assert only(ducted(20, 12, building=floor(name="16K3")), settings=converted)["status"] == "fail"


@pytest.mark.parametrize(("width", "height", "status"), [(15, 24, "pass"), (30, 24, "unchecked"), (30, 25, "fail")])
def test_a_joist_girder_is_another_series(width, height, status):
    building = lay(bay(drop=4.5), SEAT, at=(168,))
    building.joist_girder("G", (0, 72, TOP), (300, 72, TOP), SEAT)  # 32 in deep, with 4 in chords.
    crossing = only(ducted(width, height, building=building, z=TOP - 16))
    assert (crossing["elements"], crossing["status"]) == (["G", "D"], status)
