"""The schedules and the quantities as the report shows them, from the same sheets as report.xlsx."""

from collections.abc import Sequence
from typing import Any

from ...results import Results
from ...units import number
from ..workbook.layout import SheetColumn, WorkbookSheet
from ..workbook.member_schedules import member_schedules
from ..workbook.order import quantities_sheet, schedule_sheet
from .links import address, label

_LEFT_OUT = ("Span (in)",)
"""The span is given in feet and inches too."""
_DIGITS = 4
"""Of a number whose column does not fix its decimals."""


def _cell(given: Any, column: SheetColumn) -> dict[str, Any]:
    value, style = column.unpack(given)
    cell: dict[str, Any] = {"words": "", "class": "", "status": None}
    if value is None or value == "":
        return cell
    if isinstance(value, str):
        return cell | ({"status": label(value)} if column.status else {"words": value})
    value *= column.scale
    words = number(value, _DIGITS) if style.places is None else f"{value:,.{style.places}f}"
    return cell | {"words": words, "class": "number total" if style.bold else "number"}


def _used_columns(sheet: WorkbookSheet, rows: Sequence[Sequence[Any]]) -> dict[int, SheetColumn]:
    """Those after the first that hold more than blanks and zeros, by their index."""
    return {
        index: column
        for index, column in enumerate(sheet.columns)
        if index and column.title not in _LEFT_OUT and any(row[index] for row in rows)
    }


def _row(
    row: Sequence[Any], narrow: dict[int, SheetColumn], prose: dict[int, SheetColumn], is_mark: bool
) -> dict[str, Any]:
    notes = [
        {"title": column.title if len(prose) > 1 else "", "words": row[index]}
        for index, column in prose.items()
        if row[index]
    ]
    return {
        "first": row[0],
        "href": address("members", mark=row[0]) if is_mark and row[0] else "",
        "cells": [_cell(row[index], column) for index, column in narrow.items()],
        "has_notes": bool(notes),
        "notes": notes,
    }


def _title(column: SheetColumn, cells: Sequence[Any]) -> dict[str, str]:
    has_numbers = any(not isinstance(cell, str | None) for cell in cells)
    return {"title": column.title, "class": "number" if has_numbers else ""}


def _table(sheet: WorkbookSheet, *, of_marks: bool = False) -> dict[str, Any] | None:
    """Columns of prose go on a line under each row. A mark links to its joists."""
    rows = list(sheet.rows)
    if not rows:
        return None
    used = _used_columns(sheet, rows)
    narrow = {index: column for index, column in used.items() if not column.style.wrap}
    prose = {index: column for index, column in used.items() if column.style.wrap}
    return {
        "name": sheet.name,
        "titles": [_title(sheet.columns[index], [row[index] for row in rows]) for index in (0, *narrow)],
        "span": len(narrow),
        "rows": [_row(row, narrow, prose, of_marks) for row in rows],
    }


def schedule(results: Results) -> dict[str, Any] | None:
    return _table(schedule_sheet(results), of_marks=True)


def carrying_members(results: Results) -> list[dict[str, Any]]:
    """A table for each kind of member that the building has."""
    return list(filter(None, map(_table, member_schedules(results))))


def quantities(results: Results) -> dict[str, Any] | None:
    return _table(quantities_sheet(results))
