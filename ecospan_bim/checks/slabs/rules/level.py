"""The level of a slab against the joists that it must act with (Design Manual 2.3 and 3.5)."""

from dataclasses import dataclass

from ....calc.case import LENGTH_SLACK, Case, quantity
from ....calc.findings import Finding
from ....calc.slabs.section import LEAST_TOPPING
from ....calc.workings import Work
from ....units import length
from ...registry import finding, rule

SLAB_TOLERANCE = 0.5
"""Inches. A slab may be drawn this far off its joists' tops, as camber and levelling move it as much."""


@dataclass(frozen=True, kw_only=True)
class SlabLevelCase(Case):
    gap: float = quantity("Height of the deck over the top chord", "in")
    cover: float = quantity("Height of the slab's top over the top chord", "in")
    deck_depth: float = quantity("Depth of the deck", "in", above=0)


@rule(
    "slab.level",
    title="Slab does not sit on its joists",
    clause="Design Manual 2.3, 3.5",
    trade="Structural",
    advice="Set the slab's underside on the top chords, or correct the level of the joists.",
)
def level(case: SlabLevelCase) -> Finding:
    """The deck is screwed to the top chord, so the slab must lie on it. A slab that floats more than 1/2 in over a
    joist fails. One that is sunk by more fails if it leaves under 2 in of concrete above the deck, and otherwise warns.
    The joist's composite checks are then unchecked. A slab that lies right has no check."""
    work = Work(case)
    work.take(e="gap", h="cover", hd="deck_depth")
    if case.gap > 0:
        text = f"The slab floats {length(case.gap)} over the joist {{other}}, and cannot act with it."
        return finding("fail", text, work, case.gap, SLAB_TOLERANCE, "in")
    needed = work.given(
        "hmin", case.deck_depth + LEAST_TOPPING, "in", "Least depth of deck and concrete", "Design Manual 2.3"
    )
    left = length(max(case.cover, 0))
    text = f"The slab is sunk {length(-case.gap)} into the joist {{other}}, which leaves {left} over it"
    if case.cover < needed - LENGTH_SLACK:
        return finding("fail", f"{text}; it needs {length(needed)}.", work, -case.gap, SLAB_TOLERANCE, "in")
    return finding("warning", f"{text}.", work, -case.gap, SLAB_TOLERANCE, "in")
