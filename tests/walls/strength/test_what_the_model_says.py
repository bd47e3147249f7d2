"""A default or a general setting must not lend a stud or a header strength that the model shows it to lack."""

import pytest
from building import check
from stud_building import DEAD, END, LIVE, NEAREST, SPAN, tower

from ifc_samples import Standard, sections

STUD = "A1/S3"
AT_50_KSI, AT_33_KSI = 8.76, 7.12  # Of a 600S162-54 that is braced every 48 in, from the catalogues.


def altered(building, prefix, **details):
    for key, element in building.elements.items():
        if key.startswith(prefix):
            vars(element).update(details)
    return building


def capacity(found, rule="stud.axial", key=STUD):
    (one,) = (one for one in found.checks if one["rule"] == rule and key in one["elements"][:2])
    return one["capacity"]


@pytest.mark.parametrize(
    ("details", "strength"),
    [
        ({"material": "ASTM A653 Grade 33"}, AT_33_KSI),
        ({"material": "ASTM A1003 ST33H"}, AT_33_KSI),
        ({"material": "Steel, 33 ksi"}, AT_33_KSI),
        ({"psets": {"Ecospan_Input": {"YieldStrength": 33}}}, AT_33_KSI),
        ({"material": "Steel 80 ksi G60"}, AT_50_KSI),
        ({"material": "Steel 33 ksi", "psets": {"Ecospan_Input": {"StudYieldStrength": 50}}}, AT_50_KSI),
    ],
)
def test_a_lower_grade_on_a_stud_counts(details, strength):
    assert capacity(check(altered(tower({}), STUD, **details))) == pytest.approx(strength, abs=0.02)


def test_a_lower_grade_on_one_side_of_a_header_counts():
    door = {"doors": [(48 + END, 144 - END)]}
    found = check(altered(tower(door), "A1/H0a", material="Steel Grade 33"))
    stated = check(tower(door), settings={"walls": {"header_fy": 33}})
    assert capacity(found, "header.flexure", "A1/H0a") == capacity(stated, "header.flexure", "A1/H0a")


def test_a_stud_that_is_set_for_the_project_does_not_hide_a_lighter_one_in_the_model():
    """The 600S162-33 takes 3.9 kips, and has 4.7 on it."""
    light, settings = tower({"stud": "600S162-33"}), {"walls": {"stud": "600S200-97"}}
    found = check(light, settings=settings)
    assert found.statuses("stud.axial", STUD) == {"pass", "warning"}
    assert (found[STUD]["status"], found[STUD]["section"]) == ("warning", "600S200-97")
    own = altered(light, STUD, psets={"Ecospan_Input": {"Stud": "600S200-97"}})
    assert check(own, settings=settings).statuses("stud.axial", STUD) == {"pass"}


def test_a_header_that_is_set_for_the_project_does_not_hide_a_lighter_one_in_the_model():
    """Two seats of 6.3 kips stand 24 in from the jambs: 150 kip-in, against 108."""
    found = check(tower({"doors": [(48 + END, 144 - END)]}), settings={"walls": {"header": "800S250-97"}})
    assert {one["status"] for one in found.checks if one["rule"] == "header.flexure"} == {"pass", "warning"}


def test_bridging_in_part_of_a_wall_does_not_brace_the_rest():
    made = tower({})
    for z in (22, 44, 66, 88):
        made.beam(f"row {z}", sections.rectangle(1.5, 0.5), (0, 0, z), (0, 50, z), name="Bridging")
    assert capacity(check(made), key="A1/S7") == pytest.approx(AT_50_KSI, abs=0.02)


def test_a_seat_that_stops_short_of_its_reaction_bends_the_stud_by_the_middle_of_its_bearing():
    made = tower({})
    made.remove("J1.1")
    made.joist("J1.1", (0, 72, 116.5), (SPAN, 72, 116.5), Standard(3, bearing=2.5), Standard(3))
    found = check(made, settings=NEAREST)
    arm = 3.125 - found.end("J1.1", "A1/T0")["bearing_in"] / 2
    said = found.find("stud.combined", STUD)[0]["message"].partition(" with ")[2]
    assert arm > 1.5
    assert float(said.split()[0]) == pytest.approx((1.2 * DEAD + 1.6 * LIVE) * arm + 1.6 * 1.305, abs=0.4)
