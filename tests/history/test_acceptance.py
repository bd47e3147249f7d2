"""An accepted issue stops failing the run, is still listed, and comes back when it gets worse."""

import re
import tomllib

import pytest
from history.project import RULE, Project, floor

from ecospan_bim import InputError, Settings
from ecospan_bim.bcf.record import IssueLevel
from ecospan_bim.issues.history.levels import worsening
from ecospan_bim.settings import template
from ifc_samples import guid

REASON = "Welded; see calculation S-12."


@pytest.fixture
def project(tmp_path):
    return Project(tmp_path)


def table(*keys, **more):
    lines = [f'rule = "{RULE}"', f"elements = {[guid(key) for key in keys]}"] if keys else []
    lines += [f"{name} = {value!r}" for name, value in ({"reason": REASON, "by": "eve@example.com"} | more).items()]
    return "\n".join(["[[accept]]", *lines, ""])


def accept(project, how):
    """Returns the settings to run with."""
    if how == "bcf":
        project.edit(say=REASON, topic_status="Approved")
    return {"bcf": "", "id": table(issue=project.issue["id"][:8].upper()), "girder": table("A")}[how]


@pytest.mark.parametrize("how", ["bcf", "id", "girder"])
def test_an_accepted_issue_is_listed_and_fails_nothing(project, capsys, how):
    project.check(floor({1: 1.5}))
    settings = accept(project, how)
    for bearing in (1.5, 1.5, 1.75, 1.5):
        capsys.readouterr()
        assert project.check(floor({1: bearing}), settings) == 0
        issue = project.issue
        assert (issue["state"], issue["status"], issue["reason"]) == ("accepted", "fail", REASON)
        assert (issue["accepted_by"], project.results["verdict"] == "fail") == ("eve@example.com", False)
        printed = " ".join(capsys.readouterr().out.split())
        assert f"{issue['id'][:8]} ACCEPTED" in printed and printed.count(REASON) == 1
    topic, comments, _ = project.topic()
    assert topic.topic_status == ("Approved" if how == "bcf" else "Accepted")
    assert sum(comment.startswith("ecospan-bim: Accepted") for comment in comments) == 1


@pytest.mark.parametrize("how", ["bcf", "id", "girder"])
@pytest.mark.parametrize(
    ("accepted", "worse", "why"),
    [
        ({1: 2.0}, {1: 1.25}, "its ratio rose from 1.25 to 2.00"),
        ({1: 1.5}, {1: 1.5, 3: 2.0}, "it gained 1 element"),
        ({1: 1.5}, {3: 1.5}, "it gained 1 element"),
        ({1: 2.6}, {1: 2.25}, "it was a warning, and now fails"),  # The ratio falls, from 3.6 / 2.6 to 2.5 / 2.25.
    ],
    ids=["ratio", "another element", "a different element", "status"],
)
def test_it_comes_back_when_it_gets_worse_and_stays_back(project, how, accepted, worse, why):
    project.check(floor(accepted))
    settings = accept(project, how)
    project.check(floor(accepted), settings)
    assert project.issue["state"] == "accepted"
    assert project.check(floor(worse), settings) == 1
    assert f"No longer accepted: since it was accepted, {why}." in project.issue["change"]
    before = project.topic()[1]
    assert project.check(floor(worse), settings) == 1
    topic, comments, _ = project.topic()
    assert (project.issue["state"], project.issue["reason"], topic.topic_status, comments) == (
        "active",
        "",
        "Open",
        before,
    )


@pytest.mark.parametrize("how", ["bcf", "id"])
def test_what_is_accepted_is_what_the_engineer_saw(project, how):
    project.check(floor({1: 2.0}))
    settings = accept(project, how)
    assert [project.check(floor({1: 1.25}), settings) for _ in range(2)] == [1, 1]


def test_accepting_again_takes_a_new_reason(project):
    project.check(floor({1: 2.0}))
    project.edit(topic_status="Accepted")
    assert project.check(floor({1: 2.0})) == 1
    assert project.issue["change"] == "Not accepted: it was set to Accepted with no reason in a comment."
    accept(project, "bcf")
    assert [project.check(floor({1: bearing})) for bearing in (2.0, 1.5)] == [0, 1]
    project.edit(topic_status="Accepted")
    assert project.check(floor({1: 1.5})) == 1
    project.edit(topic_status="won't fix", say="Checked again at 1 1/2 in.")
    assert project.check(floor({1: 1.5})) == 0
    project.edit(say="Thanks.")
    project.check(floor({1: 1.5}))
    assert project.issue["reason"] == "Checked again at 1 1/2 in."
    project.edit(topic_status="Open")
    assert project.check(floor({1: 1.5})) == 1


@pytest.mark.parametrize("status", ["Not approved", "Reviewed"])
def test_other_statuses_accept_nothing_and_stay(project, status):
    project.check(floor({1: 2.0}))
    project.edit(topic_status=status, say="No.")
    assert (project.check(floor({1: 2.0})), project.topic()[0].topic_status) == (1, status)


def test_approving_a_repair_does_not_accept_a_relapse(project):
    project.check(floor({1: 2.0}))
    project.check(floor())
    project.edit(topic_status="Approved", say="The repair looks right.")
    project.check(floor())
    assert (project.check(floor({1: 2.0})), project.topic()[0].topic_status) == (1, "Open")


def test_an_acceptance_outlives_an_export_that_left_its_elements_out(project):
    project.check(floor({1: 2.0}))
    accept(project, "bcf")
    for building, state in (
        (floor({1: 2.0}), "accepted"),
        (floor(without=[1]), "missing"),
        (floor({1: 2.0}), "accepted"),
    ):
        project.check(building)
        assert project.issue["state"] == state


def test_a_table_that_is_edited_accepts_anew_and_one_removed_accepts_nothing(project):
    project.check(floor({1: 2.0}))
    two = table("A") + table("J1")
    assert [project.check(floor({1: bearing}), two) for bearing in (2.0, 1.5, 1.5)] == [0, 1, 1]
    assert project.check(floor({1: 1.5}), table("A", reason="Checked again.")) == 0
    project.edit(say="Is this right?")
    assert project.check(floor({1: 1.5})) == 1
    assert project.issue["change"] == "Reopened. No longer accepted: the settings no longer name it."


@pytest.mark.parametrize(
    ("settings", "at_a", "at_b", "status", "note"),
    [
        (table("J1"), {1: 2.0}, {}, 0, "Give up_to = 1.25"),
        (table("J1", up_to=1.25), {1: 2.0}, {}, 0, ""),
        (table("J1", up_to=1.2), {1: 2.0}, {}, 1, "its ratio of 1.25 is over up_to = 1.2"),
        (table("J1", up_to=1.4, status="warning"), {1: 2.0}, {}, 1, "only a warning was accepted"),
        (table("A", "J1", up_to=2), {1: 2.0, 2: 2.0}, {}, 1, "1 of its elements is not named"),
        (table("A", "J1", up_to=2), {2: 2.0}, {}, 1, "matches nothing"),
        (table("A", "J1", up_to=2), {}, {1: 2.0}, 1, "matches nothing"),
        (table("A", "gone", up_to=2), {2: 2.0}, {}, 1, "matches nothing"),
        (table(rule=RULE, elements="16e*", up_to=2), {1: 2.0}, {2: 2.0}, 0, ""),
        (table(rule="seat.bearing-lenght", elements="*"), {1: 2.0}, {}, 1, "did you mean seat.bearing-length?"),
        (table(issue="deadbeef"), {}, {}, 0, "number 1 (issue deadbeef) matches nothing"),
    ],
    ids=range(11),
)
def test_a_table_with_no_earlier_run(project, capsys, settings, at_a, at_b, status, note):
    assert project.check(floor(at_a, at_b), settings) == status
    notes = " ".join(capsys.readouterr().out.partition("\nNote\n")[2].split())
    assert note in notes and bool(note) == bool(notes)
    assert any(note in line for line in project.results["assumptions"])


def test_up_to_allows_more_than_was_seen(project):
    project.check(floor({1: 2.0}))
    assert [project.check(floor({1: bearing}), table("J1", up_to=1.7)) for bearing in (2.0, 1.5, 1.25)] == [0, 0, 1]


@pytest.mark.parametrize(
    ("then", "now", "why"),
    [
        (IssueLevel("fail", miss=0.5), IssueLevel("fail", miss=0.75), "its miss rose from 0.5 in to 0.75 in"),
        (IssueLevel("fail", ratio=3), IssueLevel("fail", miss=2.5), "its miss rose to 2.5 in"),
        (IssueLevel("fail", miss=2.5), IssueLevel("fail", ratio=3), ""),
        (IssueLevel("fail", ratio=1.5), IssueLevel("fail", ratio=1.51), ""),
        (IssueLevel("fail", ratio=1.1), IssueLevel("warning", ratio=1.4), ""),
        (IssueLevel("fail", 1, 1.5), IssueLevel("fail", 2, 1.5), "it is found at 2 places, where it was at 1"),
        (IssueLevel("fail", 2, faults=("a", "b")), IssueLevel("fail", faults=("b",)), ""),
        (
            IssueLevel("fail", ratio=1.5),
            IssueLevel("fail", faults=("a",)),
            "its finding has changed, and has no number to compare",
        ),
    ],
)
def test_what_counts_as_worse(then, now, why):
    assert worsening(then, now, "in", "US") == why


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"issue": "63a4bcfd"}, "number 1 needs a reason"),
        ({"issue": "63a4bcfd", "reason": " "}, "reason must be text"),
        ({"issue": "63a4", "reason": "x"}, "first 8 characters"),
        ({"issue": 12345678, "reason": "x"}, "text in quotes"),
        ({"issue": 0, "reason": "x"}, "an issue's number"),
        ({"issue": True, "reason": "x"}, "text in quotes"),
        ({"rule": RULE, "elements": [], "reason": "x"}, "both rule and elements"),
        ({"issue": "63a4bcfd", "rule": RULE, "reason": "x"}, "either issue"),
        ({"issue": "63a4bcfd", "reson": "x"}, "did you mean reason"),
        ({"issue": "63a4bcfd", "reason": "x", "Up-To": "high"}, "up_to must be a ratio"),
        ("63a4bcfd", r"headed \[\[accept"),
    ],
)
def test_mistakes_in_a_table_are_named(given, message):
    with pytest.raises(InputError, match=message):
        Settings.from_mapping({"Accept": [given]})


def test_the_template_shows_both_kinds_of_table():
    opened = re.sub(r'(?m)^# (?=[\w."* ]+ = |\[)', "", template())
    assert [bool(one.issue) for one in Settings.from_mapping(tomllib.loads(opened)).acceptances] == [True, False]
    with pytest.raises(InputError, match="did you mean accept"):
        Settings.from_mapping({"accepted": [{"issue": "63a4bcfd"}]})
