"""Columns and solid walls, which pass their load straight down."""

from ...model.members import Wall
from ..graph import LoadGraph, Node
from ..load import NO_LOAD, PSF, Load, Source, from_source, total
from ..wall_weights import wall_weight
from ..weights import column_weight
from .carried import Carried, PlacedLoad, carries_deck, doubts_of, on_simple_spans
from .stud_walls import ASSUMED_ROOF


def _with_unreadable(graph: LoadGraph, node: Node, own: Load, loads: list[PlacedLoad]) -> Load:
    unreadable = graph.framing.unreadable
    return own.doubted(doubts_of(unreadable.loading_member(node.member, carries_deck(loads)))) if unreadable else own


def carry_column(graph: LoadGraph, node: Node, loads: list[PlacedLoad]) -> Carried:
    own = _with_unreadable(graph, node, column_weight(node.member), loads)
    return Carried(tuple(loads), {0: total([*(placed.load for placed in loads), own]).cured()}, own)


def carry_wall(graph: LoadGraph, node: Node, loads: list[PlacedLoad]) -> Carried:
    """No load is taken to spread or arch within the wall, which is on the safe side for what lies under it."""
    wall, feet = node.member, node.bearings
    assert isinstance(wall, Wall)
    own = _with_unreadable(graph, node, wall_weight(wall, graph.framing.resolver.of(wall)), loads)
    own = total([own, _assumed_roof(graph, wall)])
    places = [wall.body.to_local(*foot.point)[0] for foot in feet]
    if len(feet) == 1:
        from_above = [total(placed.load for placed in loads)]
    else:
        from_above = on_simple_spans(places, [_within(placed, places[0], places[-1]) for placed in loads])
    length = sum(foot.length for foot in feet)
    passed = {
        foot.number: total([load, own.times(foot.length / length if length else 1 / len(feet))]).cured()
        for foot, load in zip(feet, from_above, strict=True)
    }
    return Carried(tuple(loads), passed, own)


def _assumed_roof(graph: LoadGraph, wall: Wall) -> Load:
    """The roof that a top wall must carry, where the model shows none."""
    framing = graph.framing
    if not (area := framing.roles[wall.id].assumed_width * wall.body.shape.size[0]):
        return NO_LOAD
    dead, live = (framing.resolver.of(wall)[f"loads.roof_{part}"] * PSF * area for part in ("dead", "live"))
    return from_source(Source(ASSUMED_ROOF, framing.floor_names.at(wall.body.top)), (dead, live, 0.0, live))


def _within(placed: PlacedLoad, first: float, last: float) -> PlacedLoad:
    """A wall cannot lever its feet up, so a load beyond the outermost one goes to that one."""
    start, stop = (min(max(placed.x + way * placed.length / 2, first), last) for way in (-1, 1))
    return placed._replace(x=(start + stop) / 2, length=stop - start)
