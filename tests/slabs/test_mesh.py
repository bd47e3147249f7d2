import pytest
from pytest import approx

from ecospan_bim.calc.slabs.mesh import Mesh, find_mesh, meshes
from ecospan_bim.errors import InvalidValueError


@pytest.mark.parametrize(
    "text",
    [
        "6x6-W2.9xW2.9",
        "6 X 6 - W2.9 X W2.9",
        "WWF 6×6–W2.9×W2.9",
        '6"x6" w2.9/w2.9 WWR',
        "6x6 WWF W2.9x2.9",
        "6x6xW2.9xW2.9",
        "6x6-W2.9-W2.9",
        "6x6 W2.9",
        "6x6-6/6",
        "3.5 in slab with 6x6 6x6 mesh",
    ],
)
def test_spellings(text):
    assert find_mesh(text) == Mesh("6x6-W2.9xW2.9", 0.058)  # two wires of 0.029 in2 in a foot


@pytest.mark.parametrize(
    ("text", "area"),
    [
        ("152x152 MW18.7/MW18.7", 0.0581),  # 18.7 / 645.16 x 304.8 / 152
        ("4x4-D4xD4", 0.12),
        ("6x12-W2.9xW2.9", 0.029),
        ("6x6-W2.9xW1.4", 0.028),
        ("6x6-W2.9-W1.4", 0.028),
        ("6x6-10/10", 0.028),
    ],
)
def test_the_weaker_direction_counts(text, area):
    assert find_mesh(text).area == approx(area, abs=1e-4)


@pytest.mark.parametrize("text", ["", "fibre", "6x6", "W12x26", "0x0-W2.9xW2.9", "6x6-W0xW0", "6x6-W290", "HSS6x6x1/4"])
def test_other_text_is_no_mesh(text):
    assert find_mesh(text) is None


@pytest.mark.parametrize(
    ("words", "draped"), [("DRAPED", True), ("", False), ("undraped", False), ("not draped", False)]
)
def test_draping(words, draped):
    assert find_mesh(f"6x6-W2.1xW2.1 {words}").draped is draped


def test_stock_meshes_run_from_the_lightest():
    assert [mesh.area for mesh in meshes()] == approx([0.028, 0.042, 0.042, 0.058, 0.063, 0.08, 0.087, 0.12])
    assert [find_mesh(mesh.name) for mesh in meshes()] == list(meshes())


def test_mesh_needs_steel():
    with pytest.raises(InvalidValueError, match="area"):
        Mesh("none", 0)
