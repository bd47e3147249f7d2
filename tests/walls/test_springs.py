"""Sharing loads among a row of supports."""

import random

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from ecospan_bim.calc.walls.springs import by_lever, on_springs, to_nearest


def frame_analysis(supports, springs, rigidity, places, loads):
    model = pytest.importorskip("Pynite").FEModel3D()
    model.add_material("any", 1, 1, 0.2, 0)
    model.add_section("beam", 1, 1, rigidity, 1)
    nodes = sorted({*supports, *places})
    for x in nodes:
        model.add_node(str(x), x, 0, 0)
        model.def_support(str(x), True, False, True, True, True, False)
    for x, spring in zip(supports, springs, strict=True):
        model.def_support_spring(str(x), "DY", spring)
    model.add_member("beam", str(nodes[0]), str(nodes[-1]), "any", "beam")
    for x, load in zip(places, loads, strict=True):
        model.add_node_load(str(x), "FY", -load)
    model.analyze_linear()
    return [model.nodes[str(x)].RxnFY["Combo 1"] for x in supports]


@pytest.mark.parametrize("seed", range(10))
def test_a_beam_on_springs_agrees_with_a_frame_analysis(seed):
    rng = random.Random(seed)
    supports = np.cumsum([rng.choice([3, 12, 16, 24, 48]) for _ in range(rng.randint(2, 14))]).astype(float)
    springs = [rng.uniform(80, 600) for _ in supports]
    overhangs = [supports[0] - 7, supports[-1] + 11]
    places = [*overhangs, supports[1], *(rng.randint(int(supports[0]), int(supports[-1])) + 0.0 for _ in range(6))]
    loads, rigidity = [rng.uniform(0.5, 20) for _ in places], rng.uniform(1e5, 2e6)
    ours = on_springs(supports, springs, rigidity, np.array(places), np.array(loads)[:, None])
    theirs = frame_analysis(supports.tolist(), springs, rigidity, list(map(float, places)), loads)
    assert ours[:, 0] == pytest.approx(theirs, rel=0.01, abs=1e-4)


def test_stiff_supports_give_the_textbook_reactions_and_a_stiff_beam_equal_ones():
    supports, place, load = np.array([0.0, 24, 48]), np.array([12.0]), np.array([[32.0]])
    assert on_springs(supports, [1e9] * 3, 1e3, place, load)[:, 0] == pytest.approx([13, 22, -3])
    assert on_springs(supports, [1] * 3, 1e11, place + 12, load)[:, 0] == pytest.approx([32 / 3] * 3, rel=1e-5)


def test_two_supports_in_one_place_are_refused():
    with pytest.raises(ValueError, match="beyond the one before"):
        on_springs(np.array([0.0, 24, 24]), [100] * 3, 1e5, np.array([12.0]), np.array([[1.0]]))


def test_a_lever_and_the_nearest_support():
    supports, places, loads = np.array([0.0, 24, 40]), np.array([6.0, 32, 45]), np.array([[4.0], [2], [1]])
    assert by_lever(supports, places, loads)[:, 0] == pytest.approx([3, 2, 2])
    assert to_nearest(supports, places, loads)[:, 0] == pytest.approx([4, 1, 2])


@given(
    bays=st.lists(st.tuples(st.floats(1.5, 96), st.floats(30, 2000)), min_size=1, max_size=40),
    landed=st.lists(st.tuples(st.floats(0, 1), st.floats(0, 30), st.floats(0, 30)), max_size=30),
    rigidity=st.floats(1e4, 5e6),
)
def test_load_is_conserved_on_random_walls(bays, landed, rigidity):
    supports, springs = np.cumsum([bay for bay, _ in bays]), [spring for _, spring in bays]
    rows = np.array(landed).reshape(-1, 3)
    places, loads = rows[:, 0] * (supports[-1] + 12), rows[:, 1:]
    elastic = on_springs(supports, springs, rigidity, places, loads)
    for shares in (elastic, by_lever(supports, places, loads), to_nearest(supports, places, loads)):
        assert shares.sum(axis=0) == pytest.approx(loads.sum(axis=0), rel=1e-6, abs=1e-6)
    if len(supports) > 1:
        assert supports @ elastic == pytest.approx(places @ loads, rel=1e-6, abs=1e-3)
