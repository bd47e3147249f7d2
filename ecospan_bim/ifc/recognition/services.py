"""Recognising ducts, pipes and the insulation around them."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from ...model import words
from ...model.index import boxes_of, overlapping
from ...model.members import Joist, Member, Service, Unreadable
from ...model.shapes.solid import Body, Floats
from ...settings import Sourced
from ..draft import Draft
from ..geometry.bodies import GeometryError
from .candidates import Candidate
from .equipment import equipment_kind

_NEAR_IN_PLAN, _NEAR_IN_HEIGHT = 96.0, 24.0
"""Inches from a joist within which a service may matter: with its insulation, or to the wall beside it."""
_AT_JOIST = 12.0
"""Inches. A service that is only an axis is reported as unreadable if it comes this near to a joist."""
_UNDER_A_LINE = 72.0
"""Inches. The depth that is allowed for under a joist that is drawn as a line."""
_MAX_INSULATION = 12.0
"""Inches. A greater stated thickness is ignored."""


class _Located(NamedTuple):
    """A service whose place is known without meshing it. `body` is points around its solid, or else its axis."""

    candidate: Candidate
    kind: str
    body: Body
    has_solid: bool


def service_kind(candidate: Candidate) -> str | None:
    """Trays count as ducts, conduits as pipes, and equipment as a piece of the run that it serves."""
    if candidate.group == "covering":
        return "insulation" if _wraps_a_service(candidate) else None
    if candidate.group == "service":
        classes = [candidate.source.metadata.classes(candidate.entity)]
        by_class = words.says(words.DUCT, classes) or words.says(words.PIPE, classes)
        return "pipe" if words.says(words.PIPE, classes if by_class else candidate.names) else "duct"
    if candidate.group == "proxy" and not candidate.rolled:
        return _kind_of_proxy(candidate.names) or equipment_kind(candidate)
    return equipment_kind(candidate) if _is_plant(candidate) else None


def _is_plant(candidate: Candidate) -> bool:
    return candidate.group not in ("service", "proxy") and candidate.entity.is_a("IfcDistributionFlowElement")


def _wraps_a_service(covering: Candidate) -> bool:
    names = covering.names
    if words.says(words.LINING, names):
        return False
    covered = covering.source.metadata.covered(covering.entity)
    if covered is not None and (covered.is_a("IfcFlowSegment") or covered.is_a("IfcFlowFitting")):
        return True
    typed = getattr(covering.entity, "PredefinedType", None) in ("INSULATION", "WRAPPING", "SLEEVING")
    names_a_service = words.says(words.DUCT, names) or words.says(words.PIPE, names)
    return names_a_service and (typed or words.says(words.INSULATION, names))


def _kind_of_proxy(names: Sequence[str]) -> str | None:
    duct = words.says(words.DUCT, names)
    if words.says(words.NOT_A_SERVICE, names) or not (duct or words.says(words.PIPE, names)):
        return None
    if words.says(words.WRAP, names):
        return "insulation"
    return "duct" if duct else "pipe"


def screen_services(building: Draft, candidates: Sequence[Candidate]) -> None:
    """Drops the services that are costly to mesh and lie far from every joist. Reports bare axes that lie near one."""
    found = list(_located(candidates))
    joists = list(building.of(Joist))
    if not found or not joists:
        return
    boxes = np.array([each.body.box for each in found])
    near = _near_joists(joists, boxes, _NEAR_IN_PLAN, _NEAR_IN_HEIGHT)
    at_joist = _near_joists(joists, boxes, _AT_JOIST, _AT_JOIST)
    for i, (candidate, kind, body, has_solid) in enumerate(found):
        candidate.taken = not has_solid or i not in near
        if not has_solid and i in at_joist:
            reason = "it lies at a joist, but has no solid to take its size from"
            building.unreadable.append(Unreadable(candidate.element, kind, reason, body.centre))


def _located(candidates: Sequence[Candidate]) -> Iterator[_Located]:
    for candidate in candidates:
        if candidate.taken or not (candidate.group in ("service", "covering", "proxy") or _is_plant(candidate)):
            continue
        kind, bodies = candidate.role or service_kind(candidate), candidate.source.bodies
        if kind not in ("duct", "pipe", "insulation") or candidate.entity.id() in candidate.source.damaged:
            continue
        if candidate.absorbed:
            continue  # It is meshed already.
        with suppress(GeometryError):
            has_solid = bool(bodies.items(candidate.entity))
            body = bodies.unmeshed(candidate.entity) if has_solid else bodies.outline(candidate.entity)
            if body:
                yield _Located(candidate, kind, body, has_solid)


def _near_joists(joists: Sequence[Joist], boxes: Floats, in_plan: float, in_height: float) -> set[int]:
    """The indices of the boxes that come this near to any joist."""
    around = boxes_of(joists, in_plan, in_height, in_height)
    around[:, 2] -= [_UNDER_A_LINE if joist.form.detail == "line" else 0 for joist in joists]
    return set(overlapping(around, boxes)[1].tolist())


def service(candidate: Candidate, kind: str) -> list[Member]:
    body = candidate.body
    if body is None and not candidate.parts and candidate.group != "proxy" and not _is_plant(candidate):
        raise GeometryError("it has no solid")
    if body is None or not len(body.shape.faces):
        return []
    inches = candidate.hint("insulationthickness") or 0
    insulation = Sourced(round(inches, 2), "the model's InsulationThickness") if 0 < inches <= _MAX_INSULATION else None
    return [Service(candidate.element, body, kind, insulation=insulation)]
