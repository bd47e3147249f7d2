"""The joist schedule and the quantities as HTML, from the very sheets of report.xlsx."""

from collections.abc import Sequence
from typing import Any

from ...results import Results
from ...units import number
from ..drawings.svg import escape
from ..workbook.order import quantities_sheet, schedule_sheet
from ..workbook.xlsx import Column, Sheet, Styled
from .markup import address, link, status

_SAID_TWICE = ("Span (in)",)
"""It is given in feet and inches too."""


def _cell(value: Any, column: Column) -> str:
    value, style = value if isinstance(value, Styled) else (value, column.style)
    if value is None or value == "":
        return "<td></td>"
    if isinstance(value, str):
        return f"<td>{status(value) if column.status else escape(value)}</td>"
    value *= column.scale
    text = number(value, 4) if style.places is None else f"{value:,.{style.places}f}"
    return f'<td class="number">{f"<b>{text}</b>" if style.bold else text}</td>'


def _table(sheet: Sheet, *, marks: bool = False) -> str:
    """Columns of prose go on a line under each row. Those with nothing but blanks and zeros are left out."""
    rows = list(sheet.rows)
    used = [(i, column) for i, column in enumerate(sheet.columns) if not i or any(row[i] for row in rows)]
    used = [(i, column) for i, column in used if column.title not in _SAID_TWICE]
    narrow, prose = ([(i, c) for i, c in used[1:] if c.style.wrap == wrap] for wrap in (False, True))

    def body(row: Sequence[Any]) -> str:
        first = link(address("members", mark=row[0]), row[0]) if marks and row[0] else escape(row[0])
        named = len(prose) > 1
        notes = "".join(
            f"<span>{f'<i>{escape(c.title)}:</i> ' * named}{escape(row[i])}</span> " for i, c in prose if row[i]
        )
        under = notes and f'<tr class="under"><td></td><td colspan="{len(narrow)}">{notes}</td></tr>'
        return (
            f'<tbody><tr><th scope="row">{first}</th>{"".join(_cell(row[i], c) for i, c in narrow)}</tr>{under}</tbody>'
        )

    def title(index: int, column: Column) -> str:
        numeric = any(not isinstance(row[index], str | None) for row in rows)
        return f'<th scope="col" class="{"number" * numeric}">{escape(column.title)}</th>'

    head = "".join(title(*pair) for pair in (*used[:1], *narrow))
    table = f'<table class="order"><thead><tr>{head}</tr></thead>{"".join(map(body, rows))}</table>'
    return (
        f'<div class="wide" tabindex="0" role="region" aria-label="{sheet.name}">{table}</div>'
        if rows
        else "<p>None.</p>"
    )


def schedule(results: Results) -> str:
    return _table(schedule_sheet(results), marks=True)


def quantities(results: Results) -> str:
    return _table(quantities_sheet(results))
