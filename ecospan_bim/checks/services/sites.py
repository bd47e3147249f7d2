"""The case of each duct or pipe that crosses a joist, or meets a girder, a column or bridging."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Any

from ...calc.case import Case, quantities
from ...calc.services.openings import CrossingCase, Footprint, best_fit, footprint, rows_around
from ...calc.services.panels import Placed, sharing
from ...calc.workings import Work
from ...framing.lines import SOLID_MATERIALS
from ...framing.obstacles import is_bridging
from ...framing.services.crossings import Crossing
from ...framing.services.obstructions import Obstruction
from ...loads.solver import Loads
from ...model.members import MemberId
from ...model.shapes.service_section import ServiceSection
from ..site import Cases, Site, round_measure
from .obstruction_rules import BridgingObstructionCase, GirderObstructionCase, StudObstructionCase

_MEASURED = dict.fromkeys((*quantities(CrossingCase), "shape"), "measured")
_SAME = 0.02
"""Inches. A measured space that is no more than this over the calculated one adds nothing to it."""
_LEAST_SIZE = 0.01
"""Inches. A sliver of a duct still has a size."""
_FURTHEST_DROP = 48.0
"""Inches. A piece that would have to be lowered further is a riser, or needs a new route."""


def crossing_sites(loads: Loads, key: MemberId, cases: Cases) -> Iterator[Site]:
    crossings = loads.framing.crossings[key]
    alone = [_case(crossing, cases) for crossing in crossings]
    for crossing, case in zip(crossings, _with_neighbours(crossings, alone), strict=True):
        origins = {"joist_depth": crossing.depth.source, "insulation": crossing.insulation.source}
        origins |= dict(zip(("above", "below"), crossing.chords, strict=True))
        if crossing.insulation.value and crossing.insulation.source != "measured":
            origins |= dict.fromkeys(("width", "height"), f"measured, with insulation from {origins['insulation']}")
        members, label = (crossing.joist, crossing.service), (key, crossing.service.id)
        yield Site(case, members, crossing.point, cases.origins(_MEASURED | origins), place=crossing, label=label)


def _with_neighbours(crossings: Sequence[Crossing], alone: list[CrossingCase]) -> list[CrossingCase]:
    """Adds the room that each service takes with the others in its panel. One too large by itself is left out."""
    web, _ = rows_around(alone[0].joist_depth)
    if len(alone) < 2 or web is None or not alone[0].ecospan:
        return alone
    placed = {}
    for i, (crossing, case) in enumerate(zip(crossings, alone, strict=True)):
        if case.meets == "web" and not case.runs_along and best_fit(taken := _calculated_space(case), web).fits:
            placed[i] = Placed(crossing.x, round(crossing.drop - taken.height / 2, 2), taken)
    found = alone.copy()
    for i, one in placed.items():
        if shared := sharing(one, [other for j, other in placed.items() if j != i], web):
            room: dict[str, Any] = {f"shared_{name}": round(size, 2) for name, size in shared.taken._asdict().items()}
            found[i] = replace(alone[i], others=shared.others, bundled=shared.bundled, **room)
    return found


def obstruction_sites(loads: Loads, key: MemberId, cases: Cases) -> Iterator[Site]:
    for met in loads.framing.obstructions[key]:
        case, members = _obstruction_case(met, cases), (met.member, met.service)
        yield Site(case, members, met.point, cases.origins(_MEASURED), place=met, label=(key, met.service.id))


def _obstruction_case(met: Obstruction, cases: Cases) -> Case:
    member = met.member
    if member.kind == "stud":
        return cases.make(StudObstructionCase)
    if is_bridging(member):
        return cases.make(BridgingObstructionCase, only_insulation=met.contact == "insulation")
    drop = met.drop if member.kind == "girder" and met.drop <= _FURTHEST_DROP else None
    concrete = member.material in SOLID_MATERIALS
    return cases.make(GirderObstructionCase, member=member.kind, contact=met.contact, concrete=concrete, drop=drop)


@lru_cache(maxsize=1024)
def _calculated_space(plain: CrossingCase) -> Footprint:
    return footprint(Work(plain), plain)


def _extra_space(measured: Footprint, plain: CrossingCase) -> Footprint | None:
    """The space that a straight piece takes, where that is more than its section and its angles give."""
    if plain.runs_along:
        return None
    pairs = list(zip(measured, _calculated_space(plain), strict=True))
    return Footprint(*map(max, pairs)) if any(seen > known + _SAME for seen, known in pairs) else None


def _case(crossing: Crossing, cases: Cases) -> CrossingCase:
    space = crossing.space
    section = crossing.section or ServiceSection("rectangular", *(space or (0, 0))[:2])
    fields: dict[str, Any] = {
        "joist_depth": crossing.depth.value,
        "shape": section.shape,
        "width": max(round(section.width, 2), _LEAST_SIZE),
        "height": max(round(section.height, 2), _LEAST_SIZE),
        "skew": round_measure(crossing.skew, 1),
        "slope": round_measure(crossing.slope, 1),
    }
    if space and crossing.section and not crossing.bent:
        space = _extra_space(space, cases.make(CrossingCase, **fields))
    if space and crossing.meets != "edge":
        fields |= {f"space_{name}": max(round(size, 2), _LEAST_SIZE) for name, size in space._asdict().items()}
    return cases.make(
        CrossingCase,
        **fields,
        ecospan=crossing.ecospan,
        depth_known=crossing.depth.source != "not known",
        irregular=crossing.section is None,
        meets=crossing.meets,
        insulation=round_measure(crossing.insulation.value),
        above=round_measure(crossing.above),
        below=round_measure(crossing.below),
        drop=round_measure(crossing.drop),
        aside=round_measure(crossing.aside),
    )
