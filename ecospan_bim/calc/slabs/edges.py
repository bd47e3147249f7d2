"""Pour stops and Z-closures (Design Manual 3.7)."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cache

from ...errors import InvalidValueError
from ..case import LENGTH_SLACK, Case, quantity
from ..tables import read_table
from ..workings import Work
from .decks import SlabBuild

POUR_STOPS = "Design Manual Table 3-21"
CLOSURES = "Design Manual Table 3-22"
_EXAMPLE = "Design Manual 3.7.4"
_WET_CONCRETE = 150
"""Pcf. The least unit weight that is taken for wet, reinforced concrete on a closure (3.7.4)."""
_WORKER = 250
"""Plf. A worker who stands on one foot of a closure (3.7.4)."""
_LOAD_SLACK = 1e-6
"""Plf. A load this little over a column's heading differs from it only by floating-point error."""

GaugeTable = dict[float, dict[float, int]]


@dataclass(frozen=True, kw_only=True)
class _SheetCase(Case):
    """Without a `gauge`, the rule chooses one. A higher gauge is a lighter sheet."""

    gauge: int | None = quantity("Gauge provided", "", None, least=1, most=30)

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.gauge is not None and self.gauge % 1:
            raise InvalidValueError(f"gauge must be a whole number, not {self.gauge}")


@dataclass(frozen=True, kw_only=True)
class PourStopCase(_SheetCase):
    """`overhang` is negative where the slab stops short of the support's outer edge."""

    depth: float = quantity("From the support's top to the slab's", "in", above=0)
    overhang: float = quantity("Overhang beyond the support", "in", 0.0)


@dataclass(frozen=True, kw_only=True)
class ClosureCase(_SheetCase):
    """A Z-closure holds up the deck's edge over a support that runs beside the joists."""

    depth: float = quantity("From the support's top to the deck's underside", "in", above=0)
    deck_span: float | None = quantity("Span of the deck onto the closure", "in", None, above=0)
    slab: SlabBuild = field(default_factory=SlabBuild)


@cache
def _table(name: str) -> GaugeTable:
    """Gauges by depth, and then by the number that ends each column's heading."""
    table = {}
    for row in read_table(name):
        (_, depth), *cells = row.items()
        table[float(depth)] = {float(heading.rpartition("_")[2]): int(gauge) for heading, gauge in cells}
    return table


def pour_stops() -> GaugeTable:
    """By depth and overhang."""
    return _table("pour_stop_gauge.csv")


def closures() -> GaugeTable:
    """By depth and load in plf."""
    return _table("z_closure_gauge.csv")


def _next_up(headings: Iterable[float], value: float, slack: float = LENGTH_SLACK) -> float | None:
    return min((heading for heading in headings if value <= heading + slack), default=None)


def _row(work: Work, table: GaugeTable, depth: float, source: str) -> dict[float, int]:
    """The gauges of the next tabulated depth, by column. Empty beyond the table."""
    heading = _next_up(table, depth)
    if heading is None:
        return {}
    work.given("ht", heading, "in", "Next tabulated depth", source)
    return table[heading]


def pour_stop_gauge(work: Work, depth: float, overhang: float) -> int | None:
    """The lightest gauge, from the next row and column up. None beyond the table."""
    row = _row(work, pour_stops(), depth, POUR_STOPS)
    column = _next_up(row, overhang)
    if column is None:
        return None
    work.given("at", column, "in", "Next tabulated overhang", POUR_STOPS)
    work.given("gareq", row[column], "", "Lightest gauge", POUR_STOPS)
    return row[column]


def closure_gauge(work: Work, depth: float, load: float) -> int | None:
    """The lightest gauge for a load in plf, from the next row and column up. None beyond the table."""
    row = _row(work, closures(), depth, CLOSURES)
    column = _next_up(row, load, _LOAD_SLACK)
    if column is None:
        return None
    work.given("wt", column, "plf", "Next tabulated load", CLOSURES)
    work.given("gareq", row[column], "", "Lightest gauge", CLOSURES)
    return row[column]


def closure_capacity(depth: float, gauge: int) -> float | None:
    """The greatest tabulated load in plf for which a gauge will do, if there is one."""
    row = _row(Work(), closures(), depth, CLOSURES)
    return max((load for load, needed in row.items() if gauge <= needed), default=None)


def closure_load(work: Work, case: ClosureCase) -> float:
    """A worker and half a span of wet concrete, in plf."""
    work.take(Ld="deck_span")
    work.given("ts", case.slab.depth, "in", "Total slab depth", field="slab.depth")
    work.given("tv", case.slab.deck.void, "in", "Depth that the deck's ribs displace", "Design Manual Table 3-20")
    work.step("teq", "ts - tv", "in", "Equivalent solid thickness", "Design Manual Table 3-20")
    work.given(
        "wc", max(_WET_CONCRETE, case.slab.unit_weight), "pcf", "Unit weight of wet, reinforced concrete", _EXAMPLE
    )
    work.given("ww", _WORKER, "plf", "A worker's weight, on one foot of the closure", _EXAMPLE)
    return work.step("w", "ww + teq * wc * Ld / 2", "plf", "Load on the closure", _EXAMPLE)
