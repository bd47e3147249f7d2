"""A joist. Its reaction is the one that it is designed for, unless the slab over it brings more."""

from collections.abc import Sequence

from ...calc.case import ROUND_OFF
from ...calc.combinations import IN_SERVICE
from ...calc.girders.statics import Force, reactions
from ...calc.joists.loads import LineLoads, designated_loads, floor_loads, line_loads
from ...framing.joists.span import Span
from ...framing.lines import STATIONS
from ...model.doubt import DOUBTED, Doubt
from ...model.members import MemberId
from ..graph import LoadGraph, Node
from ..load import NO_LOAD, PLF, Load, Source, Stages, from_parts, from_source, total
from ..weights import ASSUMED_FLOOR
from .carried import Carried, PlacedLoad, doubts_of, on_simple_spans

DESIGNATED, ALLOWANCE = "designated loads", "design allowance"
"""What a joist is designed for beyond its slab: by its designation, or by its own inputs and its uniform width."""

_EVEN_WIDTH = 0.5
"""Inches. A tributary width that varies by less along a joist is uniform."""
_ROUNDING = 5e-4
"""Widths and spans are rounded, so a slab's load and its joist's differ by up to this share when they are the same."""
_NO_WIDTH = f"The width of floor on the joist {DOUBTED} is not known, so neither is its reaction."


def design_reactions(graph: LoadGraph, span: Span) -> tuple[Load, Load]:
    """Half of the joist's line loads at each end, and more at an end where the floor is wider or heavier.

    Each end takes the floor's loads or the designated ones, whichever are greater there.
    """
    case = graph.designs[span.joist.id].case
    doubts = span.doubts.union(doubts_of(span.unreadable))
    if (line := line_loads(case)) is None:
        unknown = NO_LOAD.doubted(doubts if span.unreadable else [*doubts, Doubt(_NO_WIDTH, span.joist.element)])
        return unknown, unknown
    floor, stated, ends = floor_loads(case), None if case.loads_set else designated_loads(case), []
    for end, wider in enumerate(_wider_ends(span)):
        heavier = span.end_shares[end] if span.end_shares else (1.0, 1.0, 1.0, 1.0)
        here = _scaled(floor, [share * wider for share in heavier]) if floor else line
        if stated and stated.factored > here.factored * (1 + ROUND_OFF):
            here = stated
        kind = ASSUMED_FLOOR if span.cover is None else DESIGNATED if here.designated else ALLOWANCE
        a, b, c, d = (load * PLF * span.length / 2 for load in _stages(here))
        ends.append(from_source(Source(kind, graph.framing.floor_names.of(span.joist)), (a, b, c, d), doubts))
    return ends[0], ends[1]


def _stages(line: LineLoads) -> Stages:
    return line.noncomposite_dead, line.construction_live, line.composite_dead, line.live


def _scaled(line: LineLoads, factors: Sequence[float]) -> LineLoads:
    a, b, c, d = (load * factor for load, factor in zip(_stages(line), factors, strict=True))
    return LineLoads(a, b, c, d)


def _wider_ends(span: Span) -> tuple[float, float]:
    """For each end, the reaction from the real widths over that from the uniform one, and at least 1."""
    widths, uniform = span.tributary.widths, span.tributary.width
    if not widths or not uniform or max(widths) - min(widths) <= _EVEN_WIDTH:
        return 1.0, 1.0
    far = 2 * float(STATIONS @ widths) / len(widths)
    near = 2 * sum(widths) / len(widths) - far
    return max(near / uniform, 1.0), max(far / uniform, 1.0)


def _under_more_slab(span: Span, node: Node, supports: tuple[float, float]) -> list[bool]:
    """For each end, whether more slab bears there than the joist's tributary width takes in."""
    areas = [0.0, 0.0]
    for share in (share for share in node.shares if span.extension_at(share.x) is None):
        for end, area in reactions(supports, Force(share.area, share.x)):
            areas[end] += area
    half = (span.tributary.width or 0) * span.length / 2
    return [area > half * wider * (1 + _ROUNDING) for area, wider in zip(areas, _wider_ends(span), strict=True)]


def _governing(designed: Load, slab: Load, more_slab: bool) -> tuple[Load, Load]:
    """The reaction from the floor, and the part of it that the slab's area does not account for."""
    excess = IN_SERVICE.factored(designed.dead - slab.dead, designed.live - slab.live)
    if not designed.parts or (more_slab and excess < 0):
        return slab.doubted(designed.doubts), NO_LOAD
    doubts = slab.doubts | designed.doubts
    a, b, c, d = (ours - theirs for ours, theirs in zip(designed.stages, slab.stages, strict=True))
    if len(slab.parts) == 1 and max(abs(a), abs(c), abs(d)) < _ROUNDING * slab.service:
        return from_source(next(iter(slab.parts)), designed.stages, doubts), NO_LOAD
    surplus = from_parts(dict.fromkeys(designed.parts, (a, b, c, d)))
    return Load(*designed.stages, total([slab, surplus]).parts, doubts), surplus


def carry(graph: LoadGraph, node: Node, loads: list[PlacedLoad]) -> Carried:
    assert isinstance(node.id, MemberId)
    span = graph.framing.spans[node.id]
    supports = span.seats[0].x, span.seats[0].x + span.length
    on_span = [one for one in loads if one.bearing is None and span.extension_at(one.x) is None]
    from_slab, more_slab = on_simple_spans(supports, on_span), _under_more_slab(span, node, supports)
    floor, surplus = zip(*map(_governing, design_reactions(graph, span), from_slab, more_slab), strict=True)
    if len(on_span) == len(loads):
        return Carried(tuple(loads), dict(enumerate(floor)), total(surplus))
    overhanging = on_simple_spans(supports, (one for one in loads if one.bearing is None and one not in on_span))
    standing = on_simple_spans(supports, (one for one in loads if one.bearing))
    allowed = [_without_relief(load, graph.framing.floor_names.of(span.joist)) for load in overhanging]
    ends = map(total, zip(floor, overhanging, allowed, standing, strict=True))
    return Carried(tuple(loads), dict(enumerate(ends)), total([*surplus, *allowed]))


def _without_relief(load: Load, floor: str) -> Load:
    """Floor on an extended chord lifts the far end. That is added back, since the balcony may be empty."""
    a, b, c, d = (max(-stage, 0.0) for stage in load.stages)
    return from_source(Source(ALLOWANCE, floor), (a, b, c, d)) if load.service < 0 else NO_LOAD
