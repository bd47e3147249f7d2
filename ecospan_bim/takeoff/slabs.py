"""The deck, concrete and accessories of each floor."""

from collections.abc import Iterator
from typing import NamedTuple

from ..calc.slabs.decks import SlabBuild
from ..checks.slabs.sites.edges import closure_case, needed_closure, needed_pour_stop
from ..framing.record import Framing
from ..framing.slabs.accessories import end_closure_runs
from ..framing.slabs.deck import DeckLayout


class SlabPanel(NamedTuple):
    """Deck and concrete of one build. `area` is in square inches, less openings."""

    floor: str
    slab: SlabBuild
    area: float


class AccessoryRun(NamedTuple):
    """A length of one accessory, named as in `calc.quantities.ACCESSORY_SPACING`. `gauge` is None beyond the tables."""

    floor: str
    accessory: str
    gauge: int | None
    depth: float
    length: float


def _layouts(framing: Framing) -> Iterator[DeckLayout]:
    return (deck.layout for deck in framing.decks.values() if deck.layout)


def slab_panels(framing: Framing) -> Iterator[SlabPanel]:
    for layout in _layouts(framing):
        for floor, builds in layout.builds.items():
            name, area = framing.floor_of(floor.slab), floor.outline.net_area
            yield from (SlabPanel(name, build, area * share) for build, share in builds.items())


def _gauge(needed: int | None, given: float | None) -> int | None:
    """The one that is given, unless it is too light."""
    return int(given) if given and (needed is None or given < needed) else needed


def accessory_runs(framing: Framing) -> Iterator[AccessoryRun]:
    """The Design Manual tabulates no gauge for end closures."""
    for layout in _layouts(framing):
        for edge in layout.edge_runs:
            gauge = _gauge(needed_pour_stop(edge), edge.inputs["slab.pour_stop_gauge"])
            yield AccessoryRun(framing.floor_of(edge.members[0]), "pour stop", gauge, edge.depth, round(edge.length, 1))
        for run in layout.closure_runs:
            case = closure_case(run)
            gauge = _gauge(needed_closure(case), case.gauge)
            yield AccessoryRun(framing.floor_of(run.members[0]), "z-closure", gauge, run.depth, run.length)
        for slab, depth, length in end_closure_runs(layout.floors):
            yield AccessoryRun(framing.floor_of(slab), "end closure", None, depth, round(length, 1))
