"""What the flush seat rules share: the kinds of wall, and the reasons that a seat goes unchecked."""

from .....calc.findings import Finding
from .....calc.seats.flush import FlushCase
from .....calc.workings import Work
from ....registry import unchecked

WALLS = {"track": "a cold-formed wall", "masonry": "masonry", "concrete": "concrete", "icf": "ICF"}
"""Each support that is a wall, as a message names it."""
TESTED_GAP = 1.5
"""Inches. The widest design gap that was tested (Appendix C)."""
NO_GAP = "The gap between the seat's vertical plate and {other} is not known."
NO_LOAD = "The joist's reaction is not known."


def not_checked(case: FlushCase, reason: str) -> Finding:
    work = Work(case)
    work.take(g="plate_width")
    return unchecked(reason, work)


def other_series(case: FlushCase) -> Finding:
    return not_checked(
        case, "This is not an Ecospan joist. The setting joists.convert_other_series checks it as a conversion."
    )
