"""Each bearing stud wall, with what lands on it and what its studs carry.

`x` runs along a wall from its start, and levels are heights in the building. Loads are at service level, in kips.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal, NamedTuple

from .loads import SourceLoad

if TYPE_CHECKING:
    from ..model.shapes.solid import Point
    from .members import Check, MemberResult


@dataclass(slots=True, eq=False)
class WallPost:
    """A stud, or studs that touch and act as one. `members` is empty where the stud is assumed.

    Its load is that at its foot, and None where it is not known. A cripple stands on a header.
    """

    x: float
    flange: float
    foot: float
    dead: float | None
    live: float | None
    cripple: bool = False
    members: tuple[MemberResult, ...] = ()
    checks: list[Check] = field(default_factory=list, repr=False)


@dataclass(slots=True, eq=False)
class WallLoad:
    """Something that lands on a wall. `kind` is a member's kind, such as joist, stud or girder.

    `side` is 1 or -1 for a joist that comes from the left or the right, looking along the wall, and otherwise 0.
    `offset` is to the centre of the nearest stud. `reaches` holds the `x` of each stud below that takes the load.
    """

    kind: str
    x: float
    width: float
    dead: float | None
    live: float | None
    member: MemberResult
    side: int = 0
    offset: float | None = None
    mechanism: Literal["bearing", "beam", "strut", "cantilever", "header", ""] = ""
    reaches: tuple[float, ...] = ()
    checks: list[Check] = field(default_factory=list, repr=False)


class WallPart(NamedTuple):
    """A top track, a header or steel LDM, or a penetration of the concrete LDM."""

    kind: Literal["track", "header", "penetration"]
    start: float
    stop: float
    bottom: float
    top: float
    member: MemberResult


@dataclass(eq=False)
class WallResult:
    """One storey of one straight bearing wall. `start` and `stop` are the ends of its top, on its centreline.

    `ldm_height` is 0 where no concrete lies over it, as under a roof. `assumed_spacing` is set where its studs are not
    modelled. `spread` holds the dead and live loads in plf that arrive all along it, by their source.
    """

    name: str
    storey: str
    start: Point
    stop: Point
    length: float
    depth: float
    foot: float
    ldm_height: float
    assumed_spacing: float | None = None
    members: tuple[MemberResult, ...] = ()
    posts: list[WallPost] = field(default_factory=list)
    loads: list[WallLoad] = field(default_factory=list)
    parts: list[WallPart] = field(default_factory=list)
    spread: dict[str, tuple[float, float]] = field(default_factory=dict)
    foot_load: tuple[float, float] | None = None
    """The mean dead and live load at its foot, in plf."""
    stands_on: str = ""
    checks: list[Check] = field(default_factory=list, repr=False)
    """Those about the wall as a whole."""
    floor: str = ""
    """The floor that it carries."""
    sources: tuple[SourceLoad, ...] = field(default=(), repr=False)
    """Where the load at its foot comes from."""
    stud_bracing: float | None = None
    """Inches. Its studs must be braced against sway and twist at least this often, as they were checked so."""
