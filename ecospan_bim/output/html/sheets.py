"""Calculation sheets as one printable HTML page."""

from collections.abc import Sequence
from typing import Any

from ...results import Check
from ...units import System
from ...version import VERSION
from ..sheet import Sheet, sheet
from .assets import asset, fill_template
from .links import label


def _section(index: int, page: Sheet) -> dict[str, Any]:
    return {
        "index": index,
        "rule": page.rule,
        "clause": page.clause,
        "status": label(page.status),
        "comparison": page.comparison,
        "message": page.message,
        "has_inputs": bool(page.inputs),
        "inputs": [each._asdict() for each in page.inputs],
        "has_steps": bool(page.steps),
        "steps": [step._asdict() for step in page.steps],
        "has_reported": bool(page.reported),
        "reported": [{"label": words, "value": value} for words, value in page.reported],
        "notes": page.notes,
        "disagreements": [each._asdict() for each in page.disagreements],
    }


def sheets_html(title: str, checks: Sequence[Check], system: System = "US") -> str:
    sheets = [_section(index, sheet(check, system)) for index, check in enumerate(checks)]
    return fill_template("sheets", {"title": title, "style": asset("sheet.css"), "version": VERSION, "sheets": sheets})
