"""The section through a seat. Expected sizes are those that the models were built with."""

import re

import numpy as np
import pytest
from building import ENCODINGS, FACE, TOP, bay, lay
from lxml import etree
from output.reports import assert_labels_apart, results_of

from ecospan_bim.output.drawings.seat.section import seat_section_svg
from ifc_samples import Flush, Standard

GOOD = Standard(FACE)


def section(building, rule, units="US", encoding=None):
    results = results_of(building, encoding=encoding)
    check = next(issue for issue in results.issues if issue.rule == rule).checks[0]
    return seat_section_svg(check, units, results.members)


class Drawing:
    """Its sizes are in inches, by the scale of the girder's 7 1/2 in flange."""

    def __init__(self, svg):
        self.root = etree.fromstring(svg.encode())
        self.texts = [text.text for text in self.root.iter("{*}text")]

    def points(self, style):
        outlines = self.root.xpath("*[@class=$style]/@d", style=style)
        return np.array(re.findall(r"[ML]([\d.]+) ([\d.]+)", "".join(outlines)), float)

    def inches(self, style):
        """From the top of the flange at the tip that faces the joist, with y up."""
        girder = self.points("ed-support")
        return (self.points(style) - (girder[:, 0].max(), girder[:, 1].min())) * (1, -1) * 7.5 / np.ptp(girder[:, 0])

    def dimension(self, words):
        """Where the line beside these words starts and stops."""
        (text,) = (text for text in self.root.iter("{*}text") if words in text.text)
        girder = self.points("ed-support")[:, 0]
        ends = np.array(re.fullmatch(r"M([\d.]+) [\d.]+H([\d.]+)", text.getprevious().get("d")).groups(), float)
        return (ends - girder.max()) * 7.5 / np.ptp(girder)


def about(values):
    return pytest.approx(values, abs=0.04)


def with_seat(seat, drop=4.5, good=GOOD, end=0):
    building = lay(bay(drop), good, at=(24, 120, 168))
    building.joist("odd", (0, 72, TOP), (300, 72, TOP), *((good, seat) if end else (seat, good)))
    return building


@pytest.mark.parametrize("end", [0, 1])
@pytest.mark.parametrize("encoding", ["plain", "revit-mirrored", "triangles-far"])
def test_a_short_seat_is_drawn_and_dimensioned_where_it_is(encoding, end):
    building = with_seat(Standard(FACE, bearing=1.75), end=end)
    drawn = Drawing(section(building, "seat.bearing-length", encoding=ENCODINGS[encoding]))
    assert {"✕ Bearing 1 3/4 in", "needs 2 1/2 in", "Seat depth", "4 1/2 in", "Sits on its support"} <= set(drawn.texts)
    seat = drawn.inches("ed-cut")
    assert (seat[:, 0].min(), seat[:, 1].min(), seat[:, 1].max()) == about((-1.75, 0, 4.5))
    assert drawn.dimension("Bearing") == about((-1.75, 0))
    assert drawn.dimension("needs") == about((-2.5, 0))
    assert "Where they overlap" not in drawn.texts


@pytest.mark.parametrize(("fit", "said"), [(2, "✕ Floats 2 in"), (-1.5, "✕ Sunk 1 1/2 in")])
def test_a_seat_off_its_level(fit, said):
    drawn = Drawing(section(with_seat(Standard(FACE, depth=4.5 - fit)), "seat.elevation"))
    assert {said, "tolerance 1/4 in"} <= set(drawn.texts)
    assert drawn.inches("ed-cut")[:, 1].min() == about(fit)
    assert ("Where they overlap" in drawn.texts) == (fit < 0)


@pytest.mark.parametrize(
    ("units", "said"),
    [
        ("US", {"▲ Clear gap 1 in", "at most 5/8 in (design gap 7/8 in)"}),
        ("SI", {"▲ Clear gap 25 mm", "at most 16 mm (design gap 22 mm)"}),
    ],
)
def test_a_flush_seats_gap_runs_from_the_flange_to_the_plate(units, said):
    drawn = Drawing(section(with_seat(Flush(FACE, gap=1), 0, Flush(FACE)), "flush.gap", units))
    assert said <= set(drawn.texts)
    steel = drawn.inches("ed-cut")
    assert steel[steel[:, 1] < -0.5, 0].min() == about(1)
    assert drawn.dimension("Clear gap") == about((0, 1))
    assert drawn.dimension("at most") == about((0, 0.625))


def test_the_reaction_is_shown_where_it_falls_beyond_the_seat():
    drawn = Drawing(section(with_seat(Standard(FACE, bearing=3)), "seat.bearing-length"))
    assert {"▲ Bearing 3 in", "Reaction, 3 5/8 in from the face"} <= set(drawn.texts)  # 0.8 x 4.5.
    assert drawn.inches("ed-arrow")[0, 0] == about(-3.6)


def overlapping():
    seat = Standard(FACE, 4.5)
    building = lay(bay(4.5), GOOD, seat)
    building.beam("C", "W18X50", (600, 0, TOP - 4.5), (600, 192, TOP - 4.5))
    return lay(building, seat, GOOD, at=[72], x=(300, 600), prefix="R")


def test_opposing_seats_are_both_drawn():
    drawn = Drawing(section(overlapping(), "seat.collision"))
    assert "✕ Seats overlap 1 1/2 in" in drawn.texts
    assert drawn.dimension("Seats overlap") == about((-4.5, -3))
    assert drawn.inches("ed-other")[:, 0].max() == about(-3)


def test_an_end_that_stops_short_shows_the_girder_that_it_misses():
    drawn = Drawing(section(with_seat(Standard(FACE, bearing=-2)), "seat.no-support"))
    assert "Section through the seat: no support was found" in drawn.texts
    girder, seat = drawn.points("ed-around")[:, 0], drawn.points("ed-cut")[:, 0]
    assert (seat.min() - girder.max()) * 7.5 / np.ptp(girder) == about(2)


def test_a_joist_that_is_a_line_has_no_section():
    building = bay()
    building.line_joist("J", (0, 72, TOP), (200, 72, TOP), name="16E448/220/60")
    assert section(building, "seat.no-support") == ""


def test_no_labels_overlap_or_run_off_in_a_browser(browser):
    drawings = [
        section(building, rule, units)
        for units in ("US", "SI")
        for building, rule in (
            (overlapping(), "seat.collision"),
            (with_seat(Standard(FACE, setback=-FACE)), "seat.collision"),
            (with_seat(Standard(FACE, bearing=3)), "seat.bearing-length"),
            (with_seat(Flush(FACE, gap=3), 0, Flush(FACE)), "flush.gap"),
        )
    ]
    assert not any("…" in drawing for drawing in drawings)
    assert_labels_apart(browser, drawings)
