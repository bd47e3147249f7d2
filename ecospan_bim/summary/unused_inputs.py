"""Settings and loads that name something in the model, but reach nothing that is checked."""

from collections.abc import Iterator

from ..framing.record import Framing
from ..model.members import Joist
from ..settings import KEYS, Question, Sourced

_FLOOR_LOADS = tuple(
    f"loads.{name}"
    for name in ("occupancy", "noncomposite_dead", "construction_live", "composite_dead", "live", "live_factor")
)
_LONGEST_NAME = 60
"""Characters of an element's name that a message quotes."""
_WHERE_LOADS_COUNT = "A floor load counts on a joist, a slab, a space that stands on one, or the storey at its level."

Given = tuple[str, Sourced]


def unused_inputs(framing: Framing) -> Iterator[Question]:
    if not framing.spans:
        return
    on_floors = framing.resolver.on_floors()
    yield from _of_settings(framing, on_floors)
    yield from _of_properties(framing, on_floors)


def _of_settings(framing: Framing, on_floors: set[Given]) -> Iterator[Question]:
    building, settings = framing.building, framing.settings
    told = {subject for subject, _ in building.unmatched}
    read = {one.inputs.get("loads.weight") for one in building.stating}
    read |= {joist.designation for joist in building.of(Joist)}
    if "loads.weight" in settings.values:
        yield Question("loads.weight", 'loads.weight was not used. Set it for its element, under [elements."..."].')
    for scope, tables in settings.scopes.items():
        for pattern, table in tables.items():
            if not table or (subject := f'{scope}."{pattern}"') in told:
                continue
            loads = [key for key, given in table.items() if key in _FLOOR_LOADS and (key, given) not in on_floors]
            if loads:
                text = f"{subject} reaches no floor that is checked, so its {loads[0]} was not used."
                yield Question(subject, f"{text} {_WHERE_LOADS_COUNT}{_floors(framing)}")
            elif "loads.weight" in table and scope != "elements":
                yield Question(subject, f"The loads.weight of {subject} was not used. Set it for its element.")
            elif not framing.resolver.used(table) and read.isdisjoint(table.values()):
                yield Question(subject, f"{subject} applies to nothing that is checked, and was not used.")


def _of_properties(framing: Framing, on_floors: set[Given]) -> Iterator[Question]:
    """A value that reaches some floor is not questioned elsewhere, as one set often serves every kind of element."""
    building, asked = framing.building, set()
    storeys = (storey.element for storey in building.storeys if storey.element)
    for element in (*storeys, *(space.element for space in building.spaces), *building.stating):
        for key, given in element.inputs.items():
            if key in _FLOOR_LOADS and (key, given) not in on_floors and (key, given) not in asked:
                asked.add((key, given))
                label = f'Ecospan_Input.{KEYS[key].property} of "{element.name[:_LONGEST_NAME]}"'
                yield Question(label, f"{label} reaches no floor that is checked. {_WHERE_LOADS_COUNT}")


def _floors(framing: Framing) -> str:
    names = dict.fromkeys(framing.floor_names.of(span.joist) for span in framing.spans.values())
    quoted = ", ".join(f'"{name[:_LONGEST_NAME]}"' for name in names if name)
    return f" The floors with joists are {quoted}." if quoted else ""
