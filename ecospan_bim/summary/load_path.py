"""The load path as the results show it: what each member carries, where that comes from and where it goes."""

from collections.abc import Iterator

from ..framing.bearings import Bearing
from ..framing.ids import WallId
from ..loads.balance import Ledger
from ..loads.graph import Node
from ..loads.load import Load, total
from ..loads.plies import ply_loads
from ..loads.solver import Loads
from ..results import Reaction
from ..results.loads import Balance, LoadTotals, SourceLoad
from .members import MemberResults

_NOTHING = 0.0005
"""Kips. A smaller part of a load rounds to nothing, and is not listed."""


def dead_and_live(load: Load) -> tuple[float | None, float | None]:
    """A load that is in doubt is not given as a number."""
    return (round(load.dead, 3) + 0.0, round(load.live, 3) + 0.0) if load.known else (None, None)


def sources_of(load: Load) -> tuple[SourceLoad, ...]:
    parts = ((source, wet + added, live) for source, (wet, _, added, live) in sorted(load.parts.items()))
    return tuple(
        SourceLoad(*source, round(dead, 3) + 0.0, round(live, 3) + 0.0)
        for source, dead, live in parts
        if abs(dead) >= _NOTHING or abs(live) >= _NOTHING
    )


def balance(ledger: Ledger) -> Balance:
    dead, live = (LoadTotals(*(round(getattr(load, case), 3) + 0.0 for load in ledger)) for case in ("dead", "live"))
    doubts = sorted({doubt.sentence for load in ledger for doubt in load.doubts})
    return Balance(dead, live, sources_of(ledger.applied), tuple(doubts))


def add_load_path(loads: Loads, members: MemberResults) -> None:
    for node in loads.graph.nodes.values():
        if isinstance(node.id, WallId):
            _add_studs(loads, node.id, members)
        elif node.kind != "slab":
            _add_member(loads, node, members)


def _add_member(loads: Loads, node: Node, members: MemberResults) -> None:
    result, load = members(node.member), loads.carried[node.id].total
    result.sources, result.reactions = sources_of(load), tuple(_reactions(loads, node, members))
    if node.kind != "joist":
        result.measures["dead_kip"], result.measures["live_kip"] = dead_and_live(load)


def _reactions(loads: Loads, node: Node, members: MemberResults) -> Iterator[Reaction]:
    """One for each end or foot. What bears all along its length has one for each member under it."""
    along = (
        node.kind == "solid wall" or len({bearing.support for bearing in node.bearings}) == 1 < len(node.bearings) - 1
    )
    groups: dict[object, list[Bearing]] = {}
    for bearing in node.bearings:
        groups.setdefault((bearing.on, bearing.support) if along else bearing.number, []).append(bearing)
    for group in groups.values():
        yield _reaction(loads, group[len(group) // 2], total(map(loads.on, group)), members)


def _reaction(loads: Loads, bearing: Bearing, load: Load, members: MemberResults) -> Reaction:
    support = members(bearing.support) if bearing.support else None
    if bearing.on == "ground":
        return Reaction("ground", support, *dead_and_live(load), bearing.point)
    return Reaction(
        "stranded" if loads.is_stranded(bearing) else "member", support, *dead_and_live(load), bearing.point
    )


def _add_studs(loads: Loads, key: WallId, members: MemberResults) -> None:
    """Each ply of a pack has its own load, and that of the whole pack."""
    wall, carried = loads.framing.stud_walls[key], loads.of_wall(key)
    if not wall.role.carries:
        return
    feet = {foot.number: foot for foot in loads.graph.nodes[key].bearings}
    for number, (post, load) in enumerate(zip(wall.line.posts, carried.demand_at_feet, strict=True)):
        for stud, each in ply_loads(wall.line, carried, number).items():
            result = members(stud)
            result.measures["dead_kip"], result.measures["live_kip"] = dead_and_live(each)
            result.sources = sources_of(each)
            parts = feet[number].parts if number in feet else ()
            result.reactions = tuple(_reaction(loads, part, each.times(part.share), members) for part in parts)
            if len(post.studs) > 1:
                result.measures["plies"] = len(post.studs)
                result.measures["pack_dead_kip"], result.measures["pack_live_kip"] = dead_and_live(load)
