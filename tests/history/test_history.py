"""Issues keep their topics from export to export, and people keep their work."""

import json
import random
import re
import shutil

import numpy as np
import pytest
from building import ENCODINGS, TOP, bay, lay
from history.project import GOOD, RULE, Project, Schemas, entries, floor, zipped
from lxml import etree
from xsdata.models.datatype import XmlDateTime

import ecospan_bim
from ifc_samples import Standard, guid, write
from ifc_samples.hotel import hotel


@pytest.fixture
def project(tmp_path):
    return Project(tmp_path)


def theirs(comments):
    return [text for text in comments if not text.startswith("ecospan-bim: ")]


@pytest.mark.parametrize("version", ["2.1", "3.0"])
def test_a_fault_its_repair_and_its_relapse_through_bcf_client(tmp_path, capsys, version):
    project, faulty = Project(tmp_path, version), floor({1: 1.5, 2: 1.75})
    assert project.check(faulty) == 1
    first = project.issue
    key, (_, _, pictures) = first["id"], project.topic()
    assert first["state"] == "new"
    assert f"{key[:8]} FAIL Seat bearing is too short" in capsys.readouterr().out

    due = XmlDateTime(2026, 5, 1, 0, 0, 0, offset=120)
    project.edit(say="Lengthen <both> & resend.", assigned_to="bo@example.com", due_date=due, stage="Shop drawings")
    project.edit(priority="Critical", topic_status="In Progress")
    with project.topics(save=True) as file:
        own = file.add_topic("Stair is missing", "Ask the architect.", "eve@example.com", "Request", "Open").guid
        file.topics[key].add_viewpoint_from_point_and_guids(np.array([1.0, 2, 3]), guid("J1"))
    sent = shutil.move(project.bcf, tmp_path / "from the coordinator.bcf")
    shutil.rmtree(project.out)

    def holds(state, status):
        issue, (topic, comments, views) = project.issue, project.topic()
        assert (issue["id"], issue["state"], topic.topic_status) == (key, state, status)
        assert (issue["title"], issue["elements"], issue["fix"]) == (first["title"], first["elements"], first["fix"])
        assert (issue["description"], issue["storey"]) == (first["description"], "Level 2")
        assert (issue["assignee"], issue["due"], issue["priority"]) == ("bo@example.com", "2026-05-01", "Critical")
        assert (topic.assigned_to, topic.due_date, topic.stage) == ("bo@example.com", due, "Shop drawings")
        assert (topic.title, topic.priority) == (first["title"], "Critical")
        assert theirs(comments) == ["Lengthen <both> & resend."]
        assert [comment["text"] for comment in issue["comments"]] == comments
        assert len(views) == 2 and pictures.items() <= views.items()
        assert project.topic(own)[0].description == "Ask the architect."
        return comments

    assert project.check(faulty, previous=sent) == 1
    assert len(holds("active", "In Progress")) == 1

    capsys.readouterr()
    assert project.check(floor()) == 0
    assert holds("resolved", "Closed")[-1] == "ecospan-bim: Resolved: its elements were checked, and are clean."
    printed = capsys.readouterr().out
    assert f"{key[:8]} RESOLVED" in printed and "of its 2 issues, 1 still open, 1 resolved." in printed
    assert project.check(floor()) == 0
    assert len(holds("resolved", "Closed")) == 2
    assert project.issue["change"] == ""

    assert project.check(faulty) == 1
    assert "Reopened: it was resolved, and is back." in holds("active", "Open")[-1]
    assert not list(project.out.glob("*kept*"))


def test_a_rerun_adds_nothing_even_where_the_view_around_an_issue_changes(project):
    project.check(floor({1: 1.5}))
    before = project.topic()
    project.check(floor({1: 1.5}))
    project.check(floor({1: 1.5}, count=7), encoding=ENCODINGS["plain"])
    topic, comments, pictures = project.topic()
    assert (comments, pictures, topic.creation_date, topic.modified_date) == (
        [],
        before[2],
        before[0].creation_date,
        None,
    )
    assert (project.issue["state"], project.issue["change"]) == ("active", "")


def test_a_change_is_told_and_gets_a_viewpoint_of_its_own(project):
    project.check(floor({1: 2.0}))
    _, _, before = project.topic()
    project.check(floor({1: 2.0, 4: 1.25}))
    # 2.5 / 2 and 2.5 / 1.25
    assert project.issue["change"] == "Its ratio rose from 1.25 to 2.00; it gained 1 element."
    _, comments, after = project.topic()
    assert (len(comments), len(after)) == (1, 2) and before.items() < after.items()
    project.check(floor({1: 2.0}))
    assert project.issue["change"] == "Its ratio fell from 2.00 to 1.25; it lost 1 element."


def test_a_topic_gives_the_priority_trade_place_and_fix(project):
    building = floor({1: 1.5})
    building.grid("grid", {"1": 0, "2": 300}, {"A": 0, "B": 96})
    for model in (building, floor()):
        project.check(model)
        topic, issue = project.topic()[0], project.issue
        assert (topic.priority, topic.labels) == ("Critical", ["Ecospan", RULE, "Level 2", "Joist supplier"])
        for line in (f"Fix: {issue['fix']}", "Trade: Joist supplier.", "Storey: Level 2.", "Grid: B/1."):
            assert line in topic.description
        assert (issue["trade"], issue["grid"]) == ("Joist supplier", "B/1")


def test_elements_that_leave_the_model_are_missing_until_they_return(project):
    project.check(floor({1: 1.5}))
    first, (_, _, pictures) = project.issue, project.topic()
    for _ in range(2):
        project.check(floor(without=[1]))
        topic, comments, kept = project.topic()
        assert (project.issue["state"], topic.topic_status, len(comments), kept) == ("missing", "Missing", 1, pictures)
        assert (project.issue["title"], project.issue["elements"]) == (first["title"], [guid("A"), guid("J1")])
    project.check(floor())
    assert project.states() == {first["id"]: "resolved"}


def test_deleting_a_duplicate_resolves_it(project):
    project.check(lay(floor(), GOOD, at=[72], prefix="twin"))
    project.check(floor())
    (issue,) = project.issues("joist.duplicate").values()
    assert issue["state"] == "resolved"


def without_support():
    building = floor(without=[1])
    building.joist("J1", (0, 72, TOP), (300, 72, TOP), Standard(face=3.75, bearing=-2), GOOD)
    return building


def without_seats():
    building = floor(without=[1])
    building.box_joist("J1", (0, 72, TOP), (300, 72, TOP))
    return building


@pytest.mark.parametrize(
    ("building", "settings"),
    [(without_seats, ""), (without_support, ""), (floor, f'[roles]\n"{guid("J1")}" = "ignore"')],
    ids=["no seats", "no support", "ignored"],
)
def test_an_issue_that_is_no_longer_checked_is_not_resolved(project, building, settings):
    project.check(floor({1: 1.5}))
    for _ in range(2):
        project.check(building(), settings)
        topic, comments, _ = project.topic()
        assert (project.issue["state"], project.issue["status"], topic.topic_status) == ("active", "unchecked", "Open")
        assert len(comments) == 1 and "can no longer be checked" in comments[0]
        assert project.results["verdict"] != "pass"
    project.check(floor())
    assert project.issue["state"] == "resolved"


def test_the_other_end_of_a_joist_is_another_issue(project):
    project.check(floor({1: 1.5}))
    key = project.issue["id"]
    project.check(floor({}, {1: 1.5}))
    assert project.states().pop(key) == "resolved"
    assert sorted(project.states().values()) == ["new", "resolved"]


def on_girders(bearings, *pieces):
    """The floor with girder A replaced by pieces, each a key and its two ends."""
    building = floor(bearings)
    building.remove("A")
    for key, start, stop in pieces:
        building.beam(key, "W18X50", (0, start, TOP - 4.5), (0, stop, TOP - 4.5))
    return building


def test_a_support_that_is_exported_anew_keeps_the_id(project):
    project.check(floor({1: 1.5, 4: 1.5}, {1: 1.5}))
    before = project.states()
    project.check(on_girders({4: 1.5}, ("again", 0, 288)))
    (at_a,) = (issue for issue in project.issues().values() if guid("again") in issue["elements"])
    assert project.states().keys() == before.keys()
    assert sorted(project.states().values()) == ["active", "resolved"] and at_a["state"] == "active"
    project.check(on_girders({}, ("a third time", 0, 288)))
    assert project.states() == dict.fromkeys(before, "resolved")


def test_a_group_that_splits_and_merges_keeps_its_id_and_its_talk(project):
    short, halves = {0: 1.5, 1: 1.5, 4: 1.5}, (("south", 0, 144), ("north", 144, 288))
    project.check(floor(short))
    key = project.issue["id"]
    project.edit(say="Reissue these.", assigned_to="bo@example.com")
    project.check(on_girders(short, *halves))
    (part,) = (issue for issue in project.issues().values() if issue["id"] != key)
    assert (project.issues()[key]["checks"], part["checks"], part["assignee"]) == (2, 1, "bo@example.com")
    assert part["change"] == f"Split from issue #1 ({key[:8]})."
    project.edit(part["id"], say="North one is on site already.")

    for _ in range(2):
        project.check(floor(short))
        assert project.states() == {key: "active"}
        assert theirs(project.topic()[1]) == ["Reissue these.", "North one is on site already."]
        topic, comments, _ = project.topic(part["id"])
        assert (topic.topic_status, comments[-1]) == (
            "Closed",
            f"ecospan-bim: Merged into issue #1 ({key[:8]}), and not resolved.",
        )
    project.check(on_girders(short, *halves))
    assert project.states() == {key: "active", part["id"]: "active"}


@pytest.mark.parametrize("mended", [0, 5])
def test_like_issues_do_not_swap_topics_when_one_is_mended(project, mended):
    project.check(floor({0: -2, 5: -2}))
    keys = {issue["elements"][0]: key for key, issue in project.issues("seat.no-support").items()}
    project.check(floor({5 - mended: -2}))
    assert project.states("seat.no-support") == {
        keys[guid(f"J{mended}")]: "resolved",
        keys[guid(f"J{5 - mended}")]: "active",
    }


@pytest.mark.parametrize(
    ("drop", "settings", "state"),
    [(200, "", "resolved"), (None, "", "missing"), (8, 'roles."*duct*" = "ignore"', "active")],
    ids=["moved clear", "left out", "ignored"],
)
def test_a_duct_is_resolved_only_when_it_is_moved_clear(project, drop, settings, state):
    def ducted(drop):
        building = lay(bay(4.5), GOOD)
        if drop:
            building.duct("duct", (150, 0, TOP - drop), (150, 192, TOP - drop), 14)
        return building

    project.check(ducted(8))
    project.check(ducted(drop), settings)
    assert list(project.states("mep.joist-opening").values()) == [state]


def test_the_hotels_faults_are_resolved_by_their_repair_and_not_by_leaving_joists_out(tmp_path):
    faulty = ecospan_bim.check(write(hotel(), tmp_path / "faulty.ifc"), fixes=False)
    (tmp_path / "results.json").write_text(json.dumps(faulty.to_json()))
    mended = ecospan_bim.check(write(hotel(faults=False), tmp_path / "mended.ifc"), previous=tmp_path)
    assert len({issue.rule for issue in faulty.issues}) >= 8
    # Its slab edges are still to be designed.
    expected = {issue.id: "active" if issue.is_task else "resolved" for issue in faulty.issues}
    assert {issue.id: issue.state for issue in mended.issues} == expected

    building = hotel()
    part = building.only([key for key in building.elements if not re.match("L[23] joist", key)])
    found = ecospan_bim.check(write(part, tmp_path / "part.ifc"), previous=tmp_path, fixes=False)
    assert "resolved" not in {issue.state for issue in found.issues}


def test_results_json_alone_carries_the_history(project, tmp_path):
    project.check(floor({1: 1.5}, {2: 1.5}))
    at_a, at_b = sorted(project.issues(), key=lambda key: guid("B") in project.issues()[key]["elements"])
    project.edit(at_a, say="Welded.", topic_status="Approved")
    project.edit(at_b, say="Ask Bo.", assigned_to="bo@example.com", priority="High", stage="Design")
    project.check(floor({1: 1.5}, {2: 1.5}))
    for _ in range(2):
        project.bcf.unlink()
        assert project.check(floor({1: 1.5})) == 0
        assert project.states() == {at_a: "accepted", at_b: "resolved"}
        topic, comments, pictures = project.topic(at_b)
        assert (topic.assigned_to, topic.priority, topic.stage) == ("bo@example.com", "High", "Design")
        assert (len(comments), comments[0], len(pictures)) == (2, "Ask Bo.", 1)


def through_another_tool(project, describe):
    """Keeps the standard fields alone, under new GUIDs for the comments, and changes each description."""
    parts = {name: data for name, data in entries(project.bcf.read_bytes()).items() if "/" in name}
    for name in [name for name in parts if name.endswith("markup.bcf")]:
        root = etree.fromstring(parts[name])
        root.remove(root.find("Header"))
        for count, comment in enumerate(root.findall("Comment")):
            comment.set("Guid", f"00000000-0000-4000-8000-{count:012}")
        root.find("Topic/Description").text = describe(root.findtext("Topic/Description"))
        parts[name] = etree.tostring(root)
    (path := project.folder / "theirs.bcf").write_bytes(zipped(parts))
    shutil.rmtree(project.out)
    return path


@pytest.mark.parametrize(
    "describe",
    [lambda text: text.replace("\n", ""), lambda text: text.replace(" ", "\r\n"), lambda text: text[:-30]],
    ids=["no line breaks", "wrapped", "cut short"],
)
def test_an_acceptance_and_its_level_survive_another_tool(project, describe):
    project.check(floor({1: 1.5}))
    project.edit(say="Welded.", topic_status="Accepted")
    project.check(floor({1: 1.5}))
    before = project.topic()[1]
    assert project.check(floor({1: 1.75}), previous=(sent := through_another_tool(project, describe))) == 0
    assert project.topic()[1] == [*before, "ecospan-bim: Its ratio fell from 1.67 to 1.43."]
    assert project.check(floor({1: 1.25}), previous=sent) == 1


def test_a_description_that_was_replaced_is_kept_and_the_issue_is_still_followed(project):
    project.check(floor({1: 1.5}))
    key = project.issue["id"]
    project.check(floor(), previous=through_another_tool(project, lambda text: "See RFI 12."))
    assert project.states() == {key: "resolved"}
    assert any("See RFI 12." in comment for comment in project.topic()[1])


def test_a_persons_title_labels_type_and_notes_stay(project):
    project.check(floor({1: 1.5}))
    topic = project.topic()[0]
    notes = f"Raised at Tuesday's meeting.\n{topic.description}\nBo agrees."
    project.edit(title="RFI 12", topic_type="Request", labels=[*topic.labels, "Urgent"], description=notes)
    for bearing in (1.25, 1.0):
        project.check(floor({1: bearing}))
    topic = project.topic()[0]
    assert (topic.title, project.issue["title"], topic.topic_type, topic.labels[-1]) == (
        "RFI 12",
        "RFI 12",
        "Request",
        "Urgent",
    )
    assert topic.description.startswith("Raised at Tuesday's meeting.\nBo agrees. \n\nSeat bears 1 in on")


def test_a_closed_topic_that_still_fails_is_reopened_once(project):
    project.check(floor({1: 1.5}))
    project.edit(say="Done.", topic_status="Closed")
    for _ in range(2):
        assert project.check(floor({1: 1.5})) == 1
        topic, comments, _ = project.topic()
        assert (topic.topic_status, len(comments)) == ("Open", 2)
        assert "it was set to Closed, but it still fails" in comments[1]


def test_comments_in_the_output_folder_are_followed_unasked(project, capsys):
    project.check(floor({1: 1.5}))
    project.check(floor({1: 1.5}), previous=None)
    assert (project.issue["state"], project.results["previous"]) == ("new", "")
    project.edit(say="Mine.")
    capsys.readouterr()
    project.check(floor({1: 1.5}), previous=None)
    assert (project.issue["state"], project.topic()[1]) == ("active", ["Mine."])
    assert "taken as --previous" in " ".join(capsys.readouterr().out.split())


@pytest.mark.parametrize("how", ["another previous", "the api", "unreadable"])
def test_a_bcf_that_would_lose_its_comments_is_kept_beside_the_new_one(project, tmp_path, capsys, how):
    project.check(floor({1: 1.5}))
    older = shutil.copy(project.bcf, tmp_path)
    project.edit(say="Mine.")
    if how == "unreadable":
        project.bcf.write_bytes(project.bcf.read_bytes()[:-9])
    precious = project.bcf.read_bytes()
    if how == "the api":
        ecospan_bim.write(ecospan_bim.check(tmp_path / "model.ifc"), project.out)
    else:
        project.check(floor({1: 1.5}), previous=older if how == "another previous" else None)
        assert "is kept as" in " ".join(capsys.readouterr().out.split())
    assert [path.read_bytes() for path in project.out.glob("issues.kept-*.bcf")] == [precious]


def test_a_history_passes_between_the_versions_and_stays_valid(project, shared):
    schemas = Schemas(shared)
    project.check(floor({1: 1.5}, {2: 1.5}))
    project.edit(next(iter(project.issues())), say="Mine.", topic_status="Approved", assigned_to="bo@example.com")
    for project.version, bearings in (("3.0", {1: 1.5, 3: 1}), ("2.1", {}), ("3.0", {1: 1.5})):
        project.check(floor(bearings))
        schemas.validate(project.bcf.read_bytes(), project.version)
        assert sum(issue["comments"][0]["text"] == "Mine." for issue in project.issues().values()) == 1


def test_a_damaged_record_never_stops_a_run_nor_hides_a_failure(project, tmp_path):
    project.check(floor({1: 1.5}, {2: 1.5}, count=3))
    model, chance = write(floor({1: 1.25}, count=3), tmp_path / "next.ifc"), random.Random(6)
    odd = ("", "-", "nan", "1e308", "-7", "]", ";", ":", "%ff%00", "accepted", "resolved", "merged", "same", "fail")
    whole = entries(project.bcf.read_bytes())
    for _ in range(40):
        parts = {
            name: re.sub(
                rb"(?<= )[^\s;\]<>]+(?=[^<\n]*\])",
                lambda word: chance.choice(odd).encode() if chance.random() < 0.15 else word[0],
                data,
            )
            for name, data in whole.items()
            if name.endswith("markup.bcf")
        }
        (tmp_path / "odd.bcf").write_bytes(zipped(whole | parts))
        results = ecospan_bim.check(model, previous=tmp_path / "odd.bcf")
        assert results.to_json()["verdict"] == "fail"
        assert len({issue.id for issue in results.issues}) == len(results.issues)
