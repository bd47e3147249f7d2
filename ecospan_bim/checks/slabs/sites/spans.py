"""The cases of the deck's spans."""

from collections.abc import Hashable, Iterator
from dataclasses import replace

import numpy as np

from ....calc.slabs.deck_spans import MOST_SPANS, DeckCase
from ....calc.slabs.decks import standard_deck
from ....framing.inputs import MemberInputs
from ....framing.joists.spaces import Place
from ....framing.joists.tributary import USUAL_SPAN
from ....framing.slabs.deck import DeckLayout
from ....framing.slabs.plan import groups, moved, point_of, turned
from ....framing.slabs.regions import DeckRegion, DeckSpans
from ....model.doubt import Doubt
from ....model.members import Member
from ....model.shapes.solid import Floats, Ints
from ....model.slab_words import GAUGE_ASSUMED, UNLISTED
from ....settings import Sourced
from ....units import amount
from ...site import NO_ASSUMPTION, Assumption, Cases, Site
from ..rules.deck import UnspannedCase
from .inputs import worst_of_each

_WIDE_BAY = 1.5
"""Where no slab is modelled, a bay this many times the usual one may be an opening."""
_NOT_LISTED = "The deck that the model names is not in the manual's tables. State an equivalent one in settings."
_DEFAULT_DECK = Assumption(
    "The model names no deck here, so the standard one is assumed. Name it, or state it in settings."
)
_GAUGE = Assumption("The model gives no gauge, so this one is assumed. Name it, or state it in settings.")
_MAY_BE_OPEN = Assumption("No slab is modelled, so this may be an opening.")


def span_sites(layout: DeckLayout, cases: Cases) -> list[Site]:
    """Of the bays of one slab that differ only in their span, the widest."""
    return worst_of_each(found for region in layout.spans.regions for found in _of_region(layout, region, cases))


def _of_region(
    layout: DeckLayout, region: DeckRegion, cases: Cases
) -> Iterator[tuple[Hashable, tuple[float, ...], Site]]:
    spans, bays, rows = layout.spans, layout.spans.bays, region.rows
    wide = max(USUAL_SPAN, _WIDE_BAY * float(np.median(bays.span[rows]))) if region.floor < 0 else np.inf
    for part in groups(bays.spans[rows], bays.span[rows] > wide):
        for loaded, alike in _by_loads(layout, region, rows[part]):
            i = _widest(spans, alike)
            case, origins = _case(spans, region, i, loaded, cases)
            fault = region.inputs.slab_fault or (_NOT_LISTED if region.deck_source.endswith(UNLISTED) else "")
            doubts = loaded.doubts | {Doubt(fault, region.about.element)} if fault else loaded.doubts
            assumption = Assumption(fault) if fault else _assumption(region, may_be_open=bool(bays.span[i] > wide))
            site = Site(case, _members(layout, region, i), point_of(bays.middle[i]), origins, doubts, assumption)
            kind = region.key, replace(case, span=1, clear_span=None), bool(doubts), assumption
            yield kind, (spans.clear[i], -spans.rank[i]), site


def _by_loads(layout: DeckLayout, region: DeckRegion, rows: Ints) -> list[tuple[MemberInputs, Ints]]:
    """Each bay is looked at in two places, so that no narrow space falls between them."""
    resolver, bays = layout.floors.framing.resolver, layout.spans.bays
    if not resolver.spaces.places:
        return [(region.outside_spaces, rows)]
    along, step = turned(bays.ray[rows]), bays.length[rows] / 4
    rooms = zip(*(resolver.spaces.at(moved(bays.middle[rows], along, way * step)) for way in (1, -1)), strict=True)
    by_rooms: dict[tuple[Place | None, ...], list[int]] = {}
    for row, pair in zip(rows.tolist(), rooms, strict=True):
        by_rooms.setdefault(pair, []).append(row)
    return [(resolver.heaviest(region.outside_spaces, pair), np.array(some)) for pair, some in by_rooms.items()]


def _widest(spans: DeckSpans, rows: Ints) -> int:
    widest = rows[spans.clear[rows] == spans.clear[rows].max()]
    widest = widest[spans.rank[widest] == spans.rank[widest].min()]
    return int(widest[len(widest) // 2])


def _members(layout: DeckLayout, region: DeckRegion, i: int) -> tuple[Member, ...]:
    """The slab or else a joist, and the two supports."""
    bays, floors = layout.spans.bays, layout.floors
    first = region.about if region.floor >= 0 else floors.framing.spans[bays.joist[i]].joist
    return tuple(dict.fromkeys((first, *(floors.plan.lines[end].member for end in bays.ends[i]))))


def _spans_crossed(spans: DeckSpans, region: DeckRegion, i: int) -> Sourced:
    crossed, given = int(spans.bays.spans[i]), region.inputs.find("slab.deck_spans")
    if given.value and min(given.value, MOST_SPANS) <= crossed:
        return Sourced(int(given.value), given.source)
    if spans.bays.sheet[i] < 0 and crossed == (1 if region.corridor else MOST_SPANS):
        return Sourced(None, "default")
    return Sourced(crossed, "measured")


def _case(
    spans: DeckSpans, region: DeckRegion, i: int, loaded: MemberInputs, cases: Cases
) -> tuple[DeckCase, dict[str, str]]:
    chosen = {
        "span": Sourced(round(float(spans.bays.span[i]), 2), "measured"),
        "clear_span": Sourced(float(spans.clear[i]), "measured"),
        "spans": _spans_crossed(spans, region, i),
        "mesh": region.inputs.find("slab.mesh"),
        "shored": region.inputs.find("slab.shored"),
        "composite_dead": loaded.loads["composite_dead"],
        "live": loaded.loads["live"],
    }
    values = {name: found.value for name, found in chosen.items()}
    origins = region.inputs.origins | {"slab.deck": region.deck_source} | {k: v.source for k, v in chosen.items()}
    return cases.make(DeckCase, slab=region.slab, corridor=region.corridor, **values), cases.origins(origins)


def _assumption(region: DeckRegion, *, may_be_open: bool) -> Assumption:
    if may_be_open:
        return _MAY_BE_OPEN
    if region.corridor and region.deck_source == "default":
        return _DEFAULT_DECK
    unusual = region.corridor or region.slab.deck != standard_deck()
    return _GAUGE if unusual and region.deck_source.endswith(GAUGE_ASSUMED) else NO_ASSUMPTION


def unspanned_sites(layout: DeckLayout, cases: Cases) -> Iterator[Site]:
    """Slab with no supports around it, and joists with neither slab nor neighbours."""

    def site(member: Member, point: Floats, reason: str) -> Site:
        return Site(cases.make(UnspannedCase, reason=reason), (member,), point_of(point), {})

    floors, bays, bare = layout.floors, layout.spans.bays, layout.bare
    for rows in groups(bare.floor):
        points = bare.point[rows]
        middle = points[np.linalg.norm(points - points.mean(axis=0), axis=1).argmin()]
        area = amount(max(round(float(bare.area[rows].sum()) / 144), 1), "ft2")
        reason = f"About {area} of this slab lies between no joists, walls or girders that deck could span."
        yield site(floors.framing.floors[bare.floor[rows[0]]].slab, middle, reason)
    silent = floors.designed.copy()
    silent[np.concatenate([bare.floor, bays.floor[bays.floor >= 0]])] = False
    for slab in (floors.framing.floors[i].slab for i in np.flatnonzero(silent).tolist()):
        reason = "No part of this slab lies between two supports, so its deck has no span to check."
        yield site(slab, np.array(slab.body.centre), reason)
    alone = floors.ecospan & (floors.main < 0)
    alone[bays.joist[bays.joist >= 0]] = False
    lone = sorted((floors.framing.spans[i] for i in np.flatnonzero(alone).tolist()), key=lambda s: s.joist.element.guid)
    for span in {span.joist.element.storey: span for span in lone}.values():
        reason = "No slab is modelled and nothing lies beside this joist, so the deck's span is not known."
        yield site(span.joist, np.array(span.middle), reason)
