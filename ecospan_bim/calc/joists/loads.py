"""A joist as the design rules see it, and the loads along it (Design Manual 2.3, 2.5 and 8, steps 1 and 2)."""

import math
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Literal

from ...errors import InvalidValueError
from ..case import LENGTH_SLACK, ROUND_OFF, Case, quantity
from ..combinations import CONSTRUCTION, IN_SERVICE
from ..sections.angles import Angle
from ..slabs.decks import SlabBuild, noncomposite_dead
from ..workings import Work
from .designation import Designation

LIVE = {"residential": 55.0, "commercial": 100.0}
"""Psf by occupancy, with movable partitions."""
DAMPING = {"residential": 0.08, "commercial": 0.03}
"""The damping ratio by occupancy. The partitions of a dwelling damp its floor (Design Manual 3.4)."""
DEPTH_TOLERANCE = 0.5
"""Inches. How far a modelled depth may lie from the designated one."""
LEAST_LOAD_SHARE = 0.99
"""A designated load covers the floor's if it is at least this share of it, since designations are rounded."""
_IGNORED_FRACTION = 0.05
"""Plf. A load that is over a whole number by no more than this is not rounded up for a designation."""


@dataclass(frozen=True, slots=True)
class GirderMode:
    """The steel girder under a joist, for the combined mode of AISC Design Guide 11. Inches and plf.

    `inertia` is that of the bare steel, and `joist_span` the sum of the joist spans on its two sides.
    `floor_length` runs along the joists. Without it and `depth`, safe lower bounds stand in.
    """

    span: float
    inertia: float
    weight: float
    joist_span: float
    flush: bool
    depth: float | None = None
    floor_length: float | None = None

    def __post_init__(self) -> None:
        for name in ("span", "inertia", "weight", "joist_span", "depth", "floor_length"):
            if (value := getattr(self, name)) is not None and not 0 < value < math.inf:
                raise InvalidValueError(f"the girder's {name} must be over 0, not {value:g}")


@dataclass(frozen=True, slots=True)
class LineLoads:
    """Service loads along a joist, in plf. `designated` says that they come from its designation."""

    noncomposite_dead: float
    construction_live: float
    composite_dead: float
    live: float
    designated: bool = False

    @property
    def total(self) -> float:
        return self.noncomposite_dead + self.composite_dead + self.live

    @property
    def factored(self) -> float:
        return IN_SERVICE.factored(self.noncomposite_dead + self.composite_dead, self.live)

    @property
    def factored_construction(self) -> float:
        return CONSTRUCTION.factored(self.noncomposite_dead, self.construction_live)


@dataclass(frozen=True, kw_only=True)
class JoistCase(Case):
    """One joist. A chord that is None is estimated. `ecospan` is False for a joist of another series."""

    depth: float = quantity("Joist depth", "in", least=0.01, most=600)
    span: float = quantity("Span between the supports' centrelines", "in", least=0.01, most=1e5)
    tributary: float | None = quantity("Tributary width", "in", None, least=0.001, most=1e5)
    spacing: float | None = quantity("Greater distance to a neighbouring joist", "in", None, above=0)
    noncomposite_dead: float = quantity("Non-composite dead load", "psf", 42.0, above=0, most=1e4)
    construction_live: float = quantity("Construction live load", "psf", 25.0, least=0, most=1e4)
    composite_dead: float = quantity("Composite dead load", "psf", 15.0, least=0, most=1e4)
    live: float = quantity("Live load", "psf", 55.0, least=0, most=1e4)
    loads_set: bool = False
    designation: Designation | None = None
    ecospan: bool = True
    slab: SlabBuild = field(default_factory=SlabBuild)
    top_chord: Angle | None = None
    bottom_chord: Angle | None = None
    web: Literal["rod", "angle"] = "rod"
    deflection_limit: float = quantity("Span over the permitted live load deflection", "", 360.0, least=1)
    damping: float = quantity("Damping ratio", "", 0.08, least=0.001, most=1)
    floor_width: float | None = quantity("Floor width across the joists", "in", None, above=0)
    on_cold_formed: bool = False
    bridging_rows: int | None = quantity("Rows of bridging in the model", "", None, least=0)
    girder: GirderMode | None = None
    girder_unknown: bool = False
    interior_edge: bool = False
    added: LineLoads | None = None
    """The uniform loads that stand for whatever rests on it beside its floor."""

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.web not in ("rod", "angle"):
            raise InvalidValueError(f"web must be rod or angle, not {self.web!r}")

    @property
    def nominal_depth(self) -> float:
        """The depth to order: the designated one where the model agrees with it."""
        if self.designation and abs(self.depth - self.designation.depth) <= DEPTH_TOLERANCE + LENGTH_SLACK:
            return self.designation.depth
        whole = round(self.depth)
        return whole if whole and abs(self.depth - whole) <= LENGTH_SLACK else self.depth


def _slab_load(case: JoistCase) -> float:
    """The non-composite dead load in psf. Unless the user set it, it is never less than the slab weighs."""
    return case.noncomposite_dead if case.loads_set else max(case.noncomposite_dead, noncomposite_dead(case.slab))


def floor_loads(case: JoistCase) -> LineLoads | None:
    """The floor's area loads over the tributary width. None where that width is not known."""
    if case.tributary is None:
        return None
    feet = case.tributary / 12
    return LineLoads(
        _slab_load(case) * feet, case.construction_live * feet, case.composite_dead * feet, case.live * feet
    )


def designated_loads(case: JoistCase) -> LineLoads | None:
    """What the designation states. Parts that it leaves out share the rest of its total as the floor's loads do."""
    stated = case.designation
    if stated is None or stated.total is None:
        return None
    dead_factor, live_factor = IN_SERVICE if stated.series == "CJ" else (1.0, 1.0)
    slab_psf = _slab_load(case)
    floor_slab, floor_dead = slab_psf * dead_factor, case.composite_dead * dead_factor
    floor_live = case.live * live_factor
    live, dead = stated.live, stated.composite_dead
    if live is None:
        live = stated.total * floor_live / (floor_slab + floor_dead + floor_live)
    if dead is None:
        dead = (stated.total - live) * floor_dead / (floor_slab + floor_dead)
    slab = (stated.total - live - dead) / dead_factor
    if slab <= 0:
        return None
    feet = slab / slab_psf if case.tributary is None else case.tributary / 12
    return LineLoads(slab, case.construction_live * feet, dead / dead_factor, live / live_factor, designated=True)


@lru_cache(maxsize=1 << 14)
def line_loads(case: JoistCase) -> LineLoads | None:
    """The loads to design for.

    Loads that the user set govern. Otherwise the floor's loads or the designated ones apply, whichever whole set has
    the greater factored total. With no tributary width only the designated loads are known.
    """
    floor, designated = floor_loads(case), designated_loads(case)
    if floor and (more := case.added):
        floor = replace(floor, **{name: getattr(floor, name) + getattr(more, name) for name in _LOADS.values()})
    if floor is None or designated is None:
        return floor or designated
    if case.loads_set:
        return floor
    return designated if designated.factored > floor.factored * (1 + ROUND_OFF) else floor


_LOADS = {"nc": "noncomposite_dead", "cl": "construction_live", "cd": "composite_dead", "ll": "live"}
_LABELS = {
    "nc": "non-composite dead load",
    "cl": "construction live load",
    "cd": "composite dead load",
    "ll": "live load",
}


def add_loads(work: Work, case: JoistCase, loads: LineLoads, *kinds: str) -> None:
    """Records line loads as `wnc`, `wcl`, `wcd` and `wll`, for those of the kinds `nc`, `cl`, `cd` and `ll` asked."""
    for kind in kinds:
        name, label = _LOADS[kind], _LABELS[kind]
        if loads.designated and (kind != "cl" or case.tributary is None):
            work.given(f"w{kind}", getattr(loads, name), "plf", f"Designated {label}", field="designation")
            work.note(
                "The designated loads are used, as the tributary width is not known."
                if case.tributary is None
                else "The designated loads are used, as they exceed what the floor brings."
            )
            continue
        work.take(s="tributary")
        if kind == "nc" and _slab_load(case) > case.noncomposite_dead:
            work.given("qnc", _slab_load(case), "psf", "Weight of slab, deck, joists and bridging", field="slab.depth")
        else:
            work.take(**{f"q{kind}": name})
        formula = f"q{kind} * s"
        if case.added and getattr(case.added, name) and loads != floor_loads(case):
            like = f"Uniform {label} that stands for the concentrated ones"
            work.given(f"a{kind}", getattr(case.added, name), "plf", like, field="added")
            formula += f" + a{kind}"
        work.step(f"w{kind}", formula, "plf", f"{label.capitalize()} on the joist", "Design Manual 8, step 1")


def required_designation(case: JoistCase) -> str | None:
    """The E-series designation that covers the floor's loads (Design Manual 2.5)."""
    loads = floor_loads(case)
    if loads is None:
        return None
    total, live, dead = (
        math.ceil(load - _IGNORED_FRACTION) for load in (loads.total, loads.live, loads.composite_dead)
    )
    # What the rounded live and composite dead loads leave of the total must still cover the slab.
    total = max(total, math.ceil(live + dead + LEAST_LOAD_SHARE * loads.noncomposite_dead))
    return f"{round(case.nominal_depth)}E{total}/{live}/{dead}"
