"""Cold-formed sections, against the SSMA catalogue and their own outlines."""

import math

import pytest
from shapely import LineString

from ecospan_bim.calc.sections.cold_formed import find_cold_formed, measured_cold_formed, standard_tracks


@pytest.mark.parametrize(
    ("name", "area", "inertia"),
    [("600S162-54", 0.556, 0.180), ("362S162-33", 0.262, 0.099), ("362T125-33", 0.212, 0.030)],
)
def test_catalogue_properties(name, area, inertia):
    section = find_cold_formed(name)
    assert (section.area, section.inertia) == pytest.approx((area, inertia), abs=0.001)


@pytest.mark.parametrize("name", ["600T200-97", "362T125-33", "1200T300-118", "150U050-54"])
def test_against_the_outline(name):
    section = find_cold_formed(name)
    t, r = section.thickness, section.radius + section.thickness / 2
    angles = [math.pi / 2 * step / 32 for step in range(33)]
    half = [(t / 2 + r - r * math.cos(a), section.outside_depth / 2 - t / 2 - r + r * math.sin(a)) for a in angles]
    half.append((section.flange, half[-1][1]))
    outline = LineString([(x, -y) for x, y in reversed(half)] + half).buffer(t / 2, cap_style="flat")
    assert (section.area, section.xbar) == pytest.approx((outline.area, outline.centroid.x), rel=0.003)


@pytest.mark.parametrize(
    ("text", "name", "fy"),
    [
        ("Track:600T250-97:1234", "600T250-97", 50),
        ("600 t 200 - 68 mil", "600T200-68", 50),
        ("362S162-43", "362S162-43", 33),
        ("1000S250_118", "1000S250-118", 50),
        ("600T250-97 (33 ksi)", "600T250-97 (33 ksi)", 33),
        ("600T250-97(33)", "600T250-97 (33 ksi)", 33),
        ("600T250-97, Fy = 40 ksi", "600T250-97 (40 ksi)", 40),
        ("600T250-97 (37ksi)", "600T250-97 (37 ksi)", 37),
        ("600S162-43-50ksi", "600S162-43 (50 ksi)", 50),
        ("600S162-54 (12)", "600S162-54", 50),
    ],
)
def test_designators(text, name, fy):
    section = find_cold_formed(text)
    assert (section.name, section.fy) == (name, fy)
    assert find_cold_formed(section.name) == section


def test_eighths_and_lips():
    section = find_cold_formed("362S137-33")
    assert (section.kind, section.depth, section.flange, section.lip) == ("stud", 3.625, 1.375, 0.375)


@pytest.mark.parametrize("text", ["", "W12X26", "600T200-55", "600T200", "9900T200-54", "600T000-54", "600T200-540"])
def test_other_names_are_no_designators(text):
    assert find_cold_formed(text) is None


@pytest.mark.parametrize(
    ("measures", "name"),
    [
        (("track", 6, 2, 0.1017), "600T200-97"),
        (("track", 6.2034, 2, 0.1017), "600T200-97"),
        (("track", 6.356, 2.49, 0.097), "600T250-97"),
        (("track", 3.77, 1.25, 0.0346), "362T125-33"),
        (("stud", 6, 1.625, 0.0598), "600S162-54"),
        (("stud", 6, 1.7, 0.0566), "600S162-54"),
        (("stud", 6, 1.625, 0.085), None),
        (("stud", math.nan, 1.625, 0.0566), None),
        (("angle", 6, 1.625, 0.0566), None),
    ],
)
def test_measured(measures, name):
    section = measured_cold_formed(*measures)
    assert (section and section.name) == name


def test_standard_tracks_run_from_light_to_heavy():
    names = [track.name for track in standard_tracks(6)]
    assert (len(names), names[0], names[-1]) == (30, "600T125-33", "600T300-118")
