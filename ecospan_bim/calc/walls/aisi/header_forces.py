"""A header as a simple span between the centres of its bearings: its case, and the forces in it."""

from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from ....units import UNITS
from ...case import Case, quantity
from ...combinations import STRENGTH, Combination
from ...sections.cold_formed import ColdFormed
from ...workings import Work
from .section import Channel
from .webs import Arrangement

STATICS = "Statics"
_STEEL_PCF = 490.0
_PLF = UNITS["plf"].base
_STATIONS = 48
"""The deflection is sought at the ends of so many equal parts of the span."""


class HeaderLoad(NamedTuple):
    """A cripple or a seat: its service loads in kips, its distance from the left bearing, and its width there."""

    dead: float
    live: float
    x: float
    width: float


@dataclass(frozen=True, kw_only=True)
class HeaderCase(Case):
    """`plies` C sections side by side. `loads` are in order, and within the span. `fy` overrides the section's grade.

    `punched` and `stiffened` are None where nothing states them. `bearings` are the lengths that rest on a stud at
    each end, and are 0 where it is only fastened to the side of one.
    """

    section: ColdFormed | None
    span: float = quantity("Span between the centres of its bearings", "in", least=1, most=1200)
    plies: int = quantity("Number of C sections", "", 2, least=1, most=8)
    dead: float = quantity("Uniform dead load", "plf", 0.0, least=0)
    live: float = quantity("Uniform live load", "plf", 0.0, least=0)
    loads: tuple[HeaderLoad, ...] = ()
    bearings: tuple[float, float] = (1.625, 1.625)
    arrangement: Arrangement = "boxed"
    fy: float | None = quantity("Yield stress", "ksi", None, least=1, most=80)
    punched: bool | None = None
    stiffened: bool | None = None

    @property
    def channel(self) -> Channel:
        """Models omit punchouts, so it has them unless it is stated to have none."""
        assert self.section is not None
        return Channel(self.section, self.fy or self.section.fy, self.punched is not False)

    @property
    def within_span(self) -> list[int]:
        """The positions in `loads` of those that do not stand over a bearing."""
        return [i for i, load in enumerate(self.loads) if 0 < load.x < self.span]

    @property
    def own_weight(self) -> float:
        """In plf, without its tracks."""
        return self.plies * self.channel.section.area * _STEEL_PCF / 144


class SimpleSpan:
    """The forces under one combination, in kips and inches. It finds the places that the workings then show."""

    def __init__(self, case: HeaderCase, combination: Combination) -> None:
        self.combination, self.span = combination, case.span
        self.uniform = combination.factored(case.dead + case.own_weight, case.live) * _PLF
        self.points = [(combination.factored(load.dead, load.live), load.x) for load in case.loads]
        right = self.uniform * self.span / 2 + sum(kips * x for kips, x in self.points) / self.span
        self.reactions = self.uniform * self.span + sum(kips for kips, _ in self.points) - right, right

    def moment(self, x: float) -> float:
        passed = sum(kips * (x - a) for kips, a in self.points if a < x)
        return self.reactions[0] * x - self.uniform * x**2 / 2 - passed

    def shear(self, x: float, passed: int) -> float:
        """At a place that has so many of the point loads to its left."""
        return self.reactions[0] - self.uniform * x - sum(kips for kips, _ in self.points[:passed])

    @property
    def end_shear(self) -> float:
        """The greater reaction, less the loads that stand right over its bearing."""
        ends = zip(self.reactions, (0, self.span), strict=True)
        return max(reaction - sum(kips for kips, x in self.points if x == end) for reaction, end in ends)

    @property
    def peak(self) -> float:
        """Where the moment is greatest: under a load, or where the shear is zero between two."""
        stops = pairwise([0.0, *(x for _, x in self.points), self.span])
        places = (min(max(self.shear(0, passed) / self.uniform, a), b) for passed, (a, b) in enumerate(stops))
        return max(places, key=self.moment)

    def deflection(self, x: float) -> float:
        """Times the flexural stiffness EI."""
        span = self.span
        sag = self.uniform * x * (span**3 - 2 * span * x**2 + x**3) / 24
        for kips, a in self.points:
            near, far = min(x, a), span - max(x, a)
            sag += kips * near * far * (span**2 - near**2 - far**2) / (6 * span)
        return sag

    @property
    def lowest(self) -> float:
        """Where it deflects most."""
        return max((self.span * i / _STATIONS for i in range(1, _STATIONS)), key=self.deflection)


def strength_spans(case: HeaderCase) -> list[SimpleSpan]:
    return [SimpleSpan(case, combination) for combination in STRENGTH]


def add_service_loads(work: Work, case: HeaderCase) -> None:
    work.take(n="plies", L="span", wD="dead", wL="live")
    work.given("wo", case.own_weight, "plf", "Its own weight", field="section")
    for i, load in enumerate(case.loads, 1):
        work.given(f"D{i}", load.dead, "kip", f"Load {i}, dead", field="loads")
        work.given(f"L{i}", load.live, "kip", f"Load {i}, live", field="loads")
        work.given(f"a{i}", load.x, "in", f"Load {i}, from the left bearing", field="span")


def add_factored_loads(work: Work, case: HeaderCase, combination: Combination) -> None:
    """Adds `wu`, a `P` for each load, and the reactions `Rl` and `Rr`."""
    add_service_loads(work, case)
    source, numbers = str(combination), range(1, len(case.loads) + 1)
    work.step("wu", combination.formula("wD", "wo", live="wL"), "plf", "Factored uniform load", source)
    for i in numbers:
        work.step(f"P{i}", combination.formula(f"D{i}", live=f"L{i}"), "kip", f"Load {i}, factored", source)
    work.step(
        "Rl", "wu * L / 2" + "".join(f" + P{i} * (L - a{i}) / L" for i in numbers), "kip", "Left reaction", STATICS
    )
    work.step("Rr", "wu * L / 2" + "".join(f" + P{i} * a{i} / L" for i in numbers), "kip", "Right reaction", STATICS)


def add_moment(work: Work, case: HeaderCase, x: float, where: str) -> float:
    """Adds `x` and `Mu`, after `add_factored_loads`."""
    work.given("x", x, "in", f"From the left bearing to {where}", STATICS)
    passed = "".join(f" - P{i} * (x - a{i})" for i, load in enumerate(case.loads, 1) if load.x < x)
    return work.step("Mu", f"Rl * x - wu * x ** 2 / 2{passed}", "kip-in", "Factored moment there", STATICS)
