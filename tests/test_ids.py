"""The IDS file, as ifctester reads it."""

import ifcopenshell
import pytest
from building import ENCODINGS, bay, check, lay
from ifctester import ids

from ecospan_bim.calc.slabs.decks import decks
from ecospan_bim.cli import main
from ecospan_bim.ifc.writeback.live_sets import set_input
from ecospan_bim.settings.keys import PROPERTIES, ROLES, plain
from ifc_samples import Encoding, Standard, hotel, steel_floor, to_step

SEAT = Standard(face=3.75)


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    path = tmp_path_factory.mktemp("ids") / "ask.ids"
    assert main(["ids", str(path)]) == 0
    return path


@pytest.fixture(scope="module")
def specifications(path):
    return ids.open(str(path), validate=True)


@pytest.fixture
def audit(specifications):
    def run(building, encoding=None):
        """The names of the specifications that fail."""
        model = ifcopenshell.file.from_string(to_step(building, encoding))
        specifications.validate(model)
        return {one.name for one in specifications.specifications if not one.status}

    return run


def floor(**details):
    return lay(bay(drop=4.5), SEAT, **details)


def test_it_is_valid_against_the_schema(path):
    assert list(ids.get_schema().iter_errors(str(path))) == []


def test_the_command_never_overwrites(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert main(["ids"]) == 0
    (tmp_path / "ecospan.ids").write_text("mine")
    assert main(["ids"]) == 2
    assert (tmp_path / "ecospan.ids").read_text() == "mine"
    assert main(["ids", str(tmp_path / "absent" / "a.ids")]) == 2
    assert len(capsys.readouterr().err.splitlines()) == 2


@pytest.mark.parametrize("name", [name for name in ENCODINGS if name not in ("nameless", "clipped")])
def test_the_steel_sample_passes(audit, name):
    assert audit(steel_floor.steel_floor(), ENCODINGS[name]) == set()


def test_the_hotel_passes_as_each_discipline_s_model(audit, specifications):
    applied = set()
    for model in hotel.disciplines(hotel.hotel()).values():
        assert audit(model, hotel.ENCODING) == set()
        applied |= {one.name for one in specifications.specifications if one.applicable_entities}
    unused = {one.name for one in specifications.specifications} - applied
    assert unused == {"Joists with a generic name describe their designation"}


def test_a_model_without_names_or_storeys_fails(audit):
    sample, storey = steel_floor.steel_floor(), "Members belong to a storey"
    assert audit(sample, ENCODINGS["nameless"]) == {"Members have names", storey}
    assert audit(sample, ENCODINGS["clipped"]) == {storey}


@pytest.mark.parametrize("naming", ["plain", "revit", "tekla"])
@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4"])
@pytest.mark.parametrize(
    ("name", "complete"), [("16E448/220/60", True), ("16E 448 / 220 / 60", True), ("16E", False), ("Typical", False)]
)
def test_a_joist_passes_just_where_its_designation_can_be_checked(audit, name, complete, schema, naming):
    building, encoding = floor(name=name, type_name=name), Encoding(schema, naming=naming)
    assert (audit(building, encoding) == set()) == complete
    assert check(building, encoding=encoding).statuses("joist.designation", "J2") == {
        "pass" if complete else "unchecked"
    }


@pytest.mark.parametrize("name", ["18K3", "16KCS2", "24LH06", "32G6N12K"])
def test_other_series_need_no_loads(audit, name):
    assert audit(floor(name=name), Encoding(naming="revit")) == set()


def test_a_floor_must_name_a_deck_that_the_manual_lists(audit):
    building = floor()
    for deck in decks():
        building["slab"].name = f"Concrete on {deck.name} deck"
        assert audit(building) == set(), deck.name
    for name in ("Concrete on metal deck", "Concrete on 1.0C28 deck"):
        building["slab"].name = name
        assert audit(building) == {"Floors on steel deck name its profile and gauge"}


def test_studs_walls_and_spaces_are_held_to_their_words(audit):
    building = floor()
    building.stud("stud", "600S162-54", (0, 300, 0), 96, name="Metal Stud")
    building.wall("wall", "masonry", (0, 400, 0), (100, 400, 0), 96, layers=[])
    building.space("room", [(0, 0), (9, 0), (9, 9)], 0, name=None)
    building.beam("ghost", "W18X50", (0, 500, 0), (100, 500, 0)).shape = None
    assert audit(building) == {
        "Studs and tracks state their designator",
        "Walls have a material",
        "Storeys and spaces have names",
        "Members and services have geometry",
    }


@pytest.mark.parametrize(
    ("name", "good", "bad"),
    [
        ("Role", "joist", "truss"),
        ("Designation", "16E448/220/60", "heavy"),
        ("SeatType", "flush", "deep"),
        ("TopChord", "2L1.5x.155", "light"),
        ("BottomChord", "2L2x2x0.137", "2L"),
        ("Deck", "1.5VL20", "1.5B22"),
        ("Occupancy", "commercial", "hotel"),
        ("Stud", "600S162-54", "600T200-68"),
        ("Header", "800S200-68", "2x10"),
        ("Track", "600T200-68", "6 in"),
    ],
)
def test_it_agrees_with_the_checker_on_inputs(audit, name, good, bad):
    key = PROPERTIES[plain(name)]
    key.read(name, good)
    with pytest.raises(ValueError, match=name):
        key.read(name, bad)
    assert audit(floor(psets={"Ecospan_Input": {name: good}})) == set()
    assert audit(floor(psets={"Ecospan_Input": {name: bad}})) == {"Ecospan_Input, where it is given, can be read"}


def test_it_lists_every_role(specifications):
    (role,) = (facet for facet in specifications.specifications[-1].requirements if facet.baseName == "Role")
    assert set(role.value.options["enumeration"]) == set(ROLES)


def test_a_property_with_a_value_states_its_type(specifications):
    """IDS 1.0 requires it, though its schema does not."""
    facets = [facet for one in specifications.specifications for facet in (*one.applicability, *one.requirements)]
    assert {facet.dataType for facet in facets if isinstance(facet, ids.Property) and facet.value} == {"IFCLABEL"}


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4", "IFC4X3_ADD2"])
def test_it_asks_for_the_type_that_the_add_on_writes(specifications, schema):
    model = ifcopenshell.file.from_string(to_step(floor(), Encoding(schema)))
    set_input(model, model.by_type("IfcBeam")[0], "SeatType", "flush")
    specifications.validate(model)
    assert specifications.specifications[-1].status
    (written,) = (one for one in model.by_type("IfcPropertySingleValue") if one.Name == "SeatType")
    written.NominalValue = model.createIfcIdentifier("flush")
    specifications.validate(model := ifcopenshell.file.from_string(model.to_string()))
    assert not specifications.specifications[-1].status
