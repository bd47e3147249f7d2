"""Openings and booleans on framing, anywhere along it."""

import ifcopenshell
import ifcopenshell.guid
import ifcopenshell.util.placement
import numpy as np
import pytest
import stud_building
from building import TOP, Checked, bay, lay, near

import ecospan_bim
from ecospan_bim.checks.catalogue import RULES
from ecospan_bim.ifc.reader import read_building
from ecospan_bim.model.shapes.section_loss import chord_loss, lying_loss
from ecospan_bim.model.shapes.solid import Shape
from ifc_samples import Building, Encoding, Standard, guid, write

both_ways = pytest.mark.parametrize("how", ["opening", "boolean"])
ACROSS = (-9, 9)


class Model:
    """A building's file in inches, to be cut by boxes given as their ranges of x, y and z."""

    def __init__(self, building, folder):
        self.building = building
        self.ifc = ifcopenshell.open(write(building, folder / "m.ifc", Encoding("IFC4", "in", mapped=False)))
        self.new = self.ifc.create_entity

    def axes(self, matrix):
        x, _, z, origin = matrix[:3].T.tolist()
        point = self.new("IfcCartesianPoint", origin)
        return self.new("IfcAxis2Placement3D", point, self.new("IfcDirection", z), self.new("IfcDirection", x))

    def box(self, ranges, frame, drilled):
        (x0, x1), (y0, y1), (z0, z1) = ranges
        place = np.eye(4)
        place[:3, 3] = (x0 + x1) / 2, (y0 + y1) / 2, z0
        profile = self.new("IfcRectangleProfileDef", "AREA", None, None, float(x1 - x0), float(y1 - y0))
        if drilled:
            profile = self.new("IfcCircleProfileDef", "AREA", None, None, (x1 - x0) / 2)
        up = self.new("IfcDirection", (0.0, 0.0, 1.0))
        return self.new("IfcExtrudedAreaSolid", profile, self.axes(np.linalg.inv(frame) @ place), up, float(z1 - z0))

    def body(self, key):
        shapes = self.ifc.by_guid(guid(key)).Representation.Representations
        return next(one for one in shapes if one.RepresentationIdentifier == "Body")

    def cut(self, key, how, *ranges, drilled=False):
        host = self.ifc.by_guid(guid(key))
        if how == "boolean":
            body = self.body(key)
            solid = self.box(ranges, ifcopenshell.util.placement.get_local_placement(host.ObjectPlacement), drilled)
            body.Items = [self.new("IfcBooleanResult", "DIFFERENCE", item, solid) for item in body.Items]
            return self
        solid = self.box(ranges, np.eye(4), drilled)
        context = self.ifc.by_type("IfcSlab")[0].Representation.Representations[0].ContextOfItems
        shape = self.new("IfcShapeRepresentation", context, "Body", "SweptSolid", [solid])
        opening = self.new("IfcOpeningElement", ifcopenshell.guid.new())
        opening.ObjectPlacement = self.new("IfcLocalPlacement", None, self.axes(np.eye(4)))
        opening.Representation = self.new("IfcProductDefinitionShape", None, None, [shape])
        self.new("IfcRelVoidsElement", ifcopenshell.guid.new(), None, None, None, host, opening)
        return self

    def check(self):
        return Checked(ecospan_bim.check(self.ifc, fixes=False).to_json(), [self.building])


@pytest.fixture
def steel(tmp_path):
    building = lay(bay(drop=4.5), Standard(3))
    for key, x in (("A", 0), ("B", 300)):
        for end, y in enumerate((0, 192)):
            building.column(f"{key}{end}", "HSS6X6X3/8", (x, y, 0), TOP - 22.5)
    return Model(building, tmp_path)


@pytest.fixture
def framed(tmp_path):
    building = Building()
    building.storey("Level 1", 0)
    stud_building.wall(building, "A", 1)
    stud_building.wall(building, "B", 1, x=stud_building.SPAN)
    stud_building.floor(building, 1)
    return Model(building, tmp_path)


def passed(found, key):
    """The strength rules that a member passes."""
    own = (check for check in found.checks if check["elements"][:1] == [key] and check["status"] == "pass")
    return {check["rule"] for check in own if RULES[check["rule"]].loading}


@both_ways
@pytest.mark.parametrize(
    "key, ranges, status",
    [
        ("J2", ((171, 175), (63, 81), (90, TOP - 8)), "fail"),  # The bottom chord.
        ("J2", ((61, 61.25), (63, 81), (TOP - 3, TOP + 1)), "fail"),  # A saw cut through the top chord.
        ("J2", ((140, 150), (73, 81), (90, TOP - 8)), "warning"),  # One side of the bottom chord.
        ("J2", ((130, 170), (63, 81), (TOP - 9, TOP - 7)), "fail"),  # Diagonals alone.
        ("J2", ((280, 292), (63, 81), (TOP - 11, TOP - 6)), "fail"),  # The end diagonal.
        ("A0", ((-2.5, 9), ACROSS, (-1, 11)), "warning"),  # A column has no copes.
        ("A", (ACROSS, (95, 97), (90, TOP)), "fail"),
        ("A", (ACROSS, (90, 102), (TOP - 7, TOP)), "warning"),  # The top flange, between two seats.
        ("A", ((2, 9), (90, 102), (90, 100)), "warning"),  # A bite out of the bottom flange.
        ("A0", (ACROSS, ACROSS, (40, 42)), "fail"),
    ],
)
def test_a_cut_member_passes_no_strength_check(steel, how, key, ranges, status):
    found = steel.cut(key, how, *ranges).check()
    assert found.flagged("model.cut") == {("model.cut", key): status}
    assert not {rule for rule in passed(found, key) if rule.startswith(("joist.", "girder.", "column."))}


@both_ways
def test_a_seat_over_a_notch_has_no_support(steel, how):
    found = steel.cut("A", how, ACROSS, (62, 82), (TOP - 10, TOP)).check()
    assert {key for (_, key), status in found.flagged("seat.").items() if status == "fail"} == {"J2"}


@both_ways
def test_a_joist_is_measured_as_it_is_cut_back(steel, how):
    found = steel.cut("J2", how, (-9, 2.25), (63, 81), (90, 130)).check()
    assert found.end("J2", "A")["bearing_in"] == near(3.75 - 2.25)
    assert not found.flagged("model.cut")


@both_ways
def test_copes_bolt_holes_and_web_holes_raise_no_alarm(steel, how):
    whole = steel.check()
    steel.cut("A", how, ACROSS, (-1, 5), (TOP - 6.5, TOP))
    steel.cut("A", how, ACROSS, (94, 98), (104, 108))
    steel.cut("B", how, (301.6, 302.4), (95.6, 96.4), (90, 130), drilled=True)
    found = steel.check()
    assert found.flagged() == whole.flagged() and all(passed(whole, key) for key in ("J2", "A", "A0"))
    assert passed(found, "B") == passed(whole, "B")


@both_ways
def test_a_stud_that_is_cut_through_fails(framed, how):
    found = framed.cut("A/S2", how, ACROSS, (40, 56), (50, 53)).check()
    assert found.flagged("model.cut") == {("model.cut", "A/S2"): "fail"}
    assert not passed(found, "A/S2")


@pytest.mark.parametrize("how", ["merged", "assembly"])
@pytest.mark.parametrize(("door", "fails"), [((50, 130), True), ((48.5, 71.5), False)])
def test_an_opening_in_a_wall_cuts_its_studs(tmp_path, how, door, fails):
    """The wide door has no header, and takes away the studs under two joists. The narrow one grazes two studs."""
    building = stud_building.tower({})
    getattr(building, how)("wall", [key for key in building.elements if key.startswith("A1/")]).ifc_class = "IfcWall"
    found = Model(building, tmp_path).cut("wall", "opening", ACROSS, door, (-1, 84)).check()
    flagged = found.flagged("model.", "wall.", "stud.", "ldm.", "track.", "header.")
    assert ("fail" in flagged.values(), bool(flagged)) == (fails, fails)


@both_ways
def test_punchouts_change_nothing(framed, how):
    whole = framed.check()
    for z in range(22, 110, 16):
        framed.cut("A/S2", how, (-0.75, 0.75), (40, 56), (z - 2, z + 2))
    found = framed.check()
    assert found.flagged() == whole.flagged()
    assert passed(found, "A/S2") == passed(whole, "A/S2") != set()


@both_ways
def test_a_stud_that_is_cut_away_whole_does_not_count(framed, how):
    assert "A/S2" not in framed.cut("A/S2", how, ACROSS, (40, 56), (-5, 130)).check().kind("stud")


@pytest.mark.parametrize("repeated", [False, True])
def test_several_bodies_are_one_joist(steel, repeated):
    whole, body = steel.check(), steel.body("J2")
    items, definition = body.Items, steel.ifc.by_guid(guid("J2")).Representation
    body.Items = items if repeated else items[:2]
    second = steel.new(
        "IfcShapeRepresentation", body.ContextOfItems, "Body", "SweptSolid", items if repeated else items[2:]
    )
    definition.Representations = [*definition.Representations, second]
    found = steel.check()
    assert found["J2"]["ends"] == whole["J2"]["ends"]
    assert passed(found, "J2") == passed(whole, "J2")


@pytest.mark.parametrize("mirrored", [False, True])
def test_an_opening_takes_whole_solids_from_a_mapped_joist(steel, mirrored):
    body, middle = steel.body("J2"), steel.axes(np.eye(4))
    inner = steel.new("IfcShapeRepresentation", body.ContextOfItems, "Body", "SweptSolid", body.Items)
    y_axis = steel.new("IfcDirection", (0.0, -1.0 if mirrored else 1.0, 0.0))
    target = steel.new("IfcCartesianTransformationOperator3D", None, y_axis, middle.Location)
    body.Items = [steel.new("IfcMappedItem", steel.new("IfcRepresentationMap", middle, inner), target)]
    found = steel.cut("J2", "opening", (-9, 10), (63, 81), (90, 130)).check()
    assert [found.end("J2", girder)["seat"] for girder in "AB"] == ["unmodelled", "standard"]


def test_an_extended_or_overturned_joist_and_a_pitched_truss_are_whole(steel):
    members = read_building([steel.ifc], ecospan_bim.Settings(), lambda *_: None).members
    shape = next(member for member in members if member.kind == "joist").body.shape
    (x, y, z), (length, _, depth) = shape.vertices.T, shape.size

    def drawn(x, z):
        return Shape(np.column_stack([x, y, z]), shape.faces)

    tip_of_top_chord = (x < 0.01) & (z > depth - 1.6)
    assert chord_loss(drawn(np.where(tip_of_top_chord, x, x + 60), z)) is None
    assert chord_loss(drawn(x, depth - z)) is None
    assert lying_loss(drawn(x, z * (1 + 3 * x / length))) is None
