"""What is a joist, what is not, and what can be said of one that is barely modelled."""

import pytest
from building import FACE, TOP, bay, check, kips, lay, near

from ifc_samples import Chords, Encoding, Standard, sections

GOOD = Standard(FACE)
JOISTS = {"J1", "J2", "J3", "J4"}
DESIGN_RULES = ("joist.span", "joist.construction-flexure", "joist.composite-flexure", "joist.deflection")


def early(method, drop, **details):
    building = bay(drop)
    for i, y in enumerate((24, 72, 120, 168), 1):
        getattr(building, method)(f"J{i}", (0, y, TOP), (300, y, TOP), **details)
    return building


@pytest.mark.parametrize("ifc_class", ["IfcBeam", "IfcMember", "IfcBuildingElementProxy"])
def test_a_joist_by_its_shape_alone(ifc_class):
    building = lay(bay(4.5), GOOD, ifc_class=ifc_class, name="Member", predefined_type=None, material=None)
    found = check(building)
    assert found.kind("joist") == JOISTS
    assert found["J2"]["depth_in"] == near(16)
    assert "pass" not in found.statuses("joist.designation", "J2")
    assert found.flagged() == {}


@pytest.mark.parametrize(
    "details",
    [
        {"description": "16E300/150/40"},
        {"type_name": "16E300/150/40"},
        {"psets": {"Pset_BeamCommon": {"Reference": "16E300/150/40"}}},
        {"psets": {"Ecospan_Input": {"Designation": "16E300/150/40"}}},
        {"type_psets": {"Ecospan_Input": {"Designation": "16E300/150/40"}}},
    ],
    ids=["description", "type", "reference", "input", "type-input"],
)
def test_a_designation_is_read_wherever_it_lives(details):
    assert "fail" in check(lay(bay(4.5), GOOD, name="J-1", **details)).statuses("joist.designation", "J2")


def test_timber_and_solid_beams_typed_joist_are_not_joists():
    building = lay(bay(4.5), GOOD)
    for y, key, section, name, material in (
        (240, "sawn", sections.rectangle(1.5, 11.25), "2x12 Joist", "Wood - Dimensional Lumber"),
        (288, "rolled", "W12X14", "W12X14", "Steel"),
        (336, "precast", sections.rectangle(6, 16), "Joist 6x16", "Concrete"),
        (384, "solid", sections.rectangle(4, 16), "Beam", None),
    ):
        building.beam(key, section, (0, y, TOP), (300, y, TOP), name=name, material=material, predefined_type="JOIST")
    timber = Chords(top=(1.5, 1.4), bottom=(1.5, 1.4))
    lay(building, GOOD, at=[432], prefix="truss", chords=timber, name="Open web floor joist", material="Timber")
    assert check(building).kind("joist") == JOISTS


@pytest.mark.parametrize("assemblies", [False, True])
def test_a_beam_system_is_many_joists(assemblies):
    building = lay(bay(4.5), GOOD)
    name = "Structural Framing System:16E448/220/60"
    building.assembly("system", sorted(JOISTS), name=name, predefined_type="BEAM_GRID")
    found = check(building, encoding=Encoding(assemblies=assemblies))
    assert found.kind("joist") == JOISTS
    assert found["J2"]["tributary_in"] == near(48)
    assert found.flagged() == {}


@pytest.mark.parametrize("drop", [0, 4.5])
@pytest.mark.parametrize("method", ["box_joist", "line_joist"])
def test_boxes_and_lines_get_what_their_spans_allow(method, drop):
    found = check(early(method, drop), encoding=Encoding(unit="mm", rotation=31, mirrored=True))
    assert found.kind("joist") == JOISTS
    assert (found["J2"]["span_in"], found["J2"]["depth_in"], found["J2"]["tributary_in"]) == near((300, 16, 48))
    for girder in "AB":
        assert (found.end("J2", girder)["seat"], found.end("J2", girder)["reaction_kip"]) == ("unmodelled", kips(5.6))
    assert found.statuses("joist.span", "J2") == {"pass"}
    assert "pass" not in found.statuses("seat.bearing-length", "J2")
    assert found.flagged() == {}


def test_a_box_still_fails_on_its_span():
    assert "fail" in check(early("box_joist", 4.5, depth=8)).statuses("joist.span", "J2")


def test_a_seat_type_given_for_a_box_brings_in_the_flush_rules():
    found = check(early("box_joist", 0, psets={"Ecospan_Input": {"SeatType": "flush"}}))
    assert found.statuses("flush.web-bending", "J2") == {"pass"}
    assert found.flagged() == {}


def test_roles_by_setting_and_by_property():
    building = early("box_joist", 4.5, name="Truss T1", predefined_type=None)
    building["J3"].name = building["J4"].name = "Thing"
    building["J3"].psets = {"Ecospan_Input": {"Role": "joist"}}
    assert check(building).kind("joist") == {"J3"}
    assert check(building, settings={"roles": {"Truss*": "joist"}}).kind("joist") == {"J1", "J2", "J3"}


def other_series(name):
    seat, details = Standard(FACE, bearing=2.5, depth=2.5), {"name": name, "family": "Bar Joist-Rod Web"}
    building = lay(bay(2.5), seat, at=(24, 72, 120), **details)
    return lay(building, Standard(FACE, bearing=1.5, depth=2.5), seat, at=[168], prefix="short", **details)


@pytest.mark.parametrize("name", ["16K4", "16KCS3", "16LH02", "16CJ800/400/100"])
def test_other_series_get_the_seat_rules_only(name):
    found = check(other_series(name), encoding=Encoding(naming="revit"))
    assert found.flagged() == {("seat.bearing-length", "short1"): "fail"}
    assert set().union(*(found.statuses(rule, "J2") for rule in DESIGN_RULES)) == {"unchecked"}


def test_other_series_as_a_conversion():
    found = check(other_series("16K4"), settings={"joists": {"convert_other_series": True}})
    for rule in DESIGN_RULES:
        assert found.statuses(rule, "J2") == {"pass"}, rule
