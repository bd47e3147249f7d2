"""The case of each girder end that nothing holds."""

from collections.abc import Iterator

from ...framing.bearings import Bearing
from ...framing.ids import CarrierId
from ...loads.graph import Node
from ...loads.load import total
from ...loads.solver import Loads
from ..reported_load import LOAD_ORIGINS, SLIGHT_LOAD
from ..site import Cases, Site, carried
from .rules import LooseEndCase

_LIGHT_END = 5.0
"""Kips at service. A clip or a hanger, which models seldom show, can take no more."""


def _loose_ends(node: Node) -> list[Bearing]:
    return [end for end in node.bearings if end.stranded] if node.kind == "girder" else []


def girder_sites(loads: Loads, key: CarrierId, cases: Cases) -> Iterator[Site]:
    node = loads.graph.nodes[key]
    for end in () if loads.framing.columns_missing else _loose_ends(node):
        load, above = loads.on(end), loads.graph.bearings_on.get(key, ())
        framed = load.service >= (SLIGHT_LOAD if any(one.member.kind != "girder" for one in above) else _LIGHT_END)
        case = cases.make(LooseEndCase, carries_framing=framed, **carried(load))
        yield Site(case, (node.member,), end.point, LOAD_ORIGINS, place=end, label=(key, end.number > 0))


def missing_column_sites(loads: Loads) -> Iterator[Site]:
    """One for the whole model, about the first girder that has a loose end."""
    if loads.framing.columns_missing and (
        ends := [e for node in loads.graph.nodes.values() for e in _loose_ends(node)]
    ):
        ends.sort(key=lambda end: (end.member.element.guid, end.number))
        case = LooseEndCase(carries_framing=True, columns_missing=True, **carried(total(map(loads.on, ends))))
        yield Site(case, (ends[0].member,), ends[0].point, LOAD_ORIGINS, label="missing columns")
