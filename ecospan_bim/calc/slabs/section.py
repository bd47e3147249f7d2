"""The slab's section, its openings and its balconies (Design Manual 2.3, 2.9 and 4.6)."""

from dataclasses import dataclass, field

from ...errors import InvalidValueError
from ..case import Case, quantity
from ..workings import Work
from .decks import SlabBuild
from .ratings import FLOORINGS

SECTION = "Design Manual 2.3"
LEAST_TOPPING = 2.0
"""Inches of concrete above the deck (2.3)."""
RATED_TOPPING = 2.5
"""Inches of concrete above the deck in a fire rated floor (2.3)."""
DEEPEST_DECK = 1.5
"""Inches. The deepest deck that may lie on joists (2.3)."""
LEAST_STRENGTH = 3.0
"""Ksi. The weakest concrete that the system allows (2.3)."""
SCREW_COVER = 0.5
"""Inches of concrete over the head of a Shearflex screw (2.3)."""
SHORTEST_SCREW = 2.5
"""Inches. The height of the shortest Shearflex screw (1.1)."""
OPENING_CLEARANCE = 6.0
"""Inches. The joist's supplier must allow for an opening that is nearer than this to a top chord (2.9)."""
LONGEST_BALCONY = 72.0
"""Inches. The longest cantilever that the manual details (4.6)."""


@dataclass(frozen=True, kw_only=True)
class SlabCase(Case):
    """A rating of None or 0 is not required. `flooring` is a key of `ratings.FLOORINGS`.

    Without a `screw_height`, the shortest Shearflex screw is taken.
    """

    slab: SlabBuild = field(default_factory=SlabBuild)
    on_joists: bool = True
    screw_height: float | None = quantity("Height of a Shearflex screw", "in", None, above=0, most=12)
    thickness_change: float = quantity("Change in the slab's thickness along a joist", "in", 0.0, least=0)
    fire_rating: float | None = quantity("Required fire rating", "h", None, least=0, most=8)
    stc: float | None = quantity("Required STC", "", None, least=0, most=100)
    iic: float | None = quantity("Required IIC", "", None, least=0, most=100)
    flooring: str | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.flooring is not None and self.flooring not in FLOORINGS:
            raise InvalidValueError(f"flooring must be one of {', '.join(FLOORINGS)}, not {self.flooring!r}")


@dataclass(frozen=True, kw_only=True)
class OpeningCase(Case):
    """`clearance` is measured in plan, and is negative where the opening cuts the joist."""

    clearance: float = quantity("From the opening's edge to the top chord's", "in")


@dataclass(frozen=True, kw_only=True)
class BalconyCase(Case):
    """`framed` says that cantilevered steel carries the slab."""

    projection: float = quantity("Projection beyond the support", "in", least=0)
    framed: bool


def topping(work: Work, slab: SlabBuild) -> float:
    """tc, the concrete above the deck."""
    work.given("ts", slab.depth, "in", "Total slab depth", field="slab.depth")
    work.given("hr", slab.deck.depth, "in", f"Depth of {slab.deck.name} deck", field="slab.deck")
    return work.step("tc", "ts - hr", "in", "Concrete above the deck", SECTION)


def least_topping(work: Work, case: SlabCase) -> float:
    """tcmin, which is more where a fire rating is required."""
    if case.fire_rating:
        return work.given("tcmin", RATED_TOPPING, "in", "Least topping of a fire rated floor", SECTION)
    return work.given("tcmin", LEAST_TOPPING, "in", "Least topping of an unrated floor", SECTION)


def screw_cover(work: Work, case: SlabCase) -> float:
    """A screw stands in the bottom of a flute, so its height counts from the slab's underside. Follows `topping`."""
    if case.screw_height is None:
        work.given("hs", SHORTEST_SCREW, "in", "Height of the shortest Shearflex screw", "Design Manual 1.1")
        work.note("The screws are not specified, so the shortest are assumed.")
    else:
        work.take(hs="screw_height")
    work.given("cmin", SCREW_COVER, "in", "Least cover on a screw", SECTION)
    return work.step("c", "ts - hs", "in", "Cover on the screws", SECTION)
