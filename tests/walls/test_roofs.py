"""The roof that a top wall carries, however little of it is modelled."""

import pytest
from building import ENCODINGS, check
from stud_building import HEIGHT, LENGTH, SPAN, floor, level, solid, tower, wall

from ifc_samples import Building, Standard, sections, spaced
from ifc_samples.elements import Element
from ifc_samples.geometry import Frame, Shape, bar

EAVES = level(2) + HEIGHT
ROOF = 20 * SPAN / 2 * LENGTH / 144e3  # Kips of live load: 20 psf over half of the bay.
COLD_FORMED = {"material": "Cold-formed steel"}


def two_storeys():
    building = tower({})
    wall(building, "A2", 2)
    wall(building, "B2", 2, SPAN)
    return building


def live(found, key="A2"):
    return sum(member["live_kip"] for name, member in found.members.items() if name.startswith(f"{key}/S"))


def truss(building, key, y, rise, eave=3.0):
    """A king post truss with two struts, as one solid."""
    chord, left, right, middle = sections.rectangle(1.5, 3.5), -eave, SPAN + eave, SPAN / 2
    apex, foot = (middle, 0, rise + 4), (middle, 0, 1.75)
    bars = [((left, 0, 1.75), (right, 0, 1.75)), ((left, 0, 4), apex), ((right, 0, 4), apex)]
    bars += [(foot, (x, 0, 4 + rise / 2)) for x in (SPAN / 4, 3 * SPAN / 4)]
    shape = Shape(tuple(bar(chord, *ends) for ends in bars))
    building.add(Element(key, "IfcBeam", Frame((0, y, EAVES)), shape, "T1", material="Steel"))


def test_one_beam_of_the_roof_does_not_take_the_roof_away():
    building = two_storeys()
    building.beam("beam", "W14X22", (-3, 96, EAVES + 13.7), (SPAN + 3, 96, EAVES + 13.7))
    assert live(check(building)) == pytest.approx(ROOF, rel=0.03)


@pytest.mark.parametrize("sheathed", [False, True])
def test_rafters_bring_the_roof_once(sheathed):
    building = two_storeys()
    for y in spaced(LENGTH):
        building.beam(f"rafter {y}", "800S200-68", (-3, y, EAVES + 8), (SPAN + 3, y, EAVES + 8), **COLD_FORMED)
    if sheathed:
        building.slab("roof", sections.box(0, 0, SPAN, LENGTH), EAVES + 8, 4, name="Roof", predefined_type="ROOF")
    found = check(building)
    assert live(found) == pytest.approx(ROOF, rel=0.04)
    assert not found.flagged("girder.", "wall.")


def test_rafters_that_lean_on_each_other_stand_on_their_walls():
    building = two_storeys()
    for y in spaced(LENGTH):
        for x in (-3, SPAN + 3):
            building.beam(f"rafter {x} {y}", "800S200-68", (x, y, EAVES + 8), (SPAN / 2, y, EAVES + 48), **COLD_FORMED)
    found = check(building)
    assert live(found) == pytest.approx(ROOF, rel=0.06)
    assert not [c for c in found.checks if c["rule"] == "girder.support"]
    assert found.data["balance"]["dead"]["stranded_kip"] == 0


@pytest.mark.parametrize("encoding", ["plain", "tekla-parts", "nameless"])
@pytest.mark.parametrize("eave", [3, 24])
def test_pitched_trusses_are_no_joists_and_bring_the_roof_with_its_eaves(encoding, eave):
    building = two_storeys()
    for y in spaced(LENGTH):
        truss(building, f"truss {y}", y, 36, eave)
    found = check(building, encoding=ENCODINGS[encoding])
    assert len(found.kind("joist")) == 4
    assert live(found) == pytest.approx(ROOF * (SPAN + 2 * eave) / SPAN, rel=0.02)
    assert not found.flagged("girder.", "wall.")


@pytest.mark.parametrize("beside", ["end", "face"])
def test_a_taller_wing_beside_a_wall_does_not_take_its_roof_away(beside):
    building = two_storeys()
    x, y = (0, LENGTH + 6) if beside == "end" else (-SPAN - 12, 0)
    for storey in (1, 2):
        top = level(storey) + HEIGHT + 4.5
        for side in (0, SPAN):
            wall(building, f"wing {storey} {side}", storey, x + side, (y, y + 96))
        for at in (y + 24, y + 72):
            building.joist(f"wing joist {storey} {at}", (x, at, top), (x + SPAN, at, top), Standard(3))
        building.slab(f"wing slab {storey}", sections.box(x, y, x + SPAN, y + 96), top)
    assert live(check(building)) == pytest.approx(ROOF, rel=0.02)


@pytest.mark.parametrize(("height", "roof"), [(HEIGHT, ROOF), (42, 0)])
def test_a_block_wall_carries_the_roof_too_but_a_parapet_does_not(height, roof):
    building = Building()
    for key, x in (("A", 0), ("B", SPAN)):
        solid(building, f"{key}1", 1, x, kind="masonry", thickness=8)
        solid(building, f"{key}2", 2, x, kind="masonry", thickness=8, height=height)
    floor(building, 1)
    assert check(building)["A1"]["live_kip"] == pytest.approx(4 * 2.2 + roof, rel=0.01)


def block_storeys():
    building = Building()
    for key, x in (("A", 0), ("B", SPAN)):
        for storey in (1, 2):
            solid(building, f"{key}{storey}", storey, x, kind="masonry", thickness=8)
    floor(building, 1)
    return building


@pytest.mark.parametrize("walls", [two_storeys, block_storeys])
@pytest.mark.parametrize("parapet", [0, 30])
def test_posts_under_a_bare_beam_do_not_take_the_roof_away(walls, parapet):
    building = walls()
    for x in (0, SPAN):
        if parapet:
            building.wall(f"parapet {x}", "masonry", (x, 0, EAVES), (x, LENGTH, EAVES), parapet, 6)
        building.column(f"post {x}", "HSS6X6X1/4", (x, 96, EAVES + parapet), 90)
    top = EAVES + parapet + 90 + 13.7
    building.beam("beam", "W14X22", (-3, 96, top), (SPAN + 3, 96, top))
    assert check(building).data["balance"]["live"]["grounded_kip"] == pytest.approx(2 * (4 * 2.2 + ROOF), rel=0.01)


@pytest.mark.parametrize("kind", ["masonry", "studs"])
@pytest.mark.parametrize("length", [48, LENGTH])
def test_another_storey_on_a_block_wall_takes_its_own_length_of_the_roof(kind, length):
    building = block_storeys()
    if kind == "studs":
        wall(building, "A3", 3, y=(0, length))
    else:
        solid(building, "A3", 3, y=(0, length), kind=kind, thickness=8)
    assert check(building)["A1"]["live_kip"] == pytest.approx(4 * 2.2 + ROOF, rel=0.01)
