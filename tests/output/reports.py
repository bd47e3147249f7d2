"""Checking a building, and reading its report."""

import tempfile
from pathlib import Path

from lxml import html

import ecospan_bim
from ecospan_bim.output.report import report_html
from ecospan_bim.output.snapshot import Scene
from ifc_samples import write


def results_of(*buildings, encoding=None, settings=None):
    with tempfile.TemporaryDirectory() as folder:
        paths = [write(building, Path(folder, f"model{i}.ifc"), encoding) for i, building in enumerate(buildings)]
        return ecospan_bim.check(paths, settings)


def page_of(results):
    """The report as it reads without JavaScript."""
    return html.fromstring(report_html(results, Scene(results)))


def words(element):
    return " ".join(element.text_content().split())
