"""The schedules of studs, headers, girders and columns, against loads worked out by hand."""

import io

import openpyxl
import pytest
from building import FACE, TOP, bay, lay
from lxml import html
from stud_building import DEAD, END, LENGTH, LIVE, NEAREST, WEIGHT, tower

import ecospan_bim
from ecospan_bim.output.html.report import report_html
from ecospan_bim.output.snapshots.snapshot import Scene
from ecospan_bim.output.workbook.sheets import workbook_bytes
from ifc_samples import Standard, write


def checked(building, folder, settings=None):
    return ecospan_bim.check(write(building, folder / "model.ifc"), settings, fixes=False)


def rows(results, name):
    titles, *rest = openpyxl.load_workbook(io.BytesIO(workbook_bytes(results)))[name].values
    return [dict(zip(titles, row, strict=True)) for row in rest]


def test_a_wall_has_a_row_for_its_single_studs_and_one_for_its_pack(tmp_path):
    """Two studs touch under the joist at 72 in. They take its seat and 24 in of wall between them."""
    at = [END, 24, 48, 72 - END, 72 + END, 96, 120, 144, 168, LENGTH - END]
    results = checked(tower({"at": at}), tmp_path, NEAREST)
    name = next(wall.name for wall in results.walls if abs(wall.start[0]) < 1)
    single, pack = (row for row in rows(results, "Studs") if row["Wall"] == name)
    assert (single["Section"], single["Plies"], single["Count"], pack["Plies"], pack["Count"]) == (
        "600S162-54",
        1,
        8,
        2,
        1,
    )
    assert single["Brace at most every (in)"] == 48
    whole = DEAD + 24 * WEIGHT, LIVE
    assert (pack["Dead load, heaviest (kip)"], pack["Live load, heaviest (kip)"]) == pytest.approx(whole, rel=0.01)
    assert 2 * pack["Live load, each ply (kip)"] == pytest.approx(LIVE, rel=0.01)
    assert pack["Utilisation"] < single["Utilisation"]
    assert (pack["Status"], single["Live load, each ply (kip)"]) == ("pass", pytest.approx(LIVE, rel=0.01))


def test_a_header_of_two_sections_is_one_row(tmp_path):
    (header,) = rows(checked(tower({"doors": [(54, 90)]}), tmp_path), "Headers")
    assert (header["Count"], header["Plies"]) == (1, 2)
    assert header["Span (ft)"] == pytest.approx((36 + 2 * END) / 12, abs=0.02)
    assert header["Governing rule"].startswith("header.")


def test_like_girders_and_like_columns_share_a_row(tmp_path):
    """Each girder takes half of 25 by 16 ft at 55 psf, and each column half of that."""
    building = lay(bay(4.5), Standard(FACE))
    for x, y in ((0, 0), (0, 192), (300, 0), (300, 192)):
        building.column(f"column {x} {y}", "HSS6X6X1/4", (x, y, 0), TOP - 22.5)
    results = checked(building, tmp_path)
    (girder,), (column,) = rows(results, "Girders"), rows(results, "Columns")
    assert (girder["Section"], girder["Count"], girder["Live load (kip)"]) == ("W18X50", 2, pytest.approx(11, abs=0.05))
    assert (column["Count"], column["Live load (kip)"]) == (4, pytest.approx(5.5, abs=0.05))
    assert {girder["Status"], column["Status"]} == {"pass"}
    headings = html.fromstring(report_html(results, Scene(results))).xpath("//section[@id='schedule']/h2/text()")
    assert headings == ["Joist schedule", "Girders", "Columns", "Quantities"]
