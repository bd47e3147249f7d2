"""Joist designations (Design Manual 2.5, and the Steel Joist Institute's series), found inside names."""

import re
from dataclasses import dataclass
from functools import lru_cache

from ...spelling import typed

_LOAD = r"\d{1,4}(?:\.\d+)?"
_START = r"(?<![a-z0-9$#])(?<!\d[./])(?P<depth>[1-9]\d{0,2}) ?"
_END = r"(?![a-z0-9$])"
_WITH_LOADS = re.compile(
    rf"{_START}(?:\" ?|[-_](?=\w+[-_]\d+[-_/]\d))?(?P<series>E|K|LH|DLH|CJ)(?: ?- ?|[ _])?"
    rf"(?P<total>[1-9]\d{{1,3}}(?:\.\d+)?)(?: ?[/\\] ?(?P<live>{_LOAD})(?: ?[/\\] ?(?P<dead>{_LOAD}))?"
    rf"|[-_](?P<live2>{_LOAD})[-_](?P<dead2>{_LOAD}))?(?:plf)?{_END}",
    re.IGNORECASE,
)
_WITH_SECTION = tuple(
    re.compile(_START + pattern + _END, re.IGNORECASE)
    for pattern in (
        r"(?P<series>[BV]?G) ?(?:\d{1,2} ?N(?: ?(?:\d+(?:\.\d+)?(?: ?[KF])?|SP))?|SP)",
        r"(?P<series>KCS) ?[1-5]",
        r"(?P<series>D?LH)[ -]?[0-2]?\d",
        r"(?P<series>K) ?(?:1[0-2]|0?[1-9])",
        r"(?P<series>K|KCS|D?LH|CJ)[ -]?SP\d{0,2}",
    )
)
_BARE = re.compile(rf"{_START}(?P<series>E|KCS|K|D?LH|CJ|[BV]?G){_END}", re.IGNORECASE)
_ABOUT_JOISTS = re.compile("joist|ecospan", re.IGNORECASE)
_IDENTIFIER = re.compile(
    r"(?<![\w$])(?![\w$]*(?i:joist))[0-3][\w$]{21}(?![\w$])|[0-9a-fA-F]{8}(?:-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}"
)
"""A GlobalId or a UUID, which can hold something like a designation by chance."""
_DEPTHS = {"E": (8, 48), "K": (8, 40), "KCS": (8, 40), "LH": (10, 96), "DLH": (40, 144), "CJ": (10, 96), "G": (12, 144)}
"""Inches. The least and the greatest depth that is accepted for each series."""
_LEAST_LONE_LOAD = 100
"""Plf. A smaller number that stands alone after the series is a section number, and not a load."""


@dataclass(frozen=True, slots=True)
class Designation:
    """`series` is E, K, KCS, LH, DLH, CJ, or G for a joist girder.

    Loads are in plf as written: service loads, except that the CJ series states factored ones.
    """

    text: str
    depth: float
    series: str
    total: float | None = None
    live: float | None = None
    composite_dead: float | None = None


def _without_commas(text: str) -> str:
    """The loads of `24E1,048/520/160` have a thousands separator, and those of `16E448,5/220/60` a decimal comma."""
    text = re.sub(r"(?<![\d.,])([1-9]),(\d{3})(?!\d)", r"\1\2", text)
    return re.sub(r"(?<=\d\d),(?=\d{1,2}(?:[/\\]\d| ?plf|$|[ :)]))(?<![a-zA-Z]\d\d,)", ".", text)


def _written_loads(parts: dict[str, str]) -> list[str]:
    """The total, live and composite dead loads, as far as they are written."""
    written = (parts.get("total"), parts.get("live") or parts.get("live2"), parts.get("dead") or parts.get("dead2"))
    return [load for load in written if load]


def _read(match: re.Match[str]) -> Designation | None:
    """None where the depth is not one of that series, or the match is probably something else."""
    parts = match.groupdict()
    series = "G" if parts["series"].upper().endswith("G") else parts["series"].upper()
    depth = float(parts["depth"])
    least, most = _DEPTHS[series]
    if not least <= depth <= most:
        return None
    loads = _written_loads(parts)
    # With a small e and one number, as in `16e448`, it is more likely to be hexadecimal.
    if len(loads) == 1 and (float(loads[0]) < _LEAST_LONE_LOAD or parts["series"] == "e"):
        return None
    text = f"{parts['depth']}{series}{'/'.join(loads)}" if loads else match[0].upper().replace(" ", "")
    return Designation(text, depth, series, *map(float, loads))


@lru_cache(maxsize=4096)
def find_designation(text: str) -> Designation | None:
    """The designation that stands anywhere in a name, the fullest form first.

    A bare depth and series (`16E`) could be a flat or a grid line, so it counts only in a name that speaks of joists.
    """
    text = _without_commas(_IDENTIFIER.sub(" ", typed(text)))
    patterns = (_WITH_LOADS, *_WITH_SECTION, *([_BARE] if _ABOUT_JOISTS.search(text) else []))
    found = (_read(match) for pattern in patterns for match in pattern.finditer(text))
    return max(
        filter(None, found),
        key=lambda d: (d.composite_dead is not None, d.live is not None),
        default=None,
    )
