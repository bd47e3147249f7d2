"""Which beams and columns are structure that a joist or a duct must keep clear of."""

from ..model.members import Member
from ..model.shapes.section import lying_section

_SHORTEST_BEAM = 24.0
"""Inches. A shorter member is a plate or a bracket."""
_SHALLOWEST_BEAM = 3.9
"""Inches. The shallowest wide flange is 4 in deep. What is less is bridging, a brace, an edge angle or a plate."""
_THINNEST_COLUMN = 2.9
"""Inches. The least tube that is used as a column is 3 in. What is thinner is a hanger, a mullion or a rail's post."""


def _is_long_beam(member: Member) -> bool:
    shape = member.body.shape
    return member.kind == "girder" and len(shape.faces) > 0 and shape.size[0] > _SHORTEST_BEAM


def is_main_beam(member: Member) -> bool:
    """Angles are left out: they frame openings and edges, and are welded to the joists that they overlap."""
    if not _is_long_beam(member):
        return False
    section = lying_section(member.body.shape)
    return section.profile != "angle" and section.height > _SHALLOWEST_BEAM


def is_bridging(member: Member) -> bool:
    """By its name, or because it is a light angle."""
    if not _is_long_beam(member):
        return member.kind == "bridging" and len(member.body.shape.faces) > 0
    section = lying_section(member.body.shape)
    return section.profile == "angle" and max(section.width, section.height) < _THINNEST_COLUMN


def is_main_column(member: Member) -> bool:
    return member.kind == "column" and member.body.shape.size[1] > _THINNEST_COLUMN
