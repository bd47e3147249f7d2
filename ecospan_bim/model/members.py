"""The members of a building, as plain data."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Literal, TypeVar

from ..calc.joists.designation import Designation
from ..calc.sections.cold_formed import ColdFormed
from ..calc.sections.steel import Hss, WideFlange
from ..settings import Sourced
from .files import ModelFile
from .shapes.joist_form import JoistForm
from .shapes.solid import Body, Point
from .unreadable import UnreadableRegion

Material = Literal["steel", "cold_formed", "masonry", "concrete", "icf", "unknown"]


@dataclass(frozen=True, slots=True, eq=False)
class Element:
    """Where a member comes from, and what the model says of it in words."""

    guid: str
    name: str
    storey: str = ""
    file_index: int = 0
    step_id: int = 0
    labels: tuple[str, ...] = ()
    """Every name that it goes by."""
    inputs: Mapping[str, Sourced] = field(default_factory=dict)
    """Its `Ecospan_Input` values, by setting name."""
    bad_inputs: tuple[str, ...] = ()
    """Why each of its unusable `Ecospan_Input` values was refused."""


@dataclass(eq=False)
class Member:
    element: Element
    body: Body
    kind: str = "other"
    material: Material = "unknown"
    copies: tuple[Element, ...] = ()
    """The same member in other files."""


@dataclass(eq=False, kw_only=True)
class Joist(Member):
    """An open-web joist or, by its kind, a joist girder."""

    form: JoistForm
    designation: Sourced | None = None

    @property
    def named(self) -> Designation | None:
        return self.designation.value if self.designation else None

    def point(self, x: float, y: float | None = None) -> Point:
        """A point on top of the top chord."""
        y = self.form.y if y is None else y
        return self.body.to_world(x, y, self.form.top_at(x))


@dataclass(eq=False, kw_only=True)
class Girder(Member):
    """Any beam, header or plate that a joist could rest on."""

    section: WideFlange | Hss | None = None
    section_source: str = "measured"
    profile: str = "other"


@dataclass(eq=False, kw_only=True)
class Stud(Member):
    """`along` is the direction of its flanges in plan, and so of its wall."""

    section: ColdFormed | None
    section_source: str
    depth: float
    flange: float
    along: tuple[float, float]


@dataclass(eq=False, kw_only=True)
class Track(Member):
    """Its `legs` point up or down, or are not modelled."""

    section: ColdFormed | None
    section_source: str
    legs: str = ""


@dataclass(eq=False, kw_only=True)
class Service(Member):
    """A piece of duct or pipe, or by its kind the insulation around one."""

    insulation: Sourced | None = None
    """The thickness of insulation that is stated, but not drawn on it."""


@dataclass(eq=False, kw_only=True)
class Wall(Member):
    """A wall modelled as one solid. `finishes` are the thicknesses outside its structural core, on each side."""

    finishes: tuple[float, float] = (0.0, 0.0)
    load_bearing: bool | None = None
    partition: bool = False
    openings: tuple[Body, ...] = ()


@dataclass(eq=False, kw_only=True)
class Slab(Member):
    """`layers` are its materials' names and thicknesses."""

    layers: tuple[tuple[str, float], ...] = ()
    openings: tuple[Body, ...] = ()
    roof: bool = False


@dataclass(frozen=True, eq=False)
class Unreadable:
    """An element that matters but whose geometry cannot be used."""

    element: Element
    kind: str
    reason: str
    near: Point | None = None


@dataclass(frozen=True)
class Storey:
    name: str
    elevation: float
    file_index: int


@dataclass(frozen=True)
class GridLine:
    tag: str
    start: Point
    stop: Point


M = TypeVar("M", bound=Member)


@dataclass(eq=False)
class Building:
    """Everything read from one or more files, in the first file's coordinates."""

    files: list[ModelFile]
    members: list[Member] = field(default_factory=list)
    storeys: list[Storey] = field(default_factory=list)
    spaces: list[Member] = field(default_factory=list)
    """Those that settings or `Ecospan_Input` say something about."""
    grid: list[GridLine] = field(default_factory=list)
    unreadable: list[Unreadable] = field(default_factory=list)
    blind: list[UnreadableRegion] = field(default_factory=list)
    """Where the unreadable elements may lie."""
    set_aside: Counter[str] = field(default_factory=Counter)
    """What looked like a member but was not."""
    found_instead: dict[str, int] = field(default_factory=dict)
    """The elements by class, where there is no joist."""
    damage: dict[str, int] = field(default_factory=dict)
    """How many entities of each file the parser could not use."""
    notes: list[str] = field(default_factory=list)

    def of(self, kind: type[M]) -> Iterator[M]:
        return (member for member in self.members if isinstance(member, kind))

    def named(self, *kinds: str) -> list[Member]:
        return [member for member in self.members if member.kind in kinds]
