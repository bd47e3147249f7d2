"""The deck's bays, gathered into regions that share a slab and its inputs."""

from collections.abc import Hashable, Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...calc.slabs.decks import SlabBuild
from ...model.members import Member
from ...model.shapes.solid import Floats, Ints
from ...model.slab_words import GAUGE_ASSUMED, sheet_deck
from ...settings import Sourced
from ..inputs import USUAL_TOPPING, MemberInputs
from .bays import Bays
from .designed import DesignedFloors
from .plan import TIE, groups

_LEAST_CLEAR_SPAN = 1.0
"""Inches. Supports with less between them lie side by side."""


class DeckRegion(NamedTuple):
    """Some `rows` of the bays. `about` is their slab, or a joist where they have none and `floor` is -1."""

    rows: Ints
    about: Member
    floor: int
    inputs: MemberInputs
    outside_spaces: MemberInputs
    """Its inputs before those of any space over it."""
    slab: SlabBuild
    deck_source: str
    corridor: bool
    area: int
    """Roughly, in square inches."""

    @property
    def key(self) -> Hashable:
        """Equal for the regions of one slab, and for those of one storey's joists that have none."""
        return self.floor if self.floor >= 0 else (self.about.element.file_index, self.about.element.storey)


class DeckSpans(NamedTuple):
    """The bays that deck spans, with each one's `clear` span. `rank` settles ties in any file alike."""

    bays: Bays
    clear: Floats
    rank: Ints
    regions: tuple[DeckRegion, ...]


def deck_spans(floors: DesignedFloors, bays: Bays) -> DeckSpans:
    plan = floors.plan
    clear = bays.span - plan.core[bays.ends].sum(axis=1) / 2
    bays, clear = bays.only(clear > _LEAST_CLEAR_SPAN), (clear[clear > _LEAST_CLEAR_SPAN] + TIE).round(2)
    rank = plan.rank[bays.ends] @ (1, len(plan.rank))
    return DeckSpans(bays, clear, rank, tuple(_regions(floors, bays, rank)))


def _numbered(things: list[Hashable]) -> Ints:
    """Equal things get equal numbers. One more, -1, comes last, so that an index of -1 finds it."""
    numbers: dict[Hashable, int] = {}
    return np.array([*(numbers.setdefault(thing, len(numbers)) for thing in things), -1])


def _regions(floors: DesignedFloors, bays: Bays, rank: Ints) -> Iterator[DeckRegion]:
    """A bay beside a joist has that joist's inputs. Any other has those of the slab over it."""
    framing, decks = floors.framing, [sheet_deck(sheet) for sheet in floors.sheets.members]
    by_joist = (bays.floor < 0) | ((bays.joist >= 0) & (floors.main[bays.joist] == bays.floor))
    thickness = np.zeros(len(by_joist))
    thickness[~by_joist] = floors.plan.levels(bays.middle[~by_joist], bays.floor[~by_joist])[1]
    kind_of_joist = _numbered([(span.inputs, span.joist.element.storey) for span in framing.spans])
    like = np.where(by_joist, kind_of_joist[bays.joist], -1)
    for rows in groups(bays.floor, like, thickness, _numbered([*decks])[bays.sheet], bays.joist < 0):
        i = rows[rank[rows].argmin()]
        floor, span = int(bays.floor[i]), framing.spans[bays.joist[i]]
        if like[i] < 0:
            outside = inputs = floors.inputs_at(floor, bays.middle[i], float(thickness[i]))
        else:
            inputs, outside = span.inputs, framing.resolver.of(span.joist, span.cover, span.middle[2])
        slab, source = _on_sheet(inputs, decks[bays.sheet[i]] if bays.sheet[i] >= 0 else None)
        about, area = framing.floors[floor].slab if floor >= 0 else span.joist, int(np.ceil(bays.area[rows].sum()))
        yield DeckRegion(rows, about, floor, inputs, outside, slab, source, bool(bays.joist[i] < 0), area)


def _on_sheet(inputs: MemberInputs, deck: Sourced | None) -> tuple[SlabBuild, str]:
    """The slab on one sheet of modelled deck, which may be of another kind than most of its floor's."""
    slab, usual = inputs.slab, inputs.find("slab.deck")
    if deck is None or (usual.given and not deck.given):
        return slab, usual.source
    if deck.source.endswith(GAUGE_ASSUMED) and usual.value and usual.value.depth == deck.value.depth:
        return slab, usual.source
    depth = inputs["slab.depth"] or deck.value.depth + USUAL_TOPPING
    if inputs.slab_fault or depth <= deck.value.depth:
        return slab, usual.source
    return replace(slab, deck=deck.value, depth=depth), deck.source
