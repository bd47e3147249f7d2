"""One level's deck: the slabs that lie together, and the joists under them."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely

from ...calc.slabs.decks import SlabBuild
from ...model import words
from ...model.members import MemberId
from ...model.shapes.outline import Area
from ...model.slab_words import ON_GRADE
from ..ground import STOREY_HEIGHT
from ..ids import CarrierId
from ..lines import CLOSURE_RISE
from .accessories import ClosureRun, EdgeRun, closure_runs, edge_runs
from .bays import Bare, BayFinder
from .deck_framing import DeckFraming
from .designed import DesignedFloors
from .edges import EdgeFinder, Edges
from .floors import JOINT, Floor
from .openings import OpeningBesideJoist, openings
from .regions import DeckSpans, deck_spans
from .sharing.shares import DeckShare, SlabZone, share_out

_ONE_LEVEL = 2.0
"""Inches. Slabs whose tops differ by less vibrate as one floor."""
_NARROWEST_FLOOR = 12
"""Inches. A floor that measures less is taken as this wide."""
_BESIDE = 12.0
"""Inches. A corridor's slab may lie a wall's width from the floor that it serves."""


class FloorExtent(NamedTuple):
    """The size in inches of the floor that a joist lies in, over all the slabs that join its own."""

    across: float
    along: float


@dataclass(frozen=True, eq=False)
class DeckLayout:
    """The edges and the spans of the deck on Ecospan joists. `bare` is the slab that lies in no span."""

    floors: DesignedFloors
    edges: Edges
    spans: DeckSpans
    bare: Bare

    @cached_property
    def edge_runs(self) -> tuple[EdgeRun, ...]:
        return tuple(edge_runs(self.floors, self.edges))

    @cached_property
    def closure_runs(self) -> tuple[ClosureRun, ...]:
        return tuple(closure_runs(self.floors, self.spans))

    @cached_property
    def builds(self) -> Mapping[Floor, Mapping[SlabBuild, float]]:
        """For each floor that gets the design rules, the share of it that has each build."""
        floors, found = self.floors, {}
        for index in np.flatnonzero(floors.designed).tolist():
            areas: Counter[SlabBuild] = Counter()
            for region in (region for region in self.spans.regions if region.floor == index):
                areas[region.slab] += region.area
            areas = areas or Counter([floors.inputs_at(index, floors.inside(index)).slab])
            found[floors.framing.floors[index]] = {build: area / areas.total() for build, area in areas.items()}
        return found


@dataclass(frozen=True, eq=False)
class LevelDeck:
    """`zones` are the slabs' areas, each with its loads. `shares` are the same areas, parted by what carries them."""

    framing: DeckFraming
    carried_slabs: tuple[MemberId, ...]
    """Those that do not lie on the ground."""
    zones: tuple[SlabZone, ...]
    shares: tuple[DeckShare, ...]
    extents: Mapping[MemberId, FloorExtent]
    openings: tuple[OpeningBesideJoist, ...]
    layout: DeckLayout | None

    @cached_property
    def shares_on(self) -> Mapping[CarrierId, tuple[DeckShare, ...]]:
        found = defaultdict(list)
        for share in self.shares:
            if share.carrier:
                found[share.carrier].append(share)
        return {carrier: tuple(shares) for carrier, shares in found.items()}


def measure_deck(framing: DeckFraming) -> LevelDeck:
    carried = [one for one in zip(framing.floors, framing.grounds, strict=True) if not _on_grade(framing, *one)]
    zones, shares = share_out(framing, carried)
    holes = tuple(openings(framing.floors, framing.spans))
    slabs = tuple(floor.slab.id for floor, _ in carried)
    return LevelDeck(framing, slabs, zones, shares, dict(_extents(framing)), holes, _layout(framing))


def _on_grade(framing: DeckFraming, floor: Floor, ground: float) -> bool:
    """A low slab lies on the ground, unless there is framing under it or it is part of a floor on joists.

    So does a high one that is named as a slab on grade, as in a split-level building.
    """
    low, named = floor.slab.body.bottom < ground + STOREY_HEIGHT, words.says(ON_GRADE, floor.slab.element.labels)
    if floor.on_joists or not (low or named):
        return False
    if named:
        return low or not _has_under_it(framing, floor, ("steel", "cold_formed"))
    outline = floor.outline.gross
    if any(other.on_joists and shapely.dwithin(other.outline.gross, outline, _BESIDE) for other in framing.floors):
        return False
    return not _has_under_it(framing, floor, ("steel",))


def _has_under_it(framing: DeckFraming, floor: Floor, materials: tuple[str, ...]) -> bool:
    """Whether a girder or a wall of these materials reaches up to a slab."""
    lines = (line for line in framing.lines if line.member.material in materials and line.member.kind != "joist")
    level = floor.slab.body.bottom
    under = [(line.start[:2], line.stop[:2]) for line in lines if -CLOSURE_RISE < line.start[2] - level < _ONE_LEVEL]
    return bool(under) and bool(shapely.intersects(shapely.linestrings(under), floor.outline.gross).any())


def _layout(framing: DeckFraming) -> DeckLayout | None:
    if not any(span.ecospan for span in framing.spans):
        return None
    floors = DesignedFloors(framing)
    edges = EdgeFinder(framing, floors.plan).find(floors.designed)
    finder = BayFinder(framing, floors.plan, floors.sheets, floors.over)
    bays, bare = finder.find(floors.designed, floors.ecospan, edges.overhangs)
    return DeckLayout(floors, edges, deck_spans(floors, bays), bare)


def _extents(framing: DeckFraming) -> Iterator[tuple[MemberId, FloorExtent]]:
    pours: dict[float, Area] = {}
    known: dict[tuple[Floor, float, float], FloorExtent] = {}
    for span in (span for span in framing.spans if span.cover):
        assert span.cover
        floor, (c, s) = span.cover.floor, span.joist.body.direction
        if (key := (floor, round(c, 3), round(s, 3))) not in known:
            top = floor.slab.body.top
            if top not in pours:
                level = [one.outline.gross for one in framing.floors if abs(one.slab.body.top - top) < _ONE_LEVEL]
                pours[top] = shapely.get_parts(shapely.union_all(shapely.buffer(level, JOINT, join_style="mitre")))
            corners = shapely.get_coordinates(pours[top][shapely.intersects(pours[top], floor.outline.gross)])
            sizes = np.ptp(corners @ np.array([[-s, c], [c, s]]), axis=0) - 2 * JOINT
            known[key] = FloorExtent(*(max(round(size), _NARROWEST_FLOOR) for size in sizes.tolist()))
        yield span.joist.id, known[key]
