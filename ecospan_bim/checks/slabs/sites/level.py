"""The cases of one level's deck and slabs, and the way in to those of their parts."""

from collections.abc import Iterator

from ....calc.slabs.section import OpeningCase
from ....framing.slabs.deck import LevelDeck
from ....framing.slabs.sharing.shares import DeckShare
from ....loads.load import total
from ....loads.solver import Loads
from ....loads.weights import floor_load
from ....model.members import MemberId, Slab
from ...model.rules import StrandedCase
from ...reported_load import LOAD_ORIGINS
from ...site import Cases, Site, carried
from .bearings import bearing_sites
from .edges import balcony_sites, closure_sites, pour_stop_sites
from .inputs import MEASURED
from .sections import section_sites
from .spans import span_sites, unspanned_sites

_ONE_OPENING = 48.0
"""Inches along a joist. Openings that lie further apart are told apart when a fix is proven."""


def deck_sites(loads: Loads, key: MemberId, cases: Cases) -> Iterator[Site]:
    deck = loads.framing.decks[key]
    for opening in deck.openings:
        joist, slab = opening.span.joist, opening.floor.slab
        label = joist.id, slab.id, joist.body.to_local(*opening.point)[0] // _ONE_OPENING
        case = cases.make(OpeningCase, clearance=opening.clearance + 0.0)
        yield Site(case, (joist, slab), opening.point, MEASURED, place=opening, label=label)
    if layout := deck.layout:
        makers = (
            span_sites,
            unspanned_sites,
            bearing_sites,
            section_sites,
            balcony_sites,
            pour_stop_sites,
            closure_sites,
        )
        yield from (site for make in makers for site in make(layout, cases))
    yield from _stranded_sites(loads, deck, cases)


def _stranded_sites(loads: Loads, deck: LevelDeck, cases: Cases) -> Iterator[Site]:
    by_slab: dict[Slab, list[DeckShare]] = {}
    for share in deck.shares:
        if share.slab and share.carrier is None and not share.on_ground:
            by_slab.setdefault(share.slab, []).append(share)
    for slab, shares in by_slab.items():
        load = total(floor_load(share, loads.framing.floor_names) for share in shares)
        yield Site(cases.make(StrandedCase, why="slab", **carried(load)), (slab,), shares[0].point, LOAD_ORIGINS)
