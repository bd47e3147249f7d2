"""Quantities for a bill: concrete, deck, accessory fasteners and recycled steel. Areas are in square inches."""

import math
from typing import Literal, NamedTuple

from ..errors import InvalidValueError
from ..units import UNITS
from .case import LENGTH_SLACK, Quantity
from .slabs.decks import Deck, SlabBuild

Product = Literal["joist", "deck"]

ACCESSORY_SPACING = {
    "pour stop": 12.0,
    "girder filler": 12.0,
    "split sheet": 18.0,
    "end closure": 36.0,
    "flat plate": 18.0,
    "z-closure": 18.0,
}
"""Inches. The widest spacing of fasteners (Design Manual 7.0). The deck's own pattern is left to the final plans."""

RECYCLED_SHARE = {"joist": 0.977, "deck": 0.72}
"""By weight, from the mills' figures for 2011 (Design Manual 1.3)."""
_POST_CONSUMER_SHARE = 0.83
"""Of all scrap, by weight (Design Manual 1.3.5)."""


def _verified(name: str, value: float, unit: str) -> float:
    """The value, which is refused if it is negative or not finite."""
    Quantity(name, unit, least=0, most=1e15).verify(name, value)
    return value


def _square_feet(area: float) -> float:
    return _verified("area", area, "in2") / UNITS["ft2"].base


def equivalent_thickness(slab: SlabBuild) -> float:
    """The depth of a flat slab with as much concrete, in inches (Design Manual 3.6.13)."""
    return slab.depth - slab.deck.void


def concrete_volume(slab: SlabBuild, area: float) -> float:
    """Cubic yards, with nothing added for deflection or waste."""
    return _verified("area", area, "in2") * equivalent_thickness(slab) / UNITS["yd3"].base


def concrete_weight(slab: SlabBuild, area: float) -> float:
    """Pounds."""
    return _square_feet(area) * equivalent_thickness(slab) / 12 * slab.unit_weight


def deck_squares(area: float) -> float:
    """Squares of 100 ft2, with nothing added for laps or waste."""
    return _square_feet(area) / 100


def deck_weight(deck: Deck, area: float) -> float:
    """Pounds, with nothing added for laps or waste."""
    return _square_feet(area) * deck.weight


def accessory_fasteners(accessory: str, run: float) -> int:
    """The fewest fasteners along one edge of an accessory that is `run` inches long, with one at each end."""
    if accessory not in ACCESSORY_SPACING:
        raise InvalidValueError(f"accessory must be one of {', '.join(ACCESSORY_SPACING)}, not {accessory!r}")
    if not _verified("run", run, "in"):
        return 0
    return max(1, math.ceil((run - LENGTH_SLACK) / ACCESSORY_SPACING[accessory])) + 1


class Recycled(NamedTuple):
    """Weights of scrap, in the unit of the weight that was given."""

    total: float
    post_consumer: float
    pre_consumer: float


def split_scrap(scrap: float) -> Recycled:
    """Divides scrap by its origin (Design Manual 1.3.5)."""
    return Recycled(_verified("scrap", scrap, ""), scrap * _POST_CONSUMER_SHARE, scrap * (1 - _POST_CONSUMER_SHARE))


def recycled_content(product: Product, weight: float) -> Recycled:
    """The scrap in a weight of joists or deck. Bridging is bar steel, as joists are."""
    if product not in RECYCLED_SHARE:
        raise InvalidValueError(f"product must be one of {', '.join(RECYCLED_SHARE)}, not {product!r}")
    return split_scrap(_verified("weight", weight, "") * RECYCLED_SHARE[product])
