"""What all the cases of one bearing wall share."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Hashable
from functools import cached_property
from operator import attrgetter

from ....calc.case import Case
from ....calc.sections.cold_formed import find_cold_formed
from ....framing.bearings import Bearing
from ....framing.walls.stud_wall import StudWall
from ....loads.load import Load
from ....loads.solver import Loads
from ....model.members import Member
from ....settings import Sourced
from ...reported_load import LOAD_PATH
from ...site import Assumption, Cases, Site, carried
from ..rules.support import OutsideCase

WORST = Assumption("The studs are not modelled, so this is for the worst offset that their spacing allows.")
ASSUMED = Assumption("The studs are not modelled, so their size and places are assumed.")
LEAST_TRACK = Sourced(find_cold_formed("600T200-54"), "default: the lightest that the guide recommends")
_MEASURED = (
    *("left", "right", "flange", "offset", "stud_flange", "seat_width", "width", "depth", "stud_depth", "size"),
    *("greatest_offset", "greatest_joist_offset", "seat_depth", "stud_spacing", "deck_reach"),
)
_CARRIED = ("load", "dead", "live", "composite_dead", "reaction", "others", "joists")
_place = attrgetter("x")


class WallContext:
    """`seats` are those that bear on the track, but for one that is left out."""

    def __init__(self, loads: Loads, wall: StudWall, cases: Cases, without: Bearing | None = None) -> None:
        self.loads, self.wall, self.line, self.cases = loads, wall, wall.line, cases
        self.carried = loads.of_wall(wall.line.id)
        self.service = wall.inputs["ldm.loads"] == "service"
        self.seats = [
            one for one in wall.arrivals if one.seat and not wall.line.header_at(one.x) and one is not without
        ]
        self._origins = _origins(wall)
        self._tracks: dict[Member | None, tuple[Sourced, dict[str, str]]] = {}

    @cached_property
    def _in_order(self) -> list[Bearing]:
        return sorted(self.seats, key=_place)

    @cached_property
    def _by_side(self) -> dict[int, list[float]]:
        places: dict[int, list[float]] = {1: [], -1: []}
        for arrival in self._in_order:
            assert arrival.seat
            places[self.line.side(arrival.seat.inward)].append(arrival.x)
        return places

    def seats_near(self, x: float, reach: float) -> list[Bearing]:
        seats = self._in_order
        return seats[bisect_left(seats, x - reach, key=_place) : bisect_right(seats, x + reach, key=_place)]

    def seat_distance(self, x: float, side: int) -> float:
        """To the nearest seat of the joists on one side."""
        places = self._by_side[side]
        i = bisect_left(places, x)
        return min([abs(place - x) for place in places[max(i - 1, 0) : i + 1]], default=math.inf)

    def track(self, x: float) -> Sourced:
        return self._under_track(x)[0]

    def _under_track(self, x: float) -> tuple[Sourced, dict[str, str]]:
        """The track's section at a place, and the origins of a case there."""
        if (piece := self.line.track_at(x)) not in self._tracks:
            track = self.wall.track(x)
            track = LEAST_TRACK if track.value is None and not self.line.tracks and self.line.spacing else track
            self._tracks[piece] = track, self.cases.origins(self._origins | {"track": track.source, "fy": track.source})
        return self._tracks[piece]

    def site(
        self, case: Case, members: tuple[Member, ...], x: float, place: object = None, tag: Hashable = None
    ) -> Site:
        """A site on the wall's top. The `tag` tells it from the wall's other sites of its kind."""
        if isinstance(place, Bearing):
            tag = tag or (place.key if place.seat else place.member.id)
        origins, label = self._under_track(x)[1], (self.line.id, tag)
        return Site(
            case,
            members,
            self.line.point(x),
            origins,
            self.wall.inputs.doubts,
            place=place,
            wall=self.wall,
            label=label,
        )

    def outside(self, carrier: str, load: Load, members: tuple[Member, ...], x: float, place: object = None) -> Site:
        """A load that the guide has no method for."""
        return self.site(self.cases.make(OutsideCase, carrier=carrier, **carried(load)), members, x, place, carrier)


def _origins(wall: StudWall) -> dict[str, str]:
    find = wall.inputs.find
    origins = dict.fromkeys(_MEASURED, "measured") | dict.fromkeys(_CARRIED, LOAD_PATH)
    origins |= {name: find(f"slab.{name}").source for name in ("fc", "unit_weight")}
    origins |= {name: find(f"ldm.{name}").source for name in ("bar_area", "beta1", "seat_bar")}
    origins |= dict.fromkeys(("cover", "screw_height"), "default")
    origins["height"] = wall.height.source
    if wall.line.spacing:
        origins |= dict.fromkeys(("left", "right", "offset"), "the worst that the spacing allows")
        origins |= dict.fromkeys(("flange", "stud_flange"), find("walls.stud").source)
        origins["stud_spacing"] = find("walls.stud_spacing").source
    return origins
