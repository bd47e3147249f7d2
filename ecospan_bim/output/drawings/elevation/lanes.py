"""The symbols of a wall elevation, and the lanes of text above and below its steel. Sizes are in pixels.

y is 0 at the top of the track. Lanes repeat, so each is laid out once, from its numbers alone.
"""

from functools import lru_cache
from typing import NamedTuple

from ....units import System, convert
from ...palette import LEGEND
from .. import svg
from ..svg import LINE, figure, path, text

SCALE = 4
"""Pixels to the inch."""
STUB, STUD, _SEAT, GIVE = 28, 44, 14, 20
_MARKS = {swatch.mark for swatch in LEGEND}
SPLICE = path("M-1-3h2V9h-2z", "ed-ink")
LANES = {-1: "Near seat", 1: "Far seat", 0: "Other load"}
STYLE = (
    ".ed .ed-ldm{fill:#f1f0ec;stroke:currentColor}.ed .ed-hole{fill:#fff;stroke:currentColor;stroke-width:2}"
    ".ed .ed-far{fill:none;stroke:currentColor;stroke-width:2}.ed .ed-steel{fill-opacity:.6}"
    ".ed .ed-assumed{fill-opacity:.4;stroke-dasharray:4 3;stroke-width:1}.ed .ed-ink{fill:#39434e}"
    ".ed .ed-flow{fill:none;stroke:currentColor;stroke-width:2.5;stroke-linejoin:round}"
    ".ed .ed-thin{stroke-width:1.5}.ed .ed-none .ed-flow{stroke:#a3aab2}"
    ".ed .ed-dots{stroke-dasharray:2 3}.ed .ed-comb{stroke-width:5;stroke-dasharray:.7 5.3}"
)
SYMBOLS = {
    "Near seat": path("M7-9h14V1H7z"),
    "Far seat": path("M6-10h16V1H6z", "ed-far"),
    "Other load": path("M7-11h14v3h-6v7h6v3H7v-3h6v-7H7z"),
    "Assumed stud": path("M11-12h7V3h-7z", "ed-assumed"),
    "Penetration": path("M8-10h12V2H8zl12 12m0-12L8 2", "ed-hole"),
    "Spread load": path("M2-7h24") + path("M2-4h25", "ed-comb"),
    "Direct bearing": path("M14-11V2", "ed-flow"),
    "Strut": path("M3 2 14-11 25 2", "ed-flow"),
    "Beam action": path("M14-12v7M3 2v-7h22v7", "ed-flow"),
    "Cantilever": path("M2-10h23L10 2v-12", "ed-flow"),
    "By header": path("M14-12v7M3 2v-7h22v7", "ed-flow ed-dots"),
}
MECHANISMS = dict(zip(("bearing", "strut", "beam", "cantilever", "header"), list(SYMBOLS)[-5:], strict=True))


class Row(NamedTuple):
    """In pixels: its length, the LDM's height, and the rise of the top for each pixel along it."""

    end: int
    ldm: int
    tilt: float

    def dy(self, x: int) -> int:
        """How far the sloping top lies under the row's highest point."""
        return round(max(0, self.tilt * self.end) - self.tilt * x) if self.tilt else 0

    def tilted(self, x: int, shape: str) -> str:
        return f'<g transform="matrix(1 {-self.tilt} 0 1 0 {self.dy(x)})">{shape}</g>' if self.tilt else shape

    def reach(self, x: int, stud: int) -> int:
        return min(max(stud, -32), self.end + 32) - x


@lru_cache(maxsize=1 << 9)
def caption(y: int, words: str) -> str:
    return text(-56, y, words, "ed-end")


@lru_cache(maxsize=1 << 12)
def _load(symbol: str, half: int, ldm: int, mechanism: str, reaches: tuple[int, ...]) -> str:
    """A load's own shape and its way to the studs, about the point of the track under it."""
    top = -min(_SEAT, ldm)
    if symbol == "Near seat":
        drawn = path(f"M{-half} 0h{2 * half}v{3 - _SEAT}H{-half}z")
    elif symbol == "Far seat":
        drawn = path(f"M{-half - 2}-1h{2 * half + 4}v{-_SEAT}H{-half - 2}z", "ed-far")
    elif symbol == "Other load":
        drawn = path(f"M{-half} 0v-3H-1v-12H{-half}v-3H{half}v3H1v12H{half}v3z")
    else:
        top, style = -ldm, "ed-assumed" if symbol else ""
        drawn = path(f"M{-half} {top}v{4 - STUB}l{2 * half}-4V{top}z", style)
    if not reaches or not mechanism:
        return drawn
    foot, low, high = 0 if top < -8 else 14, min(0, *reaches), max(0, *reaches)
    if mechanism in ("beam", "header"):
        level, foot = (8, 22) if mechanism == "header" or foot else (-ldm // 2 if top == -ldm else top - 4, 0)
        way = f"M0 {top}V{level}M{low} {level}H{high}" + "".join(f"M{x} {level - 1}V{foot}" for x in reaches)
    elif mechanism == "cantilever":  # The strut, and the tie that runs back beyond the stud.
        way = "".join(f"M{x + (10 if x > 0 else -10)} {top + 3}H0L{x} {foot}V{top + 3}" for x in reaches)
    else:
        way = "".join(f"M0 {top}L{x} {foot}" for x in reaches)
    style = " ed-dots" if mechanism == "header" else " ed-thin" if symbol in LANES.values() else ""
    return drawn + path(way, f"ed-flow{style}")


@lru_cache(maxsize=1 << 9)
def landing(
    loads: tuple[tuple[int, str, float, float | None, str, tuple[int, ...]], ...],
    studs: tuple[int, ...], row: Row, name: str, y: int, units: System,
) -> tuple[list[str], str, int]:  # fmt: skip
    """Each load's shape and offset, what lies behind them, and the y that their labels start at."""
    shapes, offsets, way = [], [], 1 if y > 0 else -1
    for i, (x, symbol, width, offset, mechanism, reaches) in enumerate(loads):
        half, reached = max(2, min(round(width * SCALE / 2), 32)), tuple([row.reach(x, stud) for stud in reaches])
        shapes.append(row.tilted(x, _load(symbol, half, row.ldm, mechanism, reached)))
        if offset is not None:
            size = round(abs(offset) * SCALE)
            _, stud = min([(abs(abs(stud - x) - size), stud) for stud in reaches or studs], default=(0, x))
            offsets.append((i, x, row.reach(x, x + size if stud >= x else x - size), svg.distance(abs(offset), units)))
    places, tiers = svg.arrange([(x + by / 2, max(abs(by) - 1, svg.width(words) + 2)) for _, x, by, words in offsets])
    first = y + 21 if y > 0 else y - 5
    for (i, x, by, words), (_, tier) in zip(offsets, places, strict=True):
        level = first + 18 * way * tier
        near, far = (y + 6, y + 6) if y > 0 else (row.dy(x) - row.ldm - STUB, row.dy(x))
        extensions = path(f"M0 {near}V{level + 3 * way}M{by} {far}V{level + 3 * way}", "ed-guide") if by else ""
        shapes[i] = extensions + svg.dimension(0, by, level, words) + shapes[i]
    centres = "".join([f"M{x} {row.dy(x)}v{STUD}" for _, x, by, _ in offsets if y > 0 and abs(by) > 6])
    back = path(centres, "ed-guide ed-dots") if centres else ""
    back += caption(first - 4, f"{name} offset, {convert(0, 'in', units)[1]}".lstrip())
    return shapes, back, y + (18 * max(tiers, 1) + 3) * way


@lru_cache(maxsize=1 << 13)
def load_lines(dead: float | None, live: float | None, rating: str, form: str, units: System) -> tuple[str, ...]:
    """`form` places the dead load, a sign and the live load, with a bar between lines."""
    second = figure(live, "kip", units)
    words = form.format(figure(dead, "kip", units), "−" if second[0] == "-" else "+", second.lstrip("-"))
    return tuple(filter(None, (*words.replace("-", "−").split("|"), rating)))


@lru_cache(maxsize=1 << 10)
def lane(
    xs: tuple[int, ...], labels: tuple[tuple[str, ...], ...], y: int, *captions: str
) -> tuple[list[str], str, int]:
    """Sets labels under `y`, or over it if it is negative. Returns each, the captions, and the lane's far edge."""
    places, tiers = svg.arrange(zip(xs, map(_width, labels), strict=True), GIVE)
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


@lru_cache(maxsize=1 << 9)
def stud_shape(flange: float, top: int, base: int, cripple: int, assumed: bool) -> str:
    """Its head and its foot, with the height between them left out. `cripple` is the length of one."""
    half = max(2, round(flange * SCALE / 2))
    outline = f"M{-half} {top}v{STUD}l{2 * half}-4V{top}zM{-half} {base}v-10l{2 * half}-4V{base}z"
    return path(f"M{-half} {top}h{2 * half}v{cripple}H{-half}z" if cripple else outline, "ed-assumed" * assumed)
