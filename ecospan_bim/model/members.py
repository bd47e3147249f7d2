"""The members of a building, as plain data."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, NamedTuple

from ..calc.joists.designation import Designation
from ..calc.sections.cold_formed import ColdFormed
from ..calc.sections.steel import Hss, WideFlange
from ..settings import Sourced
from .element import Element
from .shapes.joist_form import JoistForm
from .shapes.outline import Area, footprint
from .shapes.solid import Body, Point

Material = Literal["steel", "cold_formed", "masonry", "concrete", "icf", "unknown"]


class MemberId(NamedTuple):
    """A member's file, its line number (#id) there, and which piece of that element it is. An edit keeps it."""

    file: int
    step: int
    piece: int


@dataclass(frozen=True, eq=False)
class Member:
    element: Element
    body: Body
    kind: str = "other"
    material: Material = "unknown"
    copies: tuple[Element, ...] = ()
    """The same member in other files."""
    piece: int = 0
    """Tells apart the members of one element, such as the studs of a wall that is modelled as many solids."""
    grade: float | None = None
    """The yield stress in ksi, where its material is named as a low grade of steel."""
    other_metal: bool = False
    """Whether its material is named as aluminium or stainless steel."""

    @cached_property
    def id(self) -> MemberId:
        return MemberId(self.element.file_index, self.element.step_id, self.piece)


@dataclass(frozen=True, eq=False, kw_only=True)
class Joist(Member):
    """An open-web joist or, by its kind, a joist girder."""

    form: JoistForm
    designation: Sourced | None = None
    bridging_rows: int | None = None
    """The rows that a fix gives it, in place of those that are modelled."""

    @property
    def named(self) -> Designation | None:
        return self.designation.value if self.designation else None

    def point(self, x: float, y: float | None = None) -> Point:
        """A point on top of the top chord."""
        y = self.form.y if y is None else y
        return self.body.to_world(x, y, self.form.top_at(x))


@dataclass(frozen=True, eq=False, kw_only=True)
class Girder(Member):
    """Any beam, header or plate that a joist could rest on."""

    section: WideFlange | Hss | None = None
    section_source: str = "measured"
    profile: str = "other"
    openings: tuple[Body, ...] = ()
    footing: bool = False
    """A footing passes load on as a concrete beam in the earth does, but is not listed or checked as a girder."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Stud(Member):
    """`along` is the direction of its flanges in plan, and so of its wall."""

    section: ColdFormed | None
    section_source: str
    depth: float
    flange: float
    along: tuple[float, float]


@dataclass(frozen=True, eq=False, kw_only=True)
class Track(Member):
    """Its `legs` point up or down, or are not modelled."""

    section: ColdFormed | None
    section_source: str
    legs: str = ""


@dataclass(frozen=True, eq=False, kw_only=True)
class Service(Member):
    """A piece of duct or pipe, or by its kind the insulation around one."""

    insulation: Sourced | None = None
    """The thickness of insulation that is stated, but not drawn on it."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Wall(Member):
    """A wall modelled as one solid. `finishes` are the thicknesses outside its structural core, on each side."""

    finishes: tuple[float, float] = (0.0, 0.0)
    load_bearing: bool | None = None
    partition: bool = False
    openings: tuple[Body, ...] = ()
    cladding: float | None = 0.0
    """Psf of brick, stone or the like outside its core. None where it has some that cannot be weighed."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Slab(Member):
    """`layers` are its materials' names and thicknesses."""

    layers: tuple[tuple[str, float], ...] = ()
    openings: tuple[Body, ...] = ()
    roof: bool = False


@dataclass(frozen=True, eq=False, kw_only=True)
class Overlay(Member):
    """Something that lies on a slab: a topping, pad or finish, or by its kind plant or one end of a stair."""

    weight: float | None
    """In psf over its outline, or None where that cannot be told."""
    live: float = 0.0
    """The live load that it adds, as a multiple of the floor's own."""
    bearing: tuple[Area, float] | None = None
    """The outline and level of the floor that it loads, where that is not simply the floor under it."""

    @property
    def outline(self) -> Area:
        return self.bearing[0] if self.bearing else footprint(self.body)

    @property
    def level(self) -> float:
        return self.bearing[1] if self.bearing else self.body.bottom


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
    element: Element | None = field(default=None, compare=False, repr=False)
    """Its `Ecospan_Input`, and the building that it belongs to."""


@dataclass(frozen=True)
class GridLine:
    tag: str
    start: Point
    stop: Point


def is_footing(member: Member) -> bool:
    return isinstance(member, Girder) and member.footing


def is_partition(member: Member) -> bool:
    """Whether it is a solid wall that the model calls a partition."""
    return isinstance(member, Wall) and member.partition
