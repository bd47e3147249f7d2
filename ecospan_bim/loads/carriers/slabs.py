"""A slab with no joists, such as a podium. Its own area is shared out when it is measured."""

from ...framing.slabs.sharing.lever import WAYS
from ..graph import LoadGraph, Node
from ..load import NO_LOAD
from .carried import Carried, PlacedLoad


def carry(graph: LoadGraph, node: Node, loads: list[PlacedLoad]) -> Carried:
    """Its bearings are numbered in the order of the loads that stand on it."""
    passed = {bearing.number: loads[bearing.number // WAYS].load.times(bearing.share) for bearing in node.bearings}
    return Carried(tuple(loads), passed, NO_LOAD)
