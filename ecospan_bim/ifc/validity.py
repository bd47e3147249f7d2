"""Finding attributes of the wrong type, which the parser lets through and the geometry kernel can crash on."""

import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from typing import Any

import ifcopenshell.ifcopenshell_wrapper as wrapper

from ..errors import InputError
from .open_file import MAX_NESTING, Entity, open_model

_HUGE = 1e15
"""A greater number, in any unit, is malformed."""
_MAX_REFERENCE_DEPTH = 10 * MAX_NESTING
"""Each level of nesting takes several references. A longer chain is taken as a loop."""
_GEOMETRY = ("IfcRepresentationItem", "IfcProfileDef")
_SCHEMA_ERRORS = (AttributeError, TypeError, LookupError, ValueError, ArithmeticError, RuntimeError)


@cache
def _attributes(schema_and_class: str) -> list[tuple[str, Any, bool]]:
    """Each attribute's name, its type as `_type` gives it, and whether it is required."""
    schema, _, name = schema_and_class.partition(".")
    declaration = wrapper.schema_by_name(schema).declaration_by_name(name)
    if not isinstance(declaration, wrapper.entity):
        return []
    pairs = zip(declaration.all_attributes(), declaration.derived(), strict=True)
    return [(a.name(), _type(a.type_of_attribute()), not (a.optional() or derived)) for a, derived in pairs]


def _type(given: Any) -> Any:
    """A set of class names, a Python type, or a list's least length and the type of its items."""
    while isinstance(given, wrapper.named_type | wrapper.type_declaration):
        given = given.declared_type()
    if isinstance(given, wrapper.aggregation_type):
        return max(given.bound1(), 0), _type(given.type_of_element())
    if isinstance(given, wrapper.entity | wrapper.select_type):
        return frozenset(_classes(given))
    if isinstance(given, wrapper.enumeration_type):
        return str
    return {"real": float, "number": float, "integer": int, "string": str}.get(given.declared_type(), object)


def _classes(given: Any) -> Iterator[str]:
    if isinstance(given, wrapper.select_type):
        for option in given.select_list():
            yield from _classes(option)
    else:
        yield given.name()
        for subtype in given.subtypes() if isinstance(given, wrapper.entity) else ():
            yield from _classes(subtype)


def _fits(value: Any, kind: Any, found: list[Entity]) -> bool:
    """Adds the entities that the value holds to `found`."""
    if isinstance(kind, frozenset):
        if not hasattr(value, "is_a"):
            return False
        if value.id():
            found.append(value)
        return value.is_a() in kind
    if isinstance(kind, tuple):
        return isinstance(value, tuple) and len(value) >= kind[0] and all(_fits(v, kind[1], found) for v in value)
    if kind is float or kind is int:
        return isinstance(value, int | kind) and math.fabs(value) < _HUGE
    return isinstance(value, kind)


def fault(entity: Entity, found: list[Entity] | None = None) -> str:
    """What is wrong with one entity's attributes, if anything. Missing text is allowed, as exporters omit it."""
    for index, (name, kind, required) in enumerate(_attributes(entity.is_a(True))):
        try:
            value = entity[index]
        except (RuntimeError, IndexError, ValueError):
            value = None
        if value is None and (not required or kind is str or name == "OwnerHistory"):
            continue
        if value is None or not _fits(value, kind, [] if found is None else found):
            return f"the {name} of #{entity.id()}, an {entity.is_a()}, is {'missing' if value is None else 'malformed'}"
    return ""


def verify(*roots: Entity) -> None:
    """Raises ValueError unless the entities, and all that they are made of, are well formed and free of loops."""
    parts: dict[int, list[Entity]] = {}
    level = list(roots)
    for _ in range(_MAX_REFERENCE_DEPTH):
        if not level:
            return
        for entity in level:
            if entity.id() not in parts:
                parts[entity.id()] = []
                if not entity.is_a("IfcRepresentationContext") and (wrong := fault(entity, parts[entity.id()])):
                    raise ValueError(wrong)
        level = list({part.id(): part for entity in level for part in parts[entity.id()]}.values())
    raise ValueError("its solids loop or nest too deep")


@contextmanager
def naming_faults(inputs: Sequence[Any]) -> Iterator[None]:
    """Outside geometry, the reader assumes valid attributes. If it then fails, this names the malformed entity."""
    try:
        yield
    except InputError:
        raise
    except _SCHEMA_ERRORS as error:
        for index, given in enumerate(inputs):
            model = open_model(given, index)
            suspects = (entity for entity in model.ifc if not any(map(entity.is_a, _GEOMETRY)))
            faults = sorted((entity.id(), wrong) for entity in suspects if (wrong := fault(entity)))
            if faults:
                more = f" (and {len(faults) - 1} more)" if len(faults) > 1 else ""
                raise InputError(f"{model.file.name} is damaged: {faults[0][1]}{more}; export it again") from error
        raise
