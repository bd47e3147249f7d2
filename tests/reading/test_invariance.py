"""Moving, turning, mirroring, reordering, and changing units, schema or kind of geometry change no result."""

import pytest
from building import ENCODINGS, FACE, TOP, bay, check, lay, near
from random_building import differences, random_building, random_encoding

from ifc_samples import Flush, Standard, sections

pytestmark = pytest.mark.usefixtures("no_fixes")
SEAT = Standard(FACE)
SOME = ("plain", "revit-mirrored", "clipped", "triangles-far")


@pytest.mark.parametrize("seed", [1, 6, 8, 15, 19, 26, 38, 46, 119, 1045, 2030])
def test_a_random_building_in_a_random_encoding(seed):
    building = random_building(seed)
    plain = check(building)
    assert plain.kind("joist") == {key for key in building.elements if key.startswith("J")}
    assert differences(plain, check(building, encoding=random_encoding(seed))) == {}


def test_the_comparison_sees_a_quarter_of_an_inch():
    one, other = (check(lay(bay(4.5), Standard(FACE, bearing))) for bearing in (4, 4.25))
    assert ("ends", "J1") in differences(one, other)


@pytest.mark.parametrize("name", SOME)
def test_a_slab_that_ends_on_the_centrelines_of_its_outer_joists(name):
    found = check(lay(bay(4.5), SEAT, at=(0, 48, 96, 144, 192)), encoding=ENCODINGS[name])
    assert [found[f"J{i}"]["tributary_in"] for i in range(1, 6)] == near([24, 48, 48, 48, 24])


def with_void(void, as_element):
    """Joists at y = 24, 72, 192 and 240, which leave room for a stair."""
    building = lay(bay(4.5, width=264), SEAT, at=(24, 72, 192, 240))
    building.remove("slab")
    slab = building.slab("slab", sections.box(0, 0, 300, 264), TOP, holes=[] if as_element else [void])
    if as_element:
        building.opening("void", slab, void, TOP - 1, TOP + 5)
    return check(building)


@pytest.mark.parametrize(
    ("void", "width"),
    [((10, 82, 290, 182), 24 + 10), ((146, 82, 154, 90), 24 + 60), ((140, 66, 160, 78), 24 + 60)],
    ids=["stair", "sleeve", "over a joist"],
)
def test_an_opening_element_and_a_hole_in_the_outline_are_alike(void, width):
    element, hole = (with_void(sections.box(*void), as_element) for as_element in (True, False))
    assert hole["J2"]["tributary_in"] == near(width)
    assert differences(element, hole) == {}


@pytest.mark.parametrize("ends", [(0, 192), (192, 0)], ids=["drawn north", "drawn south"])
def test_a_girder_spans_between_its_columns_whichever_way_it_is_drawn(ends):
    """A beam crosses under it just inside each column."""

    def framed(crossed):
        building = lay(bay(), Flush(FACE))
        building.remove("A")
        building.remove("B")
        building.wall("B", "masonry", (300, 0, 0), (300, 192, 0), TOP)
        building.beam("A", "W18X50", (0, ends[0], TOP), (0, ends[1], TOP))
        for y, inside in ((4, 16), (188, 176)):
            building.column(f"column {y}", "W8X31", (0, y, 0), TOP - 18)
            if crossed:
                building.beam(f"under {y}", "W8X10", (-60, inside, TOP - 18), (60, inside, TOP - 18))
        found = check(building)
        return [
            found.find("flush.flange-bending", "J2", "A")[0]["ratio"],
            found.find("joist.vibration", "J2")[0]["ratio"],
        ]

    assert framed(crossed=True) == pytest.approx(framed(crossed=False), rel=1e-4)
