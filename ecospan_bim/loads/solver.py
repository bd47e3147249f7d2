"""Bringing the loads down the graph, from the top of the building to the ground."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise

from ..framing.bearings import FIT, Bearing
from ..framing.girders.supports import Beam
from ..framing.ids import CarrierId, WallId
from ..framing.record import Framing
from ..framing.seats.seat import Seat
from ..framing.walls.line import WallLine
from ..model.doubt import DOUBTED, Doubt
from ..model.members import Member
from .carriers import girders, joists, slabs, stud_walls, uprights
from .carriers.carried import Carried, PlacedLoad
from .graph import CarrierKind, LoadGraph, Node
from .load import NO_LOAD, Load
from .weights import floor_load, girder_weight

CARRIERS: Mapping[CarrierKind, Callable[[LoadGraph, Node, list[PlacedLoad]], Carried]] = {
    "slab": slabs.carry,
    "joist": joists.carry,
    "girder": girders.carry,
    "column": uprights.carry_column,
    "solid wall": uprights.carry_wall,
    "stud wall": stud_walls.carry,
}
"""Each takes the loads on one kind of member, and gives its reactions."""

_IN_A_RING = f"It and {DOUBTED} are among members that rest on each other in a ring, so its load is not known."

Link = tuple[CarrierId, CarrierId]
"""A carrier, and one that it rests on."""


@dataclass(frozen=True, eq=False)
class Loads:
    """`cuts` are the links that were broken to open a ring of members. The load on such a link is stranded."""

    graph: LoadGraph
    carried: Mapping[CarrierId, Carried]
    cuts: frozenset[Link]
    changed: frozenset[CarrierId] | None = None
    """The carriers that were solved again, where a baseline was reused."""

    @property
    def framing(self) -> Framing:
        return self.graph.framing

    def on(self, bearing: Bearing) -> Load:
        return self.carried[bearing.source].reactions[bearing.number]

    def demand(self, bearing: Bearing) -> Load:
        """The load to design for at a bearing, which is that after any fixed distribution factor."""
        carried = self.carried[bearing.source]
        load = carried.reactions[bearing.number]
        return carried.distributed(load) if isinstance(carried, stud_walls.WallLoads) else load

    def is_stranded(self, bearing: Bearing) -> bool:
        return bearing.stranded or (bearing.source, bearing.target) in self.cuts

    def reaction(self, seat: Seat) -> Load:
        """The copy of a joist that is exported twice has the reaction that it is designed for, and passes on none."""
        if carried := self.carried.get(seat.joist.id):
            return carried.reactions[seat.end]
        return joists.design_reactions(self.graph, self.framing.spans[seat.joist.id])[seat.end]

    def along_girder(self, beam: Beam) -> list[PlacedLoad]:
        """The loads on a girder. One that is a header takes those that land over it on its wall."""
        girder = beam.girder
        if carried := self.carried.get(girder.id):
            return list(carried.loads)
        found = [PlacedLoad(girder_weight(girder), beam.length / 2, beam.length)]
        for line in (line for line in self.framing.lines_of(girder) if line.id in self.carried):
            for placed in self._over_header(line, girder):
                x = girder.body.to_local(*line.point(placed.x))[0]
                found += filter(None, [placed._replace(x=x).within(beam.length)])
        return found

    def _over_header(self, line: WallLine, girder: Member) -> list[PlacedLoad]:
        """What its cripples bring, or else what lands on the wall. Like beams that lie side by side share it."""
        carried, wall = self.of_wall(line.id), self.framing.stud_walls[line.id]
        header = next((one for one in line.built_headers if girder in one.members), None)
        if header is None:
            return list(carried.loads)
        posts = ((post, load) for post, load in zip(line.posts, carried.feet, strict=True) if wall.is_cripple(post))
        cripples = [PlacedLoad(load, post.x) for post, load in posts if line.header_under(post) is header]
        plies = sum(_side_by_side(girder, one) for one in header.members)
        return [one._replace(load=one.load.times(1 / plies)) for one in cripples or carried.loads]

    def of_wall(self, key: WallId) -> stud_walls.WallLoads:
        carried = self.carried[key]
        assert isinstance(carried, stud_walls.WallLoads)
        return carried


def _side_by_side(girder: Member, other: Member) -> bool:
    """Whether two beams are of one size, and differ in place only across their wall."""
    (x, _, z), (along, _, up) = girder.body.to_local(*other.body.centre), girder.body.shape.middle
    return max(abs(x - along), abs(z - up), math.dist(girder.body.shape.size, other.body.shape.size)) <= FIT


def solve(graph: LoadGraph, reuse: Loads | None = None) -> Loads:
    """With `reuse`, a carrier is solved again only if it changed, or if a load on it did."""
    if reuse is None or graph.changed is None:
        order, cuts = _top_down(graph, graph.nodes)
        carried: dict[CarrierId, Carried] = {}
        for key in order:
            carried[key] = _carry(graph, graph.nodes[key], carried, cuts)
        return Loads(graph, carried, cuts)

    stale = {*graph.changed, *(key for link in reuse.cuts if not graph.changed.isdisjoint(link) for key in link)}
    order, cuts = _top_down(graph, below := _all_below(graph, stale))
    cuts |= {link for link in reuse.cuts if link[0] not in below and link[0] in graph.nodes}
    stale.update(key for link in cuts ^ reuse.cuts for key in link)
    carried = dict(reuse.carried)
    for key in stale.difference(graph.nodes):
        carried.pop(key, None)
    for key in (key for key in order if key in stale):
        before, carried[key] = carried.get(key), _carry(graph, graph.nodes[key], carried, cuts)
        if before is None or before.reactions != carried[key].reactions:
            stale.update(graph.under(key))
    return Loads(graph, carried, cuts, frozenset(stale))


def _all_below(graph: LoadGraph, keys: Iterable[CarrierId]) -> set[CarrierId]:
    found: set[CarrierId] = set()
    waiting = [key for key in keys if key in graph.nodes]
    while waiting:
        if (key := waiting.pop()) not in found:
            found.add(key)
            waiting += set(graph.under(key))
    return found


def _top_down(graph: LoadGraph, keys: Iterable[CarrierId]) -> tuple[list[CarrierId], frozenset[Link]]:
    """An order in which each carrier comes after all that rest on it, and the links that had to be cut to find one."""
    under = {key: sorted(set(graph.under(key))) for key in sorted(keys)}
    cuts: set[Link] = set()
    while True:
        try:
            return list(TopologicalSorter(under).static_order())[::-1], frozenset(cuts)
        except CycleError as error:
            upper, lower = min((upper, lower) for lower, upper in pairwise(error.args[1]))
            under[upper].remove(lower)
            cuts.add((upper, lower))


def _carry(graph: LoadGraph, node: Node, above: Mapping[CarrierId, Carried], cuts: frozenset[Link]) -> Carried:
    names = graph.framing.floor_names
    loads = [PlacedLoad(floor_load(share, names), share.x, share.length) for share in node.shares]
    for bearing in graph.bearings_on.get(node.id, ()):
        if (bearing.source, node.id) in cuts:
            load = NO_LOAD.doubted([Doubt(_IN_A_RING, bearing.member.element)])
        else:
            load = above[bearing.source].reactions[bearing.number]
        loads.append(PlacedLoad(load, bearing.x, bearing=bearing))
    if not any(bearing.opposite for bearing in node.bearings):
        return CARRIERS[node.kind](graph, node, loads)
    feet = tuple(bearing for bearing in node.bearings if bearing.number >= 0)
    whole = CARRIERS[node.kind](graph, node._replace(bearings=feet), loads)
    shared = {part.number: whole.reactions[foot.number].times(part.share) for foot in feet for part in foot.parts}
    return replace(whole, reactions=shared)
