"""The order of the tracing. Each step sees the causes that the steps before it found."""

from ...loads.solver import Loads
from ..causes import Symptom
from . import headers, joists, load_path, side_effects, supports, walls

_STEPS = (
    supports.lost_supports,
    supports.loads_on_joists,
    supports.column_lines,
    joists.off_level,
    joists.through_one_member,
    joists.wrong_at_both_ends,
    joists.too_weak,
    headers.too_light,
    walls.stacks,
    walls.joists_off_studs,
    walls.wide_bays,
    side_effects.beside_a_joist_astray,
    side_effects.of_one_member,
    load_path.overloads_from_above,
    joists.on_every_floor,
    walls.name_stacks,
)


def trace(symptoms: list[Symptom], loads: Loads) -> list[Symptom]:
    """The same checks, each with the deepest cause that is found for it."""
    for step in _STEPS:
        if traced := step(symptoms, loads):
            symptoms = [one._replace(cause=traced[one.check]) if one.check in traced else one for one in symptoms]
    return symptoms
