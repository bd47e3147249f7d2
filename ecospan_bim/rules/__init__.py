"""Rules, one file per family. Importing this package fills the catalogue."""

from . import deck, flush, joist, ldm, ldm_details, mep, model, seat, slab, slab_edges, track, wall
from .registry import RULES, Rule, evaluate

__all__ = [
    "RULES",
    "Rule",
    "deck",
    "evaluate",
    "flush",
    "joist",
    "ldm",
    "ldm_details",
    "mep",
    "model",
    "seat",
    "slab",
    "slab_edges",
    "track",
    "wall",
]
