"""A small building on stud walls, for tests.

Walls A (x = 0) and B (x = 240) run 192 in along y, on storeys 120 in high. Each joist carries 4 by 20 ft, so each seat
brings 1.68 kip of non-composite dead load, 0.6 of composite dead load and 2.2 of live load. The slab ends on the
walls' centrelines, so that the joists bring all of it.
"""

import pytest
from building import ENCODINGS

from ifc_samples import Building, Standard, guid, sections, spaced, stud_wall

SPAN, LENGTH, STOREY, HEIGHT = 240.0, 192.0, 120.0, 112.0
JOISTS = (24, 72, 120, 168)
DEAD, LIVE = 2.28, 2.2
WET = 1.68 + 1.0  # On a seat before the concrete cures, with 25 psf of construction live load.
SHEET = 0.0713  # The thickness of the usual track.
WEIGHT = (10 * 10 + 37.5) / 12_000  # Of a storey of wall and its LDM, in kips per inch.
NEAREST = {"ldm": {"distribution_factor": 1}}  # Each load goes whole to its nearest stud, as by hand.
RULES = ("track.", "ldm.", "wall.")
SOLID = "solid"
END = 0.8125  # From a wall's end to the centre of its last stud.

in_three_encodings = pytest.mark.parametrize(
    "encoding", [pytest.param(ENCODINGS[name], id=name) for name in ("plain", "revit-mirrored", "triangles-far")]
)


def level(storey):
    return STOREY * (storey - 1)


def wall(building, key, storey, x=0.0, y=(0.0, LENGTH), height=HEIGHT, **framing):
    """A framed wall along y. Its studs are `key/S0`... and its top track is `key/T0`."""
    framing.setdefault("at", spaced(y[1] - y[0], stud=framing.get("stud", "600S162-54")))
    return stud_wall(building, key, (x, y[0], level(storey)), (x, y[1], level(storey)), height, **framing)


def solid(building, key, storey, x=0.0, y=(0.0, LENGTH), height=HEIGHT, thickness=6, kind="stud", **details):
    return building.wall(key, kind, (x, y[0], level(storey)), (x, y[1], level(storey)), height, thickness, **details)


def floor(building, storey, joists=JOISTS, form="joist", slab=True, **details):
    """The joists `J1.0`... and the slab `F1` that a storey's walls carry."""
    top = level(storey) + HEIGHT + 4.5
    for i, y in enumerate(joists):
        seat = [Standard(3)] if form == "joist" else []
        getattr(building, form)(f"J{storey}.{i}", (0, y, top), (SPAN, y, top), *seat)
    if slab:
        building.slab(f"F{storey}", sections.box(0, 0, SPAN, LENGTH), top, **details)


def tower(*walls, **floors):
    """One storey for each wall A, from the ground up: the arguments of `wall`, `SOLID`, or None to leave it out."""
    building = Building()
    for storey, framing in enumerate(walls, 1):
        building.storey(f"Level {storey}", level(storey))
        if framing == SOLID:
            solid(building, f"A{storey}", storey)
        elif framing is not None:
            wall(building, f"A{storey}", storey, **framing)
        wall(building, f"B{storey}", storey, SPAN)
        floor(building, storey, **floors)
    return building


def studs_at(*places):
    return {"at": [END, *places, LENGTH - END]}


def shifted(by):
    return {"at": spaced(LENGTH, 24, by)}


def walls_of(found, key):
    """The bearing walls in the results that an element is part of, from the ground up."""
    mine = [wall for wall in found.data["walls"] if guid(key) in wall["elements"]]
    return sorted(mine, key=lambda wall: wall["start_in"][2])


def wall_of(found, key):
    (only,) = walls_of(found, key)
    return only


def at_foot(wall):
    """Its whole dead and live load."""
    return tuple(
        sum(stud[part] for stud in wall["studs"] if "cripple" not in stud) for part in ("dead_kip", "live_kip")
    )


def load(found, stud):
    return found[stud]["dead_kip"], found[stud]["live_kip"]


def about(*values):
    return pytest.approx(values, abs=0.02)


def floors_and_walls(floors, walls=None):
    """What reaches the foot of a wall under so many floors and storeys of wall."""
    return about(4 * DEAD * floors + WEIGHT * LENGTH * (floors if walls is None else walls), 4 * LIVE * floors)


def every(found, rule):
    return [check for check in found.checks if check["rule"] == rule]


def only(found, rule):
    (one,) = every(found, rule)
    return one
