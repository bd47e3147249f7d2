import json
from pathlib import Path

import ifcopenshell
import ifcopenshell.util.element
import ifcopenshell.validate
import pytest
from bcf import bcfxml
from building import bay

import ecospan_bim
from ecospan_bim.checks.catalogue import RULES
from ecospan_bim.cli import main
from ecospan_bim.cli.summary import balance_line, summary
from ecospan_bim.results.loads import Balance, LoadTotals
from ifc_samples import guid, write
from ifc_samples.steel_floor import steel_floor

SAMPLE = Path(__file__).parents[1] / "ifc_samples" / "steel_floor.ifc"


def run(*arguments):
    return main([str(argument) for argument in arguments])


@pytest.mark.parametrize("version", ["2.1", "3.0"])
def test_the_sample_from_end_to_end(tmp_path, capsys, version):
    before = SAMPLE.read_bytes()
    assert run("check", SAMPLE, "-o", tmp_path, "--bcf-version", version) == 1
    assert SAMPLE.read_bytes() == before
    printed = capsys.readouterr().out
    assert printed.startswith("FAIL: 4 failing issues")
    results = json.loads((tmp_path / "results.json").read_text())
    with bcfxml.load(tmp_path / "issues.bcf") as bcf:
        assert set(bcf.topics) == {issue["id"] for issue in results["issues"]}
    checked = ifcopenshell.open(tmp_path / "steel_floor.checked.ifc")
    properties = ifcopenshell.util.element.get_pset(checked.by_guid(guid("BC1")), "Ecospan_Results")
    assert (properties["Status"], properties["GoverningRule"]) == ("fail", "seat.bearing-length")
    log = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(checked, log)
    assert log.statements == []


def test_checking_a_checked_file_replaces_its_results(tmp_path):
    run("check", SAMPLE, "-o", tmp_path)
    first = tmp_path / "steel_floor.checked.ifc"
    run("check", first, "-o", tmp_path)
    second = tmp_path / "steel_floor.checked.checked.ifc"
    assert second.read_text().count("Ecospan_Results") == first.read_text().count("Ecospan_Results")
    assert set(SAMPLE.read_text().splitlines()) <= set(second.read_text().splitlines())


def test_exit_status_follows_fail_on(tmp_path):
    clean = write(steel_floor(faults=False), tmp_path / "clean.ifc")
    (tmp_path / "lively.toml").write_text("joists.damping = 0.02")
    lively = ("check", clean, "-o", tmp_path, "--settings", tmp_path / "lively.toml")
    assert run("check", clean, "-o", tmp_path, "--fail-on", "warning") == 0
    assert (run(*lively), run(*lively, "--fail-on", "warning")) == (0, 1)
    assert run("check", SAMPLE, "-o", tmp_path, "--fail-on", "never") == 0


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (None, "does not exist"),
        (b"", "is empty"),
        (b"Dear engineer,", "not an IFC file"),
        (b"<?xml version='1.0'?><ifcXML/>", "is XML"),
        (SAMPLE.read_bytes()[:20_000], "cut short"),
        (SAMPLE.read_bytes().replace(b"'IFC4'", b"'AP214'"), "has schema 'AP214'"),
        (b"PK\x03\x04 and no more", "damaged"),
    ],
    ids=["missing", "empty", "text", "xml", "cut", "schema", "zip"],
)
def test_unusable_input_gives_one_line_and_writes_nothing(tmp_path, capsys, content, message):
    if content is not None:
        (tmp_path / "model.ifc").write_bytes(content)
    assert run("check", tmp_path / "model.ifc", "-o", tmp_path / "out") == 2
    printed = capsys.readouterr()
    assert (printed.out, printed.err.count("\n")) == ("", 1)
    assert message in printed.err
    assert not (tmp_path / "out").exists()


def test_nothing_to_check_says_what_was_found(tmp_path, capsys):
    assert run("check", write(bay(), tmp_path / "bare.ifc"), "-o", tmp_path / "out") == 3
    assert "2 IfcBeam" in capsys.readouterr().out
    assert not (tmp_path / "out").exists()


def test_rules_lists_and_explains(capsys):
    assert run("rules") == 0
    assert [line.split()[0] for line in capsys.readouterr().out.splitlines()] == sorted(RULES)
    assert run("rules", "flush.gap") == 0
    assert "Flush Seat Design Guide" in capsys.readouterr().out
    assert run("rules", "flush.gpa") == 2
    assert "did you mean flush.gap" in capsys.readouterr().err


def test_init_never_overwrites(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert run("init") == 0
    assert not ecospan_bim.Settings.load("ecospan.toml").values
    Path("ecospan.toml").write_text("mine")
    assert run("init") == 2
    assert Path("ecospan.toml").read_text() == "mine"


def test_an_open_file_gives_the_same_checks_and_can_be_written(tmp_path):
    opened = ecospan_bim.check(ifcopenshell.open(SAMPLE))
    assert opened.to_json()["checks"] == ecospan_bim.check(SAMPLE).to_json()["checks"]
    assert tmp_path / "model.checked.ifc" in ecospan_bim.write(opened, tmp_path)


GROUNDED = Balance(LoadTotals(800, 800, 0), LoadTotals(500, 500, 0))
APPLIED = "Load balance: 800 kip dead and 500 kip live applied; "


@pytest.mark.parametrize(
    ("balance", "line"),
    [
        (Balance(), ""),
        (GROUNDED, APPLIED + "all of it reaches the ground."),
        (
            Balance(LoadTotals(800, 787.5, 12.5), GROUNDED.live),
            APPLIED + "12.5 kip dead and 0 kip live do not reach the ground.",
        ),
        (Balance(GROUNDED.dead, LoadTotals(500, 490, 0)), APPLIED + "OUT OF BALANCE by 0 kip dead and 10 kip live."),
        (
            Balance(GROUNDED.dead, GROUNDED.live, doubts=("A slab cannot be read.",)),
            APPLIED + "all of it reaches the ground; some loads are not known, and are left out.",
        ),
    ],
)
def test_the_load_balance_says_where_the_load_goes(balance, line):
    assert balance_line(balance, "US") == line


def test_the_summary_gives_the_load_balance_in_the_user_s_units(tmp_path):
    results = ecospan_bim.check(SAMPLE, {"units": "SI"})
    results.balance = GROUNDED
    # 800 and 500 kip at 4.448 kN each
    line = "Load balance: 3559 kN dead and 2224 kN live applied; all of it reaches the ground."
    assert line in summary(results, [tmp_path / "results.json"], [], details=True)


def test_the_first_screen_is_the_verdict_and_a_line_for_each_action(tmp_path, capsys):
    run("check", SAMPLE, "-o", tmp_path)
    lines = capsys.readouterr().out.splitlines()
    issues = json.loads((tmp_path / "results.json").read_text())["issues"]
    assert len(lines) <= 24
    for line, issue in zip(lines[2:], issues, strict=False):
        assert line.split()[:2] == [f"#{issue['number']}", "FAIL"]
        assert all(words in line for words in (issue["storey"], issue["trade"], issue["fix"].split(". ")[0]))
    assert "checks unchecked" in lines[0]
    assert not any(line.startswith(("Assumed", "Recognised", "Load balance")) for line in lines)


def test_the_rest_is_behind_a_flag(tmp_path, capsys):
    run("check", SAMPLE, "-o", tmp_path, "--details")
    printed = capsys.readouterr().out
    assert printed.startswith("FAIL: ")
    for words in ("10 joists", "\nAssumed", "\nUnchecked", "\nTo provide", "\nLeft to the engineer", "Load balance"):
        assert words in printed


def test_lost_load_and_notices_need_no_flag(tmp_path):
    results = ecospan_bim.check(SAMPLE, fixes=False)
    results.balance = Balance(LoadTotals(800, 787.5, 12.5), GROUNDED.live)
    results.add_notices(["The settings differ."])
    printed = "\n".join(summary(results, [tmp_path / "results.json"], ["A file was kept."]))
    for words in ("do not reach the ground", "The settings differ.", "A file was kept.", "Not proven: "):
        assert words in printed
