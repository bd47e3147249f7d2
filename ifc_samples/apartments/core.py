"""The lift and the stair: block shafts that rise from the ground, through each slab, to a lid above the roof."""

from .. import sections
from ..building import Building
from ..elements import Details
from .plan import (
    CORRIDOR_SLAB,
    HALF_BLOCK,
    LEVELS,
    LIFT,
    PODIUM,
    PODIUM_SLAB,
    ROOF,
    SLAB,
    STAIR,
    TOP_STOREY,
    Shaft,
    eastward,
    northward,
    on_level,
)

OVERRUN = 48.0  # The height of the shafts' walls above the roof.
PIT = 60.0
LID, LANDING, LANDING_WIDTH = 8.0, 8.0, 56.0
WAIST = 7.0  # The thickness of a flight, with an allowance for its steps.
DOOR_WIDTH, DOOR_HEIGHT = 40.0, 84.0

_ON_CORRIDOR = {"lift east", "stair west", "stair south"}  # The walls that the deeper corridor slab lies on.
_LID: Details = {"name": "8in concrete roof slab", "family": "Roof", "predefined_type": "ROOF"}
_LANDING: Details = {"name": "8in concrete landing", "family": "Landing", "predefined_type": "LANDING"}


def add_core(building: Building) -> None:
    for level in LEVELS:
        floor = on_level(building, level)
        _walls(building, level, "lift", LIFT)
        _walls(building, level, "stair", STAIR)
        if level < ROOF:
            _door(building, f"L{level} lift east", LIFT.east, (LIFT.south + LIFT.north) / 2, floor)
            _door(building, f"L{level} stair west", STAIR.west, STAIR.south + 32, floor)
        if level < TOP_STOREY:
            _stair(building, level)
    for name, shaft in (("lift", LIFT), ("stair", STAIR)):
        building.slab(f"L6 {name} lid", sections.box(*shaft.grown(HALF_BLOCK)), LEVELS[ROOF] + OVERRUN, LID, **_LID)


def _walls(building: Building, level: int, name: str, shaft: Shaft) -> None:
    """Each stops under the slab above, which runs over it to its inside face."""
    foot = -PIT if (level, name) == (1, "lift") else LEVELS[level]
    outside, inside = shaft.grown(HALF_BLOCK), shaft.grown(-HALF_BLOCK)
    for side, line, start, stop in (
        ("west", northward(shaft.west), outside.south, outside.north),
        ("east", northward(shaft.east), outside.south, outside.north),
        ("south", eastward(shaft.south), inside.west, inside.east),
        ("north", eastward(shaft.north), inside.west, inside.east),
    ):
        slab = PODIUM_SLAB if level < PODIUM else CORRIDOR_SLAB if f"{name} {side}" in _ON_CORRIDOR else SLAB
        top = LEVELS[ROOF] + OVERRUN if level == ROOF else LEVELS[level + 1] - slab
        building.wall(f"L{level} {name} {side}", "masonry", line.point(start, foot), line.point(stop, foot), top - foot)


def _door(building: Building, wall: str, x: float, y: float, floor: float) -> None:
    outline = sections.box(x - 2 * HALF_BLOCK, y - DOOR_WIDTH / 2, x + 2 * HALF_BLOCK, y + DOOR_WIDTH / 2)
    building.opening(f"{wall} door", building[wall], outline, floor, floor + DOOR_HEIGHT)


def _stair(building: Building, level: int) -> None:
    """Two concrete flights, up to a half landing and back. The landings span between the shaft's side walls."""
    inside = STAIR.grown(-HALF_BLOCK)
    foot, head = LEVELS[level], LEVELS[level + 1]
    half, near, far = (foot + head) / 2, inside.south + LANDING_WIDTH, inside.north - LANDING_WIDTH
    for key, south, north, top in (("half landing", far, inside.north, half), ("landing", inside.south, near, head)):
        outline = sections.box(inside.west, south, inside.east, north)
        building.slab(f"L{level} {key}", outline, top - LANDING, LANDING, **_LANDING)
    width = (inside.east - inside.west) / 2 - 2
    up, back = inside.west + width / 2, inside.east - width / 2
    building.flight(f"L{level} flight up", (up, near, foot), (up, far, half), width, WAIST)
    building.flight(f"L{level} flight back", (back, far, half), (back, near, head), width, WAIST)
