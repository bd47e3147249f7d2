"""Calculation sheets as one printable HTML page."""

from collections.abc import Iterable, Sequence
from html import escape

from ...results import Check
from ...units import System
from ...version import VERSION
from ..sheet import Sheet, sheet
from .assets import asset


def _status(status: str) -> str:
    return f'<span class="status {status}">{status.capitalize()}</span>'


def _rows(heading: str, rows: Iterable[tuple[str, str, str, str]]) -> str:
    """The second cell of a row is HTML already."""
    body = "".join(
        f'<tr><td class="symbol math">{escape(symbol)}</td><td>{what}</td>'
        f'<td class="value">{escape(value)}</td><td class="source">{escape(source)}</td></tr>'
        for symbol, what, value, source in rows
    )
    return f"<h3>{heading}</h3><table>{body}</table>" if body else ""


def _section(index: int, page: Sheet) -> str:
    steps = (
        (
            step.symbol,
            f'{escape(step.label)}<div class="math">= {escape(step.symbols)}<br>= {escape(step.numbers)}</div>',
            step.result,
            step.source,
        )
        for step in page.steps
    )
    parts = [
        f'<h2>{escape(page.rule)}</h2><p class="soft">{escape(page.clause)}</p>',
        _rows("Inputs", ((i.symbol, escape(i.label), i.value, i.source) for i in page.inputs)),
        _rows("Calculation", steps),
        _rows("Also found", (("", escape(label), value, "") for label, value in page.reported)),
        *(f"<p>Note: {escape(note)}</p>" for note in page.notes),
        *(
            f'<p class="disagreement"><b>The sources disagree. {escape(d.title)}.</b> '
            f"{escape(d.sources)} {escape(d.decision)}</p>"
            for d in page.disagreements
        ),
        f'<p class="verdict">{_status(page.status)} {escape(page.comparison)}<br>{escape(page.message)}</p>',
    ]
    return f'<section class="sheet" id="check-{index}">{"".join(parts)}</section>'


def sheets_html(title: str, checks: Sequence[Check], system: System = "US") -> str:
    pages = [sheet(check, system) for check in checks]
    summary = "".join(
        f'<tr><td><a href="#check-{i}">{escape(page.rule)}</a></td><td>{_status(page.status)}</td>'
        f"<td>{escape(page.message)}</td></tr>"
        for i, page in enumerate(pages)
    )
    return (
        f'<!doctype html>\n<html lang="en"><meta charset="utf-8"><title>{escape(title)}</title>'
        f'<meta name="viewport" content="width=device-width, initial-scale=1"><style>{asset("sheet.css")}</style>'
        f'<main class="paper"><h1>{escape(title)}</h1><p class="soft">ecospan-bim {VERSION}. An independent aid to '
        f"the engineer of record, and no product of the manufacturer.</p><table>{summary}</table>"
        f"{''.join(_section(i, page) for i, page in enumerate(pages))}</main></html>\n"
    )
