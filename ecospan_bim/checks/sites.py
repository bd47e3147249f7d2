"""Every site in a building, topic by topic."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np

from ..framing.ids import CarrierId, WallId
from ..framing.seats.finder import SEAT_REACH
from ..loads.column_levels import stack_of
from ..loads.solver import Loads
from ..model.doubt import faulty_inputs
from .columns.sites import column_sites
from .columns.strength_sites import strength_sites as column_strength_sites
from .girders.sites import girder_sites
from .girders.strength_sites import strength_sites as girder_strength_sites
from .joists.clash_sites import clash_sites
from .joists.sites import joist_sites
from .model.cuts import cut_doubts, cut_sites
from .model.sites import input_sites, model_sites, stranded_sites
from .seats.sites import seat_sites
from .services.sites import crossing_sites, obstruction_sites
from .site import Cases, Site
from .slabs.sites.level import deck_sites
from .unreadable import hidden_clash_sites, unreadable_doubts
from .walls.sites.solid import solid_wall_sites
from .walls.sites.wall import wall_sites

Owner = tuple[str, CarrierId | None]
"""A topic, and the member, wall or deck that some of its sites are made for. None stands for the whole model."""


class _Topic(NamedTuple):
    """`owners` gives the ids that have sites, in the order in which their checks are listed."""

    name: str
    owners: Callable[[Loads], Collection[Any]]
    makers: tuple[Callable[[Loads, Any, Cases], Iterable[Site]], ...]


def _walls_upward(loads: Loads) -> Collection[CarrierId]:
    return dict.fromkeys(wall.line.id for wall in reversed(loads.framing.bearing_walls))


_TOPICS = (
    _Topic("joists", lambda loads: loads.framing.spans, (joist_sites, seat_sites, clash_sites, hidden_clash_sites)),
    _Topic("walls", _walls_upward, (wall_sites,)),
    _Topic("slabs", lambda loads: loads.framing.decks, (deck_sites,)),
    _Topic("services", lambda loads: loads.framing.crossings, (crossing_sites,)),
    _Topic("obstructions", lambda loads: loads.framing.obstructions, (obstruction_sites,)),
    _Topic("supports", lambda loads: loads.graph.nodes, (girder_sites, column_sites, solid_wall_sites, stranded_sites)),
    _Topic("girders", lambda loads: loads.framing.beams, (girder_strength_sites,)),
    _Topic("columns", lambda loads: loads.graph.nodes, (column_strength_sites,)),
    _Topic("cuts", lambda loads: loads.graph.nodes, (cut_sites,)),
    _Topic("inputs", lambda loads: loads.framing.building.rows, (input_sites,)),
)
TOPIC_NAMES = tuple(topic.name for topic in _TOPICS)


def reached(loads: Loads) -> set[CarrierId] | None:
    """After an edit, the ids whose sites may differ.

    A flush seat's sites read all the loads on its support, a header's those on its wall, and a column's its stack.
    """
    if loads.changed is None:
        return None
    framing = loads.framing
    nodes = [loads.graph.nodes[key] for key in loads.changed if key in loads.graph.nodes]
    boxes = [framing.wall_lines[one.id].bounds if isinstance(one.id, WallId) else one.member.body.box for one in nodes]
    near = framing.building.meeting(SEAT_REACH.around(np.array(boxes)))
    spans = (framing.spans[one.id] for one in near if one.id in framing.spans)
    solid = [one.member.body.box for one in nodes if one.kind == "solid wall"]
    lintels = (one.id for one in (framing.building.meeting(np.array(solid)) if solid else ()) if one.kind == "girder")
    flush = (span.joist.id for span in spans if "flush" in map(span.seat_type, span.seats))
    walls = (framing.wall_lines[key] for key in loads.changed if isinstance(key, WallId) and key in framing.wall_lines)
    headers = (member.id for line in walls for member in line.members if member.id in framing.beams)
    stacked = (column.id for key in loads.changed for column in stack_of(loads, key))
    return {*loads.changed, *flush, *headers, *lintels, *stacked}


def sites(loads: Loads, cases: Cases, among: Collection[CarrierId] | None = None) -> Mapping[Owner, tuple[Site, ...]]:
    """The sites of the members, walls and decks `among` some ids, or of all, and those of the model as a whole."""
    found: dict[Owner, tuple[Site, ...]] = {}
    for name, owners, makers in _TOPICS:
        every = owners(loads)
        for key in every if among is None else sorted(key for key in among if key in every):
            if made := [site for make in makers for site in make(loads, key, cases)]:
                found[name, key] = tuple(_with_doubts(loads, made))
    found["model", None] = tuple(model_sites(loads))
    return found


def _with_doubts(loads: Loads, made: Iterable[Site]) -> Iterator[Site]:
    """Adds the doubts that any site can have: a faulty property or a cut member, and unreadable elements nearby."""
    framing = loads.framing
    for site in made:
        doubts = faulty_inputs(*[member.element for member in site.members if member.element.bad_inputs])
        doubts = doubts.union(cut_doubts(site))
        if framing.unreadable:
            doubts = doubts.union(unreadable_doubts(framing, site))
        yield site._replace(doubts=site.doubts | doubts) if doubts else site
