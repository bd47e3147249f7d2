"""Recognising ducts, pipes and the insulation around them."""

from ..model import words
from ..model.members import Member, Service
from ..settings import Sourced
from .candidates import Candidate
from .measures import INCH


def service_kind(candidate: Candidate) -> str | None:
    """Trays count as ducts, and conduits as pipes."""
    if candidate.group == "covering":
        insulation = getattr(candidate.entity, "PredefinedType", None) in ("INSULATION", "WRAPPING", "SLEEVING")
        named = words.says(words.DUCT, candidate.names) or words.says(words.PIPE, candidate.names)
        covered = candidate.source.facts.covered(candidate.entity)
        on_service = covered is not None and (covered.is_a("IfcFlowSegment") or covered.is_a("IfcFlowFitting"))
        lining = words.says(words.LINING, candidate.names)
        wraps = on_service or (named and (insulation or words.says(words.INSULATION, candidate.names)))
        return "insulation" if wraps and not lining else None
    if candidate.group == "service":
        said = [candidate.source.facts.classes(candidate.entity)]
        by_class = words.says(words.DUCT, said) or words.says(words.PIPE, said)
        return "pipe" if words.says(words.PIPE, said if by_class else candidate.names) else "duct"
    if candidate.group != "proxy" or candidate.rolled or words.says(words.NOT_A_SERVICE, candidate.names):
        return None
    kind = "duct" if words.says(words.DUCT, candidate.names) else "pipe" * words.says(words.PIPE, candidate.names)
    return "insulation" if kind and words.says(words.WRAP, candidate.names) else kind or None


def service(candidate: Candidate, kind: str) -> list[Member]:
    body = candidate.body
    if body is None or not len(body.shape.faces):
        return []
    stated = candidate.source.facts.properties(candidate.entity).get("insulationthickness")
    inches = stated * candidate.source.units["LENGTHUNIT"] / INCH if isinstance(stated, float) else 0
    insulation = Sourced(round(inches, 2), "the model's InsulationThickness") if 0 < inches <= 12 else None
    return [Service(candidate.element, body, kind, insulation=insulation)]
