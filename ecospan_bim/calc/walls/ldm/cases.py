"""The cases of a concrete load distribution member (LDM), and which mechanism carries a load."""

from dataclasses import dataclass
from typing import Literal

from ....errors import InvalidValueError
from ...case import LARGEST_VALUE, LENGTH_SLACK, Case, Quantity, quantity
from ...concrete import LEAST_NORMAL_WEIGHT
from ...sections.cold_formed import ColdFormed
from ...workings import Work

GUIDE = "LDM Guide"
OVER_SUPPORT = 4.0
"""Inches. A joist whose centre is this near a stud's face loads it directly (LDM Guide 3.2)."""
ADJACENT = 7.0
"""Inches. A joist whose centre is this near a stud's face reaches it by a strut (LDM Guide 3.2)."""
WIDEST_BAY = 24.0
"""Inches. The widest stud spacing that was tested (LDM Guide 2.3.4)."""

Mechanism = Literal["bearing", "beam", "strut", "cantilever"]
Position = Literal["over the support", "adjacent to the support", "clear of the support"]
Loads = tuple[tuple[float, float], ...]


@dataclass(frozen=True, kw_only=True)
class LdmBuild(Case):
    """The concrete over a cold-formed wall. Its two bars lie side by side, or `stacked` with the lower on the seats."""

    height: float = quantity("Height of the LDM", "in", 8.0, least=0.01)
    width: float = quantity("Width of the LDM", "in", 6.0, least=0.01)
    fc: float = quantity("Strength of the concrete", "ksi", 3.0, least=0.1, most=30)
    unit_weight: float = quantity("Unit weight of the concrete", "pcf", 145.0, least=1, most=400)
    cover: float = quantity("Depth to the centre of the top bar", "in", 1.0, least=0.01)
    screw_height: float = quantity("Effective height of a Shearflex screw", "in", 2.0, least=0.01)
    bar_area: float = quantity("Area of one of the two bars", "in2", 0.2, least=0.001, most=4)
    stacked: bool = False
    seat_depth: float = quantity("Depth of the joist seat", "in", 4.5, least=0)
    track: ColdFormed | None = None
    beta1: float = quantity("Greatest depth factor of the stress block", "", 0.85, least=0.65, most=0.85)

    @property
    def lightweight(self) -> bool:
        return self.unit_weight < LEAST_NORMAL_WEIGHT

    @property
    def shallow(self) -> bool:
        """Whether the upper and lower nodes overlap, which leaves no room for a strut."""
        return self.height < 2 * self.cover + self.screw_height

    def put(self, work: Work, **symbols: str) -> None:
        """As `Work.take`, for fields of the build: `put(work, h="height")`."""
        meanings = self.quantities
        for symbol, name in symbols.items():
            if symbol not in work:
                work.given(symbol, getattr(self, name), meanings[name].unit, meanings[name].label, field=name)


def mechanism(ldm: LdmBuild, left: float, right: float | None, flange: float) -> Mechanism:
    """How a load reaches the studs below. A beam serves where the farther strut would be too flat (LDM Guide 2.3.7)."""
    near = left if right is None else min(left, right)
    if near <= flange + LENGTH_SLACK:
        return "bearing"
    if right is None:
        return "cantilever"
    return "beam" if max(left, right) > 2 * ldm.height + LENGTH_SLACK else "strut"


def joist_position(offset: float, flange: float) -> Position:
    """LDM Guide Figure 3-2, from a joist's offset centre to centre."""
    clear = offset - flange / 2 - LENGTH_SLACK
    if clear <= OVER_SUPPORT:
        return "over the support"
    return "adjacent to the support" if clear <= ADJACENT else "clear of the support"


def bar_layout(stud_offset: float, joist_offset: float, flange: float) -> Literal["A", "B", "C"]:
    """LDM Guide Figure 1-7, from the greatest offsets: side by side, stacked, or stacked with a bar in the seat."""
    if joist_position(joist_offset, flange) == "clear of the support":
        return "C"
    return "A" if joist_position(max(stud_offset, joist_offset), flange) == "over the support" else "B"


@dataclass(frozen=True, kw_only=True)
class LdmLoadCase(Case):
    """One load on the LDM, between two studs or, with no `right`, beyond the last. Offsets run centre to centre.

    `others` are the further studs from above in the same bay and `joists` its seats, each as (distance from the
    `left` stud, load). `at_end` marks the last bay before the LDM stops. Loads are factored unless `service` is set.
    """

    ldm: LdmBuild = LdmBuild()
    load: float | None = quantity("Load from above", "kip", least=0)
    left: float = quantity("Offset from the nearer stud below", "in", least=0)
    right: float | None = quantity("Offset from the stud on the other side", "in", least=0)
    flange: float = quantity("Flange width of the studs", "in", 1.625, least=0.01)
    others: Loads = ()
    joists: Loads = ()
    at_end: bool = False
    source: Literal["stud", "joist"] = "stud"
    service: bool = False

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.source not in ("stud", "joist"):
            raise InvalidValueError(f"source must be one of stud, joist, not {self.source!r}")
        end = LARGEST_VALUE if self.right is None else self.left + self.right + self.flange
        for name, loads in (("others", self.others), ("joists", self.joists)):
            for distance, load in loads:
                Quantity("", "in", least=-self.flange, most=end).verify(f"a distance in {name}", distance)
                Quantity("", "kip", least=0).verify(f"a load in {name}", load)

    @property
    def mechanism(self) -> Mechanism:
        return mechanism(self.ldm, self.left, self.right, self.flange)

    def nearer(self, distance: float) -> float:
        """From a place in the bay to the nearer stud below."""
        return distance if self.right is None else min(distance, self.left + self.right - distance)


@dataclass(frozen=True, kw_only=True)
class StudBearingCase(Case):
    """The end of one stud against the LDM. The load is factored unless `service` is set."""

    ldm: LdmBuild = LdmBuild()
    load: float | None = quantity("Load in the stud", "kip", least=0)
    flange: float = quantity("Flange width of the stud", "in", 1.625, least=0.01)
    depth: float = quantity("Depth of the stud", "in", 6.0, least=0.01)
    service: bool = False


@dataclass(frozen=True, kw_only=True)
class LdmSeatCase(Case):
    """One joist seat cast into the LDM. Reactions are service loads; `layout` is the method of LDM Guide 3.3."""

    ldm: LdmBuild = LdmBuild()
    offset: float | None = quantity("From the joist's centre to the nearest stud's", "in", least=0)
    stud_flange: float = quantity("Flange width of the stud", "in", 1.625, least=0.01)
    composite_dead: float | None = quantity("Composite dead reaction", "kip", None, least=0)
    live: float | None = quantity("Live reaction", "kip", None, least=0)
    seat_bar: bool | None = None
    service: bool = False
    layout: Literal["A", "B", "C", ""] = ""

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.layout not in ("A", "B", "C", ""):
            raise InvalidValueError(f"layout must be one of A, B, C, not {self.layout!r}")


@dataclass(frozen=True, kw_only=True)
class LdmWallCase(Case):
    """One bearing wall. Offsets run centre to centre, and are 0 where there is no such load."""

    ldm: LdmBuild = LdmBuild()
    stud_depth: float | None = quantity("Depth of the studs", "in", above=0)
    stud_spacing: float | None = quantity("Widest spacing of the studs", "in", least=0)
    greatest_offset: float | None = quantity("Greatest offset of a stud from above", "in", None, least=0)
    greatest_joist_offset: float | None = quantity("Greatest offset of a joist", "in", None, least=0)
    deck_reach: float | None = quantity("Reach of the deck into the LDM", "in", None, least=-1e3)
    stud_flange: float = quantity("Flange width of the studs", "in", 1.625, least=0.01)


@dataclass(frozen=True, kw_only=True)
class PenetrationCase(Case):
    """A pipe or an opening that passes through the LDM."""

    size: float | None = quantity("Size of the penetration", "in", least=0)
    meets_seat: bool = False
