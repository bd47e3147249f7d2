import csv
import pkgutil
import runpy

import pytest

from ecospan_bim.checks.catalogue import RULES
from tools.validation.page import SOURCES, groups, sections

TABLES = {f"{source}: {name}": rows for source in SOURCES for name, rows in groups(source).items()}


@pytest.mark.parametrize("rows", TABLES.values(), ids=TABLES)
def test_published_figures(rows):
    assert [row for row in rows if not row.agrees] == []


def test_every_deliberate_difference_is_explained_and_has_a_hand_value():
    rows = [row for table in TABLES.values() for row in table]
    assert len(rows) > 2000
    assert [row for row in rows if bool(row.note) != (row.expected is not None)] == []


@pytest.mark.parametrize("source", SOURCES)
def test_the_coverage_table_names_what_exists(source):
    for section, names, why in sections(source):
        assert names or why, section
        for name in set(names.split()) - RULES.keys():
            assert pkgutil.resolve_name(f"ecospan_bim.{name}") is not None


def test_no_table_mixes_calculated_figures_with_copies_or_estimates():
    assert [name for name, rows in TABLES.items() if len({row.kind for row in rows}) > 1] == []


def test_a_transcription_is_exact():
    copies = [row for table in TABLES.values() for row in table if row.kind == "transcribed"]
    assert copies
    assert [row for row in copies if row.tolerance or row.note] == []


def test_every_comparison_can_be_listed(capsys):
    runpy.run_module("tools.validation", run_name="__main__")
    listed = list(csv.DictReader(capsys.readouterr().out.splitlines()))
    assert len(listed) == sum(map(len, TABLES.values()))
    camber = next(row for row in listed if row["item"] == "camber")
    assert (camber["manual"], camber["published"], camber["kind"]) == ("Design Manual", "1.09", "calculated")
