"""What a deck spans while the concrete is wet, and what it carries afterwards (Design Manual 3.6)."""

from dataclasses import dataclass, field
from functools import cache
from typing import NamedTuple

from ...errors import InvalidValueError
from ...units import show
from ..case import LENGTH_SLACK, Case, quantity
from ..sections.cold_formed import E
from ..tables import read_table
from ..workings import Work
from .decks import Deck, SlabBuild
from .mesh import Mesh

LEAST_BEARING = 1.5
"""Inches. The deck's least bearing on its support (Design Manual 7.0)."""
TABLE_PCF = 145.0
"""Pcf. The unit weight of the concrete in the span tables."""
TABLE_FC = 3.0
"""Ksi. The strength of the concrete in the mesh and composite tables."""
MOST_SPANS = 3
"""The tables end at three spans, and a longer sheet counts as three."""

_UNIFORM = "Design Manual 3.6.7"
# By number of spans, the coefficients of sagging moment, hogging moment, shear and deflection.
_COEFFICIENTS = {1: (1 / 8, 0.0, 0.5, 5 / 384), 2: (9 / 128, 1 / 8, 0.625, 0.0054), 3: (0.08, 0.1, 0.6, 0.0069)}


@dataclass(frozen=True, kw_only=True)
class DeckCase(Case):
    """One span of deck. A `corridor` runs from wall to wall without joists.

    `spans` is how many the sheet crosses. Where it is None, a corridor has one and any other deck three.
    Where `clear_span` is None, the whole span counts as clear.
    """

    slab: SlabBuild = field(default_factory=SlabBuild)
    span: float = quantity("Span between the supports' centres", "in", least=0.01, most=12_000)
    clear_span: float | None = quantity("Clear span", "in", None, least=0.01)
    spans: int | None = quantity("Spans that the sheet crosses", "", None, least=1)
    composite_dead: float = quantity("Composite dead load", "psf", 15.0, least=0)
    live: float = quantity("Live load", "psf", 55.0, least=0)
    mesh: Mesh | None = None
    corridor: bool = False
    shored: bool = False

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.spans is not None and self.spans % 1:
            raise InvalidValueError(f"spans must be a whole number, not {self.spans}")
        if self.clear > self.span + LENGTH_SLACK:
            raise InvalidValueError(
                f"clear_span must be at most the span of {show(self.span, 'in')}, not {show(self.clear, 'in')}"
            )

    @property
    def clear(self) -> float:
        """The clear span, or the whole span where that is not known."""
        return self.span if self.clear_span is None else self.clear_span

    @property
    def continuity(self) -> int:
        """The tables' column: one, two or three spans."""
        if self.spans is None:
            return 1 if self.corridor else MOST_SPANS
        return min(int(self.spans), MOST_SPANS)


@dataclass(frozen=True, kw_only=True)
class DeckBearingCase(Case):
    """One edge of a modelled deck. `bearing` is negative where the deck stops short of its support's face.

    `closure_leg` is how far a closure's leg reaches out from that face to carry the deck.
    """

    bearing: float | None = quantity("Deck's overlap with its support", "in", None, least=-1e3)
    closure_leg: float = quantity("Closure's leg under the deck", "in", 0.0, least=0)


def clear_span(work: Work, case: DeckCase) -> float:
    """Ln, with what is assumed about it and about the sheet's length."""
    work.take(Ln="span" if case.clear_span is None else "clear_span")
    if case.clear_span is None:
        work.note("The supports' widths are not known, so the span between their centres counts as clear.")
    if case.spans is None:
        crossed = "one span" if case.corridor else "three spans"
        work.note(f"The sheets' lengths are not known. Each is assumed to cross {crossed}.")
    return case.clear


def slab_weight(work: Work, slab: SlabBuild) -> float:
    """ws: the concrete and the deck."""
    if "ws" in work:
        return work["ws"]
    work.given("h", slab.depth, "in", "Total slab depth", field="slab.depth")
    work.given("wc", slab.unit_weight, "pcf", "Unit weight of concrete", field="slab.unit_weight")
    work.given("hv", slab.deck.void, "in", "Depth that the ribs displace", "Design Manual Table 3-20")
    work.given("wd", slab.deck.weight, "psf", f"Weight of {slab.deck.name} deck", "Design Manual 3.6")
    return work.step("ws", "(h - hv) * wc + wd", "psf", "Weight of concrete and deck", "Design Manual 3.6.13")


@cache
def unshored_spans(deck: Deck) -> dict[float, tuple[float, ...]]:
    """By slab depth, shallowest first, the longest clear span of a sheet over one, two and three spans."""
    columns = ("one_span_in", "two_span_in", "three_span_in")
    return {
        float(row["total_depth_in"]): tuple(float(row[column]) for column in columns)
        for row in read_table("deck_unshored_spans.csv")
        if row["deck"] == deck.name
    }


def table_depth(work: Work, slab: SlabBuild) -> float:
    """The depth of a slab of the tables' concrete that weighs as much as this one."""
    slab_weight(work, slab)
    if slab.unit_weight == TABLE_PCF:
        return slab.depth
    work.given("wt", TABLE_PCF, "pcf", "Unit weight of the tables' concrete", "Design Manual 3.6.6")
    return work.step("he", "hv + (h - hv) * wc / wt", "in", "Tabulated depth of the same weight")


def uniform_load(work: Work, deck: Deck, spans: int) -> tuple[float, float]:
    """What the bare deck carries over Ln, in psf: the total load by stress, and the live load by deflection."""
    sagging, hogging, shear, deflection = _COEFFICIENTS[spans]
    source = f"Design Manual 3.6, {deck.name}"
    work.given("Fy", deck.fy, "ksi", "Yield stress of the deck", source)
    work.given("Sp", deck.modulus_positive, "in3/ft", "Section modulus, sagging", source)
    work.given("Ip", deck.inertia_positive, "in4/ft", "Moment of inertia, sagging", source)
    work.given("Va", deck.shear, "plf", "Allowable shear", source)
    work.given("E", E, "ksi", "Modulus of the deck's steel", "AISI S100")
    work.given("Cp", sagging, "", "Coefficient of sagging moment", _UNIFORM)
    work.given("Cv", shear, "", "Coefficient of shear", _UNIFORM)
    work.given("Cd", deflection, "", "Coefficient of deflection", _UNIFORM)
    work.step("Fb", "Fy / 1.67", "ksi", "Allowable bending stress", _UNIFORM)
    work.step("wp", "Fb * Sp / (Cp * Ln**2)", "psf", "Load allowed by bending in the span", _UNIFORM)
    if spans == 1:
        support, inertia = "Va / (Cv * Ln)", "Ip"
    else:
        work.given("Sn", deck.modulus_negative, "in3/ft", "Section modulus, hogging", source)
        work.given("In", deck.inertia_negative, "in4/ft", "Moment of inertia, hogging", source)
        work.given("Cn", hogging, "", "Coefficient of hogging moment", _UNIFORM)
        support, inertia = "1 / sqrt((Cn * Ln**2 / (Fb * Sn))**2 + (Cv * Ln / Va)**2)", "(Ip + In) / 2"
    work.step("wn", support, "psf", "Load allowed at a support", _UNIFORM)
    return (
        work.step("wa", "min(wp, wn)", "psf", "Total load allowed on the deck", _UNIFORM),
        work.step("wD", f"E * {inertia} / (240 * Cd * Ln**3)", "psf", "Live load that deflects it L/240", _UNIFORM),
    )


class CompositeCell(NamedTuple):
    """A superimposed load in psf, with the slab depth and the clear span at which it is listed."""

    load: float
    depth: float
    span: float


@cache
def composite_cells(deck: Deck) -> tuple[CompositeCell, ...]:
    """A composite deck's single-span loads, by depth and then by span."""
    return tuple(
        CompositeCell(float(row["superimposed_psf"]), float(row["total_depth_in"]), float(row["clear_span_in"]))
        for row in read_table("deck_corridor_live_load.csv")
        if row["deck"] == deck.name
    )


def _after_shoring(cell: CompositeCell, slab: SlabBuild) -> CompositeCell:
    """A cell within the unshored span has the bare deck carry the concrete. Shores hand that weight to the slab."""
    limits = unshored_spans(slab.deck).get(cell.depth)
    if limits and cell.span > limits[0]:
        return cell
    return cell._replace(load=cell.load - slab.weight)


def _depths_around(cells: tuple[CompositeCell, ...], depth: float) -> tuple[float, float] | None:
    """The tabulated depths next below and next above a slab's. None outside the table."""
    below = [cell.depth for cell in cells if cell.depth <= depth + LENGTH_SLACK]
    above = [cell.depth for cell in cells if cell.depth >= depth - LENGTH_SLACK]
    return (below[-1], above[0]) if below and above else None


def composite_load(slab: SlabBuild, span: float, shored: bool = False) -> CompositeCell | None:
    """The cell that governs, or None for a depth outside the table. Beyond the last column it is that column's.

    The loads drop by a step where a span first needs shores, so that a deeper slab can list less. Hence nothing is
    interpolated: the next longer span counts, in the weaker of the rows on either side.
    """
    cells = composite_cells(slab.deck)
    depths = _depths_around(cells, slab.depth)
    if depths is None:
        return None
    least = min(span - LENGTH_SLACK, cells[-1].span)
    longer = [_after_shoring(cell, slab) if shored else cell for cell in cells if cell.span >= least]
    return min(max((cell for cell in longer if cell.depth == depth), key=lambda cell: cell.load) for depth in depths)
