"""The concrete load distribution member (LDM): its cases, loads and stiffness."""

from .cases import (
    GUIDE,
    LdmBuild,
    LdmLoadCase,
    LdmSeatCase,
    LdmWallCase,
    Mechanism,
    PenetrationCase,
    StudBearingCase,
    bar_layout,
    joist_position,
    mechanism,
)
from .loads import cumulative_loads, design_stud_load, joist_reaction, stud_self_weight
from .stiffness import ldm_stiffness, stud_stiffness

__all__ = [
    "GUIDE",
    "LdmBuild",
    "LdmLoadCase",
    "LdmSeatCase",
    "LdmWallCase",
    "Mechanism",
    "PenetrationCase",
    "StudBearingCase",
    "bar_layout",
    "cumulative_loads",
    "design_stud_load",
    "joist_position",
    "joist_reaction",
    "ldm_stiffness",
    "mechanism",
    "stud_self_weight",
    "stud_stiffness",
]
