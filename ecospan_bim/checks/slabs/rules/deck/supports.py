"""The deck's bearing on its supports, and deck that has none."""

from dataclasses import dataclass

from .....calc.case import LENGTH_SLACK, Case
from .....calc.findings import Finding
from .....calc.slabs.deck_spans import LEAST_BEARING, DeckBearingCase
from .....calc.workings import Work
from .....units import length
from ....registry import finding, rule, unchecked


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
    """A part of a slab for which no span was found."""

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
