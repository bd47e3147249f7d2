"""The fire and sound ratings that the manufacturer lists (Design Manual 3.6.8, 5 and 6)."""

from typing import NamedTuple

from ..tables import read_table

LONGEST_RATING = 2.0
"""Hours. The manual gives no slab for a longer one."""
SYSTEM_STC = 57.0
"""The floor's STC. Design Manual 1.2 claims it for the system, and Table 6-1 measures it on the bare slab."""
_CORRIDOR_TOPPINGS = {1.0: 3.5, 1.5: 4.0, 2.0: 4.5}
"""Inches of concrete above unprotected deck, by hours of rating."""


class FireDesign(NamedTuple):
    """A UL design. `protection` is "none" for composite deck that is left exposed in a corridor."""

    name: str
    protection: str
    common: bool


class Flooring(NamedTuple):
    """A tested finish. `stc` is None where only impact sound was measured."""

    description: str
    iic: float
    stc: float | None
    table: str

    @property
    def full_scale(self) -> bool:
        return self.table == "6-1"


FIRE_DESIGNS = tuple(
    FireDesign(row["design"], row["protection"], row["common"] == "yes") for row in read_table("fire_designs.csv")
)
FLOORINGS = {
    row["name"]: Flooring(
        row["description"], float(row["iic"]), float(row["stc"]) if row["stc"] else None, row["table"]
    )
    for row in read_table("floorings.csv")
}


def fire_designs(on_joists: bool) -> tuple[FireDesign, ...]:
    """The designs for a floor on joists, or those for unprotected composite deck."""
    return tuple(design for design in FIRE_DESIGNS if (design.protection != "none") == on_joists)


def corridor_topping(hours: float) -> float | None:
    """The concrete taken to rate unprotected composite deck, or None beyond the longest rating.

    Design Manual 3.6.8 names three ratings and its tables give three toppings. They are paired in order.
    """
    return next((topping for rating, topping in _CORRIDOR_TOPPINGS.items() if hours <= rating), None)


def floorings_reaching(iic: float) -> list[str]:
    """The names of the finishes that reach an impact rating, those tested at full scale first."""
    return [name for name, flooring in FLOORINGS.items() if flooring.iic >= iic]
