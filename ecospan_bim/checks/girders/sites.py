"""The cases of each girder end that nothing holds or that misses its support, and of each copy of a girder."""

from collections.abc import Iterator, Sequence

from ...calc.case import LENGTH_SLACK
from ...calc.seats.standard import STEEL_BEARING
from ...framing.bearings import Bearing, misfit
from ...framing.columns.props import is_mullion
from ...framing.girders.fit import bearing_on_wall, roll
from ...framing.ids import CarrierId
from ...framing.lines import is_bent
from ...framing.seats.fitness import is_timber, weakness
from ...loads.graph import Node
from ...loads.load import Load, total
from ...loads.solver import Loads
from ...model.members import Member, MemberId
from ...model.shapes.solid import Point
from ..reported_load import LOAD_ORIGINS, LOAD_PATH, SLIGHT_LOAD
from ..site import Cases, Site, carried
from .rules import DuplicateGirderCase, LooseEndCase

_LIGHT_END = 5.0
"""Kips at service. A clip or a hanger, which models seldom show, can take no more."""
_LONGEST_BRACKET = 48.0
"""Inches. A beam that is loaded no further from its one support is plainly meant as a bracket."""
_MOST_ROLL = 3.0
"""Degrees. A girder may follow a roof's fall of 1/2 in 12. Rolled further, it bends about its weak axis too."""


def _loose_ends(node: Node) -> list[Bearing]:
    return [end for end in node.bearings if end.stranded] if node.kind == "girder" else []


def girder_sites(loads: Loads, key: CarrierId, cases: Cases) -> Iterator[Site]:
    node = loads.graph.nodes[key]
    if node.kind != "girder":
        return
    yield from _copy_sites(loads, node, cases)
    yield from _misfit_sites(loads, node, cases)
    yield from _uplift_sites(loads, node, cases)
    yield from _one_support_sites(loads, node, cases)
    yield from _slight_support_sites(loads, node, cases)
    yield from _seating_sites(loads, node, cases)
    yield from _roll_sites(loads, node, cases)
    for end in () if loads.framing.columns_missing else _loose_ends(node):
        load = loads.on(end)
        framed = _carries_framing(loads.graph.bearings_on.get(key, ()), load)
        case = cases.make(LooseEndCase, carries_framing=framed, **carried(load))
        yield Site(case, (node.member,), end.point, LOAD_ORIGINS, place=end, label=(key, end.number > 0))


def _carries_framing(above: Sequence[Bearing], load: Load) -> bool:
    return load.service >= (SLIGHT_LOAD if any(one.member.kind != "girder" for one in above) else _LIGHT_END)


def _misfit_sites(loads: Loads, node: Node, cases: Cases) -> Iterator[Site]:
    """Trim that brings next to nothing may hang on a clip. A cantilever has two ends at one place."""
    assert isinstance(node.id, MemberId)
    bedded = loads.framing.beams[node.id].bed is not None
    ends: dict[Point | None, list[Bearing]] = {}
    for end in node.bearings:
        if not end.fits:
            ends.setdefault(None if bedded else end.point, []).append(end)
    for group in ends.values():
        end, load = group[0], total(map(loads.on, group))
        if end.support and load.service >= SLIGHT_LOAD:
            fit = {"short": end.short, "on_girder": end.support.kind == "girder", **misfit(group)}
            framed = _carries_framing(loads.graph.bearings_on.get(node.id, ()), load)
            case = cases.make(LooseEndCase, carries_framing=framed, **fit, **carried(load))
            label = node.id, end.support.id, end.number
            yield Site(case, (node.member, end.support), end.point, LOAD_ORIGINS, place=end, label=label)


def _uplift_sites(loads: Loads, node: Node, cases: Cases) -> Iterator[Site]:
    for end in node.bearings:
        load = loads.on(end)
        if end.support and (uplift := -min(load.dead, load.service)) >= SLIGHT_LOAD:
            case = cases.make(LooseEndCase, uplift=round(uplift, 1), dead=None, live=None)
            label = node.id, "uplift", end.number
            yield Site(case, (node.member, end.support), end.point, {"uplift": LOAD_PATH}, place=end, label=label)


def _one_support_sites(loads: Loads, node: Node, cases: Cases) -> Iterator[Site]:
    """A short girder with a column missing looks just like a cantilever. One that carries only deck is left as that."""
    assert isinstance(node.id, MemberId)
    beam = loads.framing.beams[node.id]
    if not beam.fixed_to or beam.leans or node.member.material == "concrete" or not node.bearings:
        return
    held_at = next(x for x, member in beam.supports if member)
    above = [one for one in loads.graph.bearings_on.get(node.id, ()) if abs(one.x - held_at) > _LONGEST_BRACKET]
    if _carries_framing(above, total(map(loads.on, above))):
        end, arm = node.bearings[0], round(max(abs(one.x - held_at) for one in above), 1)
        case = cases.make(LooseEndCase, arm=arm, **carried(total(map(loads.on, node.bearings))))
        origins, label = LOAD_ORIGINS | {"arm": "measured"}, (node.id, "one support")
        yield Site(case, (node.member, beam.fixed_to), end.point, origins, place=end, label=label)


def _slight_support_sites(loads: Loads, node: Node, cases: Cases) -> Iterator[Site]:
    slight: dict[Member, list[Bearing]] = {}
    for end in node.bearings:
        if end.fits and end.support and (is_mullion(end.support) or weakness(end.support) in ("thin", "lining")):
            slight.setdefault(end.support, []).append(end)
    for support, ends in slight.items():
        load = total(map(loads.on, ends))
        if _carries_framing(loads.graph.bearings_on.get(node.id, ()), load):
            case, label = cases.make(LooseEndCase, slight_support=True, **carried(load)), (node.id, support.id)
            yield Site(case, (node.member, support), ends[0].point, LOAD_ORIGINS, place=ends[0], label=label)


def _seating_sites(loads: Loads, node: Node, cases: Cases) -> Iterator[Site]:
    """Ends that meet their support, but rest on timber or on too little of a wall."""
    assert isinstance(node.id, MemberId)
    beam, above = loads.framing.beams[node.id], loads.graph.bearings_on.get(node.id, ())
    if not _carries_framing(above, loads.carried[node.id].total):
        return
    ends = {(end.support, None if beam.bed else end.point): end for end in node.bearings}
    for (support, _), end in ends.items():
        if support is None or not end.fits:
            continue
        bearing = None if beam.bed else bearing_on_wall(node.member, support)
        bearing = round(bearing, 2) if bearing is not None and bearing < STEEL_BEARING - LENGTH_SLACK else None
        if bearing is not None or is_timber(support):
            load = total(loads.on(one) for one in node.bearings if (one.support is support if beam.bed else one is end))
            case = cases.make(LooseEndCase, bearing=bearing, on_timber=is_timber(support), **carried(load))
            label = node.id, "seating", end.number
            yield Site(case, (node.member, support), end.point, LOAD_ORIGINS, place=end, label=label)


def _roll_sites(loads: Loads, node: Node, cases: Cases) -> Iterator[Site]:
    """A purlin, which carries only its roof, is meant to lie with the slope."""
    girder, load = node.member, loads.carried[node.id].total
    floor = any(share.slab and not share.slab.roof for share in node.shares)
    if (floor or loads.graph.bearings_on.get(node.id)) and load.service >= SLIGHT_LOAD and not is_bent(girder.body):
        turned = round(roll(girder.body.shape), 1)
        if turned > _MOST_ROLL:
            case = cases.make(LooseEndCase, roll=turned, **carried(load))
            yield Site(case, (girder,), girder.body.centre, LOAD_ORIGINS, label=(node.id, "roll"))


def _copy_sites(loads: Loads, node: Node, cases: Cases) -> Iterator[Site]:
    assert isinstance(node.id, MemberId)
    for copy in loads.framing.beams[node.id].copies:
        same = getattr(copy, "section", None) == getattr(node.member, "section", None)
        yield Site(cases.make(DuplicateGirderCase, same_section=same), (copy, node.member), copy.body.centre, {})


def missing_column_sites(loads: Loads) -> Iterator[Site]:
    """One for the whole model, about the first girder that has a loose end."""
    if loads.framing.columns_missing and (
        ends := [e for node in loads.graph.nodes.values() for e in _loose_ends(node)]
    ):
        ends.sort(key=lambda end: (end.member.element.guid, end.number))
        case = Cases().make(LooseEndCase, columns_missing=True, **carried(total(map(loads.on, ends))))
        yield Site(case, (ends[0].member,), ends[0].point, LOAD_ORIGINS, label="missing columns")
