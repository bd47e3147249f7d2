"""Flush seats, against every table and example of the Flush Seat Design Guide."""

import math
from collections.abc import Iterator
from typing import Any

from ecospan_bim.calc.seats.flush import FlushCase
from ecospan_bim.calc.sections.angles import Angle
from ecospan_bim.calc.sections.steel import find_hss, find_wide_flange
from ecospan_bim.calc.workings import Workings
from ecospan_bim.checks.catalogue import RULES

from .row import Row, Section, published, transcribed

# The first and last shape of each range, the flange width, "A" and the gap.
_TABLE_2_1 = (
    ("W8x10 W8x15 W10x12 W10x19 W12x14 W12x22", 4, 3, 0.75),
    ("W14x22 W14x26", 5, 3.5, 0.75),
    ("W8x18 W8x21", 5.25, 3.625, 0.75),
    ("W16x26 W16x31", 5.5, 3.75, 0.75),
    ("W10x22 W10x30", 5.75, 3.875, 0.75),
    ("W18x35 W18x46", 6, 4, 0.75),
    ("W8x24 W8x28 W12x26 W12x35", 6.5, 4.25, 0.75),
    ("W14x30 W14x38", 6.75, 4.375, 0.75),
    ("W16x36 W16x57 W24x55 W24x62", 7, 4.5, 0.75),
    ("W18x50 W18x71", 7.5, 4.75, 0.75),
    ("W8x31 W8x67 W10x33 W10x45 W12x40 W12x50 W14x43 W14x53", 8, 5, 0.75),
    ("W21x48 W21x93", 8.125, 5.125, 0.875),
    ("W24x68 W24x103", 9, 5.5, 0.75),
    ("W10x49 W10x68 W12x53 W12x58 W14x61 W14x82 W27x84 W27x129", 10, 6, 0.75),
    ("W10x77 W10x112 W16x67 W16x100", 10.25, 6.125, 0.75),
    ("W30x90", 10.375, 6.25, 0.875),
)
# The chord's leg, the girder's width and "A". Every gap is 3/4 in.
_TABLE_3_1 = ((2.5, 6, 4.25), (3, 7, 4.75), (3.5, 8, 5.25), (4, 9, 5.75), (5, 11, 6.75), (6, 13, 7.75))
_SEAT_END = 0.5
"""The vertical plate and the projection of the E-member."""


def _work(rule: str, shape: str = "", **changes: Any) -> Workings:
    """The workings of a rule for a seat that carries 1 kip, as does any opposite it."""
    fields: dict[str, Any] = {"girder": find_wide_flange(shape), "gap": 0.5, "girder_stress": 0, **changes}
    case = FlushCase(noncomposite_dead=0, composite_dead=0, live=1, opposite_live=1, **fields)
    found = RULES[f"flush.{rule}"].function(case)
    assert found is not None
    return found.workings


def _capacities(shape: str) -> Iterator[tuple[str, str, str, float]]:
    """Each column of Appendix A: its limit state, its heading, its name in the file, and our value."""
    for stress, heading, column in ((0, "fb = 0", "Rnyl_fb0_kip"), (30, "fb = 0.6 Fy", "Rnyl_fb06Fy_kip")):
        yield "flange bending", heading, column, _work("flange-bending", shape, girder_stress=stress)["Rnyl"]
    yield "web bending", "one side", "Rbt_kip", _work("web-bending", shape)["Rbt"]
    for sides in ("one_side", "both_sides"):
        for gap in (0.5, 1.0, 1.5):
            work = _work("deflection", shape, gap=gap - 0.25, opposed=sides == "both_sides")
            heading = f"{sides.replace('_', ' ')}, L = {gap} in"
            yield "load for a drop of 1/4 in", heading, f"{sides}_gap_{gap}_kip", work["limit"] / work["deltaA"]


def _appendix_a() -> list[Row]:
    found = []
    for line in published("flush_seat_appendix_a.csv"):
        shape = line["shape"]
        for limit, heading, column, ours in _capacities(shape):
            printed = float(line[column])
            # The guide takes the flange of a W8X15 as 4.01 in wide, and AISC as 4.02.
            tolerance = 0.01 * printed if shape == "W8X15" else 0.01
            found.append(Row(f"Appendix A: {limit}", f"{shape}, {heading}", printed, ours, "kip", tolerance))
    return found


def _wide_flange_details() -> list[Row]:
    group, found = "Table 2.1: seats on wide flanges, from the flange's width", []
    for shapes, width, a, gap in _TABLE_2_1:
        found += transcribed(
            Row('Table 2.1: "A" of each listed shape', shape, a, _work("gap", shape)["A"], "in", 0)
            for shape in shapes.split()
        )
        detailed = _work("gap", flange_width=width, gap=a - width / 2 - _SEAT_END)
        found.append(Row(group, f'any {width} in flange, "A"', a, detailed["A"], "in", 0))
        ours = math.ceil(8 * detailed["L"]) / 8
        found.append(Row(group, f"{width} in flange, L to the next 1/8 in", gap, ours, "in", 0))
    return found


def _joist_girder_details() -> list[Row]:
    group, found = "Table 3.1: seats on joist girders", []
    for leg, width, a in _TABLE_3_1:
        detailed, top = (
            _work(rule, support="joist_girder", chord=Angle(leg, 0.25), gap=a - width / 2 - _SEAT_END)
            for rule in ("gap", "flange-width")
        )
        found += [
            Row(group, f"{leg} in legs, width", width, top["bf"], "in", 0),
            Row(group, f'{leg} in legs, "A"', a, detailed["A"], "in", 0),
            Row(group, f"{leg} in legs, L", 0.75, detailed["L"], "in", 0),
        ]
    return found


def _tube() -> list[Row]:
    group = "Appendix C: a seat on a tube with a 5/8 in wall"
    work = _work("gap", support="hss", hss=find_hss("HSS6x6x5/8"))
    return [
        Row(group, "corner radius", 1.41, work["L"] - work["gap"] - work["tol"], "in", 0.005),
        Row(group, "clear gap and tolerance", 0.75, work["gap"] + work["tol"], "in", 0),
        Row(group, "design gap L", 2.16, work["L"], "in", 0.005),
        Row(group, "joist eccentricity", 5.91, work["ej"], "in", 0.005),
    ]


def rows() -> list[Row]:
    return [*_wide_flange_details(), *_joist_girder_details(), *_appendix_a(), *_tube()]


COVERAGE: list[Section] = [
    ("1.1 What a flush seat is", "", "A description, with nothing to calculate."),
    ("1.2 Width of the seat plate", "flush.support", ""),
    ("1.2 The seat's own plates and E-member", "", "The manufacturer designs them, and publishes no method."),
    ("1.3 Limits on reaction and slope", "flush.reaction flush.support", ""),
    ("1.3 No axial or diaphragm force in a seat", "", "Lateral loads are left to the engineer."),
    ("2.1 Who designs what on a wide flange", "", "A list of duties, which the next sections work out."),
    ("2.2 Least bearing and flange width", "seat.bearing-length flush.flange-width", ""),
    ("2.3 The gap and standard dimensions", "calc.flush.design_gap calc.flush.standard_a flush.gap", ""),
    ("2.4 Welds and bolts, which are reported", "flush.support calc.seat.attachment", ""),
    ("2.5 The girder as a whole", "girder.flexure girder.shear", "Its one-sided torsion is left to the engineer."),
    (
        "2.6 Yield lines in the flange, Eqns 1 and 2",
        "calc.flush.yield_line calc.flush.stressed_yield_line flush.flange-bending",
        "",
    ),
    ("2.7 Web bending with flange twist, Eqns 3 to 5", "calc.flush.web_bending flush.web-bending", ""),
    ("2.8 Drop of the seat, Eqn 6", "calc.flush.seat_deflection flush.deflection", ""),
    ("3.1 Who designs what on a joist girder", "", "A list of duties, with nothing to calculate."),
    ("3.2 Least bearing and chord leg", "seat.bearing-length flush.flange-width", ""),
    ("3.3 Standard dimensions on a joist girder", "calc.flush.standard_a flush.gap", ""),
    ("3.4 Welds to a joist girder, which are reported", "flush.support", ""),
    ("3.5 The joist girder as a whole", "", "The manufacturer designs it. Only its chord's leg is checked."),
    ("4 Masonry, concrete and ICF", "flush.support seat.bearing-length", ""),
    ("5 Cold-formed walls", "flush.support", ""),
    ("Appendix A Capacities of 48 girders", "flush.flange-bending flush.web-bending flush.deflection", ""),
    ("Appendix B Collapse of a flange or chord leg", "calc.flush.yield_line", ""),
    ("Appendix C Seats on a tube", "calc.flush.design_gap calc.flush.joist_eccentricity flush.flange-width", ""),
    ("Appendix D References", "", "A reading list."),
]
