"""What the benchmark sets our job against: `python -m tools.benchmark_rivals clash|mesh FILE...`."""

import logging
import os
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path

import ifcopenshell
import ifcopenshell.geom


def clash(files: Sequence[str]) -> None:
    """The first file's beams against its studs, ducts and slabs, or against the ducts of a second file."""
    from ifcclash.ifcclash import Clasher, ClashSettings

    against = "IfcColumn, IfcDuctSegment, IfcSlab" if len(files) == 1 else "IfcFlowSegment"
    with tempfile.TemporaryDirectory() as folder:
        settings = ClashSettings()
        settings.output, settings.logger = str(Path(folder, "clashes.json")), logging.getLogger("ifcclash")
        clasher = Clasher(settings)
        sides = {
            "a": [{"file": files[0], "mode": "i", "selector": "IfcBeam"}],
            "b": [{"file": files[-1], "mode": "i", "selector": against}],
        }
        clasher.clash_sets = [{"name": "beams", "mode": "intersection", "tolerance": 0.002, "check_all": False} | sides]
        clasher.clash()
        clasher.export()


def mesh(files: Sequence[str]) -> None:
    """Every element, with the fastest kernel, on every core."""
    for name in files:
        model, settings = ifcopenshell.open(name), ifcopenshell.geom.settings()
        kernel = "hybrid-cgal-simple-opencascade"
        shapes = ifcopenshell.geom.iterator(settings, model, os.cpu_count() or 1, geometry_library=kernel)
        more = shapes.initialize()
        while more:
            shapes.get()
            more = shapes.next()


if __name__ == "__main__":
    {"clash": clash, "mesh": mesh}[sys.argv[1]](sys.argv[2:])
