"""What the SVG drawings share: text, numbers, dimensions, a legend, and keeping labels apart. Sizes are in pixels.

Drawings are set into HTML pages side by side, so they have no ids, and their classes start with `ed-`.
"""

import math
import re
from collections.abc import Iterable, Sequence
from functools import lru_cache

from ...units import MM, System, convert, show_length
from ..palette import LEGEND, Swatch

LINE = 14
"""The pitch of lines of text."""

_STYLE = (
    '.ed{font:12px Arial,Helvetica,"Liberation Sans",sans-serif;max-width:100%;height:auto;background:#fff}'
    ".ed text{fill:#1b232c;text-anchor:middle;white-space:pre;paint-order:stroke;stroke:#fff;stroke-width:3;"
    "stroke-linejoin:round}.ed path{fill:currentColor;stroke:#39434e;stroke-width:.7}"
    ".ed .ed-start{text-anchor:start}.ed .ed-end{text-anchor:end;fill:#56616e}.ed .ed-bold{font-weight:700}"
    ".ed .ed-line{fill:none}.ed .ed-guide{fill:none;stroke:#c3c9d0}"
) + "".join(f".ed-{swatch.key}{{color:#{swatch.colour}}}" for swatch in LEGEND)
_SPECIAL = re.compile('[&<>"\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]')
_ENTITIES = {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"}
_WIDTHS = (
    dict.fromkeys(map(chr, range(32, 127)), 7.1)
    | dict.fromkeys("0123456789abcdeghknopqsuvxyz", 6.7)
    | dict.fromkeys("ABCDEFGHKNOPQRSUVXYZTw&", 9.4)
    | dict.fromkeys(" !'(),-./:;I[]fijlrt|", 4.0)
    | dict.fromkeys("MWm%@", 12.2)
)
"""The most pixels that each character takes in 12 px Arial."""
_WIDEST = 13
"""Pixels, allowed for any other character."""
_SHOWN_IN_FEET = 95
"""Inches. From about here `show_length` writes feet, which a bare number cannot."""


def escape(text: str) -> str:
    """For an element or a double-quoted attribute. A character that XML forbids becomes U+FFFD."""
    return _SPECIAL.sub(lambda match: _ENTITIES.get(match[0], "\ufffd"), text) if _SPECIAL.search(text) else text


@lru_cache(maxsize=1 << 13)
def width(text: str) -> float:
    """In pixels, and never an underestimate."""
    return sum([_WIDTHS.get(letter, _WIDEST) for letter in text])


def fit(text: str, room: float) -> str:
    """On one line, cut short if it must be."""
    text = " ".join(text.split())
    if width(text) <= room:
        return text
    kept, room = 0, room - width("…")
    while room > width(text[kept]):
        room -= width(text[kept])
        kept += 1
    return text[:kept] + "…"


@lru_cache(maxsize=1 << 10)
def wrap(text: str, room: float) -> tuple[str, ...]:
    lines: list[str] = []
    left = 0.0
    for word in text.split():
        left = left - width(word) - width(" ")
        if lines and left >= 0:
            lines[-1] += f" {word}"
        else:
            lines.append(fit(word, room))
            left = room - width(word)
    return tuple(lines)


@lru_cache(maxsize=1 << 13)
def figure(value: float | None, unit: str, system: System) -> str:
    """A number without its unit, to three digits and at most two decimals. An unknown one is a dash."""
    if value is None:
        return "–"
    value = convert(value, unit, system)[0]
    size = abs(value)
    if size >= 99.95:
        return f"{value:.0f}"
    if size <= 0.005:
        return "0"
    places = 2 if size < 10 else 1
    return f"{value:.{places}f}".rstrip("0").rstrip(".")


@lru_cache(maxsize=1 << 10)
def length(inches: float, system: System) -> str:
    return show_length(inches, system)


@lru_cache(maxsize=1 << 10)
def distance(inches: float, system: System) -> str:
    """A short dimension without its unit: `1 3/4` or `44`."""
    return figure(inches, "in", system) if inches >= _SHOWN_IN_FEET else length(inches, system)[:-3]


def percent(ratio: float) -> str:
    """What is over its limit never reads 100%."""
    if ratio > 1:
        ratio = max(ratio, 1.01)
    return f"{ratio:.0%}" if ratio < 9.99 else ">999%"


def text(x: float, y: float, words: str, style: str = "") -> str:
    """Centred on `x`, unless `style` has the class `ed-start` or `ed-end`."""
    across, look = f' x="{x:.0f}"' if x else "", f' class="{style}"' if style else ""
    return f'<text{across} y="{y:.0f}"{look}>{escape(words)}</text>'


@lru_cache(maxsize=1 << 13)
def stack(lines: tuple[str, ...], x: int, y: int, bold: bool = False) -> str:
    return "".join([text(x, y + LINE * i, line, "ed-bold" if bold else "") for i, line in enumerate(lines)])


def path(outline: str, style: str = "") -> str:
    return f'<path class="{style}" d="{outline}"/>' if style else f'<path d="{outline}"/>'


def dimension(start: float, stop: float, at: float, words: str, *, upright: bool = False) -> str:
    """A line with a tick at each end and its text above it. `at` is its y, or its x if it is upright."""
    a, b, y = (round(-start), round(-stop), round(at)) if upright else (round(start), round(stop), round(at))
    drawn = path(f"M{a - 2} {y + 2}l4-4m-2 2H{b}m-2 2l4-4", "ed-line") if a != b else ""
    drawn += text((a + b) / 2, y - 4, words)
    return f'<g transform="rotate(-90)">{drawn}</g>' if upright else drawn


@lru_cache(maxsize=1 << 9)
def ruler(start: float, stop: float, scale: float, y: int, system: System) -> str:
    """Feet or metres between two places, given in inches. `start` is at x = 0."""
    size, every = (1000 / MM, 1) if system == "SI" else (12, 2)
    marks = {n: round((n * size - start) * scale) for n in range(math.ceil(start / size), int(stop / size) + 1)}
    drawn = path(f"M0 {y}H{(stop - start) * scale:.0f}" + "".join(f"M{x} {y}v4" for x in marks.values()), "ed-guide")
    return drawn + "".join(text(x, y + 16, str(n)) for n, x in marks.items() if n % every == 0)


def arrange(labels: Iterable[tuple[float, float]], give: float = 0) -> tuple[list[tuple[int, int]], int]:
    """Keeps labels apart. They come from left to right, each as its middle and its width.

    A label may move aside by `give`; failing that, it goes to a further tier.
    Returns each label's shift and tier, and the number of tiers.
    """
    places: list[tuple[int, int]] = []
    tiers: list[tuple[float, float, int]] = []  # The last label's right edge, its room to move left, and its index.
    for middle, size in labels:
        left = middle - size / 2
        for tier, (edge, room, last) in enumerate(tiers):
            if left >= edge:
                tiers[tier] = left + size, min(give, left - edge), len(places)
                places.append((0, tier))
                break
            back = int(min(room, (edge - left) / 2))  # The last label gives way by up to half of the overlap.
            if back + give >= edge - left:
                places[last] = places[last][0] - back, tier
                tiers[tier] = edge - back + size, 0, len(places)
                places.append((round(edge - back - left), tier))
                break
        else:
            tiers.append((left + size, give, len(places)))
            places.append((0, len(tiers) - 1))
    return places, len(tiers)


def legend_patch(style: str) -> str:
    return path("M4-10h20v11H4z", style)


def swatch_key(swatch: Swatch) -> tuple[str, str]:
    """A colour's entry in a legend."""
    return legend_patch(f"ed-{swatch.key}"), f"{swatch.mark} {swatch.label}".lstrip()


@lru_cache(maxsize=1 << 8)
def legend(entries: Sequence[tuple[str, str]], room: float) -> tuple[str, int]:
    """Flows symbols, each 28 wide, and their labels. Returns the drawing and its height."""
    drawn, x, y = [], 0, 14
    for symbol, label in entries:
        size = round(width(label)) + 42
        if x and x + size > room:
            x, y = 0, y + 20
        drawn.append(f'<g transform="translate({x} {y})">{symbol}{text(31, 0, label, "ed-start")}</g>')
        x += size
    return "".join(drawn), y + 6


def document(across: int, down: int, title: str, style: str, body: str) -> str:
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" class="ed" width="{across}" height="{down}" '
        f'viewBox="0 0 {across} {down}" role="group" aria-label="{escape(title)}">'
        f"<style>{_STYLE}{style}</style>{body}</svg>"
    )
