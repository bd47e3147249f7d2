"""The case of each load that a concrete LDM must carry across to the studs below."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache

from ....calc.case import LENGTH_SLACK
from ....calc.combinations import IN_SERVICE
from ....calc.findings import SEVERITY
from ....calc.walls.ldm.cases import LdmBuild, LdmLoadCase, joist_position
from ....framing.bearings import Bearing
from ....framing.walls.line import Head
from ....loads.load import Load
from ....model.doubt import NO_DOUBTS, Doubts
from ....model.members import Member
from ...catalogue import evaluate
from ...site import NO_ASSUMPTION, Site
from .context import ASSUMED, WORST, WallContext

_ON_THE_WALL = 1.0
"""Inches. A load that is further past a wall's end is on a cantilever, wherever the studs are."""
_ONE_POST = 4.0
"""Inches. Studs whose centres are nearer touch, and are one support."""
_JUST_PAST = 0.05
"""Inches. The next stud is sought from this far beyond the one before."""
_OFFSET_STEP = 0.125
"""Inches. The worst offset is sought this far to each side of those at which the method changes."""


def on_ldm(load: Load, service: bool) -> float:
    """What the cured concrete carries, rounded up. The track has already taken the non-composite dead load."""
    kips = load.composite_dead + load.live if service else IN_SERVICE.factored(load.composite_dead, load.live)
    return max(math.ceil(kips * 100 - 1e-6), 0) / 100


def load_sites(context: WallContext) -> Iterator[Site]:
    wall, line, bays = context.wall, context.line, _StudBays(context)
    unplaced = []
    for arrival in (one for one in bays.arrivals if one.seat or wall.is_bearing_stud(one)):
        placed = wall.offset(arrival) is not None
        if not placed and line.beyond(arrival.x) <= _ON_THE_WALL:
            unplaced.append(arrival)
        elif _is_cut_off(context, arrival):
            yield context.outside(
                "island", context.loads.demand(arrival), (line.member, arrival.member), arrival.x, arrival
            )
        elif case := bays.case(arrival):
            under = line.track_at(arrival.x) or line.member
            members: tuple[Member, ...] = (under, arrival.member) if arrival.seat else (arrival.member, under)
            site = context.site(case, members, arrival.x, arrival)
            yield site._replace(
                doubts=site.doubts | bays.doubts(arrival), assumption=NO_ASSUMPTION if placed else ASSUMED
            )
    if unplaced and wall.bay > 2 * wall.flange + 1:
        yield _worst_site(context, bays, unplaced)


def _is_cut_off(context: WallContext, arrival: Bearing) -> bool:
    """Whether it lands on a break in the LDM, or on a piece with no stud under it."""
    in_break = any(cut.severs and cut.start < arrival.x < cut.stop for cut in context.wall.penetrations)
    return context.wall.studs_under(arrival.x)[0] is None or (arrival.post is not None and in_break)


def _worst_site(context: WallContext, bays: "_StudBays", unplaced: list[Bearing]) -> Site:
    """The heaviest of the loads whose offsets are not known, with the most that offset joists bring to one bay."""
    wall, studs, keys = context.wall, [one for one in unplaced if one.post], {one.key for one in unplaced}
    heaviest = max(studs or unplaced, key=bays.load)
    offset = [one for one in context.seats if one.key in keys or (not _is_cut_off(context, one) and bays.case(one))]
    in_one_bay = (sum(bays.load(other) for other in offset if abs(other.x - one.x) < wall.bay / 2) for one in offset)
    joists, ldm = round(max(in_one_bay, default=0), 2), wall.ldm(context.track(heaviest.x).value)
    if studs:
        case = worst_offset(ldm, bays.load(heaviest), joists, wall.bay, wall.flange, context.service)
    else:
        case = replace(worst_offset(ldm, joists, 0, wall.bay, wall.flange, context.service), source="joist")
    site = context.site(case, (context.line.member, heaviest.member), heaviest.x, heaviest, "worst offset")
    doubts = site.doubts.union(*(context.loads.on(one).doubts for one in (*unplaced, *offset)))
    return site._replace(doubts=doubts, assumption=WORST)


class _StudBays:
    """The seats and the studs from above in each bay of one wall's LDM."""

    def __init__(self, context: WallContext) -> None:
        self._context, self._wall = context, context.wall
        self.arrivals = [
            one for one in self._wall.arrivals if (one.seat or one.post) and not context.line.header_at(one.x)
        ]
        self._bays: dict[tuple[float, ...], list[Bearing]] = defaultdict(list)
        for arrival in self.arrivals:
            if self._wall.offset(arrival) is not None:  # A stud whose place is assumed must not fail a measured load.
                self._bays[self._bay(arrival)].append(arrival)

    def load(self, arrival: Bearing) -> float:
        return on_ldm(self._context.loads.demand(arrival), self._context.service)

    def doubts(self, arrival: Bearing) -> Doubts:
        return NO_DOUBTS.union(*(self._context.loads.on(one).doubts for one in (arrival, *self._beside(arrival))))

    def _bay(self, arrival: Bearing) -> tuple[float, ...]:
        near, far = self._wall.studs_under(arrival.x)
        if near and far:
            return min(near.x, far.x), max(near.x, far.x)
        return (near.x, math.copysign(math.inf, arrival.x - near.x)) if near else ()

    def _beside(self, arrival: Bearing) -> list[Bearing]:
        return [other for other in self._bays[self._bay(arrival)] if other is not arrival]

    def case(self, arrival: Bearing) -> LdmLoadCase | None:
        """None where the load bears straight down."""
        near, far = self._wall.studs_under(arrival.x)
        assert near
        flange = min(near.flange, arrival.post.flange) if arrival.post else near.flange
        left = round(abs(arrival.x - near.x), 2)
        if left <= flange + LENGTH_SLACK or (arrival.seat and joist_position(left, flange) == "over the support"):
            return None
        way = math.copysign(1, arrival.x - near.x)
        placed = [(other, round(max(way * (other.x - near.x), 0), 2)) for other in self._beside(arrival)]
        return self._context.cases.make(
            LdmLoadCase,
            ldm=self._wall.ldm(self._wall.track(arrival.x).value),
            load=self.load(arrival),
            left=left,
            right=round(abs(far.x - arrival.x), 2) if far else None,
            flange=flange,
            others=tuple(sorted((x, self.load(other)) for other, x in placed if other.post)),
            joists=tuple(sorted((x, self.load(other)) for other, x in placed if other.seat)),
            at_end=far is None or self._is_last(near, -way) or self._is_last(far, way),
            source="joist" if arrival.seat else "stud",
            service=self._context.service,
        )

    def _is_last(self, head: Head, way: float) -> bool:
        """Whether the LDM stops before the next stud."""
        x = head.x
        while True:
            sides = self._wall.studs_under(x + way * _JUST_PAST)
            following = [one.x for one in sides if one and way * (one.x - x) > _JUST_PAST / 2]
            if not following or abs(following[0] - x) > _ONE_POST:
                return not following
            x = following[0]


@lru_cache(maxsize=1024)
def worst_offset(ldm: LdmBuild, load: float, joist: float, bay: float, flange: float, service: bool) -> LdmLoadCase:
    """The worst place in a bay for a stud from above, with a joist's load in the middle of that bay."""
    first = min(flange + _OFFSET_STEP, bay / 2)
    changes = (x - step for x in (ldm.height, bay - 2 * ldm.height) for step in (0, _OFFSET_STEP))
    offsets = {first, bay / 2, *range(math.ceil(first), math.ceil(bay / 2)), *changes}
    joists = ((bay / 2, joist),) if joist else ()
    cases = [
        LdmLoadCase(
            ldm=ldm, load=load, left=a, right=bay - a, flange=flange, joists=joists, at_end=True, service=service
        )
        for a in sorted(offsets)
        if first <= a <= bay / 2
    ]
    return max(cases, key=_severity)


def _severity(case: LdmLoadCase) -> tuple[int, float]:
    return max(((SEVERITY[found.status], found.ratio or 0) for found in evaluate(case).values()), default=(0, 0))
