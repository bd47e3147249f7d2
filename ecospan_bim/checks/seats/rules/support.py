"""Whether what lies under a seat is able to carry it."""

from ....calc.case import LENGTH_SLACK
from ....calc.findings import Finding, Status
from ....calc.seats.standard import SeatCase, Weakness
from ....calc.workings import Work
from ....units import length
from ...registry import finding, rule, unchecked

DEEP_BEAM = 2
"""Span over depth. A wall that is this deep over an opening arches across it, and needs no lintel for the seat."""
SLENDEREST_LINTEL = 16
"""Span over depth. A more slender strip of wall is no lintel. It is ACI 318's usual limit for a simple beam."""

_WEAKNESSES: dict[Weakness, tuple[Status, str]] = {
    "partition": ("fail", "The joist ends on {other}, which is a partition and cannot carry a floor."),
    "called_partition": ("warning", "The joist ends on {other}, which is solid but is called a partition."),
    "thin": ("warning", "The joist ends on {other}, which is as thin as a partition and is not marked load-bearing."),
    "marked": ("warning", "The joist ends on {other}, a light wall that the model marks as not load-bearing."),
    "lining": ("warning", "The joist ends on {other}, for which the model gives only board or glass, and no core."),
    "timber": ("unchecked", "The joist ends on timber, {other}. Have its strength and the seat's fixing designed."),
    "slab": ("unchecked", "The joist ends on a slab, {other}, whose strength is not checked."),
}


@rule(
    "seat.support",
    title="Support cannot carry the joist",
    clause="Design Manual 3.2",
    trade="Structural",
    advice="Carry the joists on a bearing wall, a girder or a lintel. If the wall does bear, mark it load-bearing.",
)
def support(case: SeatCase) -> Finding | None:
    """What lies under a seat must be able to carry it. A light wall fails if it is called a partition, or is both thin
    and marked as not bearing; it warns if it is only one of the last two, or is of board or glass alone. Block or
    concrete warns only if it is called a partition. Timber and slabs are unchecked.
    Over an opening, a solid wall passes with a modelled lintel, or where
    it is at least half as deep as the opening is wide. It fails under 1/16 of that width, and between the two it is
    unchecked. A duct or pipe through the wall is such an opening, and warns between the two.
    Other supports have no check under this rule."""
    found = [finding(*_WEAKNESSES[case.weakness])] if case.weakness else []
    if over := _over_opening(case):
        found.append(over)
    return min(found, key=lambda one: ("fail", "warning", "unchecked", "pass").index(one.status), default=None)


def _over_opening(case: SeatCase) -> Finding | None:
    if case.opening_width is None or case.wall_over_opening is None:
        return None
    work = Work(case)
    work.take(Lo="opening_width", h="wall_over_opening")
    depth = case.wall_over_opening
    where = f"Seat stands on {length(depth)} of wall over an opening {length(case.opening_width)} wide"
    if case.over_service:
        where = f"Seat stands on {length(depth)} of wall over a duct or pipe {length(case.opening_width)} wide"
    if case.lintel:
        work.note("The lintel's own strength is left to the engineer.")
        return finding("pass", f"{where}, and a modelled lintel carries it.", work)
    least = work.step("hmin", f"Lo / {SLENDEREST_LINTEL}", "in", "Least depth of a lintel", "ACI 318 Table 9.3.1.1")
    if depth < least - LENGTH_SLACK:
        text = f"{where}. No lintel is modelled, and one within the wall would need a depth of {length(least)}."
        return finding("fail", text, work, least, depth, "in")
    deep = work.step("hdeep", f"Lo / {DEEP_BEAM}", "in", "Depth at which the wall arches over the opening")
    if depth < deep - LENGTH_SLACK:
        text = f"{where}. It needs a lintel or header, and none is modelled."
        return finding("warning", text, work, deep, depth, "in") if case.over_service else unchecked(text, work)
    return finding("pass", f"{where}, which is deep enough to span it.", work, deep, depth, "in")
