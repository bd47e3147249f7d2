"""Joists and their seats, against the Design Manual's tables and the example of its chapter 8."""

from dataclasses import replace
from typing import Any

from ecospan_bim.calc.joists import vibration
from ecospan_bim.calc.joists.design import screw_strength
from ecospan_bim.calc.joists.designation import find_designation
from ecospan_bim.calc.joists.loads import JoistCase
from ecospan_bim.calc.seats.standard import SeatCase, reaction_location
from ecospan_bim.calc.sections.angles import Angle
from ecospan_bim.calc.slabs.decks import SlabBuild
from ecospan_bim.calc.workings import Work, Workings
from ecospan_bim.checks.catalogue import RULES, evaluate

from .row import Row, Section, published

# By depth, the longest residential and commercial spans in feet.
_TABLE_2_3 = {
    **{10: (25, 25), 12: (30, 30), 14: (35, 34), 16: (40, 36)},
    **{18: (45, 39), 20: (49, 41), 22: (52, 43), 24: (54, 45)},
}
_TABLE_3_1 = {2.5: 2.0, 3.0: 2.4, 3.5: 2.8, 4.0: 3.2, 4.5: 3.6, 5.0: 4.0}
_TABLE_3_3 = {0.109: 4.0, 0.138: 4.0, 0.155: 4.3, 0.187: 5.3, 0.25: 3.8}
_SCATTER = {"Ichords": 0.135, "Ieff": 0.18}
"""The share by which the stiffness of estimated chords was seen to stray from Table 3-2, rounded up."""
_ROUNDED = "The manual rounds its factored loads of 85.4 and 156.4 psf to 86 and 156."


def _joist(**changes: Any) -> JoistCase:
    """The joist of chapter 8."""
    return replace(JoistCase(depth=16, span=360, tributary=48, spacing=48), **changes)


def _work(rule: str, **changes: Any) -> Workings:
    found = RULES[f"joist.{rule}"].function(_joist(**changes))
    assert found is not None
    return found.workings


def _spans() -> list[Row]:
    group, found = "Table 2-3: longest spans", []
    for column, (use, live, total) in enumerate((("residential", 55, 448), ("commercial", 100, 628))):
        work = _work("span", live=live)
        found.append(
            Row("Table 2-3: total loads", f"{use} total load", total, work["wnc"] + work["wcd"] + work["wll"], "plf", 0)
        )
        for depth, feet in _TABLE_2_3.items():
            ours = _work("span", depth=depth, live=live)["Lmax"] / 12
            found.append(Row(group, f"{depth} in, {use}", feet[column], ours, "ft", 0, kind="transcribed"))
    return found


def _seats_and_screws() -> list[Row]:
    found = []
    for depth, printed in _TABLE_3_1.items():
        ours = reaction_location(Work(SeatCase(seat_depth=depth)))
        found.append(Row("Table 3-1: where a seat's reaction falls", f"{depth} in seat", printed, ours, "in", 0))
    for thickness, printed in _TABLE_3_3.items():
        ours = screw_strength(thickness) or 0
        group = "Table 3-3: strength of a Shearflex screw"
        found.append(Row(group, f"{thickness} in chord", printed, ours, "kip", 0, kind="transcribed"))
    return found


def _acceleration(case: JoistCase, inertia: float) -> float:
    """Per cent of gravity, from the table's own effective inertia and its weight of 54 psf."""
    work = Work(case)
    work.given("E", 29_000, "ksi", "")
    work.given("Ieff", inertia, "in4", "")
    work.given("q", 54, "psf", "")
    vibration.add_concrete(work, case)
    return vibration.panel_response(work, case).acceleration


def _vibration() -> list[Row]:
    """The table gives no chords, so its stiffnesses can only show how near the estimates come."""
    accelerations, stiffnesses = [], []
    for line in published("joist_vibration.csv"):
        size = {"depth": float(line["depth_in"]), "span": float(line["span_in"])}
        item = f"{line['depth_in']} in at L/{line['span_to_depth']}"
        group = "Table 3-2: peak acceleration, from the table's own Ieff at 54 psf"
        for damping in (0.03, 0.05, 0.08):
            ours = _acceleration(_joist(damping=damping, **size), float(line["Ieff_in4"]))
            printed = float(line[f"ap_pct_damping_{damping}"])
            accelerations.append(Row(group, f"{item}, damping {damping}", printed, ours, "%", 0.011))
        group = "Table 3-2: {} of the manufacturer's designs"
        work = _work("vibration", **size)
        for symbol, scatter in _SCATTER.items():
            printed = float(line[f"{symbol}_in4"])
            row = Row(group.format(symbol), item, printed, work[symbol], "in4", scatter * printed, kind="estimated")
            stiffnesses.append(row)
    return [*accelerations, *stiffnesses]


def _example() -> list[Row]:
    found = evaluate(_joist(designation=find_designation("16E448/220/60"), floor_width=143 * 12))
    load, wet, cured, sag, screws, bridging, walk = (
        found[f"joist.{name}"].workings
        for name in (
            *("designation", "construction-flexure", "composite-flexure", "deflection"),
            *("shearflex", "bridging", "vibration"),
        )
    )
    slab, trial, feet = SlabBuild(), Angle(1.5, 0.123), 1000 / 12
    strength = "Chapter 8 example, steps 1 to 7: loads and strength"
    service = "Chapter 8 example, steps 8 to 11: deflection, screws and bridging"
    walking = "Chapter 8 example, step 12: vibration"
    return [
        Row(strength, "concrete", 36.3, slab.weight - slab.deck.weight, "psf", 0.06),
        Row(strength, "deck", 1.3, slab.deck.weight, "psf", 0.05),
        Row(strength, "non-composite dead load", 168, load["wnc"], "plf", 0),
        Row(strength, "composite dead load", 60, load["wcd"], "plf", 0),
        Row(strength, "live load", 220, load["wll"], "plf", 0),
        Row(strength, "total load", 448, load["w"], "plf", 0),
        # By hand: 4 ft x 85.4 and 156.4 psf, then times (30 ft)^2 / 8.
        Row(strength, "factored construction load", 344, wet["wu"], "plf", 0.01, _ROUNDED, 341.6),
        Row(strength, "factored load in service", 624, cured["wu"], "plf", 0.01, _ROUNDED, 625.6),
        Row(strength, "construction moment", 38_700, wet["Mu"] * feet, "lb-ft", 1, _ROUNDED, 38_430),
        Row(strength, "moment in service", 70_200, cured["Mu"] * feet, "lb-ft", 1, _ROUNDED, 70_380),
        Row(strength, "top chord chosen, area", 0.882, wet["Atc"], "in2", 0.0005),
        Row(strength, "top chord chosen, centroid", 0.432, wet["ytc"], "in", 0.0005),
        Row(strength, "trial bottom chord, area", 0.708, 2 * trial.area, "in2", 0.0005),
        Row(strength, "trial bottom chord, centroid", 0.420, trial.centroid, "in", 0.0005),
        Row(strength, "bottom chord chosen, area", 1.058, wet["Abc"], "in2", 0.0005),
        Row(strength, "bottom chord chosen, centroid", 0.551, wet["ybc"], "in", 0.0005),
        Row(strength, "effective depth of the bare joist", 15.02, wet["de"], "in", 0.005),
        Row(strength, "effective width", 48, cured["be"], "in", 0),
        Row(strength, "compression block", 0.432, cured["a"], "in", 0.0005),
        Row(strength, "composite lever arm", 18.73, cured["dc"], "in", 0.005),
        Row(strength, "design moment strength", 74_311, cured["phiMn"] * feet, "lb-ft", 55),
        Row(service, "Cr", 0.884, sag["Cr"], "", 0.0005),
        Row(service, "Cr Ichords", 96, sag["Cr"] * sag["Ichords"], "in4", 0.5),
        Row(service, "camber", 1.09, sag["camber"], "in", 0.005),
        Row(service, "Icomp", 316, sag["Icomp"], "in4", 0.5),
        Row(service, "Icomp, reduced", 279, sag["I"], "in4", 0.5),
        Row(service, "live load deflection", 0.49, sag["delta"], "in", 0.01),
        Row(service, "permitted deflection", 1, sag["limit"], "in", 0),
        Row(service, "strength of a screw", 4.3, screws["Qn"], "kip", 0),
        # By hand: 70,380 lb-ft x 12 / 18.733 in, then over 0.9 x 4.3 kips.
        Row(service, "force in the bottom chord", 44.98, screws["T"], "kip", 0.005, _ROUNDED, 45.084),
        Row(service, "screws in half the span", 11.6, screws["T"] / (0.9 * screws["Qn"]), "", 0.005, _ROUNDED, 11.65),
        Row(service, "screws in the span", 24, screws["N"], "", 0),
        Row(service, "screws across a 36 in sheet", 4, screws["np"], "", 0),
        Row(service, "ryy of the top chord", 0.849, bridging["ryy"], "in", 0.0005),
        Row(service, "greatest distance between rows", 144, bridging["Lbr"], "in", 0.5),
        Row(service, "rows of bridging", 2, bridging["rows"], "", 0),
        Row(service, "rz of the bridging angle", 0.196, bridging["rzh"], "in", 0.0005),
        Row(service, "its slenderness", 245, bridging["S"] / bridging["rzh"], "", 0.7),
        Row(walking, "top chord, Ix", 0.187, walk["Itc"], "in4", 0.0005),
        Row(walking, "bottom chord, Ix", 0.413, walk["Ibc"], "in4", 0.0005),
        Row(walking, "effective depth", 15.017, walk["de"], "in", 0.0005),
        Row(walking, "area of the chords", 1.94, walk["Ach"], "in2", 0.005),
        Row(walking, "Ichords", 109.09, walk["Ichords"], "in4", 0.01),
        Row(walking, "centroid of the chords", 8.624, walk["yj"], "in", 0.001),
        Row(walking, "dynamic modulus of concrete", 4083, walk["Ec"], "ksi", 0.5),
        Row(walking, "modular ratio", 7.103, walk["n"], "", 0.0005),
        Row(walking, "effective width", 48, walk["be"], "in", 0),
        Row(walking, "transformed width", 6.758, walk["be"] / walk["n"], "in", 0.0005),
        Row(walking, "Icomp", 324, walk["Icomp"], "in4", 0.5),
        Row(walking, "gamma", 0.131, 1 / walk["Cr"] - 1, "", 0.0005),
        Row(walking, "Ieff", 233, walk["Ieff"], "in4", 0.5),
        Row(walking, "weight on a joist", 223, walk["q"] * walk["s"] / 12, "plf", 0.5),
        Row(walking, "deflection under that weight", 0.601, walk["dj"], "in", 0.001),
        Row(walking, "frequency", 4.56, walk["fj"], "Hz", 0.01),
        Row(walking, "stiffness of the slab", 3.80, walk["Ds"], "in4/ft", 0.005),
        Row(walking, "stiffness along the joists", 58.3, walk["Dj"], "in4/ft", 0.1),
        Row(walking, "two thirds of the floor's width", 1144, 2 * walk["Fw"] / 3, "in", 0),
        Row(walking, "width of the panel", 364, walk["Bj"], "in", 0.5),
        Row(walking, "weight of the panel", 50.7, walk["Wj"], "kip", 0.1),
        Row(walking, "peak acceleration", 0.325, walk["aj"], "%", 0.0005),
    ]


def rows() -> list[Row]:
    return [*_spans(), *_seats_and_screws(), *_vibration(), *_example()]


_SEATED = "seat.no-support seat.elevation seat.bearing-length seat.collision"
_ATTACHED = "seat.bearing-length calc.seat.attachment"
COVERAGE: list[Section] = [
    ("1.1 The parts of the system, and the range of its joists", "joist.span joist.spacing", ""),
    ("1.2 Advantages of the system", "", "A description, with nothing to calculate."),
    ("2.1 Purpose of the chapter", "", "An introduction, with nothing to calculate."),
    ("2.2.1 The bare joist", "calc.joist_design.construction_flexure joist.construction-flexure", ""),
    ("2.2.2 The composite joist", "calc.joist_design.composite_flexure joist.composite-flexure", ""),
    ("2.2.3 Shear between joist and slab", "joist.shearflex", ""),
    ("2.2.4 The three limits on a composite section", "joist.composite-flexure joist.shearflex", ""),
    ("2.3 Depth, span, spacing, loads and camber", "calc.joist.line_loads joist.span joist.deflection", ""),
    ("2.4 The checklist of design parameters", "takeoff.checklist calc.joist.floor_loads", ""),
    ("2.4 Extra camber for later loads", "", "The engineer's choice. Camber is reported for the wet slab alone."),
    (
        "2.5 How a joist is designated",
        "calc.designation.find_designation calc.joist.required_designation joist.designation",
        "",
    ),
    ("2.6 Longest spans, Table 2-3", "calc.joist_design.tabulated_spans joist.span", ""),
    ("2.8 Special inspections", "", "Work on site, which a model does not show."),
    ("2.9 Specification: loads, camber, bearing, bridging", "joist.deflection seat.bearing-length joist.bridging", ""),
    ("2.9 Specification: submittals, materials, storage, workmanship", "", "Terms of contract, with no calculation."),
    ("3.1 Chords of a joist", "calc.angles.Angle calc.joist_chords.choose_chords", ""),
    ("3.1 Webs of a joist", "", "The manufacturer designs them, and publishes no method."),
    ("3.2 Kinds of seat", _SEATED, ""),
    ("3.2.1 Where the reaction falls, Table 3-1", "calc.seat.reaction_location seat.eccentricity", ""),
    ("3.2.2 Greatest reaction on a flush seat", "flush.reaction", ""),
    ("3.3.1 Seats on cold-formed walls", f"{_ATTACHED} seat.eccentricity flush.support", ""),
    ("3.3.2 Seats on rolled steel", _ATTACHED, ""),
    ("3.3.3 Seats on masonry", _ATTACHED, ""),
    ("3.3.4 Seats on concrete", _ATTACHED, ""),
    ("3.3.5 Seats on ICF, and their shoring", _ATTACHED, ""),
    ("3.4.1 Vibration with the supporting structure", "calc.vibration.combined_mode joist.vibration", ""),
    ("3.4.2 Vibration of typical joists, Table 3-2", "calc.vibration.joist_mode calc.vibration.panel_response", ""),
    ("3.4.3 Camber", "calc.joist_design.deflection", ""),
    ("3.5.1 Driving the screws", "", "Work on site, which a model does not show."),
    ("3.5.2 Screw patterns", "calc.joist_design.screws", ""),
    ("3.5.3 Screw strength, Table 3-3", "calc.joist_design.screw_strength joist.shearflex", ""),
    ("3.7.5 The floor as a diaphragm", "", "Lateral loads are left to the engineer. Seats carry none."),
    (
        "3.7.6 Rows and sizes of bridging",
        "calc.joist_design.bridging_rows calc.joist_design.bridging_angles joist.bridging",
        "",
    ),
    ("3.7.6 Loads during erection", "", "The manufacturer checks stability, and the erector places the deck bundles."),
    ("4.1 Seat details on cold-formed walls", f"{_SEATED} seat.eccentricity flush.support", ""),
    ("4.2 Seat details on wide flanges", f"{_SEATED} flush.gap", ""),
    ("4.3 Seat details on masonry and concrete", _SEATED, ""),
    ("4.4 Seat details on ICF", _SEATED, ""),
    ("4.5 Seat details at corridors", _SEATED, ""),
    ("4.6 Mechanical headers and joist substitutes", "", "The manufacturer designs them, and publishes no method."),
    ("7 Fastening of seats, and the least top chord for screws", "calc.seat.attachment joist.shearflex", ""),
    ("7 Delivery, unloading, and fixing of joists and bridging", "", "Work on site, which a model does not show."),
    ("8, step 1 Loads and designation", "calc.joist.line_loads calc.joist.required_designation", ""),
    ("8, steps 2 and 3 Factored loads and moments", "joist.construction-flexure joist.composite-flexure", ""),
    ("8, steps 4 to 6 Choice of chords, by search in place of a first guess", "calc.joist_chords.choose_chords", ""),
    ("8, step 7 Composite strength", "calc.joist_design.composite_flexure", ""),
    ("8, steps 8 and 9 Camber and live load deflection", "calc.joist_design.deflection joist.deflection", ""),
    ("8, step 10 Screws", "calc.joist_design.screws", ""),
    ("8, step 11a Stability during erection", "", "The manual cites Minkoff's equation and does not give it."),
    ("8, step 11b Construction bridging", "calc.joist_design.bridging_rows calc.joist_design.bridging_angles", ""),
    ("8, step 12 Vibration", "calc.vibration.joist_mode joist.vibration", ""),
]
