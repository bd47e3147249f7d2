"""What property sets say of an element: its names, hints at its role, its status and its inputs."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import lru_cache
from typing import Any, NamedTuple

from ...errors import InvalidValueError
from ...settings import Sourced
from ...settings.keys import plain
from ...units import parse
from ..open_file import Entity, OpenModel
from ..units import INCH
from .input_set import INPUT_SET, agreed, is_input_set, is_of_type, misplaced_inputs, read_inputs
from .property_values import only_value, own_unit, value_in

NAMING = {"reference", "designation", "profile", "profilename", "section", "sectionname", "size", "type", "typename"}
NAMING |= {"joisttype", "joistdesignation", "familyandtype", "decktype", "deck"}
_STATUSES = ("status", "elementstatus", "renovationstatus")
_WANTED = {*NAMING, *_STATUSES, "phasedemolished", "loadbearing", "insulationthickness"}
_DEMOLISHED = re.compile(r"(tobe)?(demolish(ed)?|removed?)|demolition|demo|abbruch")
_NO_PHASE = re.compile(r"\W*(none|null|n/?a|no|not .*|false|0|keine?|aucune?|ningun[oa]|nessuna?|nenhuma?|geen)?\W*|-1")
"""What stands for no phase at all. Revit's id of no element is -1."""
_plain = lru_cache(maxsize=4096)(plain)


class StatedProperties(NamedTuple):
    """`hints` are by plain name, with `insulationthickness` in inches. `faults` say why an input was refused."""

    hints: dict[str, Any]
    inputs: dict[str, Sourced]
    faults: list[str]


def why_absent(hints: Mapping[str, Any]) -> str:
    """What its status makes of an element that is no part of the finished building. Empty for any other."""
    statuses = [_plain(value) for name in _STATUSES if isinstance(value := hints.get(name), str)]
    phase = hints.get("phasedemolished")
    demolished = isinstance(phase, str) and not _NO_PHASE.fullmatch(phase.strip().lower())
    if any(map(_DEMOLISHED.fullmatch, statuses)) or demolished:
        return "elements to be demolished"
    return "temporary elements" if "temporary" in statuses else ""


class SetReader:
    """Reads each set of a file once."""

    def __init__(self, model: OpenModel, units: Mapping[str, float]) -> None:
        self._damaged, self._units = model.damaged, units
        self._known: dict[int, StatedProperties] = {}

    def read(self, of_type: Sequence[Entity], own: Sequence[Entity]) -> StatedProperties:
        """An element's own sets override its type's. Sets of one rank must agree."""
        found = StatedProperties({}, {}, [])
        for sets in (of_type, own):
            for suffixed in (True, False):
                rank = [self._set(pset) for pset in sets if is_of_type(str(pset[2])) == suffixed]
                inputs, faults = agreed((one.inputs, one.faults) for one in rank)
                found.inputs.update(inputs)
                found.faults.extend(faults)
                for one in rank:
                    found.hints.update(one.hints)
        return found

    def _set(self, pset: Entity) -> StatedProperties:
        if pset.id() not in self._known:
            self._known[pset.id()] = self._read_set(pset)
        return self._known[pset.id()]

    def _read_set(self, pset: Entity) -> StatedProperties:
        title = str(pset[2])
        ours = is_input_set(title)
        if pset.is_a() != "IfcPropertySet":
            return StatedProperties({}, {}, [f"{title} is an {pset.is_a()}, not a property set"] if ours else [])
        members = pset[4] or ()
        if not ours:
            hints = {} if title.startswith("Ecospan_") else self._hints(members)
            return StatedProperties(hints, {}, misplaced_inputs(title, members))
        inputs, faults = read_inputs(members, self._units)
        if not self._damaged.isdisjoint(entity.id() for entity in (pset, *members)):
            faults.append(f"{INPUT_SET} has a property that is missing from the file, or holds no number")
        return StatedProperties({}, inputs, faults)

    def _hints(self, properties: Sequence[Entity]) -> dict[str, Any]:
        found = {}
        for entry in properties:
            if (name := _plain(str(entry[0]))) in _WANTED:
                with suppress(InvalidValueError):
                    if (value := only_value(entry, name)) is not None:
                        found[name] = self._inches(entry, value) if name == "insulationthickness" else value[0]
        return found

    def _inches(self, entry: Entity, value: Entity) -> float:
        """A thickness with no unit of its own is in the project's."""
        if own_unit(entry):
            return parse(value_in("in", entry, "", self._units), "in")
        try:
            return float(value[0]) * self._units["LENGTHUNIT"] / INCH
        except (TypeError, ValueError):
            return parse(str(value[0]), "in")
