"""Every rule. Importing this module registers them all; each family is here under its own name."""

from .columns import rules as column
from .columns import strength as column_strength
from .girders import rules as girder
from .girders import strength as girder_strength
from .joists import clash_rules as joist_clash
from .joists import rules as joist
from .model import rules as model
from .registry import RULES, Rule, evaluate
from .seats.rules import flush
from .seats.rules import standard as seat
from .services import obstruction_rules as mep_obstructions
from .services import rules as mep
from .slabs.rules import deck, slab
from .slabs.rules import edges as slab_edges
from .walls.rules import framing as wall_framing
from .walls.rules import headers as header
from .walls.rules import ldm, track
from .walls.rules import studs as stud
from .walls.rules import support as wall

__all__ = [
    "RULES",
    "Rule",
    "column",
    "column_strength",
    "deck",
    "evaluate",
    "flush",
    "girder",
    "girder_strength",
    "header",
    "joist",
    "joist_clash",
    "ldm",
    "mep",
    "mep_obstructions",
    "model",
    "seat",
    "slab",
    "slab_edges",
    "stud",
    "track",
    "wall",
    "wall_framing",
]
