"""The case of each column that stands on something which is not made for it."""

from collections.abc import Iterator

from ...framing.bearings import misfit
from ...framing.ids import CarrierId
from ...loads.solver import Loads
from ..reported_load import LOAD_ORIGINS, SLIGHT_LOAD
from ..site import Cases, Site, carried
from .rules import ColumnFootCase


def column_sites(loads: Loads, key: CarrierId, cases: Cases) -> Iterator[Site]:
    node = loads.graph.nodes[key]
    if node.kind != "column":
        return
    (foot,) = node.bearings
    carries = loads.framing.roles[key].carries and (foot.on != "nothing" or loads.on(foot).service >= SLIGHT_LOAD)
    if foot.on == "nothing" or (carries and not (foot.is_sound and foot.fits)):
        case = cases.make(ColumnFootCase, on=foot.on, carries=carries, **carried(loads.on(foot)), **misfit([foot]))
        members = (node.member, foot.support) if foot.support else (node.member,)
        yield Site(case, members, foot.point, LOAD_ORIGINS, place=foot)
