"""Flush seats, and what they do to the flange that carries them (Flush Seat Design Guide)."""

import math
from dataclasses import dataclass
from typing import Literal, NamedTuple, get_args

from ...errors import InvalidValueError
from ..case import Case, quantity
from ..combinations import IN_SERVICE
from ..sections.angles import Angle
from ..sections.steel import E, Hss, WideFlange
from ..workings import Work
from .patterns import FAN, WEB_SPREAD, Pattern, Reactions, Surroundings

Support = Literal["wide_flange", "hss", "joist_girder", "steel", "track", "masonry", "concrete", "icf"]

GUIDE = "Flush Seat Design Guide"
ROLLED_SUPPORTS = ("wide_flange", "hss", "steel")
TUBE_BEARING = 2.5
"""Inches. The bearing of one seat on the flat of a tube (Appendix C)."""
TUBE_CORNER = 2.25
"""Times its wall: the outside radius of a tube's corner (Appendix C)."""
_ERECTION_TOLERANCE = 0.25
"""Inches. What fabrication and erection may add to the gap on rolled steel (2.3)."""
_CHORD_GAP = 1
"""Inches between the two angles of a joist girder's chord (Table 3.1)."""
_A_BEYOND_FLANGE = 1.0
"""Inches from the edge of a rolled girder to the end of the joist's top chord (Table 2.1)."""
_A_BEYOND_CHORD = 1.25
"""Inches from the edge of a joist girder's chord to the end of the joist's top chord (Table 3.1)."""
_OLDER_K1 = dict.fromkeys(("W30X90", "W27X84", "W24X104", "W24X68"), 1.0625)
"""Inches. The guide's tables rest on this k1, which is smaller than AISC's present one and so safer."""
_ALONE = Surroundings()
_BOTH_SIDES_LIVE = "Both sides carry their full live load at once; live load on one side alone is not considered."
# Table 2.1: by dimension "A", the nominal depths and ranges of weight that it serves.
_STANDARD_A = {
    3.0: ((8, 10, 15), (10, 12, 19), (12, 14, 22)),
    3.5: ((14, 22, 26),),
    3.625: ((8, 18, 21),),
    3.75: ((16, 26, 31),),
    3.875: ((10, 22, 30),),
    4.0: ((18, 35, 46),),
    4.25: ((8, 24, 28), (12, 26, 35)),
    4.375: ((14, 30, 38),),
    4.5: ((16, 36, 57), (24, 55, 62)),
    4.75: ((18, 50, 71),),
    5.0: ((8, 31, 67), (10, 33, 45), (12, 40, 50), (14, 43, 53)),
    5.125: ((21, 48, 93),),
    5.5: ((24, 68, 103),),
    6.0: ((10, 49, 68), (12, 53, 58), (14, 61, 82), (27, 84, 129)),
    6.125: ((10, 77, 112), (16, 67, 100)),
    6.25: ((30, 90, 90),),
}


@dataclass(frozen=True, kw_only=True)
class FlushCase(Case):
    """One flush seat. `steel` is a section of another or unknown kind, and `track` any cold-formed wall.

    Reactions are service loads. The opposite ones count only where `opposed` is set.
    """

    support: Support = "wide_flange"
    girder: WideFlange | None = None
    hss: Hss | None = None
    chord: Angle | None = None
    flange_width: float | None = quantity("Width of the support's top", "in", None, above=0)
    gap: float | None = quantity("Clear gap to the vertical plate", "in", None, least=-1e3)
    plate_width: float = quantity("Width of the seat plate", "in", 4.0, least=0.01)
    noncomposite_dead: float | None = quantity("Non-composite dead reaction", "kip", None, least=0)
    composite_dead: float | None = quantity("Composite dead reaction", "kip", None, least=0)
    live: float | None = quantity("Live reaction", "kip", None, least=0)
    opposed: bool = False
    opposite_noncomposite_dead: float = quantity("Opposite seat's non-composite dead reaction", "kip", 0.0, least=0)
    opposite_composite_dead: float = quantity("Opposite seat's composite dead reaction", "kip", 0.0, least=0)
    opposite_live: float = quantity("Opposite seat's live reaction", "kip", 0.0, least=0)
    around: Surroundings = _ALONE
    girder_stress: float | None = quantity("Girder's service bending stress at the seat", "ksi", None, least=0)
    fy: float = quantity("Yield stress of the girder", "ksi", 50.0, least=1, most=150)
    method: Literal["LRFD", "ASD"] = "LRFD"
    slope: float = quantity("Slope of the joist against its support", "", 0.0)
    ecospan: bool = True

    def __post_init__(self) -> None:
        super().__post_init__()
        for name, choices in (("support", get_args(Support)), ("method", ("LRFD", "ASD"))):
            if getattr(self, name) not in choices:
                raise InvalidValueError(f"{name} must be one of {', '.join(choices)}, not {getattr(self, name)!r}")

    @property
    def loaded(self) -> bool:
        """Whether the seat's reactions are known."""
        return None not in (self.noncomposite_dead, self.composite_dead, self.live)


def design_gap(work: Work, case: FlushCase) -> float:
    """L: the clear gap, the erection tolerance, and the corner radius of a tube whose wall is known."""
    work.take(gap="gap")
    if case.support not in ROLLED_SUPPORTS:
        return work.step("L", "max(gap, 0)", "in", "Design gap", f"{GUIDE} 3.3")
    work.given("tol", _ERECTION_TOLERANCE, "in", "Tolerance for fabrication and erection", f"{GUIDE} 2.3")
    if case.support == "hss" and case.hss:
        work.given("t", case.hss.wall, "in", f"Wall of {case.hss.name}", field="hss")
        return work.step("L", f"max(gap, 0) + tol + {TUBE_CORNER} * t", "in", "Design gap", f"{GUIDE} Appendix C")
    return work.step("L", "max(gap, 0) + tol", "in", "Design gap", f"{GUIDE} 2.3")


def _add_seat_end(work: Work) -> None:
    work.given("tvp", 0.25, "in", "Thickness of the vertical plate", f"{GUIDE} Table 2.1")
    work.given("p", 0.25, "in", "Projection of the E-member", f"{GUIDE} Table 2.1")


def joist_eccentricity(work: Work) -> float:
    """From the middle of the bearing on a tube to the joist's work point. Follows `design_gap`."""
    source = f"{GUIDE} Appendix C"
    _add_seat_end(work)
    work.given("N", TUBE_BEARING, "in", "Bearing on the flat of the tube", source)
    work.given("xw", 2.0, "in", "End of the top chord to the work point", source)
    return work.step("ej", "N / 2 + L + tvp + p + xw", "in", "Joist eccentricity", source)


def _tabulated_a(girder: WideFlange) -> float | None:
    for a, groups in _STANDARD_A.items():
        for depth, lightest, heaviest in groups:
            if girder.name.startswith(f"W{depth}X") and lightest <= girder.weight <= heaviest:
                return a
    return None


def _support_width(case: FlushCase) -> float | None:
    """The width that "A" follows from. A tube's measured width comes first, as it may lie on either side."""
    if case.support == "joist_girder" and case.chord:
        return 2 * case.chord.leg + _CHORD_GAP
    if case.support == "wide_flange" and case.girder:
        return case.girder.flange_width
    if case.support == "hss" and case.hss:
        return case.flange_width or case.hss.width
    return case.flange_width


def standard_a(case: FlushCase) -> float | None:
    """Dimension "A", from the girder's centre to the end of the top chord (Tables 2.1 and 3.1).

    Girders that the tables omit follow their footnote, to the next 1/8 in. A wall has no such dimension.
    """
    if case.support == "wide_flange" and case.girder and (tabulated := _tabulated_a(case.girder)):
        return tabulated
    width = _support_width(case)
    if width is None or case.support not in (*ROLLED_SUPPORTS, "joist_girder"):
        return None
    half_width = math.ceil(round(width * 8) / 2) / 8
    return half_width + (_A_BEYOND_CHORD if case.support == "joist_girder" else _A_BEYOND_FLANGE)


def add_reactions(work: Work, *, opposite: bool = False) -> None:
    """The seat's service reactions P, and with `opposite` those of the opposing seat, O."""
    work.take(Pnc="noncomposite_dead", Pcd="composite_dead", Pll="live")
    if opposite:
        work.take(Onc="opposite_noncomposite_dead", Ocd="opposite_composite_dead", Oll="opposite_live")


def required_strength(work: Work, case: FlushCase, *, net: bool = False) -> float:
    """The reaction to resist; with `net`, its difference from that of an opposing seat."""
    opposite = net and case.opposed
    add_reactions(work, opposite=opposite)
    formula, kind, source = _combination(case)
    own = work.step("Pr", formula.format("P"), "kip", f"{kind} reaction", source)
    if not opposite:
        return own
    work.step("Or", formula.format("O"), "kip", f"{kind} reaction of the opposite seat", source)
    work.note(_BOTH_SIDES_LIVE)
    return work.step("Pnet", "abs(Pr - Or)", "kip", "Difference between the two sides", f"{GUIDE} 2.7")


def required_together(work: Work, case: FlushCase, pattern: Pattern, *, net: bool = False) -> float:
    """As `required_strength`, for all the seats in one yield pattern."""
    if pattern.seats == 1:
        return required_strength(work, case, net=net)
    required_strength(work, case)
    _add_other_seats(work, case, "S", pattern.beside, "the other seats in the pattern")
    together = work.step("Pt", "Pr + Sr", "kip", f"Reaction of the {pattern.seats} seats together")
    if not net or not any(pattern.across):
        return together
    _add_other_seats(work, case, "O", pattern.across, "the seats opposite them")
    work.note(_BOTH_SIDES_LIVE)
    return work.step("Pnet", "abs(Pt - Or)", "kip", "Difference between the two sides", f"{GUIDE} 2.7")


def _add_other_seats(work: Work, case: FlushCase, symbol: str, reactions: Reactions, whose: str) -> None:
    stages = ("nc", "Non-composite dead"), ("cd", "Composite dead"), ("ll", "Live")
    for (suffix, stage), reaction in zip(stages, reactions, strict=True):
        work.given(symbol + suffix, reaction, "kip", f"{stage} reaction of {whose}", field="around")
    formula, kind, source = _combination(case)
    work.step(f"{symbol}r", formula.format(symbol), "kip", f"{kind} reaction of {whose}", source)


def _combination(case: FlushCase) -> tuple[str, str, str]:
    """The formula that adds up a seat's reactions, the word for their sum, and its source."""
    if case.method == "LRFD":
        return IN_SERVICE.formula("{0}nc", "{0}cd", live="{0}ll"), "Factored", "Design Manual 8, step 2"
    return "{0}nc + {0}cd + {0}ll", "Service", f"{GUIDE} 2.6"


def available_strength(work: Work, case: FlushCase, nominal: str, symbol: str = "Rc") -> float:
    """The design or the allowable strength, from the symbol of a `nominal` one."""
    if case.method == "LRFD":
        return work.step(symbol, f"0.9 * {nominal}", "kip", "Design strength (LRFD)", f"{GUIDE} 2.6")
    return work.step(symbol, f"{nominal} / 1.67", "kip", "Allowable strength (ASD)", f"{GUIDE} 2.6")


def _add_flange(work: Work, girder: WideFlange) -> None:
    work.take(g="plate_width")
    work.given("bf", girder.flange_width, "in", f"Flange width of {girder.name}", field="girder")
    work.given("tf", girder.flange_thickness, "in", "Flange thickness", field="girder")
    work.given("k1", _OLDER_K1.get(girder.name, girder.k1), "in", "Web centre to the toe of the fillet", field="girder")
    if girder.name in _OLDER_K1:
        work.disagreement("k1")


class _UnstiffenedElement(NamedTuple):
    """From AISC 360-10 E7.1: the width over thickness, the two limits on `lam`, and Q above each limit."""

    ratio: str
    slender_above: float
    elastic_from: float
    inelastic: str
    elastic: str


_ANGLE_LEG = _UnstiffenedElement("b / tf", 0.45, 0.91, "1.34 - 0.76 * lam", "0.53 / lam**2")
_FLANGE = _UnstiffenedElement("bf / (2 * tf)", 0.56, 1.03, "1.415 - 0.74 * lam", "0.69 / lam**2")


def _add_slenderness(work: Work, section: WideFlange | Angle) -> None:
    """Q, for an unstiffened element in compression."""
    source, label = "AISC 360-10 E7.1", "Reduction for a slender flange"
    work.given("E", E, "ksi", "Modulus of elasticity of steel", f"{GUIDE} 2.8")
    element = _ANGLE_LEG if isinstance(section, Angle) else _FLANGE
    slenderness = work.step("lam", f"{element.ratio} * sqrt(Fy / E)", "", "Slenderness of the flange", source)
    if slenderness <= element.slender_above:
        work.given("Q", 1.0, "", f"{label} (none)", source)
    else:
        formula = element.elastic if slenderness >= element.elastic_from else element.inelastic
        work.step("Q", f"min(1, {formula})", "", label, source)


def eccentricity(section: WideFlange | Angle) -> float:
    """e, from the tip of a flange or chord leg to where it folds."""
    work = Work(FlushCase())
    yield_line(work, section)
    return work["e"]


def _add_pattern(work: Work, pattern: Pattern | None, spread: float) -> str:
    """The formula for the length that yields: that under the plates, and `spread` times e to each side if it fits."""
    if pattern is None or (pattern.seats == 1 and not pattern.room):
        return f"g + {2 * spread:g} * e"
    work.given("gs", pattern.length, "in", "Length of flange from first plate to last", field="around")
    for side, room in enumerate(pattern.room, 1):
        work.given(f"d{side}", room, "in", "From the plate to the flange's free end", field="around")
    cut = [f"min(d{side}, {spread} * e)" for side in range(1, len(pattern.room) + 1)]
    whole = [f"{(2 - len(cut)) * spread:g} * e"] if len(cut) < 2 else []
    return " + ".join(["gs", *whole, *cut])


def yield_line(work: Work, section: WideFlange | Angle, pattern: Pattern | None = None) -> float:
    """Pyl, the nominal strength of a flange or chord leg that carries no other stress (Eqn 1)."""
    work.take(Fy="fy")
    if isinstance(section, Angle):
        work.take(g="plate_width")
        work.given("b", section.leg, "in", f"Leg of the chord, {section.pair_name}", field="chord")
        work.given("tf", section.thickness, "in", "Thickness of the chord", field="chord")
        work.step("e", "b - tf", "in", "Bearing eccentricity, with no fillet", f"{GUIDE} Appendix B")
    else:
        _add_flange(work, section)
        work.step("e", "bf / 2 - k1", "in", "Bearing eccentricity", f"{GUIDE} 2.6")
    _add_slenderness(work, section)
    work.step("Mp", "Fy * tf**2 / 4", "kip-in/in", "Plastic moment of the flange", f"{GUIDE} 2.6")
    return work.step(
        "Pyl", f"Mp / e * ({_add_pattern(work, pattern, FAN)})", "kip", "Yield line strength", f"{GUIDE} Eqn 1"
    )


def stressed_yield_line(work: Work) -> float:
    """Rnyl, the nominal strength under the bending stress `fb` (Eqn 2). Follows `yield_line`."""
    formula = "Pyl * max(0, min(1, 1.6 - fb / (0.6 * Q * Fy)))"
    return work.step("Rnyl", formula, "kip", "Yield line strength under the girder's own stress", f"{GUIDE} Eqn 2")


def web_bending(work: Work, girder: WideFlange, pattern: Pattern | None = None) -> float:
    """Rbt, the nominal strength of the web in bending with the flange in torsion (Eqns 3 to 5)."""
    work.take(Fy="fy")
    _add_flange(work, girder)
    work.given("tw", girder.web_thickness, "in", "Web thickness", field="girder")
    work.step("e", "bf / 2 - k1", "in", "Bearing eccentricity", f"{GUIDE} 2.7")
    along = _add_pattern(work, pattern, WEB_SPREAD)
    work.step("Mpw", f"Fy * ({along}) * tw**2 / 4", "kip-in", "Plastic moment of the web", f"{GUIDE} Eqn 4")
    work.step("Trf", "0.6 * Fy * bf * tf**2 / 3", "kip-in", "Resistance of the flange to twisting", f"{GUIDE} Eqn 5")
    sides = "2"
    if pattern and pattern.room:
        lost = "".join(f" - max(0, 1 - d{side} / ({WEB_SPREAD} * e))" for side in range(1, len(pattern.room) + 1))
        work.step("n", f"2{lost}", "", "Sides on which the flange resists twisting, as far as the pattern fits")
        sides = "n"
    return work.step("Rbt", f"(Mpw + {sides} * Trf) / e", "kip", "Nominal strength", f"{GUIDE} Eqn 3")


@dataclass(frozen=True, slots=True)
class SeatDeflection:
    """In inches. `tabulated` is the total on the basis of Appendix A; the others follow Eqn 6 as printed."""

    tabulated: float
    total: float
    noncomposite: float
    composite: float


def seat_deflection(work: Work, case: FlushCase, girder: WideFlange) -> SeatDeflection:
    """Eqn 6 at service load. Follows `design_gap`.

    The equation gives the drop of the more heavily loaded side. The lighter side drops no more than it would
    opposite its equal, so the opposite reaction is counted only up to the seat's own.
    """
    source = f"{GUIDE} Eqn 6"
    add_reactions(work, opposite=case.opposed)
    _add_flange(work, girder)
    _add_seat_end(work)
    work.given("E", E, "ksi", "Modulus of elasticity of steel", f"{GUIDE} 2.8")
    work.step("I", "g * tf**3 / 12", "in4", "Moment of inertia of the flange under the plate", source)
    work.step("B", "max(1, bf / 10 + L)", "", "Stiffness factor", source, empirical=True)
    work.step("A", "bf / 2 + L + tvp + p", "in", "Lever arm as printed", source)
    work.step("Aa", "bf / 2 + L", "in", "Lever arm behind the tabulated loads", f"{GUIDE} Appendix A")
    for suffix, parts, when in (
        ("1", "{0}nc", "before the concrete cures"),
        ("2", "{0}cd + {0}ll", "after the concrete cures"),
        ("", "{0}nc + {0}cd + {0}ll", "in all"),
    ):
        own, other = parts.format("P"), parts.format("O")
        load = f"{own} - 0.6 * min({own}, {other})" if case.opposed else own
        work.step(f"Pe{suffix}", load, "kip", f"Equivalent one-sided reaction {when}", source)
        work.step(f"delta{suffix}", f"Pe{suffix} * (A - k1)**3 / (B * E * I)", "in", f"Deflection {when}", source)
    label = "Deflection in all, as tabulated"
    work.step("deltaA", "Pe * (Aa - k1)**3 / (B * E * I)", "in", label, f"{GUIDE} Appendix A")
    work.disagreement("flush-deflection")
    return SeatDeflection(work["deltaA"], work["delta"], work["delta1"], work["delta2"])
