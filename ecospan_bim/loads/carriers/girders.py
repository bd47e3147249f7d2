"""A girder: simple spans between its supports, with any overhang."""

from ...model.members import MemberId
from ..graph import LoadGraph, Node
from ..weights import girder_weight
from .carried import Carried, PlacedLoad, carries_deck, doubts_of, on_simple_spans


def carry(graph: LoadGraph, node: Node, loads: list[PlacedLoad]) -> Carried:
    assert isinstance(node.id, MemberId)
    beam, unreadable = graph.framing.beams[node.id], graph.framing.unreadable
    own = girder_weight(beam.girder)
    if unreadable:
        own = own.doubted(doubts_of(unreadable.loading_member(beam.girder, carries_deck(loads))))
    every = (*loads, PlacedLoad(own, beam.length / 2, beam.length))
    return Carried(every, dict(enumerate(on_simple_spans(beam.places, every))), own)
