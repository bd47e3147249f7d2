"""Files that the first release stored still open whole.

`first_release/output` is what that release wrote for `floor.ifc` and `ecospan.toml`, less the two reports, which
nothing reads back. Of its three issues, one has a comment and an assignee, one was accepted in a BCF tool, and one in
the settings.
"""

import re
import shutil

import pytest
from bcf.bcfxml import load
from command import run, written
from public.surface import FIRST_RELEASE, result_sets

import ecospan_bim
from ecospan_bim import Settings

pytestmark = pytest.mark.libraries

COMMENTED = "929b249e-db7c-54fa-b38a-6ee4db90e5f7"
ACCEPTED_IN_BCF = "1d4a8471-ad19-5f71-a003-c6b8843aae39"
ACCEPTED_IN_SETTINGS = "7cd165dc-c6fc-598b-a064-13dde0264142"
STATES = {COMMENTED: "active", ACCEPTED_IN_BCF: "accepted", ACCEPTED_IN_SETTINGS: "accepted"}


@pytest.fixture
def stored(tmp_path):
    return shutil.copytree(FIRST_RELEASE, tmp_path / "stored")


def check(stored, model, output, *flags):
    assert run("check", stored / model, "--settings", stored / "ecospan.toml", "-o", output, *flags) == 1
    issues = {issue["id"]: issue for issue in written(output)["issues"]}
    (unmatched,) = (guid for guid, issue in issues.items() if issue["rule"] == "model.unmatched")
    assert "Floor truss*" in issues.pop(unmatched)["title"]  # Its settings have a role that this floor does not use.
    return issues


def topics(folder):
    """Each topic's status, assignee and comments, and the GUIDs of its viewpoints, as bcf-client reads them."""
    with load(folder / "issues.bcf") as file:
        return {
            guid: (
                (one.topic.topic_status, one.topic.assigned_to, [(c.author, c.comment) for c in one.comments]),
                {view.guid for view in one.viewpoints.values()},
            )
            for guid, one in file.topics.items()
        }


def acceptance(issue):
    """Who accepted it and why, and the part of its record that tells whether it has got worse since."""
    return issue["accepted_by"], issue["reason"], re.findall(r"accepted[\w-]*: [^;]+", issue["history"]["record"])


def assert_nothing_is_lost(issues):
    """Unchecked work is new beside them, as the first release made no issue of it."""
    issues = {guid: one for guid, one in issues.items() if (one["status"], one["state"]) != ("unchecked", "new")}
    released = {issue["id"]: issue for issue in written(FIRST_RELEASE / "output")["issues"]}
    assert {guid: issue["state"] for guid, issue in issues.items()} == STATES
    for guid, issue in issues.items():
        assert acceptance(issue) == acceptance(released[guid])
        for key in ("rule", "elements", "comments", "assignee"):
            assert issue[key] == released[guid][key]
    assert issues[COMMENTED]["comments"][0]["text"] == "Please lengthen this joist & reissue the model."
    assert issues[ACCEPTED_IN_BCF]["reason"] == "Seat is welded; see calculation S-12."


@pytest.mark.parametrize("version", ["2.1", "3.0"])
@pytest.mark.parametrize("previous", ["output", "output/issues.bcf", "output/results.json"])
def test_a_check_follows_on_from_it(stored, tmp_path, previous, version):
    output = tmp_path / "today"
    assert_nothing_is_lost(
        check(stored, "floor.ifc", output, "--previous", stored / previous, "--bcf-version", version)
    )
    today = topics(output)
    for guid, (said, viewpoints) in topics(stored / "output").items():
        assert today[guid][0] == said
        assert viewpoints <= today[guid][1] or previous.endswith(".json")  # results.json holds no viewpoints.


@pytest.mark.parametrize("previous", ["output", "output/issues.bcf", "output/results.json"])
def test_its_issues_take_their_index_as_their_number(stored, previous):
    with load(stored / "output" / "issues.bcf") as file:
        indexes = {guid: one.topic.index for guid, one in file.topics.items()}
    results = ecospan_bim.check(stored / "floor.ifc", stored / "ecospan.toml", previous=stored / previous, fixes=False)
    numbers = {issue.id: issue.number for issue in results.issues}
    assert {guid: numbers[guid] for guid in indexes} == indexes
    assert sorted(numbers.values()) == list(range(1, len(numbers) + 1))


def test_a_check_into_its_folder_follows_it_unasked(stored):
    assert_nothing_is_lost(check(stored, "floor.ifc", stored / "output"))
    assert not list(stored.glob("output/issues.kept*"))


def test_its_checked_model_is_checked_again(stored, tmp_path):
    model, output = stored / "output" / "floor.checked.ifc", tmp_path / "today"
    assert_nothing_is_lost(check(stored, model, output, "--previous", stored / "output"))
    (again,) = output.glob("*.ifc")
    sets = list(result_sets(again))
    today = dict(sets)
    assert len(today) == len(sets), "an element has its earlier set as well as its new one"
    joists = {guid: values for guid, values in result_sets(model) if values["Kind"] == "joist"}
    assert len(joists) == 4
    for guid, values in joists.items():
        assert values.keys() <= today[guid].keys()
        for name in ("Span", "End1Bearing", "End2Bearing", "Issues"):
            assert today[guid].get(name) == values.get(name)


def test_its_settings_mean_what_they_meant():
    settings = Settings.load(FIRST_RELEASE / "ecospan.toml")
    assert (settings["tolerance"], settings["slab.fc"], settings["bcf.author"]) == (0.25, 4, "checker@example.com")
    assert settings.find("loads.composite_dead", settings.layers("storeys", ["Level 2"])).value == 14
    assert settings.role(["Floor truss 12"]) == "joist"
    assert [(one.issue, one.by) for one in settings.acceptances] == [("7cd165dc", "engineer@example.com")]
