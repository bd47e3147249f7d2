"""One element cannot be read. It is unchecked, every answer that is still given is true, and the rest is checked."""

import re
from functools import cache

import pytest
from command import TEXT
from damage import WAYS, answered, broken, untrue
from stud_building import SOLID, SPAN, tower, wall

import ecospan_bim
from ifc_samples import Encoding, guid, sections, to_step
from ifc_samples.steel_floor import steel_floor


@cache
def walls():
    """Two storeys on stud walls, with a duct, a shaft and a room of its own load on the upper floor."""
    building = tower({}, {})
    building.duct("duct", (120, 0, 228.5), (120, 96, 228.5), 6)
    building.insulation("wrap", building["duct"], 1)
    building.opening("shaft", building["F2"], sections.box(40, 124, 80, 150), 230, 245)
    building.space("room", sections.box(0, 150, SPAN, 192), 240, psets={"Ecospan_Input": {"LiveLoad": 40.0}})
    return building


def solid_wall():
    building = tower({}, SOLID)
    wall(building, "far", 1, x=900)
    return building


MODELS = {
    "steel": lambda: TEXT,
    "walls": lambda: to_step(walls(), Encoding(unit="mm", rotation=30, offset=(100, 200, 5), mapped=False)),
    "solid": lambda: to_step(solid_wall()),
}


@pytest.fixture(scope="module")
def checked(tmp_path_factory):
    path = tmp_path_factory.mktemp("broken") / "model.ifc"

    @cache
    def check(text):
        path.write_text(text, encoding="ascii")
        return ecospan_bim.check(path)

    return check


def statuses(results, rule, key):
    return {check.status for check in results.checks if check.rule == rule and check.elements[:1] == [guid(key)]}


# The model, the element and its kind; a check that depends on it, and one that does not.
CASES = [
    ("steel", "AB3", "joist", ("joist.deflection", "AB2"), ("joist.deflection", "AB1")),
    ("steel", "A", "girder", ("seat.no-support", "AB3"), ("joist.designation", "AB4")),
    ("steel", "AB spandrel 1", "girder", ("joist.designation", "AB1"), ("joist.designation", "AB4")),
    ("steel", "B1", "column", ("joist.vibration", "AB3"), ("joist.deflection", "AB3")),
    ("steel", "Slab", "slab", ("joist.composite-flexure", "BC2"), ("seat.bearing-length", "BC1")),
    ("walls", "J2.1", "joist", ("ldm.bearing", "A1/S4"), ("joist.deflection", "J1.1")),
    ("walls", "A2/S3", "stud", ("ldm.wall", "A2/T0"), ("ldm.wall", "B2/T0")),
    ("walls", "A2/T0", "track", ("seat.elevation", "J2.1"), ("seat.elevation", "J1.1")),
    ("walls", "duct", "duct", ("model.geometry", "J2.0"), ("joist.deflection", "J2.0")),
    ("walls", "wrap", "insulation", ("mep.joist-opening", "J2.0"), ("joist.deflection", "J2.0")),
    ("walls", "shaft", "opening", ("deck.unshored-span", "F2"), ("slab.section", "F2")),
    ("walls", "room", "space", ("joist.deflection", "J2.3"), ("joist.deflection", "J1.3")),
    ("solid", "A2", "wall", ("seat.no-support", "J2.1"), ("joist.deflection", "J1.1")),
]


@pytest.mark.parametrize(("model", "key", "kind", "dependent", "other"), CASES, ids=[case[1] for case in CASES])
def test_one_element_of_each_kind(checked, model, key, kind, dependent, other):
    text = MODELS[model]()
    clean, found = checked(text), checked(broken(text, key, "flat"))
    assert [(m.kind, m.status) for m in found.members if m.guid == guid(key)] == [(kind, "unchecked")]
    assert untrue(clean, found) == []
    assert "unchecked" in statuses(found, *dependent) - statuses(clean, *dependent)
    assert statuses(found, *other) == statuses(clean, *other) != set()


@pytest.mark.parametrize(("model", "key"), [("steel", "AB spandrel 1"), ("walls", "A2/T0"), ("walls", "room")])
def test_an_element_that_is_not_drawn_at_all(checked, model, key):
    text = MODELS[model]()
    found = checked(broken(text, key, "undrawn"))
    assert statuses(found, "model.geometry", key) == {"unchecked"}
    assert untrue(checked(text), found) == []


@pytest.mark.parametrize("way", WAYS)
def test_each_way_of_breaking_a_joist(checked, way):
    found = checked(broken(TEXT, "AB2", way))
    assert statuses(found, "model.geometry", "AB2") == {"unchecked"}
    assert untrue(checked(TEXT), found) == []
    assert {issue.rule for issue in found.issues} == {"joist.designation", "seat.bearing-length", "seat.elevation"}


def test_a_load_that_it_would_have_changed_is_not_given(checked, tmp_path):
    found = checked(broken(MODELS["walls"](), "J2.1", "nan"))
    ecospan_bim.write(found, tmp_path)
    members = {member["guid"]: member for member in found.to_json()["members"]}
    assert members[guid("J2.0")]["tributary_in"] is None
    assert members[guid("J2.0")]["ends"][0]["reaction_kip"] is None
    assert members[guid("A1/S4")]["dead_kip"] is None


def test_an_element_that_the_file_has_lost(checked):
    found = checked(re.sub(rf"#\d+=IFCBEAM\('{re.escape(guid('AB3'))}'.*", "", TEXT))
    assert untrue(checked(TEXT), found) == []
    assert len(answered(found)) > len(answered(checked(TEXT))) / 2


@pytest.mark.parametrize("spoilt", ["IFCREAL(NaN)", "IFCREAL(-1.#IND)"])
def test_a_load_that_is_no_number_is_not_replaced_by_a_default(checked, spoilt):
    found = checked(MODELS["walls"]().replace("IFCREAL(40.)", spoilt))
    assert statuses(found, "model.input", "room") == {"warning"}
    assert statuses(found, "joist.deflection", "J2.3") == {"unchecked"}


def test_a_broken_joist_in_a_beam_system_costs_no_other(checked):
    building = steel_floor()
    building.assembly("system", [f"AB{i}" for i in range(1, 6)], name="Framing System:16E448/220/60")
    found = checked(broken(to_step(building), "AB1", "flat"))
    assert found.recognised["joist"] == 10
    assert statuses(found, "joist.designation", "AB4") == {"fail"}


def test_a_joist_with_a_broken_part_leaves_no_stray_members(checked):
    found = checked(broken(to_step(steel_floor(), Encoding(assemblies=True)), "AB3/0", "flat"))
    assert found.recognised == checked(TEXT).recognised
    assert statuses(found, "model.geometry", "AB3") == {"unchecked"}


def test_a_loop_that_would_crash_the_kernel(checked):
    text = TEXT.replace("#39=IFCEXTRUDEDAREASOLID(#37", "#39=IFCEXTRUDEDAREASOLID(#9000")
    found = checked(text.replace("DATA;", "DATA;#9000=IFCDERIVEDPROFILEDEF(.AREA.,$,#9000,#9001,$);"
                                 "#9001=IFCCARTESIANTRANSFORMATIONOPERATOR2D($,$,#24,1.);"))  # fmt: skip
    assert statuses(found, "model.geometry", "A1") == {"unchecked"}
