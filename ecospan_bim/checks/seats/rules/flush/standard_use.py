"""Where a standard flush seat may be used, and how it is attached."""

from .....calc.case import LENGTH_SLACK
from .....calc.findings import Finding, Status
from .....calc.seats.flush import GUIDE, FlushCase
from .....calc.workings import Work
from .....units import amount, length
from ....registry import finding, rule
from .inputs import WALLS, other_series

LEVEL_SLOPE = 1 / 192
"""A slope up to 1/16 in per foot counts as level."""
NARROWEST_PLATE, WIDEST_PLATE = 4, 6
"""Inches. The range of standard seat plates (1.2)."""
LEAST_PLATE_ON_WALL = 5
"""Inches. The narrowest seat plate on masonry, concrete or ICF (4)."""


def _attachment(case: FlushCase) -> dict[str, str]:
    """Design Manual 3.3 and Flush Seat Design Guide 2.4."""
    if case.support == "track":
        return {}
    if case.support not in WALLS:
        bolts = ", or two 1/2 in A325 bolts" if case.support == "wide_flange" else ""
        return {"attachment": f"two 1/8 x 1 1/2 in fillet welds, 1/4 to 1/2 in from the support's edge{bolts}"}
    reported = {"attachment": "two masonry screws"}
    if case.support == "icf":
        reported["shoring"] = "under the seat until cured, if wall and slab are cast together"
    return reported


@rule(
    "flush.support",
    title="Flush seat used outside its standard conditions",
    clause=f"{GUIDE} 1.2, 1.3, 4, 5",
    trade="Structural",
    advice="Use a standard seat, bear on a steel member, or agree a special detail with the manufacturer.",
)
def support(case: FlushCase) -> Finding:
    """A flush seat is made for a level joist on structural steel. It fails straight on a cold-formed track, or sloped
    against its support by more than 1/16 in per foot. It warns on masonry, concrete or ICF, where the manufacturer
    must design it specially with a plate at least 5 in wide, and where the plate is outside 4 to 6 in. Reports the
    attachment."""
    if not case.ecospan:
        return other_series(case)
    work, reported = Work(case), _attachment(case)
    work.take(g="plate_width", slope="slope")
    plate = length(case.plate_width)
    status: Status = "warning"
    if case.support == "track":
        status = "fail"
        text = "Flush seat bears straight on {other}, a cold-formed wall. It needs a steel member to spread its load."
    elif abs(case.slope) > LEVEL_SLOPE:
        status = "fail"
        text = f"Joist slopes {amount(100 * abs(case.slope), '%')} against {{other}}; a flush seat must lie flat."
    elif case.support in WALLS:
        text = f"A flush seat on {WALLS[case.support]} ({{other}}) needs a special design by the manufacturer."
        if case.plate_width < LEAST_PLATE_ON_WALL - LENGTH_SLACK:
            text += f" Its plate must be at least {length(LEAST_PLATE_ON_WALL)} wide, not {plate}."
    elif not NARROWEST_PLATE - LENGTH_SLACK <= case.plate_width <= WIDEST_PLATE + LENGTH_SLACK:
        text = f"Seat plate is {plate} wide; the standard ones are {length(NARROWEST_PLATE)} to {length(WIDEST_PLATE)}."
    else:
        status, text = "pass", f"Flush seat lies level on {{other}}, with a plate {plate} wide."
    return finding(status, text, work, None, None, "", **reported)
