"""report.xlsx, as openpyxl reads it."""

import io
import math
import zipfile
from collections import Counter
from datetime import datetime

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree
from openpyxl.utils.escape import unescape
from output.made_results import HOSTILE, bay

import ecospan_bim
from ecospan_bim.output.folder import write
from ecospan_bim.output.phrases import headline
from ecospan_bim.output.workbook import xlsx as workbook_xml
from ecospan_bim.output.workbook.layout import SheetColumn, Style, WorkbookSheet
from ecospan_bim.output.workbook.sheets import workbook_bytes
from ecospan_bim.output.workbook.xlsx import xlsx_bytes
from ecospan_bim.results import Issue, Results
from ifc_samples import guid, hotel, to_step
from ifc_samples.steel_floor import steel_floor

SHEETS = [
    "Summary",
    "Issues",
    "Members",
    "Walls",
    "Schedule",
    "Studs",
    "Headers",
    "Girders",
    "Columns",
    "Checklist",
    "Quantities",
]


def opened(content):
    return openpyxl.load_workbook(io.BytesIO(content))


def rows(sheet):
    titles, *rest = sheet.values
    return [dict(zip(titles, row, strict=True)) for row in rest]


def checked(building, folder, settings=None):
    path = folder / "model.ifc"
    path.write_text(to_step(building), encoding="ascii")
    return ecospan_bim.check(path, settings)


@pytest.fixture(scope="module")
def whole(tmp_path_factory):
    results = checked(hotel.hotel(), tmp_path_factory.mktemp("hotel"))
    return results, results.to_json(), opened(workbook_bytes(results))


def test_each_table_has_frozen_titles_filters_and_widths(whole):
    *_, book = whole
    assert book.sheetnames == SHEETS
    for sheet in book.worksheets[1:]:
        assert sheet.freeze_panes in ("B2", "C2")
        assert sheet.auto_filter.ref == sheet.dimensions
        assert len({cell.value for cell in sheet[1]} - {None}) == sheet.max_column
        assert all(sheet.column_dimensions[cell.column_letter].width >= 8 for cell in sheet[1])


def test_the_summary_agrees_with_the_json(whole):
    results, data, book = whole
    lines = list(book["Summary"].values)
    assert lines[0][:2] == ("Verdict", headline(results))
    counts = {
        line[0]: {s: n for s, n in zip(("fail", "warning", "unchecked", "pass"), line[2:6], strict=True) if n}
        for line in lines
        if isinstance(line[6], int)
    }
    assert counts.pop("All") == Counter(check["status"] for check in data["checks"] if "requirement" not in check)
    assert counts == data["counts"]
    assert {(gap["rule"], gap["reason"], gap["count"]) for gap in data["unchecked"]} <= {line[:3] for line in lines}
    assert {*data["assumptions"], *data["left_to_engineer"]} <= {line[1] for line in lines}


def test_issues_and_members_agree_with_the_json(whole):
    _, data, book = whole
    assert data["issues"]
    titles = ("Id", "Title", "Status", "State", "Priority", "Rule", "Grid", "Trade", "Checks", "Fix")
    for row, issue in zip(rows(book["Issues"]), data["issues"], strict=True):
        assert [row[title] for title in titles] == [issue[title.lower()] or None for title in titles]
        assert (row["Floor"], row["GlobalIds"].split()) == (issue["storey"], issue["elements"])
    numbers = {"Utilisation": "utilisation", "Dead load (kip)": "dead_kip", "Live load (kip)": "live_kip"}
    for row, member in zip(rows(book["Members"]), data["members"], strict=True):
        assert (row["GlobalId"], row["Status"], row["Mark"]) == (member["guid"], member["status"], member.get("mark"))
        assert [row[title] for title in numbers] == pytest.approx([member.get(k) for k in numbers.values()], abs=1e-4)


def test_walls_and_the_order_agree_with_the_json(whole):
    _, data, book = whole
    walls = [(row["Dead at foot (plf)"], row["Live at foot (plf)"]) for row in rows(book["Walls"])]
    assert walls == [(wall["dead_plf"], wall["live_plf"]) for wall in data["walls"]] != []
    marks = {row["Mark"]: row["Count"] for row in rows(book["Schedule"])}
    assert marks == Counter(member["mark"] for member in data["members"] if member["kind"] == "joist")
    assert len(rows(book["Checklist"])) == sum(len(form["entries"]) for form in data["checklist"])
    for row, item in zip(rows(book["Quantities"]), data["quantities"], strict=True):
        assert (row["Total"] is None) == (item["total"] is None)
        assert (row["Total"] or 0) == pytest.approx(sum(row[storey] or 0 for storey in item["by_storey"]), rel=1e-6)
    assert [cell.value for cell in book["Quantities"][1]][4:-1] == [*(f"Level {n}" for n in range(2, 7)), "Roof"]


@pytest.mark.parametrize(
    ("system", "joist", "short", "form", "bill"),
    [
        (
            "US",
            {"Span (ft)": 26, "Depth (in)": 16, "Service reaction 1 (kip)": 5.824},
            (2.5, 1.75, "in"),
            [(3000, "psi"), (112, "psf")],
            {"Bridging": (60, "ft"), "Joist steel": (1390, "lb"), "Deck": (1225, "ft²")},
        ),
        (
            "SI",
            {"Span (m)": 7.925, "Depth (mm)": 406.4, "Service reaction 1 (kN)": 25.91},
            (63.5, 44.45, "mm"),
            [(20.68, "MPa"), (5.363, "kPa")],
            {"Bridging": (18.29, "m"), "Joist steel": (630.5, "kg"), "Deck": (113.8, "m²")},
        ),
    ],
)
def test_numbers_are_in_the_units_of_the_settings(tmp_path, system, joist, short, form, bill):
    results = checked(steel_floor(), tmp_path, {"units": system})
    assert tmp_path / "out" / "report.xlsx" in write(results, tmp_path / "out")
    book = openpyxl.load_workbook(tmp_path / "out" / "report.xlsx")
    (row,) = (row for row in rows(book["Members"]) if row["GlobalId"] == guid("AB1"))
    assert {title: row[title] for title in joist} == pytest.approx(joist, rel=1e-3)
    (row,) = (row for row in rows(book["Issues"]) if row["Rule"] == "seat.bearing-length")
    assert (row["Limit"], row["Worst value"], row["Unit"], row["Ratio"]) == pytest.approx((*short, 2.5 / 1.75))
    assert (row["Value is"], row["Limit is"]) == ("measured", "required")
    blanks = {(row["Design Manual 2.4"], row["Item"]): (row["Value"], row["Unit"]) for row in rows(book["Checklist"])}
    asked = ("Deck and concrete", "Concrete compressive strength"), ("Non-composite and composite loads", "Total")
    assert [blanks[key] for key in asked] == [(pytest.approx(value, rel=1e-3), unit) for value, unit in form]
    items = {row["Item"]: (row["Total"], row["Unit"]) for row in rows(book["Quantities"])}
    assert [items[item] for item in bill] == [(pytest.approx(value, rel=2e-3), unit) for value, unit in bill.values()]


def test_a_hostile_name_stays_text_in_every_sheet(tmp_path):
    building = steel_floor()
    building.name = building["BC1"].name = HOSTILE
    building.storeys[HOSTILE] = building.storeys.pop("Level 2")
    for element in building.elements.values():
        element.storey = HOSTILE if element.storey == "Level 2" else element.storey
    content = workbook_bytes(checked(building, tmp_path))
    cells = [cell for sheet in opened(content) for row in sheet for cell in row]
    assert {cell.data_type for cell in cells} == {"s", "n"}
    named = [cell for cell in cells if cell.value == HOSTILE]
    assert {cell.parent.title for cell in named} == set(SHEETS) - {"Summary", "Walls", "Studs", "Headers"}
    assert all(cell.quotePrefix for cell in named)


@given(st.lists(st.text(st.characters(codec="utf-8", exclude_categories=["Cc", "Cn"]), min_size=1), min_size=1))
def test_any_text_comes_back_as_it_was(texts):
    texts += ["007", "1e5", "TRUE", "#N/A", " padded ", "two\nlines", "a&amp;b", "]]>", "-1", "@A1", "fail"]
    sheet = opened(xlsx_bytes([WorkbookSheet("S", [SheetColumn("T", 9)], [[text] for text in texts])]))["S"]
    assert [(cell.value, cell.data_type) for cell in sheet["A"][1:]] == [(text, "s") for text in texts]


def test_text_that_xml_or_a_cell_cannot_hold_is_made_to_fit():
    texts = ["a\x00b\x1bc\ud800d\uffff", "x" * 40_000, "😀" * 20_000, "<" * 32_767, "_x0041_x0042_"]
    with zipfile.ZipFile(
        io.BytesIO(xlsx_bytes([WorkbookSheet("S", [SheetColumn("T", 9)], [[t] for t in texts])]))
    ) as archive:
        written = [unescape(t.text) for t in etree.fromstring(archive.read("xl/worksheets/sheet1.xml")).iter("{*}t")]
    _, control, long, wide, full, escape = written
    assert (control, full, escape) == ("a b c d ", texts[3], texts[4])
    for text in (long, wide):
        assert 32_000 < len(text.encode("utf-16-le")) // 2 <= 32_767
        assert text.endswith(workbook_xml.CUT_SHORT)


def test_zero_is_a_number_and_what_is_not_known_is_empty():
    values = [0, 0.0, None, math.nan, math.inf, -1.5, 1e-7, 123_456_789]
    sheet = opened(
        xlsx_bytes([WorkbookSheet("S", [SheetColumn("N", 9), SheetColumn("T", 9)], [[v, "x"] for v in values])])
    )["S"]
    assert [cell.value for cell in sheet["A"][1:]] == [0, 0, None, None, None, -1.5, 1e-7, 123_456_789]


def test_a_row_is_as_high_as_its_wrapped_text():
    texts = ["one line", "these words need three", "two\nlines", "x" * 25, "word " * 999]
    sheet = opened(
        xlsx_bytes([WorkbookSheet("S", [SheetColumn("T", 10, Style(wrap=True))], [[text] for text in texts])])
    )["S"]
    assert [sheet.row_dimensions[row].height for row in range(2, 7)] == [None, 45, 30, 45, 300]


def test_a_sheet_that_is_too_long_says_so(monkeypatch):
    monkeypatch.setattr(workbook_xml, "MOST_ROWS", 4)
    sheet = opened(xlsx_bytes([WorkbookSheet("S", [SheetColumn("N", 9)], [[n] for n in range(9)])]))["S"]
    assert [cell.value for cell in sheet["A"]] == ["N", 0, 1, workbook_xml.CUT_SHORT]


@pytest.mark.parametrize(
    ("due", "cell"),
    [("2026-05-04", datetime(2026, 5, 4)), ("2026-05-04T10:00:00Z", datetime(2026, 5, 4)), ("soon", "soon")],
)
def test_an_issue_with_no_checks_keeps_its_people_and_dates(due, cell):
    results = bay()
    results.issues = [Issue("id", "seat.elevation", "fail", "Gone", state="resolved", assignee="Ann", due=due)]
    (row,) = rows(opened(workbook_bytes(results))["Issues"])
    assert (row["State"], row["Assignee"], row["Due date"]) == ("resolved", "Ann", cell)
    assert {row[title] for title in ("Worst value", "Limit", "Ratio", "X (ft)")} == {None}


def test_with_nothing_checked_it_opens_and_does_not_pass():
    results = Results([])
    book = opened(workbook_bytes(results))
    assert book["Summary"]["B1"].value.startswith("INCOMPLETE")
    assert [sheet.max_row for sheet in book.worksheets[1:]] == [1] * (len(SHEETS) - 1)
    assert workbook_bytes(results) == workbook_bytes(results)
