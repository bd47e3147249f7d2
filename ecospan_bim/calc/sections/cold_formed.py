"""Cold-formed studs, tracks and channels, figured from their SSMA designators."""

import math
import re
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Literal, NamedTuple

from ...spelling import typed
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
"""Inches. A stud's lip, by the least flange that has it."""
STANDARD_DEPTHS = (1.625, 2.5, 3.5, 3.625, 4.0, 5.5, 6.0, 8.0, 10.0, 12.0, 14.0, 16.0)
"""Inches. The standard depths of stud."""
_TRACK_FLANGES = (1.25, 1.5, 2.0, 2.5, 3.0)
"""Inches. The standard flanges of track."""
_FURRING_LIP = 0.5
"""Inches. The lip of every furring channel."""
_DEEPEST, _WIDEST_FLANGE = 24, 6
"""Inches. A larger section is not taken for a cold-formed one."""
_LEAST_STRUCTURAL_MILS = 33
"""A thinner track is not offered as a replacement."""
_LEAST_MILS_AT_50_KSI = 54
"""From this thickness the usual grade is 50 ksi. Below it, it is 33 ksi."""
_DESIGNATOR_ROUNDING = 0.006
"""Inches. A size this near an eighth is that eighth, which the designator cuts to hundredths."""
_MILS_ROUNDING = 0.0005
"""Inches. A measured thickness may be this far under the minimum, which is rounded to whole mils."""
_GREATEST_THICKNESS_RATIO = 1.07
"""A measured thickness may be this many times the design one, which takes in the old gauges."""
_FLANGE_TOLERANCE, _DEPTH_TOLERANCE = 0.2, 0.5
"""Inches by which a modelled section may differ from its name."""
_LARGEST_MEASURE = 1e3
"""Inches. A greater measured size is senseless."""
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

    @property
    def flat_flange(self) -> float:
        """The width of a flange, less its bends."""
        return self.flange - (self.radius + self.thickness) * (2 if self.lip else 1)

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


def _lip(letter: str, flange: float) -> float:
    if letter == "S":
        return next(lip for least_flange, lip in _LIPS if flange >= least_flange)
    return _FURRING_LIP if letter == "F" else 0.0


def _hundredths(size: float) -> str:
    """A size as a designator writes it: 1 5/8 in is 162."""
    return f"{int(size * 100 + 1e-6):03}"


def sized_section(letter: str, depth: float, flange: float, mils: int, fy: float | None = None) -> ColdFormed | None:
    """The section of these sizes, in the usual grade unless `fy` names one. None if there can be no such section."""
    if mils not in GAUGES or depth > _DEEPEST or flange > _WIDEST_FLANGE:
        return None
    thickness, radius = GAUGES[mils]
    if min(depth, flange) <= 2 * (radius + thickness):
        return None
    usual = 50.0 if mils >= _LEAST_MILS_AT_50_KSI else 33.0
    name = f"{_hundredths(depth)}{letter}{_hundredths(flange)}-{mils}"
    if fy and fy != usual:
        name += f" ({fy:.0f} ksi)"
    return ColdFormed(name, _KINDS[letter], depth, flange, mils, thickness, radius, _lip(letter, flange), fy or usual)


def _inches(digits: str) -> float:
    """Hundredths of an inch, in which eighths are cut short: 162 is 1 5/8."""
    value = int(digits) / 100
    eighths = round(value * 8) / 8
    return eighths if abs(eighths - value) < _DESIGNATOR_ROUNDING else value


@lru_cache(maxsize=4096)
def find_cold_formed(text: str) -> ColdFormed | None:
    """The first designator in a name, such as `600S162-54` or `Track:600T250-97 (33 ksi):1234`."""
    for match in _DESIGNATOR.finditer(typed(text)):
        depth, letter, flange, mils, *grades = match.groups()
        fy = float(next(filter(None, grades), 0))
        if letter.upper() not in _KINDS:
            continue
        if section := sized_section(letter.upper(), _inches(depth), _inches(flange), int(mils), fy):
            return section
    return None


def _eighths_below(measured: float) -> float:
    return math.floor((measured + LENGTH_SLACK) * 8) / 8


def _measured_mils(thickness: float) -> int | None:
    """The standard thickness that a measured one stands for, if any does."""
    fitting = [
        mils
        for mils, (design, _) in GAUGES.items()
        if mils / 1000 - _MILS_ROUNDING <= thickness <= _GREATEST_THICKNESS_RATIO * design
    ]
    return min(fitting, key=lambda mils: abs(GAUGES[mils][0] - thickness), default=None)


def _nominal_track_depth(depth: float, mils: int) -> float:
    """A track may be drawn at its nominal depth, tight around its stud, or at its true depth."""
    thickness, radius = GAUGES[mils]
    extras = (0, 2 * thickness, 2 * thickness + radius)
    near = [size for size in STANDARD_DEPTHS if -LENGTH_SLACK <= depth - size <= extras[-1] + LENGTH_SLACK]
    if not near:
        return _eighths_below(depth)
    return min(near, key=lambda size: min(abs(depth - size - extra) for extra in extras))


@lru_cache(maxsize=1024)
def measured_cold_formed(kind: str, depth: float, flange: float, thickness: float) -> ColdFormed | None:
    """The section with these outside dimensions, if its thickness is standard. Sizes are rounded down, never up."""
    if kind not in _LETTERS or not all(0 < size < _LARGEST_MEASURE for size in (depth, flange, thickness)):
        return None
    mils = _measured_mils(thickness)
    if mils is None:
        return None
    nominal = _nominal_track_depth(depth, mils) if kind == "track" else _eighths_below(depth)
    return sized_section(_LETTERS[kind], nominal, _eighths_below(flange), mils)


def named_or_drawn(named: ColdFormed | None, drawn: ColdFormed | None) -> tuple[ColdFormed | None, str]:
    """A piece's section and its source. A name that the solid contradicts must not lend it strength that it lacks."""
    if named is None:
        return drawn, "measured"
    if drawn and _contradicts(drawn, named):
        return replace(drawn, fy=min(drawn.fy, named.fy)), f"measured, as it is not the {named.name} of its name"
    return named, "name"


def _contradicts(drawn: ColdFormed, named: ColdFormed) -> bool:
    lighter = drawn.mils < named.mils or drawn.flange < named.flange - _FLANGE_TOLERANCE
    return lighter or abs(drawn.depth - named.depth) > _DEPTH_TOLERANCE


@lru_cache(maxsize=64)
def standard_tracks(depth: float) -> tuple[ColdFormed, ...]:
    """The structural tracks for a stud of this depth, lightest first."""
    tracks = (
        sized_section("T", depth, flange, mils)
        for flange in _TRACK_FLANGES
        for mils in GAUGES
        if mils >= _LEAST_STRUCTURAL_MILS
    )
    return tuple(sorted((track for track in tracks if track), key=lambda track: track.area))
