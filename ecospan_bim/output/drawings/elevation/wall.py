"""A bearing wall in elevation, as SVG: its name and notes, over rows that like walls share."""

import re
from typing import NamedTuple

from ....results import SEVERITY
from ....results.walls import WallResult
from ....units import System, convert
from ...palette import LEGEND, STATUSES, Swatch
from .. import svg
from ..svg import escape, figure, text
from .items import STEEPEST, WALL, Figures, Items, Verdicts, itemise, slope
from .lanes import STYLE
from .rows import EDGE, Rows, draw_rows

_ITEM = re.compile(r' data-item="(\d+)">')
_END = "</g></svg>"


class Elevation(NamedTuple):
    """`head`, `rows` and `tail` together are an SVG document, in which `data-item` is an index into `items`."""

    head: str
    rows: str
    tail: str
    items: Items
    worst: Swatch


class Elevations:
    """Draws the walls of one building, and like walls once."""

    def __init__(self, units: System = "US") -> None:
        self._units = units
        self._verdicts = Verdicts()
        self._rows: dict[Figures, Rows] = {}

    def of(self, wall: WallResult) -> Elevation:
        figures, items = itemise(wall, self._verdicts)
        if (rows := self._rows.get(figures)) is None:
            rows = self._rows[figures] = draw_rows(figures, self._units)
        room, name = rows.across - 2 * EDGE, items.names[WALL]
        notes = [line for note in _notes(wall, bool(figures.tilt), self._units) for line in svg.wrap(note, room)]
        heading = text(EDGE, 20, svg.fit(name, room / 1.15), "ed-start ed-bold")
        heading += "".join([text(EDGE, 38 + 16 * i, line, "ed-start") for i, line in enumerate(notes)])
        y = 30 + 16 * len(notes)
        body = f'<g data-item="{WALL}">{heading}</g><g transform="translate(0 {y})"></g>'
        frame = svg.document(rows.across, y + rows.down, f"Elevation of {name}", STYLE, body)
        worst = max({verdict.swatch for verdict in figures.verdicts}, key=LEGEND.index)
        return Elevation(frame.removesuffix(_END), rows.drawn, _END, items, worst)


def _notes(wall: WallResult, tilted: bool, units: System) -> list[str]:
    def line_load(dead: float, live: float) -> str:
        return f"{figure(dead, 'plf', units)} + {figure(live, 'plf', units)} {convert(0, 'plf', units)[1]}"

    a, b = (
        ", ".join(f"{convert(v / 12, 'ft', units)[0]:z.1f}" for v in point[:2]) for point in (wall.start, wall.stop)
    )
    notes = [
        f"{svg.length(wall.length, units)} long and {svg.length(wall.depth, units)} thick, from ({a}) on the "
        f"left to ({b}) {convert(0, 'ft', units)[1]}. Loads are dead + live, at service level."
    ]
    foot = line_load(*wall.foot_load) if wall.foot_load else "not known"
    notes.append(f"Line load at its foot: {foot}.{f' It stands on {wall.stands_on}.' if wall.stands_on else ''}")
    if wall.spread:
        notes.append(f"Spread along it: {'; '.join(f'{k} {line_load(*v)}' for k, v in wall.spread.items())}.")
    if tilted:
        a, b = (svg.length(point[2] - wall.foot, units) for point in (wall.start, wall.stop))
        flatter = ", and is drawn flatter" if abs(slope(wall)) > STEEPEST else ""
        notes.append(f"Its top slopes from {a} to {b} over its foot{flatter}.")
    if wall.assumed_spacing:
        spacing = svg.length(wall.assumed_spacing, units)
        notes.append(f"Its studs are not modelled. They are assumed {spacing} apart, and drawn dashed.")
    if any(post.cripple for post in wall.posts):
        notes.append("A load in brackets is a cripple's, which its header takes to the jambs.")
    if any(item.dead is None or item.live is None for items in (wall.posts, wall.loads) for item in items):
        notes.append("A dash is a load that is not known.")
    standing = sorted((c for c in wall.checks if c.status != "pass"), key=lambda c: -SEVERITY[c.status])
    said = (f"{STATUSES[c.status].mark} {STATUSES[c.status].label}: {c.message}" for c in standing)
    return notes + list(dict.fromkeys(said))


def elevation_svg(wall: WallResult, units: System = "US") -> str:
    """The wall seen with its start on the left. Each item's `data-guid` names its element."""
    head, rows, tail, items, _ = Elevations(units).of(wall)

    def named(match: re.Match[str]) -> str:
        name, member, checks = items.names[at := int(match[1])], items.members[at], items.checks[at]
        link = f' data-guid="{escape(member.guid)}"' if member else ""
        link += f' data-file="{member.file_index}"' if member and member.file_index else ""
        worst_first = sorted(checks, key=lambda check: -SEVERITY[check.status])
        remarks = dict.fromkeys(f"\n{check.status.capitalize()}: {check.message}" for check in worst_first)
        return f"{link}><title>{escape(name + ''.join(remarks))}</title>"

    return _ITEM.sub(named, head + rows + tail)
