"""What all the cases of one bearing wall share."""

from ..calc.case import Case
from ..calc.cold_formed import find_cold_formed
from ..framing.bearing_walls import BearingWall
from ..framing.load import Load
from ..framing.load_path import LoadPath
from ..model.members import Member
from ..rules.wall import OutsideCase
from ..settings import Sourced
from .subject import NO_CAVEAT, Cases, Caveat, Subject, near
from .wall_results import WallDrawing

WORST = Caveat("The studs are not modelled, so this is for the worst offset that their spacing allows.")
ASSUMED = Caveat("The studs are not modelled, so their size and places are assumed.")
LEAST_TRACK = Sourced(find_cold_formed("600T200-54"), "default: the lightest that the guide recommends")
_MEASURED = (
    *("left", "right", "flange", "offset", "stud_flange", "seat_width", "width", "depth", "stud_depth", "size"),
    *("greatest_offset", "greatest_joist_offset", "seat_depth", "stud_spacing", "deck_reach"),
)
_CARRIED = ("load", "dead", "live", "composite_dead", "reaction", "others", "joists")


def carried(load: Load) -> dict[str, float | None]:
    return {name: near(max(getattr(load, name), 0)) if load.known else None for name in ("dead", "live")}


class WallSite:
    """`seats` are those that bear on the track."""

    def __init__(self, path: LoadPath, wall: BearingWall, cases: Cases, drawing: WallDrawing) -> None:
        self.path, self.wall, self.line, self.cases, self.drawing = path, wall, wall.line, cases, drawing
        self.service = wall.conditions["ldm.loads"] == "service"
        self.seats = [a for a in wall.arrivals if a.seat and not wall.line.header_at(a.x)]
        self._origins = _origins(wall)
        self._by_track: dict[str, dict[str, str]] = {}

    def track(self, x: float) -> Sourced:
        track = self.wall.track(x)
        return LEAST_TRACK if track.value is None and not self.line.tracks and self.line.spacing else track

    def subject(
        self, case: Case, members: tuple[Member, ...], x: float, place: object = None, caveat: Caveat = NO_CAVEAT
    ) -> Subject:
        source = self.track(x).source
        if source not in self._by_track:
            self._by_track[source] = self.cases.origins(self._origins | {"track": source, "fy": source})
        origins, shown = self._by_track[source], self.drawing.checks_of(place)
        return Subject(case, members, self.line.point(x), origins, "", place, self.wall, caveat, shown)

    def outside(self, carrier: str, load: Load, members: tuple[Member, ...], x: float, place: object = None) -> Subject:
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
