import re
from functools import cache
from pathlib import Path

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=50, database=None)
settings.load_profile("seeded")

SHARED = Path(__file__).resolve().parents[2] / "shared"

LIBRARY_FOLDERS = ("blender", "reading")
USES_IFC = re.compile(r"^\s*(import|from) (ifcopenshell|ecospan_bim\.ifc)\b", re.MULTILINE)


@cache
def depends_on_libraries(path):
    """Whether a file tests the add-on, or the reading or writing of IFC. Tests of the sample builder do not count."""
    if path.parent.name == "samples":
        return False
    return path.parent.name in LIBRARY_FOLDERS or bool(USES_IFC.search(path.read_text(encoding="utf-8")))


def pytest_itemcollected(item):
    """Marks tests for CI's second pass by their folder and their imports, so that a new one is not forgotten."""
    if depends_on_libraries(item.path):
        item.add_marker("libraries")


@pytest.fixture(scope="session")
def shared():
    """Reference models and schemas that may not be redistributed."""
    if not SHARED.is_dir():
        pytest.skip("the reference folder ../shared is absent")
    return SHARED


@pytest.fixture
def no_fixes(monkeypatch):
    """Proving fixes takes most of the time on a building that is full of faults."""
    monkeypatch.setattr("ecospan_bim.api.add_fixes", lambda *_: None)


@pytest.fixture
def rule_by_rule(monkeypatch):
    """Each rule's checks stay an issue of their own, so that its own changes are the ones that are offered."""
    monkeypatch.setattr("ecospan_bim.issues.grouping.trace", lambda symptoms, loads: symptoms)
