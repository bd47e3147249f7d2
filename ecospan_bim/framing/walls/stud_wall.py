"""A stud wall with the concrete over it, what lands on it and what it stands on."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from ...calc.sections.cold_formed import ColdFormed
from ...calc.walls.ldm.cases import LdmBuild, bar_layout
from ...settings import Sourced
from ..bearings import Bearing
from ..ids import CarrierId
from ..inputs import MemberInputs
from ..slabs.floors import Cover
from .bridging import USUAL_BRACING
from .line import Head, Post, WallLine
from .penetrations import LdmPenetration
from .solids import USUAL_SEAT

_STEEL_JOINT = 4.0
"""Inches. Lengths of a steel LDM with less between them, or short of the wall's end, are continuous."""
_LEAST_LDM = 7.0
"""Inches. Shallower concrete on a wall that carries only deck is plain slab."""
_USUAL_BRACING = Sourced(USUAL_BRACING, "default")
"""Inches. Customary, and not conservative, so it is reported as a requirement on the wall."""
_THINNEST_CONCRETE = 0.5
"""Inches. An LDM that measures less is taken as this high, so that its rules can still run and fail it."""


class WallTop(NamedTuple):
    """What lies over a stud wall. `height` runs from its top to the top of that floor."""

    cover: Cover | None
    inputs: MemberInputs
    height: Sourced
    concrete: bool
    """False under a roof."""
    floor_width: float
    """Half the span of the joists on each side."""
    joists_near: bool
    """Whether any joist lies near its top, be it on the wall or not."""


class RoofLength(NamedTuple):
    """A length of wall that is taken to carry a roof of this `width`."""

    start: float
    stop: float
    width: float


class LoadRole(NamedTuple):
    """The part that a wall or a column has in the load path. One that `carries` nothing passes on its own weight."""

    carries: bool = True
    needs_ldm: bool = False
    """Under joists, girders, or a wall that carries those, but not under deck or a crossing wall."""
    assumed_width: float = 0.0
    """Of the roof or floor that it is taken to carry, where none is modelled."""
    floor_missing: bool = False
    """Whether that is a floor, since another storey stands on it."""
    feet: frozenset[int] | None = None
    """For a partition, the posts whose weight reaches a bearing wall."""
    roof_lengths: tuple[RoofLength, ...] = ()
    """Where a wall with a floor on part of its length has nothing over it."""


@dataclass(frozen=True)
class StudWall:
    """`arrivals` are the bearings of members on it, and `feet` its own. Only one that carries something is checked."""

    line: WallLine
    top: WallTop
    role: LoadRole
    arrivals: tuple[Bearing, ...]
    feet: tuple[Bearing, ...]
    bearing_above: frozenset[CarrierId]
    """Those of the walls on it that carry something themselves."""
    penetrations: tuple[LdmPenetration, ...] = ()
    deck_reach: float | None = None
    """How far modelled deck runs into the concrete over it."""
    bridging_gap: float | None = None
    """The greatest height between its rows of bridging, where any are modelled."""

    @property
    def inputs(self) -> MemberInputs:
        return self.top.inputs

    @property
    def height(self) -> Sourced:
        return self.top.height

    @property
    def concrete(self) -> bool:
        return self.role.floor_missing if self.role.assumed_width else self.top.concrete

    @cached_property
    def steel(self) -> bool:
        """Whether a steel LDM runs its whole length."""
        reached, line = 0.0, self.line
        for header in sorted(filter(line.at_top, line.headers), key=lambda header: header.start):
            if header.start < reached + _STEEL_JOINT:
                reached = max(reached, header.stop)
        return reached > max(line.length - _STEEL_JOINT, 0)

    @cached_property
    def has_ldm(self) -> bool:
        return self.concrete and not self.steel and (self.role.needs_ldm or self.height.value >= _LEAST_LDM)

    @cached_property
    def foot_of(self) -> Mapping[Post, Bearing]:
        return {foot.post: foot for foot in self.feet if foot.post}

    def is_cripple(self, post: Post) -> bool:
        """A cripple stands on a header, which takes its load to the jambs."""
        return post not in self.foot_of

    def is_bearing_stud(self, arrival: Bearing) -> bool:
        """The studs of a partition or a parapet bring only their weight, and need no LDM."""
        return arrival.post is not None and arrival.source in self.bearing_above

    def track(self, x: float) -> Sourced:
        """The section of the top track."""
        track = self.line.track_at(x)
        if track and (given := track.element.inputs.get("walls.track")):
            return given
        return self.inputs.find("walls.track", Sourced(track.section, track.section_source) if track else None)

    def bracing(self, inputs: MemberInputs | None = None) -> Sourced:
        """The distance between braces against sway and twist, for the wall or for a stud with inputs of its own."""
        modelled = Sourced(self.bridging_gap, "the modelled bridging") if self.bridging_gap else _USUAL_BRACING
        return (inputs or self.inputs).find("walls.bracing", modelled)

    def studs_under(self, x: float) -> tuple[Head | None, Head | None]:
        """The nearer stud and the next on the other side, but for any that a break in the LDM cuts off."""
        sides = self.line.either_side(x)
        if not self.breaks:
            return sides
        kept = [one for one in sides if one and not any(min(x, one.x) < cut < max(x, one.x) for cut in self.breaks)]
        near, far, *_ = *kept, None, None
        return near, far

    @cached_property
    def breaks(self) -> list[float]:
        """Where the LDM is cut through, in order. No load crosses such a place."""
        return sorted(cut.middle for cut in self.penetrations if cut.severs)

    def offset(self, arrival: Bearing) -> float | None:
        """To the centre of the nearest stud, where the places of both are known."""
        if self.line.spacing or (arrival.post and not arrival.post.studs):
            return None
        near, _ = self.line.either_side(arrival.x)
        return round(abs(near.x - arrival.x), 2) if near else None

    @cached_property
    def under_assumed_studs(self) -> bool:
        return any(one.post and not one.post.studs and self.is_bearing_stud(one) for one in self.arrivals)

    def _greatest_offset(self, arrivals: list[Bearing]) -> float:
        """Where studs are assumed, the worst that their spacing allows."""
        offsets = (self.offset(arrival) for arrival in arrivals if not self.line.header_at(arrival.x))
        return max((self.bay / 2 if offset is None else offset for offset in offsets), default=0.0)

    @cached_property
    def greatest_stud_offset(self) -> float:
        return self._greatest_offset([arrival for arrival in self.arrivals if self.is_bearing_stud(arrival)])

    @cached_property
    def greatest_joist_offset(self) -> float:
        return self._greatest_offset([arrival for arrival in self.arrivals if arrival.seat])

    @cached_property
    def bay(self) -> float:
        widest = self.line.widest_bay
        return self.line.spacing or (round(widest[0], 2) if widest else 0.0)

    @cached_property
    def flange(self) -> float:
        return min(head.flange for head in self.line.heads)

    @cached_property
    def _builds(self) -> dict[ColdFormed | None, LdmBuild]:
        return {}

    def ldm(self, track: ColdFormed | None) -> LdmBuild:
        """The concrete over the wall, on a given track."""
        if track not in self._builds:
            depths = [one.seat.form.depth for one in self.arrivals if one.seat and one.seat.form.seat == "standard"]
            self._builds[track] = LdmBuild(
                height=max(self.height.value, _THINNEST_CONCRETE),
                width=round(self.line.depth, 2),
                fc=self.inputs["slab.fc"],
                unit_weight=self.inputs["slab.unit_weight"],
                bar_area=self.inputs["ldm.bar_area"],
                stacked=bar_layout(self.greatest_stud_offset, self.greatest_joist_offset, self.flange) != "A",
                seat_depth=round(min(filter(None, depths), default=USUAL_SEAT), 2),
                track=track,
                beta1=self.inputs["ldm.beta1"],
            )
        return self._builds[track]
