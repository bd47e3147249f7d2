"""An acceptance ends with its reason, and no other comment takes that one's place."""

from dataclasses import replace
from datetime import UTC, datetime

import pytest
from history.project import floor
from history.runs import Runs

from ecospan_bim.bcf.people import marks
from ecospan_bim.bcf.reader import read_bcf
from ecospan_bim.bcf.record import digest, letters
from ecospan_bim.bcf.seal import sealed
from ecospan_bim.bcf.topics import Comment, Document, HeaderFile, Link, Topic
from ecospan_bim.bcf.values import derived
from ecospan_bim.bcf.writer import archive
from ecospan_bim.issues.history.reasons import key_of, new_reason, standing_reason
from ecospan_bim.output.safekeeping.ours import is_spent_bcf

EVE, BOB = "eve@example.com", "bob@example.com"
FAULTY, WITHOUT = floor({1: 1.5}, count=3), floor(count=3, without=[1])


def said(day, author, text):
    return Comment(derived(f"{day}"), datetime(2026, 3, day, tzinfo=UTC), author, text)


REASON = said(2, EVE, "Welded.")
ANNOUNCED = said(3, "checker@ecospan-bim.invalid", f"ecospan-bim: Accepted by {EVE}: Welded.")
KEYS = pytest.mark.parametrize("key", [key_of(REASON), digest(letters(REASON.text))], ids=["today", "first release"])


def topic(*comments):
    return Topic(derived("topic"), "", "", "Accepted", REASON.date, "", comments=[*comments, ANNOUNCED])


@KEYS
@pytest.mark.parametrize(
    "comments",
    [
        [said(1, EVE, "I will look into it.")],
        [said(4, EVE, "The calculation was wrong.")],
        [said(4, BOB, "Welded?")],
        [said(1, EVE, "I will look into it."), replace(REASON, text="Not acceptable.", modified=ANNOUNCED.date)],
        [replace(REASON, text="Bolted.", modified=ANNOUNCED.date, modified_by=BOB)],
        [REASON, said(4, EVE, "I withdraw this.")],
    ],
)
def test_a_reason_that_is_deleted_or_taken_back_does_not_stand(key, comments):
    assert isinstance(standing_reason(topic(*comments), key), str)


@KEYS
@pytest.mark.parametrize("reason", [REASON, replace(REASON, text="Welded, 2 in.", modified=ANNOUNCED.date)])
def test_a_reason_stays_its_makers_whatever_else_is_said(key, reason):
    others = said(4, BOB, "Welded?"), said(5, BOB, "Not acceptable."), said(6, EVE, "Thanks.")
    assert standing_reason(topic(reason, *others), key) == reason


@pytest.mark.parametrize("text", ["No, not acceptable.", "I do not accept this", "We can’t approve it", "Still not OK"])
def test_objections_in_other_words(text):
    assert "objects" in new_reason(topic(), [said(1, EVE, text)])


@pytest.mark.parametrize("when", ["as it goes", "while it is missing"])
def test_opening_the_topic_withdraws_the_acceptance_of_a_missing_issue(tmp_path, when):
    runs = Runs(tmp_path)
    (issue,) = runs.check(FAULTY)
    runs.say(issue, "Welded.", "Accepted")
    runs.check(FAULTY)
    if when == "as it goes":
        runs.say(issue, "", "Open")
    assert [one.state for one in runs.check(WITHOUT) if one.id == issue.id] == ["missing"]
    if when == "while it is missing":
        runs.say(issue, "", "Open")
    assert [one.state for one in runs.check(FAULTY) if one.id == issue.id] == ["active"]


def test_an_older_copy_does_not_undo_a_withdrawal_unnoticed(tmp_path):
    runs = Runs(tmp_path)
    (issue,) = runs.check(FAULTY)
    runs.say(issue, "Welded.", "Accepted")
    runs.check(FAULTY)
    older = runs.bcf.read_bytes()
    runs.say(issue, "", "Open")
    runs.check(FAULTY)
    assert not is_spent_bcf(runs.bcf, older, [read_bcf("older.bcf", older)])


def test_small_additions_count_as_work_after_a_run_has_carried_them(tmp_path):
    runs = Runs(tmp_path)
    (issue,) = runs.check(FAULTY)
    project = read_bcf("issues.bcf", runs.bcf.read_bytes())
    assert not marks(project)
    (one,) = (one for one in project.topics if one.guid == issue.id)
    for entries, addition in [
        (one.related, derived("another topic")),
        (one.viewpoints[0].view.lines, ((0, 0, 0), (1, 1, 1))),
        (one.viewpoints[0].view.clipping_planes, ((0, 0, 0), (0, 0, 1))),
        (one.files, HeaderFile("ducts.ifc", date=REASON.date)),
        (one.documents, Document("", Link("https://example.com/s12"))),
        (one.documents, Document("", Link("https://example.com/s12"), "See page 4")),
        (one.comments, said(1, EVE, "Agreed.")),
        (one.comments, said(2, BOB, "Agreed.")),
    ]:
        without = runs.bcf.read_bytes()
        entries.append(addition)
        runs.bcf.write_bytes(sealed(archive(project, "2.1", REASON.date)))
        assert not is_spent_bcf(runs.bcf, without), addition


def test_a_change_of_type_that_the_check_overrules_is_recorded_once(tmp_path):
    runs = Runs(tmp_path)
    (issue,) = runs.check(FAULTY)
    runs.resave('TopicType="Error"', 'TopicType="Warning"')
    for _ in range(2):
        runs.check(FAULTY)
        (comment,) = runs.topics[issue.id].comments
        assert runs.topics[issue.id].type == "Error" and "changed to Warning" in comment.text
