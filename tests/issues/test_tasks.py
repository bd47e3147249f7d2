"""Unchecked work that can be assigned."""

import re
from pathlib import Path

import pytest
from bcf import bcfxml
from building import FACE, TOP
from command import run, written
from slab_building import CHORD, floor

import ecospan_bim
from ecospan_bim.issues.tasks import JOBS
from ifc_samples import sections, write

CALM = {"joists": {"floor_width": 1200}}


def overhanging(path, by):
    """Table 3-21 of the Design Manual ends at an overhang of 4 in."""
    west, east = -FACE - by, 300 + FACE + by
    building = floor(outline=sections.box(west, -CHORD / 2, east, 120))
    building.slab("second", sections.box(west, 120.5, east, 192 + CHORD / 2), TOP)
    return write(building, path / "model.ifc")


def follow(path, by, **slab):
    results = ecospan_bim.check(overhanging(path, by), CALM | {"slab": slab}, previous=path / "out")
    ecospan_bim.write(results, path / "out")
    return results.issues


@pytest.fixture
def task(tmp_path):
    results = ecospan_bim.check(overhanging(tmp_path, 8), CALM)
    ecospan_bim.write(results, tmp_path / "out")
    (issue,) = results.issues
    return issue


def test_the_edges_of_two_pours_are_one_job_that_fails_no_run(tmp_path, capsys):
    (tmp_path / "calm.toml").write_text("joists.floor_width = 1200")
    arguments = "-o", tmp_path, "--settings", tmp_path / "calm.toml", "--fail-on", "warning"
    assert run("check", overhanging(tmp_path, 8), *arguments) == 0
    (issue,) = written(tmp_path)["issues"]
    assert [issue[key] for key in ("number", "status", "trade", "checks")] == [1, "unchecked", "Structural", 2]
    printed = capsys.readouterr().out
    assert printed.startswith("INCOMPLETE: 0 failing issues, 0 warnings")
    assert re.search(r"#1 +TODO +Level 2 +Structural +Design the slab edges", printed)
    with bcfxml.load(tmp_path / "issues.bcf") as bcf:
        assert bcf.topics[issue["id"]].topic.topic_type == "Unchecked"


def test_what_is_only_not_modelled_is_no_task(tmp_path):
    results = ecospan_bim.check(overhanging(tmp_path, 0), CALM)
    assert results.counts["deck.bearing"]["unchecked"]
    assert results.issues == []


def test_a_task_lasts_until_its_work_is_not_needed(tmp_path, task):
    for overhang, state in ((8, "active"), (0, "resolved")):
        (issue,) = follow(tmp_path, overhang)
        assert (issue.id, issue.number, issue.status, issue.state) == (task.id, task.number, "unchecked", state)


def test_an_accepted_task_does_not_cover_a_later_failure(tmp_path, task):
    accepting = CALM | {"accept": [{"issue": task.id, "reason": "Bent plate, sheet S-501."}]}
    results = ecospan_bim.check(overhanging(tmp_path, 8), accepting, previous=tmp_path / "out")
    assert [issue.state for issue in results.issues] == ["accepted"]
    ecospan_bim.write(results, tmp_path / "out")
    too_light = accepting | {"slab": {"pour_stop_gauge": 20}}
    results = ecospan_bim.check(overhanging(tmp_path, 2), too_light, previous=tmp_path / "out")
    assert results.verdict == "fail"
    assert {issue.state for issue in results.issues if issue.status == "fail"} == {"new"}


def test_every_reason_of_a_job_is_one_that_a_check_gives():
    source = " ".join(path.read_text("utf-8") for path in Path(ecospan_bim.__file__).parent.glob("checks/**/*.py"))
    assert [reason for job in JOBS for reason in job.reasons if reason not in source] == []
