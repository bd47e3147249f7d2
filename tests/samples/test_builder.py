"""The builder is held against ifcopenshell, so that a model test that fails points at the checker."""

from pathlib import Path

import ifcopenshell
import ifcopenshell.geom
import ifcopenshell.util.element
import ifcopenshell.util.geolocation
import ifcopenshell.validate
import numpy as np
import pytest
from building import ENCODINGS

import ifc_samples
from ifc_samples import Building, Encoding, Flush, MapConversion, Standard, faces, sections, steel_floor, to_step
from ifc_samples.framing import spaced, stud_wall
from ifc_samples.geometry import Frame, Prism

every_encoding = pytest.mark.parametrize("encoding", ENCODINGS.values(), ids=ENCODINGS)


def one_of_each():
    b = Building("Café d'été #1")
    b.storey("Level 2", 120)
    given = {"Ecospan_Input": {"LiveLoad": 100, "Role": "joist", "Tested": True}}
    b.joist("joist", (0, 0, 120), (70, 20, 126), Flush(3), Standard(3, extension=12), psets=given, type_psets=given)
    b.line_joist("line", (0, 96, 120), (200, 96, 120))
    b.beam("girder", "W18X35", (0, 0, 120), (0, 200, 130))
    b.beam("tube", "HSS8X6X3/8", (50, 0, 120), (50, 200, 120))
    b.curved_beam("curve", "W12X26", (0, 0, 120), 300, 10, 15)
    b.stud("stud", "600S162-54", (10, 20, 0), 96, turn=30)
    b.track("track", "600T200-97", (0, 20, 0), (96, 20, 0), bottom=True)
    b.assembly("panel", ["stud", "track"], name="Panel")
    wall = b.wall("wall", "icf", (0, -50, 0), (200, -50, 0), 120, 11)
    b.opening("window", wall, sections.box(40, -60, 76, -40), 36, 84)
    b.slab("slab", sections.box(0, 0, 200, 100), 120, holes=[sections.box(x, 20, x + 20, 40) for x in (20, 60)])
    b.duct("round", (0, 0, 110), (90, 90, 112), 8)
    b.duct("riser", (9, 9, 110), (9, 9, 0), 12, 6)
    b.insulation("wrap", b.duct("oval", (0, 30, 100), (90, 60, 100), 14, 6, oval=True), 1.5)
    b.insulation("lagging", b.pipe("pipe", (40, 40, 0), (40, 40, 130), 2.375), 1)
    b.merged("framed", stud_wall(b, "w", (0, 300, 0), (48, 336, 0), 112, at=spaced(60), windows=[(10, 40, 30, 80)]))
    b.grid("Grid", {"1": 0, "2": 200}, {"A": 0, "B": 100})
    b.space("Corridor", sections.box(0, 0, 60, 200), 123.5)
    return b


def meshed(product):
    """The vertices in world inches and the volume, by ifcopenshell's kernel."""
    if not product.Representation:
        parts = [meshed(part) for part in ifcopenshell.util.element.get_parts(product)]
        return np.vstack([points for points, _ in parts]), sum(volume for _, volume in parts)
    shape = ifcopenshell.geom.create_shape(ifcopenshell.geom.settings(), product)
    points = np.reshape(shape.geometry.verts, (-1, 3))
    matrix = np.reshape(shape.transformation.matrix, (4, 4)).T
    volume = abs(np.linalg.det(points[np.reshape(shape.geometry.faces, (-1, 3))]).sum()) / 6
    return (points @ matrix[:3, :3].T + matrix[:3, 3]) / 0.0254, volume / 0.0254**3


@every_encoding
def test_files_are_valid(encoding, tmp_path):
    log = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(str(ifc_samples.write(one_of_each(), tmp_path / "model.ifc", encoding)), log)
    assert log.statements == []


@every_encoding
def test_every_encoding_meshes_to_the_solids_described(encoding):
    building = one_of_each()
    model = ifcopenshell.file.from_string(to_step(building, encoding))
    for element in [*building.elements.values(), *building["panel"].parts]:
        if not (element.shape and element.shape.prisms):
            continue
        prisms = element.shape.prisms
        corners = np.array([encoding.world(element.frame.point(*v)) for p in prisms for v in faces.vertices(p)])
        points, volume = meshed(model.by_guid(element.guid))
        window = 36 * 48 * 11 if element.openings else 0
        assert volume == pytest.approx(sum(p.section.area * p.length for p in prisms) - window, rel=1e-4), element.key
        assert np.linalg.norm(corners[:, None] - points, axis=2).min(axis=1).max() < 0.002, element.key


@pytest.mark.parametrize("name", ["W18X35", "HSS8X6X3/8", "362S162-54", "600T200-97"])
def test_triangles_close_the_solid_and_face_outward(name):
    section = sections.named(name)
    triangles = faces.triangles(section)
    edges = [(t[i - 1], t[i]) for t in triangles for i in range(3)]
    assert sorted(edges) == sorted((b, a) for a, b in edges)
    corners = np.array(faces.vertices(Prism(section, Frame(), 10)))[triangles]
    assert np.linalg.det(corners).sum() / 6 == pytest.approx(10 * section.area)


def test_names_survive_escaping_and_shuffling():
    model = ifcopenshell.file.from_string(to_step(one_of_each(), Encoding(shuffled=True)))
    assert model.by_type("IfcProject")[0].Name == "Café d'été #1"


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4", "IFC4X3"])
def test_map_conversion_places_the_model(schema):
    encoding = Encoding(schema=schema, unit="mm", map_conversion=MapConversion(500_000, 4_000_000, 30, rotation=90))
    model = ifcopenshell.file.from_string(to_step(Building(), encoding))
    found = ifcopenshell.util.geolocation.auto_xyz2enh(model, 1000, 0, 0)
    assert found == pytest.approx((500_000, 4_000_001, 30), abs=1e-6)


def test_the_committed_sample_is_current():
    """If this fails, run `python -m ifc_samples`."""
    committed = Path(ifc_samples.__file__).with_name("steel_floor.ifc").read_text(encoding="ascii")
    assert committed == to_step(steel_floor.steel_floor(), steel_floor.ENCODING)
    assert len(committed) < 200_000
