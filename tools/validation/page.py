"""The bodies of docs/validation.md and docs/coverage.md."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence

from ecospan_bim.units import number

from . import cold_formed, deck, flush_seat, joists, ldm, rolled, slab, track
from .row import Kind, Row, Section

SOURCES = {
    "Design Manual": (joists, deck, slab),
    "Flush Seat Design Guide": (flush_seat,),
    "Concrete LDM Design Guide": (track, ldm),
    "AISI S100-16": (cold_formed,),
    "AISC 360-22": (rolled,),
}

Tables = dict[str, dict[str, list[Row]]]
"""Figures by manual, and then by table or example."""


def groups(source: str) -> dict[str, list[Row]]:
    """A manual's figures, by table or example."""
    found = defaultdict(list)
    for row in (row for module in SOURCES[source] for row in module.rows()):
        found[row.group].append(row)
    return found


def _table(headings: Sequence[str], lines: Iterable[Sequence[str]]) -> list[str]:
    return [f"| {' | '.join(headings)} |", "|---" * len(headings) + "|", *(f"| {' | '.join(x)} |" for x in lines), ""]


def _of_kind(tables: Tables, kind: Kind) -> list[tuple[str, str, list[Row]]]:
    """The manual, name and figures of each table of one kind. No table mixes kinds."""
    return [(source, name, rows) for source in tables for name, rows in tables[source].items() if rows[0].kind == kind]


def _figure(value: float, unit: str) -> str:
    return f"{number(value, 5)} {unit}".strip()


def _totals(tables: Tables) -> list[str]:
    headings = ("calculated, and agree", "calculated, and differ on purpose", "transcribed", "estimated")
    counts = {
        source: Counter("differs" if row.note else row.kind for rows in found.values() for row in rows)
        for source, found in tables.items()
    }
    counts["All"] = sum(counts.values(), Counter())
    columns = ("calculated", "differs", "transcribed", "estimated")
    lines = ([source, *(f"{count[column]:,}" for column in columns)] for source, count in counts.items())
    return _table(("manual", *headings), lines)


def _worst_figure(name: str, rows: list[Row]) -> list[str]:
    """A table's line: how many of its figures agree, and the one that comes nearest to its tolerance."""
    agreeing = [row for row in rows if not row.note]
    row = max(agreeing, key=lambda row: round(abs(row.ours - row.published) / (row.tolerance or 1), 6))
    count = f"{len(agreeing)} of {len(rows)}"
    return [name, count, row.item, _figure(row.published, row.unit), number(row.ours, 5), number(row.tolerance, 2)]


def _calculated(tables: Tables) -> list[str]:
    lines = ["Each line shows the figure that comes nearest to its tolerance.", ""]
    headings = ("table or example", "agree", "worst figure", "published", "ours", "tolerance")
    for source in tables:
        worst = (_worst_figure(name, rows) for of, name, rows in _of_kind(tables, "calculated") if of == source)
        lines += [f"### {source}", "", *_table(headings, worst)]
    return lines


def _differences(tables: Tables) -> list[str]:
    lines = []
    for source, name, rows in _of_kind(tables, "calculated"):
        for note, count in Counter(row.note for row in rows if row.note).items():
            row = next(row for row in rows if row.note == note)
            figures = [_figure(row.published, row.unit), number(row.ours, 5)]
            lines.append([f"{source}, {name.partition(':')[0]}", str(count), row.item, *figures, note])
    headings = ("where", "figures", "first of them", "published", "ours", "why")
    return ["Each is held to a hand calculation in place of the printed figure.", "", *_table(headings, lines)]


def _transcriptions(tables: Tables) -> list[str]:
    lines = ([source, name, str(len(rows))] for source, name, rows in _of_kind(tables, "transcribed"))
    return _table(("manual", "table", "figures"), lines)


def _estimates(tables: Tables) -> list[str]:
    lines = []
    for source, name, rows in _of_kind(tables, "estimated"):
        errors = [row.ours / row.published - 1 for row in rows]
        spread = (min(errors), sum(errors) / len(errors), max(errors))
        lines.append([f"{source}, {name}", str(len(rows)), *(f"{error:+.1%}" for error in spread)])
    return _table(("table", "figures", "least error", "mean error", "greatest error"), lines)


def validation() -> str:
    tables = {source: groups(source) for source in SOURCES}
    parts = {
        "Counts": _totals,
        "Calculated figures": _calculated,
        "Deliberate differences": _differences,
        "Transcriptions": _transcriptions,
        "Estimates": _estimates,
    }
    return "\n".join(line for title, part in parts.items() for line in (f"## {title}", "", *part(tables)))


def sections(source: str) -> list[Section]:
    """Each section in order, with the functions and rules that serve it, and why any of it has none."""

    def order(entry: Section) -> tuple[float, ...]:
        numbered = re.match(r"[\d.]+", entry[0])
        return tuple(int(part) for part in numbered[0].split(".") if part not in ("", "0")) if numbered else (99,)

    return sorted((entry for module in SOURCES[source] for entry in module.COVERAGE), key=order)


def coverage() -> str:
    lines = []
    for source in SOURCES:
        lines += [f"## {source}", "", "| section | function or rule | what is not covered, and why |", "|---|---|---|"]
        for section, names, why in sections(source):
            lines.append(f"| {section} | {', '.join(f'`{name}`' for name in names.split())} | {why} |")
        lines.append("")
    return "\n".join(lines)
