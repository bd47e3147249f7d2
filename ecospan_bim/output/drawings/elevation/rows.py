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
from .items import FIRST_POST, LDM, Figures, Load, Post
from .lanes import (
    GIVE,
    LANES,
    MECHANISMS,
    SCALE,
    SPLICE,
    STUB,
    STUD,
    SYMBOLS,
    Row,
    caption,
    landing,
    lane,
    load_lines,
    stud_shape,
)

EDGE = 12
_LEFT, _RIGHT, _NARROWEST = 188, 64, 720
_ROW = 240.0
"""The most inches in a row."""
_ON_STUD = 2.0
"""A load this near the stud that starts a row goes with it."""
_STANDING = ("stud", "column", "wall")


class Rows(NamedTuple):
    """A wall's rows and their legend, with their size in pixels."""

    drawn: str
    across: int
    down: int


class _Drawing:
    def __init__(self, wall: Figures, units: System) -> None:
        self.wall, self.units, self.force = wall, units, convert(0, "kip", units)[1]
        self.posts, self.loads = list(map(Post._make, wall.posts)), list(map(Load._make, wall.loads))
        self.places, self.landings = [post.x for post in self.posts], [load.x for load in self.loads]
        self.first_load = FIRST_POST + len(self.posts)
        self.first_part = self.first_load + len(self.loads)
        self.swatches: set[Swatch] = set()
        self.symbols: set[str] = set()
        self.layers: dict[Swatch | None, list[str]] = {}
        """The row in hand, from back to front. Where struts coincide, the worst shows."""

    def cuts(self) -> list[float]:
        """Rows of like length that meet at studs, where no strut crosses."""
        ends = [0.0, self.wall.length, *self.places[:1], *self.places[-1:], *self.landings[:1], *self.landings[-1:]]
        cuts, end, full = [min(ends)], max(ends), [post.x for post in self.posts if not post.cripple]
        while (left := end - cuts[-1]) > _ROW + 6:
            aim, most = cuts[-1] + left / math.ceil(left / (_ROW + 6)), cuts[-1] + _ROW + 0.5
            i = bisect_left(full, aim := min(aim, most))
            near = [x for x in full[max(i - 1, 0) : i + 1] if aim - 48 < x <= most and x < end]
            cuts.append(near[-1] if near else aim)
        return [*cuts, end]

    def add(
        self, items: Sequence[int], xs: Sequence[int], shapes: list[str], labels: list[str], *, behind: bool = False
    ) -> None:
        for item, x, shape, label in zip(items, xs, shapes, labels, strict=True):
            self.swatches.add(swatch := self.wall.verdicts[item].swatch)
            self.layers[None if behind else swatch].append(
                f'<g class="ed-{swatch.key}" transform="translate({x})" data-item="{item}">{shape}{label}</g>'
            )

    def landing(self, which: list[int], name: str, start: float, row: Row, studs: tuple[int, ...], y: int) -> int:
        """The loads of one lane. Those that stand on the wall have no `name`, and their lane is above it."""
        loads, items = [self.loads[i] for i in which], [self.first_load + i for i in which]
        spots = [
            (
                round((load.x - start) * SCALE),
                "Assumed stud" if load.source == "wall" and load.kind == "stud" else name,
                load.width,
                load.offset and round(load.offset * 64) / 64,
                load.mechanism,
                tuple([round((stud - start) * SCALE) for stud in load.reaches]),
            )
            for load in loads
        ]
        shapes, back, y = landing(tuple(spots), studs, row, name, y, self.units)
        xs, form, verdicts = tuple([spot[0] for spot in spots]), "{} {} {}" if name else "{}|{}{}", self.wall.verdicts
        lines = [
            load_lines(o.dead, o.live, verdicts[i].rating, form, self.units) for o, i in zip(loads, items, strict=True)
        ]
        captions = (f"dead + live, {self.force}",) if name else (f"From above: dead, {self.force}", "+ live")
        labels, margin, y = lane(xs, tuple(lines), y, *captions, "utilisation")
        self.layers[None].append(back + margin)
        self.symbols.update([spot[1] for spot in spots], [MECHANISMS.get(spot[4], "") for spot in spots if spot[5]])
        self.add(items, xs, shapes, labels)
        return y

    def parts(self, start: float, stop: float, row: Row, studs: tuple[int, ...], y: int) -> int:
        """Tracks, their splices, headers and penetrations, each with a leader to its name."""
        found = []
        for item, (kind, first, last, top, bottom, label) in enumerate(self.wall.parts, self.first_part):
            if last <= start or first >= stop:
                continue
            a, b = round((max(first, start) - start) * SCALE), round((min(last, stop) - start) * SCALE)
            x = (a + b) // 2
            if kind != "penetration" and 0 < (i := bisect_left(studs, x)) < len(studs):
                x = max(a, min((2 * studs[i - 1] + studs[i]) // 3, b))  # The leader keeps clear of the studs.
            outline = f"M{a - x} {top}H{b - x}V{bottom}H{a - x}z"
            shape = path(outline, "ed-steel" if kind == "header" else "")
            if kind == "penetration":
                shape = path(f"{outline}L{b - x} {bottom}m0 {top - bottom}L{a - x} {bottom}", "ed-hole")
                self.symbols.add("Penetration")
            room = min(250, 1.8 * (row.end - x + _RIGHT - GIVE))
            found.append((x, bottom, shape, item, (svg.fit(f"{self.wall.verdicts[item].rating} {label}", room),)))
        for item, at in enumerate(self.wall.splices, self.first_part + len(self.wall.parts)):
            if start <= at < stop:
                found.append((round((at - start) * SCALE), 9, SPLICE, item, ("Splice",)))
        if not found:
            return y
        found.sort(key=lambda each: each[0])
        xs, _, _, items, lines = zip(*found, strict=True)
        labels, _, end = lane(xs, lines, y)
        shapes = [row.tilted(x, s) + path(f"M0 {low + row.dy(x)}V{y + 3}", "ed-line") for x, low, s, *_ in found]
        self.add(items, xs, shapes, labels, behind=True)
        return end

    def studs(self, first: int, xs: tuple[int, ...], row: Row, base: int) -> int:
        items, shapes, lines, guides = range(FIRST_POST + first, FIRST_POST + first + len(xs)), [], [], ""
        for post, x, item in zip(self.posts[first : first + len(xs)], xs, items, strict=True):
            top, cripple = row.dy(x), 0
            if post.cripple:
                under = [p.top for p in self.wall.parts if p.start - 1 <= post.x <= p.stop + 1 and p.kind == "header"]
                cripple = max(12, max(under, default=24))
            else:
                guides += f"M{x} {top + STUD}V{base - 14}"
            if post.assumed:
                self.symbols.add("Assumed stud")
            shapes.append(stud_shape(post.flange, top, base, cripple, post.assumed))
            form = "({}|{}{})" if cripple else "{}|{}{}"
            lines.append(load_lines(post.dead, post.live, self.wall.verdicts[item].rating, form, self.units))
        labels, margin, y = lane(xs, tuple(lines), base + 6, f"At foot: dead, {self.force}", "+ live", "utilisation")
        parts, self.layers[None] = self.layers[None], [path(guides, "ed-guide") + margin]
        self.add(items, xs, shapes, labels, behind=True)
        self.layers[None] += parts
        return y

    def row(self, start: float, stop: float, *, final: bool) -> tuple[str, int, int]:
        """The row, and its highest and lowest y."""
        wall, lanes = self.wall, dict[int, list[int]]()
        row = end, ldm, _ = Row(round((stop - start) * SCALE), round(wall.ldm_height * SCALE), wall.tilt)
        self.layers = {key: [] for key in (None, *LEGEND)}
        low, high = start - _ON_STUD, math.inf if final else stop - _ON_STUD
        for i in range(bisect_left(self.landings, low), bisect_left(self.landings, high)):
            lanes.setdefault(2 if self.loads[i].kind in _STANDING else self.loads[i].side, []).append(i)
        first, last = bisect_left(self.places, start), bisect_left(self.places, math.inf if final else stop)
        studs = tuple([round((x - start) * SCALE) for x in self.places[first : last + 1]])
        top = self.landing(lanes[2], "", start, row, studs, -ldm - STUB) if 2 in lanes else -max(ldm + 12, 22)
        y = self.parts(start, stop, row, studs, STUD + round(abs(wall.tilt) * end))
        for side, name in LANES.items():
            y = self.landing(lanes[side], name, start, row, studs, y) if side in lanes else y
        base = y + 18
        y = self.studs(first, studs[: last - first], row, base) if first < last else base + 6
        back = path(f"M0 {base}H{end}", "ed-line") + path(f"M0 {base + 3}H{end}", "ed-comb")
        if ldm:
            self.swatches.add(swatch := wall.verdicts[LDM].swatch)
            words = f"{swatch.mark} LDM, {svg.length(wall.ldm_height, self.units)}".lstrip()
            shape = row.tilted(0, path(f"M0 0H{end}v{-ldm}H0z", "ed-ldm")) + caption(row.dy(0) + 4 - ldm // 2, words)
            back += f'<g class="ed-{swatch.key}" data-item="{LDM}">{shape}</g>'
        if wall.spread:
            self.symbols.add("Spread load")
            back += row.tilted(0, path(f"M0 {-ldm - 3}H{end}", "ed-comb") + path(f"M0 {-ldm - 6}H{end}"))
        if not final:
            back += path(f"M{end} {row.dy(end) - ldm - 12}V{base + 6}", "ed-line ed-dots")
            if self.places[last : last + 1] == [stop] and not self.posts[last].cripple:
                back += path(f"M{end - 3} {row.dy(end)}v{STUD}l6-4v{4 - STUD}", "ed-guide")  # The next row's first.
        back += svg.ruler(round(start, 1), round(stop, 1), SCALE, y + 8, self.units)
        back += caption(y + 24, f"Along the wall, {convert(0, 'ft', self.units)[1]}")
        return back + "".join(chain.from_iterable(self.layers.values())), top, y + 28


def draw_rows(wall: Figures, units: System) -> Rows:
    drawing = _Drawing(wall, units)
    rows = list(pairwise(drawing.cuts()))
    across = max(_NARROWEST, _LEFT + round(max(stop - start for start, stop in rows) * SCALE) + _RIGHT)
    body, y = [], 0
    for row in rows:
        drawn, top, bottom = drawing.row(*row, final=row == rows[-1])
        y += 12 - top
        body.append(f'<g transform="translate({_LEFT} {y})">{drawn}</g>')
        y += bottom + 8
    keys = [svg.swatch_key(swatch) for swatch in LEGEND if swatch in drawing.swatches]
    keys += [(f'<g color="#8d949c">{drawn}</g>', label) for label, drawn in SYMBOLS.items() if label in drawing.symbols]
    legend, height = svg.legend(tuple(keys), across - 2 * EDGE)
    body.append(f'<g transform="translate({EDGE} {y})">{legend}</g>')
    return Rows("".join(body), across, y + height + EDGE)
