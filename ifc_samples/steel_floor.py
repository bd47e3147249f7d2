"""Two bays of a steel-framed apartment floor.

Joists span 26 ft from grid A to B on flush seats, and 22 ft from B to C, where standard seats rest on a lower girder.
"""

from dataclasses import replace

from . import sections
from .building import Building
from .encoding import Encoding
from .joists import Flush, Standard

ENCODING = Encoding(unit="ft", naming="revit")

FLOOR = 144.0  # Top of the joists.
WIDTH = 288.0
LONG_FLOOR = {"Ecospan_Input": {"FloorWidth": "96 ft"}}  # The model shows one of four like bays along the girders.
GRIDS = {"A": 0.0, "B": 312.0, "C": 576.0}


def steel_floor(faults: bool = True) -> Building:
    """The floor, with four faults unless they are declined.

    - AB2 was detailed for a wider flange, which leaves its flush seat a gap of 1 1/2 in at grid A.
    - AB4 kept a designation from when the joists were 3 ft apart.
    - BC1 is short, and bears 1 3/4 in at grid C.
    - BC4 has a 2 1/2 in seat where the girder is set for 4 1/2 in.
    """
    building = Building("Steel floor")
    building.storey("Level 1", 0)
    for grid, x in GRIDS.items():
        for line, y in (("1", 0.0), ("2", WIDTH)):
            building.column(f"{grid}{line}", "W8X31", (x, y, 0), FLOOR)

    building.storey("Level 2", FLOOR)
    for grid, size, top in (("A", "W18X50", FLOOR), ("B", "W21X62", FLOOR), ("C", "W18X50", FLOOR - 4.5)):
        building.beam(grid, size, (GRIDS[grid], 4.5, top), (GRIDS[grid], WIDTH - 4.5, top))
    a, b, c = GRIDS.values()
    for bay, left, right in (("AB", a, b), ("BC", b, c)):
        for line, y in (("1", 0.0), ("2", WIDTH)):
            building.beam(f"{bay} spandrel {line}", "W16X26", (left + 4.5, y, FLOOR), (right - 4.5, y, FLOOR))
    building.slab("Slab", sections.box(a - 6, -6, c + 6, WIDTH + 6), FLOOR, psets=LONG_FLOOR)

    on_a, on_b, on_c = Flush(face=7.5 / 2), Flush(face=8.24 / 2), Standard(face=7.5 / 2)
    wrong_at_a = {2: replace(on_a, gap=1.5)} if faults else {}
    wrong_at_c = {1: replace(on_c, bearing=1.75), 4: replace(on_c, depth=2.5)} if faults else {}
    for i in range(1, 6):
        y = 48.0 * i
        name = "16E336/165/45" if faults and i == 4 else "16E448/220/60"
        building.joist(f"AB{i}", (a, y, FLOOR), (b, y, FLOOR), wrong_at_a.get(i, on_a), on_b, name=name)
        building.joist(f"BC{i}", (b, y, FLOOR), (c, y, FLOOR), on_b, wrong_at_c.get(i, on_c), depth=14)
    return building
