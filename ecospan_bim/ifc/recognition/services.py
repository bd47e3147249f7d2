"""Recognising ducts, pipes and the insulation around them."""

from collections.abc import Sequence
from contextlib import suppress

import numpy as np

from ...model import words
from ...model.index import boxes_of, overlapping
from ...model.members import Joist, Member, Service, Unreadable
from ...settings import Sourced
from ..draft import Draft
from ..geometry.bodies import GeometryError
from ..units import INCH
from .candidates import Candidate

_BESIDE, _BELOW, _ABOVE = 96.0, 24.0, 24.0
"""How near to a joist a service may matter: to the joist, with any insulation, or to the wall beside it."""
_UNDER_A_LINE = 72.0


def service_kind(candidate: Candidate) -> str | None:
    """Trays count as ducts, and conduits as pipes."""
    if candidate.group == "covering":
        insulation = getattr(candidate.entity, "PredefinedType", None) in ("INSULATION", "WRAPPING", "SLEEVING")
        named = words.says(words.DUCT, candidate.names) or words.says(words.PIPE, candidate.names)
        covered = candidate.source.metadata.covered(candidate.entity)
        on_service = covered is not None and (covered.is_a("IfcFlowSegment") or covered.is_a("IfcFlowFitting"))
        lining = words.says(words.LINING, candidate.names)
        wraps = on_service or (named and (insulation or words.says(words.INSULATION, candidate.names)))
        return "insulation" if wraps and not lining else None
    if candidate.group == "service":
        said = [candidate.source.metadata.classes(candidate.entity)]
        by_class = words.says(words.DUCT, said) or words.says(words.PIPE, said)
        return "pipe" if words.says(words.PIPE, said if by_class else candidate.names) else "duct"
    if candidate.group != "proxy" or candidate.rolled or words.says(words.NOT_A_SERVICE, candidate.names):
        return None
    kind = "duct" if words.says(words.DUCT, candidate.names) else "pipe" * words.says(words.PIPE, candidate.names)
    return "insulation" if kind and words.says(words.WRAP, candidate.names) else kind or None


def screen_services(building: Draft, candidates: Sequence[Candidate]) -> None:
    """Drops the services that are costly to mesh and lie far from every joist. Reports bare axes that lie near one."""
    found = []
    for candidate in candidates:
        if candidate.taken or candidate.group not in ("service", "covering", "proxy"):
            continue
        kind, bodies = candidate.role or service_kind(candidate), candidate.source.bodies
        if kind not in ("duct", "pipe", "insulation") or candidate.entity.id() in candidate.source.damaged:
            continue
        with suppress(GeometryError):
            solid = bool(bodies.items(candidate.entity))
            if body := bodies.unmeshed(candidate.entity) if solid else bodies.outline(candidate.entity):
                found.append((candidate, kind, body, solid))
    joists = list(building.of(Joist))
    if not found or not joists:
        return
    boxes, joined = np.array([body.box for _, _, body, _ in found]), boxes_of(joists)
    joined[:, 2] -= [_UNDER_A_LINE * (joist.form.detail == "line") for joist in joists]
    near = set(overlapping(joined + (-_BESIDE, -_BESIDE, -_BELOW, _BESIDE, _BESIDE, _ABOVE), boxes)[1].tolist())
    close = set(overlapping(joined + np.repeat((-_BELOW / 2, _BELOW / 2), 3), boxes)[1].tolist())
    for i, (candidate, kind, body, solid) in enumerate(found):
        candidate.taken = not solid or i not in near
        if not solid and i in close:
            reason = "it lies at a joist, but has no solid to take its size from"
            building.unreadable.append(Unreadable(candidate.element, kind, reason, body.centre))


def service(candidate: Candidate, kind: str) -> list[Member]:
    body = candidate.body
    if body is None and not candidate.parts and candidate.group != "proxy":
        raise GeometryError("it has no solid")
    if body is None or not len(body.shape.faces):
        return []
    stated = candidate.source.metadata.properties(candidate.entity).get("insulationthickness", 0)
    inches = stated * candidate.source.units["LENGTHUNIT"] / INCH if type(stated) in (float, int) else 0
    insulation = Sourced(round(inches, 2), "the model's InsulationThickness") if 0 < inches <= 12 else None
    return [Service(candidate.element, body, kind, insulation=insulation)]
