"""Which floors get the design rules, and the inputs that hold on each."""

from collections.abc import Iterator

import numpy as np
import shapely

from ...model import words
from ...model.index import boxes_of, overlapping
from ...model.shapes.solid import Floats, Ints
from ...model.slab_words import NO_DECK, named_deck
from ..inputs import MemberInputs
from ..lines import STATIONS
from .deck_framing import DeckFraming
from .floors import Cover, Floor
from .plan import DeckPlan, groups
from .sheets import Sheets

EVEN = 0.1
"""Inches. A smaller change in a slab's thickness is rounding."""
_BESIDE = 12.0
"""Inches. A corridor's slab may lie a wall's width from the floor that it serves."""
_DEEPEST_CORRIDOR = 7.6
"""Inches. A slab over 7 1/2 in deep is not taken for one on deck, unless its deck is modelled or named."""


def _may_be_on_deck(floor: Floor) -> bool:
    slab = floor.slab
    if floor.roof or words.says(NO_DECK, slab.element.labels):
        return False
    thin = slab.body.shape.size[2] < _DEEPEST_CORRIDOR
    return bool(thin or floor.sheet or named_deck(slab.element.labels, slab.layers))


def _lies_beside(floor: Floor, other: Floor) -> bool:
    """A slab that lies mostly on the other, or within it, is a topping or the same slab in another model."""
    gross = floor.outline.gross
    near = shapely.dwithin(gross, other.outline.area, _BESIDE)
    return bool(near and (gross & other.outline.area).area < gross.area / 2)


class DesignedFloors:
    """`designed` flags the floors that Ecospan joists carry and the corridors beside them, and `ecospan` the spans."""

    def __init__(self, framing: DeckFraming) -> None:
        self.framing, self.sheets = framing, Sheets(framing.sheets)
        self.spans = framing.spans
        self.ecospan = np.array([span.ecospan for span in self.spans], dtype=bool)
        self.plan = DeckPlan(framing.floors, framing.lines)
        index = {floor: i for i, floor in enumerate(framing.floors)}
        covers = [cover for span in self.spans for cover in span.over]
        over = [index.get(cover.floor, -1) if cover else -1 for cover in covers]
        self.over = np.array(over, dtype=int).reshape(-1, len(STATIONS))
        """The floor at each station of each span."""
        sizes = np.array([c.thickness if c else 0 for c in covers]).reshape(self.over.shape)
        self.even = (self.over == self.over[:, :1]).all(axis=1) & (np.ptp(sizes, axis=1) < EVEN)
        """Which spans have the same slab all along them."""
        self.main = self._main_floors(index)
        """The floor that each span's inputs come from."""
        self.under = self._ecospan_spans_by_floor()
        """The Ecospan spans under each floor."""
        self.designed = np.zeros(len(framing.floors), dtype=bool)
        self.designed[[*self.under, *self._corridors(set(np.unique(self.over).tolist()))]] = True
        self._known: dict[tuple[int, float], MemberInputs] = {}

    def _main_floors(self, index: dict[Floor, int]) -> Ints:
        main = self.over[:, 0].copy()
        for i in np.flatnonzero(~self.even).tolist():
            cover = self.spans[i].cover
            main[i] = index[cover.floor] if cover else -1
        return main

    def _ecospan_spans_by_floor(self) -> dict[int, Ints]:
        """Roofs are left out."""
        spans, stations = np.nonzero((self.over >= 0) & self.ecospan[:, None])
        floors, under = self.over[spans, stations], {}
        for rows in groups(floors):
            floor = int(floors[rows[0]])
            if not self.framing.floors[floor].roof:
                under[floor] = np.unique(spans[rows])
        return under

    def _corridors(self, carried: set[int]) -> Iterator[int]:
        """The slabs on deck that no joist carries, and that lie beside a floor on Ecospan joists."""
        floors, decked = self.framing.floors, [self.framing.floors[i] for i in self.under]
        boxes = boxes_of([floor.slab for floor in floors], _BESIDE)
        a, b = overlapping(boxes, boxes_of([floor.slab for floor in decked]))
        for i, j in zip(a.tolist(), b.tolist(), strict=True):
            if i not in carried and _may_be_on_deck(floors[i]) and _lies_beside(floors[i], decked[j]):
                yield i

    def inside(self, index: int) -> Floats:
        """A point of a floor's deck."""
        place = shapely.get_coordinates(self.framing.floors[index].outline.area.point_on_surface())
        return self.plan.levels(place, np.array([index]))[0][0]

    def inputs_at(self, index: int, point: Floats, thickness: float | None = None) -> MemberInputs:
        """At a point of a floor's deck, apart from any joist."""
        if thickness is None:
            thickness = float(self.plan.levels(point[None], np.array([index]))[1][0])
        if (found := self._known.get((index, thickness))) is None:
            floor, level = self.framing.floors[index], float(point[2])
            cover = Cover(floor, level + floor.lift, thickness)
            found = self._known[index, thickness] = self.framing.resolver.of(floor.slab, cover, level)
        return found
