"""Fixes that join several changes, and all the fixes of a building made at once."""

from building import check
from fixes.test_causes import CALM, STRONG, AllFixed
from fixes.test_search import stud_floors
from fixing import applied, assert_nothing_is_worse, rules
from stud_building import SOLID, SPAN, floor, tower, wall

import ecospan_bim
from ecospan_bim.checks.proposals.catalogue import PROPOSERS
from ecospan_bim.checks.proposals.steps import Proposal, set_property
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


def with_tracks(monkeypatch, further, nearer):
    """One joist is 6 in off its studs and another 4 in, and each one's fix is given a track of its own."""

    def track(request):
        site = request.sites[0]
        name = further if site.case.offset > 5 else nearer
        yield Proposal(f"Use a {name}.", [set_property(site.wall.line.member, "Track", name)])

    monkeypatch.setitem(PROPOSERS, "track.construction-load", (("a track", track),))
    return check(one_storey((24, 48, 76, 96, 126, 144, 168), track="600T200-54"), settings=CALM)


def test_of_two_sizes_the_greater_is_made(monkeypatch):
    found = with_tracks(monkeypatch, "600T300-97", "600T300-68")
    assert (found.data["fixes_together"]["conflicts"], found.data["fixes_together"]["left"]) == ([], [])
    assert all(one["fix"].endswith(" gives another size, use the greater.") for one in real(found))


def test_of_a_wider_and_a_thicker_track_that_of_the_less_pressing_issue_is_left_out(monkeypatch):
    found = with_tracks(monkeypatch, "600T300-68", "600T250-97")
    first, *rest = real(found)
    assert found.data["fixes_together"]["conflicts"] == [{"issue": one["id"], "with": first["id"]} for one in rest]
    assert [one["proven_together"] for one in real(found)] == [True, False, False]
    assert found.data["fixes_together"]["sentence"] == (
        "The one fix clears 1 of the 3 issues, and nothing gets worse. 2 more fixes conflict with it. "
        "That leaves 2 to check again after the rest."
    )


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
