"""A run records its settings and models, and a forgotten setting closes no issue."""

import hashlib
import os
import re
import shutil

import openpyxl
import pytest
from command import run
from history.project import Project, entries, floor, zipped

import ecospan_bim
from ecospan_bim.bcf.settings_stamp import pack, unpack
from ifc_samples import write

HEAVY = "[loads]\nlive = 100\n"
"""The joists are designated 16E448/220/60. At 4 ft, their 220 plf of live load is 55 psf."""


@pytest.fixture
def project(tmp_path):
    return Project(tmp_path)


def bay(**changes):
    return floor(count=3, **changes)


def failing(project):
    issues = project.results["issues"]
    return {issue["id"] for issue in issues if issue["status"] == "fail" and issue["state"] in ("new", "active")}


def notices(project):
    return " ".join(project.results["notices"])


def test_the_results_and_reports_record_the_settings_and_the_model(project):
    model, toml = write(bay(), project.folder / "model.ifc"), project.folder / "job.toml"
    os.utime(model, (0, 1_000_000_000))
    toml.write_text(HEAVY + '[storeys."<L 2>".slab]\nfc = "4000 psi"\n')
    run("check", model, "--settings", toml, "-o", project.out)
    digest = hashlib.sha256(model.read_bytes()).hexdigest()
    assert project.results["models"] == [
        {"name": "model.ifc", "path": str(model), "modified": "2001-09-09T01:46:40Z", "sha256": digest}
    ]
    tables = {"loads": {"live": 100}, "storeys": {"<L 2>": {"slab": {"fc": "4000 psi"}}}}
    assert project.results["settings"] == {"file": str(toml), "tables": tables}
    report = (project.out / "report.html").read_text(encoding="utf-8")
    sheet = openpyxl.load_workbook(project.out / "report.xlsx")["Summary"]
    cells = " ".join(str(cell) for row in sheet.values for cell in row)
    for fact in (digest, str(model), "2001-09-09 01:46 UTC", str(toml), "loads.live = 100"):
        assert fact in report and fact in cells
    assert "<L 2>" not in report


@pytest.mark.parametrize("given", ["", "results.json", "issues.bcf"])
def test_forgotten_settings_resolve_nothing_run_after_run(project, given):
    assert project.check(bay(), HEAVY) == 1
    found = failing(project)
    project.edit(min(found), say="Looking into it.")  # Saved by another tool.
    assert project.check(bay(), previous=project.out / given) == 1
    assert "(ecospan.toml then, no settings now): loads.live no longer set" in notices(project)
    assert project.check(bay(), previous=project.out / given) == 1
    assert failing(project) == found
    assert "differ" not in notices(project) and "Give ecospan.toml again" in notices(project)
    topic, comments, _ = project.topic(min(found))
    assert (topic.topic_status, sum("Not resolved" in text for text in comments)) == ("Open", 1)
    assert project.check(bay(), HEAVY, previous=project.out / given) == 1
    assert failing(project) == found


def test_an_issue_that_was_mended_is_resolved_though_settings_are_missing(project):
    project.check(bay(at_a={1: 1.5}), HEAVY)
    assert project.check(bay()) == 1
    assert project.issue["state"] == "resolved"


@pytest.mark.parametrize(("edited", "told"), [("[loads]\nlive = 40", "changed"), ("# Nothing.", "no longer set")])
def test_editing_the_file_is_a_decision(project, edited, told):
    project.check(bay(), HEAVY)
    key = min(failing(project))
    assert project.check(bay(), edited) == 0
    assert f"loads.live {told}" in notices(project)
    assert f"loads.live {told}" in project.topic(key)[1][-1]


def test_another_spelling_is_no_difference(project):
    project.check(bay(), 'slab.fc = 4\nslab.deck = "1.0C24"')
    project.check(bay(), '[slab]\ndeck = "1.0c24"\nfc = "4 ksi"')
    assert notices(project) == ""


def test_a_run_with_no_issues_still_tells_of_new_settings(project):
    results = ecospan_bim.check(model := write(bay(), project.folder / "model.ifc"), fixes=False)
    results.issues.clear()
    ecospan_bim.write(results, project.out)
    again = ecospan_bim.check(model, {"slab": {"fc": 4}}, previous=project.out, fixes=False)
    assert "slab.fc newly set" in again.notices[0]


def test_settings_too_long_for_a_topic_still_hold_its_issue(project):
    roles = "".join(f'"{hashlib.sha256(bytes([n])).hexdigest()}" = "joist"\n' for n in range(20))
    project.check(bay(), f"{HEAVY}[roles]\n{roles}")
    found = failing(project)
    assert project.check(bay(), previous=project.bcf) == 1
    assert found <= failing(project)


def test_a_run_that_recorded_no_settings_is_followed_with_a_note(project):
    project.check(bay(), HEAVY)
    parts = {
        name: re.sub(rb"; settings: [^\]]*", b"", data) for name, data in entries(project.bcf.read_bytes()).items()
    }
    project.bcf.write_bytes(zipped(parts))
    project.check(bay(), previous=project.bcf)
    assert "settings are not recorded" in notices(project)


def test_damaged_packed_settings_are_unknown():
    word = pack({"loads": {"live": 100}})
    assert unpack(word) == {"loads": {"live": 100}}
    assert [unpack(damaged) for damaged in ("", word[:9], word[1:], "é")] == [None] * 4


def test_an_unused_settings_file_is_mentioned(project, monkeypatch, capsys):
    (project.folder / "models").mkdir()
    model = write(bay(), project.folder / "models" / "model.ifc")
    (project.folder / "ecospan.toml").write_text("")
    shutil.copy(project.folder / "ecospan.toml", model.parent)
    monkeypatch.chdir(project.folder)
    run("check", model, "-o", project.out)
    assert notices(project).count("ecospan.toml was not used") == 2
    assert "ecospan.toml was not used" in " ".join(capsys.readouterr().out.split())
    run("check", model, "-o", project.out, "--settings", project.folder / "ecospan.toml")
    assert [notice.split(" was")[0] for notice in project.results["notices"]] == [str(model.parent / "ecospan.toml")]


def test_a_storey_that_is_misspelt_resolves_nothing_until_that_is_mended(project):
    heavy = '[storeys."{}".loads]\nlive = {}\n'
    assert project.check(bay(), heavy.format("Level 2", 100)) == 1
    found = failing(project)
    for _ in range(2):
        assert project.check(bay(), heavy.format("Levle 2", 100)) == 1
        assert failing(project) == found
        assert "has ceased to match" in notices(project)
    assert project.check(bay(), heavy.format("Level 2", 40)) == 0


def test_a_failure_that_only_warns_without_its_settings_still_fails(project):
    """A live load that is short fails against a load that was set, and warns against the default."""
    building = bay()
    for key in ("J0", "J1", "J2"):
        building[key].psets = {"Ecospan_Input": {"Designation": "16E500/200/60"}}
    assert project.check(building, "[loads]\nlive = 55\n") == 1
    found = failing(project)
    for _ in range(2):
        assert project.check(building) == 1
        assert failing(project) == found
        assert "Give ecospan.toml again" in notices(project)
    assert {one["status"] for one in project.results["checks"] if one["rule"] == "joist.designation"} == {"warning"}
