"""Concrete and masonry that may lie on a floor, but is drawn as a footing, a beam, a ramp, a covering or a chimney."""

from collections.abc import Sequence

from ...model import words
from ...model.finishes import unit_weight
from ...model.index import Index, boxes_of
from ...model.members import Member
from ..recognition.candidates import Candidate

_HEAVY_MATERIAL = 100.0
"""Pcf. Concrete, masonry, stone and screed weigh more, and timber and insulation less."""
_UNTYPED = (None, "NOTDEFINED", "USERDEFINED")
_CLEAR_OF_THE_SLAB = -1.0
"""Inches. A piece's lowest inch is left out when looking for framing on it, as it may be drawn into the slab."""


def _is_heavy(candidate: Candidate) -> bool:
    named = words.first(unit_weight, candidate.labels)
    return named is not None and named[0] >= _HEAVY_MATERIAL


def pads_and_kerbs(members: Sequence[Member]) -> list[Member]:
    """The concrete and masonry that was read as beams, and that no joist or steel beam meets."""
    framing = [member for member in members if member.kind in ("joist", "joist_girder", "girder")]
    solid = [one for one in framing if one.material in ("concrete", "masonry") and "role" not in one.element.inputs]
    if not solid:
        return []
    near = Index([one for one in framing if one.material not in ("concrete", "masonry")]).near(
        boxes_of(solid, 1, _CLEAR_OF_THE_SLAB, 1)
    )
    return [one for one, others in zip(solid, near, strict=True) if not others]


def is_heavy_layer(candidate: Candidate) -> bool:
    """A ramp, or a flat covering of no stated type, that its thickness and its material give a weight."""
    if candidate.entity.is_a() in ("IfcRamp", "IfcRampFlight"):
        return _is_heavy(candidate)
    if candidate.group != "covering" or getattr(candidate.entity, "PredefinedType", None) not in _UNTYPED:
        return False
    body = candidate.readable_body if _is_heavy(candidate) else None
    return body is not None and body.shape.size[2] < body.shape.size[1]


def is_masonry_chimney(candidate: Candidate) -> bool:
    """It may be hollow, or held by the walls beside it, so it counts as plant of unknown weight."""
    return candidate.entity.is_a() == "IfcChimney" and _is_heavy(candidate)
