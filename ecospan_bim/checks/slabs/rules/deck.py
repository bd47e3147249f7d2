"""Steel deck, before and after its concrete cures (Design Manual 3.6)."""

from dataclasses import dataclass
from typing import NamedTuple

from ....calc.case import LENGTH_SLACK, Case
from ....calc.findings import Finding, Status
from ....calc.slabs import deck_spans as deck
from ....calc.slabs.deck_spans import LEAST_BEARING, TABLE_PCF, DeckBearingCase, DeckCase
from ....calc.slabs.decks import SlabBuild, decks
from ....calc.slabs.mesh import mesh_load, mesh_row
from ....calc.workings import Work
from ....units import amount, length
from ...registry import finding, rule, unchecked

_NORMAL_WEIGHT = 135.0
_TABLE_FC = 3.0
_FC_SLACK = 0.005
_MESH = "Design Manual Tables 3-4 and 3-5"
_COMPOSITE = "Design Manual Tables 3-13 to 3-19"


class _Path(NamedTuple):
    """One way of carrying the load, in psf."""

    demand: float
    capacity: float
    carrier: str
    load: str

    @property
    def ratio(self) -> float:
        return self.demand / self.capacity

    @property
    def text(self) -> str:
        return f"{self.carrier} allows {amount(self.capacity, 'psf')} {self.load} and has {amount(self.demand, 'psf')}"


def _condition(case: DeckCase) -> str:
    spans = ("a single span", "two spans", "three spans")[case.continuity - 1]
    return spans + (" (assumed)" if case.spans is None else " or more" if case.spans > 3 else "")


def _verdict(status: Status, case: DeckCase, work: Work, path: _Path, more: str = "") -> Finding:
    text = f"At {length(case.clear)} clear, {path.text}. {more}".strip()
    return finding(status, text, work, path.demand, path.capacity, "psf")


def _stronger_gauge(case: DeckCase, depth: float) -> str:
    own = case.slab.deck
    for other in (other for other in decks() if other.profile == own.profile and other.gauge < own.gauge):
        if deck.unshored_spans(other)[depth][case.continuity - 1] >= case.clear - LENGTH_SLACK:
            return f"Use {other.name}, or shore it."
    return "Shore it, or shorten the span."


@rule(
    "deck.unshored-span",
    title="Deck spans too far for wet concrete",
    clause="Design Manual 3.6.6 and 3.6.8 to 3.6.12",
    trade="Structural",
    advice="Use a heavier gauge or longer sheets, bring the supports closer, or shore the deck for the pour.",
    loading=True,
)
def unshored_span(case: DeckCase) -> Finding:
    """The bare deck carries the wet concrete and the crew. Its clear span must be within the tabulated one for the
    number of spans that a sheet crosses: where that is not known, three on joists and one in a corridor. Between
    slab depths the deeper counts, and concrete of another unit weight counts as the depth that weighs the same.
    Where shoring is declared, reports the rows of shores that are needed."""
    work, slab = Work(case), case.slab
    span, depth = deck.clear_span(work, case), deck.table_depth(work, slab)
    table = deck.unshored_spans(slab.deck)
    listed = sorted({d for other in decks() if other.profile == slab.deck.profile for d in deck.unshored_spans(other)})
    row = next((d for d in listed if d >= depth - LENGTH_SLACK), listed[-1])
    if row not in table:
        work.disagreement("misprints")
        return unchecked(f"The manual lists no unshored spans for {slab.deck.name} under a {length(row)} slab.", work)
    source = f"Design Manual 3.6, {slab.deck.name} under a {row:g} in slab"
    limit = work.given("Lmax", table[row][case.continuity - 1], "in", "Longest unshored clear span", source)
    within = span <= limit + LENGTH_SLACK
    text = (
        f"{slab.deck.name} spans {length(span)} clear. Over {_condition(case)} it may span {length(limit)} "
        f"unshored under a {length(row)} slab."
    )
    if depth > row + LENGTH_SLACK and (within or case.shored):
        return unchecked(f"{text} This slab is heavier, and the table ends there.", work)
    if within:
        if case.spans is None and span > (short := min(table[row][: case.continuity])) + LENGTH_SLACK:
            text += f" A shorter sheet may span as little as {length(short)}."
        return finding("pass", text, work, span, limit, "in")
    if case.shored:
        work.given("L1", min(table[row]), "in", "Longest span between shores, however the sheet is cut", source)
        rows = work.step("ns", "ceil(Ln / L1) - 1", "", "Rows of shores")
        gap = work.step("Ls", "Ln / (ns + 1)", "in", "Span between shores")
        work.note("The design of the shores is left to the contractor's engineer.")
        text += f" Shoring is declared: it needs {rows:g} {'row' if rows == 1 else 'evenly spaced rows'} in each span."
        return finding("pass", text, work, gap, work["L1"], "in", shore_rows=rows)
    # No limit on the span grows faster than the slab's weight falls.
    tabulated = SlabBuild(deck=slab.deck, depth=row).weight
    if depth < listed[0] - LENGTH_SLACK and span <= limit * tabulated / slab.weight:
        return unchecked(f"{text} This slab is lighter than any in the table, and may span further.", work)
    return finding("fail", f"{text} {_stronger_gauge(case, row)}", work, span, limit, "in")


def _start(case: DeckCase) -> Work:
    work = Work(case)
    deck.clear_span(work, case)
    work.take(wcd="composite_dead", wL="live")
    deck.slab_weight(work, case.slab)
    return work


def _bare_deck(work: Work, case: DeckCase) -> _Path:
    total = work.step("w", "ws + wcd + wL", "psf", "Total load")
    by_stress, by_deflection = deck.uniform_load(work, case.slab.deck, case.continuity)
    carrier = f"{case.slab.deck.name} deck alone over {_condition(case)}"
    paths = _Path(total, by_stress, carrier, "in all"), _Path(case.live, by_deflection, carrier, "live at L/240")
    return max(paths, key=lambda path: path.ratio)


def _untabulated_concrete(slab: SlabBuild) -> str:
    if slab.unit_weight < _NORMAL_WEIGHT:
        return "The slab tables do not cover lightweight concrete."
    if slab.fc < _TABLE_FC - _FC_SLACK:
        return f"The slab tables do not cover concrete under {amount(_TABLE_FC, 'ksi')}."
    return ""


def _meshed_slab(work: Work, case: DeckCase, draped: bool) -> _Path | str:
    """The slab as reinforced concrete, or why it cannot be counted on."""
    if case.mesh is None:
        return "No mesh is declared that would let the slab carry the load."
    if case.continuity < 3:
        return "The mesh tables cover three spans only."
    if reason := _untabulated_concrete(case.slab):
        return reason
    if (row := mesh_row(case.slab, case.mesh)) is None:
        return f"The mesh tables list no slab as light as {length(case.slab.depth)} with {case.mesh.name}."
    if (allowed := mesh_load(row, case.clear, draped)) is None:
        return f"The mesh table ends at {length(row.longest)}."
    if "wsup" not in work:
        work.step("wsup", "ws + wcd + wL" if case.shored else "wcd + wL", "psf", "Load on the cured slab")
    if case.shored:
        work.note("Once the shores are out, the slab carries its own weight too.")
    else:
        work.note("The mesh tables leave the slab's own weight on the deck, which must last as long as the floor.")
    work.note("Away from a tabulated span, the mesh table's load is scaled by the square of the span.")
    lie = "draped" if draped and row.draped else "flat"
    label = f"Load allowed with {lie} mesh"
    work.given("wmd" if lie == "draped" else "wm", allowed, "psf", label, f"{_MESH}, {row.depth:g} in, {row.mesh.name}")
    return _Path(work["wsup"], allowed, f"the slab with {lie} {case.mesh.name} over {_condition(case)}", "superimposed")


def _composite_slab(work: Work, case: DeckCase) -> _Path | str:
    """The deck and its concrete acting together, or why the table does not decide."""
    slab = case.slab
    if reason := _untabulated_concrete(slab):
        return reason
    cells = deck.composite_cells(slab.deck)
    if (cell := deck.composite_load(slab, case.clear, case.shored)) is None:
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
    return _Path(demand, cell.load, f"the {length(slab.depth)} composite slab on {slab.deck.name}", "superimposed")


def _bare_or_unchecked(case: DeckCase, work: Work, bare: _Path, reason: str) -> Finding:
    if bare.ratio <= 1:
        work.note(reason)
        return _verdict("pass", case, work, bare)
    return unchecked(f"{reason} At {length(case.clear)} clear, {bare.text}, so the slab needs its own design.", work)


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
    work = _start(case)
    bare = _bare_deck(work, case)
    slab = _composite_slab(work, case) if composite else _meshed_slab(work, case, bool(case.mesh and case.mesh.draped))
    if isinstance(slab, str):
        if composite or bare.ratio <= 1:
            return _bare_or_unchecked(case, work, bare, slab)
        return _verdict("fail", case, work, bare, slab)
    best, other = sorted((bare, slab), key=lambda path: path.ratio)
    if best.ratio <= 1:
        return _verdict("pass", case, work, best)
    if case.mesh and not case.mesh.draped and not composite:
        draped = _meshed_slab(work, case, True)
        if isinstance(draped, _Path) and draped.ratio <= 1:
            more = f"Specify that the mesh is draped: the slab then allows {amount(draped.capacity, 'psf')}."
            return _verdict("warning", case, work, best, more)
    return _verdict("fail", case, work, best, f"Likewise, {other.text}.")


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
    work = _start(case)
    slab = _composite_slab(work, case)
    if isinstance(slab, str):
        return _bare_or_unchecked(case, work, _bare_deck(work, case), slab)
    if case.clear < deck.composite_cells(case.slab.deck)[0].span - LENGTH_SLACK:
        slab = min(slab, _bare_deck(work, case), key=lambda path: path.ratio)
    work.note("The table's usual mesh against shrinkage and temperature is 6x6-W2.1xW2.1.")
    return _verdict("pass" if slab.ratio <= 1 else "fail", case, work, slab)


@rule(
    "deck.bearing",
    title="Deck bearing is too short",
    clause="Design Manual 2.9 and 7.0",
    trade="Structural",
    advice="Extend the deck over its support, or carry its edge on a closure or an angle.",
)
def bearing(case: DeckBearingCase) -> Finding:
    """Modelled deck must bear 1 1/2 in on its support. The leg of a closure that carries it counts."""
    if case.bearing is None:
        return unchecked("The deck's edge at {other} is not modelled, so its bearing is not known.")
    work = Work(case)
    work.take(Lo="bearing", Lz="closure_leg")
    bears = work.step("Lb", "max(Lo + Lz, 0)", "in", "Bearing")
    work.given("Lmin", LEAST_BEARING, "in", "Least bearing", "Design Manual 7.0")
    closure = " and its closure" if case.closure_leg else ""
    text = f"Deck bears {length(bears)} on {{other}}{closure}; it needs {length(LEAST_BEARING)}."
    if bears >= LEAST_BEARING - LENGTH_SLACK:
        return finding("pass", text, work, LEAST_BEARING, bears, "in")
    short = work.step("dL", "Lmin - Lo - Lz", "in", "Shortfall")
    return finding("fail", f"{text} Extend it by {length(short)}.", work, LEAST_BEARING, bears, "in")


@dataclass(frozen=True, kw_only=True)
class UnspannedCase(Case):
    reason: str


@rule(
    "deck.support",
    title="Deck has no span to check",
    clause="Design Manual 3.6",
    trade="Structural",
    advice="Model the joists, walls or girders that carry this part of the slab.",
)
def support(case: UnspannedCase) -> Finding:
    """A part of an Ecospan floor that lies between no two supports is unchecked, with its rough area."""
    return unchecked(case.reason)
