"""The frame of the six-storey hotel in chapter 4 of the Concrete LDM guide, laid out from the guide's text.

Wing A has cross walls A0, A1... 20 ft apart, and staggered joists in its bays A0, A1... Wing B lies east of it, beyond
a 2 in joint. Its walls B0 to B3 run east, with 30 ft joists in its bays B0 and B1 and a corridor between them.

Keys read `L3 wall A2/S5`, `L4 joist A2.3` and `L4 slab A`. A wall has the number of the level that it stands on, and a
joist that of the floor which it carries, so the joists of L4 bear on the walls of L3. L7 is the roof.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import accumulate, pairwise
from typing import NamedTuple

from . import sections
from .building import Building
from .elements import Details
from .framing import DOOR_HEAD, spaced, stud_wall
from .geometry import Point, Point2
from .joists import Standard

LEVELS = dict(enumerate(accumulate((180.0, 156.0, 120.0, 120.0, 120.0, 120.0), initial=0.0), 1))  # Tops of slabs.
ROOF = 7
SLAB = 3.5
SEAT = Standard(face=3)
BAY, WIDTH = 240.0, 480.0  # Of wing A.
MODULE = 288.0  # Two rooms of wing B.
B_LINES = (-156.0, 204.0, 276.0, 636.0)
DEPTHS = {"A": 14, "B": 20}

_ROOF_JOISTS = {"A": (12, "12K1"), "B": (18, "18K3")}
# At its shortest wing B has so little mass that it would shake on the lightest chords that are strong enough.
_STIFF_CHORDS = {"Ecospan_Input": {"TopChord": "2L1.5x0.155", "BottomChord": "2L2x0.137"}}
_EDGE, _LAPPED = 1.75, 5.5  # From a wall's end to an edge joist, and to the one from the other side that laps it.
_ON_GRADE: Details = {"name": "12in concrete slab on grade", "predefined_type": "BASESLAB"}
_ROOF_DECK: Details = {"name": "Roof on 1.5B22 deck", "family": "Roof", "material": "Steel", "predefined_type": "ROOF"}
_HEADER_ORDER = {"HeaderPunched": False, "WebStiffeners": True}
_SILL = 30.0
_STOCK = 240.0  # The length of a piece of track.


class Storey(NamedTuple):
    """One wing's walls on one storey, and the floor that they carry. Shifts run along the walls."""

    stud: str
    track: str = "600T200-68"
    stud_shift: float = 0.0
    joist_shift: float = 0.0
    doubled_jambs: bool = False
    fc: float | None = None
    header: str = "800S162-54"
    bracing: float | None = None  # Of its studs, where the usual 48 in will not do.


@dataclass
class Changes:
    """Departures from the regular layout, by the key of a joist or wall."""

    moved: dict[str, float] = field(default_factory=dict)
    bearings: dict[str, float] = field(default_factory=dict)  # At a joist's start.
    studs: dict[str, Mapping[float, Sequence[float]]] = field(default_factory=dict)  # What stands in place of a stud.
    splices: dict[str, float] = field(default_factory=dict)
    sections: dict[str, str] = field(default_factory=dict)  # Of a wall's studs.
    girders: dict[str, str] = field(default_factory=dict)  # Over a wall's door, which is then a stud bay wider.


class _Line(NamedTuple):
    """A bearing wall in plan. Each of its openings takes two stud bays, and is given by the place of its first jamb."""

    name: str
    start: Point2
    end: Point2
    doors: Sequence[float] = ()
    windows: Sequence[float] = ()

    def point(self, along: float, z: float) -> Point:
        x, y = self.start
        return (x, y + along, z) if x == self.end[0] else (x + along, y, z)


class Hotel:
    """Builds the frame. Without `openings` it is as plain as the guide's, with no doors, windows or stair."""

    def __init__(self, name: str, scale: int, openings: bool = True, changes: Changes | None = None) -> None:
        if scale < 1:
            raise ValueError("the scale must be 1 or more")
        self.building = Building(name)
        self.scale, self.bays = scale, 4 * scale
        self.west = self.bays * BAY + 5  # Of wing B.
        self.east = self.west + scale * MODULE
        self.stair = sections.box(3, 56, BAY - 3, 136) if openings else None
        self.edge = 3 if openings else 0  # Of the slab, past the centreline of an outer wall of wing B.
        self.changes = changes or Changes()
        rooms = [MODULE * i + x for i in range(scale) for x in (48, 192)] if openings else []
        self.lines = {
            "A": [
                _Line(f"A{i}", (BAY * i, 0), (BAY * i, WIDTH), [WIDTH / 2 - 24] if openings and i else [])
                for i in range(self.bays + 1)
            ],
            "B": [
                _Line(f"B{i}", (self.west, y), (self.east, y), *((rooms, []) if i in (1, 2) else ([], rooms)))
                for i, y in enumerate(B_LINES)
            ],
        }

    def level(self, level: int) -> float:
        """Puts what follows on this level, and returns its elevation."""
        self.building.storey("Roof" if level == ROOF else f"Level {level}", LEVELS[level])
        return LEVELS[level]

    def frame(self, wings: Mapping[str, Sequence[Storey]]) -> Building:
        """`wings` lists the storeys of A and of B, from the ground up."""
        self.level(1)
        self._grid()
        for wing in wings:
            self.building.slab(f"L1 slab {wing}", self._outline(wing), -12, 12, **_ON_GRADE)
        for level in range(1, ROOF):
            for wing, storeys in wings.items():
                self.level(level + 1)
                seats = self._joists(level + 1, wing, storeys[level - 1])
                self._slabs(level + 1, wing, storeys[level - 1])
                self.level(level)
                for line in self.lines[wing]:
                    self._wall(level, line, storeys[level - 1], seats[line.name])
        return self.building

    def _grid(self) -> None:
        places = [BAY * i for i in range(self.bays + 1)] + [self.west + MODULE * (i + 1) for i in range(self.scale)]
        letters = dict(zip("ABCDEF", sorted((0, WIDTH, *B_LINES)), strict=True))
        self.building.grid("Grid", {str(i): x for i, x in enumerate(places, 1)}, letters)

    def _outline(self, wing: str) -> Sequence[Point2]:
        if wing == "A":
            return sections.box(-3, 0, self.bays * BAY + 3, WIDTH)
        return sections.box(self.west, B_LINES[0] - self.edge, self.east, B_LINES[3] + self.edge)

    def _slabs(self, level: int, wing: str, storey: Storey) -> None:
        add, key, top = self.building.slab, f"L{level} slab {wing}", LEVELS[level]
        stated = {"ConcreteStrength": storey.fc, "StudBracing": storey.bracing}
        given = {"Ecospan_Input": {name: value for name, value in stated.items() if value}} if storey.fc else {}
        if level == ROOF:
            add(key, self._outline(wing), top - SLAB, **_ROOF_DECK)
        elif wing == "A":
            add(key, self._outline(wing), top - SLAB, holes=[self.stair] if self.stair else [], psets=given)
        else:  # The deeper corridor slab starts where the joists end.
            south, north = B_LINES[1] + 1, B_LINES[2] - 1
            add(f"{key}0", sections.box(self.west, B_LINES[0] - self.edge, self.east, south), top - SLAB, psets=given)
            add(f"{key}1", sections.box(self.west, north, self.east, B_LINES[3] + self.edge), top - SLAB, psets=given)
            corridor = sections.box(self.west, south, self.east, north)
            add(f"L{level} slab corridor", corridor, top - 5, 5, name="5in concrete on 1.5VL20 deck", psets=given)

    def _joists(self, level: int, wing: str, storey: Storey) -> dict[str, list[float]]:
        """Returns the places of the seats along each wall."""
        lines, top = self.lines[wing], LEVELS[level] - SLAB
        length = math.dist(lines[0].start, lines[0].end)
        seats: dict[str, list[float]] = {line.name: [] for line in lines}
        for bay, (one, other) in enumerate(pairwise(lines) if wing == "A" else (lines[:2], lines[2:])):
            staggered = wing == "A" and bay % 2 == 1
            edge, first = _LAPPED if staggered else _EDGE, storey.joist_shift + 24 * staggered
            regular = (first + 48 * i for i in range(math.ceil(length / 48)))
            places = [edge, *(x for x in regular if edge + 4 < x < length - edge - 4), length - edge]
            keys = [f"L{level} joist {wing}{bay}.{i}" for i in range(len(places))]
            places = [x + self.changes.moved.get(key, 0) for key, x in zip(keys, places, strict=True)]
            stair = self.stair if (wing, bay) == ("A", 0) and level != ROOF else None
            for key, x, width in zip(keys, places, _tributaries(places, length), strict=True):
                if stair and stair[0][1] < x < stair[2][1]:
                    continue
                depth, details = _joist_type(level, wing, width)
                seat = replace(SEAT, bearing=self.changes.bearings.get(key, SEAT.bearing))
                ends = one.point(x, top), other.point(x, top)
                self.building.joist(key, *ends, seat, SEAT, depth=depth, **details)
                seats[one.name].append(x)
                seats[other.name].append(x)
        return seats

    def _wall(self, level: int, line: _Line, storey: Storey, seats: Sequence[float]) -> None:
        key, length = f"L{level} wall {line.name}", math.dist(line.start, line.end)
        stud, girder = self.changes.sections.get(key, storey.stud), self.changes.girders.get(key)
        flange, wide = sections.named(stud).width, 72 if girder else 48
        jambs = {x + side for x in (*line.doors, *line.windows) for side in (0, wide)}
        fixed = jambs | {x for x in (_LAPPED, length - _LAPPED) if x in seats}
        regular = spaced(length, 24, storey.stud_shift, stud)
        places = fixed | {x for x in regular if not any(abs(x - other) < flange for other in fixed)}
        at = sorted(new for x in places for new in self.changes.studs.get(key, {}).get(x, [x]))
        face = flange if storey.doubled_jambs else flange / 2
        stud_wall(
            self.building,
            key,
            line.point(0, LEVELS[level]),
            line.point(length, LEVELS[level]),
            LEVELS[level + 1] - LEVELS[level] - SLAB - SEAT.depth,
            at=at,
            stud=stud,
            track=storey.track,
            splices=[self.changes.splices[key]] if key in self.changes.splices else _splices(at, seats),
            doors=[(x + face, x + wide - face) for x in line.doors],
            windows=[(x + face, x + wide - face, _SILL, DOOR_HEAD) for x in line.windows],
            doubled={i for i, x in enumerate(at) if storey.doubled_jambs and x in jambs},
            header=girder or storey.header,
            header_input=_HEADER_ORDER,
        )


def _tributaries(places: Sequence[float], length: float) -> Iterator[float]:
    edges = [0, *((a + b) / 2 for a, b in pairwise(places)), length]
    return (b - a for a, b in pairwise(edges))


def _joist_type(level: int, wing: str, width: float) -> tuple[int, Details]:
    """A floor joist is designated for 112 psf, of which 55 is live and 15 composite dead, over a rounded width."""
    if level == ROOF:
        depth, name = _ROOF_JOISTS[wing]
        return depth, {"name": name, "family": "K-Series Bar Joist"}
    feet = 2.5 if width <= 30 else max(4, math.ceil(width / 6) / 2)
    name = f"{DEPTHS[wing]}E" + "/".join(str(math.ceil(psf * feet)) for psf in (112, 55, 15))
    return DEPTHS[wing], {"name": name, "type_psets": _STIFF_CHORDS if wing == "B" else {}}


def _splices(studs: Sequence[float], seats: Sequence[float]) -> set[float]:
    """About one for each length of track, in stud bays where no joist bears."""
    off = set(seats) - set(studs)
    free = [(a + b) / 2 for a, b in pairwise(studs) if not any(a < x < b for x in off)]
    return {min(free, key=lambda x: abs(x - _STOCK * i)) for i in range(1, math.ceil(studs[-1] / _STOCK))}
