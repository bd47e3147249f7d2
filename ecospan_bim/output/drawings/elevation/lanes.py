"""The lanes of labels and dimensions above and below the steel of a wall elevation. Sizes are in pixels.

y is 0 at the top of the track. Lanes repeat, so each is laid out once, from its numbers alone.
"""

from functools import lru_cache
from typing import NamedTuple

from ....units import System, convert
from ...palette import LEGEND
from .. import svg
from ..svg import LINE, figure, path, text
from .symbols import HEAD_HEIGHT, SCALE, STUB_HEIGHT, load_shape

LABEL_SHIFT = 20
"""How far a label may move aside before it goes to a further tier."""
_OVERRUN = 32
"""How far past the end of its row a load's path is drawn."""
_WIDEST_LOAD = 64
_OFFSET_TIER_HEIGHT = 18
_MARKS = {swatch.mark for swatch in LEGEND}


class WallRow(NamedTuple):
    """In pixels: its length, the LDM's height, and the rise of the top for each pixel along it."""

    end: int
    ldm: int
    tilt: float

    def drop(self, x: int) -> int:
        """How far the sloping top lies under the row's highest point."""
        return round(max(0, self.tilt * self.end) - self.tilt * x) if self.tilt else 0

    def tilted(self, x: int, shape: str) -> str:
        return f'<g transform="matrix(1 {-self.tilt} 0 1 0 {self.drop(x)})">{shape}</g>' if self.tilt else shape

    def distance(self, x: int, stud: int) -> int:
        """From `x` to a stud, cut short if the stud is on another row."""
        return min(max(stud, -_OVERRUN), self.end + _OVERRUN) - x


class LoadOnRow(NamedTuple):
    """`x` and the studs that it `reaches` are in pixels along its row. `width` and `offset` are in inches."""

    x: int
    symbol: str
    width: float
    offset: float | None
    mechanism: str
    reaches: tuple[int, ...]


class _StudOffset(NamedTuple):
    """The dimension from a load at `x` to its nearest stud, which is `run` pixels to the right."""

    load_index: int
    x: int
    run: int
    words: str


@lru_cache(maxsize=1 << 9)
def caption(y: int, words: str) -> str:
    """A lane's name, in the left margin."""
    return text(-56, y, words, "ed-end")


def _shape(load: LoadOnRow, row: WallRow) -> str:
    half_width = max(2, min(round(load.width * SCALE / 2), _WIDEST_LOAD // 2))
    studs = tuple([row.distance(load.x, stud) for stud in load.reaches])
    return row.tilted(load.x, load_shape(load.symbol, half_width, row.ldm, load.mechanism, studs))


def _offsets(loads: tuple[LoadOnRow, ...], studs: tuple[int, ...], row: WallRow, units: System) -> list[_StudOffset]:
    """An offset has no sign, so it is drawn towards the stud whose distance matches it best."""
    offsets = []
    for index, load in enumerate(loads):
        if load.offset is not None:
            x, size = load.x, round(abs(load.offset) * SCALE)
            _, stud = min([(abs(abs(stud - x) - size), stud) for stud in load.reaches or studs], default=(0, x))
            run = row.distance(x, x + size if stud >= x else x - size)
            offsets.append(_StudOffset(index, x, run, svg.distance(abs(load.offset), units)))
    return offsets


def _offset_dimension(offset: _StudOffset, row: WallRow, lane_y: int, level: int) -> str:
    """At the y `level`, with extension lines towards the load and the stud."""
    if lane_y > 0:
        from_load, from_stud, stop = lane_y + 6, lane_y + 6, level + 3
    else:
        from_stud = row.drop(offset.x)
        from_load, stop = from_stud - row.ldm - STUB_HEIGHT, level - 3
    extensions = path(f"M0 {from_load}V{stop}M{offset.run} {from_stud}V{stop}", "ed-guide") if offset.run else ""
    return extensions + svg.dimension(0, offset.run, level, offset.words)


@lru_cache(maxsize=1 << 9)
def offset_lane(
    loads: tuple[LoadOnRow, ...], studs: tuple[int, ...], row: WallRow, name: str, y: int, units: System
) -> tuple[list[str], str, int]:
    """Sets loads' offsets under `y`, or over it if it is negative.

    Returns each load's shape with its dimension, what is drawn behind them, and the lane's far edge.
    """
    direction, first = (1, y + 21) if y > 0 else (-1, y - 5)
    shapes, offsets = [_shape(load, row) for load in loads], _offsets(loads, studs, row, units)
    places, tiers = svg.arrange([(o.x + o.run / 2, max(abs(o.run) - 1, svg.width(o.words) + 2)) for o in offsets])
    centrelines = ""
    for offset, (_, tier) in zip(offsets, places, strict=True):
        level = first + _OFFSET_TIER_HEIGHT * direction * tier
        shapes[offset.load_index] = _offset_dimension(offset, row, y, level) + shapes[offset.load_index]
        if y > 0 and abs(offset.run) > 6:  # Nearer than this, the centreline would lie on the stud.
            centrelines += f"M{offset.x} {row.drop(offset.x)}v{HEAD_HEIGHT}"
    behind = path(centrelines, "ed-guide ed-dots") if centrelines else ""
    behind += caption(first - 4, f"{name} offset, {convert(0, 'in', units)[1]}".lstrip())
    return shapes, behind, y + (_OFFSET_TIER_HEIGHT * max(tiers, 1) + 3) * direction


@lru_cache(maxsize=1 << 13)
def load_lines(dead: float | None, live: float | None, rating: str, form: str, units: System) -> tuple[str, ...]:
    """A load's label. `form` has a slot each for the dead load, a sign and the live load, and `|` ends a line."""
    live_figure = figure(live, "kip", units)
    words = form.format(figure(dead, "kip", units), "−" if live_figure[0] == "-" else "+", live_figure.lstrip("-"))
    return tuple(filter(None, (*words.replace("-", "−").split("|"), rating)))


@lru_cache(maxsize=1 << 10)
def label_lane(
    xs: tuple[int, ...], labels: tuple[tuple[str, ...], ...], y: int, *captions: str
) -> tuple[list[str], str, int]:
    """Sets labels under `y`, or over it if it is negative. Returns each, the captions, and the lane's far edge."""
    places, tiers = svg.arrange(zip(xs, map(_width, labels), strict=True), LABEL_SHIFT)
    count = max(map(len, labels))
    step = (count * LINE + 4) * (1 if y > 0 else -1)
    first = y + LINE + min(step, 0)
    drawn = [
        svg.stack(lines, shift, first + step * tier, lines[-1][0] in _MARKS)
        for lines, (shift, tier) in zip(labels, places, strict=True)
    ]
    return drawn, "".join([caption(first + LINE * i, c) for i, c in enumerate(captions[:count])]), y + step * tiers


@lru_cache(maxsize=1 << 13)
def _width(lines: tuple[str, ...]) -> float:
    return max(map(svg.width, lines)) * (1.1 if len(lines) == 1 else 1) + 4
