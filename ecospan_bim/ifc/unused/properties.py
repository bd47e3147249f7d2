"""Inputs that a model holds where they can have no effect. None is dropped without a word."""

from collections.abc import Iterator, Sequence

from ...model.element import Element
from ...model.members import Joist, Slab
from ...settings import Question
from ..draft import Draft
from ..open_file import Entity
from ..recognition.candidates import Candidate, SourceFile
from ..recognition.input_set import INPUT_SET, is_input_set

_PLACES = ("IfcSpace", "IfcBuildingStorey", "IfcBuilding", "IfcSite", "IfcProject")
_UNREAD_SETS = ("IfcMaterialProperties", "IfcProfileProperties", "IfcComplexProperty")
"""They hold named properties, but are no element's property set."""
_LONGEST_NAME = 60
"""Characters of an element's name that a message quotes."""
_WHY = {
    "role": "An assembly or a group does not pass its role on. Give it to each member.",
    "joists.designation": "It counts for a joist, and for the joists of an assembly that have none of their own.",
    "loads.weight": "It counts only for what stands on a slab. Allow for anything else in the composite dead load.",
}


def add_unused_inputs(building: Draft, sources: Sequence[SourceFile]) -> None:
    """Questions what says what one element is. Whether a load reaches a floor is known only once that is measured."""
    candidates = [one for source in sources for one in source.candidates.values()]
    others = [source.metadata.element(one, ()) for source in sources for one in _other_holders(source)]
    read = (one.element for one in candidates if one.role != "ignore")
    building.stating = [one for one in (*read, *others) if one.inputs or one.bad_inputs]
    unused = {
        "role": [one.element for one in candidates if _role_is_lost(one)] + [e for e in others if "role" in e.inputs],
        "joists.designation": _lost_designations(building),
        "loads.weight": _lost_weights(building),
    }
    for key, elements in unused.items():
        if elements:
            given = elements[0].inputs.get(key)
            label = given.source.partition(" ")[2] if given else "The role"
            building.unmatched.append(Question(key, f"{label} of {_named(elements)} was not used. {_WHY[key]}"))
    building.unmatched += _untold_faults(building)
    building.unmatched += dict.fromkeys(asked for source in sources for asked in _unread_sets(source))


def _named(elements: Sequence[Element]) -> str:
    more = f" and {len(elements) - 1} more" if len(elements) > 1 else ""
    return f'"{elements[0].name[:_LONGEST_NAME]}"{more}'


def _other_holders(source: SourceFile) -> Iterator[Entity]:
    """What has properties but is no element and no place, such as a zone, a system or an opening."""
    for key in source.metadata.described:
        if key not in source.candidates:
            entity = source.model.ifc.by_id(key)
            if entity.is_a("IfcObject") and not any(map(entity.is_a, _PLACES)) and not source.metadata.absent(entity):
                yield entity


def _role_is_lost(whole: Candidate) -> bool:
    """Whether a role was given to a mere gathering of members, and not to them. Studs do make up a wall."""
    if not whole.role or whole.taken or whole.role in ("wall", "stud_wall") or whole.readable_body:
        return False
    return any(not part.role and part.readable_body for part in whole.parts) and not _holds_joists(whole)


def _holds_joists(whole: Candidate) -> bool:
    return whole.role == "joist" and all(part.taken for part in whole.parts if part.readable_body)


def _lost_designations(building: Draft) -> list[Element]:
    """Those that no joist has. The bridging of a beam system may well carry its joists' properties."""
    used = {joist.designation for joist in building.of(Joist)}
    key = "joists.designation"
    used |= {slab.element.inputs.get(key) for slab in building.of(Slab)}  # It holds for the joists under that slab.
    used |= {one.element.inputs.get(key) for one in building.unreadable}
    return [one for one in building.stating if key in one.inputs and one.inputs[key] not in used]


def _lost_weights(building: Draft) -> list[Element]:
    placed = {(one.element.file_index, one.element.step_id) for one in building.overlays}
    weighed = (one for one in building.stating if (given := one.inputs.get("loads.weight")) and given.value)
    return [one for one in weighed if (one.file_index, one.step_id) not in placed]


def _untold_faults(building: Draft) -> Iterator[Question]:
    """The faulty properties of what is no member, perhaps because its role is misspelt."""
    read = (*building.members, *building.overlays, *building.spaces)
    told = {fault for one in read for fault in one.element.bad_inputs}
    holders: dict[str, list[Element]] = {}
    for element in building.stating:
        for fault in (fault for fault in element.bad_inputs if fault not in told):
            holders.setdefault(fault, []).append(element)
    for fault, elements in holders.items():
        yield Question(fault, f"On {_named(elements)}, {fault}{'' if fault.endswith(('.', '?')) else '.'}")


def _unread_sets(source: SourceFile) -> Iterator[Question]:
    for kind in _UNREAD_SETS:
        if any(is_input_set(str(getattr(one, "Name", ""))) for one in source.model.ifc.by_type(kind)):
            text = f"{INPUT_SET} is not read from an {kind}. Make it a property set of the element or its type."
            yield Question(kind, text)
