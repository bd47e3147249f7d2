"""The four storeys over the podium: stud walls, joists, slabs and balconies.

Joists lie on multiples of 48 in and studs on multiples of 24 in, so they line up from the roof to the podium.
Keys read `L3 wall C/S5` and `L4 joist south 96`. A wall has the number of the level that it stands on. A joist has that
of the floor which it carries, then its bay and its place along the walls.
"""

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

import shapely

from .. import sections
from ..building import Building
from ..elements import Details
from ..framing import DOOR_HEAD, spaced, stud_wall
from ..joists import Standard
from .plan import (
    BALCONIES,
    BALCONY_POSTS,
    CORRIDOR_SLAB,
    FLOORS,
    HALF_BLOCK,
    HALF_WALL,
    LEVELS,
    LIFT,
    NORTH,
    PLANT_PLAN,
    ROOF,
    SETBACK_EAST,
    SETBACK_Y,
    SLAB,
    STAIR,
    TOP_STOREY,
    YARD_WEST,
    C,
    D,
    E,
    GridLine,
    N,
    S,
    W,
    Y,
    east_end,
    eastward,
    northward,
    on_level,
)

SEAT, POCKET_SEAT = Standard(face=HALF_WALL), Standard(face=HALF_BLOCK, bearing=5)

_STUDS = {2: "600S300-118", 3: "600S300-97", 4: "600S250-97", 5: "600S200-68"}
_HEADER = "1000S200-97"
_DEPTHS = {"south": 16, "yard": 14, "west": 14}
# Psf, as in a designation: total, live and composite dead.
_FLOOR_LOADS, _TERRACE_LOADS = (112, 55, 15), (180, 100, 35)
_ROOF_LOADS, _PLANT_LOADS = (87, 20, 25), (102, 20, 40)
_EDGE = 1.75  # From a wall's end to the edge joist.
_PAST_CORNER = 1.0  # Walls S and C start this far west of wall W's centreline, so that a stud stands on it.
_SILL = 30.0
_NORTH_END = NORTH - HALF_WALL
_CORRIDOR: Details = {"name": "5in concrete on 1.5VL20 deck"}
_BALCONY_BEAM, _BALCONY_POST, _CORNER_BEAM = "HSS8X4X1/4", "HSS4X4X1/4", "HSS3X3X1/4"


class _BearingWall(NamedTuple):
    """An opening is given by the places of its two jambs."""

    name: str
    line: GridLine
    start: float
    stop: float
    doors: Sequence[tuple[float, float]] = ()
    windows: Sequence[tuple[float, float]] = ()


def add_frame(building: Building, pocket_seats: Mapping[str, Standard]) -> None:
    """`pocket_seats` replaces the usual seat in the lift's wall, by the joist's key."""
    for level in FLOORS:
        on_level(building, level - 1)
        for wall in _bearing_walls(level - 1):
            _frame_wall(building, level - 1, wall)
        on_level(building, level)
        _joists(building, level, pocket_seats)
        _slabs(building, level)
        _corner_beam(building, level)
        if level < ROOF:
            _balconies(building, level)


def _yard_wall(storey: int) -> float:
    return SETBACK_Y if storey == TOP_STOREY else Y


def _bearing_walls(storey: int) -> list[_BearingWall]:
    west, east, past_c = W - _PAST_CORNER, east_end(storey), C + HALF_WALL
    return [
        _BearingWall("S", eastward(S), west, east, [(144, 192), (624, 672)], [(384, 456), (816, 864)]),
        _BearingWall("C", eastward(C), west, east, [(384, 432), (672, 720)]),
        _BearingWall("N", eastward(N), YARD_WEST, east, [(576, 624)]),
        _BearingWall("Y", eastward(_yard_wall(storey)), YARD_WEST, east, windows=[(576, 624), (816, 864)]),
        _BearingWall("Ws", northward(W), S + HALF_WALL, C - HALF_WALL),
        _BearingWall("Wn", northward(W), past_c, _NORTH_END, windows=[(384, 432), (864, 936)]),
        _BearingWall("Ds", northward(D), past_c, LIFT.south - HALF_BLOCK, [(384, 432)]),
        _BearingWall("Dn", northward(D), LIFT.north + HALF_BLOCK, _NORTH_END, [(720, 768)]),
        _BearingWall("E", northward(E), Y + HALF_BLOCK, _NORTH_END, windows=[(864, 912)]),
    ]


def _frame_wall(building: Building, storey: int, wall: _BearingWall) -> None:
    """Each jamb is a pair of studs."""
    stud, length = _STUDS[storey], wall.stop - wall.start
    flange, floor = sections.named(stud).width, LEVELS[storey]
    doors, windows = (
        [(a - wall.start, b - wall.start) for a, b in openings if b < wall.stop]
        for openings in (wall.doors, wall.windows)
    )
    jambs = {x for opening in (*doors, *windows) for x in opening}
    at = spaced(length, 24, -wall.start, stud)
    stud_wall(
        building,
        f"L{storey} wall {wall.name}",
        wall.line.point(wall.start, floor),
        wall.line.point(wall.stop, floor),
        LEVELS[storey + 1] - floor - SLAB - SEAT.depth,
        at=at,
        stud=stud,
        header=_HEADER,
        doors=[(a + flange, b - flange) for a, b in doors],
        windows=[(a + flange, b - flange, _SILL, DOOR_HEAD) for a, b in windows],
        doubled={i for i, x in enumerate(at) if x in jambs},
    )


def _places(after: float, end: float) -> list[float]:
    """The joists of a bay that starts at a wall, which carries the deck there, and ends at an edge joist."""
    return [*range(48 * math.floor(after / 48 + 1), math.floor(end - 12), 48), end - _EDGE]


def _joists(building: Building, level: int, pocket_seats: Mapping[str, Standard]) -> None:
    top, east = LEVELS[level] - SLAB, east_end(level - 1)
    for x in _places(W, east):
        _joist(building, level, "south", northward(x), S, C)
    for x in _places(STAIR.east + 24, east):
        _joist(building, level, "yard", northward(x), N, _yard_wall(level - 1))
    for y in _places(C, _NORTH_END):
        if LIFT.south < y < LIFT.north:
            seat = pocket_seats.get(f"L{level} joist west {y:.0f}", POCKET_SEAT)
            _joist(building, level, "west", eastward(y), W, LIFT.west, seat)
            pocket = sections.box(LIFT.west - 2 * HALF_BLOCK, y - 3, LIFT.west + 2, y + 3)
            wall = building[f"L{level - 1} lift west"]
            building.opening(f"L{level} pocket {y:g}", wall, pocket, top - SEAT.depth, top + 1)
        else:
            _joist(building, level, "west", eastward(y), W, D)


def _joist(
    building: Building, level: int, bay: str, line: GridLine, start: float, stop: float, far_seat: Standard = SEAT
) -> None:
    """Those under the terrace, the set-back walls and the rooftop unit are designated for more."""
    top, depth = LEVELS[level] - SLAB, _DEPTHS[bay]
    heavy = level == TOP_STOREY and (bay == "yard" or (bay == "south" and line.at >= SETBACK_EAST))
    under_plant = bay == "west" and PLANT_PLAN[1] - 24 < line.at < PLANT_PLAN[3] + 24
    roof_loads = _PLANT_LOADS if under_plant else _ROOF_LOADS
    loads = roof_loads if level == ROOF else _TERRACE_LOADS if heavy else _FLOOR_LOADS
    feet = 4.5 if bay == "yard" and line.at < STAIR.east + 72 else 4  # The first one is 5 ft from the stair's wall.
    name = f"{depth}E" + "/".join(str(math.ceil(psf * feet)) for psf in loads)
    ends = line.point(start, top), line.point(stop, top)
    building.joist(f"L{level} joist {bay} {line.at:.0f}", *ends, SEAT, far_seat, depth=depth, name=name)


def _slabs(building: Building, level: int) -> None:
    """The corridor's deeper slab starts where the joists end, 1 in past each wall's centreline."""
    east, yard = east_end(level - 1), _yard_wall(level - 1) + HALF_WALL
    lift, stair, around_stair = LIFT.grown(-HALF_BLOCK), STAIR.grown(-HALF_BLOCK), STAIR.grown(HALF_BLOCK)
    whole = _union(
        (W - HALF_WALL, S - HALF_WALL, east, yard), (W - HALF_WALL, S, E + HALF_WALL, _NORTH_END), around_stair
    )
    corridor = _union(
        (D + 1, C + 1, east, N - 1),
        (D + 1, C + 1, E + HALF_WALL, _NORTH_END),
        (lift.east, LIFT.south - HALF_BLOCK, E, LIFT.north + HALF_BLOCK),
        (D + 1, C + 1, stair.west, around_stair.north),
        (D + 1, C + 1, stair.east, stair.south),
    )
    rest = whole - corridor - _union(lift, stair)
    details: Details = {"family": "Roof", "predefined_type": "ROOF"} if level == ROOF else {}
    flats, yard_bay = sorted(shapely.get_parts(rest), key=lambda part: -part.area)
    for name, part, thickness in (("", flats, SLAB), (" yard", yard_bay, SLAB), (" corridor", corridor, CORRIDOR_SLAB)):
        outline = part.simplify(0).normalize()
        holes = [ring.coords[:-1] for ring in outline.interiors]
        named = details | _CORRIDOR if part is corridor else details
        key, underside = f"L{level} slab{name}", LEVELS[level] - thickness
        building.slab(key, outline.exterior.coords[:-1], underside, thickness, holes, **named)


def _union(*boxes: Iterable[float]) -> shapely.Polygon:
    return shapely.union_all([shapely.Polygon(sections.box(*corners)) for corners in boxes])


def _corner_beam(building: Building, level: int) -> None:
    """Carries the deck where the corridor turns, from a stud of wall D to a pocket in the stair's wall."""
    top = LEVELS[level] - CORRIDOR_SLAB
    building.beam(f"L{level} corner beam", _CORNER_BEAM, (D - HALF_WALL, N, top), (E + 2, N, top))


def _balconies(building: Building, level: int) -> None:
    """The deck spans from wall S to a beam between two posts, which stand on the podium's infill beams."""
    top, floor = LEVELS[level] - CORRIDOR_SLAB, LEVELS[level - 1]
    half_post = sections.named(_BALCONY_POST).width / 2
    for i, (west, east) in enumerate(BALCONIES):
        key = f"L{level} balcony {i}"
        outline = sections.box(west - half_post, BALCONY_POSTS - half_post, east + half_post, S - HALF_WALL)
        building.slab(key, outline, top, CORRIDOR_SLAB, **_CORRIDOR)
        ends = (west + half_post, BALCONY_POSTS, top), (east - half_post, BALCONY_POSTS, top)
        building.beam(f"{key} beam", _BALCONY_BEAM, *ends)
        for side, x in (("west", west), ("east", east)):
            building.column(f"{key} post {side}", _BALCONY_POST, (x, BALCONY_POSTS, floor), LEVELS[level] - floor)
