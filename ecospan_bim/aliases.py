"""Other paths by which some modules can be imported, so that programs written against them keep working."""

import sys
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType

ALIASES = {
    "calc.angles": "calc.sections.angles",
    "calc.cold_formed": "calc.sections.cold_formed",
    "calc.deck_spans": "calc.slabs.deck_spans",
    "calc.decks": "calc.slabs.decks",
    "calc.designation": "calc.joists.designation",
    "calc.flush": "calc.seats.flush",
    "calc.joist": "calc.joists.loads",
    "calc.joist_chords": "calc.joists.chords",
    "calc.joist_design": "calc.joists.design",
    "calc.ldm": "calc.walls.ldm",
    "calc.ldm_bay": "calc.walls.ldm.bay",
    "calc.ldm_beam": "calc.walls.ldm.beam",
    "calc.ldm_bearing": "calc.walls.ldm.bearing",
    "calc.ldm_cases": "calc.walls.ldm.cases",
    "calc.ldm_loads": "calc.walls.ldm.loads",
    "calc.ldm_stiffness": "calc.walls.ldm.stiffness",
    "calc.ldm_struts": "calc.walls.ldm.struts",
    "calc.mesh": "calc.slabs.mesh",
    "calc.ratings": "calc.slabs.ratings",
    "calc.seat": "calc.seats.standard",
    "calc.slab": "calc.slabs.section",
    "calc.slab_edges": "calc.slabs.edges",
    "calc.steel": "calc.sections.steel",
    "calc.track": "calc.walls.track",
    "calc.vibration": "calc.joists.vibration",
    "calculators": "checks.calculators",
    "results_order": "results.takeoff",
    "results_walls": "results.walls",
    "rules": "checks.catalogue",
}
"""Each alias and the module that it stands for, both within this package."""


class AliasFinder(MetaPathFinder, Loader):
    """Answers an import of an alias with the very module that it stands for. Nothing is loaded before that."""

    def __init__(self, package: str) -> None:
        self._homes = {f"{package}.{alias}": f"{package}.{home}" for alias, home in ALIASES.items()}

    def find_spec(self, fullname: str, path: object = None, target: object = None) -> ModuleSpec | None:
        return ModuleSpec(fullname, self) if fullname in self._homes else None

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = import_module(self._homes[module.__name__])
