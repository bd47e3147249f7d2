"""The case of each duct or pipe that crosses a joist."""

from collections.abc import Callable, Iterator
from typing import Any

from ...calc.case import quantities
from ...calc.services.openings import CrossingCase, Footprint, footprint
from ...calc.workings import Work
from ...framing.measure import Framing
from ...framing.services.crossings import Crossing, crossings
from ...model.members import Member
from ...model.shapes.service_form import Section
from ...results import MemberResult
from ..site import Cases, Site, near

_MEASURED = dict.fromkeys((*quantities(CrossingCase), "shape"), "measured")
_SAME = 0.02
"""A measured space that is no more than this over the calculated one adds nothing to it."""


def service_subjects(frame: Framing, cases: Cases, report: Callable[[Member], MemberResult]) -> Iterator[Site]:
    footprints: dict[CrossingCase, Footprint] = {}
    for crossing in crossings(frame):
        target, service = crossing.target, crossing.place.service
        case = _case(crossing, cases, footprints)
        origins = {"joist_depth": target.depth.source, "insulation": crossing.insulation.source}
        origins |= dict(zip(("above", "below"), target.chords, strict=True))
        if crossing.insulation.value and crossing.insulation.source != "measured":
            origins |= dict.fromkeys(("width", "height"), f"measured, with insulation from {origins['insulation']}")
        measures = report(service).measures
        if not measures:
            measures |= _measures(crossing.section and crossing.section.grown(-crossing.insulation.value))
        if case.insulation > measures.get("insulation_in", 0):
            measures["insulation_in"] = case.insulation
        yield Site(
            case, (target.joist, service), crossing.point, cases.origins(_MEASURED | origins), "", crossing.place
        )


def _measures(section: Section | None) -> dict[str, Any]:
    """The size leaves out the insulation."""
    if section is None:
        return {"shape": "irregular"}
    width, height = near(section.width), near(section.height)
    shape = "square" if section.shape == "rectangular" and abs(section.width - section.height) < 0.03 else section.shape
    return {"shape": shape, "width_in": width, "height_in": height}


def _case(crossing: Crossing, cases: Cases, footprints: dict[CrossingCase, Footprint]) -> CrossingCase:
    target, space = crossing.target, crossing.space
    section = crossing.section or Section("rectangular", *(space or (0, 0))[:2])
    fields: dict[str, Any] = {
        "joist_depth": target.depth.value,
        "shape": section.shape,
        "width": max(round(section.width, 2), 0.01),
        "height": max(round(section.height, 2), 0.01),
        "skew": near(crossing.skew, 1),
        "slope": near(crossing.slope, 1),
    }
    if space and crossing.section and not crossing.bent:
        plain = cases.make(CrossingCase, **fields)
        if plain not in footprints:
            footprints[plain] = space if plain.runs_along else footprint(Work(plain), plain)
        pairs = list(zip(space, footprints[plain], strict=True))
        space = Footprint(*map(max, pairs)) if any(seen > known + _SAME for seen, known in pairs) else None
    if space and crossing.meets != "edge":
        fields |= {f"space_{name}": max(round(size, 2), 0.01) for name, size in space._asdict().items()}
    return cases.make(
        CrossingCase,
        **fields,
        ecospan=target.ecospan,
        depth_known=target.depth.source != "not known",
        irregular=crossing.section is None,
        meets=crossing.meets,
        insulation=near(crossing.insulation.value),
        above=near(crossing.above),
        below=near(crossing.below),
        drop=near(crossing.drop),
        aside=near(crossing.aside),
    )
