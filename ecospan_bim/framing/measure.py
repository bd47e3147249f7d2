"""The geometry of a whole building's framing: everything that does not depend on a load."""

from collections import defaultdict
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from ..model.building import Building
from ..model.index import Index, boxes_of
from ..model.members import Joist, Member, Slab, Wall
from ..model.shapes.solid import Point
from ..model.unreadable import UnreadableRegion
from ..settings import Settings
from .file_alignment import Misfit, misfits
from .girders.supports import Beam, beams
from .inputs import InputResolver, MemberInputs
from .joists.tributary import STATIONS, SupportLine, Tributary, stations, strips
from .seats.seat import Seat, SeatFinder, explain_missing_supports, find_overlaps, find_twins
from .slabs.floors import Cover, Floor, covers, lift_toppings
from .slabs.sheets import Sheets
from .walls.find import wall_lines
from .walls.line import WallLine


@dataclass(eq=False)
class Span:
    """A joist in its place. `over` is the slab at each station."""

    joist: Joist
    seats: tuple[Seat, Seat]
    strip: Tributary
    over: list[Cover | None]
    conditions: MemberInputs
    twin: Joist | None = None
    bridging_rows: int | None = None
    uneven: tuple[list[float], ...] | None = None
    """Under spaces with different loads: for each end, its share of each uniform load's reaction."""
    blind: UnreadableRegion | None = None
    """Something unreadable that leaves its span or its load in doubt."""

    @cached_property
    def length(self) -> float:
        return max(round(self.seats[1].x - self.seats[0].x, 2), 1.0)

    @cached_property
    def cover(self) -> Cover | None:
        return thickest(self.over)


@dataclass(eq=False)
class Framing:
    building: Building
    settings: Settings
    places: InputResolver
    finder: SeatFinder
    floors: list[Floor]
    lines: list[SupportLine] = field(default_factory=list)
    """Every line that could carry deck."""
    spans: dict[Joist, Span] = field(default_factory=dict)
    beams: dict[Member, Beam] = field(default_factory=dict)
    seats_on: dict[Member, list[Seat]] = field(default_factory=lambda: defaultdict(list))
    walls: list[WallLine] = field(default_factory=list)
    """From the top of the building down."""
    misfits: list[Misfit] = field(default_factory=list)
    walls_of: dict[Member, list[WallLine]] = field(default_factory=dict)

    @cached_property
    def sheets(self) -> Sheets:
        return Sheets(self.building.named("deck"))

    def wall_at(self, member: Member, point: Point) -> WallLine | None:
        """The wall line that a member is part of at a point. One solid may run through several storeys."""

        def away(line: WallLine) -> float:
            x = line.locate(point)[0]
            return abs(line.top - point[2]) + max(-x, x - line.length, 0)

        lines = self.walls_of.get(member, ())
        return lines[0] if len(lines) == 1 else min(lines, key=away, default=None)

    def seats_along(self, line: SupportLine) -> list[Seat]:
        if line.wall is None:
            return self.seats_on.get(line.member, [])
        seats = ((member, seat) for member in line.wall.members for seat in self.seats_on.get(member, ()))
        return [seat for member, seat in seats if self.wall_at(member, seat.point) is line.wall]


def thickest(over: list[Cover | None]) -> Cover | None:
    """The first of the thickest."""
    best = None
    for cover in over:
        if cover is None or (best and cover.thickness <= best.thickness):
            continue
        if best is None or round(cover.thickness, 2) > round(best.thickness, 2):
            best = cover
    return best


def joist_line(joist: Joist) -> SupportLine:
    return SupportLine(joist, joist.point(0), joist.point(joist.form.length), joist.form.chord_width)


def bearing_line(member: Member) -> SupportLine | None:
    """The top of a girder or wall. Closures let deck bear from as much as 12 in above it."""
    body = member.body
    length, width, height = body.shape.size
    if length < 36 or width > max(30, 0.1 * length) or (isinstance(member, Wall) and member.partition):
        return None
    x, z = body.shape.vertices[:, 0], body.shape.vertices[:, 2]
    tops = (height, height) if body.shape.prismatic else (z[x < length / 3].max(), z[x > 2 * length / 3].max())
    start, stop = body.to_world(0, width / 2, float(tops[0])), body.to_world(length, width / 2, float(tops[1]))
    if not isinstance(member, Wall):
        return SupportLine(member, start, stop, width, 1.5, 12.5, doubtful=member.material != "steel")
    if width < 5.4 and not member.load_bearing:
        return None
    solid = member.load_bearing or member.material in ("masonry", "concrete", "icf")
    return SupportLine(member, start, stop, width, height - 12, 12.5, doubtful=not solid)


def stud_wall_line(wall: WallLine) -> SupportLine | None:
    """Shallow studs and walls called partitions carry no deck, unless the model says that they bear."""
    solids = [solid for solid in wall.solids if isinstance(solid, Wall)]
    bears = any(solid.load_bearing for solid in solids)
    if wall.length < 36 or (not bears and (wall.depth < 5.4 or any(solid.partition for solid in solids))):
        return None
    below = 14 if wall.spacing else 1.5
    return SupportLine(wall.member, wall.point(0), wall.point(wall.length), wall.depth, below, 12.5, not bears, wall)


def build_frame(building: Building, settings: Settings) -> Framing:
    floors = [Floor(slab) for slab in building.of(Slab)]
    frame = Framing(
        building, settings, InputResolver(building, settings), SeatFinder(building, settings["tolerance"]), floors
    )
    frame.sheets.lay(floors)
    joists = [joist for joist in building.of(Joist) if joist.kind == "joist"]
    seats = frame.finder.seats(joists) if joists else {}
    for seat in (seat for pair in seats.values() for seat in pair):
        if seat.support:
            frame.seats_on[seat.support].append(seat)
    for joist in joists:
        if _is_joist_girder(joist, frame.seats_on.get(joist, [])):
            joist.kind = "joist_girder"
            for seat in seats.pop(joist):
                if seat.support:
                    frame.seats_on[seat.support].remove(seat)
    joists = list(seats)
    twins = find_twins(joists) if joists else {}
    every = [seat for pair in seats.values() for seat in pair]
    explain_missing_supports(building, every)
    frame.misfits = misfits(building, every, settings["tolerance"])
    for support, on in frame.seats_on.items() if frame.misfits else ():
        on[:] = [seat for seat in on if seat.support is support]
    find_overlaps(every, twins)

    frame.lines = [joist_line(joist) for joist in joists if joist not in twins]
    frame.walls = wall_lines(building, frame.seats_on, frame.places)
    for wall in frame.walls:
        for member in wall.members:
            frame.walls_of.setdefault(member, []).append(wall)
    others = [member for member in building.named("girder", "joist_girder", "wall") if member not in frame.walls_of]
    frame.lines += filter(None, [*map(bearing_line, others), *map(stud_wall_line, frame.walls)])
    spanning = [SupportLine(j, j.point(a.x), j.point(b.x), j.form.chord_width) for j, (a, b) in seats.items()]
    over = covers(points := stations(spanning).reshape(-1, 3), floors)
    lift_toppings(over, points)
    for i, cover in enumerate(over):
        named = joists[i // len(STATIONS)].named
        if cover and (named is None or named.series == "E" or settings["joists.convert_other_series"]):
            cover.floor.ecospan = True
    rows = _bridging_rows(building, joists)
    for i, (joist, strip) in enumerate(zip(joists, strips(spanning, frame.lines, over, floors), strict=True)):
        mine = over[i * len(STATIONS) : (i + 1) * len(STATIONS)]
        conditions = frame.places.of(joist, thickest(mine), joist.point(joist.form.length / 2)[2])
        conditions, uneven = frame.places.under(conditions, frame.places.zones.over(spanning[i], strip))
        span = Span(joist, seats[joist], strip, mine, conditions, twins.get(joist), rows.get(joist), uneven)
        frame.spans[joist] = span
    frame.beams = beams(building, frame.walls_of)
    return frame


def _is_joist_girder(joist: Joist, carried: list[Seat]) -> bool:
    """A truss that carries several joists and that nothing calls a joist is a joist girder."""
    return len(carried) >= 2 and joist.designation is None and "role" not in joist.element.inputs


def _bridging_rows(building: Building, joists: list[Joist]) -> dict[Joist, int]:
    """Counts the rows that reach each joist, on the floors where any bridging is modelled."""
    bridging = Index(building.named("bridging"))
    rows = {}
    floors = bridging.near(boxes_of(joists, 240)) if bridging.members else []
    for joist, pieces in zip(joists, floors, strict=False):
        places = []
        for piece in pieces:
            length, width, _ = piece.body.shape.size
            (xa, ya, _), (xb, yb, _) = (joist.body.to_local(*piece.body.to_world(x, width / 2, 0)) for x in (0, length))
            if abs(yb - ya) > abs(xb - xa) and min(ya, yb) - 4 < joist.form.y < max(ya, yb) + 4:
                places.append(xa + (xb - xa) * (joist.form.y - ya) / (yb - ya))
        if pieces:
            inside = np.sort([x for x in places if 12 < x < joist.form.length - 12])
            rows[joist] = int(len(inside) > 0) + int((np.diff(inside) > 12).sum())
    return rows
