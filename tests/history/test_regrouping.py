"""Topics, comments and acceptances survive when issues of one rule each become one issue of several."""

import re

import pytest
from history.runs import Runs
from stud_building import tower

from ecospan_bim.bcf.record_reader import parse_record
from ecospan_bim.issues import grouping

CALM = {"joists": {"floor_width": 1200}, "walls": {"bracing": 12, "lateral_load": 0}}
RULES = {"track.construction-load", "ldm.joist-offset", "joist.designation"}


def astray(at=82):
    """One joist stands off its studs at both walls, and leaves its neighbour more floor to carry."""
    return tower({}, joists=(24, at, 120, 168))


@pytest.fixture
def apart(monkeypatch):
    """Checks as the first release did, with an issue for each rule and support."""

    def check(runs, *tables):
        with monkeypatch.context() as patch:
            patch.setattr(grouping, "trace", lambda symptoms, *_: symptoms)
            issues = runs.check(astray(), *tables)
        assert len(issues) == 5 and {issue.rule for issue in issues} == RULES
        return issues

    return check


def by_id(issues):
    return [{"issue": issue.id[:8]} for issue in issues]


@pytest.mark.parametrize("through", ["issues.bcf", "results.json"])
def test_each_earlier_issue_is_accounted_for_and_leads_to_the_one_that_took_it_in(tmp_path, apart, through):
    runs = Runs(tmp_path, through, CALM)
    old = apart(runs)
    # The sixth is the slab's overhang, which is left to be designed.
    for account in ("of its 6 issues, 2 still open, 4 merged", "of its 2 issues, 2 still open"):
        (issue,) = runs.check(astray())
        assert runs.account == account
        assert {(one.id, one.number) for one in (issue, *issue.merged)} == {(one.id, one.number) for one in old}
    assert (issue.change, {one.outcome for one in issue.merged}) == ("", {"merged earlier"})
    assert parse_record(issue.record.line).line == issue.record.line
    (issue,) = runs.check(tower({}))
    assert (issue.outcome, len(issue.merged)) == ("resolved", 4)
    assert {(one.id, one.number) for one in apart(runs)} == {(one.id, one.number) for one in old}


def test_acceptances_of_all_the_parts_accept_the_whole_until_it_gets_worse(tmp_path, apart):
    runs = Runs(tmp_path, "issues.bcf", CALM)
    old = apart(runs)
    for one in old[:3]:
        runs.say(one, f"Reason {one.number}.", "Accepted")
    tables = {"issue": old[3].number}, *by_id(old[4:])
    for _ in range(2):
        (issue,) = runs.check(astray(), *tables)
        assert issue.state == "accepted"
        assert set(issue.reason.split("; ")) == {"Reason 1.", "Reason 2.", "Reason 3.", "Calculated."}
    assert (issue.change, runs.results.notices) == ("", [])
    assert {one.state for one in apart(runs, *tables)} == {"accepted"}
    runs.check(astray(), *tables)
    (issue,) = runs.check(astray(84), *tables)
    assert issue.outcome == "reopened" and "its ratio rose" in issue.change


@pytest.mark.parametrize("left_out", range(5))
def test_a_part_that_nobody_accepted_keeps_the_whole_open(tmp_path, apart, left_out):
    runs = Runs(tmp_path, "results.json", CALM)
    old = apart(runs)
    tables = by_id(one for one in old if one is not old[left_out])
    for _ in range(2):
        (issue,) = runs.check(astray(), *tables)
        assert issue.state == "active"
        assert any("is not accepted, in spite of the settings" in notice for notice in runs.results.notices)
    if old[left_out].id != issue.id:
        (issue,) = runs.check(astray(), *tables, {"issue": old[left_out].number})
        assert issue.state == "accepted"


def test_one_accepted_topic_does_not_cover_the_rest_and_its_comment_is_no_new_reason(tmp_path, apart):
    runs = Runs(tmp_path, "issues.bcf", CALM)
    old = apart(runs)
    runs.say(old[-1], "Only this.", "Accepted")
    (issue,) = runs.check(astray())
    assert issue.state == "active" and "Only this." in [comment.text for comment in issue.comments]
    runs.say(issue, "", "Accepted")
    assert runs.check(astray())[0].state == "active"
    runs.say(issue, "All of it.", "Accepted")
    (issue,) = runs.check(astray())
    assert (issue.state, issue.reason) == ("accepted", "All of it.")


def test_a_part_that_gets_worse_and_splits_off_is_not_accepted(tmp_path):
    runs = Runs(tmp_path, "results.json", CALM)
    (issue,) = runs.check(astray())
    table = {"issue": issue.number}
    assert runs.check(astray(), table)[0].state == "accepted"
    lighter = astray()
    lighter["J1.0"].name = "16E440/216/59"
    # Too light even without the stray joist, it becomes an issue of its own, and that is not accepted.
    assert [(one.rule, one.state) for one in runs.check(lighter, table)] == [
        ("joist.designation", "new"),
        (issue.rule, "accepted"),
    ]


def test_a_lesser_rule_that_gets_worse_ends_the_acceptance(tmp_path):
    runs = Runs(tmp_path, "results.json", CALM)
    table = {"issue": runs.check(astray())[0].number}
    runs.check(astray(), table)
    stored = tmp_path / "results.json"
    text, count = re.subn(
        r"(accepted-\d: settings \w+ ldm.joist-offset warning 2) 1.4286", r"\1 1.2", stored.read_text()
    )
    stored.write_text(text)  # As if the offset alone had been smaller then.
    (issue,) = runs.check(astray(), table)
    assert (count, issue.rule, issue.outcome) == (1, "track.construction-load", "reopened")
    assert "its ratio rose from 1.20 to 1.43 under ldm.joist-offset" in issue.change


def test_tables_with_no_earlier_run_cover_only_what_they_name(tmp_path, apart):
    old = apart(Runs(tmp_path, "results.json", CALM))

    def state(*tables):
        return Runs(tmp_path, "results.json", CALM).check(astray(), *tables)[0].state

    assert [state(table) for table in by_id(old)] == ["new"] * 5
    assert state(*by_id(old)) == "accepted"
    everywhere = [{"rule": rule, "elements": "*"} for rule in sorted(RULES)]
    assert (state(*everywhere), state(*everywhere[:2])) == ("accepted", "new")
    (one_wall, _) = (one for one in old if one.rule == "track.construction-load")
    assert state(*everywhere[:2], {"rule": one_wall.rule, "elements": one_wall.checks[0].elements[1]}) == "new"
