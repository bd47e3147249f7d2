"""The balance, members' loads and floors' names, in the report, the workbook and the property sets."""

import io
from dataclasses import replace

import openpyxl
import pytest
from output.made_results import HOSTILE, bay, box, check, loaded_bay
from output.reports import page_of, words

from ecospan_bim.output.balance import conclusion
from ecospan_bim.output.drawings.elevation.wall import elevation_svg
from ecospan_bim.output.html.data import ReportData
from ecospan_bim.output.psets import result_properties
from ecospan_bim.output.tables import Tables
from ecospan_bim.output.workbook.sheets import workbook_bytes
from ecospan_bim.results import Reaction
from ecospan_bim.results.loads import Balance, LoadTotals, SourceLoad
from ecospan_bim.results.walls import WallResult

KN_PER_KIP = 4.44822
WHOLE = LoadTotals(100, 100, 0)
ROWS = {
    "Applied": (10.5, 7),
    "Reaches the ground": (6.25, 4),
    "Stranded": (4.25, 3),
    "Floor": (8 + 2, 6 + 1),
    "Girders": (0.5, 0),
}


def workbook(results):
    return openpyxl.load_workbook(io.BytesIO(workbook_bytes(results)))


@pytest.mark.parametrize(
    ("balance", "status", "said"),
    [
        (Balance(), "unchecked", "No load was followed"),
        (Balance(WHOLE, LoadTotals(100, 99.95, 0)), "pass", "all of them reach the ground"),
        (Balance(WHOLE, WHOLE, doubts=("A beam cannot be read.",)), "unchecked", "some loads are not known"),
        (Balance(LoadTotals(100, 97, 3), LoadTotals(100, 98, 2)), "warning", "5 kip is stranded"),
        (Balance(WHOLE, LoadTotals(100, 99, 0)), "fail", "1 kip of live load is not accounted for"),
        (Balance(LoadTotals(100, 99, 3), WHOLE), "fail", "2 kip more dead load arrives"),
    ],
)
def test_only_a_whole_and_known_balance_is_shown_as_a_pass(balance, status, said):
    found, sentence = conclusion(balance, "US")
    assert found == status
    assert said in sentence


@pytest.mark.parametrize(("units", "unit", "scale"), [("US", "kip", 1), ("SI", "kN", KN_PER_KIP)])
def test_the_first_page_and_the_summary_sheet_show_the_balance(units, unit, scale):
    results = loaded_bay()
    results.units = units
    (shown,) = page_of(results).xpath("//*[@id='summary']//*[@id='balance']")
    on_page = {words(label): (float(dead.text), float(live.text)) for label, dead, live in shown.xpath(".//tbody/tr")}
    lines = list(workbook(results)["Summary"].values)
    in_book = {line[1] or line[0]: line[2:4] for line in lines}
    assert list(on_page) == list(ROWS)
    for label, (dead, live) in ROWS.items():
        assert on_page[label] == pytest.approx((dead * scale, live * scale), abs=0.051)
        assert in_book[label] == pytest.approx((dead * scale, live * scale), rel=1e-5)
    for said in (f"Dead ({unit})", f"{unit} is stranded", "The load on Transfer 1 is not known."):
        assert said in words(shown)
        assert any(said in str(cell) for line in lines for cell in line)


def test_every_doubt_is_listed_as_text():
    results = loaded_bay()
    doubts = tuple(f"{HOSTILE} {number}" for number in range(8))
    results.balance = replace(results.balance, doubts=doubts)
    assert tuple(item.text for item in page_of(results).get_element_by_id("balance").iter("li")) == doubts


def test_a_girders_and_a_columns_loads_are_in_the_workbook_and_the_property_sets():
    results = loaded_bay()
    _, girder, *_, column = results.members
    titles, *rows = workbook(results)["Members"].values
    wanted = [titles.index(title) for title in ("Dead load (kip)", "Live load (kip)")]
    loads = {row[0]: [row[index] for index in wanted] for row in rows}
    assert (loads["girder"], loads["column"]) == ([8.5, 6], [4.25, None])
    for step_id, member in enumerate((girder, column), 1):
        member.step_id = step_id
        check("girder.bending", "pass", [member])
    sets = result_properties(results, 0)
    found = [{name: value for name, value, kind in sets[step_id] if kind == "kip"} for step_id in (1, 2)]
    assert found == [{"Dead": 8.5, "Live": 6}, {"Dead": 4.25}]


def test_the_storey_is_shown_only_where_it_is_not_the_floor():
    results = loaded_bay()
    results.members[1].floor = ""
    wall = WallResult("W1", "Level 1", (0, 0, 120), (96, 0, 120), 96, 6, 0, 5, floor="Level 2")
    results.walls = [wall]
    book = workbook(results)

    def floors(sheet):
        titles, *rows = book[sheet].values
        return [(row[titles.index("Floor")], row[titles.index("Filed under")]) for row in rows]

    assert floors("Members")[:2] == [("Level 2", "Level 1"), ("Level 1", None)]
    assert floors("Walls") == [("Level 2", "Level 1")]
    assert "Elevation of W1, Level 2" in elevation_svg(wall)


def test_studs_with_like_loads_add_little_to_the_page():
    studs = [box(f"s{number}", "stud", (number, 0, 0), (number + 1, 1, 9)) for number in range(500)]
    results = bay(*studs)
    bare = len(ReportData(results, Tables(results)).model())
    for number, stud in enumerate(studs):
        load = 1 / 3 + number * 1e-9
        stud.sources = tuple(SourceLoad("floor", f"Level {floor}", load, load) for floor in range(6))
        stud.reactions = (Reaction("member", results.members[1], load, load, (number, 0, 0)),)
    assert len(ReportData(results, Tables(results)).model()) - bare < 2 * len(studs)
