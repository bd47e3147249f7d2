"""A bearing wall in elevation, as SVG: its name and notes, over rows that like walls share."""

import re
from typing import NamedTuple

from ....results import SEVERITY
from ....results.walls import WallResult
from ....units import System
from ...palette import LEGEND, Swatch
from .. import svg
from ..svg import escape, text
from .items import WALL, ItemGrades, WallFigures, WallItems, itemise
from .notes import wall_notes
from .rows import EDGE, DrawnRows, draw_rows
from .symbols import STYLE

_ITEM = re.compile(r' data-item="(\d+)">')
_END = "</g></svg>"


class Elevation(NamedTuple):
    """`head`, `rows` and `tail` together are an SVG document, in which `data-item` is an index into `items`."""

    head: str
    rows: str
    tail: str
    items: WallItems
    worst: Swatch


class Elevations:
    """Draws the walls of one building, and like walls once."""

    def __init__(self, units: System = "US") -> None:
        self._units = units
        self._grades = ItemGrades()
        self._rows: dict[WallFigures, DrawnRows] = {}

    def of(self, wall: WallResult) -> Elevation:
        figures, items = itemise(wall, self._grades)
        rows = self._rows.get(figures)
        if rows is None:
            rows = self._rows[figures] = draw_rows(figures, self._units)
        room, name = rows.across - 2 * EDGE, items.names[WALL]
        notes = [line for note in wall_notes(wall, bool(figures.tilt), self._units) for line in svg.wrap(note, room)]
        heading = text(EDGE, 20, svg.fit(name, room / 1.15), "ed-start ed-bold")
        heading += "".join([text(EDGE, 38 + 16 * i, line, "ed-start") for i, line in enumerate(notes)])
        y = 30 + 16 * len(notes)
        body = f'<g data-item="{WALL}">{heading}</g><g transform="translate(0 {y})"></g>'
        frame = svg.document(rows.across, y + rows.down, f"Elevation of {name}", STYLE, body)
        worst = max({grade.swatch for grade in figures.grades}, key=LEGEND.index)
        return Elevation(frame.removesuffix(_END), rows.drawn, _END, items, worst)


def elevation_svg(wall: WallResult, units: System = "US") -> str:
    """The wall seen with its start on the left. Each item's `data-guid` names its element."""
    head, rows, tail, items, _ = Elevations(units).of(wall)

    def named(match: re.Match[str]) -> str:
        item = int(match[1])
        name, member, checks = items.names[item], items.members[item], items.checks[item]
        link = f' data-guid="{escape(member.guid)}"' if member else ""
        link += f' data-file="{member.file_index}"' if member and member.file_index else ""
        worst_first = sorted(checks, key=lambda check: -SEVERITY[check.status])
        remarks = dict.fromkeys(f"\n{check.status.capitalize()}: {check.message}" for check in worst_first)
        return f"{link}><title>{escape(name + ''.join(remarks))}</title>"

    return _ITEM.sub(named, head + rows + tail)
