"""Ducts and pipes that pass through a joist's web (Design Manual 2.7).

Every section is a rectangle with rounded corners: not at all for a rectangular duct, and fully for a round or
flat oval one. It is projected along its run onto the joist's plane, and set against each tabulated opening.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache
from typing import Literal, NamedTuple, get_args

from ...errors import InvalidValueError
from ..case import LENGTH_SLACK, Case, quantity
from ..tables import read_table
from ..workings import Work

Shape = Literal["round", "rectangular", "oval"]
Meeting = Literal["web", "end", "edge"]
"""Where a service meets a joist: in its web, across an end web or seat, or only at the edge of a chord."""

TABLE = "Design Manual Table 2-4"
WEB_THICKNESS = 1.0
"""Inches. The webs fill the gap between a chord's angles, which Flush Seat Design Guide Table 3.1 takes as 1 in."""
ALONG = 86.0
"""Degrees of skew or slope at which a service runs along the joist. Even a wire then outruns the widest opening."""
_SIZE_STEP = 0.5
"""Inches. The largest size that passes is found to this step."""


@dataclass(frozen=True, kw_only=True)
class CrossingCase(Case):
    """`width` and `height` are square to the run, and include the insulation. A round service takes the greater.

    `above` and `below` are negative where the service cuts that chord. The `space` fields, all three or none, replace
    the footprint that follows from the section. An `irregular` piece has the rectangle around it for a section.
    The `shared` fields give the room that it takes with the `others` in its panel: where they lie if they are
    `bundled`, and otherwise if they were moved to touch.
    """

    joist_depth: float = quantity("Joist depth", "in", above=0)
    ecospan: bool = True
    depth_known: bool = True
    meets: Meeting = "web"
    irregular: bool = False
    shape: Shape
    width: float = quantity("Width of the service", "in", above=0)
    height: float = quantity("Height of the service", "in", above=0)
    insulation: float = quantity("Thickness of its insulation", "in", 0.0, least=0)
    skew: float = quantity("Angle in plan from square to the joist", "deg", 0.0, least=-90, most=90)
    slope: float = quantity("Slope of the service", "deg", 0.0, least=-90, most=90)
    above: float | None = quantity("Clearance to the top chord", "in", None)
    below: float | None = quantity("Clearance to the bottom chord", "in", None)
    drop: float | None = quantity("Height of its top above the joist's underside", "in", None)
    aside: float | None = quantity("Move to one side that clears the joist", "in", None)
    space_width: float | None = quantity("Width taken in the web", "in", None, above=0)
    space_height: float | None = quantity("Height taken in the web", "in", None, above=0)
    space_diameter: float | None = quantity("Diameter of the circle around it", "in", None, above=0)
    others: int = 0
    bundled: bool = False
    shared_width: float | None = quantity("Width taken with the others in its panel", "in", None, above=0)
    shared_height: float | None = quantity("Height taken with them", "in", None, above=0)
    shared_diameter: float | None = quantity("Diameter of the circle around them all", "in", None, above=0)

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.shape not in get_args(Shape):
            raise InvalidValueError(f"shape must be one of {', '.join(get_args(Shape))}, not {self.shape!r}")

    @property
    def runs_along(self) -> bool:
        """Whether it lies in the joist's plane rather than crossing it."""
        return max(abs(self.skew), abs(self.slope)) >= ALONG


class Opening(NamedTuple):
    shape: Literal["round", "square", "rectangular"]
    width: float
    height: float


class Web(NamedTuple):
    """One row of the table."""

    depth: float
    panel: float
    openings: tuple[Opening, ...]


class Footprint(NamedTuple):
    """The room that a service takes in the joist's plane: the rectangle around it, and the circle."""

    width: float
    height: float
    diameter: float


class Fit(NamedTuple):
    """A footprint against an opening, in the direction in which it is tightest."""

    opening: Opening
    direction: Literal["across", "wide", "high"]
    needed: float
    allowed: float

    @property
    def tightness(self) -> float:
        """The room needed over the room allowed."""
        return (self.needed - LENGTH_SLACK) / self.allowed

    @property
    def fits(self) -> bool:
        return self.tightness <= 1


@cache
def webs() -> tuple[Web, ...]:
    """The table's rows, from the shallowest joist."""
    found = []
    for row in read_table("duct_openings.csv"):
        depth, panel, diameter, side, width, height = map(float, row.values())
        openings = (
            Opening("round", diameter, diameter),
            Opening("square", side, side),
            Opening("rectangular", width, height),
        )
        found.append(Web(depth, panel, openings))
    return tuple(found)


def rows_around(depth: float) -> tuple[Web | None, Web | None]:
    """The nearest row that is no deeper than a joist, and the nearest that is no shallower."""
    return (
        next((web for web in reversed(webs()) if web.depth <= depth + LENGTH_SLACK), None),
        next((web for web in webs() if web.depth >= depth - LENGTH_SLACK), None),
    )


def _add_section(work: Work, case: CrossingCase) -> None:
    work.take(b="width", h="height")
    if case.shape == "round":
        work.step("dr", "max(b, h)", "in", "Diameter of the service")
    elif case.shape == "oval":
        work.step("dr", "min(b, h)", "in", "Diameter of its rounded ends")
    else:
        work.given("dr", 0, "in", "Rounding of its corners", field="shape")
    work.step("bs", "max(b - dr, 0)", "in", "Straight part of its width")
    work.step("hs", "max(h - dr, 0)", "in", "Straight part of its height")


def footprint(work: Work, case: CrossingCase) -> Footprint:
    """A skewed or sloping service cuts the web obliquely, and drifts sideways while it passes through."""
    if case.space_width and case.space_height and case.space_diameter:
        work.take(B="space_width", H="space_height", Dc="space_diameter")
        return Footprint(case.space_width, case.space_height, case.space_diameter)
    _add_section(work, case)
    if case.skew or case.slope:
        work.take(skew="skew", slope="slope")
        work.given("tw", WEB_THICKNESS, "in", "Thickness assumed for the web", "Flush Seat Design Guide Table 3.1")
        work.step("kx", "abs(tan(skew))", "", "Drift along the joist, per unit of thickness")
        work.step("kz", "abs(tan(slope))", "", "Rise, per unit of run")
        work.step("bp", "bs / cos(skew) + tw * kx", "in", "Straight width in the joist's plane")
        work.step("hp", "hs / cos(slope) + (bs * kx + tw / cos(skew)) * kz", "in", "Straight height in that plane")
        formulas = (
            "bp + dr / cos(skew)",
            "hp + dr * sqrt(1 + kz**2 + (kx * kz)**2)",
            "sqrt(bp**2 + hp**2) + dr / (cos(skew) * cos(slope))",
        )
    else:
        formulas = ("bs + dr", "hs + dr", "sqrt(bs**2 + hs**2) + dr")
    return Footprint(
        work.step("B", formulas[0], "in", "Width taken in the web"),
        work.step("H", formulas[1], "in", "Height taken in the web"),
        work.step("Dc", formulas[2], "in", "Diameter of the circle around it"),
    )


def _fit(taken: Footprint, opening: Opening) -> Fit:
    if opening.shape == "round":
        return Fit(opening, "across", taken.diameter, opening.width)
    both = Fit(opening, "wide", taken.width, opening.width), Fit(opening, "high", taken.height, opening.height)
    return max(both, key=lambda fit: fit.tightness)


def best_fit(taken: Footprint, web: Web) -> Fit:
    """The opening that holds a footprint most easily, or misses it by least."""
    return min((_fit(taken, opening) for opening in web.openings), key=lambda fit: fit.tightness)


def _size_test(case: CrossingCase, web: Web) -> Callable[[float, float], bool]:
    """A function that says whether a service of another width and height would pass on the same run."""
    actual = footprint(Work(case), case)
    headroom = case.joist_depth
    if case.above is not None and case.below is not None:
        headroom = actual.height + case.above + case.below
    straight = replace(case, space_width=None, space_height=None, space_diameter=None)
    # A bend or a twist takes more room than its section accounts for. A smaller one is taken to need as much more.
    by_section = footprint(Work(straight), straight)
    extra = [max(measured - expected, 0) for measured, expected in zip(actual, by_section, strict=True)]

    def passes(width: float, height: float) -> bool:
        trial = replace(straight, width=width, height=height)
        taken = Footprint(*(size + more for size, more in zip(footprint(Work(trial), trial), extra, strict=True)))
        return taken.height <= headroom + LENGTH_SLACK and best_fit(taken, web).fits

    return passes


def _sizes_to_try(web: Web, insulation: float) -> list[float]:
    """From the smallest that leaves room inside the insulation, up to the widest opening."""
    widest = max(opening.width for opening in web.openings)
    sizes = (step * _SIZE_STEP for step in range(1, int(widest / _SIZE_STEP) + 1))
    return [size for size in sizes if size > 2 * insulation]


def _widest_at_each_height(sizes: list[float], passes: Callable[[float, float], bool]) -> list[tuple[float, float]]:
    """A taller section is never wider, so each height starts from the width that the last one reached."""
    found, widths = [], sizes.copy()
    for height in sizes:
        while widths and not passes(widths[-1], height):
            widths.pop()
        if widths:
            found.append((widths[-1], height))
    return found


def largest_service(case: CrossingCase) -> tuple[float, float] | None:
    """The width and height, insulation included, of the largest section of this shape that passes on the same run.

    Sizes go by half inches. It fits between the chords, but may have to move to clear them.
    None where the table does not cover the joist, or nothing fits.
    """
    web, deeper = rows_around(case.joist_depth)
    if not case.ecospan or case.runs_along or web is None or deeper is None:
        return None
    sizes, passes = _sizes_to_try(web, case.insulation), _size_test(case, web)
    if case.shape == "round":
        return next(((size, size) for size in reversed(sizes) if passes(size, size)), None)
    lost_to_corners = 1 - math.pi / 4 if case.shape == "oval" else 0

    def area(size: tuple[float, float]) -> float:
        return size[0] * size[1] - lost_to_corners * min(size) ** 2

    return max(_widest_at_each_height(sizes, passes), key=area, default=None)
