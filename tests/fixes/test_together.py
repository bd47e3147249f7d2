"""Fixes that join several changes, and all the fixes of a building made at once."""

from building import check
from fixes.test_causes import CALM, STRONG, AllFixed
from fixes.test_search import stud_floors
from fixing import applied, assert_nothing_is_worse, rules
from stud_building import SOLID, SPAN, floor, tower, wall

import ecospan_bim
from ecospan_bim.checks.proposals.catalogue import PROPOSERS
from ifc_samples import Building, steel_floor, write


def one_storey(joists, **framing):
    building = Building()
    wall(building, "A", 1, **framing)
    wall(building, "B", 1, SPAN, **framing)
    floor(building, 1, joists)
    return building


def real(found):
    return [one for one in found.data["issues"] if one["status"] != "unchecked"]


def test_the_steel_floors_fixes_are_proven_together():
    found = check(steel_floor.steel_floor())
    together, issues = found.data["fixes_together"], real(found)
    assert together["sentence"] == "Made together, the 4 fixes clear all 4 issues, and nothing gets worse."
    assert sorted(together["cleared"]) == sorted(one["id"] for one in issues)
    assert (together["left"], together["conflicts"], together["new"]) == ([], [], [])
    assert all(one["proven_together"] for one in issues)


def test_nothing_is_proven_together_where_no_fix_is_offered(tmp_path):
    path = write(steel_floor.steel_floor(), tmp_path / "floor.ifc")
    results = ecospan_bim.check(path, fixes=False)
    assert results.fixes_together is None
    assert not any(one.proven_together for one in results.issues)


def test_an_issue_with_no_fix_is_left():
    building = steel_floor.steel_floor()
    building["AB1"].psets = {"Ecospan_Input": {"LifeLoad": 40}}
    found = check(building)
    (unfixed,) = (one for one in real(found) if not one["changes"])
    assert (found.data["fixes_together"]["left"], unfixed["proven_together"]) == ([unfixed["id"]], False)
    assert found.data["fixes_together"]["sentence"].endswith(" That leaves 1 with no proven fix.")


def test_of_two_fixes_that_give_a_track_different_sizes_one_is_left_out(monkeypatch):
    """Each of two joists that are off their studs asks for the lightest track that suits it alone."""
    monkeypatch.setitem(PROPOSERS, "track.construction-load", PROPOSERS["track.minimum"])
    found = check(one_storey((24, 76, 126, 168, 190), track="600T200-54"), settings=CALM)
    (conflict,) = found.data["fixes_together"]["conflicts"]
    made = {one["id"]: one["proven_together"] for one in found.data["issues"]}
    assert (made[conflict["issue"]], made[conflict["with"]]) == (False, True)
    assert " 1 more fix conflicts with these." in found.data["fixes_together"]["sentence"]


def test_a_fault_that_only_two_fixes_together_make_is_reported():
    """Two joists each move 3 in away from the one between them, whose 38 in of floor becomes 39 1/2, or with both 41.
    At 112 psf its 373 plf is enough for 40 in."""
    building = one_storey((24, 58, 96, 134, 168), track=STRONG, stud="600S250-97")
    for i in (0, 1, 3, 4):
        building[f"J1.{i}"].name = "16E600/300/90"
    building["J1.2"].name = "16E373/184/50"
    before = check(building, settings=CALM)
    (new,) = before.data["fixes_together"]["new"]
    assert (new["rule"], new["status"], new["checks"]) == ("joist.designation", "fail", 1)
    assert before.data["fixes_together"]["sentence"].endswith(", but 1 check of joist.designation would get worse.")
    assert rules(check(applied(building, *real(before)), settings=CALM)) == ["joist.designation"]


def test_changes_for_several_rules_are_joined():
    """A lone solid wall's joists may lie 12 in from a stud. At 12 in centres they lie within 7 (LDM Guide 1.3)."""
    fixed = AllFixed(tower(SOLID), CALM | {"walls": {"track": "600T200-54"}})
    assert fixed.values("StudSpacing") == {"A1": 12}
    assert "Track" in {change["name"] for change in fixed.issues[0]["changes"]}


def test_a_fix_that_overloads_a_stud_makes_it_stronger():
    """A pipe that severs the LDM keeps load off the studs beyond it, which are overloaded once it is moved."""
    building = stud_floors(2)
    before = check(building)
    (issue,) = (one for one in real(before) if one["rule"] == "ldm.penetration")
    assert " Then (Cold-formed framing) " in issue["fix"]
    after = check(applied(building, issue))
    assert "ldm.penetration" not in rules(after)
    assert_nothing_is_worse(before, after)
