"""The deck and its slab once the concrete has cured (Design Manual 3.6.2 and 3.6.7 to 3.6.12)."""

from typing import NamedTuple

from .....calc.case import LENGTH_SLACK
from .....calc.concrete import LEAST_NORMAL_WEIGHT, STRENGTH_SLACK
from .....calc.findings import Finding, Status
from .....calc.slabs import deck_spans as deck
from .....calc.slabs.deck_spans import MOST_SPANS, TABLE_FC, TABLE_PCF, DeckCase
from .....calc.slabs.decks import SlabBuild
from .....calc.slabs.mesh import mesh_load, mesh_row
from .....calc.workings import Work
from .....units import amount, length
from ....registry import finding, rule, unchecked
from .construction import span_condition

_MESH = "Design Manual Tables 3-4 and 3-5"
_COMPOSITE = "Design Manual Tables 3-13 to 3-19"


class _Carrier(NamedTuple):
    """What carries the load, the deck or the slab, with its demand and capacity in psf. `load` names that load."""

    demand: float
    capacity: float
    name: str
    load: str

    @property
    def ratio(self) -> float:
        return self.demand / self.capacity

    @property
    def text(self) -> str:
        return f"{self.name} allows {amount(self.capacity, 'psf')} {self.load} and has {amount(self.demand, 'psf')}"


def _finding(status: Status, case: DeckCase, work: Work, carrier: _Carrier, more: str = "") -> Finding:
    text = f"At {length(case.clear)} clear, {carrier.text}. {more}".strip()
    return finding(status, text, work, carrier.demand, carrier.capacity, "psf")


def _work_with_loads(case: DeckCase) -> Work:
    work = Work(case)
    deck.clear_span(work, case)
    work.take(wcd="composite_dead", wL="live")
    deck.slab_weight(work, case.slab)
    return work


def _bare_deck(work: Work, case: DeckCase) -> _Carrier:
    """The deck with no help from the concrete, by whichever of stress and deflection governs."""
    total = work.step("w", "ws + wcd + wL", "psf", "Total load")
    by_stress, by_deflection = deck.uniform_load(work, case.slab.deck, case.continuity)
    name = f"{case.slab.deck.name} deck alone over {span_condition(case)}"
    limits = _Carrier(total, by_stress, name, "in all"), _Carrier(case.live, by_deflection, name, "live at L/240")
    return max(limits, key=lambda carrier: carrier.ratio)


def _untabulated_concrete(slab: SlabBuild) -> str:
    """Why the slab tables do not cover this concrete. Empty if they do."""
    if slab.unit_weight < LEAST_NORMAL_WEIGHT:
        return "The slab tables do not cover lightweight concrete."
    if slab.fc < TABLE_FC - STRENGTH_SLACK:
        return f"The slab tables do not cover concrete under {amount(TABLE_FC, 'ksi')}."
    return ""


def _add_cured_load(work: Work, case: DeckCase) -> None:
    """wsup: the load on a slab that spans by its mesh."""
    if "wsup" not in work:
        work.step("wsup", "ws + wcd + wL" if case.shored else "wcd + wL", "psf", "Load on the cured slab")
    if case.shored:
        work.note("Once the shores are out, the slab carries its own weight too.")
    else:
        work.note("The mesh tables leave the slab's own weight on the deck, which must last as long as the floor.")


def _meshed_slab(work: Work, case: DeckCase, draped: bool) -> _Carrier | str:
    """The slab as reinforced concrete, or why it cannot be counted on."""
    if case.mesh is None:
        return "No mesh is declared that would let the slab carry the load."
    if case.continuity < MOST_SPANS:
        return "The mesh tables cover three spans only."
    if reason := _untabulated_concrete(case.slab):
        return reason
    row = mesh_row(case.slab, case.mesh)
    if row is None:
        return f"The mesh tables list no slab as light as {length(case.slab.depth)} with {case.mesh.name}."
    allowed = mesh_load(row, case.clear, draped)
    if allowed is None:
        return f"The mesh table ends at {length(row.longest)}."
    _add_cured_load(work, case)
    work.note("Away from a tabulated span, the mesh table's load is scaled by the square of the span.")
    lie, symbol = ("draped", "wmd") if draped and row.draped else ("flat", "wm")
    label = f"Load allowed with {lie} mesh"
    work.given(symbol, allowed, "psf", label, f"{_MESH}, {row.depth:g} in, {row.mesh.name}")
    return _Carrier(
        work["wsup"], allowed, f"the slab with {lie} {case.mesh.name} over {span_condition(case)}", "superimposed"
    )


def _composite_slab(work: Work, case: DeckCase) -> _Carrier | str:
    """The deck and its concrete acting together, or why the table does not decide."""
    slab = case.slab
    if reason := _untabulated_concrete(slab):
        return reason
    cells = deck.composite_cells(slab.deck)
    cell = deck.composite_load(slab, case.clear, case.shored)
    if cell is None:
        depths = f"{length(cells[0].depth)} to {length(cells[-1].depth)}"
        return f"The composite table for {slab.deck.name} covers slabs of {depths}, not {length(slab.depth)}."
    excess = ""
    if slab.unit_weight > TABLE_PCF:
        work.given("wt", TABLE_PCF, "pcf", "Unit weight of the tables' concrete", _COMPOSITE)
        excess = " + (h - hv) * (wc - wt)"
    demand = work.step("wsup", "wcd + wL" + excess, "psf", "Superimposed load")
    if case.shored:
        work.note("Where the table's load is for an unshored span, the slab's weight is taken off it.")
    if cell.load <= 0:
        return "The composite table does not cover this slab when it is shored."
    source = f"{_COMPOSITE}, {cell.depth:g} in slab at {cell.span:g} in"
    work.given("wcs", cell.load, "psf", "Load allowed on the composite slab", source)
    if case.clear > cells[-1].span + LENGTH_SLACK and demand <= cell.load:
        return f"The composite table for {slab.deck.name} ends at {length(cells[-1].span)}."
    if case.clear < cells[0].span - LENGTH_SLACK and demand > cell.load:
        return f"The composite table for {slab.deck.name} starts at {length(cells[0].span)}, and allows less there."
    return _Carrier(demand, cell.load, f"the {length(slab.depth)} composite slab on {slab.deck.name}", "superimposed")


def _bare_or_unchecked(case: DeckCase, work: Work, bare: _Carrier, reason: str) -> Finding:
    """Where the slab's strength is not known, for `reason`: a pass if the deck alone will do."""
    if bare.ratio <= 1:
        work.note(reason)
        return _finding("pass", case, work, bare)
    return unchecked(f"{reason} At {length(case.clear)} clear, {bare.text}, so the slab needs its own design.", work)


def _draping_advice(work: Work, case: DeckCase) -> str:
    """Says so if the slab's flat mesh would carry the load once draped. Otherwise empty."""
    if case.mesh is None or case.mesh.draped or case.slab.deck.composite:
        return ""
    draped = _meshed_slab(work, case, draped=True)
    if isinstance(draped, str) or draped.ratio > 1:
        return ""
    return f"Specify that the mesh is draped: the slab then allows {amount(draped.capacity, 'psf')}."


@rule(
    "deck.load",
    title="Deck and slab are overloaded",
    clause="Design Manual 3.6.2 and 3.6.7",
    trade="Structural",
    advice="Use a heavier gauge, bring the supports closer, or specify the slab's mesh.",
    loading=True,
)
def load(case: DeckCase) -> Finding | None:
    """Either the deck or the slab must carry the floor between supports. The deck alone takes the total load by
    stress and the live load at L/240. The slab takes the superimposed load over three spans, where mesh is declared
    that is at least as heavy as tabulated; it warns if that mesh must be draped and is not declared so. On
    composite deck the composite table takes the mesh table's place, and a corridor of it has its own rule."""
    composite = case.slab.deck.composite
    if case.corridor and composite:
        return None
    work = _work_with_loads(case)
    bare = _bare_deck(work, case)
    draped = case.mesh is not None and case.mesh.draped
    slab = _composite_slab(work, case) if composite else _meshed_slab(work, case, draped)
    if isinstance(slab, str):
        if composite or bare.ratio <= 1:
            return _bare_or_unchecked(case, work, bare, slab)
        return _finding("fail", case, work, bare, slab)
    best, other = sorted((bare, slab), key=lambda carrier: carrier.ratio)
    if best.ratio <= 1:
        return _finding("pass", case, work, best)
    if advice := _draping_advice(work, case):
        return _finding("warning", case, work, best, advice)
    return _finding("fail", case, work, best, f"Likewise, {other.text}.")


@rule(
    "deck.corridor",
    title="Corridor slab is overloaded",
    clause="Design Manual 3.6.8 to 3.6.12",
    trade="Structural",
    advice="Use a heavier or deeper composite deck, or a deeper slab.",
    loading=True,
)
def corridor(case: DeckCase) -> Finding | None:
    """Composite deck that spans from wall to wall must carry the composite dead and live loads together within its
    tabulated superimposed load. The next longer span counts, and the weaker of two slab depths. A span under the
    first column takes that column's load, or the bare deck's if that is more. Otherwise, outside the table it
    passes only if the deck would carry everything alone."""
    if not (case.corridor and case.slab.deck.composite):
        return None
    work = _work_with_loads(case)
    slab = _composite_slab(work, case)
    if isinstance(slab, str):
        return _bare_or_unchecked(case, work, _bare_deck(work, case), slab)
    if case.clear < deck.composite_cells(case.slab.deck)[0].span - LENGTH_SLACK:
        slab = min(slab, _bare_deck(work, case), key=lambda carrier: carrier.ratio)
    work.note("The table's usual mesh against shrinkage and temperature is 6x6-W2.1xW2.1.")
    return _finding("pass" if slab.ratio <= 1 else "fail", case, work, slab)
