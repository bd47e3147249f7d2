"""A slab with no joists, such as a podium. Its own area is shared out when it is measured."""

from ..graph import LoadGraph, Node
from ..load import NO_LOAD
from .carried import Carried, PlacedLoad


def carry(graph: LoadGraph, node: Node, loads: list[PlacedLoad]) -> Carried:
    """It has a bearing for each load that stands on it, in the same order."""
    passed = {bearing.number: placed.load for bearing, placed in zip(node.bearings, loads, strict=True)}
    return Carried(tuple(loads), passed, NO_LOAD)
