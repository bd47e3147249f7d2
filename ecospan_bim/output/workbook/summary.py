"""The first sheet of report.xlsx: the verdict, the actions, the load balance, the checks and the assumptions."""

from collections.abc import Iterator, Sequence
from itertools import chain
from typing import Any

from ...results import Results
from ...units import convert, render
from ...version import VERSION
from ..actions import actions, after_the_fixes
from ..balance import BalanceRow, conclusion, has_loads, source_rows, total_rows
from ..phrases import WORST_FIRST, headline, model_origins, recognised, set_aside, settings_origin, to_provide
from ..sheet import rule_title
from .columns import number, prose, text
from .layout import HEADER, Style, Styled, WorkbookSheet

SheetRows = Iterator[Sequence[Any]]

_BOLD = Style(bold=True)
_NUMBER_COLUMNS = len(WORST_FIRST) + 1
"""One for each status, and one for their total."""


def summary_sheet(results: Results) -> WorkbookSheet:
    columns = [text("", 28), prose("", 95), *[number("")] * _NUMBER_COLUMNS]
    parts = _verdict, _actions, _facts, _balance, _counts, _caveats, _inputs
    rows = chain.from_iterable(part(results) for part in parts)
    return WorkbookSheet("Summary", columns, rows, table=False)


def _heading(left: str, middle: str = "", *over_numbers: str) -> SheetRows:
    """A blank row, and then a band across every column."""
    titles = [*over_numbers, *[""] * (_NUMBER_COLUMNS - len(over_numbers))]
    right = [Styled(title, HEADER._replace(align="right")) for title in titles]
    yield ()
    yield Styled(left, HEADER), Styled(middle, HEADER), *right


def _verdict(results: Results) -> SheetRows:
    yield Styled("Verdict", _BOLD), Styled(headline(results), Style(wrap=True, bold=True, fill=results.verdict))


def _actions(results: Results) -> SheetRows:
    todo = actions(results)
    for heading, are_tasks in (("What to do", False), ("Unchecked work to assign", True)):
        listed = [action for action in todo if action.is_unchecked == are_tasks]
        if listed:
            yield from _heading(heading, "Issue and fix")
        for action in listed:
            issue, fix = action.issue, f"Not proven: {action.fix}" if action.is_advice else action.fix
            who = "\n".join(filter(None, (f"#{action.number} {issue.status.upper()}", action.place, issue.trade)))
            yield Styled(who, Style(wrap=True, fill=issue.status)), f"{action.fault}\n{fix}"
    if remaining := after_the_fixes(results):
        yield ()
        yield Styled("After the fixes", _BOLD), remaining


def _facts(results: Results) -> SheetRows:
    yield from _heading("This run")
    facts = {
        "Models": ", ".join(file.name for file in results.files),
        "Checked": f"{results.created:%Y-%m-%d %H:%M} UTC, by ecospan-bim {VERSION}",
        "Recognised": recognised(results),
        "Set aside": set_aside(results),
        "How to read it": "An empty cell is not known, or does not apply. This is an aid to the engineer of record, "
        "and the manufacturer designs the joists.",
    }
    for label, words in facts.items():
        if words:
            yield Styled(label, _BOLD), words


def _balance(results: Results) -> SheetRows:
    balance = results.balance
    scale, unit = convert(1, "kip", results.units)

    def loads(row: BalanceRow) -> list[Styled]:
        return [Styled(load * scale, Style(1)) for load in (row.dead, row.live)]

    status, words = conclusion(balance, results.units)
    yield from _heading("Load balance", "At service level", f"Dead ({unit})", f"Live ({unit})")
    yield Styled("Does it add up?", _BOLD), Styled(words, Style(wrap=True, fill=status))
    if has_loads(balance):
        for row in total_rows(balance):
            yield Styled(row.label, _BOLD), None, *loads(row)
    for row in source_rows(balance):
        yield "Applied by", row.label, *loads(row)
    for doubt in balance.doubts:
        yield "Not known", render(doubt, results.units)


def _counts(results: Results) -> SheetRows:
    yield from _heading("Checks by rule", "What it finds", *map(str.capitalize, WORST_FIRST), "All")
    for rule, counts in results.counts.items():
        cells = [
            Styled(counts[status], Style(0, fill=status if counts[status] and status != "pass" else ""))
            for status in WORST_FIRST
        ]
        yield rule, rule_title(rule), *cells, counts.total()
    totals = results.totals
    cells_of_total = "All", "", *(totals[status] for status in WORST_FIRST), totals.total()
    yield [Styled(cell, Style(0, bold=True)) for cell in cells_of_total]


def _inputs(results: Results) -> SheetRows:
    yield from _heading("Models and settings")
    yield from model_origins(results)
    yield "Settings", settings_origin(results)
    yield from ((None, line) for line in results.settings.lines)


def _caveats(results: Results) -> SheetRows:
    """What went unchecked, what was assumed, and what no rule covers."""
    if results.gaps:
        yield from _heading("Unchecked", "Why", "Checks")
        yield from ((rule, reason, count) for rule, count, reason in results.gaps)
    if results.requirements:
        yield from _heading("To provide", "Not compared with the model, and not counted as checks", "Places")
        yield from ((rule, message, count) for rule, count, message in to_provide(results))
    for title, lines in (("Assumptions", results.assumptions), ("Left to the engineer", results.left_to_engineer)):
        if lines:
            yield from _heading(title)
            yield from ((None, line) for line in lines)
