"""Rules for the concrete load distribution member (LDM) over a cold-formed wall. Importing this registers them."""

from . import offset_loads, seats, section

__all__ = ["offset_loads", "seats", "section"]
