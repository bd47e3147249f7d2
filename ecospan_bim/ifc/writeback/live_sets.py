"""`Ecospan_Input` and `Ecospan_Results` in a model that another program holds open.

A set or a property may serve other elements too, so none is edited or removed while something else uses it.
"""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from typing import Any

import ifcopenshell
import ifcopenshell.api.owner
import ifcopenshell.guid
import ifcopenshell.util.element

from ...model.files import ModelFile
from ...model.properties import Property
from ...settings.keys import plain
from ..live import metres_per_unit
from ..open_file import Entity
from ..recognition.input_set import INPUT_SET, is_input_set, is_of_type
from ..recognition.metadata import property_sets
from ..shared_log import LOG_LOCK
from ..step.spelling import whole_file
from ..units import INCH
from .entities import APPLICATION, RESULTS, SUPERSEDED, SUPERSEDED_NOTE, Entities

_DEFINES = "IfcRelDefinesByProperties"


def type_of(element: Entity) -> Entity | None:
    return ifcopenshell.util.element.get_type(element)


def _is_input(pset: Entity) -> bool:
    return pset.is_a("IfcPropertySet") and is_input_set(pset.Name or "") and not is_of_type(pset.Name or "")


def _input_relations(holder: Entity) -> list[Entity]:
    relations = (each for each in getattr(holder, "IsDefinedBy", ()) if each.is_a(_DEFINES))
    return [relation for relation in relations if any(map(_is_input, property_sets(relation)))]


def _input_sets(holder: Entity) -> list[Entity]:
    own = [pset for relation in _input_relations(holder) for pset in property_sets(relation)]
    return list(filter(_is_input, [*(getattr(holder, "HasPropertySets", None) or ()), *own]))


def inputs(holder: Entity) -> dict[str, str]:
    """The `Ecospan_Input` of an element or a type, as text. An element's does not include its type's."""
    found = {}
    for entry in (entry for pset in _input_sets(holder) for entry in pset.HasProperties or ()):
        values = getattr(entry, "EnumerationValues", None) or [getattr(entry, "NominalValue", None)]
        found[entry.Name] = ", ".join(str(value[0]) for value in values if value is not None)
    return found


def _purge(ifc: Any, entities: Iterable[Entity], *spared: str) -> None:
    """Removes those that nothing refers to, and then what only they needed. Elements and spared classes stay."""
    waiting = {entity.id(): entity for entity in entities}
    while waiting:
        freed: dict[int, Entity] = {}
        for key, entity in waiting.items():
            if not any(map(entity.is_a, ("IfcObjectDefinition", *spared))) and not ifc.get_total_inverses(entity):
                freed |= {each.id(): each for each in ifc.traverse(entity, 1) if each.id()}
                ifc.remove(entity)
                del freed[key]
        waiting = freed


def _rooted(ifc: Any, kind: str, **attributes: Any) -> Entity:
    history = ifcopenshell.api.owner.create_owner_history(ifc)
    return ifc.create_entity(kind, GlobalId=ifcopenshell.guid.new(), OwnerHistory=history, **attributes)


def _nominal(ifc: Any, value: str | float) -> Entity:
    if isinstance(value, bool):
        return ifc.createIfcBoolean(value)
    with suppress(ValueError):
        return ifc.createIfcReal(float(value))
    return ifc.createIfcLabel(value)


def set_input(ifc: Any, holder: Entity, name: str, value: str | float | None) -> None:
    """Sets one property on an element or a type, or with None removes it."""
    old, relations = _input_sets(holder), _input_relations(holder)
    held = [entry for pset in old for entry in pset.HasProperties or ()]
    kept = {plain(entry.Name or ""): entry for entry in held}
    if kept.pop(plain(name), None) is None and value is None:
        return
    properties = list(kept.values())
    if value is not None:
        properties.append(ifc.createIfcPropertySingleValue(name, None, _nominal(ifc, value)))

    if properties and _serves_one_holder(ifc, old, relations):
        old[0].HasProperties = properties
        _purge(ifc, held)
        return
    new = [_rooted(ifc, "IfcPropertySet", Name=INPUT_SET, HasProperties=properties)] if properties else []
    _attach(ifc, holder, new, old, relations)
    _detach(ifc, holder, old, relations)


def _serves_one_holder(ifc: Any, sets: list[Entity], relations: list[Entity]) -> bool:
    """Whether there is just one set and nothing else uses it, so that it may be edited in place."""
    users = [user for pset in sets for user in ifc.get_inverse(pset)]
    givers = [user for user in users if user.is_a(_DEFINES) or user.is_a("IfcTypeObject")]
    return len(sets) == len(givers) == 1 and all(len(each.RelatedObjects) == 1 for each in relations)


def _attach(ifc: Any, holder: Entity, new: list[Entity], old: list[Entity], relations: list[Entity]) -> None:
    """Gives the holder the new sets. It keeps any other set that shared a relation with an old one."""
    if holder.is_a("IfcTypeObject"):
        holder.HasPropertySets = [*(pset for pset in holder.HasPropertySets or () if pset not in old), *new] or None
        return
    others = [pset for relation in relations for pset in property_sets(relation) if pset not in old]
    for pset in [*new, *others]:
        _rooted(ifc, _DEFINES, RelatedObjects=[holder], RelatingPropertyDefinition=pset)


def _detach(ifc: Any, holder: Entity, old: list[Entity], relations: list[Entity]) -> None:
    """Takes the holder out of its old relations, and removes what then serves nothing."""
    for relation in relations:
        if others := [element for element in relation.RelatedObjects if element != holder]:
            relation.RelatedObjects = others
    unused = [each for each in relations if holder in each.RelatedObjects] if relations else old
    _purge(ifc, unused, "IfcPersonAndOrganization", "IfcApplication")


def _remove_results(ifc: Any) -> None:
    unwanted = []
    for pset in ifc.by_type("IfcPropertySet"):
        if pset.Name in (RESULTS, SUPERSEDED):
            users = list(ifc.get_inverse(pset))
            if all(
                user.is_a(_DEFINES) and len(property_sets(user)) == 1 and not ifc.get_total_inverses(user)
                for user in users
            ):
                unwanted += users or [pset]
            elif pset.Name == RESULTS:
                unwanted += pset.HasProperties
                note = ifc.createIfcText(SUPERSEDED_NOTE)
                pset.Name, pset.HasProperties = SUPERSEDED, [ifc.createIfcPropertySingleValue("Note", None, note)]
    _purge(ifc, unwanted)


def set_results(ifc: Any, sets: Mapping[int, Sequence[Property]], timestamp: int) -> None:
    """Replaces all earlier results. The sets are parsed from the very lines that a checked file would hold."""
    file = ModelFile("", ifc.schema, bytes, inches_per_unit=metres_per_unit(ifc) / INCH)
    entities = Entities(file, 1, timestamp)
    for step_id, properties in sets.items():
        entities.property_set(f"{ifc.by_id(step_id).GlobalId} {step_id}".encode(), RESULTS, properties)
    with LOG_LOCK:
        parsed = ifcopenshell.file.from_string(whole_file(ifc.schema_identifier, "\n".join(entities.lines)))

    _remove_results(ifc)
    copies: dict[int, Entity | None] = {}
    if ours := [each for each in ifc.by_type("IfcApplication") if each.ApplicationIdentifier == APPLICATION]:
        copies = {each.id(): ours[0] for each in parsed.by_type("IfcApplication")}  # IFC allows no second.
    if ifc.schema != "IFC2X3" and not ifc.by_type("IfcPersonAndOrganization"):
        # Bonsai credits the modeller's edits to the first person in the file, which must not be the checker.
        copies |= dict.fromkeys(each.id() for each in parsed.by_type("IfcOwnerHistory"))

    def copy(value: Any) -> Any:
        if isinstance(value, tuple):
            return [copy(each) for each in value]
        if not isinstance(value, ifcopenshell.entity_instance):
            return value
        if not value.id():
            return ifc.create_entity(value.is_a(), value[0])
        if value.id() not in copies:
            given = {value.attribute_name(i): copy(each) for i, each in enumerate(value) if each is not None}
            copies[value.id()] = ifc.create_entity(value.is_a(), **given)
        return copies[value.id()]

    for step_id, pset in zip(sets, sorted(parsed.by_type("IfcPropertySet"), key=lambda each: each.id()), strict=True):
        new = copy(pset)
        ifc.create_entity(_DEFINES, ifcopenshell.guid.new(), new.OwnerHistory, None, None, [ifc.by_id(step_id)], new)
