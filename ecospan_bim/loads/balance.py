"""The statics check: all the load that is applied must reach the ground, or be found where it stops."""

from typing import NamedTuple

from .load import Load, total
from .solver import Loads
from .weights import floor_load


class Ledger(NamedTuple):
    """`applied` comes from the slabs' areas and the members' sizes. The other two come from reactions."""

    applied: Load
    grounded: Load
    stranded: Load


def ledger(loads: Loads) -> Ledger:
    names, decks = loads.framing.floor_names, loads.framing.decks.values()
    shares = [share for deck in decks for share in deck.shares]
    applied = [floor_load(zone, names) for deck in decks for zone in deck.zones]
    applied += [floor_load(share, names) for share in shares if share.slab is None]
    applied += [carried.added for carried in loads.carried.values()]

    grounded = [floor_load(share, names) for share in shares if share.carrier is None and share.on_ground]
    stranded = [floor_load(share, names) for share in shares if share.carrier is None and not share.on_ground]
    for bearing in (bearing for node in loads.graph.nodes.values() for bearing in node.bearings):
        if bearing.on == "ground":
            grounded.append(loads.on(bearing))
        elif loads.is_stranded(bearing):
            stranded.append(loads.on(bearing))
    return Ledger(total(applied), total(grounded), total(stranded))
