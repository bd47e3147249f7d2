"""Columns in a model, against hand calculations and the tables of AISC's Manual."""

from itertools import pairwise

import pytest
from building import ENCODINGS, LONG_FLOOR, check
from fixing import Fixed

from ecospan_bim import InputError, calculate
from ifc_samples import Building, Standard, sections

STOREY, SPAN = 120, 288
FLOOR = 10 * 12  # Square feet on a column.


def frame(section="HSS6X6X1/4", floors=3, splices=(), turn=0, given=None, **details):
    """Floors on four columns, into whose sides the girders frame. Column C is in pieces between any `splices`."""
    made, top = Building(), floors * STOREY
    cuts = [0, *splices, top - 4.5]
    for i, (foot, head) in enumerate(pairwise(cuts)):
        made.column(f"C{i}", section, (0, 0, foot), head - foot, turn, psets={"Ecospan_Input": given or {}}, **details)
    for x, y in ((0, SPAN), (240, 0), (240, SPAN)):
        made.column(f"other {x} {y}", "HSS8X8X1/2", (x, y, 0), top - 4.5)
    for level in range(STOREY, top + 1, STOREY):
        for x in (0, 240):
            made.beam(f"G{x} {level}", "W18X35", (x, 4.5 if x else 3.5, level - 4.5), (x, SPAN - 4.5, level - 4.5))
        for y in range(24, SPAN, 48):
            made.joist(f"J{y} {level}", (0, y, level), (240, y, level), Standard(3))
        made.slab(f"slab {level}", sections.box(0, 0, 240, SPAN), level, psets=LONG_FLOOR)
    return made


def factored(floors, plf):
    return floors * (FLOOR * (1.2 * 0.057 + 1.6 * 0.055) + 1.2 * (0.035 * 12 + plf / 100))


def axial(found, key="C0"):
    return sorted(found.find("column.axial", key), key=lambda one: one["demand"] or 0)


@pytest.mark.parametrize("encoding", ["revit-mirrored", "nameless"])
def test_a_column_is_checked_between_floors_with_all_the_load_above(encoding):
    """Over 10 ft, KL/r = 51.3, Fe = 108.8 and Fn = 38.5 ksi, on 5.24 in2."""
    found = check(frame(), encoding=ENCODINGS[encoding])
    assert [one["demand"] for one in axial(found)] == pytest.approx([factored(n, 19) for n in (1, 2, 3)], rel=0.01)
    assert axial(found)[0]["capacity"] == pytest.approx(0.9 * 38.54 * 5.24, rel=0.005)
    assert (found["C0"]["section"], found["C0"]["height_in"]) == ("HSS6X6X1/4", STOREY - 4.5)


def test_a_splice_between_floors_braces_nothing():
    whole, spliced = axial(check(frame())), check(frame(splices=(168,)))
    assert axial(spliced, "C0")[0]["capacity"] == axial(spliced, "C1")[-1]["capacity"] == whole[1]["capacity"]


def test_a_reaction_on_the_face_bends_the_column():
    """The girder's 19.3 kips act 3 in off the centre, against 0.9 x 46 x 11.2 kip-in. The load is light: H1-1b."""
    (found,) = check(frame(floors=1)).find("column.combined", "C0")
    assert found["ratio"] == pytest.approx(factored(1, 19) / (2 * 184) + 19.3 * 3 / 463.7, rel=0.02)


def test_a_girder_between_the_flanges_hardly_bends_a_wide_flange():
    """On a flange of the W8X31 the arm is 4 in, against 1368 kip-in. On its web it is 0.14 in, against 634."""
    ratios = [check(frame("W8X31", 1, turn=turn)).find("column.combined", "C0")[0]["ratio"] for turn in (0, 90)]
    assert ratios[0] - ratios[1] == pytest.approx(19.3 * (4 / 1300 - 0.1425 / 634), rel=0.06)


def test_a_light_column_is_one_issue_with_a_proven_fix():
    fixed = Fixed(frame(sections.tube(6, 6, 0.125), given={"ColumnUnbracedLength": "22 ft"}), "column.axial")
    assert [one["rule"] for one in fixed.before.data["issues"] if one["rule"].startswith("column")] == ["column.axial"]
    assert fixed.values("section")["C0"].startswith("HSS6X6X")
    assert fixed.after.flagged("column.") == {}


def test_a_name_from_a_thicker_tube_lends_no_strength():
    assert check(frame(name="HSS6X6X1/2"))["C0"]["section"] == "HSS6X6X1/4"


def test_a_concrete_column_is_unchecked():
    (found,) = axial(check(frame(sections.rectangle(6, 6), name="Column", material="Concrete")))
    assert (found["status"], "concrete" in found["message"]) == ("unchecked", True)


def test_the_girders_yield_stress_is_not_the_columns():
    assert axial(check(frame(), settings={"flush": {"fy": 65}}))[0]["capacity"] == pytest.approx(181.8, rel=0.005)


def test_a_slender_column_warns():
    assert calculate("column", column="Pipe3STD", height="20ft", load=1)[0].status == "warning"


@pytest.mark.parametrize("given", [{"column": "6x6"}, {"height": 0}, {"load": -1}, {"eccentricity": -1}])
def test_senseless_input_is_refused_by_its_flag(given):
    with pytest.raises(InputError, match=f"--{next(iter(given))}"):
        calculate("column", **{"column": "W8x31", "height": 120, "load": 9} | given)


def test_a_shape_that_is_set_for_the_project_does_not_hide_a_lighter_one_in_the_model():
    found = check(frame(sections.tube(6, 6, 0.125), 8), settings={"columns": {"section": "HSS8X8X1/2"}})
    assert found.statuses("column.axial", "C0") == {"pass", "warning"}


def test_brackets_brace_nothing():
    made = frame(floors=1)
    made.beam("one way", "W8X10", (3, 0, 60), (40, 0, 60))
    made.beam("the other", "W8X10", (0, 3, 60), (0, 40, 60))
    assert {one["capacity"] for one in axial(check(made))} == {axial(check(frame(floors=1)))[0]["capacity"]}
