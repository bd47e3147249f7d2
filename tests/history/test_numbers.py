"""An issue keeps its number, none is reused, and each run accounts for the issues of the one before."""

import pytest
from history.project import Project, floor
from history.runs import Runs
from openpyxl import load_workbook

from ifc_samples import guid

SLIGHT, BAD = {1: 2.0}, {4: 1.5}
"""At girders A and B. The floor also has a slab edge to design, which is issue 2 in each test."""
ROUTES = ["", "issues.bcf", "results.json"]


def numbers(issues):
    """By the girder that the issue is on."""
    return {name: issue.number for issue in issues for name in "AB" if guid(name) in issue.elements}


def outcomes(issues):
    return {issue.number: issue.outcome for issue in issues}


@pytest.mark.parametrize("through", ROUTES)
def test_numbers_last_and_the_changes_add_up(tmp_path, through):
    runs = Runs(tmp_path, through)
    assert numbers(runs.check(floor(SLIGHT))) == {"A": 1}
    issues = runs.check(floor(SLIGHT, BAD))
    assert (numbers(issues), issues[0].number) == ({"A": 1, "B": 3}, 3)  # The worse is listed first.
    assert runs.account == "of its 2 issues, 2 still open; also 1 new"
    assert outcomes(runs.check(floor({}, BAD))) == {1: "resolved", 3: "still open"}
    assert runs.account == "of its 3 issues, 2 still open, 1 resolved"
    issues = runs.check(floor({}, BAD))
    assert outcomes(issues) == {1: "resolved earlier", 3: "still open"}
    assert (runs.account, [issue.change for issue in issues]) == ("of its 2 issues, 2 still open", ["", ""])
    assert outcomes(runs.check(floor(SLIGHT, BAD), {"issue": 3})) == {1: "reopened", 3: "accepted"}
    assert runs.account == "of its 2 issues, 1 still open, 1 accepted; also 1 reopened"
    issues = runs.check(floor(without=[1, 4]))
    assert {outcomes(issues)[number] for number in (1, 3)} == {"missing"}


@pytest.mark.parametrize(
    ("pattern", "replacement"),
    [
        (r"<Index>(\d)</Index>", lambda found: f"<Index>{(4 - int(found[1])) % 9}</Index>"),
        (r"<Index>\d</Index>", ""),
        (r"\[ecospan:[^<]*", ""),
    ],
    ids=["renumbered", "no index", "no record"],
)
def test_numbers_outlast_another_tool(tmp_path, pattern, replacement):
    runs = Runs(tmp_path, "issues.bcf")
    runs.check(floor(SLIGHT))
    runs.check(floor(SLIGHT, BAD))
    runs.resave(pattern, replacement)
    issues = runs.check(floor(SLIGHT, BAD))
    assert numbers(issues) == {"A": 1, "B": 3}
    assert [runs.topics[one.id].index for one in issues] == [3, 1]


def test_a_deleted_topic_keeps_its_number_and_passes_it_to_no_other(tmp_path):
    runs = Runs(tmp_path, "issues.bcf")
    runs.check(floor(SLIGHT))
    runs.resave(without=runs.check(floor(SLIGHT, BAD))[:1])
    issues = runs.check(floor(SLIGHT, BAD))
    assert numbers(issues) == {"A": 1, "B": 3}
    assert any("lost the topics of #3" in notice for notice in runs.results.notices)
    runs.resave(without=issues[:1])
    runs.check(floor(SLIGHT))
    later = runs.check(floor(SLIGHT, without=[3]))
    assert min(issue.number for issue in later if issue.state == "new") == 4


@pytest.mark.parametrize("name", [1, "1", "#1"])
def test_a_number_accepts_nothing_without_the_run_that_gave_it(tmp_path, name):
    runs = Runs(tmp_path, "results.json")
    for _ in range(2):
        (issue,) = runs.check(floor(BAD), {"issue": name})
        assert (issue.number, runs.results.verdict) == (2, "fail")
        assert any("(issue #1) matches nothing" in notice for notice in runs.results.notices)


def test_a_plain_rerun_into_the_folder_keeps_the_numbers_in_every_output(tmp_path, capsys):
    project = Project(tmp_path)
    project.check(floor(SLIGHT), previous=None)
    capsys.readouterr()
    project.check(floor({}, BAD), previous=None)
    issue = project.issue
    assert (issue["number"], issue["state"], project.results["previous"]) == (3, "new", "")
    assert "#3 " in capsys.readouterr().out
    assert project.topic()[0].index == 3
    assert '<h3><span class="badge fail">3</span>' in (project.out / "report.html").read_text(encoding="utf-8")
    titles, row, _ = load_workbook(project.out / "report.xlsx")["Issues"].values
    assert (row[0], row[titles.index("State")]) == (3, "new")
    assert project.check(floor({}, BAD), '[[accept]]\nissue = 3\nreason = "Welded."', previous=None) == 0


def test_unchecked_work_is_followed_like_any_issue(tmp_path):
    runs = Runs(tmp_path, "issues.bcf")
    runs.check(floor())
    (work,) = runs.results.issues
    runs.say(work, "See calculation S-3.", "Accepted")
    for outcome in ("accepted", "accepted earlier"):
        runs.check(floor())
        assert [(one.id, one.number, one.outcome) for one in runs.results.issues] == [(work.id, 1, outcome)]
