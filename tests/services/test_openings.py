"""Ducts and pipes through joists, against Design Manual Table 2-4 and hand calculations."""

import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from ecospan_bim.calc.services.openings import CrossingCase, footprint, largest_service
from ecospan_bim.calc.workings import Work
from ecospan_bim.checks.services.rules import joist_opening
from ecospan_bim.errors import InvalidValueError
from ecospan_bim.units import render


def duct(shape="round", width=8, height=None, joist_depth=16, **fields):
    fields = {"above": 2, "below": 2} | fields
    return CrossingCase(joist_depth=joist_depth, shape=shape, width=width, height=height or width, **fields)


# A 16 in joist takes 9 in round, 7 in square, or 13 by 5 in.
@pytest.mark.parametrize(
    ("case", "status", "words"),
    [
        (duct(width=9.02), "pass", "fits the opening of 9 in round"),
        (duct(width=10), "fail", "1 in over the opening of 9 in round"),
        (duct(width=10, insulation=1), "fail", "passes is 9 in round, or 7 in round inside the insulation"),
        (duct("rectangular", 7, 7), "pass", ""),
        (duct("rectangular", 13, 5), "pass", ""),
        (duct("rectangular", 5, 13), "fail", ""),
        (duct("rectangular", 4, 8), "pass", "9 in round"),  # Its diagonal is 8.94.
        (duct("rectangular", 8, 6), "fail", "passes is 13 in wide by 5 in high"),  # Its diagonal is 10.
        (duct("rectangular", 14, 4), "fail", "14 in wide, 1 in over"),
        (duct("oval", 9, 7), "pass", "9 in round"),
        (duct("oval", 13, 5), "pass", ""),
        (duct("oval", 12, 6), "fail", "6 in high, 1 in over"),
        (duct("oval", 12, 6), "fail", "passes is 9 in round"),
        (duct("rectangular", 13, 8, 24), "pass", ""),
        (duct("rectangular", 8, 13, 24), "fail", ""),
        (duct(width=7, skew=30), "pass", "skewed 30 deg"),  # 7 / 0.866 + 0.577 = 8.66.
        (duct(width=8, skew=-30), "fail", "9 13/16 in across"),  # 8 / 0.866 + 0.577 = 9.81.
        (duct("rectangular", 8, 5, skew=45), "pass", ""),  # 8 x 1.414 + 1 = 12.3.
        (duct("rectangular", 9, 5, skew=45), "fail", "13 3/4 in wide"),
        (duct("rectangular", 13, 5, slope=10), "fail", "5 1/4 in high"),  # 5 / 0.985 + 0.176 = 5.25.
        (duct(width=2, slope=90), "fail", "within the plane"),
        (duct(width=2, skew=90, ecospan=False), "unchecked", "within the plane"),
        (duct(width=9, joist_depth=15.98), "pass", ""),
        (duct(width=8, joist_depth=15), "pass", "14 in deep"),
        (duct(width=9, joist_depth=15), "unchecked", "no row for 15 in"),
        (duct(width=9, joist_depth=15, above=-1), "fail", "top chord"),
        (duct(width=9.5, joist_depth=15), "fail", ""),
        (duct(width=3, joist_depth=8), "unchecked", "only from 10 in to 24 in"),
        (duct(width=7, joist_depth=8), "fail", ""),
        (duct(width=14, joist_depth=30), "unchecked", "only from"),
        (duct(width=14, joist_depth=30, below=-1), "fail", "bottom chord"),
        (duct(above=-0.02), "pass", ""),
        (duct(above=-0.75), "fail", "3/4 in into the top chord. Lower it by 3/4 in"),
        (duct(above=None, below=-0.5), "fail", "Raise it by 1/2 in"),
        (duct(above=None), "unchecked", "clearance to the chords is not known"),
        (duct(width=10, above=None, below=None), "fail", "1 in over"),
        (duct(width=12, ecospan=False), "pass", "clears both chords"),
        (duct(width=14, ecospan=False, above=-1.5, below=0.5), "fail", "1 in too tall"),
        (duct(width=12, ecospan=False, above=None, below=None), "unchecked", "another series"),
        (duct(width=18, ecospan=False, above=None, below=None), "fail", "18 in high in a joist 16 in deep"),
    ],
)
def test_statuses(case, status, words):
    found = joist_opening(case)
    assert found.status == status
    assert "{other}" in found.text
    assert words in render(found.text)


@pytest.mark.parametrize(
    ("case", "size"),
    [
        (duct(width=12), (9, 9)),
        (duct(skew=30), (7, 7)),  # (9 - 0.577) x 0.866 = 7.29.
        (duct("rectangular", 20, 10, 22), (12, 8)),
        (duct("rectangular", 20, 10, 20), (9, 9)),  # 81 in2 against 13 x 6 = 78.
        (duct(width=10, joist_depth=10, above=-2, below=-2.5), (5.5, 5.5)),  # The chords are 5.5 in apart.
        (duct(width=12, insulation=5), None),
        (duct(joist_depth=30), None),
        (duct(ecospan=False), None),
    ],
)
def test_largest_service(case, size):
    assert largest_service(case) == size


SIZES = st.floats(0.5, 16)
DUCTS = st.builds(
    duct,
    st.sampled_from(["round", "rectangular", "oval"]),
    SIZES,
    SIZES,
    st.floats(8, 26),
    skew=st.just(0) | st.floats(-60, 60),
    slope=st.just(0) | st.floats(-30, 30),
)


@given(DUCTS, st.floats(0, 3), st.floats(0, 3))
def test_a_larger_duct_never_does_better(case, wider, taller):
    rank = ["pass", "unchecked", "fail"].index
    larger = replace(case, width=case.width + wider, height=case.height + taller)
    assert rank(joist_opening(larger).status) >= rank(joist_opening(case).status)


@given(DUCTS.filter(lambda case: 10 <= case.joist_depth <= 24))
def test_the_largest_service_passes_and_the_next_size_does_not(case):
    case = replace(case, above=8, below=8)
    width, height = largest_service(case)
    assert joist_opening(replace(case, width=width, height=height)).status == "pass"
    assert joist_opening(replace(case, width=width + 0.5, height=height)).status != "pass"
    assert joist_opening(replace(case, width=width, height=height + 0.5)).status != "pass"


@given(DUCTS)
def test_the_footprint_matches_rays_traced_through_the_web(case):
    skew, slope = math.radians(case.skew), math.radians(case.slope)
    run = np.array([math.sin(skew) * math.cos(slope), math.cos(skew) * math.cos(slope), math.sin(slope)])
    side = np.array([math.cos(skew), -math.sin(skew), 0])
    up = np.cross(side, run)
    radius = {"round": max(case.width, case.height), "oval": min(case.width, case.height)}.get(case.shape, 0) / 2
    turn = np.linspace(0, 2 * math.pi, 3600, endpoint=False) + 1e-6
    across = np.sign(np.cos(turn)) * max(case.width / 2 - radius, 0) + radius * np.cos(turn)
    along = np.sign(np.sin(turn)) * max(case.height / 2 - radius, 0) + radius * np.sin(turn)
    outline = np.outer(across, side) + np.outer(along, up)
    hits = np.vstack([outline + np.outer((face - outline[:, 1]) / run[1], run) for face in (-0.5, 0.5)])[:, [0, 2]]
    taken = footprint(Work(case), case)
    assert (taken.width, taken.height) == pytest.approx(tuple(np.ptp(hits, axis=0)), abs=1e-3)
    assert taken.diameter >= 2 * np.linalg.norm(hits, axis=1).max() - 1e-6


@pytest.mark.parametrize("fields", [{"shape": "square"}, {"width": -1}, {"skew": 120}, {"joist_depth": 0}])
def test_senseless_values_are_refused_by_name(fields):
    with pytest.raises(InvalidValueError, match=next(iter(fields))):
        duct(**fields)
