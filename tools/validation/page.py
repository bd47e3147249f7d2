"""The bodies of docs/validation.md and docs/coverage.md."""

import re
from collections import defaultdict

from ecospan_bim.units import number

from . import deck, flush_seat, joists, ldm, slab, track
from .row import Row

_SHOWN = 24
"""A longer table is summed up by its worst cells."""
SOURCES = {
    "Design Manual": (joists, deck, slab),
    "Flush Seat Design Guide": (flush_seat,),
    "Concrete LDM Design Guide": (track, ldm),
}


def groups(source: str) -> dict[str, list[Row]]:
    found = defaultdict(list)
    for row in (row for module in SOURCES[source] for row in module.rows()):
        found[row.group].append(row)
    return found


def _line(row: Row) -> str:
    difference = row.ours - row.published
    figures = [number(row.published, 5), number(row.ours, 5), f"{difference:+.2g}" if abs(difference) > 1e-7 else "0"]
    return f"| {' | '.join([row.item, row.unit, *figures, number(row.tolerance, 2), row.note])} |"


def _group(name: str, rows: list[Row]) -> list[str]:
    lines = [f"### {name}", ""]
    if len(rows) > _SHOWN:
        plain = [row for row in rows if not row.note]
        share = sorted(plain, key=lambda row: -round(abs(row.ours - row.published) / (row.tolerance or 1), 6))
        noted = list({row.note: row for row in rows if row.note}.values())
        lines += [
            f"{len(plain)} figures agree and {len(rows) - len(plain)} differ on purpose. Shown are the five that "
            f"come nearest to their tolerance{', and one of each deliberate difference' if noted else ''}.",
            "",
        ]
        rows = share[:5] + noted
    head = ["| item | unit | published | ours | difference | tolerance | why it differs |", "|---" * 7 + "|"]
    return [*lines, *head, *map(_line, rows), ""]


def validation() -> str:
    lines = []
    for source in SOURCES:
        tables = groups(source)
        rows = [row for table in tables.values() for row in table]
        noted = sum(bool(row.note) for row in rows)
        lines += [f"## {source}", "", f"{len(rows):,} figures are compared; {noted} differ on purpose.", ""]
        lines += [line for name, table in tables.items() for line in _group(name, table)]
    return "\n".join(lines)


def sections(source: str) -> list[tuple[str, str, str]]:
    """Each section in order, with the functions and rules that serve it, and why any of it has none."""

    def order(entry: tuple[str, str, str]) -> tuple[float, ...]:
        numbered = re.match(r"[\d.]+", entry[0])
        return tuple(int(part) for part in numbered[0].split(".") if part not in ("", "0")) if numbered else (99,)

    return sorted((entry[1:] for module in SOURCES[source] for entry in module.COVERAGE), key=order)


def coverage() -> str:
    lines = []
    for source in SOURCES:
        lines += [f"## {source}", "", "| section | function or rule | what is not covered, and why |", "|---|---|---|"]
        for section, names, why in sections(source):
            lines.append(f"| {section} | {', '.join(f'`{name}`' for name in names.split())} | {why} |")
        lines.append("")
    return "\n".join(lines)
