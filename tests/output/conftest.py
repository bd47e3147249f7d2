import os
import shutil

import pytest
from playwright import sync_api


@pytest.fixture(scope="module")
def browser():
    """Headless Chromium: the one on the PATH, or else Playwright's own."""
    with sync_api.sync_playwright() as driver:
        try:
            launched = driver.chromium.launch(executable_path=shutil.which("chromium"))
        except sync_api.Error:
            if os.environ.get("CI"):
                raise
            pytest.skip("Chromium is not installed")
        yield launched
        launched.close()
