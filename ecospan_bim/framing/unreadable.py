"""What an unreadable element would have changed in the framing around it. Loads that it leaves in doubt are unknown."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from statistics import median
from typing import Any

import numpy as np
import shapely

from ..model.members import Member
from ..model.shapes.solid import Point
from ..model.unreadable import EVERYWHERE, UnreadableRegion
from .joists.tributary import REACH, STATIONS
from .measure import Framing, Span
from .seats.seat import BEARING_KINDS, Seat
from .walls.line import WallLine

BEAMS = frozenset({"joist", "joist_girder", "girder", "element"})
LINES = BEAMS | {"wall", "track"}
"""What may carry deck."""
CARRIERS = (LINES - {"joist"}) | {"column", "stud", "opening"}
FLOORS = frozenset({"slab", "deck", "opening"})
STRUCTURE = LINES | CARRIERS | FLOORS
SERVICES = frozenset({"duct", "pipe", "insulation"})
_DECK_REACH = 75.0


class Blind:
    """`loose` holds the seats that may rest on an unreadable element."""

    def __init__(self, frame: Framing) -> None:
        self._frame = frame
        self._index(list(frame.building.unreadable_regions))
        self.loose: dict[Seat, UnreadableRegion] = {}
        for seat in (seat for span in frame.spans.values() for seat in span.seats):
            kinds = CARRIERS if seat.support else CARRIERS | {"joist"}
            if not self._rests(seat) and (spot := self.at(seat.point, kinds, 8, 14)):
                self.loose[seat] = spot
        self._index([found for spot in self._spots if (found := self._narrowed(spot))])
        for span in frame.spans.values():
            z = span.joist.point(span.joist.form.length / 2)[2]
            deck = self._deck(span)
            spot = self.meeting(deck, LINES, 0, z - 13, z - 0.5) or self.meeting(deck, FLOORS, 0, z - 1, z + 6)
            if spot := spot or self.meeting(deck, {"wall"}, 0, z, z + 6) or self.space(deck, z):
                span.strip = replace(span.strip, widths=None)
            span.blind = spot or next((self.loose[seat] for seat in span.seats if seat in self.loose), None)

    def _index(self, spots: list[UnreadableRegion]) -> None:
        self._spots, self._tree = spots, shapely.STRtree([spot.plan for spot in spots])

    def meeting(
        self, plan: Any, kinds: Collection[str], reach: float, low: float, high: float
    ) -> UnreadableRegion | None:
        """A spot of one of these kinds that lies within reach in plan, and between two levels."""
        x0, y0, x1, y1 = plan.bounds
        for i in sorted(self._tree.query(shapely.box(x0 - reach, y0 - reach, x1 + reach, y1 + reach)).tolist()):
            spot = self._spots[i]
            if spot.kind in kinds and spot.low <= high and spot.high >= low and spot.plan.distance(plan) <= reach:
                return spot
        return None

    def at(self, point: Point, kinds: Collection[str], reach: float, height: float) -> UnreadableRegion | None:
        return self.meeting(shapely.Point(point[:2]), kinds, reach, point[2] - height, point[2] + height)

    def near(self, member: Member, kinds: Collection[str], reach: float, height: float) -> UnreadableRegion | None:
        return self.meeting(plan_of(member), kinds, reach, member.body.bottom - height, member.body.top + height)

    def on_wall(self, line: WallLine, kinds: Collection[str], low: float, high: float) -> UnreadableRegion | None:
        return self.meeting(_along(line), kinds, line.depth / 2 + 2, low, high)

    def space(self, plan: Any, deck: float) -> UnreadableRegion | None:
        """Only a space that stands on the deck loads it."""
        spot = self.meeting(plan, {"space"}, 0, deck + 6, deck + 30)
        return spot if spot and (spot.vague or spot.low > deck - 12) else None

    def under(self, member: Member, kinds: Collection[str]) -> UnreadableRegion | None:
        """One that may carry, cut or adjoin a slab, a sheet, or the deck over a joist."""
        level = member.body.top if member.kind == "joist" else member.body.bottom
        return self.meeting(plan_of(member), kinds, 48 if member.kind == "joist" else 2, level - 13, level + 1)

    def in_wall(self, line: WallLine) -> UnreadableRegion | None:
        """One that is part of the wall, rests on it, or may cut through its LDM."""
        pipe = self.on_wall(line, SERVICES, line.top + 1, line.top + 7)
        found = self.on_wall(line, STRUCTURE, line.foot + 6, line.top + 14) or self.space(_along(line), line.top)
        return found or (pipe if pipe and not pipe.vague else None)

    def unknown(self, decked: Collection[object]) -> Iterator[object]:
        """The wall lines and girders whose loads cannot be known. `decked` holds those that carry deck."""
        beside = LINES | FLOORS | {"space"}
        for line in self._frame.walls:
            near = line in decked and self.meeting(_along(line), beside, _DECK_REACH, line.top - 1, line.top + 14)
            if near or (self.in_wall(line) and (not line.partition or line in decked)):
                yield line
        for girder in self._frame.beams:
            top = girder.body.top
            near = girder in decked and self.meeting(plan_of(girder), beside, _DECK_REACH, top - 12, top + 12)
            if near or self.near(girder, STRUCTURE, 6, 12):
                yield girder

    def _rests(self, seat: Seat) -> bool:
        if not seat.support or not seat.contact or seat.support.kind not in BEARING_KINDS[:5] or seat.contact.passes:
            return False
        return seat.form.seat == "unmodelled" or abs(seat.contact.fit) <= self._frame.settings["tolerance"]

    def _narrowed(self, spot: UnreadableRegion) -> UnreadableRegion | None:
        """A beam that could be anywhere is taken to be where one is wanting: under a seat, or in a gap."""
        if not spot.vague or spot.kind not in BEAMS:
            return spot
        spans = [s for s in self._frame.spans.values() if spot.low - 6 <= s.joist.body.top <= spot.high + 13]
        spans = [span for span in spans if spot.plan.intersects(plan_of(span.joist))]
        reaches = [min(span.strip.sides[2], key=lambda side: side.distance or REACH).distance for span in spans]
        usual = median([reach for reach in reaches if reach] or [0])
        gaps = [(span, gap) for span in spans if (gap := self._deck(span, 1.25 * usual, whole=True))]
        origin = spot.plan.centroid if spot.plan.length < EVERYWHERE else None
        gaps = [(span, gap) for span, gap in gaps if origin and gap.distance(origin) < 24] or gaps
        seats = [(span, seat) for span in spans for seat in span.seats if seat in self.loose and spot.kind != "joist"]
        wanting = [(span, shapely.Point(seat.point[:2])) for span, seat in seats] + gaps
        if not wanting:
            return spot if spot.kind in ("joist", "joist_girder") else None
        tops = [span.joist.body.top for span, _ in wanting]
        plan = shapely.union_all([area for _, area in wanting])
        return replace(spot, plan=plan, low=min(tops) - 16, high=max(tops))

    @staticmethod
    def _deck(span: Span, least: float = 0.0, whole: bool = False) -> Any:
        """The floor between a joist and its neighbours, on each side that is wider than `least` or overhangs."""
        start, stop = (np.array(span.joist.point(seat.x)[:2]) for seat in span.seats)
        left = np.array(span.joist.body.direction)[::-1] * (-1, 1)
        ends = [start + share * (stop - start) for share in ((0, 1) if whole else (STATIONS[0], STATIONS[-1]))]
        areas = []
        for way, sides in zip((1, -1), zip(*span.strip.sides, strict=True), strict=True):
            reach = max(side.distance or (0 if whole else REACH) for side in sides)
            if reach > least or (reach > 12 and all(side.line is None for side in sides)):
                clear = 0.25 * reach if whole else min(4, reach / 4)
                offsets = (clear, reach - clear) if whole else (clear, max(reach - clear, clear + 1))
                areas.append(shapely.multipoints([end + way * left * y for end in ends for y in offsets]).convex_hull)
        return shapely.union_all(areas)


def plan_of(member: Member) -> Any:
    x, y, _ = member.body.shape.size
    return shapely.multipoints([member.body.to_world(u, v, 0)[:2] for u in (0, x) for v in (0, y)]).convex_hull


def _along(line: WallLine) -> Any:
    return shapely.LineString([line.point(0)[:2], line.point(line.length)[:2]])
