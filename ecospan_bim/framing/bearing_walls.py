"""A stud wall with what lands on it, and how it shares that among its studs."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise

import numpy as np

from ..calc.cold_formed import ColdFormed
from ..calc.ldm_cases import LdmBuild, bar_layout
from ..calc.ldm_loads import design_stud_load
from ..calc.ldm_stiffness import ldm_stiffness, stud_stiffness
from ..model.members import Member
from ..model.solid import Floats
from ..settings import Sourced
from .conditions import Conditions
from .load import PLF, PSF, Load
from .seats import Seat
from .springs import by_lever, on_springs, to_nearest
from .tributary import STATIONS
from .wall_line import Post, WallLine

_BEFORE_CURING = np.array(Load(1, 1))
_FIELDS = len(Load._fields)


@dataclass(frozen=True, eq=False)
class Arrival:
    """A point load on a wall: from a seat, from a `post` of the wall `above`, or from another member."""

    x: float
    source: Member
    load: Callable[[], Load]
    seat: Seat | None = None
    above: "BearingWall | None" = None
    post: Post | None = None


@dataclass(eq=False)
class BearingWall:
    """Every stud wall is one of these, but only one that `carries` something is checked.

    It carries `deck` alone, or `members`: joists, girders, or walls that carry those. `height` runs from its top to the
    top of the floor over it, which is `concrete` unless it is a roof.
    """

    line: WallLine
    conditions: Conditions
    height: Sourced
    concrete: bool
    carries: str = ""
    arrivals: list[Arrival] = field(default_factory=list)
    spread: dict[str, list[Load]] = field(default_factory=dict)
    """Loads per inch at each station, by their source."""

    @cached_property
    def steel(self) -> bool:
        """Whether a steel LDM runs its whole length."""
        return all(self.line.header_at(x * self.line.length) for x in STATIONS.tolist())

    @property
    def has_ldm(self) -> bool:
        """A plain slab on a wall that carries only deck is no LDM, and need not be one."""
        return self.concrete and not self.steel and (self.carries == "members" or self.height.value >= 7)

    def track(self, x: float) -> Sourced:
        """The section of the top track."""
        track = self.line.track_at(x)
        if track and (given := track.element.inputs.get("walls.track")):
            return given
        return self.conditions.find("walls.track", Sourced(track.section, track.section_source) if track else None)

    def offset(self, arrival: Arrival) -> float | None:
        """To the centre of the nearest stud, where the places of both are known."""
        near, _ = self.line.either_side(arrival.x)
        assumed = self.line.spacing or (arrival.above and arrival.above.line.spacing)
        return None if assumed or near is None else round(abs(near.x - arrival.x), 2)

    def greatest_offset(self, *, joists: bool) -> float:
        """Where studs are assumed, the worst that their spacing allows."""
        mine = [a for a in self.arrivals if (a.seat if joists else a.post) and not self.line.header_at(a.x)]
        return max((self.bay / 2 if (o := self.offset(a)) is None else o for a in mine), default=0.0)

    @cached_property
    def bay(self) -> float:
        widest = self.line.widest_bay()
        return self.line.spacing or (round(widest[0], 2) if widest else 0.0)

    @cached_property
    def flange(self) -> float:
        return min(head.flange for head in self.line.heads)

    @cached_property
    def _stacked(self) -> bool:
        return bar_layout(self.greatest_offset(joists=False), self.greatest_offset(joists=True), self.flange) != "A"

    @cached_property
    def _builds(self) -> dict[ColdFormed | None, LdmBuild]:
        return {}

    def ldm(self, track: ColdFormed | None) -> LdmBuild:
        if track not in self._builds:
            given = self.conditions
            depths = [a.seat.form.depth for a in self.arrivals if a.seat and a.seat.form.seat == "standard"]
            self._builds[track] = LdmBuild(
                height=max(self.height.value, 0.5),
                width=round(self.line.depth, 2),
                fc=given["slab.fc"],
                unit_weight=given["slab.unit_weight"],
                bar_area=given["ldm.bar_area"],
                stacked=self._stacked,
                seat_depth=round(min(filter(None, depths), default=4.5), 2),
                track=track,
                beta1=given["ldm.beta1"],
            )
        return self._builds[track]

    @cached_property
    def self_weight(self) -> Load:
        """Per inch. As in LDM Guide 4.1, every storey counts from floor to floor, with one LDM."""
        height = self.line.top + self.height.value - self.line.foot
        weight = self.conditions["loads.wall"] * PSF * height + (
            self.conditions["loads.ldm"] * PLF if self.carries else 0
        )
        return Load(composite_dead=weight, walls=weight)

    @cached_property
    def _on_heads(self) -> Floats:
        """The load on the top of each post."""
        line = self.line
        supports, lengths = np.array([post.x for post in line.posts]), np.array(line.shares(line.posts))
        shared = np.zeros((len(supports), _FIELDS))
        station = np.clip((supports / max(line.length, 1) * len(STATIONS)).astype(int), 0, len(STATIONS) - 1)
        for loads in self.spread.values():
            shared += np.array(loads)[station] * lengths[:, None]
        if self.arrivals:
            places = np.array([arrival.x for arrival in self.arrivals])
            shared += self._share(supports, places, np.array([arrival.load() for arrival in self.arrivals]))
        return shared

    def _share(self, supports: Floats, places: Floats, loads: Floats) -> Floats:
        """What a joist brings before the concrete cures goes through the track, one bay at a time."""
        line = self.line
        if self.conditions["ldm.distribution_factor"]:
            return to_nearest(supports, places, loads)
        if not self.has_ldm or (ldm := self.ldm(self.track(line.length / 2).value)).shallow:
            return by_lever(supports, places, loads)
        early = loads * _BEFORE_CURING
        if line.headers:
            on_steel = np.array([line.header_at(x) is not None for x in places.tolist()])
            early[on_steel] = loads[on_steel]
        shared, late = by_lever(supports, places, early), loads - early
        springs = np.array([stud_stiffness(post.area, max(line.top - line.foot, 12)) for post in line.posts])
        cuts = [(cut.start + cut.stop) / 2 for cut in line.breaks if cut.severs]
        for start, stop in pairwise([-np.inf, *cuts, np.inf]):
            posts, mine = (supports > start) & (supports <= stop), (places > start) & (places <= stop)
            if posts.any():
                rigidity = ldm_stiffness(ldm)
                shared[posts] += on_springs(
                    supports[posts], springs[posts].tolist(), rigidity, places[mine], late[mine]
                )
            else:
                shared += by_lever(supports, places[mine], late[mine])
        return shared

    @cached_property
    def at_heads(self) -> dict[Post, Load]:
        return dict(zip(self.line.posts, map(Load._make, self._on_heads.tolist()), strict=True))

    @cached_property
    def at_feet(self) -> dict[Post, Load]:
        """The load at the foot of each post. A cripple's is in its jambs' as well."""
        posts = self.line.posts
        loads = self._on_heads + np.outer(self.line.shares(posts), self.self_weight)
        cripples, places = np.array([post.cripple for post in posts]), np.array([post.x for post in posts])
        if cripples.any():
            loads[~cripples] += by_lever(places[~cripples], places[cripples], loads[cripples])
        return dict(zip(posts, map(Load._make, loads.tolist()), strict=True))

    def passed_on(self, post: Post) -> Load:
        """What a post puts on the floor below, which has cured by then."""
        load = self.at_feet[post]
        return Load(0, 0, load.dead, load.live, abs(load.unknown), load.walls)

    def design(self, load: Load) -> Load:
        """A post's load after any fixed distribution factor."""
        factor = self.conditions["ldm.distribution_factor"]
        if not factor or not self.has_ldm:
            return load
        dead = design_stud_load(load.composite_dead - load.walls, load.walls, factor)
        return load.times(factor)._replace(composite_dead=dead, walls=load.walls)
