"""The top track of a cold-formed wall, as it carries joists until the concrete cures (LDM Guide 2.2)."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from ...errors import InvalidValueError
from ...units import length, show
from ..case import LENGTH_SLACK, Case, quantity
from ..sections.cold_formed import ColdFormed, E, standard_tracks
from ..workings import Work

GUIDE = "LDM Guide"
_AISI = "AISI S100-07"
_STATICS = "Statics"

LEAST_FLANGE = 2.0
"""Inches. The narrowest flange that the guide recommends for a top track (1.3)."""
LEAST_MILS = 54
"""Mils. The thinnest top track that it recommends (1.3)."""
LEAST_FY = 50.0
"""Ksi. The weakest steel that it recommends (1.3)."""
WIDEST_SEAT = 6.0
"""Inches. The guide recommends no wider seat, so a reaction is spread no further."""
MOST_SLENDER = 500
"""The flat width over thickness at which AISI's effective width ends."""
_LEAST_ON_A_STUD = 0.25
"""Inches. A seat that covers less of a stud's flange is not counted on to bear there."""
_FULLY_EFFECTIVE = 0.673
"""Up to this slenderness the whole web is effective (AISI S100-07 B2.1)."""
_BISECTIONS = 40
"""These narrow a root to a trillionth of its range."""


@dataclass(frozen=True, kw_only=True)
class TrackCase(Case):
    """One seat on a top track. `stud_spacing` is None where one side of the seat has no stud.

    `others` holds each other seat in the bay, or on the overhang, as its offset from the same stud, its width and its
    reaction. `fy` overrides the grade of the `track`. A seat `on_header` has a short header under it.
    """

    track: ColdFormed | None = None
    stud_spacing: float | None = quantity("Distance between the studs' centres", "in", None, least=0.01, most=1e4)
    offset: float | None = quantity("Seat's centre to the nearer stud's centre", "in", None, least=0)
    seat_width: float = quantity("Width of the seat", "in", 3.5, least=0.01, most=1e3)
    reaction: float | None = quantity("Non-composite dead and construction live reaction", "kip", None, least=0)
    stud_flange: float = quantity("Width of the stud's flange", "in", 1.625, above=0, most=1e3)
    others: tuple[tuple[float, float, float], ...] = ()
    spliced: bool | None = False
    on_header: bool = False
    fy: float | None = quantity("Yield stress of the track", "ksi", None, least=1, most=150)

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.offset and self.stud_spacing and self.offset > self.stud_spacing + LENGTH_SLACK:
            raise InvalidValueError(
                f"offset must be within the stud spacing of {show(self.stud_spacing, 'in')}, "
                f"not {show(self.offset, 'in')}"
            )
        for offset, width, reaction in self.others:
            if not math.isfinite(offset):
                raise InvalidValueError("the offset of each of the others must be a finite number")
            self.quantities["seat_width"].verify("the width of each of the others", width)
            self.quantities["reaction"].verify("the reaction of each of the others", reaction)

    def over_stud(self, offset: float) -> bool:
        """Whether a seat at this offset is centred over the flange of either stud."""
        nearest = min(abs(offset), abs(offset - (self.stud_spacing or 0)))
        return nearest <= self.stud_flange / 2 + LENGTH_SLACK

    @property
    def on_both_studs(self) -> bool:
        """Whether the seat itself bridges from one stud's flange to the other's, as at a joint between panels."""
        if self.offset is None or self.stud_spacing is None:
            return False
        reach = (min(self.seat_width, WIDEST_SEAT) + self.stud_flange) / 2 - _LEAST_ON_A_STUD
        return max(self.offset, self.stud_spacing - self.offset) <= reach


class Effective(NamedTuple):
    """A section bent with its web in compression, as its flange tips yield. `stress` is that in the web."""

    stress: float
    inertia: float
    modulus: float


def _root(falling: Callable[[float], float], high: float) -> float:
    """Where a falling function crosses zero between 0 and `high`, by bisection."""
    low = 0.0
    for _ in range(_BISECTIONS):
        middle = (low + high) / 2
        low, high = (middle, high) if falling(middle) > 0 else (low, middle)
    return high


def _add_effective_section(work: Work, track: ColdFormed, stress: float) -> None:
    """Ie and Se, with as much of the web as works at this stress. Needs `Fy`."""
    source, gross = f"{_AISI} B2.1", track.properties
    work.given("t", track.thickness, "in", f"Design thickness of {track.name}", field="track")
    work.given("bf", track.flange, "in", "Width of its flanges", field="track")
    work.given("wf", track.flat_web, "in", "Flat width of its web", field="track")
    work.given("A", gross.area, "in2", "Gross area", field="track")
    work.given("xg", gross.xbar, "in", "Gross centroid, from the top of the web", field="track")
    work.given("Ig", gross.inertia, "in4", "Gross moment of inertia about the weak axis", field="track")
    work.given("E", E, "ksi", "Modulus of elasticity of cold-formed steel", _AISI)
    work.given("f", stress, "ksi", "Stress in the web, found by trial to equal fw", source)
    slenderness = work.step("lam", "0.526 * wf / t * sqrt(f / E)", "", "Slenderness of the web, with k = 4", source)
    width = "wf" if slenderness <= _FULLY_EFFECTIVE else "wf * min(1, (1 - 0.22 / lam) / lam)"
    work.step("be", width, "in", "Effective width of the web", source)
    work.step("Al", "(wf - be) * t", "in2", "Area lost to buckling", source)
    work.step("xe", "(A * xg - Al * t / 2) / (A - Al)", "in", "Effective centroid", source)
    work.step("fw", "Fy * xe / (bf - xe)", "ksi", "Stress in the web as the flange tips yield", source)
    work.step("Ie", "Ig + A * (xe - xg)**2 - Al * (xe - t / 2)**2", "in4", "Effective moment of inertia", source)
    work.step("Se", "Ie / (bf - xe)", "in3", "Effective section modulus at the flange tips", f"{GUIDE} 2.2.3")


@lru_cache(maxsize=1024)
def effective_section(track: ColdFormed, fy: float) -> Effective:
    """Of a section with no lips. The web's stress and its effective width depend on each other."""

    def trial(stress: float) -> Work:
        work = Work()
        work.given("Fy", fy, "ksi", "")
        _add_effective_section(work, track, stress)
        return work

    found = trial(_root(lambda stress: trial(stress)["fw"] - stress, fy))
    return Effective(found["f"], found["Ie"], found["Se"])


def add_grade(work: Work, case: TrackCase, track: ColdFormed) -> float:
    """Fy: the case's own, or else the track's grade."""
    if case.fy is None:
        return work.given("Fy", track.fy, "ksi", f"Yield stress taken for {track.name}", field="track")
    work.take(Fy="fy")
    return case.fy


def allowable_moment(work: Work, case: TrackCase, track: ColdFormed) -> float:
    """Ma, with the effective properties that lead to it."""
    _add_effective_section(work, track, effective_section(track, add_grade(work, case, track)).stress)
    return work.step("Ma", "Fy * Se / 1.67", "kip-in", "Allowable moment", f"{_AISI} C3.1.1")


def _add_seats(work: Work, case: TrackCase) -> list[str]:
    """Records each seat as a load `w` from `xa` to `xb`, and returns the suffixes of those symbols.

    What overhangs a stud's centre is in the next bay.
    """
    source = f"{GUIDE} 2.2.1"
    work.take(L="stud_spacing", a="offset", N="seat_width", P="reaction")
    seats = [""]
    for offset, width, reaction in case.others:
        if not case.over_stud(offset):
            i = str(len(seats) + 1)
            seats.append(i)
            work.given(f"a{i}", offset, "in", f"Offset of seat {i} from the same stud", field="others")
            work.given(f"N{i}", width, "in", f"Width of seat {i}", field="others")
            work.given(f"P{i}", reaction, "kip", f"Reaction of seat {i}", field="others")
    for i in seats:
        seat = f"seat {i}" if i else "the seat"
        spread = f"N{i}"
        if work[spread] > WIDEST_SEAT:
            spread = "Nmax"
            if spread not in work:
                work.given(spread, WIDEST_SEAT, "in", "Widest seat that is recommended", source)
            work.note(f"No reaction is spread over more than {length(WIDEST_SEAT)}.")
        work.step(f"w{i}", f"P{i} / {spread}", "kip/in", f"Load under {seat}", source)
        work.step(f"xa{i}", f"min(L, max(0, a{i} - {spread} / 2))", "in", f"Start of {seat} within the bay", source)
        work.step(f"xb{i}", f"min(L, max(0, a{i} + {spread} / 2))", "in", f"End of {seat} within the bay", source)
    return seats


def bending(work: Work, case: TrackCase) -> None:
    """The greatest moment `M` and deflection `delta` of a simple span, and the `limit`. Follows `allowable_moment`."""
    source = f"{GUIDE} 2.2.1"
    seats = _add_seats(work, case)
    loads = [(work[f"w{i}"], work[f"xa{i}"], work[f"xb{i}"]) for i in seats]

    def integral(x: float, power: int) -> float:
        """The loads up to x, integrated `power` times by Macaulay's method."""
        return sum(w * (max(0, x - a) ** power - max(0, x - b) ** power) for w, a, b in loads) / math.factorial(power)

    def integral_formula(x: str, power: int) -> str:
        """The same integral as a formula, to follow a minus sign."""
        terms = (f"w{i} * (max(0, {x} - xa{i})**{power} - max(0, {x} - xb{i})**{power})" for i in seats)
        return " - ".join(f"{term} / {math.factorial(power)}" for term in terms)

    formula = " + ".join(f"w{i} * (xb{i} - xa{i}) * (1 - (xa{i} + xb{i}) / (2 * L))" for i in seats)
    shear = work.step("R", formula, "kip", "Share of the load in the bay that this stud takes", source)
    span = work["L"]
    if len(seats) == 1:
        work.step("xm", "xa + (xb - xa) * (1 - (xa + xb) / (2 * L))", "in", "Point of zero shear", source)
    else:
        work.given("xm", _root(lambda x: shear - integral(x, 1), span), "in", "Point of zero shear, by trial", source)
    work.step("M", f"R * xm - {integral_formula('xm', 2)}", "kip-in", "Greatest moment", source)
    source = f"{GUIDE} 2.2.2.2"
    work.step("theta", f"(R * L**3 / 6 - {integral_formula('L', 4)}) / (E * Ie * L)", "", "Slope at this stud", source)
    slope_times_ei = work["theta"] * E * work["Ie"]
    lowest = _root(lambda x: slope_times_ei - shear * x**2 / 2 + integral(x, 3), span)
    work.given("xd", lowest, "in", "Point of zero slope, by trial", source)
    work.step(
        "delta", f"theta * xd - (R * xd**3 / 6 - {integral_formula('xd', 4)}) / (E * Ie)", "in", "Deflection", source
    )
    work.step("limit", "L / 120", "in", "Permitted deflection", source)


def overhang_moment(work: Work, case: TrackCase) -> float:
    """`M` at the face of the last stud, from the part of each seat that lies beyond that face."""
    work.take(a="offset", N="seat_width", P="reaction", lb="stud_flange")
    seats, terms = [""], []
    for i, (offset, width, reaction) in enumerate(case.others, 2):
        seats.append(str(i))
        work.given(f"a{i}", offset, "in", f"Offset of seat {i} from the same stud", field="others")
        work.given(f"N{i}", width, "in", f"Width of seat {i}", field="others")
        work.given(f"P{i}", reaction, "kip", f"Reaction of seat {i}", field="others")
    for tag in seats:
        seat = f"seat {tag}" if tag else "the seat"
        for symbol, sign, edge in (("xa", "-", "near"), ("xb", "+", "far")):
            formula = f"max(0, a{tag} {sign} N{tag} / 2 - lb / 2)"
            work.step(f"{symbol}{tag}", formula, "in", f"From the stud's face to the {edge} edge of {seat}", _STATICS)
        terms.append(f"P{tag} / N{tag} * (xb{tag}**2 - xa{tag}**2) / 2")
    return work.step("M", " + ".join(terms), "kip-in", "Moment at the stud's face", _STATICS)


def overhang_ceiling(work: Work, case: TrackCase, track: ColdFormed) -> float:
    """`Ma` if the legs did not buckle. On an overhang they are in compression, so the true strength is less."""
    add_grade(work, case, track)
    work.given("bf", track.flange, "in", f"Width of the flanges of {track.name}", field="track")
    work.given("xg", track.xbar, "in", "Gross centroid, from the top of the web", field="track")
    work.given("Ig", track.inertia, "in4", "Gross moment of inertia about the weak axis", field="track")
    return work.step("Ma", "Fy * Ig / (bf - xg) / 1.67", "kip-in", "Allowable moment at most", f"{_AISI} C3.1.1")


def lightest_track(work: Work, depth: float) -> ColdFormed | None:
    """The lightest recommended track, of the same grade, that would carry what `bending` found."""
    fy, inertia = work["Fy"], work["Ie"] * work["delta"] / work["limit"]
    modulus = work["Se"] * work["M"] / work["Ma"]
    for track in standard_tracks(depth):
        if track.flange >= LEAST_FLANGE and track.mils >= LEAST_MILS:
            section = effective_section(track, fy)
            if section.modulus >= modulus and section.inertia >= inertia:
                return track
    return None
