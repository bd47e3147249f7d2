"""The load combinations for strength design (Design Manual 8, step 2). No other module states a load factor."""

from typing import NamedTuple


class Combination(NamedTuple):
    """The factors on dead and on live load."""

    dead_factor: float
    live_factor: float

    def factored(self, dead: float, live: float) -> float:
        """The factored load, in the unit of the two service loads."""
        return self.dead_factor * dead + self.live_factor * live

    def formula(self, *dead: str, live: str) -> str:
        """The same sum as text for `Work.step`, from the symbols of the dead loads and of the live load."""
        total_dead = dead[0] if len(dead) == 1 else f"({' + '.join(dead)})"
        return f"{self.dead_factor:g} * {total_dead} + {self.live_factor:g} * {live}"

    def __str__(self) -> str:
        """As an engineer writes it, with D and L."""
        return f"{self.dead_factor:g} D + {self.live_factor:g} L"


IN_SERVICE = Combination(dead_factor=1.2, live_factor=1.6)
"""The finished floor, under its dead loads and the live load of its occupancy."""

DEAD_ALONE = Combination(dead_factor=1.4, live_factor=0.0)
"""It governs where the live load is under an eighth of the dead load."""

STRENGTH = (DEAD_ALONE, IN_SERVICE)
"""A stud, a header, a girder or a column of the finished building is checked for the worse of these."""

CONSTRUCTION = Combination(dead_factor=1.2, live_factor=1.4)
"""The bare joist, under wet concrete and the construction live load."""

SERVICE = Combination(dead_factor=1.0, live_factor=1.0)
"""The loads as they are, for deflection."""
