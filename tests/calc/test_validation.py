import pkgutil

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
