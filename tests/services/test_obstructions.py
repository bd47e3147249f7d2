"""Services in girders, columns and bridging, equipment in a run, and services that share a panel of a joist's web."""

import pytest
from building import ENCODINGS, FACE, TOP, bay, check, lay

from ifc_samples import Encoding, Standard, sections

GIRDER_TOP = TOP - 4.5
UNDERSIDE = GIRDER_TOP - 18  # Of the W18X50 girders.
some_encodings = pytest.mark.parametrize("encoding", ["plain", "revit-2x3", "revit-mirrored", "triangles-far"])


def floor():
    """Joists 16 in deep at y = 24, 72, 120 and 168, on girders A and B at x = 0 and 300."""
    return lay(bay(4.5), Standard(FACE))


def results(building, rule, encoding="plain", settings=None):
    found = check(building, encoding=ENCODINGS[encoding], settings=settings).checks
    return {tuple(c["elements"]): c["status"] for c in found if c["rule"] == rule}


@some_encodings
@pytest.mark.parametrize(("top", "hit"), [(UNDERSIDE + 14, True), (UNDERSIDE + 0.3, True), (UNDERSIDE, False)])
@pytest.mark.parametrize("size", [(8,), (14, 8)])
def test_a_duct_at_a_girder(encoding, top, hit, size):
    building = floor()
    building.duct("D", (250, 90, top - 4), (350, 100, top - 4), *size)
    assert results(building, "mep.girder", encoding) == ({("B", "D"): "fail"} if hit else {})


def test_the_message_says_how_far_to_lower_it():
    building = floor()
    building.duct("D", (250, 96, UNDERSIDE + 6), (350, 96, UNDERSIDE + 6), 8)
    (found,) = check(building).find("mep.girder", "B", "D")
    assert "Lowered by 10 in" in found["message"]


@pytest.mark.parametrize(("x", "hit"), [(302, False), (300.5, True)])
def test_a_pipe_may_lie_between_the_flanges(x, hit):
    building = floor()
    building.pipe("P", (x, 30, UNDERSIDE + 9), (x, 160, UNDERSIDE + 9), 2)
    assert results(building, "mep.girder") == ({("B", "P"): "fail"} if hit else {})


@some_encodings
@pytest.mark.parametrize(
    ("y", "width", "status"), [(96, 10, "warning"), (96, 12, "warning"), (96, 13, "fail"), (48, 10, "fail")]
)
def test_a_web_opening(encoding, y, width, status):
    building = floor()
    building.opening("hole", building["B"], sections.box(295, 90, 305, 102), UNDERSIDE + 5, UNDERSIDE + 13)
    building.duct("D", (250, y, UNDERSIDE + 9), (350, y, UNDERSIDE + 9), width, 8)
    assert results(building, "mep.girder", encoding) == {("B", "D"): status}


@pytest.mark.parametrize("drawn", [True, False])
@pytest.mark.parametrize(("thickness", "expected"), [(1, {}), (2, {("B", "D"): "warning"})])
def test_insulation_that_meets_a_girder(drawn, thickness, expected):
    building = floor()
    duct = building.duct("D", (250, 96, UNDERSIDE - 5), (350, 96, UNDERSIDE - 5), 14, 8)
    if drawn:
        building.insulation("wrap", duct, thickness)
    assert results(building, "mep.girder", settings=None if drawn else {"mep": {"insulation": thickness}}) == expected


def test_a_duct_through_a_steel_column():
    building = floor()
    building.column("C", "HSS8X8X3/8", (300, 0, 0), UNDERSIDE)
    building.duct("D", (250, 0, 80), (350, 0, 80), 20, 8)
    assert results(building, "mep.girder") == {("C", "D"): "fail"}


@some_encodings
@pytest.mark.parametrize("name", ["Bridging", "L1x1"])
@pytest.mark.parametrize(("y", "hit"), [(96, True), (78, False)])
def test_crossed_bridging(encoding, name, y, hit):
    """The diagonals cross at y = 96, and leave a triangle clear beside each joist."""
    building = floor()
    for key, (first, last) in {"up": (TOP - 14, TOP - 1), "down": (TOP - 1, TOP - 14)}.items():
        building.beam(key, sections.angle(1, 1, 0.109), (150, 72, first), (150, 120, last), name=name, family=None)
    building.duct("D", (50, y, TOP - 8), (250, y, TOP - 8), 4)
    expected = {("up", "D"): "warning", ("down", "D"): "warning"} if hit else {}
    assert results(building, "mep.bridging", encoding) == expected


@pytest.mark.parametrize("encoding", ["plain", "revit-mirrored", "polygons"])
@pytest.mark.parametrize(
    ("ifc_class", "name", "counts"),
    [
        ("IfcDuctSilencer", "S-1", True),
        ("IfcAirTerminalBox", "VAV box", True),
        ("IfcDamper", "Fire damper", True),
        ("IfcFan", "EF-1", True),
        ("IfcAirTerminal", "Supply diffuser", True),
        ("IfcBuildingElementProxy", "Sound attenuator", True),
        ("IfcWasteTerminal", "Floor drain", True),
        ("IfcLightFixture", "Troffer", False),
    ],
)
def test_equipment_in_a_joist(encoding, ifc_class, name, counts):
    building = floor()
    building.duct("E", (150, 54, TOP - 8), (150, 90, TOP - 8), 20, 10, ifc_class=ifc_class, name=name)
    assert results(building, "mep.joist-opening", encoding) == ({("J2", "E"): "fail"} if counts else {})


@pytest.mark.parametrize(
    ("ifc_class", "name", "kinds"),
    [
        ("IfcFlowTreatmentDevice", "S-1", {"duct"}),
        ("IfcFlowController", "Fire damper", {"duct"}),
        ("IfcFlowController", "Gate valve", {"pipe"}),
        ("IfcFlowTerminal", "Return grille", {"duct"}),
        ("IfcFlowTerminal", "Troffer", set()),
    ],
)
def test_equipment_of_a_general_class_goes_by_its_name(ifc_class, name, kinds):
    building = floor()
    building.duct("E", (150, 54, TOP - 8), (150, 90, TOP - 8), 20, 10, ifc_class=ifc_class, name=name)
    found = check(building, encoding=Encoding("IFC2X3", "mm"))
    assert {found["E"]["kind"] for _ in found.find("mep.joist-opening", "J2", "E")} == kinds


@pytest.mark.parametrize("encoding", ["plain", "revit-2x3"])
@pytest.mark.parametrize(
    ("size", "places", "status"),
    [
        ((12, 5), [(150, -2.75), (150, 2.75)], "fail"),  # 12 x 10.5
        ((7, 5), [(150, 0), (157.5, 0)], "fail"),  # 14.5 x 5
        ((6, 5), [(150, 0), (156.5, 0)], "pass"),  # 12.5 x 5
        ((4,), [(150, -2.25), (150, 2.25)], "pass"),  # Within a circle of 8.5
        ((8,), [(150, 0), (166, 0)], "warning"),
        ((8,), [(150, 0), (174, 0)], "pass"),
        ((1,), [(x, 0) for x in range(120, 180, 6)], "pass"),
    ],
)
def test_services_in_one_panel_add_up(encoding, size, places, status):
    """Table 2-4 gives a 16 in joist 9 in round, 7 in square or 13 x 5 in, every 24 in."""
    building = floor()
    for i, (x, z) in enumerate(places):
        building.duct(f"D{i}", (x, 50, TOP - 8 + z), (x, 94, TOP - 8 + z), *size)
    assert results(building, "mep.joist-opening", encoding) == {("J2", f"D{i}"): status for i in range(len(places))}
