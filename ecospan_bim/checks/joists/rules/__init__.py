"""The design of an Ecospan joist (Design Manual 2, 3 and 8). Its checks are listed in the order of these imports."""

from .added import added_load, occupancy
from .layout import designation, spacing, span
from .strength import bridging, composite_flexure, construction_flexure, deflection, shearflex
from .walking import vibration

__all__ = [
    "added_load",
    "bridging",
    "composite_flexure",
    "construction_flexure",
    "deflection",
    "designation",
    "occupancy",
    "shearflex",
    "spacing",
    "span",
    "vibration",
]
