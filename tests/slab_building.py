"""Floors for the tests of decks and slabs. Joists run along x, and their top chords are 3 1/2 in wide."""

import pytest
from building import ENCODINGS, FACE, TOP, lay

from ifc_samples import Building, Standard, sections

CHORD = 3.5
SEAT = Standard(FACE)
RULES = ("deck.", "slab.")
_SOME = ("plain", "revit-2x3", "revit-mirrored", "clipped-mirrored", "triangles-far", "polygons-proxies")
encodings = pytest.mark.parametrize("encoding", [ENCODINGS[name] for name in _SOME], ids=_SOME)


def floor(spacing=48, count=5, outline=None, span=300, **slab):
    """Joists J1... from y = 0, on girders A and B. The slab reaches the outer faces of them all."""
    building, width = Building(), spacing * (count - 1)
    building.storey("Level 2", TOP)
    for key, x in (("A", 0), ("B", span)):
        building.beam(key, "W18X50", (x, -2, TOP - 4.5), (x, width + 2, TOP - 4.5))
    lay(building, SEAT, at=[spacing * i for i in range(count)], x=(0, span))
    if outline != ():
        building.slab("slab", outline or sections.box(-FACE, -CHORD / 2, span + FACE, width + CHORD / 2), TOP, **slab)
    return building


def corridor(width=72, thickness=5, drop=4.5, **slab):
    """Beyond girder B of a `floor`, a slab that spans to the 8 in block wall W, `drop` below the joists' tops."""
    building = floor(outline=sections.box(-FACE, -CHORD / 2, 300, 192 + CHORD / 2))
    building.wall("W", "masonry", (300 + width, -2, 0), (300 + width, 194, 0), TOP - drop)
    outline = sections.box(300, -CHORD / 2, 304 + width, 192 + CHORD / 2)
    building.slab("corridor", outline, TOP + 3.5 - thickness, thickness, **slab)
    return building


def worst(found, rule, key="slab"):
    """The status, demand and capacity of a rule's check with the greatest ratio."""
    check = max(found.find(rule, key), key=lambda check: check["ratio"] or 0)
    return check["status"], check["demand"], check["capacity"]


def messages(found, rule, key="slab"):
    return sorted(check["message"] for check in found.find(rule, key))


def about(value):
    """As near as the manual's tables are rounded."""
    return pytest.approx(value, abs=0.6)
