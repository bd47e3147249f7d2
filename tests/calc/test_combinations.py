"""The load combinations, against Design Manual 8, step 2."""

import pytest

from ecospan_bim.calc.combinations import CONSTRUCTION, IN_SERVICE
from ecospan_bim.calc.workings import Work
from ecospan_bim.checks.catalogue import RULES


def test_the_standard_floor_by_hand():
    assert CONSTRUCTION.factored(42, 25) == pytest.approx(85.4)
    assert IN_SERVICE.factored(42 + 15, 55) == pytest.approx(156.4)


def test_a_sheet_shows_and_evaluates_the_same_sum():
    work = Work()
    for symbol, psf in (("nc", 42), ("cd", 15), ("ll", 55)):
        work.given(symbol, psf, "psf", "")
    formula = IN_SERVICE.formula("nc", "cd", live="ll")
    assert formula == "1.2 * (nc + cd) + 1.6 * ll"
    assert work.step("wu", formula, "psf", "") == pytest.approx(156.4)
    assert CONSTRUCTION.formula("nc", live="cl") == "1.2 * nc + 1.4 * cl"


def test_the_rules_describe_the_combinations_that_they_use():
    assert str(CONSTRUCTION) in RULES["joist.construction-flexure"].description
    assert str(IN_SERVICE) in RULES["joist.composite-flexure"].description
