"""The case of each load that a concrete LDM must carry across to the studs below."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache

from ....calc.walls.ldm.cases import LdmBuild, LdmLoadCase, joist_position
from ....framing.walls.line import Head
from ....loads.load import Load
from ....loads.stud_walls import Arrival
from ....model.members import Member
from ....results import SEVERITY
from ...catalogue import evaluate
from ...site import NO_ASSUMPTION, Site
from .context import ASSUMED, WORST, WallSite


def on_ldm(load: Load, service: bool) -> float | None:
    """What the cured concrete carries, rounded up. The track has already taken the non-composite dead load."""
    if not load.known:
        return None
    total = load.composite_dead + load.live if service else 1.2 * load.composite_dead + 1.6 * load.live
    return max(math.ceil(total * 100 - 1e-6), 0) / 100


def load_subjects(site: WallSite) -> Iterator[Site]:
    wall, line, bays = site.wall, site.line, Bays(site)
    assumed = []
    for arrival, (head, far) in bays.sides.items():
        if arrival.post and not arrival.bearing_stud:
            continue
        placed = wall.offset(arrival) is not None
        if not placed and line.beyond(arrival.x) <= 1:
            assumed.append(arrival)
        elif head is None or (arrival.post and any(c.severs and c.start < arrival.x < c.stop for c in line.breaks)):
            yield site.outside("island", arrival.design, (line.member, arrival.source), arrival.x, arrival)
        elif case := bays.case(arrival):
            under = line.track_at(arrival.x) or line.member
            members: tuple[Member, ...] = (under, arrival.source) if arrival.seat else (arrival.source, under)
            site.drawing.carried_by(arrival, case.mechanism, [one.x for one in (head, far) if one])
            yield site.subject(case, members, arrival.x, arrival, NO_ASSUMPTION if placed else ASSUMED)
    if assumed and wall.bay > 2 * wall.flange + 1:
        yield _worst_subject(site, bays, assumed)


def _worst_subject(site: WallSite, bays: "Bays", assumed: list[Arrival]) -> Site:
    """The heaviest of the loads whose offsets are not known, with the most that offset joists bring to one bay."""
    wall, studs = site.wall, [arrival for arrival in assumed if arrival.post]
    heaviest = max(studs or assumed, key=lambda a: (bays.loads[a] is None, bays.loads[a] or 0))
    unplaced = set(assumed)
    seats = [(a.x, bays.loads[a] or 0) for a in site.seats if a in unplaced or (bays.sides[a][0] and bays.case(a))]
    joists = max((sum(load for at, load in seats if abs(at - x) < wall.bay / 2) for x, _ in seats), default=0)
    joists, load, ldm = round(joists, 2), bays.loads[heaviest], wall.ldm(site.track(heaviest.x).value)
    if studs:
        case = worst_offset(ldm, load, joists, wall.bay, wall.flange, site.service)
    else:
        case = replace(worst_offset(ldm, load and joists, 0, wall.bay, wall.flange, site.service), source="joist")
    return site.subject(case, (site.line.member, heaviest.source), heaviest.x, heaviest, WORST)


class Bays:
    """The seats and the studs from above in each bay of one wall's LDM."""

    def __init__(self, site: WallSite) -> None:
        self._wall, self._cases, self._service = site.wall, site.cases, site.service
        mine = [a for a in site.wall.arrivals if (a.seat or a.post) and not site.line.header_at(a.x)]
        self.sides = {arrival: site.line.either_side(arrival.x, breaks=True) for arrival in mine}
        self.loads = {arrival: on_ldm(arrival.design, site.service) for arrival in mine}
        self._bays: dict[tuple[float, ...], list[Arrival]] = defaultdict(list)
        for arrival in mine:
            if site.wall.offset(arrival) is not None:  # A stud whose place is assumed must not fail a measured load.
                self._bays[self._bay(arrival)].append(arrival)

    def _bay(self, arrival: Arrival) -> tuple[float, ...]:
        near, far = self.sides[arrival]
        if near and far:
            return min(near.x, far.x), max(near.x, far.x)
        return (near.x, math.copysign(math.inf, arrival.x - near.x)) if near else ()

    def case(self, arrival: Arrival) -> LdmLoadCase | None:
        """None where the load bears straight down."""
        near, far = self.sides[arrival]
        assert near
        flange = min(near.flange, arrival.post.flange) if arrival.post else near.flange
        left = round(abs(arrival.x - near.x), 2)
        if left <= flange + 1 / 32 or (arrival.seat and joist_position(left, flange) == "over the support"):
            return None
        way = math.copysign(1, arrival.x - near.x)
        beside = [(other, self.loads[other]) for other in self._bays[self._bay(arrival)] if other is not arrival]
        placed = [(other, round(max(way * (other.x - near.x), 0), 2), load or 0) for other, load in beside]
        return self._cases.make(
            LdmLoadCase,
            ldm=self._wall.ldm(self._wall.track(arrival.x).value),
            load=self.loads[arrival] if all(load is not None for _, load in beside) else None,
            left=left,
            right=round(abs(far.x - arrival.x), 2) if far else None,
            flange=flange,
            others=tuple(sorted((x, load) for other, x, load in placed if other.post)),
            joists=tuple(sorted((x, load) for other, x, load in placed if other.seat)),
            at_end=far is None or self._is_last(near, -way) or self._is_last(far, way),
            source="joist" if arrival.seat else "stud",
            service=self._service,
        )

    def _is_last(self, head: Head, way: float) -> bool:
        """Whether the LDM stops before the next stud. Studs that touch are one."""
        x = head.x
        while True:
            near, far = self._wall.line.either_side(x + way * 0.05, breaks=True)
            following = [one.x for one in (near, far) if one and way * (one.x - x) > 0.04]
            if not following or abs(following[0] - x) > 4:
                return not following
            x = following[0]


@lru_cache(maxsize=1024)
def worst_offset(
    ldm: LdmBuild, load: float | None, joist: float, bay: float, flange: float, service: bool
) -> LdmLoadCase:
    """The worst place in a bay for a stud from above, with a joist's load in the middle of that bay."""
    first = min(flange + 0.125, bay / 2)
    offsets = {first, bay / 2, *range(math.ceil(first), math.ceil(bay / 2)), ldm.height - 0.125, ldm.height}
    joists = ((bay / 2, joist),) if joist else ()
    cases = [
        LdmLoadCase(
            ldm=ldm, load=load, left=a, right=bay - a, flange=flange, joists=joists, at_end=True, service=service
        )
        for a in sorted(offsets)
        if first <= a <= bay / 2
    ]
    return max(
        cases,
        key=lambda case: max(((SEVERITY[f.status], f.ratio or 0) for f in evaluate(case).values()), default=(0, 0)),
    )
