"""The cases of each joist: its design, what it carries beyond its floor, and the slab and the room over it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ...calc.girders.statics import Force
from ...calc.joists.added import equivalent_uniform
from ...calc.joists.loads import LEAST_LOAD_SHARE, LIVE, JoistCase, LineLoads, line_loads
from ...framing.joists.span import Span
from ...loads.carriers.carried import PlacedLoad
from ...loads.load import PLF, total
from ...loads.solver import Loads
from ...model.doubt import DOUBTED, Doubt
from ...model.members import MemberId
from ..model.rules import DuplicateCase
from ..reported_load import LOAD_ORIGINS, LOAD_PATH
from ..site import Cases, Site, carried
from ..slabs.rules.level import SLAB_TOLERANCE, SlabLevelCase
from .rules.added import AddedLoadCase, PublicRoomCase

_SLIGHT = 0.1
"""Kips. A joist takes concentrated loads up to this in all without being designed for them."""
_COMPOSITE = ("joist.composite-flexure", "joist.deflection", "joist.shearflex", "joist.vibration")
_OFF_LEVEL = f"The slab {DOUBTED} does not sit on this joist, so the two cannot be taken to act together."


def joist_sites(loads: Loads, key: MemberId, cases: Cases) -> Iterator[Site]:
    span, design = loads.framing.spans[key], loads.graph.designs[key]
    on_it = loads.carried[key].loads if key in loads.carried else ()
    standing = [placed for placed in on_it if placed.bearing]
    site = Site(design.case, (span.joist,), span.middle, design.origins, design.doubts, place=span)
    if standing:
        origins = cases.origins({**design.origins, "added": LOAD_PATH})
        doubts = design.doubts.union(*(placed.load.doubts for placed in standing))
        site = site._replace(case=_with_added(design.case, span, standing), origins=origins, doubts=doubts)
    if level := _level_site(span, cases):
        site = site._replace(doubts=site.doubts | {Doubt(_OFF_LEVEL, level.members[0].element, _COMPOSITE)})
    yield site
    copies = (span.joist, span.duplicate_of) if span.duplicate_of else (span.joist,)
    yield Site(cases.make(DuplicateCase, duplicate=bool(span.duplicate_of)), copies, span.middle, {}, place=span)
    assert isinstance(site.case, JoistCase)
    yield from _standing_sites(span, site.case, standing)
    yield from _extension_sites(span, site.case, on_it)
    yield from _room_sites(span, design.case, design.origins["live"], cases)
    yield from filter(None, [level])


def _with_added(case: JoistCase, span: Span, standing: Sequence[PlacedLoad]) -> JoistCase:
    stages = ([Force(one.load.stages[i], one.x - span.seats[0].x) for one in standing] for i in range(4))
    wet, working, added, live = (round(equivalent_uniform(span.length, forces) / PLF, 1) for forces in stages)
    return replace(case, added=LineLoads(wet, working, added, live))


def _standing_sites(span: Span, case: JoistCase, standing: Sequence[PlacedLoad]) -> Iterator[Site]:
    load = total(placed.load for placed in standing)
    if load.service > _SLIGHT or load.doubts:
        heaviest = max(standing, key=lambda placed: round(placed.load.service, 2))
        assert heaviest.bearing
        members, where = (span.joist, heaviest.bearing.member), span.joist.point(heaviest.x)
        yield Site(AddedLoadCase(joist=case, **carried(load)), members, where, LOAD_ORIGINS, place=span)


def _extension_sites(span: Span, case: JoistCase, on_it: Sequence[PlacedLoad]) -> Iterator[Site]:
    for seat, extension in zip(span.seats, span.extensions, strict=True):
        floor = [one.load for one in on_it if one.bearing is None and span.extension_at(one.x) == seat.end]
        if extension and floor:
            found = AddedLoadCase(joist=case, extension=round(extension, 2), **carried(total(floor)))
            yield Site(found, (span.joist,), seat.point, LOAD_ORIGINS, place=span, label=seat.key)


def _room_sites(span: Span, case: JoistCase, source: str, cases: Cases) -> Iterator[Site]:
    """A joist whose designation already covers a public room needs no warning."""
    if span.public_room and case.ecospan and case.tributary and (loads := line_loads(case)):
        live = round(loads.live / case.tributary * 12, 1)
        if live < LEAST_LOAD_SHARE * LIVE["commercial"]:
            members, origins = (span.joist, span.public_room), {"live": source}
            yield Site(cases.make(PublicRoomCase, live=live), members, span.middle, origins, place=span)


def _level_site(span: Span, cases: Cases) -> Site | None:
    gap = span.slab_gap
    if gap is None or abs(gap.height) <= SLAB_TOLERANCE or not span.ecospan:
        return None
    if (
        abs(gap.height + _off_its_supports(span)) <= SLAB_TOLERANCE
    ):  # The joist is at fault, and `seat.elevation` says so.
        return None
    case = cases.make(SlabLevelCase, gap=gap.height, cover=gap.cover, deck_depth=span.inputs.slab.deck.depth)
    origins = {"gap": "measured", "cover": "measured", "deck_depth": span.inputs.origins["slab.deck"]}
    return Site(case, (gap.slab, span.joist), span.middle, origins, label=span.joist.id)


def _off_its_supports(span: Span) -> float:
    """How far the middle of a joist lies above where its supports would put it."""
    return sum(seat.contact.height_over_support for seat in span.seats if seat.contact and seat.modelled) / 2
