"""The shapes in a wall elevation. Sizes are in pixels, and y is 0 at the top of the track."""

from functools import lru_cache

from ..svg import path

SCALE = 4
"""Pixels to the inch."""
STUB_HEIGHT = 28
"""How much is drawn of a stud that stands on the wall."""
HEAD_HEIGHT = 44
"""How much is drawn of the top of the wall's own studs."""
_SEAT_HEIGHT = 14
_THINNEST_LDM = 8
"""In a concrete LDM no higher than this there is no room for a load's path, so it is drawn under the track."""

SPLICE = path("M-1-3h2V9h-2z", "ed-ink")
LOAD_SYMBOLS = {-1: "Near seat", 1: "Far seat", 0: "Other load"}
"""By the side that a load comes from. Each has a lane of its own."""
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
MECHANISMS = {
    "bearing": "Direct bearing",
    "strut": "Strut",
    "beam": "Beam action",
    "cantilever": "Cantilever",
    "header": "By header",
}
"""The symbol for each way in which a load reaches the studs."""


def _load_outline(symbol: str, half_width: int, ldm: int) -> str:
    """A seat or a beam's end. Without one of those symbols, it is the foot of a stud or a column above."""
    left, width = -half_width, 2 * half_width
    if symbol == "Near seat":
        return path(f"M{left} 0h{width}v{3 - _SEAT_HEIGHT}H{left}z")
    if symbol == "Far seat":
        return path(f"M{left - 2}-1h{width + 4}v{-_SEAT_HEIGHT}H{left - 2}z", "ed-far")
    if symbol == "Other load":
        return path(f"M{left} 0v-3H-1v-12H{left}v-3H{half_width}v3H1v12H{half_width}v3z")
    return path(f"M{left} {-ldm}v{4 - STUB_HEIGHT}l{width}-4V{-ldm}z", "ed-assumed" if symbol else "")


def _path_as_beam(mechanism: str, top: int, ldm: int, studs: tuple[int, ...]) -> str:
    """Down from the load, along the LDM, the track or the header, and down to each stud."""
    if mechanism == "header" or top >= -_THINNEST_LDM:
        level, foot = 8, 22
    elif top == -ldm:
        level, foot = -ldm // 2, 0
    else:
        level, foot = top - 4, 0
    along = f"M0 {top}V{level}M{min(0, *studs)} {level}H{max(0, *studs)}"
    return along + "".join(f"M{x} {level - 1}V{foot}" for x in studs)


def _path_to_studs(mechanism: str, top: int, ldm: int, studs: tuple[int, ...]) -> str:
    if mechanism in ("beam", "header"):
        return _path_as_beam(mechanism, top, ldm, studs)
    foot = 0 if top < -_THINNEST_LDM else 14
    if mechanism == "cantilever":  # The strut, and the tie that runs back beyond the stud.
        return "".join(f"M{x + (10 if x > 0 else -10)} {top + 3}H0L{x} {foot}V{top + 3}" for x in studs)
    return "".join(f"M0 {top}L{x} {foot}" for x in studs)


@lru_cache(maxsize=1 << 12)
def load_shape(symbol: str, half_width: int, ldm: int, mechanism: str, studs: tuple[int, ...]) -> str:
    """A load and its path to the `studs`, whose x is measured from the load."""
    drawn = _load_outline(symbol, half_width, ldm)
    if not studs or not mechanism:
        return drawn
    if symbol in LOAD_SYMBOLS.values():
        top, style = -min(_SEAT_HEIGHT, ldm), "ed-flow ed-thin"
    else:
        top, style = -ldm, "ed-flow"
    return drawn + path(
        _path_to_studs(mechanism, top, ldm, studs), "ed-flow ed-dots" if mechanism == "header" else style
    )


@lru_cache(maxsize=1 << 9)
def stud_shape(flange: float, top: int, base: int, cripple_length: int, assumed: bool) -> str:
    """Its head and its foot, with the height between them left out. A cripple is drawn whole."""
    half = max(2, round(flange * SCALE / 2))
    if cripple_length:
        outline = f"M{-half} {top}h{2 * half}v{cripple_length}H{-half}z"
    else:
        outline = f"M{-half} {top}v{HEAD_HEIGHT}l{2 * half}-4V{top}zM{-half} {base}v-10l{2 * half}-4V{base}z"
    return path(outline, "ed-assumed" if assumed else "")


def part_shape(kind: str, left: int, right: int, top: int, bottom: int) -> str:
    """A track or a header, or a penetration, which is crossed."""
    outline = f"M{left} {top}H{right}V{bottom}H{left}z"
    if kind == "penetration":
        return path(f"{outline}L{right} {bottom}m0 {top - bottom}L{left} {bottom}", "ed-hole")
    return path(outline, "ed-steel" if kind == "header" else "")
