"""The load graph: a node for each thing that carries load, and an edge for each bearing."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from operator import attrgetter
from typing import Literal, NamedTuple

from ..framing.bearings import Bearing
from ..framing.ids import CarrierId, WallId
from ..framing.patch import regrouped
from ..framing.record import Framing
from ..framing.slabs.sharing.lever import WAYS, by_lever_rule
from ..framing.slabs.sharing.shares import DeckShare
from ..model.members import Girder, Member, MemberId
from .joist_design import DesignBasis, Designer

CarrierKind = Literal["slab", "joist", "girder", "column", "solid wall", "stud wall"]


class Node(NamedTuple):
    """`bearings` are the edges that leave it, and `shares` the floor that bears straight on it."""

    id: CarrierId
    kind: CarrierKind
    member: Member
    bearings: tuple[Bearing, ...]
    shares: tuple[DeckShare, ...]


@dataclass(frozen=True, eq=False)
class LoadGraph:
    """An edge with no target ends in the ground, or is stranded. `changed` is None unless a baseline was reused."""

    framing: Framing
    nodes: Mapping[CarrierId, Node]
    bearings_on: Mapping[CarrierId, tuple[Bearing, ...]]
    designs: Mapping[MemberId, DesignBasis]
    """Of every joist. One that is exported twice has a design for each copy, but only one node."""
    changed: frozenset[CarrierId] | None = None

    def under(self, key: CarrierId) -> Iterator[CarrierId]:
        return (bearing.target for bearing in self.nodes[key].bearings if bearing.target)


def connect(framing: Framing, reuse: LoadGraph | None = None) -> LoadGraph:
    """`reuse` is the graph of the framing that this one was measured from."""
    if reuse is None or framing.changed is None:
        reuse = LoadGraph(framing, {}, {}, {})
        keys = sorted({*framing.spans, *framing.ends, *framing.roles, *framing.deck_of})
    else:
        keys = sorted({*framing.changed, *(_original(framing, key) for key in framing.changed)})
    nodes, designs, designer = dict(reuse.nodes), dict(reuse.designs), Designer(framing)
    before = [bearing for key in keys if key in nodes for bearing in nodes.pop(key).bearings]
    nodes |= {key: node for key in keys if (node := _node(framing, key))}
    after = [bearing for key in keys if key in nodes for bearing in nodes[key].bearings]
    for key in (key for key in keys if isinstance(key, MemberId)):
        designs.pop(key, None)
        if key in framing.spans:
            designs[key] = designer.basis(framing.spans[key])
    bearings_on = regrouped(reuse.bearings_on, before, after, attrgetter("target"), attrgetter("key"))
    if reuse.framing is framing:
        return LoadGraph(framing, nodes, bearings_on, designs)
    targets = {one.target for one in (*before, *after) if one.target}
    rerouted = (key for key in targets if bearings_on.get(key) != reuse.bearings_on.get(key))
    return LoadGraph(framing, nodes, bearings_on, designs, frozenset([*keys, *rerouted]))


def _original(framing: Framing, key: CarrierId) -> CarrierId:
    """The girder that takes the load of a copy. Any other carrier takes its own."""
    beam = framing.beams.get(key) if isinstance(key, MemberId) else None
    return beam.duplicate_of.id if beam and beam.duplicate_of else key


def _on_original(framing: Framing, share: DeckShare) -> DeckShare:
    if share.carrier is None or (key := _original(framing, share.carrier)) == share.carrier:
        return share
    assert isinstance(key, MemberId)
    return share._replace(carrier=key, x=framing.building[key].body.to_local(*share.point)[0])


def _shares(framing: Framing, key: CarrierId) -> tuple[DeckShare, ...]:
    """The floor that bears straight on a carrier, or on its copies."""
    beam = framing.beams.get(key) if isinstance(key, MemberId) else None
    on_copies = (share for copy in (beam.copies if beam else ()) for share in framing.shares_on.get(copy.id, ()))
    return *framing.shares_on.get(key, ()), *(_on_original(framing, share) for share in on_copies)


def _node(framing: Framing, key: CarrierId) -> Node | None:
    shares = _shares(framing, key)
    if isinstance(key, WallId):
        if key not in framing.roles:
            return None
        return Node(
            key, "stud wall", framing.wall_lines[key].member, _edges(framing, framing.counted_feet(key)), shares
        )
    if key in framing.roles:
        kind: CarrierKind = "solid wall" if framing.building[key].kind == "wall" else "column"
        return Node(key, kind, framing.building[key], _edges(framing, framing.feet[key]), shares)
    if key in framing.ends and not _is_trim(framing, key):
        kind = "joist" if key in framing.spans else "girder"
        return Node(key, kind, framing.building[key], _edges(framing, framing.ends[key]), shares)
    if key in framing.deck_of and (through := tuple(_through_slab(framing, key))):
        return Node(key, "slab", framing.building[key], through, ())
    return None


def _is_trim(framing: Framing, key: MemberId) -> bool:
    """A plate, an angle or a brace with nothing on it, and no two supports. The floor's dead load allows for it.

    What has an end on a stud wall is one of that wall's loads, however light.
    """
    member = framing.building[key]
    if any(end.on == "wall" for end in framing.ends[key]):
        return False
    if not isinstance(member, Girder) or member.section or not any(end.stranded for end in framing.ends[key]):
        return False
    return key not in framing.ends_on and not _shares(framing, key) and not _standing_on(framing, key)


def _edges(framing: Framing, bearings: Iterable[Bearing]) -> tuple[Bearing, ...]:
    """What rests on a slab on grade rests on the ground."""
    return tuple(
        one._replace(on="ground", target=None) if one.on == "slab" and one.target not in framing.deck_of else one
        for bearing in bearings
        for one in bearing.parts
    )


def _standing_on(framing: Framing, key: CarrierId) -> list[Bearing]:
    return [foot for foot in framing.feet_on.get(key, ()) if framing.counts(foot)]


def _through_slab(framing: Framing, key: MemberId) -> Iterator[Bearing]:
    """A slab with no joists has two bearings for each load on it, or one where that load goes to one place."""
    slab, arrivals = framing.building[key], [*framing.ends_on.get(key, ()), *_standing_on(framing, key)]
    every = framing.deck_of[key].shares if arrivals else ()
    shares = [_on_original(framing, share) for share in every if share.slab is slab]
    for count, arrival in enumerate(sorted(arrivals, key=attrgetter("key"))):
        others = [share for share in shares if share.carrier != arrival.source]
        if not others:
            yield Bearing(key, WAYS * count, slab, arrival.point)
        for way, (share, part) in enumerate(by_lever_rule(arrival.point, others)):
            bearing = Bearing(key, WAYS * count + way, slab, arrival.point, share=part)
            if share.carrier:
                yield bearing._replace(
                    point=share.point, on="member", support=share.support, target=share.carrier, x=share.x
                )
            else:
                yield bearing._replace(on="ground" if share.on_ground else "nothing")
