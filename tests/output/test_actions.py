"""The list of actions that each output opens with, what is only to provide, and the labels of numbers."""

import json

import lxml.html
import openpyxl
import pytest
from command import SAMPLE, run

import ecospan_bim
from ecospan_bim.output.actions import actions
from ecospan_bim.output.sheet import comparison


@pytest.fixture(scope="module")
def outputs(tmp_path_factory):
    folder = tmp_path_factory.mktemp("actions")
    results = ecospan_bim.check(SAMPLE, {"roles": {"No such name": "ignore"}})
    ecospan_bim.write(results, folder)
    return results, lxml.html.parse(folder / "report.html").getroot(), openpyxl.load_workbook(folder / "report.xlsx")


def test_the_report_and_the_workbook_open_with_the_same_actions(outputs):
    results, page, book = outputs
    in_report = [row.text_content() for row in page.get_element_by_id("actions").findall(".//tbody/tr")]
    in_workbook = [f"{row[0]} {row[1]}" for row in book["Summary"].values if str(row[0]).startswith("#")]
    assert book["Summary"]["A3"].value == "What to do"
    for action, *shown in zip(actions(results), in_report, in_workbook, strict=True):
        for text in shown:
            assert text.lstrip("#").startswith(str(action.issue.number))
            assert all(words in text for words in (action.fault, action.place, action.issue.trade, action.fix))
    assert results.fixes_together.sentence in page.get_element_by_id("actions").text_content()


def test_a_settings_issue_lists_its_check(outputs):
    results, page, _ = outputs
    (issue,) = (action.issue for action in actions(results) if action.place == "Settings")
    assert "No such name" in page.get_element_by_id(f"issue={issue.id}").find(".//details").text_content()


def test_what_was_not_compared_does_not_pass(outputs):
    results, page, _ = outputs
    data = results.to_json()
    assert {"joist.bridging", "slab.pour-stop"}.isdisjoint(data["counts"])
    assert "pass" in {member["status"] for member in data["members"] if member["kind"] == "joist"}
    bridging = [one for one in data["checks"] if one["rule"] == "joist.bridging"]
    assert len(bridging) == results.recognised["joist"]
    assert {(one["status"], one["requirement"]) for one in bridging} == {("unchecked", True)}
    assert {line["bridging_rows"] for line in data["schedule"]} == {
        one["reported"]["bridging_rows"] for one in bridging
    }
    assert "row of bridging" in page.get_element_by_id("requirements").text_content()


def test_a_calculator_says_what_to_provide(capsys):
    joist = "calc", "joist", "--depth", "16", "--span", "30ft", "--spacing", "4ft"
    run(*joist)
    assert "PROVIDE    joist.bridging" in capsys.readouterr().out
    run(*joist, "--json")
    listed = json.loads(capsys.readouterr().out)["checks"]
    assert [(one["rule"], one["status"]) for one in listed if "requirement" in one] == [("joist.bridging", "unchecked")]


@pytest.mark.parametrize(
    ("rule", "labels"),
    [
        ("seat.bearing-length", ["measured", "required"]),
        ("slab.section", ["measured", "required"]),
        ("joist.spacing", ["measured", "allowed"]),
        ("girder.flexure", ["load", "strength"]),
        ("joist.deflection", ["deflection", "allowed"]),
    ],
)
def test_each_number_of_a_pair_is_labelled(outputs, rule, labels):
    check = next(check for check in outputs[0].checks if check.rule == rule and check.ratio)
    first, second, _ = (part.split() for part in comparison(check, "US").split(", "))
    assert [first[0], second[0]] == labels
    assert (float(first[1]) < float(second[1])) == ((check.ratio < 1) != (labels[1] == "required"))
