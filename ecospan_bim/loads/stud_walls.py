"""A stud wall with what lands on it, and how it shares that among its studs."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain, pairwise

import numpy as np

from ..calc.sections.cold_formed import ColdFormed
from ..calc.walls.ldm.cases import LdmBuild, bar_layout
from ..calc.walls.ldm.loads import design_stud_load
from ..calc.walls.ldm.stiffness import ldm_stiffness, stud_stiffness
from ..calc.walls.springs import by_lever, on_springs, to_nearest
from ..framing.inputs import MemberInputs
from ..framing.seats.seat import Seat
from ..framing.walls.line import Post, WallLine
from ..model.members import Member
from ..model.shapes.solid import Floats
from ..settings import Sourced
from .load import PLF, PSF, Load

_BEFORE_CURING = np.array(Load(1, 1))
_OWN_WEIGHT = np.array(Load(composite_dead=1, walls=1))
_FIELDS = len(Load._fields)


def _rows(loads: list[Load]) -> Floats:
    return np.fromiter(chain.from_iterable(loads), float).reshape(-1, _FIELDS)


@dataclass(frozen=True, eq=False)
class Arrival:
    """A point load on a wall: from a seat, from a `post` of the wall `above`, or from another member."""

    x: float
    source: Member
    load: Callable[[], Load]
    seat: Seat | None = None
    above: "BearingWall | None" = None
    post: Post | None = None

    @property
    def design(self) -> Load:
        """Its load after any fixed distribution factor."""
        return self.above.design(self.load()) if self.above else self.load()

    @property
    def bearing_stud(self) -> bool:
        """The studs of a partition or a parapet bring only their weight, and need no LDM."""
        return bool(self.above and self.above.carries)


@dataclass(eq=False)
class BearingWall:
    """Every stud wall is one of these, but only one that `carries` something is checked.

    It `needs_ldm` under joists, girders, or a wall that carries those, but not under deck or a crossing wall.
    `height` runs from its top to the top of the floor over it, which is `concrete` unless it is a roof.
    """

    line: WallLine
    conditions: MemberInputs
    height: Sourced
    concrete: bool
    carries: bool = False
    needs_ldm: bool = False
    arrivals: list[Arrival] = field(default_factory=list)
    spread: dict[str, list[Load]] = field(default_factory=dict)
    """Loads per inch at each station, by their source."""

    @cached_property
    def steel(self) -> bool:
        """Whether a steel LDM runs its whole length."""
        reached, line = 0.0, self.line
        for header in sorted(filter(line.at_top, line.headers), key=lambda header: header.start):
            reached = max(reached, header.stop) if header.start < reached + 4 else reached
        return reached > max(line.length - 4, 0)

    @property
    def has_ldm(self) -> bool:
        """A plain slab on a wall that carries only deck is no LDM, and need not be one."""
        return self.concrete and not self.steel and (self.needs_ldm or self.height.value >= 7)

    def track(self, x: float) -> Sourced:
        """The section of the top track."""
        track = self.line.track_at(x)
        if track and (given := track.element.inputs.get("walls.track")):
            return given
        return self.conditions.find("walls.track", Sourced(track.section, track.section_source) if track else None)

    def offset(self, arrival: Arrival) -> float | None:
        """To the centre of the nearest stud, where the places of both are known."""
        if arrival not in self._offsets:
            near, _ = self.line.either_side(arrival.x)
            assumed = self.line.spacing or (arrival.above and arrival.above.line.spacing)
            self._offsets[arrival] = None if assumed or near is None else round(abs(near.x - arrival.x), 2)
        return self._offsets[arrival]

    @cached_property
    def _offsets(self) -> dict[Arrival, float | None]:
        return {}

    @cached_property
    def under_assumed_studs(self) -> bool:
        return any(a.above and a.above.carries and a.above.line.spacing for a in self.arrivals)

    def greatest_offset(self, *, joists: bool) -> float:
        """Where studs are assumed, the worst that their spacing allows."""
        mine = [a for a in self.arrivals if (a.seat if joists else a.bearing_stud) and not self.line.header_at(a.x)]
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
        """Per inch. As in LDM Guide 4.1, every bearing storey counts from floor to floor, with one LDM."""
        weight = self.conditions["loads.wall"] * PSF * (self.line.top - self.line.foot)
        if self.carries:
            weight += self.conditions["loads.wall"] * PSF * self.height.value + self.conditions["loads.ldm"] * PLF
        return Load(composite_dead=weight, walls=weight)

    @cached_property
    def _on_heads(self) -> Floats:
        """The load on the top of each post."""
        line = self.line
        supports, edges = np.array([post.x for post in line.posts]), np.array(line.edges())
        shared = np.zeros((len(supports), _FIELDS))
        for loads in self.spread.values():
            steps = np.linspace(0, line.length, len(loads) + 1)
            common = np.minimum(edges[1:, None], steps[1:]) - np.maximum(edges[:-1, None], steps[:-1])
            shared += np.maximum(common, 0) @ _rows(loads)
        if self.arrivals:
            places = np.array([arrival.x for arrival in self.arrivals])
            shared += self._share(supports, places, _rows([arrival.load() for arrival in self.arrivals]))
        return shared

    def _share(self, supports: Floats, places: Floats, loads: Floats) -> Floats:
        """A header, and the track until the concrete cures, span one bay at a time. No load crosses a break."""
        line, fixed = self.line, self.conditions["ldm.distribution_factor"]
        if not self.has_ldm or (ldm := self.ldm(self.track(line.length / 2).value)).shallow:
            return (to_nearest if fixed and not self.steel else by_lever)(supports, places, loads)
        simple = loads * (0 if fixed else _BEFORE_CURING)
        on_steel = np.array([line.header_at(x) is not None for x in places.tolist()])
        simple[on_steel] = loads[on_steel]
        shared, rest = by_lever(supports, places, simple), loads - simple
        springs = np.array([stud_stiffness(p.area, max(line.top - min(p.foot, line.foot), 12)) for p in line.posts])
        for start, stop in pairwise([-np.inf, *sorted(cut.middle for cut in line.breaks if cut.severs), np.inf]):
            posts, mine = (supports > start) & (supports <= stop), (places > start) & (places <= stop)
            if not posts.any():
                shared += by_lever(supports, places[mine], rest[mine])
            elif fixed:
                shared[posts] += to_nearest(supports[posts], places[mine], rest[mine])
            else:
                stiffness = springs[posts].tolist(), ldm_stiffness(ldm)
                shared[posts] += on_springs(supports[posts], *stiffness, places[mine], rest[mine])
        return shared

    @cached_property
    def at_heads(self) -> dict[Post, Load]:
        return dict(zip(self.line.posts, map(Load._make, self._on_heads.tolist()), strict=True))

    @cached_property
    def at_feet(self) -> dict[Post, Load]:
        """The load at the foot of each post. A cripple's is in its jambs' as well."""
        posts = self.line.posts
        deeper = np.array([max(self.line.foot - post.foot, 0) for post in posts]) * self.conditions["loads.wall"] * PSF
        weights = (self.self_weight.walls + deeper) * np.diff(self.line.edges())
        loads = self._on_heads + weights[:, None] * _OWN_WEIGHT
        cripples, places = np.array([post.cripple for post in posts]), np.array([post.x for post in posts])
        if cripples.any():
            loads[~cripples] += by_lever(places[~cripples], places[cripples], loads[cripples])
        return dict(zip(posts, map(Load._make, loads.tolist()), strict=True))

    @cached_property
    def _passed(self) -> dict[Post, Load]:
        feet = self.at_feet.items()
        return {post: Load(0, 0, load.dead, load.live, abs(load.unknown), load.walls) for post, load in feet}

    def passed_on(self, post: Post) -> Load:
        """What a post puts on the floor below, which has cured by then."""
        return self._passed[post]

    def design(self, load: Load) -> Load:
        """A post's load after any fixed distribution factor."""
        factor = self.conditions["ldm.distribution_factor"]
        if not factor or not self.has_ldm:
            return load
        dead = design_stud_load(load.composite_dead - load.walls, load.walls, factor)
        return load.times(factor)._replace(composite_dead=dead, walls=load.walls)
