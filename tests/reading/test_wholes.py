"""A member is the same member however it is split into parts, and is absent if it is to be demolished."""

import pytest
from building import FACE, TOP, bay, check, lay, near
from exported_building import Export, floor

from ifc_samples import Element, Encoding, Standard, sections
from ifc_samples.faces import vertices
from ifc_samples.geometry import Shape

JOISTS = {"J1", "J2", "J3", "J4"}
IN_PARTS = Encoding("IFC4", "mm", rotation=33, assemblies=True, mapped=False)


def short_bearing():
    building = lay(bay(4.5), Standard(FACE), at=(24, 120, 168))
    building.joist("short", (0, 72, TOP), (300, 72, TOP), Standard(FACE, bearing=1.75), Standard(FACE))
    return building


def assert_measured(found):
    assert (len(found.kind("joist")), found.kind("girder")) == (4, {"A", "B"})
    assert found.end("short", "A")["bearing_in"] == near(1.75)
    assert found.flagged("seat.") == {("seat.bearing-length", "short"): "fail"}


def test_nested_parts(tmp_path):
    model = Export(short_bearing(), IN_PARTS)
    for whole in model.ifc.by_type("IfcElementAssembly"):
        (relation,) = whole.IsDecomposedBy
        model.add("IfcRelNests", RelatingObject=whole, RelatedObjects=relation.RelatedObjects)
        model.ifc.remove(relation)
    assert_measured(model.check(tmp_path))


@pytest.mark.parametrize("named", [True, False])
def test_an_envelope_gives_way_to_its_parts(tmp_path, named):
    building = short_bearing()
    building.beam("envelope", sections.rectangle(5, 16), (0, 72, TOP), (300, 72, TOP))
    model = Export(building, IN_PARTS)
    whole, envelope = model["short"], model["envelope"]
    whole.ObjectPlacement, whole.Representation = envelope.ObjectPlacement, envelope.Representation
    model.ifc.remove(envelope)
    if not named:
        whole.Name = whole.ObjectType = whole.Description = None
    assert_measured(model.check(tmp_path))


def split_seats(building, name):
    """Moves the short prisms at each end of a joist, which make its seats, into elements of their own."""
    joist, kept, seats = building["short"], [], []
    for prism in joist.shape.prisms:
        xs = [x for x, _, _ in vertices(prism)]
        zs = [z for _, _, z in vertices(prism)]
        (seats if max(xs) - min(xs) < 13 and max(zs) - min(zs) < 5 else kept).append(prism)
    joist.shape = Shape(tuple(kept))
    assert seats
    return [Element(f"seat{i}", "IfcMember", joist.frame, Shape((one,)), name) for i, one in enumerate(seats)]


@pytest.mark.parametrize(("name", "loose"), [("Seat", True), ("Piece", True), ("Piece", False)])
def test_seats_apart_from_their_joist(tmp_path, name, loose):
    building = short_bearing()
    seats = [building.add(seat) for seat in split_seats(building, name)]
    model = Export(building, Encoding(rotation=70))
    if not loose:
        model.aggregate(model["short"], [model[seat.key] for seat in seats])
    assert_measured(model.check(tmp_path))


def ducted():
    """The duct runs through the bottom chord of J2."""
    building = floor()
    building.duct("duct", (150, 50, TOP - 15), (150, 90, TOP - 15), 6)
    return building


def test_a_duct_that_is_its_part(tmp_path):
    model = Export(ducted())
    model.hollow("duct")
    assert set(model.check(tmp_path).flagged("mep.").values()) == {"fail"}


def test_an_opening_in_a_layer(tmp_path):
    building = floor()
    building.opening("hole", building["slab"], sections.box(140, 62, 160, 82), TOP - 1, TOP + 5)
    expected = check(building).flagged("slab.opening")
    model = Export(building)
    model.hollow("slab")
    assert model.check(tmp_path).flagged("slab.opening") == expected
    assert "fail" in expected.values()


@pytest.mark.parametrize(
    ("name", "value", "aside"),
    [
        ("Status", "DEMOLISH", {"elements to be demolished": 1}),
        ("Renovation Status", "To Be Demolished", {"elements to be demolished": 1}),
        ("Phase Demolished", "New Construction", {"elements to be demolished": 1}),
        ("Status", "TEMPORARY", {"temporary elements": 1}),
        ("Status", "EXISTING", {}),
        ("Phase Demolished", "None", {}),
    ],
)
def test_a_duct_that_will_be_gone(tmp_path, name, value, aside):
    model = Export(ducted())
    model.hollow("duct")
    model.give([model["duct"]], model.several(name, [value], "IfcLabel", "IfcPropertyEnumeratedValue"), title="Common")
    found = model.check(tmp_path)
    assert (model.results.set_aside, bool(found.flagged("mep."))) == (aside, not aside)


def test_a_girder_that_will_be_gone_supports_nothing():
    building = floor()
    building["A"].psets = {"Pset_BeamCommon": {"Status": "DEMOLISH"}}
    assert check(building).supports("J2") == {None, "B"}


def test_a_frame_with_no_diagonals_is_no_joist():
    building, board = floor(), sections.rectangle(3, 2)
    for key, z in (("head", 60), ("sill", 42)):
        building.beam(key, board, (0, 400, z), (100, 400, z), name="Board", material=None)
    for x in (1, 50, 99):
        building.beam(f"post{x}", sections.rectangle(3, 16), (x - 1, 400, 58), (x + 1, 400, 58), material=None)
    building.assembly("frame", ["head", "sill", "post1", "post50", "post99"], name="Frame")
    assert check(building).kind("joist") == JOISTS


@pytest.mark.parametrize(("width", "status"), [(12, "pass"), (48, "unchecked")])
def test_a_wide_duct_through_a_joist_of_another_series(width, status):
    """At 8 in high, half the depth, the diagonals of a 48 in panel are 24 in apart."""
    building = lay(bay(4.5), Standard(FACE), name="16K3")
    building.duct("duct", (150, 50, TOP - 8), (150, 90, TOP - 8), width, 8)
    assert {c["status"] for c in check(building).checks if c["rule"] == "mep.joist-opening"} == {status}
