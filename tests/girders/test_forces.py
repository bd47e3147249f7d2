"""A girder's moments, shears and deflections against PyNiteFEA, and the calculator against hand values."""

import random

import numpy as np
import pytest
from Pynite import FEModel3D

from ecospan_bim import InputError, calculate
from ecospan_bim.calc.girders.diagrams import Diagrams
from ecospan_bim.calc.girders.statics import Force

E, INERTIA, LENGTH = 29000, 500, 360


def pynite(left, right, forces):
    model = FEModel3D()
    model.add_material("steel", E, 11200, 0.3, 0)
    model.add_section("any", 10, INERTIA, INERTIA, 1)
    for x in {0, left, right, LENGTH}:
        model.add_node(str(x), x, 0, 0)
    model.add_member("girder", "0", str(LENGTH), "steel", "any")
    for x in (left, right):
        model.def_support(str(x), True, True, True, True, True, left == right)
    for kips, x, length in forces:
        if length:
            model.add_member_dist_load("girder", "Fy", -kips / length, -kips / length, x - length / 2, x + length / 2)
        else:
            model.add_member_pt_load("girder", "Fy", -kips, x)
    model.analyze_linear()
    return model.members["girder"]


@pytest.mark.parametrize(("left", "right"), [(0, 360), (0, 280), (60, 360), (50, 290), (0, 0), (360, 360), (100, 100)])
def test_diagrams_match_pynite(left, right):
    dice = random.Random(left + right)
    forces = [Force(dice.uniform(1, 9), dice.uniform(0, LENGTH)) for _ in range(4)]
    forces += [Force(dice.uniform(1, 9), dice.uniform(70, 290), dice.uniform(9, 140)), Force(3, LENGTH / 2, LENGTH)]
    ours, theirs, places = Diagrams(left, right, forces), pynite(left, right, forces), np.linspace(0.5, 359.5, 14)
    assert [ours.moment(x) for x in places] == pytest.approx([-theirs.moment("Mz", x) for x in places], abs=1e-4)
    assert [ours.shear(x) for x in places] == pytest.approx([theirs.shear("Fy", x) for x in places], abs=1e-6)
    assert [ours.sag(x) / (E * INERTIA) for x in places] == pytest.approx(
        [-theirs.deflection("dy", x) for x in places], abs=1e-5
    )


def girder(**given):
    usual = {"girder": "W18x50", "span": "35ft", "dead": 400, "live": 750}
    return {check.rule.partition(".")[2]: check for check in calculate("girder", **usual | given)}


def test_the_beam_of_aiscs_example_f1():
    """450 plf dead with its own weight and 750 live make 266 kip-ft."""
    found = girder(unbraced=0)
    assert found["flexure"].demand / 12 == pytest.approx(266, abs=0.5)
    assert found["shear"].demand == pytest.approx(1.74 * 35 / 2)
    assert found["deflection"].demand == pytest.approx(5 * 0.75 / 12 * 420**4 / (384 * 29000 * 800))


@pytest.mark.parametrize(("unbraced", "cb"), [("11.67ft", 1.01), ("17.5ft", 1.30), (None, 1.14), ("15ft", 1)])
def test_braces_that_divide_the_span_give_each_segment_its_cb(unbraced, cb):
    assert girder(unbraced=unbraced)["flexure"].workings["Cb"] == pytest.approx(cb, abs=0.005)


def test_dead_load_alone_may_govern():
    assert girder(dead=950, live=10)["flexure"].demand == pytest.approx(1.4 * 35**2 / 8 * 12)


def test_total_deflection_only_warns():
    assert [girder(dead=dead, live=live)["deflection"].status for dead, live in ((0, 700), (900, 700), (0, 850))] == [
        "pass",
        "warning",
        "fail",
    ]


def test_a_web_that_no_clause_here_covers_is_unchecked():
    assert girder(girder="M12.5x11.6", fy=100)["flexure"].status == "unchecked"


@pytest.mark.parametrize(
    "given", [{"girder": "W18x36"}, {"span": 0}, {"span": 1e9}, {"dead": -1}, {"unbraced": -4}, {"cb": 0}, {"fy": 5e4}]
)
def test_senseless_input_is_refused_by_its_flag(given):
    with pytest.raises(InputError, match=f"--{next(iter(given))}"):
        girder(**given)
