"""What the other trades add to the frame: end walls, parapets, pavers, rooms, plant and services."""

from .. import sections
from ..building import Building
from .plan import (
    EAST,
    FLOORS,
    HALF_WALL,
    LEVELS,
    NORTH,
    PLANT_PLAN,
    PODIUM,
    ROOF,
    SETBACK_EAST,
    SETBACK_Y,
    SLAB,
    TOP_STOREY,
    YARD_WEST,
    C,
    E,
    GridLine,
    S,
    W,
    Y,
    east_end,
    eastward,
    northward,
    on_level,
)

PARAPET = 42.0
PAVERS = 2.0
ROOFTOP_UNIT = 1.2  # Kips.


def add_fit_out(building: Building) -> None:
    for storey in range(PODIUM, ROOF):
        _end_walls(building, storey)
    _terrace(building)
    _rooftop_unit(building)
    for level in FLOORS:
        _services(building, level)


def _light_wall(
    building: Building, key: str, line: GridLine, ends: tuple[float, float], z: float, height: float
) -> None:
    start, stop = (line.point(place, z) for place in ends)
    building.wall(key, "stud", start, stop, height, 2 * HALF_WALL, name="Exterior Metal Stud")


def _end_walls(building: Building, storey: int) -> None:
    """They are drawn as solids, pass outside the slabs' edges, and carry no floor."""
    floor = on_level(building, storey)
    height, yard = LEVELS[storey + 1] - floor, SETBACK_Y if storey == TOP_STOREY else Y
    east = northward(east_end(storey) + HALF_WALL)
    _light_wall(building, f"L{storey} end wall east", east, (S - HALF_WALL, yard + HALF_WALL), floor, height)
    _light_wall(building, f"L{storey} end wall north", eastward(NORTH), (W - HALF_WALL, E + HALF_WALL), floor, height)


def _terrace(building: Building) -> None:
    """The top storey's setback: a parapet round it, and pavers and a live load of 100 psf on its east part."""
    floor, west, east = on_level(building, TOP_STOREY), SETBACK_EAST + HALF_WALL, EAST - HALF_WALL
    for side, line, ends in (
        ("south", eastward(S), (west, east)),
        ("east", northward(EAST), (S - HALF_WALL, Y + HALF_WALL)),
        ("north", eastward(Y), (YARD_WEST, east)),
    ):
        _light_wall(building, f"L5 parapet {side}", line, ends, floor, PARAPET)
    outline = sections.box(west, S + HALF_WALL, east, Y - HALF_WALL)
    building.slab("L5 pavers", outline, floor, PAVERS, name="2in concrete pavers")
    building.space("L5 terrace", outline, floor, name="Terrace", psets={"Ecospan_Input": {"LiveLoad": "100 psf"}})


def _rooftop_unit(building: Building) -> None:
    roof, weight = on_level(building, ROOF), {"Ecospan_Input": {"Weight": ROOFTOP_UNIT}}
    unit = building.slab("L6 rooftop unit", sections.box(*PLANT_PLAN), roof, 48, psets=weight)
    unit.ifc_class, unit.predefined_type, unit.material = "IfcUnitaryEquipment", None, None
    unit.name, unit.family = "RTU-1", "Rooftop Unit"


def _services(building: Building, level: int) -> None:
    """What hangs in a level's floor, and so serves the storey below."""
    on_level(building, level - 1)
    z, y = LEVELS[level] - SLAB - 8, (S + C) / 2
    building.duct(f"L{level} duct", (72, y, z), (408, y, z), 7)
    building.pipe(f"L{level} sprinkler", (132, 600, z), (132, 1020, z), 2.375)
