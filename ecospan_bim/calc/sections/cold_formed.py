"""Cold-formed studs, tracks and channels, figured from their SSMA designators."""

import math
import re
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Literal, NamedTuple

from ...units import typed
from ..case import LENGTH_SLACK

Kind = Literal["stud", "track", "channel", "furring"]

E = 29_500.0
"""Young's modulus of cold-formed steel, in ksi."""

GAUGES: dict[int, tuple[float, float]] = {
    18: (0.0188, 0.0843),
    27: (0.0283, 0.0796),
    30: (0.0312, 0.0781),
    33: (0.0346, 0.0764),
    43: (0.0451, 0.0712),
    54: (0.0566, 0.0849),
    68: (0.0713, 0.1069),
    97: (0.1017, 0.1525),
    118: (0.1242, 0.1863),
}
"""By mils, the design thickness and the inside radius of a bend."""

_KINDS: dict[str, Kind] = {"S": "stud", "T": "track", "U": "channel", "F": "furring"}
_LETTERS: dict[str, str] = {kind: letter for letter, kind in _KINDS.items()}
_LIPS = ((3.5, 1.0), (2.0, 0.625), (1.625, 0.5), (1.375, 0.375), (0.0, 0.188))
_DEPTHS = (1.625, 2.5, 3.5, 3.625, 4.0, 5.5, 6.0, 8.0, 10.0, 12.0, 14.0, 16.0)
_TRACK_FLANGES = (1.25, 1.5, 2.0, 2.5, 3.0)
_DESIGNATOR = re.compile(
    r"(?<!\d)(?<!\d\.)(\d{2,4})[ _-]?([STUF])[ _-]?(\d{2,3}) ?[-_ ] ?(\d{2,3})(?!\d)(?: ?mils?)?"
    r"(?:\s{0,3}\(\s?(33|50)\s?\)|[-_,( ]{1,4}(?:(?:Fy|Grade|Gr\.?) ?[=:]? ?([3-8]\d)(?!\d)|([3-8]\d) ?ksi))?",
    re.IGNORECASE,
)


class Properties(NamedTuple):
    """About the axis parallel to the web. `xbar` runs from the web's outer face."""

    area: float
    xbar: float
    inertia: float


@dataclass(frozen=True)
class ColdFormed:
    """In inches and ksi. A track's `depth` is that of the stud it fits; `radius` is inside the bend."""

    name: str
    kind: Kind
    depth: float
    flange: float
    mils: int
    thickness: float
    radius: float
    lip: float
    fy: float

    def __hash__(self) -> int:
        return hash(self.name)

    @property
    def outside_depth(self) -> float:
        return self.depth + (2 * self.thickness + self.radius if self.kind == "track" else 0)

    @property
    def flat_web(self) -> float:
        """The width between the bends of the web, or of a furring channel's crown."""
        return (self.flange if self.kind == "furring" else self.outside_depth) - 2 * (self.radius + self.thickness)

    @cached_property
    def properties(self) -> Properties:
        """Of the gross section, as lines and quarter circles along the middle of the steel."""
        t, bend, r = self.thickness, self.radius + self.thickness, self.radius + self.thickness / 2
        leg = self.depth if self.kind == "furring" else self.flange
        flat = leg - bend * (2 if self.lip else 1)
        arcs, arc_inertia, arc_centre = math.pi * r, (math.pi / 2 - 4 / math.pi) * r**3, 2 * r / math.pi
        # Each part: its length, its distance from the web's outer face, and its own inertia per unit thickness.
        parts = [
            (self.flat_web, t / 2, 0.0),
            (arcs, bend - arc_centre, arc_inertia),
            (2 * flat, bend + flat / 2, flat**3 / 6),
        ]
        if self.lip:
            parts += [(arcs, leg - bend + arc_centre, arc_inertia), (2 * max(self.lip - bend, 0), leg - t / 2, 0.0)]
        total = sum(size for size, _, _ in parts)
        xbar = sum(size * x for size, x, _ in parts) / total
        return Properties(t * total, xbar, t * sum(own + size * (x - xbar) ** 2 for size, x, own in parts))

    @property
    def area(self) -> float:
        return self.properties.area

    @property
    def xbar(self) -> float:
        """From the web's outer face to the centroid."""
        return self.properties.xbar

    @property
    def inertia(self) -> float:
        """About the weak axis."""
        return self.properties.inertia


def _section(letter: str, depth: float, flange: float, mils: int, fy: float | None = None) -> ColdFormed | None:
    """Unless a grade is named it is the usual one: 33 ksi up to 43 mil, and 50 ksi from 54 mil."""
    if mils not in GAUGES:
        return None
    thickness, radius = GAUGES[mils]
    if not (2 * (radius + thickness) < min(depth, flange) and depth <= 24 and flange <= 6):
        return None
    usual = 50.0 if mils >= 54 else 33.0
    name = f"{int(depth * 100 + 1e-6):03}{letter}{int(flange * 100 + 1e-6):03}-{mils}"
    grade = f" ({fy:.0f} ksi)" if fy and fy != usual else ""
    lip = next(lip for least, lip in _LIPS if flange >= least) if letter == "S" else 0.5 if letter == "F" else 0.0
    return ColdFormed(name + grade, _KINDS[letter], depth, flange, mils, thickness, radius, lip, fy or usual)


def _inches(digits: str) -> float:
    """Hundredths of an inch, in which eighths are cut short: 162 is 1 5/8."""
    value = int(digits) / 100
    eighths = round(value * 8) / 8
    return eighths if abs(eighths - value) < 0.006 else value


@lru_cache(maxsize=4096)
def find_cold_formed(text: str) -> ColdFormed | None:
    """The first designator in a name, such as `600S162-54` or `Track:600T250-97 (33 ksi):1234`."""
    for match in _DESIGNATOR.finditer(typed(text)):
        depth, letter, flange, mils, *grades = match.groups()
        fy = float(next(filter(None, grades), 0))
        if letter.upper() in _KINDS and (
            section := _section(letter.upper(), _inches(depth), _inches(flange), int(mils), fy)
        ):
            return section
    return None


def _eighths_below(measured: float) -> float:
    return math.floor((measured + LENGTH_SLACK) * 8) / 8


@lru_cache(maxsize=1024)
def measured_cold_formed(kind: str, depth: float, flange: float, thickness: float) -> ColdFormed | None:
    """The designator of a section with these outside dimensions. Sizes are rounded down, never up.

    A thickness is standard from its minimum (the mils) to 7% over its design value, which takes in the old gauges.
    A track may be drawn at its nominal depth, tight around its stud, or at its true depth.
    """
    if kind not in _LETTERS or not all(0 < size < 1e3 for size in (depth, flange, thickness)):
        return None
    fitting = [mils for mils, (t, _) in GAUGES.items() if mils / 1000 - 0.0005 <= thickness <= 1.07 * t]
    if not fitting:
        return None
    mils = min(fitting, key=lambda mils: abs(GAUGES[mils][0] - thickness))
    nominal = _eighths_below(depth)
    if kind == "track":
        t, radius = GAUGES[mils]
        near = [size for size in _DEPTHS if -LENGTH_SLACK <= depth - size <= 2 * t + radius + LENGTH_SLACK]
        extras = (0, 2 * t, 2 * t + radius)
        nominal = min(near, key=lambda size: min(abs(depth - size - extra) for extra in extras), default=nominal)
    return _section(_LETTERS[kind], nominal, _eighths_below(flange), mils)


@lru_cache(maxsize=64)
def standard_tracks(depth: float) -> tuple[ColdFormed, ...]:
    """The structural tracks for a stud of this depth, lightest first."""
    tracks = (_section("T", depth, flange, mils) for flange in _TRACK_FLANGES for mils in GAUGES if mils >= 33)
    return tuple(sorted((track for track in tracks if track), key=lambda track: track.area))
