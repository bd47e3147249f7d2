"""Other people's models, and made-up buildings with known answers. They are not part of the repository."""

import json
import runpy

import pytest

import ecospan_bim
from ecospan_bim.cli import main


@pytest.mark.parametrize("name", ["cases/steel-bay", "cases/block-walls", "cases/stud-walls", "real/clinic_structural"])
def test_known_answers(shared, name):
    compare = runpy.run_path(str(shared / "cases" / "score.py"))["compare"]
    expected = json.loads((shared / f"{name}.expected.json").read_text())
    outcomes = list(compare(ecospan_bim.check(shared / f"{name}.ifc").to_json(), expected))
    assert len(outcomes) > 50
    assert [outcome for outcome in outcomes if outcome] == []


def test_the_canopy_has_every_seat_sunk_into_its_beams(shared):
    """The figures are read from sections through the mesh: the joists' tops, not their seats, follow the beams."""
    members = ecospan_bim.check(shared / "real" / "rac_canopy_joists.ifc").members
    ends = {m.name[-6:]: sorted((e["bearing_in"], e["fit_in"]) for e in m.measures["ends"]) for m in members[:23]}
    assert all(fit < -2 for pair in ends.values() for _, fit in pair)
    assert ends["201341"][0] == pytest.approx((0.4, -2.1), abs=0.1)
    assert ends["201328"][0] == pytest.approx((2.3, -2.5), abs=0.1)
    assert ends["201318"][1] == pytest.approx((3.7, -4.8), abs=0.1)


@pytest.mark.parametrize(
    "stem",
    ["archicad", "clinic_ducts", "nist", "revit2016", "revit2019", "revit2021", "revit2026", "spec", "tekla2019"],
)
def test_models_without_joists_exit_3(shared, tmp_path, stem):
    (model,) = (shared / "real").glob(f"{stem}*")
    assert main(["check", str(model), "-o", str(tmp_path)]) == 3
