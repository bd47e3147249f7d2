"""What all the cases of one bearing wall share."""

import math
from bisect import bisect_left, bisect_right
from functools import cached_property
from operator import attrgetter

from ....calc.case import Case
from ....calc.sections.cold_formed import find_cold_formed
from ....loads.load import Load
from ....loads.path import LoadPath
from ....loads.stud_walls import Arrival, BearingWall
from ....model.members import Member
from ....settings import Sourced
from ....summary.walls import WallDrawing
from ...site import NO_ASSUMPTION, Assumption, Cases, Site, near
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


def carried(load: Load) -> dict[str, float | None]:
    return {name: near(max(getattr(load, name), 0)) if load.known else None for name in ("dead", "live")}


class WallSite:
    """`seats` are those that bear on the track."""

    def __init__(self, path: LoadPath, wall: BearingWall, cases: Cases, drawing: WallDrawing) -> None:
        self.path, self.wall, self.line, self.cases, self.drawing = path, wall, wall.line, cases, drawing
        self.service = wall.conditions["ldm.loads"] == "service"
        self.seats = [a for a in wall.arrivals if a.seat and not wall.line.header_at(a.x)]
        self._origins = _origins(wall)
        self._tracks: dict[Member | None, tuple[Sourced, dict[str, str]]] = {}

    @cached_property
    def _in_order(self) -> list[Arrival]:
        return sorted(self.seats, key=_place)

    @cached_property
    def _by_side(self) -> dict[int, list[float]]:
        places: dict[int, list[float]] = {1: [], -1: []}
        for arrival in self._in_order:
            assert arrival.seat
            places[self.line.side(arrival.seat.inward)].append(arrival.x)
        return places

    def seats_near(self, x: float, reach: float) -> list[Arrival]:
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

    def subject(
        self,
        case: Case,
        members: tuple[Member, ...],
        x: float,
        place: object = None,
        caveat: Assumption = NO_ASSUMPTION,
    ) -> Site:
        origins, shown = self._under_track(x)[1], self.drawing.checks_of(place)
        return Site(case, members, self.line.point(x), origins, "", place, self.wall, caveat, shown)

    def outside(self, carrier: str, load: Load, members: tuple[Member, ...], x: float, place: object = None) -> Site:
        """A load that the guide has no method for."""
        return self.subject(self.cases.make(OutsideCase, carrier=carrier, **carried(load)), members, x, place)


def _origins(wall: BearingWall) -> dict[str, str]:
    find = wall.conditions.find
    origins = dict.fromkeys(_MEASURED, "measured") | dict.fromkeys(_CARRIED, "the load path")
    origins |= {name: find(f"slab.{name}").source for name in ("fc", "unit_weight")}
    origins |= {name: find(f"ldm.{name}").source for name in ("bar_area", "beta1", "seat_bar")}
    origins["height"] = wall.height.source
    if wall.line.spacing:
        origins |= dict.fromkeys(("left", "right", "offset"), "the worst that the spacing allows")
        origins |= dict.fromkeys(("flange", "stud_flange"), find("walls.stud").source)
        origins["stud_spacing"] = find("walls.stud_spacing").source
    return origins
