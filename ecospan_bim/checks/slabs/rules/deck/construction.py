"""The bare deck under wet concrete (Design Manual 3.6.6 and 3.6.8 to 3.6.12)."""

from .....calc.case import LENGTH_SLACK
from .....calc.findings import Finding
from .....calc.slabs import deck_spans as deck
from .....calc.slabs.deck_spans import MOST_SPANS, DeckCase
from .....calc.slabs.decks import Deck, SlabBuild, decks
from .....calc.workings import Work
from .....units import length
from ....registry import finding, rule, unchecked


def span_condition(case: DeckCase) -> str:
    """The number of spans that the sheet crosses, as a message says it."""
    spans = ("a single span", "two spans", "three spans")[case.continuity - 1]
    if case.spans is None:
        return f"{spans} (assumed)"
    return f"{spans} or more" if case.spans > MOST_SPANS else spans


def _stronger_gauge(case: DeckCase, depth: float) -> str:
    """The advice for a deck that spans too far, under a slab of this tabulated depth."""
    own = case.slab.deck
    for other in (other for other in decks() if other.profile == own.profile and other.gauge < own.gauge):
        if deck.unshored_spans(other)[depth][case.continuity - 1] >= case.clear - LENGTH_SLACK:
            return f"Use {other.name}, or shore it."
    return "Shore it, or shorten the span."


def _tabulated_depths(own: Deck) -> list[float]:
    """The slab depths that the table has for any gauge of this profile, shallowest first."""
    return sorted({depth for other in decks() if other.profile == own.profile for depth in deck.unshored_spans(other)})


def _shorter_sheet_remark(case: DeckCase, limits: tuple[float, ...]) -> str:
    """Says so if a pass rests on the assumed length of the sheets. `limits` are for one, two and three spans."""
    least = min(limits[: case.continuity])
    if case.spans is None and case.clear > least + LENGTH_SLACK:
        return f" A shorter sheet may span as little as {length(least)}."
    return ""


def _shored(work: Work, longest: float, source: str, text: str) -> Finding:
    """The pass for a deck that is declared shored, with the rows of shores that keep it within `longest`."""
    work.given("L1", longest, "in", "Longest span between shores, however the sheet is cut", source)
    rows = work.step("ns", "ceil(Ln / L1) - 1", "", "Rows of shores")
    gap = work.step("Ls", "Ln / (ns + 1)", "in", "Span between shores")
    work.note("The design of the shores is left to the contractor's engineer.")
    text += f" Shoring is declared: it needs {rows:g} {'row' if rows == 1 else 'evenly spaced rows'} in each span."
    return finding("pass", text, work, gap, work["L1"], "in", shore_rows=rows)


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
    listed = _tabulated_depths(slab.deck)
    row = next((d for d in listed if d >= depth - LENGTH_SLACK), listed[-1])
    if row not in table:
        work.disagreement("misprints")
        return unchecked(f"The manual lists no unshored spans for {slab.deck.name} under a {length(row)} slab.", work)
    source = f"Design Manual 3.6, {slab.deck.name} under a {row:g} in slab"
    limit = work.given("Lmax", table[row][case.continuity - 1], "in", "Longest unshored clear span", source)
    within = span <= limit + LENGTH_SLACK
    text = (
        f"{slab.deck.name} spans {length(span)} clear. Over {span_condition(case)} it may span {length(limit)} "
        f"unshored under a {length(row)} slab."
    )
    if depth > row + LENGTH_SLACK and (within or case.shored):
        return unchecked(f"{text} This slab is heavier, and the table ends there.", work)
    if within:
        return finding("pass", text + _shorter_sheet_remark(case, table[row]), work, span, limit, "in")
    if case.shored:
        return _shored(work, min(table[row]), source, text)
    # Under a lighter slab the longest span grows at most in inverse proportion to the weight.
    tabulated = SlabBuild(deck=slab.deck, depth=row).weight
    if depth < listed[0] - LENGTH_SLACK and span <= limit * tabulated / slab.weight:
        return unchecked(f"{text} This slab is lighter than any in the table, and may span further.", work)
    return finding("fail", f"{text} {_stronger_gauge(case, row)}", work, span, limit, "in")
