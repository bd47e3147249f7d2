"""Seeded buildings with the details and the mistakes that real jobs have."""

import random
from itertools import accumulate, pairwise

from building import TOP
from random_building import random_building
from untidy.details import DETAILS
from untidy.mistakes import MISTAKES
from untidy.plot import SEAT, SLAB, Plot

from ifc_samples import Building, Standard, sections, spaced, stud_wall

_FACES = {"steel": 3.75, "studs": 3, "stud": 3, "masonry": 4, "concrete": 4, "icf": 5.5}
"""Inches, from the centreline of each kind of support to its face."""


def untidy_building(seed):
    """Every third one starts from a random building, which is full of faults. The rest start sound."""
    pick = random.Random(f"untidy {seed}")
    plot = Plot(sound_block(pick) if seed % 3 else random_building(seed), pick)
    for change in (*pick.sample(DETAILS, pick.randint(2, 5)), *pick.sample(MISTAKES, pick.randint(0, 2))):
        change(plot)
    return plot.building


def sound_block(pick):
    """Up to three storeys of one or two bays, with the keys of a random building. Walls may stand on the top floor."""
    building, ys = Building(), [24 + 48 * i for i in range(pick.randint(3, 4))]
    xs = list(accumulate((pick.randrange(168, 264, 12) for _ in range(pick.randint(1, 2))), initial=0))
    width, floors = ys[-1] + 24, pick.choice((1, 2, 2, 3))
    kinds = [pick.choice((*_FACES, "steel", "studs", "studs")) for _ in xs]
    for storey in range(1, floors + pick.choice((1, 2))):
        top = TOP * storey
        building.storey(f"Level {storey + 1}", top)
        for key, kind, x in zip("ABC", kinds, xs, strict=False):
            if storey <= floors or kind != "steel":
                _support(building, f"{storey}{key}", kind, x, width, top)
        if storey > floors:
            break
        seats = [Standard(_FACES[kind], _FACES[kind] - 0.125) for kind in kinds]
        for bay, (a, b) in enumerate(pairwise(xs)):
            for i, y in enumerate(ys):
                building.joist(f"J{storey}.{bay}.{i}", (a, y, top), (b, y, top), *seats[bay : bay + 2])
        building.slab(f"F{storey}", sections.box(0, 0, xs[-1], width), top, SLAB)
        kinds = [pick.choice((kind, kind, kind, "studs")) for kind in kinds]
    return building


def _support(building, key, kind, x, width, top):
    foot, head = top - TOP + SLAB * (top > TOP), top - SEAT
    if kind == "steel":
        building.beam(key, "W18X50", (x, 0, head), (x, width, head))
        base = max(head - TOP, 0)
        for name, y in (("a", 3), ("b", width - 3)):
            building.column(key + name, "HSS6X6X1/4", (x, y, base), head - 18 - base)
    elif kind == "studs":
        stud_wall(building, key, (x, 0, foot), (x, width, foot), head - foot, at=spaced(width))
    else:
        building.wall(key, kind, (x, 0, foot), (x, width, foot), head - foot, 2 * _FACES[kind])
