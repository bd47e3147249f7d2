"""Applied load equals grounded plus stranded load, and stranded load is always named."""

from pathlib import Path

import pytest
from building import check, kips
from loads.transfer import under_a_column
from random_building import random_building

import ecospan_bim

pytestmark = pytest.mark.usefixtures("no_fixes")

SAMPLES = sorted((Path(__file__).parents[2] / "ifc_samples").glob("*.ifc"))
NAME_THE_PLACE = ("seat.no-support", "girder.support", "column.support", "wall.support", "load.stranded")


def assert_balances(data):
    for case in ("dead", "live"):
        totals = data["balance"][case]
        arrived = totals["grounded_kip"] + totals["stranded_kip"]
        assert totals["applied_kip"] == pytest.approx(arrived, rel=0.001, abs=0.002)
        assert totals["applied_kip"] == pytest.approx(
            sum(s[f"{case}_kip"] for s in data["balance"]["sources"]), abs=0.05
        )
    if data["balance"]["dead"]["stranded_kip"]:
        assert any(one["rule"] in NAME_THE_PLACE and one["status"] != "pass" for one in data["checks"])


def test_applied_load_is_the_slabs_area_and_the_members_weight():
    balance = check(under_a_column(2)).data["balance"]
    area = 25 * 24 + 2 * 24 * 24
    steel = 0.05 * (2 * 288 + 4 * 280) / 12 + 0.031 * (4 * 102 + 235.5 + 3 * 355.5) / 12
    assert balance["live"] == {"applied_kip": kips(0.055 * area), "grounded_kip": kips(0.055 * area), "stranded_kip": 0}
    assert balance["dead"]["applied_kip"] == kips(0.057 * area + steel)
    assert {source["kind"] for source in balance["sources"]} == {"floor", "girders", "columns"}


@pytest.mark.parametrize("seed", range(40))
def test_a_random_building(seed):
    assert_balances(check(random_building(seed)).data)


@pytest.mark.parametrize("sample", SAMPLES, ids=lambda path: path.stem)
def test_a_sample(sample):
    data = ecospan_bim.check(sample).to_json()
    assert_balances(data)
    assert data["balance"]["live"]["grounded_kip"] > 0


@pytest.mark.parametrize(
    "pattern", ["cases/*.ifc*", "cases/walls/*.ifc*", "cases/floors/*.ifc*", "real/*clinic_s*.ifc"]
)
def test_the_reference_models(shared, pattern):
    models = sorted(shared.glob(pattern))
    assert models
    for model in models:
        assert_balances(ecospan_bim.check(model).to_json())
