"""What an element that cannot be read may have changed in the framing around it."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from statistics import median

import numpy as np
import shapely

from ..model.members import Member
from ..model.shapes.outline import Area
from ..model.shapes.solid import Point
from ..model.unreadable import EVERYWHERE, UnreadableRegion
from .joists.span import Span
from .joists.tributary import MID_SPAN, REACH, USUAL_SPAN
from .lines import STATIONS
from .patch import Reach
from .seats.finder import USUAL_SUPPORTS
from .seats.seat import Seat
from .walls.line import WallLine

BEAMS = frozenset({"joist", "joist_girder", "girder", "element"})
LINES = BEAMS | {"wall", "track"}
"""What may carry deck."""
CARRIERS = (LINES - {"joist"}) | {"column", "stud", "opening"}
FLOORS = frozenset({"slab", "deck", "opening"})
STRUCTURE = LINES | CARRIERS | FLOORS
SERVICES = frozenset({"duct", "pipe", "insulation"})

FLOOR_DEPTH = 14.0
"""Inches. The seats, the concrete and the bottom track between one storey's wall and the next."""
_UNDER_A_SEAT = Reach(8.0, FLOOR_DEPTH, FLOOR_DEPTH)
_UNDER_THE_DECK = Reach(0.0, 13.0, -0.5)
"""Closures let a line carry deck from this far below it."""
_AROUND_A_SLAB, _USUAL_BAY = Reach(2.0, 13.0, 1.0), 48.0
"""What carries or adjoins a slab lies within this of it. Where none is modelled, the deck is one bay wide."""
_IN_THE_SLAB, _ON_THE_SLAB = Reach(0.0, 1.0, 6.0), Reach(0.0, 0.0, 6.0)
_IN_THE_ROOM, _ROOM_BELOW = Reach(0.0, -6.0, 30.0), 12.0
"""A space that stands on a deck fills these heights over it, and starts no further than this many inches under it."""
_IN_THE_LDM = Reach(0.0, -1.0, 7.0)
_ON_A_GIRDER = Reach(6.0, 12.0, 12.0)
_ON_AN_UPRIGHT = Reach(6.0, -6.0, FLOOR_DEPTH)
"""What lies at the foot of a column or a wall is under it, and does not load it."""
_BESIDE_A_WALL, _ABOVE_THE_FOOT = 2.0, 6.0
"""Inches. What comes this near a wall's face may be in it, unless it ends within that of the wall's foot."""
_WIDE_BAY = 1.25
"""A bay that is this many times the usual spacing may have lost a joist."""
_NEAR_ITS_ORIGIN = 24.0
"""Inches. A lost beam whose origin lies this near to a wide bay is in that bay."""
_LEAST_OVERHANG, _CLEAR_OF_CHORD = 12.0, 4.0
"""Inches. A beam could be missing under a longer overhang, but not within the second of a joist."""


@dataclass(frozen=True)
class UnreadableRegions:
    """`found` are the regions as they were read. In `placed`, beams that could be anywhere have been narrowed down."""

    found: tuple[UnreadableRegion, ...] = ()
    placed: tuple[UnreadableRegion, ...] = ()
    tolerance: float = 0.0

    def __bool__(self) -> bool:
        return bool(self.found)

    @cached_property
    def _tree(self) -> shapely.STRtree:
        return shapely.STRtree([region.plan for region in self.placed])

    @cached_property
    def _as_found(self) -> "UnreadableRegions":
        return replace(self, placed=self.found)

    def meeting(
        self, plan: Area, kinds: Collection[str], reach: Reach, low: float, high: float | None = None
    ) -> UnreadableRegion | None:
        """A region of one of these kinds within reach of an area, which lies at a level or between two."""
        (x0, y0, x1, y1), far = plan.bounds, reach.beside
        bottom, top = low - reach.below, (low if high is None else high) + reach.above
        for i in sorted(self._tree.query(shapely.box(x0 - far, y0 - far, x1 + far, y1 + far)).tolist()):
            one = self.placed[i]
            if one.kind in kinds and one.low <= top and one.high >= bottom and one.plan.distance(plan) <= far:
                return one
        return None

    def at(self, point: Point, kinds: Collection[str], reach: Reach) -> UnreadableRegion | None:
        return self.meeting(shapely.Point(point[:2]), kinds, reach, point[2])

    def near(self, member: Member, kinds: Collection[str], reach: Reach) -> UnreadableRegion | None:
        return self.meeting(plan_of(member), kinds, reach, member.body.bottom, member.body.top)

    def on_wall(self, line: WallLine, kinds: Collection[str], low: float, high: float) -> UnreadableRegion | None:
        return self.meeting(_along(line), kinds, Reach(line.depth / 2 + _BESIDE_A_WALL), low, high)

    def space(self, plan: Area, deck: float) -> UnreadableRegion | None:
        """Only a space that stands on the deck loads it."""
        region = self.meeting(plan, {"space"}, _IN_THE_ROOM, deck)
        return region if region and (region.vague or region.low > deck - _ROOM_BELOW) else None

    def under_deck(self, member: Member, kinds: Collection[str]) -> UnreadableRegion | None:
        """One that may carry, cut or adjoin a slab, a sheet, or the deck over a joist."""
        if member.kind == "joist":
            return self.meeting(plan_of(member), kinds, _AROUND_A_SLAB._replace(beside=_USUAL_BAY), member.body.top)
        return self.meeting(plan_of(member), kinds, _AROUND_A_SLAB, member.body.bottom)

    def in_wall(self, line: WallLine) -> UnreadableRegion | None:
        """One that is part of the wall, rests on it, or may cut through its LDM."""
        pipe = self.on_wall(line, SERVICES, line.top - _IN_THE_LDM.below, line.top + _IN_THE_LDM.above)
        piece = self.on_wall(line, STRUCTURE, line.foot + _ABOVE_THE_FOOT, line.top + FLOOR_DEPTH)
        return piece or self.space(_along(line), line.top) or (pipe if pipe and not pipe.vague else None)

    def under_seat(self, seat: Seat) -> UnreadableRegion | None:
        """One that a seat may rest on, where it does not plainly rest on something else."""
        contact = seat.contact
        plain = seat.support and contact and seat.support.kind in USUAL_SUPPORTS and not contact.runs_past_seat
        if plain and contact and (not seat.modelled or abs(contact.height_over_support) <= self.tolerance):
            return None
        return self._as_found.at(seat.point, CARRIERS if seat.support else CARRIERS | {"joist"}, _UNDER_A_SEAT)

    def loading_wall(self, line: WallLine, decked: bool) -> UnreadableRegion | None:
        """One that leaves a stud wall's load unknown. `decked` says that the wall carries deck."""
        reach = Reach(USUAL_SPAN, 1.0, FLOOR_DEPTH)
        beside = self.meeting(_along(line), LINES | FLOORS | {"space"}, reach, line.top) if decked else None
        return beside or (self.in_wall(line) if decked or not line.partition else None)

    def loading_member(self, member: Member, decked: bool) -> UnreadableRegion | None:
        """Likewise for a girder, a column or a solid wall."""
        reach = _ON_A_GIRDER._replace(beside=USUAL_SPAN)
        beside = self.meeting(plan_of(member), LINES | FLOORS | {"space"}, reach, member.body.top) if decked else None
        return beside or self.near(
            member, STRUCTURE, _ON_A_GIRDER if member.kind.endswith("girder") else _ON_AN_UPRIGHT
        )

    def doubted(self, span: Span) -> Span:
        """A joist whose floor may hold an unreadable element has no known width."""
        deck, z = _floor_beside(span), span.middle[2]
        region = self.meeting(deck, LINES, _UNDER_THE_DECK, z) or self.meeting(deck, FLOORS, _IN_THE_SLAB, z)
        if region := region or self.meeting(deck, {"wall"}, _ON_THE_SLAB, z) or self.space(deck, z):
            return replace(span, tributary=replace(span.tributary, halves=None), unreadable=region)
        return replace(span, unreadable=self.under_seat(span.seats[0]) or self.under_seat(span.seats[1]))


def find_regions(found: Sequence[UnreadableRegion], spans: Sequence[Span], tolerance: float) -> UnreadableRegions:
    """If a beam's position is lost, it is taken to be at unsupported seats and unusually wide joist bays."""
    regions = UnreadableRegions(tuple(found), tuple(found), tolerance)
    placed = (_narrowed(one, spans, regions) if one.vague and one.kind in BEAMS else one for one in found)
    return replace(regions, placed=tuple(filter(None, placed)))


def _narrowed(region: UnreadableRegion, spans: Sequence[Span], regions: UnreadableRegions) -> UnreadableRegion | None:
    low, high = region.low - _ON_THE_SLAB.above, region.high + _UNDER_THE_DECK.below
    spans = [one for one in spans if low <= one.joist.body.top <= high and region.plan.intersects(plan_of(one.joist))]
    wanting = _wide_bays(region, spans)
    if region.kind != "joist":
        loose = [(span, seat) for span in spans for seat in span.seats if regions.under_seat(seat)]
        wanting += [(span, shapely.Point(seat.point[:2])) for span, seat in loose]
    if not wanting:
        return region if region.kind in ("joist", "joist_girder") else None
    tops, plan = [span.joist.body.top for span, _ in wanting], shapely.union_all([area for _, area in wanting])
    return replace(region, plan=plan, low=min(tops) - FLOOR_DEPTH - 2, high=max(tops))


def _wide_bays(region: UnreadableRegion, spans: Sequence[Span]) -> list[tuple[Span, Area]]:
    nearest = (min(span.tributary.sides[MID_SPAN], key=lambda side: side.distance or REACH) for span in spans)
    usual = median([side.distance for side in nearest if side.distance] or [0])
    bays = [(span, bay) for span in spans if not (bay := _middle_of_bays(span, _WIDE_BAY * usual)).is_empty]
    if region.plan.length >= EVERYWHERE:
        return bays
    return [(span, bay) for span, bay in bays if bay.distance(region.plan.centroid) < _NEAR_ITS_ORIGIN] or bays


def _strip(span: Span, side: int, shares: Sequence[float], offsets: Sequence[float]) -> Area:
    """A rectangle beside a joist, between two shares of its span and two distances from it."""
    start, stop = (np.array(span.joist.point(seat.x)[:2]) for seat in span.seats)
    square = np.array(span.joist.body.direction)[::-1] * (-1, 1) * (-1 if side else 1)
    return shapely.multipoints([start + x * (stop - start) + y * square for x in shares for y in offsets]).convex_hull


def _floor_beside(span: Span) -> Area:
    """The floor between a joist and its neighbours."""
    areas = []
    for i, sides in enumerate(zip(*span.tributary.sides, strict=True)):
        reach = max(side.distance or REACH for side in sides)
        clear = min(_CLEAR_OF_CHORD, reach / 4)
        areas.append(_strip(span, i, (STATIONS[0], STATIONS[-1]), (clear, max(reach - clear, clear + 1))))
    return shapely.union_all(areas)


def _middle_of_bays(span: Span, least: float) -> Area:
    """The middle half of each bay beside a joist that is wider than `least`, or that overhangs."""
    areas = []
    for i, sides in enumerate(zip(*span.tributary.sides, strict=True)):
        reach = max(side.distance or 0 for side in sides)
        if reach > least or (reach > _LEAST_OVERHANG and all(side.line is None for side in sides)):
            areas.append(_strip(span, i, (0, 1), (reach / 4, 3 * reach / 4)))
    return shapely.union_all(areas)


def plan_of(member: Member) -> Area:
    x, y, _ = member.body.shape.size
    return shapely.multipoints([member.body.to_world(u, v, 0)[:2] for u in (0, x) for v in (0, y)]).convex_hull


def _along(line: WallLine) -> Area:
    return shapely.LineString([line.point(0)[:2], line.point(line.length)[:2]])
