"""A joist that cannot stand as it is drawn."""

import math
from dataclasses import dataclass

from ...calc.case import Case, quantity
from ...calc.findings import Finding
from ...calc.workings import Work
from ...units import amount, length
from ..registry import finding, rule

MAX_ROLL = 2.0
"""Degrees from plumb. This puts the bottom chord of a 16 in joist over 1/2 in off line."""
_MAX_CANT = 5.0
"""Degrees. A joist may stand square to a roof that slopes this much, about 1 in 12, without remark."""


@dataclass(frozen=True, kw_only=True)
class ClashCase(Case):
    """One fault: the kind of `obstacle` that the joist runs through, or else the way that it is turned.

    A `canted` joist is rolled, but stands square to supports that slope.
    """

    obstacle: str = ""
    upside_down: bool = False
    canted: bool = False
    distance: float | None = quantity("Distance from the nearer support", "in", None)
    roll: float = quantity("Angle of the web from plumb", "deg", 0.0, least=0, most=90)
    depth: float = quantity("Joist depth", "in", 0.0, least=0)


@rule(
    "joist.clash",
    title="Joist runs through another member, or is not upright",
    clause="Geometry",
    trade="Structural",
    advice="Move the joist or the other member, or end the joist on it with a seat. Stand a turned joist upright.",
)
def clash(case: ClashCase) -> Finding | None:
    """Fails where, between its supports, a joist runs through a girder, a column, a bearing wall or another joist by
    more than the tolerance. It warns for a block or concrete wall that the model says does not bear. Partitions,
    bridging, angles and beams that frame into the joist are no clash. It also fails a joist that is upside down, or
    rolled more than 2 degrees from plumb. One that stands square to sloping supports only warns, beyond 5 degrees."""
    work = Work(case)
    if case.upside_down:
        return finding("fail", "The joist is upside down, so it carries nothing as it is designed to. Turn it over.")
    if not case.obstacle:
        return _rolled(work, case)
    work.take(x="distance")
    where = f"{length(work['x'])} from its nearer support"
    if case.obstacle == "wall":
        text = f"The joist runs through {{other}}, {where}. The model says that this wall does not bear: leave a gap"
        return finding("warning", f"{text} around the joist, so that it can deflect.", work)
    text = f"The joist runs through a {case.obstacle}, {{other}}, {where}."
    if case.obstacle == "bearing wall":
        text += " Built into the wall, it is not the simple span that it is designed as."
    return finding("fail", text, work)


def _rolled(work: Work, case: ClashCase) -> Finding | None:
    if case.roll <= (_MAX_CANT if case.canted else MAX_ROLL):
        return None
    work.take(roll="roll", D="depth")
    text = f"The joist is rolled {amount(case.roll, 'deg')} from plumb"
    if case.canted:
        text += ", square to its sloping supports. Its supplier must design it for the load along the slope."
        return finding("warning", text, work)
    text += f", which puts its bottom chord {length(case.depth * math.sin(math.radians(case.roll)))} off line."
    return finding("fail", text, work, case.roll, MAX_ROLL, "deg")
