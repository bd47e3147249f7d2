"""The doubts that an unreadable element casts on the geometry of the sites near it.

What it may do to their loads comes down the load graph.
"""

from collections.abc import Iterator

from ..calc.walls.ldm.cases import LdmWallCase
from ..framing.bearings import Bearing
from ..framing.joists.span import Span
from ..framing.patch import Reach
from ..framing.record import Framing
from ..framing.seats.seat import Seat
from ..framing.unreadable import BEAMS, CARRIERS, FLOOR_DEPTH, FLOORS, LINES, SERVICES, STRUCTURE, UnreadableRegions
from ..framing.walls.line import WallLine
from ..loads.solver import Loads
from ..model.doubt import Doubt
from ..model.members import Member, MemberId
from ..model.unreadable import UnreadableRegion
from .model.rules import UnreadableCase
from .registry import BY_CASE, Rule
from .site import Cases, Site
from .walls.rules.support import FootCase

_TOUCHING = Reach(1.0, 1.0, 1.0)
_BY_THE_CHORD = Reach(6.0, 1.0, 1.0)
"""An opening must stand this clear of a joist, and bridging is fixed within it."""
_UNDER_A_GIRDER = Reach(6.0, 2.0, 2.0)
_OPPOSITE_SEAT, _UNDER_THE_SEAT = Reach(6.0, 6.0, 6.0), Reach(3.0, 2.0, 2.0)
_ONE_STUD_BAY, _BESIDE_A_SEAT = Reach(30.0, FLOOR_DEPTH, FLOOR_DEPTH), Reach(12.0, FLOOR_DEPTH, FLOOR_DEPTH)
_AROUND_A_DUCT = Reach(24.0, 24.0, 24.0)
_AT_A_BEARING = Reach(14.0, 30.0, 14.0)
"""What could hold a girder's end, or lie under a foot, is within this of it."""
_IN_THE_ROOM, _ROOM_BELOW = Reach(0.0, 12.0, 12.0), 24.0
"""A space this near to a slab loads it, unless it starts more than that many inches lower."""

_WHATEVER_IS_NEAR = ("joist.duplicate", "joist.clash", "mep.girder", "mep.bridging", "mep.stud", "slab.opening")
_BY_WIDTH_ALONE = ("joist.designation", "joist.spacing")
_BY_BEARING = ("seat.bearing-length", "seat.eccentricity")
_BY_THE_SLAB_ALONE = ("slab.section", "slab.fire", "slab.sound")


def unreadable_doubts(framing: Framing, site: Site) -> Iterator[Doubt]:
    for rule in BY_CASE[type(site.case)]:
        if region := _region(framing, site, rule):
            yield region.doubt._replace(rules=(rule.name,))
        elif rule.name in _BY_BEARING and (region := _at_splice(framing.unreadable, site.place)):
            yield region.doubt._replace(rules=(rule.name,), voids=("unchecked", "warning", "fail"))


def hidden_clash_sites(loads: Loads, key: MemberId, cases: Cases) -> Iterator[Site]:
    """A joist has no check for a duct or an opening that cannot be read, and must not seem clear of it."""
    if regions := loads.framing.unreadable:
        joist = loads.framing.spans[key].joist
        region = regions.near(joist, SERVICES, _TOUCHING) or regions.near(joist, {"opening"}, _BY_THE_CHORD)
        if region and not region.vague:
            reason = f"It may meet {region.noun} whose geometry cannot be read."
            yield Site(cases.make(UnreadableCase, reason=reason), (joist,), joist.body.centre, {})


def _region(framing: Framing, site: Site, rule: Rule) -> UnreadableRegion | None:
    regions, family, place = framing.unreadable, rule.name.partition(".")[0], site.place
    if family in ("model", "load") or rule.name in _WHATEVER_IS_NEAR or site.location is None:
        return None
    if isinstance(place, Span):
        return _on_joist(regions, place, rule)
    if isinstance(place, Seat):
        may_be_opposed = rule.loading or rule.name in ("seat.collision", "flush.flange-width")
        return regions.under_seat(place) or (regions.at(place.point, BEAMS, _OPPOSITE_SEAT) if may_be_opposed else None)
    if site.wall:
        return _on_wall(regions, site, site.wall.line, rule)
    if isinstance(place, Bearing):
        return regions.at(place.point, STRUCTURE, _AT_A_BEARING)
    if family == "mep":
        return regions.at(site.location, {"insulation"}, _AROUND_A_DUCT)
    return _on_deck(regions, site.members[0], rule)


def _at_splice(regions: UnreadableRegions, seat: Seat) -> UnreadableRegion | None:
    """The rest of a short bearing may be on the piece that is lost."""
    return regions.at(seat.point, CARRIERS - {"stud", "column"}, _UNDER_THE_SEAT)


def _on_joist(regions: UnreadableRegions, span: Span, rule: Rule) -> UnreadableRegion | None:
    if span.unreadable and (span.tributary.widths is None or rule.name not in _BY_WIDTH_ALONE):
        return span.unreadable
    if rule.name == "joist.bridging":
        return regions.near(span.joist, {"bridging"}, _BY_THE_CHORD)
    if rule.name == "joist.vibration":  # The girders' spans and the floor's width count.
        girders = (seat.support for seat in span.seats if seat.support and seat.support.kind == "girder")
        found = [regions.near(girder, {"column", "wall"}, _UNDER_A_GIRDER) for girder in girders]
        found += [regions.near(span.cover.floor.slab, {"slab"}, Reach(_TOUCHING.beside))] if span.cover else []
        return next(filter(None, found), None)
    return None


def _on_wall(regions: UnreadableRegions, site: Site, line: WallLine, rule: Rule) -> UnreadableRegion | None:
    assert site.location
    if isinstance(site.place, Bearing) and site.place.seat and (region := regions.under_seat(site.place.seat)):
        return region
    if isinstance(site.case, LdmWallCase) or rule.name == "ldm.flexure":  # Any one offset sets the bars' layout.
        return regions.in_wall(line)
    if isinstance(site.case, FootCase):
        return regions.in_wall(line) or regions.on_wall(line, STRUCTURE, line.foot - FLOOR_DEPTH, line.foot)
    near = regions.at(site.location, STRUCTURE - BEAMS, _ONE_STUD_BAY) or regions.at(
        site.location, BEAMS, _BESIDE_A_SEAT
    )
    pipe = regions.at(site.location, SERVICES, _ONE_STUD_BAY)
    return near or (pipe if pipe and pipe is regions.in_wall(line) else None)


def _on_deck(regions: UnreadableRegions, about: Member, rule: Rule) -> UnreadableRegion | None:
    space = regions.near(about, {"space"}, _IN_THE_ROOM) if rule.loading else None
    if space and space.low > about.body.bottom - _ROOM_BELOW:
        return space
    return regions.under_deck(about, {"slab", "deck"} if rule.name in _BY_THE_SLAB_ALONE else LINES | FLOORS)
