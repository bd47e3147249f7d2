"""Uprights that meet a girder, but are not there to hold it up."""

import numpy as np

from ...calc.sections.steel import find_rolled
from ...model import words
from ...model.building import Building
from ...model.index import boxes_around
from ...model.members import Member
from ..ground import STOREY_HEIGHT, Ground
from .feet import column_foot

_THINNEST_POST = 3.0
"""Inches. A thinner upright that names no rolled section is a mullion or a rod."""
_CLEAR_OF_THE_GROUND = 24.0
"""Inches. A short upright whose foot is higher, and stands on nothing, hangs."""
FOOT_SEARCH = 14.0
"""Inches. What a stub stands on lies no further under its foot, as a slab may lie between."""
_BASES = ("girder", "joist_girder", "column", "wall", "slab", "track")


def is_mullion(member: Member) -> bool:
    """Whether it is an upright too thin for a post, that names no rolled section."""
    shape = member.body.shape
    thin = member.kind == "column" and len(shape.faces) > 0 and shape.size[1] < _THINNEST_POST
    return thin and not words.first(find_rolled, member.element.labels)


def is_prop(column: Member, building: Building, ground: Ground) -> bool:
    """Whether it is a mullion or a hanger."""
    if is_mullion(column):
        return True
    foot, height = column_foot(column).point, column.body.shape.size[2]
    if height >= STOREY_HEIGHT or foot[2] < ground.level_at(foot) + _CLEAR_OF_THE_GROUND:
        return False
    under = building.meeting(boxes_around(np.array([foot]), 1, FOOT_SEARCH, 0))
    return not any(member is not column and member.kind in _BASES for member in under)
