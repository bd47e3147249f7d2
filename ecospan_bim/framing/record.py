"""The geometry of a whole building's framing, as `measure` returns it."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property

from ..model.building import Building
from ..model.members import Joist, Member, MemberId, Service
from ..model.shapes.solid import Point
from ..settings import Settings
from .bearings import Bearing
from .file_alignment import Misalignment
from .girders.meetings import Meetings
from .girders.supports import Beam
from .ground import Ground
from .ids import CarrierId, WallId
from .inputs import InputResolver
from .joists.clashes import JoistClash
from .joists.span import Span
from .levels import FloorNames
from .lines import SupportLine
from .seats.contact import Prober
from .seats.seat import Seat, Seats
from .services.crossings import Crossing
from .services.obstructions import Obstruction
from .services.plenum import Plenum
from .services.routes import Routes
from .services.runs import Runs
from .slabs.deck import FloorExtent, LevelDeck
from .slabs.floors import Floor
from .slabs.sharing.shares import DeckShare
from .unreadable import UnreadableRegions
from .walls.find import top_down
from .walls.line import WallLine
from .walls.stud_wall import LoadRole, StudWall, WallTop


@dataclass(frozen=True, eq=False)
class Framing:
    """Tables by id, in the order in which they are measured. The resolver and the prober only remember answers."""

    building: Building
    settings: Settings
    resolver: InputResolver
    prober: Prober
    floor_names: FloorNames = field(default_factory=FloorNames)
    ground: Ground = field(default_factory=Ground)
    met: Mapping[MemberId, Seats] = field(default_factory=dict)
    """What each joist's ends meet, before they are compared with those of other joists."""
    duplicate_of: Mapping[MemberId, Joist] = field(default_factory=dict)
    misalignments: tuple[Misalignment, ...] = ()
    seats: Mapping[MemberId, Seats] = field(default_factory=dict)
    seats_on: Mapping[MemberId, tuple[Seat, ...]] = field(default_factory=dict)
    wall_lines: Mapping[WallId, WallLine] = field(default_factory=dict)
    walls_of: Mapping[MemberId, tuple[WallId, ...]] = field(default_factory=dict)
    """The stud walls that a member is a piece of. One solid may run through several storeys."""
    lines: Mapping[CarrierId, SupportLine] = field(default_factory=dict)
    floors: Mapping[MemberId, Floor] = field(default_factory=dict)
    spans: Mapping[MemberId, Span] = field(default_factory=dict)
    unreadable: UnreadableRegions = field(default_factory=UnreadableRegions)
    meetings: Mapping[MemberId, Meetings] = field(default_factory=dict)
    beams: Mapping[MemberId, Beam] = field(default_factory=dict)
    columns_missing: bool = False
    """Whether there are girders, but no column or wall under any of them."""
    ends: Mapping[MemberId, tuple[Bearing, ...]] = field(default_factory=dict)
    """The bearings of each joist and girder."""
    ends_on: Mapping[CarrierId, tuple[Bearing, ...]] = field(default_factory=dict)
    decks: Mapping[MemberId, LevelDeck] = field(default_factory=dict)
    """By the least id of a slab or joist in each."""
    deck_of: Mapping[MemberId, LevelDeck] = field(default_factory=dict)
    """By slab, for each slab that does not lie on the ground."""
    shares_on: Mapping[CarrierId, tuple[DeckShare, ...]] = field(default_factory=dict)
    extents: Mapping[MemberId, FloorExtent] = field(default_factory=dict)
    feet: Mapping[CarrierId, tuple[Bearing, ...]] = field(default_factory=dict)
    """The bearings of each wall and column. A cripple has none."""
    feet_on: Mapping[CarrierId, tuple[Bearing, ...]] = field(default_factory=dict)
    tops: Mapping[WallId, WallTop] = field(default_factory=dict)
    roles: Mapping[CarrierId, LoadRole] = field(default_factory=dict)
    """Of the walls and columns that have a part in the load path."""
    stud_walls: Mapping[WallId, StudWall] = field(default_factory=dict)
    """Likewise. The others are partitions, which the floor's live load allows for."""
    runs: Runs | None = None
    crossings: Mapping[MemberId, tuple[Crossing, ...]] = field(default_factory=dict)
    obstructions: Mapping[MemberId, tuple[Obstruction, ...]] = field(default_factory=dict)
    """The ducts and pipes that meet each girder, column or piece of bridging."""
    clashes: Mapping[MemberId, tuple[JoistClash, ...]] = field(default_factory=dict)
    """What each joist runs through between its supports."""
    changed: frozenset[CarrierId] | None = None
    """What was measured otherwise than in the baseline, or depends on such. None where there is no baseline."""

    @cached_property
    def bearing_walls(self) -> list[StudWall]:
        """From the top of the building down."""
        walls = (wall for wall in self.stud_walls.values() if wall.role.carries)
        return sorted(walls, key=lambda wall: top_down(wall.line))

    @cached_property
    def routes(self) -> Routes:
        """No check reads these. They tell which checks one move would clear."""
        assert self.runs
        return Routes(list(self.building.of(Service)), self.runs)

    @cached_property
    def plenum(self) -> Plenum:
        return Plenum(self.building, self.resolver)

    def lines_of(self, member: Member) -> list[WallLine]:
        return [self.wall_lines[key] for key in self.walls_of.get(member.id, ())]

    def wall_at(self, member: Member, point: Point) -> WallLine | None:
        """The wall line that a member is part of at a point."""

        def away(line: WallLine) -> float:
            return abs(line.top - point[2]) + line.beyond(line.locate(point)[0])

        lines = self.lines_of(member)
        return lines[0] if len(lines) == 1 else min(lines, key=away, default=None)

    def walls_among(self, members: Iterable[Member]) -> list[WallLine]:
        """The wall lines that any of these members is a piece of, from the top down."""
        keys = {key for member in members for key in self.walls_of.get(member.id, ())}
        return sorted((self.wall_lines[key] for key in keys), key=top_down)

    def lines_among(self, members: Iterable[Member]) -> list[SupportLine]:
        """The lines of these members that could carry deck: joists, then girders and solid walls, then stud walls."""
        members = list(members)
        own = [self.lines[member.id] for member in members if member.id in self.lines]
        walls = [self.lines[wall.id] for wall in self.walls_among(members) if wall.id in self.lines]
        return sorted(own, key=lambda line: line.member.kind != "joist") + walls

    def floors_among(self, members: Iterable[Member]) -> list[Floor]:
        return [self.floors[member.id] for member in members if member.kind == "slab"]

    def carrier_at(self, member: Member, point: Point) -> tuple[CarrierId | None, float]:
        """The carrier that takes a load put on a member, and the load's place along it."""
        if line := self.wall_at(member, point):
            return line.id, line.locate(point)[0]
        member = self.duplicate_of.get(member.id, member)
        return (None if member.kind == "track" else member.id), member.body.to_local(*point)[0]

    def counts(self, foot: Bearing) -> bool:
        """Whether the foot of a wall or column passes load on."""
        role = self.roles.get(foot.source)
        return role is not None and (role.feet is None or foot.number in role.feet)

    def counted_feet(self, carrier: CarrierId) -> tuple[Bearing, ...]:
        return tuple(filter(self.counts, self.feet[carrier]))

    def floor_of(self, member: Member) -> str:
        """The floor that a member carries. Every piece of a stud wall goes with the wall's top."""
        lines = self.lines_of(member)
        return self.floor_names.at(max(line.top for line in lines)) if lines else self.floor_names.of(member)
