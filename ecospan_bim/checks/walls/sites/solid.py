"""The case of each length of solid wall that stands on something which is not made for it."""

from collections.abc import Iterator, Sequence

from ....framing.bearings import Bearing, by_footing, misfit
from ....framing.ids import CarrierId
from ....loads.load import total
from ....loads.solver import Loads
from ...reported_load import LOAD_ORIGINS, SLIGHT_LOAD
from ...site import Cases, Site, carried
from ..rules.support import FootCase


def _is_heavy_on_deck(loads: Loads, feet: Sequence[Bearing]) -> bool:
    """Whether a wall stands on the thin slab of a joist floor where no joist lies under it, and weighs much."""
    floors = (loads.framing.floors.get(foot.support.id) for foot in feet if foot.on == "slab" and foot.support)
    return any(floor and floor.on_joists for floor in floors) and total(map(loads.on, feet)).service >= SLIGHT_LOAD


def solid_wall_sites(loads: Loads, key: CarrierId, cases: Cases) -> Iterator[Site]:
    node = loads.graph.nodes[key]
    if node.kind != "solid wall":
        return
    for (on, fits), feet in by_footing(node.bearings).items():
        middle = feet[len(feet) // 2]
        carries = loads.framing.roles[key].carries or _is_heavy_on_deck(loads, feet)
        missed = {"short": max(foot.short for foot in feet), "span": max(foot.span for foot in feet)}
        if on == "nothing" or any(missed.values()) or (carries and not (middle.is_sound and fits)):
            load = total(map(loads.on, feet))
            wall = {"carries": carries, "concrete": node.member.material in ("concrete", "icf")}
            case = cases.make(FootCase, on=on, **wall, **missed, **carried(load), **misfit(feet))
            under = dict.fromkeys(foot.support for foot in (middle, *feet) if foot.support)
            yield Site(case, (node.member, *under), middle.point, LOAD_ORIGINS, place=middle, label=(key, on, fits))
