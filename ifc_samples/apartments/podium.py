"""The steel podium: a girder under each bearing wall, infill beams up to 10 ft apart, and a composite slab.

The girders run over their columns. The one under wall N has none, and frames into three transfer girders.
Sizes are for the bare steel. Wall C brings the most: about 8 kips a foot over 20 ft.
"""

from collections.abc import Sequence
from itertools import pairwise

from .. import sections
from ..building import Building
from .plan import (
    EAST,
    HALF_BLOCK,
    LEVELS,
    LIFT,
    NORTH,
    PODIUM,
    PODIUM_SLAB,
    STAIR,
    C,
    D,
    E,
    GridLine,
    N,
    S,
    W,
    Y,
    eastward,
    northward,
    on_level,
)

FRONT = -144.0  # The podium's south girder. The strip between it and wall S is a terrace.
OVERHANG = 4.0  # Of the slab, past the centreline of an outer girder.

_STEEL_TOP = LEVELS[PODIUM] - PODIUM_SLAB
_UNDER_WALL, _TRANSFER, _INFILL, _COLUMN = "W24X104", "W30X132", "W18X50", "W12X65"
_PAST_COLUMN = 6.0  # A girder's last span covers its column's top.
_CLEAR_OF_WEB = 0.75  # From a girder's centreline to the end of a beam that frames into it.
_FRAMES = (W, 240.0, 478.5, 720.0, EAST)


def add_podium(building: Building) -> None:
    on_level(building, 1)
    west, south, east, north = W - OVERHANG, FRONT - OVERHANG, EAST + OVERHANG, NORTH + OVERHANG
    crook = E + OVERHANG, Y + OVERHANG
    outline = [(west, south), (east, south), (east, crook[1]), crook, (crook[0], north), (west, north)]
    building.slab("L1 slab", outline, -6, 6, name="6in concrete slab on grade", predefined_type="BASESLAB")
    on_level(building, PODIUM)
    holes = [sections.box(*shaft.grown(-HALF_BLOCK)) for shaft in (LIFT, STAIR)]
    building.slab("L2 slab", outline, _STEEL_TOP, PODIUM_SLAB, holes, name="6.5in concrete on 3VLI18 deck")
    _girders(building)
    _infill(building)


def _girders(building: Building) -> None:
    clear = HALF_BLOCK + _PAST_COLUMN + 0.25  # From a shaft's wall to the column beside it.
    _on_columns(building, "front", eastward(FRONT), _FRAMES, _INFILL)
    _on_columns(building, "S", eastward(S), _FRAMES)
    _on_columns(building, "C", eastward(C), _FRAMES)
    _on_columns(building, "Y", eastward(Y), _FRAMES[2:])
    _on_columns(building, "W", northward(W), (C + 13, 552, 804, NORTH))
    _on_columns(building, "Ds", northward(D), (C + 13, LIFT.south - clear))
    _on_columns(building, "Dn", northward(D), (LIFT.north + clear, 804, NORTH))
    _on_columns(building, "E", northward(E), (Y + clear, 804, NORTH))
    _framed_in(building, "girder W south", _UNDER_WALL, northward(W), S, C)
    for i, x in enumerate(_FRAMES[2:]):
        _framed_in(building, f"transfer {i}", _TRANSFER, northward(x), C, Y)
    for i, (start, stop) in enumerate(pairwise(_FRAMES[2:])):
        _framed_in(building, f"girder N{i}", _UNDER_WALL, eastward(N), start, stop)


def _infill(building: Building) -> None:
    for x in range(0, int(EAST) + 1, 120):
        _framed_in(building, f"beam front {x}", _INFILL, northward(x), FRONT, S)
        if x != W:
            _framed_in(building, f"beam south {x}", _INFILL, northward(x), S, C)
    for x in (600, 840):
        _framed_in(building, f"beam yard {x}", _INFILL, northward(x), N, Y)
    for y in (372, 456, 576, 696, 816, 936, int(NORTH)):
        _framed_in(building, f"beam west {y}", _INFILL, eastward(y), W, D)
    _framed_in(building, "beam corridor", _INFILL, eastward(NORTH), D, E)


def _on_columns(
    building: Building, name: str, line: GridLine, places: Sequence[float], size: str = _UNDER_WALL
) -> None:
    """Simple spans that meet over the columns' centres."""
    height = _STEEL_TOP - sections.WIDE_FLANGES[size][0]
    for i, place in enumerate(places):
        building.column(f"L1 column {name}{i}", _COLUMN, line.point(place, 0), height, storey="Level 1")
    ends = places[0] - _PAST_COLUMN, *places[1:-1], places[-1] + _PAST_COLUMN
    for i, (start, stop) in enumerate(pairwise(ends)):
        building.beam(f"L2 girder {name}{i}", size, line.point(start, _STEEL_TOP), line.point(stop, _STEEL_TOP))


def _framed_in(building: Building, name: str, size: str, line: GridLine, start: float, stop: float) -> None:
    ends = (line.point(place, _STEEL_TOP) for place in (start + _CLEAR_OF_WEB, stop - _CLEAR_OF_WEB))
    building.beam(f"L2 {name}", size, *ends)
