"""A reason counts only if nothing shows that it came from someone other than the person who accepted."""

import pytest
from history.project import Project, floor
from xsdata.models.datatype import XmlDateTime

pytestmark = pytest.mark.usefixtures("no_fixes")

EVE, BOB = "eve@example.com", "bob@example.com"  # `Project.edit` comments as the first.
LATER = XmlDateTime(2026, 3, 9, 10, 0, 0)
REASON = "Welded; see calculation S-12."


def faulty():
    return floor({1: 1.5}, count=3)


@pytest.fixture(params=["2.1", "3.0"])
def project(request, tmp_path):
    made = Project(tmp_path, request.param)
    made.check(faulty())
    return made


def accept(project, who):
    project.edit(topic_status="Accepted", modified_author=who, modified_date=LATER)


def change_comment(project, text, **fields):
    with project.topics(save=True) as file:
        (comment,) = (one for one in file.topics[project.issue["id"]].comments if one.comment == text)
        for name, value in fields.items():
            setattr(comment, name, value)


def test_another_persons_comment_is_no_reason(project):
    project.edit(say="The seat is far too short.")
    accept(project, BOB)
    assert project.check(faulty()) == 1
    topic, comments, _ = project.topic()
    assert (project.issue["state"], project.issue["accepted_by"], topic.topic_status) == ("active", "", "Open")
    assert f"{BOB} set it to Accepted, but has given no reason" in comments[-1]

    project.edit(say=REASON)
    change_comment(project, REASON, author=BOB)
    project.edit(say="I still doubt it.")
    accept(project, "Bob")
    assert project.check(faulty()) == 0
    assert (project.issue["reason"], project.issue["accepted_by"]) == (REASON, BOB)


def test_a_comment_that_somebody_else_rewrote_is_no_reason(project):
    project.edit(say=REASON)
    change_comment(project, REASON, modified_author=BOB, modified_date=LATER)
    accept(project, EVE)
    assert project.check(faulty()) == 1


def test_an_objection_is_no_reason_where_the_tool_records_nobody(project):
    project.edit(say="Not acceptable.", topic_status="Accepted")
    assert project.check(faulty()) == 1
    assert "objects" in project.topic()[1][-1]


def test_an_acceptance_passes_to_nobody_else_when_its_reason_goes(project):
    project.edit(say=REASON)
    accept(project, EVE.upper())
    assert project.check(faulty()) == 0
    change_comment(project, REASON, comment="Welded; see calculation S-13.")
    assert project.check(faulty()) == 0
    assert (project.issue["reason"], project.issue["accepted_by"]) == ("Welded; see calculation S-13.", EVE)
    change_comment(project, "Welded; see calculation S-13.", author=BOB, comment="Who checked this?")
    assert project.check(faulty()) == 1
    assert "the comment that gave the reason is gone" in project.topic()[1][-1]
