"""The loads on a bearing wall that neither its track, a concrete LDM nor a header carries."""

from collections import defaultdict
from collections.abc import Iterator

from ....calc.case import LENGTH_SLACK
from ....framing.bearings import Bearing
from ....loads.load import total
from ....model.members import Member
from ...site import Site
from .context import WallContext


def scope_sites(context: WallContext) -> Iterator[Site]:
    wall, line, loads = context.wall, context.line, context.loads
    members: dict[Member, list[Bearing]] = defaultdict(list)
    between = []
    for arrival in (one for one in wall.arrivals if not one.seat and not line.header_at(one.x)):
        astray = (offset := wall.offset(arrival)) is None or offset > wall.flange + LENGTH_SLACK
        if not arrival.post and (astray or arrival.member.kind in ("column", "wall")):
            members[arrival.member].append(arrival)
        elif astray and wall.is_bearing_stud(arrival):
            between.append(arrival)
    for member, arrivals in members.items():
        middle = arrivals[len(arrivals) // 2]
        yield context.outside("girder", total(map(loads.on, arrivals)), (line.member, member), middle.x, middle)
    if between and not wall.has_ldm:
        heaviest = max(between, key=lambda arrival: round(loads.on(arrival).service, 3))
        yield context.outside("slab", loads.demand(heaviest), (line.member, heaviest.member), heaviest.x, heaviest)
