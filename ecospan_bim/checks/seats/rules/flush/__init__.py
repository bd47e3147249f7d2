"""Flush seats and what carries them (Flush Seat Design Guide). Checks are listed in the order of these imports."""

from .detailing import flange_width, gap, reaction
from .girder import deflection, flange_bending, web_bending
from .standard_use import support

__all__ = ["deflection", "flange_bending", "flange_width", "gap", "reaction", "support", "web_bending"]
