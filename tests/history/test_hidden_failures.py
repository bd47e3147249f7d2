"""A failure that lacking settings hide still fails the run, whatever else its issue holds."""

import pytest
from history.project import floor
from history.runs import Runs
from stud_building import shifted, tower

import ecospan_bim
from ifc_samples import guid, write

HEAVY = {"loads": {"live": 55}}
"""220 plf on joists 4 ft apart. A designation of 200 plf fails against it, and only warns against the default."""


def light(count=3):
    building = floor(count=count)
    for i in range(count):
        building[f"J{i}"].psets = {"Ecospan_Input": {"Designation": "16E500/200/60"}}
    return building


@pytest.fixture(params=["issues.bcf", "results.json"])
def runs(request, tmp_path):
    return Runs(tmp_path, request.param)


def verdict(runs, building, settings, *tables):
    runs.settings = settings
    runs.check(building, *tables)
    return runs.results.verdict


def test_a_failure_that_only_warns_once_its_storey_is_misspelt_still_fails(runs):
    assert verdict(runs, light(), {"storeys": {"Level 2": HEAVY}}) == "fail"
    for _ in range(3):
        assert verdict(runs, light(), {"storeys": {"Levle 2": HEAVY}}) == "fail"
    assert verdict(runs, light(), {"storeys": {"Level 2": {"loads": {"live": 40}}}}) != "fail"


def test_an_accepted_warning_does_not_cover_the_failure_that_forgotten_settings_hide(runs):
    table = {"rule": "joist.designation", "elements": ["*"], "status": "warning"}
    assert verdict(runs, light(), {}, table) not in ("fail", "warning")
    assert verdict(runs, light(), HEAVY, table) == "fail"
    for _ in range(2):
        assert verdict(runs, light(), {}, table) == "fail"


def test_a_failure_that_was_accepted_stays_so_without_its_settings(runs):
    table = {"rule": "joist.designation", "elements": ["*"]}
    for settings in (HEAVY, HEAVY, {}, {}):
        assert verdict(runs, light(), settings, table) not in ("fail", "warning")


def test_the_fixes_together_do_not_claim_an_issue_that_is_held_open(tmp_path):
    runs, building = Runs(tmp_path, "results.json", {"loads": {"live": 100}}), floor({1: 1.5}, count=3)
    runs.check(building)
    results = ecospan_bim.check(write(building, tmp_path / "model.ifc"), previous=tmp_path / "results.json")
    together = results.fixes_together
    assert [one.rule for one in together.cleared] == ["seat.bearing-length"]
    assert [(one.rule, one.status) for one in together.left] == [("joist.designation", "fail")]
    assert together.sentence.endswith("But 1 issue is held open by an earlier run's settings.")


def test_accepting_one_rule_of_an_issue_does_not_cover_another_that_forgotten_settings_hide(runs):
    """Studs 12 in off the joists overload the track, and under a high wind the studs fail too."""
    building = tower(shifted(12))
    mild = {check.rule for issue in runs.check(building) for check in issue.checks}
    assert "stud.combined" not in mild
    tables = [{"rule": rule, "elements": ["*"], "up_to": 99} for rule in sorted(mild)]
    assert verdict(runs, building, {}, *tables) not in ("fail", "warning")
    windy = {"walls": {"lateral_load": 60}}
    tables.append({"rule": "stud.combined", "elements": [guid(key) for key in building.elements if "B1/S" in key]})
    assert verdict(runs, building, windy, *tables) == "fail"
    for _ in range(2):
        assert verdict(runs, building, {}, *tables) == "fail"


def test_a_table_whose_issue_is_resolved_is_said_to_be_spare(runs):
    runs.check(floor({1: 1.5}, count=3))
    runs.check(floor(count=3), {"issue": 1})
    assert any(notice.endswith("is resolved, so the table can be deleted.") for notice in runs.results.notices)


def test_the_fixes_together_say_that_they_count_an_accepted_issue(tmp_path):
    table = {"rule": "seat.bearing-length", "elements": ["*"], "reason": "Welded."}
    results = ecospan_bim.check(write(floor({1: 1.5}, count=3), tmp_path / "model.ifc"), {"accept": [table]})
    assert results.fixes_together.sentence.endswith("This counts 1 accepted issue.")
