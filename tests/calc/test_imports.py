"""What an import of the equations or the calculators gives, and what it leaves unloaded."""

import subprocess
import sys
from pathlib import Path

import pytest

from ecospan_bim import calc
from ecospan_bim.aliases import ALIASES
from ecospan_bim.calc import services
from ecospan_bim.calc.services import openings


def printed_by(program):
    """In a new interpreter, where nothing has been imported yet."""
    root = Path(__file__).parents[2]
    return subprocess.run([sys.executable, "-c", program], cwd=root, capture_output=True, text=True, check=True).stdout


def test_a_calculator_runs_without_numpy_or_geometry():
    program = """
import sys, ecospan_bim
ecospan_bim.calculate("ldm", stud_spacing=24, offset=11, load=8)
print([name for name in ("numpy", "shapely", "ifcopenshell", "ecospan_bim.model") if name in sys.modules])
"""
    assert printed_by(program).strip() == "[]"


def test_each_alias_is_an_attribute_of_calc_before_it_is_imported():
    aliases = {alias: home for alias, home in ALIASES.items() if alias.startswith("calc.")}
    program = f"from ecospan_bim import calc\nfor alias in {list(aliases)}: print(getattr(calc, alias[5:]).__name__)"
    assert printed_by(program).split() == [f"ecospan_bim.{home}" for home in aliases.values()]


def test_an_unknown_attribute_of_calc_is_an_attribute_error():
    with pytest.raises(AttributeError, match="no attribute 'girders_'"):
        _ = calc.girders_


def test_the_services_package_offers_every_function_and_class_of_its_module():
    defined = {name for name, value in vars(openings).items() if getattr(value, "__module__", "") == openings.__name__}
    public = {name for name in defined if not name.startswith("_")}
    assert "largest_service" in public
    assert public <= set(services.__all__)
