"""Every row of the industry's tables that is at hand. tools/validation quotes a few, which run without them."""

import csv

import pytest

from ecospan_bim.calc.walls.aisi import distortional, strength
from ecospan_bim.calc.walls.aisi.section import out_of_scope
from tools.validation import cold_formed as ours


@pytest.fixture
def table(shared):
    def read(name):
        with (shared / "published" / "members" / f"{name}.csv").open(encoding="utf-8") as file:
            lines = list(csv.DictReader(file))
        return [line for line in lines if not out_of_scope(ours.channel(line).section, bending=True)]

    return read


def errors(lines, column, figure):
    return [figure(line) / float(line[column]) - 1 for line in lines]


def test_stud_loads_are_within_2_per_cent_but_for_a_few_tall_studs(table):
    lines = table("stud_axial")
    found = errors(lines, "allowable_kip", ours.allowable_axial_load)
    assert len(found) == 252
    assert min(found) > -0.03 and max(found) < 0.002
    apart = [line for line, error in zip(lines, found, strict=True) if error < -0.02]
    assert len(apart) <= 4 and all(int(line["height_ft"]) >= 14 and line["spacing_in"] == "24" for line in apart)


def test_those_few_differ_because_the_older_tables_ignore_holes_in_distortional_buckling(table, monkeypatch):
    monkeypatch.setattr(distortional, "HOLE_LENGTH", 0.0)
    for name in ("bending", "compression"):
        monkeypatch.setattr(f"ecospan_bim.calc.walls.aisi.stud.{name}", getattr(strength, name).__wrapped__)
    assert max(map(abs, errors(table("stud_axial"), "allowable_kip", ours.allowable_axial_load))) < 0.015


@pytest.mark.parametrize("column", ["Ix", "Cw", "xo", "Va_lb", "Va_punched_lb"])
def test_gross_properties_and_shear(table, column):
    assert max(map(abs, errors(table("stud_sections"), column, ours.SECTION_FIGURES[column][1]))) < 0.003


def test_no_effective_modulus_is_over_the_tables(table):
    """Those of 3 5/8 in studs are up to 3% under, as their deep holes make the web an unstiffened strip."""
    found = errors(table("stud_sections"), "Se", ours.SECTION_FIGURES["Se"][1])
    assert min(found) > -0.045 and max(found) < 0.002


def test_distortional_moments_of_sections_that_do_not_yield_first(table):
    thin = [line for line in table("stud_sections") if ours.channel(line).section.mils <= 54]
    column = "Ma_distortional_kip_in"
    found = sorted(map(abs, errors(thin, column, ours.SECTION_FIGURES[column][1])))
    assert found[-3] < 0.02 and found[-1] < 0.046


def test_headers_agree_except_where_the_tables_take_strength_beyond_first_yield(table):
    reserve = ("600S162-43", "600S162-68", "-97", "-118")
    lines = table("header_uniform_load")
    for line, error in zip(lines, errors(lines, "allowable_plf", ours.allowable_header_load), strict=True):
        assert (-0.19 if line["section"].endswith(reserve) else -0.02) < error < 0.003, line


def test_web_crippling(table):
    assert max(map(abs, errors(table("web_crippling"), "allowable_lb", ours.allowable_crippling))) < 0.003
