"""Measuring a building's framing, step by step."""

from collections.abc import Callable
from dataclasses import replace

from ..model.building import Building
from ..model.edit import with_members
from ..settings import Settings
from .ground import find_ground
from .ids import CarrierId, WallId
from .inputs import InputResolver
from .levels import name_floors
from .patch import Patch
from .record import Framing
from .seats.contact import Prober
from .steps.clashes import clash_joists, obstruct_services
from .steps.decks import measure_decks
from .steps.ends import bear_ends, support_girders
from .steps.feet import stand_feet
from .steps.roles import assign_roles
from .steps.seats import align_files, joist_girders, meet_supports, settle_seats
from .steps.services import cross_services
from .steps.spans import find_lines, lay_floors, measure_spans
from .steps.walls import assemble_walls, find_walls, measure_tops


def _find_levels(framing: Framing, patch: Patch) -> Framing:
    if patch.touches("joist", "slab", "wall", "track"):
        names = name_floors(framing.building)
        patch.shared(framing.floor_names.names, names.names)
        framing = replace(framing, floor_names=names)
    if patch.touches("stud", "wall", "column", "slab") or not framing.ground.floors:
        framing = replace(framing, ground=patch.shared(framing.ground, find_ground(framing.building)))
    return framing


_STEPS: tuple[Callable[[Framing, Patch], Framing], ...] = (
    _find_levels,
    align_files,
    settle_seats,
    find_walls,
    lay_floors,
    find_lines,
    measure_spans,
    support_girders,
    bear_ends,
    measure_decks,
    stand_feet,
    measure_tops,
    assign_roles,
    assemble_walls,
    cross_services,
    clash_joists,
    obstruct_services,
)
"""After the seats have met their supports. Each step reads only what those before it have measured."""


def measure(building: Building, settings: Settings, baseline: Framing | None = None) -> Framing:
    """With a `baseline`, which is the framing before an edit, only what the edit can reach is measured again."""
    patch = Patch(building, baseline.building if baseline else None)
    if baseline:
        framing = replace(baseline, building=building)
    else:
        framing = Framing(building, settings, InputResolver(building, settings), Prober())
    framing = meet_supports(framing, patch)
    if trusses := joist_girders(framing):
        girders = {truss.id: replace(truss, kind="joist_girder") for truss in trusses}
        return measure(with_members(building, girders), settings, baseline)
    for step in _STEPS:
        framing = step(framing, patch)
        if patch.outgrown:
            return measure(building, settings)
    return replace(framing, changed=None if patch.whole else _changed(framing, patch))


def _changed(framing: Framing, patch: Patch) -> frozenset[CarrierId]:
    """What was measured differently, and what reads those measures.

    A joist's vibration reads the spans of the others on its girder, and a wall's studs the concrete that they stand on.
    """
    changed: set[CarrierId] = set(filter(None, patch.renewed))
    for key in list(changed):
        changed.update(end.target for end in framing.ends.get(key, ()) if end.target)  # type: ignore[arg-type]
        changed.update(foot.target for foot in framing.feet.get(key, ()) if isinstance(foot.target, WallId))
        changed.update(foot.source for foot in framing.feet_on.get(key, ()))
    girders = [key for key in changed if key in framing.beams]
    changed.update(seat.joist.id for key in girders for seat in framing.seats_on.get(key, ()))  # type: ignore[arg-type]
    return frozenset(changed)
