"""Framed walls and services, measured by ifcopenshell's kernel and held against hand dimensions."""

from itertools import combinations

import ifcopenshell
import ifcopenshell.geom
import ifcopenshell.util.placement
import numpy as np
import pytest
from building import ENCODINGS

from ifc_samples import Building, spaced, stud_wall, to_step

SHEET = 0.0713  # Of a 68 mil track.


def measured(building):
    """Each element's vertices, in inches."""
    model, settings = ifcopenshell.file.from_string(to_step(building)), ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    shapes = {k: ifcopenshell.geom.create_shape(settings, model.by_guid(e.guid)) for k, e in building.elements.items()}
    return {key: np.reshape(shape.geometry.verts, (-1, 3)) / 0.0254 for key, shape in shapes.items()}


def extent(points, axis):
    return pytest.approx((points[:, axis].min(), points[:, axis].max()), abs=1e-3)


def framed(end=(240, 0, 0), **options):
    building = Building()
    keys = stud_wall(building, "w", (0, 0, 0), end, 112, at=spaced(240), **options)
    assert keys == list(building.elements)
    return building


def test_spacing_adds_end_studs_and_drops_those_that_would_clash_with_them():
    assert spaced(60, 16, 11) == [0.8125, 11, 27, 43, 59.1875]
    assert spaced(48, 24, -4, "600S300-97") == [1.5, 20, 46.5]


def test_studs_stand_between_tracks_that_meet_at_the_splices():
    found = measured(framed(splices=[100]))
    assert [extent(found["w/S2"], i) for i in range(3)] == [(47.1875, 48.8125), (-3, 3), (SHEET, 112 - SHEET)]
    assert [extent(found[f"w/T{i}"], 0) for i in range(2)] == [(0, 100), (100, 240)]
    assert [extent(found[key], 2) for key in ("w/T0", "w/B0")] == [(110, 112), (0, 2)]
    assert extent(measured(framed(bottom_track=False))["w/S2"], 2) == (0, 112 - SHEET)


def test_pairs_meet_at_their_toes_or_at_their_webs():
    found = measured(framed(doubled=[1], back_to_back=[2]))
    for key, web in (("S1", 22.375), ("S1b", 25.625), ("S2", 48), ("S2b", 48)):
        points = found[f"w/{key}"]
        inner_corners = points[np.abs(np.abs(points[:, 1]) - (3 - 0.0566)) < 1e-3]
        assert np.abs(inner_corners[:, 0] - web).min() == pytest.approx(0.0566, abs=1e-3)
        ends = points[np.abs(points[:, 0] - web) < 1e-3]
        assert np.abs(ends[:, 1]) == pytest.approx(3), "a lip, and not the web, is at this face"


def test_openings_are_clear_and_framed():
    found = measured(framed(doors=[(30, 71)], windows=[(120.8125, 166.375, 30, 80)], doubled=[7]))
    assert [extent(found[f"w/J0{side}"], 0) for side in "ab"] == [(28.375, 30), (71, 72.625)]
    assert not {"w/S3", "w/J1a", "w/J1b", "w/S2c"} & found.keys()
    assert [extent(found[f"w/B{i}"], 0) for i in range(2)] == [(0, 30), (71, 240)]
    assert [extent(found[f"w/H0{side}"], 1) for side in "ab"] == [(-3, -1.375), (1.375, 3)]
    assert extent(found["w/H0a"], 2) == (84 + SHEET, 92 + SHEET)
    assert extent(found["w/S2"], 2) == (92 + 2 * SHEET, 112 - SHEET)
    assert extent(found["w/S6c"], 2) == (SHEET, 30 - SHEET)
    boxes = {key: (points.min(axis=0), points.max(axis=0)) for key, points in found.items()}
    solid = [box for key, box in boxes.items() if key[2] in "SJ" or (key[2] == "H" and key[-1] in "ab")]
    holes = [((30, -3, 0), (71, 3, 84)), ((120.8125, -3, 30), (166.375, 3, 80))]
    pairs = [*combinations(solid, 2), *((hole, box) for hole in holes for box in boxes.values())]
    assert max((np.minimum(a[1], b[1]) - np.maximum(a[0], b[0])).min() for a, b in pairs) < 1e-3


def test_a_header_must_fit_under_the_track():
    with pytest.raises(ValueError, match="too low"):
        framed(doors=[(30, 70, 108)])


def test_a_merged_wall_holds_the_same_solids():
    building = framed((144, 192, 0), doors=[(30, 70)])
    loose = np.vstack(list(measured(building).values()))
    assert building.merged("wall", list(building.elements)).ifc_class == "IfcWall"
    (merged,) = measured(building).values()
    apart = np.linalg.norm(loose[:, None] - merged, axis=2)
    assert max(apart.min(axis=0).max(), apart.min(axis=1).max()) < 1e-3


@pytest.mark.parametrize(("size", "oval"), [((14, 6), True), ((6, 14), True), ((14, 6), False)])
def test_insulation_adds_its_thickness_all_round(size, oval):
    building = Building()
    building.insulation("wrap", building.duct("duct", (0, 0, 0), (96, 0, 0), *size, oval=oval), 1.5)
    found = measured(building)
    assert np.ptp(found["duct"], axis=0) == pytest.approx((96, *size))
    assert np.ptp(found["wrap"], axis=0) == pytest.approx((96, size[0] + 3, size[1] + 3), abs=0.03)
    area = 8 * 6 + np.pi * 9 if oval else 14 * 6
    assert building["duct"].shape.prisms[0].section.area == pytest.approx(area, rel=0.005)


@pytest.mark.parametrize("encoding", ENCODINGS.values(), ids=ENCODINGS)
def test_wraps_know_their_pipes_and_grid_lines_keep_their_places(encoding):
    building = Building()
    building.insulation("wrap", building.pipe("pipe", (0, 0, 0), (96, 0, 0), 2), 1)
    building.grid("grid", {"1": 10, "2": 200}, {"A": 0, "B": 100}, overrun=20)
    model = ifcopenshell.file.from_string(to_step(building, encoding))
    (covers,) = model.by_type("IfcRelCoversBldgElements")
    assert [wrap.GlobalId for wrap in covers.RelatedCoverings] == [building["wrap"].guid]
    assert covers.RelatingBuildingElement.GlobalId == building["pipe"].guid
    (grid,) = model.by_type("IfcGrid")
    assert [[axis.AxisTag for axis in axes] for axes in (grid.UAxes, grid.VAxes)] == [["1", "2"], ["A", "B"]]
    matrix = ifcopenshell.util.placement.get_local_placement(grid.ObjectPlacement)
    inch = {"in": 1, "ft": 1 / 12, "mm": 25.4, "m": 0.0254}[encoding.unit]
    for point, y in zip(grid.UAxes[1].AxisCurve.Points, (-20, 120), strict=True):
        assert (matrix @ (*point.Coordinates, 0, 1))[:3] / inch == pytest.approx(encoding.world((200, y, 0)), abs=1e-3)
