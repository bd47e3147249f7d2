"""A cold-formed stud wall, piece by piece. Places are inches along the wall from its start."""

import math
from collections.abc import Collection, Iterable, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from . import sections
from .building import LIGHT_GAUGE, Building
from .elements import Details
from .geometry import Point

DOOR_HEAD = 84.0


class WallOpening(NamedTuple):
    """A rough opening between the faces of its jambs. Heights are from the wall's foot."""

    start: float
    stop: float
    head: float = DOOR_HEAD
    sill: float = 0.0


def spaced(length: float, spacing: float = 24, offset: float = 0, stud: str = "600S162-54") -> list[float]:
    """Stud centres at `offset` and every `spacing` from it, between two studs flush with the wall's ends."""
    flange = sections.named(stud).width
    places = (offset % spacing + i * spacing for i in range(math.ceil(length / spacing)))
    return [flange / 2, *(x for x in places if 1.5 * flange <= x <= length - 1.5 * flange), length - flange / 2]


def stud_wall(
    building: Building,
    key: str,
    start: Point,
    end: Point,
    height: float,
    *,
    at: Sequence[float],
    stud: str = "600S162-54",
    track: str = "600T200-68",
    splices: Iterable[float] = (),
    doors: Iterable[Sequence[float]] = (),
    windows: Iterable[Sequence[float]] = (),
    doubled: Collection[int] = (),
    back_to_back: Collection[int] = (),
    bottom_track: bool = True,
    header: str = "800S162-54",
    header_input: Mapping[str, bool] | None = None,
) -> list[str]:
    """Frames a level wall on the centreline of its foot, `height` to the top of its top track. Returns the keys made.

    A door is (start, stop) or (start, stop, head), and a window (start, stop, sill, head). `doubled` (toe to toe) and
    `back_to_back` hold indices into `at`; such a pair is centred on its place. After `key/` come:

    - `S0`... the studs of `at`, and `S0b` the second of a pair. Within an opening `S0` is the cripple over the header
      and `S0c` the one under the sill. A stud or pair that is flush with an opening is its jamb, and any other that
      would clash with a jamb is left out.
    - `T0`... the top tracks, which meet at `splices`, and `B0`... the bottom tracks, which stop at doors.
    - `J0a`, `J0b` the jambs and `H0a`, `H0b` the two sides of the header of each opening, doors first. `H0u` and `H0t`
      are the tracks under and on the header, and `H0s` is the sill. A `header` that is a W shape is one girder, `H0`.
      `header_input` is the `Ecospan_Input` of its C sections.
    """
    wall = _Wall(building, key, start, end, stud, track)
    length, flange, sheet = math.dist(start, end), sections.named(stud).width, sections.thickness(track)
    foot, top = sheet if bottom_track else 0.0, height - sheet
    openings = [WallOpening(*door) for door in doors] + [WallOpening(a, b, head, sill) for a, b, sill, head in windows]
    header_depth = 2 * sections.named(header).top
    jambs = {
        f"J{n}{side}": (x, side == "a")
        for n, opening in enumerate(openings)
        for side, x in (("a", opening.start - flange / 2), ("b", opening.stop + flange / 2))
    }
    for i, x in enumerate(at):
        paired = i in doubled or i in back_to_back
        first, last = (x - flange / 2, x + flange / 2) if paired else (x, x)
        reach = (1.5 if paired else 1) * flange - 1e-6
        within = next((opening for opening in openings if opening.start < x < opening.stop), None)
        turned = x > length - flange
        if clash := next((name for name, (place, _) in jambs.items() if abs(place - x) < reach), None):
            if abs(jambs[clash][0] - (last if jambs[clash][1] else first)) > 1e-6:
                continue
            turned = jambs.pop(clash)[1]
        if within:
            if (base := within.head + header_depth + 2 * sheet) < top - 1:
                wall.stud(f"S{i}", x, base, top)
            if within.sill:
                wall.stud(f"S{i}c", x, foot, within.sill - sheet)
        elif paired:
            wall.stud(f"S{i}", first, foot, top, i in back_to_back)
            wall.stud(f"S{i}b", last, foot, top, i not in back_to_back)
        else:
            wall.stud(f"S{i}", x, foot, top, turned)
    for name, (x, turned) in jambs.items():
        wall.stud(name, x, foot, top, turned)

    for i, (a, b) in enumerate(pairwise([0, *sorted(splices), length])):
        wall.track(f"T{i}", a, b, height)
    if bottom_track:
        edges = [0, *sorted(x for opening in openings if not opening.sill for x in opening[:2]), length]
        for i, (a, b) in enumerate(zip(edges[::2], edges[1::2], strict=True)):
            wall.track(f"B{i}", a, b, 0, legs_up=True)
    for n, (a, b, head, sill) in enumerate(openings):
        over = head + sheet + header_depth
        if over > top + 1e-6:
            raise ValueError(f"{key} is too low for a {header} header over an opening {head:g} in high")
        wall.track(f"H{n}u", a, b, head, legs_up=True)
        wall.header(f"H{n}", header, a, b, over, header_input)
        if over + sheet < top - 1:
            wall.track(f"H{n}t", a, b, over, legs_up=True)
        if sill:
            wall.track(f"H{n}s", a, b, sill)
    return wall.keys


class _Wall:
    """Adds pieces by their place along a wall and their height over its foot."""

    def __init__(self, building: Building, key: str, start: Point, end: Point, stud: str, track: str) -> None:
        self.building, self.key, self.start, self.stud_size, self.track_size = building, key, start, stud, track
        length = math.dist(start, end)
        self.cos, self.sin = (end[0] - start[0]) / length, (end[1] - start[1]) / length
        self.keys: list[str] = []

    def _point(self, x: float, z: float, y: float = 0.0) -> Point:
        return (
            self.start[0] + x * self.cos - y * self.sin,
            self.start[1] + x * self.sin + y * self.cos,
            self.start[2] + z,
        )

    def _named(self, name: str) -> str:
        self.keys.append(f"{self.key}/{name}")
        return self.keys[-1]

    def stud(self, name: str, x: float, foot: float, top: float, turned: bool = False) -> None:
        """Its C opens toward the wall's end, unless it is turned."""
        turn = math.degrees(math.atan2(self.sin, self.cos)) + 180 * turned
        self.building.stud(self._named(name), self.stud_size, self._point(x, foot), round(top - foot, 9), turn)

    def track(self, name: str, a: float, b: float, z: float, legs_up: bool = False) -> None:
        self.building.track(self._named(name), self.track_size, self._point(a, z), self._point(b, z), bottom=legs_up)

    def header(self, name: str, size: str, a: float, b: float, top: float, given: Mapping[str, bool] | None) -> None:
        """Two Cs on edge, their webs at the wall's faces and their toes inward, or else a W shape on the centreline."""
        if size.startswith("W"):
            self.building.beam(self._named(name), size, self._point(a, top), self._point(b, top))
            return
        details: Details = {**LIGHT_GAUGE, "psets": {"Ecospan_Input": given} if given else {}}
        y = sections.named(self.stud_size).top - sections.named(size).width / 2
        for side, ends, across in (("a", (a, b), -y), ("b", (b, a), y)):
            start, end = (self._point(x, top, across) for x in ends)
            self.building.beam(self._named(name + side), size, start, end, **details)
