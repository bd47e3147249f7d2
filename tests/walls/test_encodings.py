"""One pair of stud walls, written in every way."""

import json
import runpy

import pytest
from building import ENCODINGS, check, near
from stud_building import (
    DEAD,
    END,
    HEIGHT,
    LENGTH,
    LIVE,
    NEAREST,
    RULES,
    SPAN,
    STOREY,
    WEIGHT,
    about,
    at_foot,
    every,
    floor,
    floors_and_walls,
    level,
    solid,
    wall,
)

import ecospan_bim
from ifc_samples import Building, sections

# The lower wall A has a stud 11 in from the joist at 72 in and from the stud over that, and a door under the next.
LOWER = {
    "at": [END, 24, 48, 61, 85, 96, 120, 144, 168, LENGTH - END],
    "doors": [(96 + END, 144 - END)],
    "splices": [80],
}
PANEL = {"name": "Wall panel", "family": "Panel"}


def two_storeys(form):
    building = Building()
    for storey in (1, 2):
        building.storey(f"Level {storey}", level(storey))
        for name, x in (("A", 0), ("B", SPAN)):
            key = f"{name}{storey}"
            keys = wall(building, key, storey, x, **(LOWER if key == "A1" else {}))
            if form == "panels":
                building.assembly(key, keys, **PANEL)
            elif form == "wall-of-parts":
                building.assembly(key, keys, **PANEL, ifc_class="IfcWall")
            elif form == "one-wall":
                building.merged(key, keys)
            elif form in ("architect", "generic"):
                plain = {"name": "Generic", "layers": ()} if form == "generic" else {}
                solid(building, key, storey, x, height=STOREY, thickness=7.25, **plain)
            elif form == "members":
                for piece in keys:
                    building[piece].ifc_class = "IfcMember"
        floor(building, storey)
    return building


FORMS = ("panels", "wall-of-parts", "one-wall", "architect", "generic", "members")
WAYS = [("loose", name) for name in ENCODINGS] + [("one-wall", name) for name in ENCODINGS]
WAYS += [(form, name) for form in FORMS if form != "one-wall" for name in ("revit-mirrored", "tekla-parts", "nameless")]


@pytest.mark.parametrize(("form", "encoding"), WAYS)
def test_offsets_loads_and_verdicts_do_not_depend_on_the_encoding(form, encoding):
    found = check(two_storeys(form), encoding=ENCODINGS[encoding], settings=NEAREST)
    walls = sorted(found.data["walls"], key=lambda wall: (round(wall["start_in"][2]), -len(wall["studs"])))
    assert [(len(wall["studs"]), wall["ldm_height_in"]) for wall in walls] == [(10, 8), (9, 8), (9, 8), (9, 8)]
    assert [at_foot(wall) for wall in walls] == [floors_and_walls(n) for n in (2, 2, 1, 1)]
    offsets = [sorted(end["stud_offset_in"] for end in found[f"J1.{i}"]["ends"]) for i in range(4)]
    assert offsets == [near([0, 0]), near([0, 11]), near([0, 0]), near([0, 0])]

    # The stud at 61 in takes two joists, 24 in of the upper wall and 18.5 in of its own.
    studs = walls[0]["studs"]
    studs = studs if studs[3]["x_in"] == near(61) else studs[::-1]
    assert (studs[3]["dead_kip"], studs[3]["live_kip"]) == about(2 * DEAD + 42.5 * WEIGHT, 2 * LIVE)
    headers = [member for member in found.data["members"] if member["kind"] == "header"]
    assert [(one["dead_kip"], one["live_kip"]) for one in headers] == [about(2 * DEAD + 48 * WEIGHT, 2 * LIVE)] * 2
    (flexure,) = every(found, "header.flexure")
    assert flexure["demand"] == pytest.approx((1.2 * (2 * DEAD + 48 * WEIGHT) + 1.6 * 2 * LIVE) * 48 / 4, rel=0.005)

    assert found.flagged(*RULES) == {
        ("track.construction-load", "J1.1"): "fail",
        ("track.splice", "J1.1"): "warning",
        ("ldm.joist-offset", "J1.1"): "warning",
    }
    (track,) = (c for c in every(found, "track.construction-load") if c["status"] == "fail")
    assert track["demand"] == pytest.approx(2.68 * 11 * 13 / 24 * (1 - 3.5 / 48), rel=0.005)
    # LDM Guide Appendices A and C: at 11 and 13 in a strut takes 1.102 of the load, and resists 14.77 kip.
    shared = 1.2 * (DEAD + 24 * WEIGHT + 0.6) + 1.6 * 2 * LIVE
    assert [c["ratio"] for c in every(found, "ldm.strut")] == [pytest.approx(1.102 * shared / 14.77, rel=0.005)] * 2
    assert {c["status"] for c in found.checks if c["rule"].startswith(RULES)} == {
        "pass",
        "warning",
        "fail",
    }


def test_framing_and_the_architects_walls_may_come_in_separate_files():
    building = two_storeys("architect")
    solids = [key for key, element in building.elements.items() if element.ifc_class == "IfcWall"]
    found = check(building.only(solids), building.only(key for key in building.elements if key not in solids))
    assert [wall["assumed_spacing_in"] for wall in found.data["walls"]] == [None] * 4
    assert found.supports("J1.0") == {"A1/T0", "B1/T0"}


def test_a_name_lends_a_track_no_strength_that_its_solid_lacks():
    building = two_storeys("loose")
    building["A1/T0"].name = "600T300-118"
    assert check(building)["A1/T0"]["section"] == "600T200-68"


def test_timber_studs_are_not_cold_formed():
    building = two_storeys("loose")
    building.column("timber", sections.rectangle(1.5, 5.5), (120, 96, 0), HEIGHT, name="2x6 stud", material="Wood")
    assert check(building)["timber"]["kind"] == "column"


def test_the_reference_building_on_stud_walls(shared):
    compare = runpy.run_path(str(shared / "cases" / "score.py"))["compare"]
    expected = json.loads((shared / "cases" / "stud-walls.expected.json").read_text())
    found = ecospan_bim.check(shared / "cases" / "stud-walls.ifc").to_json()
    outcomes = list(compare(found, expected, ("seat", "joist", "track", "ldm")))
    assert len(outcomes) > 50
    assert [outcome for outcome in outcomes if outcome] == []
