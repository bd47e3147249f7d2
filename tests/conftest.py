from pathlib import Path

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=50, database=None)
settings.load_profile("seeded")

SHARED = Path(__file__).resolve().parents[2] / "shared"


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
