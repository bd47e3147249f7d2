"""Steel deck and its slab (Design Manual 3.6). Checks are listed in the order of these imports."""

from .construction import unshored_span
from .in_service import corridor, load
from .supports import UnspannedCase, bearing, support

__all__ = ["UnspannedCase", "bearing", "corridor", "load", "support", "unshored_span"]
