"""A joist end as measured, and what Design Manual 3.2 and 3.3 ask of it."""

from dataclasses import dataclass
from typing import Literal

from ..case import Case, quantity
from ..workings import Work

Support = Literal["steel", "cold_formed", "masonry", "concrete", "icf", "unknown"]
Weakness = Literal["partition", "called_partition", "thin", "marked", "lining", "timber", "slab"]
"""Why a support may be unable to carry. `called_partition` is solid, and `marked` is light and marked not bearing."""

STEEL_BEARING = 2.5
"""Inches. The least bearing of a standard seat on steel or cold-formed steel (Design Manual 3.3)."""
FLUSH_BEARING = 2.0
"""Inches. The least bearing of a flush seat on steel (Flush Seat Design Guide 2.2)."""
MASONRY_BEARING = 4.0
"""Inches. The least bearing on masonry, concrete or ICF (Design Manual 3.3)."""
REACTION_PER_DEPTH = 0.8
"""The reaction lies this share of the seat's depth in from the support's face (Design Manual Table 3-1)."""
CONCENTRIC = 0.6
"""Inches. A 4 1/2 in seat on a 6 in wall is this far off centre, and the guides call it concentric."""


@dataclass(frozen=True, kw_only=True)
class SeatCase(Case):
    """`support` is None where nothing was found, and `unknown` then says why that may not be a fault.

    `passes` marks a wall or column that runs up past the joist with no pocket or bracket modelled. `beneath` marks
    a clash with the wall under the support.
    """

    seat: Literal["standard", "flush", "unmodelled"] = "standard"
    support: Support | None = "steel"
    unknown: str = ""
    passes: bool = False
    misses_pocket: bool = False
    beneath: bool = False
    weakness: Weakness | None = None
    lintel: bool = False
    over_service: bool = False
    seat_depth: float | None = quantity("Seat depth", "in", None, least=0)
    seat_length: float | None = quantity("Length of the seat's underside", "in", None, least=0)
    bearing: float | None = quantity("Length of the seat over its support", "in", None, least=0)
    on_corners: float = quantity("Part of that over the corners of a tube", "in", 0.0, least=0)
    fit: float | None = quantity("Height of the seat over its support", "in", None)
    tolerance: float = quantity("Vertical tolerance", "in", 0.25, least=0)
    clash: float = quantity("Reach of the joist's body into its support", "in", 0.0, least=0)
    overlap: float = quantity("Overlap with another seat", "in", 0.0, least=0)
    into_side: float = quantity("Reach of the joist's end into a side of its pocket", "in", 0.0, least=0)
    into_head: float = quantity("Reach of the joist's end into the head of its pocket", "in", 0.0, least=0)
    into_back: float = quantity("Reach of the joist's end into the back of its pocket", "in", 0.0, least=0)
    opening_width: float | None = quantity("Width of the opening under the seat", "in", None, least=0)
    wall_over_opening: float | None = quantity("Depth of the wall over that opening", "in", None, least=0)
    support_width: float | None = quantity("Width of the support along the joist", "in", None, least=0)
    skew: float = quantity("Angle between the joist and its support", "deg", 90.0, least=0, most=90)
    thin_finish: float = quantity("Thinner finish on the wall", "in", 0.0, least=0)
    thick_finish: float = quantity("Thicker finish on the wall", "in", 0.0, least=0)


def reaction_location(work: Work) -> float:
    """xR, the reaction's distance from the support's face. The factor gives every row of Design Manual Table 3-1."""
    work.take(ds="seat_depth")
    label = "Reaction's distance from the support's face"
    return work.step("xR", f"{REACTION_PER_DEPTH} * ds", "in", label, "Design Manual Table 3-1")


def attachment(case: SeatCase) -> str | None:
    """The least fastening of a seat (Design Manual 3.3; Flush Seat Design Guide 2.4)."""
    if case.support == "steel":
        if case.seat == "flush":
            return "two 1/8 in fillet welds 1 1/2 in long, or two 1/2 in A325 bolts"
        return "two 1/8 in fillet welds 2 in long"
    if case.support == "cold_formed":
        return "two self-drilling screws, or two 1/8 in fillet welds 2 in long"
    if case.support == "icf":
        return "two masonry screws; shore under the seat if wall and slab are poured together"
    return "two masonry screws" if case.support in ("masonry", "concrete") else None
