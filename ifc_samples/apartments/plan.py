"""The levels and lines of the apartment block, in inches. x runs east and y north.

    y 1056  +--------+--+
            |  west  |  |          Walls that run north:  W at x = 0, D at 264, E at 336
            |  bay   |  |          Walls that run east:   S at y = 0, C at 288, N at 360, Y at 600
       600  |     +--+  +-----+-------------+
            |     lift  |stair|  yard bay   |
       360  |        |  +-----+-------------+
       288  +--------+------ corridor ------+
            |          south bay            |
         0  +---balcony---------balcony-----+
          x 0                              960

The top storey stops at x = 768, and its yard wall stands back at y = 540.
"""

from typing import NamedTuple

from ..building import Building
from ..geometry import Point, Point2

LEVELS = {1: 0.0, 2: 168.0, 3: 288.0, 4: 408.0, 5: 528.0, 6: 648.0}  # Tops of slabs.
PODIUM, TOP_STOREY, ROOF = 2, 5, 6
FLOORS = range(PODIUM + 1, ROOF + 1)  # Those on joists.
SLAB, CORRIDOR_SLAB, PODIUM_SLAB = 3.5, 5.0, 6.5
HALF_WALL, HALF_BLOCK = 3.0, 4.0  # Half the thickness of a stud wall, and of a shaft's wall.

W, D, E, EAST = 0.0, 264.0, 336.0, 960.0
S, C, N, Y, NORTH = 0.0, 288.0, 360.0, 600.0, 1056.0
YARD_WEST = 474.0  # The yard bay starts 2 in clear of the stair.
SETBACK_EAST, SETBACK_Y = 768.0, 540.0
BALCONIES = ((120.0, 240.0), (600.0, 720.0))  # The x of each one's posts.
BALCONY_POSTS = -66.0  # Their y.
PLANT_PLAN = (160.0, 660.0, 240.0, 732.0)  # Two corners of the rooftop unit.


class Shaft(NamedTuple):
    """The centrelines of four block walls."""

    west: float
    south: float
    east: float
    north: float

    def grown(self, by: float) -> "Shaft":
        return Shaft(self.west - by, self.south - by, self.east + by, self.north + by)


LIFT, STAIR = Shaft(168, 468, D, 564), Shaft(E, N, 468, Y)


class GridLine(NamedTuple):
    """A line that runs east at y = `at`, or north at x = `at`. A place on it is the other coordinate."""

    runs_east: bool
    at: float

    def plan(self, place: float) -> Point2:
        return (place, self.at) if self.runs_east else (self.at, place)

    def point(self, place: float, z: float) -> Point:
        return (*self.plan(place), z)


def eastward(y: float) -> GridLine:
    return GridLine(True, y)


def northward(x: float) -> GridLine:
    return GridLine(False, x)


def east_end(storey: int) -> float:
    """Where a storey's walls stop, at the inside face of its end wall."""
    return (SETBACK_EAST if storey == TOP_STOREY else EAST) - HALF_WALL


def on_level(building: Building, level: int) -> float:
    """Puts what follows on this level, and returns its elevation."""
    building.storey("Roof" if level == ROOF else f"Level {level}", LEVELS[level])
    return LEVELS[level]
