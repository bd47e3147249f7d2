"""Writes sheets as an .xlsx file, with openpyxl. It holds text, numbers and dates, and never a formula."""

import io
import math
import re
import zipfile
from collections.abc import Sequence
from datetime import date, datetime
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.writer.excel import ExcelWriter

from ...errors import OutputError
from .layout import HEADER, SheetColumn, Style, Styled, WorkbookSheet
from .row_heights import row_height, title_height

MOST_ROWS = 1_048_576
"""The most that a spreadsheet holds."""
MOST_TEXT = 32_767
"""The most that a cell holds, in UTF-16 units."""
CUT_SHORT = "… (cut short; results.json has it all)"

_FORBIDDEN_IN_XML = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")
_READ_AS_ESCAPE = re.compile("_(?=x[0-9A-Fa-f]{4}_)")
"""A spreadsheet reads `_x0041_` as `A`, unless its first underscore is itself escaped."""
_STARTS_A_FORMULA = "=+-@"
_NUMBER_FORMATS = {None: "General", 0: "#,##0_W", 1: "#,##0.0_W", 2: "#,##0.00_W", 3: "#,##0.000_W"}
"""By decimal places. `_W` leaves a gap between a number and the text in the next cell."""
_DATE_FORMAT = "yyyy\\-mm\\-dd"
_FILLS = {"header": "1F3A5F", "fail": "F8CBC8", "warning": "FDE7B0", "unchecked": "DDDDE6", "pass": "D5EBD3"}
_UNDATED = datetime(1980, 1, 1)
"""The earliest date that a zip file can hold."""


def _fitted(text: str) -> str:
    """As much of a text as XML and a cell can hold."""
    text = _READ_AS_ESCAPE.sub("_x005F_", _FORBIDDEN_IN_XML.sub(" ", text))
    encoded = text.encode("utf-16-le")
    if len(encoded) > 2 * MOST_TEXT:
        return encoded[: 2 * (MOST_TEXT - len(CUT_SHORT))].decode("utf-16-le", "ignore") + CUT_SHORT
    return text


class _ColumnWriter:
    """Makes one column's cells.

    Styling a cell is slow, and each row is written out as soon as it is appended, so one cell of each style is reused.
    """

    def __init__(self, worksheet: Any, column: SheetColumn) -> None:
        self._worksheet, self._column = worksheet, column
        self._cells: dict[tuple[Style, bool, bool], Any] = {}

    def cell(self, given: Any) -> Any:
        """None where there is nothing to write."""
        value, style = self._column.unpack(given)
        if value is None or value == "":
            return self._styled(None, style) if style.fill else None
        if isinstance(value, str):
            return self._text(value, style)
        if isinstance(value, date):
            return self._styled(value, style, is_date=True)
        if not math.isfinite(value):
            return None
        return self._styled(float(value) * self._column.scale, style)

    def _text(self, text: str, style: Style) -> Any:
        """Text that looks like a formula is also quoted, so that it stays text when someone edits its cell."""
        if self._column.status and text in _FILLS:
            style = style._replace(fill=text)
        cell = self._styled(_fitted(text), style, quoted=text[0] in _STARTS_A_FORMULA)
        cell.data_type = "s"  # openpyxl takes "=1+1" for a formula, and "#N/A" for an error.
        return cell

    def _styled(self, value: Any, style: Style, *, is_date: bool = False, quoted: bool = False) -> Any:
        key = style, is_date, quoted
        if key not in self._cells:
            cell = self._cells[key] = WriteOnlyCell(self._worksheet)
            colour = "FFFFFFFF" if style.fill == "header" else "FF000000"
            cell.font = Font(name="Calibri", size=11, bold=style.bold, color=colour)
            cell.alignment = Alignment(horizontal=style.align, vertical="top", wrap_text=style.wrap)
            cell.number_format = _DATE_FORMAT if is_date else _NUMBER_FORMATS[style.places]
            cell.quotePrefix = quoted
            if style.fill:
                cell.fill = PatternFill("solid", fgColor=f"FF{_FILLS[style.fill]}")
        cell = self._cells[key]
        cell.value = value
        return cell


def _set_up(worksheet: Any, sheet: WorkbookSheet, row_count: int) -> None:
    """Widths, printing, filters and frozen titles, which must be set before the first row is written."""
    area = f"A1:{get_column_letter(len(sheet.columns))}{row_count}"
    worksheet.calculate_dimension = lambda: area  # A sheet that is written row by row does not know its own size.
    for number, column in enumerate(sheet.columns, 1):
        worksheet.column_dimensions[get_column_letter(number)].width = column.width
    worksheet.sheet_properties.pageSetUpPr.fitToPage = True
    worksheet.page_setup.orientation = "landscape"
    worksheet.page_setup.fitToHeight = 0
    if sheet.table:
        worksheet.freeze_panes = f"{get_column_letter(sheet.frozen_columns + 1)}2"
        worksheet.auto_filter.ref = area
        worksheet.print_title_rows = "1:1"
    else:
        worksheet.sheet_view.showGridLines = False


def _add_sheet(book: Any, sheet: WorkbookSheet) -> None:
    rows = list(sheet.rows)
    if sheet.table:
        rows.insert(0, [Styled(column.title, HEADER) for column in sheet.columns])
    if len(rows) > MOST_ROWS:
        rows[MOST_ROWS - 1 :] = [[CUT_SHORT]]
    worksheet = book.create_sheet(sheet.name)
    _set_up(worksheet, sheet, len(rows))
    writers = [_ColumnWriter(worksheet, column) for column in sheet.columns]
    for number, row in enumerate(rows, 1):
        is_title = sheet.table and number == 1
        height = title_height(sheet.columns) if is_title else row_height(row, sheet.columns)
        if height:
            worksheet.row_dimensions[number].height = height
        worksheet.append([writer.cell(value) for writer, value in zip(writers, row, strict=False)])


def _saved(book: Any) -> bytes:
    """The file, without the time of writing that `Workbook.save` would put in its properties and on each part."""
    book.properties.creator = "ecospan-bim"
    book.properties.created = book.properties.modified = _UNDATED
    dated, undated = io.BytesIO(), io.BytesIO()
    ExcelWriter(book, zipfile.ZipFile(dated, "w")).save()
    with zipfile.ZipFile(dated) as source, zipfile.ZipFile(undated, "w") as target:
        for name in source.namelist():
            target.writestr(zipfile.ZipInfo(name), source.read(name), zipfile.ZIP_DEFLATED, compresslevel=1)
    return undated.getvalue()


def xlsx_bytes(sheets: Sequence[WorkbookSheet]) -> bytes:
    """The same sheets always give the same bytes."""
    book = Workbook(write_only=True)
    try:
        for sheet in sheets:
            _add_sheet(book, sheet)
        return _saved(book)
    except OSError as error:  # openpyxl keeps each sheet in a temporary file.
        raise OutputError(f"cannot write report.xlsx in the temporary folder: {error.strerror or error}") from error
