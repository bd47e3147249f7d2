"""The rows of a wall elevation. All walls share one scale, so a long one wraps.

Text keeps to lanes above and below the steel, each named in the margin. `data-item` numbers what is drawn.
"""

import math
from bisect import bisect_left
from collections.abc import Sequence
from itertools import chain, pairwise
from typing import NamedTuple

from ....units import System, convert
from ...palette import LEGEND, Swatch
from .. import svg
from ..svg import path
from .items import FIRST_POST, LDM, DrawnLoad, DrawnPost, WallFigures
from .lanes import LABEL_SHIFT, LoadOnRow, WallRow, caption, label_lane, load_lines, offset_lane
from .symbols import HEAD_HEIGHT, LOAD_SYMBOLS, MECHANISMS, SCALE, SPLICE, STUB_HEIGHT, SYMBOLS, part_shape, stud_shape

EDGE = 12
"""Pixels, left clear around the drawing."""
_LEFT_MARGIN, _RIGHT_MARGIN, _NARROWEST = 188, 64, 720
"""Pixels: for the lanes' captions, for labels that overhang, and the least width of a drawing."""
_ROW_LENGTH = 240.0
"""Inches of wall in a row, which then fits a page."""
_ROW_OVERRUN = 6.0
"""Inches by which the last row may be longer, to save another."""
_BREAK_SEARCH = 48.0
"""Inches. A row ends up to this much early, so as to end at a stud."""
_ON_STUD = 2.0
"""Inches. A load this near the stud that starts a row is drawn on that row."""
_STANDING_KINDS = ("stud", "column", "wall")
_FROM_ABOVE = 2
"""The lane of what stands on the wall. The others are numbered by their loads' side."""


class DrawnRows(NamedTuple):
    """A wall's rows and their legend, with their size in pixels."""

    drawn: str
    across: int
    down: int


class _NamedPart(NamedTuple):
    """A part, with the x and the y at which the leader to its label starts."""

    x: int
    bottom: int
    shape: str
    item: int
    label: str


def _row_ends(wall: WallFigures) -> list[float]:
    """Where rows of like length start and stop, in inches. They meet at studs, where no strut crosses."""
    xs = [0.0, wall.length, *(post.x for post in wall.posts), *(load.x for load in wall.loads)]
    studs = [post.x for post in wall.posts if not post.cripple]
    ends, last, longest = [min(xs)], max(xs), _ROW_LENGTH + _ROW_OVERRUN
    while last - ends[-1] > longest:
        remaining, furthest = last - ends[-1], ends[-1] + _ROW_LENGTH + 0.5
        aim = min(ends[-1] + remaining / math.ceil(remaining / longest), furthest)
        index = bisect_left(studs, aim)
        near = [x for x in studs[max(index - 1, 0) : index + 1] if aim - _BREAK_SEARCH < x <= furthest and x < last]
        ends.append(near[-1] if near else aim)
    return [*ends, last]


class _RowDrawing:
    """One row of a wall, from `start` to `stop` in inches. Each lane's method takes a y and returns the next."""

    def __init__(self, wall: WallFigures, start: float, stop: float, units: System, *, final: bool) -> None:
        self._wall, self._start, self._stop, self._units, self._final = wall, start, stop, units, final
        self._force = convert(0, "kip", units)[1]
        self._row = WallRow(self._x(stop), round(wall.ldm_height * SCALE), wall.tilt)
        self._limit = math.inf if final else stop
        places = [post.x for post in wall.posts]
        self._posts = range(bisect_left(places, start), bisect_left(places, self._limit))
        self._studs = tuple([self._x(x) for x in places[self._posts.start : self._posts.stop + 1]])
        """With the first of the next row, which a load on this one may reach."""
        self._layers: dict[Swatch | None, list[str]] = {key: [] for key in (None, *LEGEND)}
        """From back to front, so that where struts coincide, the worst shows."""
        self.swatches: set[Swatch] = set()
        self.symbols: set[str] = set()

    def _x(self, inches: float) -> int:
        return round((inches - self._start) * SCALE)

    def _add(
        self, items: Sequence[int], xs: Sequence[int], shapes: list[str], labels: list[str], *, behind: bool = False
    ) -> None:
        for item, x, shape, label in zip(items, xs, shapes, labels, strict=True):
            swatch = self._wall.grades[item].swatch
            self.swatches.add(swatch)
            self._layers[None if behind else swatch].append(
                f'<g class="ed-{swatch.key}" transform="translate({x})" data-item="{item}">{shape}{label}</g>'
            )

    def _label(self, load: DrawnLoad | DrawnPost, item: int, form: str) -> tuple[str, ...]:
        return load_lines(load.dead, load.live, self._wall.grades[item].rating, form, self._units)

    def _loads_by_lane(self) -> dict[int, dict[int, DrawnLoad]]:
        """The loads of each lane, by their item number."""
        lanes: dict[int, dict[int, DrawnLoad]] = {}
        for item, load in enumerate(self._wall.loads, FIRST_POST + len(self._wall.posts)):
            if self._start - _ON_STUD <= load.x < self._limit - _ON_STUD:
                lanes.setdefault(_FROM_ABOVE if load.kind in _STANDING_KINDS else load.side, {})[item] = load
        return lanes

    def _placed(self, load: DrawnLoad, symbol: str) -> LoadOnRow:
        """Its offset is rounded to 1/64 in, so that more lanes are alike. Its symbols go into the legend."""
        if load.source == "wall" and load.kind == "stud":
            symbol = "Assumed stud"
        self.symbols.add(symbol)
        if load.reaches and load.mechanism:
            self.symbols.add(MECHANISMS[load.mechanism])
        offset = load.offset and round(load.offset * 64) / 64
        return LoadOnRow(self._x(load.x), symbol, load.width, offset, load.mechanism, tuple(map(self._x, load.reaches)))

    def _load_lane(self, loads: dict[int, DrawnLoad], name: str, y: int) -> int:
        """Loads that stand on the wall have no `name`, and their lane is above it."""
        placed = tuple([self._placed(load, name) for load in loads.values()])
        shapes, behind, y = offset_lane(placed, self._studs, self._row, name, y, self._units)
        if name:
            form, captions = "{} {} {}", [f"dead + live, {self._force}"]
        else:
            form, captions = "{}|{}{}", [f"From above: dead, {self._force}", "+ live"]
        xs = tuple([load.x for load in placed])
        lines = tuple([self._label(load, item, form) for item, load in loads.items()])
        labels, margin, y = label_lane(xs, lines, y, *captions, "utilisation")
        self._layers[None].append(behind + margin)
        self._add(list(loads), xs, shapes, labels)
        return y

    def _leader_x(self, kind: str, left: int, right: int) -> int:
        """Near the part's middle, but clear of the studs."""
        middle = (left + right) // 2
        index = bisect_left(self._studs, middle)
        if kind == "penetration" or not 0 < index < len(self._studs):
            return middle
        return max(left, min((2 * self._studs[index - 1] + self._studs[index]) // 3, right))

    def _named_parts(self) -> list[_NamedPart]:
        """Tracks, their splices, headers and penetrations, from left to right."""
        wall, found = self._wall, []
        first_item = FIRST_POST + len(wall.posts) + len(wall.loads)
        for item, part in enumerate(wall.parts, first_item):
            if part.stop <= self._start or part.start >= self._stop:
                continue
            if part.kind == "penetration":
                self.symbols.add("Penetration")
            left, right = self._x(max(part.start, self._start)), self._x(min(part.stop, self._stop))
            x = self._leader_x(part.kind, left, right)
            room = min(250, 1.8 * (self._row.end - x + _RIGHT_MARGIN - LABEL_SHIFT))
            label = svg.fit(f"{wall.grades[item].rating} {part.label}", room)
            shape = part_shape(part.kind, left - x, right - x, part.top, part.bottom)
            found.append(_NamedPart(x, part.bottom, shape, item, label))
        for item, at in enumerate(wall.splices, first_item + len(wall.parts)):
            if self._start <= at < self._stop:
                found.append(_NamedPart(self._x(at), 9, SPLICE, item, "Splice"))
        return sorted(found, key=lambda part: part.x)

    def _part_lane(self, y: int) -> int:
        parts, row = self._named_parts(), self._row
        if not parts:
            return y
        xs = tuple([part.x for part in parts])
        labels, _, next_y = label_lane(xs, tuple([(part.label,) for part in parts]), y)
        shapes = [
            row.tilted(part.x, part.shape) + path(f"M0 {part.bottom + row.drop(part.x)}V{y + 3}", "ed-line")
            for part in parts
        ]
        self._add([part.item for part in parts], xs, shapes, labels, behind=True)
        return next_y

    def _cripple_length(self, post: DrawnPost) -> int:
        """Down to its header, or 0 for a full stud."""
        if not post.cripple:
            return 0
        tops = [p.top for p in self._wall.parts if p.kind == "header" and p.start - 1 <= post.x <= p.stop + 1]
        return max(12, max(tops, default=24))

    def _stud_lane(self, base: int) -> int:
        """The studs, which go behind all else, and the loads at their feet. A cripple's load is in brackets."""
        xs, items = self._studs[: len(self._posts)], [FIRST_POST + index for index in self._posts]
        shapes, lines, guides = [], [], ""
        for index, x, item in zip(self._posts, xs, items, strict=True):
            post, top = self._wall.posts[index], self._row.drop(x)
            if not post.cripple:
                guides += f"M{x} {top + HEAD_HEIGHT}V{base - 14}"
            if post.assumed:
                self.symbols.add("Assumed stud")
            shapes.append(stud_shape(post.flange, top, base, self._cripple_length(post), post.assumed))
            lines.append(self._label(post, item, "({}|{}{})" if post.cripple else "{}|{}{}"))
        captions = f"At foot: dead, {self._force}", "+ live", "utilisation"
        labels, margin, y = label_lane(xs, tuple(lines), base + 6, *captions)
        in_front, self._layers[None] = self._layers[None], [path(guides, "ed-guide") + margin]
        self._add(items, xs, shapes, labels, behind=True)
        self._layers[None] += in_front
        return y

    def _over_track(self) -> str:
        """The concrete LDM, and the load that is spread along the wall."""
        row, drawn = self._row, ""
        if row.ldm:
            swatch = self._wall.grades[LDM].swatch
            self.swatches.add(swatch)
            words = f"{swatch.mark} LDM, {svg.length(self._wall.ldm_height, self._units)}".lstrip()
            shape = row.tilted(0, path(f"M0 0H{row.end}v{-row.ldm}H0z", "ed-ldm"))
            label = caption(row.drop(0) + 4 - row.ldm // 2, words)
            drawn += f'<g class="ed-{swatch.key}" data-item="{LDM}">{shape}{label}</g>'
        if self._wall.spread:
            self.symbols.add("Spread load")
            comb = path(f"M0 {-row.ldm - 3}H{row.end}", "ed-comb") + path(f"M0 {-row.ldm - 6}H{row.end}")
            drawn += row.tilted(0, comb)
        return drawn

    def _match_line(self, base: int) -> str:
        """Where the wall goes on in the next row, with the outline of that row's first stud."""
        if self._final:
            return ""
        end, top = self._row.end, self._row.drop(self._row.end)
        drawn = path(f"M{end} {top - self._row.ldm - 12}V{base + 6}", "ed-line ed-dots")
        following = self._wall.posts[self._posts.stop :]
        if following and following[0].x == self._stop and not following[0].cripple:
            drawn += path(f"M{end - 3} {top}v{HEAD_HEIGHT}l6-4v{4 - HEAD_HEIGHT}", "ed-guide")
        return drawn

    def draw(self) -> tuple[str, int, int]:
        """The row, and its highest and lowest y."""
        row, lanes = self._row, self._loads_by_lane()
        top = -max(row.ldm + 12, 22)
        if _FROM_ABOVE in lanes:
            top = self._load_lane(lanes[_FROM_ABOVE], "", -row.ldm - STUB_HEIGHT)
        y = self._part_lane(HEAD_HEIGHT + round(abs(row.tilt) * row.end))
        for side, name in LOAD_SYMBOLS.items():
            if side in lanes:
                y = self._load_lane(lanes[side], name, y)
        base = y + 18
        y = self._stud_lane(base) if self._posts else base + 6
        background = (
            path(f"M0 {base}H{row.end}", "ed-line"),
            path(f"M0 {base + 3}H{row.end}", "ed-comb"),
            self._over_track(),
            self._match_line(base),
            svg.ruler(round(self._start, 1), round(self._stop, 1), SCALE, y + 8, self._units),
            caption(y + 24, f"Along the wall, {convert(0, 'ft', self._units)[1]}"),
        )
        return "".join(chain(background, *self._layers.values())), top, y + 28


def _legend(swatches: set[Swatch], symbols: set[str], room: int) -> tuple[str, int]:
    keys = [svg.swatch_key(swatch) for swatch in LEGEND if swatch in swatches]
    keys += [(f'<g color="#8d949c">{drawn}</g>', label) for label, drawn in SYMBOLS.items() if label in symbols]
    return svg.legend(tuple(keys), room)


def draw_rows(wall: WallFigures, units: System) -> DrawnRows:
    spans = list(pairwise(_row_ends(wall)))
    longest = max(stop - start for start, stop in spans)
    across = max(_NARROWEST, _LEFT_MARGIN + round(longest * SCALE) + _RIGHT_MARGIN)
    body, y, swatches, symbols = [], 0, set[Swatch](), set[str]()
    for span in spans:
        row = _RowDrawing(wall, *span, units, final=span == spans[-1])
        drawn, top, bottom = row.draw()
        swatches |= row.swatches
        symbols |= row.symbols
        y += 12 - top
        body.append(f'<g transform="translate({_LEFT_MARGIN} {y})">{drawn}</g>')
        y += bottom + 8
    legend, height = _legend(swatches, symbols, across - 2 * EDGE)
    body.append(f'<g transform="translate({EDGE} {y})">{legend}</g>')
    return DrawnRows("".join(body), across, y + height + EDGE)
