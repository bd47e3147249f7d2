"""Checking a building, and reading its report."""

import tempfile
from pathlib import Path

import numpy as np
from lxml import html

import ecospan_bim
from ecospan_bim.output.html.report import report_html
from ecospan_bim.output.snapshots.snapshot import Scene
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


def assert_labels_apart(browser, drawings):
    """As a browser sets them, no two texts of an SVG drawing overlap, and none runs off it."""
    page = browser.new_page(viewport={"width": 1400, "height": 900})
    page.set_content("<br>".join(drawings))
    found = page.evaluate("""() => [...document.querySelectorAll("svg")].map(svg =>
        [svg, ...svg.querySelectorAll("text")].map(e => e.getBoundingClientRect())
            .map(r => [r.left, r.top, r.right, r.bottom]))""")
    assert len(found) == len(drawings)
    for frame, *labels in found:
        low, high = np.array(labels)[:, :2] + 0.5, np.array(labels)[:, 2:] - 0.5
        assert (low >= frame[:2]).all() and (high <= frame[2:]).all()
        assert ((low[:, None] < high) & (high[:, None] > low)).all(axis=2).sum() == len(labels)
