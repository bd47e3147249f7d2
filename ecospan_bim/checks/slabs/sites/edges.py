"""The cases of a slab's edges: its balconies, its pour stops and its closures."""

from collections.abc import Iterator

import numpy as np

from ....calc.slabs.edges import ClosureCase, PourStopCase, closure_gauge, closure_load, pour_stop_gauge
from ....calc.slabs.section import BalconyCase
from ....calc.workings import Work
from ....framing.slabs.accessories import ClosureRun, EdgeRun, furthest_piece
from ....framing.slabs.deck import DeckLayout
from ....framing.slabs.edges import EdgeKind
from ....framing.slabs.plan import groups, point_of
from ...site import Cases, Site
from .inputs import MEASURED, UNSURE, assumption_of, worst_of_each


def balcony_sites(layout: DeckLayout, cases: Cases) -> Iterator[Site]:
    edges = layout.edges
    rows = np.flatnonzero(edges.is_balcony)
    for part in groups(edges.floor[rows], edges.kind[rows], edges.support[rows]):
        i, members = furthest_piece(layout.floors, edges, rows[part])
        framed = bool(edges.kind[i] == EdgeKind.FRAMED)
        case = cases.make(BalconyCase, projection=float(edges.overhang[i]), framed=framed)
        yield Site(case, members, point_of(edges.point[i]), MEASURED, label=tuple(member.id for member in members))


def needed_pour_stop(run: EdgeRun) -> int | None:
    """The gauge, or None beyond the table."""
    return pour_stop_gauge(Work(), run.depth, run.overhang) if run.carried else None


def pour_stop_sites(layout: DeckLayout, cases: Cases) -> list[Site]:
    """For each slab, one for each gauge."""
    found = []
    for run in (run for run in layout.edge_runs if run.kind != EdgeKind.BARE):
        slab, given = run.members[0], run.inputs.find("slab.pour_stop_gauge")
        case = cases.make(PourStopCase, depth=run.depth, overhang=run.overhang, gauge=given.value and int(given.value))
        origins = cases.origins(MEASURED | {"depth": "measured", "gauge": given.source})
        assumption = assumption_of(run.inputs, slab) if run.carried else UNSURE
        site = Site(case, run.members, run.point, origins, assumption=assumption)
        found.append(((slab, needed_pour_stop(run), assumption), (run.depth, run.overhang), site))
    return worst_of_each(found)


def closure_case(run: ClosureRun) -> ClosureCase:
    given = run.region.inputs["slab.closure_gauge"]
    return ClosureCase(slab=run.region.slab, depth=run.depth, deck_span=run.deck_span, gauge=given and int(given))


def needed_closure(case: ClosureCase) -> int | None:
    """The gauge, or None beyond the table."""
    work = Work(case)
    return closure_gauge(work, case.depth, closure_load(work, case))


def closure_sites(layout: DeckLayout, cases: Cases) -> list[Site]:
    """For each slab, one for each gauge."""
    found = []
    for run in layout.closure_runs:
        region, case = run.region, closure_case(run)
        origins = region.inputs.origins | {
            "slab.deck": region.deck_source,
            "depth": "measured",
            "deck_span": "measured",
        }
        origins["gauge"] = region.inputs.find("slab.closure_gauge").source
        assumption = assumption_of(region.inputs, region.about)
        site = Site(case, run.members, run.point, cases.origins(origins), assumption=assumption)
        found.append(((region.key, needed_closure(case), case.gauge, assumption), (run.depth, run.deck_span), site))
    return worst_of_each(found)
