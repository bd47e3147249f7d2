"""Rules for the concrete load distribution member (LDM) over a cold-formed wall. Importing this registers them."""

from .. import framing
from . import offset_loads, seats, section

__all__ = ["framing", "offset_loads", "seats", "section"]
