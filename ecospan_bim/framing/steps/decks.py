"""Measuring each level's deck: its spans and edges, and the member that carries each part of its slab."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

import numpy as np

from ...model.index import boxes_of, clusters, overlapping
from ...model.members import Member, MemberId
from ..ids import CarrierId
from ..joists.span import Span
from ..joists.tributary import REACH
from ..lines import CLOSURE_RISE, SupportLine
from ..patch import Patch, Reach
from ..record import Framing
from ..slabs.deck import LevelDeck, measure_deck
from ..slabs.deck_framing import DeckFraming
from ..slabs.sharing.shares import DeckShare

_ONE_DECK = Reach(REACH / 2, 6.0, 2.0)
"""Slabs, and joists that have none, belong to one deck where the spaces this far around them meet."""
_UNDER = Reach(REACH + 12, CLOSURE_RISE + 4, 4.0)
"""All that carries a deck, or that its joists can see, lies within this of it."""


def measure_decks(framing: Framing, patch: Patch) -> Framing:
    """A deck is measured whole, unless all that it is measured from is as it was."""
    levels = _levels(framing)
    boxes = {key: _bounds(members) for key, (members, _) in levels.items()}
    near = set(patch.changed_in({key: tuple(_UNDER.around(box)[0]) for key, box in boxes.items()}))
    decks = {}
    for key, (members, spans) in levels.items():
        deck = None if patch.whole else framing.decks.get(key)
        if deck is None or key in near:
            around = _deck_framing(framing, members, spans, boxes[key])
            deck = deck if deck and deck.framing == around else measure_deck(around)
        decks[key] = deck
    gone = [deck for key, deck in framing.decks.items() if deck is not decks.get(key)]
    new = [deck for key, deck in decks.items() if deck is not framing.decks.get(key)]
    patch.renewed.update(key for key in {*decks, *framing.decks} if decks.get(key) is not framing.decks.get(key))
    return _indexed(replace(framing, decks=decks), patch, gone, new) if gone or new else framing


def _levels(framing: Framing) -> dict[MemberId, tuple[list[Member], list[Span]]]:
    """For each deck: its slabs with the joists that have none, and all its spans."""
    rows = framing.building.rows
    spans = sorted((span for span in framing.spans.values() if not span.duplicate_of), key=lambda s: rows[s.joist.id])
    members: list[Member] = sorted((floor.slab for floor in framing.floors.values()), key=lambda slab: rows[slab.id])
    bare = [span.joist for span in spans if not span.cover]
    tops = boxes_of(bare)
    tops[:, 2] = np.minimum(tops[:, 2] + [joist.form.depth or 0 for joist in bare], tops[:, 5])
    boxes, members = np.concatenate([boxes_of(members), tops]), [*members, *bare]
    grown = _ONE_DECK.around(boxes)
    levels, level_of = {}, dict[Member, MemberId]()
    for cluster in clusters(len(members), *overlapping(grown, grown)):
        mine = [members[i] for i in cluster]
        key = min(member.id for member in mine)
        levels[key] = mine, list[Span]()
        level_of |= dict.fromkeys(mine, key)
    for span in spans:
        levels[level_of[span.cover.floor.slab if span.cover else span.joist]][1].append(span)
    return levels


def _bounds(members: Sequence[Member]) -> np.ndarray:
    boxes = boxes_of(members)
    return np.concatenate([boxes[:, :3].min(axis=0), boxes[:, 3:].max(axis=0)])


def _lines_of_deck(
    framing: Framing, around: Sequence[Member], spans: Sequence[Span], low: float, high: float
) -> tuple[SupportLine, ...]:
    """Those between two levels, those of its joists, and those that its joists see beside them."""
    at_level = [line for line in framing.lines_among(around) if line.box[2] <= high and line.box[5] >= low]
    seen = (side.line for span in spans for pair in span.tributary.sides for side in pair if side.line)
    lines = {line.key: line for line in (*at_level, *(framing.lines[span.joist.id] for span in spans))}
    lines |= {line.key: line for line in seen if line.member.kind != "joist" or line.member.id not in lines}
    return tuple(lines.values())


def _deck_framing(framing: Framing, members: Sequence[Member], spans: Sequence[Span], box: np.ndarray) -> DeckFraming:
    space = _UNDER.around(box)
    around = framing.building.meeting(space)
    lines = _lines_of_deck(framing, around, spans, *space[0, 2::3].tolist())
    others = [line for line in lines if line.member.kind != "joist"]
    floors = framing.floors_among(members)
    return DeckFraming(
        framing.resolver,
        tuple(floors),
        tuple(framing.ground.under(floor.slab.id) for floor in floors),
        tuple(spans),
        lines,
        {line.member.id: framing.beams[line.member.id] for line in others if line.key in framing.beams},
        {line.key: tuple(end.seat for end in framing.ends_on.get(line.key, ()) if end.seat) for line in others},
        tuple(member for member in around if member.kind == "deck"),
        tuple(member for member in around if member.kind == "column" and member.id not in framing.walls_of),
        framing.columns_missing,
    )


def _indexed(framing: Framing, patch: Patch, gone: Sequence[LevelDeck], new: Sequence[LevelDeck]) -> Framing:
    """Brings the tables by slab, by carrier and by joist up to date."""
    deck_of = {slab: deck for deck in framing.decks.values() for slab in deck.carried_slabs}
    patch.mark(
        framing.floors[key].slab.body.box for key in deck_of.keys() ^ framing.deck_of.keys() if key in framing.floors
    )
    patch.renewed.update(slab for deck in (*gone, *new) for slab in deck.carried_slabs if not patch.whole)
    carriers = {carrier for deck in (*gone, *new) for carrier in deck.shares_on}
    shares_on = patch.renew_keys(framing.shares_on, carriers, _shares_on(framing.decks, carriers))
    joists = (key for deck in gone for key in deck.extents)
    extents = patch.renew_keys(framing.extents, joists, {key: one for deck in new for key, one in deck.extents.items()})
    return replace(framing, deck_of=deck_of, shares_on=shares_on, extents=extents)


def _shares_on(
    decks: Mapping[MemberId, LevelDeck], carriers: Iterable[CarrierId]
) -> dict[CarrierId, tuple[DeckShare, ...]]:
    """A wall that runs through several floors takes a share of each."""
    found: dict[CarrierId, tuple[DeckShare, ...]] = defaultdict(tuple)
    wanted = set(carriers)
    for _, deck in sorted(decks.items()):
        for carrier in wanted.intersection(deck.shares_on):
            found[carrier] += deck.shares_on[carrier]
    return dict(found)
