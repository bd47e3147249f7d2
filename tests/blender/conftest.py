"""A test that takes `blender` runs in a process of its own, which must also end cleanly: bpy can hang at exit."""

import os
import subprocess
import sys
from importlib.util import find_spec

import pytest

INSIDE = "ECOSPAN_INSIDE_BLENDER"


@pytest.fixture(scope="session")
def with_bpy():
    if not find_spec("bpy"):
        assert not os.environ.get("ECOSPAN_NEEDS_BPY"), "bpy is not installed"
        pytest.skip('bpy is absent: install ".[test,blender]" under Python 3.11')


@pytest.fixture
def blender(with_bpy, tmp_path):
    if INSIDE not in os.environ:
        yield None
        return
    from blender.driver import Blender

    driver = Blender(tmp_path)
    yield driver
    driver.close()


@pytest.hookimpl(tryfirst=True)
def pytest_pyfunc_call(pyfuncitem):
    if INSIDE in os.environ or "blender" not in pyfuncitem.funcargs:
        return None
    scratch = pyfuncitem.funcargs["tmp_path"]
    environment = os.environ | {INSIDE: "1", "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"}
    environment.pop("PYTHONDONTWRITEBYTECODE", None)  # Or each check that a test starts compiles the package again.
    done = subprocess.run(
        [sys.executable, "-m", "pytest", "-q", "-p", "no:cacheprovider", f"--basetemp={scratch}", pyfuncitem.nodeid],
        cwd=pyfuncitem.config.rootpath,
        env=environment,
        capture_output=True,
        text=True,
        timeout=600,
    )
    if done.returncode or "1 passed" not in done.stdout:
        pytest.fail(f"exit status {done.returncode}\n{done.stdout}\n{done.stderr}", pytrace=False)
    return True
