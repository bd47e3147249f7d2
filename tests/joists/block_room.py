"""A room between two block walls 25 ft apart. Each joist carries 4 ft of floor, and brings 5.6 kips to each wall."""

import pytest
from building import ENCODINGS, TOP, lay

from ifc_samples import Building, Standard, sections

SEAT = Standard(4)
SLAB_TOP = TOP + 3.5
_SOME = ("plain", "revit-mirrored", "triangles-far", "tekla-parts")
encodings = pytest.mark.parametrize("encoding", [ENCODINGS[name] for name in _SOME], ids=_SOME)


def room(count=10, walls=None, slab=TOP, to=300, end_seat=None, joist=None, **details):
    """Joists J1... lie at y = 24, 72... The slab ends 24 in past the outer ones, and the walls with it."""
    building, width = Building(), 48 * count
    building.storey("Level 2", SLAB_TOP)
    for key, x in (("A", 0), ("B", 300)):
        building.wall(key, "masonry", (x, 0, 0), (x, walls or width, 0), TOP - 4.5)
    lay(building, SEAT, end_seat, at=range(24, width, 48), **(joist or {}))
    building.slab("slab", sections.box(0, 0, to, width), slab, **details)
    return building


def reactions(found, joist):
    return sorted(end["reaction_kip"] for end in found[joist]["ends"])
